//! The lexer's part for a locale's words. A word can have several senses, so a text is lexed
//! once for each choice among them, until the grammar accepts one.

use super::han;
use super::lexer::{Kind, Lexer, Number, Token, digit, split_word};
use super::sense::Place;
use crate::civil::Unit;
use crate::error::Result;
use crate::locale::{Lexicon, Match, Sense, Usage, Word, is_letter, is_silent};
use std::cell::Cell;

/// One reading of a text in a locale.
pub(crate) struct Attempt<'a> {
    pub lexicon: &'a Lexicon,
    pub usage: Usage,
    /// Which of the choices this is. Its digits, in mixed radix, pick each word's sense.
    pub choice: u32,
    /// How many choices the words so far allow.
    pub choices: Cell<u32>,
    pub has_unknown_word: Cell<bool>,
    /// Whether the text is English but for the names that a format prints.
    pub takes_only_names: bool,
    pub has_name: Cell<bool>,
}

impl<'a> Attempt<'a> {
    pub(super) fn new(lexicon: &'a Lexicon, usage: Usage, choice: u32) -> Self {
        let (has_unknown_word, has_name) = Default::default();
        let (choices, takes_only_names) = (Cell::new(1), false);
        Attempt { lexicon, usage, choice, choices, has_unknown_word, takes_only_names, has_name }
    }

    /// Whether the locale's word that opens `rest` counts in this reading.
    fn takes(&self, found: &Match, rest: &str) -> bool {
        if !self.takes_only_names {
            return true;
        }
        let english = rest.as_bytes().split_at_checked(1).and_then(|(a, b)| split_word(a, b));
        let counts = english.is_none() && found.senses().any(is_name);
        self.has_name.set(self.has_name.get() || counts);
        counts
    }
}

/// A month, a weekday, a half of the day, or what only joins them, as the Spanish "de" does.
pub(super) fn is_name(sense: &Sense) -> bool {
    matches!(sense.words(), [] | [Word::Month(_) | Word::Weekday(_) | Word::Meridiem(_)])
}

pub(super) fn is_number(token: Option<&Token>) -> bool {
    token.is_some_and(|it| matches!(it.kind, Kind::Number(_)))
}

pub(super) fn word_of(token: Option<&Token>) -> Option<Word> {
    match token?.kind {
        Kind::Word(word) => Some(word),
        _ => None,
    }
}

fn counted(value: u32) -> Kind<'static> {
    Kind::Number(Number { value: value.into(), digits: value.max(1).ilog10() + 1 })
}

