//! A duration as it is shown: rounded to some units, or as a stopwatch has it.

use super::duration::Duration;
use super::unit::Unit;
use crate::error::{Error, Kind, Result};

/// The units of [`Shown::counts`], and how many of each make the one before.
const UNITS: [(Unit, u128); 9] = [
    (Unit::Year, 0),
    (Unit::Month, 12),
    (Unit::Week, 0),
    (Unit::Day, 7),
    (Unit::Hour, 24),
    (Unit::Minute, 60),
    (Unit::Second, 60),
    (Unit::Millisecond, 1000),
    (Unit::Microsecond, 1000),
];
const WEEKS: usize = 2;

/// How much of a duration to show.
#[derive(Clone, Copy, Default)]
pub struct Rounding {
    /// The largest unit that rounding may carry into.
    pub largest: Option<Unit>,
    /// The shortest unit to show.
    pub smallest: Option<Unit>,
    /// The most units to show.
    pub parts: Option<usize>,
    /// Whether to drop what is left of the last unit, as a countdown does.
    pub is_down: bool,
}

/// The counts that a text shows.
pub struct Shown {
    pub(crate) is_negative: bool,
    /// Years, months, weeks, days, hours, minutes, seconds, milliseconds and microseconds.
    pub(crate) counts: [u128; 9],
    /// The index of the unit that a zero is shown in.
    pub(crate) zero_unit: usize,
    rounding: Rounding,
}

impl Shown {
    /// So many of one unit.
    pub(crate) fn of(count: u64, unit: Unit) -> Shown {
        let mut counts = [0; 9];
        counts[index(unit)] = count.into();
        Shown { is_negative: false, counts, zero_unit: index(unit), rounding: Rounding::default() }
    }
}

fn index(unit: Unit) -> usize {
    UNITS.iter().position(|it| it.0 <= unit).unwrap_or(0)
}

fn micros(unit: Unit) -> u128 {
    unit.nominal_micros() as u128
}

impl Shown {
    /// Rounds toward zero, or to the nearest with halves away from zero. Mixed signs are an error.
    pub fn new(duration: &Duration, rounding: Rounding) -> Result<Shown> {
        if rounding.largest.is_some() && rounding.smallest > rounding.largest {
            return Err(Error::new(
                Kind::InvalidOption,
                "smallest: must be no longer than largest:",
            ));
        }
        let (mut counts, fraction) = ([0; 9], duration.second_micros().unsigned_abs());
        for (place, count) in counts.iter_mut().zip(duration.counts) {
            *place = count.unsigned_abs().into();
        }
        counts[6..].copy_from_slice(&[
            fraction / 1_000_000,
            fraction / 1000 % 1000,
            fraction % 1000,
        ]);
        let zero_unit = index(rounding.smallest.unwrap_or(Unit::Second).max(Unit::Second));
        let mut shown = Shown { is_negative: duration.is_negative()?, counts, zero_unit, rounding };
        // One rounding, since two could turn 0.45 into 1.
        let last = rounding.smallest.map(index).into_iter().chain(shown.last_part()).min();
        last.inspect(|&last| shown.round(last));
        // A carry can add a part.
        shown.last_part().inspect(|&last| shown.round(last));
        shown.is_negative &= shown.counts != [0; 9];
        Ok(shown)
    }

    /// Whether a duration has just these counts.
    pub(crate) fn is_exactly(&self, duration: &Duration) -> bool {
        let other = Shown::new(duration, Rounding::default());
        other.is_ok_and(|it| (it.is_negative, it.counts) == (self.is_negative, self.counts))
    }

    fn last_part(&self) -> Option<usize> {
        (0..9).filter(|&at| self.counts[at] > 0).nth(self.rounding.parts?.saturating_sub(1))
    }

    fn round(&mut self, last: usize) {
        let mut at = last;
        let size = |index: usize| match UNITS[index].0 {
            Unit::Month if at == 0 => micros(Unit::Year) / 12,
            unit => micros(unit),
        };
        let rest: u128 =
            (at + 1..9).map(|it| std::mem::take(&mut self.counts[it]) * size(it)).sum();
        let half = if self.rounding.is_down { 0 } else { size(at) / 2 };
        let mut carry = (rest + half) / size(at);
        let has_weeks = self.counts[WEEKS] > 0 || self.rounding.largest >= Some(Unit::Week);
        // A count that was already past its next unit is the caller's choice, and stays.
        while carry > 0 {
            let (before, per_next) = (self.counts[at], UNITS[at].1);
            self.counts[at] += std::mem::take(&mut carry);
            let may_carry = before < per_next
                && (at - 1 != WEEKS || has_weeks)
                && self.rounding.largest.is_none_or(|largest| UNITS[at - 1].0 <= largest);
            if may_carry {
                (carry, self.counts[at]) = (self.counts[at] / per_next, self.counts[at] % per_next);
                at -= 1;
            }
        }
        self.carry_into_months(last);
    }

    /// Where time was split into months of 30 days and years of 365, rounding can fill one of those.
    fn carry_into_months(&mut self, last: usize) {
        let [years, months, weeks, days, ..] = &mut self.counts;
        let largest = self.rounding.largest;
        if largest >= Some(Unit::Month) && 7 * *weeks + *days >= 30 {
            (*months, *weeks, *days) = (*months + 1, 0, 0);
        }
        let fills_year = last < WEEKS && !self.rounding.is_down || 7 * *weeks + *days >= 5;
        if largest == Some(Unit::Year) && *months == 12 && fills_year {
            (*years, *months, *weeks, *days) = (*years + 1, 0, 0, 0);
        }
    }

    /// "45:30" or "1:02:03". A day has 24 hours here.
    pub fn clock(&self) -> Result<String> {
        if self.counts[..WEEKS] != [0; 2] {
            return Err(Error::new(
                Kind::Conflict,
                "a month has no fixed length, so a clock cannot show it",
            ));
        }
        let Rounding { largest, smallest, .. } = self.rounding;
        let total: u128 =
            self.counts.iter().zip(UNITS).map(|(count, it)| count * micros(it.0)).sum();
        let (seconds, fraction) = (total / 1_000_000, total % 1_000_000);
        let (hours, minutes) = (seconds / 3600, seconds / 60);
        let sign = if self.is_negative { "-" } else { "" };
        let head = match largest {
            Some(Unit::Minute) if smallest == largest => minutes.to_string(),
            _ if smallest >= Some(Unit::Minute) => {
                return Ok(format!("{sign}{hours}:{:02}", minutes % 60));
            }
            Some(Unit::Second) => seconds.to_string(),
            Some(Unit::Minute) => format!("{minutes}:{:02}", seconds % 60),
            None if hours == 0 => format!("{minutes}:{:02}", seconds % 60),
            _ => format!("{hours}:{:02}:{:02}", minutes % 60, seconds % 60),
        };
        Ok(match smallest {
            Some(Unit::Millisecond) => format!("{sign}{head}.{:03}", fraction / 1000),
            Some(Unit::Microsecond) => format!("{sign}{head}.{fraction:06}"),
            _ => format!("{sign}{head}"),
        })
    }
}
