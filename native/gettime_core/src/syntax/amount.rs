//! Amounts of time: "3 days", "-1.5 hours", "an hour and a half", "fortnight".

use super::cursor::{Cursor, Parse};
use super::tree::{Amount, Node};
use crate::arithmetic::Shift;
use crate::civil::{Unit, WHOLE};
use crate::error::{Error, Result};
use crate::lex::{Kind, Number};
use crate::locale::{Switch, Word};

const MINUTES_OR_MONTHS: &str = "\"min\" or \"months\", since M could be either";

/// One amount of a chain.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// Without its sign.
    pub amount: Node<Amount>,
    pub sign: Option<i32>,
    /// Whether the unit is written as one letter.
    is_terse: bool,
}

/// The amount that stands here, and how many tokens it takes.
fn amount(at: &Cursor) -> Result<Option<(Link, usize)>> {
    let sign = at.sign(0);
    let start = usize::from(sign.is_some());
    let (count, next) = count(at, start);
    let (half, next) = and_a_part(at, next);
    let (count, name) = in_quarters(at, count, next);
    let Some((unit, multiple)) = at.unit(name) else { return Ok(None) };
    let written = at.allows(Switch::LetterUnits).then(|| at.source(name).trim_end_matches('.'));
    // "quarter past" is a time.
    let is_clock = matches!(at.word(name + 1), Some(Word::Past | Word::To | Word::SoFar));
    if is_clock || written.is_some_and(|it| it.len() <= 2) && at.number(start).is_none() {
        return Ok(None);
    }
    // Beside small letters, a capital may be meant.
    if written == Some("M") && at.reading.text.bytes().any(|it| it.is_ascii_lowercase()) {
        return Err(at.expected(MINUTES_OR_MONTHS, name));
    }
    if name == 0 && is_stray_unit(at) {
        return Err(at.expected("a count before the unit", 0));
    }
    if at.number(start).is_some_and(|number| number.digits > 19) {
        return Err(Error::out_of_range().at(at.position(start)));
    }
    let (late_half, end) = match at.word(name + 1) {
        Some(Word::Half) if at.allows(Switch::HalfAfterUnit) && at.unit(name + 2).is_none() => {
            (WHOLE / 2, name + 2)
        }
        _ if at.unit(name + 4).is_none() => and_a_part(at, name + 1),
        _ => (0, name + 1),
    };
    if at.number(end).is_some() && at.is_joined(end) && !at.counts_units(end) {
        return Err(at.expected("a unit", end + 1));
    }
    let value = Amount { count: (count + half + late_half) * i128::from(multiple), unit };
    let is_terse = written.is_some_and(|it| it.len() == 1);
    Ok(Some((Link { amount: Node { value, span: at.span(end) }, sign, is_terse }, end)))
}

/// The count before a unit, which is one where there is none, and the token after it.
fn count(at: &Cursor, mut next: usize) -> (i128, usize) {
    if let Some(mut whole) = at.number(next) {
        let has_groups = at.allows(Switch::CommaThousands) && whole.value > 0;
        while let Some(group) =
            at.joined_digits(next + 1, b",").filter(|it| has_groups && it.digits == 3)
        {
            whole.value = whole.value.saturating_mul(1000).saturating_add(group.value);
            next += 2;
        }
        let fraction = at.joined_digits(next + 1, at.reading.decimal_marks);
        return (whole.billionths(fraction), next + if fraction.is_some() { 3 } else { 1 });
    }
    match (at.word(next), at.word(next + 1)) {
        (Some(Word::Article), Some(Word::Couple)) => count(at, next + 1),
        (Some(Word::Couple), _) => (2 * WHOLE, at.past(next + 1, Word::Of)),
        (Some(Word::Half), Some(Word::Article)) | (Some(Word::Article), Some(Word::Half)) => {
            (WHOLE / 2, next + 2)
        }
        (Some(Word::Half), _) => (WHOLE / 2, next + 1),
        (Some(Word::Article), _) => (WHOLE, next + 1),
        _ => (WHOLE, next),
    }
}

