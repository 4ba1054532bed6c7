//! From the core's values to terms. Calendar values go as tuples, which `Gettime.Structs` turns
//! into structs: a map that Elixir builds shares its keys, and one built here would not.

use crate::atoms;
use gettime_core::civil::{Date, Time};
use gettime_core::error::{Error, Kind, Result};
use gettime_core::parsed::Value;
use gettime_core::settings::Key;
use gettime_core::zone::Period;
use gettime_core::zoned::Local;
use rustler::{Encoder, Env, NewBinary, Term};

/// A binary of its own, which keeps no other alive.
#[inline]
pub fn binary<'a>(env: Env<'a>, bytes: &[u8]) -> Term<'a> {
    NewBinary::from_slice(env, bytes).into()
}

/// `{:ok, term}`, `{:need, key}` or `{:error, reason, message, position}`.
#[inline]
pub fn outcome<'a>(env: Env<'a>, result: Result<Term<'a>>) -> Term<'a> {
    match result {
        Ok(term) => (atoms::ok(), term).encode(env),
        Err(error) => failure(env, &error),
    }
}

pub fn failure<'a>(env: Env<'a>, error: &Error) -> Term<'a> {
    let reason = match error.kind() {
        Kind::Needs(key) => return (atoms::need(), setting(key)).encode(env),
        Kind::Unexpected => atoms::unexpected_input(),
        Kind::InvalidDate => atoms::invalid_date(),
        Kind::InvalidTime => atoms::invalid_time(),
        Kind::Conflict => atoms::conflict(),
        Kind::MissingDate => atoms::missing_date(),
        Kind::MissingTime => atoms::missing_time(),
        Kind::AmbiguousDate => atoms::ambiguous_date(),
        Kind::Gap => atoms::gap(),
        Kind::Overlap => atoms::ambiguous(),
        Kind::OutOfRange => atoms::out_of_range(),
        Kind::InvalidUnixTime => atoms::invalid_unix_time(),
        Kind::TooLong => atoms::too_long(),
        Kind::InvalidZone => atoms::invalid_timezone(),
        Kind::InvalidDbZone => atoms::time_zone_not_found(),
        Kind::InvalidFormat => atoms::invalid_format(),
        Kind::InvalidLocale => atoms::invalid_locale(),
        Kind::Unsupported => atoms::unsupported_value(),
        Kind::ZoneData => atoms::invalid_zone_data(),
    };
    (atoms::error(), reason, error.message(), error.position()).encode(env)
}

fn setting(key: Key) -> rustler::Atom {
    match key {
        Key::DbZone => atoms::default_db_timezone(),
        Key::Zone => atoms::timezone(),
        Key::DateOrder => atoms::date_order(),
        Key::AmbientLocale => atoms::ambient_locale(),
        Key::CustomFormats => atoms::custom_formats(),
        Key::Now => atoms::now(),
    }
}

pub fn date(date: Date) -> impl Encoder {
    (date.year, date.month, date.day)
}

fn time(time: Time) -> impl Encoder {
    (time.hour, time.minute, time.second, (time.micro, time.precision))
}

/// `{utc_offset, std_offset, zone_abbr}`.
#[inline]
pub fn period<'a>(env: Env<'a>, period: &Period) -> Term<'a> {
    (period.offset - period.saving, period.saving, binary(env, period.abbreviation.as_bytes()))
        .encode(env)
}

pub fn local<'a>(env: Env<'a>, local: &Local) -> Term<'a> {
    // Elixir's own name for it, so that results equal `~U[…]` and need no zone database.
    let name = if local.zone_name() == b"UTC" { b"Etc/UTC" } else { local.zone_name() };
    (date(local.date), time(local.time), binary(env, name), period(env, &local.period)).encode(env)
}

pub fn value<'a>(env: Env<'a>, value: Value) -> Term<'a> {
    match value {
        Value::Date(day) => date(day).encode(env),
        Value::Time(clock) => time(clock).encode(env),
        Value::Naive(day, clock) => (date(day), time(clock)).encode(env),
        Value::DateTime(moment) => local(env, &moment),
    }
}
