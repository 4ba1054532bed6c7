//! A candidate, and what stands around it.

use crate::lex::{Prose, Span, Token};
use crate::locale::{Class, Switch, Word, is_letter, needs_no_space};
use std::ops::Range;

/// A stretch of a run, in its text.
#[derive(Clone, Copy)]
pub(super) struct Place<'a, 't, 'z> {
    pub prose: &'a Prose<'t, 'z>,
    pub tokens: &'a [Token<'z>],
    /// The rest of the run.
    pub before: &'a [Token<'z>],
    pub after: &'a [Token<'z>],
}

impl<'a, 't, 'z> Place<'a, 't, 'z> {
    /// Its bytes in the run.
    pub(super) fn span(&self) -> Span {
        let start = self.tokens.first().map_or(0, |it| it.span.start());
        Span::new(start, self.tokens.last().map_or(0, |it| it.span.end()))
    }

    /// Its bytes in the text.
    pub(super) fn bytes(&self) -> Range<usize> {
        self.prose.origin + self.span().start()..self.prose.origin + self.span().end()
    }

    pub(super) fn written(&self, token: &Token) -> &'t str {
        token.span.of(&self.prose.text[self.prose.origin..])
    }

    /// The tokens of a node of its tree.
    pub(super) fn tokens_of(
        &self,
        node: Span,
    ) -> impl Iterator<Item = &'a Token<'z>> + use<'a, 'z> {
        let start = self.span().start();
        let bytes = start + node.start()..start + node.end();
        self.tokens.iter().filter(move |it| bytes.contains(&it.span.start()))
    }

    /// The text after it and its spaces.
    pub(super) fn rest(&self) -> &'t str {
        self.prose.text[self.bytes().end..].trim_start_matches(' ')
    }

    /// The word that ended the run, if it directly follows.
    pub(super) fn next_word(&self) -> Option<&'a Token<'z>> {
        let start = self.prose.text.len() - self.rest().len() - self.prose.origin;
        self.prose.next_word.as_ref().filter(|it| it.span.start() == start)
    }

    pub(super) fn has(&self, is_such: impl Fn(Word) -> bool) -> bool {
        self.tokens.iter().any(|it| it.has(&is_such))
    }

    pub(super) fn has_digits(&self) -> bool {
        self.numbers().any(|it| it.starts_with(char::is_numeric))
    }

    /// Its numbers as written.
    pub(super) fn numbers(&self) -> impl Iterator<Item = &'t str> {
        self.tokens.iter().filter(|it| it.is_number()).map(|it| self.written(it))
    }

    pub(super) fn precedes(&self, word: Word) -> bool {
        self.after.first().is_some_and(|it| it.can_be(word))
    }

    /// Whether a preposition such as "on" or "in" leads to it.
    pub(super) fn is_led(&self) -> bool {
        use Word::*;
        let is_preposition = |it| {
            matches!(
                it,
                On | In | At | For | From | FromOrAfter | Since | Until | Between | Before | After
            )
        };
        self.before.last().into_iter().chain(self.tokens.first()).any(|it| it.has(is_preposition))
    }

    /// Whether a word that is not of the run stands directly before a node of its tree.
    pub(super) fn follows_word(&self, node: Span) -> bool {
        let before = self.prose.text[..self.bytes().start].trim_end_matches(' ');
        node.start() == 0
            && self.before.is_empty()
            && before.ends_with(|it| is_letter(it) && !needs_no_space(it))
    }

    /// Whether a word follows that a number could count, as in "at 9 people".
    pub(super) fn precedes_noun(&self) -> bool {
        // The dot of the Czech "ve 3. patře" makes an ordinal.
        let after_dot = self
            .rest()
            .strip_prefix(". ")
            .filter(|_| self.tokens.last().is_some_and(Token::is_number));
        if self.precedes(Word::Times)
            || after_dot.is_some_and(|it| it.starts_with(char::is_lowercase))
                && self.prose.switches().has(Switch::OrdinalDot)
        {
            return true;
        }
        self.after.is_empty()
            && self.rest().starts_with(|it| is_letter(it) && !needs_no_space(it))
            && !self.next_word().is_some_and(|it| it.is(Class::Connective))
    }

    /// Whether a preposition leads to it, and not to a noun after it.
    pub(super) fn is_introduced(&self) -> bool {
        self.is_led() && !self.precedes_noun()
    }

    pub(super) fn closes_sentence(&self) -> bool {
        !self.rest().starts_with(|it: char| it == ',' || it.is_alphanumeric())
    }
}
