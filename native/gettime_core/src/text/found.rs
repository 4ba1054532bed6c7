//! The parts that the grammar has found, before missing ones are filled in.

use super::Evidence;
use super::Rules;
use super::zone::{abbreviation_offset, spelled_offset};
use crate::civil::Unit;
use crate::civil::{Date, Time, Wall};
use crate::error::{Error, Kind, Result};
use crate::locale::{Daypart, NameList, ZoneName};
use crate::zone::Parsed;
use crate::zone::Zone;

/// Each `_at` is the byte at which that part starts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Found<'t, 'z> {
    pub year: Option<i32>,
    pub month: Option<i32>,
    pub day: Option<i32>,
    pub date_at: usize,
    /// Whether the year had two digits, and was placed by the pivot.
    pub is_short_year: bool,
    /// Whether the year came first, in four digits, with dashes or nothing after it.
    pub is_iso: bool,
    /// Whether the year came first, in four digits.
    pub opens_with_year: bool,
    pub has_month_name: bool,
    /// Whether the year is counted from Christ's birth, as BC and AD say.
    pub has_era: bool,
    /// Whether the year is Gregorian already, although it was written in another era.
    pub is_converted: bool,
    /// Whether the date had no separators, as the time then may not.
    pub is_compact: bool,
    /// Whether the date is an ISO week without its day.
    pub is_whole_week: bool,
    pub evidence: Evidence,
    pub weekday: Option<i32>,
    pub weekday_at: usize,
    pub time: Option<Time>,
    /// The shortest unit that the time spells out.
    pub time_unit: Option<Unit>,
    pub has_meridiem: bool,
    /// The part of the day, and its position.
    pub daypart: Option<(Daypart, usize)>,
    /// Whether the hour was written as only a 24-hour clock has it, such as `05:30`.
    pub is_hour_exact: bool,
    /// Whether the time is `24:00`, the midnight that ends the date.
    pub is_day_end: bool,
    /// Whether the text opens with the time.
    pub opens_with_time: bool,
    pub offset: Option<i32>,
    /// As written, with its default offset if it has one.
    pub abbreviation: Option<(&'t str, Option<i32>)>,
    pub zone: Option<Zone<'z>>,
    /// The meanings of a name such as "Eastern Daylight Time".
    pub spelled_zone: Option<[ZoneName; 2]>,
    /// Whether the offset is RFC 9557's `Z`, which gives the instant and says nothing of the zone.
    pub is_offset_unknown: bool,
    pub zone_at: usize,
}

impl<'z> Found<'_, 'z> {
    /// The parts of a complete value.
    pub(super) fn from_parsed(parsed: Parsed<'z>) -> Self {
        let (year, month, day) = (
            parsed.date.map(|it| it.year),
            parsed.date.map(|it| it.month),
            parsed.date.map(|it| it.day),
        );
        Found { year, month, day, time: parsed.time, offset: parsed.offset, ..Found::default() }
    }

    pub(crate) fn has_date(&self) -> bool {
        self.year.or(self.month).or(self.day).is_some()
    }

    pub(crate) fn has_zone(&self) -> bool {
        self.offset.is_some()
            || self.abbreviation.is_some()
            || self.zone.is_some()
            || self.spelled_zone.is_some()
    }

    /// The date, with missing parts from `assumed`. A weekday must agree with it.
    pub(crate) fn date(&self, assumed: Option<Date>) -> Result<Date> {
        let part = |given: Option<i32>, from: fn(Date) -> i32, name| {
            given.or(assumed.map(from)).ok_or_else(|| {
                let message = format!("the date has no {name}; pass assume_date: to supply it");
                Error::new(Kind::MissingDate, message).at(self.date_at)
            })
        };
        let year = part(self.year, |date| date.year, "year")?;
        let month = part(self.month, |date| date.month, "month")?;
        let day = part(self.day, |date| date.day, "day")?;
        let date = Date::new(year, month, day).map_err(|error| error.at(self.date_at))?;
        self.check_weekday(date)?;
        Ok(date)
    }

    pub(crate) fn check_weekday(&self, date: Date) -> Result<()> {
        if self.weekday.is_none_or(|weekday| weekday == date.weekday()) {
            return Ok(());
        }
        let actual = NameList::Weekdays.english()[date.weekday() as usize - 1];
        Err(Error::new(Kind::Conflict, format!("{date} is a {actual}")).at(self.weekday_at))
    }

    /// The one offset that the written offset and names amount to, around a wall time.
    #[inline(always)]
    pub(crate) fn offset_at(&self, wall: Option<Wall>, rules: &Rules) -> Result<Option<i32>> {
        let mut offset = Ok(self.offset);
        if let Some(meanings) = self.spelled_zone {
            offset = spelled_offset(meanings, self.offset, wall, rules).map(Some);
        }
        if let (Some((name, default)), Ok(written)) = (self.abbreviation, &offset) {
            offset = abbreviation_offset(name, default, *written, (self.zone, wall), rules);
        }
        offset.map_err(|error| error.at(self.zone_at))
    }

    /// The given date and time with the zone that was found, checked against each other.
    pub(crate) fn with_zone(
        &self,
        date: Option<Date>,
        time: Option<Time>,
        rules: &Rules,
    ) -> Result<Parsed<'z>> {
        let date = match date {
            Some(date) if self.is_day_end => Some(date.add_days(1)?),
            None if self.is_day_end => {
                let message =
                    "24:00 ends a day, and there is no date; pass assume_date: to supply it";
                return Err(Error::new(Kind::InvalidTime, message).at(0));
            }
            date => date,
        };
        let wall = date.map(|date| date.at(time.unwrap_or(Time::MIDNIGHT)));
        let offset = self.offset_at(wall, rules)?;
        let mut parsed = Parsed { date, time, offset, zone: self.zone };
        if !self.is_offset_unknown {
            parsed.reconcile().map_err(|error| error.at(self.zone_at))?;
        } else if let (Some(wall), Some(time), Some(zone)) = (wall, time, self.zone) {
            let instant = wall.to_instant(0);
            let offset = zone.period_at(instant).offset;
            parsed = Parsed {
                zone: self.zone,
                ..Parsed::from_instant(instant, offset, time.precision)?
            };
        }
        Ok(parsed)
    }

    /// The value, with the missing parts of a partial date from `assumed`.
    pub(crate) fn complete(&self, assumed: Option<Date>, rules: &Rules) -> Result<Parsed<'z>> {
        let is_dated = self.has_date() || self.weekday.is_some() || assumed.is_some();
        let date = if is_dated { Some(self.date(assumed)?) } else { None };
        self.with_zone(date, self.time, rules)
    }
}
