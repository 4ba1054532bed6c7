//! An instant in a zone, and the local time that it shows.

use super::{Period, Zone};
use crate::civil::{Date, Instant, Time, Wall};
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
    /// The offset and abbreviation in force.
    pub period: Period,
    /// The zone.
    pub zone: Zone<'z>,
}

impl<'z> Zoned<'z> {
    /// The reading of the zone's clocks.
    pub fn wall(self) -> Wall {
        self.instant.to_wall(match self.zone {
            Zone::Named(zone) => zone.period_at(self.instant.seconds()).offset,
            Zone::Fixed(offset) => offset,
        })
    }

    /// The local date, time and period.
    #[inline(always)]
    pub fn local(self) -> Result<Local<'z>> {
        let period = self.zone.period_at(self.instant);
        let (date, time) = self.instant.to_wall(period.offset).split(self.precision)?;
        Ok(Local { date, time, period, zone: self.zone })
    }

    /// Another instant in the same zone, at the same precision.
    pub fn at(self, instant: Instant) -> Self {
        Zoned { instant, ..self }
    }
}

impl Local<'_> {
    /// The zone's name. A fixed offset is named by its abbreviation.
    #[inline]
    pub fn zone_name(&self) -> &[u8] {
        match self.zone {
            Zone::Named(zone) => zone.name.as_bytes(),
            Zone::Fixed(_) => self.period.abbreviation.as_bytes(),
        }
    }
}
