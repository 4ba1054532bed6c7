//! Puts a locale's words in the form and the order that the grammar has.

use super::token::{Kind, Number, Span, Token, Tokens};
use crate::civil::Unit;
use crate::locale::{Switch, Switches, Word};

pub(super) fn rewrite(tokens: &mut Tokens, switches: Switches) {
    let mut at = 0;
    while at < tokens.len() {
        match change(tokens, at, switches) {
            Change::Keep => at += 1,
            Change::Drop => {
                let is_spaced = tokens.remove(at).is_spaced;
                tokens.get_mut(at).into_iter().for_each(|next| next.is_spaced |= is_spaced);
            }
            Change::Become(kind) => {
                tokens[at].kind = kind;
                at += 1;
            }
            Change::Absorb(kind) => {
                let span = Span::new(tokens[at].span.start(), tokens.remove(at + 1).span.end());
                tokens[at] = Token { kind, span, ..tokens[at] };
                at += 1;
            }
        }
    }
    reorder(tokens, switches);
}

enum Change {
    Keep,
    Drop,
    Become(Kind<'static>),
    /// It and the next token become one.
    Absorb(Kind<'static>),
}

fn kind<'z>(tokens: &[Token<'z>], at: usize) -> Kind<'z> {
    tokens.get(at).map_or(Kind::End, |it| it.kind)
}

fn small(kind: Kind) -> Option<i32> {
    kind.number().filter(|it| it.digits <= 2).map(Number::int)
}

fn change(tokens: &[Token], at: usize, switches: Switches) -> Change {
    use Word::*;
    let (last, next) = (kind(tokens, at.wrapping_sub(1)), kind(tokens, at + 1));
    let Kind::Word(word) = tokens[at].kind else { return Change::Keep };
    let (is_phrase, has_ordinal_hours) =
        (switches.has(Switch::CautiousPhrases), switches.has(Switch::OrdinalHours));
    let names_hour = |ahead| {
        matches!(
            kind(tokens, ahead).word(),
            Some(Marker(self::Unit::Hour) | Daypart(_) | Meridiem(_))
        )
    };
    // "za dziesięć trzecia", "piętnasta trzydzieści" and "2 godziny po trzeciej".
    let has_minutes = || {
        (2..=3).any(|back| kind(tokens, at.wrapping_sub(back)).word() == Some(Minus))
            || small(next).is_some() && at + 2 == tokens.len()
            || matches!(last.word(), Some(After | Before))
                && matches!(kind(tokens, at.wrapping_sub(2)).word(), Some(Unit(unit, _)) if unit < self::Unit::Day)
    };
    match (word, next.word()) {
        // "5 من 10" is five out of ten.
        (Of, _)
            if switches.has(Switch::OrdinalAfterNoun) && small(last).and(small(next)).is_some() =>
        {
            Change::Keep
        }
        (Of, _) if is_phrase => of(tokens, at),
        // Before a number it says that this is a day.
        (The, _) if is_phrase && small(next).is_some() && last.word() != Some(Of) => Change::Keep,
        (The, Some(Ordinal(_))) if is_phrase && at + 2 == tokens.len() => Change::Keep,
        (Of | The | Filler, _) => Change::Drop,
        // "третьего числа".
        (Ordinal(day), Some(Marker(self::Unit::Day))) => {
            Change::Become(Kind::Number(Number::spelled(day as u32)))
        }
        (Suffix, Some(Marker(self::Unit::Day))) => Change::Drop,
        // "au mois de mars".
        (Unit(self::Unit::Month, 1), _)
            if last.number().is_none()
                && !matches!(last.word(), Some(Step(_) | Ordinal(_) | Suffix))
                && matches!(
                    kind(tokens, past_small_words(tokens, at + 1)).word(),
                    Some(Month(_))
                ) =>
        {
            Change::Drop
        }
        (Nth, _) => small(next).map_or(Change::Keep, |it| Change::Absorb(Kind::Word(Ordinal(it)))),
        (EraYears(before), _) => match small(next).filter(|&it| it > 0) {
            Some(year) => Change::Absorb(Kind::Number(Number::spelled((before + year) as u32))),
            None => Change::Keep,
        },
        (Ordinal(_) | Suffix, Some(Month(_) | Weekday(_))) => Change::Keep,
        (Ordinal(hour @ ..=24), _)
            if has_ordinal_hours
                && (matches!(last.word(), Some(At | HalfTo | Past))
                    || names_hour(at + 1)
                    || has_minutes()) =>
        {
            Change::Become(Kind::Number(Number::spelled(hour as u32)))
        }
        (Suffix, _)
            if has_ordinal_hours
                && (kind(tokens, at.wrapping_sub(2)).word() == Some(At) || names_hour(at + 1)) =>
        {
            Change::Drop
        }
        _ => Change::Keep,
    }
}

fn past_small_words(tokens: &[Token], at: usize) -> usize {
    (at..).find(|&it| !matches!(kind(tokens, it).word(), Some(Word::Of | Word::The))).unwrap_or(at)
}

