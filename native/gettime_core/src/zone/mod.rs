//! Time zones: what the clocks show at an instant, and when they show a wall time.

pub(crate) mod abbreviation;
mod database;
mod display_names;
mod folder;
mod named;
mod names;
pub(crate) mod offset;
mod parsed;
mod period;
mod rules;
mod standard;
mod zoned;

pub use database::{Database, Source};
pub use named::NamedZone;
pub use parsed::{Parsed, Target, Value};
pub use period::{Label, OFFSET_BOUND, Period, Span};
pub use zoned::{Local, Zoned};

use crate::civil::{Instant, SECOND, Wall};
use crate::error::{Error, Kind, Result};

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

/// An IANA zone or a fixed offset.
#[derive(Clone, Copy)]
pub enum Zone<'z> {
    /// A zone of the database.
    Named(&'z NamedZone),
    /// Seconds east of UTC. As wide as the reference, so that a zone travels in two registers.
    Fixed(isize),
}

/// How often the clocks of a zone show a wall time.
#[derive(Clone, Copy, Debug)]
pub enum Occurrence {
    /// Once.
    Once(Period),
    /// In both periods, the earlier first.
    Twice(Period, Period),
    /// Never: at this instant they jump over it, from the first period to the second.
    Never(Period, Period, Instant),
}

impl Occurrence {
    /// The offsets with which the wall time is shown.
    pub fn offsets(self) -> impl Iterator<Item = i32> {
        let periods = match self {
            Occurrence::Once(only) => [Some(only), None],
            Occurrence::Twice(first, second) => [Some(first), Some(second)],
            Occurrence::Never(..) => [None, None],
        };
        periods.into_iter().flatten().map(|period| period.offset)
    }
}

