//! The times of day that only English phrases have.

use super::grammar::Grammar;
use crate::civil::Unit;
use crate::error::Result;
use crate::locale::{Daypart, Word};
use crate::text::clock::Reading;
use crate::text::lexer::Number;

impl Grammar<'_, '_, '_, '_> {
    /// "half past 5", "quarter to 6pm", "ten past 4", "20 minutes to 3".
    pub(super) fn clock_fraction(&mut self) -> Result<bool> {
        let scanner = &mut *self.scanner;
        let at = usize::from(scanner.is(0, Word::Article));
        let has_unit = scanner.unit(at + 1) == Some((Unit::Minute, 1));
        let link = at + 1 + usize::from(has_unit);
        let sign = match scanner.word(link) {
            Some(Word::Past) => 1,
            // "9 to 5" is a range.
            Some(Word::To) if has_unit || scanner.number(at).is_none() => -1,
            _ => return Ok(false),
        };
        let minutes = match scanner.word(at) {
            Some(Word::Half) if sign > 0 && !has_unit => 30,
            Some(Word::Unit(Unit::Quarter, 1)) if !has_unit => 15,
            _ => scanner
                .small(at)
                .filter(|&it| it < 60)
                .ok_or_else(|| scanner.expected("minutes", at))?,
        };
        scanner.take(link + 1)?;
        let is_named =
            matches!(scanner.word(0), Some(Word::Daypart(Daypart::Noon | Daypart::Midnight)));
        self.relative.minutes_past = sign * minutes;
        if is_named {
            return self.word_item();
        }
        if scanner.small(0).is_none()
            || matches!(scanner.mark(1), b':' | b'/' | b'-' | b'.') && scanner.number(2).is_some()
        {
            return Err(scanner.expected("an hour", 0));
        }
        Ok(scanner.clock()? || self.bare_number()?)
    }

    /// A time that looks like an amount: "at 14h30", "0900 hrs", "at 5 day after tomorrow".
    pub(super) fn clock_with_unit(&mut self) -> Result<bool> {
        let scanner = &mut *self.scanner;
        let is_military = |it: &Number| it.digits == 4 && it.value < 1000;
        let number = scanner
            .number(0)
            .filter(|it| it.digits <= 4 && scanner.follows_at() || is_military(it));
        let Some(mut number) = number else { return Ok(false) };
        let minutes = scanner
            .small(2)
            .filter(|_| number.digits <= 2 && scanner.is_joined(2) && scanner.unit(3).is_none());
        let length = 2 + usize::from(minutes.is_some());
        let has_direction = matches!(
            scanner.word(length),
            Some(Word::After | Word::Before | Word::Ago | Word::Later)
        );
        let rest = match scanner.unit(1) {
            Some((Unit::Hour, _)) if !has_direction => length - 1,
            Some((Unit::Day, _)) if has_direction && number.value != 1 && !scanner.is_plural(1) => {
                0
            }
            _ => return Ok(false),
        };
        if let Some(minutes) = minutes {
            number = Number { value: number.value * 100 + minutes as u64, digits: 4 };
        }
        let Some(reading) = Reading::compact(number) else { return Ok(false) };
        scanner.set_time(reading, None).and_then(|_| scanner.take(rest))
    }
}
