//! From terms to the core's values. `Gettime.Boundary.Timestamp` packs a struct's fields, and none
//! of them is trusted.

use crate::atoms::{atom, choose};
use crate::raw::{Vm, Word};
use gettime_core::arithmetic::Shift;
use gettime_core::civil::{Date, Duration, Instant, MAX_COUNT, Time, Unit};
use gettime_core::convert::Input;
use gettime_core::error::{Error, Kind, Result};
use gettime_core::format::{Shape, Standard};
use gettime_core::locale::{Layout, Length, Skeleton, Style};
use gettime_core::zone::{Database, Parsed, Zone};
use rustler::Decoder;

/// The error for a term of another type. Elixir passes such a term as `{description}`.
#[cold]
pub fn unsupported<'a>(what: &str, vm: Vm<'a>, word: Word<'a>) -> Error {
    let got = vm.term(word).decode().map_or("a value with a field of another type", |(text,)| text);
    Error::new(Kind::Unsupported, format!("expected {what}, got: {got}"))
}

/// The error for a format that is not `what`.
#[cold]
pub fn not_a_format<'a>(what: &str, vm: Vm<'a>, word: Word<'a>) -> Error {
    let got = vm.term(word).decode().map_or("another kind of format", |(text,)| text);
    Error::new(Kind::InvalidFormat, format!("expected {what}, got: {got}"))
}

/// A term that Elixir has built, and so has this shape.
pub fn get<'a, T: Decoder<'a>>(vm: Vm<'a>, word: Word<'a>) -> Result<T> {
    vm.term(word).decode().map_err(|_| unsupported("a checked term", vm, word))
}

#[inline(always)]
fn length(word: Word) -> Option<Length> {
    choose!(word, { "medium" => Length::Medium, "short" => Length::Short, "long" => Length::Long, "full" => Length::Full })
}

/// `{:date, :long}`, `{:datetime, :long, :short}`, or a length alone, which fits the value's shape.
#[inline(always)]
pub fn style<'a>(vm: Vm<'a>, word: Word<'a>, shape: Shape) -> Option<Style> {
    match *vm.elements(word) {
        [parts, both] => {
            let both = length(both)?;
            choose!(parts, { "datetime" => Style::DateTime(both, both), "date" => Style::Date(both), "time" => Style::Time(both) })
        }
        [_, date, time] => Some(Style::DateTime(length(date)?, length(time)?)),
        _ => length(word).map(|it| shape.style(it)),
    }
}

/// A style or a skeleton.
pub fn layout<'a>(vm: Vm<'a>, word: Word<'a>, shape: Shape) -> Option<Result<Layout>> {
    match *vm.elements(word) {
        [tag, letters] if tag == atom!("skeleton") => {
            Some(Skeleton::parse(vm.bytes(letters)?).map(Layout::Skeleton))
        }
        _ => style(vm, word, shape).map(Layout::Style).map(Ok),
    }
}

pub fn standard(word: Word) -> Option<Standard> {
    use Standard::*;
    choose!(word, { "iso8601" => Iso8601, "rfc9557" => Rfc9557, "rfc2822" => Rfc2822, "http" => Http, "ical" => Ical })
}

/// The zone of a name or an offset.
#[inline(always)]
pub fn zone<'a, 'z>(vm: Vm<'a>, word: Word<'a>, zones: &'z Database) -> Result<Zone<'z>> {
    let not_a_name =
        || Error::new(Kind::InvalidZone, "a time zone is a string such as \"Europe/Paris\"");
    zones.get(vm.bytes(word).ok_or_else(not_a_name)?)
}

/// A locale's tag. One byte past any valid tag is enough to refuse it, and bounds the hashing.
pub fn locale_tag<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<&'a [u8]> {
    let tag = vm.bytes(word).filter(|tag| !tag.is_empty()).map(|tag| &tag[..tag.len().min(65)]);
    tag.ok_or_else(|| Error::new(Kind::InvalidLocale, "a locale is a tag such as \"pt-BR\""))
}

pub fn unit(word: Word) -> Option<Unit> {
    use Unit::*;
    choose!(word, {
        "microsecond" => Microsecond, "millisecond" => Millisecond, "second" => Second,
        "minute" => Minute, "hour" => Hour, "day" => Day, "week" => Week, "month" => Month,
        "quarter" => Quarter, "year" => Year,
    })
}

/// `{months, days, microseconds}`, with business days after those if there are any.
#[inline(always)]
pub fn shift<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<Shift> {
    let parts = vm.elements(word).iter().zip([Unit::Month, Unit::Day, Unit::Microsecond]);
    parts
        .map(|(&count, unit)| Shift::of(vm.i64(count).ok_or_else(Error::out_of_range)?, unit))
        .chain(
            vm.elements(word)
                .get(3)
                .map(|&it| Shift::workdays(vm.i64(it).ok_or_else(Error::out_of_range)?)),
        )
        .try_fold(Shift::default(), |sum, part| Ok(sum.plus(part?)))
}

