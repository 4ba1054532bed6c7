//! A schedule's instants in their order, from any instant on.

use super::set::{Length, Schedule};
use super::stamp::{DAY, END_OF_TIME, Stamp, resolve, wall_at};
use super::walk::{Step, Walk};
use crate::zone::{OFFSET_BOUND, Span};
use smallvec::SmallVec;

/// What a step found.
pub enum Progress<T> {
    /// An occurrence.
    Found(T),
    /// Nothing yet.
    Searching,
    /// Nothing more.
    Done,
}

/// An occurrence, in Unix seconds.
#[derive(Clone, Copy)]
pub(super) struct Occurrence {
    pub instant: i64,
    /// The wall time that was meant, which the clocks may have skipped.
    pub wall: i64,
    pub own_length: Option<Length>,
}

/// Walks through a window of Unix seconds, a step at a time.
pub(super) struct Occurrences<'s, 'z> {
    pub schedule: &'s Schedule<'z>,
    pub walks: SmallVec<[Walk<'s>; 1]>,
    /// The occurrences that no rule gives, in their order.
    pub added: Vec<Occurrence>,
    excluded: Vec<i64>,
    excluded_days: Vec<i64>,
    /// All before this has been found.
    pub position: i64,
    pub until: i64,
    /// Before this, only added occurrences are wanted.
    pub rules_from: i64,
    /// The zone's period at the position, and the offset before it.
    span: Option<(Span, i64)>,
}

impl<'s, 'z> Occurrences<'s, 'z> {
    pub(super) fn new(schedule: &'s Schedule<'z>) -> Self {
        let Schedule { zone, start, .. } = *schedule;
        let place = |(stamp, own_length)| {
            let (instant, wall) = match stamp {
                Stamp::Day(day) => (None, day * DAY + start.seconds().rem_euclid(DAY)),
                Stamp::Wall(wall) => (None, wall),
                Stamp::Utc(instant) => (Some(instant), wall_at(zone, instant)),
            };
            Occurrence { instant: instant.unwrap_or_else(|| resolve(zone, wall)), wall, own_length }
        };
        let lone_start = schedule.rules.is_empty().then_some((start, None));
        let mut added: Vec<_> =
            schedule.added.iter().copied().chain(lone_start).map(place).collect();
        // Of two at one instant, the one with a length of its own counts.
        added.sort_by_key(|it| (it.instant, it.own_length.is_none()));
        let (mut excluded, mut excluded_days) = (Vec::new(), Vec::new());
        for &stamp in &schedule.excluded {
            match stamp {
                Stamp::Day(day) => excluded_days.push(day),
                time => excluded.push(time.instant(zone)),
            }
        }
        excluded.sort_unstable();
        excluded_days.sort_unstable();
        let walks = schedule.rules.iter().map(|rule| Walk::new(rule, start)).collect();
        let (position, until, rules_from, span) = (0, 0, i64::MIN, None);
        Occurrences {
            schedule,
            walks,
            added,
            excluded,
            excluded_days,
            position,
            until,
            rules_from,
            span,
        }
    }

    /// Starts on a window.
    pub(super) fn seek(&mut self, from: i64, until: i64) {
        let bounded = |time: i64| time.clamp(-END_OF_TIME, END_OF_TIME + DAY);
        (self.position, self.until, self.span) = (bounded(from), bounded(until), None);
    }

    /// Looks a little further.
    pub(super) fn step(&mut self) -> Progress<Occurrence> {
        if self.position >= self.until {
            return Progress::Done;
        }
        let (mut step, offset) = self.by_rules();
        let mut found =
            Occurrence { instant: step.time, wall: step.time + offset, own_length: None };
        // A COUNT is counted only as far as the search has come.
        let is_behind = |it: &&mut Walk| it.is_counting() && it.tally.wall <= found.wall + DAY;
        if !step.is_empty
            && let Some(walk) = self.walks.iter_mut().find(is_behind)
        {
            walk.count_on();
            return Progress::Searching;
        }
        if let Some(added) = self.next_added().filter(|it| it.instant <= step.time) {
            (step, found) = (Step { time: added.instant, is_empty: false }, added);
        }
        self.position = step.time + i64::from(!step.is_empty);
        if step.is_empty || step.time >= self.until {
            return Progress::Searching;
        }
        let day = found.wall.div_euclid(DAY);
        if self.excluded_days.binary_search(&day).is_ok() {
            self.pass_day(day);
            return Progress::Searching;
        }
        match self.excluded.binary_search(&step.time) {
            Ok(_) => Progress::Searching,
            Err(_) => Progress::Found(found),
        }
    }

    fn next_added(&self) -> Option<Occurrence> {
        self.added.get(self.added.partition_point(|it| it.instant < self.position)).copied()
    }

    /// Moves on to the end of a day that is left out, as far as one offset alone holds.
    fn pass_day(&mut self, day: i64) {
        let Some((span, before)) = self.span else { return };
        let offset = i64::from(span.period.offset);
        let is_settled = self.position >= span.start.saturating_add((offset - before).abs());
        let end = ((day + 1) * DAY - offset).min(span.end);
        if is_settled && end > self.position {
            self.position = self.next_added().map_or(end, |it| it.instant.min(end));
        }
    }

    /// The rules' next instant, and the offset of the wall time that gives it. A repeated wall time
    /// is its first instant, and a skipped one keeps the offset from before the jump.
    fn by_rules(&mut self) -> (Step, i64) {
        let (from, zone) = (self.position.max(self.rules_from), self.schedule.zone);
        let (span, before) = self.span.filter(|it| from < it.0.end).unwrap_or_else(|| {
            let span = zone.span_at(from);
            let before = if span.start == i64::MIN { span } else { zone.span_at(span.start - 1) };
            (span, before.period.offset.into())
        });
        self.span = Some((span, before));
        let offset = i64::from(span.period.offset);
        let own =
            self.on_clock(from.max(span.start.saturating_add((before - offset).max(0))), offset);
        let gap_end = span.start.saturating_add((offset - before).max(0));
        let skipped = if from < gap_end { self.on_clock(from, before) } else { Step::NEVER };
        match own {
            _ if skipped.time < gap_end && skipped < own => (skipped, before),
            Step { time, .. } if time < span.end => (own, offset),
            // Another offset holds by then.
            Step { time, .. } => {
                (Step::empty_until(span.end.max(time - 2 * i64::from(OFFSET_BOUND))), offset)
            }
        }
    }

    /// The rules' next instant, if the clocks kept one offset.
    fn on_clock(&mut self, from: i64, offset: i64) -> Step {
        let step = |walk: &mut Walk| {
            let last = if let Some(Stamp::Utc(last)) = walk.rule.until { last } else { i64::MAX };
            let Step { time, is_empty } = walk.step(from + offset);
            // Under another offset, a time that is just past UNTIL may not be.
            let is_late = !is_empty && time - offset > last;
            let time = time - offset + i64::from(is_late);
            if from > last { Step::NEVER } else { Step { time, is_empty: is_empty || is_late } }
        };
        self.walks.iter_mut().map(step).min().unwrap_or(Step::NEVER)
    }
}
