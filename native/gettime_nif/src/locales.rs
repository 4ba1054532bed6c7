//! NIFs that describe a locale.

use crate::atoms::atom;
use crate::call::{BYTES_PER_PERCENT, Call};
use crate::decode;
use crate::raw::Word;
use crate::register::nifs;
use gettime_core::error::Result;
use gettime_core::locale::{Lineage, Locale};
use rustler::Binary;

nifs!(narrow_name(kind, number));

/// `{ancestors, language, script, region}`, or `nil` for a malformed tag.
#[rustler::nif]
fn locale_lineage(tag: Binary) -> Option<(Vec<String>, String, String, String)> {
    Lineage::of(&tag).map(|it| (it.ancestors, it.language, it.script, it.region))
}

#[rustler::nif]
fn locale_known(tag: Binary) -> bool {
    Locale::new(&tag).is_ok()
}

/// The narrow name of a weekday or a month, by its number from 1.
fn narrow_name<'a>(call: &Call<'a, '_>, kind: Word<'a>, number: Word<'a>) -> Result<Word<'a>> {
    call.charge(5 * BYTES_PER_PERCENT);
    let names = call.language()?.narrow_names(kind == atom!("month"));
    Ok(call.vm.encode(names.get(decode::get::<usize>(call.vm, number)?.wrapping_sub(1))))
}
