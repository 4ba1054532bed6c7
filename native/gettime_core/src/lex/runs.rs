//! Cuts prose into runs: stretches that hold only the words, numbers and marks of dates.

use super::clean::MAX_INPUT_BYTES;
use super::lexer::Lexer;
use super::token::{Kind, Token};
use crate::civil::Unit;
use crate::context::Context;
use crate::locale::{Lexicon, Switch, Usage, Word, is_letter};
use smallvec::SmallVec;

/// No expression has more tokens.
const MAX_PIECES: usize = 40;

/// A token of a run, with every sense that it may have.
#[derive(Clone)]
pub(crate) struct Piece<'t> {
    pub text: &'t str,
    pub start: usize,
    pub is_number: bool,
    /// Its punctuation, or 0.
    pub mark: u8,
    /// The words of all its senses, likeliest first. A zone has none.
    pub words: SmallVec<[Word; 4]>,
    /// Whether it is a guess at an inflected name, or English among a locale's words.
    pub is_doubtful: bool,
}

/// The runs of a text, from some byte on.
pub(crate) struct Runs<'t, 'z> {
    pub text: &'t str,
    pub at: usize,
    pub lexicon: Option<&'t Lexicon>,
    pub context: &'t Context<'z>,
}

impl Piece<'_> {
    pub(crate) fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub(crate) fn has(&self, is_such: impl Fn(Word) -> bool) -> bool {
        self.words.iter().any(|&word| is_such(word))
    }

    fn closes_time(&self) -> bool {
        use Word::{Daypart, Marker, Meridiem, OClock};
        self.is_number
            || self.has(|it| matches!(it, Meridiem(_) | Daypart(_) | OClock | Marker(Unit::Hour)))
    }
}

impl<'t> Runs<'t, '_> {
    /// Fills `run` with the next one, which may be empty, and moves past what ends it.
    pub(crate) fn advance(&mut self, run: &mut Vec<Piece<'t>>) {
        run.clear();
        let (start, rest) = (self.at, &self.text[self.at..]);
        let window = &rest[..rest.floor_char_boundary(MAX_INPUT_BYTES)];
        let mut lexer = Lexer::new((window, 0), Usage::Phrase, self.lexicon, self.context);
        let switches = lexer.switches;
        while let Some(letter) = window[lexer.at..].chars().next() {
            let (at, count) = (lexer.at, lexer.tokens.len());
            if letter == ' ' {
                (lexer.is_spaced, lexer.at) = (true, at + 1);
                continue;
            }
            let follows_time = run.last().is_some_and(Piece::closes_time);
            if follows_time
                && let Some(length) = zone_in_words(&window[at..]).filter(|_| has_time(run))
            {
                run.push(firm(&window[at..at + length], start + at));
                lexer.at += length;
                continue;
            }
            lexer.switches =
                if follows_time { switches } else { switches.without(Switch::ZoneWords) };
            if is_boundary(letter, &window[at..], run.last()) || lexer.step().is_err() {
                self.at = start + at + letter.len_utf8();
                // A price or a percentage is no part of a date.
                if matches!(letter, '%' | '°' | '€') {
                    run.truncate(
                        run.iter()
                            .rposition(|it| !it.is_number && it.mark != b'.')
                            .map_or(0, |it| it + 1),
                    );
                } else if matches!(letter, '$' | '#' | '£') {
                    self.at += self.text[self.at..]
                        .bytes()
                        .take_while(|it| matches!(it, b'0'..=b'9' | b'.' | b','))
                        .count();
                }
                return;
            }
            let Some(token) = lexer.tokens.get(count) else { continue };
            let Some(mut piece) = piece(&lexer, token, window, follows_time) else {
                // The 사 of 사무실 is no four.
                if is_hangul(letter) && !lexer.tokens[count].is_spaced {
                    run.pop_if(|it| {
                        it.text.chars().all(is_hangul)
                            && it.text.len() == 3
                            && !self.text[..it.start].ends_with(char::is_alphanumeric)
                    });
                }
                // Scripts without spaces may open a word at any letter.
                let is_unspaced =
                    letter >= '\u{2e80}' && !is_hangul(letter) || ('ก'..='๛').contains(&letter);
                // The "s" of "let's" is no second.
                let ending = ["'s ", "’s ", "'d ", "’d ", "'m ", "’m "]
                    .iter()
                    .find(|it| window[lexer.at..].starts_with(**it));
                let end = lexer.at + ending.map_or(0, |it| it.len());
                self.at = start + if is_unspaced { at + letter.len_utf8() } else { end };
                return;
            };
            piece.start += start;
            let closes_sentence = closes_sentence(&piece, &window[lexer.at..]);
            if closes_sentence {
                piece.text = piece.text.trim_end_matches('.');
            }
            if run.len() < MAX_PIECES {
                run.push(piece);
            }
            if closes_sentence {
                break;
            }
        }
        self.at = start + lexer.at;
        if run.len() == MAX_PIECES {
            run.clear();
        } else if lexer.at == window.len() && window.len() < rest.len() {
            // The window cut the run, or a word, so the next one starts there.
            self.at = run.first().map(|it| it.start).filter(|&it| it > start).unwrap_or(self.at);
            run.clear();
        }
    }
}

