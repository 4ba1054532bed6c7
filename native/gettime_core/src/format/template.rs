//! The printer's fast path, for common directives in English: runs of fixed width are copied whole
//! into a block on the stack, and their digits filled in.

use super::NameList;
use super::item::{Directive, Field, Item, range};
use crate::civil::{Date, Time, split_seconds};
use crate::zone::{Label, Period, Zone};

/// Runs are copied in this size whatever their length, which takes no call to `memcpy`.
const RUN_BYTES: usize = 32;
/// Just past the longest run, where writing does no harm and saves a branch.
const NO_GAP: u8 = RUN_BYTES as u8;
/// No template prints more, so a position fits a `u8` and needs no bounds check.
const MAX_BYTES: usize = 255;

/// Room for any template's text, and for the overshoot of its last copy.
pub struct Block([u8; 2 * MAX_BYTES + 2]);

/// A format as runs of fixed width, each followed by at most one piece of varying width.
pub struct Template(Vec<Run>);

/// Literal bytes with gaps for two-digit numbers.
struct Run {
    bytes: [u8; RUN_BYTES],
    len: u8,
    /// Where each of [`pairs`] goes. One that the run lacks goes to [`NO_GAP`].
    gaps: [u8; 8],
    tail: Tail,
}

#[derive(Clone, Copy, PartialEq)]
enum Tail {
    Nothing,
    Abbreviation,
    /// An index into [`pairs`], printed without a leading zero.
    Unpadded(u8),
    Month(NameList),
    Weekday(NameList),
    /// True for lower case.
    Meridiem(bool),
}

/// The digits of the numbers that can fill a gap.
#[inline(always)]
fn pairs(date: Date, time: Time) -> [[u8; 2]; 8] {
    let (century, year) = (date.year as u32 / 100, date.year as u32 % 100);
    let date = [century as u16, year as u16, date.month as u16, date.day as u16];
    let time = [time.hour, time.hour12(), time.minute, time.second].map(|number| number as u16);
    let mut pairs = [[0; 2]; 8];
    // Four numbers at a time, each in 16 bits: times 103 over 1024 is a tenth, below 100.
    for (numbers, place) in [date, time].iter().zip(pairs.as_flattened_mut().chunks_mut(8)) {
        let lanes = numbers.iter().rev().fold(0, |lanes, &number| lanes << 16 | u64::from(number));
        let tens = (lanes * 103) >> 10 & 0x000f_000f_000f_000f;
        place.copy_from_slice(
            &(tens | (lanes - tens * 10) << 8 | 0x3030_3030_3030_3030).to_le_bytes(),
        );
    }
    pairs
}

/// The indexes into [`pairs`] that print a field.
fn indexes(field: Field) -> Option<&'static [u8]> {
    Some(match field {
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

fn tail(directive: Directive) -> Option<Tail> {
    if directive.width > 0 || directive.upper {
        return None;
    }
    Some(match directive.field {
        Field::Abbreviation => Tail::Abbreviation,
        Field::MonthName => Tail::Month(NameList::Months),
        Field::ShortMonthName => Tail::Month(NameList::ShortMonths),
        Field::WeekdayName => Tail::Weekday(NameList::Weekdays),
        Field::ShortWeekdayName => Tail::Weekday(NameList::ShortWeekdays),
        Field::UpperMeridiem => Tail::Meridiem(false),
        Field::LowerMeridiem => Tail::Meridiem(true),
        field => match indexes(field)? {
            &[index] => Tail::Unpadded(index),
            _ => return None,
        },
    })
}

impl Default for Block {
    fn default() -> Block {
        Block([0; _])
    }
}

impl Block {
    #[inline(always)]
    fn put(&mut self, at: u8, bytes: &[u8]) {
        self.0[usize::from(at)..][..bytes.len()].copy_from_slice(bytes);
    }
}

impl Template {
    /// `None` for a format that is long, or that has a rarer directive.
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
                Item::Directive(directive @ Directive { field, width: 1.., pad: b'0', .. }) => {
                    for &index in indexes(field).filter(|_| directive.width == field.digits())? {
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
                    longest += Label::CAPACITY;
                }
                Item::Optional(_) => {}
                Item::InUtc(_) => return None,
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

    /// The text of a Unix second in a zone. `None` outside the years 1 to 9998, where either the
    /// sign or the range needs the general printer.
    #[inline(never)]
    pub fn print<'b>(&self, seconds: i64, zone: Zone, block: &'b mut Block) -> Option<&'b [u8]> {
        if !(-62_135_596_800..253_370_764_800).contains(&seconds) {
            return None;
        }
        let period = match zone {
            Zone::Named(zone) => zone.period_at(seconds),
            Zone::Fixed(offset) => &Period::fixed(offset),
        };
        let (date, time) = split_seconds(seconds + i64::from(period.offset))?;
        let abbreviation = &period.abbreviation;
        let pairs = pairs(date, time);
        let mut at = 0;
        for run in &self.0 {
            block.put(at, &run.bytes);
            for (&gap, digits) in run.gaps.iter().zip(&pairs) {
                block.0[usize::from(at) + usize::from(gap)..][..2].copy_from_slice(digits);
            }
            at += run.len;
            at += match run.tail {
                Tail::Nothing => 0,
                Tail::Abbreviation => {
                    block.put(at, abbreviation.padded());
                    abbreviation.as_bytes().len() as u8
                }
                Tail::Unpadded(index) => {
                    let [tens, ones] = pairs[usize::from(index % 8)];
                    let has_tens = u8::from(tens != b'0');
                    block.put(at, &[tens]);
                    block.put(at + has_tens, &[ones]);
                    1 + has_tens
                }
                Tail::Month(list) => put_name(block, at, list, date.month),
                Tail::Weekday(list) => put_name(block, at, list, weekday(date)),
                Tail::Meridiem(is_lower) => {
                    let letters = [if time.hour < 12 { b'A' } else { b'P' }, b'M'];
                    block.put(at, &letters.map(|letter| letter | u8::from(is_lower) << 5));
                    2
                }
            };
        }
        Some(&block.0[..at.into()])
    }
}

fn put_name(block: &mut Block, at: u8, list: NameList, number: i32) -> u8 {
    let name = list.english()[number as usize - 1];
    block.put(at, name.as_bytes());
    name.len() as u8
}

/// Inlined, this would be hoisted out of the loop and worked out for every format.
#[inline(never)]
fn weekday(date: Date) -> i32 {
    date.weekday()
}
