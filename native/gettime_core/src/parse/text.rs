//! Lexes, parses and evaluates a whole text.

use super::{asp_net, iso, pdf};
use crate::arithmetic::Shift;
use crate::civil::{Date, Unit};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::evaluate::{self, Bounds, Evidence, Moment, Reference, Scope};
use crate::lex::{Kind, Number, clean, first_accepted, in_english};
use crate::locale::Usage;
use crate::syntax::tree::{Day, Form, Period};
use crate::syntax::{self, Cursor};
use crate::zone::{Disambiguation, Parsed, Zoned};

#[inline(always)]
fn content(bytes: &[u8]) -> Result<(&str, usize)> {
    clean::decode(bytes).map(clean::unwrap)
}

/// Parses a date, a time or both, in any form that the grammar knows. The parts that a date lacks
/// come from `assumed`.
#[inline]
pub fn stamp<'z>(bytes: &[u8], assumed: Option<Date>, context: &Context<'z>) -> Result<Parsed<'z>> {
    iso::parse(bytes).map_or_else(|| free_form(bytes, assumed, context), Ok)
}

/// Like [`stamp`], without the fast path.
pub fn free_form<'z>(
    bytes: &[u8],
    assumed: Option<Date>,
    context: &Context<'z>,
) -> Result<Parsed<'z>> {
    let text = content(bytes)?;
    if let Some(parsed) =
        asp_net::parse(&text.0[text.1..]).or_else(|| pdf::parse(&text.0[text.1..]))
    {
        return parsed.map_err(|error| error.at(text.1));
    }
    // A text that is understood, but incomplete or wrong, must not be tried in other senses.
    first_accepted(text, Usage::Date, context, |reading| {
        let (at, scope) = (&Cursor::new(reading), Scope { reading, context });
        if let Some(digits) = syntax::digits(at, 0) {
            return evaluate::digits(digits, scope).map(Ok).map_err(|error| error.at(text.1));
        }
        let point = syntax::stamp(at)?.whole()?;
        let parts = (evaluate::fields(&point, scope)?, evaluate::stamp_time(&point, scope)?);
        Ok(evaluate::stamp(&point, parts, assumed, scope))
    })?
}

/// What a text shows about the order of day and month.
pub fn order_evidence(bytes: &[u8], context: &Context) -> Evidence {
    let evidence = content(bytes).and_then(|text| {
        first_accepted(text, Usage::Date, context, |reading| {
            evaluate::evidence(
                &syntax::stamp(&Cursor::new(reading))?.whole()?,
                Scope { reading, context },
            )
        })
    });
    evidence.unwrap_or(Evidence::None)
}

/// The start of an English date that may be partial, and the unit that it spans unless it gives
/// its seconds. A missing year or date is that of `today`.
pub(crate) fn partial<'z>(
    (text, start): (&str, usize),
    today: Date,
    context: &Context<'z>,
) -> Result<(Parsed<'z>, Option<Unit>)> {
    let january = |year| Date::new(year, 1, 1).map_err(|error| error.at(start));
    let whole = |parsed: Parsed<'z>| (parsed, parsed.time.map_or(Some(Unit::Day), |_| None));
    if let (year, 4) = Number::ascii(&text[start..])
        && start + 4 == text.len()
    {
        return Ok((
            Parsed { date: Some(january(year.int())?), ..Parsed::default() },
            Some(Unit::Year),
        ));
    }
    if let Some(parsed) = asp_net::parse(&text[start..]) {
        return parsed.map(whole).map_err(|error| error.at(start));
    }
    in_english((text, start), context, |reading| {
        let (at, scope) = (&Cursor::new(reading), Scope { reading, context });
        if let Some(digits) = syntax::digits(at, 0) {
            return evaluate::digits(digits, scope).map(whole).map_err(|error| error.at(start));
        }
        let point = syntax::stamp(at)?.whole()?;
        let fields = evaluate::fields(&point, scope)?;
        let assumed =
            if point.has_date() { january(fields.year.unwrap_or(today.year))? } else { today };
        let unit = match (point.time.clock, point.form(), fields.day, fields.month) {
            (Some(clock), ..) => Some(clock.value.unit).filter(|&unit| unit > Unit::Second),
            (_, Some(Form::IsoWeek { is_whole: true }), ..) => Some(Unit::Week),
            (.., Some(_), _) => Some(Unit::Day),
            (.., Some(_)) => Some(Unit::Month),
            _ => Some(Unit::Year),
        };
        let time = evaluate::stamp_time(&point, scope)?;
        Ok((evaluate::stamp(&point, (fields, time), Some(assumed), scope)?, unit))
    })
}

