//! A schedule from the options of `Gettime.Schedule.new/2`.

use super::rule::{By, Frequency, List, MAX_COUNT, MAX_INTERVAL, Rule, checked, sorted};
use super::set::{Length, MAX_RULES, Schedule, too_long};
use super::stamp::{DAY, Stamp, invalid, resolve};
use super::walk::Walk;
use crate::civil::{Duration, SECOND, Wall};
use crate::error::{Error, Kind, Result};
use crate::zone::{Occurrence, Zone};
use smallvec::SmallVec;

/// What a schedule repeats by. The start supplies what these leave open.
#[derive(Clone, Default)]
pub struct Options {
    /// The step between periods.
    pub every: Option<Duration>,
    /// Which one of its month each weekday is, or `None` for all, and its number, Monday being 1.
    pub weekdays: Vec<(Option<i64>, i32)>,
    /// Days of the month, of which -1 is the last.
    pub days: Vec<i64>,
    /// Months, from 1.
    pub months: Vec<i64>,
    /// Days of the year.
    pub year_days: Vec<i64>,
    /// Weeks of the year.
    pub weeks: Vec<i64>,
    /// Which of a period's days count, as in "the last working day".
    pub positions: Vec<i64>,
    /// Whether a day of `days` that a month lacks is that month's last.
    pub clamps: bool,
    /// Seconds since midnight.
    pub times: Vec<i32>,
    /// How many wall times it has, before any is left out.
    pub count: Option<i64>,
    /// The last day or time at which it may occur.
    pub until: Option<Stamp>,
    /// Times and whole days to leave out.
    pub except: Vec<Stamp>,
    /// The seconds since midnight at which an occurrence ends.
    pub ends_at: Option<i32>,
    /// How long an occurrence lasts.
    pub lasting: Option<Duration>,
    /// The first day of a week, Monday being 1.
    pub week_start: i32,
}

fn misuse(message: &'static str) -> Error {
    Error::new(Kind::InvalidOption, message)
}

/// The frequency and the interval of a step.
fn frequency(step: Duration) -> Result<(Frequency, i64)> {
    use Frequency::*;
    let units = [Yearly, Monthly, Weekly, Daily, Hourly, Minutely, Secondly];
    let [years, months, weeks, days, hours, minutes, seconds, micros] = step.counts.map(i128::from);
    let elapsed = ((hours * 60 + minutes) * 60 + seconds) * i128::from(SECOND) + micros;
    let mut given = units.into_iter().zip(step.counts).filter(|it| it.1 != 0);
    let (frequency, interval) =
        match (given.next(), given.next(), [12 * years + months, 7 * weeks + days, elapsed]) {
            (Some((frequency, count)), None, _) if micros == 0 => (frequency, count.into()),
            (.., [months, 0, 0]) => (Monthly, months),
            (.., [0, days, 0]) => (Daily, days),
            (.., [0, 0, micros]) if micros % i128::from(SECOND) == 0 => {
                (Secondly, micros / i128::from(SECOND))
            }
            _ => return Err(misuse("every: must be whole months, days or seconds, and no mix")),
        };
    Ok((frequency, checked(interval.try_into().ok(), "every:", 1, MAX_INTERVAL)?.into()))
}