/// "and a half" or "and a quarter".
fn and_a_part(at: &Cursor, next: usize) -> (i128, usize) {
    let is_here = at.is(next, Word::And) && at.is(next + 1, Word::Article);
    match at.word(next + 2).filter(|_| is_here) {
        Some(Word::Half) => (WHOLE / 2, next + 3),
        Some(Word::Unit(Unit::Quarter, 1)) => (WHOLE / 4, next + 3),
        _ => (0, next),
    }
}

/// In "a quarter hour" and "three quarters of an hour", the quarter is part of the count.
fn in_quarters(at: &Cursor, count: i128, next: usize) -> (i128, usize) {
    let has_of = at.is(next + 1, Word::Of) && at.is(next + 2, Word::Article);
    let name = next + if has_of { 3 } else { 1 };
    let is_part = at.unit(next) == Some((Unit::Quarter, 1)) && at.unit(name).is_some();
    if is_part { (count / 4, name) } else { (count, next) }
}

/// Whether a unit without a count belongs to a neighbour, and so does not mean one of itself:
/// "14:30 hrs", "third quarter", "week 23".
fn is_stray_unit(at: &Cursor) -> bool {
    let is_loose = at.allows(Switch::LooseAmounts);
    let leads_on = matches!(at.direction(1), Some(Word::After | Word::Before)) && !at.is_plural(0);
    let follows_number = match at.previous() {
        Kind::End | Kind::Word(Word::In | Word::Back | Word::About) => false,
        _ if !is_loose => true,
        Kind::Word(Word::Ordinal(_) | Word::Suffix | Word::Second) => true,
        Kind::Number(_) => !leads_on,
        _ => false,
    };
    let precedes_number =
        at.number(1).is_some() && if at.counts_units(1) { !is_loose } else { !at.opens_clock(1) };
    follows_number || precedes_number
}

/// Passes `add` the amounts that belong together, as in "2 days, 1 hour and 5 minutes", and returns
/// how many tokens they take. A later amount with a sign of its own starts another chain.
pub(super) fn chain(at: &Cursor, mut add: impl FnMut(Link) -> Result<()>) -> Result<usize> {
    let Some((mut link, mut end)) = amount(at)? else { return Ok(0) };
    loop {
        add(link).map_err(|error| error.at(link.amount.span.start()))?;
        let start = at.past(at.past_mark(end, b","), Word::And);
        if at.sign(start).is_some() || at.is_end(start) {
            return Ok(end);
        }
        let Some((next, length)) = amount(&at.skip(start))? else { return Ok(start) };
        let doubtful =
            |what, link: Link| Error::expected(what, at.reading.text, link.amount.span.start());
        match (link.amount.value.unit, next.amount.value.unit) {
            // "1y 2m 3d".
            (Unit::Year, Unit::Minute) if next.is_terse => {
                return Err(doubtful(MINUTES_OR_MONTHS, next));
            }
            (Unit::Minute, Unit::Day | Unit::Week) if link.is_terse => {
                return Err(doubtful(MINUTES_OR_MONTHS, link));
            }
            // "an hour and three quarters".
            (unit, Unit::Quarter) if unit < Unit::Month => {
                return Err(doubtful("a smaller unit", next));
            }
            _ => {}
        }
        // The sign of "-1h20m" covers all of it.
        let sign = link.sign.filter(|_| start == end && at.is_joined(start));
        (link, end) = (Link { sign, ..next }, start + length);
    }
}

/// A chain as one shift, times `factor`, with its shortest unit and how many tokens it takes.
pub(super) fn shift(at: &Cursor, factor: i32) -> Result<Option<(Shift, Unit, usize)>> {
    let (mut shift, mut shortest) = (Shift::default(), Unit::Year);
    let length = chain(at, |Link { amount: Node { value, .. }, sign, .. }| {
        let count = value.count.saturating_mul(i128::from(sign.unwrap_or(1)) * i128::from(factor));
        shortest = shortest.min(value.unit);
        Shift::fractional(count, value.unit).map(|part| shift = shift.plus(part))
    })?;
    Ok((length > 0).then_some((shift, shortest, length)))
}

