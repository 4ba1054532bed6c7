//! A week's opening hours and the dates that differ, in a zone.

mod lists;
mod table;
mod timeline;

pub use lists::Slots;
pub use table::{Day, Table};
pub use timeline::{WorkingHours, elapsed};
