//! A part of a period: "last day", "third quarter", "week 23", "end of". The period is whatever the
//! rest of the point names, so it may stand before or after.

use super::cursor::Cursor;
use super::item::{Item, Rule, first_of, found};
use super::military::USUAL_YEARS;
use super::tree::{Day, Move, MoveKind, Node, Pick, Point, Step};
use crate::arithmetic::Shift;
use crate::civil::Unit;
use crate::error::Result;
use crate::lex::Kind;
use crate::locale::{Class, Switch, Word};

/// Nobody counts further back than "fourth to last".
const MAX_FROM_LAST: i32 = 4;

/// The step of "second to last" or "2nd last", and how many tokens it takes.
pub(super) fn from_last(at: &Cursor) -> Option<(i32, usize)> {
    let (nth, length) = if at.is(0, Word::Step(1)) { (2, 1) } else { at.ordinal(0)? };
    let to = at.past_mark(length, b"-");
    let last = at.past_mark(at.past(to, Word::To), b"-");
    // "2nd last month" is a day of it.
    let is_counted = matches!(at.word(last + 1), Some(Word::Weekday(_) | Word::Unit(Unit::Day, 1)));
    let is_here = at.is(last, Word::Step(-1)) && (at.is(to, Word::To) || is_counted);
    (is_here && (2..=MAX_FROM_LAST).contains(&nth)).then_some((-nth, last + 1))
}

/// Whether the "quarter" there is that of "quarter to 6".
fn is_quarter_hour(at: &Cursor, ahead: usize) -> bool {
    at.is(ahead, Word::Unit(Unit::Quarter, 1))
        && matches!(at.word(ahead + 1), Some(Word::Past | Word::To))
}

pub(super) fn pick<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    match at.kind(0) {
        _ if is_quarter_hour(at, 0) => Ok(None),
        Kind::Word(Word::EndOf(Unit::Day)) => found(Item::DayEdge(true), 1),
        Kind::Word(Word::EndOf(unit)) => found(Item::EndOf(this(at, unit)), 1),
        Kind::Word(Word::Edge(is_end)) => edge(at, is_end),
        // "90er" is a decade, but "90 años" is not.
        Kind::Word(Word::Decade)
            if at.previous().number().is_some()
                && !at.is_joined(0)
                && !at.allows(Switch::SpacedDecades) =>
        {
            Ok(None)
        }
        Kind::Word(Word::Decade) => found(Item::Pick(Pick::Decade), 1),
        Kind::Word(Word::Q) => numbered(at, 4, (1, Unit::Quarter)),
        Kind::Word(Word::Unit(Unit::Hour, _)) if is_half_year(at) => {
            numbered(at, 2, (6, Unit::Month))
        }
        Kind::Word(Word::Unit(
            unit @ (Unit::Day | Unit::Week | Unit::Month | Unit::Quarter | Unit::Year),
            1,
        )) => lone_unit(at, unit, point),
        // Without a period, "last business day" is the one before today.
        Kind::Word(Word::Step(-1)) if at.is(1, Word::Workday) => {
            let names_period = matches!(
                at.word(2),
                Some(
                    Word::Of | Word::In | Word::Month(_) | Word::Step(_) | Word::Unit(..) | Word::Q
                )
            );
            let has_period = names_period || point.has_date() || point.stepped_unit().is_some();
            Ok(has_period.then_some((Item::Pick(Pick::Workday(-1)), 2)))
        }
        Kind::Word(Word::Step(-1)) => counted(at, (-1, 1)),
        _ => first_of!(marked(at), at.ordinal(0).map_or(Ok(None), |it| counted(at, it))),
    }
}

/// Whether "H1" or "H2" stands here.
pub(super) fn is_half_year(at: &Cursor) -> bool {
    at.is_symbol(0, Unit::Hour) && at.is_joined(1) && matches!(at.digits(1, 1), Some(1 | 2))
}

fn nth<'z>(nth: i32, (size, unit): (i32, Unit), length: usize) -> Rule<'z> {
    found(Item::Pick(Pick::Nth { nth, size, unit }), length)
}

