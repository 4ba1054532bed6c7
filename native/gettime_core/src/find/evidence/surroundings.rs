//! Doubts that need no parse.

use crate::find::place::Place;
use crate::find::words::{ends_number, is_unit};
use crate::lex::Token;
use crate::locale::{Class, Word, is_letter, needs_no_space};

/// One of its words has no value without more context: "next fiscal year".
pub(super) fn inexact_word(place: &Place) -> bool {
    place.tokens.iter().any(|it| it.is(Class::Inexact))
}

/// It is a part of a word, a price or a path: "A4", "$5", "/2024/01/x".
pub(super) fn glued_to_a_word(place: &Place) -> bool {
    // Nothing but a date has this form, in a file's name too.
    let is_iso_date = matches!(place.tokens, [year, dash, _, _, _] if year.span.len() == 4 && dash.mark() == b'-')
        && place.span().len() == 10;
    // An elided word or an ending may touch it: "jusqu'à demain".
    let is_affix = |it: &Token| it.is(Class::FunctionWord) && it.mark() == 0;
    let has_prefix =
        place.before.last().is_some_and(|it| it.span.end() == place.span().start() && is_affix(it));
    let has_ending =
        place.after.first().is_some_and(|it| it.span.start() == place.span().end() && is_affix(it));
    let (text, bytes) = (place.prose.text, place.bytes());
    let own = &text[bytes.clone()];
    let is_glued_before =
        !has_prefix && glues(own.chars().next(), text[..bytes.start].chars().rev());
    let is_glued_after = !has_ending && glues(own.chars().next_back(), text[bytes.end..].chars());
    !is_iso_date && (is_glued_before || is_glued_after)
}

/// Whether the characters outward from a candidate's edge continue its word.
fn glues(edge: Option<char>, outward: impl Iterator<Item = char>) -> bool {
    // Another script's letters stand beside Chinese and Japanese words without a space.
    let mut outward =
        outward.take_while(|&it| !(edge.is_some_and(needs_no_space) && is_letter(it)));
    let is_in_word = |it: char| it.is_ascii_digit() || !needs_no_space(it) && is_letter(it);
    match outward.next() {
        Some('$' | '€' | '£' | '¥' | '#' | '%' | '°' | '_' | '=' | '&' | '\\') => true,
        Some('-' | '/' | '.' | ':' | '@' | '+') => outward.next().is_some_and(is_in_word),
        next => next.is_some_and(is_in_word),
    }
}

/// It is the start of a range whose end is not understood: "from 9am to close".
pub(super) fn half_of_a_range(place: &Place) -> bool {
    use Word::*;
    let [previous, next] = [place.before.last(), place.after.first()].map(|it| it?.first_word());
    let opening = place.tokens.first().and_then(Token::first_word);
    let has_joint = || place.tokens.iter().any(|it| it.has(|it| matches!(it, To | Until)));
    match (previous, next) {
        (_, Some(To)) if matches!(opening, Some(From | FromOrAfter)) && !has_joint() => true,
        (Some(From | FromOrAfter | Between), Some(To | Until | And)) => true,
        // An "until" that is also "at" needs its "from": "demain au bureau".
        (_, Some(Until)) if place.precedes(At) || place.precedes(On) => {
            let mut leading = place.before.last().into_iter().chain(place.tokens.first());
            leading.any(|it| it.has(|it| matches!(it, From | Of)))
        }
        _ => next == Some(Until),
    }
}

/// It shares its other words with an alternative: "June 3rd or 4th", "3 or 4 days ago".
pub(super) fn one_of_two_numbers(place: &Place) -> bool {
    let precedes_number = place
        .next_word()
        .filter(|it| it.can_be(Word::Or))
        .is_some_and(|or| place.rest()[or.span.len()..].trim_start().starts_with(char::is_numeric));
    let follows_or = place.prose.opening_or.is_some()
        && place.prose.run().first().is_some_and(|it| it.span.start() == place.span().start());
    let is_first = precedes_number && place.tokens.last().is_some_and(ends_number);
    let is_second = follows_or
        && matches!(place.tokens, [count, unit, ..] if count.is_number() && is_unit(unit));
    is_first || is_second
}
