//! The fast path for a column of `15/01/2024 14:30` and its close kin.
//!
//! It only ever agrees with the grammar or steps aside, so every error comes from the grammar.

use crate::civil::Time;
use crate::context::Context;
use crate::evaluate::numeric_date;
use crate::zone::Parsed;

/// The one or two digits that open some bytes, and the rest.
#[inline(always)]
fn small(bytes: &[u8]) -> Option<(i32, &[u8])> {
    let digit = |byte: u8| i32::from(byte - b'0');
    match *bytes {
        [tens @ b'0'..=b'9', ones @ b'0'..=b'9', ref rest @ ..] => {
            Some((10 * digit(tens) + digit(ones), rest))
        }
        [ones @ b'0'..=b'9', ref rest @ ..] => Some((digit(ones), rest)),
        _ => None,
    }
}

#[inline(always)]
fn pair(bytes: &[u8]) -> Option<(i32, &[u8])> {
    small(bytes).filter(|it| it.1.len() + 2 == bytes.len())
}

/// Whether [`parse`] may be used, as it may not where a year could be of the locale's own calendar.
pub fn applies(context: &Context) -> bool {
    context.numeric_locale().is_ok_and(|it| it.is_none_or(|it| it.calendar().is_none()))
}

/// The timestamp, if it has that form and is valid.
#[inline(always)]
pub fn parse<'z>(bytes: &[u8], context: &Context) -> Option<Parsed<'z>> {
    let (first, [separator @ (b'/' | b'.' | b'-'), rest @ ..]) = small(bytes)? else { return None };
    let (second, rest) = small(rest)?;
    let (century, rest) =
        pair(rest.strip_prefix(&[*separator])?).filter(|it| matches!(it.0, 19 | 20))?;
    let (year, rest) = pair(rest)?;
    let time = match rest {
        [] => None,
        [b' ', rest @ ..] => {
            let (hour, rest) = small(rest)?;
            let (minute, rest) = pair(rest.strip_prefix(b":")?)?;
            let (second, []) = rest.strip_prefix(b":").map_or(Some((0, rest)), pair)? else {
                return None;
            };
            Some(Time::checked(hour, minute, second, (0, 0))?)
        }
        _ => return None,
    };
    let date = Some(numeric_date([first, second, 100 * century + year], *separator, context)?);
    Some(Parsed { date, time, ..Parsed::default() })
}
