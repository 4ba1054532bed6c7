//! Finds where a locale's word or number ends, which can depend on the tokens before it.

use super::common::compound_word;
use super::han;
use super::token::{Kind, Number, Token};
use crate::civil::Unit;
use crate::locale::{
    Lexicon, Match, Sense, Switch, Usage, Word, english, is_letter, is_silent, is_thai,
    unicode_digit,
};
use crate::zone::abbreviation::{generic_zone, offset};

/// What a locale's lexicon makes of the text at some place.
pub(super) enum Found<'l> {
    /// A word with all its senses.
    Senses(Match<'l>),
    /// A token with one meaning, and its length.
    Plain(Kind<'static>, usize),
}

/// A place in a text that is being lexed.
pub(super) struct Place<'a, 'l, 'z> {
    pub lexicon: &'l Lexicon,
    pub usage: Usage,
    /// The tokens before it.
    pub tokens: &'a [Token<'z>],
    /// The text from here on.
    pub rest: &'a str,
    pub is_spaced: bool,
}

impl<'l, 'z> Place<'_, 'l, 'z> {
    pub(super) fn find(&self) -> Option<Found<'l>> {
        if let Some(weekday) = self.weekday_after_week() {
            return Some(Found::Plain(Kind::Word(Word::Weekday(weekday)), 3));
        }
        if let Some(length) = self.count_of_things() {
            return Some(Found::Plain(Kind::Unknown, length));
        }
        let is_own = |found: &Match| !self.ends_time(found) && !self.opens_english(found);
        if let Some(found) = self.word().filter(is_own) {
            return Some(Found::Senses(found));
        }
        let spelled = self.rest.starts_with(|it| it >= '〇').then(|| han::number(self.rest));
        let (number, length) = spelled.flatten().or_else(|| self.grouped_number())?;
        Some(Found::Plain(Kind::Number(number), length))
    }

    /// What stands `count` tokens back, with each of the locale's words in a sense that is a
    /// number, or else in its first.
    fn before(&self, count: usize) -> Kind<'z> {
        let mut left = count;
        for token in self.tokens.iter().rev() {
            let Kind::Local(found) = token.kind else {
                left -= 1;
                if left == 0 { return token.kind } else { continue }
            };
            let mut senses = found.senses().map(Sense::words);
            let number = senses.clone().find(|it| matches!(it, [Word::Cardinal(_)]));
            let words = number.or_else(|| senses.next()).unwrap_or_default();
            match words.len().checked_sub(left).map(|at| words[at]) {
                Some(Word::Cardinal(value)) => return Kind::Number(Number::spelled(value as u32)),
                Some(word) => return Kind::Word(word),
                None => left -= words.len(),
            }
        }
        Kind::End
    }

    /// The length of a number that counts something other than time, and so is no hour or minute:
    /// 两个闹钟, "6'da 10 kişi".
    fn count_of_things(&self) -> Option<usize> {
        let Place { lexicon, usage, rest, tokens, .. } = *self;
        if usage != Usage::Phrase || !lexicon.switches(usage).has(Switch::Postpositions) {
            return None;
        }
        // A case ending closes the time before it.
        let follows_ending = self.is_spaced
            && matches!(tokens.last(), Some(Token { kind: Kind::Local(it), .. }) if it.is_ending());
        let length = match rest.bytes().take_while(u8::is_ascii_digit).count() {
            0 if follows_ending => {
                let found = lexicon.find(rest, usage, false)?;
                found.has(|it| matches!(it, Word::Cardinal(_))).then_some(found.length)?
            }
            0 => han::number(rest)?.1,
            digits => digits,
        };
        let after = &rest[length..];
        if han::opens_with_counter(after) {
            let is_ranked = matches!(self.before(1), Kind::Word(Word::Nth | Word::Step(_)));
            let is_unit =
                lexicon.find(after, usage, true).is_some_and(|it| it.length > '个'.len_utf8());
            return (!is_ranked && !is_unit).then_some(length);
        }
        // Digits after a day may be its hour: "yarına 8 alarmı".
        let is_count = follows_ending
            && (rest.starts_with(is_letter)
                || matches!(
                    self.before(1),
                    Kind::Number(_) | Kind::Word(Word::Marker(Unit::Hour))
                ));
        let noun = after.strip_prefix(' ').filter(|it| is_count && it.starts_with(is_letter))?;
        lexicon.find(noun, usage, false).is_none_or(|it| it.has(Word::is_inexact)).then_some(length)
    }

    fn weekday_after_week(&self) -> Option<i32> {
        let is_here = self.lexicon.switches(self.usage).has(Switch::WeekdayAfterWeek)
            && !self.is_spaced
            && self.before(1).word() == Some(Word::Unit(Unit::Week, 1))
            && matches!(self.before(2), Kind::Word(Word::Step(_)));
        if is_here { han::weekday(self.rest) } else { None }
    }

    fn word(&self) -> Option<Match<'l>> {
        let Place { lexicon, usage, rest, .. } = *self;
        let follows_number = || self.before(1).number().is_some();
        // An ending hangs on its number by a dash or an apostrophe: "24-го", "5'te".
        if !self.is_spaced
            && let Some(ending) = rest.strip_prefix(['-', '\'', '’'])
            && let Some(mut found) = lexicon.find(ending, usage, true)
            && (found.is_ending() && !rest.starts_with('-')
                || matches!(self.before(1), Kind::Number(_) | Kind::Word(Word::Meridiem(_)))
                    && found.senses().any(|it| {
                        matches!(
                            it.words(),
                            [] | [Word::Suffix | Word::Marker(_) | Word::Unit(..) | Word::Decade]
                        )
                    }))
        {
            found.length += rest.len() - ending.len();
            return Some(found);
        }
        let Some(found) = lexicon.find(rest, usage, !self.is_spaced && !self.tokens.is_empty())
        else {
            return self.inflected_name();
        };
        // "tahun lalu" is last year, but "4 tahun lalu" four years ago.
        if found.senses().all(|it| matches!(it.words(), [Word::Step(_), Word::Unit(..)]))
            && follows_number()
            && !matches!(
                self.before(2),
                Kind::Mark(b':')
                    | Kind::Word(Word::At | Word::Nth | Word::Month(_) | Word::Unit(Unit::Week, 1))
            )
            && let Some((head, _)) = rest[..found.length].rsplit_once(|it| it == ' ' || is_thai(it))
            && let Some(unit) = lexicon.find(head, usage, false)
            && unit.senses().any(|it| matches!(it.words(), [Word::Unit(..)]))
        {
            return Some(unit);
        }
        Some(found)
    }

    /// A month or a weekday that is cut short, or in another grammatical case.
    fn inflected_name(&self) -> Option<Match<'l>> {
        let (rest, in_word) = (self.rest, |it| is_letter(it) || is_silent(it));
        let after = rest.trim_start_matches(in_word);
        // An apostrophe may follow the first letter: "п'ятницю".
        let joined = after.strip_prefix(['\'', '’']).filter(|_| rest.len() - after.len() == 2);
        let after = joined.map_or(after, |it| it.trim_start_matches(in_word));
        let word = Some(&rest[..rest.len() - after.len()]).filter(|it| !it.is_empty())?;
        let tail = after.strip_prefix('.').unwrap_or(after);
        let is_enclosed =
            tail.trim_start().starts_with(char::is_numeric) && self.before(1).number().is_some();
        let mut found =
            self.lexicon.find_name(word, if is_enclosed { 2 } else { 3 }, self.usage)?;
        found.length = rest.len() - tail.len();
        Some(found)
    }

    /// Whether the word is only the "a" of "a.m.".
    fn opens_english(&self, found: &Match) -> bool {
        let Some((head, tail)) = self.rest.split_at_checked(1) else { return false };
        let english = compound_word(&[head.as_bytes()[0] | 0x20], tail);
        english.is_some_and(|it| {
            matches!(it.0, Word::Meridiem(_) | Word::Era(_))
                && it.1 > found.length
                && tail.starts_with('.')
        })
    }

    /// Whether it is the zone or the "pm" of a time before it, and not the locale's word.
    fn ends_time(&self, found: &Match) -> bool {
        let length = self.rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let (word, after) = self.rest.split_at(length);
        if !(2..=5).contains(&length) || after.starts_with(|it| is_letter(it) || "+-".contains(it))
        {
            return false;
        }
        // "PM" is an era in Kurdish.
        if matches!(english::look_up(word, english::word), Some(Word::Meridiem(_))) {
            return matches!(self.before(1), Kind::Number(Number { digits: ..=2, .. }))
                && (self.usage == Usage::Date || found.has(|it| matches!(it, Word::Era(_))))
                && !found.has(|it| matches!(it, Word::Meridiem(_) | Word::On | Word::At));
        }
        if !self.tokens.iter().any(|it| matches!(it.kind, Kind::Mark(b':'))) {
            return false;
        }
        // CET is a zone even where Thursday is "čet", and so is a date's last word "cet" or "PT".
        let is_upper = word.bytes().all(|it| it.is_ascii_uppercase());
        let closes_date = self.usage == Usage::Date
            && after.trim_start().is_empty()
            && (is_upper || !found.is_exact())
            && !found.has(|it| matches!(it, Word::Meridiem(_) | Word::Month(_) | Word::Utc));
        let lower = || word.to_ascii_lowercase().into_bytes();
        if closes_date {
            return offset(&lower()).is_some() || generic_zone(&lower()).is_some();
        }
        is_upper && offset(&lower()).is_some_and(|offset| offset != 0)
    }

    /// A count with its thousands separated in the locale's way, such as the German 1.234.
    fn grouped_number(&self) -> Option<(Number, usize)> {
        if self.usage == Usage::Date || matches!(self.before(1), Kind::Mark(b':' | b'.')) {
            return None;
        }
        let separator = self.lexicon.number_marks.0;
        let (mut number, mut end, mut best) = (Number { value: 0, digits: 0 }, 0, None);
        for (index, group) in self.rest.split(separator).take(6).enumerate() {
            let (mut count, mut length) = (0, 0);
            for letter in group.chars().take(4) {
                let Some(digit) = letter.to_digit(10).or_else(|| unicode_digit(letter)) else {
                    break;
                };
                number.value = number.value.checked_mul(10)?.checked_add(digit.into())?;
                (count, length) = (count + 1, length + letter.len_utf8());
            }
            number.digits += count;
            if index > 0 && count == 3 {
                best = Some((number, end + length));
            }
            // India separates its higher groups by twos.
            if length < group.len() || number.value == 0 || count > 3 || index > 0 && count < 2 {
                break;
            }
            end += length + separator.len_utf8();
        }
        best
    }
}
