//! Chooses among the senses of a locale's word, by what stands around it.

use super::lexer::{Kind, Number, Token};
use super::local::{Attempt, is_number, word_of};
use crate::civil::Unit;
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::locale::{Match, Sense, Usage, Word};

/// A word in its text.
pub(super) struct Place<'a, 'l, 'z> {
    pub found: &'a Match<'l>,
    /// Those before it.
    pub tokens: &'a [Token<'z>],
    /// The text from the word on.
    pub rest: &'a str,
    pub is_spaced: bool,
    pub usage: Usage,
}

impl<'l, 'z> Place<'_, 'l, 'z> {
    /// The words of the sense that this attempt gives it.
    #[inline]
    pub(super) fn choose(&self, attempt: &Attempt) -> Result<&'l [Word]> {
        let mut senses = self.found.senses();
        let (first, is_alone) = (senses.next(), senses.next().is_none());
        let sense = if is_alone { first } else { self.choose_among(attempt) };
        let written = &self.rest[..self.found.length];
        // CLDR's "5m" can be months, but people's is minutes.
        let is_bare_m = |sense: &Sense| {
            matches!(sense.words(), [Word::Unit(Unit::Month, _), ..])
                && matches!(written, "m" | "м")
                && !self.is_spaced
                && self.usage == Usage::Phrase
        };
        let is_clear = |it: &&Sense| is_alone || !self.found.senses().any(|other| it.rivals(other));
        let Some(sense) = sense.filter(is_clear).filter(|it| !is_bare_m(it)) else {
            let message = format!("{written:?} has two meanings in the locale");
            return Err(Error::new(ErrorKind::AmbiguousDate, message));
        };
        // The Vietnamese "ngày" opens a date, which no amount may then follow.
        let names_day =
            || self.usage == Usage::Phrase && self.has(|it| it == Word::Unit(Unit::Day, 1));
        Ok(if sense.words().is_empty() && names_day() { &[Word::On] } else { sense.words() })
    }

    fn choose_among(&self, attempt: &Attempt) -> Option<&'l Sense> {
        let senses = self.found.senses().filter(|it| self.allows(it));
        let (count, choices) = (senses.clone().count() as u32, attempt.choices.get());
        let first = senses.clone().position(|it| self.suits(it)).unwrap_or(0) as u32;
        attempt.choices.set(choices.saturating_mul(count.max(1)));
        senses.clone().nth((first + attempt.choice / choices).checked_rem(count)? as usize)
    }

    fn before(&self, count: usize) -> Option<&Token<'z>> {
        self.tokens.get(self.tokens.len().checked_sub(count)?)
    }

    /// Whether any of its senses opens with such a word.
    fn has(&self, is_such: impl Fn(Word) -> bool) -> bool {
        self.found.senses().any(|it| it.words().first().is_some_and(|&word| is_such(word)))
    }

    fn precedes_year(&self) -> bool {
        let after = self.rest[self.found.length..].trim_start();
        after.bytes().take_while(u8::is_ascii_digit).count() == 4
    }

    /// False where another sense is the only natural one, even if the grammar would take this.
    fn allows(&self, sense: &Sense) -> bool {
        use Word::*;
        let previous = word_of(self.before(1));
        let follows_hour = is_number(self.before(1)) || matches!(previous, Some(Marker(_)));
        match sense.words() {
            // The Russian "дня" is both "days" and "pm".
            [Daypart(_)] if self.has(|it| matches!(it, Unit(..))) => {
                let is_timed = |it: &Token| matches!(it.kind, Kind::Word(At) | Kind::Mark(b':'));
                follows_hour && (self.tokens.iter().any(is_timed) || previous.is_some())
            }
            // The German "am" is "on", and the Welsh one "at".
            [Meridiem(_)] if self.has(|it| matches!(it, On | At)) => {
                let is_year = matches!(
                    self.before(1).map(|it| it.kind),
                    Some(Kind::Number(Number { digits: 4, .. }))
                );
                follows_hour && !is_year
            }
            // The Spanish "mar" is Tuesday unless a day or a year makes it March.
            [Month(_)] if self.has(|it| matches!(it, Weekday(_))) => {
                self.tokens.iter().any(|it| is_number(Some(it))) || self.precedes_year()
            }
            // The Portuguese "dez" and the Danish "ti" are ten.
            [Month(_) | Weekday(_)] if self.has(|it| matches!(it, Cardinal(_))) => {
                !matches!(previous, Some(At | And | On))
            }
            [Cardinal(_)] => !self.precedes_year(),
            [] if self.usage == Usage::Phrase && self.has(|it| it == Marker(self::Unit::Hour)) => {
                !is_number(self.before(1))
            }
            _ => true,
        }
    }

    /// Whether it is tried first.
    fn suits(&self, sense: &Sense) -> bool {
        use Word::*;
        let follows_number = is_number(self.before(1));
        let is_amount = || self.tokens.iter().any(|it| matches!(it.kind, Kind::Word(In | Back)));
        match sense.words().first() {
            Some(Marker(_)) => follows_number && !is_amount(),
            Some(Unit(..)) => follows_number && word_of(self.before(2)) != Some(At),
            Some(Weekday(_)) => !follows_number,
            Some(Suffix) => follows_number,
            None => {
                self.usage == Usage::Date || !self.has(|it| matches!(it, Unit(..) | Cardinal(_)))
            }
            _ => true,
        }
    }
}
