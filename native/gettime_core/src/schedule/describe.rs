//! A schedule in a locale's words, which parse back to the same occurrences.

use super::options::Options;
use super::recover::inexpressible;
use super::set::Schedule;
use super::stamp::{DAY, Stamp, resolve, wall_at};
use super::words::is_length_of_one;
use crate::civil::{Date, Shown, Time, Unit};
use crate::error::{Error, Kind, Result};
use crate::format::Template;
use crate::locale::{Frames, Layout, Length, Locale, NameList, Skeleton, Style, Width};
use crate::zone::{Local, Zone};

/// The units of the frames, in their order.
const UNITS: [Unit; 7] =
    [Unit::Second, Unit::Minute, Unit::Hour, Unit::Day, Unit::Week, Unit::Month, Unit::Year];
/// A longer description would be past what the parser takes.
const MAX_LISTED: usize = 140;

/// A locale's frames and layouts. It is worth keeping, since they take long to build.
pub struct Describer {
    frames: Frames,
    date: Template,
    day_of_year: Template,
    /// Without seconds, and with them.
    times: [Template; 2],
    moments: [Template; 2],
}

fn lacks(what: &str) -> Error {
    inexpressible(&format!("{what} in this language"))
}

fn printed(template: &Template, wall: i64) -> Result<String> {
    let seconds = wall.rem_euclid(DAY) as i32;
    let time = Time::new(seconds / 3600, seconds / 60 % 60, seconds % 60, (0, 0))?;
    let local = Local::as_written(Date::from_days(wall.div_euclid(DAY))?, time, 0, Zone::fixed(0));
    let mut out = Vec::with_capacity(48);
    template.print(&local, &mut out)?;
    Ok(String::from_utf8(out).unwrap_or_default())
}

fn amount(locale: &Locale, count: i64, unit: Unit) -> Result<String> {
    let mut out = Vec::new();
    locale.print_duration(&Shown::of(count.unsigned_abs(), unit), Width::Long, &mut out)?;
    Ok(String::from_utf8(out).unwrap_or_default())
}

impl Describer {
    /// An error for a language that has no frames.
    pub fn new(locale: &Locale) -> Result<Describer> {
        let message = "schedules are described in de, en, es, fr, it, ja, ko, nl, pl, pt, ru, sv, tr, uk and zh";
        let frames =
            Frames::new(locale)?.ok_or_else(|| Error::new(Kind::InvalidLocale, message))?;
        let template = |layout: Layout| Template::of_style(locale, layout, None, false);
        let time = |length| template(Style::Time(length).into());
        let moment = |length| template(Style::DateTime(Length::Long, length).into());
        Ok(Describer {
            frames,
            date: template(Style::Date(Length::Long).into())?,
            day_of_year: template(Layout::Skeleton(Skeleton::parse(b"MMMMd")?))?,
            times: [time(Length::Short)?, time(Length::Medium)?],
            moments: [moment(Length::Short)?, moment(Length::Medium)?],
        })
    }

    /// All that a schedule's rule says, in the locale that this was built for.
    pub fn describe(
        &self,
        schedule: &Schedule,
        locale: &Locale,
        has_start: bool,
        max_work: u32,
    ) -> Result<String> {
        let (start, options) = schedule.to_options(max_work)?;
        let listed = 7 * options.except.len()
            + 5 * options.times.len()
            + 3 * (options.weekdays.len() + options.days.len() + options.months.len());
        if listed > MAX_LISTED {
            return Err(inexpressible("so many days, times or exceptions"));
        }
        let counts = options.every.unwrap_or_default().counts;
        let place = (0..7).find(|&it| counts[6 - it] != 0).unwrap_or_default();
        let step = (UNITS[place], counts[6 - place]);
        let mut parts = vec![self.step(locale, place, step.1)?];
        self.days(locale, step, &options, &mut parts)?;
        self.times(locale, step, &options, &mut parts)?;
        let mut clauses = vec![parts.join(self.form("space", 0)?)];
        let bound = |stamp| self.bound(stamp, step.0, schedule.zone);
        if has_start {
            // A start after the first time of its day needs its own.
            let is_late = options
                .times
                .first()
                .is_some_and(|&it| start.seconds().rem_euclid(DAY) != it.into());
            let text = match step.0 < Unit::Day || is_late {
                true => self.bound(start, Unit::Second, schedule.zone)?,
                false => bound(Stamp::Day(start.date().days()))?,
            };
            clauses.push(self.fill("start", &text)?);
        }
        clauses.extend(options.until.map(|it| self.fill("until", &bound(it)?)).transpose()?);
        clauses.extend(options.count.and_then(|it| self.frames.counted("times", it, false)));
        if !options.except.is_empty() {
            let day = |it: &Stamp| match it {
                Stamp::Day(_) => bound(*it),
                _ => Err(inexpressible("an exception that is less than a day")),
            };
            clauses.push(self.fill_list("except", options.except.iter().map(day))?);
        }
        Ok(clauses.join(self.form("comma", 0)?))
    }

