//! Calendar values of any type, as the operands of arithmetic.
//!
//! A value without a zone is handled as if in UTC until it meets one, and a `Time` is on
//! 1 January 1970.

use crate::arithmetic::{self, Shift, Starts};
use crate::civil::{Date, Duration, Edit, Time, Unit, Workdays, edited};
use crate::context::Context;
use crate::error::{Error, Kind, Result};
use crate::zone::{Disambiguation, Parsed, Target, Value, Zone, Zoned};
use std::cmp::Ordering;

/// A value and its type.
#[derive(Clone, Copy)]
pub struct Operand<'z> {
    zoned: Zoned<'z>,
    target: Target,
}

/// Whose calendar counts, and where a naive value is.
#[derive(Clone, Copy)]
pub struct Calendar<'a, 'z> {
    /// The zone that the caller named.
    pub zone: Option<Zone<'z>>,
    /// The zone of naive values, which may take a config lookup.
    pub db_zone: &'a dyn Fn() -> Result<Zone<'z>>,
    /// The policy for gaps and overlaps.
    pub disambiguation: Disambiguation,
}

/// Two operands on one timeline.
pub struct Pair<'z> {
    first: Zoned<'z>,
    second: Zoned<'z>,
    /// Whether they are in two zones, neither of which is UTC.
    has_two_calendars: bool,
}

impl<'z> Operand<'z> {
    /// A value's parts. One with an offset is in its zone, or else at that offset.
    #[inline(always)]
    pub fn new(Parsed { date, time, offset, zone }: Parsed<'z>) -> Self {
        let target = match (date, time, offset) {
            (_, None, _) => Target::Date,
            (None, ..) => Target::Time,
            (.., None) => Target::Naive,
            _ => Target::DateTime,
        };
        let (time, offset) = (time.unwrap_or(Time::MIDNIGHT), offset.unwrap_or(0));
        let instant = date.unwrap_or(Date::EPOCH).at(time).to_instant(offset);
        let zone = zone.unwrap_or(Zone::fixed(offset));
        Operand { zoned: Zoned { instant, zone, precision: time.precision }, target }
    }

    /// An instant.
    pub fn of_instant(zoned: Zoned<'z>) -> Self {
        Operand { zoned, target: Target::DateTime }
    }

    /// The value that a text names, of the type that `Gettime.parse/2` would return.
    pub fn of_text(parsed: Parsed<'z>, context: &Context<'z>) -> Result<Self> {
        let Some(zone) = parsed.zone.or(parsed.offset.map(|_| Zone::fixed(0))) else {
            return Ok(Operand::new(parsed));
        };
        let (instant, precision) = parsed.resolve(|| Ok(zone), context.disambiguation)?;
        Ok(Operand::of_instant(Zoned { instant, zone, precision }))
    }

    /// Its own zone, unless that is UTC or it has none.
    fn local_zone(self) -> Option<Zone<'z>> {
        Some(self.zoned.zone).filter(|it| !it.is_utc())
    }

    #[inline(always)]
    fn value(self) -> Result<Value<'z>> {
        let local = self.zoned.local()?;
        Ok(match self.target {
            Target::Date => Value::Date(local.date),
            Target::Time => Value::Time(local.time),
            Target::Naive => Value::Naive(local.date, local.time),
            _ => Value::DateTime(local),
        })
    }
}

