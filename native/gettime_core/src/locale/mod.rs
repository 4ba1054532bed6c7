//! Locales, from CLDR by way of ICU4X. Each formatter is built on first use and then kept.

mod calendar;
mod duration;
pub(crate) mod english;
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

pub use duration::Width;
pub use name_list::{NameList, NameTable};
pub use style::*;
pub use tag::{Language, Lineage};

pub(crate) use calendar::Calendar;
pub(crate) use lexicon::{Lexicon, Match, Sense};
pub(crate) use pattern::{Digits, Piece};
pub(crate) use spelling::{fold, is_letter, is_silent, strip_name, unicode_digit};
pub(crate) use switches::{Switch, Switches};
pub(crate) use word::{Daypart, Usage, Word};
pub(crate) use zone_namer::ZoneNamer;
pub(crate) use zone_names::{ZoneMeaning, ZoneName};

use crate::error::{Error, Kind, Result};
use once_cell::unsync::OnceCell;
use std::fmt;
use std::rc::Rc;
use tag::MAX_TAG_BYTES;

/// The order in which a locale writes a numeric date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldOrder {
    Mdy,
    Dmy,
    Ymd,
}

/// A language's words and patterns.
pub struct Locale {
    id: icu_locale_core::Locale,
    language: Language,
    calendar: Option<Calendar>,
    digits: OnceCell<Option<Digits>>,
    names: OnceCell<NameTable>,
    lexicon: OnceCell<Lexicon>,
    field_orders: OnceCell<[FieldOrder; 2]>,
    zone_names: OnceCell<zone_names::ZoneNames>,
    patterns: OnceCell<patterns::Patterns>,
    plurals: OnceCell<icu_plurals::PluralRules>,
    decimals: OnceCell<icu_decimal::DecimalFormatter>,
    /// By unit and width.
    relative: [[OnceCell<Box<relative::Wording>>; 3]; 10],
    /// By width and whether zero seconds are shown.
    durations: [[OnceCell<Box<icu_experimental::duration::DurationFormatter>>; 2]; 3],
}

/// A locale's entry in ICU4X's built-in data, where that is a plain struct.
fn load<M: icu_provider::DataMarker>(
    provider: &impl icu_provider::DataProvider<M>,
    id: &icu_locale_core::Locale,
    attributes: &str,
) -> Option<&'static <M::DataStruct as icu_provider::prelude::yoke::Yokeable<'static>>::Output> {
    load_packed(provider, id, attributes)?.get_static()
}

/// A locale's entry of any kind.
fn load_packed<M: icu_provider::DataMarker>(
    provider: &impl icu_provider::DataProvider<M>,
    id: &icu_locale_core::Locale,
    attributes: &str,
) -> Option<icu_provider::DataPayload<M>> {
    use icu_provider::prelude::*;
    let locale = M::make_locale(id.into());
    let attributes = DataMarkerAttributes::try_from_str(attributes).ok()?;
    let id = DataIdentifierBorrowed::for_marker_attributes_and_locale(attributes, &locale);
    Some(provider.load(DataRequest { id, ..Default::default() }).ok()?.payload)
}

/// The text before a pattern's placeholder and, if it has one, the text after.
fn sides(pattern: &icu_pattern::SinglePlaceholderPattern) -> (String, Option<String>) {
    let (mut before, mut after) = (String::new(), None);
    for item in pattern.iter() {
        match item {
            icu_pattern::PatternItem::Literal(text) => {
                after.as_mut().unwrap_or(&mut before).push_str(text)
            }
            _ => after = Some(String::new()),
        }
    }
    (before, after)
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
            language: Language::of(&id),
            calendar: Calendar::of(&id),
            id,
            digits: OnceCell::new(),
            names: OnceCell::new(),
            lexicon: OnceCell::new(),
            field_orders: OnceCell::new(),
            zone_names: OnceCell::new(),
            patterns: OnceCell::new(),
            plurals: OnceCell::new(),
            decimals: OnceCell::new(),
            relative: Default::default(),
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

    /// Its tag and direction.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The month, weekday and day-period names.
    pub fn names(&self) -> &NameTable {
        self.names.get_or_init(|| names::table(self))
    }

    /// The one-letter names of the months, or of the weekdays from Monday.
    pub fn narrow_names(&self, of_months: bool) -> Vec<String> {
        self.field_names(if of_months { "LLLLL" } else { "ccccc" }).unwrap_or_default()
    }

    pub(crate) fn lexicon(&self) -> &Lexicon {
        self.lexicon.get_or_init(|| Lexicon::new(self))
    }

    /// The order in which it writes a numeric date whose year is not first in four digits.
    pub(crate) fn field_order(&self, has_year: bool, has_short_year: bool) -> FieldOrder {
        use FieldOrder::*;
        let orders = || [".date0", "Md"].map(|key| names::field_order(self, key));
        // Sweden writes 2024-06-03, and 3/6.
        match *self.field_orders.get_or_init(orders) {
            [Ymd, without_year] if !has_year => without_year,
            [Ymd, Dmy] if !has_short_year => Dmy,
            [order, _] => order,
        }
    }

    pub(crate) fn is_english(&self) -> bool {
        self.id.id.language.as_str() == "en"
    }

    /// Its calendar, unless that is the Gregorian.
    pub(crate) fn calendar(&self) -> Option<&Calendar> {
        self.calendar.as_ref()
    }

    /// The length and meanings of the zone's name that opens `text`.
    pub(crate) fn zone_name(&self, text: &str) -> Option<(usize, [ZoneName; 2])> {
        self.zone_names.get_or_init(|| zone_names::ZoneNames::new(&self.id)).find(text)
    }
}

#[cold]
fn no_data(cause: impl fmt::Display) -> Error {
    Error::new(Kind::InvalidLocale, format!("the locale lacks data: {cause}"))
}
