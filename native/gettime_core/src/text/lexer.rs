//! The lexer of free-form dates, phrases and durations.

use super::Rules;
use super::clean::{self, MAX_DEPTH, too_deep};
use super::zone::{self, Named};
use super::{Language, han, local};
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::locale::{Word, english, is_letter};
use crate::zone::Zone;

/// A text is lexed many times in a locale, and no date or range has more tokens than this.
const MAX_LOCALIZED_TOKENS: usize = 64;

/// A run of digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Number {
    /// The value of the first 19 digits.
    pub value: u64,
    pub digits: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind<'z> {
    Number(Number),
    Word(Word),
    /// ASCII punctuation, which also stands for its Unicode twins.
    Mark(u8),
    Named(Named<'z>),
    /// The zone of an RFC 9557 suffix.
    Bracketed(Zone<'z>),
    /// A zone's name in words, by its place among [`Language::zones`].
    SpelledZone(u8),
    /// Words in parentheses, which may only follow a zone.
    Comment,
    Unknown,
    End,
}

#[derive(Clone, Copy)]
pub(crate) struct Token<'z> {
    pub kind: Kind<'z>,
    pub start: u16,
    pub end: u16,
    pub is_spaced: bool,
}

impl Number {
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
        i128::from(self.value) * crate::civil::WHOLE
            + i128::from(fraction.map_or(0, |it| it.fraction(9)))
    }

    /// The digits as the fraction of a second, with its precision.
    pub(crate) fn micros(self) -> (i32, u8) {
        (self.fraction(6) as i32, self.digits.min(6) as u8)
    }
}

pub(super) struct Lexer<'a, 'z> {
    pub text: &'a str,
    pub rules: &'a Rules<'z>,
    pub language: Language<'a, 'z>,
    pub is_phrase: bool,
}

