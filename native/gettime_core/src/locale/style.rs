//! A locale's short, medium, long and full styles.

use super::presets::Preset;
use super::{Locale, Sink};
use crate::civil::{Date, Time};
use crate::error::Result;
use crate::format::Subject;
use crate::zone::Zone;
use icu_calendar::AnyCalendarKind;
use icu_datetime::fieldsets::builder::{DateFields, FieldSetBuilder, ZoneStyle};
use icu_datetime::fieldsets::enums::CompositeFieldSet;
use icu_datetime::options::{self, TimePrecision};
use icu_datetime::unchecked::DateTimeInputUnchecked;
use icu_datetime::{DateTimeFormatter, DateTimeFormatterPreferences, preferences};
use icu_time::TimeZone;
use icu_time::zone::{UtcOffset, ZoneNameTimestamp};
use once_cell::unsync::OnceCell;
use writeable::TryWriteable;

/// Which parts a style shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Parts {
    Date,
    Time,
    DateTime,
}

/// How much a style spells out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
#[allow(missing_docs)]
pub enum Length {
    Short,
    Medium,
    Long,
    Full,
}

/// A clock that overrides the locale's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HourCycle {
    /// 1 to 12, with a day period.
    H12,
    /// 0 to 23.
    H23,
}

/// A style such as `{:date, :long}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style(pub Parts, pub Length);

type Formatter = DateTimeFormatter<CompositeFieldSet>;

/// By parts, length, hour cycle and whether a zone is shown.
#[derive(Default)]
pub(super) struct Formatters([[[[Slot; 2]; 3]; 4]; 3]);

type Slot = OnceCell<Box<(Formatter, [Option<Preset>; 2])>>;

impl Locale {
    /// Appends a value in a style. `zone` gives the zone's localized name; without it a value's
    /// offset is shown.
    pub fn print_style(
        &self,
        style: Style,
        cycle: Option<HourCycle>,
        subject: &Subject,
        zone: Option<Zone>,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let Style(parts, length) = style;
        let date = if parts == Parts::Time {
            subject.date.unwrap_or(Date::EPOCH)
        } else {
            subject.date()?
        };
        let time = if parts == Parts::Date { Time::MIDNIGHT } else { subject.time()? };
        let has_zone = subject.zone.is_some() && parts != Parts::Date && length >= Length::Long;
        let by_cycle = &self.styles.0[parts as usize][length as usize];
        let (formatter, preset) = &**by_cycle[cycle.map_or(2, |cycle| cycle as usize)]
            [usize::from(has_zone)]
        .get_or_try_init(|| {
            let preset = [false, true].map(|it| Preset::new(self, style, cycle, has_zone, it));
            self.build_style(style, cycle, has_zone).map(|formatter| Box::new((formatter, preset)))
        })?;

        let day =
            icu_calendar::Date::try_new_gregorian(date.year, date.month as u8, date.day as u8);
        let clock =
            icu_time::Time::try_new(time.hour as u8, time.minute as u8, time.second as u8, 0);
        let (day, clock) = (
            day.map_err(|error| self.no_data(error))?,
            clock.map_err(|error| self.no_data(error))?,
        );
        let zone_info = || {
            let offset = subject.zone.map_or(0, |zone| zone.offset);
            let id = match zone {
                Some(Zone::Named(zone)) => zone.icu_id,
                _ => TimeZone::UNKNOWN,
            };
            let at =
                ZoneNameTimestamp::from_epoch_seconds(date.seconds_at(time) - i64::from(offset));
            id.with_offset(UtcOffset::try_from_seconds(offset).ok()).with_zone_name_timestamp(at)
        };
        let preset = &preset[usize::from(!(1950..2050).contains(&date.year))];
        if let Some(preset) = preset.as_ref().filter(|_| Preset::suits(date)) {
            return preset
                .write(day, clock, zone_info(), &mut Sink(out))
                .ok_or_else(|| self.no_data("a name is missing"));
        }

        // Only what the style shows is worked out, since each part costs hundreds of nanoseconds.
        let mut input = DateTimeInputUnchecked::default();
        match formatter.calendar().kind() {
            _ if parts == Parts::Time => {}
            AnyCalendarKind::Gregorian => input.set_date_fields_unchecked(day),
            _ => input.set_date_fields_unchecked(day.to_calendar(formatter.calendar())),
        }
        input.set_time_fields(clock);
        if has_zone {
            input.set_time_zone_info_at_time_fields(zone_info());
        }
        let written = formatter
            .format_unchecked(input)
            .try_write_to(&mut Sink(out))
            .map_err(|error| self.no_data(error))?;
        written.map_err(|error| self.no_data(error))
    }

    pub(super) fn build_style(
        &self,
        style: Style,
        cycle: Option<HourCycle>,
        has_zone: bool,
    ) -> Result<Formatter> {
        let Style(parts, length) = style;
        let mut builder = FieldSetBuilder::new();
        builder.length = Some(match length {
            Length::Short => options::Length::Short,
            Length::Medium => options::Length::Medium,
            Length::Long | Length::Full => options::Length::Long,
        });
        let is_full = length == Length::Full;
        if parts != Parts::Time {
            builder.date_fields = Some(if is_full { DateFields::YMDE } else { DateFields::YMD });
        }
        if parts != Parts::Date {
            let is_short = length == Length::Short;
            builder.time_precision =
                Some(if is_short { TimePrecision::Minute } else { TimePrecision::Second });
        }
        if has_zone {
            builder.zone_style =
                Some(if is_full { ZoneStyle::SpecificLong } else { ZoneStyle::SpecificShort });
        }
        let mut chosen = DateTimeFormatterPreferences::from(&self.id);
        match cycle {
            Some(HourCycle::H12) => chosen.hour_cycle = Some(preferences::HourCycle::H12),
            Some(HourCycle::H23) => chosen.hour_cycle = Some(preferences::HourCycle::H23),
            None => {}
        }
        let fields = builder.build_composite().map_err(|error| self.no_data(error))?;
        Formatter::try_new(chosen, fields).map_err(|error| self.no_data(error))
    }
}
