//! The rules for offsets, abbreviations and zone names within a text.

use super::Rules;
use super::lexer::{Kind, Number};
use super::scanner::Scanner;
use crate::civil::Unit;
use crate::civil::{SECOND, Wall};
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::locale::{Locale, Word, ZoneMeaning, ZoneName, is_letter, strip_name};
use crate::zone::{Zone, abbreviation, offset};
use std::ops::Range;

/// Each search for a zone's name takes microseconds.
const MAX_SEARCHED_WORDS: usize = 20;

/// Where a text has no date, a zone's name means what it did on 1 January 2026.
const RECENT: Wall = Wall(1_767_225_600 * SECOND);

/// What a zone's word stands for.
#[derive(Clone, Copy)]
pub(crate) enum Named<'z> {
    /// An abbreviation's seconds east of UTC.
    Offset(i32),
    Zone(Zone<'z>),
}

impl<'z> Named<'z> {
    pub(crate) fn offset(self) -> Option<i32> {
        match self {
            Named::Offset(offset) => Some(offset),
            Named::Zone(_) => None,
        }
    }

    fn of(zone: Zone<'z>) -> Self {
        match zone {
            Zone::Fixed(offset) => Named::Offset(offset as i32),
            named => Named::Zone(named),
        }
    }
}

/// What could be an IANA name at the start of `text`.
fn name_bytes(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().take(64).take_while(|byte| byte.is_ascii_alphanumeric() || b"/_+-".contains(byte))
}

/// The zone that opens `text`, whose first letters are `lower`, and its length.
pub(super) fn lookup_word<'z>(
    text: &str,
    lower: &[u8],
    rules: &Rules<'z>,
) -> Option<(Named<'z>, usize)> {
    let bytes = text.as_bytes();
    // No name has more than two dashes, and each one more would cost a lookup.
    let mut signs = 0;
    let is_within = |byte: &u8| {
        signs += usize::from(b"+-".contains(byte));
        signs <= 3
    };
    let mut end = name_bytes(text).take_while(is_within).count();
    // "GMT+0" is an IANA name, but "GMT+0100" and "GMT+0:30" must be read as sums.
    let is_sum = matches!(bytes.get(lower.len()..), Some([b'+' | b'-', b'0'..=b'9', ..]));
    while end > lower.len() && !is_sum {
        if let Some(zone) = rules.zones.named(&bytes[..end]) {
            return Some((Named::Zone(zone), end));
        }
        end = bytes[..end].iter().rposition(|byte| b"+-".contains(byte)).unwrap_or(0);
    }
    let named = lookup_short(text.get(..lower.len())?, lower, rules)?;
    (bytes.get(lower.len()) != Some(&b'/')).then_some((named, lower.len()))
}

/// An abbreviation beats an IANA name such as `CET`, which has summer time.
fn lookup_short<'z>(name: &str, lower: &[u8], rules: &Rules<'z>) -> Option<Named<'z>> {
    let zone = || rules.zones.find(abbreviation::generic_zone(lower).unwrap_or(name).as_bytes());
    let custom = rules.abbreviation(name).map(Named::of);
    custom.or(abbreviation::offset(lower).map(Named::Offset)).or_else(|| zone().map(Named::of))
}

/// The length of the zone that a format's `%Z` reads at the start of `text`.
pub(crate) fn field_length(text: &str, offset_follows: bool) -> usize {
    let bytes = text.as_bytes();
    let letters = bytes.iter().take(64).take_while(|byte| byte.is_ascii_alphabetic()).count();
    let offset_length = |at: usize| offset::read(&bytes[at..]).map_or(0, |(_, length)| length);
    match bytes[letters..] {
        _ if letters == 0 => offset_length(0),
        [b'/', ..] | [b'-' | b'0'..=b'9', b'A'..=b'Z' | b'a'..=b'z', ..] => {
            let name = &bytes[..name_bytes(text).count()];
            let sign = name.iter().rposition(|byte| b"+-".contains(byte));
            sign.filter(|&at| offset_follows && offset_length(at) > 0).unwrap_or(name.len())
        }
        [b'0', ..] if text[..letters].eq_ignore_ascii_case("gmt") => letters + 1,
        _ if offset_follows => letters,
        _ => letters + offset_length(letters),
    }
}

