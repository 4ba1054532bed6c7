//! The NIFs of `Gettime.Dates`.

use crate::{context, decode, encode};
use gettime_core::arithmetic::{self, Shift, Starts};
use gettime_core::civil::{Date, Time};
use gettime_core::error::{Error, Kind, Result};
use gettime_core::parsed::{Target, Value};
use gettime_core::settings::Settings;
use gettime_core::unit::Unit;
use gettime_core::zone::Zone;
use gettime_core::zoned::Zoned;
use rustler::{Encoder, Env, Term};

/// A `Date`, `NaiveDateTime` or `DateTime`, with its type. The first two are placed in `default`.
fn operand<'z>(
    term: Term,
    default: Zone<'z>,
    settings: &Settings<'z>,
) -> Result<(Zoned<'z>, Target)> {
    let parsed = decode::calendar(term)?;
    let (zone, target) = match (parsed.date, parsed.time, parsed.offset) {
        (None, ..) => return Err(decode::unsupported()),
        (_, None, _) => (default, Target::Date),
        (_, _, None) => (default, Target::Naive),
        _ => (settings.zones.get(decode::zone_name(term)?)?, Target::DateTime),
    };
    let (instant, precision) = parsed.resolve(|| Ok(zone), settings.disambiguation)?;
    Ok((Zoned { instant, zone, precision }, target))
}

/// Two operands. A `Date` beside a `DateTime` is the start of that day in the other's zone.
fn operands<'a, 'z>(
    a: Term<'a>,
    b: Term<'a>,
    settings: &Settings<'z>,
) -> Result<(Zoned<'z>, Zoned<'z>)> {
    let read = |term, zone| operand(term, zone, settings);
    let ((first, first_type), (second, second_type)) =
        (read(a, Zone::Fixed(0))?, read(b, Zone::Fixed(0))?);
    match (first_type, second_type) {
        (Target::Date, Target::DateTime) => Ok((read(a, second.zone)?.0, second)),
        (Target::DateTime, Target::Date) => Ok((first, read(b, first.zone)?.0)),
        (Target::Naive, Target::DateTime) | (Target::DateTime, Target::Naive) => {
            let message = "a NaiveDateTime and a DateTime cannot be compared; give the first a zone with Gettime.to_datetime/3";
            Err(Error::new(Kind::Conflict, message))
        }
        _ => Ok((first, second)),
    }
}

/// Runs `change` on a value, and encodes the result in the value's own type.
fn update<'a>(
    env: Env<'a>,
    [value, options]: [Term<'a>; 2],
    change: impl for<'z> FnOnce(Zoned<'z>, Target, &Settings<'z>) -> Result<Zoned<'z>>,
) -> Term<'a> {
    context::call(env, options, |options, _| {
        let (zoned, target) = operand(value, Zone::Fixed(0), &options.settings)?;
        let local = change(zoned, target, &options.settings)?.local()?;
        Ok(encode::value(
            env,
            match target {
                Target::Date => Value::Date(local.date),
                Target::Naive => Value::Naive(local.date, local.time),
                _ => Value::DateTime(local),
            },
        ))
    })
}

/// `amounts` is a list of `{unit, count}` with each unit at most once.
#[rustler::nif]
fn shift<'a>(env: Env<'a>, value: Term<'a>, amounts: Term<'a>, options: Term<'a>) -> Term<'a> {
    update(env, [value, options], |zoned, target, settings| {
        let shift = decode::items(amounts).try_fold(Shift::default(), |total, pair| {
            let (unit, count): (Term, Term) = decode::get(pair)?;
            let count = count.decode().map_err(|_| Error::out_of_range())?;
            Ok::<_, Error>(total.plus(Shift::of(count, decode::unit(unit)?)?))
        })?;
        if target == Target::Date && shift.has_elapsed_time() {
            return Err(Error::new(Kind::MissingTime, "a Date cannot be shifted by hours or less"));
        }
        shift.apply(zoned, settings.disambiguation)
    })
}

#[rustler::nif]
fn boundary<'a>(
    env: Env<'a>,
    value: Term<'a>,
    unit: Term<'a>,
    is_end: bool,
    options: Term<'a>,
) -> Term<'a> {
    update(env, [value, options], |zoned, target, settings| {
        let unit = decode::unit(unit)?;
        let unit = if target == Target::Date { unit.max(Unit::Day) } else { unit };
        let find = if is_end { arithmetic::end_of } else { arithmetic::beginning_of };
        Ok(arithmetic::truncate(find(zoned, unit, Starts::of(settings))?, zoned.precision))
    })
}

/// Gives a value the wall clock of `naive`.
#[rustler::nif]
fn set<'a>(env: Env<'a>, value: Term<'a>, naive: Term<'a>, options: Term<'a>) -> Term<'a> {
    update(env, [value, options], |zoned, _, settings| {
        let wall = decode::calendar(naive)?;
        let date = wall.date.ok_or_else(decode::unsupported)?;
        arithmetic::set(zoned, date, wall.time.unwrap_or(Time::MIDNIGHT), settings.disambiguation)
    })
}

#[rustler::nif]
fn diff<'a>(env: Env<'a>, a: Term<'a>, b: Term<'a>, unit: Term<'a>, options: Term<'a>) -> Term<'a> {
    context::call(env, options, |options, _| {
        let (to, from) = operands(a, b, &options.settings)?;
        Ok(arithmetic::diff(to.instant, from, decode::unit(unit)?)?.encode(env))
    })
}

/// -1, 0 or 1, by the units around the two values in the first one's zone.
#[rustler::nif]
fn compare<'a>(
    env: Env<'a>,
    a: Term<'a>,
    b: Term<'a>,
    unit: Term<'a>,
    options: Term<'a>,
) -> Term<'a> {
    context::call(env, options, |options, _| {
        let (first, second) = operands(a, b, &options.settings)?;
        let (unit, starts) = (decode::unit(unit)?, Starts::of(&options.settings));
        let start = |instant| {
            arithmetic::beginning_of(first.at(instant), unit, starts).map(|it| it.instant)
        };
        Ok((start(first.instant)?.cmp(&start(second.instant)?) as i32).encode(env))
    })
}

#[rustler::nif]
fn iso_triplet<'a>(env: Env<'a>, value: Term<'a>) -> Term<'a> {
    let date =
        decode::calendar(value).and_then(|parsed| parsed.date.ok_or_else(decode::unsupported));
    encode::outcome(
        env,
        date.map(|date| (date.iso_week().0, date.iso_week().1, date.weekday()).encode(env)),
    )
}

#[rustler::nif]
fn from_iso_triplet<'a>(env: Env<'a>, triplet: Term<'a>) -> Term<'a> {
    let date =
        decode::get(triplet).and_then(|(year, week, day)| Date::from_iso_week(year, week, day));
    encode::outcome(env, date.map(|date| encode::value(env, Value::Date(date))))
}
