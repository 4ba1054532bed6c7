//! Doubts about words that name a day, an amount or a part of a period.

use super::subject::Subject;
use crate::civil::Unit;
use crate::find::place::Place;
use crate::find::words::{is_name, is_unit};
use crate::lex::Token;
use crate::locale::{Class, Daypart, Switch, Word, is_cjk};
use crate::syntax::tree::{Day, MoveKind, Pick, Point};

/// "sat" and "may" need a preposition or "this", and "this may" the end of its sentence.
pub(super) fn only_homonyms(point: &Point, Subject { place, .. }: Subject) -> bool {
    let words = || place.tokens.iter().filter(|it| !it.is(Class::FunctionWord));
    if words().any(|it| !it.is(Class::Homonym)) {
        return false;
    }
    // An article makes a noun of it: "in the sun".
    let has_article = place.has(|it| it == Word::The) && place.written(&place.tokens[0]).is_ascii();
    let has_preposition = place.is_introduced() && (point.has_month() || !has_article);
    let has_this =
        place.has(|it| it == Word::Step(0)) && (!point.has_month() || place.closes_sentence());
    !(has_preposition || has_this) || words().all(|it| it.span.len() <= 2)
}

fn is_spaced_homonym(token: &Token, place: &Place) -> bool {
    token.is(Class::Homonym) && !place.written(token).starts_with(is_cjk)
}

/// A locale's short name needs a date or a time in digits: the German "mit" is also Wednesday.
pub(super) fn short_name(point: &Point, Subject { place, reading }: Subject) -> bool {
    let is_short_name = |it: &Token| is_name(it) && place.written(it).chars().count() <= 4;
    let has_one =
        || place.tokens.iter().any(|it| is_spaced_homonym(it, place) && is_short_name(it));
    let names_either = point.weekday.is_some() || point.has_month();
    if !reading.is_localized || !names_either || !has_one() {
        return false;
    }
    if point.has_month() {
        let is_dated = place.has_digits() && (point.has_day_of_month() || point.has_year());
        return !is_dated && !place.is_introduced();
    }
    let is_timed = place.has_digits() && point.time.clock.is_some_and(|it| it.span.len() > 2);
    // "Do 15 Uhr", but not "15 Uhr so".
    let trails =
        |it: &Token| is_short_name(it) && place.written(it).starts_with(char::is_lowercase);
    !is_timed || place.tokens.iter().skip_while(|it| !it.is_number()).any(trails)
}

/// A locale's short unit needs digits: the Spanish "a" is also a year.
pub(super) fn short_unit(point: &Point, Subject { place, reading }: Subject) -> bool {
    let units = || place.tokens.iter().filter(|it| is_unit(it));
    let is_amount_in_words = reading.is_localized && !point.moves.is_empty() && !place.has_digits();
    is_amount_in_words && units().next().is_some() && units().all(|it| is_spaced_homonym(it, place))
}

/// In many languages "one" is also "a", so it needs another word of time: "a una", 一時.
pub(super) fn one_as_article(point: &Point, Subject { place, reading }: Subject) -> bool {
    if !reading.is_localized || !point.moves.is_empty() {
        return false;
    }
    let text = &place.prose.text[place.prose.origin..];
    let is_one = |it: &Token| it.can_be(Word::Cardinal(1)) || it.spelled(text) == Some(1);
    let mut numbers = place.tokens.iter().filter(|it| it.is_number() || is_one(it));
    let is_only_number = numbers.next().is_some_and(is_one) && numbers.next().is_none();
    let is_fraction = |it| matches!(it, Word::Half | Word::HalfTo | Word::QuarterHour);
    is_only_number && !place.has(is_fraction) && !place.tokens.iter().any(|it| it.is(Class::Anchor))
}

/// An amount needs a direction, and "two weeks before" a day to count from.
pub(super) fn amount_without_origin(point: &Point, _: Subject) -> bool {
    let names_day = point.day.is_some() || point.weekday.is_some();
    let names_period = !point.picks.is_empty() || point.stepped_unit().is_some();
    let has_origin = names_day || names_period || point.time.is_given();
    point.moves.iter().any(|it| match it.value.kind {
        MoveKind::Undirected => true,
        MoveKind::FromDay => !has_origin,
        _ => false,
    })
}

