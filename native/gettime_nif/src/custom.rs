//! The NIFs of the custom input formats that are plain strings.

use crate::atoms::atoms;
use crate::call::{Call, nif};
use crate::decode;
use crate::parse::{finish, read_format};
use crate::raw::Word;
use gettime_core::cache::Cache;
use gettime_core::error::Result;
use gettime_core::format::{Fields, Pattern};
use once_cell::sync::Lazy;
use std::sync::{Arc, Mutex, PoisonError};

/// A pattern can be slow per byte, so longer text is matched on a dirty scheduler.
const MAX_INLINE_MATCH_BYTES: usize = 64;
const MAX_INLINE_PATTERN_BYTES: usize = 512;

/// Shared by all threads, since patterns are compiled on dirty schedulers and run on normal ones.
static PATTERNS: Lazy<Mutex<Cache<Arc<Pattern>>>> = Lazy::new(Mutex::default);

fn finish_custom<'a>(call: &Call<'a, '_>, fields: &Fields) -> Result<Word<'a>> {
    fields.check_sure_year()?;
    finish(call, fields.to_parsed(call.options.target, &call.stored_rules())?)
}

fn custom_format<'a>(call: &Call<'a, '_>, terms: [Word<'a>; 2]) -> Result<Word<'a>> {
    read_format(call, terms, |fields| finish_custom(call, fields))
}

nif!(custom_format / 2);

/// The pattern that is kept for a source. If there is none, `compiled` is kept.
fn cached(source: &[u8], compiled: Option<Arc<Pattern>>) -> Result<Arc<Pattern>> {
    let mut patterns = PATTERNS.lock().unwrap_or_else(PoisonError::into_inner);
    patterns.get_or_build((0, source, &[]), || compiled.ok_or_else(decode::unsupported))
}

/// Gives `:uncompiled` where the work belongs on a dirty scheduler.
fn custom_pattern<'a>(call: &Call<'a, '_>, [string, source]: [Word<'a>; 2]) -> Result<Word<'a>> {
    let (text, source) = (call.text(string)?, decode::format(call.vm, source)?);
    let is_small = text.len() <= MAX_INLINE_MATCH_BYTES && source.len() <= MAX_INLINE_PATTERN_BYTES;
    match is_small.then(|| cached(source, None)) {
        Some(Ok(pattern)) => finish_custom(call, &pattern.read(text, &call.rules())?),
        _ => Ok(atoms().uncompiled.into()),
    }
}

nif!(custom_pattern / 2);

fn custom_pattern_dirty<'a>(
    call: &Call<'a, '_>,
    [string, source]: [Word<'a>; 2],
) -> Result<Word<'a>> {
    let source = decode::format(call.vm, source)?;
    // The lock is not held while compiling.
    let pattern = cached(source, None)
        .or_else(|_| cached(source, Some(Arc::new(Pattern::compile(source)?))))?;
    finish_custom(call, &pattern.read(call.text(string)?, &call.rules())?)
}

nif!(custom_pattern_dirty / 2, DirtyCpu);
