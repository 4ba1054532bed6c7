//! The printer's fast path, for formats in English: runs of fixed width are copied whole
//! into a block, and their digits filled in.

use super::NameList;
use super::item::{Directive, Field, Item, range};
use super::print::print_numeric;
use super::reading::Reading;
use crate::zone::Label;

/// Runs are copied in this size whatever their length, which takes no call to `memcpy`.
const RUN_BYTES: usize = 32;
/// Just past the longest run, where writing does no harm and saves a branch.
const NO_GAP: u8 = RUN_BYTES as u8;
/// No template prints more, so a position fits a `u8` and needs no bounds check.
const MAX_BYTES: usize = 255;

/// Room for any template's text, and for the overshoot of its last copy.
pub struct Block {
    bytes: [u8; 2 * MAX_BYTES + 2],
    /// Where the printer writes a rarer number.
    spare: Vec<u8>,
}

/// A format as runs of fixed width, each followed by at most one piece of varying width.
pub struct Template(Vec<Run>);

/// Literal bytes with gaps for two-digit numbers.
struct Run {
    bytes: [u8; RUN_BYTES],
    len: u8,
    /// Where each of a [`Reading`]'s pairs goes. One that the run lacks goes to [`NO_GAP`].
    gaps: [u8; 8],
    tail: Tail,
}

#[derive(Clone, Copy, PartialEq)]
enum Tail {
    Nothing,
    Abbreviation,
    /// The index of a number that is printed without a leading zero.
    Unpadded(u8),
    /// Any other number, an offset or a fraction.
    Numeric(Directive),
    Month(NameList),
    Weekday(NameList),
    /// True for lower case.
    Meridiem(bool),
}

fn tail(directive: Directive) -> Option<Tail> {
    let Directive { field, width, upper, .. } = directive;
    Some(match (field, Reading::indexes(field)) {
        (_, Some(&[index])) if width == 0 => Tail::Unpadded(index),
        _ if !field.is_text() => Tail::Numeric(directive),
        _ if width > 0 || upper => return None,
        (Field::Abbreviation, _) => Tail::Abbreviation,
        (Field::MonthName, _) => Tail::Month(NameList::Months),
        (Field::ShortMonthName, _) => Tail::Month(NameList::ShortMonths),
        (Field::WeekdayName, _) => Tail::Weekday(NameList::Weekdays),
        (Field::ShortWeekdayName, _) => Tail::Weekday(NameList::ShortWeekdays),
        (Field::UpperMeridiem, _) => Tail::Meridiem(false),
        (Field::LowerMeridiem, _) => Tail::Meridiem(true),
        _ => return None,
    })
}

impl Default for Block {
    fn default() -> Block {
        Block { bytes: [0; _], spare: Vec::new() }
    }
}

impl Block {
    #[inline(always)]
    fn put(&mut self, at: u8, bytes: &[u8]) -> u8 {
        self.bytes[usize::from(at)..][..bytes.len()].copy_from_slice(bytes);
        bytes.len() as u8
    }
}

impl Template {
    /// `None` for a long format, or one with an IANA name, a padded or upper-case name, or UTC.
    pub(super) fn new(items: &[Item], literals: &[u8]) -> Option<Template> {
        let mut template = Template(Vec::new());
        let mut longest = 0;
        for item in items {
            match *item {
                Item::Literal(start, end) => {
                    let bytes = &literals[range(start, end)];
                    longest += bytes.len();
                    for &byte in bytes.iter().take(MAX_BYTES) {
                        let run = template.room_for(1)?;
                        run.bytes[usize::from(run.len)] = byte;
                        run.len += 1;
                    }
                }
                Item::Directive(Directive { field, width, pad: b'0', .. })
                    if width == field.digits() && Reading::indexes(field).is_some() =>
                {
                    for &index in Reading::indexes(field)? {
                        let is_taken = |run: &Run| run.gaps[usize::from(index)] != NO_GAP;
                        let run =
                            template.room_for(if template.0.last().is_some_and(is_taken) {
                                RUN_BYTES
                            } else {
                                2
                            })?;
                        run.gaps[usize::from(index)] = run.len;
                        run.len += 2;
                        longest += 2;
                    }
                }
                Item::Directive(directive) => {
                    template.room_for(0)?.tail = tail(directive)?;
                    // Padding aside, nothing is longer than an abbreviation can be.
                    longest += usize::from(directive.width) + Label::CAPACITY;
                }
                Item::Optional(_) => {}
                Item::InUtc(_) | Item::Padded(..) => return None,
            }
            if longest > MAX_BYTES {
                return None;
            }
        }
        Some(template)
    }

    fn room_for(&mut self, bytes: usize) -> Option<&mut Run> {
        let is_full =
            |run: &Run| run.tail != Tail::Nothing || usize::from(run.len) + bytes > RUN_BYTES;
        if self.0.last().is_none_or(is_full) {
            self.0.push(Run { bytes: [0; _], len: 0, gaps: [NO_GAP; _], tail: Tail::Nothing });
        }
        self.0.last_mut()
    }

    /// The text of a reading.
    #[inline(always)]
    pub fn print<'b>(&self, reading: &Reading, block: &'b mut Block) -> &'b [u8] {
        let mut at = 0;
        for run in &self.0 {
            block.put(at, &run.bytes);
            for (&gap, digits) in run.gaps.iter().zip(&reading.pairs) {
                block.bytes[usize::from(at) + usize::from(gap)..][..2].copy_from_slice(digits);
            }
            at += run.len;
            // The two commonest tails are worth saving the call.
            at += match run.tail {
                Tail::Nothing => 0,
                Tail::Abbreviation => {
                    block.put(at, reading.period.abbreviation.padded());
                    reading.period.abbreviation.as_bytes().len() as u8
                }
                tail => put_tail(tail, reading, block, at),
            };
        }
        &block.bytes[..at.into()]
    }
}

/// Inlined, this work would be hoisted out of the loop and done for every format.
#[inline(never)]
fn put_tail(tail: Tail, reading: &Reading, block: &mut Block, at: u8) -> u8 {
    let name = |list: NameList, number: i32| list.english()[number as usize - 1].as_bytes();
    match tail {
        Tail::Nothing => 0,
        Tail::Abbreviation => block.put(at, reading.period.abbreviation.as_bytes()),
        Tail::Unpadded(index) => {
            let [tens, ones] = reading.pairs[usize::from(index % 8)];
            let has_tens = u8::from(tens != b'0');
            block.put(at, &[tens]);
            has_tens + block.put(at + has_tens, &[ones])
        }
        Tail::Numeric(directive) => {
            let Block { bytes, spare } = block;
            spare.clear();
            // Only a value without a date or a time can fail.
            let _ = print_numeric(directive, &reading.subject(), spare);
            bytes[usize::from(at)..][..spare.len()].copy_from_slice(spare);
            spare.len() as u8
        }
        Tail::Month(list) => block.put(at, name(list, reading.date().month)),
        Tail::Weekday(list) => block.put(at, name(list, reading.date().weekday())),
        Tail::Meridiem(is_lower) => {
            let letters = [if reading.time().hour < 12 { b'A' } else { b'P' }, b'M'];
            block.put(at, &letters.map(|letter| letter | u8::from(is_lower) << 5))
        }
    }
}
