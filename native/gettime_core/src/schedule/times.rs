//! The times of day at which a rule occurs, in seconds since midnight.

use super::days::{ones, picked};
use super::rule::{By, Frequency, Rule};
use super::stamp::DAY;
use std::cell::Cell;

const SIXTY: u64 = (1 << 60) - 1;

pub(super) struct Times<'r> {
    rule: &'r Rule,
    start: i64,
    hours: u64,
    minutes: u64,
    seconds: u64,
    /// For BYSETPOS within an hour or less, the seconds that are left in each minute.
    picked: Option<Box<[u64; 60]>>,
    /// The one time of most rules, which spares each step a search.
    only: Option<i64>,
    /// How many leaps its searches have taken.
    pub leaps: Cell<u32>,
}

fn count(bits: u64) -> i64 {
    bits.count_ones().into()
}

/// The indexes that BYSETPOS picks among so many.
fn positions(rule: &Rule, size: i64) -> impl Iterator<Item = i64> {
    picked(rule.by(By::SetPos), 0..size, size)
}

impl<'r> Times<'r> {
    /// A rule that starts on a whole day has no times of its own.
    pub(super) fn new(rule: &'r Rule, start: i64, is_all_day: bool) -> Self {
        let time = start.rem_euclid(DAY);
        let bits = |part, frequency, own: i64, all: u64| {
            let given =
                rule.bits(part).filter(|_| !is_all_day || rule.frequency < Frequency::Daily);
            all & given.unwrap_or(if rule.frequency <= frequency { all } else { 1 << own })
        };
        let mut times = Times {
            rule,
            start,
            hours: bits(By::Hour, Frequency::Hourly, time / 3600, (1 << 24) - 1),
            minutes: bits(By::Minute, Frequency::Minutely, time / 60 % 60, SIXTY),
            seconds: bits(By::Second, Frequency::Secondly, time % 60, SIXTY),
            picked: None,
            only: None,
            leaps: Cell::new(0),
        };
        if rule.frequency < Frequency::Daily && !rule.by(By::SetPos).is_empty() {
            times.picked = Some(Box::new(times.pick_within_period()));
        }
        let is_single =
            [times.hours, times.minutes, times.seconds].iter().all(|it| it.is_power_of_two());
        times.only = (is_single && rule.frequency >= Frequency::Daily).then(|| times.nth(0));
        times
    }

    fn pick_within_period(&self) -> [u64; 60] {
        let times = |size| positions(self.rule, size).map(|index| self.nth(index));
        match self.rule.frequency {
            Frequency::Hourly => {
                times(count(self.minutes) * count(self.seconds)).fold([0; 60], |mut all, time| {
                    all[(time / 60 % 60) as usize] |= 1 << (time % 60);
                    all
                })
            }
            Frequency::Minutely => {
                [times(count(self.seconds)).fold(0, |bits, time| bits | 1 << (time % 60)); 60]
            }
            _ => [positions(self.rule, 1).next().map_or(0, |_| self.seconds); 60],
        }
    }

    /// A day's times in their order, by an index that is below their number.
    fn nth(&self, index: i64) -> i64 {
        let (minutes, seconds) = (count(self.minutes).max(1), count(self.seconds).max(1));
        let nth = |bits, index: i64| ones(bits).nth(index as usize).unwrap_or(0);
        3600 * nth(self.hours, index / seconds / minutes)
            + 60 * nth(self.minutes, index / seconds % minutes)
            + nth(self.seconds, index % seconds)
    }

    /// The first time that BYSETPOS picks from `least` on, on a day with this place in its period or
    /// on one of the next, so many in all. Returns how many days later it is, and the time.
    pub(super) fn first_picked(
        &self,
        (place, days): (i64, i64),
        least: i64,
        ahead: i64,
    ) -> Option<(i64, i64)> {
        let daily = self.per_day();
        let rest =
            place * daily + if least > 0 { self.rank(least) } else { 0 }..(place + ahead) * daily;
        let own = picked(self.rule.by(By::SetPos), rest, days * daily);
        let first = own.inspect(|_| self.leaps.update(|it| it.saturating_add(1))).min()?;
        Some((first / daily - place, self.nth(first % daily)))
    }

