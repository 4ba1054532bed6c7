//! Cuts a text into tokens. A locale's word becomes one token with all its senses.

use super::local::{Found, Place};
use super::token::{Kind, Number, Span, Token, Tokens, kind_before};
use super::{clean, common, han, zones};
use crate::context::Context;
use crate::error::Result;
use crate::locale::{Classes, Lexicon, Switch, Switches, Usage, Word, english, is_letter};

pub(super) struct Lexer<'a, 'z> {
    pub text: &'a str,
    pub context: &'a Context<'z>,
    pub usage: Usage,
    /// Absent for English.
    pub lexicon: Option<&'z Lexicon>,
    pub switches: Switches,
    pub tokens: Tokens<'z>,
    /// Whether the tokens that it started with suggest another language.
    has_misfit: bool,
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
        lexicon: Option<&'z Lexicon>,
        context: &'a Context<'z>,
    ) -> Self {
        Lexer {
            text,
            context,
            usage,
            lexicon,
            switches: lexicon.map_or(Switches::english(usage), |it| it.switches(usage)),
            tokens: Tokens::new(),
            has_misfit: false,
            has_parentheses: false,
            is_plain: true,
            at,
            is_spaced: false,
        }
    }

    /// A lexer that has finished a stretch of this one's text, with the tokens that are there. If
    /// the stretch cuts a token, it is one unknown word.
    pub(super) fn part(&self, bytes: Span) -> Self {
        let text = bytes.of(self.text);
        let mut part = Lexer::new((text, text.len()), self.usage, self.lexicon, self.context);
        let is_inside = |it: &&Token| (bytes.start()..bytes.end()).contains(&it.span.start());
        for token in self.tokens.iter().filter(is_inside) {
            let span =
                Span::new(token.span.start() - bytes.start(), token.span.end() - bytes.start());
            part.has_misfit |= part.is_misfit(token.kind, span.of(text));
            part.tokens.push(Token {
                span,
                is_spaced: token.is_spaced && span.start() > 0,
                ..*token
            });
        }
        let ends = part.tokens.first().zip(part.tokens.last());
        if ends.is_none_or(|(first, last)| first.span.start() > 0 || last.span.end() != text.len())
        {
            part.tokens.clear();
            part.tokens.push(Token::new(Kind::Unknown, Span::new(0, text.len()), false));
        }
        part.is_plain = self.is_plain;
        part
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
        Ok(!std::mem::take(&mut self.has_misfit))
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
        self.push_word(kind, length, Classes::default(), false);
    }

    #[inline(always)]
    fn push_word(&mut self, kind: Kind<'z>, length: usize, classes: Classes, is_foreign: bool) {
        let span = Span::new(self.at, self.at + length);
        self.tokens.push(Token { kind, span, is_spaced: self.is_spaced, is_foreign, classes });
        (self.is_spaced, self.at) = (false, self.at + length);
    }

    /// Lexes the locale's word or number, if one stands here.
    #[inline(never)]
    fn local(&mut self, lexicon: &'z Lexicon, byte: u8, rest: &str) -> bool {
        let Lexer { usage, is_spaced, ref tokens, .. } = *self;
        let may_open = lexicon.may_open(byte)
            || matches!(byte, b'-' | b'\'')
            || byte.is_ascii_digit() && usage != Usage::Date;
        let place = Place { lexicon, usage, tokens, rest, is_spaced };
        match may_open.then(|| place.find()).flatten() {
            Some(Found::Plain(kind, length)) => self.push(kind, length),
            Some(Found::Senses(found)) => {
                let classes = english::look_up(&rest[..found.length], english::classes);
                self.push_word(Kind::Local(found.senses), found.length, classes, false);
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
        let mut classes = Classes::default();
        let (mut kind, mut length) =
            common::ascii_word(rest, self.switches, self.context, |word| {
                // No rule of English dates asks for a class.
                if self.usage != Usage::Date || self.lexicon.is_some() {
                    classes = english::classes(word);
                }
            });
        match kind {
            Kind::Number(_) | Kind::Word(Word::Filler) => self.is_plain = false,
            _ if length == 1 && self.is_times_sign(rest) => kind = Kind::Word(Word::Times),
            Kind::Word(Word::Article) | Kind::Unknown if length == 1 => {
                kind = self.short_meridiem(rest).unwrap_or(kind);
            }
            _ => {}
        }
        let is_latin = |it| it < '\u{250}' && is_letter(it);
        if self.lexicon.is_some() {
            if rest[length..].starts_with(is_latin) && !rest[..length].ends_with('.') {
                (kind, length, classes) =
                    (Kind::Unknown, common::word_length(rest), Classes::default());
            }
            self.push_word(
                kind,
                length,
                classes,
                common::is_foreign(kind, &rest[..length], classes),
            );
            return true;
        }
        let is_misfit = self.is_misfit(kind, &rest[..length]);
        self.push_word(kind, length, classes, false);
        !is_misfit || self.is_in_parentheses()
    }

    /// Whether a next token suggests that the text is not English.
    #[inline(always)]
    fn is_misfit(&self, kind: Kind, written: &str) -> bool {
        // "5 min eest" is Estonian before it is a zone.
        let is_doubtful = kind.is_unknown()
            || matches!(kind, Kind::Named(_))
                && matches!(kind_before(&self.tokens, 1), Kind::Word(Word::Unit(..)));
        is_doubtful && !written.bytes().all(|byte| byte.is_ascii_uppercase())
    }

    /// The "x" of "10x".
    fn is_times_sign(&self, rest: &str) -> bool {
        rest.starts_with('x')
            && self.usage == Usage::Phrase
            && !self.is_spaced
            && matches!(self.tokens[..], [.., count] if count.is_number() && count.is_spaced)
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
