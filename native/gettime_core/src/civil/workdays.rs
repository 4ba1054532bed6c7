//! Business days.

use super::Date;
use crate::error::{Error, Kind, Result};

/// Which days are business days.
#[derive(Clone, Copy)]
pub struct Workdays<'h> {
    /// A bit for each day of the weekend, Monday being bit 1. At least one day is left.
    weekend: u8,
    /// Days since 1970, rising, each once.
    holidays: &'h [i64],
}

impl<'h> Workdays<'h> {
    /// Monday to Friday.
    pub const USUAL: Workdays<'static> = Workdays { weekend: 0b1100_0000, holidays: &[] };

    /// With another weekend, unless that is the whole week.
    pub fn new(weekend: Option<u8>, holidays: &'h [i64]) -> Self {
        let weekend = weekend.filter(|it| it & 0xfe != 0xfe).unwrap_or(Self::USUAL.weekend);
        Workdays { weekend, holidays }
    }

    fn is_weekday(self, day: i64) -> bool {
        self.weekend >> ((day + 3).rem_euclid(7) + 1) & 1 == 0
    }

    fn per_week(self) -> i64 {
        (0..7).filter(|&day| self.is_weekday(day)).count() as i64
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

    /// The holidays that are not on a weekend.
    fn holidays(self) -> impl DoubleEndedIterator<Item = i64> {
        self.holidays.iter().copied().filter(move |&it| self.is_weekday(it))
    }

    /// The business day that is so many after a date, or before it.
    pub fn add(self, date: Date, count: i64) -> Result<Date> {
        let (start, sign) = (date.days(), count.signum());
        if count == 0 || count.unsigned_abs() > 10_000_000 {
            return if count == 0 { Ok(date) } else { Err(Error::out_of_range()) };
        }
        let next = |day: i64| {
            (1..=7).map(|it| day + sign * it).find(|&it| self.is_weekday(it)).unwrap_or(day)
        };
        let (weeks, rest) = ((count - sign) / self.per_week(), (count - sign) % self.per_week());
        let day = (0..=rest.abs()).fold(start + 7 * weeks, |day, _| next(day));
        let pass = |day: i64, holiday: i64| match (holiday - start) * sign > 0
            && (day - holiday) * sign >= 0
        {
            true => next(day),
            false => day,
        };
        Date::from_days(if sign > 0 {
            self.holidays().fold(day, pass)
        } else {
            self.holidays().rfold(day, pass)
        })
    }

    /// The business days after one date up to another, negative if that is the earlier.
    pub fn count(self, from: Date, to: Date) -> i64 {
        let (from, to) = (from.days(), to.days());
        let days = if from <= to { from + 1..to + 1 } else { to..from };
        let weeks = (days.end - days.start) / 7;
        let rest = (days.start + 7 * weeks..days.end).filter(|&it| self.is_weekday(it)).count();
        let holidays = self.holidays().filter(|it| days.contains(it)).count();
        (weeks * self.per_week() + rest as i64 - holidays as i64) * (to - from).signum()
    }
}
