//! Parses a period: an ISO 8601 interval, date math, or else words.

use super::Interval;
use super::steps::advance;
use crate::arithmetic::{Shift, just_after, opens_day};
use crate::civil::Duration;
use crate::civil::duration::UNITS;
use crate::context::{Context, SharedOrder};
use crate::datemath::{self, Rounding};
use crate::error::{Error, Result};
use crate::lex::clean;
use crate::parse::{self, Window};
use crate::zone::{Zone, Zoned};

/// The period that a text stands for, in the user's zone. With `takes_zone`, a zone that an ISO
/// interval names in brackets replaces that.
pub fn parse<'z>(
    bytes: &[u8],
    (takes_zone, window): (bool, Window),
    math: &datemath::Options<'z>,
    context: &Context<'z>,
) -> Result<Interval<'z>> {
    let (interval, back) = unmoved(bytes, (takes_zone, window), math, context)?;
    if back == 0 { Ok(interval) } else { interval.moved_back(back) }
}

/// The period, and by how many of its own length it must still be moved back.
fn unmoved<'z>(
    bytes: &[u8],
    (takes_zone, window): (bool, Window),
    math: &datemath::Options<'z>,
    context: &Context<'z>,
) -> Result<(Interval<'z>, i64)> {
    let words = || parse::period(bytes, window, &math.reference, context);
    let (text, start) = clean::unwrap(clean::decode(bytes)?);
    // These two are shared in links, and must mean the same to every user.
    let reader = Reader { options: math, context: &Context { is_stored: true, ..context.clone() } };
    let text = Side { text: &text[start..], at: start };
    let mut zone = math.reference.now.zone;
    let ([from, until], back) = match iso_sides(text) {
        Some((first, second)) => {
            let ends = reader.iso(first, second)?;
            let named = [first, second].iter().position(|it| takes_zone && it.text.ends_with(']'));
            zone = named.map_or(zone, |it| ends[it].zone);
            (ends, window.back)
        }
        None => match reader.math(text) {
            Some(Ok(ends)) => (ends, window.back),
            Some(Err(error)) => words().map_err(|it| error.or_further(it))?,
            None => words()?,
        },
    };
    Ok((Interval::new(Zoned { zone, ..from }, until)?, back))
}

/// A part of the input, and the byte at which it starts.
#[derive(Clone, Copy)]
struct Side<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Side<'t> {
    /// What stands before and after `length` bytes at `cut`.
    fn around(self, cut: usize, length: usize) -> (Side<'t>, Side<'t>) {
        let second = Side { text: &self.text[cut + length..], at: self.at + cut + length };
        (Side { text: &self.text[..cut], ..self }, second)
    }

    /// The text behind as many spaces as keep an error's position true.
    fn padded(self) -> String {
        " ".repeat(self.at) + self.text
    }

    fn is_duration(self) -> bool {
        let bytes = self.text.as_bytes();
        matches!(
            bytes,
            [b'P' | b'p', b'0'..=b'9', ..] | [b'P' | b'p', b'T' | b't', b'0'..=b'9', ..]
        )
    }

    /// Whether it opens with a year as ISO 8601 writes one.
    fn has_year(self) -> bool {
        let bytes = self.text.strip_prefix('-').unwrap_or(self.text).as_bytes();
        let digits = bytes.iter().take_while(|it| it.is_ascii_digit()).count();
        matches!((digits, bytes.get(digits)), (4, None | Some(b'-' | b'W')) | (7 | 8, _))
    }

    /// The date, the time and the zone of an ISO text, each of which may be empty.
    fn parts(self) -> [&'t str; 3] {
        let body = self.text.split('[').next().unwrap_or_default();
        let (date, clock) = match body.find(['T', 't']) {
            Some(mark) => (&self.text[..mark], &self.text[mark + 1..]),
            None if body.contains(':') => ("", self.text),
            None => return [body, "", &self.text[body.len()..]],
        };
        let (time, zone) =
            clock.split_at(clock.find(['Z', 'z', '+', '-', '[']).unwrap_or(clock.len()));
        [date, time, zone]
    }
}

/// The two sides of the one slash outside brackets, if the text is an ISO interval. The standard
/// allows two hyphens in its place, for file names.
fn iso_sides(whole: Side<'_>) -> Option<(Side<'_>, Side<'_>)> {
    let mut is_bracketed = false;
    let mut slashes = whole.text.bytes().enumerate().filter(|&(_, byte)| {
        is_bracketed = byte == b'[' || is_bracketed && byte != b']';
        byte == b'/' && !is_bracketed
    });
    let (first, second) = match (slashes.next(), slashes.next()) {
        (Some((cut, _)), None) => whole.around(cut, 1),
        (None, _) => whole.around(whole.text.find("--")?, 2),
        _ => return None,
    };
    // "2024/01" is a month, and "2024-01-15||/M" is date math.
    let is_short = first.text.len() > 4
        && second.text.starts_with(|it: char| it.is_ascii_digit() || it == 'T');
    let is_iso = (first.has_year() || first.is_duration())
        && (second.has_year() || second.is_duration() || is_short);
    (is_iso && !whole.text.contains([' ', '|'])).then_some((first, second))
}

