//! The run of days that a point covers, once its picks are applied.

use super::calendar::Fields;
use super::day::{check_weekday, day, total_shift};
use super::scope::Reference;
use crate::arithmetic::{Shift, Starts, unit_around};
use crate::civil::{DAY, Date, Length, Time, Unit, Wall};
use crate::error::{Error, Kind, Result};
use crate::syntax::tree::{Day, Form, Move, MoveKind, Node, Pick, Point, Year};

#[derive(Clone, Copy)]
pub(super) struct Days {
    pub first: Date,
    pub last: Date,
    /// The unit that it is, or else is made of.
    unit: Unit,
}

/// The unit that a point's day, date or step names whole, whatever its picks and its time.
pub(super) fn named_unit(point: &Point, fields: Fields) -> Option<Unit> {
    match (point.day.map(|it| it.value), point.form()) {
        (_, Some(Form::IsoWeek { is_whole: true })) => Some(Unit::Week),
        _ if point.weekday.is_some() => Some(Unit::Day),
        (Some(Day::Date(_)), _) if fields.day.is_none() => {
            Some(if fields.month.is_some() { Unit::Month } else { Unit::Year })
        }
        (Some(_), _) => Some(Unit::Day),
        (None, _) => point
            .moves
            .iter()
            .filter(|it| it.value.kind == MoveKind::Step)
            .map(|it| it.value.unit)
            .min(),
    }
}

impl Days {
    fn one(date: Date) -> Days {
        Days { first: date, last: date, unit: Unit::Day }
    }

    fn around(date: Date, unit: Unit, starts: Starts) -> Result<Days> {
        let (start, next) = unit_around(date.at(Time::MIDNIGHT), unit.max(Unit::Day), starts)?;
        Ok(Days { first: start.date()?, last: Wall(next.0 - DAY).date()?, unit })
    }

    /// The half year or the decade around a date.
    fn run(date: Date, Move { unit, size, .. }: Move, starts: Starts) -> Result<Days> {
        let Length::Months(each) = unit.length() else {
            return Err(Error::new(
                Kind::Conflict,
                "the calendar has no such periods; give a start",
            ));
        };
        let months = each * i64::from(size);
        let opening = if months < 12 { i64::from(starts.fiscal_month) - 1 } else { 0 };
        let into = (date.months() - opening).rem_euclid(months);
        let first = Date { day: 1, ..date }.add_months(-into)?;
        Ok(Days { first, last: first.add_months(months)?.add_days(-1)?, unit })
    }

    /// The days of a point. `unit` is that which it names, if it has no picks.
    pub(super) fn of(
        point: &Point,
        fields: Fields,
        unit: Unit,
        reference: &Reference,
    ) -> Result<Days> {
        if !point.picks.is_empty() {
            return picked(point, fields, reference);
        }
        if reference.starts.month != 1
            && fields.year.and(fields.month).is_some()
            && unit < Unit::Year
        {
            return Err(Error::new(
                Kind::Conflict,
                "a month takes its calendar year, and no fiscal one",
            ));
        }
        let january = fields.year.filter(|_| fields.day.is_none()).map(|_| 1);
        let date = day(point, Fields { month: fields.month.or(january), ..fields }, reference)?;
        let part_of_week = |is_weekend: bool| {
            let (weekday, length) = reference.workdays.workweek()?;
            let (first, last) = if is_weekend { (length, 6) } else { (0, length - 1) };
            let nth = |index: i32| date.add_days(i64::from(index) - date.days_since(weekday));
            Ok(Days { first: nth(first)?, last: nth(last)?, unit: Unit::Week })
        };
        match (point.day.map(|it| it.value), point.form()) {
            (Some(Day::Weekend(_)), _) => part_of_week(true),
            (Some(Day::Workweek(_)), _) => part_of_week(false),
            (_, Some(Form::IsoWeek { .. })) => Days::around(date, unit, Starts::ISO),
            _ => match point.moves.iter().find(|it| it.value.size > 1 && it.value.unit == unit) {
                Some(step) => Days::run(date, step.value, reference.starts)
                    .map_err(|it| it.at(step.span.start())),
                None => Days::around(date, unit, reference.starts),
            },
        }
    }

