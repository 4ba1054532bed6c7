//! A schedule's text.

use super::line::{DAY_ZONE, ENDS_AT};
use super::set::{Length, MAX_TEXT_BYTES, Schedule, too_long};
use super::stamp::{DAY, Stamp, push_number, write_time};
use crate::error::Result;
use std::mem::discriminant;

/// With the space that opens a folded line, this makes RFC 5545's 75.
const LINE_BYTES: usize = 74;

impl Schedule<'_> {
    /// Its lines, folded and joined by CRLF. They parse to the same schedule in any zone.
    pub fn to_ical(&self) -> Result<String> {
        let (mut text, zone) = (String::with_capacity(160), self.zone.name());
        let quote = if zone.contains(':') { "\"" } else { "" };
        let open = |name: &str, stamp: Stamp, is_period: bool, out: &mut String| {
            out.extend([if out.is_empty() { "" } else { "\r\n" }, name]);
            match stamp {
                Stamp::Day(_) if name == "DTSTART" => {
                    out.extend([";", DAY_ZONE, "=", quote, &zone, quote])
                }
                Stamp::Wall(_) => out.extend([";TZID=", quote, &zone, quote]),
                _ => {}
            }
            out.push_str(match stamp {
                _ if is_period => ";VALUE=PERIOD:",
                Stamp::Day(_) => ";VALUE=DATE:",
                _ => ":",
            });
        };
        open("DTSTART", self.start, false, &mut text);
        self.start.write(&mut text);
        if let Some(length) = self.length {
            text.push_str("\r\nDURATION:");
            self.write_length(length, &mut text);
        }
        if let Some(Length::UntilTime(time)) = self.length {
            text.extend(["\r\n", ENDS_AT, ":"]);
            write_time(time, &mut text);
        }
        for rule in &self.rules {
            text.push_str("\r\nRRULE:");
            rule.write(&mut text);
        }
        let excluded = self.excluded.iter().map(|&it| ("EXDATE", it, None));
        let mut last = None;
        for (name, stamp, length) in
            excluded.chain(self.added.iter().map(|it| ("RDATE", it.0, it.1)))
        {
            let kind = Some((name, discriminant(&stamp), length.is_some()));
            match std::mem::replace(&mut last, kind) == kind {
                true => text.push(','),
                false => open(name, stamp, length.is_some(), &mut text),
            }
            stamp.write(&mut text);
            if let Some(length) = length {
                text.push('/');
                self.write_length(length, &mut text);
            }
        }
        Some(folded(text))
            .filter(|it| it.len() <= MAX_TEXT_BYTES)
            .ok_or_else(|| too_long(MAX_TEXT_BYTES, "bytes"))
    }

    /// RFC 5545's grammar wants the minutes between hours and seconds, even if there are none.
    fn write_length(&self, length: Length, out: &mut String) {
        let (days, seconds) = match length {
            Length::Of(days, seconds) => (days, seconds),
            Length::UntilTime(time) => (0, 1 + (time - self.start.seconds() - 1).rem_euclid(DAY)),
        };
        let [hours, minutes, rest] = [seconds / 3600, seconds / 60 % 60, seconds % 60];
        let has_time = seconds > 0 || days == 0;
        let part = |count: i64, letter: char, is_shown: bool, out: &mut String| {
            if is_shown {
                push_number(out, count, 1);
                out.push(letter);
            }
        };
        out.push('P');
        part(days, 'D', days > 0, out);
        out.extend(has_time.then_some('T'));
        part(hours, 'H', hours > 0, out);
        part(minutes, 'M', minutes > 0 || hours > 0 && rest > 0, out);
        part(rest, 'S', rest > 0 || has_time && seconds == 0, out);
    }
}

/// The text is ASCII, so a fold splits no character.
fn folded(text: String) -> String {
    if text.as_bytes().split(|&it| it == b'\r').all(|line| line.len() <= LINE_BYTES) {
        return text;
    }
    let fold =
        |line: &str| line.as_bytes().chunks(LINE_BYTES).collect::<Vec<_>>().join(&b"\r\n "[..]);
    let lines: Vec<_> = text.split("\r\n").map(fold).collect();
    String::from_utf8_lossy(&lines.join(&b"\r\n"[..])).into()
}
