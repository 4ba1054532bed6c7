//! The rules for times of day.

use super::cursor::{Cursor, Role};
use super::item::{Item, Rule, found};
use super::tree::{Clock, Form, Hour, Modifier, Point};
use crate::civil::{SECOND, Time, Unit, precision_for};
use crate::error::{Error, Kind as ErrorKind};
use crate::lex::{Kind, Number};
use crate::locale::{Switch, Word};
use crate::zone::offset::split_digits;

/// The numbers of a time, before they are checked.
#[derive(Clone, Copy)]
pub(super) struct Numbers {
    parts: [i32; 3],
    fraction: (i32, u8),
    unit: Unit,
    /// How many tokens they take.
    length: usize,
}

impl Numbers {
    fn new(parts: [i32; 3], unit: Unit, length: usize) -> Numbers {
        Numbers { parts, fraction: (0, 0), unit, length }
    }

    /// `5`, `530`, `1730` or `173000`.
    pub(super) fn compact(number: Number) -> Option<Numbers> {
        let parts = split_digits(number.int(), number.digits as usize)?;
        let unit = [Unit::Hour, Unit::Minute, Unit::Second][(number.digits as usize - 1) / 2];
        Some(Numbers::new(parts, unit, 1))
    }

    pub(super) fn taking(self, length: usize) -> Numbers {
        Numbers { length, ..self }
    }
}

/// A time that opens with its hour.
#[inline(always)]
pub(super) fn clock<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    numbers(at, point, false).map_or(Ok(None), |numbers| checked(at, numbers, None))
}

/// A time after `T`, `_` or a day period such as 下午.
pub(super) fn with_prefix<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    let meridiem = match at.word(0) {
        Some(Word::Meridiem(is_pm)) if at.allows(Switch::LooseMeridiem) && at.opens_clock(1) => {
            Some(is_pm)
        }
        Some(Word::Meridiem(_)) => return Ok(None),
        _ if point.has_date() || at.is_first() => None,
        _ => return Ok(None),
    };
    let at = &at.skip(1);
    let numbers = numbers(at, point, true).ok_or_else(|| at.expected("a time", 0))?;
    Ok(checked(at, numbers, meridiem)?.map(|(item, length)| (item, length + 1)))
}

/// `is_announced` says that only a time can stand here, which allows its terser forms.
fn numbers(at: &Cursor, point: &Point, is_announced: bool) -> Option<Numbers> {
    let number = at.number(0)?;
    let has_meridiem = |ahead| matches!(at.word(ahead), Some(Word::Meridiem(_)));
    let awaits_clock =
        || at.allows(Switch::LooseSeparators) && point.has_day_of_month() && !point.has_clock();
    let two_digits =
        |ahead, marks: &[u8]| at.joined_digits(ahead, marks).is_some_and(|it| it.digits == 2);
    if number.digits > 2 {
        let has_zone = matches!(at.kind(1), Kind::Named(_)) && at.is_joined(1) && point.has_year();
        let is_time = is_announced
            || has_meridiem(1) && number.digits <= 4
            || has_zone
            || point.form().is_some_and(|it| it.is_compact())
            || number.digits == 6 && awaits_clock() && point.form() == Some(Form::Iso);
        let numbers = (is_time && !point.has_clock()).then(|| Numbers::compact(number))??;
        return Some(with_fraction(at, numbers, is_announced));
    }
    let separator = match at.kind(1) {
        Kind::Mark(b':') => b':',
        // In ISO 8601, `T10.25` is a quarter past ten.
        Kind::Mark(b'.')
            if two_digits(1, b".")
                && (at.previous().word() != Some(Word::T) || two_digits(3, b"."))
                && (has_meridiem(3)
                    || !is_dotted_date(at)
                        && (point.has_day_of_month() || is_dotted_time(at, point))) =>
        {
            b'.'
        }
        Kind::Mark(mark @ (b'-' | b'_'))
            if (is_announced || awaits_clock())
                && two_digits(1, &[mark])
                && two_digits(3, &[mark]) =>
        {
            mark
        }
        Kind::Number(Number { value, digits: 2 })
            if awaits_clock() && number.digits == 2 && at.small(2).is_some() =>
        {
            let parts = [number.int(), value as i32, at.small(2)?];
            return Some(with_fraction(at, Numbers::new(parts, Unit::Second, 3), false));
        }
        Kind::Word(Word::Marker(Unit::Hour)) => return Some(marked(at, number.int())),
        // 14h30.
        Kind::Word(Word::Unit(Unit::Hour, _))
            if !at.allows(Switch::Amounts) && at.source(1).len() == 1 =>
        {
            return Some(marked(at, number.int()));
        }
        Kind::Word(Word::OClock) => {
            return Some(Numbers { length: 2, ..Numbers::compact(number)? });
        }
        Kind::Word(Word::Meridiem(_) | Word::Daypart(_)) => return Numbers::compact(number),
        // "9.am", "4 in the PM".
        Kind::Mark(b'.') if has_meridiem(2) && at.is_joined(2) => {
            return Some(Numbers { length: 2, ..Numbers::compact(number)? });
        }
        Kind::Word(Word::In) if at.is(2, Word::The) && has_meridiem(3) => {
            return Some(Numbers { length: 3, ..Numbers::compact(number)? });
        }
        _ if is_announced => return Some(with_fraction(at, Numbers::compact(number)?, true)),
        _ => return None,
    };
    let (hour, minute) = (number.int(), at.small(2)?);
    let has_seconds =
        at.mark(3) == separator || at.allows(Switch::DottedTimes) && at.mark(3) == b':';
    let numbers = match at.small(4).filter(|_| has_seconds) {
        Some(second) => Numbers::new([hour, minute, second], Unit::Second, 5),
        None => Numbers::new([hour, minute, 0], Unit::Minute, 3),
    };
    Some(with_fraction(at, numbers, is_announced))
}

