//! The one printer. Every kind of format compiles to runs of fixed width, which are copied whole
//! and have their digits filled in, each with a tail of varying width.

pub(super) mod tail;

use super::item::{Directive, Field, invalid};
use super::number::{DIGITS, pad_from};
use super::parts::Parts;
use crate::civil::{Date, Time};
use crate::error::Result;
use crate::locale::{Calendar, Digits, IcuFallback};
use crate::zone::{Local, Zone};
use tail::{AsWritten, ROOM, Tail};

/// Just past the longest run, where writing does no harm and saves a branch.
const NO_GAP: u8 = 31;

/// A format, ready to print.
#[derive(Default)]
pub struct Template {
    runs: Vec<Run>,
    nested: Vec<(Template, Nesting)>,
    /// The parts of a value that it shows.
    parts: Parts,
    /// Whether it takes a date as midnight, as Timex's tokens do.
    pub(super) fills_time: bool,
    /// Whether the text depends on the locale.
    pub is_localized: bool,
    pub(super) style: Option<Box<Styling>>,
}

/// Why a part of a format is a template of its own.
pub(super) enum Nesting {
    InUtc,
    /// Where the test holds, this other template shows the time in UTC.
    InUtcIf(fn(&Local) -> bool, Template),
    /// As a whole, to a width and with a byte.
    Padded(u8, u8),
}

/// What a locale's style needs beyond its runs.
pub(super) struct Styling {
    pub calendar: Option<Calendar>,
    pub digits: Option<Digits>,
    pub rare: IcuFallback,
}

/// Literal bytes with gaps for two-digit numbers.
struct Run {
    /// These are copied whole whatever the length, which takes no call to `memcpy`.
    bytes: [u8; 2 * ROOM],
    len: u8,
    has_gaps: bool,
    /// Where each of the [`pairs`] goes.
    gaps: [u8; 8],
    /// A bit for each place where a negative year's sign goes.
    signs: u32,
    tail: Tail,
}

/// The two digits of each hour on a 12-hour clock.
const HOURS_12: [[u8; 2]; 256] = {
    let (mut digits, mut hour) = (DIGITS, 0);
    while hour < 24 {
        digits[hour] = DIGITS[(hour + 11) % 12 + 1];
        hour += 1;
    }
    digits
};

#[inline(always)]
fn pairs(date: Date, time: Time) -> [[u8; 2]; 8] {
    let year = date.year.unsigned_abs();
    let pair = |number: i32| DIGITS[usize::from(number as u8)];
    [
        pair((year / 100) as i32),
        pair((year % 100) as i32),
        pair(date.month),
        pair(date.day),
        pair(time.hour),
        HOURS_12[usize::from(time.hour as u8)],
        pair(time.minute),
        pair(time.second),
    ]
}

/// Which of the [`pairs`] print a field.
fn pair_indexes(field: Field) -> &'static [u8] {
    match field {
        Field::Year => &[0, 1],
        Field::Century => &[0],
        Field::ShortYear => &[1],
        Field::Month => &[2],
        Field::Day => &[3],
        Field::Hour => &[4],
        Field::Hour12 => &[5],
        Field::Minute => &[6],
        Field::Second => &[7],
        _ => &[],
    }
}

impl Template {
    pub(super) fn literal(&mut self, mut bytes: &[u8]) {
        while !bytes.is_empty() {
            let run = self.room_for(1, &[]);
            let (now, rest) = bytes.split_at(bytes.len().min((NO_GAP - run.len).into()));
            run.bytes[run.len.into()..][..now.len()].copy_from_slice(now);
            (run.len, bytes) = (run.len + now.len() as u8, rest);
        }
    }

    /// Adds any directive but a name.
    pub(super) fn directive(&mut self, directive: Directive) {
        let Directive { field, width, pad, upper, standard } = directive;
        self.need(Parts::of(field));
        let is_usual = (width, pad) == (field.digits(), b'0');
        let has_own_digits = self.style.as_ref().is_some_and(|style| style.digits.is_some());
        match if has_own_digits { &[] } else { pair_indexes(field) } {
            indexes @ [first, ..] if is_usual => {
                let run = self.room_for(width, indexes);
                run.signs |= u32::from(*first < 2) << run.len;
                for &index in indexes {
                    (run.gaps[usize::from(index)], run.len) = (run.len, run.len + 2);
                }
            }
            indexes @ &[index @ 2..=7] if width <= 1 => {
                let run = self.room_for(2, indexes);
                (run.gaps[usize::from(index)], run.tail) = (run.len, Tail::Unpadded);
            }
            _ => self.tail(match field {
                Field::Abbreviation if width == 0 && !upper => Tail::Abbreviation,
                Field::Fraction => Tail::Fraction { has_dot: false },
                Field::DottedFraction => Tail::Fraction { has_dot: true },
                Field::Offset(colons @ 0..=1) if is_usual => {
                    Tail::Offset { has_colon: colons == 1, is_standard: standard }
                }
                _ => Tail::Directive(directive),
            }),
        }
    }

    pub(super) fn tail(&mut self, tail: Tail) {
        match tail {
            Tail::Name(directive, _) => self.need(Parts::of(directive.field)),
            Tail::ShortOrFullYear => self.need(Parts::YEAR),
            _ => {}
        }
        self.room_for(0, &[]).tail = tail;
    }

    pub(super) fn need(&mut self, parts: Parts) {
        self.parts.0 |= parts.0;
    }

    pub(super) fn nest(&mut self, inner: Template, nesting: Nesting) {
        self.need(inner.parts);
        self.fills_time |= inner.fills_time;
        self.tail(Tail::Nested(self.nested.len()));
        self.nested.push((inner, nesting));
    }

