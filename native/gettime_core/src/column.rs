//! The cells of a column, whose values all have one type.

use crate::civil::{Date, Time};
use crate::context::Context;
use crate::error::{Error, Kind, Result};
use crate::lex::clean;
use crate::parse::{self, iso, numeric};
use crate::zone::Parsed;

/// What the cells of a column hold.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Content {
    Unknown,
    Dates,
    Times,
    WallTimes,
    Instants,
}

/// What parses the cells of one column.
pub struct Column<'c, 'z> {
    context: &'c Context<'z>,
    assumed: (Option<Date>, Option<Time>),
    is_numeric: bool,
    /// Whether the caller has named the zone of the cells that name none.
    has_zone: bool,
    /// What the cells so far hold.
    pub content: Content,
    /// Whether a cell has shown that the dates before it are midnights.
    pub has_widened: bool,
}

impl Content {
    /// The inverse of `as i64`.
    pub fn from_number(number: i64) -> Content {
        use Content::*;
        [Dates, Times, WallTimes, Instants]
            .into_iter()
            .find(|&it| it as i64 == number)
            .unwrap_or(Unknown)
    }
}

impl<'c, 'z> Column<'c, 'z> {
    /// A column that goes on from earlier cells.
    pub fn new(
        context: &'c Context<'z>,
        assumed: (Option<Date>, Option<Time>),
        has_zone: bool,
        content: Content,
    ) -> Self {
        let is_numeric = numeric::applies(context);
        Column { context, assumed, is_numeric, has_zone, content, has_widened: false }
    }

    /// The parts of a cell, or `None` for a blank one.
    #[inline(always)]
    pub fn cell(&self, bytes: &[u8]) -> Result<Option<Parsed<'z>>> {
        let numeric = || self.is_numeric.then(|| numeric::parse(bytes, self.context))?;
        match iso::parse(bytes).or_else(numeric) {
            Some(parsed) => Ok(Some(parsed)),
            None => self.unusual_cell(bytes),
        }
    }

    #[inline(never)]
    fn unusual_cell(&self, bytes: &[u8]) -> Result<Option<Parsed<'z>>> {
        let (text, start) = clean::unwrap(clean::decode(bytes)?);
        (start < text.len())
            .then(|| parse::free_form(bytes, self.assumed.0, self.context))
            .transpose()
    }

    /// A cell's parts with what the caller assumes.
    #[inline(always)]
    pub fn completed(&self, parsed: Parsed<'z>) -> Parsed<'z> {
        parsed.assuming(self.assumed.0, self.assumed.1)
    }

    /// A cell's parts in the column's type. A date among datetimes is midnight.
    #[inline(always)]
    pub fn fitted(&mut self, parsed: Parsed<'z>) -> Result<Parsed<'z>> {
        use Content::*;
        let is_instant = !self.has_zone && (parsed.offset.is_some() || parsed.zone.is_some());
        let own = match (parsed.date, parsed.time) {
            (_, None) => Dates,
            (None, _) => Times,
            _ if is_instant => Instants,
            _ => WallTimes,
        };
        match (self.content, own) {
            (known, _) if known == own => {}
            (Unknown, _) => self.content = own,
            (Dates, WallTimes) => (self.content, self.has_widened) = (own, true),
            (WallTimes, Dates) => return Ok(parsed.assuming(None, Some(Time::MIDNIGHT))),
            (Times, _) | (_, Times) => {
                return Err(Error::new(
                    Kind::Conflict,
                    "the column has times with and without a date",
                ));
            }
            _ => {
                let message = "the column has times with and without a zone; pass timezone:";
                return Err(Error::new(Kind::Conflict, message));
            }
        }
        Ok(parsed)
    }
}
