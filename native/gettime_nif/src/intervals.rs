//! The NIFs of `Gettime.Interval`. An interval crosses as `{from, until}`.

use crate::atoms::{atom, key};
use crate::call::{BYTES_PER_PERCENT, Call};
use crate::raw::Word;
use crate::register::{hot_nifs, nifs};
use crate::{decode, encode};
use gettime_core::civil::{Instant, Unit};
use gettime_core::context::Home;
use gettime_core::error::Result;
use gettime_core::format::{RangeTemplate, Shape};
use gettime_core::interval::{self, Edges, Interval, Steps};
use gettime_core::parse::Window;
use gettime_core::zone::{Value, Zoned};
use std::rc::Rc;

/// How many edges one call gives.
const EDGES_PER_CALL: usize = 64;

hot_nifs!(interval_contains(value, time));
nifs!(
    interval_between(from, until),
    interval_of(value, unit),
    subtract_inline(intervals, others),
    subtract_dirty(intervals, others) on "DirtyCpu",
    intersection(a, b),
    parse_interval(string),
    format_interval(value, format),
    check_step(value, step, limit),
    edges(value, step, after),
    shift_interval(value, step),
    previous_interval(value),
    interval_dates(value),
    fitting_step(value, most)
);

#[inline(always)]
pub fn decode_interval<'a, 'z>(call: &Call<'a, 'z>, word: Word<'a>) -> Result<Interval<'z>> {
    let (from, until) = decode::ends(call.vm, word)?;
    let name = call.vm.elements(word).first().and_then(|&from| decode::zone_name(call.vm, from));
    let zone = call.zone(name.unwrap_or(word))?;
    let end = |(instant, precision)| Zoned { instant, zone, precision };
    Interval::new(end(from), end(until))
}

pub fn encode_interval<'a>(call: &Call<'a, '_>, interval: Interval) -> Result<Word<'a>> {
    let end = |end: Zoned| end.local().map(|local| encode::local(call.vm, &local, None));
    Ok(call.vm.tuple(&[end(interval.from)?, end(interval.until)?]))
}

fn interval_between<'a>(call: &Call<'a, '_>, from: Word<'a>, until: Word<'a>) -> Result<Word<'a>> {
    let zone = call.zone_for(&[from, until])?;
    let end = |value| call.resolve(value, zone).map(|it| it.zoned(zone));
    let (from, until) = call.in_one_order(|| Ok((end(from)?, end(until)?)))?;
    encode_interval(call, Interval::new(from, until)?)
}

fn interval_of<'a>(call: &Call<'a, '_>, value: Word<'a>, unit: Word<'a>) -> Result<Word<'a>> {
    let zone = call.zone_for(&[value])?;
    let (value, unit) =
        (call.resolve(value, zone)?, decode::unit(unit).unwrap_or(Unit::Microsecond));
    encode_interval(call, Interval::of(value, zone, unit, call.starts()?)?)
}

#[inline(always)]
fn interval_contains<'a>(call: &Call<'a, '_>, value: Word<'a>, time: Word<'a>) -> Result<Word<'a>> {
    let ((from, _), (until, _)) = decode::ends(call.vm, value)?;
    // Only a timestamp that is no instant needs the interval's zone.
    let instant = match call.exact(time).filter(|_| from <= until) {
        Some(exact) => exact,
        None => call.resolve(time, decode_interval(call, value)?.from.zone)?,
    };
    Ok(call.vm.encode((from..until).contains(&instant.instant())))
}

fn subtract_inline<'a>(
    call: &Call<'a, '_>,
    intervals: Word<'a>,
    others: Word<'a>,
) -> Result<Word<'a>> {
    let decoded = |list| -> Result<Vec<_>> {
        call.vm.items(list).map(|it| decode_interval(call, it)).collect()
    };
    let (intervals, others) = (decoded(intervals)?, decoded(others)?);
    call.charge(intervals.len() + others.len());
    let left =
        interval::subtract(intervals, others).into_iter().map(|it| encode_interval(call, it));
    Ok(call.vm.list(&left.collect::<Result<Vec<_>>>()?))
}

use subtract_inline as subtract_dirty;

fn intersection<'a>(call: &Call<'a, '_>, a: Word<'a>, b: Word<'a>) -> Result<Word<'a>> {
    let shared = decode_interval(call, a)?.intersection(decode_interval(call, b)?);
    shared.map_or(Ok(atom!("nil")), |shared| encode_interval(call, shared))
}

fn parse_interval<'a>(call: &Call<'a, '_>, string: Word<'a>) -> Result<Word<'a>> {
    let (zone, text) = (call.user_zone()?, call.text(string)?);
    let back = call.int_option(key!("periods_back")).unwrap_or(0).into();
    let window = Window { is_whole: call.flag(key!("whole")), back };
    // Each end may be parsed in several ways.
    call.charge(3 * text.len().min(1024));
    encode_interval(
        call,
        interval::parse(
            text,
            (call.option(key!("timezone")).is_none(), window),
            &call.date_math(zone)?,
            &call.context_in(Home::In(zone), false)?,
        )?,
    )
}

