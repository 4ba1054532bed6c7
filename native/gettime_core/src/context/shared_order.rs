//! One order of day and month for all the dates of a call.
//!
//! A date that could be either way round is parsed in the order that seems likeliest so far. Where
//! a later date rules that order out, the call starts again with what it has learned. That is
//! rare and happens early, so a long column is parsed about once.

use crate::error::Result;
use std::cell::Cell;

/// How the texts of a call share their order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sharing {
    /// Each text decides for itself.
    #[default]
    None,
    /// Any text may settle the order of all, since they can be parsed again.
    Batch,
    /// The same, once all have been seen. What is still ambiguous will stay so.
    LastPass,
    /// The first text that depends on the order settles it.
    Stream,
}

/// What the dates of a call have shown so far. A set of orders has three bits for each layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SharedOrder {
    /// How it is shared.
    pub sharing: Sharing,
    /// The orders in which some date is impossible.
    pub(crate) ruled_out: u16,
    /// The orders that some result depends on.
    pub(crate) relied_on: u16,
    /// Whether some result stands in for an error, in case a later date settles its order.
    pub(crate) is_provisional: bool,
}

impl SharedOrder {
    /// The state before the first date.
    pub fn new(sharing: Sharing) -> Self {
        SharedOrder { sharing, ..SharedOrder::default() }
    }

    /// The value of `parse`, with one order for all the dates that it parses.
    pub fn settle<T>(state: &Cell<Self>, parse: impl Fn() -> Result<T>) -> Result<T> {
        let mut next = SharedOrder::new(Sharing::Batch);
        loop {
            let outer = state.replace(next);
            let outcome = parse();
            match state.replace(outer).next_pass(true) {
                Some(again) => next = again,
                None => return outcome,
            }
        }
    }

    /// The state to start again with, if the results so far cannot stand. Each pass but the last
    /// rules out another order, so there are few.
    pub fn next_pass(self, is_at_end: bool) -> Option<Self> {
        let again =
            |sharing| SharedOrder { ruled_out: self.ruled_out, ..SharedOrder::new(sharing) };
        match self.relied_on & self.ruled_out {
            0 => (is_at_end && self.is_provisional).then(|| again(Sharing::LastPass)),
            _ => Some(again(self.sharing)),
        }
    }

    /// Whether the texts will be parsed again, whatever the rest of them hold.
    pub fn is_provisional(self) -> bool {
        self.is_provisional
    }

    /// The state as a number, for work that takes several calls. A batch starts at 1, and a
    /// stream at 3.
    pub fn to_bits(self) -> i64 {
        let sets = i64::from(self.ruled_out) << 16 | i64::from(self.relied_on);
        sets << 3 | i64::from(self.is_provisional) << 2 | self.sharing as i64
    }

    /// The inverse of [`SharedOrder::to_bits`].
    pub fn from_bits(bits: i64) -> Self {
        use Sharing::*;
        SharedOrder {
            sharing: [None, Batch, LastPass, Stream][bits as usize & 3],
            is_provisional: bits >> 2 & 1 == 1,
            relied_on: (bits >> 3) as u16,
            ruled_out: (bits >> 19) as u16,
        }
    }
}
