//! Formats. Each syntax compiles to one list of items, which is read as it is and printed by way
//! of a [`Template`].

mod cldr;
mod compile;
mod fields;
pub mod html;
mod item;
mod names;
mod number;
mod parts;
mod pattern;
mod range;
mod read;
mod shape;
mod standard;
mod strftime;
mod template;
mod timex;

pub use fields::{Fields, Slot};
pub use item::MAX_FORMAT_BYTES;
pub use names::Names;
pub use parts::Parts;
pub use pattern::Pattern;
pub use range::RangeTemplate;
pub use shape::Shape;
pub use standard::Standard;
pub use strftime::Preferred;
pub use template::Template;
pub use template::tail::AsWritten;

use crate::error::Result;
use item::{Builder, Item, invalid};

/// The language of a format string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// `%Y-%m-%d`.
    Strftime,
    /// `{YYYY}-{0M}-{0D}`.
    Timex,
}

/// A compiled format.
pub struct Format {
    syntax: Syntax,
    items: Vec<Item>,
    /// The bytes that literal items point into.
    literals: Vec<u8>,
    has_names: bool,
    has_padded_names: bool,
    /// Whether a day of the month is printed, which in many languages inflects the month's name.
    has_day: bool,
    /// Timex reads a padded `{s-epoch}` but has no width to print it in.
    is_read_only: bool,
}

impl Format {
    /// Compiles a format string.
    pub fn compile(source: &[u8], syntax: Syntax, preferred: &Preferred) -> Result<Format> {
        if source.len() > MAX_FORMAT_BYTES {
            return Err(invalid(format!("a format may have at most {MAX_FORMAT_BYTES} bytes")));
        }
        let mut builder = Builder::default();
        match syntax {
            Syntax::Strftime => strftime::compile(source, preferred, &mut builder)?,
            Syntax::Timex => timex::compile(source, &mut builder)?,
        }
        Ok(Format::of(builder, syntax))
    }

    fn of(builder: Builder, syntax: Syntax) -> Format {
        let Builder { items, literals, has_names, has_padded_names, has_day, is_read_only, .. } =
            builder;
        Format { syntax, items, literals, has_names, has_padded_names, has_day, is_read_only }
    }

    /// Whether its text depends on the locale.
    pub fn has_names(&self) -> bool {
        self.has_names
    }
}
