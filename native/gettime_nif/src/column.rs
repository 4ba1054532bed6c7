//! A run of the cells of `Gettime.parse_batch/2`.

use crate::atoms::{atom, key};
use crate::call::Call;
use crate::raw::Word;
use crate::{decode, encode, parse};
use gettime_core::civil::Time;
use gettime_core::column::Column;
use gettime_core::error::Result;
use gettime_core::zone::{Target, Zone};

/// A column, and the options that each of its cells needs.
pub struct Cells<'c, 'z> {
    pub column: Column<'c, 'z>,
    target: Target,
    zone: Option<Zone<'z>>,
    keeps_errors: bool,
}

impl<'c, 'z> Cells<'c, 'z> {
    pub fn new(call: &Call<'_, 'z>, column: Column<'c, 'z>) -> Result<Self> {
        let keeps_errors = call.option(key!("errors")) == Some(atom!("keep"));
        Ok(Cells {
            column,
            target: parse::target(call),
            zone: call.zone_option(key!("timezone"))?,
            keeps_errors,
        })
    }

    /// A cell's value, or `nil` for a blank one.
    #[inline(always)]
    pub fn parse<'a>(&mut self, call: &Call<'a, 'z>, cell: Word<'a>) -> Result<Word<'a>> {
        call.charge(1);
        match self.value(call, cell) {
            // The next pass reports it, or an earlier error.
            Err(_) if call.shared_order.get().is_provisional() => Ok(atom!("nil")),
            Err(error) if self.keeps_errors => Ok(encode::failure(call.vm, &error)),
            outcome => outcome,
        }
    }

    #[inline(always)]
    fn value<'a>(&mut self, call: &Call<'a, 'z>, cell: Word<'a>) -> Result<Word<'a>> {
        let parsed = match call.vm.bytes(cell) {
            Some(bytes) => {
                // A text in words can take a hundred times as long as its length suggests.
                call.charge(
                    if bytes.len() > 25 || bytes.first().is_none_or(|it| !it.is_ascii_digit()) {
                        128
                    } else {
                        8
                    },
                );
                self.column.cell(bytes)?
            }
            None if cell == atom!("nil") => None,
            None if call.vm.elements(cell).len() > 1 => Some(parse::parts(call, cell)?),
            None => return Err(decode::unsupported("a string", call.vm, cell)),
        };
        let Some(parsed) = parsed.map(|it| self.column.completed(it)) else {
            return Ok(atom!("nil"));
        };
        let parsed = match self.target {
            Target::Best => self.column.fitted(parsed)?,
            Target::Naive | Target::DateTime => parsed.assuming(None, Some(Time::MIDNIGHT)),
            Target::Date | Target::Time => parsed,
        };
        parse::finish_as(call, self.target, parsed, self.zone)
    }
}
