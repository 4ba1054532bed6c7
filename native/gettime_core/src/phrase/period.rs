//! A place within a period: "last day of next month", "first monday of march", "end of the week".

use crate::arithmetic::{Shift, Starts, unit_around};
use crate::civil::Unit;
use crate::civil::{DAY, Date, Time, Wall};
use crate::error::{Error, Kind, Result};
use crate::locale::Word;
use crate::text::scanner::Scanner;

/// A day, or a moment, picked out of a period.
#[derive(Clone, Copy)]
pub(super) struct Pick {
    /// Which day or weekday, counted from 1; -1 is the last.
    nth: i32,
    weekday: Option<i32>,
    /// Whether the period's last moment is meant, and not the start of its last day.
    pub is_end: bool,
    period: Period,
    position: usize,
}

#[derive(Clone, Copy)]
enum Period {
    /// So many units from the current one.
    Stepped(i32, Unit),
    /// A month, with its year or else the direction in which to look for it.
    Month(i32, Option<i32>, Option<i32>),
    /// A month of the year that is so many from the current one.
    MonthOfYear(i32, i32),
    Year(i32),
}

impl Scanner<'_, '_, '_> {
    pub(super) fn pick(&mut self) -> Result<Option<Pick>> {
        let ((nth, length), edge) = match (self.word(0), self.ordinal(0)) {
            (Some(Word::Edge(is_end)), _) => ((if is_end { -1 } else { 1 }, 1), Some(is_end)),
            (Some(Word::Step(-1)), _) => ((-1, 1), None),
            (_, Some(ordinal)) => (ordinal, None),
            _ => return Ok(None),
        };
        let (weekday, at) = match self.word(length) {
            Some(Word::Weekday(weekday)) if edge.is_none() => (Some(weekday), length + 1),
            Some(Word::Unit(Unit::Day, 1)) if edge.is_none() => (None, length + 1),
            _ => (None, length),
        };
        let has_of = matches!(self.word(at), Some(Word::Of | Word::In));
        // "last day next month" may go without its "of".
        let is_stepped = matches!(self.word(at), Some(Word::Step(_)))
            && self.unit(at + 1).is_some_and(|(unit, _)| unit >= Unit::Week);
        if !(has_of || at > length && is_stepped) {
            return Ok(None);
        }
        // "3rd of march" is a date like any other.
        let is_date = at == length
            && nth > 0
            && edge.is_none()
            && matches!(self.word(at + 1), Some(Word::Month(_)));
        let Some((period, end)) = self.period(at + usize::from(has_of)).filter(|_| !is_date) else {
            return Ok(None);
        };
        let pick =
            Pick { nth, weekday, is_end: edge == Some(true), period, position: self.position(0) };
        self.take(end).map(|_| Some(pick))
    }

    /// The period named there, and the token after it.
    fn period(&self, at: usize) -> Option<(Period, usize)> {
        let at = at + usize::from(self.is(at, Word::The));
        let (step, at) = match self.word(at) {
            Some(Word::Step(step)) => (Some(step), at + 1),
            _ => (None, at),
        };
        let year = |at| {
            self.number(at).filter(|it| it.digits == 4 && step.is_none() && !self.counts_units(at))
        };
        Some(match self.word(at) {
            Some(Word::Unit(unit, 1)) if unit >= Unit::Day => {
                (Period::Stepped(step.unwrap_or(0), unit), at + 1)
            }
            Some(Word::Day(days)) if step.is_none() => (Period::Stepped(days, Unit::Day), at + 1),
            Some(Word::Month(month)) => {
                let year_at = at + 1 + usize::from(self.mark(at + 1) == b',');
                let step_at = at + 1 + usize::from(self.is(at + 1, Word::Of));
                match (year(year_at), self.word(step_at), self.unit(step_at + 1)) {
                    (Some(year), ..) => (Period::Month(month, Some(year.int()), None), year_at + 1),
                    (None, Some(Word::Step(years)), Some((Unit::Year, 1))) if step.is_none() => {
                        (Period::MonthOfYear(month, years), step_at + 2)
                    }
                    _ => (Period::Month(month, None, step), at + 1),
                }
            }
            _ => (Period::Year(year(at)?.int()), at + 1),
        })
    }
}

impl Pick {
    /// The day that is picked, as seen from so many months after today.
    pub(super) fn date(self, today: Date, months: i64, starts: Starts) -> Result<Date> {
        let can_move = match self.period {
            Period::Stepped(_, Unit::Year) | Period::Month(_, None, _) => months % 12 == 0,
            Period::Stepped(..) => true,
            _ => months == 0,
        };
        let date = if can_move {
            self.find(today.add_months(months)?, starts)
        } else {
            Err(Error::new(Kind::Conflict, "a second month or year is given"))
        };
        date.map_err(|error| error.at(self.position))
    }

    fn find(self, today: Date, starts: Starts) -> Result<Date> {
        let (inside, unit) = match self.period {
            Period::Stepped(step, unit) => (Shift::of(step.into(), unit)?.move_date(today)?, unit),
            Period::Month(month, year, step) => {
                let year = year.unwrap_or(stepped_year(today, (month, None), step.unwrap_or(0)));
                (Date::new(year, month, 1)?, Unit::Month)
            }
            Period::MonthOfYear(month, years) => {
                (Date::new(today.year + years, month, 1)?, Unit::Month)
            }
            Period::Year(year) => (Date::new(year, 1, 1)?, Unit::Year),
        };
        let (start, next) = unit_around(inside.at(Time::MIDNIGHT), unit, starts)?;
        let (first, last) = (start.date()?, Wall(next.0 - DAY).date()?);
        let nth = i64::from(self.nth);
        let date = match self.weekday {
            None if nth < 0 => last,
            None => first.add_days(nth - 1)?,
            Some(weekday) if nth < 0 => last.add_days(-last.days_since(weekday))?,
            Some(weekday) => first.add_days(first.days_until(weekday) + 7 * (nth - 1))?,
        };
        if !(first..=last).contains(&date) {
            return Err(Error::new(
                Kind::InvalidDate,
                format!("there is no such day from {first} to {last}"),
            ));
        }
        Ok(date)
    }
}

/// The year of the next (1) or last (-1) such month and day, or the current year (0).
pub(super) fn stepped_year(today: Date, (month, day): (i32, Option<i32>), step: i32) -> i32 {
    let side = (month, day.unwrap_or(today.day)).cmp(&(today.month, today.day)) as i32;
    today.year + step - if side == step.signum() { side } else { 0 }
}
