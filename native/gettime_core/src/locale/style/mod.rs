//! A locale's styles, and its layouts of skeletons and ranges.

mod days;
mod kinds;
mod label;
mod layout;
mod lengths;
mod numeric_order;
mod range;
mod rare;
mod skeleton;

pub use kinds::{HourCycle, Length, Style};
pub use layout::Layout;
pub use range::Difference;
pub use skeleton::Skeleton;

pub(crate) use label::Label;
pub(crate) use range::RangeLayout;
pub(crate) use rare::IcuFallback;
