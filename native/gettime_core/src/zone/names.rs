//! Names that are not IANA's: those of Windows, and near misses.

use super::NamedZone;
use icu_time::provider::Baked;

/// The most slips of the keyboard that a suggestion allows for.
const MAX_EDITS: usize = 2;

/// Each Windows name, with the index of the zone that CLDR gives it, the shortest first.
pub(super) fn windows(zones: &[NamedZone]) -> Vec<(Box<str>, usize)> {
    let table = Baked::SINGLETON_TIMEZONE_IDENTIFIERS_WINDOWS_V1;
    let entry = |(key, index): (String, usize)| {
        let (name, id) = (key.strip_suffix("/001")?, table.bcp47_ids.get(index)?);
        let zone = zones.iter().position(|it| it.icu_id == id && it.name == it.canonical)?;
        Some((name.into(), zone))
    };
    let mut names: Vec<(Box<str>, usize)> = table.map.iter().filter_map(entry).collect();
    names.sort_by_key(|(name, _)| name.len());
    names
}

/// The zone whose name or city is closest to `name`, if any is close.
pub(super) fn nearest<'z>(zones: &'z [NamedZone], name: &[u8]) -> Option<&'z NamedZone> {
    let fold = |byte: &u8| if *byte == b' ' { b'_' } else { byte.to_ascii_lowercase() };
    let name: Vec<u8> = name.trim_ascii().iter().map(fold).collect();
    let city = |name: &[u8]| name.iter().rposition(|&byte| byte == b'/').map_or(0, |at| at + 1);
    let distance = |zone: &'z NamedZone| {
        let known = zone.name.as_bytes();
        let (known_city, city) = (&known[city(known)..], &name[city(&name)..]);
        // A slip in a short name makes another name.
        let whole = edits(known, &name, (name.len() / 5).min(MAX_EDITS));
        let by_city = edits(known_city, city, (city.len() / 6).min(1)).filter(|_| zone.has_country);
        Some((whole.or(by_city.map(|it| it + MAX_EDITS + 1))?, zone.name != zone.canonical, zone))
    };
    zones.iter().filter_map(distance).min_by_key(|it| (it.0, it.1)).map(|it| it.2)
}

/// How many letters must be changed, added, dropped or swapped, if no more than `most`.
fn edits(known: &[u8], lower: &[u8], most: usize) -> Option<usize> {
    if known.len().abs_diff(lower.len()) > most {
        return None;
    }
    let same = known.iter().zip(lower).take_while(|(a, b)| a.to_ascii_lowercase() == **b).count();
    let (known, lower) = (&known[same..], &lower[same..]);
    if known.is_empty() || lower.is_empty() {
        return Some(known.len() + lower.len());
    }
    let most = most.checked_sub(1)?;
    let is_swap = matches!((known, lower), ([a, b, ..], [c, d, ..]) if [*a, *b].eq_ignore_ascii_case(&[*d, *c]));
    let skips = [(1, 1), (1, 0), (0, 1)].into_iter().chain(is_swap.then_some((2, 2)));
    skips.filter_map(|(a, b)| edits(&known[a..], &lower[b..], most)).min().map(|it| it + 1)
}