impl<'z> Lexer<'_, 'z> {
    #[inline(always)]
    pub(super) fn tokens(&self, mut at: usize) -> Result<Vec<Token<'z>>> {
        let mut tokens = Vec::with_capacity(24);
        let (mut is_spaced, mut depth, mut opened) = (false, 0, (0, 0));
        let is_plain = self.language.attempt.is_none() && self.language.zones.is_empty();
        while let Some(&byte) = self.text.as_bytes().get(at) {
            let count = tokens.len();
            if !is_plain
                && self.language.may_open(byte)
                && let Some(length) = self.other_words((at, is_spaced), &mut tokens)?
            {
                (is_spaced, at) = (tokens.len() == count, at + length);
                continue;
            }
            let mut push = |kind, length: usize| {
                tokens.push(Token { kind, start: at as u16, end: (at + length) as u16, is_spaced });
                length
            };
            // The commonest bytes skip the general case below.
            let length = match byte {
                b' ' => {
                    (is_spaced, at) = (true, at + 1);
                    continue;
                }
                b'0'..=b'9' => {
                    let (number, length) = ascii_number(&self.text[at..]);
                    push(Kind::Number(number), length)
                }
                b'+'..=b':' => push(Kind::Mark(byte), 1),
                _ => 0,
            };
            if length > 0 {
                (is_spaced, at) = (false, at + length);
                continue;
            }
            let rest = &self.text[at..];
            let letter = clean::first_char(rest.as_bytes()).unwrap_or(' ');
            let (kind, length) = match letter {
                'a'..='z' | 'A'..='Z' => self.word(rest),
                // Taiwan's styles have their zone in brackets.
                '[' | ']' if self.language.attempt.is_some() => (None, 1),
                '[' => self.annotation(at)?,
                '(' if han::word(rest).is_none() => {
                    if depth == MAX_DEPTH {
                        return Err(too_deep(at));
                    }
                    opened = if depth == 0 { (tokens.len(), at) } else { opened };
                    depth += 1;
                    (None, 1)
                }
                ')' if depth > 0 => {
                    depth -= 1;
                    if depth == 0 {
                        self.close_parentheses(&mut tokens, opened);
                    }
                    (None, 1)
                }
                '!'..='~' if letter != '(' => (Some(Kind::Mark(letter as u8)), 1),
                // Marks of writing direction take no room.
                '\u{200e}' | '\u{200f}' | '\u{61c}' => {
                    at += letter.len_utf8();
                    continue;
                }
                _ => self.other(letter, rest),
            };
            match (kind, tokens.last().map(|it| it.kind)) {
                // "5 min eest" is Estonian before it is a zone.
                (Some(Kind::Named(_)), Some(Kind::Word(Word::Unit(..))))
                    if self.language.is_quick =>
                {
                    self.meet_unknown(&rest[..length], at, depth)?;
                }
                (Some(Kind::Unknown), _) => self.meet_unknown(&rest[..length], at, depth)?,
                _ => {}
            }
            if let Some(kind) = kind {
                tokens.push(Token { kind, start: at as u16, end: (at + length) as u16, is_spaced });
            }
            (is_spaced, at) = (kind.is_none(), at + length);
        }
        if depth > 0 {
            return Err(Error::new(ErrorKind::Unexpected, "expected a ) for this (").at(opened.1));
        }
        if self.language.attempt.is_some() {
            local::reorder(&mut tokens);
        }
        Ok(tokens)
    }

    /// Adds the tokens of a zone's name or a locale's word, and gives its length.
    fn other_words(
        &self,
        (at, is_spaced): (usize, bool),
        tokens: &mut Vec<Token<'z>>,
    ) -> Result<Option<usize>> {
        if let Some(zone) = self.language.zones.iter().find(|it| it.span.start == at) {
            tokens.push(Token {
                kind: zone.kind,
                start: at as u16,
                end: zone.span.end as u16,
                is_spaced,
            });
            return Ok(Some(zone.span.len()));
        }
        let Some(attempt) = self.language.attempt else { return Ok(None) };
        if tokens.len() + at / 16 > MAX_LOCALIZED_TOKENS {
            attempt.choices.set(1);
            return Err(Error::expected("the end of the date", self.text, at));
        }
        self.local_word(attempt, (at, is_spaced), tokens)
    }

    /// Only a comment or a rare zone abbreviation can be unknown and yet be read.
    fn meet_unknown(&self, word: &str, at: usize, depth: usize) -> Result<()> {
        let may_be_read = depth > 0 || word.bytes().all(|byte| byte.is_ascii_uppercase());
        match self.language.attempt {
            Some(attempt) => {
                attempt.has_unknown_word.set(true);
                if !may_be_read {
                    attempt.choices.set(1);
                    return Err(Error::expected("a known word", self.text, at));
                }
            }
            None if self.language.is_quick && !may_be_read => {
                return Err(Error::new(ErrorKind::Unexpected, String::new()));
            }
            None => {}
        }
        Ok(())
    }

    /// Known words in parentheses count like any others. Anything else is a comment, which a
    /// phrase may have anywhere, as in GNU date, unless it speaks of time.
    fn close_parentheses(&self, tokens: &mut Vec<Token<'z>>, (first, at): (usize, usize)) {
        let inner = &tokens[first..];
        let is_prose = |token: &Token| {
            use Word::{About, Between, Couple, Just, Since, Time, Until};
            matches!(
                token.kind,
                Kind::Unknown | Kind::Word(Time | About | Just | Couple | Between | Since | Until)
            )
        };
        if !inner.iter().any(is_prose) {
            return;
        }
        let is_about_time = inner.iter().any(|token| match token.kind {
            Kind::Word(word) => word.is_about_time(),
            Kind::Named(_) | Kind::SpelledZone(_) => true,
            _ => false,
        });
        tokens.truncate(first);
        if is_about_time || !self.is_phrase {
            tokens.push(Token {
                kind: Kind::Comment,
                start: at as u16,
                end: at as u16,
                is_spaced: true,
            });
        }
    }

    #[inline(always)]
    fn word(&self, rest: &str) -> (Option<Kind<'z>>, usize) {
        let bytes = rest.as_bytes();
        let mut lower = [0; 16];
        let mut length = 0;
        while let Some(letter) = bytes.get(length).filter(|byte| byte.is_ascii_alphabetic()) {
            lower[length.min(15)] = letter | 0x20;
            length += 1;
        }
        let lower = &lower[..length.min(16)];
        if let Some((word, length)) = split_word(lower, &bytes[length..]) {
            return (Some(Kind::Word(word)), length);
        }
        let mut word = english::word(lower);
        if self.language.attempt.is_some_and(|it| !it.takes_only_names) {
            // Of English, only the words of dates are safe from being another language's too.
            use Word::{Era, Meridiem, Month, Second, Suffix, T, Unit, Weekday};
            word = word.filter(|it| {
                matches!(
                    it,
                    Month(_) | Weekday(_) | Meridiem(_) | Era(_) | Suffix | T | Unit(..) | Second
                )
            });
            word = word.filter(|_| lower != b"m" && lower != b"mo");
            let is_zone = bytes[length - 1].is_ascii_uppercase()
                || matches!(lower, b"utc" | b"gmt")
                || bytes.get(length) == Some(&b'/');
            if rest[length..].starts_with(|it| it < '\u{250}' && is_letter(it))
                || word.is_none() && !is_zone
            {
                return unknown(rest);
            }
        }
        // "US/Eastern", "W-SU" and "EST5EDT" open with words of their own.
        let may_be_zone =
            word.is_none() || matches!(bytes[length..], [b'/' | b'-', b'A'..=b'z', ..]);
        if may_be_zone && let Some((named, length)) = zone::lookup_word(rest, lower, self.rules) {
            return (Some(Kind::Named(named)), length);
        }
        match word {
            Some(Word::Cardinal(value)) if self.is_phrase => some(cardinal(value, rest, length)),
            Some(Word::About) if self.is_phrase => (
                Some(Kind::Word(Word::About)),
                length + usize::from(bytes.get(length) == Some(&b'.')),
            ),
            Some(word @ (Word::Month(_) | Word::Weekday(_) | Word::Unit(..))) => {
                (Some(Kind::Word(word)), length + usize::from(bytes.get(length) == Some(&b'.')))
            }
            _ => (Some(word.map_or(Kind::Unknown, Kind::Word)), length),
        }
    }

    fn other(&self, letter: char, rest: &str) -> (Option<Kind<'z>>, usize) {
        if let Some((word, length)) = han::word(rest) {
            return (Some(Kind::Word(word)), length);
        }
        if digit(letter).is_some() {
            let digits = rest.chars().map_while(digit);
            let number = number(digits);
            return (
                Some(Kind::Number(number)),
                rest.chars().take(number.digits as usize).map(char::len_utf8).sum(),
            );
        }
        let kind = match letter {
            _ if letter.is_whitespace() => None,
            '−' | '\u{2010}'..='\u{2014}' | '－' => Some(Kind::Mark(b'-')),
            '\u{200b}' if self.language.attempt.is_some() => None,
            '，' | '،' | '、' | '፣' | '၊' | '⹁' => Some(Kind::Mark(b',')),
            '：' => Some(Kind::Mark(b':')),
            '／' => Some(Kind::Mark(b'/')),
            '’' => Some(Kind::Mark(b'\'')),
            '～' | '〜' => Some(Kind::Mark(b'~')),
            '٫' => Some(Kind::Mark(b'.')),
            _ => return unknown(rest),
        };
        (kind, letter.len_utf8())
    }

    /// An RFC 9557 suffix: a zone, or a `key=value` tag that counts only if marked with `!`.
    fn annotation(&self, at: usize) -> Result<(Option<Kind<'z>>, usize)> {
        let rest = &self.text[at + 1..];
        let end = rest.find(']').ok_or_else(|| Error::expected("]", self.text, self.text.len()))?;
        let content = rest[..end].strip_prefix('!').unwrap_or(&rest[..end]);
        if content.contains('=') {
            let is_iso =
                ["u-ca=iso8601", "u-ca=gregory"].iter().any(|it| it.eq_ignore_ascii_case(content));
            if content.len() < end && !is_iso {
                return Err(Error::expected("a tag that is known or not critical", self.text, at));
            }
            return Ok((None, end + 2));
        }
        let zone = self.rules.zones.find(content.as_bytes()).or_else(|| ofx_offset(content));
        let zone = zone.ok_or_else(|| Error::expected("a known time zone", self.text, at + 1))?;
        Ok((Some(Kind::Bracketed(zone)), end + 2))
    }
}

