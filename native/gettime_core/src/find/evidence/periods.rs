//! Doubts about one time that also parses as a range.

use super::subject::Subject;
use crate::locale::{Switch, Word};
use crate::syntax::tree::{MoveKind, Range};

/// "at" and "to" can be one word, but "domani mattina alle 9" is one time.
pub(super) fn part_of_day_and_its_hour(range: &Range, _: Subject) -> bool {
    let [from, until] = &range.ends;
    let is_part_of_day = from.time.part.is_some() && !from.has_clock();
    is_part_of_day && until.has_clock() && !until.names_one_day()
}

/// A dash also sets off a detail, so "next week - Monday" is no range from the week to the day.
pub(super) fn period_and_its_weekday(range: &Range, Subject { reading, .. }: Subject) -> bool {
    let [from, until] = &range.ends;
    let is_period = from.stepped_unit().is_some() && !from.names_one_day();
    let is_weekday = until.weekday.is_some() && until.day.is_none() && until.moves.is_empty();
    let has_dash =
        || reading.tokens.iter().any(|it| it.span.start() == range.joint && it.mark() == b'-');
    is_period && is_weekday && has_dash()
}

/// 今日から2日後 has no "until", and is the day two days from today.
pub(super) fn amount_from_a_day(range: &Range, Subject { reading, .. }: Subject) -> bool {
    reading.switches.has(Switch::Postpositions)
        && range.ends[1].moves.iter().any(|it| it.value.kind == MoveKind::FromNow)
        && !reading.tokens.last().is_some_and(|it| it.can_be(Word::Until))
}
