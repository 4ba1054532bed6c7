//! Chooses the unit and count for "5 days ago".

use crate::arithmetic::{Starts, bounds_of, unit_around};
use crate::civil::{DAY, Instant, Length, Unit, Wall};
use crate::error::Result;
use crate::locale::{Locale, Width};
use crate::zone::Zoned;

/// Microseconds from 1970 within which every zone shows a date of the calendar.
const SURELY_IN_RANGE: i64 = 8000 * 365 * DAY;

/// A 4,800th of the 400 years after which the calendar repeats.
const MEAN_MONTH: i64 = 146_097 * DAY / 4800;
/// Any run of calendar months, with its clamped day and its clock changes, is within this of its mean.
const MAX_DRIFT: i64 = 8 * DAY;

/// Each unit, with the count at which the next one takes over.
const THRESHOLDS: [(Unit, i64); 6] = [
    (Unit::Second, 60),
    (Unit::Minute, 60),
    (Unit::Hour, 24),
    (Unit::Day, 7),
    (Unit::Week, 5),
    (Unit::Month, 12),
];

/// How to count and word the distance.
#[derive(Clone, Copy)]
pub struct Options {
    /// The unit that must be used.
    pub unit: Option<Unit>,
    /// How far the unit is abbreviated.
    pub width: Width,
    /// Whether to count by the calendar and say "yesterday".
    pub by_calendar: bool,
    /// Whether to count only whole units.
    pub rounds_down: bool,
    /// The first day of the week, Monday being 1.
    pub week_start: i32,
}

/// Appends how far `then` is from `now`. With `is_date` it is a whole day, which starts at `then`.
#[inline(always)]
pub fn print(
    (then, is_date): (Instant, bool),
    mut now: Zoned,
    options: Options,
    locale: &Locale,
    out: &mut Vec<u8>,
) -> Result<()> {
    if then.0.abs() > SURELY_IN_RANGE {
        now.at(then).wall().date()?;
    }
    let counts_days = is_date && options.unit.is_none_or(|unit| unit >= Unit::Day);
    if counts_days {
        now = bounds_of(now, Unit::Day, Starts::ISO)?[0];
    }
    let elapsed_in = |unit| match options.rounds_down {
        true => whole(then, &now, unit),
        false => nearest(then, &now, unit),
    };
    let count_in = |unit| match options.by_calendar && unit >= Unit::Day {
        true => boundaries(then, now, unit, Starts::week_from(options.week_start)),
        false => elapsed_in(unit),
    };
    let (unit, count) = match options.unit {
        Some(unit) => (unit, count_in(unit)?),
        // A day may have 23 hours.
        None if counts_days && count_in(Unit::Day)?.abs() <= 1 => (Unit::Day, count_in(Unit::Day)?),
        None if options.by_calendar => {
            choose_by_calendar(|| choose(then, &now, elapsed_in), count_in)?
        }
        None => choose(then, &now, elapsed_in)?,
    };
    let is_now = count == 0 && options.unit.is_none();
    let uses_words = is_now || options.by_calendar && unit >= Unit::Day;
    let is_past = then < now.instant && !(uses_words && count == 0);
    locale.print_relative((count.unsigned_abs(), is_past), unit, options.width, uses_words, out)
}

#[inline(always)]
fn choose(
    then: Instant,
    now: &Zoned,
    count_in: impl Fn(Unit) -> Result<i64>,
) -> Result<(Unit, i64)> {
    let distance = (then.0 - now.instant.0).abs();
    if distance > 400 * DAY {
        return Ok((Unit::Year, count_in(Unit::Year)?));
    }
    // Counting in the calendar is expensive, so units that are plainly too small are passed over.
    let is_too_small =
        |(unit, limit): &&(Unit, i64)| distance > (limit + 1) * unit.nominal_micros();
    for &(unit, limit) in &THRESHOLDS[THRESHOLDS.iter().filter(is_too_small).count()..] {
        if unit == Unit::Week && distance >= 27 * DAY && whole(then, now, Unit::Month)? != 0 {
            continue;
        }
        let count = count_in(unit)?;
        // A day of 25 hours is not over after 24.
        if count == 0 && unit == Unit::Day {
            return Ok((Unit::Hour, count_in(Unit::Hour)?));
        }
        if count.abs() < limit {
            return Ok((unit, count));
        }
    }
    Ok((Unit::Year, count_in(Unit::Year)?))
}

fn choose_by_calendar(
    by_elapsed: impl Fn() -> Result<(Unit, i64)>,
    count_in: impl Fn(Unit) -> Result<i64>,
) -> Result<(Unit, i64)> {
    if count_in(Unit::Day)? == 0 {
        let (unit, count) = by_elapsed()?;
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
#[inline(always)]
fn nearest(then: Instant, now: &Zoned, unit: Unit) -> Result<i64> {
    let sign = (then.0 - now.instant.0).signum();
    if let Length::Months(months) = unit.length() {
        // Only near the halfway mark does it matter how long these very months are.
        let (distance, mean) = ((then.0 - now.instant.0).abs(), months * MEAN_MONTH);
        let past_half = distance % mean - unit.nominal_micros() / 2;
        if past_half.abs() > MAX_DRIFT {
            return Ok(sign * (distance / mean + i64::from(past_half > 0)));
        }
    }
    let (distance, half) = ((then.0 - now.instant.0).abs(), unit.nominal_micros() / 2);
    if distance < half {
        return Ok(0);
    }
    Ok(whole(Instant(then.0 - sign * half), now, unit)? + sign)
}

/// The whole units from `now` to `then`. Unlike a shift it clamps no month's end and repeats no
/// hour, so the count never falls as the two times move apart.
#[inline(always)]
fn whole(then: Instant, now: &Zoned, unit: Unit) -> Result<i64> {
    let walls = || [now.at(then), *now].map(Zoned::latest_wall);
    Ok(match unit.length() {
        Length::Micros(micros) => (then.0 - now.instant.0) / micros,
        Length::Days(days) => {
            let [to, from] = walls();
            (to.0 - from.0) / (days * DAY)
        }
        Length::Months(months) => {
            // With 31 days for each month, a month is over when its day and time have come round.
            let place = |wall: Wall| {
                let date = wall.date()?;
                Ok((31 * date.months() + i64::from(date.day)) * DAY + wall.0.rem_euclid(DAY))
            };
            let [to, from]: [Result<i64>; 2] = walls().map(place);
            (to? - from?) / (31 * months * DAY)
        }
    })
}

/// How many of the unit's calendar boundaries lie between `now` and `then`.
fn boundaries(then: Instant, now: Zoned, unit: Unit, starts: Starts) -> Result<i64> {
    let first_day = |value: Zoned| unit_around(value.latest_wall(), unit, starts)?.0.date();
    let (to, from) = (first_day(now.at(then))?, first_day(now)?);
    Ok(match unit.length() {
        Length::Months(months) => (to.months() - from.months()) / months,
        _ => (to.days() - from.days()) * DAY / unit.nominal_micros(),
    })
}
