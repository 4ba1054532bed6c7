//! The names that calendar programs write for a zone.

use super::NamedZone;

/// Windows' display names that open with no city of IANA's, or not with the one that is meant.
const REGIONS: [(&str, &str); 31] = [
    ("Eastern Time", "America/New_York"),
    ("Central Time", "America/Chicago"),
    ("Mountain Time", "America/Denver"),
    ("Pacific Time", "America/Los_Angeles"),
    ("Atlantic Time", "America/Halifax"),
    ("Alaska", "America/Anchorage"),
    ("Aleutian Islands", "America/Adak"),
    ("Hawaii", "Pacific/Honolulu"),
    ("Arizona", "America/Phoenix"),
    ("Baja California", "America/Tijuana"),
    ("Saskatchewan", "America/Regina"),
    ("Yukon", "America/Whitehorse"),
    ("Indiana", "America/Indiana/Indianapolis"),
    ("Newfoundland", "America/St_Johns"),
    ("Central America", "America/Guatemala"),
    ("Haiti", "America/Port-au-Prince"),
    ("Brasilia", "America/Sao_Paulo"),
    ("City of Buenos Aires", "America/Argentina/Buenos_Aires"),
    ("Greenland", "America/Nuuk"),
    ("Cabo Verde Is.", "Atlantic/Cape_Verde"),
    ("Cape Verde Is.", "Atlantic/Cape_Verde"),
    ("Dublin, Edinburgh", "Europe/London"),
    ("Greenwich Mean Time : Dublin", "Europe/London"),
    ("Coordinated Universal Time", "UTC"),
    ("Amsterdam, Berlin", "Europe/Berlin"),
    ("Brussels, Copenhagen", "Europe/Paris"),
    ("West Central Africa", "Africa/Lagos"),
    ("Port Louis", "Indian/Mauritius"),
    ("Sri Jayawardenepura", "Asia/Colombo"),
    ("Solomon Is.", "Pacific/Guadalcanal"),
    ("Nuku'alofa", "Pacific/Tongatapu"),
];

/// Mid-January and mid-July of 2026, 2020, 2013 and 2008. A display name has the standard offset of
/// the time at which it was written.
const SEASONS: [[i64; 2]; 4] = [
    [1_768_435_200, 1_784_073_600],
    [1_579_046_400, 1_594_771_200],
    [1_358_208_000, 1_373_846_400],
    [1_200_355_200, 1_216_080_000],
];

/// The zone of `(UTC-05:00) Eastern Time (US & Canada)`, of `Eastern Time`, or of an IANA name
/// behind a path, as in `/freeassociation.sourceforge.net/Tzfile/Europe/Berlin`.
pub(super) fn find<'z>(
    name: &str,
    zones: &'z [NamedZone],
    named: impl Fn(&str) -> Option<&'z NamedZone>,
) -> Option<&'z NamedZone> {
    if name.starts_with('/') {
        let tails = name.match_indices('/').take(6).map(|(at, _)| &name[at + 1..]);
        return tails.filter(|it| it.contains('/') || *it == "UTC").find_map(named);
    }
    let Some((offset, label)) = name.strip_prefix('(').and_then(|it| it.split_once(')')) else {
        let place =
            name.strip_suffix(" (US & Canada)").or(name.strip_suffix(" (Canada)")).unwrap_or(name);
        return named(REGIONS[..5].iter().find(|it| it.0.eq_ignore_ascii_case(place))?.1);
    };
    let offset = if matches!(offset, "UTC" | "GMT") {
        0
    } else {
        super::offset::parse(offset.replace('.', ":").as_bytes())?
    };
    let label = label.trim().replace(" / ", ", ");
    let region = REGIONS
        .iter()
        .filter(|it| label.starts_with(it.0) && !label.contains("Mexico"))
        .filter_map(|it| named(it.1));
    let cities =
        label.split([',', '(', ')']).take(8).map(|it| it.trim().replace(' ', "_")).flat_map(
            |city| {
                zones.iter().filter(move |it| {
                    it.name.rsplit_once('/').is_some_and(|it| it.1.eq_ignore_ascii_case(&city))
                })
            },
        );
    let candidates: Vec<_> = region.chain(cities).collect();
    let standard = |zone: &NamedZone, season: [i64; 2]| {
        season.map(|it| zone.period_at(it).offset).into_iter().min()
    };
    SEASONS.into_iter().find_map(|season| {
        candidates.iter().find(|it| standard(it, season) == Some(offset)).copied()
    })
}
