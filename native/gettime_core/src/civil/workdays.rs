//! Business days.

use super::Date;
use crate::error::{Error, Kind, Result};

/// Which days are business days.
#[derive(Clone, Copy)]
pub struct Workdays<'h> {
    /// A bit for each day of the weekend, Monday being bit 1. At least one day is left.
    weekend: u8,
    /// The holidays on weekdays and the business days on weekends: days since 1970, rising, each once.
    exceptions: &'h [i64],
}

impl<'h> Workdays<'h> {
    /// Monday to Friday.
    pub const USUAL: Workdays<'static> = Workdays { weekend: 0b1100_0000, exceptions: &[] };

    /// With another weekend, unless that is the whole week.
    pub fn new(weekend: Option<u8>) -> Self {
        let weekend = weekend.filter(|it| it & 0xfe != 0xfe).unwrap_or(Self::USUAL.weekend);
        Workdays { weekend, exceptions: &[] }
    }

    /// Those of some holidays and added business days that differ from the usual week. A day that is
    /// both is a holiday.
    pub fn exceptions(self, mut holidays: Vec<i64>, mut added: Vec<i64>) -> Vec<i64> {
        holidays.sort_unstable();
        added.sort_unstable();
        added.retain(|&it| !self.is_weekday(it) && holidays.binary_search(&it).is_err());
        holidays.retain(|&it| self.is_weekday(it));
        holidays.append(&mut added);
        holidays.sort();
        holidays.dedup();
        holidays
    }

    /// With what [`Workdays::exceptions`] returned.
    pub fn except(self, exceptions: &'h [i64]) -> Self {
        Workdays { exceptions, ..self }
    }

    fn is_weekday(self, day: i64) -> bool {
        self.weekend >> ((day + 3).rem_euclid(7) + 1) & 1 == 0
    }

    fn per_week(self) -> i64 {
        (!self.weekend >> 1).count_ones().into()
    }

    /// The weekdays before a day, from an arbitrary origin.
    fn weekdays_before(self, day: i64) -> i64 {
        let this_week = (!self.weekend >> 1) & ((1 << (day + 3).rem_euclid(7)) - 1);
        (day + 3).div_euclid(7) * self.per_week() + i64::from(this_week.count_ones())
    }

    /// What an exception adds to a count of business days.
    fn gain(self, exception: i64) -> i64 {
        if self.is_weekday(exception) { -1 } else { 1 }
    }

    /// The weekday on which the working week starts, Monday being 1, and how many days it has
    /// before the weekend. Of several runs of business days, the longest counts.
    pub fn workweek(self) -> Result<(i32, i32)> {
        let is_free = |weekday: i32| self.weekend >> ((weekday - 1) % 7 + 1) & 1 == 1;
        let length =
            |first: i32| (0..7).take_while(|&ahead| !is_free(first + ahead)).count() as i32;
        let longest = (1..=7).rev().map(|first| (first, length(first))).max_by_key(|it| it.1);
        let message = "weekend: has no days, so there is no weekend or working week";
        longest.filter(|it| it.1 < 7).ok_or_else(|| Error::new(Kind::Conflict, message))
    }

    /// The business day that is so many after a date, or before it.
    pub fn add(self, date: Date, count: i64) -> Result<Date> {
        let (start, sign) = (date.days(), count.signum());
        if count == 0 || count.unsigned_abs() > 10_000_000 {
            return if count == 0 { Ok(date) } else { Err(Error::out_of_range()) };
        }
        let weekdays_between = |day: i64| {
            self.weekdays_before(day.max(start)) - self.weekdays_before(day.min(start) + 1)
        };
        // Each exception on the way changes how many weekdays it takes.
        let (mut weekdays, mut ahead) = (count.abs(), self.exceptions.iter());
        while let Some(&day) = if sign > 0 { ahead.next() } else { ahead.next_back() } {
            if (day - start) * sign <= 0 {
                continue;
            }
            match weekdays - weekdays_between(day) {
                ..=0 => break,
                1 if !self.is_weekday(day) => return Date::from_days(day),
                _ => weekdays -= self.gain(day),
            }
        }
        let next = |day: i64| {
            (1..=7).map(|it| day + sign * it).find(|&it| self.is_weekday(it)).unwrap_or(day)
        };
        let (weeks, rest) = ((weekdays - 1) / self.per_week(), (weekdays - 1) % self.per_week());
        Date::from_days((0..=rest).fold(start + sign * 7 * weeks, |day, _| next(day)))
    }

    /// The business days after one date up to another, negative if that is the earlier.
    pub fn count(self, from: Date, to: Date) -> i64 {
        let (from, to) = (from.days(), to.days());
        let days = if from <= to { from + 1..to + 1 } else { to..from };
        let weekdays = self.weekdays_before(days.end) - self.weekdays_before(days.start);
        let exceptions = self.exceptions.iter().filter(|it| days.contains(it));
        (weekdays + exceptions.map(|&it| self.gain(it)).sum::<i64>()) * (to - from).signum()
    }
}
