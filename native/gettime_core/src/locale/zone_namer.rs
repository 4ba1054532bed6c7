//! Formats a zone's name in a locale's words.

use icu_datetime::fieldsets::enums::ZoneFieldSet;
use icu_datetime::pattern::{DateTimePattern, FixedCalendarDateTimeNames};
use icu_time::provider::{Baked, MetazoneId, MetazoneInfo, Timestamp24, VariantOffsets};
use icu_time::zone::models::AtTime;
use icu_time::zone::{UtcOffset, ZoneNameTimestamp};
use icu_time::{TimeZone, TimeZoneInfo};
use std::cell::{Cell, RefCell};
use writeable::TryWriteable;

/// Enough for both seasons of a few zones.
const MAX_NAMES: usize = 8;

/// What CLDR says of a zone between two of its changes.
#[derive(Clone, Copy)]
pub(super) struct Era {
    zone: TimeZone,
    from: ZoneNameTimestamp,
    until: Option<ZoneNameTimestamp>,
    naming: Naming,
}

type Naming = Option<(VariantOffsets, Option<MetazoneInfo>)>;

/// All that a name depends on: the zone, its offset, and what CLDR says of it at that time.
type Key = (TimeZone, i32, Naming);

/// One of CLDR's zone fields, with the names that it has lately needed.
pub(crate) struct ZoneNamer {
    pattern: DateTimePattern,
    names: FixedCalendarDateTimeNames<icu_calendar::Gregorian, ZoneFieldSet>,
    known: RefCell<Vec<(Key, String)>>,
    /// The last one, since looking it up takes longer than all the rest of a conversion.
    era: Cell<Option<Era>>,
}

impl Era {
    fn around(zone: TimeZone, at: ZoneNameTimestamp) -> Era {
        let periods = Baked::SINGLETON_TIMEZONE_PERIODS_V1;
        let list = periods.index.get(zone.as_str()).and_then(|index| periods.list.get(index));
        let mut era = Era {
            zone,
            from: ZoneNameTimestamp::far_in_past(),
            until: None,
            naming: periods.get(zone, at),
        };
        for (Timestamp24(change), ..) in list.iter().flat_map(|list| list.variable.iter()) {
            if change > at {
                return Era { until: Some(change), ..era };
            }
            era.from = change;
        }
        era
    }

    /// A zone's eras, from the first.
    pub(super) fn all(zone: TimeZone) -> impl Iterator<Item = Era> {
        let first = Era::around(zone, ZoneNameTimestamp::far_in_past());
        std::iter::successors(Some(first), move |era| Some(Era::around(zone, era.until?)))
    }

    pub(super) fn region(self) -> Option<MetazoneId> {
        Some(self.naming?.1?.id)
    }

    fn holds(&self, zone: TimeZone, at: ZoneNameTimestamp) -> bool {
        self.zone == zone && self.from <= at && self.until.is_none_or(|until| at < until)
    }
}

pub(super) fn zone_info(zone: TimeZone, offset: i32, seconds: i64) -> TimeZoneInfo<AtTime> {
    let at = ZoneNameTimestamp::from_epoch_seconds(seconds);
    zone.with_offset(UtcOffset::try_from_seconds(offset).ok()).with_zone_name_timestamp(at)
}

/// ICU4X prints "GMT+?" for an offset of more than 18 hours.
pub(super) fn spell_unknown_offset(text: String, offset: i32) -> String {
    let (sign, minutes) = (if offset < 0 { '-' } else { '+' }, offset.abs() / 60);
    match UtcOffset::try_from_seconds(offset) {
        Ok(_) => text,
        Err(_) => text
            .replace('+', "")
            .replace(['?', '؟'], &format!("{sign}{}:{:02}", minutes / 60, minutes % 60)),
    }
}

impl ZoneNamer {
    pub(super) fn new(id: &icu_locale_core::Locale, field: &str) -> Option<ZoneNamer> {
        let pattern = DateTimePattern::try_from_pattern_str(field).ok()?;
        let mut names =
            FixedCalendarDateTimeNames::<icu_calendar::Gregorian, ZoneFieldSet>::try_new(id.into())
                .ok()?;
        names.include_for_pattern(&pattern).ok()?;
        Some(ZoneNamer { pattern, names, known: RefCell::default(), era: Cell::default() })
    }

    /// Replaces `name` with ICU4X's own text, for a name that is needed once.
    pub(crate) fn spell(&self, zone: TimeZone, offset: i32, seconds: i64, name: &mut String) {
        name.clear();
        let formatter = self.names.with_pattern_unchecked(&self.pattern);
        // A field that lacks data still writes its fallback.
        let _ = formatter.format(&zone_info(zone, offset, seconds)).try_write_to(name);
    }

    /// Appends the name that a zone has with this offset at a Unix second.
    pub(crate) fn print(&self, zone: TimeZone, offset: i32, seconds: i64, out: &mut Vec<u8>) {
        let at = ZoneNameTimestamp::from_epoch_seconds(seconds);
        let era = self.era.get().filter(|era| era.holds(zone, at));
        let era = era.unwrap_or_else(|| Era::around(zone, at));
        self.era.set(Some(era));
        let key = (zone, offset, era.naming);
        let mut known = self.known.borrow_mut();
        let index = known.iter().position(|it| it.0 == key).unwrap_or_else(|| {
            let mut name = String::new();
            self.spell(zone, offset, seconds, &mut name);
            known.truncate(MAX_NAMES - 1);
            known.insert(0, (key, spell_unknown_offset(name, offset)));
            0
        });
        out.extend_from_slice(known[index].1.as_bytes());
    }
}
