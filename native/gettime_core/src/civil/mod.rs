//! Dates, times and instants of the ISO calendar.
//!
//! Instants are plain microsecond counts because jiff's `Timestamp` ends a day before
//! 9999-12-31 23:59:59, a common database sentinel.

mod counting;
pub(crate) mod duration;
mod edit;
mod rounding;
mod unit;
mod workdays;

pub use counting::Counting;
pub use duration::{Duration, MAX_COUNT};
pub use edit::{Edit, clamped, edited};
pub use rounding::{Rounding, Shown};
pub use unit::{Length, Unit};
pub use workdays::Workdays;

use crate::error::{Error, Kind, Result};
use std::fmt;

/// Billionths in a whole. Amounts are counted in billionths of their unit.
pub const WHOLE: i128 = 1_000_000_000;
/// Microseconds in a second.
pub const SECOND: i64 = 1_000_000;
/// Microseconds in a minute.
pub const MINUTE: i64 = 60 * SECOND;
/// Microseconds in an hour.
pub const HOUR: i64 = 60 * MINUTE;
/// Microseconds in 24 hours.
pub const DAY: i64 = 24 * HOUR;

/// The Unix seconds whose UTC date is in the calendar.
pub(crate) const UNIX_SECONDS: std::ops::Range<i64> = FIRST_DAY * 86_400..(LAST_DAY + 1) * 86_400;

const FIRST_DAY: i64 = -4_371_587;
const LAST_DAY: i64 = 2_932_896;
/// Days from 1 March -10000 to 1970. Counting from there keeps the arithmetic unsigned, and puts
/// the leap day last in its year.
const EPOCH_SHIFT: i64 = 4_371_893;

/// For each day from 1 March: whether it is in the next year, its month and its day.
const FROM_MARCH: [[u8; 4]; 366] = {
    let (mut dates, mut index) = ([[0; 4]; 366], 0);
    while index < 366 {
        let month = (5 * index + 2) / 153;
        let day = index - (153 * month + 2) / 5 + 1;
        dates[index] = [(month / 10) as u8, ((month + 2) % 12 + 1) as u8, day as u8, 0];
        index += 1;
    }
    dates
};

/// Microseconds since 1970-01-01 00:00:00 UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Instant(pub i64);

/// A clock reading in no zone: microseconds since the clock showed 1970-01-01 00:00:00.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wall(pub i64);

/// A valid date in the years -9999 to 9999.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
#[non_exhaustive]
pub struct Date {
    pub year: i32,
    pub month: i32,
    pub day: i32,
}

/// A valid time of day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
#[non_exhaustive]
pub struct Time {
    pub hour: i32,
    pub minute: i32,
    pub second: i32,
    pub micro: i32,
    /// How many digits of `micro` count, 0 to 6.
    pub precision: u8,
}

/// The number of days in a month.
#[inline]
pub fn days_in_month(year: i32, month: i32) -> i32 {
    match month {
        2 => 28 + i32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        _ => 30 + ((month ^ (month >> 3)) & 1),
    }
}

/// The year that two digits stand for: from `pivot` up in the 1900s, below it in the 2000s.
pub fn pivot_year(digits: i32, pivot: i32) -> i32 {
    digits + if digits < pivot { 2000 } else { 1900 }
}

/// The smallest of the usual precisions that shows `micros` whole, and no less than `at_least`.
pub fn precision_for(micros: i64, at_least: u8) -> u8 {
    [at_least, at_least.max(3)]
        .into_iter()
        .find(|&digits| micros % 10_i64.pow(6 - u32::from(digits.min(6))) == 0)
        .unwrap_or(6)
}