    fn pick(self, pick: Pick, reference: &Reference) -> Result<Days> {
        let Days { first, last, unit: whole } = self;
        let starts = reference.starts;
        let refuse = |message| Err(Error::new(Kind::Conflict, message));
        let part = match pick {
            Pick::Decade if first.year % 100 == 0 && first.year < 2000 => {
                return refuse("this could be a decade or a century; give two years");
            }
            Pick::Decade if whole == Unit::Year && first.year % 10 == 0 => {
                return Ok(Days { last: last.add_months(108)?, ..self });
            }
            Pick::Decade => return refuse("a decade needs its first year, such as 1990"),
            Pick::WeekOf if whole == Unit::Day => return Days::around(first, Unit::Week, starts),
            Pick::WeekOf => return refuse("expected one day of that week"),
            _ if whole < Unit::Day => {
                return refuse("expected a day or a longer period to take a part of");
            }
            Pick::Workday(nth) => {
                let outside = if nth < 0 { last.add_days(1) } else { first.add_days(-1) };
                Days::one(reference.workdays.add(outside?, nth.into())?)
            }
            Pick::Edge(is_end) => Days::one(if is_end { last } else { first }),
            Pick::Nth { unit: Unit::Week, nth, size: 1 }
                if whole == Unit::Year && first.month == 1 =>
            {
                let weeks = Date::new(first.year, 12, 28)?.iso_week().1;
                let monday = Date::from_iso_week(
                    first.year,
                    if nth < 0 { weeks + 1 + nth } else { nth },
                    1,
                )?;
                return Days::around(monday, Unit::Week, Starts::ISO);
            }
            Pick::Nth { unit: Unit::Week, size: 1, .. } => {
                return refuse(
                    "people count a month's weeks in several ways; say \"the week of\" a day",
                );
            }
            Pick::Nth { unit, .. }
                if unit >= whole && !(unit == Unit::Month && last.months() > first.months()) =>
            {
                return refuse("expected a longer period to take that part of");
            }
            Pick::Nth { nth, size, unit } => {
                let piece = Shift::of(size.into(), unit)?;
                let start = match nth {
                    ..0 => piece.times(nth.into()).move_date(last.add_days(1)?)?,
                    _ => piece.times(i64::from(nth) - 1).move_date(first)?,
                };
                Days {
                    first: start,
                    last: piece.move_date(start)?.add_days(-1)?,
                    unit: if size > 1 && unit == Unit::Day { Unit::Week } else { unit },
                }
            }
            Pick::Weekday { .. } if whole == Unit::Day => {
                return refuse("expected a longer period to take that part of");
            }
            Pick::Weekday { nth: nth @ ..0, weekday } => {
                Days::one(last.add_days(7 * (i64::from(nth) + 1) - last.days_since(weekday))?)
            }
            Pick::Weekday { nth, weekday } => {
                Days::one(first.add_days(first.days_until(weekday) + 7 * (i64::from(nth) - 1))?)
            }
        };
        if part.first < first || part.last > last || part.last < part.first {
            return Err(Error::new(
                Kind::InvalidDate,
                format!("there is no such part from {first} to {last}"),
            ));
        }
        Ok(part)
    }
}

/// Whether a pick is of a year, where no period is named.
pub(super) fn is_of_year(pick: Pick) -> bool {
    matches!(
        pick,
        Pick::Nth { unit: Unit::Week | Unit::Quarter, nth: 1.., size: 1 }
            | Pick::Nth { unit: Unit::Month, size: 6, .. }
    )
}

fn picked(point: &Point, fields: Fields, reference: &Reference) -> Result<Days> {
    let frames = |it: &Node<Move>| {
        let is_alone = point.moves.len() == 1 && !point.has_date();
        it.value.kind == MoveKind::Step && (it.value.unit > Unit::Day || is_alone)
            || it.value.kind == MoveKind::FromNow && it.value.unit >= Unit::Month
    };
    let (moves, later) = point.moves.iter().partition(|it| frames(it));
    // It is the period in "end of Sunday", and a day of it in "Monday of week 23".
    let is_whole = point.picks.iter().all(|it| matches!(it.value, Pick::Edge(_) | Pick::WeekOf));
    let whole = Point {
        moves,
        picks: Vec::new(),
        weekday: point.weekday.filter(|_| is_whole),
        ..point.clone()
    };
    let Node { value: largest, span } = point.picks[0];
    let is_fixed = |unit| point.has_year() || point.has_month() && unit < Unit::Year;
    if let Some(step) = whole.moves.iter().find(|it| is_fixed(it.value.unit)) {
        return Err(Error::new(Kind::Conflict, "a second period is given").at(step.span.start()));
    }
    let counted = || whole.moves.iter().map(|it| it.value.unit).min();
    let unit =
        named_unit(&whole, fields).or_else(counted).or(is_of_year(largest).then_some(Unit::Year));
    let message =
        "expected the period that this is a part of, as in \"first monday of next month\"";
    let unit = unit.ok_or_else(|| Error::new(Kind::Unexpected, message).at(span.start()))?;
    // "the 60s" are the last that have begun, whatever the pivot year.
    let this_year = reference.now.wall().date()?.year;
    let year = match point.date().and_then(|it| it.year) {
        Some(Year::Short(digits)) if largest == Pick::Decade => {
            Some(this_year - (this_year - digits).rem_euclid(100))
        }
        _ => fields.year,
    };
    let is_fiscal = matches!(
        largest,
        Pick::Nth { unit: Unit::Quarter, .. } | Pick::Nth { size: 6, unit: Unit::Month, .. }
    );
    let starts = if is_fiscal { reference.starts.in_fiscal_year() } else { reference.starts };
    let mut days =
        Days::of(&whole, Fields { year, ..fields }, unit, &Reference { starts, ..*reference })?;
    for pick in &point.picks {
        let part = days.pick(pick.value, reference);
        days = part.map_err(|error| error.at(pick.span.start()))?;
    }
    if let Some(weekday) = point.weekday.filter(|_| !is_whole) {
        if days.unit == Unit::Week && weekday.value.step.is_none() {
            days = days.pick(Pick::Weekday { nth: 1, weekday: weekday.value.number }, reference)?;
        } else if days.unit != Unit::Day {
            return Err(Error::new(Kind::Conflict, "say which one, as in \"first monday\"")
                .at(weekday.span.start()));
        }
        check_weekday(point, days.first)?;
    }
    let shift = total_shift(&Point { moves: later, ..Point::default() })
        .counted_from(|| Ok(days.first), reference.workdays)?;
    Ok(Days { first: shift.move_date(days.first)?, last: shift.move_date(days.last)?, ..days })
}
