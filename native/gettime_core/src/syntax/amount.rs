//! Amounts of time: "3 days", "-1.5 hours", "an hour and a half", "fortnight".

use super::cursor::Cursor;
use super::tree::{Amount, Node};
use crate::arithmetic::Shift;
use crate::civil::{Unit, WHOLE};
use crate::error::{Error, Result};
use crate::lex::Kind;
use crate::locale::{Class, Switch, Word};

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
    let (half, next) = if next > start { and_a_part(at, next) } else { (0, next) };
    // "3-day", "half-hour", "three-quarters".
    let has_hyphen = next > start
        && at.mark(next) == b'-'
        && (at.allows(Switch::HyphenedAmounts)
            || at.spelled(start).is_some() && at.is(next + 1, Word::Unit(Unit::Quarter, 1)));
    let (count, name) = in_quarters(at, count, next + usize::from(has_hyphen));
    let Some((unit, multiple)) = at.unit(name).or_else(|| prime(at, name)) else { return Ok(None) };
    let written = at.allows(Switch::LetterUnits).then(|| at.source(name).trim_end_matches('.'));
    // "quarter past" is a time.
    let is_clock = matches!(at.word(name + 1), Some(Word::Past | Word::To | Word::SoFar));
    let needs_number =
        |it: &str| it.len() <= 2 && !(next > start && at.is_in(name, Class::Abbreviation));
    if is_clock || written.is_some_and(needs_number) && at.number(start).is_none() {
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
        Some(Word::And) => Some(and_a_part(at, name + 1))
            .filter(|it| at.unit(at.past(it.1, Word::Article)).is_none())
            .unwrap_or((0, name + 1)),
        _ => (0, name + 1),
    };
    if at.number(end).is_some()
        && at.is_joined(end)
        && !at.counts_units(end)
        && prime(at, end + 1).is_none()
        && remainder(at, end, unit).is_none()
    {
        return Err(at.expected("a unit", end + 1));
    }
    let value = Amount { count: (count + half + late_half) * i128::from(multiple), unit };
    let is_terse = unit == Unit::Minute
        && at.source(name).trim_end_matches('.').chars().count() == 1
        && !at.source(name).starts_with(|it| it > '\u{2e80}');
    Ok(Some((Link { amount: Node { value, span: at.span(end) }, sign, is_terse }, end)))
}

