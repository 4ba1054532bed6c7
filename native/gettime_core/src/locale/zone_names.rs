//! Finds the zone that a locale's words name, such as "Eastern Daylight Time".

use super::icu::load;
use super::zone_namer::Era;
use super::{fold, strip_name};
use icu_datetime::provider::Baked;
use icu_datetime::provider::time_zones::*;
use icu_locale_core::Locale as Id;
use icu_time::TimeZone;
use icu_time::provider::{MetazoneMembershipKind, TimeZoneVariant};
use icu_time::zone::{IanaParser, ZoneNameTimestamp};
use once_cell::sync::Lazy;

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

/// A name's first three letters, folded, with spaces for those that it lacks.
type Initials = [char; 3];

/// A name and its meaning. Lists of them are sorted by their initials.
type Entry<T> = (Initials, &'static str, T);

/// Each zone that has ever been in a region, sorted by region.
static MEMBERS: Lazy<Vec<(MetazoneId, TimeZone)>> = Lazy::new(|| {
    let regions = |zone| Era::all(zone).filter_map(move |era| Some((era.region()?, zone)));
    let mut members: Vec<_> = IanaParser::new().iter().flat_map(regions).collect();
    members.sort_by_key(|it| it.0);
    members.dedup();
    members
});

#[derive(Default)]
pub(super) struct ZoneNames {
    whole: Vec<Entry<ZoneName>>,
    cities: Vec<Entry<TimeZone>>,
    /// What stands before and after a city, as in "Kyiv Standard Time".
    around_city: Vec<(String, String, Option<bool>)>,
}

fn initials(text: &str) -> Initials {
    let mut letters = text.chars().map(fold);
    [(); 3].map(|()| letters.next().unwrap_or(' '))
}

fn entry<T>(name: &'static str, meaning: T) -> Entry<T> {
    let name = name.trim_start_matches(super::is_silent);
    (initials(name.strip_suffix('.').unwrap_or(name)), name, meaning)
}

/// Each entry that opens `text`, with what follows it.
fn opening<'t, T: Copy>(entries: &[Entry<T>], text: &'t str) -> impl Iterator<Item = (T, &'t str)> {
    let [first, second, third] = initials(text);
    // Only scripts without an alphabet have names of one letter.
    let shortest = if first.is_ascii() { second } else { ' ' };
    let from = entries.partition_point(|it| it.0 < [first, shortest, ' ']);
    let candidates = entries[from..].iter().take_while(move |it| it.0 <= [first, second, third]);
    let candidates = candidates.filter(move |it| it.0[2] == third || it.0[2] == ' ');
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
        names.whole.sort_by_key(|it| it.0);
        names.cities.sort_by_key(|it| it.0);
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
        let mut best: Option<(usize, [ZoneName; 2])> = None;
        let mut consider = |name: ZoneName, rest: &str| {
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
        };
        opening(&self.whole, text).for_each(|(name, rest)| consider(name, rest));
        for same in self.around_city.chunk_by(|a, b| a.0 == b.0) {
            let Some(text) = strip_name(text, &same[0].0) else { continue };
            for (zone, rest) in opening(&self.cities, text) {
                for &(_, ref after, is_summer) in same {
                    if let Some(rest) = strip_name(rest, after) {
                        consider(ZoneName { place: Place::Zone(zone), is_summer }, rest);
                    }
                }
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
                let first = MEMBERS.partition_point(|it| it.0 < id);
                let members = MEMBERS[first..].iter().take_while(|it| it.0 == id);
                let members = members.filter_map(|&(_, zone)| {
                    let (offsets, region) = periods.get(zone, at)?;
                    let region = region.filter(|region| region.id == id)?;
                    let is_unusual = region.kind != MetazoneMembershipKind::BehavesLikeGolden;
                    Some(((offsets.daylight.is_none(), is_unusual), (zone, offsets)))
                });
                // The typical member has DST where any does.
                let typical = members.clone().find(|it| it.0 == (false, false));
                typical.or_else(|| members.min_by_key(|it| it.0))?.1
            }
        };
        Some(match self.is_summer {
            None => ZoneMeaning::Clocks(zone),
            Some(true) => ZoneMeaning::Offset(offsets.daylight?.to_seconds()),
            Some(false) => ZoneMeaning::Offset(offsets.standard.to_seconds()),
        })
    }
}