impl Zone<'_> {
    /// The zone of so many seconds east of UTC.
    pub const fn fixed(offset: i32) -> Self {
        Zone::Fixed(offset as isize)
    }

    /// The IANA name, or the offset as `+05:30`.
    pub fn name(self) -> String {
        match self {
            Zone::Named(zone) => zone.name.to_string(),
            Zone::Fixed(offset) => {
                String::from_utf8_lossy(offset::label(offset as i32).as_bytes()).into()
            }
        }
    }

    /// ICU4X's identifier, which leads to the zone's localized names.
    pub(crate) fn icu_id(self) -> icu_time::TimeZone {
        match self {
            Zone::Named(zone) => zone.icu_id,
            Zone::Fixed(_) => icu_time::TimeZone::UNKNOWN,
        }
    }

    /// The offset that the zone writes with this abbreviation within a year of a wall time.
    pub(crate) fn offset_near(self, abbreviation: &[u8], wall: Wall) -> Option<i32> {
        const YEAR: i64 = 366 * 86_400;
        let seconds = wall.0.div_euclid(SECOND);
        let spans = std::iter::successors(Some(self.span_at(seconds - YEAR)), |span| {
            (span.end < seconds + YEAR).then(|| self.span_at(span.end))
        });
        // Moscow's MSK has had two meanings, so the nearest period counts.
        let distance = |span: &Span| {
            let at = seconds - i64::from(span.period.offset);
            (at.clamp(span.start, span.end.max(span.start + 1) - 1) - at).abs()
        };
        spans
            .filter(|span| span.period.abbreviation.as_bytes().eq_ignore_ascii_case(abbreviation))
            .min_by_key(distance)
            .map(|span| span.period.offset)
    }

    /// As [`Zone::offset_near`], or else the offset that the zone ever wrote so.
    pub(crate) fn offset_of(self, abbreviation: &[u8], wall: Wall) -> Option<i32> {
        let Zone::Named(zone) = self else { return None };
        let is_same = |it: &&Period| it.abbreviation.as_bytes().eq_ignore_ascii_case(abbreviation);
        let ever = || zone.rules.periods().iter().rfind(is_same).map(|it| it.offset);
        self.offset_near(abbreviation, wall).or_else(ever)
    }

    /// The period in force at an instant.
    #[inline(always)]
    pub fn period_at(self, instant: Instant) -> Period {
        match self {
            Zone::Named(zone) => *zone.period_at(instant.seconds()),
            Zone::Fixed(offset) => offset::period(offset as i32),
        }
    }

    /// The period in force at a Unix second, with its bounds.
    #[inline]
    pub fn span_at(self, seconds: i64) -> Span {
        match self {
            Zone::Named(zone) => zone.rules.span_at(seconds),
            Zone::Fixed(offset) => {
                Span { start: i64::MIN, end: i64::MAX, period: offset::period(offset as i32) }
            }
        }
    }

    /// How often the clocks show `wall`.
    pub fn occurrence(self, wall: Wall) -> Occurrence {
        let seconds = wall.0.div_euclid(SECOND);
        let mut span = self.span_at(seconds - i64::from(OFFSET_BOUND));
        let mut before = span.period;
        let mut found = None;
        loop {
            let candidate = seconds - i64::from(span.period.offset);
            if (span.start..span.end).contains(&candidate) {
                found = Some(match found {
                    Some(Occurrence::Once(first) | Occurrence::Twice(first, _)) => {
                        Occurrence::Twice(first, span.period)
                    }
                    _ => Occurrence::Once(span.period),
                });
            } else if candidate < span.start && found.is_none() {
                found = Some(Occurrence::Never(before, span.period, Instant(span.start * SECOND)));
            }
            if span.end > seconds + i64::from(OFFSET_BOUND) {
                // The last span either holds the candidate or starts after it.
                return found.unwrap_or(Occurrence::Once(span.period));
            }
            before = span.period;
            span = self.span_at(span.end);
        }
    }

    /// When the clocks first reach a wall time, or jump over it.
    pub fn first_at(self, wall: Wall) -> Instant {
        match self.occurrence(wall) {
            Occurrence::Once(period) | Occurrence::Twice(period, _) => {
                wall.to_instant(period.offset)
            }
            Occurrence::Never(.., jump) => jump,
        }
    }

    /// Whether it is UTC by any name.
    pub fn is_utc(self) -> bool {
        self.constant_offset() == Some(0)
    }

    /// Whether both are one zone, perhaps by two of its names.
    pub fn is_same(self, other: Zone) -> bool {
        match (self, other) {
            (Zone::Named(own), Zone::Named(other)) if own.canonical == other.canonical => true,
            _ => self.constant_offset().is_some_and(|it| Some(it) == other.constant_offset()),
        }
    }

    /// The offset of a zone that has only ever had one.
    #[inline(always)]
    pub fn constant_offset(self) -> Option<i32> {
        match self {
            Zone::Named(zone) => zone.rules.constant_offset(),
            Zone::Fixed(offset) => Some(offset as i32),
        }
    }

    /// The instant at which the clocks show `wall`.
    #[inline(always)]
    pub fn resolve(self, wall: Wall, policy: Disambiguation) -> Result<Instant> {
        match self.constant_offset() {
            Some(offset) => Ok(wall.to_instant(offset)),
            None => self.choose(wall, policy).map(|period| wall.to_instant(period.offset)),
        }
    }

    fn choose(self, wall: Wall, policy: Disambiguation) -> Result<Period> {
        let reject = |kind, what| {
            let message = format!(
                "{wall} {what} in {}; give an offset, or pass disambiguate: :earlier or :later",
                self.name()
            );
            Err(Error::new(kind, message))
        };
        match (self.occurrence(wall), policy) {
            (Occurrence::Once(period), _) => Ok(period),
            (Occurrence::Twice(..), Disambiguation::Reject) => {
                reject(Kind::Overlap, "occurs twice")
            }
            (Occurrence::Twice(_, second), Disambiguation::Later) => Ok(second),
            (Occurrence::Twice(first, _), _) => Ok(first),
            (Occurrence::Never(..), Disambiguation::Reject) => reject(Kind::Gap, "does not exist"),
            (Occurrence::Never(_, after, _), Disambiguation::Earlier) => Ok(after),
            (Occurrence::Never(before, ..), _) => Ok(before),
        }
    }
}
