//! NIFs that read text.

use crate::atoms::atoms;
use crate::call::{Call, nif};
use crate::raw::Word;
use crate::{decode, encode};
use gettime_core::datemath::{self, Rounding};
use gettime_core::error::Result;
use gettime_core::format::{Fields, Slot};

use gettime_core::context::{Context, Home};
use gettime_core::evaluate::Evidence;
use gettime_core::zone::Parsed;
use rustler::Atom;

/// Gives the value of the type that the options ask for, with what they assume.
#[inline(always)]
pub fn finish<'a>(call: &Call<'a, '_>, mut parsed: Parsed) -> Result<Word<'a>> {
    let options = call.options;
    if let Some(rare) = &options.rare {
        parsed.assume(rare.assume_date, rare.assume_time);
    }
    let value =
        parsed.finish(options.target, call.zones, || call.zone(), options.disambiguation)?;
    Ok(encode::value(call.vm, value, None))
}

/// Reads a string, or fits a struct from a caller's parser to the options.
fn parse<'a>(call: &Call<'a, '_>, [value]: [Word<'a>; 1]) -> Result<Word<'a>> {
    let Some(text) = call.vm.bytes(value) else {
        let name = decode::label(call.vm, value, atoms().time_zone).ok();
        let zone = name.and_then(|name| call.zones.named(name));
        return finish(call, Parsed { zone, ..decode::calendar(call.vm, value)? });
    };
    call.charge_text(text);
    let assumed = call.options.rare.as_ref().and_then(|rare| rare.assume_date);
    finish(call, gettime_core::parse::stamp(text, assumed, &call.rules())?)
}

nif!(parse / 1);

fn order_evidence<'a>(call: &Call<'a, '_>, [string]: [Word<'a>; 1]) -> Result<Word<'a>> {
    Ok(Word::from(match gettime_core::parse::order_evidence(call.text(string)?, &call.rules()) {
        Evidence::None => atoms().none,
        Evidence::Mdy => atoms().mdy,
        Evidence::Dmy => atoms().dmy,
        Evidence::Ambiguous => atoms().ambiguous,
    }))
}

nif!(order_evidence / 1);

/// Reads a string by a format, and hands the fields to `then`.
#[inline(always)]
pub fn read_format<'a>(
    call: &Call<'a, '_>,
    [string, format]: [Word<'a>; 2],
    then: impl FnOnce(&Fields) -> Result<Word<'a>>,
) -> Result<Word<'a>> {
    let format = call.format(decode::format(call.vm, format)?)?;
    let mut fields = Fields::default();
    format.read(call.text(string)?, call.custom_names(), &call.rules(), &mut fields)?;
    then(&fields)
}

fn parse_format<'a>(call: &Call<'a, '_>, terms: [Word<'a>; 2]) -> Result<Word<'a>> {
    read_format(call, terms, |fields| {
        finish(call, fields.to_parsed(call.options.target, &call.rules())?)
    })
}

nif!(parse_format / 2);

fn strptime<'a>(call: &Call<'a, '_>, terms: [Word<'a>; 2]) -> Result<Word<'a>> {
    read_format(call, terms, |fields| {
        fields.validate(call.options.pivot_year.into()).map(|()| field_pairs(call, fields))
    })
}

nif!(strptime / 2);

fn field_pairs<'a>(Call { vm, .. }: &Call<'a, '_>, fields: &Fields) -> Word<'a> {
    let numbers = [
        (atoms().year, Slot::Year),
        (atoms().year_2_digit, Slot::ShortYear),
        (atoms().century, Slot::Century),
        (atoms().iso_year, Slot::IsoYear),
        (atoms().iso_year_2_digit, Slot::IsoShortYear),
        (atoms().quarter, Slot::Quarter),
        (atoms().month, Slot::Month),
        (atoms().day, Slot::Day),
        (atoms().day_of_year, Slot::Ordinal),
        (atoms().iso_week, Slot::IsoWeek),
        (atoms().week_from_sunday, Slot::SundayWeek),
        (atoms().week_from_monday, Slot::MondayWeek),
        (atoms().day_of_week, Slot::Weekday),
        (atoms().hour, Slot::Hour),
        (atoms().hour_12, Slot::Hour12),
        (atoms().minute, Slot::Minute),
        (atoms().second, Slot::Second),
        (atoms().microsecond, Slot::Microsecond),
        (atoms().zone_offset, Slot::Offset),
    ];
    let meridiem =
        fields.get(Slot::Meridiem).map(|pm| if pm == 1 { atoms().pm } else { atoms().am });
    let others = [
        (atoms().am_pm, meridiem.map(Word::from)),
        (atoms().epoch, fields.epoch.map(|(seconds, _)| vm.encode(seconds))),
        (atoms().zone_abbr, fields.zone.map(|(name, _)| vm.encode(name))),
        (atoms().zone_name, fields.zone_name.map(|(name, _)| vm.encode(name))),
    ];
    let numbers = numbers.map(|(key, slot)| (key, fields.get(slot).map(|value| vm.int(value))));
    let pair = |(key, value): (Atom, Option<Word<'a>>)| Some(vm.tuple([key.into(), value?]));
    vm.list(&numbers.into_iter().chain(others).filter_map(pair).collect::<Vec<_>>())
}

fn parse_phrase<'a>(call: &Call<'a, '_>, [string]: [Word<'a>; 1]) -> Result<Word<'a>> {
    let zone = call.zone()?;
    let rules = Context { home: Home::In(zone), ..call.rules() };
    let value = gettime_core::parse::phrase(call.text(string)?, &call.relative(zone).0, &rules)?;
    Ok(encode::local(call.vm, &value.local()?, None))
}

nif!(parse_phrase / 1);

fn date_math<'a>(call: &Call<'a, '_>, [string, rounds_up]: [Word<'a>; 2]) -> Result<Word<'a>> {
    let rounding = if rounds_up == atoms().true_.into() { Rounding::Up } else { Rounding::Down };
    let zone = call.zone()?;
    // An expression is shared in links and dashboards, and must mean the same to all.
    let rules = Context { home: Home::In(zone), is_stored: true, ..call.rules() };
    let value = datemath::evaluate(call.text(string)?, rounding, &call.relative(zone).1, &rules)?;
    Ok(encode::local(call.vm, &value.local()?, None))
}

nif!(date_math / 2);