    fn room_for(&mut self, bytes: u8, indexes: &[u8]) -> &mut Run {
        let has_room = |run: &Run| {
            matches!(run.tail, Tail::Nothing)
                && run.len + bytes <= NO_GAP
                && indexes.iter().all(|&index| run.gaps[usize::from(index)] == NO_GAP)
        };
        if !self.runs.last().is_some_and(has_room) {
            let (gaps, tail) = ([NO_GAP; _], Tail::Nothing);
            self.runs.push(Run { bytes: [0; _], len: 0, has_gaps: false, gaps, signs: 0, tail });
        }
        let last = self.runs.len() - 1;
        self.runs[last].has_gaps |= !indexes.is_empty();
        &mut self.runs[last]
    }

    /// How many runs it has. Each takes time, even one that prints nothing.
    pub fn run_count(&self) -> usize {
        self.runs.len()
    }

    /// Whether it shows a time of day.
    pub fn shows_time(&self) -> bool {
        self.parts.meets(Parts::TIME)
    }

    /// Appends the text of a day from its first instant. A format in UTC shows that day's
    /// midnight in UTC, so that the day stays the same.
    pub fn print_day(&self, start: &Local, out: &mut Vec<u8>) -> Result<()> {
        let in_utc = Local::as_written(start.date, Time::MIDNIGHT, 0, Zone::fixed(0));
        self.print(if self.shows_in_utc(start) { &in_utc } else { start }, out)
    }

    fn shows_in_utc(&self, local: &Local) -> bool {
        self.nested.iter().any(|(inner, nesting)| match nesting {
            Nesting::InUtc => true,
            Nesting::InUtcIf(holds, _) => holds(local),
            Nesting::Padded(..) => inner.shows_in_utc(local),
        })
    }

    /// Appends the text of a struct as it stands.
    pub fn print_as_written(
        &self,
        local: &Local,
        written: AsWritten,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let needs_time = self.shows_time() && !self.fills_time;
        // Each field of another calendar depends on the whole date.
        let is_converted = self.parts.meets(Parts::DATE)
            && self.style.as_ref().is_some_and(|it| it.calendar.is_some());
        Err(invalid(match written {
            AsWritten { has_date: false, .. } if self.parts.meets(Parts::DATE) => {
                "the format needs a date, and the value has none"
            }
            AsWritten { has_time: false, .. } if needs_time => {
                "the format needs a time of day, and the value has none"
            }
            AsWritten { lacks, .. }
                if self.parts.meets(lacks) || is_converted && lacks.meets(Parts::DATE) =>
            {
                "the format needs a field that the map lacks"
            }
            _ => return self.run(local, Some(&written), out),
        }))
    }

    /// Appends the text of a local time.
    #[inline(always)]
    pub fn print(&self, local: &Local, out: &mut Vec<u8>) -> Result<()> {
        self.run(local, None, out)
    }

    #[inline(always)]
    pub(super) fn run(
        &self,
        local: &Local,
        written: Option<&AsWritten>,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let mut shown = local.date;
        if let Some(style) = &self.style {
            if style.rare.takes(shown) {
                let Local { date, time, offset, zone, .. } = *local;
                return style.rare.print(date, time, zone.icu_id(), offset, out);
            }
            if let Some(calendar) = &style.calendar {
                let [year, month, day] = calendar.fields(shown);
                shown = Date { year, month, day };
            }
        }
        let pairs = pairs(shown, local.time);
        for run in &self.runs {
            let start = out.len();
            out.extend_from_slice(&run.bytes);
            let Some(window) = out.last_chunk_mut::<{ 2 * ROOM }>() else { continue };
            if run.has_gaps {
                for (&gap, digits) in run.gaps.iter().zip(&pairs) {
                    window[usize::from(gap & NO_GAP)..][..2].copy_from_slice(digits);
                }
            }
            let end = usize::from(run.len & NO_GAP);
            let length = run.tail.fit(local, shown, written, &mut window[end..][..ROOM]);
            out.truncate(start + end + length.unwrap_or(0));
            if shown.year < 0 {
                insert_signs(run.signs, start, out);
            }
            if length.is_none() {
                self.append_tail(&run.tail, &{ *local }, shown, written, out)?;
            }
        }
        Ok(())
    }

    /// Appends a tail that did not fit. Inlined, this work would be hoisted out of the printer's loop
    /// and done for every format.
    #[inline(never)]
    fn append_tail(
        &self,
        tail: &Tail,
        local: &Local,
        shown: Date,
        written: Option<&AsWritten>,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let &Tail::Nested(index) = tail else {
            let digits = self.style.as_ref().and_then(|style| style.digits.as_ref());
            tail.print(local, shown, written, digits, out);
            return Ok(());
        };
        let in_utc = |inner: &Template, out: &mut Vec<u8>| {
            let wall = local.date.at(local.time).to_instant(local.offset).to_wall(0);
            let (date, time) = wall.split(local.time.precision)?;
            inner.run(&Local::as_written(date, time, 0, local.zone), written, out)
        };
        match self.nested[index] {
            (ref inner, Nesting::InUtc) => in_utc(inner, out),
            (_, Nesting::InUtcIf(holds, ref other)) if holds(local) => in_utc(other, out),
            (ref inner, Nesting::InUtcIf(..)) => inner.run(local, written, out),
            (ref inner, Nesting::Padded(width, pad)) => {
                let start = out.len();
                inner.run(local, written, out).map(|()| pad_from(start, width, pad, out))
            }
        }
    }
}

#[cold]
fn insert_signs(signs: u32, start: usize, out: &mut Vec<u8>) {
    (0..32).rev().filter(|at| signs >> at & 1 == 1).for_each(|at| out.insert(start + at, b'-'));
}