/// The count before a unit, which is one where there is none, and the token after it.
pub(super) fn count(at: &Cursor, mut next: usize) -> (i128, usize) {
    if let Some(mut whole) = at.number(next) {
        let has_groups = at.allows(Switch::CommaThousands) && whole.value > 0;
        while let Some(group) =
            at.joined_digits(next + 1, b",").filter(|it| has_groups && it.digits == 3)
        {
            whole.value = whole.value.saturating_mul(1000).saturating_add(group.value);
            next += 2;
        }
        if let Some(part) = vulgar_fraction(at, next) {
            return (part, next + 3);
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
        // "eine dreiviertel Stunde".
        (Some(Word::Article), None) if at.is(next + 2, Word::QuarterHour) => count(at, next + 1),
        (Some(Word::Article), _) => (WHOLE, next + 1),
        _ => (WHOLE, next),
    }
}

/// "1/2" or "3/4", in billionths.
fn vulgar_fraction(at: &Cursor, ahead: usize) -> Option<i128> {
    let (above, below) = (at.digits(ahead, 1)?, at.joined_digits(ahead + 1, b"/")?.value);
    (above > 0 && matches!(below, 2 | 4) && (above as u64) < below)
        .then(|| WHOLE * i128::from(above) / i128::from(below))
}

/// The unit of `2'` or `30"`.
fn prime(at: &Cursor, ahead: usize) -> Option<(Unit, i32)> {
    at.number(ahead.checked_sub(1)?).filter(|_| at.is_joined(ahead))?;
    match at.mark(ahead) {
        b'\'' if at.number(ahead + 1).is_none() || at.mark(ahead + 2) == b'"' => {
            Some((Unit::Minute, 1))
        }
        b'"' => Some((Unit::Second, 1)),
        _ => None,
    }
}

/// What is added to a count: "and a half", "and three quarters", "1/2".
fn and_a_part(at: &Cursor, next: usize) -> (i128, usize) {
    if !matches!(
        at.kind(next),
        Kind::Number(_) | Kind::Word(Word::And | Word::Article | Word::Half)
    ) {
        return (0, next);
    }
    if let Some(part) = vulgar_fraction(at, next) {
        return (part, next + 3);
    }
    let start = at.past(next, Word::And);
    let count = at.digits(start, 1).filter(|it| (1..=3).contains(it));
    let name = at.past(start, Word::Article).max(start + usize::from(count.is_some()));
    let unit = at.past(at.past(name + 1, Word::Of), Word::Article);
    let (end, quarters) = (
        if at.unit(unit).is_some() { unit } else { name + 1 },
        WHOLE / 4 * i128::from(count.unwrap_or(1)),
    );
    match at.word(name) {
        // In "at 5 half an hour later" the half is a count of its own.
        Some(Word::Half) if name == next && at.is(name + 1, Word::Article) => (0, next),
        Some(Word::Half) if count.unwrap_or(1) == 1 && (start > next || at.unit(end).is_some()) => {
            (WHOLE / 2, end)
        }
        Some(Word::QuarterHour) if start > next => (quarters, end),
        // "an hour and three quarters" could hold quarters of a year.
        Some(Word::Unit(Unit::Quarter, 1))
            if start > next && (count.is_none() || at.unit(end).is_some()) =>
        {
            (quarters, end)
        }
        _ => (0, next),
    }
}

/// In "a quarter hour" and "three quarters of an hour", the quarter is part of the count.
fn in_quarters(at: &Cursor, count: i128, next: usize) -> (i128, usize) {
    let name = at.past(at.past(next + 1, Word::Of), Word::Article);
    let is_quarter = at.is(next, Word::QuarterHour) || at.unit(next) == Some((Unit::Quarter, 1));
    let is_part = is_quarter
        && at.unit(name).is_some_and(|it| {
            it.0 != Unit::Year
                || at.is(next, Word::QuarterHour)
                || !at.is(next + 1, Word::Of)
                || at.is(next + 2, Word::Article)
        });
    if is_part { (count / 4, name) } else { (count, next) }
}

/// The minutes that end "2 hours 10" and "1h30", and the token after them.
fn remainder(at: &Cursor, ahead: usize, larger: Unit) -> Option<(Amount, usize)> {
    let number = at.past(ahead, Word::And);
    let count = at
        .small(number)
        .filter(|&it| it < 60 && (at.is_end(number + 1) || at.direction(number + 1).is_some()))?;
    let unit = match larger {
        Unit::Hour => Unit::Minute,
        Unit::Minute => Unit::Second,
        _ => return None,
    };
    // After a unit without a count, the number is that count: "دقيقة واحدة".
    let is_counted = ahead > 1 && at.position(ahead - 2) != at.position(ahead - 1);
    (is_counted && (at.is_joined(number) || at.allows(Switch::LooseMinutes)))
        .then_some((Amount { count: WHOLE * i128::from(count), unit }, number + 1))
}

/// Whether a unit without a count belongs to a neighbour, and so does not mean one of itself:
/// "14:30 hrs", "third quarter", "week 23".
fn is_stray_unit(at: &Cursor) -> bool {
    let is_loose = at.allows(Switch::LooseAmounts);
    let leads_on =
        matches!(at.direction(1), Some(Word::After | Word::Before)) && !at.is_in(0, Class::Plural);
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
        if let Some((value, after)) = remainder(at, end, link.amount.value.unit) {
            return add(Link { amount: Node { value, ..link.amount }, ..link }).map(|()| after);
        }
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

/// The count of "3 business days", and how many tokens it takes.
fn workdays(at: &Cursor) -> Option<(i64, usize)> {
    let start = usize::from(at.sign(0).is_some());
    let count = at.is(start + 1, Word::Workday).then(|| {
        at.number(start).map(|it| it.int()).or(at.is(start, Word::Article).then_some(1))
    })??;
    Some((i64::from(count * at.sign(0).unwrap_or(1)), start + 2))
}

/// A chain as one shift, times `factor`, with its shortest unit and how many tokens it takes.
pub(super) fn shift(at: &Cursor, factor: i32) -> Result<Option<(Shift, Unit, usize)>> {
    if let Some((count, length)) = workdays(at) {
        return Ok(Some((Shift::workdays(count * i64::from(factor))?, Unit::Day, length)));
    }
    let (mut shift, mut shortest) = (Shift::default(), Unit::Year);
    let length = chain(at, |Link { amount: Node { value, .. }, sign, .. }| {
        let count = value.count.saturating_mul(i128::from(sign.unwrap_or(1)) * i128::from(factor));
        shortest = shortest.min(value.unit);
        Shift::fractional(count, value.unit).map(|part| shift = shift.plus(part))
    })?;
    Ok((length > 0).then_some((shift, shortest, length)))
}
