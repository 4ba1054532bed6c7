//! An RRULE: its parts, parsed and written.

use super::stamp::{Stamp, excerpt, invalid, push_number};
use crate::error::{Error, Result};
use smallvec::SmallVec;

pub(super) const MAX_COUNT: i32 = 1_000_000;
pub(super) const MAX_INTERVAL: i32 = 1_000_000_000;
const WEEKDAYS: [&str; 7] = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"];
const FREQUENCIES: [(&str, Frequency); 7] = {
    use Frequency::*;
    [
        ("SECONDLY", Secondly),
        ("MINUTELY", Minutely),
        ("HOURLY", Hourly),
        ("DAILY", Daily),
        ("WEEKLY", Weekly),
        ("MONTHLY", Monthly),
        ("YEARLY", Yearly),
    ]
};

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) enum Frequency {
    Secondly,
    Minutely,
    Hourly,
    #[default]
    Daily,
    Weekly,
    Monthly,
    Yearly,
}

/// The parts that list numbers.
#[derive(Clone, Copy)]
pub(super) enum By {
    Month,
    WeekNo,
    YearDay,
    MonthDay,
    Hour,
    Minute,
    Second,
    SetPos,
}

/// The name and bounds of each [`By`]. One that may be negative is never zero.
const LISTS: [(&str, i32, i32); 8] = [
    ("BYMONTH", 1, 12),
    ("BYWEEKNO", -53, 53),
    ("BYYEARDAY", -366, 366),
    ("BYMONTHDAY", -31, 31),
    ("BYHOUR", 0, 23),
    ("BYMINUTE", 0, 59),
    ("BYSECOND", 0, 60),
    ("BYSETPOS", -366, 366),
];

/// The names of the other parts.
const NAMES: [&str; 8] = ["FREQ", "INTERVAL", "COUNT", "UNTIL", "WKST", "BYDAY", "RSCALE", "SKIP"];

pub(super) type List<T> = SmallVec<[T; 4]>;

#[derive(Clone, Default)]
pub(super) struct Rule {
    pub frequency: Frequency,
    pub interval: i64,
    pub count: Option<i32>,
    pub until: Option<Stamp>,
    /// Monday is 0.
    pub week_start: i64,
    /// Each with which one of its month or year it is, or 0 for all. Sorted, like the lists.
    pub weekdays: List<(i32, i32)>,
    /// RFC 7529's `SKIP=BACKWARD`: a day that a month lacks is that month's last.
    pub clamps: bool,
    lists: [List<i32>; 8],
}

/// A number in a range, which is never 0 unless the range starts there. `part` is what the error names.
pub(super) fn checked(value: Option<i64>, part: &str, least: i32, most: i32) -> Result<i32> {
    let fits = |&it: &i64| (least.into()..=most.into()).contains(&it) && (it != 0 || least == 0);
    value.filter(fits).map(|it| it as i32).ok_or_else(|| {
        let but = if least < 0 { " but not 0" } else { "" };
        let got = value.map_or("no number".into(), |it| it.to_string());
        invalid(format!("{part} must be from {least} to {most}{but}, got {got}"))
    })
}

fn number(text: &str, part: &str, least: i32, most: i32) -> Result<i32> {
    checked(text.trim_ascii().parse().ok(), part, least, most)
}

fn weekday(text: &str, part: &str) -> Result<i32> {
    let found = WEEKDAYS.iter().position(|it| it.eq_ignore_ascii_case(text));
    found.map(|it| it as i32).ok_or_else(|| {
        invalid(format!("{part} must name a weekday such as MO, got {:?}", excerpt(text)))
    })
}

/// Some items in their order, each once.
pub(super) fn sorted<T: Ord>(items: impl IntoIterator<Item = Result<T>>) -> Result<List<T>> {
    let mut list = List::new();
    for item in items {
        list.push(item?);
    }
    list.sort_unstable();
    list.dedup();
    Ok(list)
}

