//! NIFs that take one timestamp and give its text.

use crate::atoms::{self, choose};
use crate::call::{Call, nif};
use crate::raw::Word;
use crate::{decode, encode};
use gettime_core::civil::{Date, Time};
use gettime_core::convert::{Input, Plan, Resolved};
use gettime_core::error::Result;
use gettime_core::format::{self, AsWritten, Template};
use gettime_core::from_now as distance;
use gettime_core::zone::{Local, Period, Zone, Zoned};
use std::rc::Rc;

/// What a conversion gives.
pub enum Output {
    Text(Rc<Template>),
    DateTime,
    Utc,
}

impl Output {
    /// A format, `:as_datetime` or `:as_utc`.
    #[inline(always)]
    pub fn new<'a>(call: &Call<'a>, word: Word<'a>) -> Result<Output> {
        choose!(word, { as_datetime => Ok(Output::DateTime), as_utc => Ok(Output::Utc) })
            .unwrap_or_else(|| call.template(word, true).map(Output::Text))
    }

    #[inline(always)]
    pub fn local<'a: 'z, 'z>(
        output: &Result<Output>,
        call: &Call<'a>,
        zoned: Zoned<'z>,
    ) -> Result<Local<'z>> {
        let zone = if matches!(output, Ok(Output::Utc)) { call.zones.utc() } else { zoned.zone };
        Zoned { zone, ..zoned }.local()
    }

    /// A bad format is reported only once a timestamp is found to be good.
    #[inline(always)]
    pub fn render<'a>(output: &Result<Output>, call: &Call<'a>, local: &Local) -> Result<Word<'a>> {
        match output {
            Ok(Output::Text(template)) => call.print(|out| template.print(local, out)),
            Ok(_) => Ok(encode::local(call.vm, local, None)),
            Err(error) => Err(error.clone()),
        }
    }
}

/// Runs `job` with the plan for a zone. `keeps_dates` is the default of `dates:`.
#[inline(always)]
pub fn with_plan<'a, T>(
    call: &Call<'a>,
    zone: Zone<'a>,
    keeps_dates: bool,
    job: impl FnOnce(&Plan) -> T,
) -> T {
    let options = &call.options;
    let relative = options.is_relative.then(|| call.relative(zone));
    let keeps_dates = options.keeps_dates.unwrap_or(keeps_dates);
    job(&Plan {
        zone,
        rules: call.stored_rules(),
        per_second: options.per_second,
        keeps_dates,
        relative: relative.as_ref(),
    })
}

#[inline(always)]
fn resolve<'a>(
    call: &Call<'a>,
    value: Word<'a>,
    zone: Zone<'a>,
    keeps_dates: bool,
) -> Result<(Resolved, Zoned<'a>)> {
    let input = decode::input(call.vm, value)?;
    if let Input::Text(text) = input {
        call.charge_text(text);
    }
    let resolved = with_plan(call, zone, keeps_dates, |plan| plan.resolve(input))?;
    Ok((resolved, Zoned { instant: resolved.instant, zone, precision: resolved.precision }))
}

fn convert<'a>(call: &Call<'a>, [value, zone, output]: [Word<'a>; 3]) -> Result<Word<'a>> {
    let (_, zoned) = resolve(call, value, decode::zone(call.vm, zone, call.zones)?, false)?;
    let output = Output::new(call, output);
    Output::render(&output, call, &Output::local(&output, call, zoned)?)
}

nif!(convert / 3);

/// Prints a struct as it stands.
fn format<'a>(call: &Call<'a>, [value, format]: [Word<'a>; 2]) -> Result<Word<'a>> {
    let parsed = decode::calendar(call.vm, value)?;
    let label = |key| decode::label(call.vm, value, key);
    let labels = parsed
        .offset
        .map(|_| Ok([label(atoms::zone_abbr())?, label(atoms::time_zone())?]))
        .transpose()?;
    let written = AsWritten {
        has_date: parsed.date.is_some(),
        has_time: parsed.time.is_some(),
        zone: labels,
    };
    let offset = parsed.offset.unwrap_or(0);
    let local = Local {
        date: parsed.date.unwrap_or(Date::EPOCH),
        time: parsed.time.unwrap_or(Time::MIDNIGHT),
        period: Period::fixed(offset),
        zone: labels.and_then(|[_, name]| call.zones.named(name)).unwrap_or(Zone::Fixed(offset)),
    };
    let template = call.template(format, labels.is_some())?;
    call.print(|out| template.print_as_written(&local, written, out))
}

nif!(format / 2);

fn check_format<'a>(call: &Call<'a>, [source]: [Word<'a>; 1]) -> Result<Word<'a>> {
    call.format(decode::format(call.vm, source)?).map(|_| atoms::nil().into())
}

nif!(check_format / 1);

#[inline(always)]
fn print_distance<'a>(call: &Call<'a>, value: Word<'a>, out: &mut Vec<u8>) -> Result<()> {
    let (zone, options) = (call.zone()?, &call.options);
    let (then, _) = resolve(call, value, zone, true)?;
    let options = distance::Options {
        unit: options.forced_unit,
        width: options.width,
        by_calendar: options.by_calendar,
        week_start: options.week_start.into(),
    };
    call.in_language(|locale| {
        distance::print((then.instant, then.is_date), call.now(zone), options, locale, out)
    })
}

fn from_now<'a>(call: &Call<'a>, [value]: [Word<'a>; 1]) -> Result<Word<'a>> {
    call.print(|out| print_distance(call, value, out))
}

nif!(from_now / 1);

/// The escaped parts of a `<time>` element: `{datetime, text}`, or `{datetime, text, distance}`.
fn html<'a>(
    call: &Call<'a>,
    [value, zone, format, has_distance]: [Word<'a>; 4],
) -> Result<Word<'a>> {
    let (resolved, zoned) = resolve(call, value, decode::zone(call.vm, zone, call.zones)?, true)?;
    let local = zoned.local()?;
    let datetime = call.print(|out| format::html::datetime(zoned, resolved.is_date, out))?;
    let template = call.template(format, true)?;
    let text = call.print(|out| template.print(&local, out).map(|()| format::html::escape(out)))?;
    if has_distance != atoms::true_().into() {
        return Ok(call.vm.tuple([datetime, text]));
    }
    let distance =
        call.print(|out| print_distance(call, value, out).map(|()| format::html::escape(out)))?;
    Ok(call.vm.tuple([datetime, text, distance]))
}

nif!(html / 4);
