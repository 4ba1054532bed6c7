//! The grammar of periods: "last week", "past 7 days", "Jan 5 – 10, 2024".

use super::cursor::{Cursor, Parse, Role, longer};
use super::stamp::stamp;
use super::tree::{
    Day, Form, MoveKind, Node, Period, Pick, Point, Range, Rolling, WrittenDate, Year,
};
use super::{amount, bare, ends, moves};
use crate::civil::Unit;
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::lex::{Kind, Named, Reading};
use crate::locale::{Class, Switch, Switches, Usage, Word};

/// Each place that could separate two ends costs two parses, and no range has more.
const MAX_JOINTS: usize = 6;
const MAX_TOKENS: usize = 64;

type Outcome<'z> = Result<Parse<Period<'z>>>;

pub(crate) fn period<'z>(start: &Cursor<'_, 'z>) -> Outcome<'z> {
    if !start.is_end(MAX_TOKENS) {
        return Err(start.expected("the end of the period", MAX_TOKENS));
    }
    if let Some(place) = (0..start.left()).find(|&it| start.is(it, Word::Full)) {
        return full(start, place);
    }
    let is_lead = |&it: &usize| {
        start.is(it, Word::The) && start.small(it + 1).is_none()
            || start.is(it, Word::For) && !moves::opens_length(&start.skip(it))
    };
    let lead = (0..).take_while(is_lead).count();
    let at = &start.starting_at(lead);
    let special = to_date(at).or(rolling(at)?).or_else(|| decade(at, lead > 0));
    Ok(longer(special, || with_ends(at))?.after(lead))
}

/// "last 7 full days" ends as today starts, and "last full month" is last month.
fn full<'z>(at: &Cursor<'_, 'z>, place: usize) -> Outcome<'z> {
    let others = at.rest().iter().filter(|it| it.kind.word() != Some(Word::Full));
    let tokens: Vec<_> = others.copied().collect();
    let reading = Reading { tokens: &tokens, ..*at.reading };
    let tree = match period(&Cursor::new(&reading))?.whole()? {
        Period::Rolling(it) => Period::Rolling(Rolling { has_current: Some(false), ..it }),
        Period::Named(point) if point.stepped_unit().is_some() => Period::Named(point),
        _ => return Err(at.expected("a period such as \"last 7 full days\"", place)),
    };
    Ok(at.parsed(tree, at.left()))
}

/// "year to date", "this month so far" or "YTD".
fn to_date<'z>(at: &Cursor) -> Option<Parse<Period<'z>>> {
    if let Some(Word::ToDate(unit)) = at.word(0) {
        return Some(at.parsed(Period::ToDate(unit), 1));
    }
    let name = at.past(0, Word::Step(0));
    let today = at.is(0, Word::Day(0)).then_some((Unit::Day, 1));
    let (unit, 1) = at.unit(name).or(today)? else { return None };
    let last = at.past_mark(name + 1, b"-");
    at.is(last, Word::SoFar).then(|| at.parsed(Period::ToDate(unit), last + 1))
}

