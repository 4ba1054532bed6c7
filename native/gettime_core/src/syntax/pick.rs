//! A place within a period: "last day of next month", "first monday of march", "end of the day".

use super::cursor::Cursor;
use super::item::{Item, Rule, found};
use super::tree::{Day, Pick, Which, Within};
use crate::civil::Unit;
use crate::locale::Word;

/// "end of day", "start of the day" or "EOD", which give the time of any day.
#[inline(always)]
pub(super) fn day_edge<'z>(at: &Cursor) -> Rule<'z> {
    let day = at.past(2, Word::The);
    match at.word(0) {
        Some(Word::DayEnd) => found(Item::DayEdge(true), 1),
        Some(Word::Edge(is_end)) if at.is(1, Word::Of) && at.is(day, Word::Unit(Unit::Day, 1)) => {
            found(Item::DayEdge(is_end), day + 1)
        }
        _ => Ok(None),
    }
}

pub(super) fn pick<'z>(at: &Cursor) -> Rule<'z> {
    let (which, link, has_noun) = match (at.word(0), at.ordinal(0)) {
        (Some(Word::Edge(is_end)), _) => (if is_end { Which::End } else { Which::Start }, 1, false),
        (Some(Word::Step(-1)), _) => counted(at, (-1, 1)),
        (_, Some(ordinal)) => counted(at, ordinal),
        _ => return Ok(None),
    };
    let has_of = matches!(at.word(link), Some(Word::Of | Word::In));
    // "last day next month" may go without its "of".
    let is_stepped = matches!(at.word(link), Some(Word::Step(_)))
        && at.unit(link + 1).is_some_and(|(unit, _)| unit >= Unit::Week);
    // "3rd of march" is a date like any other.
    let is_date = !has_noun
        && matches!(which, Which::Day(1..))
        && matches!(at.word(link + 1), Some(Word::Month(_)));
    if is_date || !(has_of || has_noun && is_stepped) {
        return Ok(None);
    }
    let period = within(at, link + usize::from(has_of));
    Ok(period.map(|(within, end)| (Item::Day(Day::Pick(Pick { which, within })), end)))
}

/// What an ordinal counts, the token after it, and whether a word says so.
fn counted(at: &Cursor, (nth, length): (i32, usize)) -> (Which, usize, bool) {
    match at.word(length) {
        Some(Word::Weekday(weekday)) => (Which::Weekday { nth, weekday }, length + 1, true),
        Some(Word::Unit(Unit::Day, 1)) => (Which::Day(nth), length + 1, true),
        _ => (Which::Day(nth), length, false),
    }
}

/// The period named there, and the token after it.
fn within(at: &Cursor, ahead: usize) -> Option<(Within, usize)> {
    let ahead = at.past(ahead, Word::The);
    let (step, name) = match at.word(ahead) {
        Some(Word::Step(step)) => (Some(step), ahead + 1),
        _ => (None, ahead),
    };
    let year = |ahead| at.digits(ahead, 4).filter(|_| step.is_none() && !at.counts_units(ahead));
    Some(match at.word(name) {
        Some(Word::Unit(unit, 1)) if unit >= Unit::Day => {
            (Within::Stepped(step.unwrap_or(0), unit), name + 1)
        }
        Some(Word::Day(days)) if step.is_none() => (Within::Stepped(days, Unit::Day), name + 1),
        Some(Word::Month(month)) => {
            let (year_at, step_at) = (at.past_mark(name + 1, b","), at.past(name + 1, Word::Of));
            match (year(year_at), at.word(step_at), at.unit(step_at + 1)) {
                (Some(year), ..) => (Within::MonthOf { month, year }, year_at + 1),
                (None, Some(Word::Step(years)), Some((Unit::Year, 1))) if step.is_none() => {
                    (Within::MonthOfStepped { month, years }, step_at + 2)
                }
                _ => (Within::Month { month, step: step.unwrap_or(0) }, name + 1),
            }
        }
        _ => (Within::Year(year(name)?), name + 1),
    })
}
