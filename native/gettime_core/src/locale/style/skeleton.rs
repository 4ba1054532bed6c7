//! Skeletons: CLDR's letters name the fields and their widths, and a locale lays them out.

use super::numeric_order::in_one_order;
use super::{HourCycle, IcuFallback, Length, Style};
use crate::error::{Error, Kind, Result};
use crate::locale::Cldr;
use crate::locale::icu::no_data;
use icu_datetime::fieldsets::builder::{DateFields, FieldSetBuilder, ZoneStyle};
use icu_datetime::options::{self, TimePrecision, YearStyle};
use std::ops::Range;

pub(super) const ERA: usize = 0;
pub(super) const YEAR: usize = 1;
pub(super) const MONTH: usize = 2;
pub(super) const DAY: usize = 3;
pub(super) const WEEKDAY: usize = 4;
pub(super) const HOUR: usize = 5;
pub(super) const MINUTE: usize = 6;
pub(super) const SECOND: usize = 7;
pub(super) const ZONE: usize = 8;
pub(super) const DATE: Range<usize> = ERA..HOUR;
pub(super) const TIME: Range<usize> = HOUR..ZONE + 1;

/// The letter and width of each field, from the era to the zone. An absent one has width 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skeleton(pub(super) [(u8, u8); 9]);

/// Where a pattern's letter stands in a skeleton. A quarter takes the month's place.
pub(super) fn place(letter: u8) -> Option<usize> {
    Some(match letter {
        b'G' => ERA,
        b'y' => YEAR,
        b'M' | b'L' | b'Q' => MONTH,
        b'd' => DAY,
        b'E' | b'c' => WEEKDAY,
        b'j' | b'h' | b'H' | b'K' => HOUR,
        b'm' => MINUTE,
        b's' => SECOND,
        b'z' | b'v' | b'O' | b'V' => ZONE,
        _ => return None,
    })
}

/// A pattern with each field as `change` gives it, from its place, letter and width.
pub(super) fn rewrite(pattern: &str, change: impl Fn(usize, u8, u8) -> (u8, u8)) -> String {
    let mut is_quoted = false;
    let mut out = Vec::new();
    for run in pattern.as_bytes().chunk_by(|a, b| a == b) {
        is_quoted ^= run[0] == b'\'' && run.len() % 2 == 1;
        match place(run[0]).filter(|_| !is_quoted) {
            Some(place) => {
                let (letter, width) = change(place, run[0], run.len() as u8);
                out.resize(out.len() + usize::from(width), letter);
            }
            None => out.extend_from_slice(run),
        }
    }
    String::from_utf8_lossy(&out).into()
}

fn unsupported(cause: impl std::fmt::Display) -> Error {
    Error::new(Kind::InvalidFormat, format!("unsupported skeleton: {cause}"))
}

impl Skeleton {
    /// Reads letters such as `yMMMdjm`, in any order.
    pub fn parse(source: &[u8]) -> Result<Skeleton> {
        let (mut skeleton, mut at, mut has_period) = (Skeleton::default(), 0, false);
        // No skeleton is this long, so a longer text has an error before the cut.
        for run in source[..source.len().min(64)].chunk_by(|a, b| a == b) {
            let (letter, width) = (run[0], run.len() as u8);
            match (letter, width, place(letter)) {
                (b'a', 1, _) if !has_period => has_period = true,
                (b'G' | b'M' | b'L', ..=5, Some(place))
                | (b'E', ..=6, Some(place))
                | (b'y', ..=4, Some(place))
                | (b'd' | b'j' | b'h' | b'H' | b'm' | b's', ..=2, Some(place))
                | (b'z' | b'v' | b'O', 1 | 4, Some(place))
                | (b'V' | b'Q', 3 | 4, Some(place)) => {
                    if skeleton.has(place) {
                        return Err(unsupported("a field is named twice").at(at));
                    }
                    skeleton.set(place, letter, width);
                }
                _ => {
                    return Err(unsupported(format_args!(
                        "\"{}\" is no field; use G, y, QQQ, M, d, E, j, h, H, m, s, z, v, O or \
                         VVV without punctuation, as in \"yMMMdjm\"",
                        run[..run.len().min(8)].escape_ascii()
                    ))
                    .at(at));
                }
            }
            at += run.len();
        }
        let has = |place| skeleton.has(place);
        let faults = [
            (skeleton == Skeleton::default(), "it names no field"),
            (
                skeleton.has_quarter() && skeleton != skeleton.only(YEAR..DAY),
                "a quarter stands alone or with a year",
            ),
            (has(ERA) && !has(YEAR), "an era needs a year"),
            (has(YEAR) && has(DAY) && !has(MONTH), "a year and a day need a month"),
            (
                (has(YEAR) || has(MONTH)) && (has(WEEKDAY) || has(HOUR)) && !has(DAY),
                "a weekday or an hour beside a month or a year needs a day",
            ),
            ((has(MINUTE) || has_period) && !has(HOUR), "minutes and day periods need an hour"),
            (has(SECOND) && !has(MINUTE), "seconds need minutes"),
            (has(ZONE) && skeleton.has_date() && !has(HOUR), "a zone beside a date needs an hour"),
        ];
        faults.iter().find(|it| it.0).map_or(Ok(skeleton), |it| Err(unsupported(it.1)))
    }

