//! At which times: "at 9 and 5", "in the morning", "from 9 to 5".

use super::days;
use super::parser::{Listed, Parser, Taken, longest, set};
use crate::civil::{Time, Unit};
use crate::lex::Kind;
use crate::locale::{Switch, Word};
use crate::syntax::cursor::Cursor;
use crate::syntax::period::period;
use crate::syntax::phrase::phrase;
use crate::syntax::tree::{Clock, Hour, Node, Period, Point};

/// No range of two times has more tokens.
const MAX_TOKENS: usize = 16;

/// How many tokens from here on could be in a time or a range of times.
fn extent(at: &Cursor) -> usize {
    use Word::*;
    let is_other = |&ahead: &usize| match at.kind(ahead) {
        Kind::Word(Month(_) | Except | For | Starting | Occasions(_) | Step(_) | Day(_) | Or) => {
            true
        }
        // "um 9 und 17 Uhr" are two times, and "a las 9 y 20" is one.
        Kind::Word(And) if !at.is(0, Between) => {
            let is_hour = |it: i32| it < 24 && (it % 5 != 0 || at.opens_clock(ahead + 1));
            !at.follows_at() && !at.is(0, At)
                || at.small(ahead + 1).is_some_and(is_hour) && !at.counts_units(ahead + 1)
        }
        Kind::Word(word) => word.repeats() || days::named(at, ahead).is_some(),
        Kind::Number(_) => {
            let is_date = |it| matches!(it, Marker(unit) if unit >= self::Unit::Day);
            at.word(ahead + 1)
                .is_some_and(|it| matches!(it, Month(_) | Times | Suffix) || is_date(it))
                || at.skip(ahead).ordinal(0).is_some()
                    && at.skip(ahead).previous().number().is_none()
                    && at.previous_mark(ahead) == 0
        }
        kind => matches!(kind, Kind::End | Kind::Mark(b',')),
    };
    (0..MAX_TOKENS).find(is_other).unwrap_or(MAX_TOKENS)
}

/// The range of two times that stands here.
pub(super) fn hours<'z>(at: &Cursor<'_, 'z>) -> Option<(Period<'z>, usize)> {
    let most = extent(at);
    let is_joint = |it| match at.kind(it) {
        Kind::Word(Word::To | Word::Until) | Kind::Mark(b'-' | b'~') => true,
        kind => {
            matches!(kind.word(), Some(Word::And | Word::From | Word::FromOrAfter))
                && (at.is(0, Word::Between) || at.allows(Switch::Postpositions))
        }
    };
    (1..most).any(is_joint).then_some(())?;
    longest(at, most, |at| period(at).ok()?.whole().ok().filter(Period::has_only_times))
}

/// The time of day that stands here.
pub(super) fn time<'z>(at: &Cursor<'_, 'z>) -> Option<(Point<'z>, usize)> {
    let is_time = |it: &Point| it.is_undated() && it.time.is_given() && it.time.is_end.is_none();
    let most = extent(at);
    let says_time = |it| at.number(it).is_some() || matches!(at.word(it), Some(Word::Daypart(_)));
    (0..most.min(4)).any(says_time).then_some(())?;
    longest(at, most, |at| phrase(at).ok()?.whole().ok().filter(is_time))
}

impl<'z> Parser<'z> {
    pub(super) fn time(&mut self, at: &Cursor<'_, 'z>) -> Taken {
        if let Some(Word::Dayparts(value)) = at.word(0) {
            self.repeats = true;
            let part = Node { value, span: at.span(1) };
            return set(&mut self.tree.part, part, "part of the day").map(|()| Some(1));
        }
        let single = time(at);
        // "ten to six" is one time.
        let range = hours(at).filter(|it| single.as_ref().is_none_or(|single| single.1 < it.1));
        if let Some((hours, length)) = range {
            set(&mut self.tree.hours, hours, "range of times")?;
            return self.list(Listed::Time).map(|()| Some(length));
        }
        let Some((mut point, length)) = single.or_else(|| self.listed_hour(at)) else {
            return Ok(None);
        };
        // The "a" of "de 9:00 a 17:00" is "to", and not a second "at".
        if self.last_list() == Listed::Time && !self.is_linked {
            return Ok(None);
        }
        // The Russian "в первую и третью пятницу" opens with no hour.
        if at.spelled(length - 1).is_some()
            && at.is(length, Word::And)
            && at.ordinal(length + 1).is_some()
        {
            return Ok(None);
        }
        self.share_half_of_day(&mut point);
        self.tree.times.push(point);
        self.list(Listed::Time).map(|()| Some(length))
    }

    /// The 5 of "at 9 and 5", which is said as the time before it is.
    fn listed_hour(&self, at: &Cursor) -> Option<(Point<'z>, usize)> {
        let hour = at.small(0).filter(|it| *it < 24 && self.is_linked && extent(at) > 0)?;
        let mut point =
            self.tree.times.last().filter(|_| self.last_list() == Listed::Time)?.clone();
        let value =
            Clock { time: Time { hour, ..Time::MIDNIGHT }, unit: Unit::Hour, hour: Hour::Plain };
        (point.time.clock, point.time.modifier) =
            (Some(Node { value, span: at.span(1) }), Default::default());
        point.time.leans_to_afternoon = at.allows(Switch::AfternoonHours);
        Some((point, 1))
    }

    /// "at 8 and 10pm" are both in the evening, and the 5:30 of "at 9 and 5:30" is in the afternoon.
    fn share_half_of_day(&mut self, next: &mut Point) {
        let Some(last) = self.tree.times.last_mut() else { return };
        next.time.leans_to_afternoon |= last.time.leans_to_afternoon;
        let (Some(first), Some(second)) = (last.time.clock, next.time.clock) else { return };
        let is_open = first.value.hour == Hour::Plain && last.time.part.is_none();
        let is_later = first.value.time.hour + 12 < second.value.time.hour;
        if is_open
            && is_later
            && second.value.hour == Hour::Meridiem
            && !last.time.is_presumed_afternoon()
        {
            last.time.flip();
        }
    }
}
