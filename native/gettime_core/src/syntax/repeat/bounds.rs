//! From when, until when and except when: "starting Monday", "until June", "except on Sundays".

use super::parser::{Listed, Parser, Taken, longest, set};
use super::{days, times};
use crate::civil::Unit;
use crate::lex::Kind;
use crate::locale::{Switch, Word};
use crate::syntax::cursor::Cursor;
use crate::syntax::period::period;
use crate::syntax::phrase::phrase;
use crate::syntax::tree::{Period, Point};

/// No date with its time has more tokens.
const MAX_TOKENS: usize = 20;

/// The day that stands here, with its time if it `may_have_time`.
fn day<'z>(at: &Cursor<'_, 'z>, may_have_time: bool) -> Option<(Point<'z>, usize)> {
    use Word::*;
    let is_other = |&ahead: &usize| match at.kind(ahead) {
        Kind::Word(And | Except | For | Starting | Until | To | Occasions(_) | From) => true,
        Kind::Word(word) => word.repeats(),
        Kind::Number(_) => at.is(ahead + 1, Times),
        Kind::Mark(b',') => at.allows(Switch::Postpositions),
        kind => matches!(kind, Kind::End),
    };
    let is_day = |it: &Point| if it.time.is_given() { may_have_time } else { !it.is_undated() };
    let most = (0..MAX_TOKENS).find(is_other).unwrap_or(MAX_TOKENS);
    longest(at, most, |at| phrase(at).ok()?.whole().ok().filter(is_day))
}

/// Whether the token there could join an exception to the end of its range.
fn opens_range(at: &Cursor, ahead: usize) -> bool {
    let is_joint = matches!(at.kind(ahead), Kind::Word(Word::To | Word::Until) | Kind::Mark(b'-'));
    is_joint && at.previous_mark(ahead) != b','
}

/// The day or the days that an exception names once. "The first Monday of the month" comes again.
fn skipped_period<'z>(at: &Cursor<'_, 'z>) -> Option<(Period<'z>, usize)> {
    let is_once = |it: &Point| {
        let is_stepped = it.weekday.is_some_and(|it| it.value.step.is_some())
            || it.stepped_unit() >= Some(Unit::Day);
        let is_dated = it.has_year() || it.has_month() && it.has_day_of_month();
        it.picks.is_empty() && (is_dated || is_stepped || it.days_from_today().is_some())
    };
    let single = day(at, false).filter(|it| is_once(&it.0));
    if let Some((point, length)) = single.filter(|it| !opens_range(at, it.1)) {
        return Some((Period::Named(point), length));
    }
    // After "until" could come the end of the schedule.
    let is_end = |&it: &usize| {
        at.is_end(it) || matches!(at.word(it), Some(Word::And | Word::Until | Word::At))
    };
    let most = (0..2 * MAX_TOKENS).find(is_end)?;
    (0..most).any(|it| opens_range(at, it)).then_some(())?;
    longest(at, most, |at| period(at).ok()?.whole().ok().filter(has_two_dates))
}

fn has_two_dates(period: &Period) -> bool {
    match period {
        Period::Range(range) => {
            range.ends.iter().all(|it| it.has_day_of_month() && !it.time.is_given())
                && range.ends.iter().any(Point::has_month)
        }
        Period::AnyOf(trees) => trees.iter().any(has_two_dates),
        Period::FirstOf(trees) => has_two_dates(&trees[0]),
        _ => false,
    }
}

fn past_small_words(at: &Cursor, ahead: usize) -> usize {
    use Word::*;
    let is_small = |&it: &usize| {
        matches!(at.kind(it), Kind::Word(And | On | In | At | For) | Kind::Mark(b','))
            || at.is(it, The) && at.number(it + 1).is_none()
    };
    ahead + (ahead..).take_while(is_small).count()
}

