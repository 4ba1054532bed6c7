//! One end of a range, or a period that stands alone.

use super::super::evaluate::{evaluate, time_of_day};
use super::super::{Options, Relative, grammar};
use super::{Span, says};
use crate::arithmetic::{Shift, Starts, bounds_of};
use crate::civil::{Time, Unit};
use crate::error::{Error, Kind, Result};
use crate::locale::Word;
use crate::text::Rules;
use crate::text::found::Found;
use crate::text::scanner::Scanner;
use crate::zone::{Disambiguation, Zoned};

#[derive(Clone, Copy, Default)]
pub(super) struct End<'t, 'z> {
    pub found: Found<'t, 'z>,
    pub relative: Relative,
    /// Whether the month that was found stands for its quarter.
    is_quarter: bool,
}

/// The whole unit around a time.
pub(super) fn whole<'z>(value: Zoned<'z>, unit: Unit, options: &Options) -> Result<Span<'z>> {
    bounds_of(value, unit, Starts::week_from(options.week_start))
}

impl<'t, 'z> End<'t, 'z> {
    pub(super) fn now() -> Self {
        End {
            relative: Relative { day: Some(0), is_now: true, ..Relative::default() },
            ..End::default()
        }
    }

    pub(super) fn read(mut scanner: Scanner<'t, '_, 'z>) -> Result<Self> {
        while matches!(scanner.word(0), Some(Word::The | Word::On))
            || scanner.is(0, Word::In) && scanner.unit(2).is_none() && scanner.is_end(2)
        {
            scanner.take(1)?;
        }
        if let Some(end) = End::year_or_quarter(&scanner) {
            return Ok(end);
        }
        let relative = grammar::scan(&mut scanner)?;
        // The "1h" of "now - 1h" is no end, and "3 days" could lie on either side of now.
        if let Some(at) = relative.shift_at.filter(|_| relative.lacks_direction) {
            return Err(Error::expected("\"past\" or \"next\" before an amount", scanner.text, at));
        }
        scanner.settle_calendar()?;
        Ok(End { found: scanner.found, relative, is_quarter: false })
    }

    /// A number alone is a day or an hour, as the part of the other end beside the dash is.
    pub(super) fn read_pair(
        first: Scanner<'t, '_, 'z>,
        second: Scanner<'t, '_, 'z>,
    ) -> Result<(Self, Self)> {
        match (End::bare(&first), End::bare(&second)) {
            (None, None) => Ok((End::read(first)?, End::read(second)?)),
            (Some(bare), None) => {
                let second = End::read(second)?;
                Ok((bare.beside(&second, second.found.opens_with_time, &first)?, second))
            }
            (None, Some(bare)) => {
                let first = End::read(first)?;
                Ok((first, bare.beside(&first, first.found.time.is_some(), &second)?))
            }
            (Some(a), Some(b)) if a.is_day() || b.is_day() => Ok((a, b)),
            _ => Err(first.expected("a month, or a time with its minutes or with am or pm", 0)),
        }
    }

    /// "10", "the 10th", "Fri 5" or "22, 2012", as a day of the month.
    fn bare(scanner: &Scanner<'t, '_, 'z>) -> Option<Self> {
        let mut found = Found { date_at: scanner.position(0), ..Found::default() };
        let mut at = 0;
        if let Some(Word::Weekday(weekday)) = scanner.word(0) {
            (found.weekday, at) = (Some(weekday), 1 + usize::from(scanner.mark(1) == b','));
        }
        at += usize::from(scanner.is(at, Word::The));
        let (day, length) = scanner.ordinal(at).or(scanner.small(at).map(|day| (day, 1)))?;
        // An ordinal is as plainly a day as one beside a month's name.
        found.has_month_name = scanner.ordinal(at).is_some();
        found.is_hour_exact = scanner.source(at).starts_with('0');
        at += length;
        let year_at = at + usize::from(scanner.mark(at) == b',');
        if let Some(year) = scanner.number(year_at).filter(|it| it.digits == 4) {
            (found.year, at) = (Some(year.int()), year_at + 1);
        }
        found.day = Some(day);
        scanner.is_end(at).then_some(End { found, ..End::default() })
    }

    fn is_day(&self) -> bool {
        self.found.has_month_name || self.found.weekday.or(self.found.year).is_some()
    }

    fn beside(mut self, other: &End, is_hour: bool, scanner: &Scanner) -> Result<Self> {
        if is_hour && !self.found.has_month_name && self.found.year.is_none() {
            let hour = self.found.day.take().unwrap_or_default();
            let time = Time::from_text(hour % 24, 0, 0, (0, 0)).ok().filter(|_| hour <= 24);
            self.found.time = Some(time.ok_or_else(|| scanner.expected("an hour", 0))?);
            self.found.is_day_end = hour == 24;
        } else if other.found.day.is_none() && !self.is_day() {
            return Err(scanner.expected("a date or a time", 0));
        }
        Ok(self)
    }

