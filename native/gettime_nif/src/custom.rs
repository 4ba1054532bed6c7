//! The NIFs of the custom input formats that are plain strings.

use crate::atoms::atom;
use crate::call::Call;
use crate::parse::{finish, target, with_fields};
use crate::raw::Word;
use crate::register::nifs;
use gettime_core::cache::Cache;
use gettime_core::error::{Error, Kind, Result};
use gettime_core::format::{Fields, Pattern};
use once_cell::sync::Lazy;
use std::sync::{Arc, Mutex, PoisonError};

/// A pattern can be slow per byte, so longer text is matched on a dirty scheduler.
const MAX_INLINE_MATCH_BYTES: usize = 64;
const MAX_INLINE_PATTERN_BYTES: usize = 512;

/// Shared by all threads, since patterns are compiled on dirty schedulers and run on normal ones.
static PATTERNS: Lazy<Mutex<Cache<Arc<Pattern>>>> = Lazy::new(Mutex::default);

nifs!(custom_format(string, format), custom_pattern(string, source), custom_pattern_dirty(string, source) on "DirtyCpu");

fn finish_custom<'a>(call: &Call<'a, '_>, fields: &Fields) -> Result<Word<'a>> {
    fields.check_sure_year()?;
    finish(call, fields.to_parsed(target(call), &call.stored_context()?)?, None)
}

fn custom_format<'a>(call: &Call<'a, '_>, string: Word<'a>, format: Word<'a>) -> Result<Word<'a>> {
    with_fields(call, [string, format], |fields, _| finish_custom(call, fields))
}

/// The pattern that is kept for a source. If there is none, `compiled` is kept.
fn cached(source: &[u8], compiled: Option<Arc<Pattern>>) -> Result<Arc<Pattern>> {
    let mut patterns = PATTERNS.lock().unwrap_or_else(PoisonError::into_inner);
    patterns.get_or_build((0, source, &[]), || {
        compiled.ok_or_else(|| Error::new(Kind::InvalidFormat, ""))
    })
}

/// Returns `:uncompiled` where the work belongs on a dirty scheduler.
fn custom_pattern<'a>(call: &Call<'a, '_>, string: Word<'a>, source: Word<'a>) -> Result<Word<'a>> {
    let (text, source) = (call.text(string)?, call.vm.bytes(source).unwrap_or_default());
    let is_small = text.len() <= MAX_INLINE_MATCH_BYTES && source.len() <= MAX_INLINE_PATTERN_BYTES;
    match is_small.then(|| cached(source, None)) {
        Some(Ok(pattern)) => finish_custom(call, &pattern.read(text, &call.context()?)?),
        _ => Ok(atom!("uncompiled")),
    }
}

fn custom_pattern_dirty<'a>(
    call: &Call<'a, '_>,
    string: Word<'a>,
    source: Word<'a>,
) -> Result<Word<'a>> {
    let source = call.vm.bytes(source).unwrap_or_default();
    // The lock is not held while compiling.
    let pattern = cached(source, None)
        .or_else(|_| cached(source, Some(Arc::new(Pattern::compile(source)?))))?;
    finish_custom(call, &pattern.read(call.text(string)?, &call.context()?)?)
}
