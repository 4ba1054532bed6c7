//! Four digits that are a time of day, as timetables write one: "27 July 0935", "morgen 1700".

use super::clock::{self, Numbers};
use super::cursor::{Cursor, Role};
use super::item::Rule;
use super::tree::Point;
use crate::lex::{Kind, Token};
use crate::locale::{Switch, Word};
use std::ops::Range;

/// Where nothing else tells, four digits are a year within these, and otherwise a time.
pub(super) const USUAL_YEARS: Range<i32> = 1900..2100;

/// Four digits that a clock can show.
fn time(kind: Kind) -> Option<i32> {
    let value = kind.number().filter(|it| it.digits == 4)?.int();
    (value < 2400 && value % 100 < 60).then_some(value)
}

/// Whether the year there could as well be a time. Nobody means one of the usual years as a time.
pub(super) fn is_doubtful_year(at: &Cursor, ahead: usize) -> bool {
    at.allows(Switch::Amounts)
        && !at.reading.has_own_month
        && time(at.kind(ahead)).is_some_and(|it| !(USUAL_YEARS.start..=2200).contains(&it))
}

/// Whether the digits there, which follow a day, can only be a time.
pub(super) fn is_time(at: &Cursor, ahead: usize) -> bool {
    let is_apart = !at.is_joined(ahead) && !matches!(at.word(ahead + 1), Some(Word::Era(_)));
    at.allows(Switch::Amounts)
        && time(at.kind(ahead)).is_some_and(|it| it < 1000 && is_apart || is_in_pair(at, ahead))
}

/// Whether they are either end of the "1410-1745" that follows a day and closes a period.
fn is_in_pair(at: &Cursor, ahead: usize) -> bool {
    let [before @ .., from, dash, until] = at.reading.tokens else { return false };
    let is_small = |it: &Token| it.kind.number().is_some_and(|it| it.digits <= 2);
    let is_month = |it: &Token| matches!(it.kind.word(), Some(Word::Month(_)));
    let follows_day = match before {
        [.., last] if matches!(last.kind.word(), Some(Word::Day(_) | Word::Weekday(_))) => true,
        [.., day, month] if is_month(month) => {
            !day.kind.word().is_some_and(|it| it != Word::Suffix)
        }
        [.., lead, last] if is_small(last) => is_month(lead) || lead.mark() != 0,
        [.., _, last] => last.mark() == b'.' || last.kind.number().is_some(),
        _ => time(from.kind).is_some_and(|it| it < 1000 && it % 5 == 0) && before.is_empty(),
    };
    at.role != Role::Moment
        && (dash.mark() == b'-' && from.is_spaced && follows_day)
        && time(from.kind).and(time(until.kind)).is_some()
        && [from, until].iter().any(|it| it.span.start() == at.position(ahead))
}

#[inline(always)]
pub(super) fn military<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    let Some(value) = time(at.kind(0)).filter(|_| !point.has_clock()) else { return Ok(None) };
    let is_round = !USUAL_YEARS.contains(&value) || value % 5 == 0 && point.weekday.is_none();
    let needs_no_year = point.has_year() && point.has_day_of_month()
        || point.names_one_day() && !point.has_date() && is_round;
    // English has GNU date's rule for the rest.
    let is_placed = needs_no_year && !at.allows(Switch::BareNumbers) && at.is_end(1);
    let is_sure = point.has_day_of_month() && is_time(at, 0) || is_in_pair(at, 0);
    match at.number(0).and_then(Numbers::compact) {
        Some(numbers) if (is_sure || is_placed) && !at.counts_units(0) => {
            clock::checked(at, numbers, None)
        }
        _ => Ok(None),
    }
}