/// An "of" says nothing, but in a few places where a number would have another meaning without it.
fn of(tokens: &[Token], at: usize) -> Change {
    use Word::*;
    let next_at = past_small_words(tokens, at + 1);
    let (last, next) = (kind(tokens, at.wrapping_sub(1)), kind(tokens, next_at));
    match (last.word(), next.word()) {
        // "20 del mes pasado", "semana del 7", "abril del 87".
        (None, Some(Step(_) | Unit(..))) if small(last).is_some() => Change::Keep,
        // "am 4. des Monats".
        (None | Some(Suffix | Ordinal(_)), Some(Unit(self::Unit::Month, 1))) if at > 0 => {
            Change::Keep
        }
        (Some(Unit(self::Unit::Week, 1)), _) if next.number().is_some() => Change::Keep,
        (Some(Month(_)), _) if small(next).is_some_and(|it| it > 31) => Change::Keep,
        // "9 de 8 de 1971", but not "el 5 de 9 a 11".
        _ if small(last).is_some() && small(next).is_some_and(|it| it <= 12) => {
            match kind(tokens, next_at + 1) {
                Kind::End | Kind::Word(Of) | Kind::Mark(b',') => Change::Become(Kind::Mark(b'/')),
                _ => Change::Drop,
            }
        }
        _ if matches!(kind(tokens, at.wrapping_sub(2)), Kind::Mark(b'/'))
            && kind(tokens, at.wrapping_sub(4)).number().is_none()
            && next.number().is_some_and(|it| it.digits == 4) =>
        {
            Change::Become(Kind::Mark(b'/'))
        }
        _ => Change::Drop,
    }
}

/// "siku 3" and "lundi prochain".
fn reorder(tokens: &mut [Token], switches: Switches) {
    for at in 0..tokens.len() {
        let kind = |at: usize| kind(tokens, at);
        let can_step = |at| {
            use Word::{Month, Unit, Weekday, Weekend, Workweek};
            matches!(kind(at), Kind::Word(Weekday(_) | Unit(..) | Month(_) | Weekend | Workweek))
        };
        // In "2 secondi passati" the number is a count, but not in "semana 27 año pasado".
        let is_counted = || {
            kind(at.wrapping_sub(2)).number().is_some()
                && kind(at.wrapping_sub(3)).word() != Some(Word::Unit(Unit::Week, 1))
        };
        let precedes_amount =
            || small(kind(at + 1)).is_some() && matches!(kind(at + 2), Kind::Word(Word::Unit(..)));
        // "last" stands where an ordinal does: "שני האחרון של מרץ".
        let picks_from_month = || {
            switches.has(Switch::OrdinalAfterNoun)
                && matches!(
                    (kind(at).word(), kind(at + 1).word()),
                    (Some(Word::Step(-1)), Some(Word::Month(_)))
                )
        };
        match kind(at) {
            Kind::Word(Word::UnitBefore(unit)) => {
                let count = at + 1 + usize::from(matches!(kind(at + 1), Kind::Mark(b'-')));
                let has_count = kind(count).number().is_some();
                tokens[at].kind = Kind::Word(Word::Unit(unit, 1));
                if has_count {
                    tokens[at..=count].rotate_left(1);
                }
            }
            Kind::Word(Word::Ordinal(_))
                if switches.has(Switch::OrdinalAfterNoun)
                    && matches!(kind(at.wrapping_sub(1)).word(), Some(Word::Unit(unit, _)) if unit >= Unit::Day)
                    && !matches!(kind(at.wrapping_sub(2)).word(), Some(Word::Step(_)))
                    && !is_counted() =>
            {
                tokens.swap(at - 1, at);
            }
            // Before "next month" a number is a day, and no count of months.
            Kind::Number(number @ Number { digits: ..=2, .. })
                if switches.has(Switch::OrdinalAfterNoun)
                    && !matches!(kind(at.wrapping_sub(1)), Kind::Mark(_)) =>
            {
                let is_day = matches!(kind(at.wrapping_sub(1)).word(), Some(Word::On | Word::The));
                let next = at + 1 + usize::from(kind(at + 1).word() == Some(Word::On));
                tokens[at].kind = match (kind(next).word(), kind(next + 1).word()) {
                    (Some(Word::Step(_)), Some(Word::Unit(Unit::Month, 1))) => {
                        Kind::Word(Word::Ordinal(number.int()))
                    }
                    (Some(Word::Unit(Unit::Month, 1)), Some(Word::Step(_))) if is_day => {
                        Kind::Unknown
                    }
                    _ => continue,
                };
            }
            // Hindi says "half and three years".
            Kind::Word(Word::Half | Word::QuarterHour)
                if kind(at + 1).word() == Some(Word::And)
                    && kind(at.wrapping_sub(1)).word() != Some(Word::Article)
                    && switches.has(Switch::FractionFirst)
                    && kind(at + 2).number().is_some() =>
            {
                tokens.swap(at, at + 2);
            }
            Kind::Word(Word::Step(_))
                if can_step(at.wrapping_sub(1))
                    && !switches.has(Switch::StepBeforePeriod)
                    && (!can_step(at + 1) || picks_from_month())
                    && !is_counted()
                    && !precedes_amount() =>
            {
                tokens.swap(at - 1, at);
            }
            _ => {}
        }
    }
}
