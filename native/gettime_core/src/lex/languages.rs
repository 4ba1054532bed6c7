//! The order in which a text's readings are tried.

use super::lexer::Lexer;
use super::reading::Reading;
use super::senses::{Choice, is_name};
use super::token::{self, Token, Tokens};
use super::zones;
use crate::context::Context;
use crate::error::{Error, Kind, Result};
use crate::locale::{Lexicon, Locale, Usage, Word};
use smallvec::SmallVec;

/// The most choices of senses that are tried, which keeps a call well within its time slice.
const MAX_CHOICES: u32 = 48;
/// Enough for a month and a weekday that are spelled alike.
const MAX_NAME_CHOICES: u32 = 4;
/// No date or range in a locale's words has more tokens.
const MAX_LOCALIZED_TOKENS: usize = 64;
/// A repeat may list its exceptions.
const MAX_REPEAT_TOKENS: usize = 192;

/// Parses and evaluates one reading.
type Accept<'f, 'z, T> = &'f dyn Fn(&Reading<'_, 'z>) -> Result<T>;

/// The value of the first reading that `accept` takes. English goes first, so that logs mean the
/// same in every locale.
#[inline(always)]
pub(crate) fn first_accepted<'z, T>(
    text: (&str, usize),
    usage: Usage,
    context: &Context<'z>,
    accept: impl Fn(&Reading<'_, 'z>) -> Result<T>,
) -> Result<T> {
    first_lexed(|lexicon| Lexer::new(text, usage, lexicon, context), accept)
}

/// Like [`first_accepted`], for a text whose lexer in each language `lexer` returns.
#[inline(always)]
pub(super) fn first_lexed<'a, 'z: 'a, T>(
    lexer: impl Fn(Option<&'z Lexicon>) -> Lexer<'a, 'z>,
    accept: impl Fn(&Reading<'_, 'z>) -> Result<T>,
) -> Result<T> {
    let mut english = lexer(None);
    let Lexer { text, usage, context, .. } = english;
    let mut failure = None;
    if !locale_leads(text, usage, context)? && english.until_unknown().unwrap_or(false) {
        match only_reading(&english, &accept) {
            Err(error) => failure = Some(error),
            accepted => return accepted,
        }
    }
    let local = match context.settings.locale()? {
        Some(locale) => match in_locale(&lexer, locale, &accept) {
            Err(error) if error.kind() != Kind::AmbiguousDate || usage == Usage::Date => {
                Some(error)
            }
            decided => return decided,
        },
        None => None,
    };
    let last_resort = english.finish().and_then(|()| {
        let has_names = zones::join_spelled(text, &mut english.tokens, &Locale::english(), context);
        failure.filter(|_| !has_names).map_or_else(|| only_reading(&english, &accept), Err)
    });
    last_resort.map_err(|error| local.into_iter().fold(error, |last, local| local.or_further(last)))
}

/// The value of a text that must be English, whatever the locale.
pub(crate) fn in_english<'z, T>(
    text: (&str, usize),
    context: &Context<'z>,
    accept: impl Fn(&Reading<'_, 'z>) -> Result<T>,
) -> Result<T> {
    let mut lexer = Lexer::new(text, Usage::Date, None, context);
    lexer.finish()?;
    only_reading(&lexer, &accept)
}

#[inline(always)]
fn only_reading<'z, T>(
    lexer: &Lexer<'_, 'z>,
    accept: &impl Fn(&Reading<'_, 'z>) -> Result<T>,
) -> Result<T> {
    if lexer.is_plain { accept(&Reading::plain(lexer)) } else { any_choice(lexer, false, accept) }
}

