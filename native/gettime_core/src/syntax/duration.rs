//! The grammar of durations.

use super::amount::{chain, count};
use super::cursor::{Cursor, Parse};
use super::tree::{Amount, Node};
use crate::civil::Unit;
use crate::error::{Error, Result};
use crate::lex::Number;
use crate::locale::Word;

/// The signed amounts of a duration: "1 day, 2 hours", "-1 day, -1:30:00". `unit` is that of a
/// first number which has none.
pub(crate) fn duration(at: &Cursor, unit: Option<Unit>) -> Result<Parse<Vec<Node<Amount>>>> {
    let (mut amounts, mut length, mut start) = (Vec::new(), 0, at.past(0, Word::About));
    let first = start;
    loop {
        let next = at.skip(start);
        // As in what is printed, a sign covers the amounts up to the next one.
        let sign = i128::from(next.sign(0).unwrap_or(1));
        let signed = |Node { value, span }: Node<Amount>| Node {
            value: Amount { count: sign * value.count, ..value },
            span,
        };
        // .NET's "7.23:59:59" has its days before a dot.
        let digits = usize::from(next.sign(0).is_some());
        let days = next.number(digits).filter(|it| {
            start == 0
                && it.digits <= 18
                && next
                    .joined_digits(digits + 1, b".")
                    .is_some_and(|it| it.digits == 2 && it.value < 24)
        });
        if let Some((days, parts)) = days.zip(clock(&next.skip(digits + 2), None)) {
            let all =
                [Amount { count: days.billionths(None), unit: Unit::Day }].into_iter().chain(parts);
            return Ok(at.parsed(
                all.map(|value| signed(Node { value, span: at.span(at.left()) })).collect(),
                at.left(),
            ));
        }
        if let Some(parts) = clock(&next, unit) {
            // Python's "-1 day, 23:00:00" is minus one hour.
            if next.sign(0).is_none() && amounts.iter().any(|it: &Node<Amount>| it.value.count < 0)
            {
                return Err(next.expected("a sign", 0));
            }
            amounts.extend(parts.map(|value| signed(Node { value, span: next.span(next.left()) })));
            return Ok(at.parsed(amounts, at.left()));
        }
        let follows_amount = !amounts.is_empty();
        let mut count = chain(&next, |link| {
            // In "1 year -2 months 3 days", the minus may or may not cover the days.
            if follows_amount && sign < 0 && link.sign.is_none() {
                return Err(Error::expected("a sign", at.reading.text, link.amount.span.start()));
            }
            amounts.push(signed(link.amount));
            Ok(())
        })?;
        if let Some((value, length)) =
            unit.filter(|_| start + count == first).and_then(|it| bare(&next, it))
        {
            amounts.push(signed(Node { value, span: next.span(length) }));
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
        if at.is_end(at.past(length, Word::About)) {
            return Ok(at.parsed(amounts, at.left()));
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
