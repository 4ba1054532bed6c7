//! The grammar of phrases such as "next fri at 5:10pm": items in any order.

use super::cursor::{Cursor, Parse, Role};
use super::item::{Item, Rule, first_of, found};
use super::stamp::shared_item;
use super::tree::{Clock, Day, Modifier, Move, MoveKind, Point, Step, Weekday, WrittenDate};
use super::{bare, date, military, moves, numbers, pick, spoken, stay, weekday};
use crate::arithmetic::Shift;
use crate::civil::Unit;
use crate::error::{Error, Result};
use crate::lex::Kind;
use crate::locale::{Class, Daypart, Switch, Word};

#[inline(always)]
pub(crate) fn phrase<'z>(start: &Cursor<'_, 'z>) -> Result<Parse<Point<'z>>> {
    let (mut point, mut length) = (Point::default(), 0);
    let obstacle = loop {
        let mut at = start.skip(length);
        while is_small_word(&at, &point) {
            at = at.skip(1);
        }
        let (item, count) = match item(&at, &point) {
            Ok(Some(found)) => found,
            Ok(None) => break Some(at.expected("a date, a time or an amount of time", 0)),
            Err(error) => break Some(error),
        };
        if let Item::Clock(clock, _) = item {
            point.time.leans_to_afternoon |= is_spoken_hour(&at, clock);
        }
        if let Err(error) = point.add(item, at.span(count)) {
            break Some(error);
        }
        let at = at.skip(count);
        length = start.left() - at.left();
        if at.is_end(usize::from(is_closing(&at, &point)))
            || at.mark(0) == b'-' && at.is(1, Word::About) && at.is_end(2)
        {
            length = start.left();
            break None;
        }
    };
    let is_open = point.bare.is_some() && start.role != Role::End;
    let settled = if is_open { bare::settle(&mut point, start) } else { Ok(()) };
    let checked = settled
        .and_then(|()| pick::complete(&mut point))
        .and_then(|()| check_idioms(start, &point));
    match (obstacle, checked) {
        (Some(error), checked) if length == 0 || checked.is_err() => Err(error),
        (obstacle, checked) => checked.map(|()| Parse { tree: point, length, obstacle }),
    }
}

/// Whether a clock follows "at" as people say one, without seconds or a leading zero.
fn is_spoken_hour(at: &Cursor, clock: Clock) -> bool {
    let follows_at = at.follows_at() || at.previous().word() == Some(Word::About);
    at.allows(Switch::AfternoonHours)
        && follows_at
        && clock.unit >= Unit::Minute
        && !at.source(0).starts_with('0')
}

/// Whether the token can close a phrase, as in "5pm sharp".
fn is_closing(at: &Cursor, point: &Point) -> bool {
    match at.mark(0) {
        b',' => true,
        b'.' | b'!' => {
            let has_minutes = point.time.clock.is_some_and(|it| it.value.unit == Unit::Minute);
            at.previous().word().is_some() || has_minutes && point.names_one_day()
        }
        _ => at.is(0, Word::About),
    }
}

/// Whether the point has a day and no time, and a time follows the token.
fn awaits_time(at: &Cursor, point: &Point) -> bool {
    let could_be_date = at.mark(2) == b'.' && !at.is(4, Word::Marker(Unit::Hour));
    let is_clock =
        at.small(1).is_some() && at.opens_clock(1) && !at.counts_units(1) && !could_be_date;
    let is_time = is_clock || matches!(at.word(1), Some(Word::Daypart(_)));
    is_time && point.names_one_day() && !point.has_clock()
}

