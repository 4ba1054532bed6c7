//! Units of time.

use super::{DAY, HOUR, MINUTE, SECOND};

/// A unit of time, shortest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Unit {
    Microsecond,
    Millisecond,
    Second,
    Minute,
    Hour,
    Day,
    Week,
    Month,
    Quarter,
    Year,
}

/// What one of a unit amounts to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    /// Elapsed time.
    Micros(i64),
    /// Days of the calendar, which keep the wall clock.
    Days(i64),
    /// Months of the calendar, which keep the wall clock and clamp the day.
    Months(i64),
}

impl Unit {
    /// What one of this unit amounts to.
    pub fn length(self) -> Length {
        match self {
            Unit::Microsecond => Length::Micros(1),
            Unit::Millisecond => Length::Micros(1000),
            Unit::Second => Length::Micros(SECOND),
            Unit::Minute => Length::Micros(MINUTE),
            Unit::Hour => Length::Micros(HOUR),
            Unit::Day => Length::Days(1),
            Unit::Week => Length::Days(7),
            Unit::Month => Length::Months(1),
            Unit::Quarter => Length::Months(3),
            Unit::Year => Length::Months(12),
        }
    }

    /// The unit in microseconds, with a day of 24 hours, a month of 30 days and a year of 365.
    pub fn nominal_micros(self) -> i64 {
        [1, 1000, SECOND, MINUTE, HOUR, DAY, 7 * DAY, 30 * DAY, 90 * DAY, 365 * DAY][self as usize]
    }
}
