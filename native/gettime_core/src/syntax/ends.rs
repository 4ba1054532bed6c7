//! The ends of a range, and periods that are written as one of them would be.

use super::cursor::{Cursor, Parse, Role};
use super::phrase::phrase;
use super::tree::{Day, MoveKind, Point};
use super::{bare, pick};
use crate::civil::Unit;
use crate::error::{Error, Result};

/// A point that can bound a period.
pub(super) fn point<'z>(at: &Cursor<'_, 'z>, role: Role) -> Result<Parse<Point<'z>>> {
    let parse = phrase(&at.starting_at(0).with_role(role))?;
    let is_now =
        parse.tree.day.is_some_and(|it| it.value == Day::Now) && parse.tree.moves.is_empty();
    if is_now && parse.tree.has_clock() {
        return Err(at.expected("a time or \"now\", but not both", 0));
    }
    // The "1h" of "now - 1h" is no end, and "3 days" could lie on either side of now.
    let is_undirected = parse.tree.moves.iter().any(|it| it.value.kind == MoveKind::Undirected);
    match parse.tree.moves_at().filter(|_| is_undirected) {
        Some(position) => Err(parse.obstacle.unwrap_or_else(|| {
            Error::expected("\"past\" or \"next\" before an amount", at.reading.text, position)
        })),
        None => Ok(parse),
    }
}

/// Two ends, of which the first must take all its tokens.
pub(super) fn pair<'z>(
    first: &Cursor<'_, 'z>,
    second: &Cursor<'_, 'z>,
) -> Result<Parse<[Point<'z>; 2]>> {
    let from = point(first, Role::End)?.whole()?;
    let Parse { tree: until, length, obstacle } = point(second, Role::End)?;
    let mut tree = [from, until];
    let settled = bare::settle_ends(&mut tree, second).and_then(|()| share_step(&mut tree));
    match settled.and_then(|()| check(&tree, second)) {
        Ok(()) => Ok(Parse { tree, length, obstacle }),
        Err(error) => Err(obstacle.unwrap_or(error)),
    }
}

/// In "Monday 1pm to 3pm next week" the week is that of the Monday.
fn share_step([from, until]: &mut [Point; 2]) -> Result<()> {
    let opens_with_time =
        until.time.clock.zip(until.moves_at()).is_some_and(|(it, step)| it.span.start() < step);
    let is_time = opens_with_time && !until.names_one_day() && until.picks.is_empty();
    let has_day = from.weekday.is_some() || !from.picks.is_empty() || from.has_day_of_month();
    if !(is_time && has_day && from.moves.is_empty() && until.stepped_unit() > Some(Unit::Day)) {
        return Ok(());
    }
    from.moves = std::mem::take(&mut until.moves);
    pick::complete(from)
}

/// "5th-Jan" and "Mon, 15-Jan 2024" are one date.
fn check([from, until]: &[Point; 2], second: &Cursor) -> Result<()> {
    let splits_date = |day: &Point, rest: &Point| {
        let is_day = day.has_day_of_month() && !day.has_month() && day.moves.is_empty();
        is_day
            && (rest.has_month() && !rest.has_day_of_month() && rest.picks.is_empty()
                || day.has_year() && !rest.has_month())
    };
    match splits_date(from, until) || splits_date(until, from) {
        true => Err(second.expected("a date or a time", 0)),
        false => Ok(()),
    }
}
