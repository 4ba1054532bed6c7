//! On which days: "Monday to Friday", "the first and third Friday", "the 15th", "in March".

use super::parser::{Days, Listed, Parser, Taken, longest, set};
use crate::civil::Unit;
use crate::lex::Kind;
use crate::locale::{Class, Switch, Word};
use crate::syntax::cursor::Cursor;
use crate::syntax::phrase::phrase;
use crate::syntax::pick;

pub(super) fn named(at: &Cursor, ahead: usize) -> Option<Days> {
    match at.word(ahead)? {
        Word::Weekday(day) | Word::Weekdays(day) => Some(Days::Weekday(day)),
        Word::Workday | Word::Workweek => Some(Days::Workdays),
        Word::Weekend | Word::Weekends => Some(Days::Weekend),
        _ => None,
    }
}

/// The weekdays of "Friday to Monday", and how many tokens they take.
pub(super) fn range(at: &Cursor) -> Option<(Vec<Days>, usize)> {
    let is_postposed = at.allows(Switch::Postpositions);
    let is_joint =
        matches!(at.kind(1), Kind::Word(Word::To | Word::Until) | Kind::Mark(b'-' | b'~'))
            || is_postposed && matches!(at.word(1), Some(Word::From | Word::FromOrAfter));
    let (Days::Weekday(first), Days::Weekday(last)) = (named(at, 0)?, named(at, 2)?) else {
        return None;
    };
    // In "Mondays until Friday the 5th" the second is the end.
    let is_dated = matches!(at.word(3), Some(Word::Month(_) | Word::The));
    let days = (0..=(last - first).rem_euclid(7)).map(|it| Days::Weekday((first - 1 + it) % 7 + 1));
    let length = if is_postposed { at.past(3, Word::Until) } else { 3 };
    (is_joint && !is_dated).then(|| (days.collect(), length))
}

/// A month by its name or its marked number.
pub(super) fn month(at: &Cursor) -> Option<(i32, usize)> {
    match (at.word(0), at.small(0), at.word(1)) {
        (Some(Word::Month(month)), ..) => Some((month, 1)),
        (_, Some(month), Some(Word::Marker(Unit::Month))) => Some((month, 2)),
        _ => None,
    }
}

/// "2nd", "last", "second to last", "end".
fn ordinal(at: &Cursor) -> Option<(i32, usize)> {
    let from_last = at.ordinal(0).filter(|it| at.is(it.1, Word::To)).and_then(|(nth, length)| {
        let last = at.past(length + 1, Word::The);
        at.is(last, Word::Step(-1)).then_some((-nth, last + 1))
    });
    match at.word(0) {
        Some(Word::Step(-1)) if at.is(1, Word::Step(-1)) => Some((-2, 2)),
        Some(Word::Step(step @ ..0)) => Some((step, 1)),
        Some(Word::Edge(is_end)) => Some((if is_end { -1 } else { 1 }, 1)),
        _ => from_last.or(pick::from_last(at)).or(at.ordinal(0)),
    }
}

