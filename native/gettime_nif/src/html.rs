//! The NIF of `<time>` elements.

use crate::atoms::{atom, key};
use crate::call::Call;
use crate::convert::print_distance;
use crate::decode;
use crate::intervals::{decode_interval, print_interval};
use crate::raw::Word;
use crate::register::{hot_nifs, nifs};
use gettime_core::civil::{Date, Time};
use gettime_core::convert::Resolved;
use gettime_core::error::Result;
use gettime_core::format::html::{datetime, escaped};
use gettime_core::format::{AsWritten, Parts, Shape};
use gettime_core::interval::Interval;
use gettime_core::recent;
use gettime_core::zone::{Local, Zone, Zoned};

hot_nifs!(html(value, zone, format, kind));
nifs!(html_time(value, format), html_interval(value, zone, format));

/// The escaped values `{datetime, lang, dir, title, text, live}` of a `kind` of element. All but
/// `:absolute` show the distance from now and have a title. For the script, `:live` has the zone's
/// name or, with `by: :recent`, the coming texts.
#[inline(always)]
fn html<'a>(
    call: &Call<'a, '_>,
    value: Word<'a>,
    zone: Word<'a>,
    format: Word<'a>,
    kind: Word<'a>,
) -> Result<Word<'a>> {
    let (zone, has_distance) = (call.zone(zone)?, kind != atom!("absolute"));
    let resolved = call.resolve(value, zone)?;
    let (local, is_date) = (resolved.shown(zone)?, resolved.is_date());
    let shape = if is_date { Shape::DAY } else { Shape::INSTANT };
    let machine = if is_date { local } else { resolved.local(Zone::fixed(0))? };
    let datetime = call.print(
        #[inline(always)]
        |out| datetime(&machine, shape, out),
    )?;
    let template = call.template(format, shape)?;
    let time = call.print(
        #[inline(always)]
        |out| {
            escaped(
                out,
                #[inline(always)]
                |out| {
                    if is_date {
                        template.print_day(&local, out)
                    } else {
                        template.print(&local, out)
                    }
                },
            )
        },
    )?;
    let [lang, dir] = language(call, template.is_localized || has_distance);
    if !has_distance {
        return Ok(call.vm.tuple(&[datetime, lang, dir, atom!("nil"), time, atom!("nil")]));
    }
    let now = call.now(zone)?;
    let live = if kind != atom!("live") {
        atom!("nil")
    } else if call.option(key!("by")) == Some(atom!("recent")) {
        coming_labels(call, resolved, now)?
    } else {
        call.canonical_name(zone)
    };
    let distance = call.print(
        #[inline(always)]
        |out| {
            escaped(
                out,
                #[inline(always)]
                |out| print_distance(call, resolved, now, out),
            )
        },
    )?;
    Ok(call.vm.tuple(&[datetime, lang, dir, time, distance, live]))
}

/// Each later label after the Unix millisecond at which it is due, as in `1715832000000=May 3|…`.
fn coming_labels<'a>(call: &Call<'a, '_>, then: Resolved, now: Zoned) -> Result<Word<'a>> {
    let changes = recent::changes(then.shown(now.zone)?.date, now, call.language()?)?;
    call.print(|out| {
        for &due in &changes {
            let separator = if out.is_empty() { "" } else { "|" };
            out.extend_from_slice(format!("{separator}{}=", due.0 / 1000).as_bytes());
            escaped(out, |out| print_distance(call, then, now.at(due), out))?;
        }
        Ok(())
    })
}

/// The same values for a time of day, which no zone changes.
fn html_time<'a>(call: &Call<'a, '_>, value: Word<'a>, format: Word<'a>) -> Result<Word<'a>> {
    let time = decode::calendar(call.vm, value)?.time.unwrap_or(Time::MIDNIGHT);
    let local = Local::as_written(Date::EPOCH, time, 0, Zone::fixed(0));
    let written = AsWritten {
        has_date: false,
        has_time: true,
        lacks: Parts::default(),
        has_offset: false,
        labels: [&[]; 2],
    };
    let template = call.template(format, written.shape())?;
    let text =
        call.print(|out| escaped(out, |out| template.print_as_written(&local, written, out)))?;
    absolute(call, (&local, written.shape()), template.is_localized, text)
}

/// The same for an interval. HTML has no syntax for one, so `datetime` is its start.
fn html_interval<'a>(
    call: &Call<'a, '_>,
    value: Word<'a>,
    zone: Word<'a>,
    format: Word<'a>,
) -> Result<Word<'a>> {
    let (Interval { from, until, .. }, zone) = (decode_interval(call, value)?, call.zone(zone)?);
    let interval = Interval::new(Zoned { zone, ..from }, until)?;
    let (shape, mut is_localized) = (interval.shape()?, false);
    let start =
        Zoned { zone: if shape.has_time { Zone::fixed(0) } else { zone }, ..from }.local()?;
    let text = call.print(|out| {
        escaped(out, |out| print_interval(call, interval, format, out).map(|it| is_localized = it))
    })?;
    absolute(call, (&start, shape), is_localized, text)
}

fn absolute<'a>(
    call: &Call<'a, '_>,
    (local, shape): (&Local, Shape),
    is_localized: bool,
    text: Word<'a>,
) -> Result<Word<'a>> {
    let [lang, dir] = language(call, is_localized);
    let datetime = call.print(|out| datetime(local, shape, out))?;
    Ok(call.vm.tuple(&[datetime, lang, dir, atom!("nil"), text, atom!("nil")]))
}

/// The `lang` and `dir` of a text. A right-to-left page would reorder the groups of a numeric
/// format, so that one takes its direction from its own characters.
#[inline(always)]
fn language<'a>(call: &Call<'a, '_>, is_localized: bool) -> [Word<'a>; 2] {
    let nil = atom!("nil");
    let Ok(Some(language)) = call.locale().map(|it| it.map(|it| it.language())) else {
        return [nil, nil];
    };
    let (lang, dir) = match is_localized {
        true => (call.vm.binary(language.tag.as_bytes()), atom!("rtl")),
        false => (nil, atom!("auto")),
    };
    [lang, if language.is_rtl { dir } else { nil }]
}
