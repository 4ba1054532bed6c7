//! NIFs that parse text.

use crate::atoms::{atom, choose, key};
use crate::call::Call;
use crate::raw::Word;
use crate::register::{hot_nifs, nifs};
use crate::{decode, encode};
use gettime_core::context::{Context, Home};
use gettime_core::datemath::{self, Rounding};
use gettime_core::error::Result;
use gettime_core::evaluate::Evidence;
use gettime_core::format::{Fields, Slot};
use gettime_core::parse;
use gettime_core::zone::{Parsed, Target, Value, Zone, Zoned};

hot_nifs!(
    parse_phrase(string),
    date_math(string, rounds_up),
    parse(value),
    parse_format(string, format)
);
nifs!(date_math_range(from, to), order_evidence(string), strptime(string, format));

pub fn target(call: &Call) -> Target {
    use Target::*;
    choose!(call.option(key!("as")), { "date" => Date, "time" => Time, "naive" => Naive, "datetime" => DateTime }).unwrap_or(Best)
}

/// The value of the type that the options ask for. A date with a time is placed in `typed_in`, if
/// the text was written for a zone.
#[inline(always)]
pub fn finish<'a>(call: &Call<'a, '_>, parsed: Parsed, typed_in: Option<Zone>) -> Result<Word<'a>> {
    finish_as(call, target(call), parsed, typed_in)
}

#[inline(always)]
pub fn finish_as<'a>(
    call: &Call<'a, '_>,
    target: Target,
    parsed: Parsed,
    typed_in: Option<Zone>,
) -> Result<Word<'a>> {
    let target = match target {
        Target::Best if typed_in.is_some() && parsed.is_complete() => Target::DateTime,
        target => target,
    };
    let keeps_offset =
        (parsed.offset.is_some() || parsed.zone.is_some()) && call.flag(key!("keep_offset"));
    let (wanted, home) = ((target, keeps_offset), || typed_in.map_or_else(|| call.db_zone(), Ok));
    let value = parsed.finish(wanted, call.zones, home, call.disambiguation())?;
    Ok(encode::value(call.vm, value, None))
}

/// The parts of a struct from a caller's parser.
pub fn parts<'a, 'z>(call: &Call<'a, 'z>, value: Word<'a>) -> Result<Parsed<'z>> {
    let name = decode::zone_name(call.vm, value).and_then(|it| call.vm.bytes(it));
    Ok(Parsed {
        zone: name.and_then(|it| call.zones.named(it)),
        ..decode::calendar(call.vm, value)?
    })
}

/// Parses a string, or fits a struct from a caller's parser to the options.
#[inline(always)]
fn parse<'a>(call: &Call<'a, '_>, value: Word<'a>) -> Result<Word<'a>> {
    let (vm, (date, time)) = (call.vm, call.assumed(|| call.user_zone())?);
    let parsed = if let Ok(text) = call.text(value) {
        match parse::iso::parse(text) {
            Some(parsed) => parsed,
            None => parse::free_form(text, date, &call.context()?)?,
        }
    } else if vm.elements(value).len() > 1 {
        parts(call, value)?
    } else {
        return Err(decode::unsupported("a string", vm, value));
    };
    finish(call, parsed.assuming(date, time), call.zone_option(key!("timezone"))?)
}

fn order_evidence<'a>(call: &Call<'a, '_>, string: Word<'a>) -> Result<Word<'a>> {
    Ok(match parse::order_evidence(call.text(string)?, &call.context()?) {
        Evidence::None => atom!("none"),
        Evidence::Mdy => atom!("mdy"),
        Evidence::Dmy => atom!("dmy"),
        Evidence::Ambiguous => atom!("ambiguous"),
    })
}

/// Parses a string by a format, and passes the fields to `then`.
#[inline(always)]
pub fn with_fields<'a>(
    call: &Call<'a, '_>,
    [string, format]: [Word<'a>; 2],
    then: impl FnOnce(&Fields, &Context) -> Result<Word<'a>>,
) -> Result<Word<'a>> {
    let (context, format, mut fields) = (call.context()?, call.format(format)?, Fields::default());
    format.read(call.text(string)?, call.custom_names()?.as_deref(), &context, &mut fields)?;
    then(&fields, &context)
}

