//! Chooses among the senses of a locale's word, by what stands around it.

use super::lexer::{Kind, Number, Token};
use super::local::{Attempt, is_name, is_number, word_of};
use crate::civil::Unit;
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::locale::{Match, Sense, Usage, Word, is_letter};
use crate::zone::abbreviation::{generic_zone, offset};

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

fn opens_with_year(text: &str) -> bool {
    text.bytes().take_while(u8::is_ascii_digit).count() == 4
}

impl<'l, 'z> Place<'_, 'l, 'z> {
    /// The words of the sense that this attempt gives it.
    #[inline]
    pub(super) fn choose(&self, attempt: &Attempt) -> Result<&'l [Word]> {
        let mut senses = self.found.senses();
        let (first, is_alone) = (senses.next(), senses.next().is_none());
        let sense = if is_alone { first } else { self.choose_among(attempt) };
        let written = &self.rest[..self.found.length];
        // The Danish "on" is Wednesday, but a whole date says that itself.
        if self.usage == Usage::Date
            && written.eq_ignore_ascii_case("on")
            && self.has(|it| matches!(it, Word::Weekday(_)))
        {
            return Ok(&[Word::On]);
        }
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

    /// Whether it is the zone or the "pm" of a time before it, and not the locale's word.
    #[inline]
    pub(super) fn ends_clock(&self) -> bool {
        let length = self.rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let (word, after) = self.rest.split_at(length);
        if !(2..=5).contains(&length) || after.starts_with(|it| is_letter(it) || "+-".contains(it))
        {
            return false;
        }
        // The Kurdish "PM" is an era.
        if word.eq_ignore_ascii_case("am") || word.eq_ignore_ascii_case("pm") {
            let last = self.before(1).map(|it| it.kind);
            return matches!(last, Some(Kind::Number(Number { digits: ..=2, .. })))
                && (self.usage == Usage::Date || self.has(|it| matches!(it, Word::Era(_))))
                && !self.has(|it| matches!(it, Word::Meridiem(_) | Word::On | Word::At));
        }
        if !self.tokens.iter().any(|it| matches!(it.kind, Kind::Mark(b':'))) {
            return false;
        }
        // CET is a zone even where Thursday is "čet", and so is a date's last word "cet" or "PT".
        let is_upper = word.bytes().all(|it| it.is_ascii_uppercase());
        let closes_date = self.usage == Usage::Date
            && after.trim_start().is_empty()
            && (is_upper || !self.found.is_exact())
            && !self.has(|it| matches!(it, Word::Meridiem(_) | Word::Month(_) | Word::Utc));
        let lower = || word.to_ascii_lowercase().into_bytes();
        if closes_date {
            return offset(&lower()).is_some() || generic_zone(&lower()).is_some();
        }
        is_upper && offset(&lower()).is_some_and(|offset| offset != 0)
    }

    fn choose_among(&self, attempt: &Attempt) -> Option<&'l Sense> {
        let counts = |it: &&Sense| self.allows(it) && (!attempt.takes_only_names || is_name(it));
        let senses = self.found.senses().filter(counts);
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

    /// The text from the next word on.
    fn after(&self) -> &str {
        self.rest[self.found.length..].trim_start()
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
                let after_day = self.after().trim_start_matches(|it: char| it.is_ascii_digit());
                let is_dated = matches!(previous, Some(Weekday(_)))
                    || opens_with_year(after_day.trim_start_matches([',', ' ']));
                self.tokens.iter().any(|it| is_number(Some(it)))
                    || opens_with_year(self.after())
                    || self.usage == Usage::Date && is_dated
            }
            // The Portuguese "dez" and the Danish "ti" are ten.
            [Month(_) | Weekday(_)] if self.has(|it| matches!(it, Cardinal(_))) => {
                !matches!(previous, Some(At | And | On))
            }
            [Cardinal(_)] => !opens_with_year(self.after()),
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
