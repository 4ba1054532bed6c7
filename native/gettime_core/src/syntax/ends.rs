//! The ends of a range, and periods that are written as one of them would be.

use super::cursor::{Cursor, Parse, longer};
use super::phrase::phrase;
use super::tree::*;
use crate::civil::{Time, Unit};
use crate::error::{Error, Result};
use crate::locale::Word;

/// An end is a point, or a number that only the other end gives a meaning.
enum End<'z> {
    Point(Point<'z>),
    Bare(Bare<'z>),
}

/// "10", "the 10th", "Fri 5" or "22, 2012".
struct Bare<'z> {
    /// The number as a day of the month.
    point: Point<'z>,
    number: Node<i32>,
    /// Whether a suffix or a year shows that it is no hour.
    is_day: bool,
    is_padded: bool,
}

fn of_date<'z>(at: &Cursor, date: WrittenDate, length: usize) -> Point<'z> {
    Point { day: Some(Node { value: Day::Date(date), span: at.span(length) }), ..Point::default() }
}

/// A point, a year or a quarter.
pub(super) fn point<'z>(start: &Cursor<'_, 'z>) -> Result<Parse<Point<'z>>> {
    let is_leading = |&ahead: &usize| {
        matches!(start.word(ahead), Some(Word::The | Word::On))
            || start.is(ahead, Word::In) && start.is_end(ahead + 2)
    };
    let lead = (0..).take_while(is_leading).count();
    let at = &start.skip(lead);
    let parse = longer(year_or_quarter(at), || phrase(at))?;
    if parse.tree.has_clock() && parse.tree.day.is_some_and(|it| it.value == Day::Now) {
        return Err(at.expected("a time or \"now\", but not both", 0));
    }
    // The "1h" of "now - 1h" is no end, and "3 days" could lie on either side of now.
    let is_undirected = parse.tree.moves.iter().any(|it| it.value.kind == MoveKind::Undirected);
    match parse.tree.moves_at().filter(|_| is_undirected) {
        Some(position) => Err(parse.obstacle.unwrap_or_else(|| {
            Error::expected("\"past\" or \"next\" before an amount", at.reading.text, position)
        })),
        None => Ok(parse.after(lead)),
    }
}

/// Two ends, of which the first must take all its tokens. A number alone is a day or an hour, as
/// the part of the other end beside the joint is.
pub(super) fn pair<'z>(
    first: &Cursor<'_, 'z>,
    second: &Cursor<'_, 'z>,
) -> Result<Parse<[Point<'z>; 2]>> {
    let from = end(first)?.whole()?;
    let Parse { tree: until, length, obstacle } = end(second)?;
    let tree = match (from, until) {
        (End::Point(from), End::Point(until)) => Ok([from, until]),
        (End::Bare(from), End::Point(until)) => {
            let is_hour = until.time.clock.is_some_and(|it| second.opens_with(it.span));
            from.beside(&until, is_hour, first).map(|from| [from, until])
        }
        (End::Point(from), End::Bare(until)) => {
            until.beside(&from, from.has_clock(), second).map(|until| [from, until])
        }
        (End::Bare(from), End::Bare(until))
            if (from.names_day() || until.names_day()) && !until.point.has_year() =>
        {
            Ok([from.point, until.point])
        }
        _ => Err(first.expected("a month, or a time with its minutes or with am or pm", 0)),
    };
    match tree {
        Ok(tree) => Ok(Parse { tree, length, obstacle }),
        Err(error) => Err(obstacle.unwrap_or(error)),
    }
}

fn end<'z>(at: &Cursor<'_, 'z>) -> Result<Parse<End<'z>>> {
    longer(bare(at).map(|it| it.map(End::Bare)), || Ok(point(at)?.map(End::Point)))
}

fn bare<'z>(at: &Cursor) -> Option<Parse<Bare<'z>>> {
    let (weekday, start) = match at.word(0) {
        Some(Word::Weekday(number)) => (
            Some(Node { value: Weekday { number, step: None }, span: at.span(1) }),
            at.past_mark(1, b","),
        ),
        _ => (None, 0),
    };
    let start = at.past(start, Word::The);
    let ordinal = at.ordinal(start);
    let (day, count) = ordinal.or(at.small(start).map(|day| (day, 1)))?;
    let year_at = at.past_mark(start + count, b",");
    let year = at.digits(year_at, 4);
    let length = if year.is_some() { year_at + 1 } else { start + count };
    let date = WrittenDate::new(year.map(Year::Full), None, Some(day), Form::Parts);
    let bare = Bare {
        point: Point { weekday, ..of_date(at, date, length) },
        number: Node { value: day, span: at.skip(start).span(1) },
        is_day: ordinal.is_some() || year.is_some(),
        is_padded: at.source(start).starts_with('0'),
    };
    Some(at.parsed(bare, length))
}

impl<'z> Bare<'z> {
    fn names_day(&self) -> bool {
        self.is_day || self.point.weekday.is_some()
    }

    fn beside(self, other: &Point, is_hour: bool, at: &Cursor) -> Result<Point<'z>> {
        if is_hour && !self.is_day {
            let Node { value: number @ ..=24, span } = self.number else {
                return Err(at.expected("an hour", 0));
            };
            let hour = match (number, self.is_padded) {
                (24, _) => Hour::DayEnd,
                (_, true) => Hour::Padded,
                _ => Hour::Plain,
            };
            let value = Clock {
                time: Time { hour: number % 24, ..Time::MIDNIGHT },
                unit: Unit::Hour,
                hour,
            };
            let time = TimeOfDay { clock: Some(Node { value, span }), ..TimeOfDay::default() };
            return Ok(Point { day: None, time, ..self.point });
        }
        // "Mon, 15-Jan 2024" is one date.
        if other.has_day_of_month() || self.names_day() && !other.has_month() {
            Ok(self.point)
        } else {
            Err(at.expected("a date or a time", 0))
        }
    }
}

/// "2024", "Q3", "Q3 2024", "2024-Q3" or "third quarter of 2024".
fn year_or_quarter<'z>(at: &Cursor) -> Option<Parse<Point<'z>>> {
    let year = |ahead| at.digits(ahead, 4).filter(|&it| it >= 1000).map(Year::Full);
    let parsed = |year, month, form, length| {
        at.parsed(of_date(at, WrittenDate::new(year, month, None, form), length), length)
    };
    let after_year = year(0).map(|_| at.past(1, Word::Marker(Unit::Year)));
    let start = after_year.map_or(0, |ahead| at.past_mark(ahead, b"-/"));
    let quarter = match at.ordinal(start) {
        Some((nth, count)) if at.unit(start + count) == Some((Unit::Quarter, 1)) => {
            Some((nth, count + 1))
        }
        _ => at
            .small(start + 1)
            .filter(|_| at.is(start, Word::Q) && at.is_joined(start + 1))
            .zip(Some(2)),
    };
    let Some((quarter @ 1..=4, count)) = quarter else {
        return after_year.map(|length| parsed(year(0), None, Form::Parts, length));
    };
    let end = start + count;
    let year_at = at.past(end, Word::Of).max(at.past_mark(end, b",/-"));
    let (year, length) = match (year(0), year(year_at)) {
        (None, late @ Some(_)) => (late, year_at + 1),
        (early, _) => (early, end),
    };
    Some(parsed(year, Some(3 * quarter - 2), Form::Quarter, length))
}
