//! The NIFs of `Gettime.WorkingHours`. Hours cross as their table and their zone. An inline NIF
//! returns `:dirty` where the work is too much for a normal scheduler.

use crate::atoms::{atom, key};
use crate::call::{BYTES_PER_PERCENT, Call};
use crate::intervals::encode_interval;
use crate::raw::Word;
use crate::register::nifs;
use crate::schedules::time_of_day;
use crate::{decode, encode};
use gettime_core::civil::{Duration, Instant, Unit, precision_for};
use gettime_core::error::{Error, Kind, Result};
use gettime_core::interval::Interval;
use gettime_core::working_hours::{Day, Slots, Table, WorkingHours, elapsed};
use gettime_core::zone::{Zone, Zoned};
use std::ops::Range;

/// This many of the core's steps take as long as parsing one byte.
const STEPS_PER_BYTE: usize = 4;
/// A normal scheduler spends a quarter of its time slice on hours.
const INLINE_BYTES: usize = 25 * BYTES_PER_PERCENT;
/// The steps that decoding or encoding an interval is worth.
const STEPS_PER_INTERVAL: usize = 4;

nifs!(
    hours_inline(days),
    hours_dirty(days) on "DirtyCpu",
    ask_hours_inline(table, zone, question),
    ask_hours_dirty(table, zone, question) on "DirtyCpu",
);

fn or_dirty(reply: Result<Word>) -> Result<Word> {
    match reply {
        Err(error) if error.kind() == Kind::TooLong => Ok(atom!("dirty")),
        reply => reply,
    }
}

fn hours_inline<'a>(call: &Call<'a, '_>, days: Word<'a>) -> Result<Word<'a>> {
    or_dirty(hours(call, days, INLINE_BYTES))
}

fn hours_dirty<'a>(call: &Call<'a, '_>, days: Word<'a>) -> Result<Word<'a>> {
    let reply = hours(call, days, usize::MAX);
    call.work.set(0);
    reply
}

/// `{table, zone}` of a list of `{day, [{opens, closes}]}`. A day is a weekday's number or `{date}`.
fn hours<'a>(call: &Call<'a, '_>, list: Word<'a>, max_bytes: usize) -> Result<Word<'a>> {
    let (vm, zone, mut days) = (call.vm, call.user_zone()?.name(), Vec::new());
    let pair = |word| match *vm.elements(word) {
        [first, second] => Ok((first, second)),
        _ => Err(decode::unsupported("a pair", vm, word)),
    };
    let charge = |word| {
        call.charge(vm.bytes(word).map_or(1, <[u8]>::len));
        match call.work.get() <= max_bytes {
            true => Ok(word),
            false => Err(Error::new(Kind::TooLong, "the hours take too long to parse")),
        }
    };
    for entry in vm.items(list) {
        let (day, periods) = pair(charge(entry)?)?;
        let day = match *vm.elements(day) {
            [date] => Day::Date(decode::day(vm, date)?),
            _ => Day::Weekday(decode::get(vm, day)?),
        };
        let time = |word| {
            seconds_of_day(call, charge(word)?).map_err(|it| day.error(it.kind(), it.message()))
        };
        let period = |word| pair(word).and_then(|it| Ok((time(it.0)?, time(it.1)?)));
        days.push((day, vm.items(periods).map(period).collect::<Result<_>>()?));
    }
    // Elixir's own name for it.
    let zone = if zone == "UTC" { "Etc/UTC" } else { &zone };
    Ok(vm.tuple(&[vm.binary(&Table::build(&days)?), vm.binary(zone.as_bytes())]))
}

/// "24:00" is no time of day, but hours may close at it.
fn seconds_of_day<'a>(call: &Call<'a, '_>, time: Word<'a>) -> Result<i32> {
    let text =
        call.vm.bytes(time).filter(|it| it.len() <= 64).and_then(|it| str::from_utf8(it).ok());
    match text.map(str::trim) {
        Some("24:00" | "24:00:00") => Ok(86_400),
        _ => time_of_day(call, time),
    }
}

fn ask_hours_inline<'a>(
    call: &Call<'a, '_>,
    table: Word<'a>,
    zone: Word<'a>,
    question: Word<'a>,
) -> Result<Word<'a>> {
    or_dirty(ask(call, [table, zone, question], INLINE_BYTES * STEPS_PER_BYTE))
}

