//! A place among a reading's tokens, and what a rule that starts there returns.

use crate::civil::Unit;
use crate::error::{Error, Result};
use crate::lex::{Kind, Number, Reading, Span, Token};
use crate::locale::{Class, Switch, Word};

/// Every `ahead` counts tokens from the cursor.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a, 'z> {
    pub reading: &'a Reading<'a, 'z>,
    /// The tokens that the grammar may see.
    tokens: &'a [Token<'z>],
    index: usize,
    /// The byte at which they end.
    end: usize,
    pub(super) role: Role,
}

/// What a point is parsed as.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Moment,
    /// A period by itself, which may say how long it lasts.
    Period,
    /// One end of a range.
    End,
}

/// A tree, and where the grammar stopped.
pub(crate) struct Parse<T> {
    pub tree: T,
    /// How many tokens the tree takes.
    pub length: usize,
    /// Why it could take no more, unless it took them all.
    pub obstacle: Option<Error>,
}

impl<T> Parse<T> {
    /// The tree, if it takes all the tokens.
    #[inline(always)]
    pub(crate) fn whole(self) -> Result<T> {
        self.obstacle.map_or(Ok(self.tree), Err)
    }

    pub(super) fn map<U>(self, wrap: impl FnOnce(T) -> U) -> Parse<U> {
        Parse { tree: wrap(self.tree), length: self.length, obstacle: self.obstacle }
    }

    /// The same, with so many tokens before it.
    pub(super) fn after(self, count: usize) -> Self {
        Parse { length: count + self.length, ..self }
    }
}

/// The parse that takes more tokens, or else the first. The second is tried only if it could win.
pub(super) fn longer<T>(
    first: Option<Parse<T>>,
    second: impl FnOnce() -> Result<Parse<T>>,
) -> Result<Parse<T>> {
    match first {
        None => second(),
        Some(first) if first.obstacle.is_none() => Ok(first),
        Some(first) => Ok(match second() {
            Ok(second) if second.length >= first.length => second,
            Ok(Parse { obstacle, .. }) => Parse { obstacle: obstacle.or(first.obstacle), ..first },
            Err(error) => Parse { obstacle: Some(error), ..first },
        }),
    }
}

impl<'a, 'z> Cursor<'a, 'z> {
    pub(crate) fn new(reading: &'a Reading<'a, 'z>) -> Self {
        Cursor {
            reading,
            tokens: reading.tokens,
            index: 0,
            end: reading.text.len(),
            role: Role::Moment,
        }
    }

    /// The cursor so many tokens on.
    pub(super) fn skip(&self, count: usize) -> Self {
        Cursor { index: self.index + count, ..*self }
    }

    pub(super) fn with_role(&self, role: Role) -> Self {
        Cursor { role, ..*self }
    }

    /// A cursor for which the text starts so many tokens on.
    pub(crate) fn starting_at(&self, ahead: usize) -> Self {
        let tokens = self.tokens.get(self.index + ahead..).unwrap_or_default();
        Cursor { tokens, index: 0, ..*self }
    }

    /// A cursor for which the text ends so many tokens on.
    pub(super) fn ending_at(&self, ahead: usize) -> Self {
        let tokens = &self.tokens[..self.tokens.len().min(self.index + ahead)];
        Cursor { tokens, end: self.position(ahead), ..*self }
    }

    /// A tree that takes so many tokens, where nothing more could follow it.
    pub(super) fn parsed<T>(&self, tree: T, length: usize) -> Parse<T> {
        let obstacle = (!self.is_end(length)).then(|| self.expected("the end of the text", length));
        Parse { tree, length, obstacle }
    }

    pub(super) fn allows(&self, switch: Switch) -> bool {
        self.reading.switches.has(switch)
    }

    #[inline(always)]
    fn token(&self, ahead: usize) -> Option<&'a Token<'z>> {
        self.tokens.get(self.index + ahead)
    }