    /// "2024", "Q3", "Q3 2024", "2024-Q3" or "third quarter of 2024".
    fn year_or_quarter(scanner: &Scanner) -> Option<Self> {
        let year = |at| {
            scanner.number(at).filter(|it| it.digits == 4 && it.value >= 1000).map(|it| it.int())
        };
        let (mut found, mut at) = (Found { year: year(0), ..Found::default() }, 0);
        if found.year.is_some() {
            at = 1 + usize::from(scanner.is(1, Word::Marker(Unit::Year)));
            if scanner.is_end(at) {
                return Some(End { found, ..End::default() });
            }
            at += usize::from(matches!(scanner.mark(at), b'-' | b'/'));
        }
        let (quarter, length) = match scanner.ordinal(at) {
            Some((quarter, length)) if scanner.unit(at + length) == Some((Unit::Quarter, 1)) => {
                (quarter, length + 1)
            }
            _ => (
                scanner
                    .small(at + 1)
                    .filter(|_| says(scanner, at, "q") && scanner.is_joined(at + 1))?,
                2,
            ),
        };
        at += length;
        let year_at = at
            + usize::from(
                scanner.is(at, Word::Of) || matches!(scanner.mark(at), b',' | b'/' | b'-'),
            );
        if found.year.is_none() && year(year_at).is_some() {
            (found.year, at) = (year(year_at), year_at + 1);
        }
        found.month = Some(quarter.min(5) * 3 - 2);
        let is_quarter = scanner.is_end(at) && (1..=4).contains(&quarter);
        is_quarter.then_some(End { found, is_quarter, ..End::default() })
    }

    /// Whether it has a time of day, and so is exact.
    pub(super) fn has_time(&self) -> bool {
        self.found.time.is_some()
            || self.found.daypart.is_some()
            || self.relative.day_edge.is_some()
    }

    /// The hour that it has on a 24-hour clock, in minutes.
    pub(super) fn minutes(&self) -> Option<i32> {
        let time = time_of_day(&self.found, &self.relative).ok()?.0?;
        Some(time.hour * 60 + time.minute)
    }

    /// How often what it says comes round, if it leaves that open: "Jan 5" does each year.
    pub(super) fn cycle(&self) -> Option<Unit> {
        let End { found, relative, .. } = self;
        let is_placed = relative.day.is_some()
            || relative.shift_at.is_some()
            || relative.pick.is_some()
            || relative.week_part.is_some()
            || relative.weekday_step.is_some()
            || relative.date_step.or(relative.time_step).is_some();
        match (found.year, found.month, found.day, found.weekday) {
            _ if is_placed => None,
            (_, None, Some(_), _) => Some(Unit::Month),
            (Some(_), ..) => None,
            (_, Some(_), ..) => Some(Unit::Year),
            (.., Some(_)) => Some(Unit::Week),
            _ => Some(Unit::Day),
        }
    }

    pub(super) fn is_whole(&self) -> bool {
        self.unit().is_some()
    }

    /// The unit that it names whole. `None` for a moment.
    fn unit(&self) -> Option<Unit> {
        let End { found, relative, .. } = self;
        let names_day =
            found.day.or(found.weekday).or(relative.day).is_some() || relative.week_part.is_some();
        match () {
            _ if self.has_time() || relative.is_now || relative.shift.has_elapsed_time() => None,
            _ if self.is_quarter => Some(Unit::Quarter),
            _ if found.is_whole_week => Some(Unit::Week),
            _ if names_day || relative.pick.is_some() => Some(Unit::Day),
            _ if found.month.is_some() => Some(Unit::Month),
            _ if found.year.is_some() => Some(Unit::Year),
            _ => relative.unit_step,
        }
    }

    /// What it covers, as seen from `options.now`. A moment starts and ends at once.
    pub(super) fn span(&self, options: &Options<'z>, rules: &Rules<'z>) -> Result<Span<'z>> {
        self.span_of(self.unit(), options, rules)
    }

    fn span_of(
        &self,
        unit: Option<Unit>,
        options: &Options<'z>,
        rules: &Rules<'z>,
    ) -> Result<Span<'z>> {
        let mut found = self.found;
        found.month = found.month.or(found.year.filter(|_| found.day.is_none()).map(|_| 1));
        let Some(unit) = unit else {
            return evaluate(&found, &self.relative, options, rules).map(|it| [it; 2]);
        };
        if found.has_zone() {
            let message = "a zone needs a time beside it; pass timezone: for whole days";
            return Err(Error::new(Kind::Conflict, message).at(found.zone_at));
        }
        // Any time of the day will do, so no clock change may refuse it.
        let rules = Rules { disambiguation: Disambiguation::Compatible, ..*rules };
        found.time = Time::checked(12, 0, 0, (0, 0)).filter(|_| unit >= Unit::Day);
        let value = evaluate(&found, &self.relative, options, &rules)?;
        if let Some((_, true)) = self.relative.week_part {
            let days =
                |count: i32| Shift::of(count.into(), Unit::Day)?.apply(value, rules.disambiguation);
            let saturday = 6 - value.wall().date()?.weekday();
            return Ok([
                whole(days(saturday)?, unit, options)?[0],
                whole(days(saturday + 1)?, unit, options)?[1],
            ]);
        }
        let week_start = if found.is_whole_week { 1 } else { options.week_start };
        whole(value, unit, &Options { week_start, ..*options })
    }

    /// Alone, "3 days ago" is that whole day.
    pub(super) fn alone(self, options: &Options<'z>, rules: &Rules<'z>) -> Result<Span<'z>> {
        let is_counted =
            self.relative.framing_months != 0 || !self.relative.shift.has_elapsed_time();
        let counted = self
            .relative
            .amount_unit
            .filter(|&it| it >= Unit::Day && is_counted && !self.has_time());
        let Some(unit) = self.unit().or(counted) else {
            let message = "this is a moment, not a period; give a second end, or a day or longer";
            return Err(Error::new(Kind::Unexpected, message).at(0));
        };
        self.span_of(Some(unit), options, rules)
    }
}
