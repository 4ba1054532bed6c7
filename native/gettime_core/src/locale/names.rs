//! A locale's names.

use super::pattern::print_gregorian;
use super::{Cldr, NameList, NameTable, Word};
use icu_datetime::options::Length;

/// A language without data falls back to CLDR's root, which calls January "M01".
pub(super) fn is_known(id: &icu_locale_core::Locale) -> bool {
    print_gregorian(id, "MMMM", &mut [(1, 1, 0, 0)].into_iter()).is_some_and(|it| it != ["M01"])
}

pub(super) fn table(locale: &Cldr) -> NameTable {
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
pub(super) fn own_calendar_words(locale: &Cldr) -> Option<Vec<(String, Word)>> {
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