/// The locale has the first say on what has no English word to go by: "14h", "6a", "-3 m.", "1.234",
/// and a duration's short units and separators.
fn locale_leads(text: &str, usage: Usage, context: &Context) -> Result<bool> {
    let is_terse = match (usage, text.as_bytes()) {
        (Usage::Date, _) => return Ok(false),
        (Usage::Duration, bytes) => {
            let is_short =
                |word: &[u8]| matches!(word.len(), 1..=3) && !matches!(word, b"day" | b"and");
            bytes.split(|it| !it.is_ascii_alphabetic()).any(is_short)
                || bytes.windows(2).any(|it| b".,".contains(&it[0]) && it[1].is_ascii_digit())
        }
        (_, [b'0'..=b'9', b'a']) => true,
        (_, [b'0'..=b'9', ..]) if is_lettered_clock(text) => true,
        (_, [b'+' | b'-', .., b' ', letter] | [b'+' | b'-', .., b' ', letter, b'.']) => {
            letter.is_ascii_alphabetic()
        }
        _ => false,
    };
    let is_group = |rest: &str| rest.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let has_group = text.as_bytes().contains(&b'.') && text.split('.').skip(1).any(is_group);
    let locale = if is_terse || has_group { context.settings.locale()? } else { None };
    Ok(locale.is_some_and(|it| {
        is_terse && !it.is_english() || has_group && it.lexicon().number_marks.0 == '.'
    }))
}

/// "14h", "15 h 30" or "15h30min", which are amounts in English and times in many other languages.
fn is_lettered_clock(text: &str) -> bool {
    let after_number =
        |text| str::trim_start_matches(text, |it: char| it.is_ascii_digit() || it == ' ');
    let minutes = after_number(text).strip_prefix('h').filter(|_| !text.ends_with(" h"));
    minutes.is_some_and(|it| matches!(after_number(it), "" | "min"))
}

#[inline(never)]
fn in_locale<'a, 'z: 'a, T>(
    lexer: &dyn Fn(Option<&'z Lexicon>) -> Lexer<'a, 'z>,
    locale: &'z Locale,
    accept: Accept<'_, 'z, T>,
) -> Result<T> {
    let mut lexer = lexer(Some(locale.lexicon()));
    let Lexer { text, usage, context, .. } = lexer;
    lexer.finish()?;
    let is_repeat = || lexer.tokens.iter().any(|it| it.has(Word::repeats));
    if let Some(token) = lexer.tokens.get(MAX_LOCALIZED_TOKENS)
        && (lexer.tokens.len() > MAX_REPEAT_TOKENS || !is_repeat())
    {
        return Err(Error::expected("the end of the date", text, token.span.start()));
    }
    let mut outcome = any_choice(&lexer, false, accept);
    if outcome.is_err()
        && usage != Usage::Duration
        && lexer.tokens.iter().any(|it| it.kind.is_unknown() || it.is_foreign)
        && zones::join_spelled(text, &mut lexer.tokens, locale, context)
    {
        outcome = outcome.or_else(|earlier| {
            any_choice(&lexer, false, accept).map_err(|error| earlier.or_further(error))
        });
    }
    // An English format prints a locale's names: "22 Januar 2012 at noon". A phrase has too many
    // false friends to be in two languages.
    let can_be_name =
        |it: &Token| matches!(it.kind, token::Kind::Local(found) if found.senses().any(is_name));
    let has_name = || lexer.tokens.iter().any(can_be_name);
    match outcome {
        Err(error) if usage == Usage::Date && error.kind() != Kind::AmbiguousDate && has_name() => {
            any_choice(&lexer, true, accept).map_err(|_| error)
        }
        outcome => outcome,
    }
}

/// Tries each choice of senses, likeliest first.
fn any_choice<'z, T>(
    lexer: &Lexer<'_, 'z>,
    takes_only_names: bool,
    accept: Accept<'_, 'z, T>,
) -> Result<T> {
    let most = if takes_only_names { MAX_NAME_CHOICES } else { MAX_CHOICES };
    let (mut tried, mut failure, mut neighbours) = (0, None::<Error>, SmallVec::new());
    loop {
        let index = match (tried as usize).checked_sub(1).and_then(|it| neighbours.get(it)) {
            Some(&neighbour) => neighbour,
            None => tried - neighbours.len() as u32,
        };
        let mut choice = Choice { index, neighbours: SmallVec::new(), count: 1, takes_only_names };
        let error =
            match Reading::of(lexer, &mut choice, &mut Tokens::new()).and_then(|it| accept(&it)) {
                Err(error) => {
                    failure.into_iter().fold(error, |error, earlier| earlier.or_further(error))
                }
                accepted => return accepted,
            };
        // Counting upwards would never reach the last words of a long text.
        if tried == 0 && choice.count > most {
            neighbours = choice.neighbours;
        }
        tried += 1;
        if tried >= most || tried >= choice.count && neighbours.is_empty() {
            return Err(error);
        }
        failure = Some(error);
    }
}
