//! The day that a point names.

use super::calendar::Fields;
use super::scope::Reference;
use crate::arithmetic::Shift;
use crate::civil::{Date, Unit, Workdays};
use crate::error::{Error, Kind, Result};
use crate::locale::NameList;
use crate::syntax::tree::{Day, Move, MoveKind, Node, Point, Step, Weekday};

/// All of a point's moves as one.
#[inline(always)]
pub(super) fn total_shift(point: &Point) -> Shift {
    point.moves.iter().fold(Shift::default(), |sum, it| sum.plus(it.value.shift))
}

/// The months that say in which month or year to look for the day.
fn framing_months(point: &Point) -> i64 {
    let moves = point.moves.iter().map(|it| it.value);
    let framing = moves.filter(|it| matches!(it.kind, MoveKind::Step | MoveKind::FromNow));
    framing.fold(0, |sum, it| sum.saturating_add(it.shift.months()))
}

#[inline(always)]
pub(super) fn check_weekday(point: &Point, date: Date) -> Result<()> {
    let Some(weekday) = point.weekday.filter(|it| it.value.number != date.weekday()) else {
        return Ok(());
    };
    let actual = NameList::Weekdays.english()[date.weekday() as usize - 1];
    Err(Error::new(Kind::Conflict, format!("{date} is a {actual}")).at(weekday.span.start()))
}

/// The day of a point without picks, moved by its months and days.
pub(super) fn day(point: &Point, fields: Fields, reference: &Reference) -> Result<Date> {
    // Today is the user's, even where the phrase names another zone for its time.
    let (today, months) = (reference.now.wall().date()?, framing_months(point));
    let (start, months_used) = match (point.day.map(|it| it.value), point.weekday) {
        (Some(Day::Date(date)), _) => match fields.month {
            // In "feb 29 next year" the day must exist in the year that is meant.
            Some(month) => {
                let months = if fields.year.is_none() && months % 12 == 0 { months } else { 0 };
                let step = date.step.unwrap_or(0);
                let year = stepped_year(today.add_months(months)?, (month, fields.day), step);
                (fields.date(Some(Date::new(year, 1, 1)?))?, months)
            }
            None => (fields.date(Some(today.add_months(months)?))?, months),
        },
        (Some(Day::Workday(count)), _) => (reference.workdays.add(today, count.into())?, 0),
        (Some(day), _) => (today.add_days(days_to(day, today, reference.workdays)?)?, 0),
        (None, Some(weekday)) => {
            if months != 0 || point.stepped_unit().is_some_and(|unit| unit > Unit::Week) {
                let message = "say which one, as in \"first monday of next month\"";
                return Err(Error::new(Kind::Conflict, message).at(weekday.span.start()));
            }
            (
                today.add_days(days_to_weekday(
                    weekday.value,
                    names_week(point),
                    today,
                    reference,
                ))?,
                0,
            )
        }
        (None, None) => (today, 0),
    };
    let start = match point.weekday {
        Some(Node { value: Weekday { number, step: Some(Step::Beside(nth)) }, span }) => {
            if !point.has_day_of_month() && point.days_from_today().is_none() {
                return Err(
                    Error::new(Kind::MissingDate, "expected the day to count from").at(span.end())
                );
            }
            start.add_days(days_to_nth(number, nth, start))?
        }
        _ => start,
    };
    check_weekday(point, start)?;
    if let Some(meant) = point.also.map(|it| today.add_days(it.into())).transpose()?
        && meant != start
    {
        let message = format!("a second date is given: {meant} and {start}");
        let position = point.day.map_or(0, |it| it.span.start());
        return Err(Error::new(Kind::Conflict, message).at(position));
    }
    let shift = total_shift(point).plus(Shift::of(-months_used, Unit::Month)?);
    shift.counted_from(|| Ok(start), reference.workdays)?.move_date(start)
}

/// A weekend is the one that follows the working week, and stands for its first day that is not over.
fn days_to(day: Day, today: Date, workdays: Workdays) -> Result<i64> {
    let (Day::Weekend(step) | Day::Workweek(step)) = day else {
        return Ok(if let Day::FromToday(days) = day { days.into() } else { 0 });
    };
    let (first, length) = workdays.workweek()?;
    let to_start = 7 * i64::from(step) - today.days_since(first);
    Ok(match day {
        Day::Weekend(0) => (to_start + i64::from(length)).max(0),
        Day::Weekend(_) => to_start + i64::from(length),
        _ => to_start,
    })
}

/// Whether it says in which week to look for a weekday: "next week", "2 weeks ago".
fn names_week(point: &Point) -> bool {
    let is_past = |it: &Move| it.kind == MoveKind::FromNow && !it.shift.is_forward();
    point.stepped_unit() == Some(Unit::Week)
        || point.moves.iter().any(|it| it.value.unit == Unit::Week && is_past(&it.value))
}

fn days_to_weekday(weekday: Weekday, names_week: bool, today: Date, reference: &Reference) -> i64 {
    let (week_start, next_week) = (reference.starts.weekday, reference.next_week);
    let in_this_week =
        i64::from(weekday.number - week_start).rem_euclid(7) - today.days_since(week_start);
    match weekday.step {
        None if names_week => in_this_week,
        Some(Step::Word(weeks @ 1..)) if next_week => in_this_week + 7 * i64::from(weeks),
        Some(Step::Word(nth @ (..=-1 | 1..)) | Step::Count(nth @ 1..)) => {
            days_to_nth(weekday.number, nth, today)
        }
        Some(Step::Beside(_)) => 0,
        _ => today.days_until(weekday.number),
    }
}

/// The days to the nth such weekday after a date or, below 0, before it. 0 is the nearest.
fn days_to_nth(weekday: i32, nth: i32, date: Date) -> i64 {
    let (ahead, behind) = (date.days_until(weekday), date.days_since(weekday));
    match i64::from(nth) {
        0 => {
            if ahead < behind {
                ahead
            } else {
                -behind
            }
        }
        nth @ 1.. => ahead + 7 * (nth - i64::from(ahead > 0)),
        nth => -behind + 7 * (nth + i64::from(behind > 0)),
    }
}

/// The year of the next (1) or last (-1) such month and day, or the current year (0).
fn stepped_year(today: Date, (month, day): (i32, Option<i32>), step: i32) -> i32 {
    let side = (month, day.unwrap_or(today.day)).cmp(&(today.month, today.day)) as i32;
    today.year + step - if side == step.signum() { side } else { 0 }
}
