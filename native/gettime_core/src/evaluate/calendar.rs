//! Turns dates in the locale's own calendar into Gregorian ones.

use super::scope::Scope;
use crate::civil::{Date, pivot_year};
use crate::error::{Error, Kind, Result};
use crate::locale::Calendar;
use crate::syntax::tree::Form;
use std::ops::Range;

/// The years that a date is taken to lie in where its calendar is in doubt.
const USUAL_YEARS: Range<i32> = 1700..2400;
/// A day in the current era of every calendar.
const RECENT: Date = Date { year: 2024, month: 6, day: 1 };
const BUDDHIST_LEAD: i32 = 543;

/// The parts of a date that a text has.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fields {
    pub year: Option<i32>,
    pub month: Option<i32>,
    pub day: Option<i32>,
    /// The byte at which the date starts.
    pub at: usize,
}

/// A date whose order is decided, and whose calendar is not.
#[derive(Clone, Copy, Default)]
pub(super) struct Ordered {
    pub fields: Fields,
    pub count: YearCount,
    pub form: Form,
}

/// What is known of how a year is counted.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum YearCount {
    #[default]
    AsWritten,
    /// It had two digits, and was placed by the pivot.
    Pivoted,
    Gregorian,
}

impl<'z> Scope<'_, 'z> {
    /// The calendar in which a year could be.
    fn calendar(&self) -> Result<Option<&'z Calendar>> {
        let locale = match !self.reading.text.is_ascii() || self.names_calendar() {
            true => self.context.settings.locale()?,
            false => self.context.numeric_locale()?,
        };
        Ok(locale.and_then(|it| it.calendar()))
    }

    fn names_calendar(&self) -> bool {
        self.reading.has_own_month || self.reading.own_era.is_some()
    }

    /// The Gregorian year of a Buddhist one, if it is that.
    pub(super) fn buddhist_year(&self, written: i32, is_short: bool) -> Result<Option<i32>> {
        let is_unusual = is_short || written >= USUAL_YEARS.end;
        if !is_unusual || !self.calendar()?.is_some_and(Calendar::is_buddhist) {
            return Ok(None);
        }
        match written - BUDDHIST_LEAD % 100 {
            _ if !is_short => Ok(Some(written - BUDDHIST_LEAD)),
            digits @ 0.. => Ok(Some(pivot_year(digits, self.context.pivot_year))),
            // As a Buddhist year, 24 would be 1981.
            _ => {
                let message = "a two-digit year could be Buddhist or Gregorian; write all four";
                Err(Error::new(Kind::AmbiguousDate, message))
            }
        }
    }

    /// Whether the locale counts months in its own way, and the text has a date that does.
    pub(super) fn has_own_months(&self, date: &Ordered) -> Result<bool> {
        Ok(self.own_calendar(date)?.is_some_and(|it| !it.has_gregorian_months()))
    }

    /// The locale's calendar, if a date is in it.
    #[inline(always)]
    fn own_calendar(&self, date: &Ordered) -> Result<Option<&'z Calendar>> {
        let (year, is_named) = (date.fields.year, self.names_calendar());
        let is_iso = date.form.is_iso() && self.reading.text.is_ascii();
        let is_open = year.is_some() && date.count == YearCount::AsWritten && !is_iso;
        if date.count == YearCount::Gregorian || !is_named && !is_open {
            return Ok(None);
        }
        let is_usual = year.is_some_and(|year| USUAL_YEARS.contains(&year));
        let has_other_month = matches!(date.form, Form::Named(_)) && !self.reading.has_own_month;
        // Of the calendars that share these months, only the Buddhist has years near ours. So most
        // dates need no config lookup for the locale.
        let is_below_buddhist = year < Some(USUAL_YEARS.start + BUDDHIST_LEAD);
        if has_other_month && is_usual && is_below_buddhist && !is_named {
            return Ok(None);
        }
        let Some(calendar) = self.calendar()? else { return Ok(None) };
        if has_other_month && !calendar.has_gregorian_months() {
            let message = "the month and the year are of two calendars";
            let is_mixed = !is_usual && self.reading.is_localized;
            return if is_mixed { Err(Error::new(Kind::InvalidDate, message)) } else { Ok(None) };
        }
        let year = year.unwrap_or_default();
        let is_own = is_named
            || calendar.is_buddhist() && year >= USUAL_YEARS.end
            || calendar
                .to_gregorian([year, 1, 1], RECENT)
                .is_some_and(|it| USUAL_YEARS.contains(&it.year));
        Ok(is_own.then_some(calendar))
    }

    #[inline(always)]
    pub(super) fn gregorian(&self, date: Ordered) -> Result<Fields> {
        let Ordered { fields, count, form } = date;
        let is_short =
            count == YearCount::Pivoted || fields.year.is_none() && fields.month.is_some();
        // A date in the locale's script whose year is short or absent could be in its calendar.
        if is_short
            && !self.reading.text.is_ascii()
            && !self.reading.has_own_month
            && let Some(calendar) = self.calendar()?
        {
            if !calendar.has_gregorian_months() && !matches!(form, Form::Named(_)) {
                let message = "the date could be in the locale's calendar; write its whole year";
                return Err(Error::new(Kind::AmbiguousDate, message));
            }
            if let Some(year) = fields.year.filter(|_| calendar.is_buddhist()) {
                return Ok(Fields { year: self.buddhist_year(year % 100, true)?, ..fields });
            }
        }
        let has_any = fields.year.or(fields.month).is_some();
        let Some(calendar) =
            self.own_calendar(&date)?.filter(|it| has_any || !it.has_gregorian_months())
        else {
            return Ok(fields);
        };
        let invalid = |message| Error::new(Kind::InvalidDate, message);
        let year = match (fields.year, count, self.reading.own_era) {
            (Some(year), YearCount::Pivoted, Some(_)) => year % 100,
            (Some(year), YearCount::AsWritten, _) => year,
            _ => return Err(invalid("a date in the locale's calendar needs its whole year")),
        };
        let is_convertible =
            fields.month.and(fields.day).is_some() || calendar.has_gregorian_months();
        let day = fields.month.and(fields.day).unwrap_or(1);
        let date = calendar.to_gregorian(
            [year, fields.month.unwrap_or(1), day],
            self.reading.own_era.unwrap_or(RECENT),
        );
        let date = date
            .filter(|_| is_convertible)
            .ok_or_else(|| invalid("the locale's calendar has no such day"))?;
        Ok(Fields {
            year: Some(date.year),
            ..if calendar.has_gregorian_months() { fields } else { Fields::of(date, fields.at) }
        })
    }
}

impl Fields {
    pub(super) fn of(date: Date, at: usize) -> Fields {
        Fields { year: Some(date.year), month: Some(date.month), day: Some(date.day), at }
    }

    /// The date, with missing parts from `assumed`.
    #[inline(always)]
    pub(super) fn date(&self, assumed: Option<Date>) -> Result<Date> {
        let part = |given: Option<i32>, from: fn(Date) -> i32, name| {
            given.or(assumed.map(from)).ok_or_else(|| {
                let message = format!("the date has no {name}; pass assume_date: to supply it");
                Error::new(Kind::MissingDate, message).at(self.at)
            })
        };
        let year = part(self.year, |date| date.year, "year")?;
        let month = part(self.month, |date| date.month, "month")?;
        let day = part(self.day, |date| date.day, "day")?;
        Date::new(year, month, day).map_err(|error| error.at(self.at))
    }
}