/// A valid timestamp of the usual kinds: a date with its time, an integer or a string.
#[inline(always)]
pub fn usual_input<'a>(vm: Vm<'a>, word: Word<'a>) -> Option<Input<'a>> {
    let &[date, clock, ref zone @ ..] = vm.elements(word) else {
        return match vm.i64(word) {
            Some(number) => Some(Input::Integer(number)),
            None => vm.bytes(word).map(Input::Text),
        };
    };
    let ([year, month, day], clock) = (unpack_date(vm.i64(date)?), vm.i64(clock)?);
    let ([hour, minute, second], fraction) = unpack_time(clock);
    Some(Input::Clock(
        Date::checked(year, month, day)?,
        Time::checked(hour, minute, second, fraction)?,
        unpack_offset(clock, zone),
    ))
}

/// Any other timestamp.
#[cold]
pub fn other_input<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<Input<'a>> {
    if vm.term(word).is_float() {
        return get(vm, word).map(Input::Float);
    }
    if vm.elements(word).len() < 2 {
        return Err(unsupported(
            "a timestamp, such as a DateTime, a Unix number or a string",
            vm,
            word,
        ));
    }
    let message = "expected a timestamp, got a Time, which has no date";
    calendar(vm, word)?.date.map(Input::Date).ok_or_else(|| Error::new(Kind::Unsupported, message))
}

/// One of the four calendar structs.
#[inline(always)]
pub fn calendar<'a, 'z>(vm: Vm<'a>, word: Word<'a>) -> Result<Parsed<'z>> {
    let &[date, clock, ref zone @ ..] = vm.elements(word) else {
        return Err(unsupported("a Date, Time, NaiveDateTime or DateTime", vm, word));
    };
    let mut parsed = Parsed::default();
    if let Some([year, month, day]) = vm.i64(date).map(unpack_date) {
        parsed.date = Some(Date::new(year, month, day)?);
    }
    if let Some(clock) = vm.i64(clock) {
        let ([hour, minute, second], fraction) = unpack_time(clock);
        (parsed.time, parsed.offset) =
            (Some(Time::new(hour, minute, second, fraction)?), unpack_offset(clock, zone));
    }
    Ok(parsed)
}

/// The date part of a struct, by itself.
#[inline(always)]
pub fn day<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<Date> {
    let [year, month, day] = unpack_date(vm.i64(word).unwrap_or(0));
    Date::new(year, month, day)
}

fn bits(packed: i64, place: u32, count: u32) -> i32 {
    (packed >> place & ((1 << count) - 1)) as i32
}

fn unpack_date(date: i64) -> [i32; 3] {
    [(date >> 9) as i32, bits(date, 5, 4), bits(date, 0, 5)]
}

fn unpack_time(clock: i64) -> ([i32; 3], (i32, u8)) {
    (
        [bits(clock, 35, 5), bits(clock, 29, 6), bits(clock, 23, 6)],
        (bits(clock, 3, 20), bits(clock, 0, 3) as u8),
    )
}

fn unpack_offset(clock: i64, zone: &[Word]) -> Option<i32> {
    zone.first().map(|_| (clock >> 40) as i32)
}

/// The name of a `DateTime`'s zone.
pub fn zone_name<'a>(vm: Vm<'a>, word: Word<'a>) -> Option<Word<'a>> {
    vm.elements(word).get(2).copied()
}

/// A `DateTime`'s instant and precision.
#[inline(always)]
pub fn instant<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<(Instant, u8)> {
    match calendar(vm, word)? {
        Parsed { date: Some(date), time: Some(time), offset: Some(offset), .. } => {
            Ok((date.at(time).to_instant(offset), time.precision))
        }
        _ => Err(Error::new(Kind::Unsupported, "expected a DateTime, got a value without a zone")),
    }
}

/// The instant and the precision of each end of an interval.
#[inline(always)]
pub fn ends<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<((Instant, u8), (Instant, u8))> {
    match *vm.elements(word) {
        [from, until] => Ok((instant(vm, from)?, instant(vm, until)?)),
        _ => Err(unsupported("a Gettime.Interval", vm, word)),
    }
}

/// A tuple of eight counts, or elapsed time as `{seconds, microseconds}`.
pub fn duration<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<Duration> {
    let mut duration = Duration::default();
    for (place, &count) in duration.counts.iter_mut().rev().zip(vm.elements(word).iter().rev()) {
        let count = vm.i64(count).filter(|count| (-MAX_COUNT..=MAX_COUNT).contains(count));
        *place = count.ok_or_else(|| {
            Error::new(Kind::OutOfRange, "a count is an integer of at most 18 digits")
        })?;
    }
    Ok(duration)
}
