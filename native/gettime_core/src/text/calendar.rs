//! Turns a date in the locale's own calendar into a Gregorian one.

use super::found::Found;
use super::scanner::Scanner;
use crate::civil::{Date, pivot_year};
use crate::error::{Error, Kind, Result};
use crate::locale::{Calendar, Locale};
use std::ops::Range;

/// The years that a date is taken to lie in where its calendar is in doubt.
const USUAL_YEARS: Range<i32> = 1700..2400;
/// A day in the present era of every calendar.
const RECENT: Date = Date { year: 2024, month: 6, day: 1 };
const BUDDHIST_LEAD: i32 = 543;

impl Scanner<'_, '_, '_> {
    /// The calendar in which a written year could be.
    #[inline(always)]
    fn calendar(&self, is_open: bool) -> Result<Option<&Calendar>> {
        let is_local = || !self.text.is_ascii() || self.has_own_month || self.own_era.is_some();
        let locale = match is_open {
            true if is_local() => self.rules.locale()?,
            true => self.numeric_locale()?,
            false => self.rules.named_locale()?,
        };
        Ok(locale.and_then(Locale::calendar))
    }

    /// The Gregorian year of a day-first Buddhist date, whose leap day depends on it.
    pub(super) fn common_era_year(&self, written: i32, is_short: bool) -> Result<Option<i32>> {
        let is_open = is_short || written >= USUAL_YEARS.end;
        if !is_open || !self.calendar(true)?.is_some_and(Calendar::is_buddhist) {
            return Ok(None);
        }
        match written - BUDDHIST_LEAD % 100 {
            _ if !is_short => Ok(Some(written - BUDDHIST_LEAD)),
            digits @ 0.. => Ok(Some(pivot_year(digits, self.rules.pivot_year))),
            // As a Buddhist year, 24 would be 1981.
            _ => {
                let message = "a two-digit year could be Buddhist or Gregorian; write all four";
                Err(Error::new(Kind::AmbiguousDate, message).at(self.position(0)))
            }
        }
    }

    /// A date in the locale's script whose year is short or absent could be in its calendar.
    fn settle_short_year(&mut self) -> Result<()> {
        let Found { year, month, is_short_year, has_month_name, date_at, .. } = self.found;
        let is_short = is_short_year || year.is_none() && month.is_some();
        if !is_short || self.found.is_converted || self.text.is_ascii() || self.has_own_month {
            return Ok(());
        }
        let Some(calendar) = self.calendar(true)? else { return Ok(()) };
        if !calendar.has_gregorian_months() && !has_month_name {
            let message = "the date could be in the locale's calendar; write its whole year";
            return Err(Error::new(Kind::AmbiguousDate, message).at(date_at));
        }
        if let Some(year) = year.filter(|_| calendar.is_buddhist()) {
            (self.found.year, self.own_era) = (self.common_era_year(year % 100, true)?, None);
        }
        Ok(())
    }

    /// Rewrites the date that was found, if it is in the locale's calendar.
    #[inline(always)]
    pub(crate) fn settle_calendar(&mut self) -> Result<()> {
        self.settle_short_year()?;
        let found = &self.found;
        let is_named = self.has_own_month || self.own_era.is_some();
        let is_iso = found.is_iso && self.text.is_ascii();
        if !is_named && (found.year.is_none() || found.is_short_year || found.has_era || is_iso) {
            return Ok(());
        }
        let is_usual = found.year.is_some_and(|year| USUAL_YEARS.contains(&year));
        let Some(calendar) = self.calendar(is_named || !is_usual)? else { return Ok(()) };
        let invalid = |message| Error::new(Kind::InvalidDate, message).at(found.date_at);
        if found.has_month_name && !self.has_own_month && !calendar.has_gregorian_months() {
            let is_mixed = !is_usual && self.is_local();
            return if is_mixed {
                Err(invalid("the month and the year are of two calendars"))
            } else {
                Ok(())
            };
        }
        let written = match found.year {
            Some(year) if found.is_short_year && self.own_era.is_some() => year % 100,
            Some(year) if !found.is_short_year => year,
            _ => return Err(invalid("a date in the locale's calendar needs its whole year")),
        };
        let read = |month, day| {
            calendar.to_gregorian([written, month, day], self.own_era.unwrap_or(RECENT))
        };
        let is_own = is_named
            || calendar.is_buddhist() && written >= USUAL_YEARS.end
            || read(1, 1).is_some_and(|it| USUAL_YEARS.contains(&it.year));
        if !is_own || found.is_converted {
            return Ok(());
        }
        let date = match (found.month, found.day) {
            (Some(month), Some(day)) => read(month, day),
            (month, _) => read(month.unwrap_or(1), 1).filter(|_| calendar.has_gregorian_months()),
        };
        let date = date.ok_or_else(|| invalid("the locale's calendar has no such day"))?;
        let found = &mut self.found;
        (found.year, found.is_short_year) = (Some(date.year), false);
        (found.month, found.day) =
            (found.month.and(Some(date.month)), found.day.and(Some(date.day)));
        Ok(())
    }
}
