//! The rules for dates.

use super::cursor::{Cursor, Role};
use super::item::{Item, Rule, first_of, found};
use super::military::{self, USUAL_YEARS};
use super::tree::{Day, Form, NameOrder, Point, WrittenDate, Year};
use crate::civil::{Date, Time, Unit};
use crate::error::Result;
use crate::lex::{Kind, Number};
use crate::locale::{Switch, Word};

/// A date, or the part of one that stands together.
pub(super) fn date<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    match (at.kind(0), at.word(1)) {
        (Kind::Word(Word::Month(month)), _) => month_first(at, month),
        (Kind::Number(number), Some(Word::Marker(unit))) => marked_part(at, number, unit, 2),
        // "2024. gada".
        (Kind::Number(number), _) if at.mark(1) == b'.' && at.is(2, Word::Marker(Unit::Year)) => {
            marked_part(at, number, Unit::Year, 3)
        }
        (Kind::Number(number), _) => first_of!(
            iso_week(at),
            numeric(at, number),
            day_first(at),
            compact(at, number, point),
            spaced(at, number),
            ordinals(at),
            early_year(at, point),
        ),
        (Kind::Mark(_), _) => signed_year(at),
        _ => first_of!(day_first(at), ordinals(at)),
    }
}

#[inline(always)]
fn written<'z>(
    (year, month, day): (Option<Year>, Option<i32>, Option<i32>),
    form: Form,
    length: usize,
) -> Rule<'z> {
    found(Item::Day(Day::Date(WrittenDate::new(year, month, day, form))), length)
}

#[inline(always)]
fn full<'z>([year, month, day]: [i32; 3], form: Form, length: usize) -> Rule<'z> {
    written((Some(Year::Full(year)), Some(month), Some(day)), form, length)
}

/// A date that was written by its week, or its day of the year.
fn derived<'z>(at: &Cursor, date: Result<Date>, form: Form, length: usize) -> Rule<'z> {
    let Date { year, month, day } = date.map_err(|error| error.at(at.position(0)))?;
    full([year, month, day], form, length)
}

/// The day of the month alone.
pub(super) fn day_of_month<'z>(day: i32, length: usize) -> Rule<'z> {
    written((None, None, Some(day)), Form::Parts, length)
}

/// A year of three digits without an era, among a locale's words.
fn own_year(at: &Cursor, number: Number) -> Option<Year> {
    let is_here =
        number.digits == 3 && at.allows(Switch::MarkedYears) && at.reading.own_era.is_none();
    is_here.then_some(Year::Own(number.int()))
}

