//! Where an expression may start and end within a run, so that no part of it is left out.

use super::place::Place;
use super::words::{ends_number, is_name, is_unit};
use crate::civil::Unit;
use crate::lex::{Kind, Prose, Token};
use crate::locale::{Class, Switch, Word, is_letter};
use smallvec::SmallVec;

/// Each candidate costs two parses.
const MAX_CANDIDATES: usize = 6;

/// The stretches that could be the run's expression and that `is_plausible` keeps, longest first.
pub(super) fn candidates<'a, 't, 'z>(
    prose: &'a Prose<'t, 'z>,
    run: &'a [Token<'z>],
    is_plausible: impl Fn(&Place) -> bool,
) -> SmallVec<[Place<'a, 't, 'z>; 8]> {
    let place = |start: usize, end: usize| Place {
        prose,
        tokens: &run[start..end],
        before: &run[..start],
        after: &run[end..],
    };
    let first_needed = (0..run.len()).find(|&at| !is_spare(run, at)).unwrap_or(run.len());
    let last_needed = (first_needed..run.len()).rfind(|&at| !is_spare(run, at));
    let can_start =
        |&at: &usize| can_open(&run[at]) && (at <= first_needed || starts_anew(run, at));
    let can_end = |&at: &usize| {
        can_close(&place(0, at))
            && (last_needed.is_none_or(|it| it < at) || ends_before_other_matter(&place(0, at)))
    };
    let ends: SmallVec<[usize; 8]> =
        (1..=run.len()).rev().filter(can_end).take(MAX_CANDIDATES).collect();
    let mut places = SmallVec::<[Place; 8]>::new();
    for start in (0..run.len()).filter(can_start).take(MAX_CANDIDATES) {
        let stretches = ends.iter().filter(|&&end| end > start).map(|&end| place(start, end));
        let says_something = |it: &Place| it.tokens.iter().any(|it| !it.is(Class::FunctionWord));
        places.extend(stretches.filter(says_something).filter(&is_plausible));
    }
    places.sort_by_key(|it| std::cmp::Reverse(it.tokens.len()));
    places.truncate(MAX_CANDIDATES);
    places
}

/// The dates of "3/14/2022 7/25/2021", if the run holds nothing else.
pub(super) fn dates_in_a_row<'a, 'z>(run: &'a [Token<'z>]) -> Option<&'a [[Token<'z>; 5]]> {
    let (dates, []) = run.as_chunks() else { return None };
    let is_date = |[first, mark, second, again, third]: &[Token; 5]| {
        [first, second, third].iter().all(|it| it.kind.number().is_some())
            && (mark.mark() != 0 && mark.mark() == again.mark())
            && ![mark, second, again, third].iter().any(|it| it.is_spaced)
    };
    (dates.len() > 1 && dates.iter().all(is_date)).then_some(dates)
}

/// Whether a match may leave out the token there, whatever the match is.
fn is_spare(run: &[Token], at: usize) -> bool {
    let (token, previous, next) = (&run[at], run.get(at.wrapping_sub(1)), run.get(at + 1));
    // "end" is a noun in "month end" and in "end of May".
    let is_verb = token.is(Class::Verb)
        && token.has(|it| matches!(it, Word::Edge(_)))
        && !previous.is_some_and(is_unit)
        && !next.is_some_and(|it| it.can_be(Word::Of));
    if is_verb {
        return true;
    }
    if token.is(Class::FunctionWord) {
        return !is_this_time(run, at) && !directs_amount(run, at) && !counts_repeats(run, at);
    }
    // A number or a step makes a word of time of a homonym: "5 may", "next sat".
    let binds = |it: &Token| it.is_number() || matches!(it.last_word(), Some(Word::Step(_)));
    let is_bound = previous.is_some_and(binds) || is_name(token) && next.is_some_and(binds);
    token.is(Class::Homonym) && !is_bound
}

/// The "twice" of "twice daily" or the "times" of "daily, 3 times".
fn counts_repeats(run: &[Token], at: usize) -> bool {
    let is_rate =
        run.get(at + 2).is_some_and(is_unit) || run.iter().any(|it| it.has(Word::repeats));
    is_rate && run[at].has(|it| matches!(it, Word::Times | Word::Occasions(_)))
}

/// The "time" of "this time tomorrow".
fn is_this_time(run: &[Token], at: usize) -> bool {
    run[at].only_word() == Some(Word::Time) && at > 0 && run[at - 1].can_be(Word::Step(0))
}

/// The "in" of "in 3 days" or the "ago" of "3 days ago". An amount needs only one of them.
fn directs_amount(run: &[Token], at: usize) -> bool {
    use Word::*;
    let opens_amount = matches!(&run[at + 1..], [count, unit, ..]
        if (count.is_number() || count.can_be(Article)) && is_unit(unit));
    let closes_amount = || {
        at > 0 && is_unit(&run[at - 1]) && !run[..at].iter().any(|it| it.first_word() == Some(In))
    };
    run[at].has(|it| matches!(it, In | Back)) && opens_amount
        || run[at].has(|it| matches!(it, Ago | Later)) && closes_amount()
}

/// Whether it ties what follows it to what precedes it.
fn is_link(token: &Token) -> bool {
    use Word::*;
    matches!(token.mark(), b'-' | b'/' | b'.' | b'~' | b'+')
        || token.has(|it| {
            matches!(it, Of | After | Before | From | FromOrAfter | Past | To | Until | And | Minus)
                || matches!(it, Step(_) | EarlyOrLate)
        })
}

