//! How often, how many times and for how long: "every 2 weeks", "10 times", "for an hour".

use super::parser::{Parser, Taken, conflict, set};
use crate::arithmetic::Shift;
use crate::civil::Unit;
use crate::locale::{Switch, Word};
use crate::syntax::amount;
use crate::syntax::cursor::Cursor;

/// The step whose words stand here, and how many tokens they take.
fn written(at: &Cursor) -> Option<((Unit, i32), usize)> {
    let times = |(unit, size): (Unit, i32), count: i32| (unit, size.saturating_mul(count));
    let is_weekly = |ahead| {
        matches!(at.word(ahead), Some(Word::Weekday(_) | Word::Weekdays(_) | Word::Weekend))
    };
    if let Some(Word::Each(unit, count)) = at.word(0) {
        return Some(((unit, count), 1));
    }
    // 2日ごと and "iki haftada bir" have their "every" behind the amount.
    if !at.is(0, Word::Every) {
        let start = usize::from(at.number(0).is_some());
        let marked =
            if let Some(Word::Marker(unit)) = at.word(start) { Some((unit, 1)) } else { None };
        let unit =
            at.unit(start).or(marked.filter(|it| it.0 != Unit::Hour && it.0 != Unit::Month))?;
        let is_closed = at.is(start + 1, Word::Every) && at.allows(Switch::Postpositions)
            || at.is(start + 1, Word::Every) && at.is_end(start + 2);
        return is_closed.then(|| (times(unit, at.number(0).map_or(1, |it| it.int())), start + 2));
    }
    let counted = match at.word(1) {
        Some(Word::Other) => Some((2, 1)),
        Some(Word::Half) if at.is(at.past(2, Word::Article), Word::Unit(Unit::Hour, 1)) => {
            return Some(((Unit::Minute, 30), at.past(2, Word::Article) + 1));
        }
        _ => at.ordinal(1).or(at.number(1).map(|it| (it.value.try_into().unwrap_or(i32::MAX), 1))),
    };
    let Some((count, length)) = counted else { return Some((at.unit(1)?, 2)) };
    let is_ordinal = at.ordinal(1).is_some();
    // "every 2nd day of the month" picks a day.
    let is_framed = |ahead| matches!(at.unit(ahead), Some((Unit::Month | Unit::Year, 1)));
    let picks = is_ordinal && (2 + length..at.left()).any(is_framed);
    match at.unit(1 + length) {
        Some((Unit::Day | Unit::Week, _)) if picks => None,
        Some(unit) => Some((times(unit, count), 2 + length)),
        None if is_weekly(1 + length) && !is_ordinal => Some(((Unit::Week, count), 1 + length)),
        None if is_weekly(2) || at.is(2, Word::And) || at.is(2, Word::Of) => None,
        None => Some((at.unit(1)?, 2)),
    }
}

/// Whether the text has a step of less than a day.
pub(super) fn is_short(start: &Cursor) -> bool {
    (0..start.left()).any(|at| written(&start.skip(at)).is_some_and(|it| it.0.0 < Unit::Day))
}

impl<'z> Parser<'z> {
    pub(super) fn step(&mut self, at: &Cursor<'_, 'z>) -> Taken {
        let Some((step, length)) = written(at) else {
            self.repeats |= at.is(0, Word::Every);
            self.has_each_weekday |=
                at.is(0, Word::Every) && matches!(at.word(1), Some(Word::Weekday(_)));
            return Ok(at.is(0, Word::Every).then_some(1));
        };
        self.repeats = true;
        self.rate_at = (step.0 >= Unit::Day && step.1 == 1).then(|| at.position(length));
        set(&mut self.tree.step, step, "step").map(|()| Some(length))
    }

    /// "10 times", "up to 7x", and the "once" of "once a week".
    pub(super) fn count(&mut self, at: &Cursor<'_, 'z>) -> Taken {
        let start = usize::from(matches!(at.word(0), Some(Word::For | Word::Until)));
        let (count, end) = match (at.number(start), at.word(start), at.word(start + 1)) {
            (_, Some(Word::Occasions(count)), _) => (count, start + 1),
            (Some(count), _, Some(Word::Times | Word::Time)) => (count.int(), start + 2),
            _ => return Ok(None),
        };
        let is_link = |&it: &usize| {
            matches!(at.word(it), Some(Word::Article | Word::In | Word::On | Word::The))
        };
        let next = end + (end..).take_while(is_link).count();
        let opens_step = matches!(at.word(next), Some(Word::Every | Word::Each(..)));
        let is_rate = at.unit(next).is_some()
            || opens_step && self.tree.step.is_none()
            || start == 0 && self.rate_at == Some(at.position(0));
        match (is_rate, count, at.unit(next)) {
            (false, ..) => set(&mut self.tree.count, count, "count").map(|()| Some(end)),
            (_, 1, None) => Ok(Some(next)),
            (_, 1, Some(step)) => {
                self.repeats = true;
                set(&mut self.tree.step, step, "step").map(|()| Some(next + 1))
            }
            _ => Err(conflict("say on which days or at which times it occurs")),
        }
    }

    /// "for 2 hours", 2時間 with its "for" behind it.
    pub(super) fn length(&mut self, at: &Cursor<'_, 'z>) -> Taken {
        let start = at.past(0, Word::For);
        let may_close = at.allows(Switch::Postpositions) && at.number(0).is_some();
        if start == 0 && !may_close {
            return Ok(None);
        }
        // The 2025年 after a comma is no further amount.
        let is_end = |&it: &usize| at.mark(it) == b',' && at.digits(it + 1, 4).is_some();
        let end = (0..at.left()).find(is_end).unwrap_or(at.left());
        let marked = match (at.small(start), at.word(start + 1)) {
            (Some(count), Some(Word::Marker(unit)))
                if unit == Unit::Minute || unit == Unit::Day && start > 0 =>
            {
                Some((Shift::of(count.into(), unit)?, unit, 2))
            }
            _ => None,
        };
        let Some((shift, _, length)) =
            marked.or_else(|| amount::shift(&at.ending_at(end).starting_at(start), 1).ok()?)
        else {
            return Ok(None);
        };
        let end = if start == 0 { at.past(length, Word::For) } else { start + length };
        let is_length = end > length && shift.is_forward() && self.tree.lengths.len() < 2;
        self.tree.lengths.extend(is_length.then_some(shift));
        Ok(is_length.then_some(end))
    }
}