impl<'z> Parser<'z> {
    pub(super) fn bound(&mut self, at: &Cursor<'_, 'z>) -> Taken {
        use Word::*;
        let rest = &at.skip(1);
        match at.kind(0) {
            Kind::Word(From | FromOrAfter | Between) if days::range(rest).is_some() => Ok(Some(1)),
            Kind::Word(From | FromOrAfter | Between) if times::hours(at).is_some() => Ok(None),
            Kind::Word(From | FromOrAfter | Starting | Edge(false)) if !at.is(1, Of) => {
                self.start(at)
            }
            Kind::Word(Until | To) | Kind::Mark(b'-')
                if at.mark(0) == 0 || self.tree.start.is_some() =>
            {
                let Some((point, length)) = day(rest, self.is_short) else { return Ok(None) };
                set(&mut self.tree.until, point, "end").map(|()| Some(1 + length))
            }
            Kind::Word(Except) => Ok(Some(1 + self.exceptions(rest)).filter(|&it| it > 1)),
            _ if at.allows(Switch::Postpositions) => self.postposed(at),
            _ => Ok(None),
        }
    }

    /// Before the rule has its times, a time after a day is one of those.
    fn start_may_have_time(&self) -> bool {
        self.is_short || self.tree.times.len() > 1
    }

    fn start(&mut self, at: &Cursor<'_, 'z>) -> Taken {
        use Word::*;
        let opening = 1 + usize::from(matches!(at.word(1), Some(From | FromOrAfter)));
        let Some((point, length)) = day(&at.skip(opening), self.start_may_have_time()) else {
            // "starting at 9" names the time of each day.
            return Ok(times::time(&at.skip(opening)).map(|_| opening));
        };
        // 从5月1日起 has its word on both sides.
        let is_closed = at.allows(Switch::Postpositions)
            && matches!(at.word(opening + length), Some(From | FromOrAfter | Starting | For))
            && at.number(opening + length + 1).is_none();
        set(&mut self.tree.start, point, "start")
            .map(|()| Some(opening + length + usize::from(is_closed)))
    }

    /// 6月30日まで, and 日曜日を除く.
    fn postposed(&mut self, at: &Cursor<'_, 'z>) -> Taken {
        use Word::*;
        if days::range(at).is_some()
            || matches!(at.kind(0), Kind::Mark(_) | Kind::Word(At | On)) && !self.is_short
        {
            return Ok(None);
        }
        if let Some((point, length)) =
            day(at, self.start_may_have_time()).filter(|_| times::hours(at).is_none())
        {
            match at.word(length).filter(|_| at.previous_mark(length) == 0) {
                Some(word @ (From | FromOrAfter | Starting | For))
                    if word != For || point.has_month() =>
                {
                    return set(&mut self.tree.start, point, "start").map(|()| Some(length + 1));
                }
                Some(Until) if self.is_short || !point.time.is_given() => {
                    return set(&mut self.tree.until, point, "end").map(|()| Some(length + 1));
                }
                _ => {}
            }
        }
        // A list after a step could be the rule's own days, so the exceptions need a comma before them.
        let goes_on = match self.last_list() {
            Listed::Day => {
                at.small(0).is_some()
                    && days::month(at).is_none()
                    && !matches!(at.word(1), Some(Month(_)))
            }
            Listed::Weekday => days::named(at, 0).is_some(),
            _ => false,
        };
        let is_set_off = at.is_first() || at.previous_mark(0) == b',' && !goes_on;
        let mut trial = Parser::default();
        let has_except = is_set_off && (0..at.left()).any(|it| at.is(it, Except));
        let length = if has_except { trial.exceptions(at) } else { 0 };
        Ok((length > 0 && at.is(length, Except)).then(|| self.exceptions(at) + 1))
    }

    /// Takes a list of weekdays, months and dates, and returns how many tokens it has.
    fn exceptions(&mut self, at: &Cursor<'_, 'z>) -> usize {
        let mut end = 0;
        loop {
            let start = past_small_words(at, end);
            let item = &at.skip(start);
            let is_listed =
                end == 0 || (end..start).any(|it| at.is(it, Word::And) || at.mark(it) == b',');
            let date = skipped_period(item);
            let days = days::range(item).or(days::named(item, 0).map(|it| (vec![it], 1)));
            end = match (date, days, days::month(item)) {
                _ if !is_listed && at.previous_mark(end) != b',' => return end,
                (Some((period, length)), ..) => {
                    self.tree.skipped_dates.push(period);
                    start + length
                }
                (_, Some((days, length)), _) => {
                    self.tree.skipped_days.extend(days);
                    start + length
                }
                (.., Some((month, length))) if !opens_range(item, length) => {
                    self.tree.skipped_months.push(month);
                    start + length
                }
                _ => return end,
            };
        }
    }
}