/// Whether the token only leads to the next item.
fn is_small_word(at: &Cursor, point: &Point) -> bool {
    match at.kind(0) {
        Kind::Word(Word::At | Word::On | Word::The | Word::About) => true,
        Kind::Mark(b'~') => at.number(1).is_some(),
        Kind::Word(Word::Just) => at.is(1, Word::Now),
        Kind::Mark(b',') | Kind::Word(Word::And) => !at.is_first(),
        Kind::Mark(b'@') => {
            at.number(1).is_some_and(|it| it.digits <= 2 || it.digits == 4 && !at.is_first())
        }
        Kind::Mark(b'-') if at.is(1, Word::About) => true,
        // "16.10.2017 - 07:00 Uhr". In a period, the dash parts two ends.
        Kind::Mark(b'-') if !at.is_joined(0) && !at.is_joined(1) => {
            at.role == Role::Moment && point.has_day_of_month() && awaits_time(at, point)
        }
        Kind::Word(Word::In) => match at.kind(at.past(1, Word::The)) {
            Kind::Word(
                Word::Daypart(_) | Word::Month(_) | Word::Q | Word::Ordinal(_) | Word::EarlyOrLate,
            ) => true,
            Kind::Word(Word::Step(_)) => {
                !at.is_first()
                    || at.role != Role::Moment
                    || !at.allows(Switch::RollingAfterPreposition)
            }
            // "first Monday in the month".
            Kind::Word(Word::Unit(..))
                if at.is(1, Word::The) && (point.weekday.is_some() || !point.picks.is_empty()) =>
            {
                true
            }
            Kind::Word(Word::Unit(..)) => {
                at.number(at.past(1, Word::The) + 1).is_some()
                    && at.spelled(at.past(1, Word::The) + 1) != Some(1)
                    && !at.counts_units(at.past(1, Word::The) + 1)
            }
            Kind::Number(number) => {
                !at.counts_units(at.past(1, Word::The))
                    && (number.digits == 4
                        || date::spoken_year(at, 1).is_some()
                        || at.ordinal(at.past(1, Word::The)).is_some())
            }
            _ => false,
        },
        Kind::Word(Word::Of) => !at.is_first(),
        Kind::Word(Word::For) => {
            !at.is_first() && !moves::opens_length(at)
                || at.role == Role::Moment && at.is(2, Word::Unit(Unit::Quarter, 1))
        }
        // It is exact only with an hour.
        Kind::Word(Word::EarlyOrLate) => {
            matches!(at.word(1), Some(Word::Daypart(_)))
                && (point.has_clock() || at.is(2, Word::At))
        }
        // "tomorrow from 2 to 4", "for 3 hours from 10am", 今日から2日後.
        Kind::Word(
            Word::From | Word::FromOrAfter | Word::Between | Word::After | Word::Starting,
        ) if !at.is_first() => {
            let has_length = point.moves.iter().any(|it| it.value.kind == MoveKind::Length);
            let precedes_length = || (1..at.left()).any(|it| at.is(it, Word::For));
            match at.role {
                Role::End => true,
                _ if at.allows(Switch::Postpositions) => at.counts_units(1) || at.unit(1).is_some(),
                Role::Period => !at.is(0, Word::After) && (has_length || precedes_length()),
                Role::Moment => !at.is(0, Word::After) && awaits_time(at, point),
            }
        }
        _ => false,
    }
}

#[inline(always)]
fn item<'z>(at: &Cursor<'_, 'z>, point: &Point) -> Rule<'z> {
    // Only these words open a day by themselves, and no other rule starts with one.
    if let Some(Word::Now | Word::Day(_) | Word::Weekday(_) | Word::Step(0..)) = at.word(0) {
        return word(at, point);
    }
    // So does a date or a time that opens in one of these ways.
    if matches!(
        (at.kind(0), at.kind(1)),
        (Kind::Word(Word::Month(_)), _) | (Kind::Number(_), Kind::Mark(b':'))
    ) && let Some(found) = shared_item(at, point)?
    {
        return Ok(Some(found));
    }
    // And so does a small count of days or longer units, but for the hour of "at 5 day after tomorrow".
    if let (Some(_), Some(Word::Unit(Unit::Day | Unit::Week | Unit::Month, _))) =
        (at.small(0), at.word(1))
        && at.is_first()
        && at.role == Role::Moment
        && at.allows(Switch::LooseAmounts)
        && let Some(found) = moves::amounts(at, point)?
    {
        return Ok(Some(found));
    }
    first_of!(
        military::military(at, point),
        stay::stay(at),
        numbers::day_after_weekday(at, point),
        numbers::lone_year(at, point),
        weekday::beside_day(at),
        counted_back(at, point),
        pick::pick(at, point),
        weekday::counted(at),
        spoken::spoken(at, point),
        numbers::clock_with_unit(at, point),
        moves::length(at),
        moves::amounts(at, point),
        word(at, point),
        shared_item(at, point),
        numbers::bare_number(at, point),
    )
}

/// "second to last Friday".
fn counted_back<'z>(at: &Cursor<'_, 'z>, point: &Point) -> Rule<'z> {
    let Some((step, start)) = pick::from_last(at) else { return Ok(None) };
    stepped(&at.skip(start), step, point).map(|(item, length)| Some((item, start + length)))
}

