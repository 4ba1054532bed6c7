//! The tokens that a text may have in any locale: English words, zones, digits and punctuation.

use super::token::{Kind, Number};
use super::{clean, han, zones};
use crate::civil::Unit;
use crate::context::Context;
use crate::locale::{Switch, Switches, Word, english, is_letter, unicode_digit};

/// The English word or the zone that opens `rest`, and its length.
#[inline(always)]
pub(super) fn ascii_word<'z>(
    rest: &str,
    switches: Switches,
    context: &Context<'z>,
) -> (Kind<'z>, usize) {
    let bytes = rest.as_bytes();
    let (mut lower, mut length) = ([0; 16], 0);
    while let Some(letter) = bytes.get(length).filter(|byte| byte.is_ascii_alphabetic()) {
        lower[length.min(15)] = letter | 0x20;
        length += 1;
    }
    let (lower, tail) = (&lower[..length.min(16)], &bytes[length..]);
    if let Some((word, length)) = compound_word(lower, tail) {
        return (Kind::Word(word), length);
    }
    let word = english::word(lower);
    // "US/Eastern", "W-SU" and "EST5EDT" open with words of their own.
    let may_be_zone = word.is_none() || matches!(tail, [b'/' | b'-', b'A'..=b'z', ..]);
    if may_be_zone && let Some((named, length)) = zones::word(rest, lower, context) {
        return (Kind::Named(named), length);
    }
    let dot = usize::from(tail.first() == Some(&b'.'));
    match word {
        Some(Word::Cardinal(value)) if switches.has(Switch::NumberWords) => {
            cardinal(value, rest, length)
        }
        Some(word @ (Word::Month(_) | Word::Weekday(_) | Word::Unit(..) | Word::About)) => {
            (Kind::Word(word), length + dot)
        }
        Some(word) => (Kind::Word(word), length),
        None if context.zones.is_abbreviation(lower) => (Kind::RareAbbreviation, length),
        None => (Kind::Unknown, length),
    }
}

/// Whether an English token could be a false friend among another language's words. Only zones
/// and the words of dates are safe.
pub(super) fn is_foreign(kind: Kind, written: &str) -> bool {
    use Word::{Era, Meridiem, Month, OClock, Second, Suffix, T, Weekday};
    let is_any = |names: &[&str]| {
        names.iter().any(|it| it.eq_ignore_ascii_case(written.trim_end_matches('.')))
    };
    match kind {
        Kind::Word(Word::Unit(Unit::Minute | Unit::Month, _)) => is_any(&["m", "mo"]),
        Kind::Word(Word::Unit(..) | Month(_) | Weekday(_) | Meridiem(_) | Era(_)) => false,
        Kind::Word(OClock | Second | Suffix | T) => false,
        Kind::Named(_) => {
            let last = written.bytes().take_while(u8::is_ascii_alphabetic).last();
            !(last.is_some_and(|it| it.is_ascii_uppercase())
                || written.contains('/')
                || is_any(&["utc", "gmt"]))
        }
        Kind::Unknown | Kind::RareAbbreviation => false,
        _ => true,
    }
}

/// Words with punctuation or a space inside: "a.m.", "p. m.", "o'clock" and "to date".
pub(super) fn compound_word(lower: &[u8], tail: &[u8]) -> Option<(Word, usize)> {
    let is_whole = |rest: &[u8]| !rest.first().is_some_and(u8::is_ascii_alphabetic);
    let opens = |rest: &[u8], word: &[u8]| {
        rest.split_at_checked(word.len())
            .is_some_and(|(head, rest)| head.eq_ignore_ascii_case(word) && is_whole(rest))
    };
    match (lower, tail) {
        ([half @ (b'a' | b'p')], [b'.', rest @ ..]) => {
            let space = clean::first_char(rest).filter(|it| it.is_whitespace());
            let space = space.map_or(0, char::len_utf8);
            let [b'm' | b'M', rest @ ..] = &rest[space..] else { return None };
            let length = 3 + space + usize::from(rest.first() == Some(&b'.'));
            is_whole(rest).then_some((Word::Meridiem(*half == b'p'), length))
        }
        (b"o", [b'\'', rest @ ..] | [0xe2, 0x80, 0x99, rest @ ..]) if opens(rest, b"clock") => {
            Some((Word::OClock, 6 + tail.len() - rest.len()))
        }
        (b"to", [b' ' | b'-', rest @ ..]) if opens(rest, b"date") => Some((Word::SoFar, 7)),
        (b"so", [b' ' | b'-', rest @ ..]) if opens(rest, b"far") => Some((Word::SoFar, 6)),
        _ => None,
    }
}

/// A number in words, joined with the next one in "twenty-five".
fn cardinal(mut value: i32, rest: &str, mut length: usize) -> (Kind<'static>, usize) {
    let tail = rest[length..].trim_start_matches([' ', '-']);
    let next = &tail[..tail.bytes().take_while(u8::is_ascii_alphabetic).count()];
    if value >= 20
        && let Some(Word::Cardinal(ones @ 1..=9)) =
            english::number(next.to_ascii_lowercase().as_bytes())
    {
        (value, length) = (value + ones, rest.len() - tail.len() + next.len());
    }
    (Kind::Number(Number::spelled(value as u32)), length)
}

/// The token that a character beyond ASCII opens, and its length. Space is `None`.
pub(super) fn non_ascii(letter: char, rest: &str) -> (Option<Kind<'static>>, usize) {
    if let Some((word, length)) = han::word(rest) {
        return (Some(Kind::Word(word)), length);
    }
    if unicode_digit(letter).is_some() {
        let number = Number::of_digits(rest.chars().map_while(unicode_digit));
        let length = rest.chars().take(number.digits as usize).map(char::len_utf8).sum();
        return (Some(Kind::Number(number)), length);
    }
    let mark = match letter {
        _ if letter.is_whitespace() || letter == '\u{200b}' => return (None, letter.len_utf8()),
        '−' | '\u{2010}'..='\u{2014}' | '－' => b'-',
        '，' | '،' | '、' | '፣' | '၊' | '⹁' => b',',
        '：' => b':',
        '／' => b'/',
        '’' => b'\'',
        '～' | '〜' => b'~',
        '٫' => b'.',
        _ => return (Some(Kind::Unknown), word_length(rest)),
    };
    (Some(Kind::Mark(mark)), letter.len_utf8())
}

/// An unknown word is one token, so that no part of it is taken for another word.
pub(super) fn word_length(rest: &str) -> usize {
    rest.char_indices().skip(1).find(|it| !is_letter(it.1)).map_or(rest.len(), |it| it.0)
}
