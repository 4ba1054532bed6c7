//! The grammar of repeats: "every other Tuesday at 9 until June". Its parts may stand in any order.

mod bounds;
mod days;
mod parser;
mod steps;
mod times;

use super::cursor::Cursor;
use crate::error::Result;
use parser::{Parser, Taken};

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
    if !parser.repeats {
        return Err(start.expected("a repeat, such as \"every Monday at 9\"", 0));
    }
    parser.tree.days.append(&mut parser.ordinals);
    Ok(parser.tree)
}
