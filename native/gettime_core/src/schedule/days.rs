//! The days on which a rule occurs, a month at a time. Bit 0 of a month's days is the 1st.

use super::rule::{By, Frequency, Rule};
use crate::civil::{Date, days_in_month};
use std::cell::Cell;
use std::ops::Range;

/// The 1st, 8th, 15th, 22nd and 29th.
const EVERY_SEVENTH: u32 = 0x1020_4081;

pub(super) struct Days<'r> {
    rule: &'r Rule,
    start: Date,
    months: u64,
    /// The days counted from a month's start, and those from its end with the last at bit 31.
    month_days: (u32, u32),
    /// Monday is bit 0.
    weekdays: u32,
    /// For BYSETPOS, the year that was last looked at, and how many of the rule's days each month has.
    year: Cell<(i32, [u8; 12])>,
}

/// Monday is 0.
pub(super) fn weekday(day: i64) -> i64 {
    (day + 3).rem_euclid(7)
}

pub(super) fn ones(mut bits: u64) -> impl Iterator<Item = i64> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros().into());
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

/// Where a day stands in its year: its place from 0, and the year's length.
fn in_year(date: Date) -> (i32, i32) {
    (date.ordinal() - 1, 337 + days_in_month(date.year, 2))
}

/// The places from 0 in a range that sorted numbers pick among so many, counting from 1 or back from -1.
pub(super) fn picked(numbers: &[i32], range: Range<i64>, size: i64) -> impl Iterator<Item = i64> {
    let shifted = move |origin: i64, is_own: fn(&&i32) -> bool| {
        let [start, end] = [range.start, range.end.min(size)]
            .map(|bound| numbers.partition_point(|&it| i64::from(it) + origin < bound));
        numbers[start..end.max(start)].iter().filter(is_own).map(move |&it| i64::from(it) + origin)
    };
    shifted(-1, |it| **it > 0).chain(shifted(size, |it| **it < 0))
}

impl<'r> Days<'r> {
    /// What the rule does not say comes from its start.
    pub(super) fn new(rule: &'r Rule, start: Date) -> Self {
        let implies = |frequency| rule.frequency == frequency && !rule.names_days();
        let month_days = match rule.by(By::MonthDay) {
            [] if implies(Frequency::Yearly) || implies(Frequency::Monthly) => {
                (1 << (start.day - 1), 0)
            }
            [] => (u32::MAX, 0),
            days => days.iter().fold((0, 0), |(early, late), &day| match day {
                1.. => (early | 1 << (day - 1), late),
                _ => (early, late | 1 << (32 + day)),
            }),
        };
        let weekdays = match &rule.weekdays[..] {
            [] if implies(Frequency::Weekly) => 1 << weekday(start.days()),
            [] => 0x7f,
            days => days.iter().filter(|it| it.0 == 0).fold(0, |bits, it| bits | 1 << it.1),
        };
        let months = rule.bits(By::Month).unwrap_or(if implies(Frequency::Yearly) {
            1 << start.month
        } else {
            u64::MAX
        });
        Days { rule, start, months, month_days, weekdays, year: Cell::new((i32::MIN, [0; 12])) }
    }

    pub(super) fn has_weekday(&self, day: i64) -> bool {
        self.weekdays >> weekday(day) & 1 == 1
    }

    /// The days of the month that `first` opens.
    pub(super) fn of_month(&self, first: Date) -> u32 {
        let (rule, length) = (self.rule, days_in_month(first.year, first.month));
        let passed = match rule.frequency {
            Frequency::Yearly => i64::from(first.year - self.start.year),
            Frequency::Monthly => first.months() - self.start.months(),
            _ => 0,
        };
        if self.months >> first.month & 1 == 0 || rule.interval > 1 && passed % rule.interval != 0 {
            return 0;
        }
        let is_clamped = rule.clamps && self.month_days.0 >> length != 0;
        let mut days = self.month_days.0 | self.month_days.1 >> (32 - length);
        days |= u32::from(is_clamped) << (length - 1);
        days &= u32::MAX >> (32 - length) & self.on_weekdays(first, length);
        if rule.interval > 1 && rule.frequency == Frequency::Daily {
            let earliest = (self.start.days() - first.days()).rem_euclid(rule.interval);
            days &=
                (earliest..32).step_by(rule.interval as usize).fold(0, |bits, it| bits | 1 << it);
        }
        if let year_days @ [_, ..] = rule.by(By::YearDay) {
            let (before, size) = in_year(first);
            let places = picked(year_days, before.into()..(before + length).into(), size.into());
            days &= places.fold(0, |bits, it| bits | 1 << (it - i64::from(before)));
        }
        let skips_weeks = rule.interval > 1 && rule.frequency == Frequency::Weekly;
        if skips_weeks || !rule.by(By::WeekNo).is_empty() {
            days & self.in_weeks(first)
        } else {
            days
        }
    }