struct Reader<'a, 'z> {
    options: &'a datemath::Options<'z>,
    context: &'a Context<'z>,
}

impl<'z> Reader<'_, 'z> {
    fn iso(&self, first: Side, second: Side) -> Result<[Zoned<'z>; 2]> {
        let moved = |end, shift| advance(end, opens_day(end)?, shift);
        if first.is_duration() {
            if !second.has_year() {
                return Err(Error::expected("a whole date", &second.padded(), second.at));
            }
            let (length, until) = (self.duration(first)?, self.iso_end(second, Rounding::Up)?);
            return Ok([moved(until, length.negated())?, until]);
        }
        let from = self.iso_end(first, Rounding::Down)?;
        if second.is_duration() {
            return Ok([from, moved(from, self.duration(second)?)?]);
        }
        // The end may leave out its larger fields and its zone, which are then the start's.
        let ([date, time, zone], [own_date, own_time, own_zone]) = (first.parts(), second.parts());
        let shared = match date.len().checked_sub(own_date.len()).and_then(|it| date.get(..it)) {
            // After a time, four digits could be a year or a time.
            _ if second.has_year() && (time.is_empty() || own_date.len() > 4) => "",
            Some(shared)
                if (shared.ends_with('-') || own_date.is_empty())
                    && time.is_empty() == own_time.is_empty() =>
            {
                shared
            }
            _ => return Err(Error::expected("a whole date", &second.padded(), second.at)),
        };
        let mark =
            if own_date.is_empty() && !second.text.starts_with(['T', 't']) { "T" } else { "" };
        let zone = if own_zone.is_empty() && !own_time.is_empty() { zone } else { "" };
        let text = &[shared, mark, second.text, zone].concat();
        let at = second.at.saturating_sub(shared.len() + mark.len());
        Ok([from, self.iso_end(Side { text, at }, Rounding::Up)?])
    }

    /// An end in the zone that it names, whose calendar a duration counts in.
    fn iso_end(&self, side: Side, rounding: Rounding) -> Result<Zoned<'z>> {
        if side.parts()[1].is_empty() {
            return self.end(side, rounding);
        }
        let parsed = parse::stamp(side.padded().as_bytes(), None, self.context)?;
        let zone = parsed
            .zone
            .or(parsed.offset.map(Zone::fixed))
            .unwrap_or(self.options.reference.now.zone);
        let resolved = parsed.resolve(|| Ok(zone), self.context.disambiguation);
        let (instant, precision) = resolved.map_err(|error| error.at(side.at))?;
        Ok(Zoned { instant, zone, precision })
    }

    fn duration(&self, side: Side) -> Result<Shift> {
        let Duration { counts } = parse::duration(side.padded().as_bytes(), None, self.context)?;
        let mut parts = counts.into_iter().zip(UNITS).map(|(count, unit)| Shift::of(count, unit.0));
        parts.try_fold(Shift::default(), |sum, part| Ok(sum.plus(part?)))
    }

    /// `now-7d/d to now/d`, or one expression that rounds. `None` for a text that is neither.
    fn math(&self, whole: Side) -> Option<Result<[Zoned<'z>; 2]>> {
        let cut = whole.text.as_bytes().windows(4).position(|it| it.eq_ignore_ascii_case(b" to "));
        let (first, second) = cut.map_or((whole, whole), |cut| whole.around(cut, 4));
        let rounds = || {
            whole.text.split('/').skip(1).any(|it| it.trim_start().starts_with(char::is_alphabetic))
        };
        let is_math = |side: Side| {
            datemath::has_operator(side.text.as_bytes())
                || self.options.markers.iter().any(|it| it.0 == side.text.trim())
        };
        if !is_math(first) && !is_math(second) || cut.is_none() && !rounds() {
            return None;
        }
        Some(SharedOrder::settle(self.context.settings.shared_order(), || {
            Ok([self.end(first, Rounding::Down)?, self.end(second, Rounding::Up)?])
        }))
    }

    /// An expression's value. Rounded up, it is the first instant after its unit.
    fn end(&self, side: Side, rounding: Rounding) -> Result<Zoned<'z>> {
        let text = side.padded();
        let value = |way| datemath::evaluate(text.as_bytes(), way, self.options, self.context);
        let first = value(Rounding::Down)?;
        let has_time = || {
            let partial = parse::partial((side.text.trim(), 0), first.wall().date()?, self.context);
            Ok::<_, Error>(partial.is_ok_and(|it| it.0.time.is_some()))
        };
        if rounding == Rounding::Down || has_time()? {
            return Ok(first);
        }
        let last = value(Rounding::Up)?;
        Ok(if last.instant == first.instant { first } else { just_after(last) })
    }
}
