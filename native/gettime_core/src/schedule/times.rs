//! The times of day at which a rule occurs, in seconds since midnight.

use super::days::ones;
use super::rule::{By, Frequency, Rule};
use super::stamp::DAY;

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
}

fn count(bits: u64) -> i64 {
    bits.count_ones().into()
}

/// The indexes that BYSETPOS picks among so many.
fn positions(rule: &Rule, size: i64) -> impl Iterator<Item = i64> {
    let index = move |&it: &i32| if it > 0 { i64::from(it) - 1 } else { size + i64::from(it) };
    rule.by(By::SetPos).iter().map(index).filter(move |it| (0..size).contains(it))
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
        let picked = |size| positions(self.rule, size).map(|index| self.nth(index));
        match self.rule.frequency {
            Frequency::Hourly => {
                picked(count(self.minutes) * count(self.seconds)).fold([0; 60], |mut all, time| {
                    all[(time / 60 % 60) as usize] |= 1 << (time % 60);
                    all
                })
            }
            Frequency::Minutely => {
                [picked(count(self.seconds)).fold(0, |bits, time| bits | 1 << (time % 60)); 60]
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

    /// The first time from `least` on that BYSETPOS picks, on a day with this place in its period.
    pub(super) fn first_picked(&self, (place, days): (i64, i64), least: i64) -> Option<i64> {
        let daily = count(self.hours) * count(self.minutes) * count(self.seconds);
        let own = positions(self.rule, days * daily).filter(|it| it / daily == place);
        own.map(|it| self.nth(it % daily)).filter(|&it| it >= least).min()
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
