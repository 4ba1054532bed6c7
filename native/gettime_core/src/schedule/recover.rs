//! The start and the options from which [`Schedule::new`] builds a schedule again.

use super::options::Options;
use super::rule::{By, Frequency, Rule};
use super::set::{Length, Schedule};
use super::stamp::{DAY, Stamp, resolve, wall_at};
use super::walk::Walk;
use crate::civil::Duration;
use crate::error::{Error, Kind, Result};

/// The error for a part that neither options nor words can say.
pub(super) fn inexpressible(what: &str) -> Error {
    Error::new(Kind::Unsupported, format!("only iCalendar's text can say {what}"))
}

fn wide(values: &[i32]) -> Vec<i64> {
    values.iter().map(|&it| it.into()).collect()
}

impl Schedule<'_> {
    /// The first wall time of its rules, before any is left out.
    pub(super) fn first_wall(&self, max_work: u32) -> Result<Option<i64>> {
        let mut first = None;
        for rule in &self.rules {
            let own = Walk::new(rule, self.start).first_from(self.start.seconds(), max_work)?;
            let is_in_time = |&wall: &i64| match rule.until {
                Some(Stamp::Utc(until)) => resolve(self.zone, wall) <= until,
                _ => true,
            };
            first = first.into_iter().chain(own.filter(is_in_time)).min();
        }
        Ok(first)
    }

    /// Its first occurrence, and options that spell out all that the start would imply.
    pub fn to_options(&self, max_work: u32) -> Result<(Stamp, Options)> {
        let [rule, others @ ..] = &self.rules[..] else {
            return Err(inexpressible("a schedule without a rule"));
        };
        if !self.added.is_empty() {
            return Err(inexpressible("added dates"));
        }
        let first =
            self.first_wall(max_work)?.ok_or_else(|| inexpressible("a rule that never occurs"))?;
        let start =
            if self.is_all_day() { Stamp::Day(first.div_euclid(DAY)) } else { Stamp::Wall(first) };
        let mut options = self.days_of(rule)?;
        for rule in &self.rules {
            options.times.extend(self.times_of(rule)?);
        }
        options.times.sort_unstable();
        options.times.dedup();
        options.count = self.rules.iter().map(|it| it.count.map(i64::from)).sum();
        options.until = rule.until.map(|it| self.plain_until(it, &options.times));
        options.except = self.plain_exceptions(&options.times);
        match self.length {
            Some(Length::UntilTime(time)) => options.ends_at = Some(time as i32),
            Some(Length::Of(days, seconds)) => {
                let counts = [0, 0, 0, days, seconds / 3600, seconds / 60 % 60, seconds % 60, 0];
                options.lasting = Some(Duration { counts });
            }
            None => {}
        }
        // Several rules are one only where `new` made them, for its times.
        if !others.is_empty() {
            let mut again = Schedule::new(start, self.zone, options.clone(), max_work)?;
            let ends =
                self.rules.iter().map(|it| it.until.map(|it| self.plain_until(it, &options.times)));
            let is_same = ends.clone().all(|it| it == options.until)
                && again.rules.len() == self.rules.len()
                && again.rules.iter_mut().zip(&self.rules).all(|(again, own)| {
                    again.count == own.count
                        && self.times_of(own).ok() == self.times_of(again).ok()
                        && self.days_of(own).ok().is_some_and(|it| it.has_days_of(&options))
                });
            if !is_same {
                return Err(inexpressible("several rules"));
            }
        }
        Ok((start, options))
    }

    /// The options of a rule's days.
    fn days_of(&self, rule: &Rule) -> Result<Options> {
        use Frequency::*;
        let (date, frequency) = (self.start.date(), rule.frequency);
        let mut every = Duration::default();
        every.counts[6 - frequency as usize] = rule.interval;
        let mut options = Options {
            every: Some(every),
            weekdays: rule
                .weekdays
                .iter()
                .map(|it| ((it.0 != 0).then_some(it.0.into()), it.1 + 1))
                .collect(),
            days: wide(rule.by(By::MonthDay)),
            months: wide(rule.by(By::Month)),
            positions: wide(rule.by(By::SetPos)),
            clamps: rule.clamps,
            week_start: rule.week_start as i32 + 1,
            ..Options::default()
        };
        if !(rule.by(By::YearDay).is_empty() && rule.by(By::WeekNo).is_empty()) {
            return Err(inexpressible("BYYEARDAY and BYWEEKNO"));
        }
        let times = self.times_of(rule)?.len().max(1) as i64;
        let is_clamp = options.weekdays.is_empty()
            && frequency == Monthly
            && options.positions.iter().copied().eq(-times..0)
            && options.days.len() > 1
            && options.days.iter().copied().eq(28..28 + options.days.len() as i64);
        if is_clamp {
            options.days.drain(..options.days.len() - 1);
            (options.positions, options.clamps) = (Vec::new(), true);
        }
        match frequency {
            Weekly if options.weekdays.is_empty() => options.weekdays.push((None, date.weekday())),
            Monthly | Yearly if !rule.names_days() => {
                options.days.push(date.day.into());
                if frequency == Yearly && options.months.is_empty() {
                    options.months.push(date.month.into());
                }
            }
            Yearly if options.months.is_empty() => {
                if options.weekdays.iter().any(|it| it.0.is_some()) {
                    return Err(inexpressible("a weekday that is counted in its year"));
                }
                if !options.days.is_empty() {
                    options.months.extend(1..=12);
                }
            }
            _ => {}
        }
        options.clamps &= options.days.iter().any(|&it| it > 28);
        let is_workday =
            frequency == Monthly && times == 1 && options.days.is_empty() && options.has_workdays();
        match options.positions.is_empty() || is_workday {
            true => Ok(options),
            false => Err(inexpressible("this BYSETPOS")),
        }
    }

    /// A rule's times of day, unless it has whole days or a step of less than a day.
    fn times_of(&self, rule: &Rule) -> Result<Vec<i32>> {
        let parts = [By::Hour, By::Minute, By::Second].map(|it| rule.by(it));
        if self.is_all_day() {
            return Ok(Vec::new());
        }
        if rule.frequency < Frequency::Daily || parts[2].contains(&60) {
            let has_none = parts.iter().all(|it| it.is_empty());
            return has_none
                .then(Vec::new)
                .ok_or_else(|| inexpressible("these hours, minutes and seconds"));
        }
        let own = self.start.seconds().rem_euclid(DAY) as i32;
        let usual = [[own / 3600], [own / 60 % 60], [own % 60]];
        let [hours, minutes, seconds] =
            [0, 1, 2].map(|at| if parts[at].is_empty() { &usual[at] } else { parts[at] });
        let minutes = hours.iter().flat_map(|hour| minutes.iter().map(move |it| 60 * hour + it));
        Ok(minutes.flat_map(|minute| seconds.iter().map(move |it| 60 * minute + it)).collect())
    }

    /// An end as a day, where it cuts no day's times in two.
    fn plain_until(&self, until: Stamp, times: &[i32]) -> Stamp {
        let (instant, zone) = (until.instant(self.zone), self.zone);
        let day = wall_at(zone, instant).div_euclid(DAY);
        let is_in = |day: i64, time: i32| resolve(zone, day * DAY + i64::from(time)) <= instant;
        let (first, last) =
            (times.first().map_or(0, |it| *it), times.last().map_or(DAY as i32 - 1, |it| *it));
        let whole = [day, day - 1].into_iter().find(|&it| is_in(it, last) && !is_in(it + 1, first));
        match until {
            Stamp::Day(_) => until,
            _ => whole.map_or(Stamp::Utc(instant), Stamp::Day),
        }
    }

    /// The exceptions, with a day in place of all its times.
    fn plain_exceptions(&self, times: &[i32]) -> Vec<Stamp> {
        let on_wall = |&it: &Stamp| match it {
            Stamp::Utc(instant) if self.zone.is_utc() => Stamp::Wall(instant),
            other => other,
        };
        let mut stamps: Vec<_> = self.excluded.iter().map(on_wall).collect();
        stamps.sort_unstable();
        let day = |it: &Stamp| matches!(it, Stamp::Wall(_)).then(|| it.seconds().div_euclid(DAY));
        let mut plain = Vec::new();
        for same in stamps.chunk_by(|a, b| day(a) == day(b)) {
            let has = |day, &time: &i32| {
                same.binary_search(&Stamp::Wall(day * DAY + i64::from(time))).is_ok()
            };
            match day(&same[0])
                .filter(|&day| !times.is_empty() && times.iter().all(|it| has(day, it)))
            {
                Some(day) => plain.push(Stamp::Day(day)),
                None => plain.extend(same),
            }
        }
        plain
    }
}

impl Options {
    /// Whether its weekdays are Monday to Friday.
    pub(super) fn has_workdays(&self) -> bool {
        self.weekdays.iter().copied().eq((1..=5).map(|it| (None, it)))
    }

    fn has_days_of(&self, other: &Options) -> bool {
        (self.every.map(|it| it.counts), &self.weekdays, &self.days, &self.months, self.clamps)
            == (
                other.every.map(|it| it.counts),
                &other.weekdays,
                &other.days,
                &other.months,
                other.clamps,
            )
    }

    /// The same with only what `Gettime.Schedule.new/2` takes, where a clamped day is the start's.
    pub fn for_new(mut self, start: Stamp) -> Result<Options> {
        if !self.positions.is_empty() {
            return Err(inexpressible("a numbered working day"));
        }
        if std::mem::take(&mut self.clamps) {
            if self.days != [i64::from(start.date().day)] || !self.weekdays.is_empty() {
                return Err(inexpressible("a month's end from a start in a shorter month"));
            }
            self.days.clear();
        }
        Ok(self)
    }
}
