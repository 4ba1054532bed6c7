//! From terms to the core's values. No field of a struct is trusted.

use crate::atoms::{atoms, choose};
use crate::raw::{Vm, Word};
use gettime_core::arithmetic::Shift;
use gettime_core::civil::{Date, Instant, Time, Unit};
use gettime_core::convert::Input;
use gettime_core::error::{Error, Kind, Result};
use gettime_core::locale::{Layout, Length, Parts, Skeleton, Style};
use gettime_core::zone::{Database, OFFSET_BOUND, Parsed, Zone};
use rustler::{Atom, Decoder};

/// The longest zone name or abbreviation that a struct may carry.
const MAX_LABEL_BYTES: usize = 255;
/// Added to the offset of a packed `DateTime`, so that 0 can mean none.
const OFFSET_BIAS: i32 = 0x20000;
/// The integers that stand for a packed datetime. Elixir tags a Unix number that is among them.
const PACKED: std::ops::Range<i64> = 1 << 58..1 << 59;

#[cold]
pub fn unsupported() -> Error {
    Error::new(Kind::Unsupported, "the value is not of a type that this function takes")
}

#[cold]
pub fn not_a_format() -> Error {
    let message = "a format is a string, a compiled format or, for printing, a style such as \
                   {:date, :long} or a skeleton such as {:skeleton, \"yMMMd\"}";
    Error::new(Kind::InvalidFormat, message)
}

/// A format string.
#[inline(always)]
pub fn format<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<&'a [u8]> {
    vm.bytes(word).ok_or_else(not_a_format)
}

/// The two atoms of a style such as `{:date, :long}`.
#[inline(always)]
pub fn style(parts: Word, length: Word) -> Option<Style> {
    Some(Style(
        choose!(parts, { datetime => Parts::DateTime, date => Parts::Date, time => Parts::Time })?,
        choose!(length, { medium => Length::Medium, short => Length::Short, long => Length::Long, full => Length::Full })?,
    ))
}

/// A style or a skeleton.
pub fn layout<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<Layout> {
    let [tag, detail] = vm.tuple_of(word).ok_or_else(not_a_format)?;
    match style(tag, detail) {
        None if tag == atoms().skeleton.into() => {
            Skeleton::parse(format(vm, detail)?).map(Layout::Skeleton)
        }
        style => style.map(Layout::Style).ok_or_else(not_a_format),
    }
}

pub fn get<'a, T: Decoder<'a>>(vm: Vm<'a>, word: Word<'a>) -> Result<T> {
    vm.term(word).decode().map_err(|_| unsupported())
}

/// The zone of a name or an offset.
#[inline(always)]
pub fn zone<'a, 'z>(vm: Vm<'a>, word: Word<'a>, zones: &'z Database) -> Result<Zone<'z>> {
    let not_a_name =
        || Error::new(Kind::InvalidZone, "a time zone is a string such as \"Europe/Paris\"");
    zones.get(vm.bytes(word).ok_or_else(not_a_name)?)
}

/// A locale's tag. One byte past any valid tag is enough to refuse it, and bounds the hashing.
#[inline(always)]
pub fn locale_tag<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<&'a [u8]> {
    let tag = vm.bytes(word).filter(|tag| !tag.is_empty()).map(|tag| &tag[..tag.len().min(65)]);
    tag.ok_or_else(|| Error::new(Kind::InvalidLocale, "a locale is a tag such as \"pt-BR\""))
}

pub fn unit(word: Word) -> Result<Unit> {
    choose!(word, {
        microsecond => Unit::Microsecond, millisecond => Unit::Millisecond, second => Unit::Second,
        minute => Unit::Minute, hour => Unit::Hour, day => Unit::Day, week => Unit::Week,
        month => Unit::Month, quarter => Unit::Quarter, year => Unit::Year,
    })
    .ok_or_else(unsupported)
}

/// `{months, days, microseconds}`.
#[inline(always)]
pub fn shift<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<Shift> {
    let [months, days, micros] = vm.tuple_of(word).ok_or_else(unsupported)?;
    let part = |count, unit| Shift::of(vm.i64(count).ok_or_else(Error::out_of_range)?, unit);
    Ok(part(months, Unit::Month)?
        .plus(part(days, Unit::Day)?)
        .plus(part(micros, Unit::Microsecond)?))
}

/// A prepared timestamp of the usual kinds: a valid packed datetime, an integer or a string.
#[inline(always)]
pub fn usual_input<'a>(vm: Vm<'a>, word: Word<'a>) -> Option<Input<'a>> {
    let (wall, fraction) = match vm.i64(word) {
        Some(wall) if PACKED.contains(&wall) => (wall, Time::MIDNIGHT),
        Some(number) => return Some(Input::Integer(number)),
        None => match with_fraction(vm, word) {
            Some((wall, fraction)) => (wall, Time::checked(0, 0, 0, fraction)?),
            None => return vm.bytes(word).map(Input::Text),
        },
    };
    let ([year, month, day, hour, minute, second], offset) = unpack(wall);
    let seconds =
        Date::checked(year, month, day)?.seconds_at(Time::checked(hour, minute, second, (0, 0))?);
    Some(Input::Clock(seconds, (fraction.micro, fraction.precision), offset))
}

