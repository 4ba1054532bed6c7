//! The NIFs of `Gettime.Schedule`. A schedule crosses as its text.

use crate::atoms::{Name, atom, key};
use crate::budget::Budget;
use crate::call::Call;
use crate::raw::Word;
use crate::register::{budgeted, nifs};
use crate::{decode, encode, schedule_words};
use gettime_core::civil::{Date, Instant, Time, precision_for};
use gettime_core::context::Home;
use gettime_core::error::{Error, Kind, Result};
use gettime_core::parse;
use gettime_core::schedule::{
    MAX_WORK, Options, Progress, Query, Schedule, Search, Stamp, is_icalendar,
};
use gettime_core::zone::{Parsed, Zone, Zoned};
use smallvec::SmallVec;

/// Few steps take a microsecond, and none more than ten or so for each rule.
const STEPS_PER_CLOCK_READ: usize = 16;
/// The steps that a normal scheduler spends on checking a schedule.
const INLINE_WORK: u32 = 5000;
/// Parsing and formatting this much of a schedule takes as long as one byte of a date.
const BYTES_PER_CHARGE: usize = 4;

nifs!(
    schedule_inline(source),
    schedule_dirty(source) on "DirtyCpu",
    occurrences_inline(text, query, progress),
    occurrences_dirty(text, query, progress) on "DirtyCpu",
);
budgeted!(occurrences(text, query, progress) => occurrences_inline, occurrences_dirty);

/// Returns `:dirty` where the work is too much for a normal scheduler.
fn schedule_inline<'a>(call: &Call<'a, '_>, source: Word<'a>) -> Result<Word<'a>> {
    match schedule(call, source, INLINE_WORK) {
        Err(error) if error.kind() == Kind::TooLong => Ok(atom!("dirty")),
        reply => reply,
    }
}

fn schedule_dirty<'a>(call: &Call<'a, '_>, source: Word<'a>) -> Result<Word<'a>> {
    schedule(call, source, MAX_WORK)
}

/// The schedule of `{:new, start}`, `{:parse, text}` or `{:load, text}`, or the answer to
/// `{:describe | :options, text}`. A stored text is taken whatever it costs to count.
fn schedule<'a>(call: &Call<'a, '_>, source: Word<'a>, max_work: u32) -> Result<Word<'a>> {
    let &[kind, value] = call.vm.elements(source) else { return Ok(atom!("nil")) };
    if kind == atom!("describe") || kind == atom!("options") {
        let schedule = &parsed(call, value)?;
        let answer = if kind == atom!("describe") {
            schedule_words::describe
        } else {
            schedule_words::options
        };
        return answer(call, schedule, max_work);
    }
    let schedule = if kind == atom!("new") {
        let zone = call.zone_for(&[value])?;
        let (start, options) =
            call.in_one_order(|| Ok((stamp(call, value, zone)?, options(call, zone)?)))?;
        Schedule::new(start, zone, options, max_work)?
    } else if let Some(words) =
        call.vm.bytes(value).filter(|it| kind == atom!("parse") && !is_icalendar(it))
    {
        worded(call, words, max_work)?
    } else {
        parsed(call, value)?
    };
    if kind != atom!("load") {
        schedule.check_work(max_work)?;
    }
    encode_schedule(call, &schedule)
}

fn worded<'c>(call: &'c Call, words: &[u8], max_work: u32) -> Result<Schedule<'c>> {
    call.charge(2 * words.len());
    let start = call.option(key!("start"));
    let zone = call.zone_for(start.as_slice())?;
    let mut reference = call.reference(zone)?;
    if let Some(start) = start {
        reference.now = stamp(call, start, zone)?.zoned(zone);
    }
    let context = call.context_in(Home::In(zone), false)?;
    call.in_one_order(|| Schedule::from_words(words, &reference, &context, max_work))
}

fn parsed<'a, 'z>(call: &Call<'a, 'z>, text: Word<'a>) -> Result<Schedule<'z>> {
    let bytes =
        call.vm.bytes(text).ok_or_else(|| decode::unsupported("a string", call.vm, text))?;
    let start = call.option(key!("start"));
    let home = || call.zone_for(start.as_slice());
    let start = start.map(|it| stamp(call, it, home()?)).transpose()?;
    let mut schedule = Schedule::read(bytes, call.zones, home, start)?;
    schedule.make_portable();
    Ok(schedule)
}

/// `{text, zone}`.
pub fn encode_schedule<'a>(call: &Call<'a, '_>, schedule: &Schedule) -> Result<Word<'a>> {
    let (text, zone) = (schedule.to_ical()?, schedule.zone.name());
    call.charge(text.len() / BYTES_PER_CHARGE);
    // Elixir's own name for it.
    let zone = if zone == "UTC" { "Etc/UTC" } else { &zone };
    Ok(call.vm.tuple(&[call.vm.binary(text.as_bytes()), call.vm.binary(zone.as_bytes())]))
}

/// The parts of a struct, or of a text that a person wrote for a zone.
fn parts<'a, 'c>(call: &'c Call<'a, '_>, value: Word<'a>, zone: Zone<'c>) -> Result<Parsed<'c>> {
    match call.vm.bytes(value) {
        Some(text) => parse::stamp(text, None, &call.context_in(Home::In(zone), false)?),
        None => decode::calendar(call.vm, value),
    }
}

fn stamp<'a>(call: &Call<'a, '_>, value: Word<'a>, zone: Zone) -> Result<Stamp> {
    match call.vm.bytes(value).is_some() || call.vm.elements(value).len() > 1 {
        true => Stamp::of(parts(call, value, zone)?),
        false => Stamp::Utc(call.resolve(value, zone)?.instant().seconds()).checked(),
    }
}

/// The seconds since midnight of a `Time` or of its text.
pub fn time_of_day<'a>(call: &Call<'a, '_>, value: Word<'a>) -> Result<i32> {
    let seconds = |time: Time| Date::EPOCH.seconds_at(time) as i32;
    let is_number = |text: &[u8]| !text.is_empty() && text.iter().all(u8::is_ascii_digit);
    match parts(call, value, Zone::fixed(0)) {
        Ok(Parsed { date: None, time: Some(time), offset: None, zone: None }) => Ok(seconds(time)),
        // The grammar's advice for a bare number is about serial and Unix numbers.
        Err(error) if !call.vm.bytes(value).is_some_and(is_number) => Err(error),
        _ => Err(Error::new(Kind::InvalidTime, "expected a time of day alone, such as 09:00")),
    }
}

