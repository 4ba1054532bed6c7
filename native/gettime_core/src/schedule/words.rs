//! A schedule from words.

use super::options::Options;
use super::set::Schedule;
use super::stamp::{DAY, Stamp, invalid};
use crate::arithmetic::Shift;
use crate::civil::{Date, Duration, Instant, SECOND, Unit};
use crate::context::Context;
use crate::error::{Error, Kind, Result};
use crate::evaluate::{self, Reference, Scope, Side};
use crate::lex::{Reading, clean, first_accepted};
use crate::locale::Usage;
use crate::syntax::Cursor;
use crate::syntax::repeat::{Days, Repeat, repeat};
use crate::syntax::tree::{Period, Point};
use crate::zone::{Disambiguation, Zone, Zoned};

/// The most times of day that "every 5 minutes from 9 to 5" may stand for.
const MAX_TIMES: i64 = 1440;
/// The longest period that "except" may name, in days.
const MAX_SKIPPED_DAYS: i64 = 366;

/// Whether "for" and so many seconds say how long an occurrence lasts, and not the whole schedule.
pub(super) fn is_length_of_one(seconds: i64, step: (Unit, i64), options: &Options) -> bool {
    let has_several_days = options.weekdays.len() + options.days.len() > 1;
    let between = match step.0 {
        _ if has_several_days && step.0 >= Unit::Day => DAY,
        unit => (unit.nominal_micros() / SECOND).saturating_mul(step.1),
    };
    seconds < between.min(7 * DAY)
}

fn duration((unit, count): (Unit, i64)) -> Result<Duration> {
    let mut duration = Duration::default();
    duration.add(i128::from(count) * crate::civil::WHOLE, unit).map(|()| duration)
}

/// A repeat's tree, and what its parts are evaluated against.
struct Meaning<'a, 'z> {
    tree: &'a Repeat<'z>,
    reference: Reference<'z>,
    scope: Scope<'a, 'z>,
    max_work: u32,
}

impl<'z> Schedule<'z> {
    /// The schedule of words such as "every Monday at 9", in the zone of `reference.now`.
    pub fn from_words(
        bytes: &[u8],
        reference: &Reference<'z>,
        context: &Context<'z>,
        max_work: u32,
    ) -> Result<Self> {
        let text = clean::decode(bytes).map(clean::unwrap_amounts)?;
        first_accepted(text, Usage::Phrase, context, |reading| {
            Schedule::of_reading(reading, reference, context, max_work)
        })
    }

    pub(crate) fn of_reading(
        reading: &Reading<'_, 'z>,
        reference: &Reference<'z>,
        context: &Context<'z>,
        max_work: u32,
    ) -> Result<Self> {
        let reading = &Reading { switches: reading.switches.in_prose(), ..*reading };
        let tree = &repeat(&Cursor::new(reading))?;
        // "at 9am Europe/Berlin" runs on that zone's clock.
        let zone =
            tree.times.iter().find_map(|it| named_zone(it, context)).unwrap_or(reference.now.zone);
        let now = Zoned { zone, ..reference.now };
        let reference =
            Reference { now, prefer: Some(Side::Future), default_time: None, ..*reference };
        Meaning { tree, reference, scope: Scope { reading, context }, max_work }.schedule()
    }
}

/// An error about options, for someone who typed words and passed none.
fn in_words(error: Error) -> Error {
    let names = [
        ("every: :week", "a weekly repeat"),
        ("every: :month or :year", "a monthly or yearly repeat"),
        ("a number in on:", "a weekday's number"),
        ("every:", "the step"),
        ("count:", "the number of times"),
        ("days:", "a day of the month"),
        ("lasting:", "the length"),
        ("ends_at:", "an end time"),
        ("at:", "the times of day"),
    ];
    let reword = |message: String, (option, words)| message.replace(option, words);
    let kind = if error.kind() == Kind::InvalidOption { Kind::InvalidRule } else { error.kind() };
    Error::new(kind, names.into_iter().fold(error.message(), reword))
}

