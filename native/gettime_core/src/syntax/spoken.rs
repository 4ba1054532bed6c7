//! Times as they are spoken: "quarter to six", "halb vier", "seven thirty", "tres y cuarto".

use super::clock::{self, Numbers};
use super::cursor::{Cursor, Role};
use super::item::{Item, Rule, first_of, found};
use super::tree::{Clock, Hour, Modifier, Point};
use crate::civil::{Time, Unit};
use crate::lex::{Kind, Number};
use crate::locale::{Daypart, Switch, Word};

/// Some minutes, and how many tokens they take.
#[derive(Clone, Copy)]
struct Minutes {
    count: i32,
    length: usize,
    /// Whether a word says that they are minutes.
    is_named: bool,
}

pub(super) fn spoken<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    if matches!(at.kind(1), Kind::Mark(b':' | b'/') | Kind::Word(Word::Month(_) | Word::Suffix)) {
        return Ok(None);
    }
    first_of!(minutes_first(at), hour_first(at, point))
}

fn minutes(at: &Cursor) -> Option<Minutes> {
    let start = at.past(0, Word::Article);
    let count = at.small(start);
    let name = start + usize::from(count.is_some());
    let (size, is_named) = match at.word(name) {
        Some(Word::QuarterHour) => (15, true),
        Some(Word::Unit(Unit::Quarter, 1)) if at.allows(Switch::ClockWords) => (15, true),
        Some(Word::Half) if count.is_none() => (30, true),
        Some(Word::Unit(Unit::Minute, size)) if count.is_some() || size > 1 => (size, true),
        Some(Word::Marker(Unit::Minute)) if count.is_some() => (1, true),
        _ => (count.map(|_| 1)?, false),
    };
    let count = count.unwrap_or(1) * size;
    let least = i32::from(at.digits(start, 2).is_none() || is_named);
    (least..60).contains(&count).then_some(Minutes {
        count,
        length: name + usize::from(is_named),
        is_named,
    })
}

