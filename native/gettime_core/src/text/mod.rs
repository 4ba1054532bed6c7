//! Free-form dates: one lexer, and a grammar over its tokens that phrases extend.

mod calendar;
pub(crate) mod clean;
pub(crate) mod clock;
mod date;
pub(crate) mod digits;
pub(crate) mod found;
mod freeform;
mod han;
pub mod iso;
mod language;
pub(crate) mod lexer;
mod local;
mod order;
mod rules;
pub(crate) mod scanner;
mod sense;
pub(crate) mod zone;

pub use clean::MAX_INPUT_BYTES;
pub use order::Evidence;
pub use rules::{DateOrder, Defaults, Home, Rules};

pub(crate) use language::{Language, in_any_language};

use crate::civil::Date;
use crate::error::Result;
use crate::locale::Usage;
use crate::zone::Parsed;
use found::Found;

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
    in_any_language(text, Usage::Date, rules, |language| {
        freeform::scan(text, start, language, rules)
    })
}

/// Reads `text` from `start`, leaving a partial date partial.
pub(crate) fn scan_part<'t, 'z>(
    text: &'t str,
    start: usize,
    rules: &Rules<'z>,
) -> Result<Found<'t, 'z>> {
    freeform::scan(text, start, Language::default(), rules)
}