    /// The days of a month that lie in the rule's weeks.
    fn in_weeks(&self, first: Date) -> u32 {
        let (rule, opening) = (self.rule, self.week_of(first.days()));
        let counts = |&index: &i64| match (opening + 7 * index, rule.by(By::WeekNo)) {
            (week, []) => (week - self.week_of(self.start.days())) / 7 % rule.interval == 0,
            // A week belongs to the year that has its fourth day.
            (week, numbers) => Date::from_days(week + 3).map(in_year).is_ok_and(|(place, size)| {
                let own = [place / 7 + 1, -((size - 1 - place) / 7) - 1];
                own.iter().any(|it| numbers.binary_search(it).is_ok())
            }),
        };
        let days = (0..6).filter(counts).fold(0_u64, |bits, it| bits | 0x7f << (7 * it));
        (days >> (first.days() - opening)) as u32
    }

    /// How many steps [`Days::of_month`] is worth.
    pub(super) fn work_per_month(&self) -> u32 {
        let numbered = self.rule.weekdays.iter().filter(|it| it.0 != 0).count() as u32;
        let has = |part| u32::from(!self.rule.by(part).is_empty());
        1 + numbered
            + u32::from(self.rule.interval > 1)
            + 2 * has(By::YearDay)
            + 6 * has(By::WeekNo)
    }

    fn on_weekdays(&self, first: Date, length: i32) -> u32 {
        let opening = weekday(first.days());
        let week = (self.weekdays | self.weekdays << 7) >> opening & 0x7f;
        let mut days = week.wrapping_mul(EVERY_SEVENTH);
        for &(nth, day) in self.rule.weekdays.iter().filter(|it| it.0 != 0) {
            let (before, length) =
                if self.rule.counts_weekdays_in_month() { (0, length) } else { in_year(first) };
            let earliest = (i64::from(day + before) - opening).rem_euclid(7) as i32;
            let weeks = if nth > 0 { nth - 1 } else { (length - 1 - earliest) / 7 + nth + 1 };
            days |= u32::try_from(earliest + 7 * weeks - before)
                .ok()
                .and_then(|it| 1_u32.checked_shl(it))
                .unwrap_or(0);
        }
        days
    }

    /// The first day of the rule's week around a day.
    fn week_of(&self, day: i64) -> i64 {
        day - (weekday(day) - self.rule.week_start).rem_euclid(7)
    }

    /// How many of the rule's days its period has before a date, and how many in all. `own` are
    /// the days of that month.
    pub(super) fn place_in_period(&self, date: Date, own: u32) -> (i64, i64) {
        let before = i64::from((own & ((1 << (date.day - 1)) - 1)).count_ones());
        match self.rule.frequency {
            Frequency::Yearly => {
                if self.year.get().0 != date.year {
                    let first = |index: usize| Date { month: index as i32 + 1, day: 1, ..date };
                    let counts =
                        std::array::from_fn(|it| self.of_month(first(it)).count_ones() as u8);
                    self.year.set((date.year, counts));
                }
                let counts = self.year.get().1.map(i64::from);
                (
                    counts[..date.month as usize - 1].iter().sum::<i64>() + before,
                    counts.iter().sum(),
                )
            }
            Frequency::Monthly => (before, own.count_ones().into()),
            Frequency::Weekly => {
                let (day, first) = (date.days(), self.week_of(date.days()));
                let occurs = |&it: &i64| {
                    let is_in_month = |it: Date| self.months >> it.month & 1 == 1;
                    self.has_weekday(it)
                        && (self.months == u64::MAX || Date::from_days(it).is_ok_and(is_in_month))
                };
                let count = |(earlier, all), it| (earlier + i64::from(it < day), all + 1);
                (first..first + 7).filter(occurs).fold((0, 0), count)
            }
            _ => (0, 1),
        }
    }
}
