//! What a tree is evaluated against.

use crate::arithmetic::{Shift, Starts};
use crate::civil::{Time, Workdays};
use crate::context::Context;
use crate::error::Result;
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
    /// Where weeks, quarters and years start.
    pub starts: Starts,
    /// Whether "next friday" is that of next week.
    pub next_week: bool,
    /// Where to look for what a text leaves open.
    pub prefer: Option<Side>,
    /// The time of a phrase that names only a day.
    pub default_time: Option<Time>,
    /// What "business day" means.
    pub workdays: Workdays<'z>,
}

impl Reference<'_> {
    /// A shift from a value, with the caller's business days.
    #[inline(always)]
    pub(crate) fn counted(&self, shift: Shift, from: Zoned) -> Result<Shift> {
        shift.counted_from(|| from.wall().date(), self.workdays)
    }
}

/// The future or the past.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs)]
pub enum Side {
    Future = 1,
    Past = -1,
}

/// The value of a phrase.
#[derive(Clone, Copy)]
pub struct Moment<'z> {
    /// Its time.
    pub zoned: Zoned<'z>,
    /// Whether it names a day and no time.
    pub is_day: bool,
}

/// The first instant of a period, and the first after it.
pub(crate) type Bounds<'z> = [Zoned<'z>; 2];