/// The trimmed pieces between separators, without the empty ones.
pub(super) fn pieces(mut text: &str, separator: u8) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let end = text.bytes().position(|it| it == separator).unwrap_or(text.len());
        let piece = (!text.is_empty()).then(|| text[..end].trim_ascii());
        text = text.get(end + 1..).unwrap_or_default();
        piece
    })
    .filter(|it| !it.is_empty())
}

impl Rule {
    pub(super) fn new(frequency: Frequency, interval: i64) -> Rule {
        Rule { frequency, interval, ..Rule::default() }
    }

    pub(super) fn parse(text: &str) -> Result<Rule> {
        let (mut rule, mut seen) = (Rule::new(Frequency::Daily, 1), 0_u16);
        for part in pieces(text, b';') {
            let cut = part.bytes().position(|it| it == b'=').ok_or_else(|| {
                invalid(format!("expected NAME=value in the RRULE, got {:?}", excerpt(part)))
            })?;
            let (written, value) = (part[..cut].trim_ascii(), part[cut + 1..].trim_ascii());
            let mut names = NAMES.iter().chain(LISTS.iter().map(|it| &it.0)).enumerate();
            match names.find(|it| it.1.eq_ignore_ascii_case(written)) {
                Some(_) if value.is_empty() => {}
                Some((index, name)) if seen >> index & 1 == 1 => {
                    return Err(invalid(format!("{name} is given twice")));
                }
                Some((index, name)) => {
                    rule.set(index, name, value)?;
                    seen |= 1 << index;
                }
                None if matches!(written.as_bytes(), [b'X' | b'x', b'-', ..]) => {}
                None => return Err(unknown_part(written, value)),
            }
        }
        match rule.contradiction() {
            _ if seen & 1 == 0 => Err(invalid("an RRULE needs a FREQ")),
            Some(message) => Err(invalid(message)),
            None => Ok(rule),
        }
    }

    fn set(&mut self, index: usize, name: &str, value: &str) -> Result<()> {
        if let Some(list) = index.checked_sub(NAMES.len()) {
            let (_, least, most) = LISTS[list];
            self.lists[list] = sorted(pieces(value, b',').map(|it| number(it, name, least, most)))?;
            return Ok(());
        }
        match name {
            "FREQ" => {
                let found = FREQUENCIES.iter().find(|it| it.0.eq_ignore_ascii_case(value));
                let unknown = || {
                    let got = excerpt(value);
                    invalid(format!("FREQ must be one of SECONDLY to YEARLY, got {got:?}"))
                };
                self.frequency = found.ok_or_else(unknown)?.1;
            }
            "INTERVAL" => self.interval = number(value, name, 1, MAX_INTERVAL)?.into(),
            // Some programs write this for a rule without a count.
            "COUNT" if value == "-1" => {}
            "COUNT" => self.count = Some(number(value, name, 1, MAX_COUNT)?),
            "UNTIL" => self.until = Some(Stamp::parse(value, name)?),
            "WKST" => self.week_start = weekday(value, name)?.into(),
            "BYDAY" => {
                self.weekdays = sorted(pieces(value, b',').map(|text| {
                    let (nth, day) =
                        text.split_at(text.floor_char_boundary(text.len().saturating_sub(2)));
                    let day = weekday(day, name)?;
                    Ok((if nth.is_empty() { 0 } else { number(nth, name, -53, 53)? }, day))
                }))?;
            }
            "RSCALE" if value.eq_ignore_ascii_case("GREGORIAN") => {}
            "SKIP" if value.eq_ignore_ascii_case("OMIT") => {}
            "SKIP" if value.eq_ignore_ascii_case("BACKWARD") => self.clamps = true,
            _ => return Err(unknown_part(name, value)),
        }
        Ok(())
    }

