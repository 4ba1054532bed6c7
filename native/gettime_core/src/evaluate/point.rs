//! The value of a point: first its day, then the calendar shift, the time and the elapsed shift.

use super::calendar::Fields;
use super::day::{check_weekday, day, total_shift};
use super::days::Days;
use super::scope::{Reference, Scope};
use super::{dates, time, zone};
use crate::arithmetic::{Shift, Starts, end_of};
use crate::civil::{Date, Time, Unit};
use crate::error::{Error, Kind, Result};
use crate::syntax::tree::{Pick, Point};
use crate::zone::{Parsed, Zone, Zoned};

/// The time of an absolute date, if its words fit together. If not, they may have other senses.
#[inline(always)]
pub(crate) fn stamp_time(point: &Point, scope: Scope) -> Result<Option<Time>> {
    let time = time::of_stamp(&point.time, scope)?;
    zone::check_abbreviation(&point.zone, scope).map(|()| time)
}

/// An absolute date or time, with the parts that its date lacks from `assumed`.
#[inline(always)]
pub(crate) fn stamp<'z>(
    point: &Point<'z>,
    (fields, time): (Fields, Option<Time>),
    assumed: Option<Date>,
    scope: Scope,
) -> Result<Parsed<'z>> {
    let is_dated = point.has_date() || point.weekday.is_some() || assumed.is_some();
    let date = if is_dated { Some(fields.date(assumed)?) } else { None };
    date.map_or(Ok(()), |date| check_weekday(point, date))?;
    zone::with_zone(point, (date, time), scope)
}

/// The time that a phrase stands for, in the zone of `reference.now`.
pub(super) fn phrase<'z>(
    point: &Point<'z>,
    reference: &Reference<'z>,
    scope: Scope<'_, 'z>,
) -> Result<Zoned<'z>> {
    if point.has_year() && !point.has_month() && point.picks.is_empty() {
        return Err(Error::expected("a month", scope.reading.text, scope.reading.text.len()));
    }
    let value = instant(point, dates::fields(point, scope)?, reference, scope);
    let checked = value.and_then(|value| value.wall().date().map(|_| value));
    checked.map_err(|error| error.at(point.moves_at().unwrap_or(0)))
}

pub(super) fn instant<'z>(
    point: &Point<'z>,
    fields: Fields,
    reference: &Reference<'z>,
    scope: Scope<'_, 'z>,
) -> Result<Zoned<'z>> {
    let (now, policy, shift) = (reference.now, scope.context.disambiguation, total_shift(point));
    // A dated phrase works its offset out again, for its own day.
    let offset =
        point.zone.is_given().then(|| zone::offset_at(&point.zone, Some(now.wall()), scope));
    let offset = if point.has_date() { offset.and_then(Result::ok) } else { offset.transpose()? };
    let zone = point.zone.zone.or(offset.flatten().map(Zone::fixed)).unwrap_or(now.zone);
    time::check_local_usage(point, scope)?;
    let (time, is_next_day) = time::of_phrase(&point.time)?.unzip();
    if (point.time.is_end.is_some() || point.time.is_now) && time.is_some() {
        return Err(Error::new(Kind::Conflict, "a second time is given"));
    }
    let days = point.days_from_today();
    let names_day =
        point.day.is_some() && days.is_none() || point.weekday.is_some() || !point.picks.is_empty();
    if (days.is_some() || !point.moves.is_empty()) && !names_day && !point.time.is_given() {
        let shift =
            reference.counted(shift.plus(Shift::of(days.unwrap_or(0).into(), Unit::Day)?), now)?;
        return Ok(Zoned { zone: now.zone, ..shift.apply(Zoned { zone, ..now }, policy)? });
    }
    let date = match point.picks.is_empty() {
        true => day(point, fields, reference)?,
        false => Days::of(point, fields, Unit::Day, reference)?.first,
    };
    let date = date.add_days((is_next_day == Some(true)).into())?;
    let place = |date: Date| {
        let (instant, precision) =
            zone::with_zone(point, (Some(date), time), scope)?.resolve(|| Ok(zone), policy)?;
        Ok::<_, Error>(Zoned { instant, zone, precision })
    };
    let mut value = place(date)?;
    if let Some(step) = point.time.modifier.step.filter(|&step| step != 0) {
        if names_day || days.is_some() {
            let message = "\"next\" or \"last\" before a time leaves no room for a day";
            return Err(Error::new(Kind::Conflict, message));
        }
        // Starting a day short covers a named zone whose date is not the user's.
        let sign = i64::from(step.signum());
        let mut date = date.add_days(-sign)?;
        while place(date)?.instant.cmp(&now.instant) as i64 != sign {
            date = date.add_days(sign)?;
        }
        value = place(date.add_days(i64::from(step) - sign)?)?;
    }
    let picks_end = point.picks.last().is_some_and(|it| it.value == Pick::Edge(true));
    if time.is_none() && point.time.is_end.unwrap_or(picks_end) {
        value = end_of(value, Unit::Day, Starts::ISO)?;
    }
    Ok(Zoned { zone: now.zone, ..shift.elapse(value)? })
}