/// A unit without a count is one of it only in "the day after tomorrow", not in "days later".
pub(super) fn amount_without_count(point: &Point, Subject { place, .. }: Subject) -> bool {
    let has_origin =
        || place.has(|it| matches!(it, Word::Step(_) | Word::Day(_) | Word::Weekday(_)));
    let is_plural = || place.tokens.iter().any(|it| it.is(Class::Plural));
    point.moves.iter().any(|it| it.value.kind != MoveKind::Step && !it.value.has_count)
        && (!has_origin() || is_plural())
}

/// "at the last minute" is an idiom.
pub(super) fn step_below_an_hour(point: &Point, _: Subject) -> bool {
    point.moves.iter().any(|it| it.value.kind == MoveKind::Step && it.value.unit < Unit::Hour)
}

/// An "of" follows whose noun is not understood: "the last day of school".
pub(super) fn part_of_something_else(point: &Point, Subject { place, reading }: Subject) -> bool {
    let has_date = point.has_month() && point.has_day_of_month();
    let is_complete = has_date || point.has_clock() || point.days_from_today().is_some();
    let precedes_of = place.after.first().is_some_and(|it| it.only_word() == Some(Word::Of));
    let of_binds =
        [reading.switches, place.prose.switches()].iter().any(|it| it.has(Switch::OfBeforeWhole));
    // In any language, "the last day" before an "of" is not yesterday.
    let is_day_of = point.stepped_unit() == Some(Unit::Day) && place.precedes(Word::Of);
    (precedes_of && of_binds || is_day_of) && !is_complete
}

/// The one part of a period that a point names, if it does not name the period.
fn lone_pick(point: &Point) -> Option<Pick> {
    match point.picks[..] {
        [only] if point.day.is_none() && point.moves.is_empty() => Some(only.value),
        _ => None,
    }
}

/// "the first half" and "the second week" can be of anything, unlike "Q3" and "week 23".
pub(super) fn part_without_whole(point: &Point, Subject { place, .. }: Subject) -> bool {
    let is_numbered = || place.numbers().next().is_some() && !place.has(|it| it == Word::Suffix);
    match lone_pick(point).filter(|_| point.weekday.is_none()) {
        None | Some(Pick::Nth { unit: Unit::Quarter, .. }) => false,
        // "H1" is a heading too.
        Some(Pick::Nth { size: 6, .. }) => !(is_numbered() && place.is_led()),
        Some(_) => !is_numbered(),
    }
}

/// Whether it has a time, a weekday, an amount or a part of a period beside its day.
pub(super) fn has_more_than_a_day(point: &Point) -> bool {
    let has_time = point.has_clock() || point.time.part.is_some();
    has_time || point.weekday.is_some() || !point.moves.is_empty() || !point.picks.is_empty()
}

/// "now" is a time only after "right", in a longer expression or at the end of its sentence.
pub(super) fn now_as_filler(point: &Point, Subject { place, .. }: Subject) -> bool {
    let is_meant = || {
        has_more_than_a_day(point) || place.tokens[0].can_be(Word::Just) || place.closes_sentence()
    };
    // The amount of "3 days away from now" is out of reach.
    let is_origin = || {
        let mut leading = place.before.last().into_iter().chain(place.tokens.first());
        point.moves.is_empty()
            && leading.any(|it| it.has(|it| matches!(it, Word::FromOrAfter | Word::From)))
    };
    point.day.is_some_and(|it| it.value == Day::Now)
        && (point.has_clock() || !is_meant() || is_origin())
}

/// "good night" names no time, unlike "noon".
pub(super) fn part_of_day_alone(point: &Point, Subject { place, .. }: Subject) -> bool {
    let has_day = point.day.is_some() || point.weekday.is_some() || !point.moves.is_empty();
    let has_time = point.has_clock() || point.time.is_end.is_some();
    // One character may be a part of another word: 昼ご飯.
    let is_exact = || {
        point.time.part.is_some_and(|it| matches!(it.value, Daypart::Noon | Daypart::Midnight))
            && place.tokens.iter().any(|it| place.written(it).chars().nth(1).is_some())
    };
    !(has_day || has_time || lone_pick(point).is_some() || is_exact())
}
