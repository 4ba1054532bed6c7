//! Amounts with the words that give their direction: "in 2 days", "a week before".

use super::amount;
use super::cursor::{Cursor, Role};
use super::item::{Item, Rule, found};
use super::tree::{Move, MoveKind, Point};
use crate::arithmetic::Shift;
use crate::civil::Unit;
use crate::lex::Kind;
use crate::locale::{Class, Switch, Word};

/// Whether "for" and an amount stand here.
pub(super) fn opens_length(at: &Cursor) -> bool {
    let is_amount = || matches!(amount::shift(&at.starting_at(1), 1), Ok(Some(_)));
    at.is(0, Word::For) && (is_amount() || super::stay::nights(at).is_some())
}

/// How long a period lasts: "for 3 hours", "2 weeks starting", "w/c".
pub(super) fn length<'z>(at: &Cursor) -> Rule<'z> {
    if at.role != Role::Period {
        return Ok(None);
    }
    let lasting = |shift, unit, length| {
        found(Item::Move(Move::new(shift, unit, MoveKind::Length, at.position(0))), length)
    };
    if at.is(0, Word::WeekFrom) {
        return lasting(Shift::of(1, Unit::Week)?, Unit::Week, 1);
    }
    let start = at.past(0, Word::For);
    let Ok(Some((shift, unit, length))) = amount::shift(&at.starting_at(start), 1) else {
        return Ok(None);
    };
    let end = start + length;
    let is_starting = match at.word(end) {
        // "the week from May 4", but not "a week from May 4".
        Some(Word::FromOrAfter) => at.unit(0).is_some() && !at.is(end + 1, Word::Now),
        word => matches!(word, Some(Word::Starting | Word::Edge(false))),
    };
    // 3日間 has its "for" behind it.
    let is_closed = is_starting || at.allows(Switch::Postpositions) && at.is(end, Word::For);
    let is_length = (start > 0 || is_closed) && shift.is_forward();
    if is_length { lasting(shift, unit, end + usize::from(is_closed)) } else { Ok(None) }
}

