//! Amounts of time: "3 days", "-1.5 hours", "an hour and a half", "fortnight".

use crate::civil::Unit;
use crate::civil::WHOLE;
use crate::error::{Error, Result};
use crate::locale::Word;
use crate::text::lexer::Kind;
use crate::text::scanner::Scanner;

const MINUTES_OR_MONTHS: &str = "\"min\" or \"months\", since M could be either";

/// So many of a unit.
#[derive(Clone, Copy)]
pub(crate) struct Amount {
    /// In billionths, without the sign.
    pub count: i128,
    pub unit: Unit,
    /// The sign, if one was written.
    pub sign: Option<i32>,
    /// Whether it follows the amount before it with no space, as in "1h20m".
    pub is_joined: bool,
    /// Whether the unit is written as one letter.
    pub is_terse: bool,
    pub position: usize,
}

impl Scanner<'_, '_, '_> {
    /// Reads one amount, if one stands here.
    pub(crate) fn amount(&mut self) -> Result<Option<Amount>> {
        let sign = self.sign(0);
        let start = usize::from(sign.is_some());
        let (count, at) = self.count(start);
        let (half, at) = self.and_a_part(at);
        let (count, at) = self.in_quarters(count, at);
        let Some((unit, multiple)) = self.unit(at) else { return Ok(None) };
        // The doubts about short words are English ones.
        let written = if self.is_local() { "unit" } else { self.source(at).trim_end_matches('.') };
        // A letter or two is a unit only after a number, and "quarter past" is a time.
        let is_clock = matches!(self.word(at + 1), Some(Word::Past | Word::To));
        if is_clock || written.len() <= 2 && self.number(start).is_none() {
            return Ok(None);
        }
        if written == "M" && self.has_lowercase {
            return Err(self.expected(MINUTES_OR_MONTHS, at));
        }
        if at == 0 && self.is_stray_unit() {
            return Err(self.expected("a count before the unit", 0));
        }
        if self.number(start).is_some_and(|number| number.digits > 19) {
            return Err(Error::out_of_range().at(self.position(start)));
        }
        let (late_half, end) = match self.word(at + 1) {
            // 1時間半.
            Some(Word::Half) if self.is_local() && self.unit(at + 2).is_none() => {
                (WHOLE / 2, at + 2)
            }
            _ if self.unit(at + 4).is_none() => self.and_a_part(at + 1),
            _ => (0, at + 1),
        };
        if self.number(end).is_some() && self.is_joined(end) && !self.counts_units(end) {
            return Err(self.expected("a unit", end + 1));
        }
        let count = (count + half + late_half) * i128::from(multiple);
        let amount = Amount {
            count,
            unit,
            sign,
            is_joined: self.is_joined(0),
            is_terse: written.len() == 1,
            position: self.position(0),
        };
        self.take(end).map(|_| Some(amount))
    }

    /// The count before a unit, which is one where there is none, and the token after it.
    fn count(&self, mut at: usize) -> (i128, usize) {
        if let Some(mut whole) = self.number(at) {
            while let Some(group) = self.joined_digits(at + 1, b",").filter(|it| {
                self.reads_thousands && !self.is_local() && it.digits == 3 && whole.value > 0
            }) {
                (whole.value, at) =
                    (whole.value.saturating_mul(1000).saturating_add(group.value), at + 2);
            }
            let fraction = self.joined_digits(at + 1, self.decimal_marks());
            return (whole.billionths(fraction), at + if fraction.is_some() { 3 } else { 1 });
        }
        match (self.word(at), self.word(at + 1)) {
            (Some(Word::Article), Some(Word::Couple)) => self.count(at + 1),
            (Some(Word::Couple), next) => (2 * WHOLE, at + 1 + usize::from(next == Some(Word::Of))),
            (Some(Word::Half), Some(Word::Article)) | (Some(Word::Article), Some(Word::Half)) => {
                (WHOLE / 2, at + 2)
            }
            (Some(Word::Half), _) => (WHOLE / 2, at + 1),
            (Some(Word::Article), _) => (WHOLE, at + 1),
            _ => (WHOLE, at),
        }
    }

    /// "and a half" or "and a quarter".
    fn and_a_part(&self, at: usize) -> (i128, usize) {
        match [at, at + 1, at + 2].map(|at| self.word(at)) {
            [Some(Word::And), Some(Word::Article), Some(Word::Half)] => (WHOLE / 2, at + 3),
            [Some(Word::And), Some(Word::Article), Some(Word::Unit(Unit::Quarter, 1))] => {
                (WHOLE / 4, at + 3)
            }
            _ => (0, at),
        }
    }

    /// In "a quarter hour" and "three quarters of an hour", the quarter is part of the count.
    fn in_quarters(&self, count: i128, at: usize) -> (i128, usize) {
        let has_of = self.is(at + 1, Word::Of) && self.is(at + 2, Word::Article);
        let unit_at = at + if has_of { 3 } else { 1 };
        let is_part = self.unit(at) == Some((Unit::Quarter, 1)) && self.unit(unit_at).is_some();
        if is_part { (count / 4, unit_at) } else { (count, at) }
    }

    pub(super) fn is_plural(&self, ahead: usize) -> bool {
        self.source(ahead).trim_end_matches('.').ends_with(['s', 'S'])
    }

    /// Whether a unit without a count belongs to a neighbour, and so does not mean one of itself:
    /// "14:30 hrs", "third quarter", "week 23".
    fn is_stray_unit(&self) -> bool {
        let leads_on =
            matches!(self.word(1), Some(Word::After | Word::Before)) && !self.is_plural(0);
        let follows_number = match self.previous() {
            Kind::End | Kind::Word(Word::In | Word::Back | Word::About) => false,
            _ if self.is_local() => true,
            Kind::Word(Word::Ordinal(_) | Word::Suffix | Word::Second) => true,
            Kind::Number(_) => !leads_on,
            _ => false,
        };
        let opens_chain = self.counts_units(1) && !self.is_local();
        follows_number
            || self.number(1).is_some()
                && !opens_chain
                && (self.counts_units(1) || !self.opens_clock(1))
    }

    /// Reads amounts that belong together, as in "2 days, 1 hour and 5 minutes", and gives the
    /// position of the first. A later amount with a sign of its own starts another chain.
    pub(crate) fn chain(
        &mut self,
        mut add: impl FnMut(Amount) -> Result<()>,
    ) -> Result<Option<usize>> {
        let Some(mut amount) = self.amount()? else { return Ok(None) };
        let first = amount.position;
        loop {
            add(amount).map_err(|error| error.at(amount.position))?;
            let comma = usize::from(self.mark(0) == b',');
            let link = comma + usize::from(self.is(comma, Word::And));
            if self.sign(link).is_some() || self.is_end(link) {
                return Ok(Some(first));
            }
            self.take(link)?;
            let Some(next) = self.amount()? else { return Ok(Some(first)) };
            match (amount.unit, next.unit) {
                // "1y 2m 3d".
                (Unit::Year, Unit::Minute) if next.is_terse => {
                    return Err(Error::expected(MINUTES_OR_MONTHS, self.text, next.position));
                }
                (Unit::Minute, Unit::Day | Unit::Week) if amount.is_terse => {
                    return Err(Error::expected(MINUTES_OR_MONTHS, self.text, amount.position));
                }
                // "an hour and three quarters".
                (unit, Unit::Quarter) if unit < Unit::Month => {
                    return Err(Error::expected("a smaller unit", self.text, next.position));
                }
                _ => {}
            }
            // The sign of "-1h20m" covers all of it.
            amount = Amount { sign: amount.sign.filter(|_| next.is_joined && link == 0), ..next };
        }
    }
}
