//! Weekdays that are counted from today, or from another day.

use super::cursor::{Cursor, Role};
use super::item::{Item, Rule, found};
use super::tree::{Step, Weekday};
use crate::civil::Unit;
use crate::locale::{Switch, Word};

/// "third friday", "2 thu", "3 fridays from now", "2 thursdays ago".
#[inline(always)]
pub(super) fn counted<'z>(at: &Cursor) -> Rule<'z> {
    // After "at" the number is an hour.
    let plain =
        at.small(0).filter(|_| !at.follows_at() && at.role != Role::End).map(|count| (count, 1));
    let Some((count, length)) = at.ordinal(0).or(plain) else { return Ok(None) };
    let Some(word @ (Word::Weekday(number) | Word::Weekdays(number))) = at.word(length) else {
        return Ok(None);
    };
    // 6月 is June.
    if at.is_joined(length) && !at.allows(Switch::CountedWeekdays) {
        return Ok(None);
    }
    let (step, length) = match (at.direction(length + 1), at.word(length + 2)) {
        (Some(Word::Ago), _) if length == 1 => (Step::Word(-count), 3),
        (Some(Word::Later), _) if length == 1 => (Step::Count(count), 3),
        (Some(Word::After), Some(Word::Now | Word::Day(0))) if length == 1 => {
            (Step::Count(count), 4)
        }
        _ if word == Word::Weekday(number) && at.allows(Switch::CountedWeekdays) => {
            (Step::Count(count), length + 1)
        }
        _ => return Ok(None),
    };
    found(Item::Weekday(Weekday { number, step: Some(step) }), length)
}

/// "the Monday after May 20", "second Friday before June 1", "closest Monday to Oct 5".
pub(super) fn beside_day<'z>(at: &Cursor) -> Rule<'z> {
    let (count, name) = match at.word(0) {
        Some(Word::Nearest) => (0, 1),
        Some(Word::Step(-1)) => (-1, 1),
        _ => at.ordinal(0).unwrap_or((1, 0)),
    };
    let Some(Word::Weekday(number)) = at.word(name) else { return Ok(None) };
    let nth = match (count, at.word(name + 1)) {
        (0, Some(Word::To)) if at.is(0, Word::Nearest) => 0,
        (1..=5, Some(Word::After)) => count,
        (-1 | 1..=5, Some(Word::Before)) => -count.abs(),
        _ => return Ok(None),
    };
    let is_here = opens_day(&at.skip(at.past(name + 2, Word::The)));
    Ok(is_here
        .then_some((Item::Weekday(Weekday { number, step: Some(Step::Beside(nth)) }), name + 2)))
}

/// Whether a day stands here, and not the time of "Monday after 9".
fn opens_day(at: &Cursor) -> bool {
    let follows_number = |ahead| {
        matches!(
            at.word(at.past(ahead, Word::Of)),
            Some(Word::Month(_) | Word::Marker(Unit::Month))
        ) || at.mark(ahead) == b'/'
    };
    matches!(at.word(0), Some(Word::Month(_) | Word::Day(_)))
        || at.number(0).is_some() && follows_number(1)
        || at.digits(0, 4).is_some() && at.mark(1) == b'-'
        || at.ordinal(0).is_some_and(|it| at.number(0).is_some() || follows_number(it.1))
}
