//! Reads durations, as ISO 8601 (`P1DT2H`) and as text ("1 day, 2 hours").

use crate::civil::Duration;
use crate::civil::Unit;
use crate::civil::duration::{FIRST_TIME_UNIT, UNITS};
use crate::error::{Error, Result};
use crate::locale::Usage;
use crate::text::lexer::{Number, ascii_number};
use crate::text::scanner::Scanner;
use crate::text::{Rules, clean, in_any_language};

impl Duration {
    /// Reads ISO 8601 or words.
    pub fn parse(bytes: &[u8], rules: &Rules) -> Result<Duration> {
        let (text, start) = clean::unwrap(clean::decode(bytes)?);
        let (sign, at) = read_sign(text, start);
        let in_words = || {
            in_any_language(text, Usage::Duration, rules, |language| {
                Duration::parse_words(Scanner::new((text, start), language, true, rules)?)
            })
        };
        match text.as_bytes()[at..] {
            // "pół godziny".
            [b'P' | b'p', b'a'..=b's' | b'u'.., ..] => in_words(),
            [b'P' | b'p', ..] => Duration::parse_iso(text, at + 1, sign),
            _ => in_words(),
        }
    }

    fn parse_words(mut scanner: Scanner) -> Result<Duration> {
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
        self.add(sign * hours.billionths(None), Unit::Hour)?;
        self.add(sign * minutes.billionths(None), Unit::Minute)?;
        self.add(sign * seconds.billionths(fraction), Unit::Second).map(|()| true)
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
            let count = sign * own_sign * whole.billionths(fraction.map(|it| it.0));
            duration.add(count, UNITS[index].0).map_err(|error| error.at(start))?;
            at += 1;
            if at == text.len() {
                return Ok(duration);
            }
        }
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
