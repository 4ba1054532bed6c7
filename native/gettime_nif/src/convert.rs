//! NIFs that take one timestamp and give its text.

use crate::atoms::atoms;
use crate::call::{Call, nif};
use crate::raw::Word;
use crate::{decode, encode};
use gettime_core::civil::{Date, Time};
use gettime_core::context::Settings;
use gettime_core::convert::{Input, Plan, Resolved};
use gettime_core::error::Result;
use gettime_core::format::{AsWritten, html};
use gettime_core::from_now as distance;
use gettime_core::locale::Locale;
use gettime_core::zone::{Local, Zone};

/// The instant of a prepared timestamp. `keeps_dates` is the default of `dates:`.
#[inline(always)]
pub fn resolve<'a>(
    call: &Call<'a, '_>,
    value: Word<'a>,
    zone: Zone<'a>,
    keeps_dates: bool,
) -> Result<Resolved> {
    match decode::usual_input(call.vm, value).and_then(
        #[inline(always)]
        |input| exact(call, input),
    ) {
        Some(exact) => Ok(exact),
        None => Ok(by_plan(call, decode::input(call.vm, value)?, zone, keeps_dates)?.reloaded()),
    }
}

/// The instant of an input that needs no plan.
#[inline(always)]
pub fn exact(call: &Call, input: Input) -> Option<Resolved> {
    let counting = (call.options.per_second, call.options.tick_origin);
    input.exact(
        counting,
        #[inline(always)]
        || call.storage_zone().ok()?.constant_offset(),
    )
}

#[inline(never)]
pub fn by_plan<'a>(
    call: &Call<'a, '_>,
    input: Input,
    zone: Zone<'a>,
    keeps_dates: bool,
) -> Result<Resolved> {
    if let Input::Text(text) = input {
        call.charge_text(text);
    }
    let options = call.options;
    let relative = options.is_relative.then(|| call.relative(zone));
    let plan = Plan {
        zone,
        context: call.stored_rules(),
        per_second: options.per_second,
        keeps_dates: options.keeps_dates.unwrap_or(keeps_dates),
        relative: relative.as_ref(),
    };
    plan.resolve(input)
}

#[inline(always)]
fn convert<'a>(call: &Call<'a, '_>, [value, zone, format]: [Word<'a>; 3]) -> Result<Word<'a>> {
    let zone = decode::zone(call.vm, zone, call.zones)?;
    let local = resolve(call, value, zone, false)?.local(zone)?;
    let template = call.template(format, true)?;
    call.print(
        #[inline(always)]
        |out| template.print(&local, out),
    )
}

nif!(convert / 3);

/// The fields of a `DateTime`. The output is `:as_datetime`, or `:as_utc` to show it in UTC.
#[inline(always)]
fn to_datetime<'a>(call: &Call<'a, '_>, [value, zone, output]: [Word<'a>; 3]) -> Result<Word<'a>> {
    let zone = decode::zone(call.vm, zone, call.zones)?;
    let shown = if output == atoms().as_utc.into() { call.zones.utc() } else { zone };
    Ok(encode::local(call.vm, &resolve(call, value, zone, false)?.local(shown)?, None))
}

nif!(to_datetime / 3);

/// Prints a struct as it stands.
fn format<'a>(call: &Call<'a, '_>, [value, format]: [Word<'a>; 2]) -> Result<Word<'a>> {
    let parsed = decode::calendar(call.vm, value)?;
    let label = |key| decode::label(call.vm, value, key);
    let labels = parsed
        .offset
        .map(|_| Ok([label(atoms().zone_abbr)?, label(atoms().time_zone)?]))
        .transpose()?;
    let written = AsWritten {
        has_date: parsed.date.is_some(),
        has_time: parsed.time.is_some(),
        zone: labels,
    };
    let offset = parsed.offset.unwrap_or(0);
    let zone = labels.and_then(|[_, name]| call.zones.named(name)).unwrap_or(Zone::fixed(offset));
    let local = Local::as_written(
        parsed.date.unwrap_or(Date::EPOCH),
        parsed.time.unwrap_or(Time::MIDNIGHT),
        offset,
        zone,
    );
    let template = call.template(format, labels.is_some())?;
    call.print(|out| template.print_as_written(&local, written, out))
}

nif!(format / 2);

fn check_format<'a>(call: &Call<'a, '_>, [source]: [Word<'a>; 1]) -> Result<Word<'a>> {
    call.format(decode::format(call.vm, source)?).map(|_| atoms().nil.into())
}

nif!(check_format / 1);

#[inline(always)]
fn print_distance<'a>(
    call: &Call<'a, '_>,
    then: Resolved,
    zone: Zone<'a>,
    out: &mut Vec<u8>,
) -> Result<()> {
    let (options, then) = (call.options, (then.zoned(zone).instant, then.is_date));
    let options = distance::Options {
        unit: options.forced_unit,
        width: options.width,
        by_calendar: options.by_calendar,
        week_start: call.starts().weekday,
    };
    call.in_language(
        #[inline(always)]
        |locale| distance::print(then, call.now(zone), options, locale, out),
    )
}

fn from_now<'a>(call: &Call<'a, '_>, [value]: [Word<'a>; 1]) -> Result<Word<'a>> {
    let zone = call.zone()?;
    let then = resolve(call, value, zone, true)?;
    call.print(
        #[inline(always)]
        |out| print_distance(call, then, zone, out),
    )
}

nif!(from_now / 1);

/// The escaped values of a `<time>` element: `{datetime, lang, dir, title, text}`. Only one that
/// shows a distance has a title.
#[inline(always)]
fn html<'a>(
    call: &Call<'a, '_>,
    [value, zone, format, has_distance]: [Word<'a>; 4],
) -> Result<Word<'a>> {
    let zone = decode::zone(call.vm, zone, call.zones)?;
    let (template, resolved) = (call.template(format, true), resolve(call, value, zone, true)?);
    let local = resolved.local(zone)?;
    let machine = if resolved.is_date { local } else { resolved.local(Zone::fixed(0))? };
    let datetime = call.print(|out| html::datetime(&machine, resolved.is_date, out))?;
    let (template, has_distance) = (template?, has_distance == atoms().true_.into());
    let time = call.print(|out| html::escaped(out, |out| template.print(&local, out)))?;
    let [lang, dir] = language(call, template.is_localized || has_distance);
    if !has_distance {
        return Ok(call.vm.tuple([datetime, lang, dir, atoms().nil.into(), time]));
    }
    // The days are counted in the zone of `now:`, which need not be that of the title.
    let zone = if call.options.now.is_some() { call.zone()? } else { zone };
    let then = if resolved.is_date { resolve(call, value, zone, true)? } else { resolved };
    let distance =
        call.print(|out| html::escaped(out, |out| print_distance(call, then, zone, out)))?;
    Ok(call.vm.tuple([datetime, lang, dir, time, distance]))
}

nif!(html / 4);

/// The `lang` and `dir` of a text. A right-to-left page would reorder the groups of a numeric
/// format, so that one takes its direction from its own characters.
fn language<'a>(call: &Call<'a, '_>, is_localized: bool) -> [Word<'a>; 2] {
    let nil = atoms().nil.into();
    let Ok(Some(language)) = call.locale().map(|it| it.map(Locale::language)) else {
        return [nil, nil];
    };
    let (lang, dir) = match is_localized {
        true => (call.vm.binary(language.tag.as_bytes()), atoms().rtl),
        false => (nil, atoms().auto),
    };
    [lang, if language.is_rtl { dir.into() } else { nil }]
}
