//! The NIFs of `Gettime.Zones` and `Gettime.TimeZoneDatabase`. Times cross as Unix seconds.

use crate::atoms::{self, choose};
use crate::raw::lean_nif;
use crate::{context, decode, encode};
use gettime_core::civil::{Instant, SECOND, Wall};
use gettime_core::error::{Error, Result};
use gettime_core::zone::{Occurrence, Source, Zone};
use rustler::{Encoder, Env, Term};

/// About 250,000 years, which keeps every sum of microseconds within 64 bits.
const MAX_SECONDS: i64 = 8_000_000_000_000;

#[inline(always)]
fn at_second<'a>(
    env: Env<'a>,
    [zone, seconds]: [Term<'a>; 2],
    job: impl FnOnce(Zone, i64) -> Term<'a>,
) -> Term<'a> {
    let result: Result<Term> = context::with(|zones, _| {
        let zone = decode::zone(zone, zones)?;
        let seconds = seconds.decode().ok().filter(|it| (-MAX_SECONDS..MAX_SECONDS).contains(it));
        Ok(job(zone, seconds.ok_or_else(Error::out_of_range)?))
    });
    encode::outcome(env, result)
}

fn period_at<'a>(env: Env<'a>, arguments: [Term<'a>; 2]) -> Term<'a> {
    at_second(env, arguments, |zone, seconds| {
        encode::period(env, &zone.period_at(Instant(seconds * SECOND)))
    })
}

lean_nif!(period_at / 2);

/// A period, `{:ambiguous, first, second}` or `{:gap, before, after, transition}`.
#[rustler::nif]
fn periods_at_wall<'a>(env: Env<'a>, zone: Term<'a>, seconds: Term<'a>) -> Term<'a> {
    let period = |period| encode::period(env, &period);
    at_second(env, [zone, seconds], |zone, seconds| match zone.occurrence(Wall(seconds * SECOND)) {
        Occurrence::Once(only) => period(only),
        Occurrence::Twice(first, second) => {
            (atoms::ambiguous(), period(first), period(second)).encode(env)
        }
        Occurrence::Never(before, after, jump) => {
            (atoms::gap(), period(before), period(after), jump.seconds()).encode(env)
        }
    })
}

/// `{seconds, before, after}` for the transition that ends or starts the period there, or `nil`.
#[rustler::nif]
fn transition<'a>(env: Env<'a>, zone: Term<'a>, seconds: Term<'a>, is_next: bool) -> Term<'a> {
    at_second(env, [zone, seconds], |zone, seconds| {
        let span = zone.span_at(seconds);
        let at = if is_next { span.end } else { span.start };
        let period = |seconds| encode::period(env, &zone.span_at(seconds).period);
        (at != i64::MIN && at != i64::MAX).then(|| (at, period(at - 1), period(at))).encode(env)
    })
}

#[rustler::nif]
fn canonical_zone<'a>(env: Env<'a>, name: Term<'a>) -> Term<'a> {
    let result = context::with(|zones, _| {
        Ok(match decode::zone(name, zones)? {
            // A pinned folder may hold an alias without the zone that it stands for.
            Zone::Named(zone) if zones.named(zone.canonical.as_bytes()).is_some() => {
                zone.canonical.encode(env)
            }
            zone => zone.name().encode(env),
        })
    });
    encode::outcome(env, result)
}

/// Every name, or only the canonical ones that belong to a country.
#[rustler::nif]
fn zone_names(env: Env<'_>, only_places: bool) -> Term<'_> {
    rustler::schedule::consume_timeslice(env, 5);
    context::with(|zones, _| {
        let chosen = zones
            .zones()
            .iter()
            .filter(|zone| !only_places || zone.name == zone.canonical && zone.has_country);
        chosen.map(|zone| &*zone.name).collect::<Vec<_>>().encode(env)
    })
}

#[rustler::nif]
fn zones_version(env: Env<'_>) -> Term<'_> {
    context::with(|zones, _| zones.version().encode(env))
}

/// `source` is `:newest`, `:bundled`, `:system` or a folder's path.
#[rustler::nif(schedule = "DirtyIo")]
fn reload_zones<'a>(env: Env<'a>, source: Term<'a>) -> Term<'a> {
    let named = choose!(source, { newest => Source::Newest, bundled => Source::Bundled, system => Source::System });
    let source =
        named.map_or_else(|| decode::get::<&str>(source).map(|path| Source::Path(path.into())), Ok);
    encode::outcome(
        env,
        source.and_then(|source| context::reload(&source)).map(|zones| zones.version().encode(env)),
    )
}
