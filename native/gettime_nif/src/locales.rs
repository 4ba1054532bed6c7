//! The NIFs by which the plug matches languages.

use gettime_core::locale::{Lineage, Locale};
use rustler::Binary;

/// `{ancestors, language, script, region}`, or `nil` for a malformed tag.
#[rustler::nif]
fn locale_lineage(tag: Binary) -> Option<(Vec<String>, String, String, String)> {
    Lineage::of(&tag).map(|it| (it.ancestors, it.language, it.script, it.region))
}

#[rustler::nif]
fn locale_known(tag: Binary) -> bool {
    Locale::new(&tag).is_ok()
}
