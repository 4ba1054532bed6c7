//! What a phrase makes of numbers that are no date, time or amount by themselves.

use super::clock::{self, Numbers};
use super::cursor::{Cursor, Role};
use super::item::{Item, Rule, found};
use super::tree::{Day, Form, Point, WrittenDate, Year};
use super::{date, military, pick};
use crate::civil::Unit;
use crate::lex::{Kind, Number};
use crate::locale::{Class, Daypart, Switch, Word};

/// The day of the month in "sunday 8 17:00". With no time beside it, the 8 would be one.
#[inline(always)]
pub(super) fn day_after_weekday<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    let follows_weekday = matches!(at.previous(), Kind::Word(Word::Weekday(_)));
    let Some(day) = at.small(0).filter(|_| follows_weekday && !point.has_date()) else {
        return Ok(None);
    };
    let next = at.past_mark(1, b",");
    let has_time = at.is(next, Word::At) && !at.is(next + 1, Word::Daypart(Daypart::Night))
        || at.small(next).is_some() && at.opens_clock(next)
        || point.has_clock() && at.is_end(1);
    if has_time { date::day_of_month(day, 1) } else { Ok(None) }
}

/// A year that stands apart from any month: "of 2024", "year 2008", "2019 Q1", "18q4".
pub(super) fn lone_year<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    let has_word = at.is(0, Word::Unit(Unit::Year, 1));
    // "Q1-2019".
    let follows_part =
        !point.picks.is_empty() && (at.joined_digits(0, b"-/").is_some() || at.mark(0) == b'\'');
    let start = usize::from(has_word || follows_part);
    let Some(number) = at.number(start).filter(|_| !point.has_year()) else { return Ok(None) };
    let next = at.past_mark(start + 1, b"-/,");
    let precedes_part =
        at.is(next, Word::Q) || pick::is_half_year(&at.skip(next)) && (number.digits == 4);
    let is_introduced = has_word || matches!(at.previous(), Kind::Word(Word::Of | Word::In));
    if let Some(year) = date::spoken_year(at, start)
        && (is_introduced && !point.has_date()
            || at.role == Role::Period && at.is_first() && at.is_end(2))
    {
        return year_alone(Year::Full(year), start + 2);
    }
    let is_year = match number.digits {
        // "Q3 '24", "3Q24", "les années 90".
        2 if at.mark(0) == b'\'' || at.is(next, Word::Decade) => true,
        2 if matches!(at.previous(), Kind::Word(Word::Decade | Word::Q)) => true,
        2 => at.is_joined(1) && (has_word && at.source(0).len() == 2 || !has_word && precedes_part),
        4 if (1000..3000).contains(&number.value) && !at.follows_at() => {
            let is_taken = at.counts_units(start) && !precedes_part
                || at.joined_digits(start + 1, b"-/.:_,").is_some()
                || at.mark(start + 1) == b'.' && at.number(start + 2).is_some()
                || [1, 3]
                    .iter()
                    .all(|it| at.mark(start + it) == b'-' && at.small(start + it + 1).is_some())
                || at.allows(Switch::CommaAfterMonth)
                    && matches!(at.word(next), Some(Word::Month(_)))
                || at.small(start + 1).is_some()
                    && at.ordinal(start + 1).is_none()
                    && !at.allows(Switch::PeriodFirst)
                || matches!(
                    at.word(start + 1),
                    Some(Word::Month(_) | Word::Marker(_) | Word::Meridiem(_))
                )
                || matches!(at.mark(start + 1), b'-' | b'/' | b'.')
                    && matches!(
                        at.word(start + 2),
                        Some(Word::Month(_) | Word::Marker(_) | Word::Unit(Unit::Week, _))
                    );
            let must_be_year = is_introduced
                || precedes_part
                || !at.allows(Switch::BareNumbers)
                || matches!(at.word(next), Some(Word::Era(_) | Word::Month(_)))
                || at.role != Role::Moment
                    && (at.is_first() && at.is_end(1)
                        || !point.has_clock()
                            && point.moves.is_empty()
                            && (point.bare.is_some() || point.has_date()));
            let is_likely = at.ordinal(next).is_some()
                || !point.picks.is_empty()
                || at.role != Role::Moment && !point.has_clock() && point.stepped_unit().is_some();
            (must_be_year || is_likely && military::USUAL_YEARS.contains(&number.int()))
                && !is_taken
        }
        _ => false,
    };
    if !is_year {
        return Ok(None);
    }
    let length = if precedes_part || at.ordinal(next).is_some() { next } else { start + 1 };
    year_alone(Year::of(number), length)
}

fn year_alone<'z>(year: Year, length: usize) -> Rule<'z> {
    found(Item::Day(Day::Date(WrittenDate::new(Some(year), None, None, Form::Parts))), length)
}

