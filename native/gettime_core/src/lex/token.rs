//! Tokens.

use crate::civil::WHOLE;
use crate::locale::{Class, Classes, Senses, Word, ZoneName, is_letter};
use crate::zone::Zone;

/// The bytes of the input that something was written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    start: u16,
    end: u16,
}

impl Span {
    /// The input's limit keeps both within 16 bits.
    pub(crate) fn new(start: usize, end: usize) -> Span {
        Span { start: start as u16, end: end as u16 }
    }

    pub(crate) fn start(self) -> usize {
        self.start.into()
    }

    pub(crate) fn end(self) -> usize {
        self.end.into()
    }

    /// Its length in bytes.
    pub(crate) fn len(self) -> usize {
        self.end().saturating_sub(self.start())
    }

    pub(crate) fn of(self, text: &str) -> &str {
        text.get(self.start()..self.end()).unwrap_or_default()
    }
}

/// A run of digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Number {
    /// The value of the first 19 digits.
    pub value: u64,
    pub digits: u32,
}

impl Number {
    #[inline(always)]
    pub(super) fn of_digits(digits: impl Iterator<Item = u32>) -> Number {
        digits.fold(Number { value: 0, digits: 0 }, |Number { value, digits }, digit| Number {
            value: if digits < 19 { value * 10 + u64::from(digit) } else { value },
            digits: digits + 1,
        })
    }

    /// A number that was written in words.
    pub(super) fn spelled(value: u32) -> Number {
        Number { value: value.into(), digits: value.max(1).ilog10() + 1 }
    }

    /// The ASCII digits that open `text`, and their length.
    #[inline(always)]
    pub(crate) fn ascii(text: &str) -> (Number, usize) {
        let digits = text.bytes().take_while(u8::is_ascii_digit);
        let number = Number::of_digits(digits.map(|byte| u32::from(byte - b'0')));
        (number, number.digits as usize)
    }

    /// The value, cut down to a size that no field allows.
    pub(crate) fn int(self) -> i32 {
        self.value.min(999_999_999) as i32
    }

    /// The digits as a decimal fraction, cut to `places`.
    pub(crate) fn fraction(self, places: u32) -> u64 {
        let digits = self.digits.min(19);
        match digits.checked_sub(places) {
            Some(extra) => self.value / 10_u64.pow(extra),
            None => self.value * 10_u64.pow(places - digits),
        }
    }

    /// The number with a fraction, in billionths.
    pub(crate) fn billionths(self, fraction: Option<Number>) -> i128 {
        i128::from(self.value) * WHOLE + i128::from(fraction.map_or(0, |it| it.fraction(9)))
    }

    /// The digits as the fraction of a second, with its precision.
    pub(crate) fn micros(self) -> (i32, u8) {
        (self.fraction(6) as i32, self.digits.min(6) as u8)
    }
}

/// What a zone's word stands for.
#[derive(Clone, Copy)]
pub(crate) enum Named<'z> {
    /// An abbreviation's seconds east of UTC.
    Offset(i32),
    Zone(Zone<'z>),
}

impl Named<'_> {
    pub(crate) fn offset(self) -> Option<i32> {
        match self {
            Named::Offset(offset) => Some(offset),
            Named::Zone(_) => None,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Kind<'z> {
    Number(Number),
    Word(Word),
    /// ASCII punctuation, which also stands for its Unicode variants.
    Mark(u8),
    Named(Named<'z>),
    /// The zone of an RFC 9557 suffix.
    Bracketed(Zone<'z>),
    /// The meanings of a zone's name in words, such as "Eastern Daylight Time".
    SpelledZone([ZoneName; 2]),
    /// A word such as LMT, which some zone has used but which has no default meaning.
    RareAbbreviation,
    /// Words in parentheses, which may only follow a zone.
    Comment,
    Unknown,
    /// A locale's word, with all its senses. The grammar sees one of those in its place.
    Local(Senses<'z>),
    /// A parenthesis. The grammar sees neither.
    Open,
    Close,
    End,
}

impl<'z> Token<'z> {
    #[inline(always)]
    pub(super) fn new(kind: Kind<'z>, span: Span, is_spaced: bool) -> Self {
        Token { kind, span, is_spaced, is_foreign: false, classes: Classes::default() }
    }

    pub(crate) fn is(&self, class: Class) -> bool {
        self.classes.has(class)
    }

    /// Whether any of its senses has such a word. They are asked in order, the likeliest first.
    #[inline]
    pub(crate) fn has(&self, mut is_such: impl FnMut(Word) -> bool) -> bool {
        match self.kind {
            Kind::Word(word) => is_such(word),
            Kind::Local(found) => found.senses().any(|sense| match sense.words() {
                [] => is_such(Word::Filler),
                words => words.iter().any(|&it| is_such(it)),
            }),
            _ => false,
        }
    }

    pub(crate) fn can_be(&self, word: Word) -> bool {
        self.has(|it| it == word)
    }

    /// The first word of its likeliest sense.
    pub(crate) fn first_word(&self) -> Option<Word> {
        let mut first = None;
        self.has(|it| first.replace(it).is_none());
        first
    }

    /// The last word of its least likely sense.
    pub(crate) fn last_word(&self) -> Option<Word> {
        let mut last = None;
        self.has(|it| {
            last = Some(it);
            false
        });
        last
    }

    /// Its word, if it can be nothing else.
    pub(crate) fn only_word(&self) -> Option<Word> {
        let mut only = None;
        let has_second = self.has(|it| only.replace(it).is_some());
        only.filter(|_| !has_second)
    }

    /// Whether it is a number, or likeliest to be one.
    pub(crate) fn is_number(&self) -> bool {
        self.kind.number().is_some() || matches!(self.first_word(), Some(Word::Cardinal(_)))
    }

    pub(crate) fn is_parenthesis(&self) -> bool {
        matches!(self.kind, Kind::Open | Kind::Close)
    }

    /// Its punctuation, or 0.
    pub(crate) fn mark(&self) -> u8 {
        if let Kind::Mark(mark) = self.kind { mark } else { 0 }
    }

    /// Its value, if it is a number in words.
    pub(crate) fn spelled(&self, text: &str) -> Option<i32> {
        self.kind.number().filter(|_| self.span.of(text).starts_with(is_letter)).map(Number::int)
    }
}

impl Kind<'_> {
    pub(crate) fn word(self) -> Option<Word> {
        match self {
            Kind::Word(word) => Some(word),
            _ => None,
        }
    }

    pub(crate) fn number(self) -> Option<Number> {
        match self {
            Kind::Number(number) => Some(number),
            _ => None,
        }
    }

    pub(super) fn is_unknown(self) -> bool {
        matches!(self, Kind::Unknown | Kind::RareAbbreviation)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Token<'z> {
    pub kind: Kind<'z>,
    pub span: Span,
    /// Whether a space stands before it.
    pub is_spaced: bool,
    /// Whether it is an English word that could be a false friend among a locale's words.
    pub is_foreign: bool,
    pub classes: Classes,
}

/// Most texts' tokens fit without an allocation.
pub(super) type Tokens<'z> = smallvec::SmallVec<[Token<'z>; 24]>;

/// The kind of the token that is `count` from the end.
pub(super) fn kind_before<'z>(tokens: &[Token<'z>], count: usize) -> Kind<'z> {
    tokens.len().checked_sub(count).and_then(|at| tokens.get(at)).map_or(Kind::End, |it| it.kind)
}
