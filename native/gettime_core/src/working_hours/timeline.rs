//! Working time between instants.
//!
//! While a zone's offset stands still, the table counts any span at once. Only the day after a clock
//! change has its periods resolved one by one, so a call takes time by the changes that it crosses.

use super::table::{Table, nth_in};
use crate::civil::duration::FIRST_TIME_UNIT;
use crate::civil::{DAY, Duration, HOUR, Instant, MINUTE, SECOND, UNIX_SECONDS, precision_for};
use crate::error::{Error, Kind, Result};
use crate::interval::{Interval, merge};
use crate::zone::{Disambiguation, OFFSET_BOUND, Zone, Zoned};
use std::cell::Cell;
use std::ops::Range;

/// The most periods or slots that a list is made from.
pub(super) const MAX_LISTED: usize = 100_000;
/// No wall time is as far as this from its instant, and no clock change is as large.
const REACH: i64 = OFFSET_BOUND as i64 * SECOND;
/// The instants that have a date in some zone.
const CALENDAR: Range<i64> = UNIX_SECONDS.start * SECOND - REACH..UNIX_SECONDS.end * SECOND + REACH;

/// The microseconds of a duration in hours and shorter units. One that is longer than the calendar
/// is cut to that. `name` is for the error.
pub fn elapsed(duration: Duration, name: &str) -> Result<i64> {
    if duration.counts[..FIRST_TIME_UNIT] != [0; FIRST_TIME_UNIT] {
        let message = format!(
            "{name}: must be in hours or shorter units, since a working day has no fixed length"
        );
        return Err(Error::new(Kind::InvalidOption, message));
    }
    let parts = duration.counts[FIRST_TIME_UNIT..].iter().zip([HOUR, MINUTE, SECOND, 1]);
    let micros: i128 = parts.map(|(&count, size)| i128::from(count) * i128::from(size)).sum();
    let longest = i128::from(CALENDAR.end - CALENDAR.start);
    Ok(micros.clamp(-longest, longest) as i64)
}

/// A table of hours in a zone.
pub struct WorkingHours<'t, 'z> {
    table: Table<'t>,
    zone: Zone<'z>,
    max_steps: usize,
    steps: Cell<usize>,
}

/// Instants that are counted in one way.
struct Stretch {
    instants: Range<i64>,
    /// The offset, unless the clocks have just changed.
    steady_offset: Option<i32>,
}

impl<'t, 'z> WorkingHours<'t, 'z> {
    /// Hours whose questions fail as too long after so many steps, each of under 100 ns.
    pub fn new(table: Table<'t>, zone: Zone<'z>, max_steps: usize) -> Self {
        WorkingHours { table, zone, max_steps, steps: Cell::new(0) }
    }

    /// The steps so far.
    pub fn steps(&self) -> usize {
        self.steps.get()
    }

    /// Counts steps that are about to be taken.
    pub fn spend(&self, steps: usize) -> Result<()> {
        self.steps.set(self.steps.get().saturating_add(steps));
        match self.steps.get() <= self.max_steps {
            true => Ok(()),
            false => Err(Error::new(Kind::TooLong, "the working hours take too long to count")),
        }
    }

    /// Whether an instant is in the hours.
    pub fn is_open(&self, at: Instant) -> Result<bool> {
        Ok(self.between(at, Instant(at.0.saturating_add(1)))? > 0)
    }

    /// The first open instant from this one on.
    pub fn next_open(&self, at: Instant) -> Result<Option<Instant>> {
        Ok(self.shift(at, 1)?.map(|it| Instant(it.0 - 1)))
    }

    /// The open microseconds from one instant to another, negative if that is the earlier.
    pub fn between(&self, from: Instant, until: Instant) -> Result<i64> {
        if until < from {
            return self.between(until, from).map(|it| -it);
        }
        let (mut rest, mut total) = (self.within_extent(from.0..until.0), 0_i64);
        while !rest.is_empty() {
            let stretch = self.stretch(rest.start, &rest);
            total = total.saturating_add(self.open_time(&stretch)?);
            rest.start = stretch.instants.end;
        }
        Ok(total)
    }

