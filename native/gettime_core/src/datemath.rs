//! Date math as Elasticsearch and Grafana write it: `now-1d/d`, `2016-01-01||+1M`.

use crate::arithmetic::{Shift, Starts, beginning_of, end_of};
use crate::civil::{Unit, WHOLE};
use crate::context::{Context, SharedOrder};
use crate::error::{Error, Kind, Result};
use crate::evaluate::Reference;
use crate::lex::{Number, clean};
use crate::parse;
use crate::zone::{Zone, Zoned};

/// Which end of a unit a `/` goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// Its first instant.
    Down,
    /// Its last microsecond.
    Up,
}

/// What an expression is relative to.
pub struct Options<'z> {
    /// The current time, and where weeks start.
    pub reference: Reference<'z>,
    /// Whether to round up only at a final `/`.
    pub rounds_up_last: bool,
    /// Named instants, in the zone of the result.
    pub markers: Vec<(String, Zoned<'z>)>,
}

#[derive(Clone, Copy)]
enum Operation {
    /// By so many billionths of a unit.
    Shift(i128, Unit),
    /// The flag marks a fiscal quarter or year.
    Round(Unit, bool),
}

/// The time that an expression stands for, in the user's zone.
pub fn evaluate<'z>(
    bytes: &[u8],
    rounding: Rounding,
    options: &Options<'z>,
    context: &Context<'z>,
) -> Result<Zoned<'z>> {
    let (text, at) = clean::unwrap(clean::decode(bytes)?);
    let mut parser = Parser { text, at, rounding, options, context };
    let value = parser.expression(0)?;
    if parser.at < text.len() {
        return Err(Error::expected("+, - or /", text, parser.at));
    }
    value.wall().date().map_err(|error| error.at(at))?;
    Ok(value)
}

/// The first instant of one expression and the last of another, whose dates have one order.
pub fn range<'z>(
    [from, to]: [&[u8]; 2],
    options: &Options<'z>,
    context: &Context<'z>,
) -> Result<[Zoned<'z>; 2]> {
    let end = |text, rounding| evaluate(text, rounding, options, context);
    let [first, last] = SharedOrder::settle(context.settings.shared_order(), || {
        Ok([end(from, Rounding::Down)?, end(to, Rounding::Up)?])
    })?;
    if last.instant < first.instant {
        let (first, last) = (first.wall(), last.wall());
        let message = format!("the range ends at {last}, before its start at {first}");
        return Err(Error::new(Kind::Conflict, message));
    }
    Ok([first, last])
}

/// Whether a text is more than a date: it has `||`, or an operation such as `-1d`.
pub(crate) fn has_operator(bytes: &[u8]) -> bool {
    let Ok(text) = clean::decode(bytes) else { return false };
    let (text, start) = clean::unwrap(text);
    text.contains("||") || first_operation(text, start).is_some()
}

