//! The grammar of phrases such as "next fri at 5:10pm": items in any order.

use super::cursor::{Cursor, Parse};
use super::item::{Item, Rule, first_of, found};
use super::stamp::shared_item;
use super::tree::{Day, Modifier, Move, MoveKind, Point, Step, Weekday, WrittenDate};
use super::{moves, numbers, pick};
use crate::arithmetic::Shift;
use crate::civil::Unit;
use crate::error::{Error, Result};
use crate::lex::Kind;
use crate::locale::{Daypart, Switch, Word};

#[inline(always)]
pub(crate) fn phrase<'z>(start: &Cursor<'_, 'z>) -> Result<Parse<Point<'z>>> {
    let (mut point, mut length) = (Point::default(), 0);
    let obstacle = loop {
        let mut at = start.skip(length);
        while is_small_word(&at, &point) {
            at = at.skip(1);
        }
        let (item, count) = match item(&at, &point) {
            Ok(Some(found)) => found,
            Ok(None) => break Some(at.expected("a date, a time or an amount of time", 0)),
            Err(error) => break Some(error),
        };
        if let Err(error) = point.add(item, at.span(count)) {
            break Some(error);
        }
        let at = at.skip(count);
        length = start.left() - at.left();
        if at.is_end(usize::from(is_closing(&at))) {
            length = start.left();
            break None;
        }
    };
    match (obstacle, check_idioms(start, &point)) {
        (Some(error), checked) if length == 0 || checked.is_err() => Err(error),
        (obstacle, checked) => checked.map(|()| Parse { tree: point, length, obstacle }),
    }
}

/// Whether the token can close a phrase, as in "5pm sharp".
fn is_closing(at: &Cursor) -> bool {
    match at.mark(0) {
        b',' => true,
        b'.' | b'!' => at.previous().word().is_some(),
        _ => at.is(0, Word::About),
    }
}

/// Whether the token only leads to the next item.
fn is_small_word(at: &Cursor, point: &Point) -> bool {
    match at.kind(0) {
        Kind::Word(Word::At | Word::On | Word::The | Word::About) => true,
        Kind::Mark(b'~') => at.number(1).is_some(),
        Kind::Word(Word::Just) => at.is(1, Word::Now),
        Kind::Mark(b',') | Kind::Word(Word::And) => !at.is_first(),
        Kind::Mark(b'@') => at.small(1).is_some(),
        Kind::Word(Word::In) => {
            matches!(at.word(at.past(1, Word::The)), Some(Word::Daypart(_) | Word::Month(_)))
        }
        // "friday of next week".
        Kind::Word(Word::Of) => point.weekday.is_some() && at.unit(2) == Some((Unit::Week, 1)),
        _ => false,
    }
}

#[inline(always)]
fn item<'z>(at: &Cursor<'_, 'z>, point: &Point) -> Rule<'z> {
    // Only these words open a day by themselves, and no other rule starts with one.
    if let Some(Word::Now | Word::Day(_) | Word::Weekday(_) | Word::Step(0..)) = at.word(0) {
        return word(at, point);
    }
    first_of!(
        pick::day_edge(at),
        numbers::day_after_weekday(at, point),
        pick::pick(at),
        numbers::counted_weekday(at),
        numbers::minutes_before_hour(at, point),
        numbers::clock_with_unit(at),
        moves::amounts(at, point),
        word(at, point),
        shared_item(at, point),
        numbers::bare_number(at, point),
    )
}

fn word<'z>(at: &Cursor<'_, 'z>, point: &Point) -> Rule<'z> {
    let item = match at.word(0) {
        Some(Word::Now) => Item::Day(Day::Now),
        Some(Word::Day(days)) => Item::Day(Day::FromToday(days)),
        Some(Word::Tonight) => Item::PartOfDay(0, Daypart::Night),
        Some(Word::Daypart(part)) => Item::Daypart(part, Modifier::default()),
        Some(Word::Weekend) => Item::Day(Day::Weekend(0)),
        Some(Word::Weekday(number)) => {
            let step = moves::double_step(&at.skip(1)).map(|step| Step::Word(2 * step));
            return found(
                Item::Weekday(Weekday { number, step }),
                if step.is_some() { 3 } else { 1 },
            );
        }
        Some(Word::Step(step)) => {
            let repeats = (0..).take_while(|&ahead| at.is(ahead, Word::Step(step))).count();
            // "this coming friday" is the next one.
            let is_coming = step == 0 && at.is(repeats, Word::Step(1));
            let step = if is_coming { 1 } else { step * repeats as i32 };
            let start = repeats + usize::from(is_coming);
            let (item, length) = stepped(&at.skip(start), step, point)?;
            return found(item, start + length);
        }
        _ => return Ok(None),
    };
    found(item, 1)
}

