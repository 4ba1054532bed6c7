//! Finds the dates, times and periods in a text.

mod cuts;
mod edge;
mod evidence;
mod place;
mod sentence;
#[cfg(test)]
mod tests;
mod value;
mod words;

use crate::civil::Date;
use crate::context::Context;
use crate::error::Result;
use crate::evaluate::Reference;
use crate::lex::{Prose, Token, clean};
use crate::locale::Word;
use crate::zone::Zoned;
use evidence::{RULES, Rules};
use sentence::{Fate, Sentence};

pub use edge::Edge;
pub use value::{Match, Value};

/// The longest text, in bytes.
pub const MAX_TEXT_BYTES: usize = 1 << 20;

/// A step takes a sentence, up to so many runs and so many of those that have to be parsed.
const MAX_RUNS: usize = 64;
const MAX_PARSED_RUNS: usize = 12;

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

    /// Searches the next sentence. Returns whether any of it had to be parsed.
    pub fn step(&mut self, matches: &mut Vec<Match<'z>>) -> bool {
        let (start, first, text) = (self.at, matches.len(), self.prose.text);
        let (mut sentence, mut parsed) = (Sentence::default(), 0);
        for _ in 0..MAX_RUNS {
            let count = matches.len();
            let has_parsed = self.search_run(self.reference, matches);
            if has_parsed && (self.is_overdue)() {
                self.at = start;
                matches.truncate(first);
                return true;
            }
            sentence.note(&self.prose, &matches[count..]);
            parsed += usize::from(has_parsed);
            if self.at >= text.len() || parsed == MAX_PARSED_RUNS || sentence::ends(text, self.at) {
                break;
            }
        }
        if matches.len() > first {
            let (end, found) = (self.at, matches.split_off(first));
            let fates = sentence.fates(&found, &self.prose);
            matches.extend(found.into_iter().zip(fates).filter_map(|(it, fate)| match fate {
                Fate::Kept => Some(it),
                Fate::Dropped => None,
                Fate::OnDay(date) => self.on_day(&it, date),
            }));
            self.at = end;
            if (self.is_overdue)() {
                self.at = start;
                matches.truncate(first);
            }
        }
        parsed > 0
    }

    /// A time without a day, parsed again as if that day were today.
    fn on_day(&mut self, time: &Match, date: Date) -> Option<Match<'z>> {
        let now = Zoned::start_of(date, self.reference.now.zone);
        let mut again = Vec::new();
        self.at = time.origin;
        self.search_run(&Reference { now, prefer: None, ..*self.reference }, &mut again);
        again.into_iter().find(|it| it.bytes == time.bytes)
    }

    fn search_run(&mut self, reference: &Reference<'z>, matches: &mut Vec<Match<'z>>) -> bool {
        let rest = &self.prose.text[self.at..];
        self.at = self.prose.lex_run(self.at);
        for token in self.prose.run_mut() {
            words::classify(token, token.span.of(rest));
        }
        let run = self.prose.run();
        let is_promising = words::is_promising(run);
        if is_promising {
            match self.longest(run, reference) {
                Some(found) => matches.push(found),
                None => matches.extend(self.list(run, reference).unwrap_or_default()),
            }
        }
        is_promising
    }

    /// The longest expression that leaves out nothing which could be a part of it.
    fn longest(&self, run: &[Token<'z>], reference: &Reference<'z>) -> Option<Match<'z>> {
        if run.iter().any(words::repeats) {
            let places = cuts::candidates(&self.prose, run, |it| self.rules.allow_repeat(it));
            let mut in_time = places.iter().take_while(|_| !(self.is_overdue)());
            if let Some(found) =
                in_time.find_map(|it| value::repeat(it, reference, self.context).ok())
            {
                return Some(found);
            }
        }
        let places = cuts::candidates(&self.prose, run, |it| self.rules.allow_place(it));
        let mut in_time = places.iter().take_while(|_| !(self.is_overdue)());
        in_time.find_map(|place| value::parse(place, self.rules, reference, self.context).ok())
    }

    /// "Monday, Tuesday and Friday". In "Monday and Tuesday at 3pm" the first is only a part.
    fn list(&self, run: &[Token<'z>], reference: &Reference<'z>) -> Option<Vec<Match<'z>>> {
        if let Some(dates) = cuts::dates_in_a_row(run) {
            return dates.iter().map(|it| self.longest(it, reference)).collect();
        }
        let is_separator = |it: &Token| it.mark() == b',' || it.can_be(Word::And);
        let items = run.split(is_separator).filter(|it| words::has_substance(it));
        let shape = words::shape(items.clone().next()?);
        let is_list = items.clone().nth(1).is_some()
            && items.clone().all(|it| words::shape(it) == shape)
            && !run.iter().any(|it| it.can_be(Word::Between));
        is_list.then(|| items.map(|it| self.longest(it, reference)).collect())?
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
