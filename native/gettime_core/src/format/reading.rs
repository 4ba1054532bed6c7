//! What a zone's clocks show at one second, in the form that a template prints.
//!
//! Working it out is one long chain of dependent steps. As a stage of its own, the CPU can overlap
//! the chains of a batch's items.

use super::item::Field;
use crate::civil::{Date, split_seconds};
use crate::zone::{NamedZone, Period, Zone};

/// The Unix seconds of the years 1 to 9998. Past them, the sign or the range needs the printer.
const RANGE: std::ops::Range<i64> = -62_135_596_800..253_370_764_800;

/// The two digits of each number below 100. Any `u8` is an index, and needs no bounds check.
const DIGITS: [[u8; 2]; 256] = {
    let (mut digits, mut number) = ([[0; 2]; 256], 0);
    while number < 100 {
        digits[number as usize] = [b'0' + number / 10, b'0' + number % 10];
        number += 1;
    }
    digits
};

/// A zone that lends its periods, which are slow to copy.
pub enum Clocks<'z> {
    /// A zone of the database.
    Named(&'z NamedZone),
    /// A fixed offset's only period.
    Fixed(Period),
}

/// A local time to the second.
pub struct Reading<'c> {
    /// Two-digit numbers, in the order of [`Reading::indexes`].
    pub(super) pairs: [[u8; 2]; 8],
    pub(super) period: &'c Period,
}

impl<'z> From<Zone<'z>> for Clocks<'z> {
    #[inline(always)]
    fn from(zone: Zone<'z>) -> Self {
        match zone {
            Zone::Named(zone) => Clocks::Named(zone),
            Zone::Fixed(offset) => Clocks::Fixed(Period::fixed(offset)),
        }
    }
}

impl Clocks<'_> {
    /// The reading at a Unix second. `None` before the year 1 and near the calendar's end.
    #[inline(always)]
    pub fn read(&self, seconds: i64) -> Option<Reading<'_>> {
        if !RANGE.contains(&seconds) {
            return None;
        }
        let period = match self {
            Clocks::Named(zone) => zone.period_at(seconds),
            Clocks::Fixed(period) => period,
        };
        let (date, time) = split_seconds(seconds + i64::from(period.offset))?;
        let (century, year) = ((date.year as u32 / 100) as i32, (date.year as u32 % 100) as i32);
        let pair = |number: i32| DIGITS[usize::from(number as u8)];
        let pairs = [
            pair(century),
            pair(year),
            pair(date.month),
            pair(date.day),
            pair(time.hour),
            pair(time.hour12()),
            pair(time.minute),
            pair(time.second),
        ];
        Some(Reading { pairs, period })
    }
}

impl Reading<'_> {
    /// Which of the pairs print a field.
    pub(super) fn indexes(field: Field) -> Option<&'static [u8]> {
        Some(match field {
            Field::Year => &[0, 1],
            Field::Century => &[0],
            Field::ShortYear => &[1],
            Field::Month => &[2],
            Field::Day => &[3],
            Field::Hour => &[4],
            Field::Hour12 => &[5],
            Field::Minute => &[6],
            Field::Second => &[7],
            _ => return None,
        })
    }

    pub(super) fn month(&self) -> i32 {
        self.number(2)
    }

    pub(super) fn weekday(&self) -> i32 {
        let year = 100 * self.number(0) + self.number(1);
        Date { year, month: self.month(), day: self.number(3) }.weekday()
    }

    pub(super) fn is_morning(&self) -> bool {
        self.number(4) < 12
    }

    fn number(&self, index: usize) -> i32 {
        let [tens, ones] = self.pairs[index].map(|digit| i32::from(digit - b'0'));
        10 * tens + ones
    }
}
