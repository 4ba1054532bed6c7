//! The grammar of periods: "last week", "past 7 days", "Jan 5 – 10, 2024".

use super::cursor::{Cursor, Parse, longer};
use super::stamp::stamp;
use super::tree::{Day, Node, Period, Point, Range};
use super::{amount, ends};
use crate::civil::Unit;
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::lex::{Kind, Reading, Token};
use crate::locale::{Switch, Switches, Usage, Word};

/// Each place that could separate two ends costs two parses, and no range has more.
const MAX_JOINTS: usize = 6;
const MAX_TOKENS: usize = 64;

type Outcome<'z> = Result<Parse<Period<'z>>>;

pub(crate) fn period<'z>(start: &Cursor<'_, 'z>) -> Outcome<'z> {
    if !start.is_end(MAX_TOKENS) {
        return Err(start.expected("the end of the period", MAX_TOKENS));
    }
    let lead =
        (0..).take_while(|&it| matches!(start.word(it), Some(Word::The | Word::For))).count();
    let at = &start.starting_at(lead);
    let has_for = (0..lead).any(|it| start.is(it, Word::For));
    let special = to_date(at).or(rolling(at)?).or_else(|| lasting(at).filter(|_| has_for));
    Ok(longer(special, || with_ends(at))?.after(lead))
}

/// "year to date", "this month so far" or "YTD".
fn to_date<'z>(at: &Cursor) -> Option<Parse<Period<'z>>> {
    if let Some(Word::ToDate(unit)) = at.word(0) {
        return Some(at.parsed(Period::ToDate(unit), 1));
    }
    let name = at.past(0, Word::Step(0));
    let (unit, 1) = at.unit(name)? else { return None };
    let last = at.past_mark(name + 1, b"-");
    at.is(last, Word::SoFar).then(|| at.parsed(Period::ToDate(unit), last + 1))
}

/// "past 7 days" and "next 2 weeks".
fn rolling<'z>(at: &Cursor) -> Result<Option<Parse<Period<'z>>>> {
    let start = at.past(at.past(0, Word::In), Word::The);
    let count =
        at.number(start).filter(|_| at.allows(Switch::CountBeforeStep) && at.is_end(start + 3));
    let step = start + usize::from(count.is_some());
    // "last week" is the calendar's, but "past week" and "in the last week" run back from now.
    let is_calendar = step == 0 && at.unit(1).is_some_and(|it| it.0 >= Unit::Day && it.1 == 1);
    let sign = match at.word(step).filter(|_| at.sign(step + 1).is_none()) {
        Some(Word::Past) => -1,
        Some(Word::Step(sign @ (-1 | 1))) if !is_calendar => sign,
        _ => return Ok(None),
    };
    match amount::shift(&at.starting_at(step + 1), count.map_or(1, |it| it.int()) * sign) {
        Ok(found) => {
            Ok(found.map(|(shift, _, length)| at.parsed(Period::Rolling(shift), step + 1 + length)))
        }
        Err(error) if error.kind() == ErrorKind::OutOfRange => Err(error),
        Err(_) => Ok(None),
    }
}

/// "3 days from today", after "for".
fn lasting<'z>(at: &Cursor<'_, 'z>) -> Option<Parse<Period<'z>>> {
    let (shift, _, length) = amount::shift(at, 1).ok()??;
    let start =
        at.is(length, Word::FromOrAfter).then(|| ends::point(&at.starting_at(length + 1)))?;
    Some(start.ok()?.map(|point| Period::Lasting(point, shift)).after(length + 1))
}

fn with_ends<'z>(at: &Cursor<'_, 'z>) -> Outcome<'z> {
    let is_opening =
        |ahead| matches!(at.word(ahead), Some(Word::From | Word::FromOrAfter | Word::Between));
    // In "tomorrow from 2 to 4pm", the "from" is the "at" of the first end.
    let opens_times = |&ahead: &usize| {
        is_opening(ahead) && at.small(ahead + 1).is_some() && at.unit(ahead - 1).is_none()
    };
    if let Some(opening) = (1..at.left()).find(opens_times) {
        let mut tokens: Vec<Token> = at.rest().into();
        tokens[opening].kind = Kind::Word(Word::At);
        let reading = Reading { tokens: &tokens, ..*at.reading };
        return ranges(&Cursor::new(&reading), at.is(opening, Word::Between));
    }
    let rest = &at.starting_at(1);
    let now = Point { day: Some(Node { value: Day::Now, span: at.span(1) }), ..Point::default() };
    let range = |ends| {
        Period::Range(Box::new(Range { ends, joint: at.position(1), could_be_offset: false }))
    };
    Ok(match at.word(0) {
        Some(Word::Since) => ends::point(rest)?.map(|from| range([from, now])),
        Some(Word::Until) => ends::point(rest)?.map(|until| range([now, until])),
        _ if is_opening(0) => ranges(rest, at.is(0, Word::Between))?,
        _ => return one_or_two(at),
    }
    .after(1))
}

/// The places that could separate two ends, and whether they are dashes that could be in a date.
fn joints(at: &Cursor, has_between: bool) -> (Vec<usize>, bool) {
    let is_plain = |&ahead: &usize| match at.kind(ahead) {
        Kind::Word(Word::To | Word::Until) | Kind::Mark(b'~') => true,
        Kind::Word(Word::And) => has_between,
        Kind::Mark(b'-') => {
            matches!(at.source(ahead), "–" | "—")
                || !at.is_joined(ahead) && !at.is_joined(ahead + 1)
        }
        _ => false,
    };
    let inner = || 1..at.left().saturating_sub(1);
    // The dash of "twenty-first" is the number's.
    let is_dash =
        |&ahead: &usize| at.mark(ahead) == b'-' && !matches!(at.ordinal(ahead - 1), Some((_, 3)));
    let plain: Vec<_> = inner().filter(is_plain).take(MAX_JOINTS).collect();
    match plain.is_empty() {
        true => (inner().filter(is_dash).take(MAX_JOINTS).collect(), true),
        false => (plain, false),
    }
}