    /// The nearest instant that is so many open microseconds away, unless the hours end first.
    pub fn shift(&self, from: Instant, micros: i64) -> Result<Option<Instant>> {
        if micros == 0 {
            return Ok(Some(from));
        }
        let (is_forward, mut left) = (micros > 0, micros.saturating_abs());
        let mut rest =
            self.within_extent(if is_forward { from.0..i64::MAX } else { i64::MIN..from.0 });
        while !rest.is_empty() {
            let stretch = self.stretch(if is_forward { rest.start } else { rest.end - 1 }, &rest);
            let open = self.open_time(&stretch)?;
            if left <= open {
                // Going forward, the deadline is the end of the last microsecond.
                let last =
                    self.nth_open(&stretch, if is_forward { left - 1 } else { open - left })?;
                return Ok(last.map(|it| Instant(it + i64::from(is_forward))));
            }
            left -= open;
            let Range { start, end } = stretch.instants;
            rest = if is_forward { end..rest.end } else { rest.start..start };
        }
        Ok(None)
    }

    /// The part of some instants in which the hours can be open.
    fn within_extent(&self, instants: Range<i64>) -> Range<i64> {
        let at = |day: i64| day.saturating_mul(DAY).clamp(CALENDAR.start, CALENDAR.end);
        let extent = self.table.extent();
        let extent =
            extent.map_or(CALENDAR, |it| at(*it.start()) - REACH..at(it.end() + 2) + REACH);
        instants.start.max(extent.start)..instants.end.min(extent.end)
    }

    /// The stretch around one of some instants, cut to those.
    fn stretch(&self, at: i64, among: &Range<i64>) -> Stretch {
        let span = self.zone.span_at(Instant(at).seconds());
        let [start, end] = [span.start, span.end].map(|it| it.saturating_mul(SECOND));
        let steady = (start + REACH).min(end);
        let (start, end, steady_offset) = match at < steady {
            true => (start, steady, None),
            false => (steady, end, Some(span.period.offset)),
        };
        Stretch { instants: start.max(among.start)..end.min(among.end), steady_offset }
    }

    fn open_time(&self, stretch: &Stretch) -> Result<i64> {
        self.spend(4)?;
        let Range { start, end } = stretch.instants;
        let Some(offset) = stretch.steady_offset else {
            return Ok(self.open_ranges(start..end)?.map(|it| it.end - it.start).sum());
        };
        let before = |at| self.table.open_before(Instant(at).to_wall(offset));
        Ok((before(end) - before(start)).max(0))
    }

    /// The open microsecond of a stretch that has so many before it.
    fn nth_open(&self, stretch: &Stretch, count: i64) -> Result<Option<i64>> {
        let Range { start, end } = stretch.instants;
        let Some(offset) = stretch.steady_offset else {
            return Ok(nth_in(self.open_ranges(start..end)?, count));
        };
        let [start, end] = [start, end].map(|it| Instant(it).to_wall(offset));
        let wall = self.table.nth_open(self.table.open_before(start) + count, start..end);
        Ok(wall.map(|it| it.to_instant(offset).0))
    }

    /// The open parts of some instants, in order and apart.
    pub(super) fn open_ranges(
        &self,
        among: Range<i64>,
    ) -> Result<impl Iterator<Item = Range<i64>>> {
        let open = merge(self.periods(among.clone())?).into_iter();
        Ok(open
            .map(move |it| it.from.instant.0.max(among.start)..it.until.instant.0.min(among.end)))
    }

    /// The whole periods that overlap some instants. A time that the clocks skip moves forward, so
    /// they may be out of order, and overlap each other.
    pub(super) fn periods(&self, among: Range<i64>) -> Result<Vec<Interval<'z>>> {
        let among = self.within_extent(among);
        let mut periods = Vec::new();
        if among.is_empty() {
            return Ok(periods);
        }
        let resolve = |wall| self.zone.resolve(wall, Disambiguation::Compatible).map(|it| it.0);
        let (mut next, last) =
            ((among.start - REACH).div_euclid(DAY) - 1, (among.end + REACH).div_euclid(DAY));
        while let Some(day) = self.table.next_day(next).filter(|&it| it <= last) {
            self.spend(1)?;
            for period in self.table.periods(day) {
                self.spend(1)?;
                let (from, until) = (resolve(period.start)?, resolve(period.end)?);
                if from.max(among.start) < until.min(among.end) {
                    periods.push(self.interval(from..until));
                }
            }
            if periods.len() > MAX_LISTED {
                return Err(too_many("periods"));
            }
            next = day + 1;
        }
        Ok(periods)
    }

    pub(super) fn interval(&self, instants: Range<i64>) -> Interval<'z> {
        let end = |at| {
            let precision = precision_for(at, 0);
            Zoned { instant: Instant(at), zone: self.zone, precision }
        };
        Interval { from: end(instants.start), until: end(instants.end) }
    }
}

#[cold]
pub(super) fn too_many(what: &str) -> Error {
    Error::new(Kind::TooLong, format!("there are more than 100,000 {what}; use a shorter interval"))
}
