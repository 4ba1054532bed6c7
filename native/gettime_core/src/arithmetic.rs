//! Calendar arithmetic in a zone. Days and longer units keep the wall clock, shorter ones are
//! elapsed time, and month ends clamp. A value without a zone is handled as if in UTC.

use crate::civil::{
    DAY, Date, Duration, Instant, Length, SECOND, Time, Unit, WHOLE, Wall, Workdays, precision_for,
};
use crate::error::{Error, Kind, Result};
use crate::zone::{Disambiguation, Occurrence, Zone, Zoned};

/// More years than lie between any two dates.
const MAX_YEARS: i128 = 20_001;

/// An amount to move by: first the months, then the days and the business days, then the elapsed time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shift {
    months: i64,
    days: i64,
    workdays: i64,
    nanos: i128,
}

/// Where weeks, quarters and years start.
#[derive(Clone, Copy, Debug)]
pub struct Starts {
    /// The first day of the week, Monday being 1.
    pub weekday: i32,
    /// The first month of the year.
    pub month: i32,
    /// The first month of the fiscal year, from which quarters and halves count.
    pub fiscal_month: i32,
}

impl Starts {
    /// Monday and January.
    pub const ISO: Starts = Starts { weekday: 1, month: 1, fiscal_month: 1 };

    /// A week from this day, in the calendar year.
    pub fn week_from(weekday: i32) -> Starts {
        Starts { weekday, ..Starts::ISO }
    }

    /// The same, where a year is the fiscal one.
    pub fn in_fiscal_year(self) -> Starts {
        Starts { month: self.fiscal_month, ..self }
    }
}

impl Shift {
    /// `count` whole units.
    #[inline]
    pub fn of(count: i64, unit: Unit) -> Result<Shift> {
        let size = i128::from(count) * i128::from(unit.nominal_micros());
        if size.abs() > MAX_YEARS * 366 * i128::from(DAY) {
            return Err(Error::out_of_range());
        }
        Ok(match unit.length() {
            Length::Micros(_) => Shift { nanos: size * 1000, ..Shift::default() },
            Length::Days(days) => Shift { days: count * days, ..Shift::default() },
            Length::Months(months) => Shift { months: count * months, ..Shift::default() },
        })
    }

    /// `amount` billionths of a unit. The fraction of a day is elapsed time.
    pub fn fractional(amount: i128, unit: Unit) -> Result<Shift> {
        let size = amount.saturating_mul(unit.nominal_micros().into()).saturating_abs();
        if size > MAX_YEARS * 366 * i128::from(DAY) * WHOLE {
            return Err(Error::out_of_range());
        }
        let nanos = |amount: i128, micros: i64| amount * i128::from(micros) / 1_000_000;
        Ok(match unit.length() {
            Length::Micros(micros) => Shift { nanos: nanos(amount, micros), ..Shift::default() },
            Length::Days(days) => {
                let total = amount * i128::from(days);
                Shift {
                    days: (total / WHOLE) as i64,
                    nanos: nanos(total % WHOLE, DAY),
                    ..Shift::default()
                }
            }
            Length::Months(months) => {
                let total = amount * i128::from(months);
                if total % WHOLE != 0 {
                    let message = "a fraction of a month has no fixed length; count in days";
                    return Err(Error::new(Kind::Unexpected, message));
                }
                Shift { months: (total / WHOLE) as i64, ..Shift::default() }
            }
        })
    }

    /// `count` days from Monday to Friday, unless [`Shift::counted_from`] is given other business days.
    pub fn workdays(count: i64) -> Result<Shift> {
        Shift::of(count, Unit::Day).map(|_| Shift { workdays: count, ..Shift::default() })
    }

    /// The same shift from a date, with its business days as plain days.
    #[inline]
    pub fn counted_from(
        self,
        date: impl FnOnce() -> Result<Date>,
        workdays: Workdays,
    ) -> Result<Shift> {
        if self.workdays == 0 {
            return Ok(self);
        }
        let start = Shift { workdays: 0, ..self }.move_date(date()?)?;
        let days = workdays.add(start, self.workdays)?.days() - start.days();
        Ok(Shift { days: self.days + days, workdays: 0, ..self })
    }