fn is_dotted_date(at: &Cursor) -> bool {
    at.joined_digits(3, b".").is_some_and(|year| year.digits == 4)
}

/// Whether "14.30" is a time, by the words around it or because it can be no day and month.
fn is_dotted_time(at: &Cursor, point: &Point) -> bool {
    let is_period = |kind| matches!(kind, Kind::Word(Word::Daypart(_) | Word::Meridiem(_)));
    let is_no_date = at.small(2).is_some_and(|it| !(1..=12).contains(&it));
    // "8.10 abends" is a time, and "23.09 abends" a date.
    let is_round = is_no_date || at.small(2).is_some_and(|it| it % 5 == 0);
    let is_worded = at.follows_at()
        || at.is(3, Word::Marker(Unit::Hour))
        || point.days_from_today().is_some() && at.small(0) <= Some(24) && at.mark(3) != b'.'
        || is_period(at.previous())
        || is_round && (is_period(at.kind(3)) || at.previous().word() == Some(Word::About));
    let is_whole = at.joined_digits(3, b".").is_none() && !at.counts_units(0);
    let is_bare = is_no_date || at.allows(Switch::BareDottedTimes) && at.mark(3) != b'.';
    match at.allows(Switch::DottedTimes) {
        true => is_worded || is_bare && is_whole && at.allows(Switch::Amounts),
        false => {
            is_whole
                && at.allows(Switch::ClockWords)
                && (is_worded || at.role == Role::End && is_no_date)
        }
    }
}

/// `14時30分15秒`, whose markers after the first may be absent.
fn marked(at: &Cursor, hour: i32) -> Numbers {
    let mut numbers = Numbers::new([hour, 0, 0], Unit::Hour, 2);
    for (index, unit) in [(1, Unit::Minute), (2, Unit::Second)] {
        let next = numbers.length;
        // 23h32min06s.
        let is_marked = at.is(next + 1, Word::Marker(unit))
            || at.is_joined(next) && at.is_joined(next + 1) && at.unit(next + 1) == Some((unit, 1));
        let is_bare = unit == Unit::Minute
            && (at.is_joined(next) || is_spaced_minute(&at.skip(next)))
            && !matches!(at.word(next + 1), Some(Word::Marker(_)));
        let Some(value) = at.small(next).filter(|_| is_marked || is_bare) else { continue };
        (numbers.parts[index], numbers.unit) = (value, unit);
        numbers.length += 1 + usize::from(is_marked);
    }
    numbers
}

