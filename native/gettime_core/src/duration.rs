//! Durations as ISO 8601 (`P1DT2H`) and as English text ("1 day, 2 hours").

use crate::arithmetic::WHOLE;
use crate::civil::{SECOND, precision_for};
use crate::error::{Error, Kind, Result};
use crate::phrase::Amount;
use crate::settings::Settings;
use crate::text::clean;
use crate::text::lexer::{Language, Number, ascii_number};
use crate::text::scanner::Scanner;
use crate::unit::Unit;
use std::fmt::Write;

/// The largest count of any one unit, which keeps every sum within 64 bits.
pub const MAX_COUNT: i64 = 999_999_999_999_999_999;

/// The units of [`Duration::counts`], with their ISO letters and how many of the next each holds.
const UNITS: [(Unit, u8, i128); 8] = [
    (Unit::Year, b'Y', 12),
    (Unit::Month, b'M', 0),
    (Unit::Week, b'W', 7),
    (Unit::Day, b'D', 24),
    (Unit::Hour, b'H', 60),
    (Unit::Minute, b'M', 60),
    (Unit::Second, b'S', 1_000_000),
    (Unit::Microsecond, 0, 1),
];
const FIRST_TIME_UNIT: usize = 4;

/// A count of each unit, none of them converted into another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Duration {
    /// Years, months, weeks, days, hours, minutes, seconds and microseconds.
    pub counts: [i64; 8],
}

impl Duration {
    /// Reads ISO 8601 or English text.
    pub fn parse(bytes: &[u8], settings: &Settings) -> Result<Duration> {
        let (text, start) = clean::unwrap(clean::decode(bytes)?);
        let (sign, at) = read_sign(text, start);
        if text[at..].starts_with(['P', 'p']) {
            return Duration::parse_iso(text, at + 1, sign);
        }
        let mut scanner = Scanner::new((text, start), Language::English, true, settings)?;
        scanner.reads_thousands = true;
        let mut duration = Duration::default();
        loop {
            // As in what is printed, a sign covers the amounts up to the next one.
            let sign = i128::from(scanner.sign(0).unwrap_or(1));
            if duration.add_clock(&scanner)? {
                return Ok(duration);
            }
            if scanner.chain(|amount| duration.add(sign * amount.count, amount.unit))?.is_none() {
                return Err(scanner.expected("an amount of time", 0));
            }
            if scanner.is_end(0) {
                return Ok(duration);
            }
            scanner.take(usize::from(scanner.mark(0) == b','))?;
        }
    }

    /// Adds the `1:30:00` that ends the text, if one does. `1:30` could be hours or minutes.
    fn add_clock(&mut self, scanner: &Scanner) -> Result<bool> {
        let at = usize::from(scanner.sign(0).is_some());
        let part =
            |at| scanner.joined_digits(at, b":").filter(|it| it.digits == 2 && it.value < 60);
        let fraction = scanner.joined_digits(at + 5, b".,");
        let (Some(hours @ Number { digits: ..=18, .. }), Some(minutes), Some(seconds), true) = (
            scanner.number(at),
            part(at + 1),
            part(at + 3),
            scanner.is_end(at + if fraction.is_some() { 7 } else { 5 }),
        ) else {
            return Ok(false);
        };
        // Python's "-1 day, 23:00:00" is minus one hour.
        if at == 0 && self.counts.iter().any(|&count| count < 0) {
            return Err(scanner.expected("a sign", 0));
        }
        let sign = i128::from(scanner.sign(0).unwrap_or(1));
        self.add(sign * Amount::count_of(hours, None), Unit::Hour)?;
        self.add(sign * Amount::count_of(minutes, None), Unit::Minute)?;
        self.add(sign * Amount::count_of(seconds, fraction), Unit::Second).map(|()| true)
    }

