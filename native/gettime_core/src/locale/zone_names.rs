//! Finds the zone that a locale's words name, such as "Eastern Daylight Time".

use super::icu::load;
use super::{fold, strip_name};
use icu_datetime::provider::Baked;
use icu_datetime::provider::time_zones::*;
use icu_locale_core::Locale as Id;
use icu_time::TimeZone;
use icu_time::provider::{MetazoneMembershipKind, TimeZoneVariant};
use icu_time::zone::{IanaParser, ZoneNameTimestamp};

/// What a name stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ZoneName {
    place: Place,
    /// Absent in a name such as "Pacific Time", which follows the season.
    is_summer: Option<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Zone(TimeZone),
    /// The zones that share a name.
    Region(MetazoneId),
}

/// What a name amounts to at some time.
pub(crate) enum ZoneMeaning {
    /// Seconds east of UTC.
    Offset(i32),
    /// Whatever the clocks of this zone show.
    Clocks(TimeZone),
}

/// A name's first letter, folded, then the name and its meaning.
type Entry<T> = (char, &'static str, T);

#[derive(Default)]
pub(super) struct ZoneNames {
    whole: Vec<Entry<ZoneName>>,
    cities: Vec<Entry<TimeZone>>,
    /// What stands before and after a city, as in "Kyiv Standard Time".
    around_city: Vec<(String, String, Option<bool>)>,
}

fn entry<T>(name: &'static str, meaning: T) -> Entry<T> {
    let name = name.trim_start_matches(super::is_silent);
    (name.chars().next().map_or(' ', fold), name, meaning)
}

/// Each entry that opens `text`, with what follows it.
fn opening<'t, T: Copy>(entries: &[Entry<T>], text: &'t str) -> impl Iterator<Item = (T, &'t str)> {
    let first = text.chars().next().map(fold);
    let candidates = entries.iter().filter(move |it| Some(it.0) == first);
    candidates.filter_map(move |&(_, name, meaning)| Some((meaning, strip_name(text, name)?)))
}

impl ZoneNames {
    pub(super) fn new(id: &Id) -> ZoneNames {
        let mut names = ZoneNames::default();
        let mut add =
            |name, place, is_summer| names.whole.push(entry(name, ZoneName { place, is_summer }));
        let is_summer = |variant: TimeZoneVariant| Some(variant == TimeZoneVariant::Daylight);
        let long = load::<TimezoneNamesSpecificLongV1>(&Baked, id, "");
        let short = load::<TimezoneNamesSpecificShortV1>(&Baked, id, "");
        for specific in long.into_iter().chain(short) {
            for (key, name) in specific.defaults.iter() {
                let (region, variant) = zerovec::ule::AsULE::from_unaligned(*key);
                add(name, Place::Region(region), is_summer(variant));
            }
            for (key, name) in specific.overrides.iter() {
                let (zone, variant) = zerovec::ule::AsULE::from_unaligned(*key);
                add(name, Place::Zone(zone), is_summer(variant));
            }
        }
        for (list, is_summer) in [
            (load::<TimezoneNamesStandardLongV1>(&Baked, id, ""), Some(false)),
            (load::<TimezoneNamesGenericLongV1>(&Baked, id, ""), None),
        ] {
            for (region, name) in list.iter().flat_map(|list| list.defaults.iter()) {
                add(name, Place::Region(zerovec::ule::AsULE::from_unaligned(*region)), is_summer);
            }
        }
        let own = load::<TimezoneNamesLocationsOverrideV1>(&Baked, id, "");
        let shared = load::<TimezoneNamesLocationsRootV1>(&Baked, id, "");
        let cities = own.iter().chain(&shared).flat_map(|list| list.locations.iter());
        names.cities = cities.map(|(zone, name)| entry(name, *zone)).collect();
        if let Some(own) = own {
            for (pattern, is_summer) in [
                (&own.pattern_standard, Some(false)),
                (&own.pattern_daylight, Some(true)),
                (&own.pattern_generic, None),
            ] {
                let (before, after) = super::icu::sides(pattern);
                names.around_city.push((before, after.unwrap_or_default(), is_summer));
            }
        }
        names
    }

    /// The length of the longest name that opens `text`, and two of its meanings, which are the
    /// same unless the locale has one name for two zones.
    pub(super) fn find(&self, text: &str) -> Option<(usize, [ZoneName; 2])> {
        let by_city = self.around_city.iter().flat_map(|(before, after, is_summer)| {
            let cities = opening(&self.cities, strip_name(text, before).unwrap_or_default());
            cities.filter_map(|(zone, rest)| {
                let name = ZoneName { place: Place::Zone(zone), is_summer: *is_summer };
                Some((name, strip_name(rest, after)?))
            })
        });
        let mut best: Option<(usize, [ZoneName; 2])> = None;
        for (name, rest) in opening(&self.whole, text).chain(by_city) {
            let length = text.len() - rest.len();
            match &mut best {
                Some((longest, _)) if length < *longest => {}
                Some((longest, [first, second])) if length == *longest => {
                    // "India Standard Time" is also the name that follows the season.
                    if name.is_summer.is_some() || first.is_summer.is_none() {
                        *second = name;
                    }
                }
                _ => best = Some((length, [name; 2])),
            }
        }
        best
    }
}

impl ZoneName {
    /// Its meaning at a Unix second, if it was in use then.
    pub(crate) fn at(self, seconds: i64) -> Option<ZoneMeaning> {
        let at = ZoneNameTimestamp::from_epoch_seconds(seconds);
        let periods = icu_time::provider::Baked::SINGLETON_TIMEZONE_PERIODS_V1;
        let (zone, offsets) = match self.place {
            Place::Zone(zone) => (zone, periods.get(zone, at)?.0),
            Place::Region(id) => {
                let members = IanaParser::new().iter().filter_map(|zone| {
                    let (offsets, region) = periods.get(zone, at)?;
                    let region = region.filter(|region| region.id == id)?;
                    Some((zone, offsets, region.kind != MetazoneMembershipKind::BehavesLikeGolden))
                });
                // The typical member has DST where any does.
                let typical = members.min_by_key(|it| (it.1.daylight.is_none(), it.2))?;
                (typical.0, typical.1)
            }
        };
        Some(match self.is_summer {
            None => ZoneMeaning::Clocks(zone),
            Some(true) => ZoneMeaning::Offset(offsets.daylight?.to_seconds()),
            Some(false) => ZoneMeaning::Offset(offsets.standard.to_seconds()),
        })
    }
}
