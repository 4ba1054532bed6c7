//! An instant in a zone, and the local time that it shows.

use super::{OFFSET_BOUND, Period, Zone};
use crate::civil::{Date, Instant, SECOND, Time, Wall, split_seconds};
use crate::error::Result;

/// An instant in a zone.
#[derive(Clone, Copy)]
pub struct Zoned<'z> {
    /// The instant.
    pub instant: Instant,
    /// The zone.
    pub zone: Zone<'z>,
    /// How many digits of the second's fraction count.
    pub precision: u8,
}

/// What the clocks of a zone show.
#[derive(Clone, Copy)]
pub struct Local<'z> {
    /// The local date.
    pub date: Date,
    /// The local time.
    pub time: Time,
    /// Seconds east of UTC.
    pub offset: i32,
    /// A named zone lends its period, which is slow to copy.
    pub(crate) period: Option<&'z Period>,
    /// The zone.
    pub zone: Zone<'z>,
}

impl<'z> Zoned<'z> {
    /// The first instant of a day. A day that the zone skipped starts when the next does.
    pub fn start_of(date: Date, zone: Zone<'z>) -> Self {
        Zoned { instant: zone.first_at(date.at(Time::MIDNIGHT)), zone, precision: 0 }
    }

    /// The latest reading that the zone's clocks have reached. Unlike [`Zoned::wall`] it never goes
    /// back: it stands still while an hour is repeated.
    #[inline]
    pub fn latest_wall(self) -> Wall {
        let span = self.zone.span_at(self.instant.seconds());
        let wall = self.instant.to_wall(span.period.offset);
        if self.instant.seconds().saturating_sub(span.start) > 2 * i64::from(OFFSET_BOUND) {
            return wall;
        }
        wall.max(self.at(Instant(span.start * SECOND - 1)).wall())
    }

    /// The reading of the zone's clocks.
    #[inline(always)]
    pub fn wall(self) -> Wall {
        self.instant.to_wall(match self.zone {
            Zone::Named(zone) => zone.period_at(self.instant.seconds()).offset,
            Zone::Fixed(offset) => offset as i32,
        })
    }

    /// The local date, time and period.
    #[inline(always)]
    pub fn local(self) -> Result<Local<'z>> {
        let micro = self.instant.0.rem_euclid(SECOND) as i32;
        Local::new(self.zone, self.instant.seconds(), (micro, self.precision))
    }

    /// Another instant in the same zone, at the same precision.
    pub fn at(self, instant: Instant) -> Self {
        Zoned { instant, ..self }
    }
}

impl<'z> Local<'z> {
    /// What a zone's clocks show at a Unix second and its fraction.
    #[inline(always)]
    pub fn new(zone: Zone<'z>, seconds: i64, fraction: (i32, u8)) -> Result<Self> {
        let (period, offset) = match zone {
            Zone::Named(zone) => {
                let period = zone.period_at(seconds);
                (Some(period), period.offset)
            }
            Zone::Fixed(offset) => (None, offset as i32),
        };
        let (date, time) = split_seconds(seconds + i64::from(offset), fraction)?;
        Ok(Local { date, time, offset, period, zone })
    }

    /// A date and time as they stand, at an offset in a zone.
    pub fn as_written(date: Date, time: Time, offset: i32, zone: Zone<'z>) -> Self {
        Local { date, time, offset, period: None, zone }
    }

    /// The offset and abbreviation in force.
    #[inline(always)]
    pub fn period(&self) -> Period {
        match self.period {
            Some(period) => *period,
            None => crate::zone::offset::period(self.offset),
        }
    }
    /// The zone's IANA name. A fixed offset has none, and goes by its abbreviation.
    #[inline(always)]
    pub fn zone_name(&self) -> Option<&'z [u8]> {
        match self.zone {
            Zone::Named(zone) => Some(zone.name.as_bytes()),
            Zone::Fixed(_) => None,
        }
    }
}
