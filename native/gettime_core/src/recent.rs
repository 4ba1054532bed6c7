//! Labels a time as a message list does: the nearer its day, the less of the date it shows.

use crate::civil::{Date, Instant};
use crate::error::Result;
use crate::format::Template;
use crate::locale::{HourCycle, Label, Locale};
use crate::zone::{Local, Zoned};
use once_cell::unsync::OnceCell;

/// A weekday names one day only up to this distance.
const WEEKDAY_REACH: i64 = 6;
/// More days than a year of any calendar has.
const YEAR_REACH: i64 = 400;

/// One locale's labels. Each template is built on first use.
pub struct Labels {
    cycle: Option<HourCycle>,
    has_time: bool,
    templates: [OnceCell<Template>; 6],
}

impl Labels {
    /// Without `has_time`, they are for whole days.
    pub fn new(cycle: Option<HourCycle>, has_time: bool) -> Labels {
        Labels { cycle, has_time, templates: Default::default() }
    }

    /// Appends the label that `then` has at `now`.
    #[inline]
    pub fn print(
        &self,
        then: &Local,
        now: Zoned,
        locale: &Locale,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let label = choose(then.date, now.latest_wall().date()?, locale);
        let build = || {
            let pieces = locale.label(label, self.cycle, self.has_time);
            pieces.map(|it| Template::of_pieces(locale, it))
        };
        self.templates[label as usize].get_or_try_init(build)?.print(then, out)
    }
}

/// The midnights after `now` at which the label of a day changes, in order.
pub fn changes(day: Date, now: Zoned, locale: &Locale) -> Result<Vec<Instant>> {
    let today = now.latest_wall().date()?;
    let mut label = choose(day, today, locale);
    if label == Label::WithYear && day < today {
        return Ok(Vec::new());
    }
    let [year_start, year_end] = [-1, 1].map(|sign| sign * days_left_in_year(day, sign, locale));
    let mut distances = [year_start, -WEEKDAY_REACH, -1, 0, 1, 2, WEEKDAY_REACH + 1, year_end + 1];
    distances.sort_unstable();
    let dates = distances.into_iter().filter_map(|days| day.add_days(days).ok());
    let changing = dates.filter(|&date| date > today).filter(|&date| {
        let next = choose(day, date, locale);
        std::mem::replace(&mut label, next) != next
    });
    Ok(changing.map(|date| Zoned::start_of(date, now.zone).instant).collect())
}

#[inline]
fn choose(day: Date, today: Date, locale: &Locale) -> Label {
    match day.days() - today.days() {
        -1 => Label::Yesterday,
        0 => Label::Today,
        1 => Label::Tomorrow,
        days if days.abs() <= WEEKDAY_REACH => Label::Weekday,
        days if days.abs() < YEAR_REACH && year(day, locale) == year(today, locale) => {
            Label::MonthAndDay
        }
        _ => Label::WithYear,
    }
}

/// The year in the locale's calendar, which is the one that a label shows.
#[inline]
fn year(date: Date, locale: &Locale) -> i32 {
    locale.calendar().map_or(date.year, |calendar| calendar.fields(date)[0])
}

/// How many days of its year follow a day or, with a `sign` of -1, precede it.
fn days_left_in_year(day: Date, sign: i64, locale: &Locale) -> i64 {
    let own = year(day, locale);
    let is_inside = |days: &i64| day.add_days(sign * days).is_ok_and(|it| year(it, locale) == own);
    (1..YEAR_REACH).collect::<Vec<_>>().partition_point(is_inside) as i64
}
