//! Whether words that parse as a time are meant as one.

use super::place::Place;
use super::words::{is_anchor, is_small, is_weak};
use crate::civil::Unit;
use crate::lex::{Kind, Piece, Reading};
use crate::locale::{Daypart, Switch, Word};
use crate::syntax::tree::{
    Day, Form, Hour, Move, MoveKind, Period, Pick, Point, WrittenDate, Year,
};

pub(super) fn of_period(period: &Period, place: Place, reading: &Reading) -> bool {
    match period {
        Period::Named(point) => of_point(point, place, reading),
        Period::Lasting(point, _) => of_point(point, place, reading) || point.has_day_of_month(),
        Period::Rolling(_) | Period::ToDate(_) => {
            !place.after.first().is_some_and(|it| it.has(|it| it == Word::Of))
        }
        Period::Range(range) => {
            let is_now =
                |it: &Point| it.day.is_some_and(|it| it.value == Day::Now) && it.moves.is_empty();
            let [from, until] = &range.ends;
            let are_years = year_alone(from)
                .zip(year_alone(until))
                .is_some_and(|it| is_recent(it.0) && is_recent(it.1));
            let is_told = |it: &Point| {
                of_point(it, place, reading) && !is_now(it)
                    || it.time.hour() == Some(Hour::Meridiem)
            };
            // "domani mattina alle 9" is one time.
            let is_one_time = from.time.part.is_some()
                && !from.has_clock()
                && until.has_clock()
                && !until.names_one_day();
            // And so is 今日から2日後, which has no "until".
            let is_moved = reading.switches.has(Switch::Postpositions)
                && until.moves.iter().any(|it| it.value.kind == MoveKind::FromNow)
                && !reading.tokens.last().is_some_and(|it| it.kind.word() == Some(Word::Until));
            !is_one_time
                && !is_moved
                && range.ends.iter().all(is_anchored)
                && (are_years && !place.precedes_noun() || range.ends.iter().any(is_told))
        }
        Period::AnyOf(periods) => periods.iter().any(|it| of_period(it, place, reading)),
        Period::FirstOf(periods) => periods.iter().any(|it| of_period(it, place, reading)),
    }
}

pub(super) fn of_point(point: &Point, place: Place, reading: &Reading) -> bool {
    has_sure_words(point, place)
        && !(reading.is_localized
            && (has_short_homonym(point, place, reading) || is_article(point, place)))
        && is_anchored(point)
        && (reading.is_localized || !is_part_of_something(point, place))
        && has_sure_clock(point, place, reading)
        && is_told(point, place)
}

/// "sat" and "may" need a preposition or "this", and "this may" the end of its sentence.
fn has_sure_words(point: &Point, place: Place) -> bool {
    let words = || place.pieces.iter().filter(|it| !is_small(it));
    let has = |word| place.pieces.iter().any(|it| it.has(|it| it == word));
    let is_introduced = place.is_led()
        && !place.precedes_noun()
        && (point.has_month() || !has(Word::The) || !place.pieces[0].text.is_ascii())
        || has(Word::Step(0)) && (!point.has_month() || closes_sentence(place));
    words().any(|it| !is_weak(it)) || is_introduced && words().any(|it| it.text.len() > 2)
}

/// The German "mit" is also Wednesday, and the Spanish "a" a year. They need digits beside them.
fn has_short_homonym(point: &Point, place: Place, reading: &Reading) -> bool {
    let is_short = |it: &Piece| is_weak(it) && it.text < "\u{2e80}";
    let is_name = |it: &Piece| {
        it.text.chars().count() <= 4 && it.has(|it| matches!(it, Word::Weekday(_) | Word::Month(_)))
    };
    let is_dated = point.has_month() && (point.has_day_of_month() || point.has_year());
    let is_timed = point.time.clock.is_some_and(|it| it.span.of(reading.text).len() > 2);
    // "Do 15 Uhr", but not "15 Uhr so".
    let trails = place
        .pieces
        .last()
        .is_some_and(|it| is_name(it) && it.text.starts_with(char::is_lowercase));
    let is_sure = has_digits(place) && (is_dated || is_timed && !trails && !point.has_month())
        || point.has_month() && place.is_led() && !place.precedes_noun();
    let mut units =
        place.pieces.iter().filter(|it| it.has(|it| matches!(it, Word::Unit(..)))).peekable();
    !is_sure && place.pieces.iter().any(|it| is_short(it) && is_name(it))
        || !point.moves.is_empty()
            && !has_digits(place)
            && units.peek().is_some()
            && units.all(is_short)
}

