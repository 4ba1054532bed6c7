//! Doubts about numbers and names that parse as a date.

use super::phrases::has_more_than_a_day;
use super::subject::Subject;
use crate::civil::Unit;
use crate::find::place::Place;
use crate::lex::Token;
use crate::locale::{Class, Word, is_han};
use crate::syntax::tree::{Form, Point, WrittenDate, Year};

/// The parts that a date has, and how it is written.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// Each of these two has its separator.
    TwoNumbers(u8),
    ThreeShortNumbers(u8),
    Compact,
    NameAndDay,
    Month,
    /// Any other date with a month.
    Longer,
    Day,
    Year,
}

/// The shape of a point's date, unless the point's other parts make it sure.
fn lone_date(point: &Point, place: &Place) -> Option<Shape> {
    let date = point.date()?;
    // "the 3rd Monday meeting" may still count its noun.
    let is_fixed =
        date.month.is_some() || date.year.is_some() || point.has_clock() || !point.moves.is_empty();
    if has_more_than_a_day(point) && (is_fixed || !place.precedes_noun()) {
        return None;
    }
    Some(match (date.form, date.year, date.month, date.day) {
        (Form::Numeric { separator, has_year: false }, ..) => Shape::TwoNumbers(separator),
        (Form::Numeric { separator, .. }, Some(Year::Short(_)), ..) => {
            Shape::ThreeShortNumbers(separator)
        }
        (Form::Compact, ..) => Shape::Compact,
        (Form::Named(_), None, _, Some(_)) => Shape::NameAndDay,
        (_, None, Some(_), None) => Shape::Month,
        (_, _, Some(_), _) => Shape::Longer,
        (.., Some(_)) => Shape::Day,
        _ => Shape::Year,
    })
}

/// Whether a word such as 年 or "year" names one of its numbers.
fn has_marker(place: &Place) -> bool {
    place.has(|it| matches!(it, Word::Marker(_) | Word::Unit(Unit::Year, 1)))
}

fn has_two_digit_numbers(place: &Place) -> bool {
    place.numbers().all(|it| it.len() == 2)
}

/// Whether a point is a year alone, of the kind that people mention without saying "year".
pub(super) fn is_recent_year(point: &Point) -> bool {
    matches!(point.date(), Some(WrittenDate { year: Some(year), month: None, day: None, .. })
        if (1900..2100).contains(&year.written()))
}

/// A day in words is an ordinal: "by one of the two" names none.
pub(super) fn cardinal_as_day(point: &Point, Subject { place, .. }: Subject) -> bool {
    let Some(day) = point.day.filter(|_| point.has_date()) else { return false };
    let is_cardinal = |it: &Token| {
        it.kind.number().is_some()
            && place.written(it).starts_with(|it: char| it.is_ascii_alphabetic())
    };
    let is_day_alone = !point.has_month() && !point.has_year();
    is_day_alone
        && place.tokens_of(day.span).next().is_some_and(is_cardinal)
        && !place.has(|it| matches!(it, Word::Ordinal(_) | Word::Second))
}

/// Whether its numbers are those of a usual fraction, such as 3/4.
pub(super) fn is_kitchen_fraction(point: &Point) -> bool {
    let numbers = point.date().and_then(|it| it.month.zip(it.day));
    numbers.is_some_and(|(above, below)| above < below && matches!(below, 2..=4 | 8))
}

/// "1/2" and "3-4" need a preposition, or the two digits of a date.
pub(super) fn fraction(point: &Point, Subject { place, .. }: Subject) -> bool {
    let Some(Shape::TwoNumbers(separator)) = lone_date(point, place) else { return false };
    let mut up_to_end = place.before.iter().chain(place.tokens);
    let has_on = up_to_end.any(|it| it.has(|it| matches!(it, Word::On | Word::The)));
    let is_padded =
        || place.numbers().any(|it| it.starts_with('0')) || has_two_digit_numbers(place);
    match separator {
        b'/' if is_kitchen_fraction(point) && place.precedes_noun() && !place.is_led() => true,
        b'/' => !(has_on || place.is_introduced() || is_padded()),
        b'-' => !has_on || place.precedes_noun(),
        _ => !has_on,
    }
}

/// "1.2.10" needs a preposition, or the two digits of a date.
pub(super) fn version(point: &Point, Subject { place, .. }: Subject) -> bool {
    match lone_date(point, place) {
        Some(Shape::ThreeShortNumbers(b'/')) => false,
        Some(Shape::ThreeShortNumbers(b' ')) => !place.is_led(),
        Some(Shape::ThreeShortNumbers(_)) => !place.is_led() && !has_two_digit_numbers(place),
        _ => false,
    }
}

/// "20240115" needs a preposition.
pub(super) fn serial_number(point: &Point, Subject { place, .. }: Subject) -> bool {
    lone_date(point, place) == Some(Shape::Compact) && !place.is_introduced()
}

/// The sentence goes on after the verb of "the first may be" and "5 may apply".
pub(super) fn month_as_verb(point: &Point, Subject { place, .. }: Subject) -> bool {
    let ends_in_verb =
        place.tokens.last().is_some_and(|it| it.is(Class::Verb)) && place.precedes_noun();
    ends_in_verb && lone_date(point, place) == Some(Shape::NameAndDay) && !place.is_led()
}

/// April and June are people too, so a month alone needs a preposition or the end of a clause.
pub(super) fn month_as_name(point: &Point, Subject { place, .. }: Subject) -> bool {
    if lone_date(point, place) != Some(Shape::Month) {
        return false;
    }
    let has_step = point.date().is_some_and(|it| it.step.is_some());
    let is_unabridged = place.tokens.iter().all(|it| place.written(it).chars().count() > 3);
    let closes_clause = is_unabridged && !place.precedes_noun();
    !(has_step || has_marker(place) || place.is_led() || closes_clause)
}

/// The number of "March 5000" is no year.
pub(super) fn unlikely_year(point: &Point, Subject { place, .. }: Subject) -> bool {
    matches!(
        point.date().and_then(|it| it.year),
        Some(Year::Full(..1000 | 2200..) | Year::OrTime(..1000))
    ) && lone_date(point, place) == Some(Shape::Longer)
}

/// A day without a month needs a marker, or a word before it and no noun after it: "the 3rd try".
pub(super) fn ordinal_alone(point: &Point, Subject { place, .. }: Subject) -> bool {
    if lone_date(point, place) != Some(Shape::Day) {
        return false;
    }
    let (first, has_three_tokens) = (&place.tokens[0], place.tokens.len() > 2);
    // A number in letters may be another word: the Korean "이 일" is also "this work".
    let is_marked =
        has_marker(place) && (place.has_digits() || place.written(first).starts_with(is_han));
    let has_article = has_three_tokens && first.is(Class::FunctionWord);
    let is_led_number = place.has_digits() && (has_article || place.is_led());
    let has_on = has_three_tokens && place.has(|it| it == Word::On);
    !is_marked && (place.precedes_noun() || !(is_led_number || has_on))
}

/// A year needs a marker or an era, or a preposition if it is a recent one.
pub(super) fn year_alone(point: &Point, Subject { place, .. }: Subject) -> bool {
    if lone_date(point, place) != Some(Shape::Year) {
        return false;
    }
    let has_era = point.date().is_some_and(|it| it.is_before_christ.is_some());
    !(has_marker(place) || has_era || is_recent_year(point) && place.is_led())
}
