//! The value that every parser yields, and the one resolver that makes it an instant.

use super::{Database, Disambiguation, Local, Zone, Zoned};
use crate::civil::{Date, Instant, Time};
use crate::error::{Error, Kind, Result};

/// The parts of a timestamp that were present.
#[derive(Clone, Copy, Default)]
pub struct Parsed<'z> {
    /// The date as written.
    pub date: Option<Date>,
    /// The time as written.
    pub time: Option<Time>,
    /// Seconds east of UTC. With a zone as well, the offset gives the instant.
    pub offset: Option<i32>,
    /// The zone that was named.
    pub zone: Option<Zone<'z>>,
}

/// The type that the caller wants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// Whatever the text holds.
    Best,
    /// The date as written.
    Date,
    /// The time as written.
    Time,
    /// The date and time as written.
    Naive,
    /// The instant.
    DateTime,
}

/// One of the four calendar types.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Value<'z> {
    Date(Date),
    Time(Time),
    Naive(Date, Time),
    DateTime(Local<'z>),
}

impl<'z> Parsed<'z> {
    /// An instant as a clock `offset` seconds east of UTC shows it.
    pub fn from_instant(instant: Instant, offset: i32, precision: u8) -> Result<Self> {
        let (date, time) = instant.to_wall(offset).split(precision)?;
        Ok(Parsed { date: Some(date), time: Some(time), offset: Some(offset), zone: None })
    }

    /// Supplies a missing date or time.
    pub fn assuming(self, date: Option<Date>, time: Option<Time>) -> Self {
        Parsed { date: self.date.or(date), time: self.time.or(time), ..self }
    }

    /// The instant, with its precision. A missing time is midnight, and `default_zone` is called
    /// only if there is neither an offset nor a zone.
    #[inline(always)]
    pub fn resolve(
        &self,
        default_zone: impl FnOnce() -> Result<Zone<'z>>,
        policy: Disambiguation,
    ) -> Result<(Instant, u8)> {
        let time = self.time.unwrap_or(Time::MIDNIGHT);
        let wall = self.date.ok_or_else(missing_date)?.at(time);
        let instant = match (self.offset, self.zone) {
            (Some(offset), _) => wall.to_instant(offset),
            (None, Some(zone)) => zone.resolve(wall, policy)?,
            (None, None) => default_zone()?.resolve(wall, policy)?,
        };
        Ok((instant, time.precision))
    }

    /// Checks a written offset against the zone beside it, as RFC 9557 asks.
    #[inline(always)]
    pub(crate) fn reconcile(&mut self) -> Result<()> {
        let (Some(date), Some(offset), Some(zone)) = (self.date, self.offset, self.zone) else {
            return Ok(());
        };
        let wall = date.at(self.time.unwrap_or(Time::MIDNIGHT));
        // Old offsets have seconds, which most writers round or cut off.
        let near = |other: i32| other == offset || other % 60 != 0 && (other - offset).abs() < 60;
        self.offset = zone.occurrence(wall).offsets().find(|&other| near(other));
        if self.offset.is_none() {
            let message = format!("the offset is not that of {} at {wall}", zone.name());
            return Err(Error::new(Kind::Conflict, message));
        }
        Ok(())
    }

    /// Whether it has both a date and a time.
    pub fn is_complete(&self) -> bool {
        self.date.is_some() && self.time.is_some()
    }

    /// The value of the wanted type. `default_zone` is called only to place a value without one. An
    /// instant with only an offset is in UTC, unless it `keeps_offset`.
    #[inline(always)]
    pub fn finish(
        &self,
        (target, keeps_offset): (Target, bool),
        zones: &'z Database,
        default_zone: impl FnOnce() -> Result<Zone<'z>>,
        policy: Disambiguation,
    ) -> Result<Value<'z>> {
        let is_zoned = self.offset.is_some() || self.zone.is_some();
        let date = || self.date.ok_or_else(missing_date);
        let time = || self.time.ok_or_else(missing_time);
        Ok(match target {
            Target::Best if self.time.is_none() => Value::Date(date()?),
            Target::Best if self.date.is_none() && !is_zoned => Value::Time(time()?),
            Target::Best if !is_zoned => Value::Naive(date()?, time()?),
            Target::Date => Value::Date(date()?),
            Target::Time => Value::Time(time()?),
            Target::Naive => Value::Naive(date()?, time()?),
            Target::Best | Target::DateTime => {
                date().and(time())?;
                let offset = self.offset.or_else(|| self.zone?.constant_offset()).unwrap_or(0);
                let zone = match self.zone {
                    Some(named @ Zone::Named(_)) => named,
                    _ if keeps_offset && offset != 0 => Zone::fixed(offset),
                    _ if is_zoned => zones.utc(),
                    _ => default_zone()?,
                };
                let (instant, precision) = self.resolve(|| Ok(zone), policy)?;
                Value::DateTime(Zoned { instant, zone, precision }.local()?)
            }
        })
    }
}

#[cold]
fn missing_date() -> Error {
    Error::new(Kind::MissingDate, "there is no date; pass assume_date: or ask for as: :time")
}

#[cold]
fn missing_time() -> Error {
    Error::new(Kind::MissingTime, "there is no time of day; pass assume_time: to supply one")
}
