//! From tokens to a tree. A rule starts at any token, and says where it stopped.

mod amount;
mod bare;
mod clock;
mod cursor;
mod date;
mod duration;
mod ends;
mod item;
mod military;
mod moves;
mod numbers;
mod period;
mod phrase;
mod pick;
pub(crate) mod repeat;
mod spoken;
mod stamp;
mod stay;
#[cfg(test)]
mod tests;
pub(crate) mod tree;
mod weekday;
mod zone;

pub(crate) use cursor::Cursor;
pub(crate) use date::compact_stamp;
pub(crate) use duration::duration;
pub(crate) use period::period;
pub(crate) use phrase::phrase;
pub(crate) use stamp::{digits, stamp};
