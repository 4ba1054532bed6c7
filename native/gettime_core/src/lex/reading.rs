//! A reading of a text: its tokens with one sense picked for each word, as the grammar takes them.

use super::clean::{MAX_DEPTH, too_deep};
use super::lexer::Lexer;
use super::senses::{Candidates, Choice, is_name};
use super::token::{Kind, Named, Number, Span, Token, Tokens};
use super::{common, numerals, word_order};
use crate::civil::Date;
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::locale::{Class, Senses, Switch, Switches, Word};

#[derive(Clone, Copy)]
pub(crate) struct Reading<'a, 'z> {
    pub text: &'a str,
    pub tokens: &'a [Token<'z>],
    pub switches: Switches,
    /// What can open the fraction of a count.
    pub decimal_marks: &'static [u8],
    /// Whether it has any of a locale's words.
    pub is_localized: bool,
    /// Whether a month's name is one of the locale's own calendar.
    pub has_own_month: bool,
    /// A day in the era of that calendar which the text names.
    pub own_era: Option<Date>,
}

impl<'a, 'z> Reading<'a, 'z> {
    /// The reading of tokens that have one sense each, and no parentheses among them.
    #[inline(always)]
    pub(super) fn plain(lexer: &'a Lexer<'a, 'z>) -> Self {
        let has_comma = lexer.lexicon.is_some_and(|it| it.number_marks.1 == ',');
        Reading {
            text: lexer.text,
            tokens: &lexer.tokens,
            switches: lexer.switches,
            decimal_marks: if has_comma { b".," } else { b"." },
            is_localized: lexer.lexicon.is_some(),
            has_own_month: false,
            own_era: None,
        }
    }

    /// The reading of a choice of senses, whose tokens are kept in `tokens`.
    pub(super) fn of(
        lexer: &'a Lexer<'a, 'z>,
        choice: &mut Choice,
        tokens: &'a mut Tokens<'z>,
    ) -> Result<Self> {
        let mut reading = Reading::plain(lexer);
        reading.pick(lexer, choice, tokens)?;
        Ok(Reading { tokens, ..reading })
    }

    /// Whether it speaks of fiscal years or quarters.
    pub(crate) fn is_fiscal(&self) -> bool {
        self.tokens.iter().any(|it| it.is(Class::Fiscal))
    }

    fn pick(
        &mut self,
        lexer: &Lexer<'a, 'z>,
        choice: &mut Choice,
        tokens: &mut Tokens<'z>,
    ) -> Result<()> {
        let (mut depth, mut opened, mut follows_gap) = (0, (0, 0), false);
        for (index, &token) in lexer.tokens.iter().enumerate() {
            let mut token = Token { is_spaced: token.is_spaced || follows_gap, ..token };
            let (count, at) = (tokens.len(), token.span.start());
            match token.kind {
                Kind::Open if depth == MAX_DEPTH => return Err(too_deep(at)),
                Kind::Open => {
                    opened = if depth == 0 { (count, at) } else { opened };
                    depth += 1;
                }
                Kind::Close if depth == 0 => tokens.push(Token { kind: Kind::Mark(b')'), ..token }),
                Kind::Close => {
                    depth -= 1;
                    if depth == 0 {
                        self.close_parentheses(tokens, opened);
                    }
                }
                Kind::Local(found) => {
                    self.push_sense(lexer, (token, found, index), choice, tokens)
                        .map_err(|error| error.at(at))?;
                }
                _ => {
                    if token.is_foreign && !choice.takes_only_names {
                        token.kind = Kind::Unknown;
                    }
                    tokens.push(token);
                }
            }
            follows_gap = tokens.len() == count || matches!(token.kind, Kind::Close);
            // No choice of senses can save a text with an unknown word.
            if self.is_localized
                && depth == 0
                && !follows_gap
                && matches!(tokens[tokens.len() - 1].kind, Kind::Unknown)
            {
                choice.count = 1;
                return Err(Error::expected("a known word", self.text, at));
            }
        }
        if depth > 0 {
            return Err(Error::new(ErrorKind::Unexpected, "expected a ) for this (").at(opened.1));
        }
        numerals::join(tokens, self.text, self.switches);
        match self.is_localized {
            true => word_order::rewrite(tokens, self.switches),
            false => tokens.retain(|it| it.kind.word() != Some(Word::Filler)),
        }
        Ok(())
    }

    fn push_sense(
        &mut self,
        lexer: &Lexer<'a, 'z>,
        (token, found, index): (Token<'z>, Senses<'z>, usize),
        choice: &mut Choice,
        tokens: &mut Tokens<'z>,
    ) -> Result<()> {
        let written = token.span.of(self.text);
        if choice.takes_only_names && !found.senses().any(is_name) {
            let (kind, length) = common::ascii_word(written, self.switches, lexer.context, |_| ());
            let is_whole = matches!(&written[length..], "" | ".");
            tokens.push(Token { kind: if is_whole { kind } else { Kind::Unknown }, ..token });
            return Ok(());
        }
        let (after, Token { is_spaced, .. }) = (&self.text[token.span.end()..], token);
        let candidates = Candidates {
            found,
            before: tokens,
            written,
            after,
            is_spaced,
            usage: lexer.usage,
            ahead: &lexer.tokens[index + 1..],
            switches: self.switches,
        };
        for &word in candidates.pick(choice)? {
            let kind = match word {
                Word::Cardinal(value) => Kind::Number(Number::spelled(value as u32)),
                Word::OwnMonth(month) => {
                    self.has_own_month = true;
                    Kind::Word(Word::Month(month))
                }
                Word::OwnEra(days) => {
                    let era = Date::from_days(days.into()).ok();
                    if std::mem::replace(&mut self.own_era, era).is_some_and(|it| Some(it) != era) {
                        return Err(Error::new(ErrorKind::Conflict, "a second era is given"));
                    }
                    continue;
                }
                _ => Kind::Word(word),
            };
            tokens.push(Token { kind, ..token });
        }
        Ok(())
    }

    /// Known words in parentheses count like any others. Anything else is a comment, which some
    /// texts may have anywhere unless it speaks of time.
    fn close_parentheses(&self, tokens: &mut Tokens<'z>, (first, at): (usize, usize)) {
        let inner = &tokens[first..];
        let is_prose =
            |it: &Token| it.kind.is_unknown() || it.kind.word().is_some_and(Word::is_prose);
        // In a mail's "-0700 (PST)" only the offset counts, and the name is often wrong.
        let follows_offset = matches!(
            tokens[..first],
            [
                ..,
                Token { kind: Kind::Mark(b'+' | b'-'), .. },
                Token { kind: Kind::Number(Number { digits: 4, .. }), .. }
            ]
        );
        let is_mail_comment =
            follows_offset && matches!(inner, [Token { kind: Kind::Named(Named::Offset(_)), .. }]);
        if !is_mail_comment && !inner.iter().any(is_prose) {
            return;
        }
        let is_about_time = inner.iter().any(|token| match token.kind {
            Kind::Word(word) => word.is_about_time(),
            Kind::Named(_) | Kind::SpelledZone(_) => true,
            _ => false,
        });
        tokens.truncate(first);
        if is_about_time || !self.switches.has(Switch::GnuComments) {
            tokens.push(Token::new(Kind::Comment, Span::new(at, at), true));
        }
    }
}
