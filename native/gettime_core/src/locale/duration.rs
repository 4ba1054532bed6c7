//! "1 day, 2 hours" in a locale's words.

use super::cldr::Cldr;
use super::icu::no_data;
use crate::civil::Shown;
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

/// A locale's formatters, by width and by the unit in which a zero is shown, if it is one.
#[derive(Default)]
pub(super) struct Durations([[OnceCell<Box<DurationFormatter>>; 8]; 3]);

impl Durations {
    pub(super) fn print(
        &self,
        cldr: &Cldr,
        shown: &Shown,
        width: Width,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let [years, months, weeks, days, hours, minutes, seconds, milliseconds, microseconds] =
            shown.counts.map(|count| count as u64);
        let sign = if shown.is_negative { DurationSign::Negative } else { DurationSign::Positive };
        let parts = duration::Duration {
            sign,
            years,
            months,
            weeks,
            days,
            hours,
            minutes,
            seconds,
            milliseconds,
            microseconds,
            nanoseconds: 0,
        };
        let zero_unit = if shown.counts == [0; 9] { shown.zero_unit } else { 7 };
        let formatter = self.0[width as usize][zero_unit]
            .get_or_try_init(|| formatter(cldr, width, zero_unit))?;
        let text = formatter.format(&parts).write_to_string().into_owned();
        // The sign stands on the first count, which a form such as Arabic's "one hour" leaves out.
        if shown.is_negative && !text.contains(['-', '−']) {
            let minus_one = cldr.decimals()?.format(&(-1).into()).to_string();
            out.extend_from_slice(minus_one.trim_end_matches(char::is_numeric).as_bytes());
        }
        out.extend_from_slice(text.as_bytes());
        Ok(())
    }
}

fn formatter(cldr: &Cldr, width: Width, zero_unit: usize) -> Result<Box<DurationFormatter>> {
    let mut options = DurationFormatterOptions::default();
    options.base = [BaseStyle::Long, BaseStyle::Short, BaseStyle::Narrow][width as usize];
    let visibilities = [
        &mut options.year_visibility,
        &mut options.month_visibility,
        &mut options.week_visibility,
        &mut options.day_visibility,
        &mut options.hour_visibility,
        &mut options.minute_visibility,
        &mut options.second_visibility,
    ];
    if let Some(visibility) = visibilities.into_iter().nth(zero_unit) {
        *visibility = Some(FieldDisplay::Always);
    }
    let options = ValidatedDurationFormatterOptions::validate(options).map_err(no_data)?;
    DurationFormatter::try_new((&cldr.id).into(), options).map(Box::new).map_err(no_data)
}
