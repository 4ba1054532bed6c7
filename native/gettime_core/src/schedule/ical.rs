//! A schedule's lines of iCalendar, parsed and formatted.

use super::rule::Rule;
use super::set::{Length, Schedule};
use super::stamp::{DAY, END_OF_TIME, Stamp, excerpt, invalid, resolve};
use crate::civil::Duration;
use crate::error::{Error, Kind, Result};
use crate::parse::iso_duration;
use crate::zone::{Database, Zone};

/// The longest text, in bytes.
pub const MAX_TEXT_BYTES: usize = 32 * 1024;
const MAX_RULES: usize = 16;
const MAX_DATES: usize = 1000;
/// One more than the dates, the rules, a start and both kinds of length can have.
const MAX_LINES: usize = MAX_DATES + MAX_RULES + 4;
/// iCalendar has no way to say that an end keeps its time on the wall clock.
const ENDS_AT: &str = "X-GETTIME-ENDS-AT";
/// A date may have no TZID, but its day starts in some zone.
const DAY_ZONE: &str = "X-GETTIME-TZID";
const LINE_BYTES: usize = 75;

/// `NAME;TZID=zone:value`.
struct Line<'t> {
    name: String,
    zone: Option<&'t str>,
    value: &'t str,
}

fn too_long(what: String) -> Error {
    Error::new(Kind::TooLong, format!("a schedule may have at most {what}"))
}

fn check_length(bytes: &[u8]) -> Result<()> {
    if bytes.len() > MAX_TEXT_BYTES {
        Err(too_long(format!("{MAX_TEXT_BYTES} bytes")))
    } else {
        Ok(())
    }
}

/// The text with one kind of line end, and without those that fold a line.
fn unfolded(bytes: &[u8]) -> Result<String> {
    check_length(bytes)?;
    let mut text = Vec::with_capacity(bytes.len());
    for line in bytes.split(|&it| it == b'\n') {
        let (line, joint): (_, &[u8]) = match line.strip_suffix(b"\r").unwrap_or(line) {
            [b' ' | b'\t', rest @ ..] => (rest, b""),
            line => (line, b"\n"),
        };
        text.extend(joint);
        text.extend(line);
    }
    String::from_utf8(text).map_err(|_| Error::new(Kind::Unexpected, "expected UTF-8 text"))
}

impl<'t> Line<'t> {
    fn parse(text: &'t str) -> Result<Line<'t>> {
        let (name, rest) = text.split_at(text.find([';', ':']).unwrap_or(text.len()));
        if name.contains('=') {
            return Ok(Line { name: "RRULE".into(), zone: None, value: text });
        }
        // Outlook's names of zones have colons, and none of these values has one.
        let (parameters, value) = match rest.strip_prefix(':') {
            Some(value) => ("", value),
            None => rest.rsplit_once(':').unwrap_or((rest, "")),
        };
        let (name, mut zone) = (excerpt(name.trim()).to_ascii_uppercase(), None);
        for parameter in parameters.split(';').filter(|it| !it.trim().is_empty()) {
            let pair = parameter.split_once('=');
            let key = pair.map(|it| excerpt(it.0.trim()).to_ascii_uppercase());
            match key.as_deref() {
                Some("TZID" | DAY_ZONE) if zone.is_none() => {
                    zone = pair.map(|it| it.1.trim().trim_matches('"'));
                }
                Some(key) if key == "VALUE" || key.starts_with("X-") => {}
                // To pass over a misspelt TZID would put the times in another zone.
                _ => {
                    let got = excerpt(parameter);
                    return Err(invalid(format!(
                        "{name} takes one TZID=zone and a VALUE=type, got {got:?}"
                    )));
                }
            }
        }
        Ok(Line { name, zone, value: value.trim() })
    }

    fn zone<'z>(&self, zones: &'z Database) -> Result<Option<Zone<'z>>> {
        let named = |error: Error| {
            Error::new(error.kind(), format!("the TZID of {}: {}", self.name, error.message()))
        };
        self.zone.map(|it| zones.get(it.as_bytes()).map_err(named)).transpose()
    }
}

