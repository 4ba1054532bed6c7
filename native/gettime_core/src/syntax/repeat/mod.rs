//! The grammar of repeats: "every other Tuesday at 9 until June". Its parts may stand in any order.

mod bounds;
mod days;
mod parser;
mod steps;
mod times;

use super::cursor::Cursor;
use crate::civil::Unit;
use crate::error::Result;
use parser::{Parser, Taken, conflict};

pub(crate) use parser::{Days, Repeat};

/// The repeat that all the tokens make.
pub(crate) fn repeat<'z>(start: &Cursor<'_, 'z>) -> Result<Repeat<'z>> {
    let rules: [fn(&mut Parser<'z>, &Cursor<'_, 'z>) -> Taken; 7] = [
        Parser::count,
        Parser::step,
        Parser::length,
        Parser::bound,
        Parser::time,
        Parser::days,
        Parser::small_word,
    ];
    let (mut parser, mut at) =
        (Parser { is_short: steps::is_short(start), ..Parser::default() }, *start);
    while !at.is_end(0) {
        let taken = rules.iter().find_map(|rule| rule(&mut parser, &at).transpose());
        let unknown = || Err(at.expected("a step, a day, a time or an end", 0));
        at = at.skip(taken.unwrap_or_else(unknown).map_err(|error| error.at(at.position(0)))?);
    }
    let Repeat { step, frame, ref months, ref weekdays, .. } = parser.tree;
    if parser.has_each_weekday && step.is_some_and(|it| it.1 > 1) {
        return Err(conflict("days with steps of their own need a schedule each"));
    }
    // The "segundo" of "cada segundo" is a unit.
    if parser.ordinals == [2]
        && start.reading.is_localized
        && step.is_none()
        && frame.is_none()
        && months.is_empty()
    {
        return Err(at.expected("a day", 0));
    }
    let is_monthly =
        frame == Some(Unit::Month) && !(weekdays.is_empty() && parser.tree.days.is_empty());
    if !parser.repeats && !is_monthly {
        return Err(start.expected("a repeat, such as \"every Monday at 9\"", 0));
    }
    parser.tree.days.append(&mut parser.ordinals);
    Ok(parser.tree)
}
