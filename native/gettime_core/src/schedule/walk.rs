//! Steps through a rule on its wall clock. A step looks at no more than a month, or one day's times.

use super::days::Days;
use super::rule::{By, Frequency, Rule};
use super::stamp::{DAY, END_OF_TIME, Stamp};
use super::times::Times;
use crate::civil::{Date, days_in_month};

/// After so many days the calendar repeats itself.
const CYCLE_DAYS: i64 = 146_097;

/// A time before which nothing occurs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Step {
    pub time: i64,
    /// False if something occurs at that time, which then goes first among equals.
    pub is_empty: bool,
}

/// How far the search for a rule's end has come.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Tally {
    pub wall: i64,
    pub found: i32,
}

pub(super) struct Walk<'r> {
    rule: &'r Rule,
    start: i64,
    /// No wall time from here on occurs.
    end: i64,
    days: Days<'r>,
    times: Times<'r>,
    /// The first day, the length and the rule's days of the month that was last looked at.
    month: (i64, i64, u32),
}

impl Tally {
    /// Before any step.
    pub const START: Tally = Tally { wall: i64::MIN, found: 0 };
}

impl Step {
    pub(super) const NEVER: Step = Step { time: 2 * END_OF_TIME, is_empty: true };

    pub(super) fn empty_until(time: i64) -> Step {
        Step { time, is_empty: true }
    }
}

impl<'r> Walk<'r> {
    pub(super) fn new(rule: &'r Rule, start: Stamp, end: i64) -> Self {
        let (wall, is_all_day) = (start.seconds(), matches!(start, Stamp::Day(_)));
        let date = Date::from_days(wall.div_euclid(DAY)).unwrap_or(Date::EPOCH);
        let (days, times) = (Days::new(rule, date), Times::new(rule, wall, is_all_day));
        Walk { rule, start: wall, end: end.min(END_OF_TIME), days, times, month: (0, 0, 0) }
    }

    /// The first occurrence from a wall time on, or else how far there is none.
    pub(super) fn step(&mut self, from: i64) -> Step {
        let step = self.unbounded(from.max(self.start)).filter(|it| it.time < self.end);
        step.unwrap_or(Step::NEVER)
    }

    fn unbounded(&mut self, from: i64) -> Option<Step> {
        let (today, least) = (from.div_euclid(DAY), from.rem_euclid(DAY));
        if !(self.month.0..self.month.0 + self.month.1).contains(&today) {
            let first = Date { day: 1, ..Date::from_days(today).ok()? };
            self.month = (
                first.days(),
                days_in_month(first.year, first.month).into(),
                self.days.of_month(first),
            );
        }
        let (first, length, days) = self.month;
        let left = days >> (today - first);
        if left == 0 {
            return Some(Step::empty_until((first + length) * DAY));
        }
        let day = today + i64::from(left.trailing_zeros());
        let least = if day == today { least } else { 0 };
        let time = match self.rule.frequency >= Frequency::Daily
            && !self.rule.by(By::SetPos).is_empty()
        {
            true => self
                .times
                .first_picked(self.days.place_in_period(Date::from_days(day).ok()?, days), least),
            false => self.times.first(day, least, self.rule.interval),
        };
        Some(match time {
            Some(time) => Step { time: day * DAY + time, is_empty: false },
            None => Step::empty_until(self.next_period(day + 1)),
        })
    }

    /// The start of the first period that counts, from a day on.
    fn next_period(&self, day: i64) -> i64 {
        let lag = |unit: i64| {
            unit * (self.start.div_euclid(unit) - day * DAY / unit).rem_euclid(self.rule.interval)
        };
        day * DAY + self.rule.short_unit().map_or(0, lag)
    }

    /// Whether its steps ever meet one of its weekdays and times. Every 2 seconds from :00 is never :01.
    fn can_meet_its_times(&self) -> bool {
        let Some(unit) = self.rule.short_unit() else { return true };
        let (mut divisor, mut rest) = (7 * DAY / unit, self.rule.interval);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        (0..7).any(|day| self.days.has_weekday(day) && self.times.first(day, 0, divisor).is_some())
    }

    /// Takes one step towards the wall time from which the rule no longer occurs, and returns that
    /// once it is known.
    pub(super) fn seek_end(&mut self, tally: &mut Tally) -> Option<i64> {
        let cycle = (CYCLE_DAYS * DAY).saturating_mul(self.rule.interval + 1);
        if tally.wall <= self.start && !self.can_meet_its_times()
            || tally.found == 0 && tally.wall.saturating_sub(cycle) > self.start
        {
            return Some(self.start);
        }
        let step = self.step(tally.wall);
        if step == Step::NEVER {
            return Some(if tally.found == 0 { self.start } else { self.end });
        }
        *tally = Tally {
            wall: step.time + i64::from(!step.is_empty),
            found: tally.found + i32::from(!step.is_empty),
        };
        (tally.found >= self.rule.count.unwrap_or(1))
            .then(|| self.rule.count.map_or(self.end, |_| tally.wall))
    }
}
