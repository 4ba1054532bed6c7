//! A locale's own calendar, such as the Persian or the Buddhist one.

use crate::civil::Date;
use icu_calendar::types::{Month, RataDie, YearInput};
use icu_calendar::{AnyCalendar, AnyCalendarKind, Ref};
use icu_locale_core::Locale as Id;

/// Added to the number of a leap month.
const LEAP: i32 = 100;
/// ICU4X's number for 1970-01-01.
const EPOCH: i64 = 719_163;

/// A calendar other than the Gregorian.
#[derive(Clone)]
pub(crate) struct Calendar(AnyCalendar);

impl Calendar {
    pub(super) fn of(id: &Id) -> Option<Calendar> {
        let kind = AnyCalendarKind::try_new(id.into()).ok()?;
        let is_own = !matches!(kind, AnyCalendarKind::Gregorian | AnyCalendarKind::Iso);
        is_own.then(|| Calendar(AnyCalendar::new(kind)))
    }

    /// Whether it differs from the Gregorian only in how it counts the years.
    pub(crate) fn has_gregorian_months(&self) -> bool {
        use AnyCalendarKind::*;
        matches!(self.0.kind(), Buddhist | Japanese | Roc)
    }

    /// Whether it has twelve months and one era, so that a template can print it.
    pub(super) fn is_regular(&self) -> bool {
        matches!(self.0.kind(), AnyCalendarKind::Buddhist | AnyCalendarKind::Persian)
    }

    pub(crate) fn is_buddhist(&self) -> bool {
        self.0.kind() == AnyCalendarKind::Buddhist
    }

    /// A day as this calendar has it.
    pub(super) fn date(&self, date: Date) -> icu_calendar::Date<Ref<'_, AnyCalendar>> {
        icu_calendar::Date::from_rata_die(RataDie::new(date.days() + EPOCH), Ref(&self.0))
    }

    /// The year, month and day that it gives a date.
    pub(crate) fn fields(&self, date: Date) -> [i32; 3] {
        let date = self.date(date);
        let month = date.month().to_input();
        let month = i32::from(month.number()) + LEAP * i32::from(month.is_leap());
        [date.year().era_year_or_related_iso(), month, date.day_of_month().0.into()]
    }

    /// The date of a year, month and day, in the era of the date `era`.
    pub(crate) fn to_gregorian(&self, [year, month, day]: [i32; 3], era: Date) -> Option<Date> {
        let number = u8::try_from(month % LEAP).ok()?;
        let month = if month > LEAP { Month::leap(number) } else { Month::new(number) };
        let era = self.date(era).year().era();
        let year = era.as_ref().map_or(year.into(), |it| YearInput::EraYear(&it.era, year));
        let date = icu_calendar::Date::try_new(year, month, day.try_into().ok()?, Ref(&self.0));
        Date::from_days(date.ok()?.to_rata_die().to_i64_date() - EPOCH).ok()
    }
}
