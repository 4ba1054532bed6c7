//! Durations, as ISO 8601 (`P1DT2H`) and as text ("1 day, 2 hours").

use crate::civil::duration::{FIRST_TIME_UNIT, UNITS};
use crate::civil::{Duration, Unit};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lex::{Number, clean, first_accepted};
use crate::locale::Usage;
use crate::syntax::{self, Cursor};

/// Parses ISO 8601 or words. `unit` is that of a first number which has none.
pub fn duration(bytes: &[u8], unit: Option<Unit>, context: &Context) -> Result<Duration> {
    let (text, start) = clean::unwrap_amounts(clean::decode(bytes)?);
    let (sign, at) = read_sign(text, start);
    match text.as_bytes()[at..] {
        // PostgreSQL's verbose style, in which "ago" reverses every sign.
        [b'@', b' ', ..] if at == start => match text.strip_suffix(" ago") {
            Some(head) if head.len() > start => words((head, start + 1), None, context)
                .map(|it| Duration { counts: it.counts.map(|count| -count) }),
            _ => words((text, start + 1), None, context),
        },
        // "pół godziny".
        [b'P' | b'p', b'a'..=b's' | b'u'.., ..] => words((text, start), unit, context),
        [b'P' | b'p', ..] => iso(text, at + 1, sign),
        _ => words((text, start), unit, context),
    }
}

/// Parses ISO 8601 alone.
pub(crate) fn iso_duration(text: &str) -> Result<Duration> {
    let (sign, at) = read_sign(clean::decode(text.as_bytes())?, 0);
    match text.as_bytes().get(at) {
        Some(b'P' | b'p') => iso(text, at + 1, sign),
        _ => Err(Error::expected("P", text, at)),
    }
}

fn words(text: (&str, usize), unit: Option<Unit>, context: &Context) -> Result<Duration> {
    first_accepted(text, Usage::Duration, context, |reading| {
        let mut duration = Duration::default();
        for amount in syntax::duration(&Cursor::new(reading), unit)?.whole()? {
            let added = duration.add(amount.value.count, amount.value.unit);
            added.map_err(|error| error.at(amount.span.start()))?;
        }
        Ok(duration)
    })
}

fn iso(text: &str, mut at: usize, sign: i128) -> Result<Duration> {
    let mut duration = Duration::default();
    let mut allowed = 0..FIRST_TIME_UNIT;
    loop {
        if allowed.end == FIRST_TIME_UNIT && text[at..].starts_with(['T', 't']) {
            (allowed, at) = (FIRST_TIME_UNIT..7, at + 1);
        }
        let (own_sign, start) = read_sign(text, at);
        let (whole, length @ 1..=19) = Number::ascii(&text[start..]) else {
            return Err(Error::expected("a number of at most 19 digits", text, start));
        };
        let fraction = text[start + length..]
            .strip_prefix(['.', ','])
            .map(Number::ascii)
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

/// The sign at `at`, as 1 or -1, and the position after it.
fn read_sign(text: &str, at: usize) -> (i128, usize) {
    match text[at..].chars().next() {
        Some(minus @ ('-' | '−')) => (-1, at + minus.len_utf8()),
        Some('+') => (1, at + 1),
        _ => (1, at),
    }
}
