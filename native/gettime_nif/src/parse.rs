//! NIFs that read text.

use crate::context::{self, Scratch};
use crate::options::Options;
use crate::raw::{Vm, lean_nif};
use crate::{atoms, decode, encode};
use gettime_core::cache::Cache;
use gettime_core::datemath::{self, Rounding};
use gettime_core::error::{Error, Kind, Result};
use gettime_core::format::{Fields, Pattern, Slot};
use gettime_core::parsed::Parsed;
use gettime_core::phrase;
use gettime_core::text::{self, Evidence};
use once_cell::sync::Lazy;
use rustler::{Encoder, Env, Term};
use std::sync::{Arc, Mutex, PoisonError};

/// A pattern can be slow per byte, so longer text is matched on a dirty scheduler.
const MAX_INLINE_MATCH_BYTES: usize = 64;

/// Shared by all threads, since patterns are compiled on dirty schedulers and run on normal ones.
static PATTERNS: Lazy<Mutex<Cache<Arc<Pattern>>>> = Lazy::new(Mutex::default);

#[inline(always)]
fn finish<'a, 'z>(env: Env<'a>, parsed: Parsed<'z>, options: &Options<'z>) -> Result<Term<'a>> {
    Ok(encode::value(env, parsed.finish(options.target, &options.settings)?))
}

/// Reads a string, or fits a struct from a caller's parser to the options.
fn parse<'a>(env: Env<'a>, [value, options]: [Term<'a>; 2]) -> Term<'a> {
    context::call(env, options, |options, scratch| {
        let parsed = if let Some(string) = Vm::from(env).bytes(value.into()) {
            scratch.work += string.len();
            text::parse(string, &options.settings)?
        } else {
            let zone =
                decode::zone_name(value).ok().and_then(|name| options.settings.zones.named(name));
            Parsed { zone, ..decode::calendar(value)? }
        };
        finish(env, parsed, options)
    })
}

lean_nif!(parse / 2);

#[rustler::nif]
fn order_evidence<'a>(env: Env<'a>, string: Term<'a>, options: Term<'a>) -> Term<'a> {
    context::call(env, options, |options, scratch| {
        let evidence = match text::order_evidence(scratch.text(string)?, &options.settings) {
            Evidence::None => atoms::none(),
            Evidence::Mdy => atoms::mdy(),
            Evidence::Dmy => atoms::dmy(),
            Evidence::Ambiguous => atoms::ambiguous(),
        };
        Ok(evidence.encode(env))
    })
}

/// Reads a string by a format, and hands the fields to `then`.
#[inline(always)]
fn read_format<'a>(
    env: Env<'a>,
    [string, format, options]: [Term<'a>; 3],
    then: impl FnOnce(&Fields, &Options) -> Result<Term<'a>>,
) -> Term<'a> {
    context::call(env, options, |options, scratch: &mut Scratch| {
        let format = scratch.format(decode::format(format)?, options)?;
        let mut fields = Fields::default();
        format.read(scratch.text(string)?, &options.settings, &mut fields)?;
        then(&fields, options)
    })
}

fn parse_format<'a>(env: Env<'a>, [string, format, options]: [Term<'a>; 3]) -> Term<'a> {
    read_format(env, [string, format, options], |fields, options| {
        finish(env, fields.to_parsed(options.target, &options.settings)?, options)
    })
}

lean_nif!(parse_format / 3);

#[rustler::nif]
fn strptime<'a>(env: Env<'a>, string: Term<'a>, format: Term<'a>, options: Term<'a>) -> Term<'a> {
    read_format(env, [string, format, options], |fields, options| {
        fields.validate(options.settings.pivot_year)?;
        Ok(field_pairs(env, fields).encode(env))
    })
}

fn field_pairs<'a>(env: Env<'a>, fields: &Fields) -> Vec<(rustler::Atom, Term<'a>)> {
    let numbers = [
        (atoms::year(), Slot::Year),
        (atoms::year_2_digit(), Slot::ShortYear),
        (atoms::century(), Slot::Century),
        (atoms::iso_year(), Slot::IsoYear),
        (atoms::iso_year_2_digit(), Slot::IsoShortYear),
        (atoms::quarter(), Slot::Quarter),
        (atoms::month(), Slot::Month),
        (atoms::day(), Slot::Day),
        (atoms::day_of_year(), Slot::Ordinal),
        (atoms::iso_week(), Slot::IsoWeek),
        (atoms::week_from_sunday(), Slot::SundayWeek),
        (atoms::week_from_monday(), Slot::MondayWeek),
        (atoms::day_of_week(), Slot::Weekday),
        (atoms::hour(), Slot::Hour),
        (atoms::hour_12(), Slot::Hour12),
        (atoms::minute(), Slot::Minute),
        (atoms::second(), Slot::Second),
        (atoms::microsecond(), Slot::Microsecond),
        (atoms::zone_offset(), Slot::Offset),
    ];
    let meridiem =
        fields.get(Slot::Meridiem).map(|pm| if pm == 1 { atoms::pm() } else { atoms::am() });
    let others = [
        (atoms::am_pm(), meridiem.map(|atom| atom.encode(env))),
        (atoms::epoch(), fields.epoch.map(|(seconds, _)| seconds.encode(env))),
        (atoms::zone_abbr(), fields.zone.map(|(name, _)| name.encode(env))),
        (atoms::zone_name(), fields.zone_name.map(|(name, _)| name.encode(env))),
    ];
    let numbers = numbers.map(|(key, slot)| (key, fields.get(slot).map(|value| value.encode(env))));
    numbers.into_iter().chain(others).filter_map(|(key, value)| Some((key, value?))).collect()
}

