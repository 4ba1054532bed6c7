//! Text to values, without a format.

mod asp_net;
mod duration;
pub mod iso;
pub mod numeric;
mod pdf;
mod text;

pub use duration::duration;
pub use text::{Window, free_form, order_evidence, phrase, stamp};

pub(crate) use duration::iso_duration;
pub(crate) use text::{partial, period};
