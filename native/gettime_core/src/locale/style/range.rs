//! CLDR's patterns for two ends, which print what the ends share only once.

use super::skeleton::*;
use super::{HourCycle, IcuFallback, Layout, Length, Style};
use crate::civil::{Date, Time};
use crate::error::Result;
use crate::locale::icu::no_data;
use crate::locale::{Cldr, Piece};

/// How far apart two ends are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Difference {
    /// Their clocks show the same second.
    None,
    /// They first differ in the second.
    Second,
    /// In the minute.
    Minute,
    /// In the hour, on one side of noon.
    Hour,
    /// In their side of noon.
    Period,
    /// In their offset, on one day.
    Offset,
    /// In the day.
    Day,
    /// In the month, within one quarter.
    Month,
    /// In the quarter.
    Quarter,
    /// In the year.
    Year,
}

/// How two ends are laid out.
pub(crate) enum RangeLayout {
    /// They read the same, and only the first is printed.
    Single,
    /// Each is printed whole, within a text that has `{0}` and `{1}`.
    Apart(Layout, &'static str),
    /// The pieces of the first end and of the second.
    Shared(Box<[(Vec<Piece>, IcuFallback); 2]>),
}

/// A pattern in two, cut before the first field that it repeats.
fn halve(pattern: &str) -> Option<[&str; 2]> {
    let (mut seen, mut is_quoted, mut at) = (Vec::new(), false, 0);
    for run in pattern.as_bytes().chunk_by(|a, b| a == b) {
        is_quoted ^= run[0] == b'\'' && run.len() % 2 == 1;
        if run[0].is_ascii_alphabetic() && !is_quoted {
            // Day periods have no place, and so count as one field.
            if seen.contains(&place(run[0])) {
                return Some(pattern.split_at(at).into());
            }
            seen.push(place(run[0]));
        }
        at += run.len();
    }
    None
}

impl Skeleton {
    /// Whether it prints ends with this difference alike.
    fn hides(self, difference: Difference) -> bool {
        let finest = match difference {
            Difference::None => return true,
            Difference::Second => SECOND,
            Difference::Minute => MINUTE,
            Difference::Hour | Difference::Period | Difference::Offset => HOUR,
            Difference::Day => DAY,
            Difference::Month if self.has_quarter() => DAY,
            Difference::Month | Difference::Quarter => MONTH,
            Difference::Year => YEAR,
        };
        !(finest..ZONE).any(|place| self.has(place))
    }

    /// With the larger fields, or the zone, that the ends need to be told apart.
    fn widened(mut self, difference: Difference) -> Skeleton {
        if difference == Difference::Offset && !self.has(ZONE) {
            self.0[ZONE] = (b'z', 1);
        }
        let needed: &[usize] = match difference {
            _ if difference < Difference::Day => &[],
            _ if !self.has_date() => &[YEAR, MONTH, DAY],
            _ if !self.has(DAY) && !self.has(HOUR) && self.has(WEEKDAY) => &[],
            _ if !self.has(DAY) && !self.has(HOUR) && difference == Difference::Year => &[YEAR],
            _ if !self.has(DAY) && !self.has(HOUR) => &[],
            Difference::Year => &[YEAR, MONTH, DAY],
            Difference::Day if self.has(DAY) => &[],
            _ => &[MONTH, DAY],
        };
        for &place in needed {
            self.0[place] = (b"GyMd"[place], self.0[place].1.max(1));
        }
        self
    }
}

impl Cldr {
    /// The largest field in which two ends differ, in the locale's calendar.
    pub fn difference(&self, ends: [(Date, Time, i32); 2]) -> Difference {
        use Difference::*;
        let [first, second] = ends.map(|(date, time, offset)| {
            let own = self.calendar.as_ref().map(|calendar| calendar.fields(date));
            let [year, month, day] = own.unwrap_or([date.year, date.month, date.day]);
            let quarter = (month - 1) / 3;
            [year, quarter, month, day, offset, time.hour / 12, time.hour, time.minute, time.second]
        });
        // A calendar with eras has the same year more than once.
        if ends[1].0.year - ends[0].0.year > 1 {
            return Year;
        }
        let fields = [Year, Quarter, Month, Day, Offset, Period, Hour, Minute, Second];
        (0..9).find(|&at| first[at] != second[at]).map_or(None, |at| fields[at])
    }

