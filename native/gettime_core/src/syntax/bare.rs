//! Makes an hour or a day of a number that stands alone, by what stands beside it.

use super::cursor::Cursor;
use super::item::Item;
use super::tree::{Clock, Day, Form, Hour, Modifier, Node, Point, WrittenDate};
use crate::civil::{Time, Unit};
use crate::error::{Error, Result};
use crate::locale::Switch;

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Hour,
    Day,
}

/// What the point's own parts say.
fn own_meaning(point: &Point) -> Option<Meaning> {
    // The 13 of "13 a 15 de julho" is another day.
    let precedes_date =
        point.bare.zip(point.day).is_some_and(|(it, day)| it.span.start() < day.span.start());
    if precedes_date && point.has_day_of_month() && point.time.part.is_none() {
        return None;
    }
    let has_day = point.has_day_of_month() || point.days_from_today().is_some();
    let has_month = point.has_date() || point.stepped_unit() == Some(Unit::Month);
    match (has_day || point.time.part.is_some(), has_month || point.has_clock()) {
        (true, _) if !point.has_clock() => Some(Meaning::Hour),
        (_, true) => Some(Meaning::Day),
        _ => None,
    }
}

/// For a point by itself: "8 vanmorgen", "giovedì 21".
pub(super) fn settle(point: &mut Point, at: &Cursor) -> Result<()> {
    let is_lone_time = point.has_clock() && point.weekday.is_none();
    let meaning = own_meaning(point).or(point.weekday.map(|_| Meaning::Day));
    // "5 last month" is how Thai says five months ago.
    let is_count =
        point.bare.zip(point.moves_at()).is_some_and(|(it, unit)| it.span.start() < unit)
            && point.day.is_none()
            && meaning == Some(Meaning::Day);
    give(point, meaning.filter(|_| !is_lone_time && !is_count), at)
}

/// For the ends of a range. `second` is where the second starts.
pub(super) fn settle_ends([from, until]: &mut [Point; 2], second: &Cursor) -> Result<()> {
    let beside =
        |end: &Point, other: &Point, is_clock_near: bool| match (other.bare, own_meaning(other)) {
            // "Fri 5 - Mon 8".
            (Some(_), None) if end.weekday.and(other.weekday).is_some() => Some(Meaning::Day),
            (Some(_), None) => end.weekday.or(other.weekday).map(|_| Meaning::Hour),
            (Some(_), meaning) => meaning,
            _ if is_clock_near => Some(Meaning::Hour),
            _ => other.has_day_of_month().then_some(Meaning::Day),
        };
    let opening = until.time.clock.map(|it| it.span).or(until.time.part.map(|it| it.span));
    let opens_with_clock = opening.is_some_and(|it| second.opens_with(it))
        || until.has_clock() && !until.has_day_of_month();
    let hours = is_working_day(from, until, second).then_some(Meaning::Hour);
    let first = own_meaning(from).or_else(|| beside(from, until, opens_with_clock)).or(hours);
    let last = own_meaning(until).or_else(|| beside(until, from, from.time.is_given())).or(hours);
    give(from, first, second).and(give(until, last, second))
}

/// Two numbers that fall, as in "9 to 5", are no days of a month.
fn is_working_day(from: &Point, until: &Point, at: &Cursor) -> bool {
    let numbers = from.bare.zip(until.bare).map(|it| (it.0.value.int(), it.1.value.int()));
    at.allows(Switch::AfternoonHours)
        && numbers
            .is_some_and(|(first, last)| (6..=12).contains(&first) && (1..first).contains(&last))
}

fn give(point: &mut Point, meaning: Option<Meaning>, at: &Cursor) -> Result<()> {
    let Some(Node { value: number, span }) = point.bare.take() else { return Ok(()) };
    let item = match (meaning, number.int()) {
        (Some(Meaning::Hour), hour @ ..=24) => {
            let written = match hour {
                24 => Hour::DayEnd,
                ..10 if number.digits == 2 => Hour::Padded,
                _ => Hour::Plain,
            };
            let time = Time { hour: hour % 24, ..Time::MIDNIGHT };
            Item::Clock(Clock { time, unit: Unit::Hour, hour: written }, Modifier::default())
        }
        (Some(Meaning::Day), day) => {
            Item::Day(Day::Date(WrittenDate::new(None, None, Some(day), Form::Parts)))
        }
        _ => {
            let what = "a month, or a time with its minutes or with am or pm";
            return Err(Error::expected(what, at.reading.text, span.start()));
        }
    };
    point.add(item, span)
}
