//! Chooses the unit and count for "5 days ago".

use crate::arithmetic::{Shift, Starts, diff, unit_around};
use crate::civil::{DAY, Instant};
use crate::error::Result;
use crate::settings::{Disambiguation, Settings};
use crate::unit::{Length, Unit};
use crate::zoned::Zoned;

/// Each unit, with the count at which the next one takes over.
const THRESHOLDS: [(Unit, i64); 6] = [
    (Unit::Second, 60),
    (Unit::Minute, 60),
    (Unit::Hour, 24),
    (Unit::Day, 7),
    (Unit::Week, 5),
    (Unit::Month, 12),
];

/// Appends how far `then` is from the present, in the locale's words.
pub fn print(then: Instant, settings: &Settings, out: &mut Vec<u8>) -> Result<()> {
    let now = settings.now()?;
    now.at(then).wall().date()?;
    let count_in = |unit| match settings.by_calendar && unit >= Unit::Day {
        true => boundaries(then, now, unit, Starts::of(settings)),
        false => nearest(then, now, unit),
    };
    let (unit, count) = match settings.forced_unit {
        Some(unit) => (unit, count_in(unit)?),
        None if settings.by_calendar => choose_by_calendar(then, now, count_in)?,
        None => choose(then, now)?,
    };
    let is_now = count == 0 && settings.forced_unit.is_none();
    let uses_words = is_now || settings.by_calendar && unit >= Unit::Day;
    let count = (count.unsigned_abs(), then < now.instant);
    settings.locale_or_english()?.print_relative(count, unit, settings.width, uses_words, out)
}

fn choose(then: Instant, now: Zoned) -> Result<(Unit, i64)> {
    let distance = (then.0 - now.instant.0).abs();
    for (unit, limit) in THRESHOLDS {
        // Counting in the calendar is dear, so units that are plainly too small are passed over.
        if distance > (limit + 1) * unit.nominal_micros() {
            continue;
        }
        if unit == Unit::Week && distance >= 28 * DAY && diff(then, now, Unit::Month)? != 0 {
            continue;
        }
        let count = nearest(then, now, unit)?;
        if count.abs() < limit {
            return Ok((unit, count));
        }
    }
    Ok((Unit::Year, nearest(then, now, Unit::Year)?))
}

fn choose_by_calendar(
    then: Instant,
    now: Zoned,
    count_in: impl Fn(Unit) -> Result<i64>,
) -> Result<(Unit, i64)> {
    if count_in(Unit::Day)? == 0 {
        let (unit, count) = choose(then, now)?;
        return if unit < Unit::Day {
            Ok((unit, count))
        } else {
            Ok((Unit::Hour, count_in(Unit::Hour)?))
        };
    }
    for &(unit, limit) in &THRESHOLDS[3..] {
        let count = count_in(unit)?;
        // Five weeks can be touched within one month, and "this month" would say too little.
        if count.abs() < limit || unit == Unit::Week && count_in(Unit::Month)? == 0 {
            return Ok((unit, count));
        }
    }
    Ok((Unit::Year, count_in(Unit::Year)?))
}

/// The count of units from `now` to `then`, rounded to the nearest and halves away from zero.
fn nearest(then: Instant, now: Zoned, unit: Unit) -> Result<i64> {
    let sign = (then.0 - now.instant.0).signum();
    let whole = diff(then, now, unit)?;
    let reached = match unit.length() {
        Length::Micros(micros) => now.instant.0 + whole * micros,
        _ => Shift::of(whole, unit)?.apply(now, Disambiguation::Compatible)?.instant.0,
    };
    Ok(whole + sign * i64::from(2 * (then.0 - reached).abs() >= unit.nominal_micros()))
}

/// How many of the unit's calendar boundaries lie between `now` and `then`.
fn boundaries(then: Instant, now: Zoned, unit: Unit, starts: Starts) -> Result<i64> {
    let first_day = |value: Zoned| unit_around(value.wall(), unit, starts)?.0.date();
    let (to, from) = (first_day(now.at(then))?, first_day(now)?);
    Ok(match unit.length() {
        Length::Months(months) => (to.months() - from.months()) / months,
        _ => (to.days() - from.days()) * DAY / unit.nominal_micros(),
    })
}
