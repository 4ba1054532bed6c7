//! The NIFs of `Gettime.Duration`. A duration crosses as its list of eight counts.

use crate::call::{Call, nif};
use crate::raw::Word;
use gettime_core::civil::{Duration, MAX_COUNT};
use gettime_core::error::{Error, Kind, Result};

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

fn parse_duration<'a>(call: &Call<'a, '_>, [string]: [Word<'a>; 1]) -> Result<Word<'a>> {
    let duration = gettime_core::parse::duration(call.text(string)?, &call.rules())?;
    Ok(call.vm.encode((&duration.counts[..], duration.precision())))
}

nif!(parse_duration / 1);

fn duration_to_iso<'a>(call: &Call<'a, '_>, [counts]: [Word<'a>; 1]) -> Result<Word<'a>> {
    Ok(call.vm.encode(duration(call, counts)?.to_iso()))
}

nif!(duration_to_iso / 1);

fn format_duration<'a>(call: &Call<'a, '_>, [counts]: [Word<'a>; 1]) -> Result<Word<'a>> {
    call.thread.charge(crate::thread::BYTES_PER_PERCENT);
    call.in_language(|locale| {
        call.print(|out| locale.print_duration(&duration(call, counts)?, call.options.width, out))
    })
}

nif!(format_duration / 1);
