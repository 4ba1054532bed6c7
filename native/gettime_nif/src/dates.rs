//! The NIFs of `Gettime.Dates`.

use crate::atoms::atom;
use crate::call::Call;
use crate::raw::Word;
use crate::register::{hot_nifs, nifs};
use crate::{decode, encode};
use gettime_core::arithmetic;
use gettime_core::civil::{Date, Time, Unit};
use gettime_core::error::{Error, Kind, Result};
use gettime_core::zone::{Target, Value, Zone, Zoned};

hot_nifs!(
    shift(value, amounts),
    boundary(value, unit, is_end),
    diff(a, b, unit),
    compare(a, b, unit)
);
nifs!(set(value, naive), iso_triplet(value), from_iso_triplet(triplet));

struct Operand<'z> {
    zoned: Zoned<'z>,
    target: Target,
}

/// A `Date`, `NaiveDateTime` or `DateTime`. The first two are placed in `default`.
#[inline(always)]
fn operand<'a, 'z>(call: &Call<'a, 'z>, value: Word<'a>, default: Zone<'z>) -> Result<Operand<'z>> {
    let parsed = decode::calendar(call.vm, value)?;
    let (zone, target) = match (parsed.time, parsed.offset) {
        (None, _) => (default, Target::Date),
        (_, None) => (default, Target::Naive),
        _ => (call.zone(decode::zone_name(call.vm, value).unwrap_or(value))?, Target::DateTime),
    };
    let (instant, precision) = parsed.resolve(|| Ok(zone), call.disambiguation())?;
    Ok(Operand { zoned: Zoned { instant, zone, precision }, target })
}

/// Two operands. A `Date` beside a `DateTime` is the start of that day in the other's zone.
#[inline(always)]
fn operands<'a, 'z>(
    call: &Call<'a, 'z>,
    a: Word<'a>,
    b: Word<'a>,
) -> Result<(Zoned<'z>, Zoned<'z>)> {
    let read = |pair, zone| operand(call, pair, zone);
    let (first, second) = (read(a, Zone::fixed(0))?, read(b, Zone::fixed(0))?);
    match (first.target, second.target) {
        (Target::Date, Target::DateTime) => Ok((read(a, second.zoned.zone)?.zoned, second.zoned)),
        (Target::DateTime, Target::Date) => Ok((first.zoned, read(b, first.zoned.zone)?.zoned)),
        (Target::Naive, Target::DateTime) | (Target::DateTime, Target::Naive) => {
            let message = "a NaiveDateTime and a DateTime cannot be compared; give the first a zone with Gettime.to_datetime/3";
            Err(Error::new(Kind::Conflict, message))
        }
        _ => Ok((first.zoned, second.zoned)),
    }
}

/// Runs `change` on a value, and encodes the result in the value's own type and zone spelling.
#[inline(always)]
fn update<'a, 'z>(
    call: &Call<'a, 'z>,
    value: Word<'a>,
    change: impl FnOnce(Zoned<'z>, Target) -> Result<Zoned<'z>>,
) -> Result<Word<'a>> {
    let Operand { zoned, target } = operand(call, value, Zone::fixed(0))?;
    let local = change(zoned, target)?.local()?;
    let result = match target {
        Target::Date => Value::Date(local.date),
        Target::Naive => Value::Naive(local.date, local.time),
        _ => Value::DateTime(local),
    };
    Ok(encode::value(call.vm, result, decode::zone_name(call.vm, value)))
}

fn shift<'a>(call: &Call<'a, '_>, value: Word<'a>, amounts: Word<'a>) -> Result<Word<'a>> {
    update(call, value, |zoned, target| {
        let shift = decode::shift(call.vm, amounts)?;
        if target == Target::Date && shift.has_elapsed_time() {
            return Err(Error::new(Kind::MissingTime, "a Date cannot be shifted by hours or less"));
        }
        shift.apply(zoned, call.disambiguation())
    })
}

fn boundary<'a>(
    call: &Call<'a, '_>,
    value: Word<'a>,
    unit: Word<'a>,
    is_end: Word<'a>,
) -> Result<Word<'a>> {
    update(call, value, |zoned, target| {
        let unit = decode::unit(unit).unwrap_or(Unit::Microsecond);
        let unit = if target == Target::Date { unit.max(Unit::Day) } else { unit };
        let find =
            if is_end == atom!("true") { arithmetic::end_of } else { arithmetic::beginning_of };
        Ok(arithmetic::truncate(find(zoned, unit, call.starts()?)?, zoned.precision))
    })
}

/// Gives a value the wall clock of `naive`.
fn set<'a>(call: &Call<'a, '_>, value: Word<'a>, naive: Word<'a>) -> Result<Word<'a>> {
    update(call, value, |zoned, _| {
        let wall = decode::calendar(call.vm, naive)?;
        let date = wall.date.unwrap_or(Date::EPOCH);
        arithmetic::set(zoned, date, wall.time.unwrap_or(Time::MIDNIGHT), call.disambiguation())
    })
}

fn diff<'a>(call: &Call<'a, '_>, a: Word<'a>, b: Word<'a>, unit: Word<'a>) -> Result<Word<'a>> {
    let (to, from) = operands(call, a, b)?;
    Ok(call.vm.encode(
        arithmetic::diff(to.instant, from, decode::unit(unit).unwrap_or(Unit::Microsecond))?.0,
    ))
}

/// -1, 0 or 1, by the units around the two values in the first one's zone.
fn compare<'a>(call: &Call<'a, '_>, a: Word<'a>, b: Word<'a>, unit: Word<'a>) -> Result<Word<'a>> {
    let ((first, second), unit, starts) =
        (operands(call, a, b)?, decode::unit(unit).unwrap_or(Unit::Microsecond), call.starts()?);
    let start =
        |instant| arithmetic::beginning_of(first.at(instant), unit, starts).map(|it| it.instant);
    Ok(call.vm.int(start(first.instant)?.cmp(&start(second.instant)?) as i32))
}

fn iso_triplet<'a>(call: &Call<'a, '_>, value: Word<'a>) -> Result<Word<'a>> {
    let date = decode::calendar(call.vm, value)?
        .date
        .ok_or_else(|| decode::unsupported("a date", call.vm, value))?;
    Ok(call.vm.encode((date.iso_week().0, date.iso_week().1, date.weekday())))
}

fn from_iso_triplet<'a>(call: &Call<'a, '_>, triplet: Word<'a>) -> Result<Word<'a>> {
    let (year, week, day) = decode::get(call.vm, triplet)?;
    Ok(encode::value(call.vm, Value::Date(Date::from_iso_week(year, week, day)?), None))
}
