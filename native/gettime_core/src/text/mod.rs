//! Free-form dates: one lexer, and a grammar over its tokens that phrases extend.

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

use crate::error::{Error, Result};
use crate::parsed::Parsed;
use crate::settings::{DateOrder, Settings};
use found::Found;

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

/// English is tried first, so that logs read the same in every locale.
#[inline(always)]
fn scan<'t, 'z>(bytes: &'t [u8], settings: &Settings<'z>) -> Result<Found<'t, 'z>> {
    let (text, start) = clean::unwrap(clean::decode(bytes)?);
    freeform::scan(text, start, None, settings)
        .or_else(|english| scan_in_locale((text, start), english, settings))
}

#[cold]
fn scan_in_locale<'t, 'z>(
    (text, start): (&'t str, usize),
    english: Error,
    settings: &Settings<'z>,
) -> Result<Found<'t, 'z>> {
    if english.is_request() {
        return Err(english);
    }
    let Some(locale) = settings.locale()? else { return Err(english) };
    freeform::scan(text, start, Some(locale.vocabulary()), settings)
        .map_err(|local| local.or_further(english))
}

/// Reads `text` from `start`, leaving a partial date partial.
pub(crate) fn scan_part<'t, 'z>(
    text: &'t str,
    start: usize,
    settings: &Settings<'z>,
) -> Result<Found<'t, 'z>> {
    freeform::scan(text, start, None, settings)
}