impl Options {
    /// The rule of its days, without their times.
    fn rule(&self, start: Stamp) -> Result<Rule> {
        use Frequency::*;
        let is_numbered = self.weekdays.iter().any(|it| it.0.is_some());
        let usual = (if is_numbered { Monthly } else { Daily }, 1);
        let (frequency, interval) = self.every.map_or(Ok(usual), frequency)?;
        let faults = [
            (
                self.count.is_some() && self.until.is_some(),
                "count: and until: cannot both be given",
            ),
            (frequency == Weekly && !self.days.is_empty(), "days: cannot go with every: :week"),
            (is_numbered && frequency < Monthly, "a number in on: needs every: :month or :year"),
        ];
        if let Some((_, message)) = faults.into_iter().find(|it| it.0) {
            return Err(invalid(message));
        }
        // These have the same days as a daily rule, and every program takes them.
        let frequency = match (frequency, interval) {
            (Daily, 1) if !self.days.is_empty() => Monthly,
            (Daily, 1) if !self.weekdays.is_empty() => Weekly,
            _ => frequency,
        };
        let mut rule = Rule::new(frequency, interval);
        rule.weekdays = sorted(self.weekdays.iter().map(|&(nth, day)| {
            let nth = nth.map_or(Ok(0), |it| checked(Some(it), "a number in on:", -5, 5))?;
            Ok((nth, (day - 1).rem_euclid(7)))
        }))?;
        rule.set_by(
            By::MonthDay,
            sorted(self.days.iter().map(|&it| checked(Some(it), "days:", -31, 31)))?,
        );
        rule.set_by(
            By::Month,
            sorted(self.months.iter().map(|&it| checked(Some(it), "months:", 1, 12)))?,
        );
        for (part, values, name, most) in [
            (By::YearDay, &self.year_days, "a day of the year", 366),
            (By::WeekNo, &self.weeks, "a week", 53),
            (By::SetPos, &self.positions, "a working day's number", 31),
        ] {
            rule.set_by(
                part,
                sorted(values.iter().map(|&it| checked(Some(it), name, -most, most)))?,
            );
        }
        // RFC 5545 would take a yearly rule's days in every month, and count its weekdays in the year.
        if frequency == Yearly && self.months.is_empty() && (is_numbered || !self.days.is_empty()) {
            rule.set_by(By::Month, [start.date().month]);
        }
        rule.clamps = frequency >= Monthly && (self.clamps || !rule.names_days());
        (rule.until, rule.week_start) = (self.until, (self.week_start - 1).rem_euclid(7).into());
        Ok(rule)
    }

    fn length(&self) -> Result<Option<Length>> {
        let whole = || invalid("lasting: must be whole weeks, days, hours, minutes or seconds");
        match (self.ends_at, self.lasting) {
            (Some(_), Some(_)) => Err(misuse("lasting: must be absent beside ends_at:")),
            (_, Some(duration)) => Length::of(duration).ok_or_else(whole).map(Some),
            (time, _) => Ok(time.map(|it| Length::UntilTime(it.into()))),
        }
    }
}

/// A rule has every hour of its list at every minute of it, so 9:00 and 14:30 are two rules.
fn with_times(rule: Rule, times: &[i32]) -> Result<SmallVec<[Rule; 1]>> {
    let mut rules = SmallVec::<[Rule; 1]>::new();
    let mut times: List<_> = times.iter().map(|it| (it % 60, it / 3600, it / 60 % 60)).collect();
    times.sort_unstable();
    for same in times.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        let ((second, hour, _), minutes) = (same[0], same.iter().map(|it| it.2));
        let fits = |it: &Rule| {
            it.by(By::Second) == [second] && minutes.clone().eq(it.by(By::Minute).iter().copied())
        };
        let index = rules.iter().position(fits).unwrap_or(rules.len());
        if index == MAX_RULES {
            return Err(too_long(MAX_RULES, "different minutes in at:"));
        }
        if index == rules.len() {
            rules.push(rule.clone());
        }
        let hours: List<_> = rules[index].by(By::Hour).iter().copied().chain([hour]).collect();
        rules[index].set_by(By::Hour, hours);
        rules[index].set_by(By::Minute, minutes);
        rules[index].set_by(By::Second, [second]);
    }
    Ok(if rules.is_empty() { [rule].into() } else { rules })
}

impl<'z> Schedule<'z> {
    /// The schedule from a start on, in its portable form. Finding its first occurrence may take so
    /// many steps.
    pub fn new(start: Stamp, zone: Zone<'z>, options: Options, max_work: u32) -> Result<Self> {
        let wall = start.on_wall_clock(zone)?;
        let (mut rule, length) = (options.rule(wall)?, options.length()?);
        // A skipped time moves forward, and may then be past the end.
        if let Some(until @ Stamp::Wall(_)) = rule.until {
            rule.until = Stamp::Utc(until.instant(zone)).checked().ok().or(rule.until);
        }
        let is_short = rule.frequency < Frequency::Daily;
        if is_short && !options.times.is_empty() {
            return Err(misuse("every: must be a day or longer beside at:"));
        }
        let has_times = is_short
            || !options.times.is_empty()
            || !matches!(length, None | Some(Length::Of(_, 0)));
        let times = sorted(options.times.iter().map(|&it| Ok(it)))?;
        let count =
            options.count.map(|it| checked(Some(it), "count:", 1, MAX_COUNT)).transpose()?;
        let mut schedule =
            Schedule::starting(if has_times { Stamp::Wall(wall.seconds()) } else { wall }, zone);
        (schedule.length, schedule.excluded) = (length, options.except);
        schedule.rules = with_times(rule, &times)?;
        schedule.check_size()?;
        let second_pass = Some(start).filter(|it| it.instant(zone) > resolve(zone, wall.seconds()));
        let count = schedule.start_on_first(second_pass, count, max_work)?;
        schedule.share(count, &times);
        schedule.check_size()?;
        schedule.make_portable();
        Ok(schedule)
    }

