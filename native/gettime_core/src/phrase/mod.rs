//! English phrases such as "next fri at 5:10pm", on top of the grammar of absolute dates.

mod amount;
mod evaluate;
mod grammar;
mod period;

pub(crate) use amount::Amount;

use crate::arithmetic::Shift;
use crate::error::Result;
use crate::settings::Settings;
use crate::text::scanner::Scanner;
use crate::text::words::Daypart;
use crate::text::{clean, digits, in_any_language};
use crate::unit::Unit;
use crate::zoned::Zoned;
use period::Pick;

/// What a phrase says beyond an absolute date and time.
#[derive(Default)]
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
    daypart: Option<(Daypart, usize)>,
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
pub fn parse<'z>(bytes: &[u8], settings: &Settings<'z>) -> Result<Zoned<'z>> {
    let text = clean::unwrap(clean::decode(bytes)?);
    in_any_language(settings, false, |language| read(Scanner::new(text, language, true, settings)?))
}

fn read<'z>(mut scanner: Scanner<'_, '_, 'z>) -> Result<Zoned<'z>> {
    let settings = scanner.settings;
    if scanner.mark(0) == b'@' {
        return epoch(&scanner);
    }
    let relative = grammar::scan(&mut scanner)?;
    scanner.settle_calendar()?;
    let position = relative.shift_at.unwrap_or(0);
    let value = evaluate::evaluate(&scanner.found, &relative, settings);
    value.and_then(|value| value.wall().date().map(|_| value)).map_err(|error| error.at(position))
}

/// `@1344000`, which stands alone.
fn epoch<'z>(scanner: &Scanner<'_, '_, 'z>) -> Result<Zoned<'z>> {
    let at = 1 + usize::from(scanner.sign(1).is_some());
    let number = scanner.number(at).ok_or_else(|| scanner.expected("Unix seconds", at))?;
    let fraction = scanner.joined_digits(at + 1, b".,");
    let end = at + if fraction.is_some() { 3 } else { 1 };
    if !scanner.is_end(end) {
        return Err(scanner.expected("the end of the text", end));
    }
    let epoch = digits::epoch(scanner.sign(1).unwrap_or(1), number, fraction, 0);
    let (instant, precision) = epoch.map_err(|error| error.at(scanner.position(at)))?;
    Ok(Zoned { instant, zone: scanner.settings.zone()?, precision })
}
