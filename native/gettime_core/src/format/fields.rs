//! The fields that a format read, and the date and time that they amount to.

use crate::civil::{Date, Instant, SECOND, Time, Wall, pivot_year};
use crate::context::Context;
use crate::error::{Error, Kind, Result};
use crate::evaluate::abbreviation_offset;
use crate::lex::{Named, zones};
use crate::zone::Zone;
use crate::zone::{Parsed, Target};
use std::ops::RangeInclusive;

/// A numeric field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Slot {
    Year,
    ShortYear,
    Century,
    IsoYear,
    IsoShortYear,
    Quarter,
    Month,
    Day,
    Ordinal,
    IsoWeek,
    SundayWeek,
    MondayWeek,
    Weekday,
    Hour,
    Hour12,
    /// 0 before noon and 1 after.
    Meridiem,
    Minute,
    Second,
    Microsecond,
    Offset,
}

/// The name and range of each slot, in their order.
static RANGES: [(&str, RangeInclusive<i32>); 20] = [
    ("year", -9999..=9999),
    ("two-digit year", 0..=99),
    ("century", 0..=99),
    ("ISO year", -9999..=9999),
    ("two-digit ISO year", 0..=99),
    ("quarter", 1..=4),
    ("month", 1..=12),
    ("day", 1..=31),
    ("day of the year", 1..=366),
    ("ISO week", 1..=53),
    ("week", 0..=53),
    ("week", 0..=53),
    ("weekday", 1..=7),
    ("hour", 0..=23),
    ("12-hour clock's hour", 1..=12),
    ("AM or PM", 0..=1),
    ("minute", 0..=59),
    ("second", 0..=60),
    ("fraction", 0..=999_999),
    ("offset", -86_400..=86_400),
];

const DATE_SLOTS: u32 = (1 << Slot::Hour as u32) - 1;
const TIME_SLOTS: u32 = (1 << Slot::Offset as u32) - 1 - DATE_SLOTS;

/// What a format read.
#[derive(Clone, Copy, Default)]
pub struct Fields<'t> {
    present: u32,
    values: [i32; 20],
    positions: [u16; 20],
    pub(super) precision: u8,
    /// Whether a full year had only one or two digits.
    pub(super) is_year_cut: bool,
    /// Unix seconds, and whether they had a minus sign, which `-0` would lose.
    pub epoch: Option<(i64, bool)>,
    /// The zone's abbreviation or name as written, and its position.
    pub zone: Option<(&'t str, usize)>,
    /// An IANA name that was read beside an abbreviation.
    pub zone_name: Option<(&'t str, usize)>,
    /// Whether a 12-hour field without AM or PM stands as written, as in Timex.
    allows_bare_hour12: bool,
}

impl Slot {
    /// The error for a value that is out of range, or else given twice.
    #[cold]
    fn refusal(self, value: i32) -> Error {
        let (name, range) = self.describe();
        if range.contains(&value) {
            return Error::new(
                Kind::Conflict,
                format!("the {name} is given twice, with different values"),
            );
        }
        let is_date = DATE_SLOTS & 1 << self as u32 != 0;
        let message = format!("the {name} must be from {} to {}", range.start(), range.end());
        Error::new(if is_date { Kind::InvalidDate } else { Kind::InvalidTime }, message)
    }

    #[inline(always)]
    fn describe(self) -> &'static (&'static str, RangeInclusive<i32>) {
        &RANGES[self as usize]
    }
}

