//! Works out a phrase: first its day, then the calendar shift, the time and the elapsed shift.

use super::period::stepped_year;
use super::{Relative, Step};
use crate::arithmetic::{Shift, Starts, end_of};
use crate::civil::{Date, Time};
use crate::error::{Error, Kind, Result};
use crate::settings::Settings;
use crate::text::clock::in_daypart;
use crate::text::found::Found;
use crate::unit::Unit;
use crate::zone::Zone;
use crate::zoned::Zoned;

pub(super) fn evaluate<'z>(
    found: &Found<'_, 'z>,
    relative: &Relative,
    settings: &Settings<'z>,
) -> Result<Zoned<'z>> {
    let now = settings.now()?;
    let zone = found.zone.or(found.offset(settings)?.map(Zone::Fixed)).unwrap_or(now.zone);
    let (time, is_past_midnight) = time_of_day(found, relative)?;
    let names_day = found.has_date() || found.weekday.is_some() || relative.pick.is_some();
    let is_relative = relative.day.is_some() || relative.shift_at.is_some();
    if is_relative && !names_day && time.is_none() {
        let shift = relative.shift.plus(Shift::of(relative.day.unwrap_or(0).into(), Unit::Day)?);
        return Ok(Zoned {
            zone: now.zone,
            ..shift.apply(Zoned { zone, ..now }, settings.disambiguation)?
        });
    }

    // Today is the reader's, even where the phrase names another zone for its time.
    let date =
        day(found, relative, now.wall().date()?, settings)?.add_days(is_past_midnight.into())?;
    let place = |date: Date| {
        let parsed = found.with_zone(Some(date), time, settings)?;
        let (instant, precision) = parsed.resolve(|| Ok(zone), settings.disambiguation)?;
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
    if time.is_none() && relative.pick.is_some_and(|pick| pick.is_end) {
        value = end_of(value, Unit::Day, Starts::of(settings))?;
    }
    Ok(Zoned { zone: now.zone, ..relative.shift.elapse(value)? })
}

fn time_of_day(found: &Found, relative: &Relative) -> Result<(Option<Time>, bool)> {
    let Some((part, position)) = relative.daypart else { return Ok((found.time, false)) };
    let (time, is_past_midnight) = in_daypart(found, part).ok_or_else(|| {
        Error::new(Kind::Conflict, "the time is not in that part of the day").at(position)
    })?;
    Ok((Some(time), is_past_midnight))
}

/// The day that the phrase names, moved by its months and days.
fn day(found: &Found, relative: &Relative, today: Date, settings: &Settings) -> Result<Date> {
    let shift = relative.shift;
    let start = if let Some(pick) = relative.pick {
        pick.date(today, Starts::of(settings))?
    } else if let Some(month) = found.month {
        let year = stepped_year(today, (month, found.day), relative.date_step.unwrap_or(0));
        found.date(Some(Date::new(year, 1, 1)?))?
    } else if found.has_date() {
        // In "next month on the 31st" the day must exist in the month that is meant.
        if let Some((step, Unit::Month)) = relative.unit_step {
            let date = found.date(Some(today.add_months(step.into())?))?;
            return shift.plus(Shift::of((-step).into(), Unit::Month)?).move_date(date);
        }
        found.date(Some(today))?
    } else if let (Some(weekday), None) = (found.weekday, relative.day) {
        today.add_days(
            days_to_weekday(weekday, relative, today, settings)
                .map_err(|error| error.at(found.weekday_at))?,
        )?
    } else {
        today.add_days(relative.day.unwrap_or(0).into())?
    };
    found.check_weekday(start)?;
    shift.move_date(start)
}

fn days_to_weekday(
    weekday: i32,
    relative: &Relative,
    today: Date,
    settings: &Settings,
) -> Result<i64> {
    let in_this_week = i64::from(weekday - settings.week_start).rem_euclid(7)
        - today.days_since(settings.week_start);
    let (ahead, behind) = (today.days_until(weekday), today.days_since(weekday));
    Ok(match (relative.weekday_step, relative.unit_step) {
        (None, Some((_, Unit::Week))) => in_this_week,
        (None, Some((_, Unit::Month | Unit::Quarter | Unit::Year))) => {
            let message = "say which one, as in \"first monday of next month\"";
            return Err(Error::new(Kind::Conflict, message));
        }
        (Some(Step::Word(weeks @ 1..)), _) if settings.next_week => {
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
