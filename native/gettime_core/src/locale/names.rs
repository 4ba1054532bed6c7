//! A locale's names, and the words and field order of its dates.

use super::{FieldOrder, Locale, Parts, Style, Vocabulary, presets};
use crate::format::{NameList, NameTable};
use crate::text::words::Word;
use icu_calendar::{Date, Gregorian};
use icu_datetime::FixedCalendarDateTimeFormatter;
use icu_datetime::fieldsets::builder::{DateFields, FieldSetBuilder};
use icu_datetime::fieldsets::enums::CompositeDateTimeFieldSet;
use icu_datetime::options::{Length, TimePrecision};
use icu_datetime::pattern::{DateTimePattern, FixedCalendarDateTimeNames};
use icu_locale_core::Locale as Id;
use icu_time::{DateTime, Time};
use writeable::TryWriteable;

/// A moment of 2024, whose January opens on a Monday.
fn sample(month: u8, day: u8, hour: u8) -> Option<DateTime<Gregorian>> {
    let date = Date::try_new_gregorian(2024, month, day).ok()?;
    Some(DateTime { date, time: Time::try_new(hour, 0, 0, 0).ok()? })
}

/// Prints each sample by a CLDR pattern, which is how ICU4X hands out names.
fn print_all(
    id: &Id,
    pattern: &str,
    samples: impl Iterator<Item = (u8, u8, u8)>,
) -> Option<Vec<String>> {
    let pattern = DateTimePattern::try_from_pattern_str(pattern).ok()?;
    let mut names =
        FixedCalendarDateTimeNames::<Gregorian, CompositeDateTimeFieldSet>::try_new(id.into())
            .ok()?;
    let formatter = names.include_for_pattern(&pattern).ok()?;
    samples
        .map(|(month, day, hour)| {
            Some(formatter.format(&sample(month, day, hour)?).try_write_to_string().ok()?.into())
        })
        .collect()
}

/// A language without data falls back to CLDR's root, which calls January "M01".
pub(super) fn is_known(id: &Id) -> bool {
    print_all(id, "MMMM", [(1, 1, 0)].into_iter()).is_some_and(|names| names != ["M01"])
}

pub(super) fn table(id: &Id) -> NameTable {
    let months = |pattern| print_all(id, pattern, (1..=12).map(|month| (month, 1, 0)));
    let weekdays = |pattern| print_all(id, pattern, (1..=7).map(|day| (1, day, 0)));
    let mut table = NameTable::default();
    for (list, names) in [
        (NameList::Months, months("MMMM")),
        (NameList::ShortMonths, months("MMM")),
        (NameList::LoneMonths, months("LLLL")),
        (NameList::LoneShortMonths, months("LLL")),
        (NameList::Weekdays, weekdays("EEEE")),
        (NameList::ShortWeekdays, weekdays("EEE")),
        (NameList::Meridiems, print_all(id, "a", [(1, 1, 9), (1, 1, 15)].into_iter())),
    ] {
        table.set(list, names.unwrap_or_default());
    }
    table
}

/// The CLDR pattern of a date, with the time if one is asked for.
fn pattern(
    id: &Id,
    length: Length,
    fields: DateFields,
    time: Option<TimePrecision>,
) -> Option<String> {
    let mut builder = FieldSetBuilder::new();
    (builder.length, builder.date_fields) = (Some(length), Some(fields));
    builder.time_precision = time;
    let fields = builder.build_composite_datetime().ok()?;
    let formatter =
        FixedCalendarDateTimeFormatter::<Gregorian, _>::try_new(id.into(), fields).ok()?;
    Some(formatter.format(&sample(1, 15, 9)?).pattern().to_string())
}

/// Splits a CLDR pattern into its field letters and its literal text.
fn split_pattern(pattern: &str) -> (String, String) {
    let (mut fields, mut literal, mut is_quoted) = (String::new(), String::new(), false);
    for letter in pattern.chars() {
        is_quoted ^= letter == '\'';
        if letter.is_ascii_alphabetic() && !is_quoted {
            fields.push(letter);
            literal.push(' ');
        } else if letter != '\'' {
            literal.push(letter);
        }
    }
    (fields, literal)
}

fn add_word(words: &mut Vec<(String, Word)>, name: &str, word: Word) {
    let bare = |name: &str| name.trim_end_matches('.').to_lowercase();
    let twin = words
        .iter_mut()
        .find(|(known, _)| known.len().abs_diff(name.len()) < 2 && bare(known) == bare(name));
    match (twin, word) {
        // Spanish "mar" is both March and Tuesday.
        (Some((_, known @ Word::Month(_))), Word::Weekday(weekday)) => {
            *known = known.or_weekday(weekday);
        }
        (None, _) => words.push((name.into(), word)),
        _ => {}
    }
}

