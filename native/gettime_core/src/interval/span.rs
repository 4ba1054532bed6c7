//! One interval.

use crate::arithmetic::{Starts, bounds_of, bounds_of_day, opens_day};
use crate::civil::{Instant, Unit};
use crate::convert::Resolved;
use crate::error::{Error, Kind, Result};
use crate::format::{Shape, Template};
use crate::locale::{Difference, Locale};
use crate::zone::{Local, Zone, Zoned};

/// The instants from one up to, but not including, another in the same zone.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Interval<'z> {
    /// The first instant inside.
    pub from: Zoned<'z>,
    /// The first instant after it.
    pub until: Zoned<'z>,
}

impl<'z> Interval<'z> {
    /// The interval between two ends, in the zone of the first.
    #[inline]
    pub fn new(from: Zoned<'z>, until: Zoned<'z>) -> Result<Self> {
        let until = Zoned { zone: from.zone, ..until };
        if until.instant < from.instant {
            let (from, until) = (from.wall(), until.wall());
            let message = format!("the interval ends at {until}, before its start at {from}");
            return Err(Error::new(Kind::Conflict, message));
        }
        from.wall().date().and(until.wall().date()).map(|_| Interval { from, until })
    }

    /// The unit that holds a value.
    pub fn of(value: Resolved, zone: Zone<'z>, unit: Unit, starts: Starts) -> Result<Self> {
        let [from, until] = match value.is_date() && unit >= Unit::Day {
            true => bounds_of_day(value.date(zone)?, zone, unit, starts)?,
            false => bounds_of(value.zoned(zone), unit, starts)?,
        };
        Interval::new(from, until)
    }

    /// The instants that it shares with another, if there are any.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let from = if other.from.instant > self.from.instant { other.from } else { self.from };
        let until = if other.until.instant < self.until.instant { other.until } else { self.until };
        let from = Zoned { zone: self.from.zone, ..from };
        (from.instant < until.instant).then(|| Interval::new(from, until).ok())?
    }

    /// Appends both ends whole, as ISO 8601 joins them.
    pub fn print_standard(self, template: &Template, out: &mut Vec<u8>) -> Result<()> {
        template.print(&self.from.local()?, out)?;
        out.push(b'/');
        template.print(&self.until.local()?, out)
    }

    /// Appends the ends that a template shows, or one if both are alike. Equal times on two days
    /// are both kept, since one alone would read as a moment.
    pub fn print_ends(self, template: &Template, out: &mut Vec<u8>) -> Result<()> {
        const DASH: &[u8] = " – ".as_bytes();
        let ([first, last], start) = (self.shown(template.shows_time())?, out.len());
        template.print(&first, out)?;
        let end = out.len();
        out.extend_from_slice(DASH);
        template.print(&last, out)?;
        let may_merge = !template.shows_time() || first.date == last.date;
        if may_merge && out[start..end] == out[end + DASH.len()..] {
            out.truncate(end);
        }
        Ok(())
    }

    /// A run of whole days has no times to show.
    pub fn shape(self) -> Result<Shape> {
        let is_days = opens_day(self.from)? && opens_day(self.until)?;
        Ok(if is_days && self.from.instant < self.until.instant {
            Shape::DAY
        } else {
            Shape::INSTANT
        })
    }

    /// The ends that a format shows. Without a time, the second is the last day inside.
    pub fn shown(self, has_time: bool) -> Result<[Local<'z>; 2]> {
        let last = self.until.instant.0 - i64::from(!has_time);
        let ends @ [first, last] =
            [self.from.local()?, self.until.at(Instant(last).max(self.from.instant)).local()?];
        // Clocks that fall back over midnight give the later instant the earlier date.
        Ok(if last.date < first.date && !has_time { [last, first] } else { ends })
    }
}

/// All that the choice of a template depends on: how the ends differ, and whether one is in a year
/// that some calendar prints with an era.
pub fn difference(ends: &[Local; 2], locale: &Locale) -> (Difference, bool) {
    let is_rare = ends.iter().any(|end| !locale.usual_years().contains(&end.date.year));
    (locale.difference(ends.map(|end| (end.date, end.time, end.offset))), is_rare)
}