/// OFX's `-6:CST` or `+5.30:IST`: hours, their minutes or fraction, and a name that does not count.
fn ofx_offset(content: &str) -> Option<Zone<'static>> {
    let (hours, name) = content.split_once(':').unwrap_or((content, ""));
    let (hours, fraction) = hours.split_once(['.', ',']).unwrap_or((hours, "0"));
    let minutes = match fraction {
        "0" | "00" => 0,
        "5" | "50" | "30" => 30,
        "75" | "45" => 45,
        _ => return None,
    };
    let size = i32::from(hours.parse::<i8>().ok()?).abs() * 3600 + minutes * 60;
    let is_valid = size <= 14 * 3600 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    is_valid.then_some(Zone::fixed(if hours.starts_with('-') { -size } else { size }))
}

/// One token for a whole unknown word, so that no part of it is taken for another.
fn unknown(rest: &str) -> (Option<Kind<'static>>, usize) {
    let end = rest.char_indices().skip(1).find(|it| !is_letter(it.1));
    (Some(Kind::Unknown), end.map_or(rest.len(), |it| it.0))
}

fn some(found: (Number, usize)) -> (Option<Kind<'static>>, usize) {
    (Some(Kind::Number(found.0)), found.1)
}

#[inline(always)]
fn number(digits: impl Iterator<Item = u32>) -> Number {
    digits.fold(Number { value: 0, digits: 0 }, |Number { value, digits }, digit| Number {
        value: if digits < 19 { value * 10 + u64::from(digit) } else { value },
        digits: digits + 1,
    })
}

