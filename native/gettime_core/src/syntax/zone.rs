//! The rules for offsets, abbreviations and zone names.

use super::cursor::Cursor;
use super::item::{Item, Rule, found, second};
use super::tree::{Node, Point};
use crate::civil::Unit;
use crate::lex::{Kind, Named, Number};
use crate::locale::{Switch, Word};
use crate::zone::offset;

/// Whether the offset of any zone today has these minutes.
fn is_offset_minute(minutes: i32) -> bool {
    matches!(minutes, 0 | 30 | 45)
}

/// An abbreviation, a zone's name, or the comment that may follow either.
pub(super) fn zone<'z>(at: &Cursor<'_, 'z>, point: &Point) -> Rule<'z> {
    let (known, text) = (&point.zone, at.reading.text);
    let may_be_here = at.allows(Switch::GnuZones) || point.has_clock() || point.has_date();
    let has_offset = at.sign(1).is_some() && at.number(2).is_some();
    let item = match at.kind(0) {
        Kind::Comment if known.is_given() => Item::Nothing,
        Kind::Word(Word::Utc) if has_offset => return signed(at, 1, point),
        _ if !may_be_here => return Ok(None),
        Kind::Named(Named::Offset(0)) if has_offset && opens_sum(at) => {
            return signed(at, 1, point);
        }
        Kind::Named(Named::Offset(offset)) => Item::Abbreviation(Some(offset)),
        Kind::Named(Named::Zone(zone)) => Item::Zone(zone, false),
        Kind::Bracketed(zone) => {
            let is_z =
                known.abbreviation.is_some_and(|it| it.span.of(text).eq_ignore_ascii_case("z"));
            Item::Zone(zone, is_z || known.span.of(text) == "-00:00" && at.is_joined(0))
        }
        Kind::SpelledZone(meanings) => Item::SpelledZone(meanings),
        // The word may follow its offset.
        Kind::Word(Word::Utc) => Item::Offset(known.offset.unwrap_or(0)),
        Kind::RareAbbreviation if known.offset.is_some() || point.has_clock() => {
            Item::Abbreviation(None)
        }
        _ => return Ok(None),
    };
    found(item, 1)
}

/// Whether a name of UTC has an offset added to it, as in "GMT+0200".
fn opens_sum(at: &Cursor) -> bool {
    let is_utc = ["utc", "gmt", "ut"].iter().any(|name| name.eq_ignore_ascii_case(at.source(0)));
    (is_utc || at.allows(Switch::GnuZones)) && !at.counts_units(2)
}

/// An offset, where a signed number cannot well be anything else.
pub(super) fn offset<'z>(at: &Cursor, point: &Point) -> Rule<'z> {
    let Some(number) = at.number(1) else { return Ok(None) };
    let is_offset = if point.has_clock() {
        !is_range(at, number, point) && (at.allows(Switch::GnuZones) || at.is_joined(1))
    } else {
        // In `2024-01-15-10:30` it could as well be a time.
        let is_plausible = at.mark(0) == b'+' || !at.is_joined(0);
        // A URL has "+" for the space in `2024-01-15+04:15:09`.
        let (hours, minutes) = match at.small(3).filter(|_| at.mark(2) == b':') {
            Some(minutes) => (number.int(), minutes),
            None => (number.int() / 100, number.int() % 100),
        };
        let is_in_use = hours <= 14 && is_offset_minute(minutes) && at.mark(4) != b':';
        (if point.has_date() { is_in_use } else { at.allows(Switch::GnuZones) })
            && (number.digits == 4 || at.mark(2) == b':')
            && is_plausible
    };
    if is_offset { signed(at, 0, point) } else { Ok(None) }
}

/// Whether the dash and number after a time could as well be the time at which it ends.
fn is_range(at: &Cursor, end: Number, point: &Point) -> bool {
    let Some(Node { value: clock, span }) = point.time.clock else { return false };
    let (is_joined, is_gnu) = (at.is_joined(0), at.allows(Switch::GnuZones));
    if is_joined && matches!(at.previous(), Kind::Word(Word::Meridiem(_))) {
        return is_gnu || at.mark(0) == b'-' && end.digits <= 2;
    }
    if at.mark(0) != b'-' || !matches!(clock.unit, Unit::Hour | Unit::Minute) {
        return false;
    }
    let is_later = end.digits == 1 && at.mark(2) == b':' || end.int() >= clock.time.hour;
    // In `2024-01-15T10-05`, the 05 could be minutes.
    let is_minute = end.digits == 2 && at.mark(2) != b':';
    let is_loose = (is_gnu || is_minute) && clock.unit == Unit::Hour;
    // GNU date parses an offset in "3:45-5:35", where nothing comes before the time.
    let is_gnu_offset = is_gnu
        && at.opens_with(span)
        && clock.unit == Unit::Minute
        && matches!(at.previous(), Kind::Number(_));
    let opens_with_year = point.form().is_some_and(|it| it.opens_with_year());
    let is_dashed = !at.is_joined(1) || is_joined && is_later && !opens_with_year;
    // No zone is more than twelve hours west.
    is_joined && is_loose || end.digits <= 2 && (end.value > 12 || is_dashed && !is_gnu_offset)
}

/// The sign and the number that stand so many tokens on.
fn signed<'z>(start: &Cursor, ahead: usize, point: &Point) -> Rule<'z> {
    let (at, is_gnu) = (start.skip(ahead), start.allows(Switch::GnuZones));
    // "+053" is an offset cut short and "-123" are milliseconds, except to GNU date.
    let is_cut =
        |it: &Number| it.digits == 3 && (it.value < 100 || !is_offset_minute(it.int() % 100));
    let digits = at.number(1).filter(|it| if is_gnu { it.digits <= 4 } else { !is_cut(it) });
    let mut parts = digits.and_then(|it| offset::split_digits(it.int(), it.digits as usize));
    let mut length = 2;
    let is_joint = |mark| mark == b':' || mark == b'.' && at.allows(Switch::DottedTimes);
    if let Some(parts) = parts.as_mut().filter(|_| at.small(1).is_some()) {
        for part in &mut parts[1..if is_gnu { 2 } else { 3 }] {
            let Some(value) = at.digits(length + 1, 2).filter(|_| is_joint(at.mark(length))) else {
                break;
            };
            (*part, length) = (value, length + 2);
        }
    }
    let offset = match parts {
        // GNU date allows a whole day.
        Some([24, 0, 0]) if is_gnu => at.sign(0).map(|sign| sign * 86_400),
        _ => parts.and_then(|parts| offset::from_parts(at.mark(0), parts)),
    };
    let offset = offset.ok_or_else(|| at.expected("an offset within 24 hours", 0))?;
    if is_gnu && point.zone.offset.is_some() {
        return Err(second("offset").at(at.position(0)));
    }
    found(Item::Offset(offset), ahead + length)
}
