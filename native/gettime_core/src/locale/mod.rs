//! Locales, from CLDR by way of ICU4X. Each formatter is built on first use and then kept.

mod names;
mod presets;
mod style;
mod units;

pub use style::{HourCycle, Length, Parts, Style};
pub use units::Width;

use crate::error::{Error, Kind, Result};
use crate::format::NameTable;
use crate::text::words::Word;
use once_cell::unsync::OnceCell;
use std::fmt;
use std::rc::Rc;

const MAX_TAG_BYTES: usize = 64;
/// The first Buddhist-era year that is not taken for a Gregorian one: 1857 CE.
pub(crate) const BUDDHIST_FROM: i32 = 2400;

/// The order in which a locale writes a numeric date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldOrder {
    Mdy,
    Dmy,
    Ymd,
}

/// A locale and its formatters.
pub struct Locale {
    id: icu_locale_core::Locale,
    names: OnceCell<NameTable>,
    vocabulary: OnceCell<Vocabulary>,
    styles: style::Formatters,
    units: units::Formatters,
}

/// What the free-form reader needs to know of a locale.
pub(crate) struct Vocabulary {
    /// Longest first.
    pub words: Vec<(String, Word)>,
    pub order: FieldOrder,
    /// Whether years are counted in the Buddhist era, as in Thailand.
    pub is_buddhist: bool,
}

impl Vocabulary {
    /// The Gregorian year that a written one stands for.
    pub(crate) fn common_era_year(&self, year: i32) -> i32 {
        if self.is_buddhist && year >= BUDDHIST_FROM { year - 543 } else { year }
    }
}

/// Lets ICU4X write into a byte buffer.
struct Sink<'a>(&'a mut Vec<u8>);

impl fmt::Write for Sink<'_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.extend_from_slice(text.as_bytes());
        Ok(())
    }
}

impl Locale {
    /// The locale of a tag such as `pt-BR` or `pt_BR`. A region falls back to its language.
    pub fn new(tag: &[u8]) -> Result<Locale> {
        let shown = String::from_utf8_lossy(&tag[..tag.len().min(MAX_TAG_BYTES)]);
        let invalid = |what| {
            let message = format!("{what} locale {shown:?}; use a tag such as \"de\" or \"pt-BR\"");
            Error::new(Kind::InvalidLocale, message)
        };
        // Timex spells two scripts out.
        let spelled =
            shown.replace('_', "-").replace("-cyrillic", "-Cyrl").replace("-latin", "-Latn");
        let id = icu_locale_core::Locale::try_from_str(&spelled).ok();
        let id = id.filter(|_| tag.len() <= MAX_TAG_BYTES).ok_or_else(|| invalid("malformed"))?;
        if !names::is_known(&id) {
            return Err(invalid("unknown"));
        }
        Ok(Locale::with_id(id))
    }

    fn with_id(id: icu_locale_core::Locale) -> Locale {
        Locale {
            id,
            names: OnceCell::new(),
            vocabulary: OnceCell::new(),
            styles: Default::default(),
            units: Default::default(),
        }
    }

    /// The locale of styles and relative time where none is set.
    pub fn english() -> Rc<Locale> {
        thread_local! {
            static ENGLISH: Rc<Locale> = Rc::new(Locale::with_id(icu_locale_core::locale!("en")));
        }
        ENGLISH.with(Rc::clone)
    }

    /// The month, weekday and day-period names.
    pub fn names(&self) -> &NameTable {
        self.names.get_or_init(|| names::table(&self.id))
    }

    pub(crate) fn vocabulary(&self) -> &Vocabulary {
        self.vocabulary.get_or_init(|| names::vocabulary(self))
    }

    fn no_data(&self, cause: impl fmt::Display) -> Error {
        Error::new(Kind::InvalidLocale, format!("no data for the locale {}: {cause}", self.id))
    }
}