    fn parse_iso(text: &str, mut at: usize, sign: i128) -> Result<Duration> {
        let mut duration = Duration::default();
        let mut allowed = 0..FIRST_TIME_UNIT;
        loop {
            if allowed.end == FIRST_TIME_UNIT && text[at..].starts_with(['T', 't']) {
                (allowed, at) = (FIRST_TIME_UNIT..7, at + 1);
            }
            let (own_sign, start) = read_sign(text, at);
            let (whole, length @ 1..=19) = ascii_number(&text[start..]) else {
                return Err(Error::expected("a number of at most 19 digits", text, start));
            };
            let fraction = text[start + length..]
                .strip_prefix(['.', ','])
                .map(ascii_number)
                .filter(|it| it.1 > 0);
            at = start + length + fraction.map_or(0, |it| it.1 + 1);
            let letter = text.as_bytes().get(at).map(u8::to_ascii_uppercase);
            let index = allowed.find(|&index| Some(UNITS[index].1) == letter);
            let index =
                index.ok_or_else(|| Error::expected("a unit's letter, largest first", text, at))?;
            let count = sign * own_sign * Amount::count_of(whole, fraction.map(|it| it.0));
            duration.add(count, UNITS[index].0).map_err(|error| error.at(start))?;
            at += 1;
            if at == text.len() {
                return Ok(duration);
            }
        }
    }

    /// Adds billionths of a unit. A fraction spills into the smaller units.
    fn add(&mut self, count: i128, unit: Unit) -> Result<()> {
        let (mut count, unit) = match unit {
            Unit::Quarter => (3 * count, Unit::Month),
            Unit::Millisecond => (1000 * count, Unit::Microsecond),
            _ => (count, unit),
        };
        for (total, (_, _, holds)) in
            self.counts.iter_mut().zip(UNITS).skip_while(|(_, it)| it.0 != unit)
        {
            let sum = i64::try_from(i128::from(*total) + count / WHOLE)
                .ok()
                .filter(|sum| (-MAX_COUNT..=MAX_COUNT).contains(sum));
            *total =
                sum.ok_or_else(|| Error::new(Kind::OutOfRange, "a count has more than 18 digits"))?;
            if holds == 0 && count % WHOLE != 0 {
                return Err(Error::new(
                    Kind::Unexpected,
                    "a fraction of a month has no fixed length; count in days",
                ));
            }
            count = count % WHOLE * holds;
        }
        Ok(())
    }

    /// The seconds and microseconds together.
    pub(crate) fn second_micros(&self) -> i128 {
        i128::from(self.counts[6]) * i128::from(SECOND) + i128::from(self.counts[7])
    }

    /// Whether the counts are negative. It is an error if only some are.
    pub(crate) fn is_negative(&self) -> Result<bool> {
        let counts = || {
            self.counts[..6].iter().map(|&count| i128::from(count)).chain([self.second_micros()])
        };
        let is_negative = counts().any(|count| count < 0);
        if is_negative && counts().any(|count| count > 0) {
            return Err(Error::new(
                Kind::Conflict,
                "a duration with mixed signs has no wording; use to_iso8601",
            ));
        }
        Ok(is_negative)
    }

    /// The usual precision that shows the microseconds whole.
    pub fn precision(&self) -> u8 {
        precision_for(self.counts[7], 0)
    }

    /// The duration in ISO 8601. Only with mixed signs does each count carry its own.
    pub fn to_iso(&self) -> String {
        let sign: i128 = if self.is_negative() == Ok(true) { -1 } else { 1 };
        let mut text = String::from(if sign < 0 { "-P" } else { "P" });
        let micros = sign * self.second_micros();
        let shows_seconds = micros != 0 || self.counts[..6] == [0; 6];
        // Writing to a `String` cannot fail.
        for (index, &count) in self.counts[..6].iter().enumerate() {
            if index == FIRST_TIME_UNIT && (shows_seconds || self.counts[index..6] != [0; 2]) {
                text.push('T');
            }
            if count != 0 {
                let _ = write!(text, "{}{}", sign * i128::from(count), char::from(UNITS[index].1));
            }
        }
        if shows_seconds {
            let (minus, size) = (if micros < 0 { "-" } else { "" }, micros.abs());
            let seconds = format!("{}.{:06}", size / 1_000_000, size % 1_000_000);
            let _ = write!(text, "{minus}{}S", seconds.trim_end_matches('0').trim_end_matches('.'));
        }
        text
    }
}

/// The sign at `at`, as 1 or -1, and the position after it.
fn read_sign(text: &str, at: usize) -> (i128, usize) {
    match text[at..].chars().next() {
        Some(minus @ ('-' | '−')) => (-1, at + minus.len_utf8()),
        Some('+') => (1, at + 1),
        _ => (1, at),
    }
}
