//! Moves a whole interval.

use super::span::Interval;
use super::steps::advance;
use crate::arithmetic::{Shift, opens_day};
use crate::civil::{Date, Instant, Unit};
use crate::error::Result;
use crate::zone::Zoned;

fn moved(end: Zoned<'_>, shift: Shift) -> Result<Zoned<'_>> {
    advance(end, opens_day(end)?, shift)
}

impl Interval<'_> {
    /// As many months, days or microseconds as it has, in the longest of those that fits.
    fn length(self) -> Result<Shift> {
        let (from, until) = (self.from.wall().date()?, self.until.wall().date()?);
        match opens_day(self.from)? && opens_day(self.until)? {
            true if from.day == 1 && until.day == 1 => {
                Shift::of(until.months() - from.months(), Unit::Month)
            }
            true => Shift::of(until.days() - from.days(), Unit::Day),
            false => Shift::of(self.until.instant.0 - self.from.instant.0, Unit::Microsecond),
        }
    }

    /// Moves both ends, or of whole days the first and the last. Where a short month or a gap would
    /// leave nothing, it keeps its length.
    pub fn shifted(self, shift: Shift) -> Result<Self> {
        let (length, day) = (self.length()?, Shift::of(1, Unit::Day)?);
        let until = match length.moves_date() && length.months() == 0 && shift.months() != 0 {
            true => moved(moved(moved(self.until, day.negated())?, shift)?, day)?,
            false => moved(self.until, shift)?,
        };
        let from = moved(self.from, shift)?;
        Interval::new(from, if until.instant > from.instant { until } else { moved(from, length)? })
    }

    /// The period of its length that ends as it starts.
    pub fn previous(self) -> Result<Self> {
        Interval::new(moved(self.from, self.length()?.negated())?, self.from)
    }

    /// The first day that it touches, and the last, which is the day before for an empty interval.
    pub fn dates(self) -> Result<[Date; 2]> {
        let first = self.from.wall().date()?;
        if self.from.instant == self.until.instant {
            return Ok([first, first.add_days(-1)?]);
        }
        let last = self.until.at(Instant(self.until.instant.0 - 1)).wall().date()?;
        Ok([first.min(last), first.max(last)])
    }
}
