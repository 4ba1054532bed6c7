//! A locale's short, medium, long and full styles, and its layouts of skeletons and ranges.
//!
//! ICU4X builds a style from the patterns of single fields, which in many locales gives a text that
//! CLDR does not have, such as "24-1-15" in Canada. So CLDR's own patterns go first.

mod days;
mod numeric_order;
mod range;
mod skeleton;

pub use range::Difference;
pub(crate) use range::RangeLayout;
pub use skeleton::Skeleton;

use super::zone_namer::{spell_unknown_offset, zone_info};
use super::{Calendar, Locale, Piece, no_data};
use crate::civil::{Date, Time};
use crate::error::Result;
use icu_datetime::fieldsets::builder::{DateFields, FieldSetBuilder, ZoneStyle};
use icu_datetime::fieldsets::enums::CompositeFieldSet;
use icu_datetime::options::{self, TimePrecision};
use icu_datetime::{
    DateTimeFormatter, DateTimeFormatterPreferences, FormattedDateTime, preferences,
};
use icu_locale_core::Locale as Id;
use icu_time::{TimeZone, ZonedDateTime};
use once_cell::unsync::OnceCell;
use std::ops::RangeInclusive;

/// Thai's Buddhist dates, which differ from its Gregorian ones in the era.
const THAI_DATES: [&str; 4] = ["d/M/yy", "d MMM y", "d MMMM y", "EEEEที่ d MMMM G y"];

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

/// A format that leaves the order and the punctuation to a locale.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Layout {
    Style(Style),
    Skeleton(Skeleton),
}

impl From<Style> for Layout {
    fn from(style: Style) -> Layout {
        Layout::Style(style)
    }
}

impl Layout {
    pub(crate) fn has_date(self) -> bool {
        match self {
            Layout::Style(style) => style.has_date(),
            Layout::Skeleton(skeleton) => skeleton.has_date(),
        }
    }

    pub(crate) fn has_time(self) -> bool {
        match self {
            Layout::Style(style) => style.has_time(),
            Layout::Skeleton(skeleton) => skeleton.has(skeleton::HOUR),
        }
    }
}

/// Formats what no template holds: years that need an era, and calendars with leap months or eras.
pub(crate) struct RareStyle {
    usual_years: RangeInclusive<i32>,
    id: Id,
    fields: FieldSetBuilder,
    cycle: Option<HourCycle>,
    formatter: OnceCell<DateTimeFormatter<CompositeFieldSet>>,
}

impl Style {
    pub(crate) fn has_date(self) -> bool {
        self.0 != Parts::Time
    }

    pub(crate) fn has_time(self) -> bool {
        self.0 != Parts::Date
    }

    fn fields(self, has_zone: bool) -> FieldSetBuilder {
        use options::Length::*;
        let (length, mut fields) = (self.1 as usize, FieldSetBuilder::new());
        let is_full = self.1 == Length::Full;
        fields.length = Some([Short, Medium, Long, Long][length]);
        fields.date_fields =
            self.has_date().then_some(if is_full { DateFields::YMDE } else { DateFields::YMD });
        let precision = if length == 0 { TimePrecision::Minute } else { TimePrecision::Second };
        fields.time_precision = self.has_time().then_some(precision);
        let zone = if is_full { ZoneStyle::SpecificLong } else { ZoneStyle::SpecificShort };
        fields.zone_style = (has_zone && self.has_time() && self.1 >= Length::Long).then_some(zone);
        fields
    }
}

impl RareStyle {
    pub(super) fn new(id: &Id, fields: FieldSetBuilder, cycle: Option<HourCycle>) -> RareStyle {
        RareStyle {
            usual_years: 1000..=9999,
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

impl Locale {
    /// The pieces of a layout, and what prints the years that they do not suit.
    pub(crate) fn style(
        &self,
        layout: Layout,
        cycle: Option<HourCycle>,
        has_zone: bool,
    ) -> Result<(Vec<Piece>, RareStyle)> {
        Ok(match layout {
            Layout::Style(style) => {
                let pattern = self.style_pattern(style, cycle, has_zone)?;
                self.lay_out(&pattern, style.fields(has_zone), cycle)
            }
            Layout::Skeleton(skeleton) => {
                let skeleton = self.settle(skeleton, cycle, has_zone)?;
                self.lay_out(&self.skeleton_pattern(skeleton)?, skeleton.fields(), skeleton.cycle())
            }
        })
    }

    /// The years whose dates a pattern can print.
    pub(crate) fn usual_years(&self) -> RangeInclusive<i32> {
        if self.calendar.is_some() { 1700..=9000 } else { 1000..=9999 }
    }

    /// A pattern's pieces, or none where ICU4X must print these fields in every year.
    fn lay_out(
        &self,
        pattern: &str,
        fields: FieldSetBuilder,
        cycle: Option<HourCycle>,
    ) -> (Vec<Piece>, RareStyle) {
        use DateFields::*;
        let (date, mut rare) = (fields.date_fields, RareStyle::new(&self.id, fields, cycle));
        let calendar = self.calendar.as_ref().filter(|_| date.is_some());
        let pieces = self.pieces(pattern).filter(|_| calendar.is_none_or(Calendar::is_regular));
        rare.usual_years = match (&pieces, calendar, date) {
            (None, ..) => RangeInclusive::new(1, 0),
            (_, Some(_), _) | (.., Some(Y | YM | YMD | YMDE)) => self.usual_years(),
            _ => -9999..=9999,
        };
        (pieces.unwrap_or_default(), rare)
    }

    pub(super) fn style_pattern(
        &self,
        style: Style,
        cycle: Option<HourCycle>,
        has_zone: bool,
    ) -> Result<String> {
        let from_icu =
            |style: Style| RareStyle::new(&self.id, style.fields(has_zone), cycle).pattern();
        let Some(row) = self.find_styles() else {
            return from_icu(style);
        };
        let length = style.1 as usize;
        let time = || {
            let own = row[4 + if has_zone { length } else { length.min(1) }];
            let own_cycle = if own.contains('H') { HourCycle::H23 } else { HourCycle::H12 };
            let asks_cycle = DateTimeFormatterPreferences::from(&self.id).hour_cycle.is_some();
            let suits = !asks_cycle && cycle.is_none_or(|it| it == own_cycle);
            if suits { Ok(own.to_owned()) } else { from_icu(Style(Parts::Time, style.1)) }
        };
        Ok(match style.0 {
            Parts::Date => row[length].into(),
            Parts::Time => time()?,
            Parts::DateTime => row[8 + length].replace("{1}", row[length]).replace("{0}", &time()?),
        })
    }

    /// CLDR's dates, times and joints, each from short to full.
    fn find_styles(&self) -> Option<[&'static str; 12]> {
        let patterns = self.patterns();
        let mut row = [""; 12];
        for (index, cell) in row.iter_mut().enumerate() {
            *cell =
                patterns.get(&format!(".{}{}", ["date", "time", "at"][index / 4], index % 4))?;
        }
        match &self.calendar {
            None => {}
            Some(own) if own.is_buddhist() && patterns.tag == "th" => {
                row[..4].copy_from_slice(&THAI_DATES)
            }
            Some(_) => return None,
        }
        Some(row)
    }
}
