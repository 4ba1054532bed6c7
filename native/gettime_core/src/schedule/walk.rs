//! Steps through a rule on its wall clock. A step looks at no more than a month, or one day's times.

use super::days::{Days, ones};
use super::rule::{By, Frequency, Rule};
use super::stamp::{DAY, END_OF_TIME, Stamp};
use super::times::Times;
use crate::civil::{Date, days_in_month};
use crate::error::{Error, Kind, Result};
use crate::zone::OFFSET_BOUND;

/// After so many days the calendar repeats itself.
const CYCLE_DAYS: i64 = 146_097;
/// Checking whether a rule can occur at all is expensive, so it waits for so many steps in vain.
const MISSES_BEFORE_DOUBT: u32 = 64;

/// A time before which nothing occurs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Step {
    pub time: i64,
    /// False if something occurs at that time, which then goes first among equals.
    pub is_empty: bool,
}

/// How far the counting of a rule's occurrences has come.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    /// All before this wall time are counted.
    pub wall: i64,
    pub found: i64,
}

pub(super) struct Walk<'r> {
    pub rule: &'r Rule,
    pub tally: Tally,
    start: i64,
    /// No wall time from here on occurs, whatever the count.
    end: i64,
    days: Days<'r>,
    times: Times<'r>,
    /// The first day, the length and the rule's days of the month that was last looked at.
    month: (i64, i64, u32),
    /// Nothing occurs from this wall time up to this step.
    known: (i64, Step),
    /// How many steps in a row have found nothing.
    misses: u32,
    steps: u32,
}

impl Step {
    pub(super) const NEVER: Step = Step { time: 2 * END_OF_TIME, is_empty: true };

    pub(super) fn empty_until(time: i64) -> Step {
        Step { time, is_empty: true }
    }
}

impl<'r> Walk<'r> {
    pub(super) fn new(rule: &'r Rule, start: Stamp) -> Self {
        let wall = start.seconds();
        let end = match rule.until {
            Some(Stamp::Day(day)) => (day + 1) * DAY,
            Some(Stamp::Wall(wall)) => wall + 1,
            Some(Stamp::Utc(instant)) => instant + i64::from(OFFSET_BOUND),
            None => END_OF_TIME,
        };
        Walk {
            rule,
            tally: Tally { wall, found: 0 },
            start: wall,
            end: end.min(END_OF_TIME),
            days: Days::new(rule, start.date()),
            times: Times::new(rule, wall, start.is_day()),
            month: (0, 0, 0),
            known: (wall, Step::empty_until(wall)),
            misses: 0,
            steps: 0,
        }
    }

    /// The first occurrence from a wall time on, or else how far there is none. Beyond its tally, it
    /// may be one that the count leaves out.
    pub(super) fn step(&mut self, from: i64) -> Step {
        let is_counted = self.rule.count.is_some() && !self.is_counting();
        let end = if is_counted { self.end.min(self.tally.wall) } else { self.end };
        let (from, (since, known)) = (from.max(self.start), self.known);
        if from >= end {
            return Step::NEVER;
        }
        if !(since..known.time + i64::from(!known.is_empty)).contains(&from) {
            let goes_on = known.is_empty && from == known.time;
            self.misses = if goes_on { self.misses + 1 } else { 0 };
            let since = if goes_on { since } else { from };
            let step = if self.is_hopeless(from - since) { None } else { self.unbounded(from) };
            self.known = (since, step.unwrap_or(Step::NEVER));
        }
        Some(self.known.1).filter(|it| it.time < end).unwrap_or(Step::NEVER)
    }

    /// The same, taking as many steps as it needs within a limit on its work.
    pub(super) fn first_from(&mut self, from: i64, limit: u32) -> Result<Option<i64>> {
        let mut step = self.step(from);
        while step.is_empty && step != Step::NEVER {
            self.check_work(limit)?;
            step = self.step(step.time);
        }
        Ok((!step.is_empty).then_some(step.time))
    }

    /// Whether a rule that has not occurred for so many seconds never will.
    fn is_hopeless(&self, quiet: i64) -> bool {
        quiet / DAY > CYCLE_DAYS * self.rule.interval + 366
            || self.misses == MISSES_BEFORE_DOUBT && !self.can_meet_its_times()
    }

