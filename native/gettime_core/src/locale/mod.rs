//! Locales, from CLDR by way of ICU4X. Each formatter is built on first use and then kept.

mod calendar;
mod class;
mod cldr;
mod digits;
mod duration;
pub(crate) mod english;
mod frames;
mod icu;
mod lexicon;
mod name_list;
mod names;
mod pattern;
mod patterns;
mod relative;
mod spelling;
mod style;
mod switches;
mod tag;
mod word;
mod zone_namer;
mod zone_names;

pub use cldr::Cldr;
pub use duration::Width;
pub use name_list::{NameList, NameTable};
pub use style::{Difference, HourCycle, Layout, Length, Skeleton, Style};
pub use tag::{Language, Lineage};

pub(crate) use calendar::Calendar;
pub(crate) use class::{Class, Classes};
pub(crate) use cldr::FieldOrder;
pub(crate) use digits::Digits;
pub(crate) use frames::Frames;
pub(crate) use lexicon::{Lexicon, Match, Sense, Senses};
pub(crate) use pattern::{Piece, split as split_pattern};
pub(crate) use spelling::{
    fold, is_cjk, is_han, is_hangul, is_hiragana, is_letter, is_silent, is_thai, needs_no_space,
    strip_name, unicode_digit,
};
pub(crate) use style::{IcuFallback, Label, RangeLayout};
pub(crate) use switches::{Switch, Switches};
pub(crate) use word::{Daypart, Usage, Word};
pub(crate) use zone_namer::ZoneNamer;
pub(crate) use zone_names::{ZoneMeaning, ZoneName};

use crate::civil::{Shown, Unit};
use crate::error::{Error, Kind, Result};
use once_cell::unsync::OnceCell;
use std::rc::Rc;
use tag::MAX_TAG_BYTES;

/// A language's words and patterns.
pub struct Locale {
    cldr: Cldr,
    names: OnceCell<NameTable>,
    lexicon: OnceCell<Lexicon>,
    has_full_table: OnceCell<bool>,
    zone_names: OnceCell<zone_names::ZoneNames>,
    relative_times: relative::RelativeTimes,
    durations: duration::Durations,
}

impl std::ops::Deref for Locale {
    type Target = Cldr;

    fn deref(&self) -> &Cldr {
        &self.cldr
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
        let id = tag::parse(tag).ok_or_else(|| invalid("malformed"))?;
        let mut current = id.clone();
        icu_locale::LocaleCanonicalizer::new_common().canonicalize(&mut current);
        // Pakistan writes Punjabi in a script that has no data.
        let mut language = current.clone();
        language.id.region = None;
        let id = [id, current, language].into_iter().find(names::is_known);
        id.map(Locale::with_id).ok_or_else(|| invalid("unknown"))
    }

    fn with_id(id: icu_locale_core::Locale) -> Locale {
        Locale {
            cldr: Cldr::new(id),
            names: OnceCell::new(),
            lexicon: OnceCell::new(),
            has_full_table: OnceCell::new(),
            zone_names: OnceCell::new(),
            relative_times: Default::default(),
            durations: Default::default(),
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
        self.names.get_or_init(|| names::table(self))
    }

    pub(crate) fn lexicon(&self) -> &Lexicon {
        self.lexicon.get_or_init(|| lexicon::of(self))
    }

    /// Whether its words are known well enough that an unknown one is no word of time.
    pub(crate) fn has_full_table(&self) -> bool {
        *self.has_full_table.get_or_init(|| lexicon::is_full(self.id.id.language.as_str()))
    }

    /// Appends "in 2 days" or "2 days ago". With `uses_words`, a count that has a word gets it.
    #[inline]
    pub fn print_relative(
        &self,
        count: (u64, bool),
        unit: Unit,
        width: Width,
        uses_words: bool,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        self.relative_times.wording(self, unit, width)?.print(self, count, uses_words, out)
    }

    /// Appends "1 day, 2 hours".
    pub fn print_duration(&self, duration: &Shown, width: Width, out: &mut Vec<u8>) -> Result<()> {
        self.durations.print(self, duration, width, out)
    }

    /// The length and meanings of the zone's name that opens `text`.
    pub(crate) fn zone_name(&self, text: &str) -> Option<(usize, [ZoneName; 2])> {
        self.zone_names.get_or_init(|| zone_names::ZoneNames::new(&self.id)).find(text)
    }
}
