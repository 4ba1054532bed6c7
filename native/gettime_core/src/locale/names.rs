//! A locale's names, and the words and field order of its dates.

use super::pattern::{print_gregorian, split};
use super::{FieldOrder, Locale, NameList, NameTable, Parts, RareStyle, Style, Vocabulary, Word};
use icu_datetime::fieldsets::builder::{DateFields, FieldSetBuilder};
use icu_datetime::options::{Length, TimePrecision};

/// A language without data falls back to CLDR's root, which calls January "M01".
pub(super) fn is_known(id: &icu_locale_core::Locale) -> bool {
    print_gregorian(id, "MMMM", &mut [(1, 1, 0, 0)].into_iter()).is_some_and(|it| it != ["M01"])
}

pub(super) fn table(locale: &Locale) -> NameTable {
    use NameList::*;
    let lists =
        [Months, ShortMonths, LoneMonths, LoneShortMonths, Weekdays, ShortWeekdays, Meridiems];
    let mut table = NameTable::default();
    for (list, field) in lists.into_iter().zip(["MMMM", "MMM", "LLLL", "LLL", "EEEE", "EEE", "a"]) {
        table.set(list, locale.field_names(field).unwrap_or_default());
    }
    table.set(OrdinalDays, locale.ordinal_days());
    table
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
        let names = locale.field_names(pattern);
        for (number, name) in (1..).zip(names.unwrap_or_default()) {
            add_word(&mut words, &name, Word::Weekday(number));
        }
    }
    // The small words between the fields, such as "de" and "um".
    let style =
        |parts, length| locale.style_pattern(Style(parts, length), None, false).unwrap_or_default();
    let long = [(DateFields::YMD, Some(TimePrecision::Minute)), (DateFields::YMDE, None)].map(
        |(date, time)| {
            let mut fields = FieldSetBuilder::new();
            (fields.length, fields.date_fields, fields.time_precision) =
                (Some(Length::Long), Some(date), time);
            RareStyle::new(&locale.id, fields, None).pattern().unwrap_or_default()
        },
    );
    let patterns = long.into_iter().chain([style(Parts::DateTime, super::Length::Full)]);
    let literals = patterns.flat_map(|pattern| split(&pattern)).filter(|it| !it.0);
    let literal = literals.map(|it| it.1).collect::<Vec<_>>().join(" ");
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

    let short = split(&style(Parts::Date, super::Length::Short));
    let mut letters = short.iter().filter(|it| it.0).filter_map(|it| it.1.chars().next());
    let order = match letters.find(|letter| "yMLd".contains(*letter)) {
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
