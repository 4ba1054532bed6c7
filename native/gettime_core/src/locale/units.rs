//! Counts of units in a locale's words: "5 days ago" and "1 day, 2 hours".

use super::{Locale, Sink};
use crate::duration::Duration;
use crate::error::{Error, Kind, Result};
use crate::unit::Unit;
use fixed_decimal::{Decimal, Sign};
use icu_experimental::duration::options::{BaseStyle, DurationFormatterOptions, FieldDisplay};
use icu_experimental::duration::{
    self, DurationFormatter, DurationSign, ValidatedDurationFormatterOptions,
};
use icu_experimental::relativetime::options::Numeric;
use icu_experimental::relativetime::{
    RelativeTimeFormatter as Relative, RelativeTimeFormatterOptions,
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

#[derive(Default)]
pub(super) struct Formatters {
    /// By unit, width and whether words such as "yesterday" are used.
    relative: [[[OnceCell<Box<Relative>>; 2]; 3]; 10],
    /// By width and whether zero seconds are shown.
    duration: [[OnceCell<Box<DurationFormatter>>; 2]; 3],
}

impl Locale {
    /// Appends "in 2 days" or "2 days ago". With `uses_words`, a count that has a word gets it.
    pub fn print_relative(
        &self,
        (count, is_past): (u64, bool),
        unit: Unit,
        width: Width,
        uses_words: bool,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let formatter = self.units.relative[unit as usize][width as usize][usize::from(uses_words)]
            .get_or_try_init(|| self.build_relative(unit, width, uses_words))?;
        let mut count = Decimal::from(count);
        // ICU4X has no word for minus zero.
        if is_past && !(uses_words && count.is_zero()) {
            count.set_sign(Sign::Negative);
        }
        formatter.format(count).write_to(&mut Sink(out)).map_err(|error| self.no_data(error))
    }

    fn build_relative(&self, unit: Unit, width: Width, uses_words: bool) -> Result<Box<Relative>> {
        type R = Relative;
        let by_width = match unit {
            Unit::Second => {
                [R::try_new_long_second, R::try_new_short_second, R::try_new_narrow_second]
            }
            Unit::Minute => {
                [R::try_new_long_minute, R::try_new_short_minute, R::try_new_narrow_minute]
            }
            Unit::Hour => [R::try_new_long_hour, R::try_new_short_hour, R::try_new_narrow_hour],
            Unit::Day => [R::try_new_long_day, R::try_new_short_day, R::try_new_narrow_day],
            Unit::Week => [R::try_new_long_week, R::try_new_short_week, R::try_new_narrow_week],
            Unit::Month => [R::try_new_long_month, R::try_new_short_month, R::try_new_narrow_month],
            Unit::Quarter => {
                [R::try_new_long_quarter, R::try_new_short_quarter, R::try_new_narrow_quarter]
            }
            Unit::Year => [R::try_new_long_year, R::try_new_short_year, R::try_new_narrow_year],
            Unit::Microsecond | Unit::Millisecond => {
                return Err(Error::new(
                    Kind::Unsupported,
                    "relative time counts seconds or longer units",
                ));
            }
        };
        let numeric = if uses_words { Numeric::Auto } else { Numeric::Always };
        let options = RelativeTimeFormatterOptions::default().with_numeric(numeric);
        by_width[width as usize]((&self.id).into(), options)
            .map(Box::new)
            .map_err(|error| self.no_data(error))
    }

    /// Appends "1 day, 2 hours".
    pub fn print_duration(
        &self,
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
        let formatter = self.units.duration[width as usize][usize::from(is_zero)]
            .get_or_try_init(|| self.build_duration(width, is_zero))?;
        formatter.format(&parts).write_to(&mut Sink(out)).map_err(|error| self.no_data(error))
    }

    fn build_duration(&self, width: Width, shows_zero: bool) -> Result<Box<DurationFormatter>> {
        let mut options = DurationFormatterOptions::default();
        options.base = [BaseStyle::Long, BaseStyle::Short, BaseStyle::Narrow][width as usize];
        options.second_visibility = shows_zero.then_some(FieldDisplay::Always);
        let options = ValidatedDurationFormatterOptions::validate(options)
            .map_err(|error| self.no_data(error))?;
        DurationFormatter::try_new((&self.id).into(), options)
            .map(Box::new)
            .map_err(|error| self.no_data(error))
    }
}
