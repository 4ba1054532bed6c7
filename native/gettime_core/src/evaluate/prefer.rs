//! Settles what a text leaves open, its day, its year or its half of the day, by the caller's wish.

use super::day::total_shift;
use super::days::named_unit;
use super::end::End;
use super::period::period as bounds;
use super::scope::{Bounds, Moment, Reference, Scope, Side};
use super::{dates, point};
use crate::arithmetic::Shift;
use crate::civil::{Time, Unit};
use crate::error::Result;
use crate::locale::Switch;
use crate::syntax::tree::{Clock, Day, Hour, Node, Period, Pick, Point, Range};
use crate::zone::Disambiguation;

/// The value of a phrase.
#[inline(always)]
pub(crate) fn phrase<'z>(
    tree: &Point<'z>,
    reference: &Reference<'z>,
    scope: Scope<'_, 'z>,
) -> Result<Moment<'z>> {
    if let Some(digits) = tree.doubtful_year().filter(|_| reference.prefer.is_some()) {
        return with_time_for_year(tree, digits, reference, scope);
    }
    let is_day = names_only_day(tree);
    if reference.prefer.is_none() && !(is_day && reference.default_time.is_some()) {
        return point::phrase(tree, reference, scope).map(|zoned| Moment { zoned, is_day });
    }
    let mut tree = tree.clone();
    if let Some(time) = reference.default_time.filter(|_| is_day) {
        let value = Clock { time, unit: Unit::Second, hour: Hour::Padded };
        tree.time.clock = Some(Node { value, span: Default::default() });
    }
    let end = End { fields: dates::fields(&tree, scope)?, point: tree };
    let is_day = is_day && reference.default_time.is_none();
    let flipped = flipped(&end.point, scope);
    let candidate = |reference: &Reference<'z>, flips| {
        let tree = if flips { flipped.as_ref().unwrap_or(&end.point) } else { &end.point };
        let zoned = point::phrase(tree, reference, scope)?;
        // A day has not passed until it is over.
        let day = if is_day { end.bounds(reference, scope).ok() } else { None };
        Ok((zoned, day.unwrap_or([zoned; 2])))
    };
    let zoned = nearest(Open::of(&end, flipped.is_some()), reference, candidate)?;
    Ok(Moment { zoned, is_day })
}

/// A caller who prefers a side of now expects a date near it, so "27 July 1100" has a time.
#[cold]
fn with_time_for_year<'z>(
    tree: &Point<'z>,
    digits: i32,
    reference: &Reference<'z>,
    scope: Scope<'_, 'z>,
) -> Result<Moment<'z>> {
    let mut tree = tree.clone();
    let time = Time { hour: digits / 100, minute: digits % 100, ..Time::MIDNIGHT };
    if let Some(Node { value: Day::Date(date), span }) = &mut tree.day {
        let value = Clock { time, unit: Unit::Minute, hour: Hour::Padded };
        (date.year, tree.time.clock) = (None, Some(Node { value, span: *span }));
    }
    phrase(&tree, reference, scope)
}

/// The bounds of a period.
#[inline(always)]
pub(crate) fn period<'z>(
    tree: &Period<'z>,
    reference: &Reference<'z>,
    scope: Scope<'_, 'z>,
) -> Result<Bounds<'z>> {
    let Some(points) = reference.prefer.and_then(|_| points(tree)) else {
        return bounds(tree, reference, scope);
    };
    let mut open = None::<Open>;
    for point in points {
        let Ok(fields) = dates::fields(point, scope) else {
            return bounds(tree, reference, scope);
        };
        let own = Open::of(&End { point: point.clone(), fields }, flipped(point, scope).is_some());
        open = Some(open.map_or(own, |other| own.beside(other)));
    }
    let other = with_flipped(tree, scope);
    let candidate = |reference: &Reference<'z>, flips| {
        bounds(other.as_ref().filter(|_| flips).unwrap_or(tree), reference, scope)
            .map(|it| (it, it))
    };
    nearest(open.unwrap_or_default(), reference, candidate)
}

pub(crate) fn names_only_day(point: &Point) -> bool {
    let is_moment = point.time.is_given()
        || point.time.is_now
        || point.day.is_some_and(|it| it.value == Day::Now) && point.moves.is_empty()
        || point.moves.iter().any(|it| it.value.unit < Unit::Day)
        || total_shift(point).has_elapsed_time();
    // "end of tomorrow" is a time, and "end of the month" a day.
    let ends_day = || {
        matches!(point.picks[..], [Node { value: Pick::Edge(true), .. }])
            && (point.names_one_day() || named_unit(point, Default::default()).is_none())
    };

    !is_moment && !point.is_undated() && !ends_day()
}

