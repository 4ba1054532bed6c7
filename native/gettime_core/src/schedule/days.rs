//! The days on which a rule occurs, a month at a time. Bit 0 of a month's days is the 1st.

use super::rule::{By, Frequency, Rule};
use crate::civil::{Date, days_in_month};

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

/// Whether sorted numbers hold a place from 0, counted in units from either end.
fn holds(numbers: &[i32], (place, length): (i32, i32), unit: i32) -> bool {
    [place / unit + 1, -((length - 1 - place) / unit) - 1]
        .iter()
        .any(|it| numbers.binary_search(it).is_ok())
}

impl<'r> Days<'r> {
    /// What the rule does not say comes from its start.
    pub(super) fn new(rule: &'r Rule, start: Date) -> Self {
        let names_days = !rule.weekdays.is_empty()
            || [By::WeekNo, By::YearDay, By::MonthDay].iter().any(|&it| !rule.by(it).is_empty());
        let implies = |frequency| !names_days && rule.frequency == frequency;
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
        Days { rule, start, months, month_days, weekdays }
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
        let days = (self.month_days.0 | self.month_days.1 >> (32 - length))
            & u32::MAX >> (32 - length)
            & self.on_weekdays(first, length);
        let has_cycle =
            rule.interval > 1 && matches!(rule.frequency, Frequency::Daily | Frequency::Weekly);
        if !has_cycle && rule.by(By::YearDay).is_empty() && rule.by(By::WeekNo).is_empty() {
            return days;
        }
        let fits = |&it: &i64| self.fits(Date { day: it as i32 + 1, ..first });
        ones(days.into()).filter(fits).fold(0, |bits, it| bits | 1 << it)
    }

    fn on_weekdays(&self, first: Date, length: i32) -> u32 {
        let opening = weekday(first.days());
        let week = (self.weekdays | self.weekdays << 7) >> opening & 0x7f;
        let mut days = week.wrapping_mul(EVERY_SEVENTH);
        for &(nth, day) in self.rule.weekdays.iter().filter(|it| it.0 != 0) {
            let (before, length) =
                if self.rule.counts_weekdays_in_month() { (0, length) } else { in_year(first) };
            let earliest = (day - opening + i64::from(before)).rem_euclid(7) as i32;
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

    fn fits(&self, date: Date) -> bool {
        let (rule, day) = (self.rule, date.days());
        let passed = match rule.frequency {
            Frequency::Daily => day - self.start.days(),
            Frequency::Weekly => (self.week_of(day) - self.week_of(self.start.days())) / 7,
            _ => 0,
        };
        // A week belongs to the year that has its fourth day.
        let has_week = |weeks| {
            Date::from_days(self.week_of(day) + 3).is_ok_and(|it| holds(weeks, in_year(it), 7))
        };
        let (year_days, weeks) = (rule.by(By::YearDay), rule.by(By::WeekNo));
        passed % rule.interval == 0
            && (year_days.is_empty() || holds(year_days, in_year(date), 1))
            && (weeks.is_empty() || has_week(weeks))
    }

    /// How many of the rule's days its period has before a date, and how many in all. `own` are
    /// the days of that month.
    pub(super) fn place_in_period(&self, date: Date, own: u32) -> (i64, i64) {
        let before = i64::from((own & ((1 << (date.day - 1)) - 1)).count_ones());
        let count = |month| i64::from(self.of_month(Date { month, day: 1, ..date }).count_ones());
        match self.rule.frequency {
            Frequency::Yearly => {
                let earlier: i64 = (1..date.month).map(count).sum();
                (earlier + before, earlier + (date.month..=12).map(count).sum::<i64>())
            }
            Frequency::Monthly => (before, own.count_ones().into()),
            Frequency::Weekly => {
                let (day, first) = (date.days(), self.week_of(date.days()));
                let occurs = |&it: &i64| {
                    self.has_weekday(it)
                        && Date::from_days(it).is_ok_and(|it| self.months >> it.month & 1 == 1)
                };
                (
                    (first..day).filter(occurs).count() as i64,
                    (first..first + 7).filter(occurs).count() as i64,
                )
            }
            _ => (0, 1),
        }
    }
}
