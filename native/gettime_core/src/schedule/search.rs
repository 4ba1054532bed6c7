//! The questions that a schedule answers. A search can stop after any step, and go on in another call.

use super::occurrences::{Occurrence, Occurrences};
use super::set::Schedule;
use super::stamp::{DAY, END_OF_TIME};
use super::walk::Tally;
use crate::civil::{Instant, SECOND};
use crate::error::{Error, Kind, Result};

pub use super::occurrences::Progress;

/// A dense rule is not walked through: after so many occurrences, what is left of a window is halved.
const FINDS_PER_HALVING: i64 = 4;

/// Which occurrences are wanted.
#[derive(Clone, Copy)]
pub enum Query {
    /// Those from an instant on.
    From(Instant),
    /// The last one before an instant.
    Before(Instant),
    /// Those that start from one instant up to another.
    Within(Instant, Instant),
    /// Those that last into that window, clipped to it.
    Overlapping(Instant, Instant),
}

/// An occurrence's start and, if the query asks for that, its end.
pub type Found = (Instant, Option<Instant>);

/// One query on one schedule.
pub struct Search<'s, 'z> {
    occurrences: Occurrences<'s, 'z>,
    query: Query,
    /// Looking back: where the window started, how wide it is to be, the latest occurrence so far
    /// and how many were found.
    back: [i64; 4],
}

/// The first whole second from an instant on.
fn second_from(instant: Instant) -> i64 {
    instant.0.saturating_add(SECOND - 1).div_euclid(SECOND)
}

impl<'s, 'z> Search<'s, 'z> {
    /// A search from its beginning.
    pub fn new(schedule: &'s Schedule<'z>, query: Query) -> Result<Self> {
        let mut occurrences = Occurrences::new(schedule);
        let (from, until) = match query {
            Query::From(from) => (second_from(from), i64::MAX),
            Query::Before(until) => (second_from(until) - DAY, second_from(until)),
            Query::Within(from, until) => (second_from(from), second_from(until)),
            Query::Overlapping(from, until) => {
                let periods = occurrences.added.iter().filter(|it| it.own_length.is_some());
                let first_period = periods.map(|it| it.instant).next();
                let Some(length) =
                    schedule.usual_length().map(|it| it.at_most()).or(first_period.map(|_| 0))
                else {
                    let message = "expected a schedule with ends_at:, lasting:, DTEND or DURATION";
                    return Err(Error::new(Kind::InvalidOption, message));
                };
                occurrences.rules_from = (second_from(from) - length).max(-END_OF_TIME);
                (occurrences.rules_from.min(first_period.unwrap_or(i64::MAX)), second_from(until))
            }
        };
        occurrences.seek(from, until);
        Ok(Search { occurrences, query, back: [from, DAY, 0, 0] })
    }

    /// How far it has come.
    pub fn saved(&self) -> impl Iterator<Item = i64> {
        let Occurrences { position, until, ref walks, .. } = self.occurrences;
        let tallies = walks.iter().flat_map(|it| [it.tally.wall, it.tally.found]);
        [position, until].into_iter().chain(self.back).chain(tallies)
    }

    /// Goes on from what the same query on the same schedule has saved.
    pub fn restore(&mut self, saved: &[i64]) {
        let &[position, until, a, b, c, d, ref tallies @ ..] = saved else { return };
        self.occurrences.seek(position, until);
        self.back = [a, b, c, d];
        for (walk, &[wall, found]) in self.occurrences.walks.iter_mut().zip(tallies.as_chunks().0) {
            walk.tally = Tally { wall, found };
        }
    }

    /// How many rules each step looks at.
    pub fn rule_count(&self) -> usize {
        self.occurrences.walks.len()
    }

    /// Looks a little further.
    #[inline]
    pub fn step(&mut self) -> Progress<Found> {
        match (self.occurrences.step(), self.query) {
            (Progress::Searching, _) => Progress::Searching,
            (Progress::Found(found), Query::Before(_)) => self.look_later(found.instant),
            (Progress::Done, Query::Before(_)) => self.look_earlier(),
            (Progress::Found(found), Query::Overlapping(from, until)) => {
                self.clipped(found, from, until)
            }
            (Progress::Found(found), _) => Progress::Found((Instant(found.instant * SECOND), None)),
            (Progress::Done, _) => Progress::Done,
        }
    }

    fn clipped(&self, found: Occurrence, from: Instant, until: Instant) -> Progress<Found> {
        let schedule = self.occurrences.schedule;
        let length = found.own_length.or(schedule.usual_length());
        let end = length.map_or(found.instant, |it| schedule.end((found.instant, found.wall), it));
        let [start, end] = [found.instant, end].map(|it| Instant(it.saturating_mul(SECOND)));
        let (start, end) = (start.max(from), end.min(until));
        if start < end { Progress::Found((start, Some(end))) } else { Progress::Searching }
    }

    /// Notes the latest occurrence so far, and looks for a later one.
    fn look_later(&mut self, latest: i64) -> Progress<Found> {
        let ([_, width, _, finds], until) = (self.back, self.occurrences.until);
        let halves = (finds + 1) % FINDS_PER_HALVING == 0;
        let from = if halves { (latest + 1).midpoint(until) } else { latest + 1 };
        self.back = [from, width, latest, finds + 1];
        self.occurrences.seek(from, until);
        Progress::Searching
    }

    /// After a window with nothing more, takes the one before it.
    fn look_earlier(&mut self) -> Progress<Found> {
        let [until, width, latest, finds] = self.back;
        let first_added = self.occurrences.added.first().map_or(i64::MAX, |it| it.instant);
        let earliest = first_added.min(self.occurrences.schedule.start.seconds() - 2 * DAY);
        if finds > 0 && until <= latest + 1 {
            self.back = [i64::MIN, 0, 0, 0];
            return Progress::Found((Instant(latest * SECOND), None));
        }
        if until <= earliest {
            return Progress::Done;
        }
        let (from, width) =
            if finds > 0 { (latest + 1, width) } else { (until - 8 * width, 8 * width) };
        self.back = [from, width, latest, finds];
        self.occurrences.seek(from, until);
        Progress::Searching
    }
}
