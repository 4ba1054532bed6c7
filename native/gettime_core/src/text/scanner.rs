//! A cursor over tokens, with what has been found so far. The grammar's rules are its methods.

use super::found::Found;
use super::lexer::{Kind, Lexer, Number, Token};
use super::{Language, Rules};
use crate::civil::Date;
use crate::civil::Unit;
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::locale::Word;
use std::ops::Range;

pub(crate) struct Scanner<'t, 's, 'z> {
    pub text: &'t str,
    pub rules: &'s Rules<'z>,
    pub language: Language<'s, 'z>,
    pub is_phrase: bool,
    /// Whether the month's name is one of the locale's own calendar.
    pub has_own_month: bool,
    /// A day in the era of that calendar which the text names.
    pub own_era: Option<Date>,
    /// Whether "1,000" is one number. Where there can be dates, it could be two.
    pub reads_thousands: bool,
    /// Whether a phrase has any small letter, so that a capital one may be meant.
    pub has_lowercase: bool,
    pub found: Found<'t, 'z>,
    tokens: Vec<Token<'z>>,
    index: usize,
}

/// Every `ahead` counts tokens from the cursor.
impl<'t, 's, 'z> Scanner<'t, 's, 'z> {
    #[inline(always)]
    pub(crate) fn new(
        (text, start): (&'t str, usize),
        language: Language<'s, 'z>,
        is_phrase: bool,
        rules: &'s Rules<'z>,
    ) -> Result<Self> {
        let mut tokens = Lexer { text, rules, language, is_phrase }.tokens(start)?;
        let (mut has_own_month, mut own_era) = (false, None);
        if language.attempt.is_some() {
            tokens.retain_mut(|token| {
                match token.kind {
                    Kind::Word(Word::OwnMonth(month)) => {
                        (token.kind, has_own_month) = (Kind::Word(Word::Month(month)), true);
                    }
                    Kind::Word(Word::OwnEra(days)) => {
                        own_era = Date::from_days(days.into()).ok();
                        return false;
                    }
                    _ => {}
                }
                true
            });
        }
        Ok(Scanner {
            text,
            language,
            has_own_month,
            own_era,
            rules,
            is_phrase,
            reads_thousands: false,
            has_lowercase: is_phrase && text.bytes().any(|byte| byte.is_ascii_lowercase()),
            found: Found::default(),
            tokens,
            index: 0,
        })
    }

    /// A fresh scanner over some of the tokens ahead.
    pub(crate) fn part(&self, range: Range<usize>) -> Self {
        let tokens = self.tokens[self.index..].get(range.clone()).unwrap_or_default().to_vec();
        let text = &self.text[..self.position(range.end)];
        let is_whole = tokens.iter().all(|it| usize::from(it.end) <= text.len());
        let text = if is_whole { text } else { self.text };
        Scanner { text, tokens, found: Found::default(), index: 0, ..*self }
    }

    /// Gives the token there another meaning.
    pub(crate) fn rename(&mut self, ahead: usize, word: Word) {
        if let Some(token) = self.tokens.get_mut(self.index + ahead) {
            token.kind = Kind::Word(word);
        }
    }

    /// How many tokens are left.
    pub(crate) fn left(&self) -> usize {
        self.tokens.len().saturating_sub(self.index)
    }

    /// Whether the words are a locale's. English then lends none of its looser forms.
    #[inline]
    pub(crate) fn is_local(&self) -> bool {
        self.language.attempt.is_some()
    }

    #[inline]
    pub(crate) fn kind(&self, ahead: usize) -> Kind<'z> {
        self.tokens.get(self.index + ahead).map_or(Kind::End, |token| token.kind)
    }