fn numeric<'z>(at: &Cursor, first: Number) -> Rule<'z> {
    let separator = at.mark(1);
    let own = own_year(at, first);
    let is_year = first.digits == 4
        || own.is_some() && at.number(4).is_some()
        || first.digits == 3 && (at.allows(Switch::GnuDigits) || at.reading.own_era.is_some());
    let is_separated = matches!(separator, b'-' | b'/' | b'.')
        || matches!(separator, b':' | b'_') && first.digits == 4;
    let Some(second) = at.number(2).filter(|_| is_separated && (is_year || first.digits <= 2))
    else {
        return Ok(None);
    };
    // The 15 of "20.5. 15 Uhr" is no year.
    let is_hour = || {
        !is_year
            && !at.is_joined(4)
            && at.is_joined(2)
            && at.small(4).is_some()
            && (at.opens_clock(4) || at.role == Role::End && at.is_end(5))
    };
    let third =
        at.number(4).filter(|_| at.mark(3) == separator && !at.counts_units(4) && !is_hour());
    let third = third.filter(|_| at.is_joined(4) || !at.is_joined(2) || !military::is_time(at, 4));
    // "2024. 01. 15." closes with one more dot.
    let is_closed = separator == b'.' && at.mark(5) == b'.' && at.joined_digits(5, b".").is_none();
    let (a, b, length) = (first.int(), second.int(), 5 + usize::from(is_closed));
    let year_first = if separator == b'-' { Form::Iso } else { Form::YearFirst };
    let unordered = |year: Option<Number>, length| {
        let form = Form::Numeric { separator, has_year: year.is_some() };
        written((year.map(Year::of), Some(a), Some(b)), form, length)
    };
    let is_phrase = at.allows(Switch::Amounts);
    // "2-3 days", "2-4pm" and "10-12 May" are ranges.
    let stands_alone = || {
        let goes_on = match at.word(3) {
            Some(Word::Daypart(_)) => separator != b'.',
            Some(Word::Unit(..) | Word::Second | Word::Meridiem(_) | Word::Marker(_)) => true,
            word => matches!(word, Some(Word::Month(_) | Word::OClock | Word::Suffix)),
        };
        let is_joined = at.is_joined(1) && at.is_joined(2);
        is_phrase && is_joined && at.joined_digits(3, b":.").is_none() && !goes_on
    };
    let follows_weekday = matches!(at.previous().word(), Some(Word::Weekday(_)));
    // Where "15.10" is seldom a date, a weekday before it or a time after it makes it one.
    let is_placed = || {
        let precedes_time = matches!(at.word(3), Some(Word::At | Word::About | Word::Daypart(_)))
            || at.small(3).is_some() && at.opens_clock(3);
        (precedes_time || follows_weekday) && b <= 12 && !at.allows(Switch::BareDottedTimes)
    };
    let is_quicken = matches!(separator, b'/' | b'.') && at.mark(3) == b'\'' && !is_year;
    if let Some(year) =
        at.number(4).filter(|it| is_quicken && second.digits <= 2 && matches!(it.digits, 1 | 2 | 4))
    {
        // Quicken marks the years from 2000 with an apostrophe.
        let century = if year.digits == 4 { 0 } else { 2000 };
        return unordered(Some(Number { value: century + year.value, digits: 4 }), 5);
    }
    match (is_year, second.digits, third, separator) {
        (true, ..=2, Some(day @ Number { digits: ..=2, .. }), _) => {
            let year = own.unwrap_or(Year::Full(a));
            written((Some(year), Some(b), Some(day.int())), year_first, length)
        }
        (true, 3, _, b'-') => derived(at, Date::from_ordinal(a, b), Form::Iso, 3),
        (true, ..=2, None, b'-' | b'/') if !at.counts_units(2) => {
            written((Some(Year::Full(a)), Some(b), None), year_first, 3)
        }
        (false, ..=2, Some(year), _)
            if matches!(year.digits, 2 | 4)
                || year.digits == 1 && (separator != b'.' || is_closed) =>
        {
            unordered(Some(year), length)
        }
        (false, ..=2, None, b'/') if !at.counts_units(2) => unordered(None, 3),
        // In "05.09.-0044" the dash may be a sign.
        (false, ..=2, None, b'.')
            if (at.allows(Switch::OrdinalDot) || is_phrase && b <= 12 && follows_weekday)
                && at.mark(3) == b'.'
                && at.joined_digits(4, b"-").is_none_or(|year| year.digits <= 2) =>
        {
            unordered(None, 4)
        }
        (false, ..=2, None, b'-') if stands_alone() && at.role == Role::Moment => {
            unordered(None, 3)
        }
        (false, ..=2, None, b'-') if stands_alone() && at.previous().word() == Some(Word::On) => {
            unordered(None, 3)
        }
        (false, ..=2, None, b'.')
            if stands_alone() && (at.allows(Switch::ShortDottedDates) || is_placed()) =>
        {
            unordered(None, 3)
        }
        (true, ..=2, None, b'.') if stands_alone() && at.allows(Switch::DottedYearMonth) => {
            written((Some(Year::Full(a)), Some(b), None), year_first, 3)
        }
        (false, 4, None, b'-') if stands_alone() && a <= 12 && USUAL_YEARS.contains(&b) => {
            written((Some(Year::Full(b)), Some(a), None), Form::MonthYear, 3)
        }
        (false, 4, None, b'/') => written((Some(Year::Full(b)), Some(a), None), Form::MonthYear, 3),
        _ => Ok(None),
    }
}

/// `2024 01 15` or `15 01 2024`. Without the full year, it could be anything.
fn spaced<'z>(at: &Cursor, first: Number) -> Rule<'z> {
    let Some(second) = at.small(1).filter(|_| at.spelled(1).is_none()) else { return Ok(None) };
    // "le 17 02" and "18 8 78".
    let is_local = at.allows(Switch::CautiousPhrases) && first.digits <= 2 && !at.follows_at();
    let unordered = |year: Option<Number>, length| {
        let form = Form::Numeric { separator: b' ', has_year: year.is_some() };
        written((year.map(Year::of), Some(first.int()), Some(second)), form, length)
    };
    let Some(last) = at.number(2) else {
        let is_day = is_local
            && at.previous().word() == Some(Word::The)
            && !is_claimed(at, 1)
            && !matches!(at.word(2), Some(Word::Month(_)));
        return if is_day { unordered(None, 2) } else { Ok(None) };
    };
    let opens_with_year = at.is_first() && USUAL_YEARS.contains(&first.int());
    match (first.digits, last.digits) {
        _ if is_claimed(at, 2) => Ok(None),
        (_, 2 | 4) if is_local => unordered(Some(last), 3),
        _ if !(at.allows(Switch::LooseSeparators) || opens_with_year) => Ok(None),
        (4, ..=2) => full([first.int(), second, last.int()], Form::YearFirst, 3),
        (..=2, 4) => unordered(Some(last), 3),
        _ => Ok(None),
    }
}

