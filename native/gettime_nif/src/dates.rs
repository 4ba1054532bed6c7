//! The NIFs of `Gettime.Dates`. A value crosses as `{value, its zone's name or nil}`.

use crate::atoms::atoms;
use crate::call::{Call, nif};
use crate::raw::Word;
use crate::{decode, encode};
use gettime_core::arithmetic;
use gettime_core::civil::{Date, Time, Unit};
use gettime_core::error::{Error, Kind, Result};
use gettime_core::zone::{Target, Value, Zone, Zoned};

struct Operand<'a> {
    zoned: Zoned<'a>,
    target: Target,
    zone_name: Word<'a>,
}

/// A `Date`, `NaiveDateTime` or `DateTime`. The first two are placed in `default`.
#[inline(always)]
fn operand<'a>(call: &Call<'a, '_>, pair: Word<'a>, default: Zone<'a>) -> Result<Operand<'a>> {
    let [value, zone_name] = call.vm.tuple_of(pair).ok_or_else(decode::unsupported)?;
    let parsed = decode::prepared(call.vm, value)?;
    let (zone, target) = match (parsed.date, parsed.time, parsed.offset) {
        (None, ..) => return Err(decode::unsupported()),
        (_, None, _) => (default, Target::Date),
        (_, _, None) => (default, Target::Naive),
        _ => (decode::zone(call.vm, zone_name, call.zones)?, Target::DateTime),
    };
    let (instant, precision) = parsed.resolve(|| Ok(zone), call.options.disambiguation)?;
    Ok(Operand { zoned: Zoned { instant, zone, precision }, target, zone_name })
}

/// Two operands. A `Date` beside a `DateTime` is the start of that day in the other's zone.
fn operands<'a>(call: &Call<'a, '_>, a: Word<'a>, b: Word<'a>) -> Result<(Zoned<'a>, Zoned<'a>)> {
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
fn update<'a>(
    call: &Call<'a, '_>,
    value: Word<'a>,
    change: impl FnOnce(Zoned<'a>, Target) -> Result<Zoned<'a>>,
) -> Result<Word<'a>> {
    let Operand { zoned, target, zone_name } = operand(call, value, Zone::fixed(0))?;
    let local = change(zoned, target)?.local()?;
    let value = match target {
        Target::Date => Value::Date(local.date),
        Target::Naive => Value::Naive(local.date, local.time),
        _ => Value::DateTime(local),
    };
    Ok(encode::value(call.vm, value, Some(zone_name)))
}

fn shift<'a>(call: &Call<'a, '_>, [value, amounts]: [Word<'a>; 2]) -> Result<Word<'a>> {
    update(call, value, |zoned, target| {
        let shift = decode::shift(call.vm, amounts)?;
        if target == Target::Date && shift.has_elapsed_time() {
            return Err(Error::new(Kind::MissingTime, "a Date cannot be shifted by hours or less"));
        }
        shift.apply(zoned, call.options.disambiguation)
    })
}

nif!(shift / 2);

fn boundary<'a>(call: &Call<'a, '_>, [value, unit, is_end]: [Word<'a>; 3]) -> Result<Word<'a>> {
    update(call, value, |zoned, target| {
        let unit = decode::unit(unit)?;
        let unit = if target == Target::Date { unit.max(Unit::Day) } else { unit };
        let find = if is_end == atoms().true_.into() {
            arithmetic::end_of
        } else {
            arithmetic::beginning_of
        };
        Ok(arithmetic::truncate(find(zoned, unit, call.starts())?, zoned.precision))
    })
}

nif!(boundary / 3);

/// Gives a value the wall clock of `naive`.
fn set<'a>(call: &Call<'a, '_>, [value, naive]: [Word<'a>; 2]) -> Result<Word<'a>> {
    update(call, value, |zoned, _| {
        let wall = decode::calendar(call.vm, naive)?;
        let date = wall.date.ok_or_else(decode::unsupported)?;
        arithmetic::set(
            zoned,
            date,
            wall.time.unwrap_or(Time::MIDNIGHT),
            call.options.disambiguation,
        )
    })
}

nif!(set / 2);

fn diff<'a>(call: &Call<'a, '_>, [a, b, unit]: [Word<'a>; 3]) -> Result<Word<'a>> {
    let (to, from) = operands(call, a, b)?;
    Ok(call.vm.encode(arithmetic::diff(to.instant, from, decode::unit(unit)?)?.0))
}

nif!(diff / 3);

/// -1, 0 or 1, by the units around the two values in the first one's zone.
fn compare<'a>(call: &Call<'a, '_>, [a, b, unit]: [Word<'a>; 3]) -> Result<Word<'a>> {
    let ((first, second), unit, starts) =
        (operands(call, a, b)?, decode::unit(unit)?, call.starts());
    let start =
        |instant| arithmetic::beginning_of(first.at(instant), unit, starts).map(|it| it.instant);
    Ok(call.vm.int(start(first.instant)?.cmp(&start(second.instant)?) as i32))
}

nif!(compare / 3);

fn iso_triplet<'a>(call: &Call<'a, '_>, [value]: [Word<'a>; 1]) -> Result<Word<'a>> {
    let date = decode::calendar(call.vm, value)?.date.ok_or_else(decode::unsupported)?;
    Ok(call.vm.encode((date.iso_week().0, date.iso_week().1, date.weekday())))
}

nif!(iso_triplet / 1);

fn from_iso_triplet<'a>(call: &Call<'a, '_>, [triplet]: [Word<'a>; 1]) -> Result<Word<'a>> {
    let (year, week, day) = decode::get(call.vm, triplet)?;
    Ok(encode::value(call.vm, Value::Date(Date::from_iso_week(year, week, day)?), None))
}

nif!(from_iso_triplet / 1);