impl Fields<'_> {
    #[inline]
    pub(super) fn clear(&mut self, allows_bare_hour12: bool) {
        (self.present, self.precision, self.allows_bare_hour12) = (0, 0, allows_bare_hour12);
        (self.epoch, self.zone, self.zone_name, self.is_year_cut) = (None, None, None, false);
    }

    /// The value of a field, if it was read.
    #[inline]
    pub fn get(&self, slot: Slot) -> Option<i32> {
        (self.present & 1 << slot as u32 != 0).then(|| self.values[slot as usize])
    }

    #[inline(always)]
    pub(super) fn set(&mut self, slot: Slot, value: i32, position: usize) -> Result<()> {
        if !slot.describe().1.contains(&value) || self.get(slot).is_some_and(|known| known != value)
        {
            return Err(slot.refusal(value).at(position));
        }
        self.present |= 1 << slot as u32;
        self.values[slot as usize] = value;
        self.positions[slot as usize] = position as u16;
        Ok(())
    }

    /// Fails if the field was read and is not `actual`.
    #[inline]
    fn check(&self, slot: Slot, actual: impl FnOnce() -> i32) -> Result<()> {
        if self.get(slot).is_none_or(|given| given == actual()) {
            return Ok(());
        }
        Err(self.contradiction(slot))
    }

    #[cold]
    fn contradiction(&self, slot: Slot) -> Error {
        let message = format!("the {} contradicts the other fields", slot.describe().0);
        Error::new(Kind::Conflict, message).at(self.positions[slot as usize].into())
    }

    /// Fails if the fields contradict each other or the calendar.
    pub fn validate(&self, pivot: i32) -> Result<()> {
        self.date(pivot)?;
        // Without the 24-hour field, no part of the time can contradict another.
        self.get(Slot::Hour).map_or(Ok(()), |_| self.time().map(drop))
    }

    /// The timestamp. Fields that the format lacks come from 0000-01-01 00:00:00.
    #[inline(always)]
    pub fn to_parsed<'z>(&self, target: Target, context: &Context<'z>) -> Result<Parsed<'z>> {
        let (offset, zone) = self.offset_and_zone(context)?;
        if let Some((seconds, is_negative)) = self.epoch {
            let fraction = i64::from(self.get(Slot::Microsecond).unwrap_or(0));
            let fraction = if is_negative { -fraction } else { fraction };
            let instant = Instant(seconds.saturating_mul(SECOND).saturating_add(fraction));
            Instant::from_micros(instant.0.into()).ok_or_else(Error::out_of_range)?;
            let offset = offset.or(zone.map(|zone| zone.period_at(instant).offset)).unwrap_or(0);
            let mut parsed =
                Parsed { zone, ..Parsed::from_instant(instant, offset, self.precision)? };
            if let (Some(date), Some(time)) = (parsed.date, parsed.time) {
                self.check_date(date, true)?;
                self.check_time(time)?;
            }
            parsed.reconcile()?;
            return Ok(parsed);
        }
        let (has_date, has_time) = (self.present & DATE_SLOTS != 0, self.present & TIME_SLOTS != 0);
        let is_zoned = offset.is_some() || zone.is_some();
        let is_whole = target != Target::Best || is_zoned || has_date == has_time;
        let mut parsed = Parsed {
            date: Some(self.date(context.pivot_year)?).filter(|_| is_whole || has_date),
            time: Some(self.time()?).filter(|_| is_whole || has_time),
            offset,
            zone,
        };
        parsed.reconcile()?;
        Ok(parsed)
    }

    /// Fails unless the text gave a year that can be taken as it stands, unlike the 24 of `%Y`.
    pub fn check_sure_year(&self) -> Result<()> {
        match (self.has_year(), self.is_year_cut) {
            (false, _) => Err(super::invalid("the format gives no year")),
            (_, true) => Err(Error::new(Kind::MissingDate, "the year is cut short")),
            _ => Ok(()),
        }
    }

    /// Whether the text gave a year, and not only the parts within one.
    fn has_year(&self) -> bool {
        self.present & ((1 << Slot::Quarter as u32) - 1) != 0 || self.epoch.is_some()
    }

    #[inline(always)]
    fn offset_and_zone<'z>(
        &self,
        context: &Context<'z>,
    ) -> Result<(Option<i32>, Option<Zone<'z>>)> {
        let mut offset = self.get(Slot::Offset);
        // As a zone's name, "CET" has DST; as an abbreviation it does not.
        let mut found = self.zone_name.and_then(|(name, _)| context.zones.named(name.as_bytes()));
        for (name, position) in
            [self.zone_name.filter(|_| found.is_none()), self.zone].into_iter().flatten()
        {
            match zones::field(name, context) {
                Some(Named::Zone(zone)) => {
                    if found.replace(zone).is_some_and(|other| other.name() != zone.name()) {
                        return Err(two_zones(position));
                    }
                }
                meaning => {
                    let default = meaning.and_then(Named::offset);
                    let place =
                        (found, self.rough_wall(context.pivot_year).filter(|_| self.has_year()));
                    let chosen = abbreviation_offset(name, default, offset, place, context);
                    offset = chosen.map_err(|error| error.at(position))?;
                }
            }
        }
        Ok((offset, found))
    }

    /// The wall time, or for a Unix time that of UTC.
    fn rough_wall(&self, pivot: i32) -> Option<Wall> {
        match self.epoch {
            Some((seconds, _)) => {
                Some(Instant::from_micros(i128::from(seconds) * i128::from(SECOND))?.to_wall(0))
            }
            None => Some(self.date(pivot).ok()?.at(self.time().ok()?)),
        }
    }

    fn year(&self, pivot: i32) -> Option<i32> {
        let century = self.get(Slot::Century).map(|century| century * 100);
        let short = self.get(Slot::ShortYear);
        let from_parts = century.map(|century| century + short.unwrap_or(0));
        self.get(Slot::Year).or(from_parts).or(short.map(|short| pivot_year(short, pivot)))
    }

    #[inline(always)]
    fn date(&self, pivot: i32) -> Result<Date> {
        use Slot::*;
        // A year, a month and a day, with nothing beside them to check, are the usual case.
        if self.present & DATE_SLOTS == 1 << Year as u32 | 1 << Month as u32 | 1 << Day as u32 {
            let [year, month, day] = [Year, Month, Day].map(|slot| self.values[slot as usize]);
            return Date::new(year, month, day)
                .map_err(|error| error.at(self.positions[Day as usize].into()));
        }
        self.derived_date(pivot)
    }

    fn derived_date(&self, pivot: i32) -> Result<Date> {
        use Slot::*;
        let year = self.year(pivot);
        let iso_year = self.get(IsoYear).or(self.get(IsoShortYear).map(|it| pivot_year(it, pivot)));
        let (month, day, weekday) = (self.get(Month), self.get(Day), self.get(Weekday));
        let week = self.get(SundayWeek).map(|week| (week, 7)).or(self.get(MondayWeek).zip(Some(1)));
        let first_month = self.get(Quarter).map_or(1, |quarter| quarter * 3 - 2);
        let (date, slot, is_exact) =
            match (month.zip(day), self.get(Ordinal), self.get(IsoWeek), week) {
                (None, Some(ordinal), ..) => {
                    (Date::from_ordinal(year.or(iso_year).unwrap_or(0), ordinal), Ordinal, true)
                }
                (None, _, Some(week), _) => (
                    Date::from_iso_week(iso_year.or(year).unwrap_or(0), week, weekday.unwrap_or(1)),
                    IsoWeek,
                    true,
                ),
                (None, _, _, Some((week, start))) => {
                    (week_day(year.unwrap_or(0), week, start, weekday), Weekday, true)
                }
                _ => {
                    let year = year.or(iso_year).unwrap_or(0);
                    (
                        Date::new(year, month.unwrap_or(first_month), day.unwrap_or(1)),
                        Day,
                        month.and(day).is_some(),
                    )
                }
            };
        let date = date.map_err(|error| error.at(self.positions[slot as usize].into()))?;
        // `%Y-W%V` names the week's year, which at New Year is not that of its days.
        let mut given = *self;
        if slot == IsoWeek && iso_year.is_none() {
            given.present &= !(1 << Year as u32 | 1 << ShortYear as u32 | 1 << Century as u32);
        }
        given.check_date(date, is_exact && self.has_year())?;
        // Whatever the year, a date is one of two days in it, and mid-year is in its own ISO year.
        if is_exact && self.get(Ordinal) != Some(date.ordinal() - i32::from(date.month > 2)) {
            self.check(Ordinal, || date.ordinal())?;
        }
        if matches!(month, Some(2..=11)) {
            self.check(IsoYear, || date.year)?;
        }
        Ok(date)
    }

    /// Checks the fields against a date. Those that turn on the year wait for an exact date.
    fn check_date(&self, date: Date, is_exact: bool) -> Result<()> {
        self.check(Slot::Year, || date.year)?;
        self.check(Slot::ShortYear, || date.year.abs() % 100)?;
        self.check(Slot::Century, || date.year.abs() / 100)?;
        self.check(Slot::Quarter, || (date.month + 2) / 3)?;
        self.check(Slot::Month, || date.month)?;
        self.check(Slot::Day, || date.day)?;
        if is_exact {
            self.check(Slot::Weekday, || date.weekday())?;
            self.check(Slot::Ordinal, || date.ordinal())?;
            self.check(Slot::IsoYear, || date.iso_week().0)?;
            self.check(Slot::IsoShortYear, || date.iso_week().0.abs() % 100)?;
            self.check(Slot::IsoWeek, || date.iso_week().1)?;
            self.check(Slot::SundayWeek, || date.week_number(7))?;
            self.check(Slot::MondayWeek, || date.week_number(1))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn time(&self) -> Result<Time> {
        let hour = match (self.get(Slot::Hour), self.get(Slot::Hour12), self.get(Slot::Meridiem)) {
            (Some(hour @ 1..=12), None, Some(pm)) if self.allows_bare_hour12 => hour % 12 + 12 * pm,
            (Some(hour), ..) => hour,
            (None, hour, Some(pm)) => hour.unwrap_or(0) % 12 + 12 * pm,
            (None, Some(_), None) if !self.allows_bare_hour12 => {
                let message = "a 12-hour clock needs AM or PM; add %p or use %H";
                let position = self.positions[Slot::Hour12 as usize];
                return Err(Error::new(Kind::InvalidTime, message).at(position.into()));
            }
            (None, hour, None) => hour.unwrap_or(0),
        };
        let part = |slot| self.get(slot).unwrap_or(0);
        let fraction = (part(Slot::Microsecond), self.precision);
        let time = Time::from_text(hour, part(Slot::Minute), part(Slot::Second), fraction)?;
        self.check(Slot::Hour12, || time.hour12())?;
        self.check(Slot::Meridiem, || time.hour / 12)?;
        Ok(time)
    }

    fn check_time(&self, time: Time) -> Result<()> {
        self.check(Slot::Hour, || time.hour)?;
        self.check(Slot::Hour12, || time.hour12())?;
        self.check(Slot::Meridiem, || time.hour / 12)?;
        self.check(Slot::Minute, || time.minute)?;
        self.check(Slot::Second, || time.second)
    }
}

#[cold]
pub(super) fn two_zones(position: usize) -> Error {
    Error::new(Kind::Conflict, "two different zones are given").at(position)
}

/// A day of a `%U` or `%W` week. Without a weekday it is the week's first day in the year.
fn week_day(year: i32, week: i32, week_start: i32, weekday: Option<i32>) -> Result<Date> {
    let first = Date::new(year, 1, 1)?.days_until(week_start) as i32 + 1 + 7 * (week - 1);
    let ordinal = weekday.map_or(first.max(1), |day| first + (day - week_start).rem_euclid(7));
    Date::from_ordinal(year, ordinal)
}
