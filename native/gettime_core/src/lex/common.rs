//! The tokens that a text may have in any locale: English words, zones, digits and punctuation.

use super::token::{Kind, Named, Number};
use super::{han, zones};
use crate::context::Context;
use crate::locale::{Class, Classes, Switch, Switches, Word, english, is_letter, unicode_digit};

/// The English word or the zone that opens `rest`, and its length. `on_word` gets it in lower
/// case, or the first word of a compound.
#[inline(always)]
pub(super) fn ascii_word<'z>(
    rest: &str,
    switches: Switches,
    context: &Context<'z>,
    on_word: impl FnOnce(&[u8]),
) -> (Kind<'z>, usize) {
    let bytes = rest.as_bytes();
    let (mut lower, mut length) = ([0; 16], 0);
    while let Some(letter) = bytes.get(length).filter(|byte| byte.is_ascii_alphabetic()) {
        lower[length.min(15)] = letter | 0x20;
        length += 1;
    }
    let (lower, tail) = (&lower[..length.min(16)], &bytes[length..]);
    on_word(lower);
    if let Some((word, length)) = compound_word(lower, &rest[length..]) {
        return (Kind::Word(word), length);
    }
    let is_month = lower == b"mon" && switches.has(Switch::MonIsMonth);
    let word = english::word(if is_month { b"mons" } else { lower });
    // "US/Eastern", "W-SU" and "EST5EDT" open with words of their own.
    let may_be_zone = word.is_none() || matches!(tail, [b'/' | b'-', b'A'..=b'z', ..]);
    let has_zones = switches.has(Switch::ZoneWords);
    if may_be_zone
        && has_zones
        && let Some((named, length)) = zones::word(rest, lower, context)
    {
        return (Kind::Named(named), length);
    }
    let dot = usize::from(tail.first() == Some(&b'.'));
    match word {
        Some(Word::Cardinal(value)) if switches.has(Switch::NumberWords) => {
            (Kind::Number(Number::spelled(value as u32)), length)
        }
        Some(word @ (Word::Month(_) | Word::Weekday(_) | Word::Unit(..) | Word::About)) => {
            (Kind::Word(word), length + dot)
        }
        Some(word) => (Kind::Word(word), length),
        None if has_zones && context.zones.is_abbreviation(lower) => {
            (Kind::RareAbbreviation, length)
        }
        None => (Kind::Unknown, length),
    }
}

/// Whether an English token could be a false friend among another language's words. Only zones
/// and the words of dates are safe.
pub(super) fn is_foreign(kind: Kind, written: &str, classes: Classes) -> bool {
    use Word::{Era, Meridiem, Month, OClock, Second, Suffix, T, Weekday};
    match kind {
        Kind::Word(Word::Unit(..)) => classes.has(Class::FalseFriend),
        Kind::Word(Month(_) | Weekday(_) | Meridiem(_) | Era(_)) => false,
        Kind::Word(OClock | Second | Suffix | T) => false,
        Kind::Named(_) => {
            let last = written.bytes().take_while(u8::is_ascii_alphabetic).last();
            let is_utc = matches!(kind, Kind::Named(Named::Offset(0))) && classes.has(Class::Zone);
            !(last.is_some_and(|it| it.is_ascii_uppercase()) || written.contains('/') || is_utc)
        }
        Kind::Unknown | Kind::RareAbbreviation => false,
        _ => true,
    }
}

/// Words with punctuation or a space inside: "a.m.", "o'clock" and "to date".
#[inline(always)]
pub(super) fn compound_word(lower: &[u8], tail: &str) -> Option<(Word, usize)> {
    let (word, length) = ending(tail, english::compounds(lower)?)?;
    Some((word, lower.len() + length))
}

/// The meaning and length of the ending that `tail` opens with, after what joins it to its word.
fn ending(tail: &str, endings: &[(&str, Word)]) -> Option<(Word, usize)> {
    let rest = tail.trim_start_matches(|it: char| it.is_whitespace() || "-.'’".contains(it));
    let (gap, (name, word)) = (
        tail.len() - rest.len(),
        endings.iter().find(|(name, _)| {
            rest.get(..name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name))
                && !rest[name.len()..].starts_with(|it: char| it.is_ascii_alphabetic())
        })?,
    );
    let after = &rest[name.len()..];
    let dot = match word {
        Word::Meridiem(_) | Word::Era(_) if after.starts_with('.') => 1,
        Word::Meridiem(_) if after.starts_with(" .") && tail.starts_with(" .") => 2,
        _ => 0,
    };
    (gap <= 4).then_some((*word, gap + name.len() + dot))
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
        '′' => b'\'',
        '″' => b'"',
        '½' => return (Some(Kind::Word(Word::Half)), letter.len_utf8()),
        _ if is_letter(letter) => return (Some(Kind::Unknown), word_length(rest)),
        _ => return (Some(Kind::Unknown), letter.len_utf8()),
    };
    (Some(Kind::Mark(mark)), letter.len_utf8())
}

/// An unknown word is one token, so that no part of it is taken for another word.
pub(super) fn word_length(rest: &str) -> usize {
    rest.char_indices().skip(1).find(|it| !is_letter(it.1)).map_or(rest.len(), |it| it.0)
}
