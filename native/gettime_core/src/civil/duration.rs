//! Counts of units, and their ISO 8601 text.

use super::{SECOND, Unit, WHOLE, precision_for};
use crate::error::{Error, Kind, Result};
use std::fmt::Write;

/// The largest count of any one unit, which keeps every sum within 64 bits.
pub const MAX_COUNT: i64 = 999_999_999_999_999_999;

/// The units of [`Duration::counts`], with their ISO letters and how many of the next each holds.
pub(crate) const UNITS: [(Unit, u8, i128); 8] = [
    (Unit::Year, b'Y', 12),
    (Unit::Month, b'M', 0),
    (Unit::Week, b'W', 7),
    (Unit::Day, b'D', 24),
    (Unit::Hour, b'H', 60),
    (Unit::Minute, b'M', 60),
    (Unit::Second, b'S', 1_000_000),
    (Unit::Microsecond, 0, 1),
];
pub(crate) const FIRST_TIME_UNIT: usize = 4;

/// A count of each unit, none of them converted into another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Duration {
    /// Years, months, weeks, days, hours, minutes, seconds and microseconds.
    pub counts: [i64; 8],
}

impl Duration {
    /// Adds billionths of a unit. A fraction spills into the smaller units.
    pub(crate) fn add(&mut self, count: i128, unit: Unit) -> Result<()> {
        let (mut count, unit) = match unit {
            Unit::Quarter => (3 * count, Unit::Month),
            Unit::Millisecond => (1000 * count, Unit::Microsecond),
            _ => (count, unit),
        };
        for (total, (_, _, holds)) in
            self.counts.iter_mut().zip(UNITS).skip_while(|(_, it)| it.0 != unit)
        {
            let sum = i64::try_from(i128::from(*total) + count / WHOLE)
                .ok()
                .filter(|sum| (-MAX_COUNT..=MAX_COUNT).contains(sum));
            *total =
                sum.ok_or_else(|| Error::new(Kind::OutOfRange, "a count has more than 18 digits"))?;
            if holds == 0 && count % WHOLE != 0 {
                return Err(Error::new(
                    Kind::Unexpected,
                    "a fraction of a month has no fixed length; count in days",
                ));
            }
            count = count % WHOLE * holds;
        }
        Ok(())
    }

    /// The same with its weeks and shorter units added up and split again, up to `largest`. A day
    /// then has 24 hours, a month 30 days and a year 365.
    pub fn split(self, largest: Unit) -> Result<Duration> {
        let size = |unit: Unit| i128::from(unit.nominal_micros());
        let parts = self.counts.into_iter().zip(UNITS).skip(2);
        let mut rest: i128 = parts.map(|(count, it)| i128::from(count) * size(it.0)).sum();
        let mut split = Duration { counts: [self.counts[0], self.counts[1], 0, 0, 0, 0, 0, 0] };
        for (unit, ..) in UNITS.into_iter().filter(|it| it.0 <= largest) {
            split.add((rest / size(unit)).saturating_mul(WHOLE), unit)?;
            rest %= size(unit);
        }
        Ok(split)
    }

    /// The seconds and microseconds together.
    pub(crate) fn second_micros(&self) -> i128 {
        i128::from(self.counts[6]) * i128::from(SECOND) + i128::from(self.counts[7])
    }

    /// Whether the counts are negative. It is an error if only some are.
    pub fn is_negative(&self) -> Result<bool> {
        let counts = || {
            self.counts[..6].iter().map(|&count| i128::from(count)).chain([self.second_micros()])
        };
        let is_negative = counts().any(|count| count < 0);
        if is_negative && counts().any(|count| count > 0) {
            return Err(Error::new(
                Kind::Conflict,
                "a duration with mixed signs has no wording; use to_iso8601",
            ));
        }
        Ok(is_negative)
    }

    /// The usual precision that shows the microseconds whole.
    pub fn precision(&self) -> u8 {
        precision_for(self.counts[7], 0)
    }

    /// The duration in ISO 8601. Each count carries its own sign, since PostgreSQL refuses one
    /// before the `P`.
    pub fn to_iso(&self) -> String {
        let (mut text, micros) = (String::from("P"), self.second_micros());
        let shows_seconds = micros != 0 || self.counts[..6] == [0; 6];
        // Writing to a `String` cannot fail.
        for (index, &count) in self.counts[..6].iter().enumerate() {
            if index == FIRST_TIME_UNIT && (shows_seconds || self.counts[index..6] != [0; 2]) {
                text.push('T');
            }
            if count != 0 {
                let _ = write!(text, "{count}{}", char::from(UNITS[index].1));
            }
        }
        if shows_seconds {
            let (minus, size) = (if micros < 0 { "-" } else { "" }, micros.abs());
            let seconds = format!("{}.{:06}", size / 1_000_000, size % 1_000_000);
            let _ = write!(text, "{minus}{}S", seconds.trim_end_matches('0').trim_end_matches('.'));
        }
        text
    }
}