/// The meaning of what a format's `%Z` read.
pub(crate) fn lookup_field<'z>(name: &str, rules: &Rules<'z>) -> Option<Named<'z>> {
    let lower = name.to_ascii_lowercase();
    lookup_short(name, lower.as_bytes(), rules).or_else(|| match lower.as_bytes() {
        [letter] => abbreviation::military_offset(*letter).map(Named::Offset),
        _ => None,
    })
}

/// A zone's name in words, within a text.
pub(crate) struct Spelled<'z> {
    pub span: Range<usize>,
    pub kind: Kind<'z>,
    meanings: Option<[ZoneName; 2]>,
}

/// The Windows and CLDR names in a text. Where both have a name it is CLDR's, so that "Eastern
/// Standard Time" is one offset in every season, as EST is.
pub(super) fn find_spelled<'z>(text: &str, locale: &Locale, rules: &Rules<'z>) -> Vec<Spelled<'z>> {
    let says_time = text.as_bytes().windows(5).any(|it| it.eq_ignore_ascii_case(b" time"));
    let may_be_windows = says_time && locale.is_english();
    let windows = may_be_windows.then(|| rules.zones.windows_names());
    let windows: Vec<_> = windows.into_iter().flatten().collect();
    let (mut found, mut last) = (Vec::<Spelled>::new(), ' ');
    let starts = text.char_indices().filter(|&(_, letter)| {
        !is_letter(std::mem::replace(&mut last, letter)) && is_letter(letter)
    });
    for (at, _) in starts.take(MAX_SEARCHED_WORDS) {
        let text = &text[at..];
        if found.last().is_some_and(|it| at < it.span.end) {
            continue;
        }
        let windows = windows.iter().filter_map(|&(name, zone)| {
            strip_name(text, name.get(..3)?)?;
            let (place, tail) = name.split_once(" Standard Time")?;
            let rest = strip_name(text, place)?;
            let rest = strip_name(rest, " Standard Time").or(strip_name(rest, " Daylight Time"))?;
            Some((text.len() - strip_name(rest, tail)?.len(), Kind::Named(Named::Zone(zone)), None))
        });
        let kind = Kind::SpelledZone(found.len() as u8);
        let cldr = locale.zone_name(text).map(|(length, meanings)| (length, kind, Some(meanings)));
        let Some((length, kind, meanings)) = windows.chain(cldr).max_by_key(|it| it.0) else {
            continue;
        };
        let name = &text.as_bytes()[..length];
        let is_other = length <= 5
            && (name.iter().any(u8::is_ascii_lowercase)
                || abbreviation::offset(&name.to_ascii_lowercase()).is_some());
        if !is_other && !text[length..].starts_with(|next: char| next.is_ascii_alphabetic()) {
            found.push(Spelled { span: at..at + length, kind, meanings });
        }
    }
    found
}

/// The offset that a zone's name in words stands for, which a written one must agree with.
pub(super) fn spelled_offset(
    meanings: [ZoneName; 2],
    written: Option<i32>,
    wall: Option<Wall>,
    rules: &Rules,
) -> Result<i32> {
    let wall = wall.unwrap_or(RECENT);
    let offset_at = |name: ZoneName, guess| match name.at(wall.to_instant(guess).seconds())? {
        ZoneMeaning::Offset(offset) => Some(offset),
        ZoneMeaning::Clocks(id) => {
            let instant = rules.zones.by_icu_id(id)?.resolve(wall, rules.disambiguation);
            Some(((wall.0 - instant.ok()?.0) / SECOND) as i32)
        }
    };
    // The name's meaning may have changed within the hours that the offset makes.
    let offset = |name| offset_at(name, offset_at(name, 0)?);
    let first = offset(meanings[0]);
    let second = if meanings[1] == meanings[0] { first } else { offset(meanings[1]) };
    let message = match (first.or(second), second.or(first)) {
        (Some(a), Some(b)) if written.map_or(a == b, |it| it == a || it == b) => {
            return Ok(written.unwrap_or(a));
        }
        (Some(_), _) if written.is_none() => "two zones have that name; give an offset",
        (Some(_), _) => "the offset is not that of the zone's name",
        _ => "no zone had that name then",
    };
    Err(Error::new(ErrorKind::Conflict, message))
}

