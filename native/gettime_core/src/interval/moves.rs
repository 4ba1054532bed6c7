//! Moves a whole interval.

use super::span::Interval;
use super::steps::advance;
use crate::arithmetic::{Shift, opens_day};
use crate::civil::{DAY, Date, Instant, Unit};
use crate::error::Result;
use crate::zone::Zoned;

fn moved(end: Zoned<'_>, shift: Shift) -> Result<Zoned<'_>> {
    advance(end, opens_day(end)?, shift)
}

impl Interval<'_> {
    /// How many days it is made of, without any that the zone skipped.
    fn day_count(self) -> Result<i64> {
        let dates = self.until.wall().date()?.days() - self.from.wall().date()?.days();
        Ok(dates.min((self.until.instant.0 - self.from.instant.0 + DAY / 2) / DAY))
    }

    /// As many months, days or microseconds as it has, in the longest of those that fits.
    fn length(self) -> Result<Shift> {
        let (from, until) = (self.from.wall().date()?, self.until.wall().date()?);
        match opens_day(self.from)? && opens_day(self.until)? {
            true if from.day == 1 && until.day == 1 => {
                Shift::of(until.months() - from.months(), Unit::Month)
            }
            true => Shift::of(self.day_count()?, Unit::Day),
            false => Shift::of(self.until.instant.0 - self.from.instant.0, Unit::Microsecond),
        }
    }

    /// Moves both ends, or of whole days the first and the last. Where a short month or a gap would
    /// leave nothing, it keeps its length.
    pub fn shifted(self, shift: Shift) -> Result<Self> {
        let length = self.length()?;
        let until = match length.moves_date() && length.months() == 0 {
            true => {
                let after_last = shift.move_date(self.dates()?[1])?.add_days(1)?;
                shift.elapse(self.until.at(Zoned::start_of(after_last, self.from.zone).instant))?
            }
            false => moved(self.until, shift)?,
        };
        let from = moved(self.from, shift)?;
        match until.instant > from.instant {
            true => Interval::new(from, until),
            false if from.instant == self.from.instant && !shift.is_forward() => self.previous(),
            false => Interval::new(from, moved(from, length)?),
        }
    }

    /// The period of its length that starts so many lengths earlier.
    pub(super) fn moved_back(self, count: i64) -> Result<Self> {
        let length = self.length()?;
        Interval::new(
            moved(self.from, length.times(-count))?,
            moved(self.from, length.times(1 - count))?,
        )
    }

    /// The period of its length that ends as it starts.
    pub fn previous(self) -> Result<Self> {
        let length = self.length()?;
        let previous = Interval::new(moved(self.from, length.negated())?, self.from)?;
        let is_days = length.moves_date() && length.months() == 0;
        if !is_days || previous.day_count()? == self.day_count()? {
            return Ok(previous);
        }
        // The zone skipped one of its days.
        Interval::new(moved(self.from, length.plus(Shift::of(1, Unit::Day)?).negated())?, self.from)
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