/// The ASCII digits that open `text`, and their length.
#[inline(always)]
pub(crate) fn ascii_number(text: &str) -> (Number, usize) {
    let number =
        number(text.bytes().take_while(u8::is_ascii_digit).map(|byte| u32::from(byte - b'0')));
    (number, number.digits as usize)
}

/// The digits of every script that a locale prints in, and full-width ones.
pub(super) fn digit(letter: char) -> Option<u32> {
    let zeros = [
        0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xe50, 0xf20, 0x1040, 0x1c50, 0xabf0, 0xff10, 0x11136,
        0x1e950,
    ];
    zeros.into_iter().map(|zero| u32::from(letter).wrapping_sub(zero)).find(|&digit| digit < 10)
}

/// Words with punctuation inside: "a.m.", "p. m." and "o'clock".
pub(super) fn split_word(lower: &[u8], tail: &[u8]) -> Option<(Word, usize)> {
    match (lower, tail) {
        ([half @ (b'a' | b'p')], [b'.', rest @ ..]) => {
            let space = clean::first_char(rest).filter(|it| it.is_whitespace());
            let space = space.map_or(0, char::len_utf8);
            let [b'm' | b'M', rest @ ..] = &rest[space..] else { return None };
            let length = 3 + space + usize::from(rest.first() == Some(&b'.'));
            let is_whole = !rest.first().is_some_and(u8::is_ascii_alphabetic);
            is_whole.then_some((Word::Meridiem(*half == b'p'), length))
        }
        (b"o", [b'\'', rest @ ..] | [0xe2, 0x80, 0x99, rest @ ..])
            if rest.get(..5)?.eq_ignore_ascii_case(b"clock") =>
        {
            Some((Word::OClock, 6 + tail.len() - rest.len()))
        }
        _ => None,
    }
}

/// A number in words, joined with the next one in "twenty-five".
fn cardinal(mut value: i32, rest: &str, mut length: usize) -> (Number, usize) {
    let tail = rest[length..].trim_start_matches([' ', '-']);
    let next = &tail[..tail.bytes().take_while(u8::is_ascii_alphabetic).count()];
    if value >= 20
        && let Some(Word::Cardinal(ones @ 1..=9)) =
            english::number(next.to_ascii_lowercase().as_bytes())
    {
        (value, length) = (value + ones, rest.len() - tail.len() + next.len());
    }
    (Number { value: value as u64, digits: if value < 10 { 1 } else { 2 } }, length)
}
