//! The NIFs of `Gettime.Dates`.

use crate::atoms::{atom, key};
use crate::call::Call;
use crate::raw::Word;
use crate::register::{hot_nifs, nifs};
use crate::{decode, encode};
use gettime_core::civil::{Date, Edit, Time, Unit, clamped};
use gettime_core::error::Result;
use gettime_core::operand::{Calendar, Operand, Pair};
use gettime_core::parse;
use gettime_core::zone::{Parsed, Value, Zone};

hot_nifs!(
    shift(value, amounts),
    boundary(value, unit, is_end),
    diff(a, b, unit),
    compare(a, b, unit)
);
nifs!(
    set(value, edits),
    normalize(fields),
    date_and_week(value),
    between(from, until),
    iso_triplet(value),
    from_iso_triplet(triplet)
);

#[inline(always)]
fn operand<'a, 'z>(call: &Call<'a, 'z>, value: Word<'a>) -> Result<Operand<'z>> {
    let mut parsed = decode::calendar(call.vm, value)?;
    parsed.zone = decode::zone_name(call.vm, value).map(|it| call.zone(it)).transpose()?;
    Ok(Operand::new(parsed))
}

#[inline(always)]
fn with_calendar<'z, T>(
    call: &'z Call,
    job: impl FnOnce(Calendar<'_, 'z>) -> Result<T>,
) -> Result<T> {
    job(Calendar {
        zone: call.zone_option(key!("timezone"))?,
        db_zone: &|| call.db_zone(),
        disambiguation: call.disambiguation(),
    })
}

/// Runs `change` on a value, and encodes the result with the value's own spelling of its zone.
#[inline(always)]
fn update<'a, 'z>(
    call: &'z Call<'a, '_>,
    value: Word<'a>,
    change: impl FnOnce(Calendar<'_, 'z>, Operand<'z>) -> Result<Value<'z>>,
) -> Result<Word<'a>> {
    let result = with_calendar(call, |calendar| change(calendar, operand(call, value)?))?;
    Ok(encode::value(call.vm, result, decode::zone_name(call.vm, value)))
}

#[inline(always)]
fn pair<'a, 'z>(call: &'z Call<'a, '_>, a: Word<'a>, b: Word<'a>) -> Result<Pair<'z>> {
    with_calendar(call, |calendar| calendar.pair(operand(call, a)?, operand(call, b)?))
}

fn checked_unit(unit: Word) -> Unit {
    decode::unit(unit).unwrap_or(Unit::Microsecond)
}

fn shift<'a>(call: &Call<'a, '_>, value: Word<'a>, amounts: Word<'a>) -> Result<Word<'a>> {
    update(call, value, |calendar, operand| {
        calendar.shift(operand, decode::shift(call.vm, amounts)?, call.workdays()?)
    })
}

fn boundary<'a>(
    call: &Call<'a, '_>,
    value: Word<'a>,
    unit: Word<'a>,
    is_end: Word<'a>,
) -> Result<Word<'a>> {
    update(call, value, |calendar, operand| {
        calendar.boundary(operand, (checked_unit(unit), call.starts()?), is_end == atom!("true"))
    })
}

/// Each edit is `{:date | :time, struct}`, `{unit, count}` or `{:microsecond, {count, precision}}`.
fn set<'a>(call: &Call<'a, '_>, value: Word<'a>, edits: Word<'a>) -> Result<Word<'a>> {
    let vm = call.vm;
    let edit = |pair| {
        let (key, new): (rustler::Term, rustler::Term) = decode::get(vm, pair)?;
        Ok(match (decode::unit(key.into()), vm.i64(new.into())) {
            (Some(unit), Some(count)) => Edit::Field(unit, count),
            (Some(_), None) => {
                decode::get(vm, new.into()).map(|(count, digits)| Edit::Fraction(count, digits))?
            }
            (None, _) => {
                let Parsed { date, time, .. } = decode::calendar(vm, new.into())?;
                date.map_or(Edit::Time(time.unwrap_or(Time::MIDNIGHT)), Edit::Date)
            }
        })
    };
    let edits = vm.items(edits).map(edit).collect::<Result<Vec<_>>>()?;
    call.charge(edits.len());
    update(call, value, |calendar, operand| calendar.set(operand, &edits))
}

/// The `Date` of three numbers, or the `NaiveDateTime` of six.
fn normalize<'a>(call: &Call<'a, '_>, fields: Word<'a>) -> Result<Word<'a>> {
    let given: Vec<i64> = decode::get(call.vm, fields)?;
    let (date, time) = clamped(std::array::from_fn(|index| given.get(index).copied().unwrap_or(0)));
    let value = if given.len() > 3 { Value::Naive(date, time) } else { Value::Date(date) };
    Ok(encode::value(call.vm, value, None))
}

fn diff<'a>(call: &Call<'a, '_>, a: Word<'a>, b: Word<'a>, unit: Word<'a>) -> Result<Word<'a>> {
    let pair = pair(call, a, b)?;
    Ok(call.vm.encode(match unit == atom!("business_day") {
        true => pair.diff_workdays(call.workdays()?)?,
        false => pair.diff(checked_unit(unit))?,
    }))
}

/// -1, 0 or 1.
fn compare<'a>(call: &Call<'a, '_>, a: Word<'a>, b: Word<'a>, unit: Word<'a>) -> Result<Word<'a>> {
    Ok(call.vm.int(pair(call, a, b)?.compare(checked_unit(unit), call.starts()?)? as i32))
}

/// The operand of a struct, a text or a Unix number.
fn any_operand<'a, 'z>(call: &'z Call<'a, '_>, value: Word<'a>) -> Result<Operand<'z>> {
    if let Ok(text) = call.text(value) {
        let context = call.stored_context()?;
        return Operand::of_text(parse::stamp(text, None, &context)?, &context);
    }
    if call.vm.elements(value).len() > 1 {
        return operand(call, value);
    }
    Ok(Operand::of_instant(call.resolve(value, Zone::fixed(0))?.zoned(Zone::fixed(0))))
}

fn between<'a>(call: &Call<'a, '_>, from: Word<'a>, until: Word<'a>) -> Result<Word<'a>> {
    let (from, until) =
        call.in_one_order(|| Ok((any_operand(call, from)?, any_operand(call, until)?)))?;
    let largest = call.option(key!("largest")).and_then(decode::unit).unwrap_or(Unit::Day);
    let pair = with_calendar(call, |calendar| calendar.pair(from, until))?;
    Ok(encode::duration(call.vm, pair.between(largest)?))
}

fn date<'a>(call: &Call<'a, '_>, value: Word<'a>) -> Result<Date> {
    with_calendar(call, |calendar| calendar.date(operand(call, value)?))
}

/// A value's date in the zone whose calendar counts, and the first day of the week, Monday being 1.
fn date_and_week<'a>(call: &Call<'a, '_>, value: Word<'a>) -> Result<Word<'a>> {
    let date = encode::value(call.vm, Value::Date(date(call, value)?), None);
    Ok(call.vm.tuple(&[date, call.vm.int(call.starts()?.weekday)]))
}

fn iso_triplet<'a>(call: &Call<'a, '_>, value: Word<'a>) -> Result<Word<'a>> {
    let date = date(call, value)?;
    Ok(call.vm.encode((date.iso_week().0, date.iso_week().1, date.weekday())))
}

fn from_iso_triplet<'a>(call: &Call<'a, '_>, triplet: Word<'a>) -> Result<Word<'a>> {
    let (year, week, day) = decode::get(call.vm, triplet)?;
    Ok(encode::value(call.vm, Value::Date(Date::from_iso_week(year, week, day)?), None))
}
