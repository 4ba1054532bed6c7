//! Two ends, of which each takes from the other what it lacks.

use super::end::End;
use super::scope::{Bounds, Reference, Scope};
use super::{dates, time};
use crate::arithmetic::Shift;
use crate::civil::{DAY, HOUR, Unit};
use crate::error::{Error, Kind, Result};
use crate::syntax::tree::{Day, Hour, Pick, Point};
use crate::zone::Disambiguation;

pub(super) fn range<'z>(
    ends: &[Point<'z>; 2],
    reference: &Reference<'z>,
    scope: Scope<'_, 'z>,
) -> Result<Bounds<'z>> {
    let fields = dates::of_ends(ends, scope)?;
    let [mut first, mut second] =
        [0, 1].map(|at| End { point: ends[at].clone(), fields: fields[at] });
    check_kinds(&first, &second)?;
    check_days(&first, &second)?;
    share_half_of_day(&mut first, &mut second);
    share_zone(&mut first.point, &second.point);
    share_zone(&mut second.point, &first.point);
    // "August 10 to 22, 2012" has the year of both beside the second's day.
    if second.fields.month.is_none() && second.fields.day.is_some() && first.fields.year.is_none() {
        let spans_new_year = first.fields.month == Some(12) && second.fields.day < first.fields.day;
        let year = second.fields.year.take_if(|_| first.fields.month.is_some());
        first.fields.year = year.map(|year| year - i32::from(spans_new_year));
    }
    let is_now = second.day() == Some(Day::Now);
    let rank = |end: &End| end.cycle().map_or(u8::MAX, |unit| unit as u8);
    // In "3pm to friday" the time is today's.
    let is_today = first.cycle() == Some(Unit::Day) && !second.point.time.is_given() && !is_now;
    let is_same_day = are_in_order_on_one_day(&first, &second);
    let (from, until) = if rank(&first) < rank(&second) && !is_today {
        let until = second.bounds(reference, scope)?;
        (beside(&first, (until, -1), is_same_day, reference, scope)?, until)
    } else {
        let from = first.bounds(reference, scope)?;
        (from, beside(&second, (from, 1), is_same_day, reference, scope)?)
    };
    // "to the start of 2023" leaves that day out.
    let is_start = second.point.picks.last().is_some_and(|it| it.value == Pick::Edge(false));
    let bounds = [from[0], until[usize::from(!is_start)]];
    let may_be_empty = first.point.time.is_given() && second.point.time.is_given() || is_now;
    if bounds[0].instant > bounds[1].instant
        || bounds[0].instant == bounds[1].instant && !may_be_empty
    {
        return Err(reversed());
    }
    Ok(bounds)
}

fn reversed() -> Error {
    Error::new(Kind::Conflict, "the period ends before it starts")
}

/// Refuses pairs that are likelier one date or time, as "2024-Q3" and "Jan 5 - 3pm" are.
fn check_kinds(first: &End, second: &End) -> Result<()> {
    let year = |end: &End| {
        end.fields
            .year
            .filter(|_| end.fields.month.or(end.fields.day).is_none() && end.point.picks.is_empty())
    };
    let is_clock = |year: i32| year < 1900 && matches!(year % 100, 0 | 30);
    let message = match (year(first), year(second)) {
        (Some(from), Some(until)) if is_clock(from) && is_clock(until) => {
            "these could be years or times; write a time with a colon, or a year with its month"
        }
        (Some(_), None) | (None, Some(_)) if first.cycle().or(second.cycle()).is_some() => {
            "the end beside a whole year needs its own year"
        }
        _ if second.cycle() == Some(Unit::Day) && first.unit().is_some() => {
            "the start needs a time too"
        }
        _ => return Ok(()),
    };
    Err(Error::new(Kind::Unexpected, message))
}

/// Reversed days of one month are a typo, unless the end that would move has its weekday.
fn check_days(first: &End, second: &End) -> Result<()> {
    let [a, b] = [first, second].map(|end| end.fields);
    let is_one_month =
        a.month.or(b.month).is_some() && a.month.zip(b.month).is_none_or(|(a, b)| a == b);
    let first_moves =
        a.month.is_none() || b.month.is_some() && a.year.is_none() && b.year.is_some();
    let moved = if first_moves { first } else { second };
    let is_open = moved.fields.year.and(moved.fields.month).is_none();
    let is_guess = is_open && moved.point.weekday.is_none() && moved.cycle().is_some();
    let is_reversed = a.day.zip(b.day).is_some_and(|(from, until)| until < from);
    if is_one_month && is_guess && is_reversed { Err(reversed()) } else { Ok(()) }
}

