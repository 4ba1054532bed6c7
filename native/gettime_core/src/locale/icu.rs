//! Ways into ICU4X's built-in data.

use crate::error::{Error, Kind};
use std::fmt;

/// A locale's entry in ICU4X's built-in data, where that is a plain struct.
pub(super) fn load<M: icu_provider::DataMarker>(
    provider: &impl icu_provider::DataProvider<M>,
    id: &icu_locale_core::Locale,
    attributes: &str,
) -> Option<&'static <M::DataStruct as icu_provider::prelude::yoke::Yokeable<'static>>::Output> {
    load_packed(provider, id, attributes)?.get_static()
}

/// A locale's entry of any kind.
pub(super) fn load_packed<M: icu_provider::DataMarker>(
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
pub(super) fn sides(pattern: &icu_pattern::SinglePlaceholderPattern) -> (String, Option<String>) {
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
pub(super) struct Sink<'a>(pub &'a mut Vec<u8>);

impl fmt::Write for Sink<'_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.extend_from_slice(text.as_bytes());
        Ok(())
    }
}

#[cold]
pub(super) fn no_data(cause: impl fmt::Display) -> Error {
    Error::new(Kind::InvalidLocale, format!("the locale lacks data: {cause}"))
}
