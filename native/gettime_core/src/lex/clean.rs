//! Checks input, and finds the text within what files and spreadsheets wrap around it.

use crate::error::{Error, Kind, Result};

/// The longest input, in bytes.
pub const MAX_INPUT_BYTES: usize = 1024;
/// The deepest nesting of parentheses.
pub(crate) const MAX_DEPTH: usize = 32;

/// The input as text, if it is UTF-8 within the limit.
#[inline]
pub(crate) fn decode(bytes: &[u8]) -> Result<&str> {
    decode_within(bytes, MAX_INPUT_BYTES)
}

#[inline]
pub(crate) fn decode_within(bytes: &[u8], limit: usize) -> Result<&str> {
    if bytes.len() > limit {
        let message = format!("the text is longer than {limit} bytes");
        return Err(Error::new(Kind::TooLong, message).at(limit));
    }
    str::from_utf8(bytes).map_err(|error| {
        Error::new(Kind::Unexpected, "expected UTF-8 text").at(error.valid_up_to())
    })
}

/// The error for the parenthesis that passes [`MAX_DEPTH`].
pub(crate) fn too_deep(position: usize) -> Error {
    Error::new(Kind::TooLong, format!("parentheses nest deeper than {MAX_DEPTH}")).at(position)
}

/// The text without its tail of wrapping, and where its content starts. Keeping the head keeps
/// positions true to the input.
pub(crate) fn unwrap(text: &str) -> (&str, usize) {
    if let [first, .., last] = text.as_bytes()
        && first.is_ascii_alphanumeric()
        && last.is_ascii_alphanumeric()
    {
        return (text, 0);
    }
    let mut head = text.trim_start_matches(is_wrapping);
    // Spreadsheets write ="…" to keep a cell from being reformatted.
    if let Some(quoted) = head.strip_prefix("=\"") {
        head = quoted.trim_start_matches(is_wrapping);
    }
    let start = text.len() - head.len();
    let content = head.trim_end_matches(is_wrapping);
    // Apache and nginx logs have the time in brackets.
    match content.strip_prefix('[').and_then(|inner| inner.strip_suffix(']')) {
        Some(inner) => (&text[..start + 1 + inner.len()], start + 1),
        None => (&text[..start + content.len()], start),
    }
}

/// Like [`unwrap`], but the mark of `2'` or `30"` is a unit unless a quote opens the text.
pub(crate) fn unwrap_amounts(text: &str) -> (&str, usize) {
    let (content, start) = unwrap(text);
    let is_unit = text[content.len()..].starts_with(['\'', '"'])
        && text[..start].trim().is_empty()
        && (1..=3).contains(&content.bytes().rev().take_while(u8::is_ascii_digit).count())
        && !content.contains([':', '-', '/']);
    (&text[..content.len() + usize::from(is_unit)], start)
}

fn is_wrapping(letter: char) -> bool {
    letter.is_whitespace()
        || matches!(letter, '"' | '\'' | '`' | '\0' | '\u{feff}' | '\u{200b}' | '«' | '»')
        || matches!(letter, '\u{2018}'..='\u{201f}')
}

/// The character that opens `bytes`, if it is valid UTF-8.
#[inline(always)]
pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    match bytes.first()? {
        ascii @ ..0x80 => Some(char::from(*ascii)),
        _ => bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next(),
    }
}
