//! How much a token of a run says about time.

use crate::lex::{Kind, Token};
use crate::locale::{Class, Word, is_hiragana};

/// Adds the classes that follow from a token's senses and its form, in any language.
pub(super) fn classify(token: &mut Token, written: &str) {
    // The lexer makes an anchor of each word of a zone's name.
    if token.is(Class::Anchor) {
        return;
    }
    let is_guess = is_guess(token, written);
    let may_be_plain = token.is(Class::Homonym) && token.can_be(Word::Every);
    let is_inexact =
        !is_guess && !may_be_plain && token.has(Word::is_inexact) || token.is(Class::Fiscal);
    let is_homonym = !token.is_number() && !is_inexact && (is_guess || is_homonym(token, written));
    let is_function_word = is_function_word(token);
    let is_anchor = match token.kind {
        Kind::Word(_) | Kind::Local(_) => !is_homonym && !is_function_word && token.has(names_time),
        Kind::Number(_) | Kind::Open | Kind::Close => false,
        Kind::Mark(mark) => mark == b':',
        _zone => true,
    };
    let is_verb = token.is(Class::Verb) && written.starts_with(char::is_lowercase);
    token.classes.set(Class::Inexact, is_inexact);
    token.classes.set(Class::Homonym, is_homonym);
    token.classes.set(Class::FunctionWord, is_function_word);
    token.classes.set(Class::Anchor, is_anchor);
    token.classes.set(Class::Verb, is_verb);
}

/// Whether the lexer may have found a word that is not there.
fn is_guess(token: &Token, written: &str) -> bool {
    let Kind::Local(senses) = token.kind else {
        // To leave out an English "every" would turn a repeat into one day.
        return token.is_foreign && !token.is_number() && !token.has(Word::repeats);
    };
    let is_inflected = !senses.is_exact() && !is_step(token);
    // Hiragana has no spaces, so いま opens いません too.
    is_inflected || written.chars().all(is_hiragana)
}

/// Whether it is as likely to be another word.
fn is_homonym(token: &Token, written: &str) -> bool {
    let names_day = || token.has(|it| matches!(it, Word::Day(_) | Word::Daypart(_) | Word::Now));
    let is_one_letter = written.trim_end_matches('.').chars().nth(1).is_none()
        && token.first_word().is_some()
        && !names_day();
    // The Portuguese "segunda" is both Monday and second.
    let is_unclear_weekday =
        is_weekday(token) && (written.len() <= 3 || token.has(|it| matches!(it, Word::Ordinal(_))));
    let is_capitalized =
        || written.starts_with(char::is_uppercase) && written.contains(char::is_lowercase);
    let is_verb_too = token.is(Class::Verb) && token.has(names_time) && !is_capitalized();
    token.is(Class::Homonym) || is_one_letter || is_unclear_weekday || is_verb_too
}

fn is_function_word(token: &Token) -> bool {
    use Word::*;
    let says_nothing = |word| {
        matches!(
            word,
            Of | The | At | On | In | And | To | For | Article | About | Just | Filler | Or
        ) || matches!(word, Until | From | FromOrAfter | Between | After | Before | Since | Within)
            || matches!(word, Times | Occasions(_) | Except | Full)
            || matches!(
                word,
                Time | T | Starting | Later | Ago | Back | Past | Step(0) | Couple | Minus
            )
    };
    let is_noun_too = || {
        token.span.len() > 3
            && token.has(|it| matches!(it, Unit(..) | Daypart(_) | Weekday(_) | Day(_) | Weekend))
    };
    !matches!(token.mark(), 0 | b':')
        || token.is_parenthesis()
        || token.has(says_nothing) && !is_noun_too()
}

fn names_time(word: Word) -> bool {
    use Word::*;
    matches!(word, Day(_) | Tonight | Now | Weekday(_) | Weekdays(_) | Month(_) | Daypart(_))
        || matches!(
            word,
            Meridiem(_) | OClock | Weekend | Workweek | Workday | EndOf(_) | ToDate(_)
        )
        || word == Nights
        || word.is_inexact()
}

/// Whether it says that a time recurs: "every", "Mondays", "weekdays", "once".
pub(super) fn repeats(token: &Token) -> bool {
    token.has(|it| it.repeats() || it == Word::Occasions(1))
        || token.can_be(Word::Workday) && token.is(Class::Plural)
}

pub(super) fn is_unit(token: &Token) -> bool {
    token.has(|it| matches!(it, Word::Unit(..)))
}

fn is_step(token: &Token) -> bool {
    token.has(|it| matches!(it, Word::Step(_)))
}

pub(super) fn is_weekday(token: &Token) -> bool {
    token.has(|it| matches!(it, Word::Weekday(_)))
}

/// Whether it can be a month or a weekday.
pub(super) fn is_name(token: &Token) -> bool {
    token.has(|it| matches!(it, Word::Month(_) | Word::Weekday(_)))
}

/// Whether it is a number, or the ending of one.
pub(super) fn ends_number(token: &Token) -> bool {
    token.is_number() || token.can_be(Word::Suffix)
}

pub(super) fn has_substance(run: &[Token]) -> bool {
    run.iter().any(|it| !it.is(Class::FunctionWord) && !it.is(Class::Homonym))
}

/// Whether parsing it could find anything.
pub(super) fn is_promising(run: &[Token]) -> bool {
    let counts = |it: &Token| {
        it.is_number()
            || it.has(|it| it.is_about_time() && it != Word::Time || matches!(it, Word::Ordinal(_)))
    };
    let has_several_words = match run {
        [only] => only.first_word().is_some() && only.only_word().is_none(),
        _ => true,
    };
    run.iter().any(|it| it.is(Class::Anchor)) || has_several_words && run.iter().any(counts)
}

/// Whether it has a day, a time, a month and a year.
pub(super) fn shape(run: &[Token]) -> [bool; 4] {
    use Word::*;
    let has = |is_such: fn(Word) -> bool| run.iter().any(|it| it.has(is_such));
    [
        has(|it| matches!(it, Day(_) | Weekday(_) | Tonight | Month(_))),
        has(|it| matches!(it, Meridiem(_) | Daypart(_) | Tonight))
            || run.iter().any(|it| it.mark() == b':'),
        has(|it| matches!(it, Month(_) | Unit(..))),
        run.iter().any(|it| it.is_number() && it.span.len() == 4),
    ]
}
