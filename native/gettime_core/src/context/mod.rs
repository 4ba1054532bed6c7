//! What a call knows besides its text: the zone data, its options and its settings.

mod shared_order;

pub use shared_order::{SharedOrder, Sharing};

use crate::civil::Counting;
use crate::error::Result;
use crate::locale::Locale;
use crate::zone::{Database, Disambiguation, Zone};
use std::cell::Cell;

/// How to parse a numeric date that does not open with a full year.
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
    /// Only where there is one possible date.
    Strict,
}

/// Values that may come from an option, the process or the config. A config lookup costs as much
/// as parsing a date, so each is asked for only when the result depends on it.
pub trait Settings {
    /// The locale.
    fn locale(&self) -> Result<Option<&Locale>>;
    /// The locale of a `locale:` option, which alone may order the day and month of stored text.
    fn locale_option(&self) -> Result<Option<&Locale>>;
    /// The order of day and month.
    fn date_order(&self) -> DateOrder;
    /// What the call's dates have shown about their order so far.
    fn shared_order(&self) -> &Cell<SharedOrder>;
    /// Whether a date alone is midnight in the target zone.
    fn keeps_dates(&self) -> bool;
    /// The zone of stored values that carry none.
    fn storage_zone(&self) -> Result<Zone<'_>>;
}

/// Settings that are all known in advance.
pub struct FixedSettings<'a> {
    /// The locale, as if an option had named it.
    pub locale: Option<&'a Locale>,
    /// The order of day and month.
    pub date_order: DateOrder,
    /// The zone of stored values that carry none.
    pub storage_zone: Zone<'a>,
    shared_order: Cell<SharedOrder>,
}

impl<'a> FixedSettings<'a> {
    /// The settings for one call.
    pub fn new(locale: Option<&'a Locale>, date_order: DateOrder, storage_zone: Zone<'a>) -> Self {
        FixedSettings { locale, date_order, storage_zone, shared_order: Cell::default() }
    }
}

impl Settings for FixedSettings<'_> {
    fn locale(&self) -> Result<Option<&Locale>> {
        Ok(self.locale)
    }

    fn locale_option(&self) -> Result<Option<&Locale>> {
        Ok(self.locale)
    }

    fn date_order(&self) -> DateOrder {
        self.date_order
    }

    fn shared_order(&self) -> &Cell<SharedOrder> {
        &self.shared_order
    }

    fn keeps_dates(&self) -> bool {
        true
    }

    fn storage_zone(&self) -> Result<Zone<'_>> {
        Ok(self.storage_zone)
    }
}

/// The zone in which a call places a text that names none.
#[derive(Clone, Copy)]
pub enum Home<'z> {
    /// None.
    Nowhere,
    /// This one.
    In(Zone<'z>),
    /// That of [`Settings::storage_zone`].
    Storage,
}

/// How to parse a text.
#[derive(Clone)]
pub struct Context<'z> {
    /// The zone data.
    pub zones: &'z Database,
    /// The locale, the date order and the storage zone.
    pub settings: &'z dyn Settings,
    /// Where text without a zone belongs.
    pub home: Home<'z>,
    /// Whether the text is stored data, which must mean the same to every user.
    pub is_stored: bool,
    /// The policy for gaps and overlaps.
    pub disambiguation: Disambiguation,
    /// The first two-digit year of the 1900s.
    pub pivot_year: i32,
    /// What a string of digits counts, if the caller has said so.
    pub counting: Option<Counting>,
    /// The caller's meanings of zone abbreviations.
    pub abbreviations: Vec<(String, Zone<'z>)>,
}

impl<'z> Context<'z> {
    /// A context with every option at its default.
    pub fn new(zones: &'z Database, settings: &'z dyn Settings) -> Self {
        Context {
            zones,
            settings,
            home: Home::Nowhere,
            is_stored: false,
            disambiguation: Disambiguation::Compatible,
            pivot_year: 69,
            counting: None,
            abbreviations: Vec::new(),
        }
    }

    /// The zone in which the call places its text, if it has one.
    #[inline(always)]
    pub fn home(&self) -> Result<Option<Zone<'z>>> {
        match self.home {
            Home::Nowhere => Ok(None),
            Home::In(zone) => Ok(Some(zone)),
            Home::Storage => self.settings.storage_zone().map(Some),
        }
    }

    /// The locale that decides what the numbers of a date mean.
    pub(crate) fn numeric_locale(&self) -> Result<Option<&'z Locale>> {
        if self.is_stored { self.settings.locale_option() } else { self.settings.locale() }
    }

    pub(crate) fn abbreviation(&self, name: &str) -> Option<Zone<'z>> {
        self.abbreviations.iter().find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1)
    }
}