/// Parses the operation at `at`, and returns it with the position after it.
fn operation(
    text: &str,
    at: usize,
) -> std::result::Result<(Operation, usize), (&'static str, usize)> {
    let skip = |at: usize| text.len() - text[at..].trim_start().len();
    let operator =
        text[at..].chars().next().filter(|it| "+-−/".contains(*it)).ok_or(("+, - or /", at))?;
    let mut at = skip(at + operator.len_utf8());
    let mut count = WHOLE;
    if let (whole, length @ 1..) = Number::ascii(&text[at..]) {
        let fraction =
            text[at + length..].strip_prefix('.').map(Number::ascii).filter(|it| it.1 > 0);
        count = if length > 19 { i128::MAX } else { whole.billionths(fraction.map(|it| it.0)) };
        if operator == '/' && count != WHOLE {
            return Err(("one unit to round to", at));
        }
        at = skip(at + length + fraction.map_or(0, |it| it.1 + 1));
    }
    let end = at + text[at..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let (unit, is_fiscal) =
        unit(&text[at..end]).ok_or(("a unit (y, Q, M, w, d, h, m or s)", at))?;
    let operation = match operator {
        '/' => Operation::Round(unit, is_fiscal),
        '+' => Operation::Shift(count, unit),
        _ => Operation::Shift(-count, unit),
    };
    Ok((operation, skip(end)))
}

fn unit(name: &str) -> Option<(Unit, bool)> {
    let unit = match name {
        "fy" => return Some((Unit::Year, true)),
        "fQ" => return Some((Unit::Quarter, true)),
        "y" | "Y" | "year" | "years" => Unit::Year,
        "Q" | "q" | "quarter" | "quarters" => Unit::Quarter,
        "M" | "month" | "months" => Unit::Month,
        "w" | "W" | "week" | "weeks" => Unit::Week,
        "d" | "D" | "day" | "days" => Unit::Day,
        "h" | "H" | "hour" | "hours" => Unit::Hour,
        "m" | "minute" | "minutes" => Unit::Minute,
        "s" | "S" | "second" | "seconds" => Unit::Second,
        "ms" => Unit::Millisecond,
        _ => return None,
    };
    Some((unit, false))
}

/// Where the first whole operation stands. Nothing within a date looks like one.
fn first_operation(text: &str, start: usize) -> Option<usize> {
    let mut operators =
        text[start..].match_indices(['+', '-', '−', '/']).map(|(index, _)| start + index);
    operators.find(|&at| {
        operation(text, at).is_ok_and(|(_, end)| {
            end == text.len() || text[end..].starts_with(['+', '-', '−', '/', ')'])
        })
    })
}

struct Parser<'a, 'z> {
    text: &'a str,
    at: usize,
    rounding: Rounding,
    options: &'a Options<'z>,
    context: &'a Context<'z>,
}

impl<'z> Parser<'_, 'z> {
    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    /// Moves past `length` bytes and the spaces after them.
    fn advance(&mut self, length: usize) {
        self.at = self.text.len() - self.text[self.at + length..].trim_start().len();
    }

    fn expression(&mut self, depth: usize) -> Result<Zoned<'z>> {
        let mut value = self.anchor(depth)?;
        while !self.rest().is_empty() && !self.rest().starts_with(')') {
            let start = self.at;
            let (operation, end) = operation(self.text, start)
                .map_err(|(what, at)| Error::expected(what, self.text, at))?;
            self.at = end;
            value = self.apply(operation, value).map_err(|error| error.at(start))?;
        }
        Ok(value)
    }

    fn apply(&self, operation: Operation, value: Zoned<'z>) -> Result<Zoned<'z>> {
        match operation {
            Operation::Shift(count, unit) => {
                Shift::fractional(count, unit)?.apply(value, self.context.disambiguation)
            }
            Operation::Round(unit, is_fiscal) => {
                let own = self.options.reference.starts;
                let starts =
                    if is_fiscal { own.in_fiscal_year() } else { Starts::week_from(own.weekday) };
                if self.rounds_up(self.at) {
                    end_of(value, unit, starts)
                } else {
                    beginning_of(value, unit, starts)
                }
            }
        }
    }

    /// Whether a rounding that ends at `end` goes up.
    fn rounds_up(&self, end: usize) -> bool {
        let is_final = || self.text[end..].chars().all(|it| it == ')' || it.is_whitespace());
        self.rounding == Rounding::Up && (!self.options.rounds_up_last || is_final())
    }

    fn anchor(&mut self, depth: usize) -> Result<Zoned<'z>> {
        if self.rest().starts_with('(') {
            if depth == clean::MAX_DEPTH {
                return Err(clean::too_deep(self.at));
            }
            self.advance(1);
            let value = self.expression(depth + 1)?;
            if !self.rest().starts_with(')') {
                return Err(Error::expected(")", self.text, self.at));
            }
            self.advance(1);
            return Ok(value);
        }
        let length = self
            .rest()
            .find(|it: char| !it.is_alphanumeric() && it != '_')
            .unwrap_or(self.rest().len());
        if let Some(value) = self.marker(&self.rest()[..length]) {
            self.advance(length);
            self.advance(if self.rest().starts_with("||") { 2 } else { 0 });
            return Ok(value);
        }
        if let Some(length) = self.rest().find("||") {
            let value = self.date(self.at + length, false)?;
            self.advance(length + 2);
            return Ok(value);
        }
        let closing = if depth > 0 { self.rest().find(')') } else { None };
        let end = closing.map_or(self.text.len(), |length| self.at + length);
        match first_operation(&self.text[..end], self.at) {
            Some(operation) if operation == self.at => Ok(self.options.reference.now),
            operation => {
                let end = operation.unwrap_or(end);
                let value = self.date(end, self.rounds_up(end))?;
                self.at = end;
                Ok(value)
            }
        }
    }

    fn marker(&self, name: &str) -> Option<Zoned<'z>> {
        let marker = self.options.markers.iter().find(|it| it.0 == name).map(|it| it.1);
        marker.or(name.eq_ignore_ascii_case("now").then_some(self.options.reference.now))
    }

    /// The date from the cursor to `end`. A partial one is its start, or with `fills` its end.
    fn date(&self, end: usize, fills: bool) -> Result<Zoned<'z>> {
        let text = self.text[..end].trim_end();
        let start = self.at.min(text.len());
        let (parsed, unit) =
            parse::partial((text, start), self.options.reference.now.wall().date()?, self.context)?;
        let zone = self.options.reference.now.zone;
        let (instant, precision) = parsed
            .resolve(|| Ok(zone), self.context.disambiguation)
            .map_err(|error| error.at(start))?;
        let Some(unit) = unit.filter(|_| fills) else {
            return Ok(Zoned { instant, zone, precision });
        };
        let own_zone = parsed.zone.or(parsed.offset.map(Zone::fixed)).unwrap_or(zone);
        let last = end_of(Zoned { instant, zone: own_zone, precision }, unit, Starts::ISO)?;
        Ok(Zoned { zone, ..last })
    }
}