fn duration(text: &str, part: &str) -> Result<Length> {
    let seconds = |[weeks, days, hours, minutes, seconds]: [i64; 5]| {
        Length::Of(7 * weeks + days, 3600 * hours + 60 * minutes + seconds)
    };
    let fits = |counts: &[i64; 5]| {
        counts
            .iter()
            .zip([7 * DAY, DAY, 3600, 60, 1])
            .all(|(&count, size)| (0..END_OF_TIME / size).contains(&count))
    };
    match iso_duration(text).map(|it| it.counts) {
        Ok([0, 0, counts @ .., 0]) if fits(&counts) => Ok(seconds(counts)),
        _ => Err(invalid(format!(
            "{part} must be whole weeks, days, hours, minutes or seconds such as PT1H, got {:?}",
            excerpt(text)
        ))),
    }
}

impl<'z> Schedule<'z> {
    /// Parses DTSTART, DTEND or DURATION, RRULE, RDATE and EXDATE. `home` is the zone of a start that names none.
    pub fn parse(
        bytes: &[u8],
        zones: &'z Database,
        home: impl FnOnce() -> Result<Zone<'z>>,
    ) -> Result<Self> {
        let text = unfolded(bytes)?;
        let lines = text
            .lines()
            .map(|it| it.trim_matches([' ', '\t', '\u{feff}']))
            .filter(|it| !it.is_empty());
        let lines = lines.take(MAX_LINES).map(Line::parse).collect::<Result<Vec<_>>>()?;
        let mut starts = lines.iter().filter(|it| it.name == "DTSTART");
        let (Some(line), None) = (starts.next(), starts.next()) else {
            return Err(invalid(
                "a schedule needs one DTSTART, such as DTSTART:20240115T090000".into(),
            ));
        };
        let start = Stamp::parse(line.value, "DTSTART")?;
        let zone = match (start, line.zone(zones)?) {
            (Stamp::Utc(_), _) => zones.utc(),
            (_, zone) => zone.map_or_else(home, Ok)?,
        };
        let mut schedule = Schedule {
            zone,
            start,
            length: None,
            rules: Vec::new(),
            added: Vec::new(),
            excluded: Vec::new(),
        };
        lines.iter().try_for_each(|line| schedule.add(line, zones))?;
        if lines.len() == MAX_LINES {
            return Err(too_long(format!("{MAX_DATES} dates")));
        }
        Ok(schedule)
    }

    fn add(&mut self, line: &Line, zones: &'z Database) -> Result<()> {
        let (name, own) = (line.name.as_str(), self.zone);
        let zone = line.zone(zones)?.filter(|it| it.name() != own.name());
        let stamp = |text: &str| {
            Ok::<_, Error>(match (Stamp::parse(text.trim(), name)?, zone) {
                (Stamp::Wall(wall), Some(zone)) => {
                    Stamp::Utc(resolve(zone, wall).clamp(-62_167_219_200, END_OF_TIME - 1))
                }
                (stamp, _) => stamp,
            })
        };
        let up_to = |start: Stamp, end: Stamp| match (start, end) {
            _ if end.instant(own) < start.instant(own) => {
                Err(invalid(format!("{name} ends before its start")))
            }
            (Stamp::Day(first), Stamp::Day(after)) => Ok(Length::Of(after - first, 0)),
            _ => Ok(Length::Of(0, end.instant(own) - start.instant(own))),
        };
        match name {
            "DTSTART" => {}
            "RRULE" if self.rules.len() == MAX_RULES => {
                return Err(too_long(format!("{MAX_RULES} rules")));
            }
            "RRULE" => self.rules.push(Rule::parse(line.value)?),
            "DTEND" | "DURATION" => {
                let length = if name == "DTEND" {
                    up_to(self.start, stamp(line.value)?)?
                } else {
                    duration(line.value, name)?
                };
                if let Some(Length::Of(..)) = self.length {
                    return Err(invalid(format!("{name} gives a second length")));
                }
                self.length.get_or_insert(length);
            }
            ENDS_AT => {
                let time = Stamp::parse(&format!("19700101T{}", excerpt(line.value)), name)?;
                self.length = Some(Length::UntilTime(time.seconds()));
            }
            "RDATE" | "EXDATE" => {
                for text in line.value.split(',') {
                    if self.added.len() + self.excluded.len() == MAX_DATES {
                        return Err(too_long(format!("{MAX_DATES} dates")));
                    }
                    match text.split_once('/') {
                        _ if name == "EXDATE" => self.excluded.push(stamp(text)?),
                        None => self.added.push((stamp(text)?, None)),
                        Some((start, end)) => {
                            let start = stamp(start)?;
                            let is_end = end.starts_with(|it: char| it.is_ascii_digit());
                            self.added.push((
                                start,
                                Some(if is_end {
                                    up_to(start, stamp(end)?)?
                                } else {
                                    duration(end, name)?
                                }),
                            ));
                        }
                    }
                }
            }
            _ => {
                return Err(invalid(format!(
                    "expected DTSTART, DTEND, DURATION, RRULE, RDATE or EXDATE, got {name:?}"
                )));
            }
        }
        Ok(())
    }

