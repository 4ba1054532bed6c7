//! The options that bear on reading a text.

use crate::error::Result;
use crate::locale::Locale;
use crate::zone::{Database, Disambiguation, Zone};

/// How to read a numeric date that does not open with a full year.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// By the locale or the separator, swapping where the date would be impossible.
    Auto,
    /// Month first.
    Mdy,
    /// Day first.
    Dmy,
    /// Year first.
    Ymd,
    /// Only where there is one possible reading.
    Strict,
}

/// What most texts do not turn on, and so is asked for only when one does.
pub trait Defaults {
    /// The call's language, or else the reader's.
    fn locale(&self) -> Result<Option<&Locale>>;
    /// The order of day and month.
    fn date_order(&self) -> DateOrder;
    /// The zone of stored values that carry none.
    fn storage_zone(&self) -> Result<Zone<'_>>;
}

/// The zone in which a call places its text.
#[derive(Clone, Copy)]
pub enum Home<'z> {
    /// None.
    Nowhere,
    /// This one.
    In(Zone<'z>),
    /// That of [`Defaults::storage_zone`].
    Storage,
}

/// How to read a text.
#[derive(Clone, Copy)]
pub struct Rules<'z> {
    /// The zone data.
    pub zones: &'z Database,
    /// What the call does not say.
    pub defaults: &'z dyn Defaults,
    /// Whether the locale is the call's own, and not just the reader's.
    pub names_locale: bool,
    /// Where text without a zone belongs.
    pub home: Home<'z>,
    /// Whether the text is stored data, whose day and month must not turn with the reader's locale.
    pub is_stored: bool,
    /// The policy for gaps and overlaps.
    pub disambiguation: Disambiguation,
    /// The first two-digit year of the 1900s.
    pub pivot_year: i32,
    /// The Unix second from which Windows or .NET count, if a number is theirs.
    pub tick_origin: Option<i64>,
    /// The caller's meanings of zone abbreviations.
    pub abbreviations: &'z [(String, Zone<'z>)],
}

impl<'z> Rules<'z> {
    /// The call's locale, or else the reader's.
    pub fn locale(&self) -> Result<Option<&'z Locale>> {
        self.defaults.locale()
    }

    /// The locale that the call names.
    #[inline]
    pub fn named_locale(&self) -> Result<Option<&'z Locale>> {
        if self.names_locale { self.locale() } else { Ok(None) }
    }

    /// The zone in which the call places its text, if it has one.
    #[inline(always)]
    pub fn home(&self) -> Result<Option<Zone<'z>>> {
        match self.home {
            Home::Nowhere => Ok(None),
            Home::In(zone) => Ok(Some(zone)),
            Home::Storage => self.defaults.storage_zone().map(Some),
        }
    }

    pub(super) fn abbreviation(&self, name: &str) -> Option<Zone<'z>> {
        self.abbreviations.iter().find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1)
    }
}
