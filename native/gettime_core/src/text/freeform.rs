//! The grammar of absolute dates: items in any order, with a few small words between them.

use super::found::Found;
use super::lexer::Kind;
use super::scanner::Scanner;
use super::{Language, clock, digits};
use crate::error::{Error, Result};
use crate::locale::{Daypart, Word};

use super::Rules;
use crate::civil::Unit;

pub(super) fn scan<'t, 'z>(
    text: &'t str,
    start: usize,
    language: Language<'_, 'z>,
    rules: &Rules<'z>,
) -> Result<Found<'t, 'z>> {
    let mut scanner = Scanner::new((text, start), language, false, rules)?;
    if let Some(parsed) = digits::read(&scanner).map_err(|error| error.at(start))? {
        return Ok(Found::from_parsed(parsed));
    }
    while !scanner.is_end(0) {
        if !(scanner.separator()? || scanner.shared_item()? || scanner.absolute_item()?) {
            return Err(scanner.unexpected());
        }
    }
    if let Some((part, position)) = scanner.found.daypart {
        scanner.check_twelve()?;
        // A date's "at night" is that date's, so it must not be in doubt which side of midnight.
        let is_sure = |it: &(_, bool)| !it.1;
        let time = scanner.found.time.and(clock::in_daypart(&scanner.found, part)).filter(is_sure);
        let time =
            time.ok_or_else(|| Error::expected("a time in that part of the day", text, position))?;
        scanner.found.time = Some(time.0);
    }
    if !scanner.found.has_date() && scanner.found.time.is_none() {
        return Err(scanner.expected("a date or a time", 0));
    }
    scanner.settle_calendar()?;
    Ok(scanner.found)
}

impl Scanner<'_, '_, '_> {
    fn separator(&mut self) -> Result<bool> {
        let awaits_clock = self.found.has_date() && self.found.time.is_none();
        let is_separator = match self.kind(0) {
            Kind::Mark(b',') => !self.is_first() && self.mark(1) != b',',
            // After a time, a closing dot is a fraction cut short.
            Kind::Mark(b'.') => {
                self.is_end(1)
                    && (self.found.time.is_none()
                        || matches!(self.previous(), Kind::Word(_) | Kind::Named(_)))
            }
            Kind::Mark(b'@' | b'|') => awaits_clock && !self.is_end(1),
            Kind::Mark(b'/') => self.is_local() && awaits_clock && self.mark(2) == b':',
            Kind::Mark(b':') => awaits_clock && self.small(1).is_some() && self.mark(2) == b':',
            // Joined to `hh:mm` alone, a dash is the sign of an offset.
            Kind::Mark(b'-') if self.number(1).is_some() => {
                let has_seconds = matches!(self.mark(4), b':' | b'.' | b'-')
                    || self.found.is_compact && self.number(1).is_some_and(|it| it.digits == 6);
                let has_meridiem = matches!(self.word(4), Some(Word::Meridiem(_)));
                // Only an ISO date takes an offset without a time.
                let is_time = awaits_clock && !self.found.is_iso && self.is_joined(0);
                self.found.time.is_none()
                    && !self.is_first()
                    && (!self.is_joined(1) || has_seconds || has_meridiem || is_time)
            }
            Kind::Mark(b'-') => !self.is_first() && self.word(1).is_some(),
            Kind::Word(Word::At | Word::On | Word::The) => !self.is_end(1),
            _ => false,
        };
        if is_separator { self.take(1) } else { Ok(false) }
    }

    fn absolute_item(&mut self) -> Result<bool> {
        match self.kind(0) {
            Kind::Word(Word::Weekday(weekday)) => self.weekday(weekday),
            Kind::Word(Word::Daypart(part @ (Daypart::Noon | Daypart::Midnight))) => {
                let time =
                    clock::in_daypart(&self.found, part).ok_or_else(|| self.second("time"))?;
                self.found.time = Some(time.0);
                self.take(1)
            }
            Kind::Word(Word::Daypart(part)) if self.is_local() && self.found.daypart.is_none() => {
                self.found.daypart = Some((part, self.position(0)));
                self.take(1)
            }
            Kind::Number(number) if number.digits == 4 => self.late_year(),
            // Some exports leave an empty clock, ":: AM", where there is no time.
            Kind::Mark(b':') if self.mark(1) == b':' && self.found.time.is_none() => {
                let length = 2 + usize::from(matches!(self.word(2), Some(Word::Meridiem(_))));
                if self.is_end(length) { self.take(length) } else { Ok(false) }
            }
            // Go appends its monotonic clock, "m=+0.001".
            Kind::Word(Word::Unit(Unit::Minute, _))
                if self.mark(1) == b'=' && self.found.has_zone() =>
            {
                let is_reading = self.sign(2).is_some()
                    && self.number(3).is_some()
                    && self.joined_digits(4, b".").is_some();
                if is_reading && self.is_end(6) { self.take(6) } else { Ok(false) }
            }
            _ => Ok(false),
        }
    }

    fn unexpected(&self) -> Error {
        let found = &self.found;
        let what = match (found.has_date(), found.time.is_some(), found.has_zone()) {
            (false, false, _) => "a date or a time",
            (false, true, false) => "a date or a time zone",
            (false, true, true) => "a date",
            (true, false, _) => "a time, a time zone or the end of the text",
            (true, true, false) => "a known time zone or the end of the text",
            (true, true, true) => "the end of the text",
        };
        self.expected(what, 0)
    }
}
