//! A repeat's tree, and what its rules share while they build it.

use crate::arithmetic::Shift;
use crate::civil::Unit;
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::lex::Kind;
use crate::locale::{Daypart, Word};
use crate::syntax::cursor::Cursor;
use crate::syntax::tree::{Node, Period, Point};

/// One or several days of the week.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Days {
    /// Monday is 1.
    Weekday(i32),
    Workdays,
    Weekend,
}

/// What the words of a repeat say.
#[derive(Default)]
pub(crate) struct Repeat<'z> {
    /// So many of a unit.
    pub step: Option<(Unit, i32)>,
    /// The month or the year of "the first Friday of the month".
    pub frame: Option<Unit>,
    /// Each with which one of its month it is, or 0 for all.
    pub weekdays: Vec<(i32, Days)>,
    /// -1 is the last.
    pub days: Vec<i32>,
    /// Whether the word "day" follows those, as in "the 100th day".
    pub counts_days: bool,
    /// "the 30th or the last day".
    pub clamps: bool,
    pub weeks: Vec<i32>,
    pub months: Vec<i32>,
    /// A month and a day in digits.
    pub date: Option<Point<'z>>,
    pub times: Vec<Point<'z>>,
    /// The part of the day of the times that name none.
    pub part: Option<Node<Daypart>>,
    /// "from 9 to 5".
    pub hours: Option<Period<'z>>,
    /// "for 2 hours" and "for 3 weeks". The step decides which is an occurrence's and which the whole's.
    pub lengths: Vec<Shift>,
    pub start: Option<Point<'z>>,
    pub until: Option<Point<'z>>,
    pub count: Option<i32>,
    pub skipped_dates: Vec<Period<'z>>,
    pub skipped_days: Vec<Days>,
    pub skipped_months: Vec<i32>,
}

/// The kind of the last item of a list, which a bare number after it is too.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Listed {
    #[default]
    Nothing,
    Weekday,
    Day,
    Week,
    Month,
    Time,
}

#[derive(Default)]
pub(super) struct Parser<'z> {
    pub tree: Repeat<'z>,
    /// The ordinals that wait for their noun: "first and third".
    pub ordinals: Vec<i32>,
    /// The kinds of the lists so far.
    pub lists: Vec<Listed>,
    /// Whether an "and" or a comma stands after the last item of a list.
    pub is_linked: bool,
    /// The byte after a step of one day or longer unit, where a count would be a rate: 毎日2回.
    pub rate_at: Option<usize>,
    /// Whether an "every" without a step stands before a weekday.
    pub has_each_weekday: bool,
    /// Whether a word has said that the time recurs.
    pub repeats: bool,
    /// Whether the step is shorter than a day, so that a start and an end may have a time.
    pub is_short: bool,
}

/// How many tokens a rule has taken, or `None` where it does not apply.
pub(super) type Taken = Result<Option<usize>>;

pub(super) fn conflict(message: &'static str) -> Error {
    Error::new(ErrorKind::Conflict, message)
}

/// Fills a part that may be given once.
pub(super) fn set<T>(place: &mut Option<T>, value: T, what: &str) -> Result<()> {
    place.replace(value).map_or(Ok(()), |_| Err(crate::syntax::item::second(what)))
}

/// The longest stretch of at most so many tokens that `parse` takes, and that cuts no number or date.
pub(super) fn longest<'z, T>(
    at: &Cursor<'_, 'z>,
    most: usize,
    parse: impl Fn(&Cursor<'_, 'z>) -> Option<T>,
) -> Option<(T, usize)> {
    let cuts = |&end: &usize| {
        let is_marked =
            |it| matches!(at.word(it), Some(Word::Marker(Unit::Day | Unit::Month | Unit::Year)));
        !matches!(at.mark(end), 0 | b',') && at.is_joined(end) && at.number(end + 1).is_some()
            || is_marked(end - 1) && is_marked(end + 1) && at.number(end).is_some()
    };
    let mut ends = (1..=most).rev().filter(|it| !cuts(it));
    ends.find_map(|end| Some((parse(&at.starting_at(0).ending_at(end))?, end)))
}

impl<'z> Parser<'z> {
    pub(super) fn last_list(&self) -> Listed {
        self.lists.last().copied().unwrap_or_default()
    }

    /// Every day of a rule has every time, and every month every day. So "Monday at 9 and Friday at
    /// 5" is two rules, and so is "March 1 and June 15".
    pub(super) fn list(&mut self, kind: Listed) -> Result<()> {
        self.is_linked = false;
        if self.last_list() == kind {
            return Ok(());
        }
        let is_day = |it: &Listed| matches!(it, Listed::Weekday | Listed::Day);
        let since = self.lists.iter().position(|it| *it == kind).map(|it| &self.lists[it..]);
        let is_second_rule = since.is_some_and(|between| match kind {
            Listed::Month | Listed::Time => between.iter().any(is_day),
            _ => between.iter().any(|it| matches!(it, Listed::Month | Listed::Time)),
        });
        self.lists.push(kind);
        match is_second_rule {
            true => Err(conflict("days with times or months of their own need a schedule each")),
            false => Ok(()),
        }
    }

    pub(super) fn small_word(&mut self, at: &Cursor<'_, 'z>) -> Taken {
        use Word::*;
        self.is_linked |= at.is(0, And) || matches!(at.mark(0), b',' | b'/' | b'&');
        let is_small = match at.kind(0) {
            Kind::Word(At | On | The | Of | In | And | About | Article) => !at.is_end(1),
            Kind::Mark(b',') => !at.is_first(),
            Kind::Mark(b'/' | b'&') => matches!(at.word(1), Some(Weekday(_) | Weekdays(_))),
            Kind::Mark(b'.' | b'!') => at.is_end(1),
            _ => false,
        };
        // 毎週月曜日に.
        let is_particle = matches!(at.word(0), Some(At | On | In)) && at.reading.is_localized;
        Ok((is_small || is_particle).then_some(1))
    }
}
