//! Half-open periods in a zone.

mod moves;
mod parse;
mod span;
mod steps;

pub use parse::parse;
pub use span::{Interval, difference};
pub use steps::{Edges, MAX_PIECES, Steps};
