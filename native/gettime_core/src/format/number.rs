//! Formats the directives that have no gap in a template's runs. Wherever `Calendar.strftime/3`
//! answers, these are its bytes.

use super::item::{Directive, Field};
use crate::civil::{Date, Time};
use unicode_segmentation::UnicodeSegmentation;

/// The two digits of each number below 100. Any `u8` is an index, and needs no bounds check.
pub(super) const DIGITS: [[u8; 2]; 256] = {
    let (mut digits, mut number) = ([[0; 2]; 256], 0);
    while number < 100 {
        digits[number as usize] = [b'0' + number / 10, b'0' + number % 10];
        number += 1;
    }
    digits
};

/// Pads what was printed from `start` on to a width in graphemes.
pub(super) fn pad_from(start: usize, width: u8, pad: u8, out: &mut Vec<u8>) {
    let filled = match &out[start..] {
        plain if plain.iter().all(|byte| (b' '..=b'~').contains(byte)) => plain.len(),
        text => String::from_utf8_lossy(text).graphemes(true).take(width.into()).count(),
    };
    out.splice(start..start, std::iter::repeat_n(pad, usize::from(width).saturating_sub(filled)));
}

/// Formats a zone's abbreviation or name.
pub(super) fn print_label(
    Directive { width, pad, upper, .. }: Directive,
    label: &[u8],
    out: &mut Vec<u8>,
) {
    let start = out.len();
    out.extend_from_slice(label);
    if upper {
        out[start..].make_ascii_uppercase();
    }
    if width > 0 {
        pad_from(start, width, pad, out);
    }
}

/// Formats a number, a fraction or an offset.
#[inline]
pub(super) fn print(
    directive: Directive,
    date: Date,
    time: Time,
    offset: Option<i32>,
    out: &mut Vec<u8>,
) {
    use Field::*;
    let Directive { field, width, pad, .. } = directive;
    let number = match field {
        Year | IsoYear | Century | ShortYear | IsoShortYear => {
            let year =
                if matches!(field, IsoYear | IsoShortYear) { date.iso_week().0 } else { date.year };
            // The sign stands before the padding, and outside the width.
            if year < 0 {
                out.push(b'-');
            }
            match field {
                Century => year.abs() / 100,
                Year | IsoYear => year.abs(),
                _ => year.abs() % 100,
            }
        }
        Quarter => (date.month + 2) / 3,
        Month => date.month,
        Day => date.day,
        Ordinal => date.ordinal(),
        IsoWeek => date.iso_week().1,
        SundayWeek => date.week_number(7),
        MondayWeek => date.week_number(1),
        Weekday => date.weekday(),
        WeekdayFromSunday => date.weekday() % 7,
        Hour => time.hour,
        Hour12 => time.hour12(),
        Hour11 => time.hour % 12,
        Minute => time.minute,
        Second => time.second,
        Millisecond => time.micro / 1000,
        Epoch => {
            return print_number(
                date.seconds_at(time) - i64::from(offset.unwrap_or(0)),
                0,
                pad,
                out,
            );
        }
        Offset(colons) => return print_offset(directive, colons, offset, out),
        Nanosecond => return print_fraction(time, if width == 0 { 9 } else { width }, out),
        // The printer does the others itself.
        _ => return,
    };
    print_number(number.into(), width, pad, out);
}

/// A second's fraction, as the bytes of a word and their count. Inlined in the printer's loop, this
/// and [`offset_text`] would be worked out before it, for every format.
#[inline(never)]
pub(super) fn fraction_text(micro: i32, precision: u8, has_dot: bool) -> (u64, usize) {
    let pair = |number: i32| DIGITS[usize::from(number as u8)];
    let [[a, b], [c, d], [e, f]] = [micro / 10_000, micro / 100 % 100, micro % 100].map(pair);
    let digits = u64::from_le_bytes([a, b, c, d, e, f, 0, 0]);
    match (has_dot, usize::from(precision)) {
        (true, count @ 1..) => (digits << 8 | u64::from(b'.'), count + 1),
        (_, count) => (digits, count.max((!has_dot).into())),
    }
}

/// An offset as `+05:30` or `+0530`.
#[inline(never)]
pub(super) fn offset_text(offset: i32, has_colon: bool) -> [u8; 8] {
    let (sign, minutes) = (if offset < 0 { b'-' } else { b'+' }, offset.unsigned_abs() / 60);
    let [[a, b], [c, d]] = [minutes / 60, minutes % 60].map(|it| DIGITS[usize::from(it as u8)]);
    if has_colon { [sign, a, b, b':', c, d, 0, 0] } else { [sign, a, b, c, d, 0, 0, 0] }
}

fn print_fraction(time: Time, digits: u8, out: &mut Vec<u8>) {
    let end = out.len() + usize::from(digits);
    out.extend_from_slice(&fraction_text(time.micro, 6, false).0.to_le_bytes()[..6]);
    out.resize(end, b'0');
}

fn print_offset(directive: Directive, colons: u8, offset: Option<i32>, out: &mut Vec<u8>) {
    // A standard demands an offset, so there a value without one is taken to be in UTC.
    let Some(offset) = offset.or(directive.standard.then_some(0)) else { return };
    out.push(if offset < 0 { b'-' } else { b'+' });
    let size = i64::from(offset).abs();
    let (hours, minutes) = (size / 3600, size / 60 % 60);
    let lead = if colons == 0 { hours * 100 + minutes } else { hours };
    print_number(lead, directive.width, directive.pad, out);
    for part in [minutes, size % 60].into_iter().take(colons.into()) {
        out.push(b':');
        print_number(part, 2, b'0', out);
    }
}

#[inline(always)]
fn print_number(number: i64, width: u8, pad: u8, out: &mut Vec<u8>) {
    let pair = |number: i64| &DIGITS[usize::from(number as u8)];
    match (number, width, pad) {
        (0..100, 2, b'0') => out.extend_from_slice(pair(number)),
        (0..10_000, 4, b'0') => {
            out.extend_from_slice([*pair(number / 100), *pair(number % 100)].as_flattened())
        }
        _ => print_any_number(number, width, pad, out),
    }
}

fn print_any_number(number: i64, width: u8, pad: u8, out: &mut Vec<u8>) {
    let mut digits = [b'-'; 21];
    let mut at = digits.len();
    let mut rest = number.unsigned_abs();
    while rest > 0 || at == digits.len() {
        at -= 1;
        digits[at] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    let digits = &digits[at - usize::from(number < 0)..];
    out.resize(out.len() + usize::from(width).saturating_sub(digits.len()), pad);
    out.extend_from_slice(digits);
}