    fn form(&self, key: &str, place: usize) -> Result<&'static str> {
        self.frames.form(key, place).ok_or_else(|| lacks("such a rule"))
    }

    fn fill(&self, key: &str, text: &str) -> Result<String> {
        Ok(self.form(key, 0)?.replace("{}", text))
    }

    fn fill_list(&self, key: &str, items: impl Iterator<Item = Result<String>>) -> Result<String> {
        self.fill(key, &self.frames.list(items.collect::<Result<_>>()?))
    }

    fn step(&self, locale: &Locale, place: usize, count: i64) -> Result<String> {
        if count == 1 {
            return self.form("every", place).map(String::from);
        }
        let frame = self.form("every-n", place)?;
        let nth = self.frames.counted("ordinal", count, true).unwrap_or_default();
        let amount =
            if frame.contains("{}") { amount(locale, count, UNITS[place])? } else { String::new() };
        Ok(frame.replace("{n}", &count.to_string()).replace("{nth}", &nth).replace("{}", &amount))
    }

    /// The name of a weekday or a month, in the case that a frame needs.
    fn name(&self, locale: &Locale, key: &str, list: NameList, number: i64) -> String {
        let place = (number - 1) as usize;
        let cldr = || locale.names().get(list).get(place).map(String::as_str);
        self.frames.form(key, place).or_else(cldr).unwrap_or_default().into()
    }

    fn nth(&self, nth: i64, gender: &str) -> Result<&'static str> {
        let key = match gender {
            "1" => "nth-1",
            "2" => "nth-2",
            _ => "nth",
        };
        (nth <= 5).then_some(()).ok_or_else(|| lacks("such a number"))?;
        self.form(key, if nth > 0 { nth - 1 } else { 4 - nth } as usize)
    }

    fn days(
        &self,
        locale: &Locale,
        step: (Unit, i64),
        options: &Options,
        parts: &mut Vec<String>,
    ) -> Result<()> {
        let Options { weekdays, days, months, .. } = options;
        // Which days share a week matters only where weeks are skipped.
        let is_early = |it: &(_, i32)| it.1 < options.week_start;
        if step.0 == Unit::Week
            && step.1 > 1
            && weekdays.iter().any(is_early)
            && !weekdays.iter().all(is_early)
        {
            return Err(inexpressible("a week that does not start on Monday"));
        }
        let date = match (&months[..], &days[..], weekdays.is_empty() && !options.clamps) {
            (&[month], &[day], true) => Date::checked(2000, month as i32, day as i32),
            _ => None,
        };
        if let Some(date) = date {
            parts.push(self.fill("date", &printed(&self.day_of_year, date.days() * DAY)?)?);
            return Ok(());
        }
        if !months.is_empty() {
            let name = |&it: &i64| Ok(self.name(locale, "months", NameList::LoneMonths, it));
            parts.push(self.fill_list("in", months.iter().map(name))?);
        }
        self.weekdays(locale, options, parts)?;
        if !days.is_empty() {
            let day = |&day: &i64| match day {
                -1 => self.form("last-day", 0).map(String::from),
                _ => self
                    .frames
                    .counted("day", day, true)
                    .filter(|_| day > 0)
                    .ok_or_else(|| lacks("such a day")),
            };
            let (from_end, from_start) = days.split_at(days.partition_point(|&it| it < 0));
            parts.push(self.fill_list("on-days", from_start.iter().chain(from_end).map(day))?);
        }
        parts
            .extend(options.clamps.then(|| self.form("or-last", 0).map(String::from)).transpose()?);
        Ok(())
    }

    fn weekdays(&self, locale: &Locale, options: &Options, parts: &mut Vec<String>) -> Result<()> {
        let name = |key, day: i32| self.name(locale, key, NameList::Weekdays, day.into());
        let (all, numbered): (Vec<_>, Vec<_>) =
            options.weekdays.iter().copied().partition(|it| it.0.is_none());
        match (&options.positions[..], all.is_empty(), numbered.is_empty()) {
            ([], true, true) => {}
            ([], ..) if options.has_workdays() => parts.push(self.form("workdays", 0)?.into()),
            ([], false, true) => {
                parts.push(self.fill_list("on", all.iter().map(|it| Ok(name("weekdays", it.1))))?)
            }
            ([], true, false) => {
                let mut numbered = numbered;
                numbered.sort_by_key(|it| (it.0 < Some(0), it.0));
                let one = |&(nth, day): &(Option<i64>, i32)| {
                    let nth =
                        self.nth(nth.unwrap_or(1), self.form("genders", day as usize - 1)?)?;
                    Ok(self.fill("nth-day", &name("nth-weekdays", day))?.replace("{nth}", nth))
                };
                parts.push(self.fill_list("on-nth", numbered.iter().map(one))?);
            }
            (&[nth], ..) => parts.push(self.fill("nth-workday", self.nth(nth, "0")?)?),
            _ => return Err(inexpressible("such a mix of weekdays")),
        }
        Ok(())
    }

    fn times(
        &self,
        locale: &Locale,
        step: (Unit, i64),
        options: &Options,
        parts: &mut Vec<String>,
    ) -> Result<()> {
        let time = |&it: &i32| printed(&self.times[usize::from(it % 60 != 0)], it.into());
        match (&options.times[..], options.ends_at) {
            ([], None) => {}
            (times, None) => parts.push(self.fill_list("at", times.iter().map(time))?),
            // In words, "9:00 to 5:00" ends in the afternoon.
            ([from], Some(until))
                if *from != until && (*from >= 13 * 3600 || !(3600..*from).contains(&until)) =>
            {
                parts.push(self.fill("range", &time(from)?)?.replace("{end}", &time(&until)?));
            }
            _ => return Err(inexpressible("such an end on the clock")),
        }
        let Some([.., days, hours, minutes, seconds, _]) = options.lasting.map(|it| it.counts)
        else {
            return Ok(());
        };
        let seconds = (60 * hours + minutes) * 60 + seconds;
        let (count, unit) = match (days, seconds) {
            (1, 0) if options.times.is_empty() && step.0 >= Unit::Day => return Ok(()),
            (1.., 0) => (days, Unit::Day),
            (0, 1..) if seconds % 3600 == 0 => (seconds / 3600, Unit::Hour),
            (0, 1..) if seconds % 60 == 0 => (seconds / 60, Unit::Minute),
            (0, 1..) => (seconds, Unit::Second),
            _ => return Err(inexpressible("such a length")),
        };
        if !is_length_of_one(days * DAY + seconds, step, options) {
            return Err(inexpressible("occurrences that last until the next"));
        }
        parts.push(self.fill("for", &amount(locale, count, unit)?)?);
        Ok(())
    }

    /// A start, an end or an exception. Only a step of less than a day has one with a time.
    fn bound(&self, stamp: Stamp, unit: Unit, zone: Zone) -> Result<String> {
        let wall =
            if let Stamp::Utc(instant) = stamp { wall_at(zone, instant) } else { stamp.seconds() };
        match stamp {
            Stamp::Day(_) => printed(&self.date, wall),
            _ if unit >= Unit::Day => Err(inexpressible("an end between two times of one day")),
            Stamp::Utc(instant) if resolve(zone, wall) != instant => {
                Err(inexpressible("an end in a repeated hour"))
            }
            _ => printed(&self.moments[usize::from(wall % 60 != 0)], wall),
        }
    }
}
