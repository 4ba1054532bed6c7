//! Cuts an interval into pieces, and finds the piece that holds an instant.

use super::span::Interval;
use crate::arithmetic::{Shift, Starts, bounds_of, opens_day};
use crate::civil::{DAY, Instant, SECOND, Unit, precision_for};
use crate::error::{Error, Kind, Result};
use crate::zone::{Disambiguation, Zone, Zoned};

/// An interval and the step that cuts it.
pub struct Steps<'z> {
    interval: Interval<'z>,
    step: Shift,
    /// Where the steps are counted from, which is not after the interval's start.
    origin: Zoned<'z>,
    opens_day: bool,
    /// The microseconds of a step that cuts at the wall clock's multiples of it.
    tick: Option<i64>,
}

/// Moves a value. Days and months lead from the start of one day to the start of another.
pub(super) fn advance<'z>(value: Zoned<'z>, opens_day: bool, shift: Shift) -> Result<Zoned<'z>> {
    if !opens_day {
        return shift.apply(value, Disambiguation::Compatible);
    }
    let start = Zoned::start_of(shift.move_date(value.wall().date()?)?, value.zone);
    shift.elapse(value.at(start.instant))
}

/// When the clocks next show a multiple of `tick` since midnight, or jump over one.
fn next_tick(zone: Zone, Instant(mut after): Instant, tick: i64) -> Instant {
    let floor = |wall: i64| wall - wall.rem_euclid(DAY) % tick;
    loop {
        let span = zone.span_at(after.div_euclid(SECOND));
        let (offset, change) =
            (i64::from(span.period.offset) * SECOND, span.end.saturating_mul(SECOND));
        let wall = after + offset;
        let next = (floor(wall) + tick).min(wall - wall.rem_euclid(DAY) + DAY) - offset;
        if next < change {
            return Instant(next);
        }
        let shown = Instant(change).to_wall(zone.period_at(Instant(change)).offset).0;
        if floor(shown) == shown || floor(shown) != floor(change - 1 + offset) {
            return Instant(change);
        }
        after = change;
    }
}

impl<'z> Steps<'z> {
    /// With `aligned`, it cuts at the calendar's own edges. It is an error unless the step goes forward.
    pub fn new(interval: Interval<'z>, step: Shift, aligned: Option<Starts>) -> Result<Self> {
        if !step.is_forward() {
            let message = "a step must be longer than zero and have no negative part, as days: 1";
            return Err(Error::new(Kind::InvalidStep, message));
        }
        let (from, (unit, tick)) = (interval.from, step.grid());
        let is_fiscal = matches!(step.months(), 3 | 6);
        let aligned = aligned.map(|it| if is_fiscal { it.in_fiscal_year() } else { it });
        let origin =
            aligned.map_or(Ok(from), |starts| bounds_of(from, unit, starts).map(|it| it[0]))?;
        Ok(Steps { interval, step, origin, opens_day: opens_day(origin)?, tick: aligned.and(tick) })
    }

    /// Where step `count` ends. Each is counted from the origin, so that month ends do not drift.
    fn edge(&self, count: i64) -> Option<Zoned<'z>> {
        advance(self.origin, self.opens_day, self.step.times(count)).ok()
    }

    /// The first edge after an instant, and its count. A day that the zone skipped has no piece.
    pub fn edge_after(&self, (count, last): (i64, Instant)) -> Option<(i64, Zoned<'z>)> {
        match self.tick {
            Some(tick) => {
                let instant = next_tick(self.origin.zone, last, tick);
                Some((
                    count,
                    Zoned { instant, precision: precision_for(instant.0, 0), ..self.origin },
                ))
            }
            None => (count.saturating_add(1)..i64::MAX)
                .map_while(|count| Some((count, self.edge(count)?)))
                .find(|it| it.1.instant > last),
        }
    }

    /// Whether the interval starts on an edge.
    pub fn opens_on_edge(&self) -> bool {
        let from = self.interval.from.instant;
        let first = self.edge_after((-1, Instant(from.0 - 1)));
        first.is_some_and(|it| it.1.instant == from)
    }

    /// Whether there are no more pieces than a limit. It makes none of them.
    fn has_at_most(&self, limit: i64) -> bool {
        let Interval { from, until } = self.interval;
        let far = self.edge_after((0, from.instant)).and_then(|(count, first)| match self.tick {
            Some(_) => self.step.times(limit - 1).elapse(first).ok(),
            None => self.edge(count.saturating_add(limit - 1)),
        });
        far.is_none_or(|it| it.instant >= until.instant)
    }

    /// An error if there are more.
    pub fn check_count(&self, limit: i64) -> Result<()> {
        if self.has_at_most(limit) {
            return Ok(());
        }
        let remedy = "take a longer step, or pass a higher limit:";
        let message = format!("the interval has more than {limit} pieces; {remedy}");
        Err(Error::new(Kind::TooLong, message))
    }
}

/// The finest step of a chart that cuts an interval into at most so many aligned pieces.
pub fn fitting_step(interval: Interval, most: i64, starts: Starts) -> Result<(Unit, i64)> {
    use Unit::*;
    let units = [Minute, Hour, Day, Week, Month, Quarter].map(|unit| (unit, 1));
    let years = [1, 10, 100, 1000, 10_000].into_iter().flat_map(|it| [it, 2 * it, 5 * it]);
    for (unit, count) in units.into_iter().chain(years.map(|it| (Year, it))) {
        let steps = Steps::new(interval, Shift::of(count, unit)?, Some(starts))?;
        if steps.has_at_most(most) {
            return Ok((unit, count));
        }
    }
    Err(Error::out_of_range())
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
