//! The fast path for `2024-01-15T14:30:00.123Z` and its close kin.
//!
//! It only ever agrees with the grammar or steps aside, so every error comes from the grammar.

use crate::civil::{Date, Time};
use crate::zone::Parsed;
use crate::zone::offset;

/// Checks eight bytes against a layout in which `0` stands for any digit. Gives, in each digit's
/// byte, the two-digit number that starts there.
#[inline(always)]
fn pairs(bytes: &[u8; 8], layout: &[u8; 8]) -> Option<[u8; 8]> {
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    let digits = u64::from_le_bytes(*bytes) ^ u64::from_le_bytes(*layout);
    // Adding this sets a byte's top bit where a digit is above 9 or a separator differs.
    let headroom = u64::from_le_bytes(layout.map(|byte| if byte == b'0' { 0x76 } else { 0x7f }));
    let is_valid = (digits | digits.wrapping_add(headroom)) & (0x80 * ONES) == 0;
    is_valid.then(|| (digits * 10 + (digits >> 8)).to_le_bytes())
}

/// The timestamp, if it has that form and is valid.
#[inline(always)]
pub fn parse<'z>(bytes: &[u8]) -> Option<Parsed<'z>> {
    let (head, _) = bytes.split_first_chunk::<10>()?;
    let [century, _, year, _, _, month, ..] =
        pairs(head.first_chunk()?, b"0000-00-")?.map(i32::from);
    let day = pairs(head.last_chunk()?, b"00-00-00")?[6].into();
    let date = Some(Date::checked(century * 100 + year, month, day)?);
    let (clock, rest) = match &bytes[10..] {
        [] => return Some(Parsed { date, ..Parsed::default() }),
        // A `datetime-local` input leaves out the seconds.
        &[b'T' | b' ', h0, h1, colon, m0, m1] => {
            ([h0, h1, colon, m0, m1, b':', b'0', b'0'], &[][..])
        }
        [b'T' | b' ', rest @ ..] => {
            rest.split_first_chunk::<8>().map(|(clock, rest)| (*clock, rest))?
        }
        _ => return None,
    };
    let [hour, _, _, minute, _, _, second, _] = pairs(&clock, b"00:00:00")?.map(i32::from);
    let (fraction, rest) = match rest {
        [b'.', digits @ ..] => fraction(digits)?,
        _ => ((0, 0), rest),
    };
    let offset = match *rest {
        [] => None,
        [b'Z'] => Some(0),
        [b'+' | b'-', _, _, b':', _, _] => {
            Some(offset::read(rest).filter(|&(_, length)| length == 6)?.0)
        }
        _ => return None,
    };
    Some(Parsed {
        date,
        time: Some(Time::checked(hour, minute, second, fraction)?),
        offset,
        zone: None,
    })
}

#[inline]
fn fraction(bytes: &[u8]) -> Option<((i32, u8), &[u8])> {
    let count = bytes.iter().take(9).take_while(|byte| byte.is_ascii_digit()).count();
    let kept = count.min(6);
    let value = bytes[..kept].iter().fold(0, |value, digit| value * 10 + i32::from(digit - b'0'));
    (count > 0).then(|| ((value * 10_i32.pow(6 - kept as u32), kept as u8), &bytes[count..]))
}