/// "past 7 days", "next 2 weeks", "les 7 derniers jours", "within 2 weeks".
fn rolling<'z>(at: &Cursor) -> Result<Option<Parse<Period<'z>>>> {
    let start = [Word::Within, Word::In, Word::On, Word::The]
        .into_iter()
        .fold(0, |ahead, word| at.past(ahead, word));
    let start = start + usize::from(at.is(start, Word::Step(0)) && at.is(start + 1, Word::Past));
    let sign = |ahead| match at.word(ahead).filter(|_| at.sign(ahead + 1).is_none()) {
        Some(Word::Past) => Some(-1),
        Some(Word::Step(sign @ (-1 | 1))) => Some(sign),
        _ => None,
    };
    let count = at.number(start).filter(|_| at.is_end(start + 3));
    // "last week" is the calendar's, but "past week" and "in the last week" run back from now.
    let is_calendar = (start == 0
        || !at.allows(Switch::RollingAfterPreposition) && !at.is(0, Word::Within))
        && !at.is(start, Word::Past)
        && at
            .unit(start + 1)
            .is_some_and(|it| matches!(it, (Unit::Month, 6)) || it.0 >= Unit::Day && it.1 == 1);
    let (first, factor, after) = match (count, sign(start), sign(start + 1), sign(start + 2)) {
        (Some(count), _, Some(sign), _) => (start + 2, count.int() * sign, 0),
        (Some(_), .., Some(sign)) => (start, sign, 1),
        (_, Some(sign), ..) if !is_calendar => (start + 1, sign, 0),
        (_, None, ..) if at.is(0, Word::Within) => (start, 1, 0),
        // A picker's "7d" and "12mo". With an "s", it could be a decade.
        _ if at.allows(Switch::BareNumbers)
            && at.number(0).is_some()
            && at.is_joined(1)
            && at.is_end(2)
            && at.unit(1).is_some_and(|it| it.0 > Unit::Second) =>
        {
            (0, -1, 0)
        }
        // "depuis 3 jours".
        _ if at.is(0, Word::Since)
            && at.allows(Switch::SinceBeforeAmount)
            && at.is_end(3)
            && at.unit(2).is_some_and(|it| it.0 >= Unit::Day)
            && at.small(1).is_some() =>
        {
            (1, -1, 0)
        }
        _ => return Ok(None),
    };
    match amount::shift(&at.starting_at(first), factor) {
        Ok(found) => Ok(found.map(|(shift, unit, length)| {
            let rolling = Rolling { shift, unit, has_current: None };
            at.parsed(Period::Rolling(rolling), first + length + after)
        })),
        Err(error) if error.kind() == ErrorKind::OutOfRange => Err(error),
        Err(_) => Ok(None),
    }
}

/// The "1990s" after "the". Without that, they are seconds.
fn decade<'z>(at: &Cursor, is_led: bool) -> Option<Parse<Period<'z>>> {
    let start = at.past_mark(at.past(0, Word::The), b"'");
    (is_led || start > 0).then_some(())?;
    let end = at.past_mark(start + 1, b"'");
    let is_plural = at.is_in(end, Class::PossessiveOrPlural) && at.is_joined(end);
    let year = at.number(start).filter(|it| matches!(it.digits, 2 | 4) && is_plural)?;
    let span = at.span(end + 1);
    let date = Day::Date(WrittenDate::new(Some(Year::of(year)), None, None, Form::Parts));
    let (day, picks) = (Some(Node { value: date, span }), vec![Node { value: Pick::Decade, span }]);
    Some(at.parsed(Period::Named(Point { day, picks, ..Point::default() }), end + 1))
}

/// A named period, or a start with a length.
fn single<'z>(at: &Cursor<'_, 'z>) -> Outcome<'z> {
    let Parse { tree: mut point, length, obstacle } = ends::point(at, Role::Period)?;
    let mut lengths =
        point.moves.extract_if(.., |it| it.value.kind == MoveKind::Length).collect::<Vec<_>>();
    let has_start = !point.is_undated() || point.time.is_given();
    let tree = match (lengths.pop(), lengths.is_empty()) {
        (None, _) => Period::Named(point),
        (Some(length), true) if has_start => Period::Lasting(point, length.value.shift),
        _ => {
            return Err(obstacle.unwrap_or_else(|| at.expected("one start and one length", length)));
        }
    };
    Ok(Parse { tree, length, obstacle })
}

fn with_ends<'z>(at: &Cursor<'_, 'z>) -> Outcome<'z> {
    let rest = &at.starting_at(1);
    let now =
        || Point { day: Some(Node { value: Day::Now, span: at.span(1) }), ..Point::default() };
    let range = |ends| {
        Period::Range(Box::new(Range { ends, joint: at.position(1), could_be_offset: false }))
    };
    let end = |at: &Cursor<'_, 'z>| {
        let mut parse = ends::point(at, Role::End)?;
        bare::settle(&mut parse.tree, at).map(|()| parse)
    };
    // 金曜日まで and 今年以来 have their word behind the one end.
    let last = at.left().saturating_sub(1);
    let head = &at.ending_at(last);
    let closing =
        at.word(last).filter(|_| at.allows(Switch::UntilAfterRange) && joints(at, false).1);
    let has_between = (0..at.left()).any(|it| at.is(it, Word::Between));
    let has_joint = || !joints(rest, has_between).1;
    Ok(match at.word(0) {
        _ if closing == Some(Word::Since) => end(head)?.map(|from| range([from, now()])),
        _ if closing == Some(Word::Until) => end(head)?.map(|until| range([now(), until])),
        Some(Word::Since) if !has_joint() => end(rest)?.map(|from| range([from, now()])),
        Some(Word::Until) => end(rest)?.map(|until| range([now(), until])),
        Some(Word::From | Word::FromOrAfter | Word::Starting)
            if (0..at.left()).any(|it| moves::opens_length(&at.skip(it))) =>
        {
            single(rest)?
        }
        Some(Word::From | Word::FromOrAfter | Word::Between | Word::Since) => {
            ranges(rest, has_between)?
        }
        Some(Word::After) if has_joint() => ranges(rest, false)?,
        _ if has_between => return ranges(at, true),
        _ => return one_or_two(at),
    }
    .after(1))
}