    /// The fields of a pattern, or of a skeleton in CLDR's data.
    pub(super) fn of(pattern: &str) -> Skeleton {
        let mut skeleton = Skeleton::default();
        for unquoted in pattern.split('\'').step_by(2) {
            for run in unquoted.as_bytes().chunk_by(|a, b| a == b) {
                place(run[0]).inspect(|&place| skeleton.set(place, run[0], run.len() as u8));
            }
        }
        skeleton
    }

    fn set(&mut self, place: usize, letter: u8, width: u8) {
        self.0[place] = match (place, letter) {
            (MONTH, b'L') => (b'M', width),
            (WEEKDAY, _) => (b'E', width.max(3)),
            (YEAR, _) if width > 2 => (b'y', 1),
            (HOUR, b'K') => (b'h', width),
            (MINUTE | SECOND, _) => (letter, 1),
            _ => (letter, width),
        };
    }

    pub(super) fn has(self, place: usize) -> bool {
        self.0[place].1 > 0
    }

    pub(super) fn has_quarter(self) -> bool {
        self.0[MONTH].0 == b'Q'
    }

    pub(super) fn has_date(self) -> bool {
        DATE.into_iter().any(|place| self.has(place))
    }

    pub(super) fn only(self, places: Range<usize>) -> Skeleton {
        Skeleton(std::array::from_fn(|at| if places.contains(&at) { self.0[at] } else { (0, 0) }))
    }

    /// How unlike another it is, if they have the same fields and clock.
    pub(super) fn distance(self, other: Skeleton) -> Option<u32> {
        // Narrow names are the shortest, and any name is far from a number.
        let rank = |place, width: u8| match (place, width) {
            (MONTH | WEEKDAY, 5 | 6) => width + 96,
            (MONTH | WEEKDAY, 3 | 4) => width + 100,
            _ => width,
        };
        (0..9).try_fold(0, |sum, place| {
            let ((letter, width), (other_letter, other_width)) = (self.0[place], other.0[place]);
            let gap = u32::from(rank(place, width).abs_diff(rank(place, other_width)));
            let is_alike = letter == other_letter || place == ZONE && width.min(other_width) > 0;
            is_alike.then_some(sum + gap + 16 * u32::from(letter != other_letter))
        })
    }

    /// The nearest of ICU4X's field sets.
    pub(super) fn fields(self) -> FieldSetBuilder {
        use DateFields::*;
        let mut fields = FieldSetBuilder::new();
        let width = self.0[if self.has(MONTH) { MONTH } else { WEEKDAY }].1;
        fields.length = Some(match width {
            4 => options::Length::Long,
            1 | 2 => options::Length::Short,
            _ => options::Length::Medium,
        });
        fields.date_fields = match [YEAR, MONTH, DAY, WEEKDAY].map(|place| self.has(place)) {
            [true, _, true, weekday] => Some(if weekday { YMDE } else { YMD }),
            [_, true, true, weekday] => Some(if weekday { MDE } else { MD }),
            [_, _, true, weekday] => Some(if weekday { DE } else { D }),
            [true, month, ..] => Some(if month { YM } else { Y }),
            [_, true, ..] => Some(M),
            [.., weekday] => weekday.then_some(E),
        };
        let year = if self.has(ERA) { YearStyle::WithEra } else { YearStyle::Full };
        fields.year_style = self.has(YEAR).then_some(year);
        let precisions = [TimePrecision::Hour, TimePrecision::Minute, TimePrecision::Second];
        fields.time_precision =
            (HOUR..).zip(precisions).filter(|it| self.has(it.0)).last().map(|it| it.1);
        fields.zone_style = self.has(ZONE).then_some(match self.0[ZONE] {
            (b'z', 4) => ZoneStyle::SpecificLong,
            (b'z', _) => ZoneStyle::SpecificShort,
            (b'v', 4) => ZoneStyle::GenericLong,
            (b'v', _) => ZoneStyle::GenericShort,
            (b'O', 4) => ZoneStyle::LocalizedOffsetLong,
            (b'O', _) => ZoneStyle::LocalizedOffsetShort,
            (_, 4) => ZoneStyle::Location,
            _ => ZoneStyle::ExemplarCity,
        });
        fields
    }

