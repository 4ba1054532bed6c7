//! Periods in words: "last week", "past 7 days", "Jan 5 – 10, 2024".

mod end;
mod pair;

use super::Options;
use crate::arithmetic::Shift;
use crate::civil::Unit;
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::locale::{Usage, Word};
use crate::text::lexer::Kind;
use crate::text::scanner::Scanner;
use crate::text::{self, Rules, clean, in_any_language};
use crate::zone::Zoned;
use end::End;

/// Each place that could part two ends costs two readings, and no range has more.
const MAX_JOINTS: usize = 6;
const MAX_TOKENS: usize = 64;

/// The first instant of a period, and the first after it.
type Span<'z> = [Zoned<'z>; 2];

/// The period that a text names, in the reader's zone.
pub fn parse_range<'z>(bytes: &[u8], options: &Options<'z>, rules: &Rules<'z>) -> Result<Span<'z>> {
    let text = clean::unwrap(clean::decode(bytes)?);
    let span = in_any_language(text.0, Usage::Phrase, rules, |language| {
        read(Scanner::new(text, language, true, rules)?, options)
    })?;
    span.iter().try_for_each(|end| end.wall().date().map(drop))?;
    Ok(span)
}

fn read<'z>(mut scanner: Scanner<'_, '_, 'z>, options: &Options<'z>) -> Result<Span<'z>> {
    if !scanner.is_end(MAX_TOKENS) {
        return Err(scanner.expected("the end of the period", MAX_TOKENS));
    }
    let is_leading = |scanner: &Scanner| {
        matches!(scanner.word(0), Some(Word::The))
            || ["over", "during", "within", "for"].iter().any(|it| says(scanner, 0, it))
    };
    while is_leading(&scanner) {
        scanner.take(1)?;
    }
    if let Some(span) = rolling(&scanner, options)? {
        return Ok(span);
    }
    // "tomorrow from 2 to 4pm".
    let opens_times = |at: &usize| {
        (matches!(scanner.word(*at), Some(Word::From | Word::Between))
            || says(&scanner, *at, "from"))
            && scanner.small(at + 1).is_some()
            && scanner.unit(at - 1).is_none()
    };
    if let Some(at) = (1..scanner.left()).find(opens_times) {
        let has_between = scanner.is(at, Word::Between);
        scanner.rename(at, Word::At);
        return two_ends(&scanner, has_between, options);
    }
    let rest = || scanner.part(1..scanner.left());
    let now = End::now();
    match scanner.word(0) {
        Some(Word::Since) => pair::span(End::read(rest())?, now, options, scanner.rules),
        Some(Word::Until) => pair::span(now, End::read(rest())?, options, scanner.rules),
        Some(Word::Between) => two_ends(&rest(), true, options),
        _ if scanner.is(0, Word::From) || says(&scanner, 0, "from") => {
            two_ends(&rest(), false, options)
        }
        _ => one_or_two(&scanner, options),
    }
}

/// For the English words that only periods have.
fn says(scanner: &Scanner, ahead: usize, word: &str) -> bool {
    scanner.source(ahead).eq_ignore_ascii_case(word)
}

/// "past 7 days", "next 2 weeks" and "year to date", which have now as one end.
fn rolling<'z>(scanner: &Scanner<'_, '_, 'z>, options: &Options<'z>) -> Result<Option<Span<'z>>> {
    let now = options.now;
    if let Some(unit) = to_date(scanner) {
        return Ok(Some([end::whole(now, unit, options)?[0], now]));
    }
    let at = usize::from(scanner.is(0, Word::In));
    let at = at + usize::from(scanner.is(at, Word::The));
    // "les 7 derniers jours".
    let count = scanner.number(at).filter(|_| scanner.is_local() && scanner.is_end(at + 3));
    let step_at = at + usize::from(count.is_some());
    // "last week" is the calendar's, but "past week" and "in the last week" run back from now.
    let is_calendar = at == 0
        && count.is_none()
        && scanner.unit(1).is_some_and(|it| it.0 >= Unit::Day && it.1 == 1);
    let sign = match scanner.word(step_at) {
        Some(Word::Past) => -1,
        Some(Word::Step(step @ (-1 | 1))) if !is_calendar => step,
        _ => return Ok(None),
    };
    let (mut rest, mut shift) = (scanner.part(step_at + 1..scanner.left()), Shift::default());
    let factor = count.map_or(1, |it| i128::from(it.int())) * i128::from(sign);
    let first = rest.chain(|amount| {
        let count = amount.count.saturating_mul(factor);
        Shift::fractional(count, amount.unit).map(|part| shift = shift.plus(part))
    });
    let is_signed = scanner.sign(step_at + 1).is_some();
    if is_signed || !matches!(first, Ok(Some(_))) || !rest.is_end(0) {
        return first.err().filter(|it| it.kind() == ErrorKind::OutOfRange).map_or(Ok(None), Err);
    }
    let far = shift.apply(now, scanner.rules.disambiguation)?;
    Ok(Some(if sign < 0 { [far, now] } else { [now, far] }))
}

