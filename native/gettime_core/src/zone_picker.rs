//! The zones that a select offers, with their labels.

use crate::civil::Instant;
use crate::error::{Error, Kind, Result};
use crate::locale::{Locale, ZoneNamer};
use crate::zone::{Database, Zone};
use icu_time::TimeZone;

/// One entry of a select.
pub struct Choice<'n> {
    /// Seconds east of UTC, unless the name is no zone's.
    offset: Option<i32>,
    /// The offset and the zone's name in words, such as "(UTC+01:00) Vienna".
    pub label: String,
    /// The zone's name.
    pub name: &'n str,
}

/// Names zones in a locale's words, from west to east.
struct Labeller {
    city: Box<ZoneNamer>,
    region: Box<ZoneNamer>,
    long: Box<ZoneNamer>,
    by_offset: Box<ZoneNamer>,
    /// CLDR has a word for a city that it does not know.
    unknown_city: String,
    /// The last offset, and what CLDR calls a zone with that offset and no name.
    nameless: (Option<i32>, String),
    buffers: [String; 2],
}

impl Labeller {
    fn new(locale: &Locale) -> Option<Labeller> {
        let [city, region, long, by_offset] =
            ["VVV", "vvvv", "zzzz", "OOOO"].map(|field| locale.zone_namer(field));
        let (city, mut unknown_city) = (city?, String::new());
        city.spell(TimeZone::UNKNOWN, 0, 0, &mut unknown_city);
        let (region, long, by_offset) = (region?, long?, by_offset?);
        let (nameless, buffers) = Default::default();
        Some(Labeller { city, region, long, by_offset, unknown_city, nameless, buffers })
    }

    /// Appends a zone's label. Returns false if CLDR does not know the zone.
    fn print(&mut self, zone: Zone, offset: i32, at: Instant, out: &mut String) -> bool {
        let (id, seconds, [city, region]) = (zone.icu_id(), at.seconds(), &mut self.buffers);
        if zone.is_utc() {
            self.long.spell(id, offset, seconds, city);
            out.push_str(city);
            return true;
        }
        self.city.spell(id, offset, seconds, city);
        if *city == self.unknown_city {
            return false;
        }
        if self.nameless.0.replace(offset) != Some(offset) {
            self.by_offset.spell(id, offset, seconds, &mut self.nameless.1);
        }
        self.region.spell(id, offset, seconds, region);
        match (*region == self.nameless.1, region.contains(&**city)) {
            (true, _) => out.push_str(city),
            (_, true) => out.push_str(region),
            _ => out.extend([city, " – ", region]),
        }
        true
    }
}

/// UTC and each zone that belongs to a country, from west to east and then by label. Each name of
/// `included` is there too, with its own spelling as its label, and comes first if it is no zone's.
pub fn choices<'n>(
    zones: &'n Database,
    included: &[&'n str],
    at: Instant,
    locale: Option<&Locale>,
) -> Result<Vec<Choice<'n>>> {
    let no_names = || Error::new(Kind::InvalidLocale, "the locale has no names for zones");
    let mut labeller = locale.map(|it| Labeller::new(it).ok_or_else(no_names)).transpose()?;
    let offset = |zone: Zone| zone.period_at(at).offset;
    let mut listed: Vec<_> =
        zones.listed().map(|it| (offset(Zone::Named(it)), Zone::Named(it), &*it.name)).collect();
    listed.sort_by_key(|it| it.0);
    let mut choices = Vec::with_capacity(listed.len() + included.len());
    for same_offset in listed.chunk_by(|a, b| a.0 == b.0) {
        let prefix = prefix(same_offset[0].0);
        for &(offset, zone, name) in same_offset {
            let mut label = String::with_capacity(64) + &prefix;
            if !labeller.as_mut().is_some_and(|it| it.print(zone, offset, at, &mut label)) {
                label.extend(name.chars().map(|it| if it == '_' { ' ' } else { it }));
            }
            choices.push(Choice { offset: Some(offset), label, name });
        }
    }
    for &name in included.iter().filter(|name| !listed.iter().any(|it| it.2 == **name)) {
        let offset = zones.find(name.as_bytes()).map(offset);
        choices.push(Choice { offset, label: offset.map(prefix).unwrap_or_default() + name, name });
    }
    choices.sort_by(|a, b| (a.offset, &a.label).cmp(&(b.offset, &b.label)));
    Ok(choices)
}

fn prefix(offset: i32) -> String {
    let (sign, minutes) = (if offset < 0 { '-' } else { '+' }, offset.abs() / 60);
    format!("(UTC{sign}{:02}:{:02}) ", minutes / 60, minutes % 60)
}