/// The ranges at every joint that take the most tokens.
fn ranges<'z>(at: &Cursor<'_, 'z>, has_between: bool) -> Outcome<'z> {
    let last = at.left().saturating_sub(1);
    let is_closed = at.allows(Switch::UntilAfterRange) && at.is(last, Word::Until);
    let inner = &if is_closed { at.ending_at(last) } else { *at };
    let (joints, are_in_doubt) = joints(inner, has_between);
    let could_be_offset = are_in_doubt && joints.last().is_some_and(|&it| ends_in_offset(at, it));
    let (mut found, mut most, mut obstacle) = (Vec::new(), 0, None::<Error>);
    for joint in joints {
        let error = match ends::pair(&inner.ending_at(joint), &inner.starting_at(joint + 1)) {
            Ok(Parse { tree: ends, length, obstacle }) => {
                let length = if obstacle.is_none() { at.left() } else { joint + 1 + length };
                if length > most {
                    (found, most) = (Vec::new(), length);
                }
                let range = Range { ends, joint: at.position(joint), could_be_offset };
                found.extend((length == most).then(|| Period::Range(Box::new(range))));
                obstacle
            }
            Err(error) => Some(error),
        };
        obstacle = obstacle.into_iter().chain(error).reduce(Error::or_further);
    }
    let obstacle = || {
        obstacle.unwrap_or_else(|| at.expected("a second end, after a dash or \"to\"", at.left()))
    };
    match found.is_empty() {
        true => Err(obstacle()),
        false => Ok(Parse {
            tree: Period::AnyOf(found),
            length: most,
            obstacle: (most < at.left()).then(obstacle),
        }),
    }
}

/// Whether the text is also a whole date and time, with an offset at this dash.
fn ends_in_offset(at: &Cursor, dash: usize) -> bool {
    let is_stamp = || {
        let reading =
            Reading { tokens: at.rest(), switches: Switches::english(Usage::Date), ..*at.reading };
        let point = stamp(&Cursor::new(&reading)).and_then(Parse::whole);
        point.is_ok_and(|it| it.has_year() && it.has_day_of_month() && it.zone.offset.is_some())
    };
    at.small(dash + 1).is_some() && at.left() == dash + 4 && is_stamp()
}

fn one_or_two<'z>(at: &Cursor<'_, 'z>) -> Outcome<'z> {
    if let Some(day) = weekday_and_date(at) {
        return Ok(day);
    }
    let one = ends::point(at).map(|parse| parse.map(Period::Named));
    let (joints, are_in_doubt) = joints(at, false);
    let Some(&last) = joints.last() else { return one };
    // "2024-04–05" has two kinds of dash, and so is no single date.
    let is_hyphen = |ahead: usize| at.source(ahead) == "-" && at.is_joined(ahead);
    let is_mixed =
        at.mark(last) == b'-' && (is_hyphen(last + 2) || last >= 2 && is_hyphen(last - 2));
    if is_mixed
        && !are_in_doubt
        && at.number(last - 1).and(at.number(last + 1)).is_some()
        && at.left() == 5
    {
        return ranges(at, false);
    }
    // In "5 Jan 5-10" the date's own parts have no dash between them, so this one is not the date's.
    let is_set_off = at.small(last - 1).is_some() && !at.is_joined(last - 1);
    let stop = |parse: &Outcome| {
        parse.as_ref().map_or_else(|it| Some(it.clone()), |it| it.obstacle.clone())
    };
    let two = ranges(at, false);
    let (one_stop, two_stop) = (stop(&one).filter(|_| are_in_doubt), stop(&two));
    let obstacle = one_stop.into_iter().chain(two_stop).reduce(Error::or_further);
    let parse = match (one, two) {
        (Ok(one), Ok(two)) if one.length == two.length => {
            two.map(|two| match are_in_doubt && !is_set_off {
                true => Period::AnyOf(vec![one.tree, two]),
                false => Period::FirstOf(Box::new([two, one.tree])),
            })
        }
        (Ok(one), Ok(two)) => {
            if one.length > two.length {
                one
            } else {
                two
            }
        }
        (Ok(only), _) | (_, Ok(only)) => only,
        (_, Err(error)) => return Err(obstacle.unwrap_or(error)),
    };
    Ok(Parse { obstacle: parse.obstacle.map(|own| obstacle.unwrap_or(own)), ..parse })
}

/// "Mon - Jan 15, 2024", which is one day.
fn weekday_and_date<'z>(at: &Cursor<'_, 'z>) -> Option<Parse<Period<'z>>> {
    if !matches!(at.word(0), Some(Word::Weekday(_))) || at.mark(1) != b'-' {
        return None;
    }
    let weekday = ends::point(&at.ending_at(1)).ok()?.tree.weekday;
    let date = ends::point(&at.starting_at(2)).ok()?;
    let is_date =
        date.tree.has_month() && date.tree.has_day_of_month() && date.tree.weekday.is_none();
    is_date.then(|| date.map(|point| Period::Named(Point { weekday, ..point })).after(2))
}