    /// Both shifts as one.
    pub fn plus(self, other: Shift) -> Shift {
        Shift {
            months: self.months.saturating_add(other.months),
            days: self.days.saturating_add(other.days),
            workdays: self.workdays.saturating_add(other.workdays),
            nanos: self.nanos.saturating_add(other.nanos),
        }
    }

    /// The same shift, the other way.
    pub fn negated(self) -> Shift {
        self.times(-1)
    }

    /// The same shift, so many times over.
    pub(crate) fn times(self, count: i64) -> Shift {
        Shift {
            months: self.months.saturating_mul(count),
            days: self.days.saturating_mul(count),
            workdays: self.workdays.saturating_mul(count),
            nanos: self.nanos.saturating_mul(count.into()),
        }
    }

    /// Whether it moves forward, and no part of it back.
    pub(crate) fn is_forward(self) -> bool {
        self.months.min(self.days).min(self.workdays) >= 0
            && self.nanos >= 0
            && self != Shift::default()
    }

    /// Its months, with twelve for each year.
    pub(crate) fn months(self) -> i64 {
        self.months
    }

    /// The unit at whose start it opens when it is aligned to the calendar, and its microseconds if
    /// it is an even part of a day's clock.
    pub(crate) fn grid(self) -> (Unit, Option<i64>) {
        match self {
            Shift { months: 0, days: 0, nanos, .. } if nanos <= i128::from(DAY) * 1000 => {
                (Unit::Day, Some((nanos / 1000).max(1) as i64))
            }
            Shift { months: 0, days, nanos: 0, .. } if days % 7 == 0 => (Unit::Week, None),
            Shift { months: 0, .. } => (Unit::Day, None),
            Shift { months, .. } if 12 % months == 0 || months % 12 == 0 => (Unit::Year, None),
            _ => (Unit::Month, None),
        }
    }

    /// Its months, days and whole seconds, unless it has more than those.
    pub(crate) fn whole_parts(self) -> Option<[i64; 3]> {
        let seconds = i64::try_from(self.nanos / 1_000_000_000).ok()?;
        (self.workdays == 0 && self.nanos % 1_000_000_000 == 0).then_some([
            self.months,
            self.days,
            seconds,
        ])
    }

    /// Whether it holds hours or shorter units.
    pub fn has_elapsed_time(self) -> bool {
        self.nanos != 0
    }

    /// Whether it holds days or longer units.
    pub fn moves_date(self) -> bool {
        self.months != 0 || self.days != 0 || self.workdays != 0
    }

    /// Moves a date by the months and days alone.
    pub fn move_date(self, date: Date) -> Result<Date> {
        let date = if self.months == 0 { date } else { date.add_months(self.months)? };
        let date = if self.days == 0 { date } else { date.add_days(self.days)? };
        if self.workdays == 0 { Ok(date) } else { Workdays::USUAL.add(date, self.workdays) }
    }

    /// Moves a value by the elapsed time alone, flooring to the microsecond.
    pub fn elapse<'z>(self, value: Zoned<'z>) -> Result<Zoned<'z>> {
        if self.nanos == 0 {
            return Ok(value);
        }
        let micros = i64::try_from(self.nanos.div_euclid(1000)).ok();
        let moved = micros.and_then(|micros| value.instant.0.checked_add(micros));
        let moved = value.at(Instant(moved.ok_or_else(Error::out_of_range)?));
        moved.wall().date()?;
        Ok(Zoned { precision: precision_for(moved.instant.0, value.precision), ..moved })
    }

    /// Moves a value by the whole shift.
    pub fn apply<'z>(self, value: Zoned<'z>, policy: Disambiguation) -> Result<Zoned<'z>> {
        // Without a change of date, the second occurrence of a wall time must stay the second.
        if !self.moves_date() {
            return self.elapse(value);
        }
        let (date, time) = value.wall().split(value.precision)?;
        self.elapse(value.at(value.zone.resolve(self.move_date(date)?.at(time), policy)?))
    }
}