fn this(at: &Cursor, unit: Unit) -> Move {
    Move::new(Shift::default(), unit, MoveKind::Step, at.position(0))
}

/// "Q3" and "H2".
fn numbered<'z>(at: &Cursor, most: i32, piece: (i32, Unit)) -> Rule<'z> {
    let number = at.digits(1, 1).filter(|it| (1..=most).contains(it) && at.mark(2) != b':');
    number.map_or(Ok(None), |number| nth(number, piece, 2))
}

/// 4분기, 3季度 and "3Q".
fn marked<'z>(at: &Cursor) -> Rule<'z> {
    match (at.small(0), at.word(1)) {
        (Some(number), Some(Word::Marker(unit @ (Unit::Quarter | Unit::Week)))) => {
            nth(number, (1, unit), 2)
        }
        (Some(number @ 1..=4), Some(Word::Q)) if at.is_joined(1) && at.digits(2, 1).is_none() => {
            nth(number, (1, Unit::Quarter), 2)
        }
        _ => Ok(None),
    }
}

fn edge<'z>(at: &Cursor, is_end: bool) -> Rule<'z> {
    let has_of = at.is(1, Word::Of);
    let name = at.past(1 + usize::from(has_of), Word::The);
    let follows_unit = matches!(at.previous(), Kind::Word(Word::Unit(..)));
    if !has_of && at.allows(Switch::OfAfterEdge) && !(follows_unit && is_end) {
        return Ok(None);
    }
    // "end of day" is the time of any day.
    match at.is(name, Word::Unit(Unit::Day, 1)) && at.direction(name + 1).is_none() {
        true => found(Item::DayEdge(is_end), name + 1),
        false => found(Item::Pick(Pick::Edge(is_end)), 1 + usize::from(has_of)),
    }
}

/// A unit without a count: "week 23", "week of", and the "month" of "end of the month".
fn lone_unit<'z>(at: &Cursor, unit: Unit, point: &Point) -> Rule<'z> {
    let number = at.past_mark(1, b"#-");
    // Arabic says "in week one" for "in a week".
    let is_count =
        at.spelled(number) == Some(1) && at.allows(Switch::OneAfterUnit) && !at.is_first();
    let week = at
        .small(number)
        .filter(|_| !is_count && !at.counts_units(number) && !at.opens_clock(number));
    let opens_date = at.ordinal(1).is_some()
        || matches!(at.word(2), Some(Word::Month(_) | Word::Marker(Unit::Month)))
        || matches!(at.mark(2), b'/' | b'.') && at.number(3).is_some();
    let follows_day =
        point.has_day_of_month() && at.allows(Switch::PeriodFirst) && at.direction(1).is_none();
    match (unit, week) {
        (Unit::Week, Some(week)) if !opens_date => return nth(week, (1, unit), number + 1),
        (Unit::Quarter, Some(quarter @ 1..=4)) => return nth(quarter, (1, unit), number + 1),
        (Unit::Week, _) if at.is(1, Word::Of) => return found(Item::Pick(Pick::WeekOf), 2),
        (Unit::Week, _) if follows_day || at.allows(Switch::WeekBeforeDate) && opens_date => {
            return found(Item::Pick(Pick::WeekOf), 1);
        }
        // "the month of May".
        (Unit::Month, _) if at.is(1, Word::Of) && matches!(at.word(2), Some(Word::Month(_))) => {
            return found(Item::Nothing, 2);
        }
        _ => {}
    }
    let is_ordinal = |it: Node<Day>| matches!(it.value, Day::Date(date) if date.month.is_none() && date.year.is_none());
    let is_asked = !point.picks.is_empty()
        || at.is_in(0, Class::Fiscal)
        || matches!(at.word(1), Some(Word::Edge(true)))
        || point.weekday.is_some_and(|it| it.value.step.is_some())
        || point.stepped_unit().is_some_and(|it| it < unit)
        || point.day.is_some_and(is_ordinal) && unit == Unit::Month;
    let is_alone = at.direction(1).is_none()
        && at.digits(1, 4).is_none_or(|it| !USUAL_YEARS.contains(&it))
        && at.previous().number().is_none();
    let is_plural = at.is_in(0, Class::Plural);
    Ok((is_asked && is_alone && !is_plural).then(|| (Item::Move(this(at, unit)), 1)))
}

