//! The printer's fast path: runs of fixed width are copied whole, and their digits filled in.

use super::item::{Directive, Field, Item, range};
use crate::civil::{Date, Time};

/// Runs are copied in blocks of this size, which takes no call to `memcpy`.
const BLOCK: usize = 32;

/// A format as runs of fixed width, each followed by at most one directive of varying width.
pub(super) struct Template(pub Vec<Run>);

/// Literal bytes with gaps for two-digit numbers.
#[derive(Default)]
pub(super) struct Run {
    bytes: [u8; BLOCK],
    len: usize,
    /// Each gap's position, and its index into [`pairs`].
    gaps: Vec<(u8, u8)>,
    pub then: Option<Directive>,
}

const DIGITS: [[u8; 2]; 128] = {
    let mut digits = [[b'0'; 2]; 128];
    let mut number = 0;
    while number < 100 {
        digits[number] = [b'0' + number as u8 / 10, b'0' + number as u8 % 10];
        number += 1;
    }
    digits
};

/// The numbers that can fill a gap. The year must not be negative.
#[inline]
pub(super) fn pairs(date: Date, time: Time) -> [u8; 8] {
    let (century, year) = (date.year as u32 / 100, date.year as u32 % 100);
    let [month, day, hour, hour12, minute, second] =
        [date.month, date.day, time.hour, time.hour12(), time.minute, time.second].map(|n| n as u8);
    [century as u8, year as u8, month, day, hour, hour12, minute, second]
}

/// The indexes into [`pairs`] that print a directive, if it has a fixed width.
fn gaps(directive: Directive) -> Option<&'static [u8]> {
    if directive.pad != b'0' || directive.width != directive.field.digits() {
        return None;
    }
    Some(match directive.field {
        Field::Year => &[0, 1],
        Field::Century => &[0],
        Field::ShortYear => &[1],
        Field::Month => &[2],
        Field::Day => &[3],
        Field::Hour => &[4],
        Field::Hour12 => &[5],
        Field::Minute => &[6],
        Field::Second => &[7],
        _ => return None,
    })
}

impl Template {
    /// `None` for a format that changes zone midway, or is too long to be worth laying out.
    pub(super) fn new(items: &[Item], literals: &[u8]) -> Option<Template> {
        if items.len() > 256 || literals.len() > 1024 {
            return None;
        }
        let mut template = Template(Vec::new());
        for item in items {
            match *item {
                Item::Literal(start, end) => {
                    for &byte in &literals[range(start, end)] {
                        let run = template.room_for(1)?;
                        run.bytes[run.len] = byte;
                        run.len += 1;
                    }
                }
                Item::Directive(directive) => match gaps(directive) {
                    None => template.room_for(0)?.then = Some(directive),
                    Some(indexes) => {
                        for &index in indexes {
                            let run = template.room_for(2)?;
                            run.gaps.push((run.len as u8, index));
                            run.len += 2;
                        }
                    }
                },
                Item::Optional(_) => {}
                Item::InUtc(_) => return None,
            }
        }
        Some(template)
    }

    fn room_for(&mut self, bytes: usize) -> Option<&mut Run> {
        if self.0.last().is_none_or(|run| run.then.is_some() || run.len + bytes > BLOCK) {
            self.0.push(Run::default());
        }
        self.0.last_mut()
    }
}

impl Run {
    #[inline]
    pub(super) fn write(&self, pairs: &[u8; 8], out: &mut Vec<u8>) {
        let start = out.len();
        out.extend_from_slice(&self.bytes);
        let block = &mut out[start..];
        for &(at, index) in &self.gaps {
            let digits = DIGITS[usize::from(pairs[usize::from(index % 8)] % 128)];
            block[usize::from(at)..usize::from(at) + 2].copy_from_slice(&digits);
        }
        out.truncate(start + self.len);
    }
}