/// The wall times at which the unit around `wall` starts and the next one starts.
pub fn unit_around(wall: Wall, unit: Unit, starts: Starts) -> Result<(Wall, Wall)> {
    let midnight = |date: Date| date.at(Time::MIDNIGHT).0;
    let (start, length) = match unit.length() {
        Length::Micros(micros) => (wall.0 - wall.0.rem_euclid(micros), micros),
        Length::Days(days) => {
            let date = wall.date()?;
            (midnight(date) - date.days_since(starts.weekday) % days * DAY, days * DAY)
        }
        Length::Months(months) => {
            let date = wall.date()?;
            let opening = if unit == Unit::Year { starts.month } else { starts.fiscal_month };
            let into = i64::from(date.month - opening).rem_euclid(months);
            let first = Date { day: 1, ..date }.add_months(-into)?;
            let last = Date { day: 31, ..first }.add_months(months - 1)?;
            (midnight(first), midnight(last) + DAY - midnight(first))
        }
    };
    Ok((Wall(start), Wall(start + length)))
}

/// The first instant of the unit around a value.
pub fn beginning_of<'z>(value: Zoned<'z>, unit: Unit, starts: Starts) -> Result<Zoned<'z>> {
    let walls = unit_around(value.wall(), unit, starts)?;
    Ok(value.at(if unit < Unit::Day {
        short_start(value, walls)
    } else {
        value.zone.first_at(walls.0)
    }))
}

/// The last microsecond of the unit around a value.
pub fn end_of<'z>(value: Zoned<'z>, unit: Unit, starts: Starts) -> Result<Zoned<'z>> {
    let walls = unit_around(value.wall(), unit, starts)?;
    let next =
        if unit < Unit::Day { short_end(value, walls) } else { last_at(value.zone, walls.1) };
    Ok(Zoned { instant: Instant(next.0 - 1), zone: value.zone, precision: 6 })
}

/// When a zone's clocks reach a wall time for the last time from before it.
fn last_at(zone: Zone, wall: Wall) -> Instant {
    match zone.occurrence(Wall(wall.0 - 1)) {
        Occurrence::Once(period) | Occurrence::Twice(_, period) => wall.to_instant(period.offset),
        Occurrence::Never(.., jump) => jump,
    }
}

/// A unit below a day lasts for as long as the clocks show it without a break. So an hour that is
/// repeated whole is two hours, and one that is repeated in part is one long hour.
fn short_start(value: Zoned, (start, next): (Wall, Wall)) -> Instant {
    let span = value.zone.span_at(value.instant.seconds());
    let (own, change) =
        (start.to_instant(span.period.offset), Instant(span.start.saturating_mul(SECOND)));
    if own >= change {
        return own;
    }
    let before = value.at(Instant(change.0 - 1));
    let is_unbroken = (start.0..next.0).contains(&before.wall().0);
    if is_unbroken { short_start(before, (start, next)) } else { change }
}

fn short_end(value: Zoned, (start, next): (Wall, Wall)) -> Instant {
    let span = value.zone.span_at(value.instant.seconds());
    let (own, change) =
        (next.to_instant(span.period.offset), Instant(span.end.saturating_mul(SECOND)));
    if own < change {
        return own;
    }
    let is_unbroken = (start.0 + 1..next.0).contains(&value.at(change).wall().0);
    if is_unbroken { short_end(value.at(change), (start, next)) } else { change }
}

/// The first instant of the unit that holds a value, and the first after it.
pub(crate) fn bounds_of<'z>(
    value: Zoned<'z>,
    unit: Unit,
    starts: Starts,
) -> Result<[Zoned<'z>; 2]> {
    if unit >= Unit::Day {
        return bounds_of_day(value.latest_wall().date()?, value.zone, unit, starts);
    }
    let from = beginning_of(value, unit, starts)?;
    let from = Zoned { precision: precision_for(from.instant.0, 0), ..from };
    Ok([from, just_after(end_of(value, unit, starts)?)])
}

/// The same for a day or a longer unit that holds a date. Each ends as the next starts, so a day
/// that the zone left out is empty, and a repeated hour before midnight belongs to the new day.
pub(crate) fn bounds_of_day(
    date: Date,
    zone: Zone<'_>,
    unit: Unit,
    starts: Starts,
) -> Result<[Zoned<'_>; 2]> {
    let (start, next) = unit_around(date.at(Time::MIDNIGHT), unit, starts)?;
    Ok([start, next].map(|wall| Zoned { instant: zone.first_at(wall), zone, precision: 0 }))
}

