//! The time that a clock and a part of the day stand for together.

use super::scope::Scope;
use crate::civil::Time;
use crate::error::{Error, Kind, Result};
use crate::locale::{Daypart, Switch};
use crate::syntax::tree::{Clock, Hour, Node, Point, TimeOfDay};

/// A time, and whether it falls on the day after the one that is named.
pub(super) type Placed = (Time, bool);

/// `None` where a phrase gives no time.
pub(super) fn of_phrase(written: &TimeOfDay) -> Result<Option<Placed>> {
    let clock = written.clock.map(|it| it.value);
    let (time, is_next_day) = match (clock, written.part) {
        (None, None) => return Ok(None),
        (Some(Clock { time, .. }), None) if written.is_presumed_afternoon() => {
            (Time { hour: time.hour + 12, ..time }, false)
        }
        (Some(clock), None) => (clock.time, false),
        (_, Some(part)) => in_daypart(clock, part.value).ok_or_else(|| {
            Error::new(Kind::Conflict, "the time is not in that part of the day")
                .at(part.span.start())
        })?,
    };
    // "quarter to midnight" is the day's last quarter.
    let minutes = time.hour * 60 + time.minute + written.modifier.minutes;
    // "halb eins" is 12:30, as "halb zwei" is 1:30.
    let is_twelve = time.hour == 1
        && minutes < 60
        && written.part.is_none()
        && written.hour() == Some(Hour::Plain);
    let minutes = minutes + if is_twelve { 720 } else { 0 };
    let (hour, minute) = (minutes.rem_euclid(1440) / 60, minutes.rem_euclid(60));
    Ok(Some((Time { hour, minute, ..time }, is_next_day && minutes >= 0)))
}

/// A date's "at night" is that date's, so it must not be in doubt which side of midnight.
#[inline(always)]
pub(super) fn of_stamp(written: &TimeOfDay, scope: Scope) -> Result<Option<Time>> {
    let clock = written.clock.map(|it| it.value);
    let Some(part) = written.part else { return Ok(clock.map(|it| it.time)) };
    check_twelve(written, scope)?;
    match clock.and_then(|_| in_daypart(clock, part.value)) {
        Some((time, false)) => Ok(Some(time)),
        _ => Err(Error::expected(
            "a time in that part of the day",
            scope.reading.text,
            part.span.start(),
        )),
    }
}

/// Refuses the times that speakers of other languages than English disagree on.
#[inline(always)]
pub(super) fn check_local_usage(point: &Point, scope: Scope) -> Result<()> {
    let (Some(clock), Some(part)) = (point.time.clock, point.time.part) else { return Ok(()) };
    if !scope.reading.switches.has(Switch::CautiousPhrases) {
        return Ok(());
    }
    // "Friday night at 2" is Saturday, and "Friday at 2 at night" may not be.
    if let Daypart::Hours(first, last) = part.value
        && (point.weekday.is_some() || point.days_from_today().is_some())
        && in_daypart(Some(clock.value), part.value).is_some_and(|it| it.0.hour < 6 && !it.1)
    {
        let is_spaced = part.span.of(scope.reading.text).starts_with(|it| it < '\u{2e80}');
        let part_leads = is_spaced && part.span.start() < clock.span.start();
        if last >= 24 || first == 0 && (clock.value.time.hour == 12 || part_leads) {
            let what = "a 24-hour time, since that night has two dates";
            return Err(Error::expected(what, scope.reading.text, part.span.start()));
        }
    }
    check_twelve(&point.time, scope)
}

/// "12 in the morning" is midnight in some languages, and noon in others.
fn check_twelve(written: &TimeOfDay, scope: Scope) -> Result<()> {
    let is_twelve = |it: Node<Clock>| it.value.time.hour == 12 && it.value.hour != Hour::Meridiem;
    match written.part {
        Some(Node { value: Daypart::Morning | Daypart::Hours(3.., ..12), span })
            if written.clock.is_some_and(is_twelve) =>
        {
            let what = "a 24-hour time, since 12 could be noon or midnight";
            Err(Error::expected(what, scope.reading.text, span.start()))
        }
        _ => Ok(()),
    }
}

/// A clock's time within a part of the day, or that part's usual time. `None` if the two
/// contradict each other.
fn in_daypart(clock: Option<Clock>, part: Daypart) -> Option<Placed> {
    let written = clock.map(|it| it.hour);
    let (usual, first, last) = match part {
        Daypart::Hours(first, last) => return in_hours(clock, first.into(), last.into()),
        Daypart::Midnight => (0, 0, 5),
        // "10am to 12pm Monday morning".
        Daypart::Morning
            if written == Some(Hour::Meridiem) && clock.is_some_and(|it| it.time.minute == 0) =>
        {
            (9, 0, 12)
        }
        Daypart::Morning => (9, 0, 11),
        Daypart::Noon => (12, 11, 14),
        Daypart::Afternoon => (15, 12, 19 + i32::from(written == Some(Hour::Meridiem))),
        Daypart::Evening => (18, 13, 23),
        // "tonight at 5" is the evening, and "tonight at 4" the small hours.
        Daypart::Night if matches!(written, Some(Hour::Meridiem | Hour::Padded)) => (21, 15, 29),
        Daypart::Night => (21, 17, 28),
    };
    let Some(Clock { time, hour: written, .. }) = clock else {
        return Some((Time { hour: usual, ..Time::MIDNIGHT }, false));
    };
    let is_exact = written == Hour::Meridiem
        || written == Hour::Padded && part == Daypart::Night && time.hour <= 5;
    let step = if is_exact || !(1..=12).contains(&time.hour) { 24 } else { 12 };
    let hour = (first..=last).find(|hour| hour % step == time.hour % step)?;
    Some((Time { hour: hour % 24, ..time }, hour >= 24 && written != Hour::DayEnd))
}

/// People stretch a part of the day a little beyond the hours that CLDR gives it.
fn in_hours(clock: Option<Clock>, first: i32, last: i32) -> Option<Placed> {
    let Some(Clock { time, hour: written, .. }) = clock else {
        let usual = if first < 12 { [9, 12, 15, 18, 21] } else { [9, 15, 12, 18, 21] };
        let middle = (first >= 5 && last < 24).then_some((first + last + 1) / 2);
        let hour = usual.into_iter().find(|it| (first..=last).contains(it)).or(middle)?;
        return Some((Time { hour, ..Time::MIDNIGHT }, false));
    };
    let step = if written == Hour::Meridiem || time.hour > 12 { 24 } else { 12 };
    let distance = |hour: &i32| (first - hour).max(hour - last).max(0);
    let hours = (first - 3..=last + 3).filter(|hour| hour.rem_euclid(step) == time.hour % step);
    let hour = hours.clone().min_by_key(distance)?;
    if distance(&hour) > 0 && hours.count() > 1 {
        return None;
    }
    // A night that spans midnight is that of the day named, as in "5 мая в 2 часа ночи".
    Some((Time { hour: hour.rem_euclid(24), ..time }, hour >= 24 && last < 24))
}
