//! Fixed offsets as text.

use super::{Label, Period};

/// Seconds east of UTC for a sign and hours, minutes and seconds below 24:00.
pub(crate) fn from_parts(sign: u8, [hours, minutes, seconds]: [i32; 3]) -> Option<i32> {
    let valid = hours < 24 && minutes < 60 && seconds < 60;
    valid.then(|| (hours * 3600 + minutes * 60 + seconds) * if sign == b'-' { -1 } else { 1 })
}

/// The hours, minutes and seconds in a run of digits such as `5`, `0530` or `053000`.
pub(crate) fn split_digits(value: i32, digits: usize) -> Option<[i32; 3]> {
    match digits {
        1 | 2 => Some([value, 0, 0]),
        3 | 4 => Some([value / 100, value % 100, 0]),
        6 => Some([value / 10_000, value / 100 % 100, value % 100]),
        _ => None,
    }
}

/// Parses the offset that opens `text`, and returns it with its length in bytes.
pub(crate) fn read(text: &[u8]) -> Option<(i32, usize)> {
    let (sign, mut at) = match text {
        [sign @ (b'+' | b'-'), ..] => (*sign, 1),
        [0xe2, 0x88, 0x92, ..] => (b'-', 3),
        _ => return None,
    };
    let digits_at = |at: usize| {
        let digits = text.iter().skip(at).take_while(|byte| byte.is_ascii_digit()).take(7);
        digits
            .fold((0, 0), |(value, count), digit| (value * 10 + i32::from(digit - b'0'), count + 1))
    };
    let (value, digits) = digits_at(at);
    let mut parts = split_digits(value, digits)?;
    at += digits;
    for part in &mut parts[1..] {
        match (text.get(at), digits_at(at + 1)) {
            (Some(b':'), (value, 2)) if digits <= 2 => (*part, at) = (value, at + 3),
            _ => break,
        }
    }
    Some((from_parts(sign, parts)?, at))
}

/// Parses a whole zone name such as `+05:30` or `UTC-4`, which is west.
pub(crate) fn parse(name: &[u8]) -> Option<i32> {
    let rest = match name.split_at_checked(3) {
        Some((head, rest))
            if head.eq_ignore_ascii_case(b"utc") || head.eq_ignore_ascii_case(b"gmt") =>
        {
            rest
        }
        _ => name,
    };
    read(rest).filter(|&(_, length)| length == rest.len()).map(|(offset, _)| offset)
}

/// The offset as `+05:30`, with its seconds if it has any.
pub(crate) fn label(offset: i32) -> Label {
    let size = offset.unsigned_abs();
    let mut bytes = *b"+00:00:00";
    if offset < 0 {
        bytes[0] = b'-';
    }
    for (at, part) in [(1, size / 3600 % 100), (4, size / 60 % 60), (7, size % 60)] {
        bytes[at] += (part / 10) as u8;
        bytes[at + 1] += (part % 10) as u8;
    }
    Label::new(&bytes[..if size.is_multiple_of(60) { 6 } else { 9 }]).unwrap_or_default()
}

/// A fixed offset's only period.
pub(crate) fn period(offset: i32) -> Period {
    Period { offset, saving: 0, abbreviation: label(offset) }
}
