//! The frames of the sentences that describe a schedule, and CLDR's rules for filling them.

use super::cldr::Cldr;
use super::icu::no_data;
use super::lexicon::{lines_of, sections};
use crate::error::Result;
use icu_list::ListFormatter;
use icu_plurals::{PluralCategory, PluralRules};
use std::collections::HashMap;

/// A language's lines of `frames.txt`.
pub(crate) struct Frames {
    lines: HashMap<&'static str, Vec<&'static str>>,
    lists: ListFormatter,
    cardinals: PluralRules,
    ordinals: PluralRules,
}

impl Frames {
    /// `None` for a language that has none.
    pub(crate) fn new(locale: &Cldr) -> Result<Option<Frames>> {
        let mut id = locale.id.id.clone();
        icu_locale::LocaleExpander::new_common().maximize(&mut id);
        let with_script = id.script.map(|script| format!("{}-{script}", id.language));
        let all = || sections(include_str!("frames.txt"));
        // A script's own lines come later, and so replace the language's.
        let script = with_script.as_deref().unwrap_or_default();
        let lines = lines_of(all(), id.language.as_str())
            .chain(lines_of(all().filter(|it| it.0 == script), script));
        let unquoted = |it: &'static str| it.trim_matches('"');
        let lines: HashMap<_, _> =
            lines.map(|(key, forms)| (key, forms.split('|').map(unquoted).collect())).collect();
        if !lines.contains_key("every") {
            return Ok(None);
        }
        let id = &locale.id;
        Ok(Some(Frames {
            lines,
            lists: ListFormatter::try_new_and(id.into(), Default::default()).map_err(no_data)?,
            cardinals: PluralRules::try_new_cardinal(id.into()).map_err(no_data)?,
            ordinals: PluralRules::try_new_ordinal(id.into()).map_err(no_data)?,
        }))
    }

    /// The form at a place of a line. A line with one form has it at every place.
    pub(crate) fn form(&self, key: &str, place: usize) -> Option<&'static str> {
        match self.lines.get(key)?[..] {
            [only] => Some(only),
            ref forms => forms.get(place).copied().filter(|it| !it.is_empty()),
        }
    }

    /// A line with a number in it, in the form of the number's plural category.
    pub(crate) fn counted(&self, key: &str, count: i64, is_ordinal: bool) -> Option<String> {
        let rules = if is_ordinal { &self.ordinals } else { &self.cardinals };
        let place = match rules.category_for(count.unsigned_abs()) {
            PluralCategory::One => 1,
            PluralCategory::Two => 2,
            PluralCategory::Few => 3,
            _ => 0,
        };
        Some(self.form(key, place).or(self.form(key, 0))?.replace("{}", &count.to_string()))
    }

    /// "A, B, and C".
    pub(crate) fn list(&self, mut items: Vec<String>) -> String {
        match items.len() {
            1 => items.swap_remove(0),
            _ => self.lists.format(items.iter()).to_string(),
        }
    }
}
