//! A stay: "3 nights from the 12th", "June 12 for two nights".

use super::cursor::{Cursor, Role};
use super::item::{Item, Rule, found};
use super::tree::{Move, MoveKind};
use crate::arithmetic::Shift;
use crate::civil::Unit;
use crate::locale::{Daypart, Word};

/// The count of nights that stands here, with or without "for", and the token after it.
pub(super) fn nights(at: &Cursor) -> Option<(i32, usize)> {
    let start = at.past(0, Word::For);
    let count = at.small(start).or(at.is(start, Word::Article).then_some(1))?;
    let is_one = count == 1 && start > 0 && at.is(start + 1, Word::Daypart(Daypart::Night));
    (count > 0 && at.is(start + 1, Word::Nights) || is_one).then_some((count, start + 2))
}

pub(super) fn stay<'z>(at: &Cursor) -> Rule<'z> {
    let Some((count, length)) = nights(at).filter(|_| at.role == Role::Period) else {
        return Ok(None);
    };
    let days = Shift::of(count.into(), Unit::Day)?;
    found(Item::Move(Move::new(days, Unit::Day, MoveKind::Length, at.position(0))), length)
}
