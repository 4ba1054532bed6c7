//! What an expression in a text stands for: a day, a time or a period.

use super::evidence::Rules;
use super::place::Place;
use crate::civil::{Date, HOUR, Time};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::evaluate::{self, Reference, Scope};
use crate::interval::Interval;
use crate::lex::Reading;
use crate::syntax::tree::{MoveKind, Period, Point};
use crate::syntax::{self, Cursor};
use crate::zone::Zoned;

/// The value of an expression.
#[allow(missing_docs)]
pub enum Value<'z> {
    Day(Date),
    Moment(Zoned<'z>),
    Period(Interval<'z>),
}

/// No day is longer.
const LONGEST_DAY: i64 = 26 * HOUR;

/// The value, and whether it is a time without a day.
pub(super) fn parse<'z>(
    place: &Place<'_, '_, 'z>,
    rules: &Rules,
    reference: &Reference<'z>,
    context: &Context<'z>,
) -> Result<(Value<'z>, bool)> {
    place.prose.first_accepted(place.span(), |reading| {
        let reading = &Reading { switches: reading.switches.in_prose(), ..*reading };
        let (at, scope) = (&Cursor::new(reading), Scope { reading, context });
        let point = syntax::phrase(at).and_then(|it| it.whole());
        let moment = |point: &Point<'z>| {
            let found = rules
                .allow_point(point, place, reading)
                .then(|| evaluate::phrase(point, reference, scope).ok())??;
            let date = found.zoned.local().ok()?.date;
            Some(if found.is_day { Value::Day(date) } else { Value::Moment(found.zoned) })
        };
        let period = || {
            let tree = syntax::period(at).and_then(|it| it.whole()).ok()?;
            let [from, until] = rules
                .allow_period(&tree, place, reading)
                .then(|| evaluate::period(&tree, reference, scope).ok())??;
            let (start, _) = (from.local().ok()?, until.local().ok()?);
            let is_day = (matches!(tree, Period::Named(_))
                || point.as_ref().is_ok_and(|it| !it.has_clock()))
                && until.instant.0 - from.instant.0 <= LONGEST_DAY;
            match is_day {
                true => point
                    .as_ref()
                    .ok()
                    .and_then(moment)
                    .or((start.time == Time::MIDNIGHT).then_some(Value::Day(start.date))),
                false => Interval::new(from, until).ok().map(Value::Period),
            }
        };
        let value = match &point {
            Ok(point) if is_moment(point) => moment(point).or_else(period),
            Ok(point) => period().or_else(|| moment(point)),
            Err(_) => period(),
        };
        let is_undated = point.is_ok_and(|it| it.is_undated());
        value.map(|it| (it, is_undated)).ok_or_else(|| Error::expected("a date", "", 0))
    })
}

/// "in 3 weeks" is a day and "next week" a period, and the end of "10:00-11:00" is no offset.
fn is_moment(point: &Point) -> bool {
    let is_counted =
        point.moves.iter().any(|it| it.value.kind != MoveKind::Step && it.value.has_count);
    (point.time.is_given()
        || is_counted
        || point.weekday.is_some()
        || point.days_from_today().is_some())
        && point.zone.offset.is_none()
}
