//! Month, weekday and day-period names: the caller's, then the locale's, then English.

use crate::error::Result;
use crate::settings::Settings;

/// One list of names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameList {
    /// January to December, in the form that follows a day.
    Months,
    /// Jan to Dec, likewise.
    ShortMonths,
    /// January to December, in the form that stands without a day.
    LoneMonths,
    /// Jan to Dec, likewise.
    LoneShortMonths,
    /// Monday to Sunday.
    Weekdays,
    /// Mon to Sun.
    ShortWeekdays,
    /// AM and PM.
    Meridiems,
}

/// Names by list. An empty list is one that is not given.
#[derive(Clone, Debug, Default)]
pub struct NameTable([Vec<String>; 7]);

/// The names in force for one call.
#[derive(Clone, Copy, Default)]
pub struct Names<'a> {
    custom: Option<&'a NameTable>,
    locale: Option<&'a NameTable>,
}

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const SHORT_MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const SHORT_WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

impl NameList {
    /// The English names.
    pub fn english(self) -> &'static [&'static str] {
        match self {
            NameList::Months | NameList::LoneMonths => &MONTHS,
            NameList::ShortMonths | NameList::LoneShortMonths => &SHORT_MONTHS,
            NameList::Weekdays => &WEEKDAYS,
            NameList::ShortWeekdays => &SHORT_WEEKDAYS,
            NameList::Meridiems => &["AM", "PM"],
        }
    }

    /// The same names in their other length.
    pub(super) fn twin(self) -> Option<NameList> {
        use NameList::*;
        let pairs = [(Months, ShortMonths), (Weekdays, ShortWeekdays)];
        pairs.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]).find(|it| it.0 == self).map(|it| it.1)
    }

    /// The list for a month that stands without a day.
    pub(super) fn lone(self) -> NameList {
        match self {
            NameList::Months => NameList::LoneMonths,
            NameList::ShortMonths => NameList::LoneShortMonths,
            other => other,
        }
    }
}

impl NameTable {
    /// One list.
    pub fn get(&self, list: NameList) -> &[String] {
        &self.0[list as usize]
    }

    /// Replaces one list.
    pub fn set(&mut self, list: NameList, names: Vec<String>) {
        self.0[list as usize] = names;
    }
}

impl<'a> Names<'a> {
    /// The caller's names and those of the locale in force.
    pub fn of(settings: &'a Settings) -> Result<Names<'a>> {
        let locale = settings.locale()?.map(|locale| locale.names());
        Ok(Names { locale, ..Names::without_locale(settings) })
    }

    /// The caller's names alone.
    pub(super) fn without_locale(settings: &'a Settings) -> Names<'a> {
        Names { custom: settings.extras.as_ref().map(|extras| &extras.names), locale: None }
    }

    #[inline]
    pub(super) fn is_english(self) -> bool {
        self.custom.is_none() && self.locale.is_none()
    }

    /// The name at `index`, counted from 0.
    pub(super) fn get(self, list: NameList, index: i32, has_day: bool) -> &'a str {
        let pick = |table: Option<&'a NameTable>, list| table?.get(list).get(index as usize);
        match pick(self.custom, list)
            .or(pick(self.locale, if has_day { list } else { list.lone() }))
        {
            Some(name) => name,
            None => list.english().get(index as usize).unwrap_or(&""),
        }
    }

    /// The index and length of the longest name that opens `text`, in any letter case.
    #[inline(always)]
    pub(super) fn read(self, list: NameList, text: &str) -> Option<(usize, usize)> {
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
}

fn longest(names: &[String], text: &str) -> Option<(usize, usize)> {
    let matches = names
        .iter()
        .enumerate()
        .filter_map(|(index, name)| Some((index, text.len() - strip_name(text, name)?.len())));
    matches.filter(|&(_, length)| length > 0).max_by_key(|&(_, length)| length)
}

/// What follows `name` in `text`. Letter case, the kind of space and a closing dot do not count.
#[inline]
pub(crate) fn strip_name<'t>(text: &'t str, name: &str) -> Option<&'t str> {
    if let (Some(first), Some(wanted)) = (text.bytes().next(), name.bytes().next())
        && (first | wanted).is_ascii()
        && !first.eq_ignore_ascii_case(&wanted)
    {
        return None;
    }
    let bare = name.strip_suffix('.').unwrap_or(name);
    let mut rest = text.chars();
    for wanted in bare.chars() {
        if !rest.next().is_some_and(|found| found == wanted || fold(found) == fold(wanted)) {
            return None;
        }
    }
    let rest = rest.as_str();
    Some(rest.strip_prefix('.').filter(|_| bare.len() < name.len()).unwrap_or(rest))
}

/// One form for a letter's cases. Going by way of upper case also joins the Turkish i's and the
/// Greek sigmas.
pub(crate) fn fold(letter: char) -> char {
    match letter {
        _ if letter.is_whitespace() => ' ',
        _ if letter.is_ascii() => letter.to_ascii_lowercase(),
        _ => letter.to_uppercase().flat_map(char::to_lowercase).next().unwrap_or(letter),
    }
}