    /// The clock of its hour, once that is no `j`.
    pub(super) fn cycle(self) -> Option<HourCycle> {
        let cycle = if self.0[HOUR].0 == b'H' { HourCycle::H23 } else { HourCycle::H12 };
        self.has(HOUR).then_some(cycle)
    }

    /// Gives a pattern the widths that are asked for. Where they are those of its `key`, the
    /// locale has chosen its own.
    fn fit(self, pattern: &str, key: Option<Skeleton>) -> String {
        rewrite(pattern, |place, letter, width| {
            let (wanted_letter, wanted) = self.0[place];
            let keeps = wanted == 0
                || key.is_some_and(|key| key.0[place].1 == wanted)
                || place == MONTH && (width > 2) != (wanted > 2)
                || place >= HOUR && wanted == 1;
            match place {
                ZONE => (wanted_letter, wanted),
                _ => (letter, if keeps { width } else { wanted }),
            }
        })
    }
}

impl Cldr {
    /// A skeleton with the locale's clock for `j`, and without a zone for values that have none.
    pub(super) fn settle(
        &self,
        mut skeleton: Skeleton,
        cycle: Option<HourCycle>,
        has_zone: bool,
    ) -> Result<Skeleton> {
        if skeleton.0[HOUR].0 == b'j' {
            let clock = self.style_pattern(Style::Time(Length::Short), cycle, false)?;
            skeleton.0[HOUR].0 = if Skeleton::of(&clock).0[HOUR].0 == b'h' { b'h' } else { b'H' };
        }
        let shown = if has_zone { skeleton } else { skeleton.only(ERA..ZONE) };
        if shown == Skeleton::default() {
            let message = "the format needs a time zone, and the value has none";
            return Err(Error::new(Kind::InvalidFormat, message));
        }
        Ok(shown)
    }

    /// The pattern of a settled skeleton.
    pub(super) fn skeleton_pattern(&self, skeleton: Skeleton) -> Result<String> {
        let (date, time) = (skeleton.only(DATE), skeleton.only(TIME));
        if skeleton.has_quarter() {
            return self.quarter_pattern(skeleton);
        }
        if let Some(pattern) = self.nearest(skeleton) {
            return Ok(pattern);
        }
        if !skeleton.has_date() {
            // A zone alone has no pattern but itself.
            return Ok(skeleton.fit("z", None));
        }
        if !skeleton.has(HOUR) {
            return Ok(date.fit(&IcuFallback::new(&self.id, date.fields(), None).pattern()?, None));
        }
        let length = match skeleton.0[MONTH].1 {
            4 => 2 + usize::from(skeleton.has(WEEKDAY)),
            width => usize::from(width == 3),
        };
        let joint =
            self.patterns().get(&format!(".at{length}")).ok_or_else(|| no_data("joints"))?;
        let joint = joint.replace("{1}", &self.skeleton_pattern(date)?);
        Ok(joint.replace("{0}", &self.skeleton_pattern(time)?))
    }

    /// ICU4X has no quarters, so every calendar takes the Gregorian pattern.
    fn quarter_pattern(&self, skeleton: Skeleton) -> Result<String> {
        let field = "Q".repeat(skeleton.0[MONTH].1.into());
        let missing = || no_data("quarters");
        self.quarter_names(&field).ok_or_else(missing)?;
        if !skeleton.has(YEAR) {
            return Ok(field);
        }
        let pattern = self.patterns().get(&format!("y{field}")).ok_or_else(missing)?;
        Ok(skeleton.fit(pattern, Some(Skeleton::of(&format!("y{field}")))))
    }

    /// The nearest of the locale's patterns with just these fields, its styles among them.
    fn nearest(&self, skeleton: Skeleton) -> Option<String> {
        if self.calendar.is_some() && DATE.into_iter().any(|it| it != WEEKDAY && skeleton.has(it)) {
            self.find_styles()?;
        }
        let is_style = |key: &str| key.starts_with(".date") || key.starts_with(".time");
        let candidates = self.patterns().entries.iter().filter_map(|&(key, pattern)| {
            let is_listed = !key.contains(['.', '/']);
            let own = (is_listed || is_style(key))
                .then(|| Skeleton::of(if is_listed { key } else { pattern }))?;
            Some((skeleton.distance(own)?, !is_listed, own, pattern))
        });
        let (_, is_style, own, pattern) = candidates.min_by_key(|it| (it.0, it.1))?;
        Some(self.in_own_order(&skeleton.fit(pattern, (!is_style).then_some(own))))
    }

    pub(super) fn in_own_order(&self, pattern: &str) -> String {
        in_one_order(pattern, |has_year, is_short| self.field_order(has_year, is_short))
    }
}