/// What an ordinal or "last" counts. "last week" and "last friday" wait for [`complete`].
fn counted<'z>(at: &Cursor, (count, length): (i32, usize)) -> Rule<'z> {
    let size = at.small(length).filter(|_| count.abs() == 1);
    let name = length + usize::from(size.is_some());
    match (at.word(name), size) {
        _ if is_quarter_hour(at, name) => Ok(None),
        (Some(Word::Unit(unit, 1)), Some(size)) if unit >= Unit::Day => {
            nth(count, (size, unit), name + 1)
        }
        (Some(Word::Workday), None) => found(Item::Pick(Pick::Workday(count)), name + 1),
        // "the 20th half past 3".
        (Some(Word::Half), None)
            if matches!(at.word(name + 1), Some(Word::Past | Word::Article)) =>
        {
            Ok(None)
        }
        (Some(Word::Half), None) => nth(count, (6, Unit::Month), name + 1),
        (Some(Word::Unit(unit, size)), None)
            if count > 0 && (Unit::Day..Unit::Year).contains(&unit) =>
        {
            nth(count, (size, unit), name + 1)
        }
        (Some(Word::Weekday(weekday)), None)
            if (1..=5).contains(&count) && !at.allows(Switch::CountedWeekdays) =>
        {
            found(Item::Pick(Pick::Weekday { nth: count, weekday }), name + 1)
        }
        (Some(Word::Of), None)
            if count < 0
                || matches!(at.word(name + 1), Some(Word::Step(_) | Word::The))
                    && at.is(name + 2, Word::Unit(Unit::Year, 1)) =>
        {
            nth(count, (1, Unit::Day), name + 1)
        }
        _ => Ok(None),
    }
}

/// Beside a longer period, "last month" and "third friday" are parts of it.
#[inline(always)]
pub(super) fn complete(point: &mut Point) -> Result<()> {
    let is_stepped = point.weekday.is_some_and(|it| it.value.step.is_some());
    let parts = usize::from(is_stepped)
        + point.moves.len()
        + point.picks.len()
        + usize::from(point.has_date());
    if parts > 1 { steps_to_picks(point) } else { Ok(()) }
}

fn steps_to_picks(point: &mut Point) -> Result<()> {
    if point.has_day_of_month() {
        return Ok(());
    }
    let moves = point
        .moves
        .iter()
        .map(|it| it.value)
        .filter(|it| matches!(it.kind, MoveKind::Step | MoveKind::FromNow));
    let picked = point
        .picks
        .iter()
        .filter_map(|it| if let Pick::Nth { unit, .. } = it.value { Some(unit) } else { None });
    let dated = point.date().map(|it| if it.month.is_some() { Unit::Month } else { Unit::Year });
    let longest = moves.map(|it| it.unit).chain(picked).chain(dated).max().unwrap_or(Unit::Day);
    let from_last = |(index, it): (usize, &Node<Move>)| {
        let Move { shift, unit, size, kind, .. } = it.value;
        let is_part = kind == MoveKind::Step && (Unit::Day..longest).contains(&unit);
        let is_nth = |nth: &i32| is_part && Shift::of((nth * size).into(), unit) == Ok(shift);
        Some((index, Pick::Nth { nth: (-MAX_FROM_LAST..0).find(is_nth)?, size, unit }))
    };
    if let Some((index, pick)) = point.moves.iter().enumerate().find_map(from_last) {
        let span = point.moves.remove(index).span;
        point.add_pick(pick, span)?;
    }
    if let Some(Node { value, span }) = point.weekday.filter(|_| longest >= Unit::Month)
        && let Some(Step::Count(nth) | Step::Word(nth @ ..0)) = value.step
    {
        point.weekday = None;
        point.add_pick(Pick::Weekday { nth, weekday: value.number }, span)?;
    }
    Ok(())
}
