//! Drives the lexer through prose, one run at a time. A run is a stretch that holds only the
//! words, numbers and marks of dates.

use super::clean::MAX_INPUT_BYTES;
use super::languages::first_lexed;
use super::lexer::Lexer;
use super::reading::Reading;
use super::token::{Kind, Span, Token};
use crate::civil::Unit;
use crate::context::Context;
use crate::error::Result;
use crate::locale::{
    Class, Lexicon, Switch, Switches, Usage, Word, english, is_hangul, is_letter, needs_no_space,
};
use std::cell::OnceCell;

/// No expression has so many tokens.
const MAX_TOKENS: usize = 40;
/// No zone's name has more words.
const MAX_ZONE_WORDS: usize = 4;

/// A text, and the run of it that was lexed last.
pub(crate) struct Prose<'t, 'z> {
    pub text: &'t str,
    /// The byte from which the spans of the run count.
    pub origin: usize,
    /// The "or" directly before the run.
    pub opening_or: Option<Span>,
    /// The word that ended the run, unless punctuation did.
    pub next_word: Option<Token<'z>>,
    /// Whether so few of the language's words are known that an unknown one may be about time.
    pub has_few_words: bool,
    /// It lexes in the language of the text.
    lexer: Lexer<'t, 'z>,
    /// The run in the other of English and the locale, lexed on first use.
    other: OnceCell<Lexer<'t, 'z>>,
}

impl<'t, 'z> Prose<'t, 'z> {
    pub(crate) fn new(text: &'t str, context: &'t Context<'z>) -> Result<Self> {
        let locale = context.settings.locale()?.filter(|it| !it.is_english());
        let lexer = Lexer::new(("", 0), Usage::Phrase, locale.map(|it| it.lexicon()), context);
        Ok(Prose {
            text,
            origin: 0,
            opening_or: None,
            next_word: None,
            has_few_words: locale.is_some_and(|it| !it.has_full_table()),
            lexer,
            other: OnceCell::new(),
        })
    }

    pub(crate) fn run(&self) -> &[Token<'z>] {
        &self.lexer.tokens
    }

    pub(crate) fn run_mut(&mut self) -> &mut [Token<'z>] {
        &mut self.lexer.tokens
    }

    pub(crate) fn is_english(&self) -> bool {
        self.lexer.lexicon.is_none()
    }

    /// Those of the text's language.
    pub(crate) fn switches(&self) -> Switches {
        self.lexer.switches
    }

    /// The value of the first reading of a stretch of the run that `accept` takes. The spans of a
    /// reading count from the start of the stretch.
    pub(crate) fn first_accepted<T>(
        &self,
        stretch: Span,
        accept: impl Fn(&Reading<'_, 'z>) -> Result<T>,
    ) -> Result<T> {
        first_lexed(|lexicon| self.in_language(lexicon).part(stretch), accept)
    }

    fn in_language(&self, lexicon: Option<&'z Lexicon>) -> &Lexer<'t, 'z> {
        if lexicon.is_some() == self.lexer.lexicon.is_some() {
            return &self.lexer;
        }
        self.other.get_or_init(|| {
            let start = self.run().first().map_or(0, |it| it.span.start());
            let text = &self.lexer.text[..self.run().last().map_or(0, |it| it.span.end())];
            let mut other = Lexer::new((text, start), Usage::Phrase, lexicon, self.lexer.context);
            // Only a bracket is an error, and no run has one. A stretch without tokens is unknown.
            let _ = other.finish();
            other
        })
    }

    /// Lexes the run at a byte, which may be empty, and returns where the next one starts.
    pub(crate) fn lex_run(&mut self, origin: usize) -> usize {
        let rest = &self.text[origin..];
        let window = &rest[..rest.floor_char_boundary(MAX_INPUT_BYTES)];
        self.lexer = Lexer::new((window, 0), Usage::Phrase, self.lexer.lexicon, self.lexer.context);
        (self.origin, self.opening_or, self.next_word) = (origin, None, None);
        self.other.take();
        let mut end = self.lex_window();
        if self.run().len() >= MAX_TOKENS {
            self.lexer.tokens.clear();
        } else if end == window.len() && end < rest.len() {
            // The window cut the run, or a word, so the next one starts there.
            let first = self.run().first().or(self.next_word.as_ref()).map(|it| it.span);
            end = self.opening_or.or(first).map(Span::start).filter(|&it| it > 0).unwrap_or(end);
            self.lexer.tokens.clear();
        }
        origin + end
    }

