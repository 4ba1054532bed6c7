//! The rules for times of day.

use super::found::Found;
use super::lexer::{Kind, Number};
use super::scanner::Scanner;
use crate::civil::Unit;
use crate::civil::{SECOND, Time, precision_for};
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::locale::{Daypart, Word};

/// A time as written.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    parts: [i32; 3],
    fraction: (i32, u8),
    unit: Unit,
    /// How many tokens it takes.
    length: usize,
}

impl Reading {
    /// `5`, `530`, `1730` or `173000`.
    pub(crate) fn compact(number: Number) -> Option<Reading> {
        let parts = crate::zone::offset::split_digits(number.int(), number.digits as usize)?;
        let unit = [Unit::Hour, Unit::Minute, Unit::Second][(number.digits as usize - 1) / 2];
        Some(Reading { parts, fraction: (0, 0), unit, length: 1 })
    }
}

impl Scanner<'_, '_, '_> {
    /// Whether the small number there is plainly an hour.
    pub(crate) fn opens_clock(&self, ahead: usize) -> bool {
        match self.kind(ahead + 1) {
            // Nepali has a colon and a space between the day and the time.
            Kind::Mark(b':') if self.is_local() && self.mark(ahead + 3) == b':' => {
                self.is_joined(ahead + 2)
            }
            Kind::Mark(b':') => self.small(ahead + 2).is_some(),
            Kind::Mark(b'.') => {
                self.joined_digits(ahead + 1, b".").is_some_and(|it| it.digits == 2)
            }
            Kind::Word(word) => {
                matches!(
                    word,
                    Word::Meridiem(_)
                        | Word::OClock
                        | Word::Marker(Unit::Hour)
                        | Word::Unit(Unit::Hour, _)
                )
            }
            _ => false,
        }
    }

    /// Reads a time that opens with its hour.
    pub(crate) fn clock(&mut self) -> Result<bool> {
        match self.reading(false) {
            Some(reading) => self.set_time(reading, None),
            None => Ok(false),
        }
    }

    /// Reads a time after `T`, `_` or a day period such as 下午.
    pub(super) fn clock_with_prefix(&mut self) -> Result<bool> {
        let meridiem = match self.word(0) {
            Some(Word::Meridiem(is_pm)) if self.is_like_date() && self.opens_clock(1) => {
                Some(is_pm)
            }
            Some(Word::Meridiem(_)) => return Ok(false),
            _ if self.found.has_date() || self.is_first() => None,
            _ => return Ok(false),
        };
        self.take(1)?;
        let reading = self.reading(true).ok_or_else(|| self.expected("a time", 0))?;
        self.set_time(reading, meridiem)
    }

    /// Whether times are written as in dates. Only an English phrase is stricter.
    fn is_like_date(&self) -> bool {
        !self.is_phrase || self.is_local()
    }

    /// Whether a locale's words around "14.30" make it a time.
    fn is_worded_clock(&self) -> bool {
        let is_period = |kind| matches!(kind, Kind::Word(Word::Daypart(_) | Word::Meridiem(_)));
        self.is_local()
            && !self.is_dotted_date()
            && (self.follows_at()
                || self.is(3, Word::Marker(Unit::Hour))
                || matches!(self.previous(), Kind::Word(Word::Day(_)))
                || is_period(self.previous())
                || is_period(self.kind(3)))
    }

    /// "12 in the morning" is midnight in some languages, and noon in others.
    pub(crate) fn check_twelve(&self) -> Result<()> {
        match self.found.daypart {
            Some((Daypart::Morning | Daypart::Hours(3.., ..12), at))
                if self.found.time.is_some_and(|it| it.hour == 12) && !self.found.has_meridiem =>
            {
                Err(Error::expected(
                    "a 24-hour time, since 12 could be noon or midnight",
                    self.text,
                    at,
                ))
            }
            _ => Ok(()),
        }
    }

    /// `is_announced` says that only a time can stand here, which allows its terser forms.
    fn reading(&self, is_announced: bool) -> Option<Reading> {
        let number = self.number(0)?;
        let has_meridiem = |ahead| matches!(self.word(ahead), Some(Word::Meridiem(_)));
        let awaits_clock = !self.is_phrase && self.found.day.is_some() && self.found.time.is_none();
        let two_digits =
            |ahead, marks: &[u8]| self.joined_digits(ahead, marks).is_some_and(|it| it.digits == 2);
        if number.digits > 2 {
            let has_zone = matches!(self.kind(1), Kind::Named(_))
                && self.is_joined(1)
                && self.found.year.is_some();
            let is_time = is_announced
                || has_meridiem(1) && number.digits <= 4
                || has_zone
                || self.found.is_compact;
            let reading =
                Reading::compact(number).filter(|_| is_time && self.found.time.is_none())?;
            return Some(self.with_fraction(reading, is_announced));
        }
        let separator = match self.kind(1) {
            Kind::Mark(b':') => b':',
            // In ISO 8601, `T10.25` is a quarter past ten.
            Kind::Mark(b'.')
                if two_digits(1, b".")
                    && (!matches!(self.previous(), Kind::Word(Word::T)) || two_digits(3, b"."))
                    && (has_meridiem(3)
                        || self.found.day.is_some() && !self.is_dotted_date()
                        || self.is_worded_clock()) =>
            {
                b'.'
            }
            Kind::Mark(mark @ (b'-' | b'_'))
                if (is_announced || awaits_clock)
                    && two_digits(1, &[mark])
                    && two_digits(3, &[mark]) =>
            {
                mark
            }
            Kind::Number(Number { value, digits: 2 })
                if awaits_clock && number.digits == 2 && self.small(2).is_some() =>
            {
                let parts = [number.int(), value as i32, self.small(2)?];
                let reading = Reading { parts, fraction: (0, 0), unit: Unit::Second, length: 3 };
                return Some(self.with_fraction(reading, false));
            }
            Kind::Word(Word::Marker(Unit::Hour)) => return Some(self.marked_reading(number.int())),
            // The French 14h30.
            Kind::Word(Word::Unit(Unit::Hour, _))
                if !self.is_phrase && self.source(1).len() == 1 =>
            {
                return Some(self.marked_reading(number.int()));
            }
            Kind::Word(Word::OClock) => {
                return Some(Reading { length: 2, ..Reading::compact(number)? });
            }
            Kind::Word(Word::Meridiem(_) | Word::Daypart(_)) => return Reading::compact(number),
            _ if is_announced => return Some(self.with_fraction(Reading::compact(number)?, true)),
            _ => return None,
        };
        let minute = self.small(2)?;
        let reading = match self
            .small(4)
            .filter(|_| self.mark(3) == separator || self.is_local() && self.mark(3) == b':')
        {
            Some(second) => Reading {
                parts: [number.int(), minute, second],
                fraction: (0, 0),
                unit: Unit::Second,
                length: 5,
            },
            None => Reading {
                parts: [number.int(), minute, 0],
                fraction: (0, 0),
                unit: Unit::Minute,
                length: 3,
            },
        };
        Some(self.with_fraction(reading, is_announced))
    }

    fn is_dotted_date(&self) -> bool {
        self.joined_digits(3, b".").is_some_and(|year| year.digits == 4)
    }

    /// `14時30分15秒`, whose markers after the first may be absent.
    fn marked_reading(&self, hour: i32) -> Reading {
        let mut reading =
            Reading { parts: [hour, 0, 0], fraction: (0, 0), unit: Unit::Hour, length: 2 };
        for (index, unit) in [(1, Unit::Minute), (2, Unit::Second)] {
            let is_marked = self.is(reading.length + 1, Word::Marker(unit));
            let is_bare = unit == Unit::Minute
                && (self.is_joined(reading.length) || self.is_spaced_minute(reading.length))
                && !matches!(self.word(reading.length + 1), Some(Word::Marker(_)));
            let Some(value) = self.small(reading.length).filter(|_| is_marked || is_bare) else {
                break;
            };
            (reading.parts[index], reading.unit) = (value, unit);
            reading.length += 1 + usize::from(is_marked);
        }
        reading
    }

    /// The 30 of "14 h 30", which opens no date.
    fn is_spaced_minute(&self, ahead: usize) -> bool {
        self.is_local()
            && self.number(ahead).is_some_and(|it| it.digits == 2)
            && !matches!(self.mark(ahead + 1), b'.' | b'/' | b':')
            && self.joined_digits(ahead + 1, b"-").is_none()
            && !matches!(self.word(ahead + 1), Some(Word::Month(_) | Word::Suffix | Word::Unit(..)))
    }

    /// Adds what a locale lets follow a time: the "Uhr" of "14:30 Uhr", the "y media" of "3 y media".
    fn with_local_tail(&self, mut reading: Reading) -> Reading {
        reading.length += usize::from(self.is(reading.length, Word::Marker(Unit::Hour)));
        let has_and =
            self.is(reading.length, Word::And) && self.is(reading.length + 1, Word::Article);
        let half = reading.length + 2 * usize::from(has_and);
        if reading.unit == Unit::Hour && self.is(half, Word::Half) && self.unit(half + 1).is_none()
        {
            (reading.parts[1], reading.unit, reading.length) = (30, Unit::Minute, half + 1);
        }
        reading
    }

    /// Adds the fraction of the last part. ISO 8601 allows one on hours and minutes too.
    fn with_fraction(&self, mut reading: Reading, is_iso: bool) -> Reading {
        // SQL Server writes milliseconds after a colon, and file names after one more separator.
        let milliseconds = match self.mark(1) {
            mark @ (b'-' | b'_') if reading.length == 5 => {
                self.joined_digits(5, &[mark]).filter(|it| it.digits % 3 == 0)
            }
            _ => self.joined_digits(reading.length, b":").filter(|it| it.digits >= 3),
        };
        let Some(digits) = self.joined_digits(reading.length, b".,").or(milliseconds) else {
            return reading;
        };
        if reading.unit == Unit::Second {
            reading.fraction = digits.micros();
        } else if is_iso && milliseconds.is_none() {
            let micros =
                digits.fraction(9) as i64 * (reading.unit.nominal_micros() / SECOND) / 1000;
            reading.parts[1] += (micros / SECOND / 60) as i32;
            reading.parts[2] = (micros / SECOND % 60) as i32;
            reading.fraction = ((micros % SECOND) as i32, precision_for(micros, 0));
        } else {
            return reading;
        }
        Reading { length: reading.length + 2, unit: Unit::Microsecond, ..reading }
    }

    /// Records a time, with the AM or PM that stands before or after it.
    pub(crate) fn set_time(&mut self, reading: Reading, before: Option<bool>) -> Result<bool> {
        if self.found.time.is_some() {
            return Err(self.second("time"));
        }
        let reading = if self.is_local() { self.with_local_tail(reading) } else { reading };
        let Reading { parts: [hour, minute, second], fraction, unit, length } = reading;
        let after = match self.word(length) {
            Some(Word::Meridiem(is_pm)) if before.is_none() => Some(is_pm),
            _ => None,
        };
        let hour = match (before.or(after), hour) {
            (None, _) => hour,
            (Some(is_pm), 1..=12) => hour % 12 + 12 * i32::from(is_pm),
            // Programs write "00:30 AM" and "22:09 PM", and mean nothing else by them.
            (Some(false), 0) | (Some(true), 13..) if self.is_like_date() => hour,
            // Japanese counts the hours after noon from 0.
            (Some(true), 0) if before.is_some() => 12,
            (Some(_), _) => {
                let message = format!("a 12-hour clock has no hour {hour}");
                return Err(Error::new(ErrorKind::InvalidTime, message).at(self.position(0)));
            }
        };
        let is_bare = before.or(after).is_none() && unit < Unit::Hour;
        // GNU date refuses 2400.
        self.found.is_day_end = is_bare
            && (length > 1 || !self.is_phrase)
            && (hour, minute, second, fraction.0) == (24, 0, 0, 0);
        self.found.is_hour_exact = is_bare && self.source(0).starts_with('0');
        self.found.opens_with_time = self.is_first();
        let hour = if self.found.is_day_end { 0 } else { hour };
        let time = Time::from_text(hour, minute, second, fraction)
            .map_err(|error| error.at(self.position(0)))?;
        (self.found.time, self.found.time_unit) = (Some(time), Some(unit));
        self.found.has_meridiem = before.or(after).is_some();
        self.take(length + usize::from(after.is_some()))
    }
}