/// The minutes since midnight of an end's time.
fn minutes(end: &End) -> Option<i32> {
    let (time, _) = time::of_phrase(&end.point.time).ok()??;
    Some(time.hour * 60 + time.minute)
}

/// Whether the clocks say that no midnight lies between the ends. Their instants may not, where
/// the first is in a gap.
fn are_in_order_on_one_day(first: &End, second: &End) -> bool {
    let is_plain = |end: &End| {
        !end.point.zone.is_given()
            && end.point.moves.is_empty()
            && end.point.time.hour() != Some(Hour::DayEnd)
    };
    is_plain(first)
        && is_plain(second)
        && minutes(first).zip(minutes(second)).is_some_and(|(from, until)| from < until)
}

/// The occurrence of `end` that is nearest to the other end, on its `side` of it.
fn beside<'z>(
    end: &End<'z>,
    (other, side): (Bounds<'z>, i64),
    is_same_day: bool,
    reference: &Reference<'z>,
    scope: Scope<'_, 'z>,
) -> Result<Bounds<'z>> {
    let Some(cycle) = end.cycle() else { return end.bounds(reference, scope) };
    let start = other[0];
    let occurrence = |count: i64| {
        let now = Shift::of(count * side, cycle)?.apply(start, Disambiguation::Compatible)?;
        end.bounds(&Reference { now, ..*reference }, scope)
    };
    let is_in_order = |bounds: &Bounds| {
        let (first, second) = if side > 0 { (&other, bounds) } else { (bounds, &other) };
        let is_same_start = first[0].instant == second[0].instant;
        first[0].instant < second[1].instant
            && !(cycle == Unit::Week && is_same_start && !end.point.time.is_given())
    };
    let longest = cycle.nominal_micros() + 3 * HOUR + if cycle >= Unit::Month { DAY } else { 0 };
    let is_near = |bounds: &Bounds| (bounds[0].instant.0 - start.instant.0).abs() <= longest;
    let skips = |count| occurrence(count).ok().filter(is_in_order).filter(is_near);
    // Only a named zone can put the nearest time on the day before the other end's.
    let early = if cycle == Unit::Day && end.point.zone.is_given() { skips(-1) } else { None };
    match (early, occurrence(0)) {
        (Some(bounds), _) => Ok(bounds),
        (_, Ok(bounds)) if is_in_order(&bounds) => Ok(bounds),
        (_, Ok(bounds)) if is_same_day && bounds[0].wall().date() == start.wall().date() => {
            Ok(bounds)
        }
        (_, Ok(_)) => occurrence(1),
        // A day that the other end's month lacks, or a weekday that its year does not fit.
        (_, Err(error)) if cycle >= Unit::Month => skips(1).ok_or(error),
        (_, Err(error)) => Err(error),
    }
}

/// Makes "2-4pm" start at 14:00, and "9:00-5:00" end at 17:00: whichever keeps the ends nearer.
fn share_half_of_day<'z>(first: &mut End<'z>, second: &mut End<'z>) {
    let names_half_of_day =
        |end: &End| end.point.time.hour() == Some(Hour::Meridiem) || end.point.time.part.is_some();
    let is_open = |end: &End| {
        let clock = end.point.time.clock.map(|it| it.value).filter(|_| !names_half_of_day(end));
        clock.is_some_and(|it| it.hour == Hour::Plain && (1..=12).contains(&it.time.hour))
    };
    let (Some(from), Some(until)) = (minutes(first), minutes(second)) else { return };
    if first.cycle() != Some(Unit::Day) && second.cycle() != Some(Unit::Day) {
        return;
    }
    let open = match (is_open(first), is_open(second)) {
        (true, false) if names_half_of_day(second) => first,
        (false, true) if names_half_of_day(first) => second,
        (true, true) if until < from => second,
        _ => return,
    };
    if (until - from - 1).rem_euclid(1440) >= 720 {
        open.point.time.flip();
    }
}

fn share_zone<'z>(end: &mut Point<'z>, other: &Point<'z>) {
    if end.time.is_given() && !end.zone.is_given() {
        end.zone = other.zone;
        end.zone.is_offset_unknown = false;
    }
}