    fn unbounded(&mut self, from: i64) -> Option<Step> {
        let (today, least) = (from.div_euclid(DAY), from.rem_euclid(DAY));
        if !(self.month.0..self.month.0 + self.month.1).contains(&today) {
            let first = Date { day: 1, ..Date::from_days(today).ok()? };
            let length = days_in_month(first.year, first.month).into();
            self.month = (first.days(), length, self.days.of_month(first));
            self.steps = self.steps.saturating_add(self.days.work_per_month());
        }
        let (first, length, days) = self.month;
        let left = days >> (today - first);
        if left == 0 {
            return Some(Step::empty_until((first + length) * DAY));
        }
        let day = today + i64::from(left.trailing_zeros());
        let least = if day == today { least } else { 0 };
        self.steps = self.steps.saturating_add(if self.picks_days() { 3 } else { 1 });
        let found = |day: i64, time: i64| Step { time: day * DAY + time, is_empty: false };
        if !self.picks_days() {
            let time = self.times.first(day, least, self.rule.interval);
            return Some(time.map_or_else(
                || Step::empty_until(self.next_period(day + 1)),
                |it| found(day, it),
            ));
        }
        // The rest of the month is in the same period, unless that is a week or a day.
        let (left, next) = match self.rule.frequency >= Frequency::Monthly {
            true => (left, first + length),
            false => (1 << (day - today), day + 1),
        };
        let place = self.days.place_in_period(Date::from_days(day).ok()?, days);
        Some(match self.times.first_picked(place, least, left.count_ones().into()) {
            Some((later, time)) => found(today + ones(left.into()).nth(later as usize)?, time),
            None => Step::empty_until(next * DAY),
        })
    }

    /// Whether BYSETPOS picks among the days and times of a day or a longer period.
    fn picks_days(&self) -> bool {
        self.rule.frequency >= Frequency::Daily && !self.rule.by(By::SetPos).is_empty()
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
        let Some(unit) = self.rule.short_unit() else {
            let is_daily_pick = self.picks_days() && self.rule.frequency == Frequency::Daily;
            return self.times.per_day() > 0
                && (!is_daily_pick || self.times.first_picked((0, 1), 0, 1).is_some());
        };
        let (mut divisor, mut rest) = (7 * DAY / unit, self.rule.interval);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        (0..7).any(|day| self.days.has_weekday(day) && self.times.first(day, 0, divisor).is_some())
    }

    /// Whether it has a COUNT that the tally has not reached.
    pub(super) fn is_counting(&self) -> bool {
        self.rule.count.is_some_and(|it| self.tally.found < it.into()) && self.tally.wall < self.end
    }

    /// Counts a little further: the rest of a month where its days are alike, or else of a day.
    pub(super) fn count_on(&mut self) {
        let Tally { wall, found } = self.tally;
        let (step, left) = (self.step(wall), i64::from(self.rule.count.unwrap_or(0)) - found);
        if step.is_empty {
            self.tally.wall = step.time;
            return;
        }
        let day = step.time.div_euclid(DAY);
        let (taken, last) = self.times.take(step.time.rem_euclid(DAY), left);
        self.tally = Tally { wall: day * DAY + last + 1, found: found + taken };
        let (first, length, days) = self.month;
        if self.times.are_daily() && (first..first + length).contains(&day) {
            let rest = i64::from((days >> (day - first)).count_ones() - 1) * self.times.per_day();
            if taken + rest < left {
                self.tally = Tally { wall: (first + length) * DAY, found: found + taken + rest };
            }
        }
    }

    /// How many steps it has taken. Each is some tens of nanoseconds.
    pub(super) fn work(&self) -> u32 {
        self.steps.saturating_add(self.times.leaps.get())
    }

    pub(super) fn check_work(&self, limit: u32) -> Result<()> {
        if self.work() <= limit {
            return Ok(());
        }
        let remedy = "lower its count, or end it at a date";
        let message = format!(
            "a schedule may take at most {limit} steps to find its start and its end; {remedy}"
        );
        Err(Error::new(Kind::TooLong, message))
    }
}