fn word<'z>(at: &Cursor<'_, 'z>, point: &Point) -> Rule<'z> {
    let item = match at.word(0) {
        Some(Word::Now) => Item::Day(Day::Now),
        // The "morgen" of "Donnerstagmorgen" is the morning.
        Some(Word::Day(1))
            if at.reading.is_localized
                && matches!(at.previous().word(), Some(Word::Weekday(_))) =>
        {
            return Ok(None);
        }
        Some(Word::Day(days)) => Item::Day(Day::FromToday(days)),
        Some(Word::Tonight) => Item::PartOfDay(0, Daypart::Night),
        Some(Word::Daypart(part)) => Item::Daypart(part, Modifier::default()),
        Some(Word::Weekend) => match moves::double_step(&at.skip(1)) {
            Some(step) => return found(Item::Day(Day::Weekend(2 * step)), 3),
            None => Item::Day(Day::Weekend(0)),
        },
        Some(Word::Past) if matches!(at.word(1), Some(Word::Weekday(_) | Word::Weekend)) => {
            return stepped(&at.skip(1), -1, point).map(|(item, length)| Some((item, length + 1)));
        }
        Some(Word::Weekday(number)) if at.direction(1).is_none() => {
            Item::Weekday(Weekday { number, step: None })
        }
        Some(Word::Weekday(number)) => {
            let step = moves::double_step(&at.skip(1)).map(|step| Step::Word(2 * step));
            let length = if step.is_some() { 3 } else { 1 };
            return first_of!(
                weekday::beside_day(at),
                found(Item::Weekday(Weekday { number, step }), length)
            );
        }
        Some(Word::Step(1)) if at.is(1, Word::To) => return counted_back(at, point),
        Some(Word::Step(step)) => {
            let repeats = (0..).take_while(|&ahead| at.is(ahead, Word::Step(step))).count();
            // "this coming friday" is the next one, and "this past friday" the last.
            let (step, start) = match at.word(repeats).filter(|_| step == 0) {
                Some(Word::Step(1)) if at.is(repeats + 1, Word::Weekend) => (0, repeats + 1),
                Some(Word::Step(inner)) => (inner, repeats + 1),
                Some(Word::Past) if at.unit(repeats + 1).is_none() => (-1, repeats + 1),
                _ if at.is_in(0, Class::Imminent) && at.is(1, Word::Weekend) => (0, 1),
                _ => (step * repeats as i32, repeats),
            };
            let (item, length) = stepped(&at.skip(start), step, point)?;
            return found(item, start + length);
        }
        _ => return Ok(None),
    };
    found(item, 1)
}

/// What follows "last", "this" or "next".
fn stepped<'z>(at: &Cursor<'_, 'z>, step: i32, point: &Point) -> Result<(Item<'z>, usize)> {
    let is_cautious = at.allows(Switch::CautiousPhrases);
    let is_letter = at.allows(Switch::LetterUnits) && at.source(0).len() <= 1;
    if let Some((unit, multiple)) = at.unit(0).filter(|_| !is_letter) {
        let shift = Shift::of((step * multiple).into(), unit)?;
        let stepped = Move::new(shift, unit, MoveKind::Step, at.position(0));
        // "next week's Tuesday".
        let is_possessive = at.mark(1) == b'\''
            && at.is_in(2, Class::PossessiveOrPlural)
            && matches!(at.word(3), Some(Word::Weekday(_)));
        return Ok((
            Item::Move(Move { size: multiple, ..stepped }),
            1 + 2 * usize::from(is_possessive),
        ));
    }
    let modifier = Modifier { step: Some(step), minutes: 0 };
    let item = match at.word(0) {
        Some(Word::Weekday(number)) => {
            Item::Weekday(Weekday { number, step: Some(Step::Word(step)) })
        }
        Some(Word::Weekend) => Item::Day(Day::Weekend(step)),
        Some(Word::Workweek) => Item::Day(Day::Workweek(step)),
        Some(Word::Workday) if step.abs() == 1 => Item::Day(Day::Workday(step)),
        // "pasado el mediodía" is "past noon".
        Some(Word::Daypart(Daypart::Noon | Daypart::Midnight)) if is_cautious && step != 0 => {
            return Err(at.expected("a unit, a weekday or a month", 0));
        }
        Some(Word::Daypart(part @ (Daypart::Noon | Daypart::Midnight))) if step > 0 => {
            Item::Daypart(part, modifier)
        }
        // "last night" is yesterday's, whatever the hour.
        Some(Word::Daypart(part)) => Item::PartOfDay(step, part),
        _ => {
            return match shared_item(at, point)? {
                Some((
                    Item::Day(Day::Date(date @ WrittenDate { year: None, month: Some(_), .. })),
                    length,
                )) if !point.has_date() => {
                    Ok((Item::Day(Day::Date(WrittenDate { step: Some(step), ..date })), length))
                }
                Some((Item::Clock(clock, _), length)) => Ok((Item::Clock(clock, modifier), length)),
                other => {
                    let ahead = other.map_or(0, |it| it.1);
                    Err(at.expected("a unit, a weekday, a month or a time", ahead))
                }
            };
        }
    };
    Ok((item, 1))
}

/// English has fixed meanings for its loose forms, but the same words in another language often
/// mean something else.
fn check_idioms(at: &Cursor, point: &Point) -> Result<()> {
    if !at.allows(Switch::CautiousPhrases) {
        return Ok(());
    }
    let names_day =
        point.weekday.is_some() || point.days_from_today().is_some() || point.has_date();
    let (what, position) = match (point.moves_at(), point.day) {
        (Some(start), _)
            if point.has_month() && point.stepped_unit().is_some_and(|it| it < Unit::Year) =>
        {
            ("no step beside a month", start)
        }
        // "en el mes de junio" is not a month after June.
        (Some(start), _)
            if names_day
                && point
                    .moves
                    .iter()
                    .any(|it| !it.value.has_count && it.value.kind == MoveKind::FromNow) =>
        {
            ("a count", start)
        }
        (_, Some(day))
            if point.has_month()
                && !point.has_day_of_month()
                && point.has_clock()
                && point.picks.is_empty() =>
        {
            ("a day", day.span.start())
        }
        _ => return Ok(()),
    };
    Err(Error::expected(what, at.reading.text, position))
}
