//! A recurrence set: a start, rules, and the dates that are added and left out.

use super::rule::Rule;
use super::stamp::{DAY, END_OF_TIME, Stamp, resolve};
use super::walk::{Tally, Walk};
use crate::civil::{Instant, SECOND};
use crate::zone::{OFFSET_BOUND, Zone};

/// How long an occurrence lasts.
#[derive(Clone, Copy)]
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
    pub(super) start: Stamp,
    pub(super) length: Option<Length>,
    pub(super) rules: Vec<Rule>,
    /// Each RDATE, with its own length if it is a period.
    pub(super) added: Vec<(Stamp, Option<Length>)>,
    pub(super) excluded: Vec<Stamp>,
}

impl Schedule<'_> {
    /// How many rules it has.
    pub fn rule_count(&self) -> usize {
        self.rules.len()
    }

    /// Seeks the wall time at which a rule's COUNT or UNTIL is reached, which is its start if it
    /// never occurs. Returns `None` if `should_pause` said so first.
    pub fn seek_end(
        &self,
        rule: usize,
        tally: &mut Tally,
        mut should_pause: impl FnMut() -> bool,
    ) -> Option<i64> {
        let rule = self.rules.get(rule)?;
        let end = match rule.until {
            Some(Stamp::Day(day)) => (day + 1) * DAY,
            Some(Stamp::Wall(wall)) => wall + 1,
            Some(Stamp::Utc(instant)) => instant + i64::from(OFFSET_BOUND),
            None => END_OF_TIME,
        };
        let mut walk = Walk::new(rule, self.start, end);
        loop {
            let end = walk.seek_end(tally);
            if end.is_some() || should_pause() {
                return end;
            }
        }
    }

    /// The length of an occurrence that has none of its own.
    pub(super) fn usual_length(&self) -> Option<Length> {
        self.length.or(matches!(self.start, Stamp::Day(_)).then_some(Length::Of(1, 0)))
    }

    /// No occurrence lasts more seconds. `None` if they have no length.
    pub fn longest(&self) -> Option<i64> {
        let lengths = self.added.iter().filter_map(|it| it.1).chain(self.usual_length());
        // A day on the wall clock can be longer by a jump of the clocks.
        let most = |length| match length {
            Length::Of(0, seconds) => seconds,
            Length::Of(days, seconds) => (days + 1) * DAY + seconds,
            Length::UntilTime(_) => 2 * DAY,
        };
        lengths.map(most).max()
    }

    /// The wall time of an instant.
    pub(super) fn wall(&self, instant: i64) -> i64 {
        instant + i64::from(self.zone.period_at(Instant(instant * SECOND)).offset)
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