/// The offset that an abbreviation stands for: its meaning in the zone beside it, the caller's, that
/// in the zone where the call places its text, or the default. Beside a written offset it may have
/// any of its meanings, so that Go's "+0800 CST" is China's.
pub(crate) fn abbreviation_offset(
    name: &str,
    default: Option<i32>,
    written: Option<i32>,
    (zone, wall): (Option<Zone>, Option<Wall>),
    rules: &Rules,
) -> Result<Option<i32>> {
    let wall = wall.unwrap_or(RECENT);
    let is_settled = default == Some(0) || rules.abbreviation(name).is_some();
    let home = if written.is_some() || is_settled { None } else { rules.home().ok().flatten() };
    match written {
        None => zone
            .and_then(|zone| zone.offset_of(name.as_bytes(), wall))
            .or_else(|| home?.offset_near(name.as_bytes(), wall))
            .or(default)
            .map(Some)
            .ok_or_else(|| {
                let message =
                    format!("unknown time zone {name:?}; abbreviations: can give it a meaning");
                Error::new(ErrorKind::Unexpected, message)
            }),
        Some(offset)
            if default == written || rules.zones.has_abbreviation(name.as_bytes(), offset) =>
        {
            Ok(written)
        }
        Some(_) => {
            Err(Error::new(ErrorKind::Conflict, format!("{name:?} is not known for that offset")))
        }
    }
}

/// Whether the offset of any zone today has these minutes.
fn is_offset_minute(minutes: i32) -> bool {
    matches!(minutes, 0 | 30 | 45)
}

