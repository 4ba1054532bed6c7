//! The NIFs of `Gettime.Zones` and `Gettime.TimeZoneDatabase`. Times cross as Unix seconds.

use crate::atoms::{atom, choose};
use crate::call::{BYTES_PER_PERCENT, Call};
use crate::raw::{Vm, Word};
use crate::register::{hot_nifs, nifs};
use crate::thread;
use crate::{decode, encode};
use gettime_core::civil::{Instant, SECOND, Wall};
use gettime_core::error::{Error, Kind, Result};
use gettime_core::zone::{Database, NamedZone, Occurrence, Source, Zone};
use gettime_core::zone_picker::{self, Choice};
use rustler::{Env, Term};

/// About 250,000 years, which keeps every sum of microseconds within 64 bits.
const MAX_SECONDS: i64 = 8_000_000_000_000;

hot_nifs!(canonical_zone(name), period_at(zone, seconds));
nifs!(
    periods_at_wall(zone, seconds),
    transition(zone, seconds, is_next),
    zone_names(only_listed),
    zone_choices(included),
    zones_version(),
    zone_data()
);

fn zone_at<'a, 'z>(
    call: &Call<'a, 'z>,
    zone: Word<'a>,
    seconds: Word<'a>,
) -> Result<(Zone<'z>, i64)> {
    let zone = call.zone(zone)?;
    let seconds = call.vm.i64(seconds).filter(|it| (-MAX_SECONDS..MAX_SECONDS).contains(it));
    Ok((zone, seconds.ok_or_else(Error::out_of_range)?))
}

fn period_at<'a>(call: &Call<'a, '_>, zone: Word<'a>, seconds: Word<'a>) -> Result<Word<'a>> {
    let (zone, seconds) = zone_at(call, zone, seconds)?;
    Ok(encode::period(call.vm, &zone.period_at(Instant(seconds * SECOND))))
}

/// A period, `{:ambiguous, first, second}` or `{:gap, before, after, transition}`.
fn periods_at_wall<'a>(call: &Call<'a, '_>, zone: Word<'a>, seconds: Word<'a>) -> Result<Word<'a>> {
    let ((zone, seconds), vm) = (zone_at(call, zone, seconds)?, call.vm);
    let period = |period| encode::period(vm, &period);
    Ok(match zone.occurrence(Wall(seconds * SECOND)) {
        Occurrence::Once(only) => period(only),
        Occurrence::Twice(first, second) => {
            vm.tuple(&[atom!("ambiguous"), period(first), period(second)])
        }
        Occurrence::Never(before, after, jump) => {
            vm.tuple(&[atom!("gap"), period(before), period(after), vm.encode(jump.seconds())])
        }
    })
}

/// `{seconds, before, after}` for the transition that ends or starts the period there, or `nil`.
fn transition<'a>(
    call: &Call<'a, '_>,
    zone: Word<'a>,
    seconds: Word<'a>,
    is_next: Word<'a>,
) -> Result<Word<'a>> {
    let ((zone, seconds), vm) = (zone_at(call, zone, seconds)?, call.vm);
    let span = zone.span_at(seconds);
    let period = |seconds| encode::period(vm, &zone.span_at(seconds).period);
    Ok(match if is_next == atom!("true") { span.end } else { span.start } {
        i64::MIN | i64::MAX => atom!("nil"),
        at => vm.tuple(&[vm.encode(at), period(at - 1), period(at)]),
    })
}

fn canonical_zone<'a>(call: &Call<'a, '_>, name: Word<'a>) -> Result<Word<'a>> {
    Ok(call.canonical_name(call.zone(name)?))
}

/// Every name, or only those that a select offers.
fn zone_names<'a>(call: &Call<'a, '_>, only_listed: Word<'a>) -> Result<Word<'a>> {
    call.charge(5 * BYTES_PER_PERCENT);
    let name = |zone: &NamedZone| call.vm.binary(zone.name.as_bytes());
    Ok(call.vm.list(&match only_listed == atom!("true") {
        true => call.zones.listed().map(name).collect::<Vec<_>>(),
        false => call.zones.zones().iter().map(name).collect(),
    }))
}

/// `{label, name}` for each zone of a select.
fn zone_choices<'a>(call: &Call<'a, '_>, included: Word<'a>) -> Result<Word<'a>> {
    let (vm, locale) = (call.vm, call.locale()?);
    let (included, now): (Vec<&str>, _) = (decode::get(vm, included)?, call.now(call.zones.utc())?);
    call.charge(if locale.is_some() { 40 } else { 10 } * BYTES_PER_PERCENT + 32 * included.len());
    let choices = zone_picker::choices(call.zones, &included, now.instant, locale)?;
    let pair = |it: &Choice| vm.tuple(&[&it.label, it.name].map(|it| vm.binary(it.as_bytes())));
    Ok(vm.list(&choices.iter().map(pair).collect::<Vec<_>>()))
}

fn zones_version<'a>(call: &Call<'a, '_>) -> Result<Word<'a>> {
    Ok(call.vm.encode(call.zones.version()))
}

/// The data in use, which a later call can be given as `zone_data:`.
fn zone_data<'a>(call: &Call<'a, '_>) -> Result<Word<'a>> {
    Ok(call.vm.encode(call.release))
}

/// `source` is `:newest`, `:bundled`, `:system` or a folder's path. Gives the version, and the
/// system's folder if that was passed over.
#[rustler::nif(schedule = "DirtyIo")]
fn reload_zones<'a>(env: Env<'a>, source: Term<'a>, tzdir: Term<'a>) -> Term<'a> {
    let vm = Vm::from(env);
    // The VM keeps its own environment, in which `System.put_env` sets it.
    let tzdir = tzdir.decode::<&str>().ok().filter(|it| !it.is_empty()).map(std::path::Path::new);
    let named = choose!(Word::from(source), { "newest" => Source::Newest, "bundled" => Source::Bundled, "system" => Source::System });
    let source =
        named.or_else(|| source.decode::<&str>().ok().map(|path| Source::Path(path.into())));
    let passed_over = source.as_ref().and_then(|it| Database::passed_over(it, tzdir));
    let message = "config :gettime, tzdb: must be :newest, :bundled, :system or {:path, folder}";
    vm.term(
        match thread::reload(source.ok_or_else(|| Error::new(Kind::ZoneData, message)), tzdir) {
            Ok(zones) => {
                vm.encode((zones.version(), passed_over.map(|it| it.display().to_string())))
            }
            Err(error) => encode::failure(vm, &error),
        },
    )
}
