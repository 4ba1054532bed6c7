//! Cuts an interval into pieces, and finds the piece that holds an instant.

use super::Interval;
use crate::arithmetic::{Shift, opens_day};
use crate::civil::{Instant, Time};
use crate::error::{Error, Kind, Result};
use crate::zone::{Disambiguation, Occurrence, Zoned};

/// The most pieces that are held at once.
pub const MAX_PIECES: i64 = 1_000_000;

/// An interval and the step that cuts it.
pub struct Steps<'z> {
    interval: Interval<'z>,
    step: Shift,
    opens_day: bool,
}

/// Moves a value. Days and months lead from the start of one day to the start of another.
pub(super) fn advance<'z>(value: Zoned<'z>, opens_day: bool, shift: Shift) -> Result<Zoned<'z>> {
    if !opens_day {
        return shift.apply(value, Disambiguation::Compatible);
    }
    let midnight = shift.move_date(value.wall().date()?)?.at(Time::MIDNIGHT);
    shift.elapse(value.at(match value.zone.occurrence(midnight) {
        Occurrence::Once(period) | Occurrence::Twice(period, _) => {
            midnight.to_instant(period.offset)
        }
        Occurrence::Never(.., jump) => jump,
    }))
}

impl<'z> Steps<'z> {
    /// It is an error unless the step goes forward.
    pub fn new(interval: Interval<'z>, step: Shift) -> Result<Self> {
        if !step.is_forward() {
            let message = "a step must be longer than zero and have no negative part, as days: 1";
            return Err(Error::new(Kind::InvalidStep, message));
        }
        Ok(Steps { interval, step, opens_day: opens_day(interval.from)? })
    }

    /// Where step `count` ends, if that is inside the interval. Each is counted from the start,
    /// so that month ends do not drift.
    fn edge(&self, count: i64) -> Option<Zoned<'z>> {
        let edge = advance(self.interval.from, self.opens_day, self.step.times(count)).ok()?;
        (edge.instant < self.interval.until.instant).then_some(edge)
    }

    /// The edges inside the interval that follow step `count`, each with its own count. A day that
    /// the zone skipped has no piece.
    pub fn edges_after(&self, count: i64) -> impl Iterator<Item = (i64, Zoned<'z>)> {
        let mut last = self.edge(count).map_or(self.interval.until.instant, |edge| edge.instant);
        let edges = count.saturating_add(1)..i64::MAX;
        edges.map_while(|count| Some((count, self.edge(count)?))).filter(move |(_, edge)| {
            let is_new = edge.instant > last;
            last = last.max(edge.instant);
            is_new
        })
    }

    /// An error if there are more than [`MAX_PIECES`].
    pub fn check_count(&self) -> Result<()> {
        if self.edge(MAX_PIECES).is_none() {
            return Ok(());
        }
        let message = "the interval has more than a million pieces; take a longer step";
        Err(Error::new(Kind::TooLong, message))
    }
}

/// The rising edges of an interval's pieces, both of its ends included.
pub struct Edges<'a> {
    edges: &'a [[u8; 8]],
    pieces_per_micro: f64,
}

impl<'a> Edges<'a> {
    /// An edge as [`Edges::new`] reads it.
    pub fn encode(edge: Instant) -> [u8; 8] {
        edge.0.to_le_bytes()
    }

    /// The edges that stand one after another in `bytes`.
    pub fn new(bytes: &'a [u8]) -> Self {
        let mut edges = Edges { edges: bytes.as_chunks().0, pieces_per_micro: 0.0 };
        let length = edges.at(edges.pieces()) as f64 - edges.at(0) as f64;
        edges.pieces_per_micro = edges.pieces() as f64 / length;
        edges
    }

    /// How many pieces they bound.
    pub fn pieces(&self) -> usize {
        self.edges.len().saturating_sub(1)
    }

    #[inline(always)]
    fn at(&self, index: usize) -> i64 {
        self.edges.get(index).map_or(0, |edge| i64::from_le_bytes(*edge))
    }

    /// The index of the piece that holds an instant.
    #[inline(always)]
    pub fn find(&self, Instant(instant): Instant) -> Option<usize> {
        if instant < self.at(0) || instant >= self.at(self.pieces()) {
            return None;
        }
        // Pieces are of nearly one length, so this is the right one or its neighbour.
        let guess = instant.saturating_sub(self.at(0)) as f64 * self.pieces_per_micro;
        let mut index = (guess as usize).min(self.pieces() - 1);
        while instant < self.at(index) {
            index -= 1;
        }
        while instant >= self.at(index + 1) {
            index += 1;
        }
        Some(index)
    }
}