/// What follows "last", "this" or "next".
fn stepped<'z>(at: &Cursor<'_, 'z>, step: i32, point: &Point) -> Result<(Item<'z>, usize)> {
    let is_cautious = at.allows(Switch::CautiousPhrases);
    let is_letter = at.allows(Switch::LetterUnits) && at.source(0).len() <= 2;
    if let Some((unit, multiple)) = at.unit(0).filter(|_| !is_letter) {
        // "son gün" is a period's last day.
        if is_cautious && unit == Unit::Day && step < 0 {
            return Err(at.expected("the period of that day", 1));
        }
        // In "next month last day", "last" is no step back.
        if point.stepped_unit().is_some_and(|outer| outer > unit && step < 0) {
            return Err(at.expected("the order of \"last day of next month\"", 0));
        }
        let shift = Shift::of((step * multiple).into(), unit)?;
        return Ok((
            Item::Move(Move {
                shift,
                unit,
                kind: MoveKind::Step,
                has_count: true,
                at: at.position(0),
            }),
            1,
        ));
    }
    let modifier = Modifier { step: Some(step), minutes: 0 };
    let item = match at.word(0) {
        Some(Word::Weekday(number)) => {
            Item::Weekday(Weekday { number, step: Some(Step::Word(step)) })
        }
        Some(Word::Weekend) => Item::Day(Day::Weekend(step)),
        Some(Word::Workday) if step.abs() == 1 => Item::Day(Day::Workday(step)),
        // "pasado el mediodía" is "past noon".
        Some(Word::Daypart(Daypart::Noon | Daypart::Midnight)) if is_cautious && step != 0 => {
            return Err(at.expected("a unit, a weekday or a month", 0));
        }
        Some(Word::Daypart(part @ (Daypart::Noon | Daypart::Midnight))) if step > 0 => {
            Item::Daypart(part, modifier)
        }
        // "last night" is yesterday's, whatever the hour.
        Some(Word::Daypart(part)) => Item::PartOfDay(step, part),
        _ => {
            return match shared_item(at, point)? {
                Some((
                    Item::Day(Day::Date(date @ WrittenDate { year: None, month: Some(_), .. })),
                    length,
                )) if !point.has_date() => {
                    Ok((Item::Day(Day::Date(WrittenDate { step: Some(step), ..date })), length))
                }
                Some((Item::Clock(clock, _), length)) => Ok((Item::Clock(clock, modifier), length)),
                other => {
                    let ahead = other.map_or(0, |it| it.1);
                    Err(at.expected("a unit, a weekday, a month or a time", ahead))
                }
            };
        }
    };
    Ok((item, 1))
}

/// English has fixed meanings for its loose forms, but the same words in another language often
/// mean something else.
fn check_idioms(at: &Cursor, point: &Point) -> Result<()> {
    if !at.allows(Switch::CautiousPhrases) {
        return Ok(());
    }
    let names_day =
        point.weekday.is_some() || point.days_from_today().is_some() || point.has_date();
    let (what, position) = match (point.moves_at(), point.day) {
        // "el último día de mayo" is not the day before May.
        (Some(start), _)
            if point.has_month() && point.stepped_unit().is_some_and(|it| it < Unit::Year) =>
        {
            ("no step beside a month", start)
        }
        // "en el mes de junio" is not a month after June.
        (Some(start), _) if names_day && point.moves.iter().any(|it| !it.value.has_count) => {
            ("a count", start)
        }
        (_, Some(day)) if point.has_month() && !point.has_day_of_month() && point.has_clock() => {
            ("a day", day.span.start())
        }
        _ => return Ok(()),
    };
    Err(Error::expected(what, at.reading.text, position))
}