impl<'z> Parser<'z> {
    pub(super) fn days(&mut self, at: &Cursor<'_, 'z>) -> Taken {
        if let Some(days) = named(at, 0) {
            return self.weekdays(at, days);
        }
        if let Some((month, length)) = month(at) {
            self.tree.days.append(&mut self.ordinals);
            self.tree.months.push(month);
            return self.list(Listed::Month).map(|()| Some(length));
        }
        if let Some((nth, length)) = ordinal(at) {
            self.ordinals.push(nth);
            let rest = &at.skip(length);
            let waits = named(rest, 0).is_some() || ordinal(&rest.skip(1)).is_some();
            return if waits {
                Ok(Some(length))
            } else {
                self.list(Listed::Day).map(|()| Some(length))
            };
        }
        if at.number(0).is_some() {
            return self.number(at);
        }
        let last = at.past(at.past(1, Word::On), Word::The);
        let last = if at.is(last, Word::At) || at.is(last, Word::In) { last + 1 } else { last };
        match at.word(0) {
            Some(Word::Or)
                if at.is(last, Word::Step(-1)) && at.unit(last + 1) == Some((Unit::Day, 1)) =>
            {
                self.tree.clamps = true;
                return Ok(Some(last + 2));
            }
            Some(Word::Unit(Unit::Day, 1) | Word::Marker(Unit::Day))
                if !self.ordinals.is_empty() =>
            {
                self.tree.days.append(&mut self.ordinals);
                self.tree.counts_days = true;
            }
            Some(Word::Unit(Unit::Day, 1)) if at.small(1).is_some() => self.list(Listed::Day)?,
            Some(Word::Unit(Unit::Week, 1)) if at.small(1).is_some() => self.list(Listed::Week)?,
            // The French "a" is also a year's symbol.
            Some(Word::Unit(unit @ (Unit::Month | Unit::Year), 1)) if at.source(0).len() > 1 => {
                self.tree.days.append(&mut self.ordinals);
                set(&mut self.tree.frame, unit, "month or year")?;
            }
            _ => return Ok(None),
        }
        Ok(Some(1))
    }

    fn weekdays(&mut self, at: &Cursor, days: Days) -> Taken {
        // The first word of the Portuguese "quarta sexta-feira" is an ordinal.
        if at.reading.is_localized && named(at, 1).is_some() && !at.is_joined(1) {
            return Ok(None);
        }
        // The "a" of "de lunes a viernes" must be taken as "to".
        let is_apart = self.last_list() == Listed::Weekday && !self.is_linked && !at.is_joined(0);
        if at.reading.is_localized && is_apart {
            return Ok(None);
        }
        let is_plural = at.is_in(0, Class::Plural) || at.word(0).is_some_and(Word::repeats);
        let (days, length) = range(at).unwrap_or((vec![days], 1));
        self.repeats |= is_plural || length > 1;
        // In "the first Monday and Friday" both are the first.
        let carried = self.tree.weekdays.last().filter(|_| self.last_list() == Listed::Weekday);
        if self.ordinals.is_empty() {
            self.ordinals.push(carried.filter(|_| !is_plural).map_or(0, |it| it.0));
        }
        for nth in self.ordinals.drain(..) {
            self.tree.weekdays.extend(days.iter().map(|&it| (nth, it)));
        }
        self.list(Listed::Weekday).map(|()| Some(length))
    }

    /// A number that is no time: "the 15", 15日, "week 12 and 14", "4/15".
    fn number(&mut self, at: &Cursor<'_, 'z>) -> Taken {
        if at.joined_digits(1, b"/.-").is_some() {
            let is_date = |at: &Cursor<'_, 'z>| {
                let point = phrase(at).ok()?.whole().ok()?;
                (point.has_month() && !point.has_year() && !point.time.is_given()).then_some(point)
            };
            let Some((point, length)) = longest(at, 4, is_date) else { return Ok(None) };
            return set(&mut self.tree.date, point, "date").map(|()| Some(length));
        }
        let Some(number) = at.small(0) else { return Ok(None) };
        let is_marked = at.is(1, Word::Marker(Unit::Day));
        let is_day = is_marked
            || at.is(1, Word::Of)
            || matches!(at.previous().word(), Some(Word::The | Word::On))
            || matches!(self.last_list(), Listed::Day | Listed::Month)
            || (1..at.left()).any(|it| month(&at.skip(it)).is_some())
                && self.last_list() == Listed::Nothing;
        if self.last_list() == Listed::Week && !is_marked {
            self.tree.weeks.push(number);
        } else if is_day && (is_marked || !at.counts_units(0)) {
            self.tree.days.append(&mut self.ordinals);
            self.tree.days.push(number);
            self.list(Listed::Day)?;
        } else {
            return Ok(None);
        }
        Ok(Some(1 + usize::from(is_marked)))
    }
}
