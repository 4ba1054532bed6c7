//! What an expression in a text stands for: a day, a time or a period.

use super::edge::{self, Edge};
use super::evidence::Rules;
use super::place::Place;
use crate::civil::{Date, HOUR, Time};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::evaluate::{self, Reference, Scope};
use crate::interval::Interval;
use crate::lex::Reading;
use crate::locale::Word;
use crate::schedule::Schedule;
use crate::syntax::tree::{Day, MoveKind, Period, Point};
use crate::syntax::{self, Cursor};
use crate::zone::Zoned;
use std::ops::Range;

/// An expression, and its bytes in the text.
pub struct Match<'z> {
    #[allow(missing_docs)]
    pub bytes: Range<usize>,
    #[allow(missing_docs)]
    pub value: Value<'z>,
    /// Whether the value is a deadline or a start.
    pub edge: Option<Edge>,
    /// Whether it is a time without a day.
    pub(super) is_undated: bool,
    /// Its day, if it names one and no time, even where `default_time` has given it one.
    pub(super) day: Option<Date>,
    /// The byte at which its run starts.
    pub(super) origin: usize,
}

/// The value of an expression.
#[allow(missing_docs)]
pub enum Value<'z> {
    Day(Date),
    Moment(Zoned<'z>),
    Period(Interval<'z>),
    Repeat(Box<Schedule<'z>>),
}

/// The most steps of checking a repeat, which keeps a search linear.
const MAX_REPEAT_WORK: u32 = 2000;
/// No day is longer.
const LONGEST_DAY: i64 = 26 * HOUR;

/// The match that a candidate is.
pub(super) fn parse<'z>(
    place: &Place<'_, '_, 'z>,
    rules: &Rules,
    reference: &Reference<'z>,
    context: &Context<'z>,
) -> Result<Match<'z>> {
    place.prose.first_accepted(place.span(), |reading| {
        let reading = &Reading { switches: reading.switches.in_prose(), ..*reading };
        let value = |reading: &Reading<'_, 'z>, has_lead| {
            value(place, rules, reference, Scope { reading, context }, has_lead)
        };
        let inner = edge::without_word(reading, place);
        let found = value(reading, inner.is_some()).or_else(|| {
            let (edge, tokens) = inner?;
            value(&Reading { tokens: &tokens, ..*reading }, false).map(|it| Match { edge, ..it })
        });
        found.ok_or_else(|| Error::expected("a date", "", 0))
    })
}

/// The match of a candidate that is a repeat.
pub(super) fn repeat<'z>(
    place: &Place<'_, '_, 'z>,
    reference: &Reference<'z>,
    context: &Context<'z>,
) -> Result<Match<'z>> {
    let schedule = place.prose.first_accepted(place.span(), |reading| {
        Schedule::of_reading(reading, reference, context, MAX_REPEAT_WORK)
    })?;
    schedule.check_work(MAX_REPEAT_WORK)?;
    let (value, origin) = (Value::Repeat(Box::new(schedule)), place.prose.origin);
    Ok(Match { bytes: place.bytes(), value, edge: None, is_undated: false, day: None, origin })
}

/// With `has_lead`, a word such as "until" or "for" stands at one end of the reading. That makes a
/// period only with two written ends, or with a start and a length.
fn value<'z>(
    place: &Place<'_, '_, 'z>,
    rules: &Rules,
    reference: &Reference<'z>,
    scope: Scope<'_, 'z>,
    has_lead: bool,
) -> Option<Match<'z>> {
    let (reading, at) = (scope.reading, &Cursor::new(scope.reading));
    let point = syntax::phrase(at).and_then(|it| it.whole());
    let moment = |point: &Point<'z>| {
        let found = rules
            .allow_point(point, place, reading)
            .then(|| evaluate::phrase(point, reference, scope).ok())??;
        let date = found.zoned.local().ok()?.date;
        Some(if found.is_day { Value::Day(date) } else { Value::Moment(found.zoned) })
    };
    let mut is_undated = point.as_ref().is_ok_and(|it| it.is_undated());
    let mut period = || {
        let tree = syntax::period(at).and_then(|it| it.whole()).ok()?;
        let is_allowed = !(has_lead && has_one_end(&tree, reading));
        let [from, until] = (is_allowed && rules.allow_period(&tree, place, reading))
            .then(|| evaluate::period(&tree, reference, scope).ok())??;
        let (start, _) = (from.local().ok()?, until.local().ok()?);
        let is_day = (matches!(tree, Period::Named(_))
            || point.as_ref().is_ok_and(|it| !it.has_clock()))
            && until.instant.0 - from.instant.0 <= LONGEST_DAY;
        is_undated |= tree.has_only_times();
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
        Ok(point) => period().or_else(|| moment(point).filter(|_| !has_lead)),
        Err(_) => period(),
    }?;
    let day = match (&value, &point) {
        (&Value::Day(date), _) => Some(date),
        (Value::Moment(at), Ok(point)) if evaluate::names_only_day(point) => at.wall().date().ok(),
        _ => None,
    };
    let edge = point.ok().and_then(|it| edge::within(reading, !it.moves.is_empty()));
    Some(Match { bytes: place.bytes(), value, edge, is_undated, day, origin: place.prose.origin })
}

/// "until Friday" starts at a now that is not written, and "for an hour from now" is one time.
fn has_one_end(period: &Period, reading: &Reading) -> bool {
    let is_now = |it: &Point| it.day.is_some_and(|it| it.value == Day::Now);
    match period {
        Period::Named(_) => true,
        Period::Lasting(start, _) => {
            is_now(start) && !reading.tokens.iter().any(|it| it.can_be(Word::Starting))
        }
        Period::Range(range) => {
            is_now(&range.ends[0]) && !reading.tokens.iter().any(|it| it.can_be(Word::Now))
        }
        _ => false,
    }
}

/// "in 3 weeks" is a day and "next week" a period, and the end of "10:00-11:00" is no offset.
fn is_moment(point: &Point) -> bool {
    let is_counted =
        point.moves.iter().any(|it| it.value.kind != MoveKind::Step && it.value.has_count);
    (point.time.is_given()
        || point.also.is_some()
        || is_counted
        || point.weekday.is_some()
        || point.days_from_today().is_some())
        && point.zone.offset.is_none()
}