/// A custom format must give the year: it reads timestamps, and the year 0 or 24 is not meant.
fn finish_custom<'a>(env: Env<'a>, fields: &Fields, options: &Options) -> Result<Term<'a>> {
    if !fields.has_sure_year() {
        return Err(Error::new(Kind::MissingDate, "the custom format gives no year"));
    }
    finish(env, fields.to_parsed(options.target, &options.settings)?, options)
}

#[rustler::nif]
fn custom_format<'a>(
    env: Env<'a>,
    string: Term<'a>,
    format: Term<'a>,
    options: Term<'a>,
) -> Term<'a> {
    read_format(env, [string, format, options], |fields, options| {
        finish_custom(env, fields, options)
    })
}

fn cached_pattern(
    source: &[u8],
    build: impl FnOnce() -> Result<Arc<Pattern>>,
) -> Result<Arc<Pattern>> {
    PATTERNS.lock().unwrap_or_else(PoisonError::into_inner).get_or_build(source, build).cloned()
}

/// Gives `:uncompiled` where the work belongs on a dirty scheduler.
#[rustler::nif]
fn custom_pattern<'a>(
    env: Env<'a>,
    string: Term<'a>,
    source: Term<'a>,
    options: Term<'a>,
) -> Term<'a> {
    let is_small = decode::size(string) <= MAX_INLINE_MATCH_BYTES && decode::size(source) <= 512;
    let source = decode::bytes(source).ok().filter(|_| is_small);
    let Some(pattern) =
        source.and_then(|source| cached_pattern(source, || Err(decode::unsupported())).ok())
    else {
        return atoms::uncompiled().encode(env);
    };
    context::call(env, options, |options, scratch| {
        finish_custom(env, &pattern.read(scratch.text(string)?, &options.settings)?, options)
    })
}

#[rustler::nif(schedule = "DirtyCpu")]
fn custom_pattern_dirty<'a>(
    env: Env<'a>,
    string: Term<'a>,
    source: Term<'a>,
    options: Term<'a>,
) -> Term<'a> {
    let result = context::with(|zones, scratch| {
        let source = decode::bytes(source)?;
        // The lock is not held while compiling.
        let pattern = cached_pattern(source, || Err(decode::unsupported())).or_else(|_| {
            let compiled = Arc::new(Pattern::compile(source)?);
            cached_pattern(source, || Ok(compiled))
        })?;
        let mut decoded = Options::new(zones);
        decoded.read(options, scratch)?;
        finish_custom(env, &pattern.read(scratch.text(string)?, &decoded.settings)?, &decoded)
    });
    encode::outcome(env, result)
}

fn parse_phrase<'a>(env: Env<'a>, [string, options]: [Term<'a>; 2]) -> Term<'a> {
    context::call(env, options, |options, scratch| {
        Ok(encode::local(env, &phrase::parse(scratch.text(string)?, &options.settings)?.local()?))
    })
}

lean_nif!(parse_phrase / 2);

fn date_math<'a>(env: Env<'a>, [string, rounds_up, options]: [Term<'a>; 3]) -> Term<'a> {
    context::call(env, options, |options, scratch| {
        let rounding = if decode::get(rounds_up)? { Rounding::Up } else { Rounding::Down };
        // An expression is shared in links and dashboards, and must mean the same to all.
        options.settings.stored = true;
        let value = datemath::evaluate(scratch.text(string)?, rounding, &options.settings)?;
        Ok(encode::local(env, &value.local()?))
    })
}

lean_nif!(date_math / 3);
