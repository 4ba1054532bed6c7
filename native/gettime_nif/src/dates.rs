//! The NIFs of `Gettime.Dates`.

use crate::atoms::{atom, key};
use crate::call::Call;
use crate::raw::Word;
use crate::register::{hot_nifs, nifs};
use crate::{decode, encode};
use gettime_core::arithmetic;
use gettime_core::civil::{Date, Time, Unit};
use gettime_core::error::{Error, Kind, Result};
use gettime_core::zone::{Local, Parsed, Target, Value, Zone, Zoned};

hot_nifs!(
    shift(value, amounts),
    boundary(value, unit, is_end),
    diff(a, b, unit),
    compare(a, b, unit)
);
nifs!(
    wall(value),
    set(value, naive),
    between(from, until),
    iso_triplet(value),
    from_iso_triplet(triplet)
);

/// A value in a zone. One that has no zone of its own is in UTC until it needs one, and a `Time`
/// is on 1 January 1970.
#[derive(Clone, Copy)]
struct Operand<'z> {
    zoned: Zoned<'z>,
    target: Target,
}

impl<'z> Operand<'z> {
    #[inline(always)]
    fn new<'a>(call: &Call<'a, 'z>, value: Word<'a>) -> Result<Self> {
        let Parsed { date, time, offset, .. } = decode::calendar(call.vm, value)?;
        let (zone, target) = match (date, time, offset) {
            (_, None, _) => (Zone::fixed(0), Target::Date),
            (None, ..) => (Zone::fixed(0), Target::Time),
            (.., None) => (Zone::fixed(0), Target::Naive),
            _ => (call.zone(decode::zone_name(call.vm, value).unwrap_or(value))?, Target::DateTime),
        };
        let time = time.unwrap_or(Time::MIDNIGHT);
        let instant = date.unwrap_or(Date::EPOCH).at(time).to_instant(offset.unwrap_or(0));
        Ok(Operand { zoned: Zoned { instant, zone, precision: time.precision }, target })
    }

    /// The same wall clock in a zone.
    fn placed(self, zone: Zone<'z>, call: &Call) -> Result<Zoned<'z>> {
        let instant = zone.resolve(self.zoned.wall(), call.disambiguation())?;
        Ok(Zoned { instant, zone, ..self.zoned })
    }

    /// Its instant, if it is more than a date or a time. A naive value is in the database zone.
    fn instant(self, call: &Call<'_, 'z>) -> Result<Option<Zoned<'z>>> {
        Ok(match self.target {
            Target::DateTime => Some(self.zoned),
            Target::Naive => Some(self.placed(call.db_zone()?, call)?),
            _ => None,
        })
    }
}

/// Two operands, each in the zone whose calendar counts. A `Date` is the start of its day there.
#[inline(always)]
fn operands<'a, 'z>(call: &Call<'a, 'z>, a: Word<'a>, b: Word<'a>) -> Result<[Zoned<'z>; 2]> {
    let (a, b) = (Operand::new(call, a)?, Operand::new(call, b)?);
    match call.zone_option(key!("timezone"))? {
        None if a.target == b.target => Ok([a.zoned, b.zoned]),
        calendar => mixed_operands(call, [a, b], calendar),
    }
}

fn mixed_operands<'z>(
    call: &Call<'_, 'z>,
    [a, b]: [Operand<'z>; 2],
    calendar: Option<Zone<'z>>,
) -> Result<[Zoned<'z>; 2]> {
    let has = |target| a.target == target || b.target == target;
    if has(Target::Time) && a.target != b.target {
        let message = "expected two Times or two values with dates, got one of each";
        return Err(Error::new(Kind::Conflict, message));
    }
    if has(Target::Time) || calendar.is_none() && !has(Target::DateTime) {
        return Ok([a.zoned, b.zoned]);
    }
    let instants = [a.instant(call)?, b.instant(call)?];
    let zone = calendar.or(instants[0].or(instants[1]).map(|it| it.zone)).unwrap_or(a.zoned.zone);
    let counted = |operand: Operand<'z>, instant: Option<Zoned<'z>>| match instant {
        Some(zoned) => Ok(Zoned { zone: calendar.unwrap_or(zoned.zone), ..zoned }),
        None => operand.placed(zone, call),
    };
    Ok([counted(a, instants[0])?, counted(b, instants[1])?])
}