/// The date and time that are so many seconds and a fraction after 1970-01-01 00:00:00.
#[inline(always)]
pub(crate) fn split_seconds(seconds: i64, (micro, precision): (i32, u8)) -> Result<(Date, Time)> {
    // A time before the first day wraps to one far past the last.
    let seconds = seconds.wrapping_sub(FIRST_DAY * 86_400) as u64;
    if seconds >= (UNIX_SECONDS.end - UNIX_SECONDS.start) as u64 {
        return Err(Error::out_of_range());
    }
    let date = Date::from_days_in_range((seconds / 86_400) as i64 + FIRST_DAY);
    let in_day = (seconds % 86_400) as u32;
    // In 32-bit fixed point, each product's fraction gives the next field.
    let hours = u64::from(in_day) * 1_193_047;
    let minutes = u64::from(hours as u32) * 60;
    let [hour, minute, second] =
        [hours, minutes, u64::from(minutes as u32) * 60].map(|it| (it >> 32) as i32);
    Ok((date, Time { hour, minute, second, micro, precision }))
}

impl Date {
    /// 1970-01-01.
    pub const EPOCH: Date = Date { year: 1970, month: 1, day: 1 };

    /// The date, if the calendar has it.
    #[inline(always)]
    pub fn checked(year: i32, month: i32, day: i32) -> Option<Date> {
        if day < 1 || day > 28 && day > days_in_month(year, month) {
            return None;
        }
        let valid = (-9999..=9999).contains(&year) && (1..=12).contains(&month);
        valid.then_some(Date { year, month, day })
    }

    /// The date, or an error that names it.
    #[inline(always)]
    pub fn new(year: i32, month: i32, day: i32) -> Result<Date> {
        #[cold]
        fn refuse(year: i32, month: i32, day: i32) -> Error {
            Error::new(
                Kind::InvalidDate,
                format!("there is no day {day} of month {month} in the year {year}"),
            )
        }
        Date::checked(year, month, day).ok_or_else(move || refuse(year, month, day))
    }

    /// The date that is `days` after 1970-01-01.
    #[inline(always)]
    pub fn from_days(days: i64) -> Result<Date> {
        if !(FIRST_DAY..=LAST_DAY).contains(&days) {
            return Err(Error::out_of_range());
        }
        Ok(Date::from_days_in_range(days))
    }

    #[inline(always)]
    fn from_days_in_range(days: i64) -> Date {
        let quarter_days = 4 * (days + EPOCH_SHIFT) as u32 + 3;
        let century = quarter_days / 146_097;
        // With the leap days that centuries skip put back, every fourth year has one.
        let julian = quarter_days + 4 * (century - century / 4);
        let [wraps, month, day, _] = FROM_MARCH[(julian % 1461 / 4) as usize].map(i32::from);
        Date { year: (julian / 1461) as i32 + wraps - 10_000, month, day }
    }

    /// The date that is the `ordinal`th of its year.
    pub fn from_ordinal(year: i32, ordinal: i32) -> Result<Date> {
        let date = Date::new(year, 1, 1)?.add_days(i64::from(ordinal) - 1);
        date.ok().filter(|date| date.year == year).ok_or_else(|| {
            Error::new(Kind::InvalidDate, format!("the year {year} has no day {ordinal}"))
        })
    }

    /// The date of an ISO week's day, Monday being 1.
    pub fn from_iso_week(year: i32, week: i32, weekday: i32) -> Result<Date> {
        let date = || {
            let weekday = jiff::civil::Weekday::from_monday_one_offset(weekday.try_into().ok()?);
            let (year, week) = (year.try_into().ok()?, week.try_into().ok()?);
            let date = jiff::civil::ISOWeekDate::new(year, week, weekday.ok()?).ok()?.date();
            Date::checked(date.year().into(), date.month().into(), date.day().into())
        };
        date().ok_or_else(|| {
            let message = format!("there is no day {weekday} of ISO week {week} in {year}");
            Error::new(Kind::InvalidDate, message)
        })
    }

    /// Days since 1970-01-01.
    #[inline(always)]
    pub fn days(self) -> i64 {
        const SINCE_MARCH: [u16; 16] =
            [0, 306, 337, 0, 31, 61, 92, 122, 153, 184, 214, 245, 275, 0, 0, 0];
        let year = (self.year + 10_000 - i32::from(self.month <= 2)) as u32;
        let (century, in_year) = (year / 100, SINCE_MARCH[self.month as usize % 16]);
        let days = year * 1461 / 4 - century + century / 4 + u32::from(in_year);
        i64::from(days) + i64::from(self.day) - 1 - EPOCH_SHIFT
    }

