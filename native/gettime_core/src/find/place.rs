//! A candidate, and what stands around it.

use super::words::is_small;
use crate::lex::Piece;
use crate::locale::{Word, is_letter};
use std::ops::Range;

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
        const OTHERS: [&str; 24] = [
            "with", "if", "then", "so", "but", "when", "please", "i", "we", "you", "he", "she",
            "they", "it", "is", "as", "ok", "works", "near", "con", "com", "avec", "met", "med",
        ];
        let rest = self.text[self.bytes().end..].trim_start_matches(' ');
        let word = rest.split(|it| !is_letter(it)).next().unwrap_or_default();
        self.after.is_empty()
            && word.starts_with(|it| it < '\u{2e80}')
            && !OTHERS.iter().any(|it| it.eq_ignore_ascii_case(word))
    }

    /// Whether it is glued to a word, a price or a path: "A4", "$5", "mid-March", "/2024/01/x".
    pub(super) fn is_glued(&self) -> bool {
        let Range { start, end } = self.bytes();
        // Another script's letters stand beside Chinese and Japanese words without a space.
        let is_spaced = |edge: Option<char>| edge.is_some_and(|it| it < '\u{2e80}');
        let mut own = self.text[start..end].chars();
        let (first, last) = (own.clone().next(), own.next_back());
        let mut before =
            self.text[..start].chars().rev().take_while(|it| is_spaced(first) || !is_letter(*it));
        let mut after =
            self.text[end..].chars().take_while(|it| is_spaced(last) || !is_letter(*it));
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
