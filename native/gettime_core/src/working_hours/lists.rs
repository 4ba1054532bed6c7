//! The open intervals and the free slots of a period.

use super::timeline::{MAX_LISTED, WorkingHours, too_many};
use crate::civil::Instant;
use crate::error::{Error, Kind, Result};
use crate::interval::{Interval, subtract};
use std::ops::Range;

/// Which slots are wanted. The lengths are microseconds, as [`elapsed`](super::elapsed) returns them.
pub struct Slots {
    /// How long each lasts.
    pub length: i64,
    /// The step of the grid.
    pub every: i64,
    /// The times that are taken.
    pub busy: Vec<Range<Instant>>,
    /// How far slots keep from those.
    pub buffer: i64,
}

impl Slots {
    fn check(&self) -> Result<()> {
        let message = match self {
            Slots { length: ..=0, .. } => "length: must be longer than zero",
            Slots { every: ..=0, .. } => "every: must be longer than zero",
            Slots { buffer: ..0, .. } => "buffer: must be zero or longer",
            _ => return Ok(()),
        };
        Err(Error::new(Kind::InvalidOption, message))
    }
}

impl<'z> WorkingHours<'_, 'z> {
    /// The open parts of an interval. Periods that meet are joined.
    pub fn intervals(&self, among: Range<Instant>) -> Result<Vec<Interval<'z>>> {
        let open = self.open_ranges(among.start.0..among.end.0)?;
        Ok(self.in_calendar(open))
    }

    /// The free slots that start in an interval, on a grid from each opening time.
    pub fn slots(&self, among: Range<Instant>, slots: &Slots) -> Result<Vec<Interval<'z>>> {
        slots.check()?;
        let Slots { length, every, buffer, .. } = *slots;
        let (from, until) = (among.start.0, among.end.0);
        let (periods, mut starts) = (self.periods(from..until + length)?, Vec::new());
        for period in &periods {
            let (opens, end) = (period.from.instant.0, period.until.instant.0.min(until));
            let steps_to = |at: i64| ((at - opens).max(0) + every - 1) / every;
            let steps = steps_to(from)..steps_to(end);
            let count = usize::try_from(steps.end - steps.start).unwrap_or(0);
            if count > MAX_LISTED - starts.len() {
                return Err(too_many("slots"));
            }
            self.spend(count)?;
            starts.extend(steps.map(|it| opens + it * every));
        }
        starts.sort_unstable();
        starts.dedup();
        let busy =
            slots.busy.iter().map(|it| self.interval(it.start.0 - buffer..it.end.0 + buffer));
        let free = subtract(periods, busy.collect());
        starts.retain(|&start| {
            let around = free[..free.partition_point(|it| it.from.instant.0 <= start)].last();
            around.is_some_and(|it| start + length <= it.until.instant.0)
        });
        Ok(self.in_calendar(starts.into_iter().map(|it| it..it + length)))
    }

    /// The intervals whose ends both have a date in the zone.
    fn in_calendar(&self, ranges: impl Iterator<Item = Range<i64>>) -> Vec<Interval<'z>> {
        let intervals = ranges.map(|it| self.interval(it));
        intervals.filter_map(|it| Interval::new(it.from, it.until).ok()).collect()
    }
}