fn list<'a, T>(
    call: &Call<'a, '_>,
    key: &Name,
    item: impl Fn(Word<'a>) -> Result<T>,
) -> Result<Vec<T>> {
    call.option(key).map_or(Ok(Vec::new()), |list| call.vm.items(list).map(item).collect())
}

fn options<'a>(call: &Call<'a, '_>, zone: Zone) -> Result<Options> {
    let duration = |key| call.option(key).map(|it| decode::duration(call.vm, it)).transpose();
    let number = |word| call.vm.i64(word).ok_or_else(Error::out_of_range);
    Ok(Options {
        every: duration(key!("every"))?,
        weekdays: list(call, key!("on"), |it| match *call.vm.elements(it) {
            [day, nth] => Ok((Some(number(nth)?), number(day)? as i32)),
            _ => Ok((None, number(it)? as i32)),
        })?,
        days: list(call, key!("days"), number)?,
        months: list(call, key!("months"), number)?,
        times: list(call, key!("at"), |it| time_of_day(call, it))?,
        count: call.option(key!("count")).map(number).transpose()?,
        until: call.option(key!("until")).map(|it| stamp(call, it, zone)).transpose()?,
        except: list(call, key!("except"), |it| stamp(call, it, zone))?,
        ends_at: call.option(key!("ends_at")).map(|it| time_of_day(call, it)).transpose()?,
        lasting: duration(key!("lasting"))?,
        week_start: call.starts()?.weekday,
        ..Options::default()
    })
}

/// `{:from | :after | :before, timestamp}` or `{:within | :overlapping, interval}`. A timestamp of
/// `nil` is the beginning of time, and `:now` the current time.
fn query<'a>(call: &Call<'a, '_>, word: Word<'a>, zone: Zone) -> Result<Query> {
    let &[kind, value] = call.vm.elements(word) else { return Err(Error::out_of_range()) };
    if kind == atom!("within") || kind == atom!("overlapping") {
        let (from, until) = decode::ends(call.vm, value)?;
        let query = if kind == atom!("within") { Query::Within } else { Query::Overlapping };
        return Ok(query(from.0, until.0));
    }
    let instant = match value {
        _ if value == atom!("nil") => Instant(i64::MIN),
        _ if value == atom!("now") => call.clock()?.0,
        _ => call.resolve(value, zone)?.instant(),
    };
    Ok(match kind == atom!("before") {
        true => Query::Before(instant),
        false => Query::From(Instant(instant.0 + i64::from(kind == atom!("after")))),
    })
}

/// Goes on from `{saved, most, builds?}` until it has so many occurrences or the time is up. Returns
/// `{found, saved}`, where `saved` is `nil` at the end. Each is a `DateTime`, `{from, until}` or,
/// where only their number matters, `nil`.
fn occurrences<'a>(
    call: &Call<'a, '_>,
    [text, question, progress]: [Word<'a>; 3],
    budget: &mut Budget,
) -> Result<Word<'a>> {
    let (vm, bytes) = (call.vm, call.vm.bytes(text).unwrap_or_default());
    let &[saved, most, builds] = vm.elements(progress) else { return Err(Error::out_of_range()) };
    let schedule = Schedule::read(bytes, call.zones, || Ok(call.zones.utc()), None)?;
    let mut search = Search::new(&schedule, query(call, question, schedule.zone)?)?;
    search.restore(&vm.items(saved).filter_map(|it| vm.i64(it)).collect::<Vec<_>>());
    let (mut found, mut name, mut steps) = (SmallVec::<[_; 8]>::new(), None, 0);
    let mut local = |instant: Instant| {
        let precision = precision_for(instant.0, 0);
        let fields = encode::local(
            vm,
            &Zoned { instant, zone: schedule.zone, precision }.local().ok()?,
            name,
        );
        name = name.or_else(|| vm.elements(fields).get(8).copied());
        Some(fields)
    };
    let most = vm.i64(most).unwrap_or(1) as usize;
    let is_done = loop {
        steps = if steps >= STEPS_PER_CLOCK_READ { 0 } else { steps + search.rule_count().max(1) };
        if found.len() >= most || steps == 0 && budget.is_spent() {
            break false;
        }
        match search.step() {
            Progress::Done => break true,
            Progress::Searching => {}
            Progress::Found(_) if builds != atom!("true") => found.push(atom!("nil")),
            Progress::Found((start, None)) => found.extend(local(start)),
            Progress::Found((start, Some(end))) => {
                found.extend(local(start).zip(local(end)).map(|it| vm.tuple(&[it.0, it.1])));
            }
        }
    };
    let saved = search.saved().map(|it| vm.encode(it));
    let saved = if is_done { atom!("nil") } else { vm.list(&saved.collect::<SmallVec<[_; 8]>>()) };
    Ok(vm.tuple(&[vm.list(&found), saved]))
}