impl<'z> Meaning<'_, 'z> {
    fn schedule(&self) -> Result<Schedule<'z>> {
        let (tree, zone) = (self.tree, self.reference.now.zone);
        let mut options =
            Options { week_start: self.reference.starts.weekday, ..Options::default() };
        let mut step = self.days(&mut options)?;
        self.times(&mut step, &mut options)?;
        let span = self.lengths(step, &mut options)?;
        let mut start = self.start(step.0, &options)?;
        let names_days = !(options.weekdays.is_empty() && options.days.is_empty());
        if step.0 >= Unit::Day
            && (step.1 > 1 && (names_days || step.0 == Unit::Day) || span.is_some())
        {
            // "Every other Tuesday" counts from the next Tuesday, whichever week that is in.
            let each = Options { every: Some(duration((step.0, 1))?), ..options.clone() };
            start = Schedule::new(start, zone, each, self.max_work).map_err(in_words)?.start;
        }
        let first = start.zoned(zone);
        let from_start = Reference { now: first, ..self.reference };
        options.every = Some(duration(step)?);
        options.count = tree.count.map(i64::from);
        options.until = match (&tree.until, span) {
            (Some(_), Some(_)) => return Err(invalid("a second end is given")),
            (Some(point), _) => Some(self.until(point, &from_start)?),
            (_, Some(span)) => {
                let end = span.apply(first, Disambiguation::Compatible)?.instant.seconds();
                Some(Stamp::Utc(end - 1).checked()?)
            }
            _ => None,
        };
        for period in &tree.skipped_dates {
            let [first, last] = match period {
                Period::Named(point) => self.days_of(point, &from_start)?,
                range => self.days_within(range, &self.reference)?,
            };
            if last - first >= MAX_SKIPPED_DAYS {
                return Err(invalid("an exception may last at most a year"));
            }
            options.except.extend((first..=last).map(Stamp::Day));
        }
        if options.count.is_some() && options.until.is_some() {
            return Err(invalid("a schedule ends after a count or at a date, but not both"));
        }
        let schedule = Schedule::new(start, zone, options, self.max_work).map_err(in_words)?;
        match schedule.first_wall(self.max_work)? {
            Some(_) => Ok(schedule),
            None => Err(invalid("it never occurs: its day does not exist, or comes after its end")),
        }
    }

    fn weekdays(&self, days: Days) -> Result<Vec<i32>> {
        let Days::Weekday(day) = days else {
            let (first, length) = self.reference.workdays.workweek()?;
            let offsets = if days == Days::Workdays { 0..length } else { length..7 };
            return Ok(offsets.map(|it| (first - 1 + it) % 7 + 1).collect());
        };
        Ok(vec![day])
    }

    /// Fills in the days and the months, and returns the step.
    fn days(&self, options: &mut Options) -> Result<(Unit, i64)> {
        let (tree, wide) = (self.tree, |all: &[i32]| all.iter().map(|&it| it.into()).collect());
        (options.days, options.months, options.weeks) =
            (wide(&tree.days), wide(&tree.months), wide(&tree.weeks));
        options.clamps = tree.clamps;
        if let Some(point) = &tree.date {
            let fields = evaluate::fields(point, self.scope)?;
            if !(options.days.is_empty() && options.months.is_empty()) {
                return Err(invalid("a second date is given"));
            }
            options.months.extend(fields.month.map(i64::from));
            options.days.extend(fields.day.map(i64::from));
        }
        let is_framed = tree.step.is_some() || tree.frame.is_some() || !options.months.is_empty();
        let mut step = tree.step.map(|(unit, count)| (unit, i64::from(count)));
        for &(nth, days) in &tree.weekdays {
            let nth = match (nth, days) {
                (0, _) => None,
                (2, Days::Weekday(_) | Days::Weekend)
                    if !is_framed && tree.weekdays.iter().all(|it| it.0 == 2) =>
                {
                    step = Some((Unit::Week, 2));
                    None
                }
                (2.., _)
                    if !is_framed
                        && (tree.weekdays.len() == 1
                            || tree.weekdays.iter().any(|it| it.0 == 0)) =>
                {
                    let message = "say \"of the month\", or how many weeks lie between";
                    return Err(Error::new(Kind::AmbiguousDate, message));
                }
                (_, Days::Weekday(_)) => Some(nth.into()),
                (_, Days::Workdays) if tree.weekdays.iter().all(|it| it.1 == days && it.0 != 0) => {
                    options.positions.push(nth.into());
                    None
                }
                _ => return Err(invalid("only a weekday or a working day can have a number")),
            };
            options.weekdays.extend(self.weekdays(days)?.into_iter().map(|it| (nth, it)));
        }
        let is_numbered =
            options.weekdays.iter().any(|it| it.0.is_some()) || !options.positions.is_empty();
        let has_time = !tree.times.is_empty() || tree.part.is_some() || tree.hours.is_some();
        let implied = match tree.frame {
            _ if !(options.months.is_empty() && options.weeks.is_empty()) => Some(Unit::Year),
            Some(unit) => Some(unit),
            _ if is_numbered || !options.days.is_empty() => Some(Unit::Month),
            _ if !options.weekdays.is_empty() => Some(Unit::Week),
            _ => has_time.then_some(Unit::Day),
        };
        let step =
            step.or(implied.map(|it| (it, 1))).ok_or_else(|| invalid("say how often it occurs"))?;
        if step.0 == Unit::Year
            && options.months.is_empty()
            && (is_numbered || !options.days.is_empty())
        {
            if !tree.counts_days {
                return Err(invalid("say in which month it occurs"));
            }
            options.year_days = std::mem::take(&mut options.days);
        }
        if step.0 == Unit::Quarter && options.days.iter().any(|&it| it < 0)
            || !options.weeks.is_empty() && step.0 != Unit::Year
        {
            return Err(invalid("say in which months it occurs"));
        }
        self.skip_days(step.0, options).map(|()| step)
    }

    /// "except Sundays" and "except in August" narrow the rule.
    fn skip_days(&self, unit: Unit, options: &mut Options) -> Result<()> {
        let tree = self.tree;
        if !tree.skipped_days.is_empty() && options.weekdays.is_empty() {
            if unit > Unit::Day && options.days.is_empty() {
                return Err(invalid("say on which days it occurs"));
            }
            options.weekdays.extend((1..=7).map(|it| (None, it)));
        }
        for &days in &tree.skipped_days {
            let days = self.weekdays(days)?;
            options.weekdays.retain(|it| !days.contains(&it.1));
        }
        if !tree.skipped_months.is_empty() && options.months.is_empty() && unit < Unit::Year {
            options.months.extend(1..=12);
        }
        options.months.retain(|&month| !tree.skipped_months.iter().any(|&it| month == it.into()));
        let is_empty = !tree.skipped_days.is_empty() && options.weekdays.is_empty()
            || !tree.skipped_months.is_empty() && options.months.is_empty();
        if is_empty { Err(invalid("the exceptions leave no day")) } else { Ok(()) }
    }

    /// Times are evaluated on a day without a change of the clocks.
    fn plain_day(&self) -> Reference<'z> {
        let now = Zoned::start_of(Date::EPOCH, Zone::fixed(0));
        Reference { now, prefer: None, ..self.reference }
    }

    fn seconds(&self, point: &Point<'z>) -> Result<i64> {
        let mut point = point.clone();
        let is_own_zone = |it: Zone| it.is_same(self.reference.now.zone);
        if point.zone.is_given() && !named_zone(&point, self.scope.context).is_some_and(is_own_zone)
        {
            return Err(invalid("a schedule runs on one zone's clock; name it as in Europe/Paris"));
        }
        (point.zone, point.time.part) = (Default::default(), point.time.part.or(self.tree.part));
        Ok(evaluate::phrase(&point, &self.plain_day(), self.scope)?.zoned.instant.seconds())
    }

    fn times(&self, step: &mut (Unit, i64), options: &mut Options) -> Result<()> {
        let tree = self.tree;
        let mut times = tree.times.iter().map(|it| self.seconds(it)).collect::<Result<Vec<_>>>()?;
        match &tree.hours {
            Some(hours) if !times.is_empty() || tree.part.is_some() || names_zone(hours) => {
                return Err(invalid("a range of times leaves no room for another time or a zone"));
            }
            Some(hours) => {
                let bounds = evaluate::period(hours, &self.plain_day(), self.scope)?;
                let [from, until] = bounds.map(|it| it.instant.seconds());
                let every = (step.0.nominal_micros() / SECOND).saturating_mul(step.1).max(1);
                if step.0 >= Unit::Day {
                    times.push(from);
                    options.ends_at = Some(until.rem_euclid(DAY) as i32);
                } else if (until - from) / every < MAX_TIMES {
                    times.extend((from..=until).step_by(every as usize));
                    *step = (Unit::Day, 1);
                } else {
                    return Err(invalid(format!("a day may have at most {MAX_TIMES} times")));
                }
            }
            None if times.is_empty() && tree.part.is_some() => {
                times.push(self.seconds(&Point::default())?)
            }
            None => {}
        }
        let names_days = !(options.weekdays.is_empty() && options.days.is_empty());
        if names_days && times.iter().any(|&it| it >= DAY) {
            let message = "that night has two dates; name the day on which the time falls";
            return Err(Error::new(Kind::AmbiguousDate, message));
        }
        if (1..tree.times.len()).any(|it| times[..it].contains(&times[it])) {
            return Err(Error::new(Kind::AmbiguousDate, "a time is given twice; write am or pm"));
        }
        if step.0 < Unit::Day && !times.is_empty() {
            return Err(invalid("a step of less than a day takes a range of times, or a start"));
        }
        if !options.positions.is_empty() && times.len() > 1 {
            return Err(invalid("a numbered working day may have one time"));
        }
        options.times = times.into_iter().map(|it| it.rem_euclid(DAY) as i32).collect();
        Ok(())
    }

    /// Fills in how long an occurrence lasts, and returns how long the whole schedule does.
    fn lengths(&self, step: (Unit, i64), options: &mut Options) -> Result<Option<Shift>> {
        let mut span = None;
        for &length in &self.tree.lengths {
            let own = length.whole_parts().filter(|&[months, days, seconds]| {
                months == 0 && is_length_of_one(days * DAY + seconds, step, options)
            });
            let is_second = match own {
                Some([_, days, seconds]) => {
                    let lasting = Duration { counts: [0, 0, 0, days, 0, 0, seconds, 0] };
                    options.lasting.replace(lasting).is_some() || options.ends_at.is_some()
                }
                None => span.replace(length).is_some(),
            };
            if is_second {
                return Err(invalid("a second length is given"));
            }
        }
        let has_hours = options.lasting.is_some_and(|it| it.counts[6] != 0);
        match has_hours && options.times.is_empty() && step.0 >= Unit::Day {
            true => Err(invalid("say at which time it starts")),
            false => Ok(span),
        }
    }

    fn start(&self, unit: Unit, options: &Options) -> Result<Stamp> {
        let now = self.reference.now;
        let Some(point) = &self.tree.start else {
            let size = if unit == Unit::Second || unit >= Unit::Day { SECOND } else { 60 * SECOND };
            let next = (now.instant.0 + size - 1).div_euclid(size) * size;
            return match unit >= Unit::Day && options.times.is_empty() {
                true => Ok(Stamp::Day(now.wall().date()?.days())),
                false => Stamp::Utc(next / SECOND).checked(),
            };
        };
        match point.time.is_given() {
            true => self.moment(point, &self.reference),
            false => Stamp::Day(self.days_of(point, &self.reference)?[0]).checked(),
        }
    }

    fn moment(&self, point: &Point<'z>, reference: &Reference<'z>) -> Result<Stamp> {
        Stamp::Utc(evaluate::phrase(point, reference, self.scope)?.zoned.instant.seconds())
            .checked()
    }

    fn until(&self, point: &Point<'z>, from_start: &Reference<'z>) -> Result<Stamp> {
        match point.time.is_given() {
            true => self.moment(point, self.reference_of(point, from_start)),
            false => Stamp::Day(self.days_of(point, from_start)?[1]).checked(),
        }
    }

    /// "until June" is the first June from the start on, but "until next week" counts from now.
    fn reference_of<'r>(
        &'r self,
        point: &Point,
        from_start: &'r Reference<'z>,
    ) -> &'r Reference<'z> {
        let is_stepped = point.weekday.is_some_and(|it| it.value.step.is_some());
        let is_open = point.moves.is_empty() && point.picks.is_empty() && !is_stepped;
        if is_open && (point.has_date() || point.day.is_none()) {
            from_start
        } else {
            &self.reference
        }
    }

    /// The first and the last day of what a point names, in days since 1970.
    fn days_of(&self, point: &Point<'z>, from_start: &Reference<'z>) -> Result<[i64; 2]> {
        let reference = self.reference_of(point, from_start);
        let is_counted = point.stepped_unit().is_none() && !point.moves.is_empty();
        if is_counted || point.days_from_today().is_some() {
            let day = evaluate::phrase(point, reference, self.scope)?.zoned.wall().date()?;
            return Ok([day.days(); 2]);
        }
        self.days_within(&Period::Named(point.clone()), reference)
    }

    fn days_within(&self, period: &Period<'z>, reference: &Reference<'z>) -> Result<[i64; 2]> {
        let [from, until] = evaluate::period(period, reference, self.scope)?;
        Ok([
            from.wall().date()?.days(),
            until.at(Instant(until.instant.0 - 1)).wall().date()?.days(),
        ])
    }
}

/// The zone beside a time. Of the abbreviations, only UTC holds all year.
fn named_zone<'z>(point: &Point<'z>, context: &Context<'z>) -> Option<Zone<'z>> {
    let is_utc = point.zone.abbreviation.is_some_and(|it| it.value == Some(0))
        && point.zone.offset.is_none();
    point.zone.zone.or(is_utc.then(|| context.zones.utc()))
}

fn names_zone(hours: &Period) -> bool {
    match hours {
        Period::Range(range) => range.ends.iter().any(|it| it.zone.is_given()),
        Period::AnyOf(trees) => trees.iter().any(names_zone),
        _ => false,
    }
}
