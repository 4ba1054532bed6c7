//! RFC 5545's recurrence sets. Times are whole seconds: since 1970 on a wall clock, or Unix time.

mod days;
mod ical;
mod occurrences;
mod rule;
mod set;
mod stamp;
mod times;
mod walk;

pub use ical::MAX_TEXT_BYTES;
pub use occurrences::{Occurrences, Progress};
pub use set::Schedule;
pub use walk::Tally;
