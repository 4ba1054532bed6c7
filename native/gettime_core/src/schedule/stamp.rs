//! iCalendar's dates and times.

use crate::civil::{Date, SECOND, Time, Wall};
use crate::error::{Error, Kind, Result};
use crate::zone::{Disambiguation, Zone};
use std::fmt;

pub(super) const DAY: i64 = 86_400;
/// The first second after the year 9999.
pub(super) const END_OF_TIME: i64 = 253_402_300_800;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stamp {
    /// Days since 1970.
    Day(i64),
    Wall(i64),
    Utc(i64),
}

pub(super) fn invalid(message: String) -> Error {
    Error::new(Kind::InvalidRule, message)
}

/// The start of a text, for an error.
pub(super) fn excerpt(text: &str) -> &str {
    &text[..text.floor_char_boundary(40)]
}

/// The Unix time of a wall time, by the library's one rule for gaps and overlaps.
pub(super) fn resolve(zone: Zone, wall: i64) -> i64 {
    zone.resolve(Wall(wall * SECOND), Disambiguation::Compatible).map_or(wall, |it| it.seconds())
}

impl Stamp {
    /// `20240115`, `20240115T090000` or `20240115T090000Z`. `part` is what the error names.
    pub(super) fn parse(text: &str, part: &str) -> Result<Stamp> {
        let number = |at: usize, length: usize| {
            let digits =
                text.get(at..at + length).filter(|it| it.bytes().all(|it| it.is_ascii_digit()));
            digits?.parse::<i32>().ok()
        };
        let stamp = || {
            let date = Date::checked(number(0, 4)?, number(4, 2)?, number(6, 2)?)?;
            let wall = || {
                let time = Time::from_text(number(9, 2)?, number(11, 2)?, number(13, 2)?, (0, 0));
                Some(date.seconds_at(time.ok()?))
            };
            match text.as_bytes()[8..] {
                [] => Some(Stamp::Day(date.days())),
                [b'T' | b't', _, _, _, _, _, _] => wall().map(Stamp::Wall),
                [b'T' | b't', _, _, _, _, _, _, b'Z' | b'z'] => wall().map(Stamp::Utc),
                _ => None,
            }
        };
        stamp().ok_or_else(|| {
            invalid(format!("{part} must be a date such as 20240115 or a time such as 20240115T090000, got {:?}", excerpt(text)))
        })
    }

    /// Its seconds on its own clock.
    pub(super) fn seconds(self) -> i64 {
        match self {
            Stamp::Day(days) => days * DAY,
            Stamp::Wall(seconds) | Stamp::Utc(seconds) => seconds,
        }
    }

    pub(super) fn instant(self, zone: Zone) -> i64 {
        if let Stamp::Utc(instant) = self { instant } else { resolve(zone, self.seconds()) }
    }
}

impl fmt::Display for Stamp {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (days, time) = (self.seconds().div_euclid(DAY), self.seconds().rem_euclid(DAY));
        let Date { year, month, day } =
            Date::from_days(days).unwrap_or(Date { year: 9999, month: 12, day: 31 });
        write!(out, "{year:04}{month:02}{day:02}")?;
        if !matches!(self, Stamp::Day(_)) {
            write!(out, "T{:02}{:02}{:02}", time / 3600, time / 60 % 60, time % 60)?;
        }
        out.write_str(if matches!(self, Stamp::Utc(_)) { "Z" } else { "" })
    }
}
