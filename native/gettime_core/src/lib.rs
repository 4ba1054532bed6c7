//! Gettime's zones, parsers, printers and arithmetic. Nothing here knows of the BEAM.
//!
//! Every parser yields a [`parsed::Parsed`], one resolver makes that an instant, a zone makes the
//! instant a local time, and one printer makes that text.

pub mod arithmetic;
pub mod cache;
pub mod civil;
pub mod convert;
pub mod datemath;
pub mod duration;
pub mod error;
pub mod format;
pub mod from_now;
mod key;
pub mod locale;
pub mod parsed;
pub mod phrase;
pub mod settings;
pub mod text;
pub mod unit;
pub mod zone;
pub mod zoned;
