//! Works out a phrase: first its day, then the calendar shift, the time and the elapsed shift.

use super::period::stepped_year;
use super::{Options, Relative, Step};
use crate::arithmetic::{Shift, Starts, end_of};
use crate::civil::Unit;
use crate::civil::{Date, Time};
use crate::error::{Error, Kind, Result};
use crate::text::Rules;
use crate::text::clock::in_daypart;
use crate::text::found::Found;
use crate::zone::Zone;
use crate::zone::Zoned;

pub(super) fn evaluate<'z>(
    found: &Found<'_, 'z>,
    relative: &Relative,
    options: &Options<'z>,
    rules: &Rules<'z>,
) -> Result<Zoned<'z>> {
    let now = options.now;
    // A dated phrase works its offset out again, for its own day.
    let offset = found.has_zone().then(|| found.offset_at(Some(now.wall()), rules));
    let offset = if found.has_date() { offset.and_then(Result::ok) } else { offset.transpose()? };
    let zone = found.zone.or(offset.flatten().map(Zone::fixed)).unwrap_or(now.zone);
    let (time, is_past_midnight) = time_of_day(found, relative)?;
    let names_day = found.has_date()
        || found.weekday.is_some()
        || relative.pick.is_some()
        || relative.week_part.is_some();
    if relative.day_edge.is_some() && time.is_some() {
        return Err(Error::new(Kind::Conflict, "a second time is given"));
    }
    let is_relative = relative.day.is_some() || relative.shift_at.is_some();
    if is_relative && !names_day && time.is_none() && relative.day_edge.is_none() {
        let shift = relative.shift.plus(Shift::of(relative.day.unwrap_or(0).into(), Unit::Day)?);
        return Ok(Zoned {
            zone: now.zone,
            ..shift.apply(Zoned { zone, ..now }, rules.disambiguation)?
        });
    }

    // Today is the reader's, even where the phrase names another zone for its time.
    let date =
        day(found, relative, now.wall().date()?, options)?.add_days(is_past_midnight.into())?;
    let place = |date: Date| {
        let parsed = found.with_zone(Some(date), time, rules)?;
        let (instant, precision) = parsed.resolve(|| Ok(zone), rules.disambiguation)?;
        Ok(Zoned { instant, zone, precision })
    };
    let mut value: Zoned = place(date)?;
    if let Some(step) = relative.time_step.filter(|&step| step != 0) {
        if names_day || relative.day.is_some() {
            return Err(Error::new(
                Kind::Conflict,
                "\"next\" or \"last\" before a time leaves no room for a day",
            ));
        }
        // Starting a day short covers a named zone whose date is not the reader's.
        let sign = i64::from(step.signum());
        let mut date = date.add_days(-sign)?;
        while place(date)?.instant.cmp(&now.instant) as i64 != sign {
            date = date.add_days(sign)?;
        }
        value = place(date.add_days(i64::from(step) - sign)?)?;
    }
    let is_end = relative.day_edge.or(relative.pick.map(|pick| pick.is_end));
    if time.is_none() && is_end == Some(true) {
        value = end_of(value, Unit::Day, Starts::ISO)?;
    }
    Ok(Zoned { zone: now.zone, ..relative.shift.elapse(value)? })
}

pub(super) fn time_of_day(found: &Found, relative: &Relative) -> Result<(Option<Time>, bool)> {
    let (time, is_past_midnight) = match (found.time, found.daypart) {
        (None, None) => return Ok((None, false)),
        (Some(time), None) => (time, false),
        (_, Some((part, position))) => in_daypart(found, part).ok_or_else(|| {
            Error::new(Kind::Conflict, "the time is not in that part of the day").at(position)
        })?,
    };
    // "quarter to midnight" is the day's last quarter.
    let minutes = time.hour * 60 + time.minute + relative.minutes_past;
    let (hour, minute) = (minutes.rem_euclid(1440) / 60, minutes.rem_euclid(60));
    Ok((
        Time::checked(hour, minute, time.second, (time.micro, time.precision)),
        is_past_midnight && minutes >= 0,
    ))
}

/// The day that the phrase names, moved by its months and days.
fn day(found: &Found, relative: &Relative, today: Date, options: &Options) -> Result<Date> {
    let months = relative.framing_months;
    let (start, months_used) = if let Some(pick) = relative.pick {
        (pick.date(today, months, Starts::week_from(options.week_start))?, months)
    } else if let Some(month) = found.month {
        // In "feb 29 next year" the day must exist in the year that is meant.
        let months = if found.year.is_none() && months % 12 == 0 { months } else { 0 };
        let step = relative.date_step.unwrap_or(0);
        let year = stepped_year(today.add_months(months)?, (month, found.day), step);
        (found.date(Some(Date::new(year, 1, 1)?))?, months)
    } else if found.has_date() {
        (found.date(Some(today.add_months(months)?))?, months)
    } else if let Some((step, is_weekend)) = relative.week_part {
        (today.add_days(days_to_week_part(step, is_weekend, today))?, 0)
    } else if let (Some(weekday), None) = (found.weekday, relative.day) {
        let days = days_to_weekday(weekday, relative, today, options);
        (today.add_days(days.map_err(|error| error.at(found.weekday_at))?)?, 0)
    } else {
        (today.add_days(relative.day.unwrap_or(0).into())?, 0)
    };
    found.check_weekday(start)?;
    relative.shift.plus(Shift::of(-months_used, Unit::Month)?).move_date(start)
}

/// A weekend is that of the week from Monday, and stands for its first day that is not over.
fn days_to_week_part(step: i32, is_weekend: bool, today: Date) -> i64 {
    let weekday = today.weekday();
    i64::from(match (is_weekend, step) {
        (true, 0) => (6 - weekday).max(0),
        (true, _) => 6 - weekday + 7 * step,
        (false, 1) if weekday >= 5 => 8 - weekday,
        (false, -1) if weekday % 6 == 1 => -2 - weekday % 7,
        (false, _) => step,
    })
}

fn days_to_weekday(
    weekday: i32,
    relative: &Relative,
    today: Date,
    options: &Options,
) -> Result<i64> {
    let in_this_week = i64::from(weekday - options.week_start).rem_euclid(7)
        - today.days_since(options.week_start);
    let (ahead, behind) = (today.days_until(weekday), today.days_since(weekday));
    Ok(match (relative.weekday_step, relative.unit_step) {
        (_, step) if relative.framing_months != 0 || step.is_some_and(|unit| unit > Unit::Week) => {
            let message = "say which one, as in \"first monday of next month\"";
            return Err(Error::new(Kind::Conflict, message));
        }
        (None, Some(Unit::Week)) => in_this_week,
        (Some(Step::Word(weeks @ 1..)), _) if options.next_week => {
            in_this_week + 7 * i64::from(weeks)
        }
        (Some(Step::Word(count @ 1..) | Step::Count(count @ 1..)), _) => {
            ahead + 7 * (i64::from(count) - i64::from(ahead > 0))
        }
        (Some(Step::Word(count @ ..=-1)), _) => {
            -behind + 7 * (i64::from(count) + i64::from(behind > 0))
        }
        _ => ahead,
    })
}
