//! The Gregorian fields of a text's dates, which share one order and one calendar.

use super::calendar::{Fields, Ordered, YearCount};
use super::order::{Dates, Evidence, Unordered};
use super::scope::Scope;
use crate::civil::{Date, pivot_year};
use crate::context::DateOrder;
use crate::error::{Error, Kind, Result};
use crate::locale::FieldOrder;
use crate::syntax::tree::{Form, NameOrder, Point, WrittenDate, Year};

fn start(point: &Point) -> usize {
    point.day.map_or(0, |it| it.span.start())
}

pub(crate) fn fields(point: &Point, scope: Scope) -> Result<Fields> {
    let Some(date) = point.date() else { return Ok(Fields::default()) };
    let gregorian = || {
        let numbers = unordered(date, scope)?;
        let order = dates(numbers.as_slice(), scope).order(scope.context)?;
        converted(point, ordered(point, numbers, order, scope)?, scope)
    };
    gregorian().map_err(|error| error.at(start(point)))
}

#[inline(always)]
fn converted(point: &Point, date: Ordered, scope: Scope) -> Result<Fields> {
    let fields = scope.gregorian(date)?;
    match point.date().and_then(|it| it.year) {
        Some(Year::Own(year)) if fields.year == Some(year) => {
            Err(Error::expected("a year of two or four digits", scope.reading.text, start(point)))
        }
        _ => Ok(fields),
    }
}

/// The same for the two ends of a range.
pub(super) fn of_ends(ends: &[Point; 2], scope: Scope) -> Result<[Fields; 2]> {
    let at = |index: usize| move |error: Error| error.at(start(&ends[index]));
    let numbers = |index: usize| {
        ends[index].date().map_or(Ok(None), |it| unordered(it, scope)).map_err(at(index))
    };
    let numbers = [numbers(0)?, numbers(1)?];
    let all: Vec<_> = numbers.into_iter().flatten().collect();
    let order = dates(&all, scope).order(scope.context).map_err(at(0))?;
    let end = |index: usize| ordered(&ends[index], numbers[index], order, scope).map_err(at(index));
    let mut pair = [end(0)?, end(1)?];
    if scope.has_own_months(&pair[0]).map_err(at(0))?
        || scope.has_own_months(&pair[1]).map_err(at(1))?
    {
        pair = [completed(pair[0], pair[1], -1), completed(pair[1], pair[0], 1)];
    }
    let end = |index: usize| match ends[index].has_date() {
        true => converted(&ends[index], pair[index], scope).map_err(at(index)),
        false => Ok(Fields::default()),
    };
    Ok([end(0)?, end(1)?])
}

/// An end with the month and year of the other, on whose `side` it lies. In a calendar with months
/// of its own, that must happen before either is converted.
fn completed(end: Ordered, other: Ordered, side: i32) -> Ordered {
    let (own, lent) = (end.fields, other.fields);
    let wraps = own.month.zip(lent.month).is_some_and(|(own, lent)| (own - lent) * side < 0);
    let year = own.year.or(lent.year.map(|year| year + side * i32::from(wraps)));
    let count = if own.year.is_some() { end.count } else { other.count };
    Ordered { fields: Fields { year, month: own.month.or(lent.month), ..own }, count, ..end }
}

pub(crate) fn evidence(point: &Point, scope: Scope) -> Result<Evidence> {
    fields(point, scope)?;
    let numbers = point.date().map_or(Ok(None), |it| unordered(it, scope))?;
    Ok(numbers.map_or(Evidence::None, |it| dates(&[it], scope).evidence()))
}

#[inline(always)]
fn dates<'a>(all: &'a [Unordered], scope: Scope) -> Dates<'a> {
    Dates::new(all, scope.context.pivot_year)
}

fn placed(year: Year, scope: Scope) -> i32 {
    match year {
        Year::Full(year) | Year::OrTime(year) | Year::Own(year) => year,
        Year::Short(digits) => pivot_year(digits, scope.context.pivot_year),
    }
}

