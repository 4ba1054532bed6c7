//! "1 day, 2 hours" in a locale's words.

use super::cldr::Cldr;
use super::icu::{Sink, no_data};
use crate::civil::Duration;
use crate::error::Result;
use icu_experimental::duration::options::{BaseStyle, DurationFormatterOptions, FieldDisplay};
use icu_experimental::duration::{
    self, DurationFormatter, DurationSign, ValidatedDurationFormatterOptions,
};
use once_cell::unsync::OnceCell;
use writeable::Writeable;

/// How far units are abbreviated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Width {
    Long,
    Short,
    Narrow,
}

/// A locale's formatters, by width and whether zero seconds are shown.
#[derive(Default)]
pub(super) struct Durations([[OnceCell<Box<DurationFormatter>>; 2]; 3]);

impl Durations {
    pub(super) fn print(
        &self,
        cldr: &Cldr,
        duration: &Duration,
        width: Width,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let is_negative = duration.is_negative()?;
        let [years, months, weeks, days, hours, minutes, ..] =
            duration.counts.map(i64::unsigned_abs);
        let micros = duration.second_micros().unsigned_abs();
        let parts = duration::Duration {
            sign: if is_negative { DurationSign::Negative } else { DurationSign::Positive },
            years,
            months,
            weeks,
            days,
            hours,
            minutes,
            seconds: (micros / 1_000_000) as u64,
            milliseconds: (micros / 1000 % 1000) as u64,
            microseconds: (micros % 1000) as u64,
            nanoseconds: 0,
        };
        let is_zero = parts == duration::Duration::default();
        let formatter = self.0[width as usize][usize::from(is_zero)]
            .get_or_try_init(|| formatter(cldr, width, is_zero))?;
        formatter.format(&parts).write_to(&mut Sink(out)).map_err(no_data)
    }
}

fn formatter(cldr: &Cldr, width: Width, shows_zero: bool) -> Result<Box<DurationFormatter>> {
    let mut options = DurationFormatterOptions::default();
    options.base = [BaseStyle::Long, BaseStyle::Short, BaseStyle::Narrow][width as usize];
    options.second_visibility = shows_zero.then_some(FieldDisplay::Always);
    let options = ValidatedDurationFormatterOptions::validate(options).map_err(no_data)?;
    DurationFormatter::try_new((&cldr.id).into(), options).map(Box::new).map_err(no_data)
}