/// In many languages "one" is also "a": "a una", 一時.
fn is_article(point: &Point, place: Place) -> bool {
    let is_one = |it: &Piece| it.has(|it| it == Word::Cardinal(1)) || it.text == "一";
    let mut numbers = place.pieces.iter().filter(|it| it.is_number || is_one(it));
    numbers.next().is_some_and(is_one)
        && numbers.next().is_none()
        && point.moves.is_empty()
        && !place.pieces.iter().any(|it| {
            is_anchor(it)
                || it.has(|it| matches!(it, Word::Half | Word::HalfTo | Word::QuarterHour))
        })
}

/// "the last day of school".
fn is_part_of_something(point: &Point, place: Place) -> bool {
    let is_whole = point.has_clock()
        || point.has_month() && point.has_day_of_month()
        || point.days_from_today().is_some();
    !is_whole && place.after.first().is_some_and(|it| it.words[..] == [Word::Of])
}

/// "two weeks before" needs its day, and "some days after" its count.
fn is_anchored(point: &Point) -> bool {
    let has_anchor = point.day.is_some()
        || point.weekday.is_some()
        || point.time.is_given()
        || !point.picks.is_empty()
        || point.stepped_unit().is_some();
    point.moves.iter().all(|it| match it.value.kind {
        MoveKind::Undirected => false,
        MoveKind::FromDay => has_anchor,
        _ => true,
    })
}

/// A number alone is an hour after "at", unless it counts the word after it.
fn has_sure_clock(point: &Point, place: Place, reading: &Reading) -> bool {
    let Some(clock) = point.time.clock else { return true };
    let written = clock.span.of(reading.text);
    // "4:3" is a ratio.
    if let Some((_, minutes)) = written.split_once(':') {
        return minutes.bytes().take_while(u8::is_ascii_digit).count() == 2 || !minutes.is_ascii();
    }
    let is_clock_word = |it| {
        use Word::*;
        matches!(
            it,
            Meridiem(_) | OClock | Marker(_) | Unit(..) | Half | HalfTo | QuarterHour | Past
        )
    };
    let is_bare = !place.pieces.iter().any(|it| written.contains(it.text) && it.has(is_clock_word))
        && clock.value.hour != Hour::Meridiem;
    let before = reading.tokens.iter().rfind(|it| it.span.end() <= clock.span.start());
    let is_announced = before.is_some_and(|it| {
        matches!(
            it.kind,
            Kind::Word(
                Word::At
                    | Word::About
                    | Word::To
                    | Word::Until
                    | Word::FromOrAfter
                    | Word::From
                    | Word::Between
                    | Word::And
            ) | Kind::Mark(b'@' | b'-')
        )
    });
    let is_last = clock.span.end() == reading.text.len();
    let is_alone = !point.names_one_day() && point.moves.is_empty();
    // "section 6a".
    if is_alone && written.ends_with(['a', 'A', 'p', 'P']) && written.len() <= 3 {
        return is_announced;
    }
    let is_doubtful = is_alone
        && is_last
        && (place.precedes_noun()
            || reading.is_localized && matches!(place.pieces[0].text, "a" | "à")
            || !place.after.is_empty() && place.after[0].has(|it| it == Word::Of)
            || written.len() > 2 && !written.contains('.'));
    !is_bare
        || point.time.part.is_some() && !(is_last && place.precedes_noun() && !is_announced)
        || (is_announced || !is_last && !is_alone) && !is_doubtful
}

fn is_told(point: &Point, place: Place) -> bool {
    let part = point.time.part.map(|it| it.value);
    let moves = |it: &Move| match it.kind {
        // "at the last minute".
        MoveKind::Step => it.unit >= Unit::Hour,
        _ => {
            it.has_count
                || place.pieces.iter().any(|it| {
                    it.has(|it| matches!(it, Word::Step(_) | Word::Day(_) | Word::Weekday(_)))
                }) && !is_plural(place)
        }
    };
    if !point.moves.iter().all(|it| moves(&it.value)) {
        return false;
    }
    let is_helped = point.has_clock()
        || point.weekday.is_some()
        || !point.moves.is_empty()
        || !point.picks.is_empty()
        || part.is_some();
    match point.day.map(|it| it.value) {
        Some(Day::Now) => {
            !point.has_clock()
                && (is_helped
                    || place.pieces[0].has(|it| it == Word::Just)
                    || closes_sentence(place))
        }
        // "by one of the two".
        Some(Day::Date(WrittenDate { month: None, year: None, .. }))
            if is_day_a_cardinal(point, place) =>
        {
            false
        }
        Some(Day::Date(date)) => {
            is_helped
                && (date.month.is_some()
                    || !place.precedes_noun()
                    || point.has_clock()
                    || date.year.is_some()
                    || !point.moves.is_empty())
                || is_date(date, point, place)
        }
        Some(_) => true,
        None => match point.picks[..] {
            // "the first half" and "the second week" can be of anything.
            [only] if point.moves.is_empty() => {
                matches!(only.value, Pick::Nth { unit: Unit::Quarter, .. })
                    || place.pieces.iter().any(|it| it.is_number)
                        && (place.is_led() || !matches!(only.value, Pick::Nth { size: 6, .. }))
                        && place.pieces.iter().all(|it| !it.has(|it| it == Word::Suffix))
                    || point.weekday.is_some()
            }
            _ => {
                point.has_clock()
                    || point.weekday.is_some()
                    || !point.moves.is_empty()
                    || point.time.is_end.is_some()
                    || matches!(part, Some(Daypart::Noon | Daypart::Midnight))
                        && place.pieces.iter().any(|it| it.text.chars().nth(1).is_some())
            }
        },
    }
}

