//! Replaces and clamps the fields of a wall clock.

use super::{Date, Time, Unit, days_in_month, precision_for};
use crate::error::{Error, Kind, Result};

/// A part of a wall clock, and its new value.
#[derive(Clone, Copy)]
pub enum Edit {
    /// The whole date.
    Date(Date),
    /// The whole time of day.
    Time(Time),
    /// A fraction with its precision.
    Fraction(i64, i64),
    /// One field.
    Field(Unit, i64),
}

/// The name and the range of each field.
const FIELDS: [(Unit, &str, i64, i64); 7] = [
    (Unit::Year, "year", -9999, 9999),
    (Unit::Month, "month", 1, 12),
    (Unit::Day, "day", 1, 31),
    (Unit::Hour, "hour", 0, 23),
    (Unit::Minute, "minute", 0, 59),
    (Unit::Second, "second", 0, 59),
    (Unit::Microsecond, "microsecond", 0, 999_999),
];

impl Edit {
    /// Whether it changes the date, and not the time.
    pub fn is_of_date(self) -> bool {
        matches!(self, Edit::Date(_) | Edit::Field(Unit::Year | Unit::Month | Unit::Day, _))
    }
}

/// A date and a time with edits made in order. A day past the month's end clamps, and the precision
/// grows where a fraction needs it.
pub fn edited(date: Date, time: Time, edits: &[Edit]) -> Result<(Date, Time)> {
    let of_date = |it: Date| [it.year, it.month, it.day].map(i64::from);
    let of_time = |it: Time| [it.hour, it.minute, it.second, it.micro].map(i64::from);
    let (mut fields, mut precision) = ([0; 7], time.precision);
    for edit in [Edit::Date(date), Edit::Time(time)].iter().chain(edits) {
        let mut set = |unit: Unit, value: i64| {
            let index = FIELDS.iter().position(|it| it.0 == unit).unwrap_or(6);
            let (_, name, least, most) = FIELDS[index];
            fields[index] = value;
            let message = || format!("{name}: must be from {least} to {most}, got: {value}");
            (least..=most)
                .contains(&value)
                .then_some(())
                .ok_or_else(|| Error::new(Kind::InvalidOption, message()))
        };
        match *edit {
            Edit::Date(date) => fields[..3].copy_from_slice(&of_date(date)),
            Edit::Time(time) => fields[3..].copy_from_slice(&of_time(time)),
            Edit::Field(unit, value) => set(unit, value)?,
            Edit::Fraction(micro, digits) => {
                set(Unit::Microsecond, micro)?;
                precision = digits.clamp(0, 6) as u8;
            }
        }
    }
    let (date, time) = clamped(fields);
    Ok((date, Time { precision: precision_for(time.micro.into(), precision), ..time }))
}

/// The date and the time of some fields, each clamped to its range.
pub fn clamped(fields: [i64; 7]) -> (Date, Time) {
    let [year, month, day, hour, minute, second, micro] =
        std::array::from_fn(|index| fields[index].clamp(FIELDS[index].2, FIELDS[index].3) as i32);
    let date = Date { year, month, day: day.min(days_in_month(year, month)) };
    (date, Time { hour, minute, second, micro, precision: 0 })
}
