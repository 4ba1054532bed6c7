//! An RRULE as it was written.

use super::stamp::{Stamp, excerpt, invalid};
use crate::error::Result;
use std::fmt;

/// Counting them is the only work that grows with a rule's numbers.
const MAX_COUNT: i32 = 1_000_000;
const MAX_INTERVAL: i32 = 1_000_000_000;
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

#[derive(Default)]
pub(super) struct Rule {
    pub frequency: Frequency,
    pub interval: i64,
    pub count: Option<i32>,
    pub until: Option<Stamp>,
    /// Monday is 0.
    pub week_start: i64,
    /// Each with which one of its month or year it is, or 0 for all. Sorted, like the lists.
    pub weekdays: Vec<(i32, i64)>,
    lists: [Vec<i32>; 8],
}

fn number(text: &str, part: &str, least: i32, most: i32) -> Result<i32> {
    let value = text
        .trim()
        .parse()
        .ok()
        .filter(|&it| (least..=most).contains(&it) && (it != 0 || least == 0));
    let but = if least < 0 { " but not 0" } else { "" };
    value.ok_or_else(|| {
        invalid(format!("{part} must be from {least} to {most}{but}, got {:?}", excerpt(text)))
    })
}

fn weekday(text: &str, part: &str) -> Result<i64> {
    let found = WEEKDAYS.iter().position(|it| it.eq_ignore_ascii_case(text));
    found.map(|it| it as i64).ok_or_else(|| {
        invalid(format!("{part} must name a weekday such as MO, got {:?}", excerpt(text)))
    })
}

fn list<T: Ord>(text: &str, item: impl Fn(&str) -> Result<T>) -> Result<Vec<T>> {
    let mut items = text.split(',').map(|it| item(it.trim())).collect::<Result<Vec<_>>>()?;
    items.sort_unstable();
    items.dedup();
    Ok(items)
}

impl Rule {
    pub(super) fn parse(text: &str) -> Result<Rule> {
        let (mut rule, mut seen) = (Rule { interval: 1, ..Rule::default() }, Vec::new());
        for part in text.split(';').map(str::trim).filter(|it| !it.is_empty()) {
            let (name, value) = part.split_once('=').ok_or_else(|| {
                invalid(format!("expected NAME=value in the RRULE, got {:?}", excerpt(part)))
            })?;
            let name = excerpt(name.trim()).to_ascii_uppercase();
            if seen.contains(&name) {
                return Err(invalid(format!("{name} is given twice")));
            }
            if !name.starts_with("X-") {
                rule.set(&name, value.trim())?;
                seen.push(name);
            }
        }
        match seen.iter().any(|it| it == "FREQ") {
            true => rule.contradiction().map_or(Ok(rule), |message| Err(invalid(message.into()))),
            false => Err(invalid("an RRULE needs a FREQ".into())),
        }
    }

    fn set(&mut self, name: &str, value: &str) -> Result<()> {
        match name {
            "FREQ" => {
                let found = FREQUENCIES.iter().find(|it| it.0.eq_ignore_ascii_case(value));
                let unknown = || {
                    invalid(format!(
                        "FREQ must be one of SECONDLY to YEARLY, got {:?}",
                        excerpt(value)
                    ))
                };
                self.frequency = found.ok_or_else(unknown)?.1;
            }
            "INTERVAL" => self.interval = number(value, name, 1, MAX_INTERVAL)?.into(),
            "COUNT" => self.count = Some(number(value, name, 1, MAX_COUNT)?),
            "UNTIL" => self.until = Some(Stamp::parse(value, name)?),
            "WKST" => self.week_start = weekday(value, name)?,
            "BYDAY" => {
                self.weekdays = list(value, |text| {
                    let (nth, day) =
                        text.split_at(text.floor_char_boundary(text.len().saturating_sub(2)));
                    let day = weekday(day, name)?;
                    Ok((if nth.is_empty() { 0 } else { number(nth, name, -53, 53)? }, day))
                })?;
            }
            // RFC 7529's names for what RFC 5545 does.
            "RSCALE" if value.eq_ignore_ascii_case("GREGORIAN") => {}
            "SKIP" if value.eq_ignore_ascii_case("OMIT") => {}
            _ => {
                let index = LISTS.iter().position(|it| it.0 == name);
                let index = index.ok_or_else(|| {
                    invalid(format!("{name}={} is no part of an RFC 5545 rule", excerpt(value)))
                })?;
                self.lists[index] =
                    list(value, |it| number(it, name, LISTS[index].1, LISTS[index].2))?;
            }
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
            (has(By::SetPos) && !has_other, "BYSETPOS needs another BY part"),
        ]
        .into_iter()
        .find_map(|(is_so, message)| is_so.then_some(message))
    }

    pub(super) fn by(&self, part: By) -> &[i32] {
        &self.lists[part as usize]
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
}

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "FREQ={}", FREQUENCIES[self.frequency as usize].0)?;
        if self.interval != 1 {
            write!(out, ";INTERVAL={}", self.interval)?;
        }
        self.count.map_or(Ok(()), |count| write!(out, ";COUNT={count}"))?;
        self.until.map_or(Ok(()), |until| write!(out, ";UNTIL={until}"))?;
        for (index, &(nth, day)) in self.weekdays.iter().enumerate() {
            let nth = if nth == 0 { String::new() } else { nth.to_string() };
            write!(
                out,
                "{}{nth}{}",
                if index == 0 { ";BYDAY=" } else { "," },
                WEEKDAYS[day as usize]
            )?;
        }
        for ((name, ..), values) in LISTS.iter().zip(&self.lists).filter(|it| !it.1.is_empty()) {
            write!(
                out,
                ";{name}={}",
                values.iter().map(i32::to_string).collect::<Vec<_>>().join(",")
            )?;
        }
        if self.week_start != 0 {
            write!(out, ";WKST={}", WEEKDAYS[self.week_start as usize])?;
        }
        Ok(())
    }
}
