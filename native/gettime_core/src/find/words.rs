//! How much a word of a run says about time.

use crate::lex::Piece;
use crate::locale::Word;

/// Names and everyday words that are also words of time.
const HOMONYMS: [&str; 17] = [
    "may", "march", "mar", "sat", "sun", "wed", "mon", "tom", "tod", "tomo", "jan", "dec",
    "second", "us", "ad", "am", "fall",
];

/// Whether it says by itself that this is about time.
pub(super) fn is_anchor(piece: &Piece) -> bool {
    use Word::*;
    piece.has(|it| {
        matches!(
            it,
            Day(_)
                | Tonight
                | Weekday(_)
                | Weekdays(_)
                | Month(_)
                | Daypart(_)
                | Meridiem(_)
                | OClock
                | Weekend
                | Workweek
                | Workday
                | EndOf(_)
                | ToDate(_)
                | Now
                | Vague
        )
    }) && !is_weak(piece)
        && !is_small(piece)
        || piece.words.is_empty() && !piece.is_number && matches!(piece.mark, 0 | b':')
}

pub(super) fn is_vague(piece: &Piece) -> bool {
    !piece.is_doubtful && piece.has(|it| it == Word::Vague)
}

/// Whether it is as likely to be another word.
pub(super) fn is_weak(piece: &Piece) -> bool {
    let is_day = || piece.has(|it| matches!(it, Word::Day(_) | Word::Daypart(_) | Word::Now));
    let is_letter = piece.text.trim_end_matches('.').chars().nth(1).is_none()
        && !piece.words.is_empty()
        && !is_day();
    let is_short_name = piece.text.len() <= 3 && piece.has(|it| matches!(it, Word::Weekday(_)));
    // The Portuguese "segunda" is both Monday and second.
    let is_ordinal_too = piece.has(|it| matches!(it, Word::Weekday(_)))
        && piece.has(|it| matches!(it, Word::Ordinal(_)));
    !piece.is_number
        && !is_vague(piece)
        && (piece.is_doubtful
            || is_ordinal_too
            || is_letter
            || is_short_name
            || piece.text != "March"
                && HOMONYMS
                    .iter()
                    .any(|it| it.eq_ignore_ascii_case(piece.text.trim_end_matches('.'))))
}

/// Whether it can be a word that says nothing by itself.
pub(super) fn is_small(piece: &Piece) -> bool {
    use Word::*;
    let is_small = |word| {
        matches!(
            word,
            Of | The
                | At
                | On
                | In
                | And
                | To
                | For
                | Article
                | About
                | Just
                | Filler
                | Until
                | From
                | FromOrAfter
                | Between
                | After
                | Before
                | Since
                | Time
                | T
                | Within
                | Starting
                | Later
                | Ago
                | Back
                | Past
                | Step(0)
                | Couple
                | Minus
        )
    };
    let names = || {
        piece.has(|it| matches!(it, Unit(..) | Daypart(_) | Weekday(_) | Day(_) | Weekend))
            && piece.words.len() > 1
    };
    piece.mark != 0 && piece.mark != b':'
        || piece.has(is_small) && !(names() && piece.text.len() > 3)
}

pub(super) fn has_substance(run: &[Piece]) -> bool {
    run.iter().any(|it| !is_small(it) && !is_weak(it))
}

/// Whether parsing it could find anything.
pub(super) fn is_promising(run: &[Piece]) -> bool {
    let counts = |it: &Piece| {
        it.is_number
            || it.has(|it| it.is_about_time() && it != Word::Time || matches!(it, Word::Ordinal(_)))
    };
    run.iter().any(is_anchor) || run.iter().any(counts) && (run.len() > 1 || run[0].words.len() > 1)
}

/// Whether it has a day, a time, a month and a year.
pub(super) fn shape(run: &[Piece]) -> [bool; 4] {
    use Word::*;
    let has = |is_such: fn(Word) -> bool| run.iter().any(|it| it.has(is_such));
    [
        has(|it| matches!(it, Day(_) | Weekday(_) | Tonight | Month(_))),
        has(|it| matches!(it, Meridiem(_) | Daypart(_) | Tonight))
            || run.iter().any(|it| it.mark == b':'),
        has(|it| matches!(it, Month(_) | Unit(..))),
        run.iter().any(|it| it.is_number && it.text.len() == 4),
    ]
}