    pub(crate) fn previous(&self) -> Kind<'z> {
        self.index
            .checked_sub(1)
            .and_then(|index| self.tokens.get(index))
            .map_or(Kind::End, |it| it.kind)
    }

    #[inline]
    pub(crate) fn number(&self, ahead: usize) -> Option<Number> {
        match self.kind(ahead) {
            Kind::Number(number) => Some(number),
            _ => None,
        }
    }

    /// A number of one or two digits.
    #[inline]
    pub(crate) fn small(&self, ahead: usize) -> Option<i32> {
        self.number(ahead).filter(|number| number.digits <= 2).map(Number::int)
    }

    #[inline]
    pub(crate) fn word(&self, ahead: usize) -> Option<Word> {
        match self.kind(ahead) {
            Kind::Word(word) => Some(word),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn is(&self, ahead: usize, word: Word) -> bool {
        self.word(ahead) == Some(word)
    }

    /// The punctuation there, or 0.
    #[inline]
    pub(crate) fn mark(&self, ahead: usize) -> u8 {
        match self.kind(ahead) {
            Kind::Mark(mark) => mark,
            _ => 0,
        }
    }

    /// A unit, and how many of it the word stands for.
    pub(crate) fn unit(&self, ahead: usize) -> Option<(Unit, i32)> {
        match self.word(ahead)? {
            Word::Unit(unit, count) => Some((unit, count)),
            Word::Second => Some((Unit::Second, 1)),
            _ => None,
        }
    }

    /// Whether the token follows the one before it with no space.
    #[inline]
    pub(crate) fn is_joined(&self, ahead: usize) -> bool {
        self.tokens.get(self.index + ahead).is_some_and(|token| !token.is_spaced)
    }

    /// The digits after one of `marks`, with no space on either side of it.
    #[inline]
    pub(crate) fn joined_digits(&self, ahead: usize, marks: &[u8]) -> Option<Number> {
        let is_joined =
            marks.contains(&self.mark(ahead)) && self.is_joined(ahead) && self.is_joined(ahead + 1);
        self.number(ahead + 1).filter(|_| is_joined)
    }

    /// The token as written.
    pub(crate) fn source(&self, ahead: usize) -> &'t str {
        let token = self.tokens.get(self.index + ahead);
        token.map_or("", |token| &self.text[token.start.into()..token.end.into()])
    }

    #[inline]
    pub(crate) fn position(&self, ahead: usize) -> usize {
        self.tokens.get(self.index + ahead).map_or(self.text.len(), |token| token.start.into())
    }

    pub(crate) fn follows_at(&self) -> bool {
        matches!(self.previous(), Kind::Word(Word::At) | Kind::Mark(b'@'))
    }

    pub(crate) fn is_first(&self) -> bool {
        self.index == 0
    }

    pub(crate) fn is_end(&self, ahead: usize) -> bool {
        self.index + ahead >= self.tokens.len()
    }

    /// Moves on, and says that a rule matched.
    #[inline]
    pub(crate) fn take(&mut self, count: usize) -> Result<bool> {
        self.index += count;
        Ok(true)
    }

    pub(crate) fn expected(&self, what: &str, ahead: usize) -> Error {
        Error::expected(what, self.text, self.position(ahead))
    }

    /// The error for a part that was given before.
    pub(crate) fn second(&self, what: &str) -> Error {
        Error::new(ErrorKind::Conflict, format!("a second {what} is given")).at(self.position(0))
    }

    /// The sign there, as 1 or -1.
    pub(crate) fn sign(&self, ahead: usize) -> Option<i32> {
        match self.mark(ahead) {
            b'+' => Some(1),
            b'-' => Some(-1),
            _ => None,
        }
    }

    /// One item that dates and phrases share: a time, a date or a zone.
    pub(crate) fn shared_item(&mut self) -> Result<bool> {
        match self.kind(0) {
            Kind::Number(_) => Ok(self.clock()? || self.date()?),
            Kind::Word(Word::Meridiem(_) | Word::T) | Kind::Mark(b'_') => self.clock_with_prefix(),
            Kind::Word(Word::Era(is_before)) => self.era(is_before),
            Kind::Word(Word::Marker(unit)) => self.closing_marker(unit),
            Kind::Word(Word::Utc) => self.zone(),
            Kind::Word(_) => self.date(),
            Kind::Mark(b'+' | b'-') => Ok(self.date()? || self.offset()?),
            _ => self.zone(),
        }
    }
}