fn firm(text: &str, start: usize) -> Piece<'_> {
    Piece { text, start, is_number: false, mark: 0, words: SmallVec::new(), is_doubtful: false }
}

fn is_hangul(letter: char) -> bool {
    ('가'..='힣').contains(&letter)
}

fn has_time(run: &[Piece]) -> bool {
    run.iter().any(|it| it.mark == b':' || !it.is_number && it.closes_time())
}

/// `None` for a word that has nothing to do with time.
fn piece<'t>(
    lexer: &Lexer,
    token: &Token,
    window: &'t str,
    follows_time: bool,
) -> Option<Piece<'t>> {
    let mut piece = firm(token.span.of(window), token.span.start());
    let is_shouted = || piece.text.bytes().all(|it| it.is_ascii_uppercase());
    match token.kind {
        Kind::Number(_) => piece.is_number = true,
        Kind::Mark(mark) => piece.mark = mark,
        Kind::Word(word) => piece.words.push(word),
        Kind::Local(index) => {
            let found = &lexer.senses[usize::from(index)];
            for words in found.senses().map(|it| it.words()) {
                piece.words.extend_from_slice(if words.is_empty() {
                    &[Word::Filler]
                } else {
                    words
                });
            }
            piece.is_number = matches!(piece.words.first(), Some(Word::Cardinal(_)));
            // いま opens いません too.
            let is_guess = !found.is_exact() && !piece.has(|it| matches!(it, Word::Step(_)));
            piece.is_doubtful =
                is_guess || piece.text.chars().all(|it| ('ぁ'..='ゖ').contains(&it));
        }
        // "cat" and "west" are zones too.
        Kind::Named(_) => {
            // "est" and "cet" are French.
            let is_usual = match piece.text.as_bytes() {
                b"utc" | b"gmt" => true,
                b"cet" | b"cest" | b"bst" | [b'e' | b'c' | b'm' | b'p', b's' | b'd', b't'] => {
                    lexer.lexicon.is_none()
                }
                _ => false,
            };
            let is_region = ["eastern", "central", "mountain", "pacific"]
                .iter()
                .any(|it| it.eq_ignore_ascii_case(piece.text));
            (is_shouted() || is_usual || is_region || piece.text.contains('/')).then_some(())?;
        }
        // A time in a zone that we do not know must not pass for a local one.
        _ => (follows_time
            && is_shouted()
            && (3..=5).contains(&piece.text.len())
            && piece.text.ends_with('T'))
        .then_some(())?,
    }
    piece.is_doubtful |= token.is_foreign && !piece.is_number;
    Some(piece)
}

/// The length of "Eastern time" or "Pacific Standard Time".
fn zone_in_words(rest: &str) -> Option<usize> {
    let mut length = 0;
    for word in rest.splitn(5, ' ').take(4) {
        let letters = word.bytes().take_while(u8::is_ascii_alphabetic).count();
        if length > 0 && word[..letters].eq_ignore_ascii_case("time") {
            return Some(length + letters);
        }
        let is_name = word.starts_with(|it: char| it.is_ascii_uppercase())
            && letters == word.len()
            && letters > 2
            || ["eastern", "central", "mountain", "pacific", "standard", "daylight"]
                .contains(&word);
        length += is_name.then_some(letters + 1)?;
    }
    None
}

/// Whether no expression goes on past this character.
fn is_boundary(letter: char, rest: &str, last: Option<&Piece>) -> bool {
    match letter {
        '.' | ':' if rest[1..].starts_with(char::is_whitespace) || rest.len() == 1 => {
            // "15. Mai".
            letter == ':' || !last.is_some_and(|it| it.is_number && it.text.len() <= 2)
        }
        // "1:1" is no time.
        ':' => {
            let is_ratio = rest[1..].bytes().take_while(u8::is_ascii_digit).count() == 1;
            !last.is_some_and(|it| it.is_number && !(is_ratio && it.text.len() == 1))
        }
        '°' | '€' | '£' => true,
        '\'' => false,
        '(' | '（' => super::han::word(rest).is_none(),
        '+'..=':' | '@' | '~' => false,
        _ => letter.is_ascii() && !letter.is_ascii_alphabetic(),
    }
}

/// The lexer gives a name the dot after it, which may be the sentence's.
fn closes_sentence(piece: &Piece, after: &str) -> bool {
    let Some(word) = piece.text.strip_suffix('.').filter(|it| it.ends_with(is_letter)) else {
        return false;
    };
    let next = after.trim_start().chars().next();
    !word.contains('.')
        && (next.is_none_or(char::is_uppercase) && !piece.has(|it| matches!(it, Word::Weekday(_)))
            || word.chars().count() > 5)
}
