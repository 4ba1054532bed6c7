//! From the core's values to terms. Calendar values go as tuples, which Elixir turns
//! into structs: a map that Elixir builds shares its keys, and one built here would not.

use crate::atoms::atoms;
use crate::raw::{Vm, Word};
use gettime_core::civil::Time;
use gettime_core::error::{Error, Kind};
use gettime_core::zone::{Local, Period, Value};

/// `{:error, reason, message, position}`.
pub fn failure<'a>(vm: Vm<'a>, error: &Error) -> Word<'a> {
    let reason = match error.kind() {
        Kind::Unexpected => atoms().unexpected_input,
        Kind::InvalidDate => atoms().invalid_date,
        Kind::InvalidTime => atoms().invalid_time,
        Kind::Conflict => atoms().conflict,
        Kind::MissingDate => atoms().missing_date,
        Kind::MissingTime => atoms().missing_time,
        Kind::AmbiguousDate => atoms().ambiguous_date,
        Kind::Gap => atoms().gap,
        Kind::Overlap => atoms().ambiguous,
        Kind::OutOfRange => atoms().out_of_range,
        Kind::InvalidUnixTime => atoms().invalid_unix_time,
        Kind::TooLong => atoms().too_long,
        Kind::InvalidZone => atoms().invalid_timezone,
        Kind::InvalidDbZone => atoms().time_zone_not_found,
        Kind::InvalidFormat => atoms().invalid_format,
        Kind::InvalidLocale => atoms().invalid_locale,
        Kind::InvalidStep => atoms().invalid_step,
        Kind::Unsupported => atoms().unsupported_value,
        Kind::ZoneData => atoms().invalid_zone_data,
    };
    vm.encode((atoms().error, reason, error.message(), error.position()))
}

/// The hour, minute, second and `{microsecond, precision}`.
#[inline(always)]
fn clock<'a>(vm: Vm<'a>, time: Time) -> [Word<'a>; 4] {
    let fraction = vm.tuple([vm.int(time.micro), vm.int(time.precision.into())]);
    [vm.int(time.hour), vm.int(time.minute), vm.int(time.second), fraction]
}

/// `{utc_offset, std_offset, zone_abbr}`.
#[inline(always)]
pub fn period<'a>(vm: Vm<'a>, period: &Period) -> Word<'a> {
    let standard = vm.int(period.offset - period.saving);
    vm.tuple([standard, vm.int(period.saving), vm.binary(period.abbreviation.as_bytes())])
}

/// A `DateTime`'s fields, with the zone's own name unless one is given.
#[inline(always)]
pub fn local<'a>(vm: Vm<'a>, local: &Local, zone_name: Option<Word<'a>>) -> Word<'a> {
    // Elixir's own name for it, so that results equal `~U[…]` and need no zone database.
    let in_force = local.period();
    let name = || {
        vm.binary(match local.zone_name() {
            Some(b"UTC") => b"Etc/UTC",
            name => name.unwrap_or(in_force.abbreviation.as_bytes()),
        })
    };
    let ([hour, minute, second, fraction], date) = (clock(vm, local.time), local.date);
    let [year, month, day] = [vm.int(date.year), vm.int(date.month), vm.int(date.day)];
    let (module, zone) = (atoms().datetime_struct.into(), zone_name.unwrap_or_else(name));
    vm.tuple([
        module,
        year,
        month,
        day,
        hour,
        minute,
        second,
        fraction,
        zone,
        period(vm, &in_force),
    ])
}

#[inline(always)]
pub fn value<'a>(vm: Vm<'a>, value: Value, zone_name: Option<Word<'a>>) -> Word<'a> {
    match value {
        Value::Date(date) => vm.tuple([vm.int(date.year), vm.int(date.month), vm.int(date.day)]),
        Value::Time(time) => vm.tuple(clock(vm, time)),
        Value::Naive(date, time) => {
            let [hour, minute, second, fraction] = clock(vm, time);
            let [year, month, day] = [vm.int(date.year), vm.int(date.month), vm.int(date.day)];
            vm.tuple([
                atoms().naive_struct.into(),
                year,
                month,
                day,
                hour,
                minute,
                second,
                fraction,
            ])
        }
        Value::DateTime(moment) => local(vm, &moment, zone_name),
    }
}