    /// Returns the byte after what ends the run.
    fn lex_window(&mut self) -> usize {
        let (window, mut zone_end) = (self.lexer.text, 0);
        while let Some(letter) = window[self.lexer.at..].chars().next() {
            let at = self.lexer.at;
            if letter == ' ' {
                (self.lexer.is_spaced, self.lexer.at) = (true, at + 1);
                continue;
            }
            let is_inside = match letter {
                '(' => restates_day(&window[at..], self.run().last()),
                ')' => self
                    .run()
                    .iter()
                    .rev()
                    .find(|it| it.is_parenthesis())
                    .is_some_and(|it| matches!(it.kind, Kind::Open)),
                ':' => {
                    (self.lexer.is_spaced || self.run().iter().any(announces_time))
                        && is_spaced_clock(&window[at..], self.run().last())
                }
                _ => false,
            };
            if !is_inside && is_boundary(letter, &window[at..], self.run().last()) {
                return self.end_at_mark(letter);
            }
            let follows_time = self.run().last().is_some_and(closes_time);
            if follows_time && at >= zone_end && has_time(self.run()) {
                zone_end = at + zone_in_words(&window[at..]).unwrap_or(0);
            }
            let Some(mut token) = self.next_token(follows_time || at < zone_end) else { continue };
            let written = token.span.of(window);
            if at < zone_end {
                token.classes.set(Class::Anchor, true);
            } else if is_or(&token) {
                if self.opening_or.is_some() || !self.run().is_empty() {
                    self.next_word = Some(Token { kind: Kind::Word(Word::Or), ..token });
                    return at;
                }
                self.opening_or = Some(token.span);
                continue;
            } else if !self.belongs(&token, written, follows_time) {
                return self.end_at_word(token, letter);
            }
            let is_last = closes_sentence(&token, written, &window[self.lexer.at..]);
            if is_last {
                token.span = Span::new(at, token.span.end() - 1);
            }
            self.lexer.tokens.push(token);
            if is_last {
                break;
            }
        }
        self.lexer.at
    }

    /// Takes the lexer's next token, if the next character opens one.
    fn next_token(&mut self, may_be_zone: bool) -> Option<Token<'z>> {
        let Prose { lexer, .. } = self;
        let (count, switches) = (lexer.tokens.len(), lexer.switches);
        if !may_be_zone {
            lexer.switches = switches.without(Switch::ZoneWords);
        }
        // Only a bracket is an error, and that is a boundary.
        let _ = lexer.step();
        lexer.switches = switches;
        let mut token = if lexer.tokens.len() > count { lexer.tokens.pop()? } else { return None };
        // An unknown word's classes matter only beside a run.
        if let Some(lexicon) = lexer.lexicon.filter(|_| count > 0 || !token.kind.is_unknown()) {
            token.classes = token.classes.union(lexicon.classes(token.span.of(lexer.text)));
        }
        Some(token)
    }

    /// Whether a token could be a part of an expression.
    fn belongs(&self, token: &Token, written: &str, follows_time: bool) -> bool {
        let is_capitals = || written.bytes().all(|it| it.is_ascii_uppercase());
        match token.kind {
            Kind::Number(_) | Kind::Mark(_) | Kind::Word(_) | Kind::Local(_) => true,
            Kind::Open | Kind::Close => true,
            // "cat" and "west" are zones too, and "est" is French.
            Kind::Named(_) => {
                let is_false_friend = token.is(Class::FalseFriend) && self.lexer.lexicon.is_some();
                is_capitals() || written.contains('/') || token.is(Class::Zone) && !is_false_friend
            }
            // A time in a zone that we do not know must not pass for a local one.
            _ => {
                follows_time
                    && is_capitals()
                    && matches!(written.as_bytes(), [_, _, .., b'T'])
                    && written.len() <= 5
            }
        }
    }

    /// A price or a percentage is no part of a date.
    fn end_at_mark(&mut self, mark: char) -> usize {
        let end = self.lexer.at + mark.len_utf8();
        match mark {
            '%' | '°' | '€' => {
                let kept = self.run().iter().rposition(|it| !it.is_number() && it.mark() != b'.');
                self.lexer.tokens.truncate(kept.map_or(0, |it| it + 1));
                end
            }
            '$' | '#' | '£' => {
                let rest = self.text[self.origin + end..].bytes();
                end + rest.take_while(|it| matches!(it, b'0'..=b'9' | b'.' | b',')).count()
            }
            _ => end,
        }
    }

    fn end_at_word(&mut self, word: Token<'z>, letter: char) -> usize {
        self.next_word = Some(word);
        let window = self.lexer.text;
        // A Korean syllable that opens an unknown word belongs to it: the 사 of 사무실 is no four.
        let opens_word = |it: &Token| {
            let before = &self.text[..self.origin + it.span.start()];
            it.span.len() == letter.len_utf8()
                && it.span.of(window).starts_with(is_hangul)
                && !before.ends_with(char::is_alphanumeric)
        };
        if is_hangul(letter) && !word.is_spaced && self.run().last().is_some_and(opens_word) {
            self.lexer.tokens.pop();
        }
        // Scripts without spaces may open a word at any letter.
        match needs_no_space(letter) && !is_hangul(letter) {
            true => word.span.start() + letter.len_utf8(),
            false => word.span.end() + contraction(&window[word.span.end()..]).unwrap_or(0),
        }
    }
}