/// The 30 of "14 h 30", which opens no date.
fn is_spaced_minute(at: &Cursor) -> bool {
    at.allows(Switch::WordsInTimes)
        && at.digits(0, 2).is_some()
        && !matches!(at.mark(1), b'.' | b'/' | b':')
        && at.joined_digits(1, b"-").is_none()
        && !matches!(at.word(1), Some(Word::Month(_) | Word::Suffix | Word::Unit(..)))
}

/// Adds the "Uhr" of "14:30 Uhr", or the "h" of "18:30h".
fn with_closing_word(at: &Cursor, numbers: Numbers) -> Numbers {
    let is_letter = at.is(numbers.length, Word::Unit(Unit::Hour, 1))
        && at.is_joined(numbers.length)
        && numbers.unit == Unit::Minute;
    Numbers {
        length: at.past(numbers.length, Word::Marker(Unit::Hour)) + usize::from(is_letter),
        ..numbers
    }
}

/// Adds the fraction of the last part. ISO 8601 allows one on hours and minutes too.
fn with_fraction(at: &Cursor, mut numbers: Numbers, is_iso: bool) -> Numbers {
    // SQL Server writes milliseconds after a colon, and file names after one more separator.
    let milliseconds = match at.mark(1) {
        mark @ (b'-' | b'_') if numbers.length == 5 => {
            at.joined_digits(5, &[mark]).filter(|it| it.digits % 3 == 0)
        }
        _ => at.joined_digits(numbers.length, b":").filter(|it| it.digits >= 3),
    };
    let Some(digits) = at.joined_digits(numbers.length, b".,").or(milliseconds) else {
        return numbers;
    };
    if numbers.unit == Unit::Second {
        numbers.fraction = digits.micros();
    } else if is_iso && milliseconds.is_none() {
        let micros = digits.fraction(9) as i64 * (numbers.unit.nominal_micros() / SECOND) / 1000;
        numbers.parts[1] += (micros / SECOND / 60) as i32;
        numbers.parts[2] = (micros / SECOND % 60) as i32;
        numbers.fraction = ((micros % SECOND) as i32, precision_for(micros, 0));
    } else {
        return numbers;
    }
    Numbers { length: numbers.length + 2, unit: Unit::Microsecond, ..numbers }
}

/// The time of some numbers, with the AM or PM that stands before or after them.
pub(super) fn checked<'z>(at: &Cursor, numbers: Numbers, before: Option<bool>) -> Rule<'z> {
    let has_words = at.allows(Switch::WordsInTimes);
    let Numbers { parts: [hour, minute, second], fraction, unit, length } =
        if has_words { with_closing_word(at, numbers) } else { numbers };
    let after = match at.word(length) {
        Some(Word::Meridiem(is_pm)) if before.is_none() => Some(is_pm),
        _ => None,
    };
    let (hour, written) = match (before.or(after), hour) {
        // GNU date refuses 2400.
        (None, 24)
            if (unit < Unit::Hour && (length > 1 || !at.allows(Switch::GnuDigits))
                || at.allows(Switch::CautiousPhrases) && at.follows_at())
                && (minute, second, fraction.0) == (0, 0, 0) =>
        {
            (0, Hour::DayEnd)
        }
        (None, ..10) if unit < Unit::Hour && at.source(0).starts_with('0') => (hour, Hour::Padded),
        (None, _) => (hour, Hour::Plain),
        (Some(is_pm), 1..=12) => (hour % 12 + 12 * i32::from(is_pm), Hour::Meridiem),
        // Programs write "00:30 AM" and "22:09 PM", and mean nothing else by them.
        (Some(false), 0) | (Some(true), 13..) if at.allows(Switch::LooseMeridiem) => {
            (hour, Hour::Meridiem)
        }
        // 午後0時 counts the hours after noon from 0.
        (Some(true), 0) if before.is_some() => (12, Hour::Meridiem),
        (Some(_), _) => {
            let message = format!("a 12-hour clock has no hour {hour}");
            return Err(Error::new(ErrorKind::InvalidTime, message).at(at.position(0)));
        }
    };
    let time = Time::from_text(hour, minute, second, fraction);
    let clock =
        Clock { time: time.map_err(|error| error.at(at.position(0)))?, unit, hour: written };
    found(Item::Clock(clock, Modifier::default()), length + usize::from(after.is_some()))
}
