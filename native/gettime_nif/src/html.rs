//! The NIF of `<time>` elements.

use crate::atoms::{atom, key};
use crate::call::Call;
use crate::convert::print_distance;
use crate::raw::Word;
use crate::register::hot_nifs;
use gettime_core::context::Settings;
use gettime_core::error::Result;
use gettime_core::format::html::{datetime, escaped};
use gettime_core::zone::Zone;

hot_nifs!(html(value, zone, format, has_distance));

/// The escaped values `{datetime, lang, dir, title, text, zone}`. Only a distance has a title and
/// the zone's name.
#[inline(always)]
fn html<'a>(
    call: &Call<'a, '_>,
    value: Word<'a>,
    zone: Word<'a>,
    format: Word<'a>,
    has_distance: Word<'a>,
) -> Result<Word<'a>> {
    let (zone, has_distance) = (call.zone(zone)?, has_distance == atom!("true"));
    let resolved = call.resolve(value, zone, Some(true))?;
    let (local, is_date) = (resolved.local(zone)?, resolved.is_date());
    let machine = if is_date { local } else { resolved.local(Zone::fixed(0))? };
    let datetime = call.print(
        #[inline(always)]
        |out| datetime(&machine, is_date, out),
    )?;
    let template = call.template(format, true)?;
    let time = call.print(
        #[inline(always)]
        |out| {
            escaped(
                out,
                #[inline(always)]
                |out| template.print(&local, out),
            )
        },
    )?;
    let [lang, dir] = language(call, template.is_localized || has_distance);
    if !has_distance {
        return Ok(call.vm.tuple(&[datetime, lang, dir, atom!("nil"), time, atom!("nil")]));
    }
    let name = call.canonical_name(zone);
    // The days are counted in the zone of `now:`, which need not be that of the title.
    let zone = if call.option(key!("now")).is_some() { call.user_zone()? } else { zone };
    let then = if is_date { call.resolve(value, zone, Some(true))? } else { resolved };
    let distance = call.print(
        #[inline(always)]
        |out| {
            escaped(
                out,
                #[inline(always)]
                |out| print_distance(call, then, zone, out),
            )
        },
    )?;
    Ok(call.vm.tuple(&[datetime, lang, dir, time, distance, name]))
}

/// The `lang` and `dir` of a text. A right-to-left page would reorder the groups of a numeric
/// format, so that one takes its direction from its own characters.
#[inline(always)]
fn language<'a>(call: &Call<'a, '_>, is_localized: bool) -> [Word<'a>; 2] {
    let nil = atom!("nil");
    // Digits alone are not worth a config lookup, which would slow the element by a third.
    let locale = if is_localized { call.locale() } else { call.locale_at_hand() };
    let Ok(Some(language)) = locale.map(|it| it.map(|it| it.language())) else { return [nil, nil] };
    let (lang, dir) = match is_localized {
        true => (call.vm.binary(language.tag.as_bytes()), atom!("rtl")),
        false => (nil, atom!("auto")),
    };
    [lang, if language.is_rtl { dir } else { nil }]
}
