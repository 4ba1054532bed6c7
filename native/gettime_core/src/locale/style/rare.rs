//! ICU4X's own formatter, for what a template cannot hold.

use super::kinds::HourCycle;
use crate::civil::{Date, Time};
use crate::error::{Error, Kind, Result};
use crate::locale::icu::no_data;
use crate::locale::zone_namer::{spell_unknown_offset, zone_info};
use icu_datetime::fieldsets::builder::FieldSetBuilder;
use icu_datetime::fieldsets::enums::CompositeFieldSet;
use icu_datetime::{
    DateTimeFormatter, DateTimeFormatterPreferences, FormattedDateTime, preferences,
};
use icu_locale_core::Locale as Id;
use icu_time::{TimeZone, ZonedDateTime};
use once_cell::unsync::OnceCell;
use std::ops::RangeInclusive;

/// Formats what no template holds: years that need an era, and calendars with leap months or eras.
pub(crate) struct IcuFallback {
    pub(super) usual_years: RangeInclusive<i32>,
    /// ICU4X has no quarters, and would print a month in their place.
    pub(super) has_quarter: bool,
    id: Id,
    fields: FieldSetBuilder,
    cycle: Option<HourCycle>,
    formatter: OnceCell<DateTimeFormatter<CompositeFieldSet>>,
}

impl IcuFallback {
    pub(super) fn new(id: &Id, fields: FieldSetBuilder, cycle: Option<HourCycle>) -> IcuFallback {
        IcuFallback {
            usual_years: 1000..=9999,
            has_quarter: false,
            id: id.clone(),
            fields,
            cycle,
            formatter: OnceCell::new(),
        }
    }

    #[inline]
    pub(crate) fn takes(&self, date: Date) -> bool {
        !self.usual_years.contains(&date.year)
    }

    fn format(
        &self,
        date: Date,
        time: Time,
        zone: TimeZone,
        offset: i32,
    ) -> Result<FormattedDateTime<'_>> {
        let formatter = self.formatter.get_or_try_init(|| {
            let mut chosen = DateTimeFormatterPreferences::from(&self.id);
            let cycles = [preferences::HourCycle::H12, preferences::HourCycle::H23];
            chosen.hour_cycle = self.cycle.map(|it| cycles[it as usize]).or(chosen.hour_cycle);
            let fields = self.fields.clone().build_composite().map_err(no_data)?;
            DateTimeFormatter::try_new(chosen, fields).map_err(no_data)
        })?;
        let zone = zone_info(zone, offset, date.seconds_at(time) - i64::from(offset));
        let date = icu_calendar::Date::try_new_iso(date.year, date.month as u8, date.day as u8);
        let time =
            icu_time::Time::try_new(time.hour as u8, time.minute as u8, time.second as u8, 0);
        Ok(formatter.format(&ZonedDateTime {
            date: date.map_err(no_data)?,
            time: time.map_err(no_data)?,
            zone,
        }))
    }

    #[cold]
    pub(crate) fn print(
        &self,
        date: Date,
        time: Time,
        zone: TimeZone,
        offset: i32,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        if self.has_quarter {
            let message = "a quarter has no name in this calendar, or in a year that needs an era";
            return Err(Error::new(Kind::InvalidFormat, message));
        }
        let text = self.format(date, time, zone, offset)?.to_string();
        out.extend_from_slice(spell_unknown_offset(text, offset).as_bytes());
        Ok(())
    }

    /// ICU4X's pattern for these fields in a usual year.
    pub(super) fn pattern(&self) -> Result<String> {
        let date = Date { year: 2024, ..Date::EPOCH };
        Ok(self.format(date, Time::MIDNIGHT, TimeZone::UNKNOWN, 0)?.pattern().to_string())
    }
}