/// Any timestamp that `Gettime.Boundary.Timestamp` has prepared.
pub fn input<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<Input<'a>> {
    if let Some(input) = usual_input(vm, word) {
        return Ok(input);
    }
    if let Some([tag, number]) = vm.tuple_of(word)
        && tag == atoms().tag.into()
    {
        return get(vm, number).map(Input::Integer);
    }
    if vm.term(word).is_float() {
        return get(vm, word).map(Input::Float);
    }
    match prepared(vm, word)? {
        Parsed { date: Some(date), time: Some(time), offset, .. } => {
            Ok(Input::clock(date, time, offset))
        }
        Parsed { date, .. } => date.map(Input::Date).ok_or_else(unsupported),
    }
}

/// A calendar value that `Gettime.Boundary.Timestamp` has prepared.
#[inline(always)]
pub fn prepared<'a, 'z>(vm: Vm<'a>, word: Word<'a>) -> Result<Parsed<'z>> {
    let packed = vm.i64(word).filter(|wall| PACKED.contains(wall)).map(|wall| (wall, (0, 0)));
    let Some((wall, fraction)) = packed.or_else(|| with_fraction(vm, word)) else {
        return calendar(vm, word);
    };
    let ([year, month, day, hour, minute, second], offset) = unpack(wall);
    let (date, time) = (Date::new(year, month, day)?, Time::new(hour, minute, second, fraction)?);
    Ok(Parsed { date: Some(date), time: Some(time), offset, zone: None })
}

#[inline(always)]
fn with_fraction<'a>(vm: Vm<'a>, word: Word<'a>) -> Option<(i64, (i32, u8))> {
    let [wall, _, fraction] = vm.tuple_of(word).filter(|it| it[1] == atoms().tag.into())?;
    let fraction = vm.i32(fraction)?;
    Some((vm.i64(wall)?, (fraction >> 3, fraction as u8 & 7)))
}

/// The fields from the year to the second, and the offset.
#[inline(always)]
fn unpack(wall: i64) -> ([i32; 6], Option<i32>) {
    let field = |bits: u32, place: u32| (wall >> place & ((1 << bits) - 1)) as i32;
    (
        [field(14, 26), field(4, 22), field(5, 17), field(5, 12), field(6, 6), field(6, 0)],
        (field(18, 40) != 0).then_some(field(18, 40) - OFFSET_BIAS),
    )
}

/// One of the four calendar structs, or an Erlang datetime.
#[inline(never)]
pub fn calendar<'a, 'z>(vm: Vm<'a>, word: Word<'a>) -> Result<Parsed<'z>> {
    let Ok(name) = field::<Atom>(vm, word, atoms().struct_) else {
        let ((year, month, day), (hour, minute, second)) = get(vm, word)?;
        let (date, time) = (Date::new(year, month, day)?, Time::new(hour, minute, second, (0, 0))?);
        return Ok(Parsed { date: Some(date), time: Some(time), ..Parsed::default() });
    };
    let parts = choose!(name, {
        naive_struct => (true, true, false),
        datetime_struct => (true, true, true),
        date_struct => (true, false, false),
        time_struct => (false, true, false),
    });
    let is_iso = field::<Atom>(vm, word, atoms().calendar)? == atoms().iso;
    let (has_date, has_time, has_offset) = parts.filter(|_| is_iso).ok_or_else(unsupported)?;
    let int = |key| field::<i32>(vm, word, key);
    let mut parsed = Parsed::default();
    if has_date {
        parsed.date = Some(Date::new(int(atoms().year)?, int(atoms().month)?, int(atoms().day)?)?);
    }
    if has_time {
        let (hour, minute, second) =
            (int(atoms().hour)?, int(atoms().minute)?, int(atoms().second)?);
        parsed.time = Some(Time::new(hour, minute, second, field(vm, word, atoms().microsecond)?)?);
    }
    if has_offset {
        let offset = int(atoms().utc_offset)?.saturating_add(int(atoms().std_offset)?);
        if !(1 - OFFSET_BOUND..OFFSET_BOUND).contains(&offset) {
            return Err(Error::new(Kind::InvalidTime, "the offset is more than a day"));
        }
        parsed.offset = Some(offset);
    }
    Ok(parsed)
}

fn field<'a, T: Decoder<'a>>(vm: Vm<'a>, map: Word<'a>, key: Atom) -> Result<T> {
    vm.term(map).map_get(key).and_then(|value| value.decode()).map_err(|_| unsupported())
}

/// A `DateTime`'s instant and precision.
#[inline(always)]
pub fn instant<'a>(vm: Vm<'a>, word: Word<'a>) -> Result<(Instant, u8)> {
    match prepared(vm, word)? {
        Parsed { date: Some(date), time: Some(time), offset: Some(offset), .. } => {
            Ok((date.at(time).to_instant(offset), time.precision))
        }
        _ => Err(unsupported()),
    }
}

/// A `DateTime`'s zone name or abbreviation.
pub fn label<'a>(vm: Vm<'a>, map: Word<'a>, key: Atom) -> Result<&'a [u8]> {
    let label = vm.bytes(field::<rustler::Term>(vm, map, key)?.into());
    label.filter(|label| label.len() <= MAX_LABEL_BYTES).ok_or_else(unsupported)
}
