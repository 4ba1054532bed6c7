//! What follows a template's run: a field whose width varies.

use crate::civil::{Date, Time};
use crate::format::item::{Directive, Field};
use crate::format::{Parts, Shape, number};
use crate::locale::{Digits, ZoneNamer};
use crate::zone::Local;
use std::rc::Rc;

/// The bytes that the printer keeps free after a run.
pub(in crate::format) const ROOM: usize = 32;

/// What a struct says of itself, where it is printed as it stands.
#[derive(Clone, Copy)]
pub struct AsWritten<'a> {
    /// False for a `Time`.
    pub has_date: bool,
    /// False for a `Date`.
    pub has_time: bool,
    /// The fields that a plain map lacks.
    pub lacks: Parts,
    /// True for a `DateTime`.
    pub has_offset: bool,
    /// Its abbreviation and zone name, which may be empty.
    pub labels: [&'a [u8]; 2],
}

impl AsWritten<'_> {
    /// The parts that it has.
    pub fn shape(&self) -> Shape {
        Shape { has_date: self.has_date, has_time: self.has_time, has_zone: self.has_offset }
    }
}

#[repr(u8)]
pub(in crate::format) enum Tail {
    Nothing,
    Abbreviation,
    /// A pair that stands past the run's end, and loses its leading zero.
    Unpadded,
    /// As many digits as the value's precision: after a dot if there are any, or else at least one.
    Fraction {
        has_dot: bool,
    },
    Offset {
        has_colon: bool,
        is_standard: bool,
    },
    Directive(Directive),
    /// One name for each value of a field, and how to pad it.
    Name(Directive, Rc<[Name]>),
    /// Two digits where they leave no doubt, and otherwise all.
    ShortOrFullYear,
    Zone(Box<ZoneNamer>),
    /// A field that only CLDR's patterns have.
    Computed(Box<dyn Fn(&Local) -> String>),
    /// A template within this one, by its index there.
    Nested(usize),
}

pub(in crate::format) struct Name {
    text: String,
    graphemes: usize,
    /// The start of the text, in a size that is quick to copy.
    padded: [u8; ROOM],
}

impl Name {
    pub(in crate::format) fn new(text: String, graphemes: usize) -> Name {
        let mut padded = [0; ROOM];
        padded.iter_mut().zip(text.bytes()).for_each(|(place, byte)| *place = byte);
        Name { text, graphemes, padded }
    }
}

#[inline(always)]
fn pick<'n>(names: &'n [Name], field: Field, local: &Local, shown: Date) -> Option<&'n Name> {
    /// Inlined, it would be worked out before the printer's loop, for every format.
    #[inline(never)]
    fn weekday(year: i32, month: i32, day: i32) -> i32 {
        Date { year, month, day }.weekday()
    }
    let Date { year, month, day } = local.date;
    names.get(match field {
        Field::MonthName | Field::ShortMonthName => shown.month - 1,
        Field::WeekdayName | Field::ShortWeekdayName => weekday(year, month, day) - 1,
        Field::Quarter => (shown.month - 1) / 3,
        Field::OrdinalDay => shown.day - 1,
        _ => local.time.hour * names.len() as i32 / 24,
    } as usize)
}

impl Tail {
    /// Writes one of the commonest tails in the [`ROOM`] after its run, and returns its length.
    #[inline(always)]
    pub(in crate::format) fn fit(
        &self,
        local: &Local,
        shown: Date,
        written: Option<&AsWritten>,
        room: &mut [u8],
    ) -> Option<usize> {
        let Time { micro, precision, .. } = local.time;
        Some(match *self {
            Tail::Nothing => 0,
            Tail::Abbreviation => {
                let label = &local.period?.abbreviation;
                room[..label.padded().len()].copy_from_slice(label.padded());
                label.as_bytes().len()
            }
            Tail::Unpadded => {
                let is_short = room[0] == b'0';
                room[0] = room[usize::from(is_short)];
                2 - usize::from(is_short)
            }
            Tail::Name(Directive { field, width: 0, .. }, ref names) => {
                let name = pick(names, field, local, shown).filter(|it| it.text.len() <= ROOM)?;
                room.copy_from_slice(&name.padded);
                name.text.len()
            }
            Tail::Fraction { has_dot } => {
                let (text, length) = number::fraction_text(micro, precision, has_dot);
                room[..8].copy_from_slice(&text.to_le_bytes());
                length
            }
            Tail::Offset { has_colon, is_standard }
                if is_standard || written.is_none_or(|it| it.has_offset) =>
            {
                room[..8].copy_from_slice(&number::offset_text(local.offset, has_colon));
                5 + usize::from(has_colon)
            }
            _ => return None,
        })
    }

    /// Appends a tail that did not fit.
    pub(in crate::format) fn print(
        &self,
        local: &Local,
        shown: Date,
        written: Option<&AsWritten>,
        digits: Option<&Digits>,
        out: &mut Vec<u8>,
    ) {
        let start = out.len();
        let offset = written.is_none_or(|it| it.has_offset).then_some(local.offset);
        let directive = match self {
            Tail::Abbreviation => Directive::new(Field::Abbreviation),
            Tail::Directive(directive) => *directive,
            Tail::ShortOrFullYear => {
                let is_clear = (1950..2050).contains(&local.date.year);
                Directive::new(if is_clear { Field::ShortYear } else { Field::Year })
            }
            Tail::Name(Directive { field, width, pad, .. }, names) => {
                if let Some(Name { text, graphemes, .. }) = pick(names, *field, local, shown) {
                    out.resize(start + usize::from(*width).saturating_sub(*graphemes), *pad);
                    out.extend_from_slice(text.as_bytes());
                }
                return;
            }
            Tail::Zone(namer) => {
                let seconds = local.date.seconds_at(local.time) - i64::from(local.offset);
                namer.print(local.zone.icu_id(), local.offset, seconds, out);
                return;
            }
            Tail::Computed(text) => return out.extend_from_slice(text(local).as_bytes()),
            _ => return,
        };
        if directive.field.is_text() {
            let label = local.period().abbreviation;
            let own = [label.as_bytes(), local.zone_name().unwrap_or(label.as_bytes())];
            let labels = written.map_or(own, |it| it.labels);
            number::print_label(
                directive,
                labels[usize::from(directive.field == Field::ZoneName)],
                out,
            );
        } else {
            number::print(directive, shown, local.time, offset, out);
            if let Some(digits) = digits {
                digits.replace_from(start, out);
            }
        }
    }
}
