//! The NIFs of `Gettime.Duration`. A duration crosses as its list of eight counts.

use crate::atoms::{atom, key};
use crate::call::{BYTES_PER_PERCENT, Call};
use crate::raw::Word;
use crate::register::nifs;
use crate::{decode, encode};
use gettime_core::civil::{Duration, MAX_COUNT, Rounding, Shown, Unit};
use gettime_core::error::{Error, Kind, Result};

nifs!(parse_duration(string), duration_to_iso(counts), format_duration(counts));

fn duration<'a>(call: &Call<'a, '_>, counts: Word<'a>) -> Result<Duration> {
    let mut duration = Duration::default();
    for (place, count) in duration.counts.iter_mut().zip(call.vm.items(counts)) {
        let count = call.vm.i64(count).filter(|count| (-MAX_COUNT..=MAX_COUNT).contains(count));
        *place = count.ok_or_else(|| {
            Error::new(Kind::OutOfRange, "a count is an integer of at most 18 digits")
        })?;
    }
    Ok(duration)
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
    };
    let shown = Shown::new(&duration(call, counts)?, rounding)?;
    if is_clock {
        return Ok(call.vm.encode(shown.clock()?));
    }
    call.print(|out| call.language()?.print_duration(&shown, call.width(), out))
}
