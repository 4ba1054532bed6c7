//! iCalendar's content lines, as calendar programs write them.

use super::stamp::{excerpt, invalid};
use crate::error::{Error, Kind, Result};
use crate::zone::{Database, Zone};
use std::borrow::Cow;

/// iCalendar has no way to say that an end keeps its time on the wall clock.
pub(super) const ENDS_AT: &str = "X-GETTIME-ENDS-AT";
/// A date may have no TZID, but its day starts in some zone.
pub(super) const DAY_ZONE: &str = "X-GETTIME-TZID";
const NAMES: [&str; 7] = ["DTSTART", "RRULE", "EXDATE", "RDATE", "DURATION", "DTEND", ENDS_AT];

/// `NAME;TZID=zone:value`.
pub(super) struct Line<'t> {
    /// One of [`NAMES`].
    pub name: &'static str,
    zone: Option<&'t str>,
    pub value: &'t str,
}

/// The name that opens a line.
fn name(line: &[u8]) -> Option<&'static str> {
    let end = line.iter().position(|it| b";:".contains(it))?;
    NAMES.into_iter().find(|it| it.as_bytes().eq_ignore_ascii_case(line[..end].trim_ascii()))
}

/// Whether a text is meant as iCalendar's lines, and not as words.
pub fn is_icalendar(bytes: &[u8]) -> bool {
    let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii();
    let letters = text.iter().take_while(|it| it.is_ascii_uppercase() || **it == b'-').count();
    let opens_line = letters > 2 && matches!(text.get(letters), Some(b':' | b';'));
    text.is_empty() || opens_line || name(text).is_some() || text.contains(&b'=')
}

/// The text without the line ends that fold a line. A fold may split a character, and a line that
/// opens with a name is only indented.
pub(super) fn unfolded(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let not_text = || Error::new(Kind::Unexpected, "expected UTF-8 text");
    if !bytes.windows(2).any(|it| it[0] == b'\n' && matches!(it[1], b' ' | b'\t')) {
        return str::from_utf8(bytes).map(Cow::Borrowed).map_err(|_| not_text());
    }
    let mut text = Vec::with_capacity(bytes.len());
    for line in bytes.split(|&it| it == b'\n') {
        match line.strip_suffix(b"\r").unwrap_or(line) {
            [b' ' | b'\t', rest @ ..] if name(rest).is_none() => text.extend(rest),
            line => text.extend(b"\n".iter().chain(line)),
        }
    }
    String::from_utf8(text).map(Cow::Owned).map_err(|_| not_text())
}

/// Where a parameter ends: at a semicolon or a colon outside quotes. Outlook leaves the colons of
/// "(UTC+01:00)" and of "tzone://" unquoted.
fn parameter_end(text: &[u8]) -> usize {
    let mut is_quoted = false;
    let is_end = |&at: &usize| {
        is_quoted ^= text[at] == b'"';
        let is_in_name = || {
            matches!(text[..at], [.., b'+' | b'-', b'0'..=b'9', b'0'..=b'9'])
                && !text[at + 1..].iter().take(3).all(u8::is_ascii_digit)
                || text[at + 1..].starts_with(b"//")
        };
        !is_quoted && (text[at] == b';' || text[at] == b':' && !is_in_name())
    };
    (0..text.len()).find(is_end).unwrap_or(text.len())
}

impl<'t> Line<'t> {
    pub(super) fn parse(text: &'t str) -> Result<Line<'t>> {
        let end = text.bytes().position(|it| b";:".contains(&it)).unwrap_or(text.len());
        let Some(name) = name(text.as_bytes()) else {
            let got = excerpt(&text[..end]).to_ascii_uppercase();
            let expected = "DTSTART, DTEND, DURATION, RRULE, RDATE or EXDATE";
            return match text[..end].contains('=') {
                true => Ok(Line { name: "RRULE", zone: None, value: text }),
                false => Err(invalid(format!("expected {expected}, got {got:?}"))),
            };
        };
        let (mut line, mut rest) = (Line { name, zone: None, value: "" }, &text[end..]);
        while let Some(parameters) = rest.strip_prefix(';') {
            let parameter;
            (parameter, rest) = parameters.split_at(parameter_end(parameters.as_bytes()));
            line.take(parameter.trim_ascii())?;
        }
        Ok(Line { value: rest.get(1..).unwrap_or_default().trim_ascii(), ..line })
    }

    fn take(&mut self, parameter: &'t str) -> Result<()> {
        let (key, value) = parameter.split_once('=').unzip();
        let is = |name: &str| key.is_some_and(|it| it.trim_ascii().eq_ignore_ascii_case(name));
        let is_extension = matches!(parameter.as_bytes(), [] | [b'X' | b'x', b'-', ..]);
        if self.zone.is_none() && (is("TZID") || is(DAY_ZONE)) {
            self.zone = value.map(|it| it.trim_ascii().trim_matches('"'));
        } else if !is("VALUE") && !is_extension {
            // To pass over a misspelt TZID would put the times in another zone.
            let (name, got) = (self.name, excerpt(parameter));
            return Err(invalid(format!(
                "{name} takes one TZID=zone and a VALUE=type, got {got:?}"
            )));
        }
        Ok(())
    }

    /// Its zone. Some programs put a path of their own before the name, as in
    /// "/mozilla.org/20050126_1/Europe/Berlin" and "tzone://Microsoft/Utc".
    pub(super) fn zone<'z>(&self, zones: &'z Database) -> Result<Option<Zone<'z>>> {
        let Some(name) = self.zone else { return Ok(None) };
        let has_path = name.starts_with('/') || name.starts_with("tzone://");
        let tails = name.match_indices('/').take(if has_path { 8 } else { 0 });
        let found = tails.filter_map(|(at, _)| zones.named(&name.as_bytes()[at + 1..])).next();
        found.map_or_else(|| zones.get(name.as_bytes()), Ok).map(Some).map_err(|error| {
            Error::new(error.kind(), format!("the TZID of {}: {}", self.name, error.message()))
        })
    }
}