/// A value in the zone whose calendar counts, its type, and its own zone.
#[inline(always)]
fn counted<'a, 'z>(call: &Call<'a, 'z>, value: Word<'a>) -> Result<(Operand<'z>, Zone<'z>)> {
    let operand = Operand::new(call, value)?;
    if let Some(zone) = call.zone_option(key!("timezone"))?
        && let Some(own) = operand.instant(call)?
    {
        return Ok((Operand { zoned: Zoned { zone, ..own }, ..operand }, own.zone));
    }
    Ok((operand, operand.zoned.zone))
}

/// Runs `change` on a value, and encodes the result in the value's own type, zone and spelling.
#[inline(always)]
fn update<'a, 'z>(
    call: &Call<'a, 'z>,
    value: Word<'a>,
    change: impl FnOnce(Zoned<'z>, Target) -> Result<Zoned<'z>>,
) -> Result<Word<'a>> {
    let (Operand { zoned, target }, zone) = counted(call, value)?;
    let local = Zoned { zone, ..change(zoned, target)? }.local()?;
    Ok(encode::value(call.vm, of_type(local, target), decode::zone_name(call.vm, value)))
}

#[inline(always)]
fn of_type(local: Local, target: Target) -> Value {
    match target {
        Target::Date => Value::Date(local.date),
        Target::Time => Value::Time(local.time),
        Target::Naive => Value::Naive(local.date, local.time),
        _ => Value::DateTime(local),
    }
}

/// What the clocks show in the zone whose calendar counts.
fn wall<'a>(call: &Call<'a, '_>, value: Word<'a>) -> Result<Word<'a>> {
    let (Operand { zoned, target }, _) = counted(call, value)?;
    let target = if target == Target::DateTime { Target::Naive } else { target };
    Ok(encode::value(call.vm, of_type(zoned.local()?, target), None))
}

fn shift<'a>(call: &Call<'a, '_>, value: Word<'a>, amounts: Word<'a>) -> Result<Word<'a>> {
    update(call, value, |zoned, target| {
        let shift = decode::shift(call.vm, amounts)?;
        if target == Target::Date && shift.has_elapsed_time() {
            return Err(Error::new(Kind::MissingTime, "a Date cannot be shifted by hours or less"));
        }
        if target == Target::Time && shift.moves_date() {
            return Err(Error::new(Kind::MissingDate, "a Time cannot be shifted by days or more"));
        }
        shift
            .counted_from(|| zoned.wall().date(), call.workdays())?
            .apply(zoned, call.disambiguation())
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
    let [to, from] = operands(call, a, b)?;
    if unit == atom!("business_day") {
        return Ok(call.vm.encode(arithmetic::diff_workdays(to.instant, from, call.workdays())?));
    }
    Ok(call.vm.encode(
        arithmetic::diff(to.instant, from, decode::unit(unit).unwrap_or(Unit::Microsecond))?.0,
    ))
}

fn between<'a>(call: &Call<'a, '_>, from: Word<'a>, until: Word<'a>) -> Result<Word<'a>> {
    let [from, until] = operands(call, from, until)?;
    let largest = call.option(key!("largest")).and_then(decode::unit).unwrap_or(Unit::Day);
    Ok(encode::duration(call.vm, arithmetic::between(from, until.instant, largest)?))
}

/// -1, 0 or 1, by the units around the two values in the first one's zone.
fn compare<'a>(call: &Call<'a, '_>, a: Word<'a>, b: Word<'a>, unit: Word<'a>) -> Result<Word<'a>> {
    let ([first, second], unit, starts) =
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
