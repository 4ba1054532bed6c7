//! Half-open periods in a zone.

mod moves;
mod parse;
mod sets;
mod span;
mod steps;

pub use parse::parse;
pub use sets::{merge, subtract};
pub use span::{Interval, difference};
pub use steps::{Edges, Steps, fitting_step};
