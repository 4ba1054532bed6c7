//! RFC 5545's recurrence sets. Times are whole seconds: since 1970 on a wall clock, or Unix time.
//!
//! A [`Schedule`] is built from [`Options`] or words, or read from text, put in its portable form, and
//! written as the text that Elixir holds. A [`Search`] reads that text again.

mod days;
mod describe;
mod line;
mod occurrences;
mod options;
mod portable;
mod read;
mod recover;
mod rule;
mod search;
mod set;
mod stamp;
mod times;
mod walk;
mod words;
mod write;

pub use describe::Describer;
pub use line::is_icalendar;
pub use options::Options;
pub use search::{Found, Progress, Query, Search};
pub use set::{MAX_TEXT_BYTES, MAX_WORK, Schedule};
pub use stamp::Stamp;
