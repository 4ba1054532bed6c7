//! Parses a second's fraction and Unix seconds, whose digits have no fixed count.

use super::Reader;
use crate::error::{Error, Kind, Result};
use crate::format::Slot;
use crate::format::item::{Directive, Field, Item, range};

/// How many digits a fraction has where nothing else shows its bounds.
fn fraction_digits(Directive { field, width, .. }: Directive) -> Option<usize> {
    match (field, width) {
        (Field::Fraction, 0) => Some(6),
        (Field::Fraction | Field::Millisecond | Field::Nanosecond, 1..) => Some(width.into()),
        (Field::Nanosecond, 0) => Some(9),
        _ => None,
    }
}

/// How many digits the text of these items opens with. Past 24 it stops counting.
pub(super) fn opening_digits(items: &[Item], literals: &[u8]) -> usize {
    let mut count = 0;
    for item in items {
        match *item {
            _ if count > 24 => break,
            Item::Literal(start, end) => {
                let text = &literals[range(start, end)];
                let digits = text.iter().take_while(|it| it.is_ascii_digit()).count();
                count += digits;
                if digits < text.len() {
                    break;
                }
            }
            Item::Directive(Directive { field, width, pad, .. }) => match field {
                Field::Offset(_) | Field::DottedFraction => break,
                Field::OrdinalDay => return count + 2,
                _ if !field.is_text() => count += usize::from(width.max(field.digits()).max(1)),
                _ => return count + if pad == b'0' { width.into() } else { 0 },
            },
            Item::Padded(_, width, b'0') => return count + usize::from(width.max(1)),
            _ => {}
        }
    }
    count
}

impl Reader<'_, '_> {
    fn digits_ahead(&self) -> usize {
        self.rest().bytes().take_while(u8::is_ascii_digit).count()
    }

    /// A fraction takes every digit, unless it must leave `later` ones to what follows.
    pub(super) fn fraction(&mut self, directive: Directive, later: usize) -> Result<()> {
        let (start, Directive { field, width, pad, .. }) = (self.at, directive);
        if field == Field::DottedFraction {
            let [b'.' | b',', b'0'..=b'9', ..] = self.rest().as_bytes() else { return Ok(()) };
            self.at += 1;
        }
        // Padded otherwise than to three digits with zeros, `%L` is a count and not a fraction.
        let is_count = field == Field::Millisecond && (width, pad) != (3, b'0');
        let most = match fraction_digits(directive) {
            _ if is_count => width.max(3).into(),
            _ if later == 0 => usize::MAX,
            Some(digits) if field != Field::Fraction => digits,
            // `%3f` reads three, or the six that `%f` prints whatever its width.
            Some(digits @ ..6) if self.digits_ahead() < 6 + later => digits,
            _ => 6,
        };
        let kept = if is_count { most } else { most.min(6) };
        let (value, count) = self.digits(kept).ok_or_else(|| self.expected("a digit"))?;
        self.digits(most - kept);
        let count = if is_count { 3 } else { count };
        let micros = value.min(999_999) * 10_i64.pow(6 - count as u32);
        self.fields.precision = self.fields.precision.max(count as u8);
        self.fields.set(Slot::Microsecond, micros.min(1_000_000) as i32, start)
    }

    /// Parses Unix seconds, and leaves the last digits to a fraction that follows.
    pub(super) fn epoch(&mut self, next: Option<Directive>) -> Result<()> {
        let (start, is_negative) = (self.at, self.minus());
        let is_variable = next.is_some_and(|it| it.field == Field::Fraction);
        let next = next.filter(|it| is_variable || it.pad != b' ');
        let all = self.digits_ahead();
        let most = all.saturating_sub(next.and_then(fraction_digits).unwrap_or(0));
        // `%f` prints as many digits as its value has, so this is likelier today than early 1970.
        if is_variable && all > 10 && most < 8 {
            return Err(self.expected("Unix seconds and all the digits of their fraction"));
        }
        let (seconds, _) = self.digits(most).ok_or_else(|| self.expected("a digit"))?;
        let epoch = (if is_negative { -seconds } else { seconds }, is_negative);
        if self.fields.epoch.replace(epoch).is_some_and(|known| known != epoch) {
            return Err(Error::new(Kind::Conflict, "the Unix time is given twice").at(start));
        }
        Ok(())
    }
}