/// The time that a phrase stands for, in the zone of `reference.now`.
pub fn phrase<'z>(
    bytes: &[u8],
    reference: &Reference<'z>,
    context: &Context<'z>,
) -> Result<Moment<'z>> {
    first_accepted(
        clean::decode(bytes).map(clean::unwrap_amounts)?,
        Usage::Phrase,
        context,
        |reading| {
            let at = &Cursor::new(reading);
            if reading.is_fiscal() {
                return Err(Error::expected(
                    "a time; a fiscal year is a period",
                    reading.text,
                    at.position(0),
                ));
            }
            let [first, second] = [0, 1].map(|index| reading.tokens.get(index));
            // "@ 3pm" is no Unix time.
            let is_hour =
                second.is_some_and(|it| it.is_spaced && it.span.len() <= 2 && it.is_number());
            let is_time =
                is_hour || reading.tokens.last().is_some_and(|it| it.kind.word().is_some());
            if is_time || !first.is_some_and(|it| matches!(it.kind, Kind::Mark(b'@'))) {
                return evaluate::phrase(
                    &syntax::phrase(at)?.whole()?,
                    reference,
                    Scope { reading, context },
                );
            }
            let position = second.map_or(reading.text.len(), |it| it.span.start());
            let digits = syntax::digits(at, 1)
                .ok_or_else(|| Error::expected("Unix seconds alone", reading.text, position))?;
            let (instant, precision) =
                evaluate::epoch(digits.value, 0).map_err(|error| error.at(position))?;
            Ok(Moment { zoned: Zoned { instant, precision, ..reference.now }, is_day: false })
        },
    )
}

/// How a report wants a period.
#[derive(Clone, Copy, Default)]
pub struct Window {
    /// Whether a rolling period is made of whole units, the current one among them.
    pub is_whole: bool,
    /// By how many periods it is moved into the past.
    pub back: i64,
}

/// What a period that is tied to now moves by, if its words name that.
fn cycle(tree: &Period) -> Result<Option<Shift>> {
    Ok(match tree {
        Period::Rolling(it) if it.shift.is_forward() => Some(it.shift),
        Period::Rolling(it) => Some(it.shift.negated()),
        &Period::ToDate(unit) => Some(Shift::of(1, unit)?),
        Period::Named(point)
            if matches!(point.day.map(|it| it.value), Some(Day::Weekend(_) | Day::Workweek(_))) =>
        {
            Some(Shift::of(1, Unit::Week)?)
        }
        _ => None,
    })
}

/// The period that words name, in the zone of `reference.now`, and by how many of its own length it
/// must still be moved back.
pub(crate) fn period<'z>(
    bytes: &[u8],
    window: Window,
    reference: &Reference<'z>,
    context: &Context<'z>,
) -> Result<(Bounds<'z>, i64)> {
    let (bounds, back) = first_accepted(content(bytes)?, Usage::Phrase, context, |reading| {
        let (mut tree, mut reference) =
            (syntax::period(&Cursor::new(reading))?.whole()?, *reference);
        if let Period::Rolling(rolling) = &mut tree {
            rolling.has_current = rolling.has_current.or(window.is_whole.then_some(true));
        }
        if reading.is_fiscal() {
            reference.starts = reference.starts.in_fiscal_year();
        }
        let cycle = if window.back == 0 { None } else { cycle(&tree)? };
        let scope = Scope { reading, context };
        let Some(cycle) = cycle else {
            return Ok((evaluate::period(&tree, &reference, scope)?, window.back));
        };
        let moved = |back: i64| {
            let shift = reference.counted(cycle.times(-back), reference.now)?;
            shift.apply(reference.now, Disambiguation::Compatible)
        };
        let now = moved(window.back)?;
        let mut bounds = evaluate::period(&tree, &Reference { now, ..reference }, scope)?;
        // Both ends count from the true now, so that neighbours meet at a month's end or a gap.
        if matches!(&tree, Period::Rolling(it) if it.has_current.is_none()) {
            match bounds.map(|end| end.instant == now.instant) {
                [false, true] => bounds[0] = moved(window.back + 1)?,
                [true, false] => bounds[1] = moved(window.back - 1)?,
                _ => {}
            }
        }
        Ok((bounds, 0))
    })?;
    bounds.iter().try_for_each(|end| end.wall().date().map(drop))?;
    Ok((bounds, back))
}
