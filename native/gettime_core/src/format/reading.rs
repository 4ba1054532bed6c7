//! What a zone's clocks show at one moment, in the form that a template prints.
//!
//! Working it out is one long chain of dependent steps. As a stage of its own, the CPU can overlap
//! the chains of a batch's items.

use super::item::Field;
use super::print::{DIGITS, Subject, ZoneFields};
use crate::civil::{Date, Time, split_seconds};
use crate::zone::{NamedZone, Period, Zone};

/// The Unix seconds of the years 1 to 9998. Past them, the sign or the range needs the printer.
const RANGE: std::ops::Range<i64> = -62_135_596_800..253_370_764_800;

/// An instant that a template can print.
#[derive(Clone, Copy)]
pub struct Moment {
    seconds: i64,
    fraction: (i32, u8),
}

/// A zone that lends its periods, which are slow to copy.
pub enum Clocks<'z> {
    /// A zone of the database.
    Named(&'z NamedZone),
    /// A fixed offset's only period.
    Fixed(Period),
}

/// A local time.
pub struct Reading<'c> {
    /// Two-digit numbers, in the order of [`Reading::indexes`].
    pub(super) pairs: [[u8; 2]; 8],
    pub(super) period: &'c Period,
    fraction: (i32, u8),
}

impl Moment {
    /// A Unix second with the fraction of a time. `None` before the year 1 and in the year 9999.
    #[inline(always)]
    pub fn new(seconds: i64, time: Time) -> Option<Moment> {
        RANGE
            .contains(&seconds)
            .then_some(Moment { seconds, fraction: (time.micro, time.precision) })
    }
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
    /// The reading at a moment.
    #[inline(always)]
    pub fn read(&self, Moment { seconds, fraction }: Moment) -> Option<Reading<'_>> {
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
        Some(Reading { pairs, period, fraction })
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

    pub(super) fn date(&self) -> Date {
        Date {
            year: 100 * self.number(0) + self.number(1),
            month: self.number(2),
            day: self.number(3),
        }
    }

    pub(super) fn time(&self) -> Time {
        let [hour, minute, second] = [self.number(4), self.number(6), self.number(7)];
        Time { hour, minute, second, micro: self.fraction.0, precision: self.fraction.1 }
    }

    /// All that the printer needs for a number.
    pub(super) fn subject(&self) -> Subject<'_> {
        let zone = ZoneFields { offset: self.period.offset, abbreviation: &[], name: &[] };
        Subject { date: Some(self.date()), time: Some(self.time()), zone: Some(zone) }
    }

    fn number(&self, index: usize) -> i32 {
        let [tens, ones] = self.pairs[index].map(|digit| i32::from(digit - b'0'));
        10 * tens + ones
    }
}