    /// What RFC 5545 forbids.
    fn contradiction(&self) -> Option<&'static str> {
        use Frequency::*;
        let (has, frequency) = (|by| !self.by(by).is_empty(), self.frequency);
        let nth = self.weekdays.iter().map(|it| it.0.abs()).max().unwrap_or(0);
        let has_other =
            !self.weekdays.is_empty() || self.lists.iter().filter(|it| !it.is_empty()).count() > 1;
        [
            (self.count.is_some() && self.until.is_some(), "COUNT and UNTIL cannot both be given"),
            (has(By::WeekNo) && frequency != Yearly, "BYWEEKNO needs FREQ=YEARLY"),
            (
                has(By::YearDay) && matches!(frequency, Daily | Weekly | Monthly),
                "BYYEARDAY cannot go with FREQ=DAILY, WEEKLY or MONTHLY",
            ),
            (has(By::MonthDay) && frequency == Weekly, "BYMONTHDAY cannot go with FREQ=WEEKLY"),
            (nth > 0 && frequency < Monthly, "a number in BYDAY needs FREQ=MONTHLY or YEARLY"),
            (nth > 0 && has(By::WeekNo), "a number in BYDAY cannot go with BYWEEKNO"),
            (
                nth > 5 && self.counts_weekdays_in_month(),
                "a number in BYDAY must be from -5 to 5 within a month",
            ),
            (
                self.clamps && self.by(By::MonthDay).first().is_some_and(|&it| it < -28),
                "SKIP=BACKWARD cannot go with a BYMONTHDAY below -28",
            ),
            (has(By::SetPos) && !has_other, "BYSETPOS needs another BY part"),
        ]
        .into_iter()
        .find_map(|(is_so, message)| is_so.then_some(message))
    }

    pub(super) fn by(&self, part: By) -> &[i32] {
        &self.lists[part as usize]
    }

    pub(super) fn set_by(&mut self, part: By, values: impl IntoIterator<Item = i32>) {
        self.lists[part as usize] = values.into_iter().collect();
    }

    /// Whether it says on which days it occurs, so that its start does not.
    pub(super) fn names_days(&self) -> bool {
        !self.weekdays.is_empty()
            || [By::WeekNo, By::YearDay, By::MonthDay].iter().any(|&it| !self.by(it).is_empty())
    }

    /// The seconds of a period that is shorter than a day.
    pub(super) fn short_unit(&self) -> Option<i64> {
        [1, 60, 3600].get(self.frequency as usize).copied()
    }

    pub(super) fn counts_weekdays_in_month(&self) -> bool {
        self.frequency == Frequency::Monthly || !self.by(By::Month).is_empty()
    }

    /// A bit for each of a part's values, or `None` without that part.
    pub(super) fn bits(&self, part: By) -> Option<u64> {
        let values = self.by(part).iter().filter(|&&it| it >= 0);
        (!self.by(part).is_empty()).then(|| values.fold(0, |bits, it| bits | 1 << (it & 63)))
    }

    /// Appends its text.
    pub(super) fn write(&self, out: &mut String) {
        out.extend(["FREQ=", FREQUENCIES[self.frequency as usize].0]);
        write_part("INTERVAL", Some(self.interval as i32).filter(|&it| it != 1).as_slice(), out);
        write_part("COUNT", self.count.as_slice(), out);
        if let Some(until) = self.until {
            out.push_str(";UNTIL=");
            until.write(out);
        }
        for (index, &(nth, day)) in self.weekdays.iter().enumerate() {
            out.push_str(if index == 0 { ";BYDAY=" } else { "," });
            push_number(out, nth.into(), 0);
            out.push_str(WEEKDAYS[day as usize]);
        }
        LISTS.iter().zip(&self.lists).for_each(|(part, values)| write_part(part.0, values, out));
        if self.week_start != 0 {
            out.extend([";WKST=", WEEKDAYS[self.week_start as usize]]);
        }
        out.push_str(if self.clamps { ";RSCALE=GREGORIAN;SKIP=BACKWARD" } else { "" });
    }
}

fn unknown_part(name: &str, value: &str) -> Error {
    let name = excerpt(name).to_ascii_uppercase();
    invalid(format!("{name}={} is no part of an RFC 5545 rule", excerpt(value)))
}

fn write_part(name: &str, values: &[i32], out: &mut String) {
    for (index, &value) in values.iter().enumerate() {
        if index == 0 {
            out.extend([";", name, "="])
        } else {
            out.push(',')
        }
        push_number(out, value.into(), 1);
    }
}
