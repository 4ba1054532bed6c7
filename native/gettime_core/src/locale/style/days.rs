//! A locale's first day of the week, and its days of the month as ordinals.

use crate::locale::Cldr;
use icu_calendar::week::WeekInformation;

/// An ending, and the days that take it.
type Exception = (&'static str, &'static [u8]);

/// CLDR has no ordinal endings. Each row has its languages, the usual ending of a day in a date,
/// and the exceptions. A language that is not here writes the bare number.
const ENDINGS: &[(&str, &str, &[Exception])] = &[
    ("af", "de", &[("ste", &[1, 8, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31])]),
    ("be ru uk", "-е", &[]),
    ("bg", "-ти", &[("-ви", &[1, 21, 31]), ("-ри", &[2, 22]), ("-ми", &[7, 8, 27, 28])]),
    ("bs cs da de et fi fo hr hu is lb lv nb nn no pl sk sl sr tr", ".", &[]),
    ("el", "η", &[]),
    ("en", "th", &[("st", &[1, 21, 31]), ("nd", &[2, 22]), ("rd", &[3, 23])]),
    ("es", "", &[(".º", &[1])]),
    ("fr", "", &[("er", &[1])]),
    ("it pt", "", &[("º", &[1])]),
    ("ja yue zh", "日", &[]),
    ("ko", "일", &[]),
    ("nl", "e", &[]),
    ("sv", ":e", &[(":a", &[1, 2, 21, 22, 31])]),
];

impl Cldr {
    /// The day on which its weeks start, Monday being 1.
    pub fn week_start(&self) -> i32 {
        WeekInformation::try_new((&self.id).into()).map_or(1, |week| week.first_weekday as i32)
    }

    /// The days from 1 to 31, each with its ending.
    pub(in crate::locale) fn ordinal_days(&self) -> Vec<String> {
        let language = self.id.id.language.as_str();
        let row = ENDINGS.iter().find(|row| row.0.split(' ').any(|it| it == language));
        let (_, usual, exceptions) = row.copied().unwrap_or_default();
        let ending =
            |day| exceptions.iter().find(|it| it.1.contains(&day)).map_or(usual, |it| it.0);
        (1..=31).map(|day| format!("{day}{}", ending(day))).collect()
    }
}
