//! Two ends, of which each takes from the other what it lacks.

use super::super::Options;
use super::Span;
use super::end::End;
use crate::arithmetic::Shift;
use crate::civil::{DAY, HOUR, Time, Unit};
use crate::error::{Error, Kind, Result};
use crate::text::Rules;
use crate::text::found::Found;
use crate::zone::Disambiguation;

pub(super) fn span<'t, 'z>(
    mut first: End<'t, 'z>,
    mut second: End<'t, 'z>,
    options: &Options<'z>,
    rules: &Rules<'z>,
) -> Result<Span<'z>> {
    check_kinds(&first, &second)?;
    share_half_of_day(&mut first, &mut second);
    share_zone(&mut first, &second.found);
    share_zone(&mut second, &first.found);
    // "August 10 to 22, 2012" has the year of both beside the second's day.
    if second.found.month.is_none() && second.found.day.is_some() && first.found.year.is_none() {
        let spans_new_year = first.found.month == Some(12) && second.found.day < first.found.day;
        let year = second.found.year.take_if(|_| first.found.month.is_some());
        first.found.year = year.map(|year| year - i32::from(spans_new_year));
    }
    let rank = |end: &End| end.cycle().map_or(u8::MAX, |unit| unit as u8);
    // In "3pm to friday" the time is today's.
    let is_today =
        first.cycle() == Some(Unit::Day) && !second.has_time() && !second.relative.is_now;
    let span = if rank(&first) < rank(&second) && !is_today {
        let until = second.span(options, rules)?;
        [beside(&first, until, -1, options, rules)?[0], until[1]]
    } else {
        let from = first.span(options, rules)?;
        [from[0], beside(&second, from, 1, options, rules)?[1]]
    };
    let is_empty = span[0].instant == span[1].instant
        && !(first.has_time() && second.has_time() || second.relative.is_now);
    if span[0].instant > span[1].instant || is_empty {
        return Err(Error::new(Kind::Conflict, "the period ends before it starts"));
    }
    Ok(span)
}

/// Refuses pairs that are likelier one date or time, as "2024-Q3" and "Jan 5 - 3pm" are.
fn check_kinds(first: &End, second: &End) -> Result<()> {
    let year = |end: &End| end.found.year.filter(|_| end.found.month.or(end.found.day).is_none());
    let is_clock = |year: i32| year < 1900 && matches!(year % 100, 0 | 30);
    let message = match (year(first), year(second)) {
        (Some(from), Some(until)) if is_clock(from) && is_clock(until) => {
            "these could be years or times; write a time with a colon, or a year with its month"
        }
        (Some(_), None) | (None, Some(_)) if first.cycle().or(second.cycle()).is_some() => {
            "the end beside a whole year needs its own year"
        }
        _ if second.cycle() == Some(Unit::Day) && first.is_whole() => "the start needs a time too",
        _ => return Ok(()),
    };
    Err(Error::new(Kind::Unexpected, message))
}

/// The occurrence of `end` that is nearest to the other end, on its `side` of it.
fn beside<'z>(
    end: &End<'_, 'z>,
    other: Span<'z>,
    side: i64,
    options: &Options<'z>,
    rules: &Rules<'z>,
) -> Result<Span<'z>> {
    let Some(cycle) = end.cycle() else { return end.span(options, rules) };
    let start = other[0];
    let occurrence = |count: i64| {
        let now = Shift::of(count * side, cycle)?.apply(start, Disambiguation::Compatible)?;
        end.span(&Options { now, ..*options }, rules)
    };
    let is_in_order = |span: &Span| {
        let (first, second) = if side > 0 { (&other, span) } else { (span, &other) };
        let is_same_day = first[0].instant == second[0].instant;
        first[0].instant < second[1].instant
            && !(cycle == Unit::Week && is_same_day && !end.has_time())
    };
    let longest = match cycle {
        Unit::Day | Unit::Week => cycle.nominal_micros() + 3 * HOUR,
        _ => cycle.nominal_micros() + DAY + 3 * HOUR,
    };
    let is_near = |span: &Span| (span[0].instant.0 - start.instant.0).abs() <= longest;
    let skips = |count| occurrence(count).ok().filter(is_in_order).filter(is_near);
    // Only a named zone can put the nearest time on the day before the other end's.
    let early = if cycle == Unit::Day && end.found.has_zone() { skips(-1) } else { None };
    match (early, occurrence(0)) {
        (Some(span), _) => Ok(span),
        (_, Ok(span)) if is_in_order(&span) => Ok(span),
        (_, Ok(_)) => occurrence(1),
        // A day that the other end's month lacks, or a weekday that its year does not fit.
        (_, Err(error)) if cycle >= Unit::Month => skips(1).ok_or(error),
        (_, Err(error)) => Err(error),
    }
}

/// Whether the hour could be before noon or after.
fn is_open(found: &Found) -> bool {
    !found.has_meridiem
        && found.daypart.is_none()
        && !found.is_hour_exact
        && !found.is_day_end
        && found.time.is_some_and(|time| (1..=12).contains(&time.hour))
}

/// Makes "2-4pm" start at 14:00, and "9:00-5:00" end at 17:00: whichever keeps the ends nearer.
fn share_half_of_day<'t, 'z>(first: &mut End<'t, 'z>, second: &mut End<'t, 'z>) {
    let is_told = |end: &End| end.found.has_meridiem || end.found.daypart.is_some();
    let (Some(from), Some(until)) = (first.minutes(), second.minutes()) else { return };
    if first.cycle() != Some(Unit::Day) && second.cycle() != Some(Unit::Day) {
        return;
    }
    let open = match (is_open(&first.found), is_open(&second.found)) {
        (true, false) if is_told(second) => first,
        (false, true) if is_told(first) => second,
        (true, true) if until < from => second,
        _ => return,
    };
    let length = (until - from - 1).rem_euclid(1440);
    if let Some(time) = open.found.time.filter(|_| length >= 720) {
        open.found.time = Time::checked(
            (time.hour + 12) % 24,
            time.minute,
            time.second,
            (time.micro, time.precision),
        );
    }
}

fn share_zone<'t, 'z>(end: &mut End<'t, 'z>, other: &Found<'t, 'z>) {
    if end.has_time() && !end.found.has_zone() {
        let Found { offset, abbreviation, zone, spelled_zone, zone_at, .. } = *other;
        end.found = Found { offset, abbreviation, zone, spelled_zone, zone_at, ..end.found };
    }
}
