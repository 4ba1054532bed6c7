//! The styles that can be asked for.

use icu_datetime::fieldsets::builder::{DateFields, FieldSetBuilder, ZoneStyle};
use icu_datetime::options::{self, TimePrecision};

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

impl Style {
    pub(crate) fn has_date(self) -> bool {
        self.0 != Parts::Time
    }

    pub(crate) fn has_time(self) -> bool {
        self.0 != Parts::Date
    }

    pub(super) fn fields(self, has_zone: bool) -> FieldSetBuilder {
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
