//! A recurrence set: a start, rules, and the dates that are added and left out.

use super::rule::{Frequency, Rule};
use super::stamp::{DAY, END_OF_TIME, Stamp, resolve};
use super::walk::Walk;
use crate::civil::Duration;
use crate::error::{Error, Kind, Result};
use crate::zone::Zone;
use smallvec::SmallVec;

/// The longest text, in bytes.
pub const MAX_TEXT_BYTES: usize = 96 * 1024;
/// The most steps that finding the first occurrence and the end of all its rules may take.
pub const MAX_WORK: u32 = 150_000;
pub(super) const MAX_RULES: usize = 16;
/// Enough for a date at each second of a repeated hour.
pub(super) const MAX_DATES: usize = 4000;

/// How long an occurrence lasts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Length {
    /// Days on the wall clock, and then elapsed seconds.
    Of(i64, i64),
    /// Until the clocks next show so many seconds since midnight.
    UntilTime(i64),
}

/// A schedule in its zone.
pub struct Schedule<'z> {
    /// The zone on whose wall clock it runs.
    pub zone: Zone<'z>,
    /// False if its author's zone is unknown, and the user's stands in for it.
    pub(super) names_zone: bool,
    pub(super) start: Stamp,
    pub(super) length: Option<Length>,
    pub(super) rules: SmallVec<[Rule; 1]>,
    /// Each RDATE, with its own length if it is a period.
    pub(super) added: Vec<(Stamp, Option<Length>)>,
    pub(super) excluded: Vec<Stamp>,
}

pub(super) fn too_long(limit: usize, what: &str) -> Error {
    Error::new(Kind::TooLong, format!("a schedule may have at most {limit} {what}"))
}

impl Length {
    /// The length of a duration of whole weeks, days, hours, minutes and seconds.
    pub(super) fn of(duration: Duration) -> Option<Length> {
        let [0, 0, counts @ .., 0] = duration.counts else { return None };
        let fits = |(count, size): (&i64, i64)| (0..END_OF_TIME / size).contains(count);
        let [weeks, days, hours, minutes, seconds] = counts;
        (counts.iter().zip([7 * DAY, DAY, 3600, 60, 1]).all(fits))
            .then(|| Length::Of(7 * weeks + days, 3600 * hours + 60 * minutes + seconds))
    }

    /// No occurrence of this length lasts more seconds. A day can be longer by a jump of the clocks.
    pub(super) fn at_most(self) -> i64 {
        match self {
            Length::Of(0, seconds) => seconds,
            Length::Of(days, seconds) => (days + 1) * DAY + seconds,
            Length::UntilTime(_) => 2 * DAY,
        }
    }
}

impl<'z> Schedule<'z> {
    pub(super) fn starting(start: Stamp, zone: Zone<'z>) -> Self {
        let (rules, added, excluded) = Default::default();
        Schedule { zone, names_zone: true, start, length: None, rules, added, excluded }
    }

    pub(super) fn check_size(&self) -> Result<()> {
        match (self.rules.len() > MAX_RULES, self.added.len() + self.excluded.len() > MAX_DATES) {
            (true, _) => Err(too_long(MAX_RULES, "rules")),
            (_, true) => Err(too_long(MAX_DATES, "dates")),
            _ => Ok(()),
        }
    }

    /// An error if finding each rule's first occurrence and counting to its end takes more than so
    /// many steps. A search may have to do both again.
    pub fn check_work(&self, mut limit: u32) -> Result<()> {
        for rule in &self.rules {
            let mut walk = Walk::new(rule, self.start);
            walk.first_from(self.start.seconds(), limit)?;
            while walk.is_counting() {
                walk.count_on();
                walk.check_work(limit)?;
            }
            limit = limit.saturating_sub(walk.work());
        }
        Ok(())
    }

    /// Whether its occurrences are whole days.
    pub(super) fn is_all_day(&self) -> bool {
        self.start.is_day() && self.rules.iter().all(|it| it.frequency >= Frequency::Daily)
    }

    /// The length of an occurrence that has none of its own.
    pub(super) fn usual_length(&self) -> Option<Length> {
        self.length.or(self.start.is_day().then_some(Length::Of(1, 0)))
    }

    /// When an occurrence ends, given its instant and the wall time that was meant.
    pub(super) fn end(&self, (instant, wall): (i64, i64), length: Length) -> i64 {
        let end = match length {
            Length::Of(0, seconds) => instant + seconds,
            Length::Of(days, seconds) => resolve(self.zone, wall + days * DAY) + seconds,
            Length::UntilTime(time) => {
                resolve(self.zone, wall + 1 + (time - wall - 1).rem_euclid(DAY))
            }
        };
        end.max(instant)
    }
}
