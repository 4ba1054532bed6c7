//! Ranks the senses of a locale's word by what stands around it.

use super::token::{Kind, Number, Token, kind_before};
use crate::civil::Unit;
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::locale::{Sense, Senses, Switch, Switches, Usage, Word, english};
use smallvec::SmallVec;

/// One of the ways to pick a sense for every word of a text.
pub(super) struct Choice {
    /// Its digits, in mixed radix, pick each word's sense. 0 picks the likeliest for all.
    pub index: u32,
    /// The indexes that pick another sense for just one word.
    pub neighbours: SmallVec<[u32; 16]>,
    /// How many choices the words so far allow.
    pub count: u32,
    /// Whether the text is English but for the names that a format prints.
    pub takes_only_names: bool,
}

/// A word in its text.
pub(super) struct Candidates<'a, 'l, 'z> {
    pub found: Senses<'l>,
    /// The tokens before it, with their senses picked.
    pub before: &'a [Token<'z>],
    pub written: &'a str,
    /// The text after it.
    pub after: &'a str,
    /// The tokens after it, with all their senses.
    pub ahead: &'a [Token<'z>],
    pub switches: Switches,
    pub is_spaced: bool,
    pub usage: Usage,
}

/// A month, a weekday, a half of the day, or what only joins them, as the Spanish "de" does.
pub(super) fn is_name(sense: &Sense) -> bool {
    matches!(
        sense.words(),
        [] | [Word::Of, ..] | [Word::Month(_) | Word::Weekday(_) | Word::Meridiem(_)]
    )
}

fn opens_with_year(text: &str) -> bool {
    text.trim_start().bytes().take_while(u8::is_ascii_digit).count() == 4
}

