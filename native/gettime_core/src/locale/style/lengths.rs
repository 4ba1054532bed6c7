//! The patterns of the short, medium, long and full styles.
//!
//! ICU4X builds a style from the patterns of single fields, which in many locales gives a text that
//! CLDR does not have, such as "24-1-15" in Canada. So CLDR's own patterns go first.

use super::kinds::{HourCycle, Length, Style};
use super::rare::IcuFallback;
use crate::error::Result;
use crate::locale::Cldr;
use icu_datetime::DateTimeFormatterPreferences;

/// Thai's Buddhist dates, which differ from its Gregorian ones in the era.
const THAI_DATES: [&str; 4] = ["d/M/yy", "d MMM y", "d MMMM y", "EEEEที่ d MMMM G y"];

impl Cldr {
    pub(in crate::locale) fn style_pattern(
        &self,
        style: Style,
        cycle: Option<HourCycle>,
        has_zone: bool,
    ) -> Result<String> {
        let from_icu =
            |style: Style| IcuFallback::new(&self.id, style.fields(has_zone), cycle).pattern();
        let Some(row) = self.find_styles() else {
            return from_icu(style);
        };
        let time = |length: Length| {
            let own = row[4 + (length as usize).min(if has_zone { 3 } else { 1 })];
            let own_cycle = if own.contains('H') { HourCycle::H23 } else { HourCycle::H12 };
            let asks_cycle = DateTimeFormatterPreferences::from(&self.id).hour_cycle.is_some();
            let suits = !asks_cycle && cycle.is_none_or(|it| it == own_cycle);
            if suits { Ok(own.to_owned()) } else { from_icu(Style::Time(length)) }
        };
        Ok(match style {
            Style::Date(length) => row[length as usize].into(),
            Style::Time(length) => time(length)?,
            Style::DateTime(date, length) => row[8 + date as usize]
                .replace("{1}", row[date as usize])
                .replace("{0}", &time(length)?),
        })
    }

    /// CLDR's dates, times and joints, each from short to full.
    pub(super) fn find_styles(&self) -> Option<[&'static str; 12]> {
        let patterns = self.patterns();
        let mut row = [""; 12];
        for (index, cell) in row.iter_mut().enumerate() {
            *cell =
                patterns.get(&format!(".{}{}", ["date", "time", "at"][index / 4], index % 4))?;
        }
        match &self.calendar {
            None => {}
            Some(own) if own.is_buddhist() && patterns.tag == "th" => {
                row[..4].copy_from_slice(&THAI_DATES)
            }
            Some(_) => return None,
        }
        Some(row)
    }
}
