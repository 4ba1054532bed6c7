//! The dates of PDF files.

use crate::civil::{Date, Time};
use crate::error::{Error, Kind, Result};
use crate::zone::{Parsed, offset};

/// `D:20230313194003+01'00'`. The standard lets the later parts be absent, but a day is needed here.
pub(super) fn parse<'z>(text: &str) -> Option<Result<Parsed<'z>>> {
    let rest = text.strip_prefix("D:")?;
    let (digits, zone) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    let parsed = || {
        let invalid =
            || Error::new(Kind::Unexpected, "expected a PDF date such as D:20230313194003+01'00'");
        let part = |at: usize, length| {
            digits.get(at..at + length).and_then(|it| it.parse().ok()).unwrap_or(0)
        };
        if !matches!(digits.len(), 8 | 10 | 12 | 14) {
            return Err(invalid());
        }
        let offset = match zone.trim_end_matches('\'') {
            "" => None,
            "Z" | "Z00" | "Z00'00" => Some(0),
            zone if zone.starts_with(['+', '-']) => {
                Some(offset::parse(zone.replace('\'', ":").as_bytes()).ok_or_else(invalid)?)
            }
            _ => return Err(invalid()),
        };
        let time = Time::from_text(part(8, 2), part(10, 2), part(12, 2), (0, 0))?;
        let date = Some(Date::new(part(0, 4), part(4, 2), part(6, 2))?);
        Ok(Parsed { date, time: (digits.len() > 8).then_some(time), offset, zone: None })
    };
    Some(parsed())
}
