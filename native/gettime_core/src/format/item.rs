//! The items that every syntax compiles to.

use crate::error::{Error, Kind};
use crate::locale::NameList;
use std::ops::Range;

/// The longest format, in bytes.
pub const MAX_FORMAT_BYTES: usize = 4096;

#[cold]
pub(super) fn invalid(message: impl Into<String>) -> Error {
    Error::new(Kind::InvalidFormat, message.into())
}

/// One part of a timestamp.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Field {
    Year,
    ShortYear,
    Century,
    IsoYear,
    IsoShortYear,
    Quarter,
    Month,
    Day,
    /// The day of the month with its ending, as "1st".
    OrdinalDay,
    Ordinal,
    IsoWeek,
    SundayWeek,
    MondayWeek,
    /// Monday is 1.
    Weekday,
    /// Sunday is 0.
    WeekdayFromSunday,
    Hour,
    Hour12,
    /// 0 to 11, as some locales count.
    Hour11,
    Minute,
    Second,
    Millisecond,
    /// The fraction, cut or filled to the width.
    Nanosecond,
    /// As many digits as the value's precision.
    Fraction,
    /// A dot and the fraction, or nothing at precision 0.
    DottedFraction,
    Epoch,
    MonthName,
    ShortMonthName,
    WeekdayName,
    ShortWeekdayName,
    UpperMeridiem,
    LowerMeridiem,
    /// With this many colons.
    Offset(u8),
    Abbreviation,
    ZoneName,
}

/// A field and how to write it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Directive {
    pub field: Field,
    /// The least number of graphemes.
    pub width: u8,
    /// `0` or a space.
    pub pad: u8,
    pub upper: bool,
    /// Part of a standard such as RFC 1123, which has English names in every locale.
    pub standard: bool,
}

/// One step of a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Item {
    /// A range of the format's literal bytes.
    Literal(u32, u32),
    Directive(Directive),
    /// The next so many items are always printed, but may be absent when read.
    Optional(u8),
    /// The next so many items show the value in UTC.
    InUtc(u8),
    /// The next so many items are padded together, to a width and with a byte.
    Padded(u16, u8, u8),
}

/// Collects the items of a format.
#[derive(Default)]
pub(super) struct Builder {
    pub items: Vec<Item>,
    pub literals: Vec<u8>,
    pub has_names: bool,
    pub has_padded_names: bool,
    pub has_day: bool,
    pub is_read_only: bool,
    /// Items before this index belong to a closed group, and must not grow.
    sealed: usize,
}

impl Field {
    /// The list that it takes a name from.
    pub(super) fn names(self) -> Option<NameList> {
        Some(match self {
            Field::MonthName => NameList::Months,
            Field::ShortMonthName => NameList::ShortMonths,
            Field::OrdinalDay => NameList::OrdinalDays,
            Field::WeekdayName => NameList::Weekdays,
            Field::ShortWeekdayName => NameList::ShortWeekdays,
            Field::UpperMeridiem | Field::LowerMeridiem => NameList::Meridiems,
            _ => return None,
        })
    }

    pub(super) fn is_text(self) -> bool {
        self.names().is_some() || matches!(self, Field::Abbreviation | Field::ZoneName)
    }

    /// The digits of the field's largest usual value, or 0 if it is not padded by default.
    pub(super) fn digits(self) -> u8 {
        use Field::*;
        match self {
            Year | IsoYear | Offset(0) => 4,
            Nanosecond => 9,
            Ordinal | Millisecond => 3,
            ShortYear | Century | IsoShortYear | Month | Day | IsoWeek | SundayWeek
            | MondayWeek | Hour | Hour12 | Minute | Second | Offset(_) => 2,
            _ => 0,
        }
    }
}

impl Directive {
    /// The field with its default padding.
    pub(super) fn new(field: Field) -> Directive {
        let pad = if field.is_text() { b' ' } else { b'0' };
        Directive { field, width: field.digits(), pad, upper: false, standard: false }
    }
}

pub(super) fn range(start: u32, end: u32) -> Range<usize> {
    start as usize..end as usize
}

impl Builder {
    pub(super) fn literal(&mut self, bytes: &[u8]) {
        let start = self.literals.len() as u32;
        self.literals.extend_from_slice(bytes);
        let end = self.literals.len() as u32;
        match self.items[self.sealed..].last_mut() {
            Some(Item::Literal(_, last_end)) => *last_end = end,
            _ if start < end => self.items.push(Item::Literal(start, end)),
            _ => {}
        }
    }

    pub(super) fn directive(&mut self, directive: Directive) {
        let is_name = directive.field.names().is_some();
        self.has_names |= is_name && !directive.standard;
        self.has_padded_names |= is_name && directive.width > 0;
        self.has_day |= matches!(directive.field, Field::Day | Field::OrdinalDay);
        self.items.push(Item::Directive(directive));
    }

    /// Opens a group, and returns the index that closes it.
    pub(super) fn open(&mut self) -> usize {
        self.items.push(Item::Optional(0));
        self.items.len() - 1
    }

    /// Opens a group that is padded as a whole, if it has a width.
    pub(super) fn open_padded(&mut self, width: Option<usize>, pad: u8) -> Option<usize> {
        self.items.push(Item::Padded(0, width.filter(|&it| it > 0)? as u8, pad));
        Some(self.items.len() - 1)
    }

    pub(super) fn close_padded(&mut self, opened: Option<usize>) {
        let Some(opened) = opened else { return };
        self.sealed = self.items.len();
        if let Item::Padded(count, ..) = &mut self.items[opened] {
            *count = (self.sealed - opened - 1) as u16;
        }
    }

    /// Closes a group. Only built-in layouts have groups, and none has 255 items.
    pub(super) fn close(&mut self, opened: usize, group: fn(u8) -> Item) {
        self.items[opened] = group((self.items.len() - opened - 1) as u8);
        self.sealed = self.items.len();
    }
}
