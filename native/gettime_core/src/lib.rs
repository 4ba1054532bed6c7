//! Gettime's zones, parsers, printers and arithmetic. Nothing here knows of the BEAM or its config.
//!
//! Every parser yields a [`zone::Parsed`], one resolver makes that an instant, a zone makes the
//! instant a local time, and one [`format::Template`] makes that text. docs/architecture.md has
//! the layers in which these modules stand.

pub mod arithmetic;
pub mod cache;
pub mod civil;
pub mod column;
pub mod context;
pub mod convert;
pub mod datemath;
pub mod duration_text;
pub mod error;
pub mod evaluate;
pub mod find;
pub mod format;
pub mod from_now;
pub mod interval;
pub mod lex;
pub mod locale;
pub mod operand;
pub mod parse;
pub mod recent;
pub mod schedule;
mod syntax;
pub mod working_hours;
pub mod zone;
pub mod zone_picker;
