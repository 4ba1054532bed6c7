//! From a tree and a context to a value. What holds for a whole text is decided here.

mod calendar;
mod dates;
mod day;
mod days;
mod digits;
mod end;
mod order;
mod period;
mod point;
mod prefer;
mod range;
mod scope;
mod time;
mod zone;

pub use order::Evidence;
pub use scope::{Moment, Reference, Side};

pub(crate) use dates::{evidence, fields};
pub(crate) use digits::{digits, epoch};
pub(crate) use order::numeric_date;
pub(crate) use point::{stamp, stamp_time};
pub(crate) use prefer::{names_only_day, period, phrase};
pub(crate) use scope::{Bounds, Scope};
pub(crate) use zone::abbreviation_offset;
