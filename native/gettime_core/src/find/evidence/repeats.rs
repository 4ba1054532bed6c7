//! Doubts about words that parse as a repeat.

use crate::find::place::Place;
use crate::find::words::repeats;
use crate::lex::Token;
use crate::locale::{Class, Word};

/// One word before a noun describes it: "the weekly report".
pub(super) fn adjective(place: &Place) -> bool {
    let mut words = place.tokens.iter().filter(|it| !it.is(Class::FunctionWord));
    let is_one_word = words.next().is_some_and(|it| it.has(|it| matches!(it, Word::Each(..))));
    is_one_word && words.next().is_none() && place.precedes_noun()
}

/// What it leaves out is not understood: "every day except holidays".
pub(super) fn unknown_exception(place: &Place) -> bool {
    place.before.iter().chain(place.after).any(|it| it.can_be(Word::Except))
}

/// The Swedish "var" is also "was", so it needs a count or a unit: "var tredje dag".
pub(super) fn homonym_as_every(place: &Place) -> bool {
    let counts =
        |it: &Token| it.is_number() || it.has(|it| matches!(it, Word::Ordinal(_) | Word::Unit(..)));
    let is_sure = |(at, token): (usize, &Token)| {
        let is_plain = token.is(Class::Homonym) && token.can_be(Word::Every);
        repeats(token) && (!is_plain || place.tokens.get(at + 1).is_some_and(counts))
    };
    !place.tokens.iter().enumerate().any(is_sure)
}
