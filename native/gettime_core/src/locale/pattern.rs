//! CLDR's patterns, taken apart into plain data.

use super::cldr::Cldr;
use super::digits::Digits;
use super::icu::load_packed;
use super::zone_namer::ZoneNamer;
use crate::civil::Date;
use icu_calendar::cal::{Buddhist, Gregorian, Persian};
use icu_datetime::fieldsets::enums::CompositeDateTimeFieldSet;
use icu_datetime::pattern::{DateTimePattern, FixedCalendarDateTimeNames};
use icu_datetime::provider::Baked;
use icu_datetime::provider::names::{DatetimeNamesYearGregorianV1, YearNames};
use icu_time::{DateTime, Time};
use writeable::TryWriteable;

/// One part of a pattern. The letters are CLDR's.
pub(crate) enum Piece {
    Literal(String),
    /// A field and its least number of digits.
    Number(char, u8),
    /// The names of the quarters (`Q`), months (`M`), weekdays (`E`) or hours' day periods (`a`).
    Names(char, Vec<String>),
    Zone(Box<ZoneNamer>),
}

/// Splits a pattern into its fields, each a run of one letter, and the text between them.
pub(crate) fn split(pattern: &str) -> Vec<(bool, String)> {
    let (mut parts, mut is_quoted): (Vec<(bool, String)>, _) = (Vec::new(), false);
    let mut letters = pattern.chars().peekable();
    while let Some(letter) = letters.next() {
        if letter == '\'' && letters.next_if_eq(&'\'').is_none() {
            is_quoted = !is_quoted;
            continue;
        }
        let is_field = letter.is_ascii_alphabetic() && !is_quoted;
        match parts.last_mut() {
            Some((true, last)) if is_field && last.ends_with(letter) => last.push(letter),
            Some((false, last)) if !is_field => last.push(letter),
            _ => parts.push((is_field, letter.into())),
        }
    }
    parts
}

/// Days of 2024, whose January opens on a Monday, each with an hour and a minute.
type Samples<'a> = &'a mut dyn Iterator<Item = (i32, i32, u8, u8)>;

/// Formats each sample by a pattern, which is how ICU4X hands out names.
macro_rules! print_all {
    ($calendar:ident, $id:expr, $pattern:expr, $samples:expr) => {{
        let pattern = DateTimePattern::try_from_pattern_str($pattern).ok()?;
        let mut names =
            FixedCalendarDateTimeNames::<$calendar, CompositeDateTimeFieldSet>::try_new($id.into())
                .ok()?;
        let formatter = names.include_for_pattern(&pattern).ok()?;
        let print = |(month, day, hour, minute): (i32, i32, u8, u8)| {
            let date = icu_calendar::Date::try_new_iso(2024, month as u8, day as u8).ok()?;
            let (date, time) =
                (date.to_calendar($calendar), Time::try_new(hour, minute, 0, 0).ok()?);
            Some(formatter.format(&DateTime { date, time }).try_write_to_string().ok()?.into())
        };
        $samples.map(print).collect()
    }};
}

pub(super) fn print_gregorian(
    id: &icu_locale_core::Locale,
    pattern: &str,
    samples: Samples,
) -> Option<Vec<String>> {
    print_all!(Gregorian, id, pattern, samples)
}

impl Cldr {
    /// The one-letter names of the months, or of the weekdays from Monday.
    pub fn narrow_names(&self, of_months: bool) -> Vec<String> {
        self.field_names(if of_months { "LLLLL" } else { "ccccc" }).unwrap_or_default()
    }

    /// The Gregorian names of a field such as `MMM`, for each of its values.
    pub(crate) fn field_names(&self, field: &str) -> Option<Vec<String>> {
        let samples: Samples = match field.chars().next()? {
            'M' | 'L' => &mut (1..=12).map(|month| (month, 1, 0, 0)),
            'E' | 'c' | 'e' => &mut (1..=7).map(|day| (1, day, 0, 0)),
            'a' => &mut [9, 15].into_iter().map(|hour| (1, 1, hour, 0)),
            'B' => &mut (0..24).map(|hour| (1, 1, hour, 30)),
            'm' => &mut (0..10).map(|minute| (1, 1, 0, minute)),
            _ => &mut [(1, 1, 0, 0)].into_iter(),
        };
        print_gregorian(&self.id, field, samples)
    }

    /// The names of the quarters, for `QQQ` or `QQQQ`.
    pub(crate) fn quarter_names(&self, field: &str) -> Option<Vec<String>> {
        Some(self.patterns().get(&format!(".{field}"))?.split('|').map(String::from).collect())
    }

    /// Its "BC" and "AD", as so many letters `G` have them.
    pub(crate) fn era_names(&self, width: u8) -> Option<Vec<String>> {
        let width = width.max(3).to_string();
        let eras = load_packed::<DatetimeNamesYearGregorianV1>(&Baked, &self.id, &width)?;
        let YearNames::FixedEras(eras) = eras.get() else { return None };
        Some(eras.iter().map(String::from).collect())
    }

    /// What formats a zone's field such as `zzzz`.
    pub(crate) fn zone_namer(&self, field: &str) -> Option<Box<ZoneNamer>> {
        ZoneNamer::new(&self.id, field).map(Box::new)
    }

    /// The names of a month's or an era's field in the locale's calendar.
    fn calendar_names(&self, field: &str) -> Option<Vec<String>> {
        let Some(calendar) = &self.calendar else { return self.field_names(field) };
        let mut months: Vec<_> = (1..=12).map(|month| (month, 1, 0, 0)).collect();
        months.sort_by_key(|it| calendar.fields(Date { year: 2024, month: it.0, day: 1 })[1]);
        match calendar.is_buddhist() {
            true => print_all!(Buddhist, &self.id, field, months.into_iter()),
            false => print_all!(Persian, &self.id, field, months.into_iter()),
        }
    }

    /// `None` for a pattern with a field that only ICU4X prints.
    pub(super) fn pieces(&self, pattern: &str) -> Option<Vec<Piece>> {
        let piece = |(is_field, text): (bool, String)| {
            let width = text.len() as u8;
            Some(match (text.chars().next()?, width) {
                _ if !is_field => Piece::Literal(text),
                ('M' | 'L', ..=2) => Piece::Number('M', width),
                ('Q', ..=2) => Piece::Number('Q', width),
                (letter @ ('y' | 'd' | 'H' | 'h' | 'K' | 'm' | 's'), _) => {
                    Piece::Number(letter, width)
                }
                ('G', _) => Piece::Literal(self.calendar_names(&text)?.pop()?),
                ('M' | 'L', _) => Piece::Names('M', self.calendar_names(&text)?),
                ('Q', _) => Piece::Names('Q', self.quarter_names(&text)?),
                ('E' | 'c' | 'e', _) => Piece::Names('E', self.field_names(&text)?),
                ('a' | 'B', _) => Piece::Names('a', self.field_names(&text)?),
                ('z' | 'v' | 'O' | 'V', _) => Piece::Zone(self.zone_namer(&text)?),
                _ => return None,
            })
        };
        split(pattern).into_iter().map(piece).collect()
    }

    /// Its digits, unless they are ASCII's.
    #[inline]
    pub(crate) fn digits(&self) -> Option<&Digits> {
        self.digits
            .get_or_init(|| {
                let digits: Vec<char> = self.field_names("m")?.concat().chars().collect();
                digits.try_into().ok().map(Digits).filter(|it| it.0[0] != '0')
            })
            .as_ref()
    }
}
