//! From terms to the core's values. No field of a struct is trusted.

use crate::atoms::{self, choose};
use crate::packed;
use crate::raw::Vm;
use gettime_core::civil::{Date, Instant, Time};
use gettime_core::convert::Input;
use gettime_core::error::{Error, Kind, Result};
use gettime_core::format::{Subject, ZoneFields};
use gettime_core::parsed::Parsed;
use gettime_core::settings::Disambiguation;
use gettime_core::unit::Unit;
use gettime_core::zone::{Database, OFFSET_BOUND, Zone};
use rustler::{Atom, Binary, Decoder, Term, TermType};

/// The longest zone name or abbreviation that a struct may carry.
const MAX_LABEL_BYTES: usize = 255;

#[cold]
pub fn unsupported() -> Error {
    Error::new(Kind::Unsupported, "the value is not of a type that this function takes")
}

#[cold]
pub fn not_a_format() -> Error {
    let message =
        "a format is a string, a compiled format or, for printing, a style such as {:date, :long}";
    Error::new(Kind::InvalidFormat, message)
}

/// A format string.
#[inline(always)]
pub fn format<'a>(term: Term<'a>) -> Result<&'a [u8]> {
    Vm::from(term.get_env()).bytes(term.into()).ok_or_else(not_a_format)
}

#[inline(always)]
pub fn get<'a, T: Decoder<'a>>(term: Term<'a>) -> Result<T> {
    match term.decode() {
        Ok(value) => Ok(value),
        Err(_) => Err(unsupported()),
    }
}

#[inline(always)]
pub fn bytes<'a>(term: Term<'a>) -> Result<&'a [u8]> {
    Vm::from(term.get_env()).bytes(term.into()).ok_or_else(unsupported)
}

/// The size of a binary, or 0 for any other term.
#[inline]
pub fn size(term: Term) -> usize {
    Binary::from_term(term).map_or(0, |binary| binary.len())
}

/// The items of a list. Unlike Rustler's iterator, it does not panic on an improper one.
pub fn items(mut list: Term<'_>) -> impl Iterator<Item = Term<'_>> {
    std::iter::from_fn(move || {
        let (head, tail) = list.list_get_cell().ok()?;
        list = tail;
        Some(head)
    })
}

/// The zone of a name or an offset.
#[inline(always)]
pub fn zone<'z>(term: Term, zones: &'z Database) -> Result<Zone<'z>> {
    match Vm::from(term.get_env()).bytes(term.into()) {
        Some(name) => zones.get(name),
        None => {
            Err(Error::new(Kind::InvalidZone, "a time zone is a string such as \"Europe/Paris\""))
        }
    }
}

pub fn unit(term: Term) -> Result<Unit> {
    choose!(term, {
        microsecond => Unit::Microsecond, millisecond => Unit::Millisecond, second => Unit::Second,
        minute => Unit::Minute, hour => Unit::Hour, day => Unit::Day, week => Unit::Week,
        month => Unit::Month, quarter => Unit::Quarter, year => Unit::Year,
    })
    .ok_or_else(unsupported)
}

/// Any timestamp that the core reads.
#[inline]
pub fn input<'a, 'z>(term: Term<'a>) -> Result<Input<'a, 'z>> {
    match term.get_type() {
        TermType::Integer => get(term).map(Input::Integer),
        TermType::Binary => bytes(term).map(Input::Text),
        TermType::Float => get(term).map(Input::Float),
        _ => calendar(term)
            .and_then(|parsed| parsed.date.map(|_| Input::Fields(parsed)).ok_or_else(unsupported)),
    }
}

/// One of the four calendar structs, packed or not, or an Erlang datetime.
#[inline]
pub fn calendar<'z>(term: Term) -> Result<Parsed<'z>> {
    let vm = Vm::from(term.get_env());
    let unpacked = || {
        let [tag, number, fraction] = vm.tuple_of(term.into())?;
        let [micro, precision] =
            vm.tuple_of(fraction).filter(|_| tag == atoms::packed_tag().into())?;
        packed::unpack(vm.i64(number)?, (vm.i32(micro)?, vm.i32(precision)?.try_into().ok()?))
    };
    unpacked().map_or_else(|| by_key(term), Ok)
}

/// An item of a packed batch, which has no fraction.
pub fn packed_input<'a, 'z>(term: Term<'a>) -> Result<Input<'a, 'z>> {
    packed::unpack(get(term)?, (0, 0)).map(Input::Fields).ok_or_else(unsupported)
}

fn by_key<'z>(term: Term) -> Result<Parsed<'z>> {
    let Ok(name) = term.map_get(atoms::struct_()) else {
        let ((year, month, day), (hour, minute, second)) = get(term)?;
        let (date, time) = (Date::new(year, month, day)?, Time::new(hour, minute, second, (0, 0))?);
        return Ok(Parsed { date: Some(date), time: Some(time), ..Parsed::default() });
    };
    let parts = choose!(name, {
        naive_struct => (true, true, false),
        datetime_struct => (true, true, true),
        date_struct => (true, false, false),
        time_struct => (false, true, false),
    });
    let is_iso = field::<Atom>(term, atoms::calendar())? == atoms::iso();
    let (has_date, has_time, has_offset) = parts.filter(|_| is_iso).ok_or_else(unsupported)?;
    let int = |key| field::<i32>(term, key);
    let mut parsed = Parsed::default();
    if has_date {
        parsed.date =
            Some(Date::new(int(atoms::year())?, int(atoms::month())?, int(atoms::day())?)?);
    }
    if has_time {
        let (hour, minute, second) =
            (int(atoms::hour())?, int(atoms::minute())?, int(atoms::second())?);
        parsed.time = Some(Time::new(hour, minute, second, field(term, atoms::microsecond())?)?);
    }
    if has_offset {
        let offset = int(atoms::utc_offset())?.saturating_add(int(atoms::std_offset())?);
        if !(1 - OFFSET_BOUND..OFFSET_BOUND).contains(&offset) {
            return Err(Error::new(Kind::InvalidTime, "the offset is more than a day"));
        }
        parsed.offset = Some(offset);
    }
    Ok(parsed)
}

fn field<'a, T: Decoder<'a>>(map: Term<'a>, key: Atom) -> Result<T> {
    map.map_get(key).and_then(Term::decode).map_err(|_| unsupported())
}

/// A `DateTime`'s instant and precision.
pub fn instant(term: Term) -> Result<(Instant, u8)> {
    calendar(term)?.resolve(|| Err::<Zone, _>(unsupported()), Disambiguation::Compatible)
}

/// A `DateTime`'s zone name.
pub fn zone_name<'a>(term: Term<'a>) -> Result<&'a [u8]> {
    label(term, atoms::time_zone())
}

fn label<'a>(term: Term<'a>, key: Atom) -> Result<&'a [u8]> {
    let label = bytes(field(term, key)?)?;
    if label.len() > MAX_LABEL_BYTES { Err(unsupported()) } else { Ok(label) }
}

/// A calendar struct as it stands, for printing.
pub fn subject(term: Term<'_>) -> Result<Subject<'_>> {
    let Parsed { date, time, offset, .. } = calendar(term)?;
    let zone = match offset {
        Some(offset) => Some(ZoneFields {
            offset,
            abbreviation: label(term, atoms::zone_abbr())?,
            name: zone_name(term)?,
        }),
        None => None,
    };
    Ok(Subject { date, time, zone })
}