fn can_open(token: &Token) -> bool {
    use Word::*;
    let is_ending = matches!(token.kind, Kind::Local(senses) if senses.is_ending());
    token.mark() == 0
        && !token.is_parenthesis()
        && !is_ending
        && !matches!(token.only_word(), Some(And | Of | To | Ago | Later | Time | T | Filler))
}

/// Whether what precedes this place is about something else, as in "page 5 on Monday".
fn starts_anew(run: &[Token], at: usize) -> bool {
    use Word::*;
    let (last, token) = (&run[at - 1], &run[at]);
    let is_opener = token.has(|it| matches!(it, On | At | For | In | Day(_) | Tonight | Between));
    let follows_clause = last.mark() == b',' && !run[0].is_number();
    let is_weekday_after_number = last.is_number() && matches!(token.only_word(), Some(Weekday(_)));
    // Of two function words in a row, the second opens something new.
    let is_linked =
        is_link(last) && (last.is(Class::FunctionWord) || !token.is(Class::FunctionWord));
    let speaks_of_time =
        |it: &Token| it.is(Class::Anchor) || it.has(|it| matches!(it, Marker(_) | Half));
    // "erste Woche im Juni" is not all of June, and the unit of "3 ngày 2 đêm" is that of its count.
    let is_picked = |it: &Token| it.has(|it| matches!(it, Ordinal(_) | Step(_) | Suffix));
    let splits_amount =
        is_unit(last) && at > 1 && is_picked(&run[at - 2]) && !token.is(Class::Anchor)
            || last.is_number() && is_unit(token);
    // The 9 of "meet 9 tomorrow" may be its hour.
    let is_hour = last.kind.number().is_some_and(|it| it.value <= 24)
        && at == 1
        && token.has(|it| matches!(it, Day(_)));
    let continues = is_linked
        || is_hour
        || splits_amount
        || is_this_time(run, at - 1)
        || is_amount_before_on(&run[..=at]);
    (is_opener || follows_clause || is_weekday_after_number)
        && !continues
        && !run[..at].iter().any(speaks_of_time)
}

/// Whether the tokens end as those of "a week on" do, which counts from the day after them.
fn is_amount_before_on(tokens: &[Token]) -> bool {
    let [.., count, unit, on] = tokens else { return false };
    (count.first_word().is_none() || count.only_word() == Some(Word::Article))
        && matches!((unit.only_word(), on.only_word()), (Some(Word::Unit(..)), Some(Word::On)))
}

/// Whether its last token needs nothing after it.
fn can_close(place: &Place) -> bool {
    use Word::*;
    match place.tokens {
        // The dot of "15.5." and of "am 15." is the date's own.
        [.., lead, number, dot] if dot.mark() == b'.' => {
            number.is_number() && (lead.mark() == b'.' || lead.has(|it| matches!(it, On | The)))
        }
        [.., last] if last.mark() != 0 || matches!(last.kind, Kind::Open) => false,
        _ if place.prose.switches().has(Switch::Postpositions) => true,
        [rest @ .., last] => {
            let is_detached = last.is_spaced && !rest.is_empty();
            let leads_on = |it| {
                matches!(it, At | On | In | The | Of | And | To | For | Article | Filler | T)
                    || matches!(it, From | FromOrAfter | Until | Since)
                    || it == Suffix && is_detached
            };
            last.first_word().is_none() || last.has(|it| !leads_on(it))
        }
        [] => false,
    }
}

/// Whether the rest of the run is about something else, as in "tonight for 3 people".
fn ends_before_other_matter(place: &Place) -> bool {
    use Word::*;
    let ([.., last], rest @ [next, beyond @ ..]) = (place.tokens, place.after) else { return true };
    let following_number = beyond.first().filter(|it| it.is_number());
    let opens_phrase = next.has(|it| matches!(it, For | And | Article));
    // A year may follow a comma.
    let opens_clause = next.mark() == b',' && following_number.is_none_or(|it| it.span.len() <= 2);
    let is_complete = last.has(|it| matches!(it, Day(_) | Tonight | Meridiem(_) | Ago));
    // The 4 of "June 3, 4 and 5" is another day.
    let continues_list = ends_number(last) && following_number.is_some() && !next.can_be(For);
    let speaks_of_time =
        |it: &Token| it.is(Class::Anchor) || it.has(|it| matches!(it, Step(-1 | 1)));
    let precedes_noun = is_complete && is_noun_phrase(rest) && !place.prose.has_few_words;
    (opens_phrase || opens_clause || precedes_noun)
        && !continues_list
        && !precedes_stray_number(place)
        && !rest.iter().any(speaks_of_time)
}

/// Whether the tokens could be a noun or its count. The "week" of "tomorrow week" is none.
fn is_noun_phrase(tokens: &[Token]) -> bool {
    match tokens {
        [only] if only.only_word() == Some(Word::Unit(Unit::Week, 1)) => false,
        [first, ..] if first.is(Class::FunctionWord) || is_link(first) => false,
        _ => tokens.iter().filter(|it| it.is_number()).count() <= 1,
    }
}

/// Whether a number follows that counts nothing, as in "tomorrow 9".
fn precedes_stray_number(place: &Place) -> bool {
    let rest = Place { tokens: place.after, ..*place };
    place.after.first().is_some_and(Token::is_number) && !rest.rest().starts_with(is_letter)
}