impl<'l> Candidates<'_, 'l, '_> {
    /// The words of the sense that a choice gives it.
    pub(super) fn pick(&self, choice: &mut Choice) -> Result<&'l [Word]> {
        let found = self.found;
        let mut senses = found.senses();
        let (first, is_alone) = (senses.next(), senses.next().is_none());
        let sense = if is_alone { first } else { self.pick_among(choice) };
        // "on" is Wednesday in Danish, but a whole date says its weekday itself.
        if self.usage == Usage::Date
            && found.has(|it| matches!(it, Word::Weekday(_)))
            && !self.written.ends_with('.')
            && english::look_up(self.written, english::word) == Some(Word::On)
        {
            return Ok(&[Word::On]);
        }
        // CLDR's "5m" can be months, but people's is minutes.
        let is_bare_m = |sense: &Sense| {
            matches!(sense.words(), [Word::Unit(Unit::Month, _), ..])
                && matches!(self.written, "m" | "м")
                && !self.is_spaced
                && self.usage == Usage::Phrase
        };
        let is_minute = |it: &&Sense| matches!(it.words(), [Word::Unit(Unit::Minute, 1)]);
        if self.usage == Usage::Duration
            && found.has(|it| it == Word::Unit(Unit::Month, 1))
            && let Some(minutes) = found.senses().find(is_minute)
        {
            return Ok(minutes.words());
        }
        let is_clear = |it: &&Sense| is_alone || !found.senses().any(|other| it.rivals(other));
        let Some(sense) = sense.filter(is_clear).filter(|it| !is_bare_m(it)) else {
            let message = format!("{:?} has two meanings in the locale", self.written);
            return Err(Error::new(ErrorKind::AmbiguousDate, message));
        };
        // "day" as a filler opens a date, which no amount may then follow: "ngày 5 tháng 3".
        let names_day =
            || self.usage == Usage::Phrase && found.has(|it| it == Word::Unit(Unit::Day, 1));
        Ok(if sense.words().is_empty() && names_day() { &[Word::The] } else { sense.words() })
    }

    fn pick_among(&self, choice: &mut Choice) -> Option<&'l Sense> {
        let Choice { index, count: stride, takes_only_names, .. } = *choice;
        let counts = |it: &&Sense| self.allows(it) && (!takes_only_names || is_name(it));
        let mut senses = self.found.senses().filter(counts);
        let count = senses.clone().count() as u32;
        let first = senses.clone().position(|it| self.suits(it)).unwrap_or(0) as u32;
        choice.count = stride.saturating_mul(count.max(1));
        if index == 0 {
            choice.neighbours.extend((1..count).filter_map(|it| it.checked_mul(stride)));
        }
        senses.nth((first + index / stride).checked_rem(count)? as usize)
    }

    /// False where another sense is the only natural one, even if the grammar would take this.
    fn allows(&self, sense: &Sense) -> bool {
        use Word::*;
        let (found, last) = (self.found, kind_before(self.before, 1));
        let (previous, follows_number) = (last.word(), last.number().is_some());
        let follows_hour = follows_number || matches!(previous, Some(Marker(_) | Ordinal(_)));
        match sense.words() {
            // "дня" is both "days" and "pm".
            [Daypart(_)] if found.has(|it| matches!(it, Unit(..))) => {
                let is_timed = |it: &Token| matches!(it.kind, Kind::Word(At) | Kind::Mark(b':'));
                follows_hour && (self.before.iter().any(is_timed) || previous.is_some())
            }
            // "am" is "on" in German, and "at" in Welsh.
            [Meridiem(_)] if found.has(|it| matches!(it, On | At)) => {
                follows_hour && !matches!(last, Kind::Number(Number { digits: 4, .. }))
            }
            // "mar" is Tuesday unless a day or a year makes it March.
            [Month(_)] if found.has(|it| matches!(it, Weekday(_))) => {
                let after_day =
                    self.after.trim_start().trim_start_matches(|it: char| it.is_ascii_digit());
                let is_dated = matches!(previous, Some(Weekday(_)))
                    || opens_with_year(after_day.trim_start_matches([',', ' ']));
                self.before.iter().any(|it| it.kind.number().is_some())
                    || opens_with_year(self.after)
                    || self.usage == Usage::Date && is_dated
            }
            // An ordinal that is also an hour or a weekday is no day of the month by itself.
            [Ordinal(_)] if self.is_also_a_name() => {
                matches!(previous, Some(Unit(..) | Weekday(_))) && self.precedes_month()
                    || found.has(|it| matches!(it, Weekday(_))) && self.is_day_of_month()
            }
            [Weekday(_)] if self.is_also_a_name() && found.has(|it| matches!(it, Ordinal(_))) => {
                !self.is_day_of_month()
            }
            // "שני" is two only before what it counts.
            [Cardinal(_)] if self.is_also_a_name() => {
                self.ahead.first().is_some_and(|next| next.has(|it| matches!(it, Unit(..))))
            }
            // "7 minggu" is seven weeks, and no count of Sundays.
            [Weekday(_)] if follows_number && found.has(|it| it == Unit(self::Unit::Week, 1)) => {
                matches!(kind_before(self.before, 2), Kind::Word(At) | Kind::Mark(_))
            }
            // "เดือนที่แล้ว" is last month, but after a count "months ago".
            [Step(_), Unit(..)] if follows_number && found.has(|it| matches!(it, Unit(..))) => {
                matches!(kind_before(self.before, 2), Kind::Word(At | Nth) | Kind::Mark(_))
            }
            // "dez" and "ti" are also ten.
            [Month(_) | Weekday(_)] if found.has(|it| matches!(it, Cardinal(_))) => {
                !matches!(previous, Some(At | And | On))
            }
            [Cardinal(_)] => !opens_with_year(self.after),
            [] if self.usage == Usage::Phrase && found.has(|it| it == Marker(self::Unit::Hour)) => {
                // The ending of an hour does not stand between a day and its month.
                let precedes_month =
                    || self.ahead.first().is_some_and(|next| next.has(|it| matches!(it, Month(_))));
                last.number()
                    .is_none_or(|it| found.is_ending() && (it.digits > 2 || !precedes_month()))
            }
            _ => true,
        }
    }

    /// Whether it names an hour or a weekday, in a language that does so with ordinals.
    fn is_also_a_name(&self) -> bool {
        let is_name =
            |it: &Sense| matches!(it.words(), [Word::Weekday(_)] | [Word::At, Word::Cardinal(_)]);
        self.switches.has(Switch::OrdinalAfterNoun) && self.found.senses().any(is_name)
    }

    /// Whether a month is the next word, or nearly.
    fn precedes_month(&self) -> bool {
        let is_month = |it| matches!(it, Word::Month(_) | Word::Unit(Unit::Month, _));
        self.ahead.iter().take(2).any(|it| it.has(is_month))
    }

    /// Whether a prefix ties it to a month: "שני במרץ".
    fn is_day_of_month(&self) -> bool {
        matches!(self.ahead, [prefix, month, ..]
            if prefix.can_be(Word::On) && !month.is_spaced && month.has(|it| matches!(it, Word::Month(_))))
    }

    /// Whether it is tried first.
    fn suits(&self, sense: &Sense) -> bool {
        use Word::*;
        let follows_number = kind_before(self.before, 1).number().is_some();
        let is_amount = || self.before.iter().any(|it| matches!(it.kind, Kind::Word(In | Back)));
        match sense.words().first() {
            Some(Marker(_)) => follows_number && !is_amount(),
            Some(Unit(..)) => follows_number && kind_before(self.before, 2).word() != Some(At),
            Some(Weekday(_)) => !follows_number,
            Some(Suffix) => follows_number,
            Some(Until | To | Before) => !self.before.is_empty(),
            None | Some(Of | The) => {
                self.usage == Usage::Date
                    || !self.found.has(|it| matches!(it, Unit(..) | Cardinal(_)))
            }
            _ => true,
        }
    }
}
