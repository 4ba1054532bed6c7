//! The grammar of absolute dates: items in any order, with a few small words between them.

use super::cursor::{Cursor, Parse, Role};
use super::item::{Item, Rule, first_of, found};
use super::tree::{Clock, Digits, Hour, Modifier, Node, Point, Weekday};
use super::{clock, date, zone};
use crate::civil::{Time, Unit};
use crate::error::{Error, Result};
use crate::lex::Kind;
use crate::locale::{Daypart, Switch, Word};

/// A date, a time or both.
#[inline(always)]
pub(crate) fn stamp<'z>(start: &Cursor<'_, 'z>) -> Result<Parse<Point<'z>>> {
    let (mut point, mut at, mut length, mut obstacle) = (Point::default(), *start, 0, None);
    while !at.is_end(0) && obstacle.is_none() {
        if is_separator(&at, &point) {
            at = at.skip(1);
            continue;
        }
        obstacle = match item(&at, &point) {
            Ok(Some((item, count))) => {
                let refusal = point.add(item, at.span(count)).err();
                if refusal.is_none() {
                    at = at.skip(count);
                    length = start.left() - at.left();
                }
                refusal
            }
            Ok(None) => Some(unexpected(&at, &point)),
            Err(error) => Some(error),
        };
    }
    if !point.has_date() && !point.has_clock() {
        return Err(obstacle.unwrap_or_else(|| at.expected("a date or a time", 0)));
    }
    Ok(Parse {
        tree: point,
        length: if obstacle.is_none() { start.left() } else { length },
        obstacle,
    })
}

/// A number that is all of the text from so many tokens on.
#[inline(always)]
pub(crate) fn digits(at: &Cursor, ahead: usize) -> Option<Node<Digits>> {
    let sign = at.sign(ahead);
    let first = ahead + usize::from(sign.is_some());
    let (whole, fraction) = (at.number(first)?, at.joined_digits(first + 1, b".,"));
    let length = first + if fraction.is_some() { 3 } else { 1 };
    at.is_end(length)
        .then(|| Node { value: Digits { sign, whole, fraction }, span: at.span(length) })
}

/// One item that dates and phrases share: a time, a date or a zone.
#[inline(always)]
pub(super) fn shared_item<'z>(at: &Cursor<'_, 'z>, point: &Point) -> Rule<'z> {
    match at.kind(0) {
        Kind::Number(_) => first_of!(clock::clock(at, point), date::date(at, point)),
        Kind::Word(Word::Meridiem(_) | Word::T) | Kind::Mark(b'_') => clock::with_prefix(at, point),
        Kind::Word(Word::Era(is_before)) => {
            let year = point.date().and_then(|it| it.year).filter(|it| it.written() > 0);
            Ok(year.map(|_| (Item::Era(is_before), 1)))
        }
        Kind::Word(Word::Marker(unit)) => date::closing_marker(at, unit, point),
        Kind::Word(Word::Utc) => zone::zone(at, point),
        Kind::Word(_) => date::date(at, point),
        // The "+1" of a timetable's "22:05 - 07:35+1" is a day.
        Kind::Mark(b'+')
            if at.role == Role::End
                && at.digits(1, 1).is_some()
                && at.is_end(2)
                && at.previous().number().is_some() =>
        {
            Ok(None)
        }
        Kind::Mark(b'+' | b'-') => first_of!(date::date(at, point), zone::offset(at, point)),
        _ => zone::zone(at, point),
    }
}

#[inline(always)]
fn item<'z>(at: &Cursor<'_, 'z>, point: &Point) -> Rule<'z> {
    first_of!(shared_item(at, point), own_item(at, point))
}

#[inline(always)]
fn is_separator(at: &Cursor, point: &Point) -> bool {
    let awaits_clock = || point.has_date() && !point.has_clock();
    match at.kind(0) {
        Kind::Mark(b',') => !at.is_first() && at.mark(1) != b',',
        // After a time, a closing dot is a fraction cut short.
        Kind::Mark(b'.') => {
            at.is_end(1)
                && (!point.has_clock() || matches!(at.previous(), Kind::Word(_) | Kind::Named(_)))
        }
        Kind::Mark(b'@' | b'|' | b';') => awaits_clock() && !at.is_end(1),
        Kind::Mark(b'/') => {
            at.allows(Switch::SlashBeforeTime) && awaits_clock() && at.mark(2) == b':'
        }
        Kind::Mark(b':') => awaits_clock() && at.small(1).is_some() && at.mark(2) == b':',
        // Joined to `hh:mm` alone, a dash is the sign of an offset.
        Kind::Mark(b'-') if at.number(1).is_some() => {
            let form = point.form().unwrap_or_default();
            let has_seconds = matches!(at.mark(4), b':' | b'.' | b'-')
                || form.is_iso() && at.digits(1, 6).is_some();
            let has_meridiem = matches!(at.word(4), Some(Word::Meridiem(_)));
            // Only an ISO date takes an offset without a time.
            let is_time = awaits_clock() && !form.is_iso() && at.is_joined(0);
            !point.has_clock()
                && !at.is_first()
                && (!at.is_joined(1) || has_seconds || has_meridiem || is_time)
        }
        Kind::Mark(b'-') => !at.is_first() && at.word(1).is_some(),
        Kind::Word(Word::At | Word::On | Word::The) => !at.is_end(1),
        _ => false,
    }
}

fn own_item<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    let modifier = Modifier::default();
    match at.kind(0) {
        Kind::Word(Word::Weekday(number)) => {
            found(Item::Weekday(Weekday { number, step: None }), 1)
        }
        Kind::Word(Word::Daypart(part @ (Daypart::Noon | Daypart::Midnight))) => {
            if point.has_clock() {
                return found(Item::Daypart(part, modifier), 1);
            }
            let time = Time { hour: if part == Daypart::Noon { 12 } else { 0 }, ..Time::MIDNIGHT };
            found(Item::Clock(Clock { time, unit: Unit::Second, hour: Hour::Plain }, modifier), 1)
        }
        Kind::Word(Word::Daypart(part)) if at.allows(Switch::DaypartInDates) => {
            found(Item::Daypart(part, modifier), 1)
        }
        Kind::Number(number) if number.digits == 4 => date::late_year(at, point),
        // Some exports leave an empty clock, ":: AM", where there is no time.
        Kind::Mark(b':') if at.mark(1) == b':' && !point.has_clock() => {
            let length = 2 + usize::from(matches!(at.word(2), Some(Word::Meridiem(_))));
            Ok(at.is_end(length).then_some((Item::Nothing, length)))
        }
        // Go appends its monotonic clock, "m=+0.001".
        Kind::Word(Word::Unit(Unit::Minute, _)) if at.mark(1) == b'=' && point.zone.is_given() => {
            let is_clock =
                digits(at, 2).is_some_and(|it| it.value.sign.and(it.value.fraction).is_some());
            Ok(is_clock.then_some((Item::Nothing, 6)))
        }
        _ => Ok(None),
    }
}

fn unexpected(at: &Cursor, point: &Point) -> Error {
    let what = match (point.has_date(), point.has_clock(), point.zone.is_given()) {
        (false, false, _) => "a date or a time",
        (false, true, false) => "a date or a time zone",
        (false, true, true) => "a date",
        (true, false, _) => "a time, a time zone or the end of the text",
        (true, true, false) => "a known time zone or the end of the text",
        (true, true, true) => "the end of the text",
    };
    at.expected(what, 0)
}
