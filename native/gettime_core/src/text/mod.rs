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
mod rules;
pub(crate) mod scanner;
pub(crate) mod words;
pub(crate) mod zone;

pub use clean::MAX_INPUT_BYTES;
pub use order::Evidence;
pub use rules::{DateOrder, Defaults, Home, Rules};

use crate::civil::Date;
use crate::error::Result;
use crate::zone::Parsed;
use found::Found;
use lexer::Language;

/// Reads a date, a time or both, in any form that the grammar knows. The parts that a date lacks
/// come from `assumed`.
#[inline]
pub fn parse<'z>(bytes: &[u8], assumed: Option<Date>, rules: &Rules<'z>) -> Result<Parsed<'z>> {
    iso::parse(bytes).map_or_else(|| scan(bytes, rules)?.complete(assumed, rules), Ok)
}

/// What a text shows about the order of day and month.
pub fn order_evidence(bytes: &[u8], rules: &Rules) -> Evidence {
    scan(bytes, rules).map_or(Evidence::None, |found| found.evidence)
}

#[inline(always)]
fn scan<'t, 'z>(bytes: &'t [u8], rules: &Rules<'z>) -> Result<Found<'t, 'z>> {
    let (text, start) = clean::unwrap(clean::decode(bytes)?);
    in_any_language(rules, true, |language| freeform::scan(text, start, language, rules))
}

/// English is tried first, so that logs read the same in every locale.
#[inline(always)]
pub(crate) fn in_any_language<T>(
    rules: &Rules,
    is_date: bool,
    read: impl Fn(Language) -> Result<T>,
) -> Result<T> {
    let mut error = match read(Language::English) {
        Err(error) => error,
        result => return result,
    };
    let local = if is_date { rules.locale()?.map(Language::Local) } else { None };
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
    rules: &Rules<'z>,
) -> Result<Found<'t, 'z>> {
    freeform::scan(text, start, Language::English, rules)
}
