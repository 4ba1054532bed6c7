//! The NIFs of `Gettime.Interval`. An interval arrives as `{from, until, zone}`, and leaves as
//! `{from, until}`.

use crate::atoms::atoms;
use crate::budget::Budget;
use crate::call::{Call, nif};
use crate::convert::resolve;
use crate::raw::Word;
use crate::thread::BYTES_PER_PERCENT;
use crate::{decode, encode};
use gettime_core::context::{Context, Home};
use gettime_core::error::{Error, Kind, Result};
use gettime_core::format::RangeTemplate;
use gettime_core::interval::{self, Edges, Interval, Steps};
use gettime_core::zone::Zoned;
use rustler::types::tuple::{get_tuple, make_tuple};
use std::rc::Rc;

/// How many edges one call gives.
const EDGES_PER_CALL: usize = 64;
/// The clock is read after about this many bytes of text, or as many other rows.
const WORK_PER_CLOCK_READ: usize = 1024;

fn decode_interval<'a>(call: &Call<'a, '_>, word: Word<'a>) -> Result<Interval<'a>> {
    let [from, until, zone] = call.vm.tuple_of(word).ok_or_else(decode::unsupported)?;
    let zone = decode::zone(call.vm, zone, call.zones)?;
    let end = |word| {
        decode::instant(call.vm, word).map(|(instant, precision)| Zoned {
            instant,
            zone,
            precision,
        })
    };
    Interval::new(end(from)?, end(until)?)
}

fn encode_interval<'a>(call: &Call<'a, '_>, interval: Interval) -> Result<Word<'a>> {
    let end = |end: Zoned| end.local().map(|local| encode::local(call.vm, &local, None));
    Ok(call.vm.tuple([end(interval.from)?, end(interval.until)?]))
}

fn interval_between<'a>(call: &Call<'a, '_>, [from, until]: [Word<'a>; 2]) -> Result<Word<'a>> {
    let zone = call.zone()?;
    let end = |value| resolve(call, value, zone, true).map(|it| it.zoned(zone));
    encode_interval(call, Interval::new(end(from)?, end(until)?)?)
}

nif!(interval_between / 2);

fn interval_of<'a>(call: &Call<'a, '_>, [value, unit]: [Word<'a>; 2]) -> Result<Word<'a>> {
    let zone = call.zone()?;
    let value = resolve(call, value, zone, true)?.zoned(zone);
    encode_interval(call, Interval::of(value, decode::unit(unit)?, call.starts())?)
}

nif!(interval_of / 2);

fn interval_contains<'a>(call: &Call<'a, '_>, [value, time]: [Word<'a>; 2]) -> Result<Word<'a>> {
    let Interval { from, until, .. } = decode_interval(call, value)?;
    let instant = resolve(call, time, from.zone, true)?.zoned(from.zone).instant;
    Ok(call.vm.encode((from.instant..until.instant).contains(&instant)))
}

nif!(interval_contains / 2);

fn intersection<'a>(call: &Call<'a, '_>, [a, b]: [Word<'a>; 2]) -> Result<Word<'a>> {
    let shared = decode_interval(call, a)?.intersection(decode_interval(call, b)?);
    shared.map_or(Ok(atoms().nil.into()), |shared| encode_interval(call, shared))
}

nif!(intersection / 2);

fn interval_to_iso<'a>(call: &Call<'a, '_>, [value]: [Word<'a>; 1]) -> Result<Word<'a>> {
    let interval = decode_interval(call, value)?;
    call.print(|out| interval.print_iso(out))
}

nif!(interval_to_iso / 1);

fn parse_interval<'a>(call: &Call<'a, '_>, [string]: [Word<'a>; 1]) -> Result<Word<'a>> {
    let (zone, text) = (call.zone()?, call.text(string)?);
    // Each end may be read in several ways.
    call.thread.charge(3 * text.len().min(WORK_PER_CLOCK_READ));
    let rules = Context { home: Home::In(zone), ..call.rules() };
    encode_interval(call, interval::parse(text, &call.relative(zone), &rules)?)
}

nif!(parse_interval / 1);

fn format_interval<'a>(call: &Call<'a, '_>, [value, format]: [Word<'a>; 2]) -> Result<Word<'a>> {
    let interval = decode_interval(call, value)?;
    let (kind, source) = call.layout_key(format, true).ok_or_else(|| {
        let message = "an interval's format is a style such as {:date, :medium}, or a skeleton";
        Error::new(Kind::InvalidFormat, message)
    })?;
    let layout = decode::layout(call.vm, format)?;
    let ends = interval.shown(layout)?;
    let template = call.in_language(|locale| {
        let shape @ (difference, is_rare) = interval::shape(&ends, locale);
        let source = [source, &[difference as u8, is_rare.into()]].concat();
        call.thread.ranges.borrow_mut().get_or_build((kind, &source, call.locale_key()), || {
            call.thread.charge(20 * BYTES_PER_PERCENT);
            RangeTemplate::new(locale, layout, call.options.hour_cycle, shape).map(Rc::new)
        })
    })?;
    call.print(|out| template.print(&ends, out))
}

