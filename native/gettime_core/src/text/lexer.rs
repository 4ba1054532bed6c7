//! The lexer of free-form dates, phrases and durations.

use super::Rules;
use super::clean::{self, MAX_DEPTH, too_deep};
use super::words;
use super::zone::{self, Named};
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::locale::Locale;
use crate::locale::Word;
use crate::locale::strip_name;
use crate::zone::Zone;

/// Matching a locale's words is slow, and no date has more tokens than this.
const MAX_LOCALIZED_TOKENS: usize = 48;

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
    /// A zone's name in a locale's words.
    SpelledZone,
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

/// The words that are read beside the English ones.
#[derive(Clone, Copy)]
pub(crate) enum Language<'a> {
    English,
    Local(&'a Locale),
    ZoneNames(&'a Locale),
}

impl<'a> Language<'a> {
    pub(super) fn locale(self) -> Option<&'a Locale> {
        match self {
            Language::English => None,
            Language::Local(locale) | Language::ZoneNames(locale) => Some(locale),
        }
    }
}

pub(super) struct Lexer<'a, 'z> {
    pub text: &'a str,
    pub rules: &'a Rules<'z>,
    pub language: Language<'a>,
    pub is_phrase: bool,
}

impl<'z> Lexer<'_, 'z> {
    #[inline(always)]
    pub(super) fn tokens(&self, mut at: usize) -> Result<Vec<Token<'z>>> {
        let mut tokens = Vec::with_capacity(24);
        let (mut is_spaced, mut depth, mut opened) = (false, 0, (0, 0));
        while let Some(&byte) = self.text.as_bytes().get(at) {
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
                '[' => self.annotation(at)?,
                '(' if words::cjk(rest).is_none() => {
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
            if let Some(kind) = kind {
                tokens.push(Token { kind, start: at as u16, end: (at + length) as u16, is_spaced });
            }
            if self.language.locale().is_some() && tokens.len() + at / 8 > MAX_LOCALIZED_TOKENS {
                return Err(Error::expected("the end of the date", self.text, at));
            }
            (is_spaced, at) = (kind.is_none(), at + length);
        }
        if depth > 0 {
            return Err(Error::new(ErrorKind::Unexpected, "expected a ) for this (").at(opened.1));
        }
        if self.language.locale().is_some() {
            settle_months(&mut tokens);
        }
        Ok(tokens)
    }

    /// Known words in parentheses count like any others. Anything else is a comment, which a
    /// phrase may have anywhere, as in GNU date, unless it speaks of time.
    fn close_parentheses(&self, tokens: &mut Vec<Token<'z>>, (first, at): (usize, usize)) {
        let inner = &tokens[first..];
        let is_prose = |token: &Token| {
            matches!(
                token.kind,
                Kind::Unknown | Kind::Word(Word::Time | Word::About | Word::Just | Word::Couple)
            )
        };
        if !inner.iter().any(is_prose) {
            return;
        }
        let is_about_time = inner.iter().any(|token| match token.kind {
            Kind::Word(word) => word.is_about_time(),
            Kind::Named(_) | Kind::SpelledZone => true,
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
        if self.language.locale().is_some()
            && let Some(found) = self.local_word(rest)
        {
            return found;
        }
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
        let word = words::english(lower);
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

    fn local_word(&self, rest: &str) -> Option<(Option<Kind<'z>>, usize)> {
        if let Language::ZoneNames(locale) = self.language {
            return zone::lookup_spelled(rest, locale, self.rules).map(|it| (Some(it.0), it.1));
        }
        self.language.locale()?.vocabulary().words.iter().find_map(|(name, word)| {
            let after = strip_name(rest, name)?;
            let length = rest.len() - after.len();
            // Thai and the scripts after it have no spaces, and Hebrew joins its small words on.
            let may_join = rest[..length].ends_with(|last| last == '.' || last >= '\u{e00}')
                || *word == Word::Filler && !name.is_ascii();
            let is_whole = length > 0 && (may_join || !after.starts_with(char::is_alphabetic));
            let is_marker =
                matches!(words::cjk(rest), Some((Word::Marker(_), size)) if size == length);
            (is_whole && !is_marker)
                .then_some(((*word != Word::Filler).then_some(Kind::Word(*word)), length))
        })
    }

    fn other(&self, letter: char, rest: &str) -> (Option<Kind<'z>>, usize) {
        if let Some((word, length)) = words::cjk(rest) {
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
            '，' | '،' | '、' => Some(Kind::Mark(b',')),
            '：' => Some(Kind::Mark(b':')),
            '／' => Some(Kind::Mark(b'/')),
            '’' => Some(Kind::Mark(b'\'')),
            _ => {
                // One token for a whole unknown word, so that no part of it is taken for another.
                let word = rest.find(|it: char| !it.is_alphabetic()).unwrap_or(rest.len());
                return self
                    .local_word(rest)
                    .unwrap_or((Some(Kind::Unknown), word.max(letter.len_utf8())));
            }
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
    is_valid.then_some(Zone::Fixed(if hours.starts_with('-') { -size } else { size }))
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

/// Arabic, Persian, Devanagari, Bengali, Thai, Myanmar and full-width digits.
fn digit(letter: char) -> Option<u32> {
    let zeros = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50, 0x1040, 0xff10];
    zeros.into_iter().map(|zero| u32::from(letter).wrapping_sub(zero)).find(|&digit| digit < 10)
}

/// Words with punctuation inside: "a.m.", "p. m." and "o'clock".
fn split_word(lower: &[u8], tail: &[u8]) -> Option<(Word, usize)> {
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
            words::number(next.to_ascii_lowercase().as_bytes())
    {
        (value, length) = (value + ones, rest.len() - tail.len() + next.len());
    }
    (Number { value: value as u64, digits: if value < 10 { 1 } else { 2 } }, length)
}

/// A word such as Spanish "mar" is the weekday if the month is given elsewhere.
fn settle_months(tokens: &mut [Token]) {
    let is_month =
        |token: &Token| matches!(token.kind, Kind::Word(Word::Month(_) | Word::MonthOrWeekday(..)));
    let has_numeric_date = tokens.windows(4).any(|run| {
        matches!(
            [run[0].kind, run[1].kind, run[2].kind, run[3].kind],
            [Kind::Number(_), Kind::Mark(b'/' | b'-'), Kind::Number(_), Kind::Mark(b'/' | b'-')]
        )
    });
    for index in 0..tokens.len() {
        if let Kind::Word(Word::MonthOrWeekday(month, weekday)) = tokens[index].kind {
            let is_weekday =
                has_numeric_date || tokens.iter().filter(|it| is_month(it)).count() > 1;
            tokens[index].kind =
                Kind::Word(if is_weekday { Word::Weekday(weekday) } else { Word::Month(month) });
        }
    }
}