/// What a text leaves open.
#[derive(Clone, Copy, Default)]
struct Open {
    /// How often it comes round.
    cycle: Option<Unit>,
    /// How many of those may be searched.
    reach: i64,
    /// Whether its hour could be in the other half of the day.
    flips: bool,
    /// Whether its hour is in the afternoon until it is flipped.
    is_afternoon: bool,
}

impl Open {
    fn of(end: &End, flips: bool) -> Open {
        let cycle = end.cycle();
        let reach = match cycle {
            // "Friday the 13th" and "Feb 29" can be far off, but a weekday must not move a date by years.
            Some(Unit::Month) => 14,
            Some(Unit::Year) if end.point.weekday.is_none() => 8,
            // The zone may have skipped the nearest day.
            Some(Unit::Day | Unit::Week) => 2,
            _ => 1,
        };
        Open { cycle, reach, flips, is_afternoon: end.point.time.is_presumed_afternoon() }
    }

    /// A range comes round as often as its slower end.
    fn beside(self, other: Open) -> Open {
        let slower = if self.cycle.is_none() || other.cycle.is_some() && self.cycle > other.cycle {
            self
        } else {
            other
        };
        Open { flips: self.flips && other.flips, ..slower }
    }
}

/// The candidate that is nearest to now on the preferred side, or else the one as written.
fn nearest<'z, T>(
    open: Open,
    reference: &Reference<'z>,
    candidate: impl Fn(&Reference<'z>, bool) -> Result<(T, Bounds<'z>)>,
) -> Result<T> {
    let as_written = || candidate(reference, false).map(|it| it.0);
    let Some(side) = reference.prefer else { return as_written() };
    let now = reference.now;
    let is_on_side = |[from, until]: &Bounds| match side {
        Side::Future => until.instant > now.instant || from.instant >= now.instant,
        Side::Past => from.instant <= now.instant,
    };
    // A time alone can be in a zone whose date is not the user's.
    let is_time = open.cycle == Some(Unit::Day);
    for count in if is_time { -1 } else { 0 }..=if open.cycle.is_some() { open.reach } else { 0 } {
        let shift = Shift::of(count * side as i64, open.cycle.unwrap_or(Unit::Day))?;
        let Ok(moved) = shift.apply(now, Disambiguation::Compatible) else { break };
        // On a day that is named, the likelier hour goes first, and otherwise the nearer.
        let is_flipped_nearer = (side == Side::Past) != open.is_afternoon;
        let order = if is_time && is_flipped_nearer { [true, false] } else { [false, true] };
        let mut found = order
            .into_iter()
            .filter(|&flips| open.flips || !flips)
            .filter_map(|flips| candidate(&Reference { now: moved, ..*reference }, flips).ok());
        if let Some((value, _)) = found.find(|it| is_on_side(&it.1)) {
            return Ok(value);
        }
    }
    as_written()
}

/// The same point in the other half of the day, if nothing says which half it is in.
fn flipped<'z>(point: &Point<'z>, scope: Scope) -> Option<Point<'z>> {
    let clock = point.time.clock?.value;
    // Where clocks have 24 hours, only a spoken hour is in doubt.
    let is_spoken = clock.unit == Unit::Hour
        || clock.unit == Unit::Minute && scope.reading.switches.has(Switch::ClockWords);
    let is_open = is_spoken
        && clock.hour == Hour::Plain
        && point.time.part.is_none()
        && (1..12).contains(&clock.time.hour);
    let mut point = is_open.then(|| point.clone())?;
    point.time.flip();
    Some(point)
}

/// The points of a period's likeliest reading.
fn points<'a, 'z>(tree: &'a Period<'z>) -> Option<&'a [Point<'z>]> {
    match tree {
        Period::Named(point) | Period::Lasting(point, _) => Some(std::slice::from_ref(point)),
        Period::Range(range) => Some(&range.ends),
        Period::AnyOf(trees) => trees.iter().rev().find_map(points),
        Period::FirstOf(trees) => trees.iter().find_map(points),
        Period::Rolling(_) | Period::ToDate(_) => None,
    }
}

fn with_flipped<'z>(tree: &Period<'z>, scope: Scope) -> Option<Period<'z>> {
    Some(match tree {
        Period::Lasting(point, length) => Period::Lasting(flipped(point, scope)?, *length),
        Period::Range(range) if !range.ends.iter().any(|it| it.time.is_presumed_afternoon()) => {
            let ends = [flipped(&range.ends[0], scope)?, flipped(&range.ends[1], scope)?];
            // "9 to 5" is a working day.
            let hour = |at: usize| ends[at].time.clock.map(|it| it.value.time.hour);
            (hour(0) <= hour(1)).then_some(())?;
            Period::Range(Box::new(Range { ends, ..**range }))
        }
        Period::AnyOf(trees) => trees.iter().rev().find_map(|it| with_flipped(it, scope))?,
        Period::FirstOf(trees) => with_flipped(&trees[0], scope)?,
        _ => return None,
    })
}