pub(super) fn amounts<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    if let Some(found) = weeks_on(at)? {
        return Ok(Some(found));
    }
    let is_second_day = at.is(0, Word::Second)
        && (matches!(at.word(at.past(1, Word::Of)), Some(Word::Month(_)))
            || at.previous().word() == Some(Word::The) && at.direction(1).is_none());
    if is_second_day {
        return Ok(None);
    }
    let is_loose = at.allows(Switch::LooseAmounts);
    let has_back = at.is(0, Word::Back);
    // "after 4 days" opens a phrase as "in 4 days" does, but "from 4 days" does not.
    let has_in = at.is(0, Word::In)
        || at.is(0, Word::Within) && at.role == Role::Moment
        || is_loose && at.is_first() && at.is(0, Word::After);
    let is_led = has_in || has_back;
    let start = if is_led { at.past(1, Word::About).max(at.past_mark(1, b"~")) } else { 0 };
    let first = &at.skip(start);
    let Some((shift, unit, length)) = amount::shift(first, 1)? else {
        return if is_led { Err(first.expected("an amount of time", 0)) } else { Ok(None) };
    };
    let mut end = start + length;
    // "in three weeks' time" and "in a week's time".
    let apostrophe = at.past_mark(end, b"'");
    let time = apostrophe
        + usize::from(apostrophe > end && at.is_in(apostrophe, Class::PossessiveOrPlural));
    if has_in && at.is(time, Word::Time) {
        end = time + 1;
    }
    let (direction, is_signed) = (at.direction(end), first.sign(0).is_some());
    let has_count = first.unit(0).is_none();
    if !is_loose {
        // "3点10分前" and "demain 14h" hold no amount, 日前 is "recently", and 2025年前 a year.
        let follows_from = matches!(at.previous(), Kind::Word(Word::From | Word::FromOrAfter));
        // But 5月20日の3日後 counts from its date.
        let follows_day = at.allows(Switch::AmountAfterDate)
            && point.has_day_of_month()
            && !point.has_clock()
            && !shift.has_elapsed_time();
        let is_beside = point.has_date()
            && !(follows_from || follows_day)
            && !(point.has_clock() && direction == Some(Word::After))
            || point.has_clock() && shift.has_elapsed_time() && !follows_from;
        let is_idiom = !has_count && first.source(0).starts_with(|it| it >= '\u{2e80}');
        let is_year = first.number(0).is_some_and(|it| (1900..2200).contains(&it.value))
            && first.unit(1) == Some((Unit::Year, 1));
        let follows_on = at.previous().word() == Some(Word::On)
            || at.previous().word() == Some(Word::The) && at.small(0).is_some();
        // "za 7 sati ujutru" is for seven in the morning, and not in seven hours.
        let is_hour = has_in
            && first.unit(1) == Some((Unit::Hour, 1))
            && matches!(at.word(end), Some(Word::Daypart(_) | Word::Meridiem(_)));
        if (is_led || direction.is_some()) == is_signed
            || is_beside
            || is_hour
            || is_idiom
            || is_year
            || follows_on
        {
            return Err(first.expected("an amount with one direction, and no date before it", 0));
        }
    }
    let (factor, length, kind) = match (direction, double_step(&at.skip(end))) {
        (Some(Word::Later | Word::After | Word::Before), _) if has_back => {
            return Err(at.expected("no second direction", end));
        }
        _ if has_back => (-1, usize::from(direction.is_some()), MoveKind::FromNow),
        (Some(Word::Ago), _) if has_in => return Err(at.expected("no \"ago\" after \"in\"", end)),
        (Some(Word::Ago), _) => (-1, 1, MoveKind::FromNow),
        (Some(Word::Later), _) => (1, 1, MoveKind::FromNow),
        // "the week after next", "the year before last".
        (_, Some(step)) if !has_count => (2 * step, 2, MoveKind::Step),
        (_, Some(step)) => (2 * step, 2, MoveKind::FromNow),
        // "the day after", "deux jours avant".
        (Some(Word::After), _) if at.is_end(end + 1) && at.is(end, Word::After) => {
            (1, 1, MoveKind::FromDay)
        }
        (Some(Word::After), _) if at.is_end(end + 1) => {
            return Err(at.expected("a date or a time", end + 1));
        }
        (Some(Word::After), _) => (1, 1, MoveKind::FromDay),
        (Some(_), _) => (-1, 1, MoveKind::FromDay),
        _ if at.follows_at() => return Err(first.expected("a time", 0)),
        _ if has_in => (1, 0, MoveKind::FromNow),
        _ if is_signed => (1, 0, MoveKind::FromDay),
        // "the year" is no year from now.
        _ if !has_count && matches!(at.previous(), Kind::Word(Word::The | Word::Of)) => {
            return Err(at.expected("\"this\", \"next\" or \"last\" before the unit", 0));
        }
        _ => (1, 0, MoveKind::Undirected),
    };
    let counted = Move::new(shift.times(factor.into()), unit, kind, first.position(0));
    found(Item::Move(Move { has_count, ..counted }), end + length)
}

/// "lundi en huit" is a week after Monday, and "en quinze" two.
fn weeks_on<'z>(at: &Cursor) -> Rule<'z> {
    let is_here = at.allows(Switch::WeekdayInEight)
        && at.is(0, Word::In)
        && matches!(at.previous(), Kind::Word(Word::Weekday(_) | Word::Day(_)));
    let Some(days @ (8 | 15)) = at.small(1).filter(|_| is_here && !at.counts_units(1)) else {
        return Ok(None);
    };
    let shift = Shift::of((days - 1).into(), Unit::Day)?;
    found(Item::Move(Move::new(shift, Unit::Day, MoveKind::FromDay, at.position(1))), 2)
}

/// The direction of "after next" or "before last", if one of them stands here.
pub(super) fn double_step(at: &Cursor) -> Option<i32> {
    let step = match (at.direction(0)?, at.word(1)?) {
        (Word::After, Word::Step(step @ 1)) | (Word::Before, Word::Step(step @ -1)) => step,
        _ => return None,
    };
    let is_taken =
        at.unit(2).is_some() || matches!(at.word(2), Some(Word::Weekday(_) | Word::Month(_)));
    (!is_taken).then_some(step)
}
