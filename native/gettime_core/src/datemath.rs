//! Date math as Elasticsearch and Grafana write it: `now-1d/d`, `2016-01-01||+1M`.

use crate::arithmetic::{Shift, Starts, beginning_of, end_of};
use crate::civil::{Date, Instant, Time, WHOLE};
use crate::error::{Error, Result};

use crate::civil::Unit;
use crate::text::Rules;
use crate::text::found::Found;
use crate::text::lexer::ascii_number;
use crate::text::{self, clean};
use crate::zone::Zone;
use crate::zone::Zoned;

/// Which end of a unit a `/` goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// Its first instant.
    Down,
    /// Its last microsecond.
    Up,
}

/// What an expression is relative to.
#[derive(Clone, Copy)]
pub struct Options<'z> {
    /// The present, in the reader's zone.
    pub now: Zoned<'z>,
    /// Where weeks and fiscal years start.
    pub starts: Starts,
    /// Whether to round up only at a final `/`.
    pub rounds_up_last: bool,
    /// Named instants, with their precisions.
    pub markers: &'z [(String, Instant, u8)],
}

#[derive(Clone, Copy)]
enum Operation {
    /// By so many billionths of a unit.
    Shift(i128, Unit),
    /// The flag marks a fiscal quarter or year.
    Round(Unit, bool),
}

/// The time that an expression stands for, in the reader's zone.
pub fn evaluate<'z>(
    bytes: &[u8],
    rounding: Rounding,
    options: &Options<'z>,
    rules: &Rules<'z>,
) -> Result<Zoned<'z>> {
    let (text, at) = clean::unwrap(clean::decode(bytes)?);
    let mut parser = Parser { text, at, rounding, options, rules };
    let value = parser.expression(0)?;
    if parser.at < text.len() {
        return Err(Error::expected("+, - or /", text, parser.at));
    }
    value.wall().date().map_err(|error| error.at(at))?;
    Ok(value)
}

/// Whether a text is more than a date: it has `||`, or an operation such as `-1d`.
pub(crate) fn has_operator(bytes: &[u8]) -> bool {
    let Ok(text) = clean::decode(bytes) else { return false };
    let (text, start) = clean::unwrap(text);
    text.contains("||") || first_operation(text, start).is_some()
}

/// Reads the operation at `at`, and gives it with the position after it.
fn operation(
    text: &str,
    at: usize,
) -> std::result::Result<(Operation, usize), (&'static str, usize)> {
    let skip = |at: usize| text.len() - text[at..].trim_start().len();
    let operator =
        text[at..].chars().next().filter(|it| "+-−/".contains(*it)).ok_or(("+, - or /", at))?;
    let mut at = skip(at + operator.len_utf8());
    let mut count = WHOLE;
    if let (whole, length @ 1..) = ascii_number(&text[at..]) {
        let fraction =
            text[at + length..].strip_prefix('.').map(ascii_number).filter(|it| it.1 > 0);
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
    rules: &'a Rules<'z>,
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
                Shift::fractional(count, unit)?.apply(value, self.rules.disambiguation)
            }
            Operation::Round(unit, is_fiscal) => {
                let fiscal = self.options.starts;
                let starts = if is_fiscal { fiscal } else { Starts { month: 1, ..fiscal } };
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
            Some(operation) if operation == self.at => Ok(self.options.now),
            operation => {
                let end = operation.unwrap_or(end);
                let value = self.date(end, self.rounds_up(end))?;
                self.at = end;
                Ok(value)
            }
        }
    }

    fn marker(&self, name: &str) -> Option<Zoned<'z>> {
        let Options { now, markers, .. } = *self.options;
        let marker = markers.iter().find(|(known, ..)| known == name);
        let marker = marker.map(|&(_, instant, precision)| Zoned { instant, precision, ..now });
        marker.or(name.eq_ignore_ascii_case("now").then_some(now))
    }

    /// The date from the cursor to `end`. A partial one is its start, or with `fills` its end.
    fn date(&self, end: usize, fills: bool) -> Result<Zoned<'z>> {
        let text = self.text[..end].trim_end();
        let start = self.at.min(text.len());
        let found = match ascii_number(&text[start..]) {
            (year, 4) if start + 4 == text.len() => {
                Found { year: Some(year.int()), ..Found::default() }
            }
            _ => text::scan_part(text, start, self.rules)?,
        };
        let assumed = match (found.year, found.has_date()) {
            (Some(year), _) => Date::new(year, 1, 1),
            (None, true) => Date::new(self.options.now.wall().date()?.year, 1, 1),
            (None, false) => self.options.now.wall().date(),
        };
        let parsed = found.complete(Some(assumed.map_err(|error| error.at(start))?), self.rules)?;
        let zone = self.options.now.zone;
        let (instant, precision) = parsed
            .resolve(|| Ok(zone), self.rules.disambiguation)
            .map_err(|error| error.at(start))?;
        let Some(unit) = open_unit(&found, parsed.time).filter(|_| fills) else {
            return Ok(Zoned { instant, zone, precision });
        };
        let own_zone = parsed.zone.or(parsed.offset.map(Zone::fixed)).unwrap_or(zone);
        let last = end_of(Zoned { instant, zone: own_zone, precision }, unit, Starts::ISO)?;
        Ok(Zoned { zone, ..last })
    }
}

/// The unit that a partial date spans. One that gives its seconds is an instant.
fn open_unit(found: &Found, time: Option<Time>) -> Option<Unit> {
    match (time, found.day, found.month) {
        (Some(_), ..) => found.time_unit.filter(|&unit| unit > Unit::Second),
        (None, ..) if found.is_whole_week => Some(Unit::Week),
        (None, Some(_), _) => Some(Unit::Day),
        (None, None, Some(_)) => Some(Unit::Month),
        (None, None, None) => Some(Unit::Year),
    }
}