/// "den siebten vierten", whose month is an ordinal too.
fn ordinals<'z>(at: &Cursor) -> Rule<'z> {
    let Some((day, length)) = at.ordinal(0).filter(|_| at.allows(Switch::ShortDottedDates)) else {
        return Ok(None);
    };
    match at.ordinal(length).filter(|it| {
        it.0 <= 12
            && at
                .word(length + it.1)
                .is_none_or(|it| !matches!(it, Word::Month(_) | Word::Unit(..)))
    }) {
        Some((month, rest)) => written((None, Some(month), Some(day)), Form::Parts, length + rest),
        None => Ok(None),
    }
}

/// A year before the day and the month.
fn early_year<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    let day = at.past_mark(1, b",");
    let precedes_rest = at.allows(Switch::YearDayMonth)
        && !point.has_date()
        && at.small(day).is_some()
        && matches!(at.word(at.past_mark(day + 1, b"-")), Some(Word::Month(_)));
    match at.digits(0, 4).filter(|_| precedes_rest) {
        Some(year) => written((Some(Year::Full(year)), None, None), Form::Parts, day),
        None => Ok(None),
    }
}

/// The year of "Jul 18 06:14:49 2024".
pub(super) fn late_year<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    match at.number(0).filter(|_| point.has_month() && !point.has_year()) {
        Some(year) => {
            let year = closing_year(at, 0, year, point.has_day_of_month());
            written((Some(year), None, None), Form::Parts, 1)
        }
        None => Ok(None),
    }
}

/// The year of a number that may follow a day and a month.
fn closing_year(at: &Cursor, ahead: usize, number: Number, has_day: bool) -> Year {
    let is_doubtful =
        has_day && at.previous_mark(ahead) == 0 && military::is_doubtful_year(at, ahead);
    if is_doubtful { Year::OrTime(number.int()) } else { Year::of(number) }
}

/// `2024-W03-1`, `2024W031`, or either without its day.
fn iso_week<'z>(at: &Cursor) -> Rule<'z> {
    let Some(year) = at.digits(0, 4) else { return Ok(None) };
    let w = at.past_mark(1, b"-");
    let is_week =
        at.word(w).is_some() && at.source(w).eq_ignore_ascii_case("w") && at.is_joined(w + 1);
    let Some(number) = at.number(w + 1).filter(|_| is_week) else { return Ok(None) };
    let (week, weekday, length) = match (number.digits, at.joined_digits(w + 2, b"-")) {
        (2, Some(day @ Number { digits: 1, .. })) => (number.int(), Some(day.int()), w + 4),
        (2, _) => (number.int(), None, w + 2),
        (3, _) => (number.int() / 10, Some(number.int() % 10), w + 2),
        _ => return Ok(None),
    };
    let form = Form::IsoWeek { is_whole: weekday.is_none() };
    derived(at, Date::from_iso_week(year, week, weekday.unwrap_or(1)), form, length)
}

/// `-0001-11-30`, or JavaScript's `+002024-01-15`.
fn signed_year<'z>(at: &Cursor) -> Rule<'z> {
    let year = at.number(1).filter(|year| year.digits >= 4 && at.is_first() && at.is_joined(1));
    match (at.sign(0), year, at.joined_digits(2, b"-"), at.joined_digits(4, b"-")) {
        (Some(sign), Some(year), Some(month), Some(day)) => {
            full([sign * year.int(), month.int(), day.int()], Form::YearFirst, 6)
        }
        _ => Ok(None),
    }
}

/// A date without separators.
fn compact<'z>(at: &Cursor, number: Number, point: &Point) -> Rule<'z> {
    let value = number.int();
    let [first, second, third] = [value / 10_000, value / 100 % 100, value % 100];
    let clock = at.past_mark(1, b"_-,;").max(at.past(1, Word::T));
    let precedes_clock =
        || at.digits(clock, 6).is_some() || at.small(clock).is_some() && at.opens_clock(clock);
    match number.digits {
        8 => full([first, second, third], Form::Compact, 1),
        7 if at.is(1, Word::T) => {
            derived(at, Date::from_ordinal(value / 1000, value % 1000), Form::Compact, 1)
        }
        6 if at.allows(Switch::GnuDigits) => {
            written((Some(Year::Short(first)), Some(second), Some(third)), Form::Compact, 1)
        }
        6 if precedes_clock() => {
            written((Some(Year::Short(third)), Some(first), Some(second)), Form::SixDigits, 1)
        }
        12 | 14 if !point.has_clock() => {
            // OFX may have a colon there.
            let fraction = at
                .joined_digits(1, b".,")
                .or(at.joined_digits(1, b":").filter(|it| it.digits == 3));
            let Some((date, time)) = compact_stamp(number, fraction) else { return Ok(None) };
            found(Item::CompactStamp(date, time), if fraction.is_some() { 3 } else { 1 })
        }
        _ => Ok(None),
    }
}