fn ask_hours_dirty<'a>(
    call: &Call<'a, '_>,
    table: Word<'a>,
    zone: Word<'a>,
    question: Word<'a>,
) -> Result<Word<'a>> {
    let reply = ask(call, [table, zone, question], usize::MAX);
    call.work.set(0);
    reply
}

fn ask<'a>(
    call: &Call<'a, '_>,
    [table, zone, question]: [Word<'a>; 3],
    max_steps: usize,
) -> Result<Word<'a>> {
    let table = call.vm.bytes(table).and_then(Table::read);
    let damaged =
        || Error::new(Kind::Unsupported, "expected hours from Gettime.WorkingHours.new/2");
    let table = table.ok_or_else(damaged)?;
    if question == atom!("text") {
        call.charge(2 * BYTES_PER_PERCENT);
        return Ok(call.vm.encode(table.to_string()));
    }
    let zone = call.zone(zone)?;
    let hours = WorkingHours::new(table, zone, max_steps);
    let reply = answer(call, &hours, zone, question);
    call.charge(hours.steps().min(max_steps) / STEPS_PER_BYTE);
    reply
}

/// A question is a tuple of a function's name and its arguments.
fn answer<'a, 'z>(
    call: &Call<'a, 'z>,
    hours: &WorkingHours<'_, 'z>,
    zone: Zone<'z>,
    question: Word<'a>,
) -> Result<Word<'a>> {
    let vm = call.vm;
    let time = |word| call.resolve(word, zone).map(|it| it.zoned(zone));
    let datetime = |instant: Option<Instant>, least_precision| {
        let local = instant.and_then(|instant| {
            let precision = precision_for(instant.0, least_precision);
            Zoned { instant, zone, precision }.local().ok()
        });
        Ok(local.map_or(atom!("nil"), |it| encode::local(vm, &it, None)))
    };
    let list = |intervals: Vec<Interval>| {
        hours.spend(STEPS_PER_INTERVAL * intervals.len())?;
        let encoded = intervals.into_iter().map(|it| encode_interval(call, it));
        Ok(vm.list(&encoded.collect::<Result<Vec<_>>>()?))
    };
    match *vm.elements(question) {
        [name, from, duration] if name == atom!("shift") => {
            let (from, micros) = (time(from)?, length(call, duration, "duration")?);
            datetime(hours.shift(from.instant, micros)?, from.precision)
        }
        [name, at] if name == atom!("open?") => Ok(vm.encode(hours.is_open(time(at)?.instant)?)),
        [name, at] if name == atom!("next_open") => {
            let at = time(at)?;
            let next = hours.next_open(at.instant)?;
            datetime(next, if next == Some(at.instant) { at.precision } else { 0 })
        }
        [name, from, until] if name == atom!("between") => {
            let (from, until) = call.in_one_order(|| Ok((time(from)?, time(until)?)))?;
            let micros = hours.between(from.instant, until.instant)?;
            let duration = Duration { counts: [0, 0, 0, 0, 0, 0, 0, micros] };
            Ok(encode::duration(vm, duration.split(Unit::Hour)?))
        }
        [name, among] if name == atom!("intervals") => {
            list(hours.intervals(instants(call, among)?)?)
        }
        [name, among, duration] if name == atom!("slots") => {
            list(hours.slots(instants(call, among)?, &slots(call, hours, duration)?)?)
        }
        _ => Err(decode::unsupported("a question about hours", vm, question)),
    }
}

fn instants<'a>(call: &Call<'a, '_>, interval: Word<'a>) -> Result<Range<Instant>> {
    match decode::ends(call.vm, interval)? {
        ((from, _), (until, _)) if from <= until => Ok(from..until),
        _ => Err(Error::new(Kind::Conflict, "an interval ends before its start")),
    }
}

fn length<'a>(call: &Call<'a, '_>, duration: Word<'a>, name: &str) -> Result<i64> {
    elapsed(decode::duration(call.vm, duration)?, name)
}

fn slots<'a>(call: &Call<'a, '_>, hours: &WorkingHours, duration: Word<'a>) -> Result<Slots> {
    let busy = call.option(key!("busy")).into_iter().flat_map(|it| call.vm.items(it)).map(|it| {
        hours.spend(STEPS_PER_INTERVAL)?;
        instants(call, it)
    });
    Ok(Slots {
        length: length(call, duration, "length")?,
        every: length(call, call.option(key!("every")).unwrap_or(duration), "every")?,
        buffer: call.option(key!("buffer")).map_or(Ok(0), |it| length(call, it, "buffer"))?,
        busy: busy.collect::<Result<_>>()?,
    })
}