/// The unit of "year to date", "this month so far" or "YTD".
fn to_date(scanner: &Scanner) -> Option<Unit> {
    let short =
        [("ytd", Unit::Year), ("qtd", Unit::Quarter), ("mtd", Unit::Month), ("wtd", Unit::Week)];
    if let Some((_, unit)) =
        short.into_iter().find(|it| says(scanner, 0, it.0) && scanner.is_end(1))
    {
        return Some(unit);
    }
    let at = usize::from(scanner.is(0, Word::Step(0)));
    let (unit, 1) = scanner.unit(at)? else { return None };
    let rest = scanner.text[scanner.position(at + 1)..].replace('-', " ").to_ascii_lowercase();
    matches!(rest.trim(), "to date" | "so far").then_some(unit)
}

/// The places that could part two ends, and whether they are dashes that could be part of a date.
fn joints(scanner: &Scanner, has_between: bool) -> (Vec<usize>, bool) {
    let is_plain = |at: &usize| match scanner.kind(*at) {
        Kind::Word(Word::To | Word::Until) | Kind::Mark(b'~') => true,
        Kind::Word(Word::And) => has_between,
        Kind::Mark(b'-') => {
            matches!(scanner.source(*at), "–" | "—")
                || !scanner.is_joined(*at) && !scanner.is_joined(at + 1)
        }
        _ => false,
    };
    let inner = || 1..scanner.left().saturating_sub(1);
    let plain: Vec<_> = inner().filter(is_plain).take(MAX_JOINTS).collect();
    match plain.is_empty() {
        true => (inner().filter(|&at| scanner.mark(at) == b'-').take(MAX_JOINTS).collect(), true),
        false => (plain, false),
    }
}

fn two_ends<'z>(
    scanner: &Scanner<'_, '_, 'z>,
    has_between: bool,
    options: &Options<'z>,
) -> Result<Span<'z>> {
    // Japanese and Korean close the second end with a word too.
    let count = scanner.left();
    let count =
        count - usize::from(scanner.is_local() && count > 0 && scanner.is(count - 1, Word::Until));
    let readings = joints(scanner, has_between).0.into_iter().map(|at| {
        let (first, second) = (scanner.part(0..at), scanner.part(at + 1..count));
        let (first, second) = End::read_pair(first, second)?;
        pair::span(first, second, options, scanner.rules)
            .map_err(|error| error.at(scanner.position(at)))
    });
    let mut best = Err(Error::expected(
        "a second end, after a dash or \"to\"",
        scanner.text,
        scanner.position(count),
    ));
    for (index, reading) in readings.enumerate() {
        best = match (best, reading) {
            (Ok(a), Ok(b)) if a.map(|it| it.instant) != b.map(|it| it.instant) => {
                return Err(two_readings(&describe(a), &describe(b)));
            }
            (Ok(span), _) | (_, Ok(span)) => Ok(span),
            (Err(earlier), Err(error)) => {
                Err(if index > 0 { earlier.or_further(error) } else { error })
            }
        };
    }
    best
}

fn one_or_two<'z>(scanner: &Scanner<'_, '_, 'z>, options: &Options<'z>) -> Result<Span<'z>> {
    let one = || End::read(scanner.part(0..scanner.left()))?.alone(options, scanner.rules);
    let (joints, are_in_doubt) = joints(scanner, false);
    let Some(&last) = joints.last() else { return one() };
    let two = match two_ends(scanner, false, options) {
        Ok(span) => span,
        Err(error) if error.kind() == ErrorKind::AmbiguousDate => return Err(error),
        Err(error) if are_in_doubt => return one().map_err(|other| other.or_further(error)),
        Err(error) => return one().map_err(|_| error),
    };
    // In "Jan 5-10" the date's own parts have no dash between them, so this one is not the date's.
    let is_set_off = scanner.small(last - 1).is_some() && !scanner.is_joined(last - 1);
    if !are_in_doubt {
        return Ok(two);
    }
    let stamp = text::parse(&scanner.text.as_bytes()[scanner.position(0)..], None, scanner.rules);
    match (one(), stamp) {
        (Ok(one), _) if !is_set_off => Err(two_readings(&describe(one), &describe(two))),
        (_, Ok(stamp))
            if stamp.date.is_some()
                && stamp.offset.is_some()
                && scanner.small(last + 1).is_some()
                && scanner.is_end(last + 4)
                && !scanner.is_end(last + 3) =>
        {
            Err(two_readings("one time with an offset", &describe(two)))
        }
        _ => Ok(two),
    }
}

fn describe(span: Span) -> String {
    let [from, until] = span.map(|end| {
        let local = end.local();
        local
            .map(|it| format!("{} {:02}:{:02}", it.date, it.time.hour, it.time.minute))
            .unwrap_or_default()
    });
    format!("{from} to {until}")
}

fn two_readings(first: &str, second: &str) -> Error {
    let message = format!("this could be {first}, or {second}; put \"to\" between two ends");
    Error::new(ErrorKind::AmbiguousDate, message)
}
