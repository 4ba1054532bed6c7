//! The strftime syntax: Elixir's, with the GNU and Timex directives that it lacks.

use super::item::{Builder, Directive, Field, Item};
use super::{MAX_FORMAT_BYTES, invalid};
use crate::error::{Error, Result};

/// Bounds on what `%c` and its kin may expand to, which keep printing far below a millisecond.
const MAX_ITEMS: usize = 2 * MAX_FORMAT_BYTES;
const MAX_WORK: usize = 64 * MAX_FORMAT_BYTES;

/// The caller's layouts for `%c`, `%x` and `%X`, in that order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Preferred(pub [Option<Vec<u8>>; 3]);

const DEFAULT_PREFERRED: [&[u8]; 3] = [b"%Y-%m-%d %H:%M:%S", b"%Y-%m-%d", b"%H:%M:%S"];

#[derive(Clone, Copy, Default)]
struct Modifiers {
    pad: Option<u8>,
    width: Option<usize>,
    upper: bool,
    colons: u8,
    dot: bool,
}

struct Compiler<'a> {
    preferred: &'a Preferred,
    builder: &'a mut Builder,
    /// Whether a standard's layout is being compiled, where `[…]` marks what may be absent.
    standard: bool,
    /// Which preferred layouts are being expanded.
    expanding: [bool; 3],
    /// Bytes compiled and bytes of padding so far.
    work: usize,
}

pub(super) fn compile(source: &[u8], preferred: &Preferred, builder: &mut Builder) -> Result<()> {
    let mut compiler =
        Compiler { preferred, builder, standard: false, expanding: [false; 3], work: 0 };
    compiler.run(source, false)
}

/// Compiles the built-in layout of a standard.
pub(super) fn compile_standard(layout: &str, builder: &mut Builder) -> Result<()> {
    let preferred = &Preferred::default();
    let mut compiler =
        Compiler { preferred, builder, standard: true, expanding: [false; 3], work: 0 };
    compiler.run(layout.as_bytes(), false)
}

impl Compiler<'_> {
    fn run(&mut self, source: &[u8], upper: bool) -> Result<()> {
        let mut groups = Vec::new();
        let mut at = 0;
        while let Some(&byte) = source.get(at) {
            match byte {
                b'%' => at += self.directive(&source[at + 1..], upper).map_err(|e| e.at(at))?,
                b'[' if self.standard => groups.push(self.builder.open()),
                b']' if self.standard => {
                    self.builder.close(groups.pop().unwrap_or(0), Item::Optional);
                }
                _ => self.builder.literal(&[byte]),
            }
            at += 1;
        }
        Ok(())
    }

    /// Compiles what follows a `%`, and returns its length.
    fn directive(&mut self, source: &[u8], upper: bool) -> Result<usize> {
        let (mut modifiers, at) = modifiers(source)?;
        modifiers.upper |= upper;
        let letter = source.get(at).copied().unwrap_or(0);
        let is_plain = modifiers.colons == 0 && !modifiers.dot;
        if let Some((field, pad)) = field(letter, modifiers) {
            let default = Directive::new(field);
            let width = modifiers.width.map_or(default.width, |width| width as u8);
            self.work += usize::from(width);
            self.builder.directive(Directive {
                width,
                pad: modifiers.pad.or(pad).unwrap_or(default.pad),
                upper: modifiers.upper,
                standard: self.standard,
                field,
            });
        } else if let Some(index) = b"cxX".iter().position(|&known| is_plain && known == letter) {
            self.expand_preferred(index, modifiers)?;
        } else if let Some(layout) = shorthand(letter).filter(|_| is_plain) {
            let pad = modifiers.pad.unwrap_or(b' ');
            self.pad(modifiers, layout.1, pad);
            self.run(layout.0, modifiers.upper)?;
        } else if is_plain && letter == b'%' {
            self.pad(modifiers, 1, modifiers.pad.unwrap_or(b'0'));
            self.builder.literal(b"%");
        } else {
            let flags = usize::from(modifiers.colons) + usize::from(modifiers.dot);
            return Err(unknown(&source[at - flags..]));
        }
        if self.work > MAX_WORK || self.builder.items.len() > MAX_ITEMS {
            return Err(invalid("the format expands to too many directives"));
        }
        Ok(at + 1)
    }

    fn expand_preferred(&mut self, index: usize, modifiers: Modifiers) -> Result<()> {
        let layout = self.preferred.0[index].as_deref().unwrap_or(DEFAULT_PREFERRED[index]);
        if self.expanding[index] {
            return Err(invalid("a preferred format may not contain itself"));
        }
        if layout.len() > MAX_FORMAT_BYTES {
            return Err(invalid("a preferred format is too long"));
        }
        self.work += 4 * layout.len();
        let start = self.builder.open_padded(modifiers.width, modifiers.pad.unwrap_or(b'0'));
        self.work += modifiers.width.unwrap_or(0);
        self.expanding[index] = true;
        self.run(layout, modifiers.upper)?;
        self.expanding[index] = false;
        self.builder.close_padded(start);
        Ok(())
    }

    fn pad(&mut self, modifiers: Modifiers, filled: usize, pad: u8) {
        let count = modifiers.width.unwrap_or(0).saturating_sub(filled);
        if count > 0 {
            self.work += count;
            self.builder.literal(&[pad; 255][..count]);
        }
    }
}