/// `20240115`, `202401151430` or `20240115143000`, if it is a real time of 1900 to 2099.
pub(crate) fn compact_stamp(number: Number, fraction: Option<Number>) -> Option<(Date, Time)> {
    let full = match (number.digits, fraction) {
        (8, None) => number.value * 1_000_000,
        (12, None) => number.value * 100,
        (14, _) => number.value,
        _ => return None,
    };
    let pair = |place: u32| (full / 100_u64.pow(place) % 100) as i32;
    let year = Some(pair(6) * 100 + pair(5)).filter(|year| (1900..2100).contains(year))?;
    let time = Time::from_text(pair(2), pair(1), pair(0), fraction.map_or((0, 0), Number::micros));
    Date::checked(year, pair(4), pair(3)).zip(time.ok())
}

/// One part of `2024年1月15日`.
fn marked_part<'z>(at: &Cursor, number: Number, unit: Unit, length: usize) -> Rule<'z> {
    let part = match unit {
        Unit::Year if matches!(number.digits, 2 | 4) || at.reading.own_era.is_some() => {
            (Some(Year::of(number)), None, None)
        }
        Unit::Year if number.digits == 3 && at.is(3, Word::Marker(Unit::Month)) => {
            match own_year(at, number) {
                None => return Ok(None),
                year => (year, None, None),
            }
        }
        Unit::Month => (None, Some(number.int()), None),
        Unit::Day => (None, None, Some(number.int())),
        _ => return Ok(None),
    };
    written(part, Form::Parts, length)
}

/// The "г." that closes a date whose year has been parsed with the rest.
pub(super) fn closing_marker<'z>(at: &Cursor, unit: Unit, point: &Point) -> Rule<'z> {
    let has_part =
        unit == Unit::Year && point.has_year() || unit == Unit::Day && point.has_day_of_month();
    let follows_part = matches!(at.previous(), Kind::Number(_) | Kind::Mark(b'.'));
    Ok((at.allows(Switch::MarkedYears) && has_part && follows_part).then_some((Item::Nothing, 1)))
}

/// Whether the number there belongs to a time or an amount, and so not to a date.
fn is_claimed(at: &Cursor, ahead: usize) -> bool {
    at.counts_units(ahead) || at.small(ahead).is_some() && at.opens_clock(ahead)
}

/// "15 Jan 2024", "3rd of March", "15-Jan-24", "2024 Jan 15".
fn day_first<'z>(at: &Cursor) -> Rule<'z> {
    let plain = at.number(0).filter(|it| matches!(it.digits, 1 | 2 | 4));
    let Some((lead, length)) = at.ordinal(0).or(plain.map(|number| (number.int(), 1))) else {
        return Ok(None);
    };
    let name = at.past(at.past_mark(length, b"-/.,"), Word::Of);
    let Some(Word::Month(month)) = at.word(name) else { return Ok(None) };
    let plain = plain.filter(|_| length == 1);
    let is_year = |it: &Number| {
        it.digits == 4 || it.value > 31 && at.mark(1) == b'-' && at.small(4).is_some()
    };
    if let Some(year) = plain.filter(is_year) {
        let commas: &[u8] = if at.allows(Switch::CommaAfterMonth) { b"," } else { b"" };
        let (day, end) = day_after(at, at.past_mark(name + 1, commas)).unzip();
        let order = if year.digits == 4 { NameOrder::FullYearFirst } else { NameOrder::Clear };
        let end = end.map_or(name + 1, |end| at.past_mark(end, b"."));
        return written((Some(Year::of(year)), Some(month), day), Form::Named(order), end);
    }
    let last = at.past_mark(name + 1, b"-/");
    let could_be_day = at
        .small(last)
        .filter(|_| at.spelled(last).is_none() && plain.is_some() && !is_claimed(at, last));
    let is_no_hour = (at.allows(Switch::LooseSeparators)
        || at.mark(1) == at.mark(name + 1) && last > name + 1)
        && !matches!(at.word(last + 1), Some(Word::Daypart(_)));
    let (year, order, end) = match (year_after(at, name + 1, [true; 2]), could_be_day) {
        (Some((year, end)), Some(_)) => (Some(year), NameOrder::Either, end),
        (Some((year, end)), None) => (Some(year), NameOrder::Clear, end),
        (None, Some(day)) if is_no_hour => {
            (Some(Year::Short(day)), NameOrder::OnlyYearFirst, last + 1)
        }
        (None, _) => (None, NameOrder::Clear, name + 1),
    };
    written((year, Some(month), Some(lead)), Form::Named(order), end)
}

