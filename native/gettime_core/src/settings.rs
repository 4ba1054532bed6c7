//! The options and config of one call.

use crate::civil::{Date, Instant, Time};
use crate::error::{Error, Kind, Result};
use crate::format::{NameTable, Preferred};
use crate::locale::{HourCycle, Locale, Width};
use crate::unit::Unit;
use crate::zone::{Database, Zone};
use crate::zoned::Zoned;
use std::rc::Rc;

/// A setting that costs as much to read as a whole conversion, so it is read on request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Key {
    DbZone,
    Zone,
    DateOrder,
    AmbientLocale,
    CustomFormats,
    Now,
}

/// The value of a setting, or the request for it.
pub fn required<T>(setting: Option<T>, key: Key) -> Result<T> {
    setting.ok_or_else(|| Error::new(Kind::Needs(key), String::new()))
}

/// What to do with a wall time in a gap or an overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Disambiguation {
    /// Forward out of a gap, and the first occurrence in an overlap.
    Compatible,
    /// The earlier instant in both cases.
    Earlier,
    /// The later instant in both cases.
    Later,
    /// An error in both cases.
    Reject,
}

/// How to read a numeric date that does not open with a full year.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// By the locale or the separator, swapping where the date would be impossible.
    Auto,
    /// Month first.
    Mdy,
    /// Day first.
    Dmy,
    /// Year first.
    Ymd,
    /// Only where there is one possible reading.
    Strict,
}

/// Everything that an option or config key can set. `None` in a field that has a [`Key`] means
/// that it was not read yet.
#[derive(Clone)]
pub struct Settings<'z> {
    /// The zone data.
    pub zones: &'z Database,
    /// The zone of values that carry none. `Some(None)` is a name that names no zone.
    pub db_zone: Option<Option<Zone<'z>>>,
    /// The reader's zone.
    pub zone: Option<Zone<'z>>,
    /// The present, with its precision.
    pub now: Option<(Instant, u8)>,
    /// The order of day and month.
    pub date_order: Option<DateOrder>,
    /// The locale that the call names.
    pub locale: Option<Rc<Locale>>,
    /// The locale of the process or the config.
    pub ambient_locale: Option<Option<Rc<Locale>>>,
    /// Whether the text is stored data, whose day and month must not turn with the reader's locale.
    pub stored: bool,
    /// Whether the caller has tried its custom formats on the text.
    pub custom_formats_tried: bool,
    /// What a number counts, in parts of a second.
    pub per_second: i64,
    /// The Unix second from which Windows or .NET count, if a number is theirs.
    pub tick_origin: Option<i64>,
    /// Whether text without a zone is placed in the database zone, and not in the reader's.
    pub places_in_db: bool,
    /// The policy for gaps and overlaps.
    pub disambiguation: Disambiguation,
    /// Whether a date alone is midnight in the target zone.
    pub local_dates: bool,
    /// Whether a string may be a phrase or date math.
    pub relative: bool,
    /// The first two-digit year of the 1900s.
    pub pivot_year: i32,
    /// The first day of the week, Monday being 1.
    pub week_start: i32,
    /// The first month of the fiscal year.
    pub fiscal_year_start: i32,
    /// Whether "next friday" is that of next week.
    pub next_week: bool,
    /// Whether date math rounds up only at a final `/`.
    pub round_up_last: bool,
    /// Supplies the parts of a date that the text lacks.
    pub assume_date: Option<Date>,
    /// Supplies the time where the text has none.
    pub assume_time: Option<Time>,
    /// The clock of a locale style, in place of the locale's own.
    pub hour_cycle: Option<HourCycle>,
    /// The width of relative time and durations.
    pub width: Width,
    /// The unit that relative time must use.
    pub forced_unit: Option<Unit>,
    /// Whether relative time counts by the calendar and says "yesterday".
    pub by_calendar: bool,
    /// Options that few calls give, apart so that the other calls do not pay to set them up.
    pub extras: Option<Box<Extras<'z>>>,
}

/// The options that hold lists.
#[derive(Clone, Default)]
pub struct Extras<'z> {
    /// The caller's meanings of zone abbreviations.
    pub abbreviations: Vec<(String, Zone<'z>)>,
    /// Named instants for date math, with their precisions.
    pub markers: Vec<(String, Instant, u8)>,
    /// The caller's month, weekday and day-period names.
    pub names: NameTable,
    /// The caller's `%c`, `%x` and `%X`.
    pub preferred: Preferred,
}

impl<'z> Settings<'z> {
    /// The defaults, with nothing read yet.
    #[inline]
    pub fn new(zones: &'z Database) -> Self {
        Settings {
            zones,
            db_zone: None,
            zone: None,
            now: None,
            date_order: None,
            locale: None,
            ambient_locale: None,
            stored: false,
            custom_formats_tried: false,
            per_second: 1,
            tick_origin: None,
            places_in_db: false,
            disambiguation: Disambiguation::Compatible,
            local_dates: false,
            relative: false,
            pivot_year: 69,
            week_start: 1,
            fiscal_year_start: 1,
            next_week: false,
            round_up_last: false,
            assume_date: None,
            assume_time: None,
            hour_cycle: None,
            width: Width::Long,
            forced_unit: None,
            by_calendar: false,
            extras: None,
        }
    }

    /// The zone of values that carry none.
    #[inline]
    pub fn db_zone(&self) -> Result<Zone<'z>> {
        required(self.db_zone, Key::DbZone)?.ok_or_else(|| {
            let message = "the database zone is unknown; set :default_db_timezone to an IANA name";
            Error::new(Kind::InvalidDbZone, message)
        })
    }

    /// The zone in which the call places its text, if it has one.
    pub fn home(&self) -> Result<Option<Zone<'z>>> {
        if self.places_in_db { required(self.db_zone, Key::DbZone) } else { Ok(self.zone) }
    }

    /// The reader's zone.
    #[inline]
    pub fn zone(&self) -> Result<Zone<'z>> {
        required(self.zone, Key::Zone)
    }

    /// The present in the reader's zone.
    pub fn now(&self) -> Result<Zoned<'z>> {
        let zone = self.zone()?;
        let (instant, precision) = required(self.now, Key::Now)?;
        Ok(Zoned { instant, zone, precision })
    }

    /// The locale of the call, the process or the config.
    pub fn locale(&self) -> Result<Option<&Locale>> {
        match &self.locale {
            Some(locale) => Ok(Some(locale)),
            None => Ok(required(self.ambient_locale.as_ref(), Key::AmbientLocale)?.as_deref()),
        }
    }

    /// The locale for text that always has a language.
    pub fn locale_or_english(&self) -> Result<Rc<Locale>> {
        match &self.locale {
            Some(locale) => Ok(locale.clone()),
            None => {
                let ambient = required(self.ambient_locale.clone(), Key::AmbientLocale)?;
                Ok(ambient.unwrap_or_else(Locale::english))
            }
        }
    }

    /// The caller's meaning of an abbreviation.
    pub fn abbreviation(&self, name: &str) -> Option<Zone<'z>> {
        let known = &self.extras.as_ref()?.abbreviations;
        known.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, zone)| zone)
    }
}
