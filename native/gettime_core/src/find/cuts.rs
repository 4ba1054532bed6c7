//! Where an expression may start and end within a run, so that no part of it is left out.

use super::place::Place;
use super::words::{is_anchor, is_small, is_vague, is_weak};
use crate::lex::Piece;
use crate::locale::{Word, is_letter};
use smallvec::SmallVec;

/// Each candidate costs two parses.
const MAX_CANDIDATES: usize = 6;

/// Whether the piece there can be left out whatever stands beside it.
fn is_loose(run: &[Piece], at: usize) -> bool {
    let beside = [at.wrapping_sub(1), at + 1].map(|it| run.get(it));
    let binds = |it: &Piece| it.is_number || matches!(it.words.last(), Some(Word::Step(_)));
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
                    | EarlyOrLate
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
                ) || *it == Suffix && at > 1 && run[at - 2].end() < last.start
            });
    let is_apart = || {
        let is_lone_week =
            rest.len() == 1 && rest[0].words[..] == [Unit(crate::civil::Unit::Week, 1)];
        let leads = rest[0].has(|it| matches!(it, For | And | Article))
            || rest[0].mark == b','
                && !rest.get(1).is_some_and(|it| it.is_number && it.text.len() > 2)
            || last.has(|it| matches!(it, Day(_) | Tonight | Meridiem(_) | Ago))
                && !is_small(&rest[0])
                && !joins(&rest[0])
                && !is_lone_week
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
    let ends: SmallVec<[usize; 8]> = (1..=run.len())
        .rev()
        .filter(|&at| can_end(run, at, text, has_endings))
        .take(MAX_CANDIDATES)
        .collect();
    let mut places = SmallVec::<[Place; 8]>::new();
    for start in (0..run.len()).filter(|&at| can_start(run, at)).take(MAX_CANDIDATES) {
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

/// "from 9am to close", but not "demain au bureau".
fn is_open_range(place: &Place) -> bool {
    use Word::*;
    let has = |piece: Option<&Piece>, is_such: fn(Word) -> bool| {
        piece.is_some_and(|it| it.words.first().is_some_and(|&it| is_such(it)))
    };
    let is_opened = || {
        let mut leading = place.before.last().into_iter().chain(place.pieces.first());
        leading.any(|it| it.has(|it| matches!(it, From | Of)))
    };
    has(place.before.last(), |it| matches!(it, From | FromOrAfter | Between))
        && has(place.after.first(), |it| matches!(it, To | Until | And))
        || has(place.after.first(), |it| it == Until)
            && (!place.after[0].has(|it| matches!(it, At | On)) || is_opened())
}
