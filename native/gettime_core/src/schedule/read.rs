//! From a schedule's lines to its parts.

use super::line::{ENDS_AT, Line, unfolded};
use super::rule::{Rule, pieces};
use super::set::{Length, MAX_DATES, MAX_RULES, MAX_TEXT_BYTES, Schedule, too_long};
use super::stamp::{DAY, END_OF_TIME, START_OF_TIME, Stamp, excerpt, invalid, resolve};
use crate::error::Result;
use crate::parse::iso_duration;
use crate::zone::{Database, Zone};
use smallvec::SmallVec;

/// As many as the dates, the rules, a start and each kind of length can have.
const MAX_LINES: usize = MAX_DATES + MAX_RULES + 4;

fn duration(text: &str, part: &str) -> Result<Length> {
    // Android writes "P3600S".
    let parsed = iso_duration(text).or_else(|_| iso_duration(&text.replacen('P', "PT", 1)));
    parsed.ok().and_then(Length::of).ok_or_else(|| {
        let units = "whole weeks, days, hours, minutes or seconds such as PT1H";
        invalid(format!("{part} must be {units}, got {:?}", excerpt(text)))
    })
}

impl<'z> Schedule<'z> {
    /// Parses DTSTART, DTEND or DURATION, RRULE, RDATE and EXDATE as they are written. `home` is the
    /// zone of a start that names none, and `start` that of a text without a DTSTART.
    pub fn read(
        bytes: &[u8],
        zones: &'z Database,
        home: impl FnOnce() -> Result<Zone<'z>>,
        start: Option<Stamp>,
    ) -> Result<Self> {
        if bytes.len() > MAX_TEXT_BYTES {
            return Err(too_long(MAX_TEXT_BYTES, "bytes"));
        }
        let (text, mut lines) = (unfolded(bytes)?, SmallVec::<[Line; 4]>::new());
        for line in
            pieces(text.trim_start_matches('\u{feff}'), b'\n').flat_map(|it| pieces(it, b'\r'))
        {
            if lines.len() == MAX_LINES {
                return Err(too_long(MAX_DATES, "dates"));
            }
            lines.push(Line::parse(line)?);
        }
        let mut starts = lines.iter().filter(|it| it.name == "DTSTART");
        let mut schedule = match (starts.next(), starts.next(), start) {
            (Some(line), None, _) => {
                match (Stamp::parse(line.value, line.name)?, line.zone(zones)?) {
                    (start @ Stamp::Utc(_), _) => Schedule::starting(start, zones.utc()),
                    (start, Some(zone)) => Schedule::starting(start, zone),
                    (start, None) => {
                        Schedule { names_zone: false, ..Schedule::starting(start, home()?) }
                    }
                }
            }
            (None, _, Some(start)) => {
                let zone = home()?;
                Schedule::starting(start.on_wall_clock(zone)?, zone)
            }
            _ => {
                return Err(invalid(
                    "a schedule needs one DTSTART, such as DTSTART:20240115T090000",
                ));
            }
        };
        let mut others = lines.iter().filter(|it| it.name != "DTSTART" && !it.value.is_empty());
        others.try_for_each(|line| schedule.add(line, zones)).map(|()| schedule)
    }

    fn add(&mut self, line: &Line, zones: &'z Database) -> Result<()> {
        let (&Line { name, value, .. }, own, start) = (line, self.zone, self.start);
        let zone = line.zone(zones)?.filter(|it| !it.is_same(own));
        let stamp = |text: &str| {
            Ok(match (Stamp::parse(text.trim_ascii(), name)?, zone) {
                // A series of days has the same days in every zone.
                (Stamp::Wall(wall), Some(_)) if start.is_day() && name != "DTEND" => {
                    Stamp::Day(wall.div_euclid(DAY))
                }
                (Stamp::Wall(wall), Some(zone)) => {
                    Stamp::Utc(resolve(zone, wall).clamp(START_OF_TIME, END_OF_TIME - 1))
                }
                (stamp, _) => stamp,
            })
        };
        let up_to = |start: Stamp, end: Result<Stamp>| match (start, end?) {
            (start, end) if end.instant(own) < start.instant(own) => {
                Err(invalid(format!("{name} ends before its start")))
            }
            (Stamp::Day(first), Stamp::Day(after)) => Ok(Length::Of(after - first, 0)),
            (start, end) => Ok(Length::Of(0, end.instant(own) - start.instant(own))),
        };
        match name {
            "RRULE" => self.rules.push(Rule::parse(value)?),
            "DTEND" => self.set_length(up_to(start, stamp(value))?, name)?,
            "DURATION" => self.set_length(duration(value, name)?, name)?,
            ENDS_AT => {
                let time = Stamp::parse(&format!("19700101T{}", excerpt(value)), name)?;
                self.length = Some(Length::UntilTime(time.seconds()));
            }
            "EXDATE" => {
                for text in pieces(value, b',') {
                    self.excluded.push(stamp(text)?);
                }
            }
            _ => {
                for text in pieces(value, b',') {
                    let (start, end) =
                        text.split_once('/').map_or((text, None), |it| (it.0, Some(it.1)));
                    let start = stamp(start)?;
                    let length =
                        end.map(|end| match end.starts_with(|it: char| it.is_ascii_digit()) {
                            true => up_to(start, stamp(end)),
                            false => duration(end, name),
                        });
                    self.added.push((start, length.transpose()?));
                }
            }
        }
        self.check_size()
    }

    /// An end on the wall clock goes before the DURATION that stands beside it for other programs.
    fn set_length(&mut self, length: Length, name: &str) -> Result<()> {
        match *self.length.get_or_insert(length) {
            known @ Length::Of(..) if known != length => {
                Err(invalid(format!("{name} gives a second length")))
            }
            _ => Ok(()),
        }
    }
}
