//! The NIFs of `Gettime.Duration`. A duration crosses as its list of eight counts.

use crate::{context, decode, encode};
use gettime_core::duration::{Duration, MAX_COUNT};
use gettime_core::error::{Error, Kind, Result};
use rustler::{Encoder, Env, Term};

fn duration(counts: Term) -> Result<Duration> {
    let mut duration = Duration::default();
    for (place, count) in duration.counts.iter_mut().zip(decode::items(counts)) {
        let count = count.decode().ok().filter(|count| (-MAX_COUNT..=MAX_COUNT).contains(count));
        *place = count.ok_or_else(|| {
            Error::new(Kind::OutOfRange, "a count is an integer of at most 18 digits")
        })?;
    }
    Ok(duration)
}

#[rustler::nif]
fn parse_duration<'a>(env: Env<'a>, string: Term<'a>, options: Term<'a>) -> Term<'a> {
    context::call(env, options, |options, scratch| {
        let duration = Duration::parse(scratch.text(string)?, &options.settings)?;
        Ok((&duration.counts[..], duration.precision()).encode(env))
    })
}

#[rustler::nif]
fn duration_to_iso<'a>(env: Env<'a>, counts: Term<'a>) -> Term<'a> {
    encode::outcome(env, duration(counts).map(|duration| duration.to_iso().encode(env)))
}

#[rustler::nif]
fn format_duration<'a>(env: Env<'a>, counts: Term<'a>, options: Term<'a>) -> Term<'a> {
    context::call(env, options, |options, scratch| {
        let settings = &options.settings;
        scratch.buffer.clear();
        settings.locale_or_english()?.print_duration(
            &duration(counts)?,
            settings.width,
            &mut scratch.buffer,
        )?;
        Ok(encode::binary(env, &scratch.buffer))
    })
}
