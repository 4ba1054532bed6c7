//! The parts of a `<time>` element.

use super::{Format, Names, Preferred, Syntax, Template};
use crate::error::Result;
use crate::zone::{Zone, Zoned};

thread_local! {
    static LAYOUTS: [Template; 3] = ["%F", "%FT%TZ", "%FT%T.%LZ"].map(|layout| {
        let format = Format::compile(layout.as_bytes(), Syntax::Strftime, &Preferred::default());
        format.and_then(|format| format.template(Names::default())).unwrap_or_default()
    });
}

/// Appends the `datetime` attribute's value. HTML allows at most three digits of a second, and no
/// seconds in an offset, so a time is in UTC.
pub fn datetime(value: Zoned, is_date: bool, out: &mut Vec<u8>) -> Result<()> {
    let local = if is_date { value } else { Zoned { zone: Zone::Fixed(0), ..value } }.local()?;
    let layout = if is_date { 0 } else { 1 + usize::from(value.precision > 0) };
    LAYOUTS.with(|layouts| layouts[layout].print(&local, out))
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
    let Some(first) = text.iter().position(|&byte| entity(byte).is_some()) else { return };
    for byte in text.split_off(first) {
        text.extend_from_slice(entity(byte).map_or(&[byte], str::as_bytes));
    }
}
