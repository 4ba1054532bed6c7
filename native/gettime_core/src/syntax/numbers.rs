//! What a phrase makes of numbers that are no date, time or amount by themselves.

use super::clock::{self, Numbers};
use super::cursor::Cursor;
use super::date;
use super::item::{Item, Rule, first_of, found};
use super::tree::{Modifier, Point, Step, Weekday};
use crate::civil::Unit;
use crate::lex::{Kind, Number};
use crate::locale::{Daypart, Switch, Word};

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

/// "third friday" or "2 thu".
#[inline(always)]
pub(super) fn counted_weekday<'z>(at: &Cursor) -> Rule<'z> {
    // After "at" the number is an hour.
    let plain = at.small(0).filter(|_| !at.follows_at()).map(|count| (count, 1));
    let counted = at.ordinal(0).or(plain).filter(|_| at.allows(Switch::CountedWeekdays));
    let Some((count, length)) = counted else { return Ok(None) };
    let Some(Word::Weekday(number)) = at.word(length) else { return Ok(None) };
    found(Item::Weekday(Weekday { number, step: Some(Step::Count(count)) }), length + 1)
}

/// "half past 5", "quarter to 6pm", "ten past 4", "20 minutes to 3".
pub(super) fn minutes_before_hour<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    let count = at.past(0, Word::Article);
    let has_unit = at.unit(count + 1) == Some((Unit::Minute, 1));
    let link = count + 1 + usize::from(has_unit);
    let sign = match at.word(link).filter(|_| at.allows(Switch::ClockWords)) {
        Some(Word::Past) => 1,
        // "9 to 5" is a range.
        Some(Word::To) if has_unit || at.number(count).is_none() => -1,
        _ => return Ok(None),
    };
    let minutes = match at.word(count) {
        Some(Word::Half) if sign > 0 && !has_unit => 30,
        Some(Word::Unit(Unit::Quarter, 1)) if !has_unit => 15,
        _ => at.small(count).filter(|&it| it < 60).ok_or_else(|| at.expected("minutes", count))?,
    };
    let (modifier, hour) = (Modifier { step: None, minutes: sign * minutes }, &at.skip(link + 1));
    if let Some(Word::Daypart(part @ (Daypart::Noon | Daypart::Midnight))) = hour.word(0) {
        return found(Item::Daypart(part, modifier), link + 2);
    }
    let has_more = matches!(hour.mark(1), b':' | b'/' | b'-' | b'.') && hour.number(2).is_some();
    let time = || first_of!(clock::clock(hour, point), bare_number(hour, point));
    match if hour.small(0).is_some() && !has_more { time()? } else { None } {
        Some((Item::Clock(clock, _), length)) => {
            found(Item::Clock(clock, modifier), link + 1 + length)
        }
        _ => Err(hour.expected("an hour", 0)),
    }
}

/// A time that looks like an amount: "at 14h30", "0900 hrs", "at 5 day after tomorrow".
#[inline(always)]
pub(super) fn clock_with_unit<'z>(at: &Cursor) -> Rule<'z> {
    let is_military = |it: &Number| it.digits == 4 && it.value < 1000;
    let is_time = |it: &Number| it.digits <= 4 && at.follows_at() || is_military(it);
    let Some(mut number) = at.number(0).filter(|it| at.allows(Switch::ClockWords) && is_time(it))
    else {
        return Ok(None);
    };
    let minutes =
        at.small(2).filter(|_| number.digits <= 2 && at.is_joined(2) && at.unit(3).is_none());
    let length = 2 + usize::from(minutes.is_some());
    let rest = match (at.unit(1), at.direction(length)) {
        (Some((Unit::Hour, _)), None) => length - 1,
        (Some((Unit::Day, _)), Some(_)) if number.value != 1 && !at.is_plural(1) => 0,
        _ => return Ok(None),
    };
    if let Some(minutes) = minutes {
        number = Number { value: number.value * 100 + minutes as u64, digits: 4 };
    }
    let Some(numbers) = Numbers::compact(number) else { return Ok(None) };
    Ok(clock::checked(at, numbers, None)?.map(|(item, length)| (item, length + rest)))
}

/// "the 15th", or digits alone, which are parsed as GNU date parses them.
pub(super) fn bare_number<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    let is_bare_enough = at.allows(Switch::BareNumbers);
    // "segundo" and "cuarto" are seldom days.
    let may_be_day = !point.has_date() && (is_bare_enough || at.number(0).is_some());
    if let Some((day, length)) = at.ordinal(0).filter(|_| may_be_day) {
        return date::day_of_month(day, length);
    }
    let Some(number) = at.number(0).filter(|number| number.digits <= 4) else { return Ok(None) };
    let follows_at = at.follows_at();
    let follows_period = matches!(at.previous(), Kind::Word(Word::Daypart(_) | Word::Tonight));
    if !is_bare_enough && (number.digits > 2 || !(follows_at || follows_period)) {
        return if number.digits == 4 { date::late_year(at, point) } else { Ok(None) };
    }
    let may_be_year = number.digits == 4 || number.digits == 2 && point.has_clock();
    if may_be_year
        && !follows_at
        && let Some(year) = date::late_year(at, point)?
    {
        return Ok(Some(year));
    }
    // "1,000 days", "1 500 days", "2-3 days" and "in 1 hour 20" hold no hour.
    let is_part = at.digits(1, 3).is_some() && !follows_at
        || matches!(at.previous(), Kind::Word(Word::Unit(unit, _)) if unit <= Unit::Hour);
    if is_part || at.joined_digits(1, b",.-").is_some() {
        return Err(at.expected("a whole date, time or amount", 0));
    }
    Numbers::compact(number).map_or(Ok(None), |numbers| clock::checked(at, numbers, None))
}
