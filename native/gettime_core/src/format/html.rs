//! The values of a `<time>` element.

use super::{Shape, Template};
use crate::error::Result;
use crate::zone::Local;

thread_local! {
    static LAYOUTS: [Template; 5] = ["%F", "%FT%TZ", "%FT%T.%LZ", "%T", "%T.%L"].map(Template::built_in);
}

/// Appends the value of `datetime`. HTML allows at most three digits of a second, and no seconds
/// in an offset, so an instant must be in UTC.
#[inline]
pub fn datetime(local: &Local, shape: Shape, out: &mut Vec<u8>) -> Result<()> {
    let layout = match (shape.has_time, shape.has_date) {
        (false, _) => 0,
        (true, has_date) => usize::from(local.time.precision > 0) + if has_date { 1 } else { 3 },
    };
    LAYOUTS.with(|layouts| layouts[layout].print(local, out))
}

/// Appends what `print` does, escaped.
#[inline(always)]
pub fn escaped(out: &mut Vec<u8>, print: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<()> {
    let start = out.len();
    print(out)?;
    // In whole blocks and without an early exit, many bytes are tested at once.
    let is_special = |byte: &u8| (byte | 2 == b'>') | (byte | 1 == b'\'') | (*byte == b'"');
    let has_special =
        |block: &[u8; 32]| block.iter().fold(0, |any, it| any | u8::from(is_special(it))) != 0;
    let end = out.len();
    out.extend_from_slice(&[0; 32]);
    let is_plain = !out[start..].as_chunks().0.iter().any(has_special);
    out.truncate(end);
    if !is_plain {
        escape_from(start, out);
    }
    Ok(())
}

#[cold]
fn escape_from(start: usize, text: &mut Vec<u8>) {
    let entity = |byte: u8| match byte {
        b'&' => Some("&amp;"),
        b'<' => Some("&lt;"),
        b'>' => Some("&gt;"),
        b'"' => Some("&quot;"),
        b'\'' => Some("&#39;"),
        _ => None,
    };
    for byte in text.split_off(start) {
        text.extend_from_slice(entity(byte).map_or(&[byte], str::as_bytes));
    }
}
