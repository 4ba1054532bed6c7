//! A schedule's instants in their order, from any instant on.

use super::set::{Length, Schedule};
use super::stamp::{DAY, END_OF_TIME, Stamp, resolve};
use super::walk::{Step, Walk};
use crate::zone::{OFFSET_BOUND, Span};

/// What a step found.
pub enum Progress {
    /// An occurrence, in Unix seconds.
    Found(i64),
    /// Nothing yet.
    Searching,
    /// Nothing more.
    Done,
}

/// A search that can stop after any step, and go on in another call.
pub struct Occurrences<'s, 'z> {
    schedule: &'s Schedule<'z>,
    /// Each rule, with its UNTIL if that is an instant.
    walks: Vec<(Walk<'s>, i64)>,
    /// Those from the position on, last first, each with the wall time that was meant.
    added: Vec<(i64, i64, Option<Length>)>,
    excluded: Vec<i64>,
    excluded_days: Vec<i64>,
    position: i64,
    until: i64,
    /// The zone's period at the position, and the offset before it.
    span: Option<(Span, i64)>,
    /// The wall time that was meant by the last occurrence, and its own length.
    last: (i64, Option<Length>),
}

impl<'s, 'z> Occurrences<'s, 'z> {
    /// The occurrences from one Unix second up to another. `ends` are those of the rules.
    pub fn new(schedule: &'s Schedule<'z>, ends: &[i64], from: i64, until: i64) -> Self {
        let Schedule { zone, start, .. } = *schedule;
        let from = from.clamp(-END_OF_TIME, END_OF_TIME);
        let walks = schedule.rules.iter().zip(ends).map(|(rule, &end)| {
            (
                Walk::new(rule, start, end),
                if let Some(Stamp::Utc(last)) = rule.until { last } else { i64::MAX },
            )
        });
        let place = |(stamp, length)| {
            let wall = match stamp {
                Stamp::Day(day) => day * DAY + start.seconds().rem_euclid(DAY),
                Stamp::Wall(wall) => wall,
                Stamp::Utc(instant) => return (instant, schedule.wall(instant), length),
            };
            (resolve(zone, wall), wall, length)
        };
        let lone_start = schedule.rules.is_empty().then_some((start, None));
        let added = schedule.added.iter().copied().chain(lone_start).map(place);
        let mut added: Vec<_> = added.filter(|it| it.0 >= from).collect();
        added.sort_by_key(|it| -it.0);
        let (mut excluded, mut excluded_days) = (Vec::new(), Vec::new());
        for &stamp in &schedule.excluded {
            if let Stamp::Day(day) = stamp {
                excluded_days.push(day)
            } else {
                excluded.push(stamp.instant(zone))
            }
        }
        excluded.sort_unstable();
        excluded_days.sort_unstable();
        Occurrences {
            schedule,
            walks: walks.collect(),
            added,
            excluded,
            excluded_days,
            position: from,
            until: until.min(END_OF_TIME + DAY),
            span: None,
            last: (0, None),
        }
    }

    /// The instant before which all has been found.
    pub fn position(&self) -> i64 {
        self.position
    }

    /// When the occurrence that was just found ends.
    pub fn end_of(&self, instant: i64) -> i64 {
        let length = self.last.1.or(self.schedule.usual_length());
        length.map_or(instant, |length| self.schedule.end((instant, self.last.0), length))
    }

    /// Looks a little further.
    pub fn step(&mut self) -> Progress {
        if self.position >= self.until {
            return Progress::Done;
        }
        let (mut step, mut offset) = self.by_rules();
        let mut length = None;
        while let Some((time, wall, own)) = self.added.pop_if(|it| it.0 <= step.time) {
            (step, offset, length) = (Step { time, is_empty: false }, wall - time, own.or(length));
        }
        self.position = step.time + i64::from(!step.is_empty);
        self.last = (step.time + offset, length);
        if step.is_empty || step.time >= self.until {
            return Progress::Searching;
        }
        let day = self.last.0.div_euclid(DAY);
        if self.excluded_days.binary_search(&day).is_ok() {
            self.pass_day(day);
            return Progress::Searching;
        }
        match self.excluded.binary_search(&step.time) {
            Ok(_) => Progress::Searching,
            Err(_) => Progress::Found(step.time),
        }
    }

    /// Moves on to the end of a day that is left out, as far as one offset alone holds.
    fn pass_day(&mut self, day: i64) {
        let Some((span, before)) = self.span else { return };
        let offset = i64::from(span.period.offset);
        let is_settled = self.position >= span.start.saturating_add((offset - before).abs());
        let end = ((day + 1) * DAY - offset).min(span.end);
        if is_settled && end > self.position {
            self.position = self.added.last().map_or(end, |it| it.0.min(end));
        }
    }

    /// The rules' next instant, and the offset of the wall time that gives it. A repeated wall time
    /// is its first instant, and a skipped one keeps the offset from before the jump.
    fn by_rules(&mut self) -> (Step, i64) {
        let (from, zone) = (self.position, self.schedule.zone);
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
        let step = |(walk, last): &mut (Walk, i64)| {
            let Step { time, is_empty } = walk.step(from + offset);
            Step {
                time: time - offset + i64::from(!is_empty && time - offset > *last),
                is_empty: is_empty || time - offset > *last,
            }
        };
        self.walks.iter_mut().filter(|it| from <= it.1).map(step).min().unwrap_or(Step::NEVER)
    }
}
