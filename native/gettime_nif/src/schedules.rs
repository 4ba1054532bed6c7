//! The NIFs of `Gettime.Schedule`. A schedule crosses as its text, with the ends of its rules.

use crate::atoms::atom;
use crate::budget::Budget;
use crate::call::Call;
use crate::raw::Word;
use crate::register::{budgeted, nifs};
use crate::{decode, encode};
use gettime_core::error::Result;
use gettime_core::schedule::{Occurrences, Progress, Schedule, Tally};
use gettime_core::zone::Local;

/// Few steps take a microsecond, and none more than ten or so for each rule.
const STEPS_PER_CLOCK_READ: usize = 16;
/// Parsing and formatting this much of a schedule takes as long as one byte of a date.
const BYTES_PER_CHARGE: usize = 4;

nifs!(
    parse_schedule(text),

    rule_ends_inline(text, progress),
    rule_ends_dirty(text, progress) on "DirtyCpu",
    occurrences_inline(text, ends, window, shape),
    occurrences_dirty(text, ends, window, shape) on "DirtyCpu",
    unix_micros(value, zone),
);
budgeted!(rule_ends(text, progress) => rule_ends_inline, rule_ends_dirty);
budgeted!(occurrences(text, ends, window, shape) => occurrences_inline, occurrences_dirty);

fn schedule<'a, 'z>(call: &Call<'a, 'z>, text: Word<'a>) -> Result<Schedule<'z>> {
    let bytes =
        call.vm.bytes(text).ok_or_else(|| decode::unsupported("a string", call.vm, text))?;
    Schedule::parse(bytes, call.zones, || call.user_zone())
}

/// Whether the time is up, to be asked at every step.
fn pacer(budget: &mut Budget, rules: usize) -> impl FnMut() -> bool {
    let mut steps = 0;
    move || {
        steps = if steps >= STEPS_PER_CLOCK_READ { 0 } else { steps + rules.max(1) };
        steps == 0 && budget.is_spent()
    }
}

/// `{text, zone, longest}`: its canonical text and zone, and the most seconds that an occurrence lasts.
fn parse_schedule<'a>(call: &Call<'a, '_>, text: Word<'a>) -> Result<Word<'a>> {
    call.charge(call.vm.bytes(text).map_or(0, <[u8]>::len) / BYTES_PER_CHARGE);
    let schedule = schedule(call, text)?;
    let text = schedule.to_ical()?;
    let zone = schedule.zone.name();
    // Elixir's own name for it.
    Ok(call.vm.encode((text, if zone == "UTC" { "Etc/UTC" } else { &zone }, schedule.longest())))
}

/// Goes on from `{ends, {wall, found}}` until the time is up. The second is `nil` once every rule has its end.
fn rule_ends<'a>(
    call: &Call<'a, '_>,
    [text, progress]: [Word<'a>; 2],
    budget: &mut Budget,
) -> Result<Word<'a>> {
    let schedule = schedule(call, text)?;
    let (mut ends, tally): (Vec<i64>, Option<(i64, i32)>) = decode::get(call.vm, progress)?;
    let mut tally = tally.map_or(Tally::START, |(wall, found)| Tally { wall, found });
    while ends.len() < schedule.rule_count() {
        let Some(end) = schedule.seek_end(ends.len(), &mut tally, pacer(budget, 1)) else {
            break;
        };
        ends.push(end);
        tally = Tally::START;
        if budget.is_spent() {
            break;
        }
    }

    let is_open = ends.len() < schedule.rule_count();
    Ok(call.vm.encode((ends, is_open.then_some((tally.wall, tally.found)))))
}

/// The occurrences of `{from, until, most}` in Unix seconds, until the time is up: `{list, next}`.
/// `next` is where to go on, or `nil`. The shape of each is `:start`, `:span` for `{start, end}`, or
/// `:none` where only their number matters.
fn occurrences<'a>(
    call: &Call<'a, '_>,
    [text, ends, window, shape]: [Word<'a>; 4],
    budget: &mut Budget,
) -> Result<Word<'a>> {
    let (vm, schedule) = (call.vm, schedule(call, text)?);
    let (from, until, most): (i64, i64, usize) = decode::get(vm, window)?;
    let ends: Vec<_> =
        vm.items(ends).take(schedule.rule_count()).filter_map(|it| vm.i64(it)).collect();
    let mut search = Occurrences::new(&schedule, &ends, from, until);
    let (mut found, mut name, mut should_pause) = (Vec::new(), None, pacer(budget, ends.len()));
    let mut local = |seconds| {
        let local = Local::new(schedule.zone, seconds, (0, 0)).ok()?;
        let fields = encode::local(vm, &local, name);
        name = name.or_else(|| vm.elements(fields).get(8).copied());
        Some(fields)
    };
    let next = loop {
        match search.step() {
            Progress::Done => break None,
            Progress::Searching => {}
            Progress::Found(_) if shape == atom!("none") => found.push(shape),
            Progress::Found(start) if shape == atom!("span") => {
                found.extend(
                    local(start).zip(local(search.end_of(start))).map(|it| vm.tuple(&[it.0, it.1])),
                );
            }
            Progress::Found(start) => found.extend(local(start)),
        }
        if found.len() >= most || should_pause() {
            break Some(search.position());
        }
    };

    Ok(vm.tuple(&[vm.list(&found), vm.encode(next)]))
}

/// The instant of a timestamp, where a date alone is the start of its day in a zone.
fn unix_micros<'a>(call: &Call<'a, '_>, value: Word<'a>, zone: Word<'a>) -> Result<Word<'a>> {
    Ok(call.vm.encode(call.resolve(value, call.zone(zone)?)?.instant().0))
}
