//! The offset that a text's offset, abbreviation and zone names stand for together.

use super::scope::Scope;
use crate::civil::{Date, SECOND, Time, Wall};
use crate::context::Context;
use crate::error::{Error, Kind, Result};
use crate::locale::{ZoneMeaning, ZoneName};
use crate::syntax::tree::{Hour, Point, ZoneParts};
use crate::zone::{Parsed, Zone};

/// Where a text has no date, a zone's name means what it did on 1 January 2026.
const RECENT: Wall = Wall(1_767_225_600 * SECOND);

/// A date and time with a point's zone, checked against each other.
#[inline(always)]
pub(super) fn with_zone<'z>(
    point: &Point<'z>,
    (date, time): (Option<Date>, Option<Time>),
    scope: Scope,
) -> Result<Parsed<'z>> {
    let date = match (date, point.time.hour()) {
        (Some(date), Some(Hour::DayEnd)) => Some(date.add_days(1)?),
        (None, Some(Hour::DayEnd)) => {
            let message = "24:00 ends a day, and there is no date; pass assume_date: to supply it";
            return Err(Error::new(Kind::InvalidTime, message).at(0));
        }
        _ => date,
    };
    let ZoneParts { zone, is_offset_unknown, span, .. } = point.zone;
    let wall = date.map(|date| date.at(time.unwrap_or(Time::MIDNIGHT)));
    let mut parsed = Parsed { date, time, offset: offset_at(&point.zone, wall, scope)?, zone };
    if !is_offset_unknown {
        parsed.reconcile().map_err(|error| error.at(span.start()))?;
    } else if let (Some(wall), Some(time), Some(named)) = (wall, time, zone) {
        let instant = wall.to_instant(0);
        let offset = named.period_at(instant).offset;
        parsed = Parsed { zone, ..Parsed::from_instant(instant, offset, time.precision)? };
    }
    Ok(parsed)
}

/// The one offset that the parts amount to, around a wall time.
#[inline(always)]
pub(super) fn offset_at(
    parts: &ZoneParts,
    wall: Option<Wall>,
    scope: Scope,
) -> Result<Option<i32>> {
    let (mut offset, Scope { reading, context }) = (parts.offset, scope);
    let at = |error: Error| error.at(parts.span.start());
    if let Some(meanings) = parts.spelled {
        offset = Some(spelled_offset(meanings, offset, wall, context).map_err(at)?);
    }
    if let Some(abbreviation) = parts.abbreviation {
        let name = abbreviation.span.of(reading.text);
        check_abbreviation(parts, scope)?;
        offset = abbreviation_offset(name, abbreviation.value, offset, (parts.zone, wall), context)
            .map_err(at)?;
    }
    Ok(offset)
}

/// Refuses a word such as LMT, unless an offset or the home zone gives it a meaning.
#[inline(always)]
pub(super) fn check_abbreviation(parts: &ZoneParts, scope: Scope) -> Result<()> {
    let Some(rare) = parts.abbreviation.filter(|it| it.value.is_none()) else { return Ok(()) };
    let Scope { reading, context } = scope;
    let name = rare.span.of(reading.text).as_bytes();
    let has_meaning = match parts.offset {
        Some(offset) => context.zones.has_abbreviation(name, offset),
        None => matches!(context.home(), Ok(Some(home)) if home.offset_of(name, RECENT).is_some()),
    };
    let what = "a known time zone or the end of the text";
    if has_meaning { Ok(()) } else { Err(Error::expected(what, reading.text, rare.span.start())) }
}

/// The offset that a zone's name in words stands for, which a written one must agree with.
fn spelled_offset(
    meanings: [ZoneName; 2],
    written: Option<i32>,
    wall: Option<Wall>,
    context: &Context,
) -> Result<i32> {
    let wall = wall.unwrap_or(RECENT);
    let offset_at = |name: ZoneName, guess| match name.at(wall.to_instant(guess).seconds())? {
        ZoneMeaning::Offset(offset) => Some(offset),
        ZoneMeaning::Clocks(id) => {
            let instant = context.zones.by_icu_id(id)?.resolve(wall, context.disambiguation);
            Some(((wall.0 - instant.ok()?.0) / SECOND) as i32)
        }
    };
    // The name's meaning may have changed within the hours that the offset makes.
    let offset = |name| offset_at(name, offset_at(name, 0)?);
    let first = offset(meanings[0]);
    let second = if meanings[1] == meanings[0] { first } else { offset(meanings[1]) };
    let message = match (first.or(second), second.or(first)) {
        (Some(a), Some(b)) if written.map_or(a == b, |it| it == a || it == b) => {
            return Ok(written.unwrap_or(a));
        }
        (Some(_), _) if written.is_none() => "two zones have that name; give an offset",
        (Some(_), _) => "the offset is not that of the zone's name",
        _ => "no zone had that name then",
    };
    Err(Error::new(Kind::Conflict, message))
}

/// The offset that an abbreviation stands for: its meaning in the zone beside it, the caller's, that
/// in the zone where the call places its text, or the default. Beside a written offset it may have
/// any of its meanings, so that Go's "+0800 CST" is China's.
pub(crate) fn abbreviation_offset(
    name: &str,
    default: Option<i32>,
    written: Option<i32>,
    (zone, wall): (Option<Zone>, Option<Wall>),
    context: &Context,
) -> Result<Option<i32>> {
    let wall = wall.unwrap_or(RECENT);
    let is_settled = default == Some(0) || context.abbreviation(name).is_some();
    let home = if written.is_some() || is_settled { None } else { context.home().ok().flatten() };
    match written {
        None => zone
            .and_then(|zone| zone.offset_of(name.as_bytes(), wall))
            .or_else(|| home?.offset_near(name.as_bytes(), wall))
            .or(default)
            .map(Some)
            .ok_or_else(|| {
                let message =
                    format!("unknown time zone {name:?}; abbreviations: can give it a meaning");
                Error::new(Kind::Unexpected, message)
            }),
        Some(offset)
            if default == written || context.zones.has_abbreviation(name.as_bytes(), offset) =>
        {
            Ok(written)
        }
        Some(_) => {
            Err(Error::new(Kind::Conflict, format!("{name:?} is not known for that offset")))
        }
    }
}