/// The time that was found, read within a part of the day, or that part's usual time. The flag
/// says that it falls after the night's midnight. `None` if the two contradict each other.
pub(crate) fn in_daypart(found: &Found, part: Daypart) -> Option<(Time, bool)> {
    let (usual, first, last) = match part {
        Daypart::Hours(first, last) => return in_hours(found, first.into(), last.into()),
        Daypart::Midnight => (0, 0, 5),
        Daypart::Morning => (9, 0, 11),
        Daypart::Noon => (12, 11, 14),
        Daypart::Afternoon => (15, 12, 19),
        Daypart::Evening => (18, 13, 23),
        // "tonight at 5" is the evening, and "tonight at 4" the small hours.
        Daypart::Night if found.has_meridiem || found.is_hour_exact => (21, 15, 29),
        Daypart::Night => (21, 17, 28),
    };
    let Some(time) = found.time else { return Some((Time::checked(usual, 0, 0, (0, 0))?, false)) };
    let is_exact =
        found.has_meridiem || found.is_hour_exact && part == Daypart::Night && time.hour <= 5;
    let step = if is_exact || !(1..=12).contains(&time.hour) { 24 } else { 12 };
    let hour = (first..=last).find(|hour| hour % step == time.hour % step)?;
    Some((
        Time::checked(hour % 24, time.minute, time.second, (time.micro, time.precision))?,
        hour >= 24 && !found.is_day_end,
    ))
}

/// People stretch a part of the day a little beyond the hours that CLDR gives it.
fn in_hours(found: &Found, first: i32, last: i32) -> Option<(Time, bool)> {
    let Some(time) = found.time else {
        let usual = [9, 15, 12, 18, 21].into_iter().find(|it| (first..=last).contains(it))?;
        return Some((Time::checked(usual, 0, 0, (0, 0))?, false));
    };
    let step = if found.has_meridiem || time.hour > 12 { 24 } else { 12 };
    let distance = |hour: &i32| (first - hour).max(hour - last).max(0);
    let hours = (first - 3..=last + 3).filter(|hour| hour.rem_euclid(step) == time.hour % step);
    let hour = hours.clone().min_by_key(distance)?;
    if distance(&hour) > 0 && hours.count() > 1 {
        return None;
    }
    let fraction = (time.micro, time.precision);
    // A night that spans midnight is that of the day named, as in "5 мая в 2 часа ночи".
    let is_next_day = hour >= 24 && last < 24;
    Some((Time::checked(hour.rem_euclid(24), time.minute, time.second, fraction)?, is_next_day))
}
