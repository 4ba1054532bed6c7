//! What the rest of its sentence says about a match: that it is only a part, or which day it is on.

use super::value::{Match, Value};
use crate::civil::Date;
use crate::lex::{Prose, Token};
use crate::locale::{Class, Word, is_cjk};
use smallvec::SmallVec;
use std::ops::Range;

/// What becomes of a match.
#[derive(Clone, Copy)]
pub(super) enum Fate {
    Kept,
    Dropped,
    /// It is a time, and the sentence names its day elsewhere.
    OnDay(Date),
}

/// What a word or a number outside the matches is.
#[derive(Clone, Copy, PartialEq)]
enum Other {
    /// A word that is not known. A short one may be a preposition that the table lacks.
    Unknown {
        is_short: bool,
    },
    /// "and", "or".
    Conjunction,
    /// "but", "when".
    Connective,
    Number,
    WordOfTime,
    Repeat,
}

/// The words of a sentence that are in no match, each with the byte at which it starts.
#[derive(Default)]
pub(super) struct Sentence(SmallVec<[(usize, Other); 32]>);

/// Whether a sentence ends before a byte. The dot of "plkst. 10:00" is an abbreviation's.
pub(super) fn ends(text: &str, at: usize) -> bool {
    let (before, after) = text.split_at(at);
    let goes_on = || after.trim_start_matches(' ').starts_with(|it: char| it.is_ascii_digit());
    before.ends_with(['!', '?', ';', '\n', '。', '！', '？', '؟', '।'])
        || before.ends_with('.') && !goes_on()
}

fn lacks_time(found: &Match) -> bool {
    found.day.is_some() || matches!(found.value, Value::Repeat(_))
}

fn known(token: &Token) -> Option<Other> {
    Some(match token {
        _ if token.has(|it| it.repeats() || it == Word::Repeat) && token.is(Class::Anchor) => {
            Other::Repeat
        }
        _ if token.can_be(Word::And) || token.can_be(Word::Or) => Other::Conjunction,
        _ if token.is(Class::Connective) => Other::Connective,
        _ if token.kind.number().is_some() => Other::Number,
        _ if token.is(Class::Anchor) && !token.is(Class::Inexact) => Other::WordOfTime,
        _ => return None,
    })
}

impl Sentence {
    /// Adds the run that was lexed last, but for its matches, and the word that ended it.
    pub(super) fn note(&mut self, prose: &Prose, matches: &[Match]) {
        for token in prose.run() {
            let at = prose.origin + token.span.start();
            let is_outside = !matches.iter().any(|it| it.bytes.contains(&at));
            self.0.extend(known(token).filter(|_| is_outside).map(|it| (at, it)));
        }
        if let Some(word) = &prose.next_word {
            let written = || word.span.of(&prose.text[prose.origin..]);
            let is_short = !prose.is_english()
                && written().chars().nth(3).is_none()
                && !written().starts_with(|it: char| it.is_uppercase() || is_cjk(it));
            let other = known(word).unwrap_or(Other::Unknown { is_short });
            self.0.push((prose.origin + word.span.start(), other));
        }
    }

    fn within(&self, bytes: Range<usize>) -> impl DoubleEndedIterator<Item = Other> + Clone {
        self.0.iter().filter(move |it| bytes.contains(&it.0)).map(|it| it.1)
    }

    pub(super) fn fates(&self, matches: &[Match], prose: &Prose) -> SmallVec<[Fate; 4]> {
        let mut fates: SmallVec<_> = matches.iter().map(|_| Fate::Kept).collect();
        for (index, found) in matches.iter().enumerate() {
            let (before, after) = (matches[..index].last(), matches.get(index + 1));
            let before = self.within(before.map_or(0, |it| it.bytes.end)..found.bytes.start);
            let after = self.within(found.bytes.end..after.map_or(usize::MAX, |it| it.bytes.start));
            if is_part(found, before.rev(), prose, false) || is_part(found, after, prose, true) {
                fates[index] = Fate::Dropped;
            }
        }
        for (index, time) in matches.iter().enumerate().filter(|it| it.1.is_undated) {
            let is_dated = |&it: &usize| !matches[it].is_undated;
            let nearest = [(0..index).rfind(is_dated), (index + 1..matches.len()).find(is_dated)];
            let tie = |it: usize| Some((it, self.tie(time, &matches[it], prose)?));
            match nearest.into_iter().flatten().find_map(tie) {
                _ if matches!(fates[index], Fate::Dropped) => {}
                Some((other, Fate::Dropped)) => {
                    fates[index] = Fate::Dropped;
                    if lacks_time(&matches[other]) {
                        fates[other] = Fate::Dropped;
                    }
                }
                Some((other, _)) if matches!(fates[other], Fate::Dropped) => {
                    fates[index] = Fate::Dropped;
                }
                Some((_, fate)) => fates[index] = fate,
                None => {}
            }
        }
        fates
    }

    /// What a dated match does to a time without a day, unless they are in different clauses.
    fn tie(&self, time: &Match, dated: &Match, prose: &Prose) -> Option<Fate> {
        let gap = time.bytes.end.min(dated.bytes.end)..time.bytes.start.max(dated.bytes.start);
        let mut words = self.within(gap.clone());
        let is_alternative = words.clone().all(|it| it == Other::Conjunction);
        let is_clause = |it| matches!(it, Other::Conjunction | Other::Connective);
        // One expression that a mark or a small word splits: "Friday: 3pm", "sutra u 7:30".
        let most = if prose.has_few_words { 2 } else { 1 };
        let is_small =
            |it| matches!(it, Other::Unknown { is_short } if is_short || prose.has_few_words);
        let is_split = words.clone().count() <= most && words.clone().all(is_small);
        match dated.day.map(Value::Day).as_ref().unwrap_or(&dated.value) {
            Value::Moment(at) if is_alternative && dated.bytes.start < time.bytes.start => {
                Some(at.local().map_or(Fate::Dropped, |it| Fate::OnDay(it.date)))
            }
            Value::Moment(_) | Value::Repeat(_) if is_alternative => Some(Fate::Dropped),
            _ if words.any(is_clause) => None,
            Value::Repeat(_) => Some(Fate::Dropped),
            Value::Day(_) if is_split => Some(Fate::Dropped),
            &Value::Day(date) if dated.edge.is_none() => Some(Fate::OnDay(date)),
            _ => is_split.then_some(Fate::Dropped),
        }
    }
}

/// Whether the words outward from a match show that it is only a part of an expression.
fn is_part(
    found: &Match,
    outward: impl Iterator<Item = Other>,
    prose: &Prose,
    is_after: bool,
) -> bool {
    let lacks_time = lacks_time(found);
    let (mut unknown, mut are_short) = (0, true);
    for other in outward {
        let is_near = match prose.has_few_words {
            true => unknown <= 2 && (lacks_time || found.is_undated || unknown == 0),
            false => {
                unknown == 1
                    && are_short
                    && (lacks_time || other == Other::WordOfTime && found.is_undated)
            }
        };
        match other {
            Other::Unknown { is_short } => {
                (unknown, are_short) = (unknown + 1, are_short && is_short)
            }
            Other::Conjunction | Other::Connective => return false,
            // "every day, wake me at 7".
            Other::Repeat => return found.is_undated,
            Other::Number if !is_after && !prose.has_few_words => {}
            Other::Number | Other::WordOfTime if is_near => return true,
            Other::Number | Other::WordOfTime => {}
        }
    }
    false
}