fn is_or(token: &Token) -> bool {
    token.mark() == b'&'
        || token.can_be(Word::Or)
            && (token.is_spaced || token.span.start() == 0 || token.only_word().is_some())
}

fn closes_time(token: &Token) -> bool {
    use Word::{Daypart, Marker, Meridiem, OClock};
    token.is_number()
        || token.has(|it| matches!(it, Meridiem(_) | Daypart(_) | OClock | Marker(Unit::Hour)))
}

fn announces_time(token: &Token) -> bool {
    token.has(|it| matches!(it, Word::At | Word::Daypart(_)))
}

fn has_time(run: &[Token]) -> bool {
    run.iter().any(|it| it.mark() == b':' || !it.is_number() && closes_time(it))
}

/// The length of the "'s " of "let's go", which is no second.
fn contraction(rest: &str) -> Option<usize> {
    let (ending, after) = rest.strip_prefix(['\'', '’'])?.split_at_checked(1)?;
    let is_here = after.starts_with(' ')
        && english::look_up(ending, english::classes).has(Class::Contraction);
    is_here.then_some(rest.len() - after.len())
}

/// The length of "Eastern time" or "Pacific Standard Time".
fn zone_in_words(rest: &str) -> Option<usize> {
    let mut length = 0;
    for word in rest.split(' ').take(MAX_ZONE_WORDS) {
        let letters = &word[..word.bytes().take_while(u8::is_ascii_alphabetic).count()];
        if length > 0 && english::look_up(letters, english::word) == Some(Word::Time) {
            return Some(length + letters.len());
        }
        let is_name = word.starts_with(|it: char| it.is_ascii_uppercase()) && word.len() > 2
            || english::look_up(letters, english::classes).has(Class::Zone);
        length += (is_name && letters.len() == word.len()).then_some(word.len() + 1)?;
    }
    None
}

/// Whether the parenthesis that opens `rest` could hold the date of the day before it, as in
/// "Monday (March 4)".
fn restates_day(rest: &str, last: Option<&Token>) -> bool {
    let follows_day =
        last.is_some_and(|it| it.has(|it| matches!(it, Word::Weekday(_) | Word::Day(_))));
    let inner = rest[..rest.floor_char_boundary(28)].split_once(')').filter(|_| follows_day);
    inner.is_some_and(|(it, _)| {
        it.contains(char::is_numeric) && it.contains([' ', '.', '/', '-']) && !it.contains(':')
    })
}

/// Whether the colon that opens `rest` is that of "6 : 50".
fn is_spaced_clock(rest: &str, last: Option<&Token>) -> bool {
    let minutes =
        rest.strip_prefix(": ").map(|it| it.bytes().take_while(u8::is_ascii_digit).count());
    minutes == Some(2) && last.is_some_and(|it| it.kind.number().is_some_and(|it| it.digits <= 2))
}

/// Whether no expression goes on past this character.
fn is_boundary(letter: char, rest: &str, last: Option<&Token>) -> bool {
    let last_digits = || last.filter(|it| it.is_number()).map(|it| it.span.len());
    match letter {
        // The dot of "15. Mai" closes no sentence.
        '.' | ':' if rest[1..].starts_with(char::is_whitespace) || rest.len() == 1 => {
            letter == ':' || last_digits().is_none_or(|it| it > 2)
        }
        // "1:1" is no time.
        ':' => {
            let precedes_digit = rest[1..].bytes().take_while(u8::is_ascii_digit).count() == 1;
            last_digits().is_none_or(|it| it == 1 && precedes_digit)
        }
        '°' | '€' | '£' => true,
        '(' | '（' => super::han::word(rest).is_none(),
        '\'' | '&' | '+'..=':' | '@' | '~' => false,
        _ => letter.is_ascii() && !letter.is_ascii_alphabetic(),
    }
}

/// The lexer gives a name the dot after it, which may be the sentence's.
fn closes_sentence(token: &Token, written: &str, after: &str) -> bool {
    let Some(word) = written.strip_suffix('.').filter(|it| it.ends_with(is_letter)) else {
        return false;
    };
    let precedes_sentence = after.trim_start().chars().next().is_none_or(char::is_uppercase)
        && !token.has(|it| matches!(it, Word::Weekday(_)));
    let is_unabridged = word.chars().count() > 5;
    !word.contains('.') && (precedes_sentence || is_unabridged)
}
