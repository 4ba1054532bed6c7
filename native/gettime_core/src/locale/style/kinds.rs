//! The styles that can be asked for.

use icu_datetime::fieldsets::builder::{DateFields, FieldSetBuilder, ZoneStyle};
use icu_datetime::options::{self, TimePrecision};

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
#[allow(missing_docs)]
pub enum Style {
    Date(Length),
    Time(Length),
    /// The date's length, and the time's.
    DateTime(Length, Length),
}

impl Style {
    /// The length of its date, if it shows one.
    pub fn date(self) -> Option<Length> {
        match self {
            Style::Date(length) | Style::DateTime(length, _) => Some(length),
            Style::Time(_) => None,
        }
    }

    /// The length of its time, if it shows one.
    pub fn time(self) -> Option<Length> {
        match self {
            Style::Time(length) | Style::DateTime(_, length) => Some(length),
            Style::Date(_) => None,
        }
    }

    pub(super) fn fields(self, has_zone: bool) -> FieldSetBuilder {
        use options::Length::*;
        let (date, time, mut fields) = (self.date(), self.time(), FieldSetBuilder::new());
        fields.length = date.or(time).map(|length| [Short, Medium, Long, Long][length as usize]);
        fields.date_fields =
            date.map(|it| if it == Length::Full { DateFields::YMDE } else { DateFields::YMD });
        fields.time_precision = time.map(|it| {
            if it == Length::Short { TimePrecision::Minute } else { TimePrecision::Second }
        });
        fields.zone_style = match time.filter(|_| has_zone) {
            Some(Length::Full) => Some(ZoneStyle::SpecificLong),
            Some(Length::Long) => Some(ZoneStyle::SpecificShort),
            _ => None,
        };
        fields
    }
}
