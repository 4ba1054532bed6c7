//! From the core's values to terms. Calendar values go as tuples, which Elixir turns
//! into structs: a map that Elixir builds shares its keys, and one built here would not.

use crate::atoms::atom;
use crate::raw::{Vm, Word};
use gettime_core::civil::{Date, Duration, Time};
use gettime_core::error::{Error, Kind};
use gettime_core::zone::{Local, Period, Value};

/// `{:error, reason, message, position}`.
pub fn failure<'a>(vm: Vm<'a>, error: &Error) -> Word<'a> {
    let reason = match error.kind() {
        Kind::Unexpected => atom!("unexpected_input"),
        Kind::InvalidDate => atom!("invalid_date"),
        Kind::InvalidTime => atom!("invalid_time"),
        Kind::Conflict => atom!("conflict"),
        Kind::MissingDate => atom!("missing_date"),
        Kind::MissingTime => atom!("missing_time"),
        Kind::AmbiguousDate => atom!("ambiguous_date"),
        Kind::Gap => atom!("gap"),
        Kind::Overlap => atom!("ambiguous"),
        Kind::OutOfRange => atom!("out_of_range"),
        Kind::InvalidUnixTime => atom!("invalid_unix_time"),
        Kind::TooLong => atom!("too_long"),
        Kind::InvalidZone => atom!("invalid_timezone"),
        Kind::InvalidDbZone => atom!("time_zone_not_found"),
        Kind::InvalidFormat => atom!("invalid_format"),
        Kind::InvalidLocale => atom!("invalid_locale"),
        Kind::InvalidOption => atom!("invalid_option"),
        Kind::InvalidStep => atom!("invalid_step"),
        Kind::InvalidRule => atom!("invalid_rule"),
        Kind::Unsupported => atom!("unsupported_value"),
        Kind::ZoneData => atom!("invalid_zone_data"),
    };
    vm.tuple(&[atom!("error"), reason, vm.encode(error.message()), vm.encode(error.position())])
}

/// The hour, minute, second and `{microsecond, precision}`.
#[inline(always)]
fn clock<'a>(vm: Vm<'a>, time: Time) -> [Word<'a>; 4] {
    let fraction = vm.tuple(&[vm.int(time.micro), vm.int(time.precision.into())]);
    [vm.int(time.hour), vm.int(time.minute), vm.int(time.second), fraction]
}

/// `{utc_offset, std_offset, zone_abbr}`.
#[inline(always)]
pub fn period<'a>(vm: Vm<'a>, period: &Period) -> Word<'a> {
    let standard = vm.int(period.offset - period.saving);
    vm.tuple(&[standard, vm.int(period.saving), vm.binary(period.abbreviation.as_bytes())])
}

/// A `NaiveDateTime`'s fields.
#[inline(always)]
fn wall<'a>(vm: Vm<'a>, module: Word<'a>, date: Date, time: Time) -> [Word<'a>; 8] {
    let [hour, minute, second, fraction] = clock(vm, time);
    [
        module,
        vm.int(date.year),
        vm.int(date.month),
        vm.int(date.day),
        hour,
        minute,
        second,
        fraction,
    ]
}

/// A `DateTime`'s fields, with the zone's own name unless one is given.
#[inline(always)]
pub fn local<'a>(vm: Vm<'a>, local: &Local, zone_name: Option<Word<'a>>) -> Word<'a> {
    let in_force = local.period();
    let name = || {
        vm.binary(match local.zone_name() {
            // Elixir's own name for it, so that results equal `~U[…]` and need no zone database.
            Some(b"UTC") => b"Etc/UTC",
            name => name.unwrap_or(in_force.abbreviation.as_bytes()),
        })
    };
    let mut fields = [zone_name.unwrap_or_else(name); 10];
    fields[..8].copy_from_slice(&wall(vm, atom!("Elixir.DateTime"), local.date, local.time));
    fields[9] = period(vm, &in_force);
    vm.tuple(&fields)
}

#[inline(always)]
pub fn value<'a>(vm: Vm<'a>, value: Value, zone_name: Option<Word<'a>>) -> Word<'a> {
    match value {
        Value::Date(date) => vm.tuple(&[vm.int(date.year), vm.int(date.month), vm.int(date.day)]),
        Value::Time(time) => vm.tuple(&clock(vm, time)),
        Value::Naive(date, time) => vm.tuple(&wall(vm, atom!("Elixir.NaiveDateTime"), date, time)),
        Value::DateTime(moment) => local(vm, &moment, zone_name),
    }
}

/// `{counts, precision}`.
pub fn duration<'a>(vm: Vm<'a>, duration: Duration) -> Word<'a> {
    vm.encode((&duration.counts[..], duration.precision()))
}