    /// How many times its hours, minutes and seconds make.
    pub(super) fn per_day(&self) -> i64 {
        count(self.hours) * count(self.minutes) * count(self.seconds)
    }

    /// How many of those are before a time.
    fn rank(&self, time: i64) -> i64 {
        let parts =
            [(self.hours, time / 3600), (self.minutes, time / 60 % 60), (self.seconds, time % 60)];
        let add = |(rank, is_on_time): (i64, bool), (bits, own): (u64, i64)| {
            let before = if is_on_time { count(bits & ((1 << own) - 1)) } else { 0 };
            (rank * count(bits) + before, is_on_time && bits >> own & 1 == 1)
        };
        parts.into_iter().fold((0, true), add).0
    }

    /// Whether each of the rule's days has all those times.
    pub(super) fn are_daily(&self) -> bool {
        let skips_periods = self.rule.short_unit().is_some() && self.rule.interval > 1;
        !skips_periods && self.rule.by(By::SetPos).is_empty()
    }

    /// Counts up to `most` of a day's times from one of them on. Returns how many, and the last.
    pub(super) fn take(&self, time: i64, most: i64) -> (i64, i64) {
        if self.are_daily() {
            let rank = if self.only.is_some() { 0 } else { self.rank(time) };
            let taken = most.min(self.per_day() - rank);
            return (taken, self.only.unwrap_or_else(|| self.nth(rank + taken - 1)));
        }
        let is_even = [By::Hour, By::Minute, By::Second, By::SetPos]
            .map(|it| self.rule.by(it).len())
            == [0; 4];
        match self.rule.short_unit().filter(|_| is_even).map(|unit| unit * self.rule.interval) {
            Some(step) => {
                let taken = most.min((DAY - 1 - time) / step + 1);
                (taken, time + (taken - 1) * step)
            }
            None => (1, time),
        }
    }

    /// The first time of a day from `least` on, if so many periods lie between two that count.
    #[inline]
    pub(super) fn first(&self, day: i64, least: i64, interval: i64) -> Option<i64> {
        match self.only {
            Some(time) => (time >= least).then_some(time),
            None => self.search(day, least, interval),
        }
    }

    /// Leaps by turns to the next period that counts and to the next minute of the rule.
    fn search(&self, day: i64, mut time: i64, interval: i64) -> Option<i64> {
        let unit = self.rule.short_unit().filter(|_| interval > 1);
        let beats = match unit {
            Some(1) => (0..60).step_by(interval as usize).fold(0, |bits, it| bits | 1 << it),
            _ => SIXTY,
        };
        let ahead = |bits: u64, from: i64| i64::from((bits >> from).trailing_zeros());
        while time < DAY {
            self.leaps.update(|it| it.saturating_add(1));
            let (hour, minute, second) = (time / 3600, time / 60 % 60, time % 60);
            let counted = unit.map_or(time, |unit| {
                let lag = self.start.div_euclid(unit) - (day * DAY + time).div_euclid(unit);
                (time / unit + lag.rem_euclid(interval)) * unit
            });
            time = match (ahead(self.hours, hour), ahead(self.minutes | 1 << 60, minute)) {
                _ if counted > time => counted,
                (0, 0) => {
                    let all = self.picked.as_ref().map_or(self.seconds, |it| it[minute as usize]);
                    match all >> second & beats {
                        0 => time - second + 60,
                        seconds => return Some(time + ahead(seconds, 0)),
                    }
                }
                (0, minutes) => time - second + 60 * minutes,
                (hours, _) => 3600 * (hour + hours),
            };
        }
        None
    }
}
