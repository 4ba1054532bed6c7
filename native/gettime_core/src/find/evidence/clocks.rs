//! Doubts about numbers that parse as a time of day.

use super::subject::Subject;
use crate::lex::{Kind, Span};
use crate::locale::{Class, Word};
use crate::syntax::tree::{Hour, Point};

/// A clock without a colon, and what stands around it.
struct Number {
    span: Span,
    /// Whether no word such as "pm" or "o'clock" says that it is a time.
    is_bare: bool,
    follows_preposition: bool,
    /// Whether it ends the candidate.
    is_last: bool,
    /// Whether no day stands beside it.
    is_alone: bool,
}

fn number(point: &Point, Subject { place, reading }: Subject) -> Option<Number> {
    use Word::*;
    let clock = point.time.clock.filter(|it| !it.span.of(reading.text).contains(':'))?;
    let is_clock_word = |it| {
        matches!(
            it,
            Meridiem(_) | OClock | Marker(_) | Unit(..) | Half | HalfTo | QuarterHour | Past
        )
    };
    let has_clock_word = place.tokens_of(clock.span).any(|it| it.has(is_clock_word));
    let previous = reading.tokens.iter().rfind(|it| it.span.end() <= clock.span.start());
    Some(Number {
        span: clock.span,
        is_bare: !has_clock_word && clock.value.hour != Hour::Meridiem,
        follows_preposition: matches!(
            previous.map(|it| it.kind),
            Some(
                Kind::Word(At | About | To | Until | FromOrAfter | From | Between | And)
                    | Kind::Mark(b'@' | b'-')
            )
        ),
        is_last: clock.span.end() == reading.text.len(),
        is_alone: !point.names_one_day() && point.moves.is_empty(),
    })
}

/// A bare number that ends the candidate, with neither a day nor a part of the day.
fn lone_number(point: &Point, subject: Subject) -> Option<Number> {
    let number = number(point, subject).filter(|_| point.time.part.is_none());
    number.filter(|it| it.is_bare && it.is_alone && it.is_last)
}

/// Minutes have two digits, so "4:3" is no time.
pub(super) fn ratio(point: &Point, Subject { reading, .. }: Subject) -> bool {
    let parts = point.time.clock.and_then(|it| it.span.of(reading.text).split_once(':'));
    parts.is_some_and(|(_, minutes)| {
        minutes.is_ascii() && minutes.bytes().take_while(u8::is_ascii_digit).count() != 2
    })
}

/// In a German text, the "am" of "10 am See" is the language's own word.
pub(super) fn foreign_meridiem(point: &Point, Subject { place, .. }: Subject) -> bool {
    let is_own = place.tokens.last().is_some_and(|it| it.can_be(Word::On));
    is_own && point.time.hour() == Some(Hour::Meridiem) && place.precedes_noun()
}

/// One letter is AM or PM only with a day or a preposition: "section 6a".
pub(super) fn lettered_label(point: &Point, subject: Subject) -> bool {
    number(point, subject).filter(|it| it.is_alone && !it.follows_preposition).is_some_and(|it| {
        let last = subject.place.tokens_of(it.span).last();
        point.time.hour() == Some(Hour::Meridiem) && last.is_some_and(|it| it.span.len() == 1)
    })
}

/// A bare number needs "at" or a part of the day. Before a day it may stand alone, unless a word
/// leads to it: "room 12 tomorrow".
pub(super) fn number_without_preposition(point: &Point, subject: Subject) -> bool {
    let number = number(point, subject).filter(|_| point.time.part.is_none());
    let is_label = |it: &Number| subject.place.follows_word(it.span) && it.span.len() <= 2;
    number.is_some_and(|it| {
        it.is_bare && !it.follows_preposition && (it.is_last || it.is_alone || is_label(&it))
    })
}

/// A bare number may count what follows it: "at 9 people", "at 2 of the shops".
pub(super) fn number_that_counts(point: &Point, subject: Subject) -> bool {
    let place = subject.place;
    if point.time.part.is_none() {
        return lone_number(point, subject).is_some()
            && (place.precedes_noun() || place.precedes(Word::Of));
    }
    number(point, subject).is_some_and(|it| it.is_bare && it.is_last && !it.follows_preposition)
        && place.precedes_noun()
}

/// The Spanish "a" is also "to", and makes no hour of a bare number.
pub(super) fn number_after_weak_preposition(point: &Point, subject: Subject) -> bool {
    let (tokens, place) = (subject.place.tokens, subject.place);
    let counts_noun = matches!(tokens, [.., lead, _] if lead.is(Class::WeakPreposition))
        && number(point, subject).is_some_and(|it| it.is_bare && it.is_last)
        && place.precedes_noun();
    tokens[0].is(Class::WeakPreposition) && lone_number(point, subject).is_some() || counts_noun
}

/// A bare hour is one or two digits, or has a dot: "at 9 30" may be two numbers.
pub(super) fn long_number(point: &Point, subject: Subject) -> bool {
    let written = lone_number(point, subject).map(|it| it.span.of(subject.reading.text));
    written.is_some_and(|it| it.len() > 2 && it.starts_with(char::is_numeric) && !it.contains('.'))
}