/// A time that looks like an amount: "at 14h30", "0900 hrs", "at 5 day after tomorrow".
#[inline(always)]
pub(super) fn clock_with_unit<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    // The "16.29h" after a day is no count of hours.
    let minutes =
        at.joined_digits(1, b".").filter(|it| it.digits == 2 && at.is_symbol(3, Unit::Hour));
    let is_placed = point.names_one_day() || point.time.part.is_some() || at.follows_at();
    if let (Some(hour), Some(minutes)) = (at.small(0), minutes)
        && is_placed
        && at.allows(Switch::ClockWords)
        && at.direction(4).is_none()
    {
        let number = Number { value: hour as u64 * 100 + minutes.value, digits: 4 };
        return Numbers::compact(number)
            .map_or(Ok(None), |it| clock::checked(at, it.taking(4), None));
    }
    let is_military = |it: &Number| it.digits == 4 && it.value < 1000;
    // "15h30", and the "18h" of a range.
    let is_lettered = || {
        at.is_joined(1)
            && at.is_symbol(1, Unit::Hour)
            && if at.is_joined(2) {
                at.digits(2, 2).is_some() && at.unit(3).is_none()
            } else {
                at.role == Role::End
            }
    };
    let is_time = |it: &Number| {
        it.digits <= 4 && at.follows_at() || is_military(it) || it.value < 24 && is_lettered()
    };
    let Some(mut number) = at.number(0).filter(|it| at.allows(Switch::ClockWords) && is_time(it))
    else {
        return Ok(None);
    };
    let minutes =
        at.small(2).filter(|_| number.digits <= 2 && at.is_joined(2) && at.unit(3).is_none());
    let length = 2 + usize::from(minutes.is_some());
    let rest = match (at.unit(1), at.direction(length)) {
        (Some((Unit::Hour, _)), None) => length - 1,
        (Some((Unit::Day, _)), Some(_)) if number.value != 1 && !at.is_in(1, Class::Plural) => 0,
        _ => return Ok(None),
    };
    if let Some(minutes) = minutes {
        number = Number { value: number.value * 100 + minutes as u64, digits: 4 };
    }
    let Some(numbers) = Numbers::compact(number) else { return Ok(None) };
    Ok(clock::checked(at, numbers, None)?.map(|(item, length)| (item, length + rest)))
}

/// "the 15th", or digits alone. In English, those are parsed as GNU date parses them.
pub(super) fn bare_number<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    let is_gnu = at.allows(Switch::BareNumbers);
    // "segundo" and "cuarto" alone are seldom days.
    let may_be_day = is_gnu
        || at.number(0).is_some()
        || at.previous().number().is_none() && !at.is_first()
        || at.role == Role::End;
    if let Some((day, length)) = at
        .ordinal(0)
        .filter(|_| !point.has_day_of_month() && (may_be_day || at.is_first() && !at.is_end(1)))
    {
        return date::day_of_month(day, length);
    }
    let Some(number) = at.number(0).filter(|number| number.digits <= 4) else { return Ok(None) };
    let (follows_at, is_small) = (at.follows_at(), number.digits <= 2);
    let may_be_year = number.digits == 4 || number.digits == 2 && point.has_clock() && is_gnu;
    if may_be_year
        && !follows_at
        && let Some(year) = date::late_year(at, point)?
    {
        return Ok(Some(year));
    }
    // "1,000 days", "1 500 days" and "2-3 days" hold no hour.
    let is_part = at.digits(1, 3).is_some() && !follows_at
        || matches!(at.previous(), Kind::Word(Word::Unit(unit, _)) if unit <= Unit::Hour);
    let precedes_year =
        at.role == Role::End && at.joined_digits(1, b",").is_some_and(|it| it.digits == 4);
    if is_part || at.joined_digits(1, b",.-").is_some() && !precedes_year {
        return Err(at.expected("a whole date, time or amount", 0));
    }
    let is_day = at.previous().word() == Some(Word::The)
        || at.is(1, Word::Of) && at.unit(at.past(2, Word::The) + 1).is_some();
    if is_small && is_day && !point.has_day_of_month() {
        return date::day_of_month(number.int(), 1);
    }
    if follows_at && (is_gnu || is_small) || is_gnu && !(is_small && at.role == Role::End) {
        return Numbers::compact(number)
            .map_or(Ok(None), |numbers| clock::checked(at, numbers, None));
    }
    // The 日 of 4日 is no Sunday.
    let is_marked = at.is_joined(1) && matches!(at.word(1), Some(Word::Weekday(_)));
    Ok((is_small && !is_marked).then_some((Item::Bare(number), 1)))
}