/// "Jan 15, 2024", "March the 3rd", "Jan-15-24", "March 2024".
fn month_first<'z>(at: &Cursor, month: i32) -> Rule<'z> {
    let (day, end) = day_after(at, 1).map_or((None, 1), |(day, end)| (Some(day), end));
    // "May 5-10" is a range of days.
    let is_range =
        at.mark(end) == b'-' && at.small(end + 1).is_some() && at.mark(1) != b'-' && day.is_some();
    let (year, after) = year_after(at, end, [day.is_some(), false]).filter(|_| !is_range).unzip();
    written((year, Some(month), day), Form::Named(NameOrder::Clear), after.unwrap_or(end))
}

/// The day after a month's name, and the token after it.
fn day_after(at: &Cursor, ahead: usize) -> Option<(i32, usize)> {
    let has_comma = at.mark(ahead) == b',' && at.ordinal(ahead + 1).is_some();
    let day = at.past(at.past_mark(ahead, b"-/") + usize::from(has_comma), Word::The);
    let plain = || {
        at.small(day)
            .filter(|_| {
                !is_claimed(at, day)
                    && spoken_year(at, day).is_none_or(|_| at.spelled(day + 2).is_some())
            })
            .map(|day| (day, 1))
    };
    let Some((value, length)) = at.ordinal(day) else { return plain().map(|it| (it.0, day + 1)) };
    // In "ekimin birinci salısı" it counts Tuesdays.
    let counts = match at.word(day + length) {
        Some(Word::Weekday(_)) => value <= 5 && at.allows(Switch::PeriodFirst),
        word => matches!(word, Some(Word::Unit(..))) && at.allows(Switch::Amounts),
    };
    (!counts).then_some((value, day + length))
}

/// "nineteen eighty-six".
pub(super) fn spoken_year(at: &Cursor, ahead: usize) -> Option<i32> {
    let rest = at.digits(ahead + 1, 2).filter(|_| !is_claimed(at, ahead + 1))?;
    at.spelled(ahead + 1)
        .and(at.spelled(ahead))
        .filter(|it| (15..=20).contains(it))
        .map(|it| 100 * it + rest)
}

/// The year that closes a date with a month's name, and the token after it.
fn year_after(
    at: &Cursor,
    ahead: usize,
    [has_day, follows_month]: [bool; 2],
) -> Option<(Year, usize)> {
    // "June of 1992", "28 June in 2020".
    let has_link = at.is(ahead, Word::Of)
        && (at.number(ahead + 1).is_some_and(|it| it.value > 31)
            || spoken_year(at, ahead + 1).is_some())
        || at.is(ahead, Word::In) && at.digits(ahead + 1, 4).is_some();
    let year = at.past_mark(at.past_mark(ahead, b"-/,") + usize::from(has_link), b"'");
    if let Some(spoken) = spoken_year(at, year) {
        return Some((Year::Full(spoken), year + 2));
    }
    // In SAS's "15JAN24:14:30:00" a whole time follows the year.
    let precedes_time = || {
        [1, 3, 5]
            .iter()
            .all(|gap| at.joined_digits(year + gap, b":").is_some_and(|it| it.digits == 2))
    };
    let number = at.number(year).filter(|_| !is_claimed(at, year) || precedes_time())?;
    if has_day && year == ahead && military::is_time(at, year) {
        return None;
    }
    let may_be_short = (!at.allows(Switch::Amounts) || follows_month || year > ahead)
        && !matches!(at.word(year + 1), Some(Word::Daypart(_)))
        && at.spelled(year).is_none();
    let has_era = at.allows(Switch::MarkedYears) && matches!(at.word(year + 1), Some(Word::Era(_)));
    let has_dot =
        at.allows(Switch::DotAfterYear) && at.mark(year + 1) == b'.' && !at.is_joined(year + 2);
    (number.digits == 4 || number.digits == 2 && may_be_short || has_era).then(|| {
        (closing_year(at, year, number, has_day && !has_link), year + 1 + usize::from(has_dot))
    })
}
