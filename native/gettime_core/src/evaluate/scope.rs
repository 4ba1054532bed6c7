//! What a tree is evaluated against.

use crate::context::Context;
use crate::lex::Reading;
use crate::zone::Zoned;

/// A text, and the call that parses it.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a, 'z> {
    pub reading: &'a Reading<'a, 'z>,
    pub context: &'a Context<'z>,
}

/// What relative words refer to.
#[derive(Clone, Copy)]
pub struct Reference<'z> {
    /// The current time, in the zone of the result.
    pub now: Zoned<'z>,
    /// The first day of the week, Monday being 1.
    pub week_start: i32,
    /// Whether "next friday" is that of next week.
    pub next_week: bool,
}

/// The first instant of a period, and the first after it.
pub(crate) type Bounds<'z> = [Zoned<'z>; 2];
