//! Where an expression may start and end within a run, so that no part of it is left out.

use crate::lex::Piece;
use crate::locale::{Word, is_letter};
use smallvec::SmallVec;
use std::ops::Range;

/// Each candidate costs two parses.
const MAX_CANDIDATES: usize = 6;

/// Names and everyday words that are also words of time.
const HOMONYMS: [&str; 17] = [
    "may", "march", "mar", "sat", "sun", "wed", "mon", "tom", "tod", "tomo", "jan", "dec",
    "second", "us", "ad", "am", "fall",
];

/// A stretch of a run, in its text.
#[derive(Clone, Copy)]
pub(super) struct Place<'a, 't> {
    pub text: &'t str,
    pub pieces: &'a [Piece<'t>],
    /// The rest of the run.
    pub before: &'a [Piece<'t>],
    pub after: &'a [Piece<'t>],
}

impl Place<'_, '_> {
    pub(super) fn bytes(&self) -> Range<usize> {
        self.pieces.first().map_or(0, |it| it.start)..self.pieces.last().map_or(0, Piece::end)
    }

    /// Whether a preposition such as "on" or "in" leads to it.
    pub(super) fn is_led(&self) -> bool {
        use Word::*;
        let leads = |it: &Piece| {
            it.has(|it| {
                matches!(
                    it,
                    On | In
                        | At
                        | For
                        | From
                        | FromOrAfter
                        | Since
                        | Until
                        | Between
                        | Before
                        | After
                )
            })
        };
        let mut leading = self.before.iter().rev().take(1).chain(self.pieces.iter().take(1));
        leading.any(leads)
    }

    /// Whether a word follows that a number could count, as in "at 9 people".
    pub(super) fn precedes_noun(&self) -> bool {
        const OTHERS: [&str; 19] = [
            "with", "if", "then", "so", "but", "when", "please", "i", "we", "you", "he", "she",
            "they", "it", "is", "as", "ok", "works", "near",
        ];
        let rest = self.text[self.bytes().end..].trim_start_matches(' ');
        let word = rest.split(|it| !is_letter(it)).next().unwrap_or_default();
        self.after.is_empty()
            && word.starts_with(|it| it < '\u{2e80}')
            && !OTHERS.iter().any(|it| it.eq_ignore_ascii_case(word))
    }

    /// Whether it is glued to a word, a price or a path: "A4", "$5", "mid-March", "/2024/01/x".
    fn is_glued(&self) -> bool {
        let Range { start, end } = self.bytes();
        let (mut before, mut after) = (self.text[..start].chars().rev(), self.text[end..].chars());
        // Nothing but a date looks like this, in a file's name too.
        let is_iso = end - start == 10
            && self.pieces.len() == 5
            && self.pieces[0].text.len() == 4
            && self.pieces[1].mark == b'-';
        let is_part = |it: char| it.is_ascii_digit() || it < '\u{2e80}' && is_letter(it);
        let glues = |near: Option<char>, far: Option<char>| {
            near.is_some_and(|it| {
                is_part(it)
                    || "$€£¥#%°_=&\\".contains(it)
                    || "-/.:@+".contains(it) && far.is_some_and(is_part)
            })
        };
        // "demain" stands alone in "jusqu'à demain", and so does a word that has an ending.
        !is_iso
            && glues(before.next(), before.next())
            && !self
                .before
                .last()
                .is_some_and(|it| it.end() == start && is_small(it) && it.mark == 0)
            || !is_iso
                && glues(after.next(), after.next())
                && !self
                    .after
                    .first()
                    .is_some_and(|it| it.start == end && is_small(it) && it.mark == 0)
    }
}