fn shifted(item: Item<'_>, minutes: i32) -> Option<Item<'_>> {
    let add = |it: Modifier| Modifier { minutes: it.minutes + minutes, ..it };
    match item {
        Item::Clock(clock @ Clock { unit: Unit::Hour, .. }, modifier) => {
            Some(Item::Clock(clock, add(modifier)))
        }
        Item::Daypart(part, modifier) => Some(Item::Daypart(part, add(modifier))),
        _ => None,
    }
}

/// The hour that other minutes count from: "5", "5pm", "5 Uhr", "noon", "halb vier".
/// With `is_sure`, it is that even before a month or "day after tomorrow".
fn hour<'z>(at: &Cursor, is_sure: bool) -> Rule<'z> {
    if let Some(Word::Daypart(part @ (Daypart::Noon | Daypart::Midnight))) = at.word(0) {
        return found(Item::Daypart(part, Modifier::default()), 1);
    }
    if at.is(0, Word::HalfTo) && !at.is(1, Word::HalfTo) {
        let hour = hour(&at.skip(1), is_sure)?;
        return Ok(hour.and_then(|(item, length)| Some((shifted(item, -30)?, length + 1))));
    }
    let has_more = matches!(at.mark(1), b':' | b'/' | b'.') && at.number(2).is_some();
    let opens_day = matches!(at.word(1), Some(Word::Month(_) | Word::Unit(Unit::Day, 1)));
    let is_other = if opens_day { !is_sure } else { at.is(1, Word::Suffix) || at.counts_units(0) };
    let number =
        at.number(0).filter(|it| it.digits <= 2 && it.value <= 24 && !has_more && !is_other);
    match number.and_then(Numbers::compact) {
        Some(numbers) => {
            let length = 1 + usize::from(at.is(1, Word::OClock));
            Ok(clock::checked(at, numbers.taking(length), None).ok().flatten())
        }
        None => Ok(None),
    }
}

/// "half past 5", "20 minutes to 3", "Viertel nach 8", "halb vier", "без пяти три".
fn minutes_first<'z>(at: &Cursor) -> Rule<'z> {
    if at.is(0, Word::HalfTo) {
        return hour(at, false);
    }
    let start = at.past(0, Word::Minus);
    let Some(Minutes { count, length, is_named }) = minutes(&at.skip(start)) else {
        return Ok(None);
    };
    let is_loose = at.allows(Switch::LooseMinutes) || at.follows_at();
    // The British "half seven" is 7:30. In digits it could be Dutch, and 6:30.
    if at.is(0, Word::Half) && is_loose && at.allows(Switch::ClockWords) && at.spelled(1).is_some()
    {
        return Ok(
            hour(&at.skip(1), true)?.and_then(|(item, rest)| Some((shifted(item, 30)?, rest + 1)))
        );
    }
    let link = start + length;
    let is_quarter =
        matches!(at.word(link - 1), Some(Word::QuarterHour | Word::Unit(Unit::Quarter, _)));
    let hour_at = &at.skip(at.past(at.past(link + 1 - start, Word::At), Word::The));
    let is_round = count % 5 == 0 && count < 30;
    // "9 to 5" is a range.
    let is_no_range = || {
        let is_worded = at.spelled(0).is_some() || hour_at.number(0).is_none();
        // No range of hours runs from "20 to 2", or opens with "at" and falls.
        let falls = hour_at.small(0).is_some_and(|it| it < count) && at.role == Role::Moment;
        let is_spoken = is_worded && is_loose || falls && (count > 12 || at.follows_at());
        is_named || is_spoken && is_round
    };
    let sign = match at.word(link) {
        _ if start > 0 => -1,
        Some(Word::Past) => 1,
        Some(Word::After) if !at.counts_units(0) || is_quarter => 1,
        Some(Word::Of) if is_quarter && at.small(0).is_none() => -1,
        Some(Word::Before) if count != 30 || !is_named || at.small(0).is_some() => -1,
        Some(Word::To | Word::Until)
            if is_no_range()
                && !at.is(0, Word::Half)
                && !at.allows(Switch::Postpositions)
                && (at.is(link, Word::To) || is_named) =>
        {
            -1
        }
        Some(Word::On) if at.allows(Switch::OnBeforeHour) && (is_named || is_round) => -1,
        // "un quarto alle otto".
        Some(Word::At) if at.is(link - 1, Word::QuarterHour) => -1,
        _ => return Ok(None),
    };
    let is_sure = matches!(at.word(link), Some(Word::Past | Word::To));
    let Some((item, rest)) = hour(hour_at, is_sure && is_named)? else {
        let is_sure = is_sure && hour_at.unit(0).is_none() && !at.allows(Switch::PastAfterMinutes);
        return if is_sure { Err(hour_at.expected("an hour", 0)) } else { Ok(None) };
    };
    Ok(shifted(item, sign * count).map(|item| (item, at.left() - hour_at.left() + rest)))
}

/// "seven thirty pm", "midi dix", "tres y cuarto", "8pm menos cuarto", "sekizi 20 geçe".
fn hour_first<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    let Some((item, length)) = hour(at, false)? else { return Ok(None) };
    let has_links = at.allows(Switch::AndInNumbers);
    let link = at.word(length).filter(|it| has_links && matches!(it, Word::And | Word::Minus));
    let has_dash = at.mark(length) == b'-' && at.spelled(0).and(at.spelled(length + 1)).is_some();
    let start = length + usize::from(link.is_some() || has_dash);
    let start = if link.is_some() { at.past(start, Word::The) } else { start };
    let Some(Minutes { count, length: taken, is_named }) = minutes(&at.skip(start)) else {
        return Ok(None);
    };
    let mut end = start + taken;
    let closing = at.word(end).filter(|it| {
        at.allows(Switch::MinusAfterMinutes) && *it == Word::Minus
            || at.allows(Switch::PastAfterMinutes) && *it == Word::Past
    });
    end += usize::from(closing.is_some());
    let meridiem = if let Some(Word::Meridiem(is_pm)) = at.word(end) { Some(is_pm) } else { None };
    let goes_on = matches!(
        at.word(end),
        Some(
            Word::Month(_)
                | Word::Suffix
                | Word::Unit(..)
                | Word::Marker(Unit::Day | Unit::Month | Unit::Year)
                | Word::QuarterHour
        )
    ) || at.direction(end).is_some()
        || at.is(end + 1, Word::Marker(Unit::Second))
        || at.number(end).is_some() && at.is(end + 1, Word::Unit(Unit::Second, 1))
        || matches!(at.mark(end), b':' | b'/' | b'.') && at.number(end + 1).is_some()
        || !is_named && link.is_none() && at.number(end).is_some() && at.spelled(end).is_none();
    let part = at.word(at.past(at.past(end, Word::In), Word::The));
    let precedes_part = matches!(part, Some(Word::Daypart(_))) && count > 12;
    let has_word = meridiem.is_some() || at.is(end, Word::Marker(Unit::Hour)) && point.has_year();
    let is_clock = match at.kind(length - 1) {
        _ if link.or(closing).is_some() => true,
        // 正午12時 says the hour twice.
        Kind::Word(Word::Daypart(_)) => has_links && !at.allows(Switch::HourAfterNoon),
        // The "ein" of "15 Uhr ein" is no minute.
        Kind::Word(Word::Marker(_)) => {
            has_links && (is_named || count >= 5 || at.spelled(start).is_none())
        }
        Kind::Number(_) if is_named => has_links && at.is(start, Word::Half),
        Kind::Number(_) => {
            let is_worded = at.spelled(0).and(at.spelled(start)).is_some() && !point.has_month();
            matches!(at.number(start), Some(Number { digits: 2, .. }))
                && (is_worded || at.follows_at() || has_word || precedes_part && !point.has_month())
        }
        _ => false,
    };
    if goes_on || !is_clock {
        return Ok(None);
    }
    let item = match (item, meridiem) {
        (item, None) => item,
        (
            Item::Clock(
                clock @ Clock { time: Time { hour: hour @ 1..=12, .. }, hour: Hour::Plain, .. },
                modifier,
            ),
            Some(is_pm),
        ) => {
            let time = Time { hour: hour % 12 + 12 * i32::from(is_pm), ..clock.time };
            Item::Clock(Clock { time, hour: Hour::Meridiem, ..clock }, modifier)
        }
        _ => return Ok(None),
    };
    let sign = if link.or(closing) == Some(Word::Minus) { -1 } else { 1 };
    let end = end + usize::from(meridiem.is_some());
    // "9h 10h" are two hours.
    let is_marked = at.is(length - 1, Word::Marker(Unit::Hour));
    let end = if is_marked { end } else { at.past(end, Word::Marker(Unit::Hour)) };
    Ok(shifted(item, sign * count).map(|item| (item, end)))
}
