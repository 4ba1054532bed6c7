//! The word that makes a deadline or a start of a time: "by Friday", "ab Montag", 10時までに.

use super::place::Place;
use crate::lex::{Kind, Reading, Token};
use crate::locale::{Class, Switch, Word};
use smallvec::SmallVec;

/// Which end of a stretch of time a match is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Edge {
    From,
    Until,
}

/// The edge of a reading that is a time as it stands: "by Friday", "tomorrow from 3pm".
pub(super) fn within(reading: &Reading, has_moves: bool) -> Option<Edge> {
    let opens = |it: &Token| {
        matches!(it.kind.word(), Some(Word::From | Word::FromOrAfter | Word::Starting))
    };
    let is_deadline = |it: &Token| it.is(Class::Deadline) && !reading.is_localized;
    match reading.tokens {
        tokens if tokens.iter().any(is_deadline) => Some(Edge::Until),
        tokens => (!has_moves && tokens.iter().any(opens)).then_some(Edge::From),
    }
}

/// The reading's tokens without the word that leads to its time or follows it, and that word's edge.
pub(super) fn without_word<'z>(
    reading: &Reading<'_, 'z>,
    place: &Place,
) -> Option<(Option<Edge>, SmallVec<[Token<'z>; 12]>)> {
    use Word::*;
    let edge_of = |token: &Token| match token.kind.word()? {
        Until | Before => Some(Some(self::Edge::Until)),
        From | FromOrAfter | After | Starting => Some(Some(self::Edge::From)),
        For => Some(None),
        _ => None,
    };
    let (edge, word, rest) = match reading.tokens {
        [first, rest @ ..] if edge_of(first).is_some() => (edge_of(first)?, first, rest),
        _ if !reading.switches.has(Switch::Postpositions) => return None,
        [rest @ .., last, particle] if matches!(particle.kind.word(), Some(At | On)) => {
            (edge_of(last)?, last, rest)
        }
        [rest @ .., last] => (edge_of(last)?, last, rest),
        [] => return None,
    };
    // "before 5" names an hour, as "at 5" does.
    let is_hour = matches!(word.kind.word(), Some(Before | After))
        && matches!(rest, [only] if only.kind.number().is_some_and(|it| it.digits <= 2));
    let at = is_hour.then_some(Token { kind: Kind::Word(At), ..*word });
    // The Dutch "voor" and the Danish "til" are also "for", which sets no deadline.
    let is_plain = place.tokens_of(word.span).any(|it| it.can_be(For) || it.can_be(Of));
    Some((edge.filter(|_| !is_plain), at.into_iter().chain(rest.iter().copied()).collect()))
}