    /// How to print two ends. With `is_rare`, one is in a year that no pattern suits.
    pub(crate) fn range(
        &self,
        layout: Layout,
        cycle: Option<HourCycle>,
        difference: Difference,
        is_rare: bool,
    ) -> Result<RangeLayout> {
        let asked = match layout {
            Layout::Style(style) => Skeleton::of(&self.style_pattern(style, cycle, true)?),
            Layout::Skeleton(skeleton) => self.settle(skeleton, cycle, true)?,
        };
        if asked.hides(difference) {
            return Ok(RangeLayout::Single);
        }
        let skeleton = asked.widened(difference);
        let joint = self.patterns().get(".range").ok_or_else(|| no_data("ranges"))?;
        let has_patterns = self.calendar.is_none() || ["th", "fa"].contains(&self.patterns().tag);
        let pattern = match (skeleton.has(HOUR), difference >= Difference::Day) {
            (true, true) => None,
            _ if skeleton.has_date() && (is_rare || !has_patterns) => None,
            (false, _) => self.range_pattern(skeleton, difference),
            (true, false) => self.times_pattern(layout, skeleton, cycle, difference, joint)?,
        };
        let half = |pattern| self.lay_out(pattern, skeleton.fields(), skeleton.cycle());
        let halves = pattern.as_deref().and_then(halve).map(|halves| halves.map(half));
        Ok(match halves.filter(|halves| halves.iter().all(|it| !it.0.is_empty())) {
            Some(halves) => RangeLayout::Shared(Box::new(halves)),
            None if skeleton == asked => RangeLayout::Apart(layout, joint),
            None => RangeLayout::Apart(Layout::Skeleton(skeleton), joint),
        })
    }

    /// Two times on one day, with that day if the skeleton has it.
    fn times_pattern(
        &self,
        layout: Layout,
        skeleton: Skeleton,
        cycle: Option<HourCycle>,
        difference: Difference,
        joint: &str,
    ) -> Result<Option<String>> {
        let [date, time] = match layout {
            Layout::Style(style) => [style.date().map(Style::Date), style.time().map(Style::Time)],
            Layout::Skeleton(_) => [None; 2],
        };
        // A style lacks the zone that two offsets have added to its skeleton.
        let time = time.filter(|it| it.time() >= Some(Length::Long) || !skeleton.has(ZONE));
        let part = |style: Option<Style>, places| match style {
            Some(style) => self.style_pattern(style, cycle, true),
            None => self.skeleton_pattern(skeleton.only(places)),
        };
        let times = match self.range_pattern(skeleton.only(TIME), difference) {
            Some(times) => times,
            None if joint.find("{1}") < joint.find("{0}") => return Ok(None),
            None => {
                // Unlike a pattern, the joint does not quote its words.
                let (time, quoted) = (part(time, TIME)?, joint.replace('\'', "''"));
                let quote = |text: &str| match text.contains(|it: char| it.is_ascii_alphabetic()) {
                    true => format!("'{text}'"),
                    false => text.to_owned(),
                };
                let texts = quoted.replace("{1}", "{0}");
                texts.split("{0}").map(quote).collect::<Vec<_>>().join(&time)
            }
        };
        if !skeleton.has_date() {
            return Ok(Some(times));
        }
        let date = part(date, DATE)?;
        Ok(self.patterns().get(".with").map(|it| it.replace("{1}", &date).replace("{0}", &times)))
    }

    /// The nearest of the locale's range patterns, at the skeleton's widths.
    fn range_pattern(&self, skeleton: Skeleton, difference: Difference) -> Option<String> {
        let field = match difference {
            Difference::Year => "y",
            Difference::Month | Difference::Quarter => "M",
            Difference::Day => "d",
            Difference::Period if skeleton.cycle() == Some(HourCycle::H12) => "a",
            Difference::Period | Difference::Hour => "h",
            Difference::Minute => "m",
            _ => return None,
        };
        let candidates = self.patterns().entries.iter().filter_map(|&(key, pattern)| {
            let own = Skeleton::of(key.split_once('/').filter(|it| it.1 == field)?.0);
            Some((skeleton.distance(own)?, own, pattern))
        });
        let (_, own, pattern) = candidates.min_by_key(|it| it.0)?;
        // A few of CLDR's patterns lack the very field in which the ends differ.
        let differing = match difference {
            Difference::Year => Some(YEAR),
            Difference::Month | Difference::Quarter => Some(MONTH),
            _ => None,
        };
        let has_it = |half| differing.is_none_or(|place| Skeleton::of(half).has(place));
        halve(pattern)?.into_iter().all(has_it).then_some(())?;
        // Chinese dates number the month however wide it is asked for, and its wide name is a word.
        let single = Skeleton::of(&self.skeleton_pattern(skeleton).ok()?);
        let is_numbered = skeleton.0[MONTH].1 > 2 && single.0[MONTH].1 <= 2;
        let fitted = rewrite(pattern, |place, letter, width| {
            let (wanted, listed) = (skeleton.0[place], own.0[place].1);
            let width_as_listed = if place == WEEKDAY { width.max(3) } else { width };
            match place {
                ZONE => wanted,
                MONTH if is_numbered => (letter, width),
                _ if width_as_listed == listed && wanted.1 > listed => (letter, wanted.1),
                _ => (letter, width),
            }
        });
        Some(self.in_own_order(&fitted))
    }
}