/// Whether it says by itself that this is about time.
fn is_anchor(piece: &Piece) -> bool {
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

fn is_vague(piece: &Piece) -> bool {
    !piece.is_doubtful && piece.has(|it| it == Word::Vague)
}

/// Whether it is as likely to be another word.
pub(super) fn is_weak(piece: &Piece) -> bool {
    let is_day = || piece.has(|it| matches!(it, Word::Day(_) | Word::Daypart(_) | Word::Now));
    let is_letter = piece.text.trim_end_matches('.').chars().nth(1).is_none()
        && !piece.words.is_empty()
        && !is_day();
    let is_short_name = piece.text.len() <= 3 && piece.has(|it| matches!(it, Word::Weekday(_)));
    !piece.is_number
        && !is_vague(piece)
        && (piece.is_doubtful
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

/// Whether the piece there can be left out whatever stands beside it.
fn is_loose(run: &[Piece], at: usize) -> bool {
    let beside = [at.wrapping_sub(1), at + 1].map(|it| run.get(it));
    let binds = |it: &Piece| it.is_number || it.has(|it| matches!(it, Word::Step(_)));
    let piece = &run[at];
    let follows_unit = beside[0].is_some_and(|it| it.has(|it| matches!(it, Word::Unit(..))));
    let has_in = run[..at].iter().any(|it| it.words.first() == Some(&Word::In));
    let precedes_amount = beside[1]
        .is_some_and(|it| it.is_number || it.has(|it| it == Word::Article))
        && run.get(at + 2).is_some_and(|it| it.has(|it| matches!(it, Word::Unit(..))));
    let is_verb = matches!(piece.text, "start" | "end")
        && !follows_unit
        && !beside[1].is_some_and(|it| it.has(|it| it == Word::Of));
    match is_small(piece) {
        _ if is_verb => true,
        true if piece.words[..] == [Word::Time] => {
            !beside[0].is_some_and(|it| it.has(|it| it == Word::Step(0)))
        }
        true if precedes_amount && piece.has(|it| matches!(it, Word::In | Word::Back)) => false,
        true => has_in || !(follows_unit && piece.has(|it| matches!(it, Word::Ago | Word::Later))),
        false => {
            is_weak(piece)
                && !beside[0].is_some_and(binds)
                && !(beside[1].is_some_and(binds)
                    && piece.has(|it| matches!(it, Word::Month(_) | Word::Weekday(_))))
        }
    }
}

fn joins(piece: &Piece) -> bool {
    use Word::*;
    matches!(piece.mark, b'-' | b'/' | b'.' | b'~' | b'+')
        || piece.has(|it| {
            matches!(
                it,
                Of | After
                    | Before
                    | From
                    | FromOrAfter
                    | Past
                    | To
                    | Until
                    | And
                    | Minus
                    | Step(_)
                    | Shade
            )
        })
}

/// Whether an expression can start here: after small words, or after "page 5" in "page 5 on Monday".
fn can_start(run: &[Piece], at: usize) -> bool {
    use Word::*;
    let piece = &run[at];
    let opens = piece.mark == 0
        && !matches!(piece.words[..], [And | Of | To | Ago | Later | Before | Time | T | Filler]);
    let is_apart = || {
        let leads = piece.has(|it| matches!(it, On | At | For | In | Day(_) | Tonight | Between))
            || run[at - 1].mark == b',' && !run[0].is_number
            || run[at - 1].is_number && matches!(piece.words[..], [Weekday(_)]);
        let last = &run[at - 1];
        // "a week on Friday", "this time tomorrow".
        let continues = at > 1
            && matches!(
                (&run[at - 2].words[..], &last.words[..], &piece.words[..]),
                ([Article] | [], [Unit(..)], [On]) | ([Step(0)], [Time], _)
            );
        leads
            && !(joins(last) && (is_small(last) || !is_small(piece)))
            && !continues
            && !run[..at]
                .iter()
                .any(|it| is_anchor(it) || it.has(|it| matches!(it, Marker(_) | Half)))
    };
    opens && ((0..at).all(|it| is_loose(run, it)) || is_apart())
}

/// Whether one can end before this place: before small words, or before "for 3" in "tonight for 3".
fn can_end(run: &[Piece], at: usize, text: &str, has_endings: bool) -> bool {
    use Word::*;
    let (last, rest) = (&run[at - 1], &run[at..]);
    let is_open = last.mark != 0
        && !(last.mark == b'.'
            && at > 2
            && run[at - 2].is_number
            && (run[at - 3].mark == b'.' || run[at - 3].has(|it| matches!(it, On | The))))
        || !has_endings
            && !last.words.is_empty()
            && last.words.iter().all(|it| {
                matches!(
                    it,
                    At | On
                        | In
                        | The
                        | Of
                        | And
                        | To
                        | For
                        | Article
                        | From
                        | FromOrAfter
                        | Until
                        | Filler
                        | Since
                        | T
                )
            });
    let is_apart = || {
        let leads = rest[0].has(|it| matches!(it, For | And | Article))
            || rest[0].mark == b','
                && !rest.get(1).is_some_and(|it| it.is_number && it.text.len() > 2)
            || last.has(|it| matches!(it, Day(_) | Tonight | Meridiem(_) | Ago))
                && !is_small(&rest[0])
                && !joins(&rest[0])
                && rest.iter().filter(|it| it.is_number).count() <= 1;
        // The 9 of "tomorrow 9" counts nothing, and the 4 of "June 3, 4 and 5" is another day.
        let is_count =
            text[run[run.len() - 1].end()..].trim_start_matches(' ').starts_with(is_letter);
        let is_listed = (last.is_number || last.has(|it| it == Suffix))
            && rest.get(1).is_some_and(|it| it.is_number)
            && !rest[0].has(|it| it == For);
        leads
            && !is_listed
            && (is_count || !rest[0].is_number)
            && !rest.iter().any(is_anchor)
            && !rest.iter().any(|it| it.has(|it| matches!(it, Step(-1 | 1))))
    };
    !is_open && ((at..run.len()).all(|it| is_loose(run, it)) || is_apart())
}

/// The stretches that could be the run's expression, longest first.
pub(super) fn candidates<'a, 't>(
    run: &'a [Piece<'t>],
    text: &'t str,
    has_endings: bool,
) -> SmallVec<[Place<'a, 't>; 8]> {
    let ends: SmallVec<[usize; 8]> =
        (1..=run.len()).filter(|&at| can_end(run, at, text, has_endings)).collect();
    let mut places = SmallVec::<[Place; 8]>::new();
    for start in (0..run.len()).filter(|&at| can_start(run, at)) {
        let place = |&end: &usize| Place {
            text,
            pieces: &run[start..end],
            before: &run[..start],
            after: &run[end..],
        };
        places.extend(ends.iter().filter(|&&end| end > start).map(place).filter(|it| {
            it.pieces.iter().any(|it| !is_small(it))
                && !it.pieces.iter().any(is_vague)
                && !it.is_glued()
                && !is_open_range(it)
                && !is_alternative(it)
        }));
    }
    places.sort_by_key(|it| std::cmp::Reverse(it.pieces.len()));
    places.truncate(MAX_CANDIDATES);
    places
}

/// The first half of "June 3rd or 4th", or the second of "3 or 4 days ago".
fn is_alternative(place: &Place) -> bool {
    let rest = &place.text[place.bytes().end..];
    let precedes_number = [" or ", " & "]
        .iter()
        .filter_map(|it| rest.strip_prefix(it))
        .any(|it| it.starts_with(|it: char| it.is_ascii_digit()));
    precedes_number
        && place.pieces.last().is_some_and(|it| it.is_number || it.has(|it| it == Word::Suffix))
        || matches!(place.pieces, [count, unit, ..] if count.is_number && unit.has(|it| matches!(it, Word::Unit(..))))
            && place.text[..place.bytes().start].ends_with(" or ")
}

/// "from 9am to close".
fn is_open_range(place: &Place) -> bool {
    use Word::*;
    let has = |piece: Option<&Piece>, is_such: fn(Word) -> bool| {
        piece.is_some_and(|it| it.words.first().is_some_and(|&it| is_such(it)))
    };
    has(place.before.last(), |it| matches!(it, From | FromOrAfter | Between))
        && has(place.after.first(), |it| matches!(it, To | Until | And))
        || has(place.after.first(), |it| it == Until)
}