impl<'z> Calendar<'_, 'z> {
    /// The instant of a value that is more than a date or a time.
    fn instant(self, operand: Operand<'z>) -> Result<Option<Zoned<'z>>> {
        let Operand { zoned, target } = operand;
        if target != Target::Naive {
            return Ok((target == Target::DateTime).then_some(zoned));
        }
        let zone = (self.db_zone)()?;
        let instant = zone.resolve(zoned.wall(), self.disambiguation)?;
        Ok(Some(Zoned { instant, zone, ..zoned }))
    }

    /// A value in the zone whose calendar counts, and its own zone.
    #[inline(always)]
    fn counted(self, operand: Operand<'z>) -> Result<(Zoned<'z>, Zone<'z>)> {
        if let Some(zone) = self.zone
            && let Some(own) = self.instant(operand)?
        {
            return Ok((Zoned { zone, ..own }, own.zone));
        }
        Ok((operand.zoned, operand.zoned.zone))
    }

    /// Runs `change` in the zone whose calendar counts. The result has the value's own type and zone.
    #[inline(always)]
    fn update(
        self,
        operand: Operand<'z>,
        change: impl FnOnce(Zoned<'z>) -> Result<Zoned<'z>>,
    ) -> Result<Value<'z>> {
        let (zoned, zone) = self.counted(operand)?;
        Operand { zoned: Zoned { zone, ..change(zoned)? }, ..operand }.value()
    }

    /// A value's date in the zone whose calendar counts.
    pub fn date(self, operand: Operand<'z>) -> Result<Date> {
        if operand.target == Target::Time {
            return Err(Error::new(Kind::MissingDate, "expected a value with a date, got a Time"));
        }
        self.counted(operand)?.0.wall().date()
    }

    /// A value, moved by a shift.
    #[inline(always)]
    pub fn shift(
        self,
        operand: Operand<'z>,
        shift: Shift,
        workdays: Workdays,
    ) -> Result<Value<'z>> {
        if operand.target == Target::Date && shift.has_elapsed_time() {
            return Err(Error::new(Kind::MissingTime, "a Date cannot be shifted by hours or less"));
        }
        if operand.target == Target::Time && shift.moves_date() {
            return Err(Error::new(Kind::MissingDate, "a Time cannot be shifted by days or more"));
        }
        self.update(operand, |zoned| {
            shift.counted_from(|| zoned.wall().date(), workdays)?.apply(zoned, self.disambiguation)
        })
    }

    /// The first or the last instant of the unit around a value, at the value's precision.
    #[inline(always)]
    pub fn boundary(
        self,
        operand: Operand<'z>,
        (unit, starts): (Unit, Starts),
        is_end: bool,
    ) -> Result<Value<'z>> {
        let unit = if operand.target == Target::Date { unit.max(Unit::Day) } else { unit };
        let find = if is_end { arithmetic::end_of } else { arithmetic::beginning_of };
        self.update(operand, |it| Ok(arithmetic::truncate(find(it, unit, starts)?, it.precision)))
    }

    /// A value with parts of its wall clock replaced.
    pub fn set(self, operand: Operand<'z>, edits: &[Edit]) -> Result<Value<'z>> {
        let lacking = |edit: &Edit| if edit.is_of_date() { Target::Time } else { Target::Date };
        if edits.iter().any(|it| lacking(it) == operand.target) {
            let message = "cannot set a time of day in a Date, or a date in a Time";
            return Err(Error::new(Kind::Conflict, message));
        }
        self.update(operand, |zoned| {
            let (date, time) = zoned.wall().split(zoned.precision)?;
            let (date, time) = edited(date, time, edits)?;
            arithmetic::set(zoned, date, time, self.disambiguation)
        })
    }

    /// Two operands in the zone whose calendar counts. UTC yields to the other's zone, and a `Date`
    /// is the start of its day there.
    #[inline(always)]
    pub fn pair(self, a: Operand<'z>, b: Operand<'z>) -> Result<Pair<'z>> {
        let has = |target| a.target == target || b.target == target;
        if has(Target::Time) && a.target != b.target {
            let message = "expected two Times or two values with dates, got one of each";
            return Err(Error::new(Kind::Conflict, message));
        }
        if has(Target::Time) || self.zone.is_none() && !has(Target::DateTime) {
            return Ok(Pair { first: a.zoned, second: b.zoned, has_two_calendars: false });
        }
        let (zone, has_two_calendars) = match (self.zone, a.local_zone(), b.local_zone()) {
            // The earlier value's zone, so that the order of the two makes no difference.
            (None, Some(own), Some(other)) => {
                (if a.zoned.instant <= b.zoned.instant { own } else { other }, !own.is_same(other))
            }
            (named, own, other) => (named.or(own).or(other).unwrap_or(Zone::fixed(0)), false),
        };
        let placed = |operand: Operand<'z>| match self.instant(operand)? {
            Some(zoned) => Ok(Zoned { zone, ..zoned }),
            None => operand.zoned.wall().date().map(|date| Zoned::start_of(date, zone)),
        };
        Ok(Pair { first: placed(a)?, second: placed(b)?, has_two_calendars })
    }
}

impl Pair<'_> {
    /// An error if a unit depends on a calendar, and there are two.
    #[inline(always)]
    fn check(&self, unit: Unit) -> Result<()> {
        let message = "the two values are in different zones, whose days differ; \
                       pass timezone: to say whose calendar counts";
        match self.has_two_calendars && unit >= Unit::Day {
            true => Err(Error::new(Kind::Conflict, message)),
            false => Ok(()),
        }
    }

    /// The first minus the second, in whole units.
    #[inline(always)]
    pub fn diff(&self, unit: Unit) -> Result<i64> {
        self.check(unit)?;
        Ok(arithmetic::diff(self.first.instant, self.second, unit)?.0)
    }

    /// The same in business days.
    pub fn diff_workdays(&self, workdays: Workdays) -> Result<i64> {
        self.check(Unit::Day)?;
        arithmetic::diff_workdays(self.first.instant, self.second, workdays)
    }

    /// The order of the units around the two.
    #[inline(always)]
    pub fn compare(&self, unit: Unit, starts: Starts) -> Result<Ordering> {
        self.check(unit)?;
        let start = |value| arithmetic::beginning_of(value, unit, starts).map(|it| it.instant);
        Ok(start(self.first)?.cmp(&start(self.second)?))
    }

    /// The duration from the first to the second. One that is shorter than a day needs no calendar.
    pub fn between(&self, largest: Unit) -> Result<Duration> {
        let duration = arithmetic::between(self.first, self.second.instant, largest)?;
        self.check(if duration.counts[..4] == [0; 4] { Unit::Hour } else { Unit::Day })?;
        Ok(duration)
    }
}
