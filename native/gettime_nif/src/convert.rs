//! NIFs that take one timestamp and give its text.

use crate::context;
use crate::options::Options;
use crate::output::Output;
use crate::{atoms, decode, encode};
use gettime_core::error::Result;
use gettime_core::{convert as conversion, from_now as relative};
use rustler::{Encoder, Env, Term};

/// Sets the target zone of a conversion.
#[inline]
pub fn aim(options: &mut Options, zone: Term) -> Result<()> {
    options.settings.zone = Some(decode::zone(zone, options.settings.zones)?);
    options.settings.stored = !options.is_typed;
    Ok(())
}

#[rustler::nif]
fn convert<'a>(
    env: Env<'a>,
    value: Term<'a>,
    zone: Term<'a>,
    output: Term<'a>,
    options: Term<'a>,
) -> Term<'a> {
    context::call(env, options, decode::size(value) + decode::size(output), |options, scratch| {
        aim(options, zone)?;
        let zoned = conversion::resolve(decode::input(value)?, &options.settings)?;
        Output::new(output, options, scratch).render(
            env,
            zoned,
            &options.settings,
            &mut scratch.buffer,
        )
    })
}

#[rustler::nif]
fn format<'a>(env: Env<'a>, value: Term<'a>, output: Term<'a>, options: Term<'a>) -> Term<'a> {
    context::call(env, options, decode::size(output), |options, scratch| {
        let subject = decode::subject(value)?;
        let zone = subject.zone.and_then(|zone| options.settings.zones.named(zone.name));
        Output::new(output, options, scratch).print(
            env,
            &subject,
            zone,
            &options.settings,
            &mut scratch.buffer,
        )
    })
}

#[rustler::nif]
fn check_format<'a>(env: Env<'a>, source: Term<'a>, options: Term<'a>) -> Term<'a> {
    context::call(env, options, decode::size(source), |options, scratch| {
        scratch.format(source, options).map(|_| atoms::nil().encode(env))
    })
}

#[rustler::nif]
fn from_now<'a>(env: Env<'a>, value: Term<'a>, options: Term<'a>) -> Term<'a> {
    context::call(env, options, decode::size(value), |options, scratch| {
        options.settings.stored = true;
        let then = conversion::resolve(decode::input(value)?, &options.settings)?;
        scratch.buffer.clear();
        relative::print(then.instant, &options.settings, &mut scratch.buffer)?;
        Ok(encode::binary(env, &scratch.buffer))
    })
}
