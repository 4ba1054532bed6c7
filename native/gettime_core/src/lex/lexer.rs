//! Cuts a text into tokens. A locale's word becomes one token with all its senses.

use super::local::{Found, Place};
use super::token::{Kind, Number, Span, Token, Tokens, kind_before};
use super::{clean, common, han, zones};
use crate::context::Context;
use crate::error::Result;
use crate::locale::{Lexicon, Match, Switch, Switches, Usage, Word, is_letter};

pub(super) struct Lexer<'a, 'z> {
    pub text: &'a str,
    pub context: &'a Context<'z>,
    pub usage: Usage,
    /// Absent for English.
    pub lexicon: Option<&'a Lexicon>,
    pub switches: Switches,
    pub tokens: Tokens<'z>,
    /// The senses of each [`Kind::Local`].
    pub senses: Vec<Match<'a>>,
    has_parentheses: bool,
    /// Whether the grammar can take the tokens as they are.
    pub is_plain: bool,
    pub at: usize,
    pub is_spaced: bool,
}

impl<'a, 'z> Lexer<'a, 'z> {
    #[inline(always)]
    pub(super) fn new(
        (text, at): (&'a str, usize),
        usage: Usage,
        lexicon: Option<&'a Lexicon>,
        context: &'a Context<'z>,
    ) -> Self {
        Lexer {
            text,
            context,
            usage,
            lexicon,
            switches: lexicon.map_or(Switches::english(usage), |it| it.switches(usage)),
            tokens: Tokens::new(),
            senses: Vec::new(),
            has_parentheses: false,
            is_plain: true,
            at,
            is_spaced: false,
        }
    }

    /// Lexes the rest of the text.
    pub(super) fn finish(&mut self) -> Result<()> {
        while !self.until_unknown()? {}
        Ok(())
    }

    /// Lexes up to a word which suggests that the text is in another language. Returns whether
    /// it reached the end.
    pub(super) fn until_unknown(&mut self) -> Result<bool> {
        while let Some(&byte) = self.text.as_bytes().get(self.at) {
            if byte == b' ' {
                (self.is_spaced, self.at) = (true, self.at + 1);
                continue;
            }
            if !self.step()? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Lexes one token, and returns whether it fits the language.
    #[inline(always)]
    pub(super) fn step(&mut self) -> Result<bool> {
        let rest = &self.text[self.at..];
        let Some(&byte) = rest.as_bytes().first() else { return Ok(true) };
        if self.lexicon.is_some_and(|lexicon| self.local(lexicon, byte, rest)) {
            return Ok(true);
        }
        match byte {
            b'0'..=b'9' => {
                let (number, length) = Number::ascii(rest);
                self.push(Kind::Number(number), length);
            }
            b'+'..=b':' => self.push(Kind::Mark(byte), 1),
            b'a'..=b'z' | b'A'..=b'Z' => return Ok(self.ascii_word(rest)),
            _ => return self.other(rest),
        }
        Ok(true)
    }

    #[inline(always)]
    fn push(&mut self, kind: Kind<'z>, length: usize) {
        let span = Span::new(self.at, self.at + length);
        self.tokens.push(Token { kind, span, is_spaced: self.is_spaced, is_foreign: false });
        (self.is_spaced, self.at) = (false, self.at + length);
    }

    /// Lexes the locale's word or number, if one stands here.
    #[inline(never)]
    fn local(&mut self, lexicon: &'a Lexicon, byte: u8, rest: &str) -> bool {
        let Lexer { usage, is_spaced, ref tokens, ref senses, .. } = *self;
        let may_open = lexicon.may_open(byte)
            || matches!(byte, b'-' | b'\'')
            || byte.is_ascii_digit() && usage != Usage::Date;
        let place = Place { lexicon, usage, tokens, senses, rest, is_spaced };
        match may_open.then(|| place.find()).flatten() {
            Some(Found::Plain(kind, length)) => self.push(kind, length),
            Some(Found::Senses(found)) => {
                self.push(Kind::Local(self.senses.len() as u16), found.length);
                self.senses.push(found);
            }
            None => return false,
        }
        true
    }

    /// Lexes anything else, and returns whether it fits the language.
    fn other(&mut self, rest: &str) -> Result<bool> {
        let letter = clean::first_char(rest.as_bytes()).unwrap_or(' ');
        let (kind, length) = match letter {
            '[' | ']' if self.switches.has(Switch::BracketedZoneNames) => (None, 1),
            '[' => zones::annotation(self.text, self.at, self.context)?,
            '(' if han::word(rest).is_none() => {
                (self.has_parentheses, self.is_plain) = (true, false);
                (Some(Kind::Open), 1)
            }
            ')' if self.has_parentheses => (Some(Kind::Close), 1),
            '!'..='~' if letter != '(' => (Some(Kind::Mark(letter as u8)), 1),
            // Marks of writing direction take no room.
            '\u{200e}' | '\u{200f}' | '\u{61c}' => {
                self.at += letter.len_utf8();
                return Ok(true);
            }
            _ => common::non_ascii(letter, rest),
        };
        match kind {
            Some(kind) => self.push(kind, length),
            None => (self.is_spaced, self.at) = (true, self.at + length),
        }
        Ok(!matches!(kind, Some(Kind::Unknown)) || self.is_in_parentheses())
    }

    #[inline(always)]
    fn ascii_word(&mut self, rest: &str) -> bool {
        let (mut kind, mut length) = common::ascii_word(rest, self.switches, self.context);
        match kind {
            Kind::Number(_) | Kind::Word(Word::Filler) => self.is_plain = false,
            Kind::Word(Word::Article) | Kind::Unknown if length == 1 => {
                kind = self.short_meridiem(rest).unwrap_or(kind);
            }
            _ => {}
        }
        let is_latin = |it| it < '\u{250}' && is_letter(it);
        if self.lexicon.is_some() {
            if rest[length..].starts_with(is_latin) && !rest[..length].ends_with('.') {
                (kind, length) = (Kind::Unknown, common::word_length(rest));
            }
            let is_foreign = common::is_foreign(kind, &rest[..length]);
            self.push(kind, length);
            self.tokens.last_mut().into_iter().for_each(|it| it.is_foreign = is_foreign);
            return true;
        }
        // "5 min eest" is Estonian before it is a zone.
        let is_doubtful = kind.is_unknown()
            || matches!(kind, Kind::Named(_))
                && matches!(kind_before(&self.tokens, 1), Kind::Word(Word::Unit(..)));
        self.push(kind, length);
        !is_doubtful
            || rest[..length].bytes().all(|byte| byte.is_ascii_uppercase())
            || self.is_in_parentheses()
    }

    /// The "p" of "6p".
    fn short_meridiem(&self, rest: &str) -> Option<Kind<'z>> {
        let is_here = self.usage == Usage::Phrase
            && !self.is_spaced
            && matches!(kind_before(&self.tokens, 1), Kind::Number(Number { digits: ..=2, .. }))
            && rest.starts_with(['a', 'A', 'p', 'P']);
        is_here.then(|| Kind::Word(Word::Meridiem(rest.starts_with(['p', 'P']))))
    }

    fn is_in_parentheses(&self) -> bool {
        let count = |is_such: fn(&&Token) -> bool| self.tokens.iter().filter(is_such).count();
        self.has_parentheses
            && count(|it| matches!(it.kind, Kind::Open))
                > count(|it| matches!(it.kind, Kind::Close))
    }
}
