//! From text to tokens. A text is lexed once in English and, if that fails, once in the locale.
//! Prose is lexed first in its own language, run by run.

pub(crate) mod clean;
mod common;
mod han;
mod languages;
mod lexer;
mod local;
mod numerals;
mod prose;
mod reading;
mod senses;
mod token;
mod word_order;
pub(crate) mod zones;

pub use clean::MAX_INPUT_BYTES;

pub(crate) use languages::{first_accepted, in_english};
pub(crate) use prose::Prose;
pub(crate) use reading::Reading;
pub(crate) use token::{Kind, Named, Number, Span, Token};