nif!(format_interval / 2);

/// Checks a step and, with `is_bounded`, the number of pieces. Gives both ends as `Edges` has them.
fn check_step<'a>(
    call: &Call<'a, '_>,
    [value, step, is_bounded]: [Word<'a>; 3],
) -> Result<Word<'a>> {
    let interval = decode_interval(call, value)?;
    let steps = Steps::new(interval, decode::shift(call.vm, step)?)?;
    if is_bounded == atoms().true_.into() {
        steps.check_count()?;
    }
    let ends = [interval.from, interval.until];
    Ok(call.vm.tuple(ends.map(|end| call.vm.binary(&Edges::encode(end.instant)))))
}

nif!(check_step / 3);

/// Some of the edges that follow a count of steps: `{datetimes, bytes, count}`. The count is that
/// of the last, or `nil` if no more follow.
fn edges<'a>(call: &Call<'a, '_>, [value, step, count]: [Word<'a>; 3]) -> Result<Word<'a>> {
    let vm = call.vm;
    let steps = Steps::new(decode_interval(call, value)?, decode::shift(vm, step)?)?;
    let count = vm.i64(count).ok_or_else(decode::unsupported)?;
    let [.., zone] = vm.tuple_of::<3>(value).ok_or_else(decode::unsupported)?;
    let (mut datetimes, mut bytes, mut last) = (Vec::new(), Vec::new(), count);
    for (count, edge) in steps.edges_after(count).take(EDGES_PER_CALL) {
        datetimes.push(encode::local(vm, &edge.local()?, Some(zone)));
        bytes.extend(Edges::encode(edge.instant));
        last = count;
    }
    call.thread.charge(datetimes.len());
    let last = vm.encode((datetimes.len() == EDGES_PER_CALL).then_some(last));
    Ok(vm.tuple([vm.list(&datetimes), vm.binary(&bytes), last]))
}

nif!(edges / 3);

fn place_inline<'a>(call: &Call<'a, '_>, terms: [Word<'a>; 5]) -> Result<Word<'a>> {
    call.inline_piece(|budget| place(call, terms, budget))
}

nif!(place_inline / 5);

fn place_dirty<'a>(call: &Call<'a, '_>, terms: [Word<'a>; 5]) -> Result<Word<'a>> {
    place(call, terms, &mut Budget::dirty())
}

nif!(place_dirty / 5, DirtyCpu);

/// Prepends the first rows of a list to their pieces' lists, from the last to the first, until the
/// budget is spent. `pending` is `{count, times}`, with the times in that order too, and the lists
/// are a tuple. Gives `{pending, lists}`.
fn place<'a>(
    call: &Call<'a, '_>,
    [rows, pending, lists, edges, zone]: [Word<'a>; 5],
    budget: &mut Budget,
) -> Result<Word<'a>> {
    let (vm, work) = (call.vm, &call.thread.work);
    let zone = decode::zone(vm, zone, call.zones)?;
    let edges = Edges::new(vm.bytes(edges).ok_or_else(decode::unsupported)?);
    let [count, mut times] = vm.tuple_of(pending).ok_or_else(decode::unsupported)?;
    let mut rows: Vec<Word> = vm.items(rows).take(decode::get(vm, count)?).collect();
    let lists = get_tuple(vm.term(lists)).map_err(|_| decode::unsupported())?;
    let mut lists: Vec<Word> = lists.into_iter().map(Word::from).collect();
    // Copying many lists can take the whole budget, and must not be all that a call does.
    let mut most_work = WORK_PER_CLOCK_READ.max(lists.len());
    while let Some((time, earlier)) = vm.cell(times)
        && let Some(row) = rows.pop()
    {
        times = earlier;
        if time != atoms().nil.into() {
            let piece = edges.find(resolve(call, time, zone, true)?.zoned(zone).instant);
            if let Some(list) = piece.and_then(|index| lists.get_mut(index)) {
                *list = vm.prepend(row, *list);
            }
        }
        call.thread.charge(1);
        if work.get() >= most_work {
            (most_work, _) = (WORK_PER_CLOCK_READ, work.take());
            if budget.is_spent() {
                break;
            }
        }
    }
    let lists: Vec<_> = lists.into_iter().map(|list| vm.term(list)).collect();
    let pending = vm.tuple([vm.encode(rows.len()), times]);
    Ok(vm.tuple([pending, make_tuple(vm.env(), &lists).into()]))
}
