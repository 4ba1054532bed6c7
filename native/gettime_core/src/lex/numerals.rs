//! Joins the words of one number: "twenty-five", "dos mil dieciocho", "dwudziesta pierwsza".

use super::token::{Kind, Number, Span, Token, Tokens};
use crate::locale::{Switch, Switches, Word};

pub(super) fn join(tokens: &mut Tokens, text: &str, switches: Switches) {
    let mut at = 0;
    while at + 1 < tokens.len() {
        match joined(&tokens[at..], text, switches) {
            Some((kind, count)) => {
                let span = Span::new(tokens[at].span.start(), tokens[at + count].span.end());
                tokens[at] = Token { kind, span, ..tokens[at] };
                tokens.drain(at + 1..=at + count);
            }
            None => at += 1,
        }
    }
}

/// What the first token makes with the next number, and how far on that stands.
fn joined(tokens: &[Token], text: &str, switches: Switches) -> Option<(Kind<'static>, usize)> {
    let (first, first_is_ordinal) = match tokens[0].kind {
        Kind::Word(Word::Ordinal(value)) => (value, true),
        // "a hundred".
        Kind::Word(Word::Article) if tokens[1].spelled(text) >= Some(100) => (1, false),
        _ => (tokens[0].spelled(text)?, false),
    };
    let is_linked = match tokens[1].kind {
        Kind::Word(Word::And) => first >= 100 || first >= 20 && switches.has(Switch::AndInNumbers),
        Kind::Mark(b'-') => !tokens[1].is_spaced,
        _ => false,
    };
    let count = 1 + usize::from(is_linked);
    let next = tokens.get(count)?;
    // The largest place that the first leaves empty.
    let room =
        [1000, 100, 10].into_iter().find(|place| first % place == 0 && first > 0).unwrap_or(0);
    let has_room = |value| (1..room).contains(&value) && (first > 10 || first_is_ordinal);
    if let Kind::Word(Word::Ordinal(value)) = next.kind {
        return has_room(value).then_some((Kind::Word(Word::Ordinal(first + value)), count));
    }
    let number = match next.spelled(text).filter(|_| !first_is_ordinal)? {
        100 if !is_linked && (1..100).contains(&(first % 1000)) => first + 99 * (first % 1000),
        1000 if !is_linked && (1..1000).contains(&first) => 1000 * first,
        // "oh five".
        ones @ 1..10 if first == 0 => {
            return Some((Kind::Number(Number { value: ones as u64, digits: 2 }), count));
        }
        value if has_room(value) => first + value,
        _ => return None,
    };
    Some((Kind::Number(Number::spelled(number as u32)), count))
}
