//! Free-form dates: one lexer, and a grammar over its tokens that phrases extend.

mod calendar;
pub(crate) mod clean;
pub(crate) mod clock;
mod date;
pub(crate) mod digits;
pub(crate) mod found;
mod freeform;
pub mod iso;
pub(crate) mod lexer;
mod order;
pub(crate) mod scanner;
pub(crate) mod words;
pub(crate) mod zone;

pub use clean::MAX_INPUT_BYTES;
pub use order::Evidence;

use crate::error::Result;
use crate::parsed::Parsed;
use crate::settings::{DateOrder, Settings};
use found::Found;
use lexer::Language;

/// Reads a date, a time or both, in any form that the grammar knows.
#[inline]
pub fn parse<'z>(bytes: &[u8], settings: &Settings<'z>) -> Result<Parsed<'z>> {
    match iso::parse(bytes) {
        Some(parsed) => Ok(parsed),
        None => scan(bytes, settings)?.complete(settings.assume_date, settings),
    }
}

/// What a text shows about the order of day and month.
pub fn order_evidence(bytes: &[u8], settings: &Settings) -> Evidence {
    let settings = Settings {
        date_order: Some(DateOrder::Auto),
        ambient_locale: Some(None),
        ..settings.clone()
    };
    scan(bytes, &settings).map_or(Evidence::None, |found| found.evidence)
}

#[inline(always)]
fn scan<'t, 'z>(bytes: &'t [u8], settings: &Settings<'z>) -> Result<Found<'t, 'z>> {
    let (text, start) = clean::unwrap(clean::decode(bytes)?);
    in_any_language(settings, true, |language| freeform::scan(text, start, language, settings))
}

/// English is tried first, so that logs read the same in every locale.
#[inline(always)]
pub(crate) fn in_any_language<T>(
    settings: &Settings,
    is_date: bool,
    read: impl Fn(Language) -> Result<T>,
) -> Result<T> {
    let mut error = match read(Language::English) {
        Err(error) if !error.is_request() => error,
        result => return result,
    };
    let local = if is_date { settings.locale()?.map(Language::Local) } else { None };
    for language in
        local.into_iter().chain([Language::ZoneNames(&crate::locale::Locale::english())])
    {
        match read(language) {
            Err(other) if matches!(language, Language::Local(_)) => error = other.or_further(error),
            Err(other) => error = error.or_further(other),
            found => return found,
        }
    }
    Err(error)
}

/// Reads `text` from `start`, leaving a partial date partial.
pub(crate) fn scan_part<'t, 'z>(
    text: &'t str,
    start: usize,
    settings: &Settings<'z>,
) -> Result<Found<'t, 'z>> {
    freeform::scan(text, start, Language::English, settings)
}
