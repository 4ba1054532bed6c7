//! Decides which number of a numeric date is the day and which the month.

use super::DateOrder;
use super::lexer::Number;
use super::scanner::Scanner;
use crate::civil::{Date, pivot_year};
use crate::error::{Error, Kind, Result};
use crate::locale::FieldOrder::{Dmy, Mdy, Ymd};
use crate::locale::Locale;

/// What one date shows about the order of day and month.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Evidence {
    /// Nothing: it reads the same in every order.
    #[default]
    None,
    /// It is possible only month first.
    Mdy,
    /// It is possible only day first.
    Dmy,
    /// It reads differently in different orders.
    Ambiguous,
}

impl Scanner<'_, '_, '_> {
    /// The date of two small numbers and perhaps a third. Without one, a leap year stands in.
    pub(super) fn order_date(
        &mut self,
        a: i32,
        b: i32,
        last: Option<Number>,
        separator: u8,
    ) -> Result<Date> {
        let pivot = |digits| pivot_year(digits, self.rules.pivot_year);
        let short = last.filter(|last| last.digits <= 2).map(Number::int);
        let year = short.map(pivot).or(last.map(Number::int)).unwrap_or(2000);
        let converted = match last {
            Some(last) => self.common_era_year(last.int(), short.is_some())?,
            None => None,
        };
        let year = converted.unwrap_or(year);
        self.found.is_converted = converted.is_some();
        let reading = |order| match order {
            Mdy => Date::checked(year, a, b),
            Dmy => Date::checked(year, b, a),
            Ymd => Date::checked(pivot(a), b, short?),
        };
        let year_first = reading(Ymd).filter(|_| separator == b'-');
        let mut readings = [year_first, reading(Mdy), reading(Dmy)].into_iter().flatten();
        let first = readings.next();
        let other = readings.find(|&date| Some(date) != first);
        let evidence = match (other, reading(Mdy), reading(Dmy)) {
            (Some(_), ..) => Evidence::Ambiguous,
            (None, Some(_), None) => Evidence::Mdy,
            (None, None, Some(_)) => Evidence::Dmy,
            _ => Evidence::None,
        };
        let date = match (self.rules.defaults.date_order(), first.zip(other)) {
            (DateOrder::Ymd, _) => match (short, last) {
                (Some(day), _) => Date::new(pivot(a), b, day),
                (None, None) => Date::new(year, a, b),
                _ => Err(self.expected("the year first, as date_order: :ymd says", 0)),
            },
            (DateOrder::Mdy, _) => Date::new(year, a, b),
            (DateOrder::Dmy, _) => Date::new(year, b, a),
            (DateOrder::Strict, Some((first, other))) => {
                let message =
                    format!("this could be {first} or {other}; pass date_order: :mdy or :dmy");
                Err(Error::new(Kind::AmbiguousDate, message))
            }
            (order, ambiguity) => {
                let is_open =
                    order == DateOrder::Auto && (ambiguity.is_some() || reading(Ymd).is_some());
                let local = if is_open {
                    // Sweden writes 2024-06-03, and 3/6.
                    self.numeric_locale()?.map(|it| match it.field_orders() {
                        [Ymd, without_year] if last.is_none() => without_year,
                        [Ymd, Dmy] if short.is_none() => Dmy,
                        [order, _] => order,
                    })
                } else {
                    None
                };
                let (usual, swapped) = if separator == b'/' { (Mdy, Dmy) } else { (Dmy, Mdy) };
                let date =
                    local.and_then(reading).or(year_first).or(reading(usual)).or(reading(swapped));
                date.map_or_else(
                    || {
                        if b > 12 || a <= 12 && usual == Mdy {
                            Date::new(year, a, b)
                        } else {
                            Date::new(year, b, a)
                        }
                    },
                    Ok,
                )
            }
        };
        self.found.evidence = evidence;
        date.map_err(|error| error.at(self.position(0)))
    }

    /// The locale which bears on numeric dates.
    pub(super) fn numeric_locale(&self) -> Result<Option<&Locale>> {
        if self.rules.is_stored { self.rules.named_locale() } else { self.rules.locale() }
    }
}