impl<'z> Lexer<'_, 'z> {
    /// Adds the tokens of the locale's word at `at`, if there is one, and gives its length.
    #[inline(never)]
    pub(super) fn local_word(
        &self,
        attempt: &Attempt,
        (at, is_spaced): (usize, bool),
        tokens: &mut Vec<Token<'z>>,
    ) -> Result<Option<usize>> {
        let rest = &self.text[at..];
        let token =
            |kind, length| Token { kind, start: at as u16, end: (at + length) as u16, is_spaced };
        if rest.starts_with(|it| it >= '\u{4e00}')
            && !is_spaced
            && let [.., step, week] = &tokens[..]
            && matches!(step.kind, Kind::Word(Word::Step(_)))
            && matches!(week.kind, Kind::Word(Word::Unit(Unit::Week, 1)))
            && let Some(weekday) = han::weekday(rest)
        {
            tokens.push(token(Kind::Word(Word::Weekday(weekday)), 3));
            return Ok(Some(3));
        }
        let found = self.look_up(attempt, rest, is_spaced, tokens);
        let usage = attempt.usage;
        let place = found.as_ref().map(|found| Place { found, tokens, rest, is_spaced, usage });
        let Some(place) = place.filter(|it| !it.ends_clock() && attempt.takes(it.found, rest))
        else {
            let number = if rest.starts_with(|it| it >= '〇') { han::number(rest) } else { None };
            let number = number.map(|(value, length)| (counted(value), length));
            let found = number.or_else(|| self.grouped_number(attempt, rest, tokens));
            tokens.extend(found.map(|(kind, length)| token(kind, length)));
            return Ok(found.map(|it| it.1));
        };
        let (words, length) = (place.choose(attempt).map_err(|it| it.at(at))?, place.found.length);
        for &word in words {
            match (word, tokens.last_mut()) {
                // "twenty" and "five".
                (
                    Word::Cardinal(ones @ 1..=9),
                    Some(Token { kind: Kind::Number(tens), start, .. }),
                ) if matches!(tens.value, 20 | 30)
                    && self.text[usize::from(*start)..].starts_with(is_letter) =>
                {
                    tens.value += ones as u64;
                }
                (Word::Cardinal(value), _) => tokens.push(token(counted(value as u32), length)),
                _ => tokens.push(token(Kind::Word(word), length)),
            }
        }
        Ok(Some(length))
    }

    #[inline]
    fn look_up<'l>(
        &self,
        attempt: &Attempt<'l>,
        rest: &str,
        is_spaced: bool,
        tokens: &[Token],
    ) -> Option<Match<'l>> {
        let (lexicon, follows_number) = (attempt.lexicon, is_number(tokens.last()));
        // An ending hangs on its number by a dash or an apostrophe: "24-го", "5'te".
        if (follows_number || matches!(word_of(tokens.last()), Some(Word::Meridiem(_))))
            && !is_spaced
            && let Some(ending) = rest.strip_prefix(['-', '\''])
            && let Some(mut found) = lexicon.find(ending, attempt.usage)
            && found.senses().any(|it| {
                matches!(it.words(), [] | [Word::Suffix | Word::Marker(_) | Word::Unit(..)])
            })
        {
            found.length += 1;
            return Some(found);
        }
        let found = lexicon.find(rest, attempt.usage);
        // "tahun lalu" is last year, but "4 tahun lalu" four years ago.
        let lead = tokens.len().checked_sub(2).map(|at| tokens[at].kind);
        if follows_number
            && !matches!(lead, Some(Kind::Mark(b':') | Kind::Word(Word::At | Word::Month(_))))
            && let Some(step) = &found
            && step.senses().all(|it| matches!(it.words(), [Word::Step(_), Word::Unit(..)]))
            && let Some((head, _)) = rest[..step.length].rsplit_once(' ')
            && let Some(unit) = lexicon.find(head, attempt.usage)
            && unit.senses().any(|it| matches!(it.words(), [Word::Unit(..)]))
        {
            return Some(unit);
        }
        found.or_else(|| {
            let in_word = |it| is_letter(it) || is_silent(it);
            let after = rest.trim_start_matches(in_word);
            // The Ukrainian "п'ятницю".
            let joined = after.strip_prefix(['\'', '’']).filter(|_| rest.len() - after.len() == 2);
            let after = joined.map_or(after, |it| it.trim_start_matches(in_word));
            let word = Some(&rest[..rest.len() - after.len()]).filter(|it| !it.is_empty())?;
            let tail = after.strip_prefix('.').unwrap_or(after);
            let is_enclosed = follows_number && tail.trim_start().starts_with(char::is_numeric);
            let mut found =
                lexicon.find_name(word, if is_enclosed { 2 } else { 3 }, attempt.usage)?;
            found.length = rest.len() - tail.len();
            Some(found)
        })
    }

    /// A count with its thousands parted in the locale's way, such as the German 1.234.
    fn grouped_number(
        &self,
        attempt: &Attempt,
        rest: &str,
        tokens: &[Token],
    ) -> Option<(Kind<'z>, usize)> {
        let is_part = matches!(tokens.last().map(|it| it.kind), Some(Kind::Mark(b':' | b'.')));
        if attempt.usage == Usage::Date || is_part {
            return None;
        }
        let value = |it: char| it.to_digit(10).or_else(|| digit(it));
        let (mut number, mut end, mut best) = (Number { value: 0, digits: 0 }, 0, None);
        for (index, group) in rest.split(attempt.lexicon.number_marks.0).take(6).enumerate() {
            let (mut count, mut length) = (0, 0);
            for letter in group.chars().take(4) {
                let Some(digit) = value(letter) else { break };
                number.value = number.value.checked_mul(10)?.checked_add(digit.into())?;
                (count, length) = (count + 1, length + letter.len_utf8());
            }
            number.digits += count;
            if index > 0 && count == 3 {
                best = Some((Kind::Number(number), end + length));
            }
            // India parts its higher groups by twos.
            if length < group.len() || number.value == 0 || count > 3 || index > 0 && count < 2 {
                break;
            }
            end += length + attempt.lexicon.number_marks.0.len_utf8();
        }
        best
    }
}

/// Puts words in the order that the grammar has: "siku 3" and "lundi prochain".
pub(super) fn reorder(tokens: &mut [Token]) {
    let can_step = |word| {
        matches!(word, Some(Word::Weekday(_) | Word::Unit(..) | Word::Month(_) | Word::Weekend))
    };
    for at in 0..tokens.len() {
        match tokens[at].kind {
            Kind::Word(Word::UnitBefore(unit)) => {
                tokens[at].kind = Kind::Word(Word::Unit(unit, 1));
                let sign = matches!(tokens.get(at + 1).map(|it| it.kind), Some(Kind::Mark(b'-')));
                let count = at + 1 + usize::from(sign);
                if is_number(tokens.get(count)) {
                    tokens[at..=count].rotate_left(1);
                }
            }
            Kind::Word(Word::Step(_))
                if at > 0
                    && can_step(word_of(tokens.get(at - 1)))
                    && !can_step(word_of(tokens.get(at + 1)))
                    && !is_number(tokens.get(at.wrapping_sub(2))) =>
            {
                tokens.swap(at - 1, at);
            }
            _ => {}
        }
    }
}