impl Scanner<'_, '_, '_> {
    /// Reads an abbreviation, a zone's name, or the comment that may follow either.
    pub(super) fn zone(&mut self) -> Result<bool> {
        let found = self.found;
        let may_be_here = self.is_phrase || found.time.is_some() || found.has_date();
        let is_repeat = match self.kind(0) {
            Kind::Comment if found.has_zone() => return self.take(1),
            Kind::Named(Named::Offset(0)) if may_be_here && self.opens_sum() => {
                self.take(1)?;
                return self.set_offset();
            }
            Kind::Named(Named::Offset(offset)) if may_be_here => {
                let earlier = self.found.abbreviation.replace((self.source(0), Some(offset)));
                earlier.is_some_and(|(_, known)| known != Some(offset))
            }
            Kind::Named(Named::Zone(zone)) if may_be_here => {
                self.found.zone.replace(zone).is_some()
            }
            Kind::Bracketed(zone) if may_be_here => {
                let is_z =
                    found.abbreviation.is_some_and(|(name, _)| name.eq_ignore_ascii_case("z"));
                self.found.is_offset_unknown =
                    is_z || self.text[found.zone_at..].starts_with("-00:00[");
                self.found.zone.replace(zone).is_some()
            }
            Kind::SpelledZone(index) if may_be_here => {
                let meanings = self.language.zones[usize::from(index)].meanings;
                std::mem::replace(&mut self.found.spelled_zone, meanings).is_some()
            }
            Kind::Word(Word::Utc) if self.sign(1).is_some() && self.number(2).is_some() => {
                self.take(1)?;
                return self.set_offset();
            }
            // Persian has the word after the offset.
            Kind::Word(Word::Utc) if may_be_here => {
                self.found.offset.get_or_insert(0);
                false
            }
            Kind::Unknown if self.is_rare_abbreviation() => {
                self.found.abbreviation.replace((self.source(0), None)).is_some()
            }
            _ => return Ok(false),
        };
        if is_repeat {
            return Err(self.second("time zone"));
        }
        self.found.zone_at = self.position(0);
        self.take(1)
    }

    /// Whether the word is one such as LMT, which only an offset or a zone gives a meaning.
    fn is_rare_abbreviation(&self) -> bool {
        let name = self.source(0).as_bytes();
        match self.found.offset {
            Some(offset) => self.rules.zones.has_abbreviation(name, offset),
            None if self.found.time.is_none() || !(3..=5).contains(&name.len()) => false,
            None => self
                .rules
                .home()
                .ok()
                .flatten()
                .is_some_and(|it| it.offset_of(name, RECENT).is_some()),
        }
    }

    /// Whether a name of UTC has an offset added to it, as in "GMT+0200".
    fn opens_sum(&self) -> bool {
        let is_utc =
            ["utc", "gmt", "ut"].iter().any(|name| name.eq_ignore_ascii_case(self.source(0)));
        (is_utc || self.is_phrase)
            && self.sign(1).is_some()
            && self.number(2).is_some()
            && !self.counts_units(2)
    }

    /// Reads an offset, where a signed number cannot well be anything else.
    pub(super) fn offset(&mut self) -> Result<bool> {
        let Some(number) = self.number(1) else { return Ok(false) };
        let is_offset = if self.found.time.is_none() {
            // In `2024-01-15-10:30` it could as well be a time.
            let is_plausible = self.mark(0) == b'+' || !self.is_joined(0);
            // A URL has "+" for the space in `2024-01-15+04:15:09`.
            let (hours, minutes) = match self.small(3).filter(|_| self.mark(2) == b':') {
                Some(minutes) => (number.int(), minutes),
                None => (number.int() / 100, number.int() % 100),
            };
            let is_in_use = hours <= 14 && is_offset_minute(minutes) && self.mark(4) != b':';
            (if self.found.has_date() { is_in_use } else { self.is_phrase })
                && (number.digits == 4 || self.mark(2) == b':')
                && is_plausible
        } else {
            !self.is_range(number) && (self.is_phrase || self.is_joined(1))
        };
        if is_offset { self.set_offset() } else { Ok(false) }
    }

    /// Whether the dash and number after a time could as well be the time at which it ends.
    fn is_range(&self, end: Number) -> bool {
        let found = &self.found;
        let is_joined = self.is_joined(0);
        if is_joined && matches!(self.previous(), Kind::Word(Word::Meridiem(_))) {
            return self.is_phrase || self.mark(0) == b'-' && end.digits <= 2;
        }
        if self.mark(0) != b'-' || !matches!(found.time_unit, Some(Unit::Hour | Unit::Minute)) {
            return false;
        }

        let is_later = end.digits == 1 && self.mark(2) == b':'
            || found.time.is_some_and(|time| end.int() >= time.hour);
        // In `2024-01-15T10-05`, the 05 could be minutes.
        let is_minute = end.digits == 2 && self.mark(2) != b':';
        let is_loose = (self.is_phrase || is_minute) && found.time_unit == Some(Unit::Hour);
        // GNU date reads an offset in "3:45-5:35", where nothing comes before the time.
        let is_gnu = self.is_phrase
            && found.opens_with_time
            && found.time_unit == Some(Unit::Minute)
            && matches!(self.previous(), Kind::Number(_));
        let is_dashed = !self.is_joined(1) || is_joined && is_later && !found.opens_with_year;
        // No zone is more than twelve hours west.
        is_joined && is_loose || end.digits <= 2 && (end.value > 12 || is_dashed && !is_gnu)
    }

    /// Records the offset at the cursor, which is a sign and a number.
    fn set_offset(&mut self) -> Result<bool> {
        // "+053" is an offset cut short and "-123" are milliseconds, except to GNU date.
        let is_cut =
            |it: &Number| it.digits == 3 && (it.value < 100 || !is_offset_minute(it.int() % 100));
        let digits =
            self.number(1).filter(|it| if self.is_phrase { it.digits <= 4 } else { !is_cut(it) });
        let mut parts = digits.and_then(|it| offset::split_digits(it.int(), it.digits as usize));
        let mut length = 2;
        let is_joint = |mark| mark == b':' || mark == b'.' && self.is_local();
        if let Some(parts) = parts.as_mut().filter(|_| self.small(1).is_some()) {
            for part in &mut parts[1..if self.is_phrase { 2 } else { 3 }] {
                let Some(value) = self
                    .number(length + 1)
                    .filter(|it| it.digits == 2 && is_joint(self.mark(length)))
                    .map(Number::int)
                else {
                    break;
                };
                (*part, length) = (value, length + 2);
            }
        }
        let offset = match parts {
            // GNU date allows a whole day.
            Some([24, 0, 0]) if self.is_phrase => self.sign(0).map(|sign| sign * 86_400),
            _ => parts.and_then(|parts| offset::from_parts(self.mark(0), parts)),
        };
        let offset = offset.ok_or_else(|| self.expected("an offset within 24 hours", 0))?;
        // Go repeats the offset where a zone has no abbreviation.
        if self.found.offset.replace(offset).is_some_and(|known| known != offset || self.is_phrase)
        {
            return Err(self.second("offset"));
        }
        self.found.zone_at = self.position(0);
        self.take(length)
    }
}