fn is_day_a_cardinal(point: &Point, place: Place) -> bool {
    let start = point.day.map(|it| place.bytes().start + it.span.start());
    let is_word = |it: &Piece| {
        it.is_number
            && it.words.is_empty()
            && it.text.starts_with(|it: char| it.is_ascii_alphabetic())
    };
    place.pieces.iter().any(|it| Some(it.start) == start && is_word(it))
        && !place.pieces.iter().any(|it| it.has(|it| matches!(it, Word::Ordinal(_) | Word::Second)))
}

fn has_digits(place: Place) -> bool {
    place.pieces.iter().any(|it| it.is_number && it.text.starts_with(char::is_numeric))
}

fn is_plural(place: Place) -> bool {
    place.pieces.iter().any(|it| {
        it.text.is_ascii() && it.text.ends_with('s') && matches!(it.words[..], [Word::Unit(..)])
    })
}

fn closes_sentence(place: Place) -> bool {
    !place.text[place.bytes().end..]
        .trim_start_matches(' ')
        .starts_with(|it: char| it == ',' || it.is_alphanumeric())
}

fn is_recent(year: i32) -> bool {
    (1900..2100).contains(&year)
}

fn year_alone(point: &Point) -> Option<i32> {
    point.date().filter(|it| it.month.is_none() && it.day.is_none())?.year.map(Year::written)
}

/// Whether a date with nothing beside it is one.
fn is_date(date: WrittenDate, point: &Point, place: Place) -> bool {
    let has_marker = place
        .pieces
        .iter()
        .any(|it| it.has(|it| matches!(it, Word::Marker(_) | Word::Unit(Unit::Year, 1))));
    let is_introduced = place.is_led() && !place.precedes_noun();
    let numbers = || place.pieces.iter().filter(|it| it.is_number).map(|it| it.text);
    match (date.form, date.year, date.month, date.day) {
        // "1/2" is a fraction, and "1.2.10" a version.
        (Form::Numeric { separator, has_year: false }, ..) => {
            let is_padded = numbers().any(|it| it.starts_with('0'));
            let has_on = place
                .before
                .iter()
                .chain(place.pieces)
                .any(|it| it.has(|it| matches!(it, Word::On | Word::The)));
            has_on && (separator != b'-' || !place.precedes_noun())
                || separator == b'/'
                    && (is_padded || is_introduced || numbers().all(|it| it.len() == 2))
        }
        (Form::Numeric { separator, .. }, Some(Year::Short(_)), ..) => {
            separator == b'/'
                || place.is_led()
                || numbers().all(|it| it.len() == 2) && separator != b' '
        }
        (Form::Compact, ..) => is_introduced,
        (Form::Named(_), None, _, Some(_)) => {
            // "the first may be" and "5 may apply".
            !(place.pieces.last().is_some_and(|it| it.text == "may" || it.text == "march")
                && place.precedes_noun()
                && !place.is_led())
        }
        // April and June are names too.
        (_, None, Some(_), None) => {
            date.step.is_some()
                || has_marker
                || place.is_led()
                || place.pieces.iter().all(|it| it.text.chars().count() > 3)
                    && !place.precedes_noun()
        }
        (_, _, Some(_), _) => {
            date.year.is_none_or(|it| matches!(it, Year::Short(_) | Year::Full(1000..2200)))
        }
        (.., Some(_)) => {
            let has_digits = has_digits(place);
            let has_on =
                place.pieces.iter().any(|it| it.has(|it| it == Word::On)) && place.pieces.len() > 2;
            // The Turkish "onu" is also "him", and the Korean "이 일" "this work".
            let is_han = place.pieces[0].text.starts_with(|it| ('一'..='鿿').contains(&it));
            has_marker && (has_digits || is_han)
                || !place.precedes_noun()
                    && (has_digits && place.pieces.len() > 2 && is_small(&place.pieces[0])
                        || has_on
                        || has_digits && place.is_led())
        }
        _ => year_alone(point).is_some_and(|it| {
            has_marker || date.is_before_christ.is_some() || is_recent(it) && place.is_led()
        }),
    }
}
