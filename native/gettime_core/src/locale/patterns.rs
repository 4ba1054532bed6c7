//! CLDR's Gregorian patterns, which ICU4X has only in part.

use std::collections::HashMap;
use std::sync::LazyLock;

/// Each locale's base and its own cells. `scripts/cldr_patterns.mjs` describes the rows.
static ROWS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    include_str!("patterns.tsv").lines().filter_map(|line| line.split_once('\t')).collect()
});

/// A locale's patterns, by key: `.date0` to `.date3` and `.time0` to `.time3` are the styles, `.at0`
/// to `.at3` and `.with` join a date and a time, `.range` joins any two, `yMMMd` is a skeleton, and
/// `yMMMd/d` a range whose ends first differ in that field. `.relative` joins "yesterday" and a
/// time, and `.QQQ` and `.QQQQ` list the names of the quarters.
pub(super) struct Patterns {
    /// Sorted by key.
    pub entries: Vec<(&'static str, &'static str)>,
    /// The locale whose row they are.
    pub tag: &'static str,
}

impl Patterns {
    pub(super) fn of(id: &icu_locale_core::Locale) -> Patterns {
        let fallbacker = icu_locale::LocaleFallbacker::new().for_config(Default::default());
        let mut chain = fallbacker.fallback_for((&id.id).into());
        let tag = loop {
            match ROWS.get_key_value(chain.get().to_string().as_str()) {
                Some((tag, _)) => break *tag,
                None if chain.get().is_unknown() => break "und",
                None => chain.step(),
            };
        };
        let (mut entries, mut base) = (Vec::new(), tag);
        while let Some(row) = ROWS.get(base) {
            let mut cells = row.split('\t');
            base = cells.next().unwrap_or_default();
            entries.extend(cells.filter_map(|cell| cell.split_once('=')));
        }
        // The sort is stable, so a locale's own cell stays ahead of its base's.
        entries.sort_by_key(|it| it.0);
        entries.dedup_by_key(|it| it.0);
        // A 12-hour skeleton without a day period would print midnight as noon.
        let lacks_period = |pattern: &str| {
            let has =
                |letters: &[char]| pattern.split('\'').step_by(2).any(|it| it.contains(letters));
            has(&['h', 'K']) && !has(&['a', 'b', 'B'])
        };
        entries.retain(|(key, pattern)| {
            !pattern.is_empty() && (key.starts_with('.') || !lacks_period(pattern))
        });
        Patterns { entries, tag }
    }

    pub(super) fn get(&self, key: &str) -> Option<&'static str> {
        let index = self.entries.binary_search_by_key(&key, |it| it.0).ok()?;
        Some(self.entries[index].1)
    }
}