/// The instant that follows a unit's last microsecond.
pub(crate) fn just_after(last: Zoned<'_>) -> Zoned<'_> {
    let instant = Instant(last.instant.0 + 1);
    Zoned { instant, zone: last.zone, precision: precision_for(instant.0, 0) }
}

/// Cuts a value down to a precision.
pub fn truncate(value: Zoned<'_>, precision: u8) -> Zoned<'_> {
    let step = SECOND / 10_i64.pow(precision.min(6).into());
    let instant = Instant(value.instant.0 - value.instant.0.rem_euclid(step));
    Zoned { instant, zone: value.zone, precision }
}

/// The most whole units by which `from` can be shifted towards `to` without passing it.
/// Also gives the instant that they reach.
#[inline]
pub fn diff(to: Instant, from: Zoned, unit: Unit) -> Result<(i64, Instant)> {
    if let Length::Micros(micros) = unit.length() {
        let count = (to.0 - from.instant.0) / micros;
        return Ok((count, Instant(from.instant.0 + count * micros)));
    }
    let (end, (start, time)) = (from.at(to).wall().date()?, from.wall().split(0)?);
    let mut count = match unit.length() {
        Length::Months(months) => i64::from((end.months() - start.months()) as i32 / months as i32),
        _ => (end.days() - start.days()) / if unit == Unit::Week { 7 } else { 1 },
    };
    // Where clocks fall back over midnight, the later instant can have the earlier date.
    while count != 0 && count.signum() == (to.0 - from.instant.0).signum() {
        let wall = Shift::of(count, unit)?.move_date(start)?.at(time);
        let reached = from.zone.resolve(wall, Disambiguation::Compatible)?;
        if reached.cmp(&to) != count.cmp(&0) {
            return Ok((count, reached));
        }
        count -= count.signum();
    }
    Ok((0, from.instant))
}

/// Like [`diff`], in business days.
pub fn diff_workdays(to: Instant, from: Zoned, workdays: Workdays) -> Result<i64> {
    let (start, days) = (from.wall().date()?, diff(to, from, Unit::Day)?.0);
    Ok(workdays.count(start, start.add_days(days)?))
}

/// The duration by which `from` is shifted to `to`, in units up to `largest`. It has weeks only if
/// they are the largest.
pub fn between(from: Zoned, to: Instant, largest: Unit) -> Result<Duration> {
    let months = if largest >= Unit::Month { diff(to, from, Unit::Month)?.0 } else { 0 };
    let reach = |days| {
        Shift { months, days, ..Shift::default() }
            .apply(from, Disambiguation::Compatible)
            .map(|it| it.instant)
    };
    let (sign, mut days) = (to.cmp(&from.instant) as i64, 0);
    if largest >= Unit::Day {
        days = from.at(to).wall().date()?.days() - from.wall().date()?.add_months(months)?.days();
        while days.signum() == sign && days != 0 && reach(days)?.cmp(&to) as i64 == sign {
            days -= sign;
        }
        // Where clocks fall back over midnight, the later instant can have the earlier date.
        days *= i64::from(days.signum() == sign);
    }
    let mut rest = to.0 - reach(days)?.0;
    let [hours, minutes, seconds] = [Unit::Hour, Unit::Minute, Unit::Second].map(|unit| {
        let count = if unit <= largest { rest / unit.nominal_micros() } else { 0 };
        rest -= count * unit.nominal_micros();
        count
    });
    let years = if largest == Unit::Year { months / 12 } else { 0 };
    let weeks = if largest == Unit::Week { days / 7 } else { 0 };
    Ok(Duration {
        counts: [
            years,
            months - 12 * years,
            weeks,
            days - 7 * weeks,
            hours,
            minutes,
            seconds,
            rest,
        ],
    })
}

/// The value with another date and time, keeping its offset where the clocks show them twice.
pub fn set<'z>(
    value: Zoned<'z>,
    date: Date,
    time: Time,
    policy: Disambiguation,
) -> Result<Zoned<'z>> {
    let wall = date.at(time);
    let offset = value.zone.period_at(value.instant).offset;
    let keeps = policy == Disambiguation::Compatible
        && value.wall().date()? == date
        && value.zone.occurrence(wall).offsets().any(|other| other == offset);
    let instant = if keeps { wall.to_instant(offset) } else { value.zone.resolve(wall, policy)? };
    Ok(Zoned { instant, zone: value.zone, precision: time.precision })
}

/// Whether a value is its day's first instant, which is not always at midnight.
pub(crate) fn opens_day(value: Zoned) -> Result<bool> {
    Ok(beginning_of(value, Unit::Day, Starts::ISO)?.instant == value.instant)
}
