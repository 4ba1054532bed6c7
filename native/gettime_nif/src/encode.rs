//! From the core's values to terms. Calendar values go as tuples, which `Gettime.Structs` turns
//! into structs: a map that Elixir builds shares its keys, and one built here would not.

use crate::atoms;
use crate::raw::{Vm, Word};
use gettime_core::civil::{Date, Time};
use gettime_core::error::{Error, Kind, Result};
use gettime_core::parsed::Value;
use gettime_core::settings::Key;
use gettime_core::zone::Period;
use gettime_core::zoned::Local;
use rustler::{Atom, Encoder, Env, Term};

/// A binary of its own, which keeps no other alive.
#[inline(always)]
pub fn binary<'a>(env: Env<'a>, bytes: &[u8]) -> Term<'a> {
    Vm::from(env).binary(bytes).term(env)
}

/// `{:ok, term}`, `{:need, key}` or `{:error, reason, message, position}`.
#[inline(always)]
pub fn outcome<'a>(env: Env<'a>, result: Result<Term<'a>>) -> Term<'a> {
    match result {
        Ok(term) => Vm::from(env).tuple([atoms::ok().into(), term.into()]).term(env),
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

fn setting(key: Key) -> Atom {
    match key {
        Key::DbZone => atoms::default_db_timezone(),
        Key::Zone => atoms::timezone(),
        Key::DateOrder => atoms::date_order(),
        Key::AmbientLocale => atoms::ambient_locale(),
        Key::CustomFormats => atoms::custom_formats(),
        Key::Now => atoms::now(),
    }
}

/// `{microsecond, precision}`.
#[inline(always)]
fn fraction<'a>(vm: Vm<'a>, time: Time) -> Word<'a> {
    vm.tuple([vm.int(time.micro), vm.int(time.precision.into())])
}

#[inline(always)]
fn wall<'a>(vm: Vm<'a>, name: Atom, date: Date, time: Time) -> Word<'a> {
    let [year, month, day] = [vm.int(date.year), vm.int(date.month), vm.int(date.day)];
    vm.tuple([
        name.into(),
        year,
        month,
        day,
        vm.int(time.hour),
        vm.int(time.minute),
        vm.int(time.second),
        fraction(vm, time),
    ])
}

/// `{utc_offset, std_offset, zone_abbr}`.
#[inline]
pub fn period<'a>(env: Env<'a>, period: &Period) -> Term<'a> {
    let vm = Vm::from(env);
    let standard = vm.int(period.offset - period.saving);
    vm.tuple([standard, vm.int(period.saving), vm.binary(period.abbreviation.as_bytes())]).term(env)
}

#[inline(always)]
pub fn local<'a>(env: Env<'a>, local: &Local) -> Term<'a> {
    let vm = Vm::from(env);
    // Elixir's own name for it, so that results equal `~U[…]` and need no zone database.
    let name = if local.zone_name() == b"UTC" { b"Etc/UTC" } else { local.zone_name() };
    let period = period(env, &local.period).into();
    vm.tuple([wall(vm, atoms::datetime_struct(), local.date, local.time), vm.binary(name), period])
        .term(env)
}

#[inline(always)]
pub fn value<'a>(env: Env<'a>, value: Value) -> Term<'a> {
    let vm = Vm::from(env);
    match value {
        Value::Date(date) => {
            vm.tuple([date.year, date.month, date.day].map(|it| vm.int(it))).term(env)
        }
        Value::Time(time) => vm
            .tuple([
                vm.int(time.hour),
                vm.int(time.minute),
                vm.int(time.second),
                fraction(vm, time),
            ])
            .term(env),
        Value::Naive(date, time) => wall(vm, atoms::naive_struct(), date, time).term(env),
        Value::DateTime(moment) => local(env, &moment),
    }
}
