//! NIFs that take one timestamp and give its text.

use crate::context::{self, Scratch};
use crate::options::Options;
use crate::output::Output;
use crate::raw::lean_nif;
use crate::{atoms, decode, encode};
use gettime_core::convert::Input;
use gettime_core::error::Result;
use gettime_core::settings::Settings;
use gettime_core::zoned::Zoned;
use gettime_core::{convert as conversion, from_now as relative};
use rustler::{Encoder, Env, Term};

/// Sets the target zone of a conversion.
#[inline(always)]
pub fn aim(options: &mut Options, zone: Term) -> Result<()> {
    options.settings.zone = Some(decode::zone(zone, options.settings.zones)?);
    options.settings.stored = !options.is_typed;
    options.settings.places_in_db = true;
    Ok(())
}

/// The instant of any timestamp, in the target zone.
#[inline(always)]
pub fn resolve<'z>(
    value: Term,
    settings: &Settings<'z>,
    scratch: &mut Scratch,
) -> Result<Zoned<'z>> {
    let input = decode::input(value)?;
    if let Input::Text(text) = input {
        scratch.work += text.len();
    }
    conversion::resolve(input, settings)
}

fn convert<'a>(env: Env<'a>, [value, zone, output, options]: [Term<'a>; 4]) -> Term<'a> {
    context::call(env, options, |options, scratch| {
        aim(options, zone)?;
        let zoned = resolve(value, &options.settings, scratch)?;
        Output::new(output, options, scratch).render(
            env,
            zoned,
            &options.settings,
            &mut scratch.buffer,
        )
    })
}

lean_nif!(convert / 4);

#[rustler::nif]
fn format<'a>(env: Env<'a>, value: Term<'a>, output: Term<'a>, options: Term<'a>) -> Term<'a> {
    context::call(env, options, |options, scratch| {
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
    context::call(env, options, |options, scratch| {
        scratch.format(decode::format(source)?, options).map(|_| atoms::nil().encode(env))
    })
}

fn from_now<'a>(env: Env<'a>, [value, options]: [Term<'a>; 2]) -> Term<'a> {
    context::call(env, options, |options, scratch| {
        (options.settings.stored, options.settings.places_in_db) = (true, true);
        let then = resolve(value, &options.settings, scratch)?;
        scratch.buffer.clear();
        relative::print(then.instant, &options.settings, &mut scratch.buffer)?;
        Ok(encode::binary(env, &scratch.buffer))
    })
}

lean_nif!(from_now / 2);
