//! The NIFs of `Gettime.Duration`. A duration crosses as a tuple of its eight counts, and elapsed
//! time as `{seconds, microseconds}`.

use crate::atoms::{atom, key};
use crate::call::{BYTES_PER_PERCENT, Call};
use crate::raw::Word;
use crate::register::nifs;
use crate::{decode, encode};
use gettime_core::civil::{Duration, Rounding, Shown, Unit};
use gettime_core::duration_text;
use gettime_core::error::Result;

nifs!(
    parse_duration(string),
    duration_counts(counts),
    duration_to_iso(counts),
    format_duration(counts)
);

/// A duration, split up to `largest:` if there is one. Elapsed time is otherwise split up to days.
fn duration<'a>(call: &Call<'a, '_>, counts: Word<'a>) -> Result<Duration> {
    let (duration, counts) = (decode::duration(call.vm, counts)?, call.vm.elements(counts));
    let largest = call.option(key!("largest")).and_then(decode::unit);
    largest
        .or((counts.len() == 2).then_some(Unit::Day))
        .map_or(Ok(duration), |it| duration.split(it))
}

fn duration_counts<'a>(call: &Call<'a, '_>, counts: Word<'a>) -> Result<Word<'a>> {
    Ok(encode::duration(call.vm, duration(call, counts)?))
}

fn parse_duration<'a>(call: &Call<'a, '_>, string: Word<'a>) -> Result<Word<'a>> {
    let unit = call.option(key!("unit")).and_then(decode::unit);
    let duration = gettime_core::parse::duration(call.text(string)?, unit, &call.context()?)?;
    Ok(encode::duration(call.vm, duration))
}

fn duration_to_iso<'a>(call: &Call<'a, '_>, counts: Word<'a>) -> Result<Word<'a>> {
    Ok(call.vm.encode(duration(call, counts)?.to_iso()))
}

fn format_duration<'a>(call: &Call<'a, '_>, counts: Word<'a>) -> Result<Word<'a>> {
    call.charge(BYTES_PER_PERCENT);
    let is_clock = call.option(key!("style")) == Some(atom!("clock"));
    let unit = |key| call.option(key).and_then(decode::unit);
    let rounding = Rounding {
        largest: unit(key!("largest")),
        smallest: unit(key!("smallest")).or(is_clock.then_some(Unit::Second)),
        parts: call.int_option(key!("parts")).map(|it| it as usize),
        is_down: call.option(key!("round")) == Some(atom!("down")),
    };
    let shown = Shown::new(&duration(call, counts)?, rounding)?;
    if is_clock {
        return Ok(call.vm.encode(shown.clock()?));
    }
    let (wording, context) = ((call.language()?, call.width()), call.context()?);
    call.print(|out| duration_text::print(&shown, wording, &context, out))
}
