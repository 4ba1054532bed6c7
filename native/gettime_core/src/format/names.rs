//! Month, weekday and day-period names: the caller's, then the locale's, then English.

use crate::locale::{NameList, NameTable, strip_name};

/// The names in force for one call.
#[derive(Clone, Copy, Default)]
pub struct Names<'a> {
    /// The caller's.
    pub custom: Option<&'a NameTable>,
    /// The locale's.
    pub locale: Option<&'a NameTable>,
}

impl<'a> Names<'a> {
    /// The name at `index`, counted from 0.
    pub(super) fn get(self, list: NameList, index: usize, has_day: bool) -> &'a str {
        let pick = |table: Option<&'a NameTable>, list| table?.get(list).get(index);
        let local = || pick(self.locale, if has_day { list } else { list.lone() });
        pick(self.custom, list).or_else(local).map_or(list.english()[index], String::as_str)
    }

    /// The index and length of the longest name that opens `text`, in any letter case.
    #[inline(always)]
    pub(super) fn read(self, list: NameList, text: &str) -> Option<(usize, usize)> {
        if list == NameList::OrdinalDays {
            return self.read_ordinal(text);
        }
        if let Some(custom) = self.custom.map(|table| table.get(list)).filter(|it| !it.is_empty()) {
            return longest(custom, text);
        }
        // No English name opens another of its list, so the first match is the only one.
        let english = list.english().iter().enumerate().find_map(|(index, name)| {
            let head = text.as_bytes().get(..name.len())?;
            // Two ASCII letters are the same in any case if they differ in this bit at most.
            head.iter()
                .zip(name.bytes())
                .all(|(a, b)| (a ^ b) & !0x20 == 0)
                .then_some((index, name.len()))
        });
        let Some(locale) = self.locale else { return english };
        // Of equal lengths the last wins, so the locale beats English.
        [english, longest(locale.get(list.lone()), text), longest(locale.get(list), text)]
            .into_iter()
            .flatten()
            .max_by_key(|&(_, length)| length)
    }

    /// A day's whole number, with the locale's ending or the English one.
    #[inline(never)]
    fn read_ordinal(self, text: &str) -> Option<(usize, usize)> {
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        let index = text[..digits].parse::<usize>().ok()?.checked_sub(1)?;
        let english = *NameList::OrdinalDays.english().get(index)?;
        let rests = [english, self.get(NameList::OrdinalDays, index, true)].map(|name| {
            let ending = name.trim_start_matches(|it: char| it.is_ascii_digit());
            let found = text[digits..].get(..ending.len())?;
            (found.to_lowercase() == ending).then_some(digits + ending.len())
        });
        Some((index, rests.into_iter().max()??))
    }
}

fn longest(names: &[String], text: &str) -> Option<(usize, usize)> {
    let matches = names
        .iter()
        .enumerate()
        .filter_map(|(index, name)| Some((index, text.len() - strip_name(text, name)?.len())));
    matches.filter(|&(_, length)| length > 0).max_by_key(|&(_, length)| length)
}
