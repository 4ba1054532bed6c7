//! Finds the dates, times and periods in a text.

mod cuts;
mod evidence;
mod place;
#[cfg(test)]
mod tests;
mod value;
mod words;

use crate::context::Context;
use crate::error::Result;
use crate::evaluate::Reference;
use crate::lex::{Prose, Token, clean};
use crate::locale::Word;
use evidence::{RULES, Rules};
use std::ops::Range;

pub use value::Value;

/// The longest text, in bytes.
pub const MAX_TEXT_BYTES: usize = 1 << 20;

/// It bounds the time of one step.
const MAX_SIDE_BY_SIDE: usize = 3;

/// An expression, and its bytes in the text.
pub struct Match<'z> {
    #[allow(missing_docs)]
    pub bytes: Range<usize>,
    #[allow(missing_docs)]
    pub value: Value<'z>,
    /// Whether it is a time without a day.
    is_undated: bool,
}

/// A search that can stop after any step, and go on in another call.
pub struct Search<'t, 'z> {
    prose: Prose<'t, 'z>,
    at: usize,
    rules: &'t Rules<'t>,
    context: &'t Context<'z>,
    reference: &'t Reference<'z>,
    is_overdue: &'t dyn Fn() -> bool,
}

/// The input as text, if it is UTF-8 within the limit.
pub fn decode(bytes: &[u8]) -> Result<&str> {
    clean::decode_within(bytes, MAX_TEXT_BYTES)
}

impl<'t, 'z> Search<'t, 'z> {
    /// A search from a byte that [`Search::position`] gave, or from 0. Words with many senses can
    /// make one step take milliseconds, so a step is taken back once `is_overdue` holds.
    pub fn new(
        text: &'t str,
        at: usize,
        reference: &'t Reference<'z>,
        context: &'t Context<'z>,
        is_overdue: &'t dyn Fn() -> bool,
    ) -> Result<Self> {
        let (prose, at) = (Prose::new(text, context)?, text.floor_char_boundary(at));
        Ok(Search { prose, at, rules: &RULES, context, reference, is_overdue })
    }

    /// The byte up to which the text has been searched.
    pub fn position(&self) -> usize {
        self.at
    }

    /// Searches the next few words. Returns whether any of them had to be parsed.
    pub fn step(&mut self, matches: &mut Vec<Match<'z>>) -> bool {
        let (start, first) = (self.position(), matches.len());
        let has_parsed = self.search_run(matches);
        while let Some(next) =
            matches[first..].last().and_then(|it| self.beside(it)).filter(|&it| {
                self.position() <= it
                    && it < self.prose.text.len()
                    && matches.len() < first + MAX_SIDE_BY_SIDE
            })
        {
            let count = matches.len();
            self.at = next;
            self.search_run(matches);
            if matches.len() == count {
                break;
            }
        }
        if has_parsed && (self.is_overdue)() {
            self.at = start;
            matches.truncate(first);
        }
        // In "tomorrow (3pm)" and "Friday 3pm or 4pm", the time is not today's.
        let group = &matches[first..];
        if group.iter().any(|it| it.is_undated) && !group.iter().all(|it| it.is_undated) {
            matches
                .extract_if(first.., |it| it.is_undated || matches!(it.value, Value::Day(_)))
                .for_each(drop);
        }
        has_parsed
    }

    /// Where an expression would start that only a bracket, a colon or "or" parts from a match.
    fn beside(&self, found: &Match) -> Option<usize> {
        let rest = &self.prose.text[found.bytes.end..];
        let or = self.prose.next_word.filter(|it| it.can_be(Word::Or));
        let or = or.map(|it| self.prose.origin + it.span.start());
        let after_spaces = self.prose.text.len() - rest.trim_start_matches(' ').len();
        let marks = [" (", "(", ") ", ": "].iter().find(|it| rest.starts_with(**it));
        or.filter(|&it| it == after_spaces).or(marks.map(|it| found.bytes.end + it.len()))
    }

    fn search_run(&mut self, matches: &mut Vec<Match<'z>>) -> bool {
        let rest = &self.prose.text[self.at..];
        self.at = self.prose.lex_run(self.at);
        for token in self.prose.run_mut() {
            words::classify(token, token.span.of(rest));
        }
        let run = self.prose.run();
        let is_promising = words::is_promising(run);
        if is_promising {
            match self.longest(run) {
                Some(found) => matches.push(found),
                None => matches.extend(self.list(run).unwrap_or_default()),
            }
        }
        is_promising
    }

    /// The longest expression that leaves out nothing which could be a part of it.
    fn longest(&self, run: &[Token<'z>]) -> Option<Match<'z>> {
        let places = cuts::candidates(&self.prose, run, |it| self.rules.allow_place(it));
        places.iter().take_while(|_| !(self.is_overdue)()).find_map(|place| {
            let (value, is_undated) =
                value::parse(place, self.rules, self.reference, self.context).ok()?;
            Some(Match { bytes: place.bytes(), value, is_undated })
        })
    }

    /// "Monday, Tuesday and Friday". In "Monday and Tuesday at 3pm" the first is only a part.
    fn list(&self, run: &[Token<'z>]) -> Option<Vec<Match<'z>>> {
        let is_separator = |it: &Token| it.mark() == b',' || it.can_be(Word::And);
        let items = run.split(is_separator).filter(|it| words::has_substance(it));
        let shape = words::shape(items.clone().next()?);
        let is_list = items.clone().nth(1).is_some()
            && items.clone().all(|it| words::shape(it) == shape)
            && !run.iter().any(|it| it.can_be(Word::Between));
        is_list.then(|| items.map(|it| self.longest(it)).collect())?
    }
}

/// Every expression of a text, in its order.
pub fn all<'z>(
    text: &str,
    reference: &Reference<'z>,
    context: &Context<'z>,
) -> Result<Vec<Match<'z>>> {
    let (mut search, mut matches) =
        (Search::new(text, 0, reference, context, &|| false)?, Vec::new());
    while search.position() < text.len() {
        search.step(&mut matches);
    }
    Ok(matches)
}