fn format_interval<'a>(call: &Call<'a, '_>, value: Word<'a>, format: Word<'a>) -> Result<Word<'a>> {
    let Interval { from, until, .. } = decode_interval(call, value)?;
    // A compiled format may have a zone bound to it.
    let zone = call.zone_option(key!("timezone"))?.unwrap_or(from.zone);
    let interval = Interval::new(Zoned { zone, ..from }, until)?;
    call.print(|out| print_interval(call, interval, format, out).map(drop))
}

/// Appends an interval's text, and returns whether that is in the locale. Only a style or a
/// skeleton can show once what the ends share.
pub fn print_interval<'a>(
    call: &Call<'a, '_>,
    interval: Interval,
    format: Word<'a>,
    out: &mut Vec<u8>,
) -> Result<bool> {
    let shape = interval.shape()?;
    let (Some((kind, source)), Some(layout)) =
        (call.layout_key(format, shape), decode::layout(call.vm, format, shape).transpose()?)
    else {
        let template = call.template(format, Shape::INSTANT)?;
        match decode::standard(format) {
            Some(_) => interval.print_standard(&template, out)?,
            None => interval.print_ends(&template, out)?,
        }
        return Ok(template.is_localized);
    };
    let (ends, locale) = (interval.shown(layout.has_time())?, call.language()?);
    let shape @ (difference, is_rare) = interval::difference(&ends, locale);
    let source = [source, &[difference as u8, is_rare.into()]].concat();
    let template =
        call.caches.ranges.borrow_mut().get_or_build((kind, &source, call.locale_key()), || {
            call.charge(20 * BYTES_PER_PERCENT);
            RangeTemplate::new(locale, layout, call.hour_cycle(), shape).map(Rc::new)
        })?;
    template.print(&ends, out).map(|()| true)
}

fn shift_interval<'a>(call: &Call<'a, '_>, value: Word<'a>, step: Word<'a>) -> Result<Word<'a>> {
    encode_interval(call, decode_interval(call, value)?.shifted(decode::shift(call.vm, step)?)?)
}

fn previous_interval<'a>(call: &Call<'a, '_>, value: Word<'a>) -> Result<Word<'a>> {
    encode_interval(call, decode_interval(call, value)?.previous()?)
}

fn interval_dates<'a>(call: &Call<'a, '_>, value: Word<'a>) -> Result<Word<'a>> {
    let dates = decode_interval(call, value)?.dates()?;
    Ok(call.vm.list(&dates.map(|it| encode::value(call.vm, Value::Date(it), None))))
}

/// `{place, count}`, where 0 is the place of minutes and 6 that of years.
fn fitting_step<'a>(call: &Call<'a, '_>, value: Word<'a>, most: Word<'a>) -> Result<Word<'a>> {
    let (interval, most) = (decode_interval(call, value)?, decode::get(call.vm, most)?);
    let (unit, count) = interval::fitting_step(interval, most, call.starts()?)?;
    Ok(call.vm.encode((unit as u8 - Unit::Minute as u8, count)))
}

fn steps<'a, 'z>(call: &Call<'a, 'z>, interval: Interval<'z>, step: Word<'a>) -> Result<Steps<'z>> {
    let aligned = call.flag(key!("align")).then(|| call.starts()).transpose()?;
    Steps::new(interval, decode::shift(call.vm, step)?, aligned)
}

/// Checks a step and, unless the limit is `nil`, the number of pieces. Returns both ends in Unix
/// microseconds, and whether the first is on an edge.
fn check_step<'a>(
    call: &Call<'a, '_>,
    value: Word<'a>,
    step: Word<'a>,
    limit: Word<'a>,
) -> Result<Word<'a>> {
    let interval = decode_interval(call, value)?;
    let steps = steps(call, interval, step)?;
    call.vm.i64(limit).map_or(Ok(()), |limit| steps.check_count(limit))?;
    Ok(call.vm.encode((interval.from.instant.0, interval.until.instant.0, steps.opens_on_edge())))
}

/// Some of the edges inside that follow `{count, instant}`: `{datetimes, bytes, next}`. `next` is
/// where to go on, or else whether the interval ends on an edge.
fn edges<'a>(
    call: &Call<'a, '_>,
    value: Word<'a>,
    step: Word<'a>,
    after: Word<'a>,
) -> Result<Word<'a>> {
    let (vm, interval) = (call.vm, decode_interval(call, value)?);
    let (steps, until) = (steps(call, interval, step)?, interval.until.instant);
    let (mut count, last) = decode::get(vm, after)?;
    let mut last = Instant(last).clamp(interval.from.instant, until);
    let zone = vm.elements(value).first().and_then(|&from| decode::zone_name(vm, from));
    let (mut datetimes, mut bytes) = (Vec::new(), Vec::new());
    let next = loop {
        match steps.edge_after((count, last)) {
            _ if datetimes.len() == EDGES_PER_CALL => break vm.encode((count, last.0)),
            Some((own, edge)) if edge.instant < until => {
                datetimes.push(encode::local(vm, &edge.local()?, zone));
                bytes.extend(Edges::encode(edge.instant));
                (count, last) = (own, edge.instant);
            }
            beyond => break vm.encode(beyond.is_some_and(|it| it.1.instant == until)),
        }
    };
    call.charge(datetimes.len());
    Ok(vm.tuple(&[vm.list(&datetimes), vm.binary(&bytes), next]))
}