pub(super) fn vocabulary(locale: &Locale) -> Vocabulary {
    use NameList::*;
    let mut words: Vec<(String, Word)> = Vec::new();
    for list in
        [Months, ShortMonths, LoneMonths, LoneShortMonths, Weekdays, ShortWeekdays, Meridiems]
    {
        for (number, name) in (1..).zip(locale.names().get(list)) {
            let word = match list {
                Weekdays | ShortWeekdays => Word::Weekday(number),
                Meridiems => Word::Meridiem(number == 2),
                _ => Word::Month(number),
            };
            add_word(&mut words, name, word);
        }
    }
    // Finnish dates name the weekday in the form that stands alone.
    for pattern in ["cccc", "ccc"] {
        let names = print_all(&locale.id, pattern, (1..=7).map(|day| (1, day, 0)));
        for (number, name) in (1..).zip(names.unwrap_or_default()) {
            add_word(&mut words, &name, Word::Weekday(number));
        }
    }
    // The small words between the fields, such as "de" and "um".
    let preset = |parts, length| presets::pattern(locale, Style(parts, length), None, false);
    let full = preset(Parts::DateTime, super::Length::Full);
    let long = [(DateFields::YMD, Some(TimePrecision::Minute)), (DateFields::YMDE, None)];
    let patterns = long.map(|(fields, time)| pattern(&locale.id, Length::Long, fields, time));
    let literals = patterns.iter().chain([&full]).flatten().map(|pattern| split_pattern(pattern).1);
    let literal = literals.collect::<Vec<_>>().join(" ");
    for (name, word) in own_calendar_words(locale).unwrap_or_default() {
        add_word(&mut words, &name, word);
    }
    let fillers =
        literal.split([' ', ',', '\u{a0}', '\u{202f}']).map(|it| it.trim_start_matches(['.', '-']));
    words.extend(
        fillers.filter(|it| it.contains(char::is_alphabetic)).map(|it| (it.into(), Word::Filler)),
    );
    words.retain(|(name, _)| !name.starts_with(char::is_numeric));
    words.sort_by_key(|(name, _)| std::cmp::Reverse(name.trim_end_matches('.').len()));

    let short = preset(Parts::Date, super::Length::Short)
        .or_else(|| pattern(&locale.id, Length::Short, DateFields::YMD, None))
        .unwrap_or_default();
    let order = match split_pattern(&short).0.chars().find(|letter| "yMLd".contains(*letter)) {
        Some('y') => FieldOrder::Ymd,
        Some('d') => FieldOrder::Dmy,
        _ => FieldOrder::Mdy,
    };
    Vocabulary { words, order }
}

/// Collects the text of one part of a formatted date.
struct PartOf(writeable::Part, bool, String);

impl std::fmt::Write for PartOf {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.2.push_str(if self.1 { text } else { "" });
        Ok(())
    }
}

impl writeable::PartsWrite for PartOf {
    type SubPartsWrite = Self;

    fn with_part(
        &mut self,
        part: writeable::Part,
        mut write: impl FnMut(&mut Self) -> std::fmt::Result,
    ) -> std::fmt::Result {
        let outer = self.1;
        self.1 |= part == self.0;
        write(self).inspect(|()| self.1 = outer)
    }
}

/// The names of the months and eras of the locale's own calendar, from sample dates.
fn own_calendar_words(locale: &Locale) -> Option<Vec<(String, Word)>> {
    use icu_datetime::{DateTimeFormatter, fieldsets::YMD, options::YearStyle, parts};
    use writeable::Writeable;
    let calendar = locale.calendar()?;
    let mut words = Vec::new();
    for length in [Length::Long, Length::Medium, Length::Short] {
        let fields = YMD::for_length(length).with_year_style(YearStyle::WithEra);
        let formatter = DateTimeFormatter::try_new((&locale.id).into(), fields).ok()?;
        let mut add = |part, days: i32, word: &dyn Fn(i32) -> Word| {
            let date = crate::civil::Date::from_days(days.into()).ok()?;
            let mut name = PartOf(part, false, String::new());
            formatter.format(&calendar.date(date)).write_to_parts(&mut name).ok()?;
            let entry = (name.2, word(calendar.fields(date)[1]));
            (!entry.0.is_empty() && !words.iter().any(|it: &(String, Word)| it.0 == entry.0))
                .then(|| words.push(entry))
        };
        // 2024, 1995, 1960, 1920 and 1900 touch each of Japan's eras.
        for days in [19_875, 9131, -3653, -18_263, -25_567] {
            add(parts::ERA, days, &|_| Word::OwnEra(days));
        }
        // Two years from September 2022 hold a leap month, and the short thirteenth months.
        for step in (0..26).filter(|_| length != Length::Short && !calendar.has_gregorian_months())
        {
            add(parts::MONTH, 19_243 + 28 * step, &Word::OwnMonth);
        }
    }
    Some(words)
}
