//! The parts of a `<time>` element.

use super::Template;
use crate::error::Result;
use crate::zone::Local;

thread_local! {
    static LAYOUTS: [Template; 3] = ["%F", "%FT%TZ", "%FT%T.%LZ"].map(Template::built_in);
}

/// Appends the `datetime` attribute's value. HTML allows at most three digits of a second, and no
/// seconds in an offset, so a time is in UTC.
#[inline]
pub fn datetime(utc_or_date: &Local, is_date: bool, out: &mut Vec<u8>) -> Result<()> {
    let layout = if is_date { 0 } else { 1 + usize::from(utc_or_date.time.precision > 0) };
    LAYOUTS.with(|layouts| layouts[layout].print(utc_or_date, out))
}

/// Escapes a text for an element or a quoted attribute.
pub fn escape(text: &mut Vec<u8>) {
    let entity = |byte: u8| match byte {
        b'&' => Some("&amp;"),
        b'<' => Some("&lt;"),
        b'>' => Some("&gt;"),
        b'"' => Some("&quot;"),
        b'\'' => Some("&#39;"),
        _ => None,
    };
    // In whole blocks and without an early exit, many bytes are tested at once.
    let is_special = |byte: &u8| (byte | 2 == b'>') | (byte | 1 == b'\'') | (*byte == b'"');
    let length = text.len();
    text.extend_from_slice(&[0; 16]);
    let has_special =
        |block: &[u8; 16]| block.iter().fold(0, |any, it| any | u8::from(is_special(it))) != 0;
    let is_plain = !text.as_chunks().0.iter().any(has_special);
    text.truncate(length);
    if is_plain {
        return;
    }
    for byte in text.split_off(0) {
        text.extend_from_slice(entity(byte).map_or(&[byte], str::as_bytes));
    }
}
