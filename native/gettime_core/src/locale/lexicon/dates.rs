//! The words of CLDR's dates: names, eras, and the text between a pattern's fields.

use super::Lexicon;
use crate::civil::Unit;
use crate::locale::icu::{load, sides};
use crate::locale::pattern::split;
use crate::locale::spelling::{is_letter, is_unspaced};
use crate::locale::{Cldr, Length, Style, Usage, Word, names};
use icu_datetime::provider::Baked;
use icu_datetime::provider::time_zones::TimezoneNamesEssentialsV1;

/// A pattern's field, as its letter and width.
type Field = Option<(char, usize)>;

impl Lexicon {
    pub(super) fn add_date_words(&mut self, locale: &Cldr) {
        self.add_names(locale, &["MMMM", "MMM", "LLLL", "LLL"], Word::Month);
        self.add_names(locale, &["EEEE", "EEE", "EEEEEE", "cccc", "ccc"], Word::Weekday);
        self.add_names(locale, &["a", "aaaa"], |half| Word::Meridiem(half == 2));
        for (name, word) in names::own_calendar_words(locale).unwrap_or_default() {
            self.add(&name, &[word]);
        }
        for width in [3, 4] {
            let eras = locale.era_names(width).unwrap_or_default();
            for (index, name) in eras.iter().enumerate() {
                self.add(name, &[Word::Era(index == 0)]);
            }
            // Where it stands before its year, the common era changes nothing.
            eras.get(1).inspect(|name| self.add(name, &[]));
        }
        if let Some(zones) = load::<TimezoneNamesEssentialsV1>(&Baked, &locale.id, "") {
            let (before, after) = sides(&zones.offset_pattern);
            let names = [before, after.unwrap_or_default()];
            names.iter().for_each(|name| self.add(name, &[Word::Utc]));
        }
        self.add_pattern_words(locale);
    }

    fn add_names(&mut self, locale: &Cldr, fields: &[&str], word: fn(i32) -> Word) {
        let mut lists: Vec<_> = fields.iter().filter_map(|it| locale.field_names(it)).collect();
        lists.dedup();
        for (number, name) in lists.iter().flat_map(|names| (1..).zip(names)) {
            // In 1月 the number and its marker are read apart.
            let is_numeral = matches!(name.as_str(), "一" | "二" | "三" | "四" | "五" | "六");
            if !(is_numeral || name.starts_with(char::is_numeric) && name.ends_with(is_unspaced)) {
                self.add(name, &[word(number)]);
            }
        }
    }

    fn add_pattern_words(&mut self, locale: &Cldr) {
        let patterns = locale.patterns();
        let has_words =
            |pattern: &str| pattern.contains(|it| it == '\'' || it > '\u{bf}' && is_letter(it));
        for &(key, pattern) in &patterns.entries {
            match key {
                _ if key.contains('/') || !has_words(pattern) => {}
                ".range" => self.add_joint(pattern, &[Word::Until]),
                _ if pattern.contains('{') => {
                    self.add_joint(pattern, &[Word::At]);
                    self.add_joint(pattern, &[]);
                }
                _ => self.add_literals(pattern),
            }
        }
        if locale.calendar().is_some() || patterns.get(".date0").is_none() {
            for length in [Length::Medium, Length::Long, Length::Full] {
                let pattern = locale.style_pattern(Style::DateTime(length, length), None, false);
                self.add_literals(&pattern.unwrap_or_default());
            }
        }
    }

    /// The words of a pattern such as `{1} 'at' {0}`.
    fn add_joint(&mut self, pattern: &str, words: &[Word]) {
        let text = pattern.replace("''", "’").replace('\'', "");
        for part in text.split(['{', '}', ',', '،']) {
            self.add(part, words);
        }
    }

    fn add_literals(&mut self, pattern: &str) {
        let parts = split(pattern);
        let field = |at: usize| -> Field {
            let text = &parts.get(at)?.1;
            Some((text.chars().next()?, text.len()))
        };
        for (at, (_, text)) in parts.iter().enumerate().filter(|it| !it.1.0) {
            let (before, after) = (field(at.wrapping_sub(1)), field(at + 1));
            // The "ч." that closes a Bulgarian time is the hour's, whatever it follows.
            let is_marked = at >= 2 && parts[at - 2].1.contains(is_letter);
            let unit = match (before, after) {
                (Some(('y', _)), _) => Some(Unit::Year),
                (Some(('M' | 'L', ..=2)), _) => Some(Unit::Month),
                (Some(('d', _)), Some(('M' | 'L', _))) => None,
                (Some(('d', _)), _) => Some(Unit::Day),
                (Some(('m', _)), _) if is_marked => Some(Unit::Minute),
                (Some(('s', _)), _) if is_marked => Some(Unit::Second),
                (Some(('H' | 'h' | 'K' | 'm' | 's', _)), _) => Some(Unit::Hour),
                _ => None,
            };
            let is_name = |field: Field| matches!(field, Some(('M' | 'L', 3..) | ('E' | 'c', _)));
            let joins = is_name(before) && text.starts_with(is_letter)
                || is_name(after) && text.ends_with(is_letter);
            for (index, part) in text.split([',', '،']).enumerate() {
                let is_balanced = part.contains('(') == part.contains(')');
                let part = part.trim_matches(|it| !is_balanced && "() ".contains(it));
                let marker = unit.filter(|_| index == 0).map(Word::Marker);
                let usages = Usage::Date as u8 | Usage::Phrase as u8;
                self.add_as(part, marker.as_slice(), usages, joins && !part.contains(is_unspaced));
                if marker.is_some() && !part.contains(|it| it >= '\u{2e80}') {
                    self.add_as(part, &[], Usage::Date as u8, false);
                }
            }
        }
    }
}
