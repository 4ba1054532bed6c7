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
use crate::lex::{Piece, Runs, clean};
use crate::locale::{Switch, Usage, Word};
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
    runs: Runs<'t, 'z>,
    run: Vec<Piece<'t>>,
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
        let lexicon =
            context.settings.locale()?.filter(|it| !it.is_english()).map(|it| it.lexicon());
        let runs = Runs { text, at: text.floor_char_boundary(at), lexicon, context };
        Ok(Search { runs, run: Vec::new(), reference, is_overdue })
    }

    /// The byte up to which the text has been searched.
    pub fn position(&self) -> usize {
        self.runs.at
    }

    /// Searches the next few words. Returns whether any of them had to be parsed.
    pub fn step(&mut self, matches: &mut Vec<Match<'z>>) -> bool {
        let (start, first) = (self.position(), matches.len());
        let has_parsed = self.search_run(matches);
        while let Some(next) =
            matches[first..].last().and_then(|it| self.beside(it)).filter(|&it| {
                self.position() <= it
                    && it < self.runs.text.len()
                    && matches.len() < first + MAX_SIDE_BY_SIDE
            })
        {
            let count = matches.len();
            self.runs.at = next;
            self.search_run(matches);
            if matches.len() == count {
                break;
            }
        }
        if has_parsed && (self.is_overdue)() {
            self.runs.at = start;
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
        let rest = &self.runs.text[found.bytes.end..];
        [" (", "(", ") ", ": ", " or "]
            .iter()
            .find(|it| rest.starts_with(**it))
            .map(|it| found.bytes.end + it.len())
    }

    fn search_run(&mut self, matches: &mut Vec<Match<'z>>) -> bool {
        self.runs.advance(&mut self.run);
        let is_promising = words::is_promising(&self.run);
        if is_promising {
            match self.longest(&self.run) {
                Some(found) => matches.push(found),
                None => matches.extend(self.list().unwrap_or_default()),
            }
        }
        is_promising
    }

    /// The longest expression that leaves out nothing which could be a part of it.
    fn longest(&self, run: &[Piece]) -> Option<Match<'z>> {
        let Runs { text, context, lexicon, .. } = self.runs;
        let has_endings =
            lexicon.is_some_and(|it| it.switches(Usage::Phrase).has(Switch::Postpositions));
        let places = cuts::candidates(run, text, has_endings).into_iter();
        places.take_while(|_| !(self.is_overdue)()).find_map(|place| {
            let (value, is_undated) = value::parse(place, self.reference, context).ok()?;
            Some(Match { bytes: place.bytes(), value, is_undated })
        })
    }

    /// "Monday, Tuesday and Friday". In "Monday and Tuesday at 3pm" the first is only a part.
    fn list(&self) -> Option<Vec<Match<'z>>> {
        let is_separator = |it: &Piece| it.mark == b',' || it.has(|it| it == Word::And);
        let items = self.run.split(is_separator).filter(|it| words::has_substance(it));
        let shape = words::shape(items.clone().next()?);
        let is_list = items.clone().nth(1).is_some()
            && items.clone().all(|it| words::shape(it) == shape)
            && !self.run.iter().any(|it| it.has(|it| it == Word::Between));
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