/// The flags and width that open `source`, and their length.
fn modifiers(source: &[u8]) -> Result<(Modifiers, usize)> {
    let mut found = Modifiers::default();
    let mut at = 0;
    loop {
        match source.get(at) {
            Some(&flag @ (b'-' | b'_' | b'0'))
                if found.pad.is_none() && (flag != b'0' || found.width.is_none()) =>
            {
                found.pad = Some(if flag == b'_' { b' ' } else { flag });
            }
            Some(b'^') if !found.upper => found.upper = true,
            Some(digit @ b'0'..=b'9') => {
                found.width = Some(found.width.unwrap_or(0) * 10 + usize::from(digit - b'0'));
                if found.width > Some(255) {
                    return Err(invalid("invalid strftime format: a width may be at most 255"));
                }
            }
            _ => break,
        }
        at += 1;
    }
    if found.pad == Some(b'-') {
        found.width = Some(0);
    }
    match source[at..] {
        [b':', b':', ..] => found.colons = 2,
        [b':', ..] => found.colons = 1,
        [b'.', ..] => found.dot = true,
        _ => {}
    }
    Ok((found, at + usize::from(found.colons) + usize::from(found.dot)))
}

/// The field of a letter, with its padding where that is not the field's default.
fn field(letter: u8, modifiers: Modifiers) -> Option<(Field, Option<u8>)> {
    use Field::*;
    let field = match (letter, modifiers.colons, modifiers.dot) {
        (b'f', _, true) => DottedFraction,
        (_, _, true) => return None,
        (b'z', colons, _) => Offset(colons),
        (b'Z', 1, _) => ZoneName,
        (_, 1.., _) => return None,
        (b'a', ..) => ShortWeekdayName,
        (b'A', ..) => WeekdayName,
        (b'b' | b'h', ..) => ShortMonthName,
        (b'B', ..) => MonthName,
        (b'C', ..) => Century,
        (b'd' | b'e', ..) => Day,
        (b'f', ..) => Fraction,
        (b'g', ..) => IsoShortYear,
        (b'G', ..) => IsoYear,
        (b'H' | b'k', ..) => Hour,
        (b'I' | b'l', ..) => Hour12,
        (b'j', ..) => Ordinal,
        (b'L', ..) => Millisecond,
        (b'm', ..) => Month,
        (b'M', ..) => Minute,
        (b'N', ..) => Nanosecond,
        (b'o', ..) => OrdinalDay,
        (b'p', ..) => UpperMeridiem,
        (b'P', ..) => LowerMeridiem,
        (b'q', ..) => Quarter,
        (b's', ..) => Epoch,
        (b'S', ..) => Second,
        (b'u', ..) => Weekday,
        (b'U', ..) => SundayWeek,
        (b'V', ..) => IsoWeek,
        (b'w', ..) => WeekdayFromSunday,
        (b'W', ..) => MondayWeek,
        (b'y', ..) => ShortYear,
        (b'Y', ..) => Year,
        (b'Z', ..) => Abbreviation,
        _ => return None,
    };
    Some((field, matches!(letter, b'e' | b'k' | b'l').then_some(b' ')))
}

/// The layout that a letter stands for, and how many bytes it prints in English.
fn shorthand(letter: u8) -> Option<(&'static [u8], usize)> {
    Some(match letter {
        b'D' => (b"%m/%d/%y", 8),
        b'F' => (b"%Y-%m-%d", 10),
        b'n' => (b"\n", 1),
        b'r' => (b"%I:%M:%S %p", 11),
        b'R' => (b"%H:%M", 5),
        b't' => (b"\t", 1),
        b'T' => (b"%H:%M:%S", 8),
        b'v' => (b"%e-%b-%Y", 11),
        _ => return None,
    })
}

fn unknown(rest: &[u8]) -> Error {
    let letter: String =
        String::from_utf8_lossy(&rest[..rest.len().min(4)]).chars().take(1).collect();
    invalid(format!("invalid strftime format: %{letter}"))
}
