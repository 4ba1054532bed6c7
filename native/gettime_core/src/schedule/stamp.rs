//! iCalendar's dates and times.

use crate::civil::{Date, Instant, SECOND, Time, Wall};
use crate::error::{Error, Kind, Result};
use crate::zone::{Disambiguation, Parsed, Value, Zone, Zoned};
use std::borrow::Cow;

pub(super) const DAY: i64 = 86_400;
/// The first second of the year 0.
pub(super) const START_OF_TIME: i64 = -62_167_219_200;
/// The first second after the year 9999.
pub(super) const END_OF_TIME: i64 = 253_402_300_800;

/// A day or a time, in the years 0 to 9999.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stamp {
    /// Days since 1970.
    Day(i64),
    /// Seconds since 1970 on the schedule's wall clock.
    Wall(i64),
    /// Unix seconds.
    Utc(i64),
}

pub(super) fn invalid(message: impl Into<Cow<'static, str>>) -> Error {
    Error::new(Kind::InvalidRule, message)
}

/// The start of a text, for an error.
pub(super) fn excerpt(text: &str) -> &str {
    &text[..text.floor_char_boundary(40)]
}

/// The Unix time of a wall time, by the library's one rule for gaps and overlaps.
pub(super) fn resolve(zone: Zone, wall: i64) -> i64 {
    zone.resolve(Wall(wall * SECOND), Disambiguation::Compatible).map_or(wall, |it| it.seconds())
}

/// The wall time of an instant.
pub(super) fn wall_at(zone: Zone, instant: i64) -> i64 {
    instant + i64::from(zone.period_at(Instant(instant * SECOND)).offset)
}

/// Appends a number, with zeros before it up to a width.
pub(super) fn push_number(out: &mut String, number: i64, width: usize) {
    let (mut digits, mut rest, mut length) = ([b'0'; 20], number.unsigned_abs(), 0);
    while rest > 0 {
        (digits[length], rest, length) = (b'0' + (rest % 10) as u8, rest / 10, length + 1);
    }
    out.extend((number < 0).then_some('-'));
    out.extend(digits[..length.max(width)].iter().rev().map(|&it| char::from(it)));
}

fn number(digits: &[u8]) -> Option<i32> {
    digits
        .iter()
        .try_fold(0, |sum, it| it.is_ascii_digit().then(|| 10 * sum + i32::from(it - b'0')))
}

impl Stamp {
    /// A date alone, a wall time, or the instant of a time with a zone.
    pub fn of(parsed: Parsed) -> Result<Stamp> {
        let message = "expected a timestamp, got a time without a date";
        let date = parsed.date.ok_or_else(|| Error::new(Kind::MissingDate, message))?;
        let stamp = match (parsed.time, parsed.offset.is_some() || parsed.zone.is_some()) {
            (None, false) => Stamp::Day(date.days()),
            (Some(time), false) => Stamp::Wall(date.seconds_at(time)),
            (_, true) => {
                let utc = || Ok(Zone::fixed(0));
                Stamp::Utc(parsed.resolve(utc, Disambiguation::Compatible)?.0.seconds())
            }
        };
        stamp.checked()
    }

    /// The stamp, if iCalendar can write it.
    pub fn checked(self) -> Result<Stamp> {
        match (START_OF_TIME..END_OF_TIME).contains(&self.seconds()) {
            true => Ok(self),
            false => Err(invalid("a schedule's dates must be in the years 0 to 9999")),
        }
    }

    /// `20240115`, `20240115T090000` or `20240115T090000Z`. `part` is what the error names.
    pub(super) fn parse(text: &str, part: &str) -> Result<Stamp> {
        // Scripts often write what `toISOString` returns.
        let without_separators = || {
            let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
            let zone = fraction.trim_start_matches(|it: char| it.is_ascii_digit());
            Stamp::compact((whole.replace(['-', ':'], "") + zone).as_bytes())
        };
        Stamp::compact(text.as_bytes()).or_else(without_separators).ok_or_else(|| {
            let forms = "a date such as 20240115 or a time such as 20240115T090000";
            invalid(format!("{part} must be {forms}, got {:?}", excerpt(text)))
        })
    }

    fn compact(text: &[u8]) -> Option<Stamp> {
        let (date, rest) = text.split_at_checked(8)?;
        let date = Date::checked(number(&date[..4])?, number(&date[4..6])?, number(&date[6..])?)?;
        let (time, kind): (_, fn(i64) -> Stamp) = match rest {
            [] | [b'Z' | b'z'] => return Some(Stamp::Day(date.days())),
            [b'T' | b't', time @ .., b'Z' | b'z'] => (time, Stamp::Utc),
            [b'T' | b't', time @ ..] => (time, Stamp::Wall),
            _ => return None,
        };
        let part = |at: usize| number(time.get(at..at + 2)?);
        let second = if time.len() == 4 { 0 } else { part(4).filter(|_| time.len() == 6)? };
        Some(kind(date.seconds_at(Time::from_text(part(0)?, part(2)?, second, (0, 0)).ok()?)))
    }

    /// The same with an instant as its wall time.
    pub(super) fn on_wall_clock(self, zone: Zone) -> Result<Stamp> {
        if let Stamp::Utc(instant) = self { Stamp::Wall(wall_at(zone, instant)) } else { self }
            .checked()
    }

    pub(super) fn is_day(self) -> bool {
        matches!(self, Stamp::Day(_))
    }

    /// Its date on its own clock.
    pub(super) fn date(self) -> Date {
        let seconds = self.seconds().clamp(START_OF_TIME, END_OF_TIME - 1);
        Date::from_days(seconds.div_euclid(DAY)).unwrap_or(Date::EPOCH)
    }

    /// Its seconds on its own clock.
    pub(super) fn seconds(self) -> i64 {
        match self {
            Stamp::Day(days) => days * DAY,
            Stamp::Wall(seconds) | Stamp::Utc(seconds) => seconds,
        }
    }

    pub(super) fn instant(self, zone: Zone) -> i64 {
        if let Stamp::Utc(instant) = self { instant } else { resolve(zone, self.seconds()) }
    }

    /// Its instant in a zone.
    pub fn zoned(self, zone: Zone) -> Zoned {
        Zoned { instant: Instant(self.instant(zone) * SECOND), zone, precision: 0 }
    }

    /// A `Date`, a `NaiveDateTime`, or a `DateTime` in a zone.
    pub fn value(self, zone: Zone) -> Result<Value> {
        Ok(match self {
            Stamp::Day(_) => Value::Date(self.date()),
            Stamp::Wall(_) => Value::Naive(self.date(), self.zoned(Zone::fixed(0)).local()?.time),
            Stamp::Utc(_) => Value::DateTime(self.zoned(zone).local()?),
        })
    }

    /// Appends its text.
    pub(super) fn write(self, out: &mut String) {
        let Date { year, month, day } = self.date();
        push_number(out, i64::from(year * 10_000 + month * 100 + day), 8);
        if !self.is_day() {
            out.push('T');
            write_time(self.seconds(), out);
        }
        out.extend(matches!(self, Stamp::Utc(_)).then_some('Z'));
    }
}

/// Appends the time of day of some seconds, as `093000`.
pub(super) fn write_time(seconds: i64, out: &mut String) {
    let time = seconds.rem_euclid(DAY);
    push_number(out, time / 3600 * 10_000 + time / 60 % 60 * 100 + time % 60, 6);
}
