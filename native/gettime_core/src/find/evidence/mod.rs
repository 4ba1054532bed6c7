//! Whether words that parse as a time are meant as one.
//!
//! Each rule is one reason to doubt a candidate, and holds if the candidate is no match.
//! `tests.rs` has the examples of each.

mod clocks;
mod dates;
mod periods;
mod phrases;
mod repeats;
mod subject;
mod surroundings;
#[cfg(test)]
mod tests;

use super::place::Place;
use crate::civil::Unit;
use crate::lex::Reading;
use crate::locale::Word;
use crate::syntax::tree::{Day, Form, Hour, Period, Point, Range};
use subject::Subject;

/// A rule's name, and its test.
type Rule<T> = (&'static str, T);

type OfPlace = fn(&Place) -> bool;
type OfPoint = fn(&Point, Subject) -> bool;
type OfRange = fn(&Range, Subject) -> bool;

/// The rules by what they judge: the tokens before any parse, a point, a range or a repeat.
pub(super) struct Rules<'a> {
    places: &'a [Rule<OfPlace>],
    points: &'a [Rule<OfPoint>],
    ranges: &'a [Rule<OfRange>],
    repeats: &'a [Rule<OfPlace>],
}

macro_rules! named {
    ($($module:ident::$rule:ident),* $(,)?) => { &[$((stringify!($rule), $module::$rule)),*] };
}

pub(super) const RULES: Rules = Rules {
    places: named![
        surroundings::inexact_word,
        surroundings::glued_to_a_word,
        surroundings::half_of_a_range,
        surroundings::one_of_two_numbers,
    ],
    points: named![
        phrases::only_homonyms,
        phrases::short_name,
        phrases::short_unit,
        phrases::one_as_article,
        phrases::amount_without_origin,
        phrases::amount_without_count,
        phrases::step_below_an_hour,
        phrases::part_of_something_else,
        phrases::part_without_whole,
        phrases::now_as_filler,
        phrases::part_of_day_alone,
        clocks::ratio,
        clocks::foreign_meridiem,
        clocks::lettered_label,
        clocks::number_without_preposition,
        clocks::number_that_counts,
        clocks::number_after_weak_preposition,
        clocks::long_number,
        dates::cardinal_as_day,
        dates::fraction,
        dates::version,
        dates::serial_number,
        dates::month_as_verb,
        dates::month_as_name,
        dates::unlikely_year,
        dates::ordinal_alone,
        dates::year_alone,
    ],
    repeats: named![
        surroundings::glued_to_a_word,
        repeats::adjective,
        repeats::homonym_as_every,
        repeats::unknown_exception
    ],
    ranges: named![
        periods::part_of_day_and_its_hour,
        periods::period_and_its_weekday,
        periods::amount_from_a_day
    ],
};

impl Rules<'_> {
    pub(super) fn allow_place(&self, place: &Place) -> bool {
        !self.places.iter().any(|(_, holds)| holds(place))
    }

    pub(super) fn allow_repeat(&self, place: &Place) -> bool {
        !self.repeats.iter().any(|(_, holds)| holds(place))
    }

    pub(super) fn allow_point(&self, point: &Point, place: &Place, reading: &Reading) -> bool {
        !self.points.iter().any(|(_, holds)| holds(point, Subject { place, reading }))
    }

    pub(super) fn allow_period(&self, period: &Period, place: &Place, reading: &Reading) -> bool {
        let allows = |it: &Period| self.allow_period(it, place, reading);
        match period {
            Period::Named(point) => self.allow_point(point, place, reading),
            // The Dutch "voor 7 uur" is a time before it is a length.
            Period::Lasting(_, length)
                if length.has_elapsed_time() && place.has(|it| it == Word::Marker(Unit::Hour)) =>
            {
                false
            }
            Period::Lasting(point, _) => {
                point.has_day_of_month() || self.allow_point(point, place, reading)
            }
            // "the last 3 days of school".
            Period::Rolling(_) | Period::ToDate(_) => !place.precedes(Word::Of),
            Period::Range(range) => self.allow_range(range, Subject { place, reading }),
            Period::AnyOf(periods) => periods.iter().any(allows),
            Period::FirstOf(periods) => periods.iter().any(allows),
        }
    }

    /// One sure end is enough for a range, and so are two years.
    fn allow_range(&self, range: &Range, subject: Subject) -> bool {
        let Subject { place, reading } = subject;
        let is_now =
            |it: &Point| it.day.is_some_and(|it| it.value == Day::Now) && it.moves.is_empty();
        let is_sure = |it: &Point| {
            it.time.hour() == Some(Hour::Meridiem)
                || !is_now(it) && self.allow_point(it, place, reading)
        };
        let are_years = range.ends.iter().all(dates::is_recent_year) && !place.precedes_noun();
        let is_slashed =
            |it: &Point| matches!(it.form(), Some(Form::Numeric { separator: b'/', .. }));
        let are_dates =
            range.ends.iter().all(is_slashed) && !range.ends.iter().all(dates::is_kitchen_fraction);
        !self.ranges.iter().any(|(_, holds)| holds(range, subject))
            && !range.ends.iter().any(|it| phrases::amount_without_origin(it, subject))
            && (are_years || are_dates || range.ends.iter().any(is_sure))
    }
}
