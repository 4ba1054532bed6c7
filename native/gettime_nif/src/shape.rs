//! Reads a `NaiveDateTime` or `DateTime` in one pass over its map, which is quicker than looking
//! up each key. Anything irregular is left to `decode`, which says what is wrong with it.

use crate::atoms;
use crate::raw::{Vm, Word};
use gettime_core::civil::{Date, Time};
use gettime_core::zone::OFFSET_BOUND;
use once_cell::sync::OnceCell;
use rustler::{Atom, Env, MapIterator, Term};

/// The date, the time and, of a `DateTime`, the offset.
pub type Fields = (Date, Time, Option<i32>);

/// A struct's keys in the order that this VM keeps them, and where each of [`keys`] is among them.
struct Shape<const N: usize> {
    keys: [Atom; N],
    places: [usize; N],
}

static SHAPES: OnceCell<(Shape<9>, Shape<13>)> = OnceCell::new();

fn keys() -> [Atom; 13] {
    use atoms::*;
    [
        struct_(),
        calendar(),
        microsecond(),
        year(),
        month(),
        day(),
        hour(),
        minute(),
        second(),
        utc_offset(),
        std_offset(),
        time_zone(),
        zone_abbr(),
    ]
}

/// The order is alphabetical before OTP 26, and differs from VM to VM after it.
pub fn learn(env: Env) {
    if let Some(shapes) = Shape::new(env).zip(Shape::new(env)) {
        SHAPES.get_or_init(|| shapes);
    }
}

impl<const N: usize> Shape<N> {
    fn new(env: Env) -> Option<Self> {
        let wanted: [Atom; N] = *keys().first_chunk()?;
        let pairs = MapIterator::new(Term::map_from_arrays(env, &wanted, &wanted).ok()?)?;
        let keys: Vec<Atom> = pairs.filter_map(|(key, _)| key.decode().ok()).collect();
        let places = wanted.map(|key| keys.iter().position(|&it| it == key).unwrap_or(0));
        Some(Shape { keys: keys.try_into().ok()?, places })
    }

    #[inline(always)]
    fn read<'a>(&self, vm: Vm<'a>, map: Word<'a>, name: Atom) -> Option<Fields> {
        let mut values = [map; 16];
        vm.values_in_order(map, &self.keys, &mut values)?;
        let value = |index: usize| values[self.places[index] % 16];
        if value(0) != name.into() || value(1) != atoms::iso().into() {
            return None;
        }
        let [micro, precision] = vm.tuple_of(value(2))?;
        let fraction = (vm.i32(micro)?, vm.i32(precision)?.try_into().ok()?);
        let (date, time) = date_and_time(
            vm,
            [value(3), value(4), value(5), value(6), value(7), value(8)],
            fraction,
        )?;
        let offset =
            if N > 9 { Some(offset(vm.i32(value(9))?, vm.i32(value(10))?)?) } else { None };
        Some((date, time, offset))
    }
}

/// The fields of a regular struct.
#[inline(always)]
pub fn read<'a>(vm: Vm<'a>, map: Word<'a>) -> Option<Fields> {
    match vm.map_size(map)? {
        9 => SHAPES.get()?.0.read(vm, map, atoms::naive_struct()),
        13 => SHAPES.get()?.1.read(vm, map, atoms::datetime_struct()),
        _ => None,
    }
}

/// The year, month, day, hour, minute and second, if the calendar has them.
#[inline(always)]
pub fn date_and_time<'a>(
    vm: Vm<'a>,
    words: [Word<'a>; 6],
    fraction: (i32, u8),
) -> Option<(Date, Time)> {
    let int = |index: usize| vm.i32(words[index]);
    Some((
        Date::checked(int(0)?, int(1)?, int(2)?)?,
        Time::checked(int(3)?, int(4)?, int(5)?, fraction)?,
    ))
}

/// The sum of a `DateTime`'s two offsets, if a zone could have it.
#[inline(always)]
pub fn offset(standard: i32, saving: i32) -> Option<i32> {
    standard.checked_add(saving).filter(|total| (1 - OFFSET_BOUND..OFFSET_BOUND).contains(total))
}