    /// Its text, which parses to the same schedule in any zone.
    pub fn to_ical(&self) -> Result<String> {
        let (zone, start) = (self.zone.name(), self.start);
        let zone =
            if zone.contains(':') { format!(";TZID=\"{zone}\"") } else { format!(";TZID={zone}") };
        let parameters = |stamp| match stamp {
            Stamp::Day(_) => ";VALUE=DATE",
            Stamp::Wall(_) => &zone,
            Stamp::Utc(_) => "",
        };
        let day_zone = if let Stamp::Day(_) = start {
            zone.replacen("TZID", DAY_ZONE, 1)
        } else {
            String::new()
        };
        let mut lines = vec![format!("DTSTART{day_zone}{}:{start}", parameters(start))];
        lines.extend(self.length.map(|it| format!("DURATION:{}", self.iso(it))));
        if let Some(Length::UntilTime(time)) = self.length {
            lines.push(format!("{ENDS_AT}:{}", &Stamp::Wall(time).to_string()[9..]));
        }
        lines.extend(self.rules.iter().map(|rule| format!("RRULE:{rule}")));
        let added = self.added.iter().map(|&(stamp, length)| match length {
            Some(length) => (
                format!(
                    "RDATE{};VALUE=PERIOD:",
                    if let Stamp::Utc(_) = stamp { "" } else { &zone }
                ),
                format!("{stamp}/{}", self.iso(length)),
            ),
            None => (format!("RDATE{}:", parameters(stamp)), stamp.to_string()),
        });
        let excluded =
            self.excluded.iter().map(|&it| (format!("EXDATE{}:", parameters(it)), it.to_string()));
        let mut dates: Vec<_> = added.chain(excluded).collect();
        dates.sort();
        dates.dedup();
        for same in dates.chunk_by(|a, b| a.0 == b.0) {
            lines.push(
                same[0].0.clone()
                    + &same.iter().map(|it| it.1.as_str()).collect::<Vec<_>>().join(","),
            );
        }
        let folded = |line: &String| {
            line.as_bytes().chunks(LINE_BYTES - 1).collect::<Vec<_>>().join(&b"\r\n "[..])
        };
        let text = lines.iter().map(folded).collect::<Vec<_>>().join(&b"\r\n"[..]);
        check_length(&text).map(|()| String::from_utf8_lossy(&text).into())
    }

    fn iso(&self, length: Length) -> String {
        let (days, seconds) = match length {
            Length::Of(days, seconds) => (days, seconds),
            Length::UntilTime(time) => (0, 1 + (time - self.start.seconds() - 1).rem_euclid(DAY)),
        };
        Duration { counts: [0, 0, 0, days, seconds / 3600, seconds / 60 % 60, seconds % 60, 0] }
            .to_iso()
    }
}
