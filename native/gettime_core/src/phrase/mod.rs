//! Phrases such as "next fri at 5:10pm", on top of the grammar of absolute dates.

mod amount;
mod duration;
mod evaluate;
mod grammar;
mod local;
mod period;
mod range;
mod times;

pub use range::parse_range;

use crate::arithmetic::Shift;
use crate::civil::Unit;
use crate::error::Result;
use crate::locale::Usage;
use crate::text::Rules;
use crate::text::scanner::Scanner;
use crate::text::{clean, digits, in_any_language};
use crate::zone::Zoned;
use period::Pick;

/// What a phrase is relative to.
#[derive(Clone, Copy)]
pub struct Options<'z> {
    /// The present, in the reader's zone.
    pub now: Zoned<'z>,
    /// The first day of the week, Monday being 1.
    pub week_start: i32,
    /// Whether "next friday" is that of next week.
    pub next_week: bool,
}

/// What a phrase says beyond an absolute date and time.
#[derive(Clone, Copy, Default)]
struct Relative {
    /// "tomorrow" and its kin, in days from today.
    day: Option<i32>,
    /// Which occurrence of the weekday is meant.
    weekday_step: Option<Step>,
    /// "next march", "last dec 25": the direction in which to look for the date.
    date_step: Option<i32>,
    /// "next 2pm": the direction in which to look for the time.
    time_step: Option<i32>,
    /// "next week" and its kin, which also select the week of a weekday.
    unit_step: Option<Unit>,
    pick: Option<Pick>,
    /// "end of day" is true, and "start of day" false.
    day_edge: Option<bool>,
    /// "next weekend" or "last weekday": its step, and whether it is the weekend.
    week_part: Option<(i32, bool)>,
    /// Whether the day is given as "now".
    is_now: bool,
    /// The shortest unit that an amount counts.
    amount_unit: Option<Unit>,
    /// Whether an amount has no sign or word to give its direction.
    lacks_direction: bool,
    /// Whether an amount is a unit alone.
    lacks_count: bool,
    /// Whether a part of the day in a spaced script stands before its time.
    leads_with_daypart: bool,
    /// The minutes of "ten past" or "quarter to".
    minutes_past: i32,
    shift: Shift,
    /// The months of `shift` that say in which month or year to look for the day, as those of
    /// "next year" and "in 2 months" do, and those of "a month after" do not.
    framing_months: i64,
    /// The position of the first relative item.
    shift_at: Option<usize>,
}

/// How a weekday was qualified.
#[derive(Clone, Copy)]
enum Step {
    /// "last", "this" or "next", summed where they are repeated.
    Word(i32),
    /// "third friday" or "2 thu".
    Count(i32),
}

/// The time that a phrase stands for, in the reader's zone.
pub fn parse<'z>(bytes: &[u8], options: &Options<'z>, rules: &Rules<'z>) -> Result<Zoned<'z>> {
    let text = clean::unwrap(clean::decode(bytes)?);
    in_any_language(text.0, Usage::Phrase, rules, |language| {
        read(Scanner::new(text, language, true, rules)?, options)
    })
}

fn read<'z>(mut scanner: Scanner<'_, '_, 'z>, options: &Options<'z>) -> Result<Zoned<'z>> {
    let rules = scanner.rules;
    if scanner.mark(0) == b'@' {
        return epoch(&scanner).map(|(instant, precision)| Zoned {
            instant,
            precision,
            ..options.now
        });
    }
    let relative = grammar::scan(&mut scanner)?;
    if scanner.found.year.is_some() && scanner.found.month.is_none() {
        return Err(scanner.expected("a month", 0));
    }
    scanner.settle_calendar()?;
    let position = relative.shift_at.unwrap_or(0);
    let value = evaluate::evaluate(&scanner.found, &relative, options, rules);
    value.and_then(|value| value.wall().date().map(|_| value)).map_err(|error| error.at(position))
}

/// `@1344000`, which stands alone.
fn epoch(scanner: &Scanner) -> Result<(crate::civil::Instant, u8)> {
    let at = 1 + usize::from(scanner.sign(1).is_some());
    let number = scanner.number(at).ok_or_else(|| scanner.expected("Unix seconds", at))?;
    let fraction = scanner.joined_digits(at + 1, b".,");
    let end = at + if fraction.is_some() { 3 } else { 1 };
    if !scanner.is_end(end) {
        return Err(scanner.expected("the end of the text", end));
    }
    let epoch = digits::epoch(scanner.sign(1).unwrap_or(1), number, fraction, 0);
    epoch.map_err(|error| error.at(scanner.position(at)))
}