    #[inline(always)]
    pub(super) fn kind(&self, ahead: usize) -> Kind<'z> {
        self.token(ahead).map_or(Kind::End, |token| token.kind)
    }

    /// The punctuation before the token there, or 0.
    pub(super) fn previous_mark(&self, ahead: usize) -> u8 {
        if let Kind::Mark(mark) = self.skip(ahead).previous() { mark } else { 0 }
    }

    pub(super) fn previous(&self) -> Kind<'z> {
        self.tokens.get(self.index.wrapping_sub(1)).map_or(Kind::End, |it| it.kind)
    }

    #[inline(always)]
    pub(super) fn number(&self, ahead: usize) -> Option<Number> {
        self.kind(ahead).number()
    }

    /// A number of one or two digits.
    #[inline(always)]
    pub(super) fn small(&self, ahead: usize) -> Option<i32> {
        self.number(ahead).filter(|number| number.digits <= 2).map(Number::int)
    }

    /// A number of exactly so many digits.
    #[inline(always)]
    pub(super) fn digits(&self, ahead: usize, count: u32) -> Option<i32> {
        self.number(ahead).filter(|number| number.digits == count).map(Number::int)
    }

    #[inline(always)]
    pub(super) fn word(&self, ahead: usize) -> Option<Word> {
        self.kind(ahead).word()
    }

    #[inline(always)]
    pub(super) fn is(&self, ahead: usize, word: Word) -> bool {
        self.word(ahead) == Some(word)
    }

    /// The punctuation there, or 0.
    #[inline(always)]
    pub(super) fn mark(&self, ahead: usize) -> u8 {
        match self.kind(ahead) {
            Kind::Mark(mark) => mark,
            _ => 0,
        }
    }

    /// The place after the word, if it stands there.
    #[inline(always)]
    pub(super) fn past(&self, ahead: usize, word: Word) -> usize {
        ahead + usize::from(self.is(ahead, word))
    }

    /// The place after one of the marks, if one stands there.
    #[inline(always)]
    pub(super) fn past_mark(&self, ahead: usize, marks: &[u8]) -> usize {
        ahead + usize::from(marks.contains(&self.mark(ahead)))
    }

    /// The sign there, as 1 or -1.
    pub(super) fn sign(&self, ahead: usize) -> Option<i32> {
        match self.mark(ahead) {
            b'+' => Some(1),
            b'-' => Some(-1),
            _ => None,
        }
    }

    /// A unit, and how many of it the word stands for.
    #[inline(always)]
    pub(super) fn unit(&self, ahead: usize) -> Option<(Unit, i32)> {
        match self.word(ahead)? {
            Word::Unit(unit, count) => Some((unit, count)),
            Word::Second => Some((Unit::Second, 1)),
            _ => None,
        }
    }

    /// Whether the unit is written as one ASCII letter, as in "15h30".
    pub(super) fn is_symbol(&self, ahead: usize, unit: Unit) -> bool {
        self.is(ahead, Word::Unit(unit, 1)) && self.source(ahead).len() == 1
    }

    /// The value of a number in words.
    pub(super) fn spelled(&self, ahead: usize) -> Option<i32> {
        self.token(ahead)?.spelled(self.reading.text)
    }

    /// The word that gives the direction of the amount before it.
    #[inline(always)]
    pub(super) fn direction(&self, ahead: usize) -> Option<Word> {
        match self.word(ahead)? {
            Word::FromOrAfter => Some(Word::After),
            word @ (Word::After | Word::Before | Word::Ago | Word::Later) => Some(word),
            _ => None,
        }
    }

    /// Whether the token follows the one before it with no space.
    pub(super) fn is_joined(&self, ahead: usize) -> bool {
        self.token(ahead).is_some_and(|token| !token.is_spaced)
    }

    /// The digits after one of `marks`, with no space on either side of it.
    #[inline(always)]
    pub(super) fn joined_digits(&self, ahead: usize, marks: &[u8]) -> Option<Number> {
        let is_joined =
            marks.contains(&self.mark(ahead)) && self.is_joined(ahead) && self.is_joined(ahead + 1);
        if is_joined { self.number(ahead + 1) } else { None }
    }

    /// The token as written.
    pub(super) fn source(&self, ahead: usize) -> &'a str {
        self.token(ahead).map_or("", |token| token.span.of(self.reading.text))
    }

    pub(super) fn is_in(&self, ahead: usize, class: Class) -> bool {
        self.token(ahead).is_some_and(|token| token.is(class))
    }

    /// The byte at which the token starts, or the text ends.
    pub(crate) fn position(&self, ahead: usize) -> usize {
        self.token(ahead).map_or(self.end, |token| token.span.start())
    }

    /// The bytes of the next so many tokens, which a locale may have had in another order.
    #[inline(always)]
    pub(super) fn span(&self, length: usize) -> Span {
        let ends = [self.token(0), self.token(length.saturating_sub(1))];
        let [first, last] = ends.map(|it| it.map_or(Span::new(self.end, self.end), |it| it.span));
        Span::new(first.start().min(last.start()), first.end().max(last.end()))
    }

    /// Whether nothing stands before a span.
    pub(super) fn opens_with(&self, span: Span) -> bool {
        self.tokens.first().is_some_and(|it| it.span.start() == span.start())
    }

    pub(super) fn follows_at(&self) -> bool {
        matches!(self.previous(), Kind::Word(Word::At) | Kind::Mark(b'@'))
    }

    pub(super) fn is_first(&self) -> bool {
        self.index == 0
    }

    pub(super) fn is_end(&self, ahead: usize) -> bool {
        ahead >= self.left()
    }

    /// The tokens that are left.
    pub(super) fn rest(&self) -> &'a [Token<'z>] {
        self.tokens.get(self.index..).unwrap_or_default()
    }

    /// How many tokens are left.
    pub(super) fn left(&self) -> usize {
        self.tokens.len().saturating_sub(self.index)
    }

    pub(super) fn expected(&self, what: &'static str, ahead: usize) -> Error {
        let position = self.position(ahead);
        Error::expected(what, &self.reading.text[..self.end.max(position)], position)
    }

    /// "3rd" or "third", and how many tokens it takes.
    pub(super) fn ordinal(&self, ahead: usize) -> Option<(i32, usize)> {
        match self.kind(ahead) {
            Kind::Word(Word::Ordinal(number)) => Some((number, 1)),
            Kind::Word(Word::Second) => Some((2, 1)),
            Kind::Number(number) if self.is(ahead + 1, Word::Suffix) => Some((number.int(), 2)),
            Kind::Number(number @ Number { digits: ..=2, .. })
                if self.allows(Switch::OrdinalDot)
                    && self.mark(ahead + 1) == b'.'
                    && self.joined_digits(ahead + 1, b".").is_none()
                    && !self.follows_at() =>
            {
                Some((number.int(), 2))
            }
            // The lexer cannot tell that "twenty-second" is no amount.
            Kind::Number(Number { value: tens @ (20 | 30), .. })
                if self.spelled(ahead).is_some() =>
            {
                let at = self.past_mark(ahead + 1, b"-");
                self.is(at, Word::Second).then_some((tens as i32 + 2, at + 1 - ahead))
            }
            _ => None,
        }
    }

    /// Whether the number there opens an amount, such as "2 days".
    #[inline(always)]
    pub(super) fn counts_units(&self, ahead: usize) -> bool {
        let has_fraction = || self.joined_digits(ahead + 1, self.reading.decimal_marks).is_some();
        self.allows(Switch::Amounts)
            && (self.unit(ahead + if has_fraction() { 3 } else { 1 }).is_some()
                || self.is(ahead + 1, Word::Workday))
    }

    /// Whether the small number there is plainly an hour.
    pub(super) fn opens_clock(&self, ahead: usize) -> bool {
        match self.kind(ahead + 1) {
            Kind::Mark(b':')
                if self.allows(Switch::ColonBeforeTime) && self.mark(ahead + 3) == b':' =>
            {
                self.is_joined(ahead + 2)
            }
            Kind::Mark(b':') => self.small(ahead + 2).is_some(),
            Kind::Mark(b'.') => {
                self.joined_digits(ahead + 1, b".").is_some_and(|it| it.digits == 2)
            }
            Kind::Word(Word::Meridiem(_) | Word::OClock) => true,
            Kind::Word(Word::Marker(Unit::Hour) | Word::Unit(Unit::Hour, _)) => true,
            _ => false,
        }
    }
}