/// The numbers of a date whose order is open.
#[inline(always)]
fn unordered(date: &WrittenDate, scope: Scope) -> Result<Option<Unordered>> {
    let (separator, year) = match date.form {
        Form::Numeric { separator, has_year } => (separator, date.year.filter(|_| has_year)),
        Form::SixDigits if scope.context.settings.date_order() != DateOrder::Auto => {
            (b'-', date.year)
        }
        _ => return Ok(None),
    };
    let last = year.filter(|it| matches!(it, Year::Short(_))).map(Year::written);
    // A Buddhist year's leap day is that of its Gregorian one.
    let gregorian = |it: Year| {
        Ok(scope.buddhist_year(it.written(), last.is_some())?.unwrap_or(placed(it, scope)))
    };
    let year = year.map(gregorian).transpose()?;
    Ok(date.month.zip(date.day).map(|(first, second)| Unordered {
        first,
        second,
        year,
        last,
        separator,
    }))
}

#[inline(always)]
fn ordered(
    point: &Point,
    numbers: Option<Unordered>,
    order: FieldOrder,
    scope: Scope,
) -> Result<Ordered> {
    let Some(&WrittenDate { mut year, mut month, mut day, form, is_before_christ, .. }) =
        point.date()
    else {
        return Ok(Ordered::default());
    };
    if let Some(digits) = point.doubtful_year() {
        let message = format!(
            "{digits} could be a year or a time; put a comma before a year, or a colon in a time"
        );
        return Err(Error::new(Kind::AmbiguousDate, message));
    }
    let is_year_first = || scope.context.settings.date_order() == DateOrder::Ymd;
    let mut converted = None;
    match (numbers, form) {
        (Some(numbers), _) => {
            let Some([y, m, d]) = numbers.fields(order, scope.context.pivot_year) else {
                let what = "the year first, as date_order: :ymd says";
                return Err(Error::expected(what, scope.reading.text, start(point)));
            };
            Date::new(y, m, d)?;
            converted = numbers
                .year
                .filter(|&it| year.is_some_and(|year| placed(year, scope) != it))
                .map(|_| y);
            (month, day) = (Some(m), Some(d));
            if order == FieldOrder::Ymd && numbers.year.is_some() {
                year = Some(Year::Short(numbers.first));
            }
        }
        (None, Form::SixDigits) => {
            (year, month, day) = (month.map(Year::Short), day, year.map(Year::written))
        }
        (None, Form::Named(NameOrder::Either | NameOrder::OnlyYearFirst)) if is_year_first() => {
            (year, day) = (day.map(Year::Short), year.map(Year::written));
        }
        (None, Form::Named(NameOrder::OnlyYearFirst)) => {
            let last = point.day.map_or(0, |it| it.span.end().saturating_sub(1));
            return Err(Error::expected("a year of two or four digits", scope.reading.text, last));
        }
        _ => {}
    }
    let (year, count) = match (year, is_before_christ, converted) {
        (_, _, Some(year)) => (Some(year), YearCount::Gregorian),
        // There is no year 0 in an era, so 1 BC is the ISO year 0.
        (Some(year), Some(true), _) => (Some(1 - year.written()), YearCount::Gregorian),
        (Some(Year::Short(0)), Some(false), _) => {
            return Err(Error::new(Kind::InvalidDate, "an era has no year 0"));
        }
        (Some(year), Some(false), _) => (Some(year.written()), YearCount::Gregorian),
        (Some(year @ Year::Short(_)), ..) if !form.is_compact() => {
            (Some(placed(year, scope)), YearCount::Pivoted)
        }
        _ => (year.map(|it| placed(it, scope)), YearCount::AsWritten),
    };
    Ok(Ordered { fields: Fields { year, month, day, at: start(point) }, count, form })
}
