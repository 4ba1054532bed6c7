//! Formats. Each syntax compiles to one list of items, which one printer and one reader run.

mod fields;
mod item;
mod names;
mod pattern;
mod print;
mod read;
mod reading;
mod strftime;
mod template;
mod timex;

pub use fields::{Fields, Slot};
pub use names::{NameList, NameTable, Names};
pub use pattern::Pattern;
pub use print::{Subject, ZoneFields};
pub use reading::{Clocks, Moment, Reading};
pub use strftime::Preferred;
pub use template::{Block, Template};

pub(crate) use names::{fold, strip_name};

use crate::error::{Error, Kind, Result};
use crate::settings::Settings;
use item::{Builder, Item};

/// The longest format, in bytes.
pub const MAX_FORMAT_BYTES: usize = 4096;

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
    template: Option<Template>,
    has_names: bool,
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
        let Builder { items, literals, has_names, has_day, is_read_only, .. } = builder;
        let template = Template::new(&items, &literals).filter(|_| !is_read_only);
        Ok(Format { syntax, items, literals, template, has_names, has_day, is_read_only })
    }

    /// Whether the output depends on the locale.
    #[inline]
    pub fn has_names(&self) -> bool {
        self.has_names
    }

    /// Whether it prints any part of a second.
    pub fn has_fraction(&self) -> bool {
        use item::Field::{DottedFraction, Fraction, Millisecond, Nanosecond};
        self.items.iter().any(|item| {
            matches!(item, Item::Directive(it) if matches!(it.field, Millisecond | Nanosecond | Fraction | DottedFraction))
        })
    }

    /// The names that this format prints. The locale is asked for only if it has any.
    #[inline]
    pub fn names<'a>(&self, settings: &'a Settings) -> Result<Names<'a>> {
        if self.has_names { Names::of(settings) } else { Ok(Names::default()) }
    }

    /// The fast way to print this format with these names, if there is one.
    #[inline]
    pub fn template(&self, names: Names) -> Option<&Template> {
        self.template.as_ref().filter(|_| names.is_english())
    }
}

#[cold]
fn invalid(message: impl Into<String>) -> Error {
    Error::new(Kind::InvalidFormat, message)
}
