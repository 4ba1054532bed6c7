//! A zone of the database.

use super::Period;
use super::rules::Rules;
use std::sync::Arc;

/// A zone with an IANA name.
#[derive(Clone)]
pub struct NamedZone {
    /// The name as IANA spells it.
    pub name: Box<str>,
    /// The name that replaces an old alias, and the name itself for other zones.
    pub canonical: Box<str>,
    /// Whether people live by it, as they do not by `Etc/GMT+5`.
    pub has_country: bool,
    /// ICU4X's identifier, which leads to the zone's localized names.
    pub(crate) icu_id: icu_time::TimeZone,
    pub(super) rules: Arc<Rules>,
    pub(super) is_from_folder: bool,
}

impl NamedZone {
    /// Whether it keeps its own rules although it is an alias, as GMT and Debian's EET do.
    pub(super) fn stands_alone(&self) -> bool {
        &*self.canonical == "UTC" || self.is_from_folder && self.name.len() == 3
    }

    /// The period in force at a Unix second.
    #[inline(always)]
    pub(crate) fn period_at(&self, seconds: i64) -> &Period {
        self.rules.period_at(seconds)
    }
}
