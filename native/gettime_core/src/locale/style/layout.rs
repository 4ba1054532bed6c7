//! A style or a skeleton as the pieces of a template.

use super::kinds::{HourCycle, Style};
use super::rare::IcuFallback;
use super::skeleton::{self, Skeleton};
use crate::error::Result;
use crate::locale::{Calendar, Cldr, Piece};
use icu_datetime::fieldsets::builder::{DateFields, FieldSetBuilder};
use std::ops::RangeInclusive;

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
    /// Whether it shows a time of day.
    pub fn has_time(self) -> bool {
        match self {
            Layout::Style(style) => style.time().is_some(),
            Layout::Skeleton(skeleton) => skeleton.has(skeleton::HOUR),
        }
    }
}

impl Cldr {
    /// The pieces of a layout, and what prints the years that they do not suit.
    pub(crate) fn style(
        &self,
        layout: Layout,
        cycle: Option<HourCycle>,
        has_zone: bool,
    ) -> Result<(Vec<Piece>, IcuFallback)> {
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
    pub(super) fn lay_out(
        &self,
        pattern: &str,
        fields: FieldSetBuilder,
        cycle: Option<HourCycle>,
    ) -> (Vec<Piece>, IcuFallback) {
        use DateFields::*;
        let (date, mut rare) = (fields.date_fields, IcuFallback::new(&self.id, fields, cycle));
        let calendar = self.calendar.as_ref().filter(|_| date.is_some());
        let pieces = self.pieces(pattern).filter(|_| calendar.is_none_or(Calendar::is_regular));
        rare.has_quarter = Skeleton::of(pattern).has_quarter();
        rare.usual_years = match (&pieces, calendar, date) {
            (None, ..) => RangeInclusive::new(1, 0),
            (_, Some(_), _) | (.., Some(Y | YM | YMD | YMDE)) => self.usual_years(),
            _ => -9999..=9999,
        };
        (pieces.unwrap_or_default(), rare)
    }
}