    /// Months since January of the year 0.
    pub fn months(self) -> i64 {
        i64::from(self.year) * 12 + i64::from(self.month) - 1
    }

    /// Monday is 1 and Sunday 7.
    pub fn weekday(self) -> i32 {
        (self.days() + 3).rem_euclid(7) as i32 + 1
    }

    /// How many days lie between this date and the first `weekday` on or after it.
    pub fn days_until(self, weekday: i32) -> i64 {
        (weekday - self.weekday()).rem_euclid(7).into()
    }

    /// How many days lie between the last `weekday` on or before this date and it.
    pub fn days_since(self, weekday: i32) -> i64 {
        (self.weekday() - weekday).rem_euclid(7).into()
    }

    /// The day of the year, from 1.
    pub fn ordinal(self) -> i32 {
        (self.days() - Date { month: 1, day: 1, ..self }.days()) as i32 + 1
    }

    /// The ISO week's year and number.
    pub fn iso_week(self) -> (i32, i32) {
        // A `Date` is always in jiff's range, so the default is never used.
        let date = jiff::civil::Date::new(self.year as i16, self.month as i8, self.day as i8);
        let week = date.unwrap_or_default().iso_week_date();
        (week.year().into(), week.week().into())
    }

    /// The week of the year, where week 1 opens with the year's first `week_start`.
    pub fn week_number(self, week_start: i32) -> i32 {
        (self.ordinal() + 6 - self.days_since(week_start) as i32) / 7
    }

    /// The date `days` later.
    pub fn add_days(self, days: i64) -> Result<Date> {
        Date::from_days(self.days().saturating_add(days))
    }

    /// The date `months` later, clamped to that month's end.
    #[inline]
    pub fn add_months(self, months: i64) -> Result<Date> {
        let total = self.months().saturating_add(months);
        let year = total.div_euclid(12).clamp(-10_000, 10_000) as i32;
        let month = total.rem_euclid(12) as i32 + 1;
        Date::checked(year, month, self.day.min(days_in_month(year, month)))
            .ok_or_else(Error::out_of_range)
    }

    /// Whole seconds from 1970-01-01 00:00:00 to `time` on this date.
    #[inline(always)]
    pub fn seconds_at(self, time: Time) -> i64 {
        self.days() * 86_400 + i64::from(time.hour * 3600 + time.minute * 60 + time.second)
    }

    /// The clock reading at `time` on this date.
    #[inline]
    pub fn at(self, time: Time) -> Wall {
        Wall(self.seconds_at(time) * SECOND + i64::from(time.micro))
    }
}

impl Time {
    /// 00:00:00.
    pub const MIDNIGHT: Time = Time { hour: 0, minute: 0, second: 0, micro: 0, precision: 0 };

    /// The time, if a clock shows it.
    #[inline]
    pub fn checked(hour: i32, minute: i32, second: i32, fraction: (i32, u8)) -> Option<Time> {
        let (micro, precision) = fraction;
        let valid = (0..24).contains(&hour)
            && (0..60).contains(&minute)
            && (0..60).contains(&second)
            && (0..1_000_000).contains(&micro)
            && precision <= 6;
        valid.then_some(Time { hour, minute, second, micro, precision })
    }

    /// The time, or an error that names it.
    #[inline(always)]
    pub fn new(hour: i32, minute: i32, second: i32, fraction: (i32, u8)) -> Result<Time> {
        #[cold]
        fn refuse(hour: i32, minute: i32, second: i32, fraction: (i32, u8)) -> Error {
            let mut message = format!("no clock shows {hour:02}:{minute:02}:{second:02}");
            if Time::checked(0, 0, 0, fraction).is_none() {
                message += &format!(" with the microsecond {{{}, {}}}", fraction.0, fraction.1);
            }
            Error::new(Kind::InvalidTime, message)
        }
        Time::checked(hour, minute, second, fraction)
            .ok_or_else(move || refuse(hour, minute, second, fraction))
    }

