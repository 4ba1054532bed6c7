//! CLDR's own style patterns.
//!
//! ICU4X builds a style from the patterns of single fields, which in many locales gives a text that
//! CLDR does not have, such as "24-1-15" in Canada.

use super::{HourCycle, Length, Locale, Parts, Style};
use crate::civil::Date;
use icu_calendar::cal::{Buddhist, Gregorian};
use icu_datetime::fieldsets::enums::CompositeFieldSet;
use icu_datetime::pattern::{DateTimePattern, FixedCalendarDateTimeNames};

use icu_time::zone::models::AtTime;
use icu_time::{Time, TimeZoneInfo, ZonedDateTime};
use writeable::TryWriteable;

const STYLES: &str = include_str!("styles.tsv");
/// Thai's Buddhist dates, which differ from its Gregorian ones in the era.
const THAI_DATES: [&str; 4] = ["d/M/yy", "d MMM y", "d MMMM y", "EEEEที่ d MMMM G y"];

/// A pattern with the names that it needs.
pub(super) struct Preset {
    pattern: DateTimePattern,
    names: Names,
}

enum Names {
    Gregorian(FixedCalendarDateTimeNames<Gregorian, CompositeFieldSet>),
    Buddhist(FixedCalendarDateTimeNames<Buddhist, CompositeFieldSet>),
}

/// A locale's dates, times and joints, each from short to full.
pub(super) fn row(locale: &Locale) -> Option<Vec<&'static str>> {
    let fallbacker = icu_locale::LocaleFallbacker::new().for_config(Default::default());
    let mut chain = fallbacker.fallback_for((&locale.id.id).into());
    while !chain.get().is_unknown() {
        let key = format!(" {} ", chain.get());
        let has_key = |line: &&str| line.split('\t').next().is_some_and(|tags| tags.contains(&key));
        if let Some(line) = STYLES.lines().filter(|line| line.starts_with(' ')).find(has_key) {
            let mut row: Vec<_> = line.split('\t').skip(1).collect();
            match locale.calendar() {
                None => {}
                Some(own) if own.is_buddhist() && key == " th " => {
                    row[..4].copy_from_slice(&THAI_DATES)
                }
                Some(_) => return None,
            }
            return Some(row);
        }
        chain.step();
    }
    None
}

pub(super) fn pattern(
    locale: &Locale,
    Style(parts, length): Style,
    cycle: Option<HourCycle>,
    has_zone: bool,
) -> Option<String> {
    let row = locale.presets.get_or_init(|| row(locale)).as_ref()?;
    let time = || {
        let own = row[4
            + if has_zone || length == Length::Short { length } else { Length::Medium } as usize];
        let own_cycle = if own.contains('H') { HourCycle::H23 } else { HourCycle::H12 };
        let asks_cycle = locale
            .id
            .extensions
            .unicode
            .keywords
            .contains_key(&icu_locale_core::extensions::unicode::key!("hc"));
        if !asks_cycle && cycle.is_none_or(|it| it == own_cycle) {
            return Some(own.to_owned());
        }
        let formatter = locale.build_style(Style(Parts::Time, length), cycle, has_zone).ok()?;
        let date = icu_calendar::Date::try_new_gregorian(2024, 1, 1).ok()?;
        let zone = icu_time::TimeZone::UNKNOWN
            .without_offset()
            .with_zone_name_timestamp(icu_time::zone::ZoneNameTimestamp::far_in_future());
        Some(
            formatter
                .format(&ZonedDateTime { date, time: Time::start_of_day(), zone })
                .pattern()
                .to_string(),
        )
    };
    let date = row[length as usize];
    Some(match parts {
        Parts::Date => date.into(),
        Parts::Time => time()?,
        Parts::DateTime => row[8 + length as usize].replace("{1}", date).replace("{0}", &time()?),
    })
}

impl Preset {
    /// `None` where ICU4X's own style is the one to use.
    pub(super) fn new(
        locale: &Locale,
        style: Style,
        cycle: Option<HourCycle>,
        has_zone: bool,
        has_century: bool,
    ) -> Option<Preset> {
        let (id, pattern) = (&locale.id, pattern(locale, style, cycle, has_zone)?);
        let pattern = if has_century { pattern.replace("yy", "y") } else { pattern };
        let pattern = DateTimePattern::try_from_pattern_str(&pattern).ok()?;
        let mut names = match locale.calendar() {
            Some(_) => Names::Buddhist(FixedCalendarDateTimeNames::try_new(id.into()).ok()?),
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
        date.year >= 1000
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
