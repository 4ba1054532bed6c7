//! CLDR's own style patterns, for the languages in which ICU4X misses them.
//!
//! ICU4X builds a style from the patterns of single fields. Mostly that gives CLDR's style, but
//! here it drops a word, as in Danish, or doubles one, as in Bulgarian. The patterns are CLDR 48's.

use super::{HourCycle, Length, Parts, Style};
use crate::civil::Date;
use icu_calendar::cal::{Buddhist, Gregorian};
use icu_datetime::fieldsets::enums::CompositeFieldSet;
use icu_datetime::pattern::{DateTimePattern, FixedCalendarDateTimeNames};
use icu_locale_core::Locale as Id;
use icu_time::zone::models::AtTime;
use icu_time::{Time, TimeZoneInfo, ZonedDateTime};
use writeable::TryWriteable;

/// A language and its home region, then its dates, its times, and what stands between the two,
/// each from short to full.
const PRESETS: [(&str, &str, [[&str; 4]; 3]); 7] = [
    (
        "bg",
        "BG",
        [
            [
                "d.MM.yy\u{202f}'г'.",
                "d.MM.y\u{202f}'г'.",
                "d MMMM y\u{202f}'г'.",
                "EEEE, d MMMM y\u{202f}'г'.",
            ],
            ["H:mm", "H:mm:ss", "H:mm:ss 'ч'. z", "H:mm:ss 'ч'. zzzz"],
            [", ", ", ", " 'в' ", " 'в' "],
        ],
    ),
    (
        "cs",
        "CZ",
        [
            ["dd.MM.yy", "d. M. y", "d. MMMM y", "EEEE d. MMMM y"],
            ["H:mm", "H:mm:ss", "H:mm:ss z", "H:mm:ss, zzzz"],
            [" ", " ", " 'v' ", " 'v' "],
        ],
    ),
    (
        "da",
        "DK",
        [
            ["dd.MM.y", "d. MMM y", "d. MMMM y", "EEEE 'den' d. MMMM y"],
            ["HH.mm", "HH.mm.ss", "HH.mm.ss z", "HH.mm.ss zzzz"],
            [", ", ", ", " 'kl'. ", " 'kl'. "],
        ],
    ),
    (
        "es",
        "ES",
        [
            ["d/M/yy", "d MMM y", "d 'de' MMMM 'de' y", "EEEE, d 'de' MMMM 'de' y"],
            ["H:mm", "H:mm:ss", "H:mm:ss z", "H:mm:ss (zzzz)"],
            [", ", ", ", " 'a las' ", ", "],
        ],
    ),
    (
        "ja",
        "JP",
        [
            ["y/MM/dd", "y/MM/dd", "y年M月d日", "y年M月d日EEEE"],
            ["H:mm", "H:mm:ss", "H:mm:ss z", "H時mm分ss秒 zzzz"],
            [" "; 4],
        ],
    ),
    (
        "ko",
        "KR",
        [
            ["yy. M. d.", "y. M. d.", "y년 MMMM d일", "y년 MMMM d일 EEEE"],
            ["a h:mm", "a h:mm:ss", "a h시 m분 s초 z", "a h시 m분 s초 zzzz"],
            [" "; 4],
        ],
    ),
    (
        "th",
        "TH",
        [
            ["d/M/yy", "d MMM y", "d MMMM y", "EEEEที่ d MMMM G y"],
            ["HH:mm", "HH:mm:ss", "H นาฬิกา mm นาที ss วินาที z", "H นาฬิกา mm นาที ss วินาที zzzz"],
            [" ", " ", " เวลา ", " เวลา "],
        ],
    ),
];

/// A pattern with the names that it needs.
pub(super) struct Preset {
    pattern: DateTimePattern,
    names: Names,
}

enum Names {
    Gregorian(FixedCalendarDateTimeNames<Gregorian, CompositeFieldSet>),
    Buddhist(FixedCalendarDateTimeNames<Buddhist, CompositeFieldSet>),
}

pub(super) fn pattern(
    id: &Id,
    Style(parts, length): Style,
    cycle: Option<HourCycle>,
    has_zone: bool,
) -> Option<String> {
    let (_, _, [dates, times, joints]) = PRESETS.iter().find(|(language, region, _)| {
        id.id.language.as_str() == *language && id.id.region.is_none_or(|it| it.as_str() == *region)
    })?;
    let time =
        times[if has_zone || length == Length::Short { length } else { Length::Medium } as usize];
    let own_cycle = if time.contains('H') { HourCycle::H23 } else { HourCycle::H12 };
    if !id.extensions.is_empty() || parts != Parts::Date && cycle.is_some_and(|it| it != own_cycle)
    {
        return None;
    }
    Some(match parts {
        Parts::Date => dates[length as usize].into(),
        Parts::Time => time.into(),
        Parts::DateTime => [dates[length as usize], joints[length as usize], time].concat(),
    })
}

impl Preset {
    /// `None` where ICU4X's own style is the one to use.
    pub(super) fn new(
        id: &Id,
        style: Style,
        cycle: Option<HourCycle>,
        has_zone: bool,
    ) -> Option<Preset> {
        let pattern =
            DateTimePattern::try_from_pattern_str(&pattern(id, style, cycle, has_zone)?).ok()?;
        let mut names = match id.id.language.as_str() {
            "th" => Names::Buddhist(FixedCalendarDateTimeNames::try_new(id.into()).ok()?),
            _ => Names::Gregorian(FixedCalendarDateTimeNames::try_new(id.into()).ok()?),
        };
        match &mut names {
            Names::Gregorian(names) => names.include_for_pattern(&pattern).ok().map(drop),
            Names::Buddhist(names) => names.include_for_pattern(&pattern).ok().map(drop),
        }?;
        Some(Preset { pattern, names })
    }

    /// Whether the year reads right in a pattern that has no era.
    pub(super) fn suits(date: Date) -> bool {
        date.year > 0
    }

    pub(super) fn write(
        &self,
        date: icu_calendar::Date<Gregorian>,
        time: Time,
        zone: TimeZoneInfo<AtTime>,
        sink: &mut impl std::fmt::Write,
    ) -> Option<()> {
        match &self.names {
            Names::Gregorian(names) => names
                .with_pattern_unchecked(&self.pattern)
                .format(&ZonedDateTime { date, time, zone })
                .try_write_to(sink),
            Names::Buddhist(names) => {
                let value = ZonedDateTime { date: date.to_calendar(Buddhist), time, zone };
                names.with_pattern_unchecked(&self.pattern).format(&value).try_write_to(sink)
            }
        }
        .ok()?
        .ok()
    }
}