/// The signed amounts of a duration: "1 day, 2 hours", "-1 day, -1:30:00". `unit` is that of a
/// first number which has none.
pub(crate) fn duration(at: &Cursor, unit: Option<Unit>) -> Result<Parse<Vec<Node<Amount>>>> {
    let (mut amounts, mut length, mut start) = (Vec::new(), 0, 0);
    loop {
        let next = at.skip(start);
        // As in what is printed, a sign covers the amounts up to the next one.
        let sign = i128::from(next.sign(0).unwrap_or(1));
        let signed = |Node { value, span }: Node<Amount>| Node {
            value: Amount { count: sign * value.count, ..value },
            span,
        };
        if let Some(parts) = clock(&next, unit) {
            // Python's "-1 day, 23:00:00" is minus one hour.
            if next.sign(0).is_none() && amounts.iter().any(|it: &Node<Amount>| it.value.count < 0)
            {
                return Err(next.expected("a sign", 0));
            }
            amounts.extend(parts.map(|value| signed(Node { value, span: next.span(next.left()) })));
            return Ok(at.parsed(amounts, at.left()));
        }
        let mut count = chain(&next, |link| {
            amounts.push(signed(link.amount));
            Ok(())
        })?;
        if let Some((value, length)) =
            unit.filter(|_| start + count == 0).and_then(|it| bare(at, it))
        {
            amounts.push(signed(Node { value, span: at.span(length) }));
            count = length;
        }
        if count == 0 {
            let obstacle = next.expected("an amount of time", 0);
            return if length == 0 {
                Err(obstacle)
            } else {
                Ok(Parse { tree: amounts, length, obstacle: Some(obstacle) })
            };
        }
        length = start + count;
        if at.is_end(length) {
            return Ok(at.parsed(amounts, length));
        }
        start = at.past_mark(length, b",");
    }
}

/// A number without its unit, and how many tokens it takes with its sign.
fn bare(at: &Cursor, unit: Unit) -> Option<(Amount, usize)> {
    let first = usize::from(at.sign(0).is_some());
    at.number(first).filter(|it| it.digits <= 18)?;
    let (count, length) = count(at, first);
    // The 500 of "1 500 min" and of "1,500 min" is no second amount.
    let is_split = at.digits(at.past_mark(length, b","), 3).is_some()
        || at.joined_digits(length, b",").is_some();
    (!is_split).then_some((Amount { count, unit }, length))
}

/// The `1:30:00` that ends a text. Without a unit, `1:30` could be hours or minutes.
fn clock(at: &Cursor, unit: Option<Unit>) -> Option<[Amount; 3]> {
    let first = usize::from(at.sign(0).is_some());
    let part = |ahead| at.joined_digits(ahead, b":").filter(|it| it.digits == 2 && it.value < 60);
    let (lead, next) = (at.number(first).filter(|it| it.digits <= 18)?, part(first + 1)?);
    let zero = Number { value: 0, digits: 1 };
    let ([hours, minutes, seconds], length) = match (part(first + 3), unit) {
        (Some(last), _) => ([lead, next, last], first + 5),
        (None, Some(Unit::Hour)) if at.is_end(first + 3) => ([lead, next, zero], first + 3),
        (None, Some(Unit::Minute)) => ([zero, lead, next], first + 3),
        _ => return None,
    };
    let fraction = at.joined_digits(length, b".,");
    let of = |number: Number, fraction, unit| Amount { count: number.billionths(fraction), unit };
    let parts = [
        of(hours, None, Unit::Hour),
        of(minutes, None, Unit::Minute),
        of(seconds, fraction, Unit::Second),
    ];
    at.is_end(length + if fraction.is_some() { 2 } else { 0 }).then_some(parts)
}
