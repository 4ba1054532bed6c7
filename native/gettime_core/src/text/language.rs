//! The order in which languages are tried on a text.

use super::Rules;
use super::local::Attempt;
use super::zone::{Spelled, find_spelled};
use crate::error::{Error, Kind, Result};
use crate::locale::{Lexicon, Locale, Usage};

/// The most readings of one text in a locale, which keeps a call well within its time slice.
const MAX_CHOICES: u32 = 48;
/// Enough for a month and a weekday that are spelled alike.
const MAX_NAME_CHOICES: u32 = 4;

/// The words that a text is read with.
#[derive(Clone, Copy, Default)]
pub(crate) struct Language<'a, 'z> {
    /// Absent for English.
    pub attempt: Option<&'a Attempt<'a>>,
    /// Whether to give up at an unknown word, without the cost of a full error.
    pub is_quick: bool,
    /// The zones that the text names in words.
    pub zones: &'a [Spelled<'z>],
}

impl Language<'_, '_> {
    /// Whether a zone's name, or a locale's word or number, could open with this byte.
    #[inline]
    pub(super) fn may_open(&self, byte: u8) -> bool {
        let Some(attempt) = self.attempt else { return byte != b' ' };
        attempt.lexicon.may_open(byte)
            || matches!(byte, b'-' | b'\'')
            || byte.is_ascii_digit() && attempt.usage != Usage::Date
    }
}

/// English goes first, so that logs read the same in every locale.
#[inline(always)]
pub(crate) fn in_any_language<'z, T>(
    text: &str,
    usage: Usage,
    rules: &Rules<'z>,
    read: impl Fn(Language<'_, 'z>) -> Result<T>,
) -> Result<T> {
    let leads = rules.names_locale && usage != Usage::Date && locale_leads(text, usage, rules)?;
    if leads {
        return in_other_words(text, usage, rules, &read);
    }
    // Assigned in place, since a result can be large to move.
    let mut found = read(Language { is_quick: true, ..Language::default() });
    if found.is_err() {
        found = in_other_words(text, usage, rules, &read);
    }
    found
}

/// A locale that the call names has the first say on a duration, and on what has no English word
/// to go by: "14h", "-3 m." and "1.234".
fn locale_leads(text: &str, usage: Usage, rules: &Rules) -> Result<bool> {
    let Some(locale) = rules.locale()? else { return Ok(false) };
    let is_terse = match *text.as_bytes() {
        [b'0'..=b'9', b'h'] | [b'0'..=b'9', b'0'..=b'9', b'h'] => true,
        [b'+' | b'-', .., b' ', letter] | [b'+' | b'-', .., b' ', letter, b'.'] => {
            letter.is_ascii_alphabetic()
        }
        _ => false,
    };
    let is_group = |rest: &str| rest.bytes().take_while(u8::is_ascii_digit).count() == 3;
    Ok((is_terse || usage == Usage::Duration) && !locale.is_english()
        || text.split('.').skip(1).any(is_group) && locale.lexicon().number_marks.0 == '.')
}

#[inline(never)]
fn in_other_words<'z, T>(
    text: &str,
    usage: Usage,
    rules: &Rules<'z>,
    read: &dyn Fn(Language<'_, 'z>) -> Result<T>,
) -> Result<T> {
    let local = match rules.locale()?.map(|locale| in_locale(text, locale, usage, rules, read)) {
        Some(Err(error)) if error.kind() != Kind::AmbiguousDate || usage == Usage::Date => {
            Some(error)
        }
        Some(settled) => return settled,
        None => None,
    };
    let zones = find_spelled(text, &Locale::english(), rules);
    read(Language { zones: &zones, ..Language::default() })
        .map_err(|error| local.into_iter().fold(error, |english, local| local.or_further(english)))
}

fn in_locale<'z, T>(
    text: &str,
    locale: &Locale,
    usage: Usage,
    rules: &Rules<'z>,
    read: &dyn Fn(Language<'_, 'z>) -> Result<T>,
) -> Result<T> {
    let (lexicon, mut zones, mut choice) = (locale.lexicon(), None, 0);
    // Marks and digits are cheap once, but not in each of many readings.
    let most = if text.len() > 256 { MAX_CHOICES / 4 } else { MAX_CHOICES };
    let mut failure: Option<Error> = None;
    loop {
        let attempt = Attempt::new(lexicon, usage, choice);
        let known = zones.as_deref().unwrap_or_default();
        let error = match read(Language { attempt: Some(&attempt), is_quick: false, zones: known })
        {
            Err(error) => error,
            found => return found,
        };
        let error = failure.into_iter().fold(error, |error, earlier| earlier.or_further(error));
        choice += 1;
        if attempt.has_unknown_word.get() && zones.is_none() && usage != Usage::Duration {
            (zones, choice) = (Some(find_spelled(text, locale, rules)), 0);
        } else if choice >= attempt.choices.get().min(most) {
            // A phrase has too many false friends to be read in two languages.
            if usage != Usage::Date || error.kind() == Kind::AmbiguousDate {
                return Err(error);
            }
            return with_names_alone(lexicon, known, read).ok_or(error);
        }
        failure = Some(error);
    }
}

/// Reads a date as an English format prints it in a locale: "22 Januar 2012 at noon".
fn with_names_alone<'z, T>(
    lexicon: &Lexicon,
    zones: &[Spelled<'z>],
    read: &dyn Fn(Language<'_, 'z>) -> Result<T>,
) -> Option<T> {
    let mut choice = 0;
    loop {
        let attempt =
            Attempt { takes_only_names: true, ..Attempt::new(lexicon, Usage::Date, choice) };
        match read(Language { attempt: Some(&attempt), is_quick: false, zones }) {
            Ok(found) => return attempt.has_name.get().then_some(found),
            Err(_) if choice + 1 < attempt.choices.get().min(MAX_NAME_CHOICES) => choice += 1,
            Err(_) => return None,
        }
    }
}