    /// Moves the start to the first occurrence, since other programs always count it as one. A start
    /// in the second pass of a repeated hour keeps the rest of that hour in that pass, which only
    /// added dates can say. Returns what is left of the count.
    fn start_on_first(
        &mut self,
        second_pass: Option<Stamp>,
        mut count: Option<i32>,
        max_work: u32,
    ) -> Result<Option<i32>> {
        let mut walks: SmallVec<[_; 1]> =
            self.rules.iter().map(|it| Walk::new(it, self.start)).collect();
        let limit = max_work / walks.len().max(1) as u32;
        let mut next = |from| {
            let earliest = |found: Option<i64>, walk: &mut Walk| {
                Ok::<_, Error>(found.into_iter().chain(walk.first_from(from, limit)?).min())
            };
            walks.iter_mut().try_fold(None, earliest)
        };
        let earliest = next(self.start.seconds())?;
        let mut first = earliest;
        while let (Some(start), Some(wall)) = (second_pass, first.filter(|_| count != Some(0)))
            && let Occurrence::Twice(_, period) = self.zone.occurrence(Wall(wall * SECOND))
            && resolve(self.zone, wall) < start.seconds()
        {
            let instant = wall - i64::from(period.offset);
            let is_late = self.rules[0]
                .until
                .is_some_and(|it| !it.is_day() && it.instant(self.zone) < instant);
            self.added.extend((!is_late).then_some((Stamp::Utc(instant), None)));
            self.check_size()?;
            (first, count) = (next(wall + 1)?, count.map(|it| it - 1));
        }
        drop(walks);
        match first.filter(|_| count != Some(0)) {
            Some(first) => self.move_start(first),
            None if earliest.is_none() => {}
            None => {
                // Without a rule, the start is an occurrence.
                self.rules.clear();
                self.excluded.push(self.start);
            }
        }
        Ok(count)
    }

    fn move_start(&mut self, first: i64) {
        let day = self.start.date().day;
        let is_alone = self.rules.len() == 1;
        for rule in &mut self.rules {
            // The first occurrence may be clamped, and later ones not.
            if rule.clamps && day > 28 {
                let month = self.start.date().month;
                if rule.frequency == Frequency::Yearly && rule.by(By::Month).is_empty() {
                    rule.set_by(By::Month, [month]);
                }
                rule.set_by(By::MonthDay, [day]);
            }
            // The start says what a lone rule has only one of.
            for part in [By::Hour, By::Minute, By::Second] {
                if is_alone && rule.by(part).len() == 1 {
                    rule.set_by(part, []);
                }
            }
        }
        self.start = if self.start.is_day() {
            Stamp::Day(first.div_euclid(DAY))
        } else {
            Stamp::Wall(first)
        };
    }

    /// Gives each rule its part of a count. The rules take turns in the order of the day's times.
    fn share(&mut self, count: Option<i32>, times: &[i32]) {
        let Some(count) = count else { return };
        if let [rule] = &mut self.rules[..] {
            rule.count = Some(count);
            return;
        }
        let (opening, size) = (self.start.seconds().rem_euclid(DAY) as i32, times.len() as i32);
        let first = times.partition_point(|&it| it < opening) as i32;
        for rule in &mut self.rules {
            let has = |part, value| rule.by(part).contains(&value);
            let own = (0..).zip(times).filter(|&(_, it)| {
                has(By::Hour, it / 3600)
                    && has(By::Minute, it / 60 % 60)
                    && has(By::Second, it % 60)
            });
            let turns =
                |(index, _): (i32, _)| (count - (index - first).rem_euclid(size) + size - 1) / size;
            rule.count = Some(own.map(turns).sum());
        }
        self.rules.retain(|it| it.count > Some(0));
    }
}