/// The places that could separate two ends, and whether they are dashes that could be in a date.
fn joints(at: &Cursor, has_between: bool) -> (Vec<usize>, bool) {
    let is_plain = |&ahead: &usize| match at.kind(ahead) {
        Kind::Word(Word::To | Word::Until) | Kind::Mark(b'~') => true,
        Kind::Word(Word::And) => has_between,
        // "14./15.10." and "2024-03-17..2024-03-19".
        Kind::Mark(b'/') => {
            at.mark(ahead - 1) == b'.'
                || at.mark(ahead + 2) == b'-' && at.digits(ahead + 1, 4).is_some() && ahead >= 5
        }
        Kind::Mark(b'.') => at.mark(ahead + 1) == b'.' && at.mark(ahead - 1) != b'.',
        Kind::Mark(b'-') => {
            matches!(at.source(ahead), "–" | "—")
                || !at.is_joined(ahead) && !at.is_joined(ahead + 1)
        }
        _ => false,
    };
    let inner = || 1..at.left().saturating_sub(1);
    let opens_date = |ahead: usize| {
        let follows_part =
            at.small(ahead - 1).is_some() || matches!(at.word(ahead - 1), Some(Word::Month(_)));
        follows_part && at.joined_digits(ahead + 2, b"-").is_some_and(|it| it.digits == 4)
    };
    let opens_offset = |ahead: usize| {
        matches!(at.kind(ahead - 1), Kind::Named(Named::Offset(0)) | Kind::Word(Word::Utc))
            && at.joined_digits(ahead, b"-").is_some()
            && at.opens_clock(ahead + 3)
    };
    // The dashes of "twenty-first", "7-10-2018" and "GMT-5 al 9:00" part no ends.
    let is_dash = |&ahead: &usize| {
        at.mark(ahead) == b'-'
            && !at.is(ahead + 1, Word::About)
            && !matches!(at.ordinal(ahead - 1), Some((_, 3)))
            && !opens_date(ahead)
            && !opens_offset(ahead)
    };
    let plain: Vec<_> = inner().filter(is_plain).take(MAX_JOINTS).collect();
    match plain.is_empty() {
        true => (inner().filter(is_dash).take(MAX_JOINTS).collect(), true),
        false => (plain, false),
    }
}

/// The ranges at every joint that take the most tokens.
fn ranges<'z>(at: &Cursor<'_, 'z>, has_between: bool) -> Outcome<'z> {
    let last = at.left().saturating_sub(1);
    let is_closed = at.allows(Switch::UntilAfterRange)
        && matches!(at.word(last), Some(Word::Until | Word::To | Word::Between));
    let inner = &if is_closed { at.ending_at(last) } else { *at };
    let (joints, are_in_doubt) = joints(inner, has_between);
    let could_be_offset = are_in_doubt && joints.last().is_some_and(|&it| ends_in_offset(at, it));
    let (mut found, mut most, mut obstacle) = (Vec::new(), 0, None::<Error>);
    for joint in joints {
        let second = joint + 1 + usize::from(inner.mark(joint) == b'.');
        let error = match ends::pair(&inner.ending_at(joint), &inner.starting_at(second)) {
            Ok(Parse { tree: ends, length, obstacle }) => {
                let length = if obstacle.is_none() { at.left() } else { second + length };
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
    let one = single(at);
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
    let weekday = ends::point(&at.ending_at(1), Role::Period).ok()?.tree.weekday;
    let date = ends::point(&at.starting_at(2), Role::Period).ok()?;
    let is_date =
        date.tree.has_month() && date.tree.has_day_of_month() && date.tree.weekday.is_none();
    is_date.then(|| date.map(|point| Period::Named(Point { weekday, ..point })).after(2))
}