    /// As [`Time::new`], but a leap second reads as second 59.
    #[inline(always)]
    pub fn from_text(hour: i32, minute: i32, second: i32, fraction: (i32, u8)) -> Result<Time> {
        Time::new(hour, minute, second - i32::from(second == 60), fraction)
    }

    /// The hour on a 12-hour clock.
    #[inline]
    pub fn hour12(self) -> i32 {
        ((self.hour as u32 + 11) % 12 + 1) as i32
    }
}

impl Wall {
    /// The date of this reading.
    #[inline(always)]
    pub fn date(self) -> Result<Date> {
        Date::from_days(self.0.div_euclid(DAY))
    }

    /// The date and time of this reading.
    #[inline(always)]
    pub fn split(self, precision: u8) -> Result<(Date, Time)> {
        split_seconds(self.0.div_euclid(SECOND), (self.0.rem_euclid(SECOND) as i32, precision))
    }

    /// The instant at which a clock `offset` seconds east of UTC shows this.
    #[inline]
    pub fn to_instant(self, offset: i32) -> Instant {
        Instant(self.0.saturating_sub(i64::from(offset) * SECOND))
    }
}

impl Instant {
    /// The instant, if its UTC date is in range.
    #[inline]
    pub fn from_micros(micros: i128) -> Option<Instant> {
        let range = i128::from(FIRST_DAY * DAY)..i128::from((LAST_DAY + 1) * DAY);
        range.contains(&micros).then_some(Instant(micros as i64))
    }

    /// Whole Unix seconds, floored.
    #[inline]
    pub fn seconds(self) -> i64 {
        self.0.div_euclid(SECOND)
    }

    /// What a clock `offset` seconds east of UTC shows at this instant.
    #[inline]
    pub fn to_wall(self, offset: i32) -> Wall {
        Wall(self.0.saturating_add(i64::from(offset) * SECOND))
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.year < 0 { "-" } else { "" };
        write!(f, "{sign}{:04}-{:02}-{:02}", self.year.abs(), self.month, self.day)
    }
}

impl fmt::Display for Wall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.split(0) {
            Ok((date, t)) => write!(f, "{date} {:02}:{:02}:{:02}", t.hour, t.minute, t.second),
            Err(_) => f.write_str("a time out of range"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_day_agrees_with_jiff() {
        let mut expected = jiff::civil::Date::MIN;
        for days in FIRST_DAY..=LAST_DAY {
            let date = Date::from_days(days).unwrap();
            let (year, month, day) = (expected.year(), expected.month(), expected.day());
            assert_eq!(Some(date), Date::checked(year.into(), month.into(), day.into()));
            assert_eq!(date.days(), days);
            assert_eq!(date.weekday(), i32::from(expected.weekday().to_monday_one_offset()));
            assert_eq!(days_in_month(date.year, date.month), expected.days_in_month().into());
            expected = expected.tomorrow().unwrap_or(expected);
        }
        assert_eq!(Date::EPOCH.days(), 0);
    }

    #[test]
    fn every_second_of_a_day_splits_into_its_fields() {
        for seconds in 0..86_400 {
            let (_, time) = split_seconds((seconds - 86_400).into(), (0, 0)).unwrap();
            let expected = (seconds / 3600, seconds / 60 % 60, seconds % 60);
            assert_eq!((time.hour, time.minute, time.second), expected);
        }
    }

    #[test]
    fn readings_outside_the_calendar_are_errors() {
        for micros in [i64::MIN, FIRST_DAY * DAY - 1, (LAST_DAY + 1) * DAY, i64::MAX] {
            assert_eq!(Wall(micros).split(0).unwrap_err().kind(), Kind::OutOfRange);
        }
    }
}