fn parse_format<'a>(call: &Call<'a, '_>, string: Word<'a>, format: Word<'a>) -> Result<Word<'a>> {
    with_fields(call, [string, format], |fields, context| {
        finish(call, fields.to_parsed(target(call), context)?, context.home()?)
    })
}

fn strptime<'a>(call: &Call<'a, '_>, string: Word<'a>, format: Word<'a>) -> Result<Word<'a>> {
    with_fields(call, [string, format], |fields, context| {
        fields.validate(context.pivot_year).map(|()| field_pairs(call, fields))
    })
}

fn field_pairs<'a>(Call { vm, .. }: &Call<'a, '_>, fields: &Fields) -> Word<'a> {
    let numbers = [
        (atom!("year"), Slot::Year),
        (atom!("year_2_digit"), Slot::ShortYear),
        (atom!("century"), Slot::Century),
        (atom!("iso_year"), Slot::IsoYear),
        (atom!("iso_year_2_digit"), Slot::IsoShortYear),
        (atom!("quarter"), Slot::Quarter),
        (atom!("month"), Slot::Month),
        (atom!("day"), Slot::Day),
        (atom!("day_of_year"), Slot::Ordinal),
        (atom!("iso_week"), Slot::IsoWeek),
        (atom!("week_from_sunday"), Slot::SundayWeek),
        (atom!("week_from_monday"), Slot::MondayWeek),
        (atom!("day_of_week"), Slot::Weekday),
        (atom!("hour"), Slot::Hour),
        (atom!("hour_12"), Slot::Hour12),
        (atom!("minute"), Slot::Minute),
        (atom!("second"), Slot::Second),
        (atom!("microsecond"), Slot::Microsecond),
        (atom!("zone_offset"), Slot::Offset),
    ];
    let meridiem =
        fields.get(Slot::Meridiem).map(|pm| if pm == 1 { atom!("pm") } else { atom!("am") });
    let others = [
        (atom!("am_pm"), meridiem),
        (atom!("epoch"), fields.epoch.map(|(seconds, _)| vm.encode(seconds))),
        (atom!("zone_abbr"), fields.zone.map(|(name, _)| vm.encode(name))),
        (atom!("zone_name"), fields.zone_name.map(|(name, _)| vm.encode(name))),
    ];
    let numbers = numbers.map(|(key, slot)| (key, fields.get(slot).map(|value| vm.int(value))));
    let pair = |(key, value): (Word<'a>, Option<Word<'a>>)| Some(vm.tuple(&[key, value?]));
    vm.list(&numbers.into_iter().chain(others).filter_map(pair).collect::<Vec<_>>())
}

fn parse_phrase<'a>(call: &Call<'a, '_>, string: Word<'a>) -> Result<Word<'a>> {
    let zone = call.user_zone()?;
    let value = parse::phrase(
        call.text(string)?,
        &call.reference(zone)?,
        &call.context_in(Home::In(zone), false)?,
    )?;
    let local = value.zoned.local()?;
    let is_date = value.is_day && call.option(key!("as")) == Some(atom!("best"));
    Ok(encode::value(
        call.vm,
        if is_date { Value::Date(local.date) } else { Value::DateTime(local) },
        None,
    ))
}

fn date_math<'a>(call: &Call<'a, '_>, string: Word<'a>, rounds_up: Word<'a>) -> Result<Word<'a>> {
    let rounding = if rounds_up == atom!("true") { Rounding::Up } else { Rounding::Down };
    let zone = call.user_zone()?;
    // An expression is shared in links and dashboards, and must mean the same to all.
    let context = call.context_in(Home::In(zone), true)?;
    let value = datemath::evaluate(call.text(string)?, rounding, &call.date_math(zone)?, &context)?;
    Ok(encode::local(call.vm, &value.local()?, None))
}

fn date_math_range<'a>(call: &Call<'a, '_>, from: Word<'a>, to: Word<'a>) -> Result<Word<'a>> {
    let zone = call.user_zone()?;
    let (texts, context) =
        ([call.text(from)?, call.text(to)?], call.context_in(Home::In(zone), true)?);
    let [first, last] = datemath::range(texts, &call.date_math(zone)?, &context)?;
    let end = |end: Zoned| end.local().map(|local| encode::local(call.vm, &local, None));
    Ok(call.vm.tuple(&[end(first)?, end(last)?]))
}
