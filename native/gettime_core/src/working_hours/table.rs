//! Hours on the wall clock, as sorted rows that a call searches without decoding them.
//!
//! A row is four little-endian `i32`s: the day, the opening and closing times in seconds from its
//! midnight, and the surplus, which is the seconds that the dates up to this one add to the usual
//! weeks. The weekdays come first. A closed date has one row of no length. Users may store the rows.

use crate::civil::{DAY, Date, SECOND, Wall};
use crate::error::{Error, Kind, Result};
use std::fmt;
use std::ops::{Range, RangeInclusive};

/// The most periods in one day.
const MAX_PERIODS: usize = 24;
const DAY_SECONDS: i32 = 86_400;
/// The day of Monday's rows, which sorts before every date.
const MONDAY: i32 = i32::MIN;
const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
/// How many dates the text of a table shows.
const DATES_SHOWN: usize = 3;

/// A day that has hours of its own.
#[derive(Clone, Copy)]
pub enum Day {
    /// Monday is 1 and Sunday 7.
    Weekday(i32),
    /// A date, whose hours replace those of its weekday.
    Date(Date),
}

impl Day {
    fn key(self) -> i32 {
        match self {
            Day::Weekday(number) => MONDAY + number.clamp(1, 7) - 1,
            Day::Date(date) => date.days() as i32,
        }
    }

    /// An error about this day's hours.
    pub fn error(self, kind: Kind, message: impl fmt::Display) -> Error {
        Error::new(kind, format!("{}: {message}", day_name(self.key())))
    }
}

fn day_name(key: i32) -> String {
    match WEEKDAYS.get(key.abs_diff(MONDAY) as usize) {
        Some(name) => name.to_string(),
        None => Date::from_days(key.into()).map_or_else(|_| "no date".into(), |it| it.to_string()),
    }
}

/// Monday is 0.
fn weekday(day: i64) -> usize {
    (day + 3).rem_euclid(7) as usize
}

type Packed = [[u8; 4]; 4];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Row {
    day: i32,
    opens: i32,
    closes: i32,
    surplus: i32,
}

impl Row {
    /// The bytes come from a term, so the times are held to what `Table::build` writes.
    fn unpack(packed: &Packed) -> Row {
        let [day, opens, closes, surplus] = packed.map(i32::from_le_bytes);
        let opens = opens.clamp(0, DAY_SECONDS);
        Row { day, opens, closes: closes.clamp(opens, opens + DAY_SECONDS), surplus }
    }

    fn length(self) -> i32 {
        self.closes - self.opens
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let closes = self.closes - if self.closes > DAY_SECONDS { DAY_SECONDS } else { 0 };
        for (mark, seconds) in [("", self.opens), ("-", closes)] {
            write!(f, "{mark}{:02}:{:02}", seconds / 3600, seconds / 60 % 60)?;
            if seconds % 60 != 0 {
                write!(f, ":{:02}", seconds % 60)?;
            }
        }
        Ok(())
    }
}

fn day_of(packed: &Packed) -> i64 {
    i32::from_le_bytes(packed[0]).into()
}

/// The periods of every day. A period belongs to the day on which it opens.
pub struct Table<'t> {
    week: [&'t [Packed]; 7],
    /// The seconds of a usual week before each weekday, and in all.
    before_weekday: [i64; 8],
    dates: &'t [Packed],
}

impl<'t> Table<'t> {
    /// The bytes of some days' opening and closing times, in seconds from midnight. A closing time
    /// that is not after its opening time is on the next day.
    pub fn build(days: &[(Day, Vec<(i32, i32)>)]) -> Result<Vec<u8>> {
        let mut rows = Vec::new();
        for (day, periods) in days {
            let row = |opens, closes| Row { day: day.key(), opens, closes, surplus: 0 };
            for &(opens, closes) in periods {
                if !(0..DAY_SECONDS).contains(&opens) || !(0..=DAY_SECONDS).contains(&closes) {
                    let message = "hours open before 24:00, and close at 24:00 at the latest";
                    return Err(day.error(Kind::InvalidTime, message));
                }
                rows.push(row(opens, if closes > opens { closes } else { closes + DAY_SECONDS }));
            }
            if periods.is_empty() && matches!(day, Day::Date(_)) {
                rows.push(row(0, 0));
            }
        }
        rows.sort_unstable();
        let (mut usual, mut surplus) = ([0; 7], 0_i32);
        for own in rows.chunk_by_mut(|a, b| a.day == b.day) {
            check_day(own)?;
            let (key, total) = (own[0].day, own.iter().map(|it| it.length()).sum::<i32>());
            match usual.get_mut(key.abs_diff(MONDAY) as usize) {
                Some(usual) => *usual = total,
                None => {
                    let sum = surplus.checked_add(total - usual[weekday(key.into())]);
                    surplus = sum.ok_or_else(|| Error::new(Kind::TooLong, "too many dates"))?;
                }
            }
            own.iter_mut().for_each(|it| it.surplus = surplus);
        }
        let fields = rows.iter().flat_map(|it| [it.day, it.opens, it.closes, it.surplus]);
        let bytes: Vec<u8> = fields.flat_map(i32::to_le_bytes).collect();
        Table::split(&bytes).check_nights()?;
        Ok(bytes)
    }

    /// The table in what [`Table::build`] returned.
    #[inline]
    pub fn read(bytes: &'t [u8]) -> Option<Self> {
        let table = Table::split(bytes);
        let fits_week = table.before_weekday[7] <= 7 * i64::from(DAY_SECONDS);
        (fits_week && bytes.len().is_multiple_of(size_of::<Packed>())).then_some(table)
    }

    fn split(bytes: &'t [u8]) -> Self {
        let mut rest: &[Packed] = bytes.as_chunks().0.as_chunks().0;
        let (mut week, mut before_weekday) = ([&rest[..0]; 7], [0; 8]);
        for (index, own) in week.iter_mut().enumerate() {
            *own = leading(rest, i64::from(MONDAY) + index as i64);
            rest = &rest[own.len()..];
            let total: i32 = own.iter().map(|it| Row::unpack(it).length()).sum();
            before_weekday[index + 1] = before_weekday[index] + i64::from(total);
        }
        Table { week, before_weekday, dates: rest }
    }

    /// Refuses a night that runs into the next day's hours.
    fn check_nights(&self) -> Result<()> {
        let usual = (0..7).map(|it| (self.week[it], self.week[(it + 1) % 7]));
        let dates = self.dates.chunk_by(|a, b| a[0] == b[0]).map(|it| day_of(&it[0]));
        let around_dates =
            dates.flat_map(|it| [it - 1, it]).map(|it| (self.rows(it), self.rows(it + 1)));
        for (own, next) in usual.chain(around_dates) {
            if let (Some(night), Some(morning)) =
                (own.last().map(Row::unpack), next.first().map(Row::unpack))
                && morning.length() > 0
                && night.closes - DAY_SECONDS > morning.opens
            {
                let [day, next] = [night.day, morning.day].map(day_name);
                let message = format!("{day}: {night} overlaps {morning} on {next}");
                return Err(Error::new(Kind::Conflict, message));
            }
        }
        Ok(())
    }

    fn dates_before(&self, day: i64) -> usize {
        self.dates.partition_point(|it| day_of(it) < day)
    }

    fn rows(&self, day: i64) -> &'t [Packed] {
        match leading(&self.dates[self.dates_before(day)..], day) {
            [] => self.week[weekday(day)],
            own => own,
        }
    }

    /// The periods that open on a day since 1970, in order.
    pub(super) fn periods(&self, day: i64) -> impl Iterator<Item = Range<Wall>> {
        let at = move |seconds: i32| Wall(day * DAY + i64::from(seconds) * SECOND);
        let rows = self.rows(day).iter().map(Row::unpack).filter(|it| it.length() > 0);
        rows.map(move |it| at(it.opens)..at(it.closes))
    }

    /// The first day from this one on that may have hours.
    pub(super) fn next_day(&self, day: i64) -> Option<i64> {
        match self.before_weekday[7] {
            0 => self.dates.get(self.dates_before(day)).map(|it| day_of(it).max(day)),
            _ => Some(day),
        }
    }

    /// The days outside which nothing opens, unless the hours go on for ever.
    pub(super) fn extent(&self) -> Option<RangeInclusive<i64>> {
        let [first, last] = [self.dates.first(), self.dates.last()].map(|it| it.map_or(0, day_of));
        (self.before_weekday[7] == 0).then_some(first..=last)
    }

    /// The length of the periods that open before a day, from an arbitrary origin.
    fn open_before_day(&self, day: i64) -> i64 {
        let usual = (day + 3).div_euclid(7) * self.before_weekday[7];
        let latest = self.dates[..self.dates_before(day)].last();
        let surplus = latest.map_or(0, |it| Row::unpack(it).surplus);
        (usual + self.before_weekday[weekday(day)] + i64::from(surplus)) * SECOND
    }

    /// The open microseconds before a wall time, from the same origin.
    pub(super) fn open_before(&self, wall: Wall) -> i64 {
        let day = wall.0.div_euclid(DAY);
        let passed = |it: Range<Wall>| wall.clamp(it.start, it.end).0 - it.start.0;
        let recent = self.periods(day - 1).chain(self.periods(day));
        self.open_before_day(day - 1) + recent.map(passed).sum::<i64>()
    }

    /// The open microsecond that has so many before it, which is known to be among some wall times.
    pub(super) fn nth_open(&self, count: i64, among: Range<Wall>) -> Option<Wall> {
        let (mut day, mut past) =
            (among.start.0.div_euclid(DAY) - 1, among.end.0.div_euclid(DAY) + 1);
        while past - day > 1 {
            let middle = day + (past - day) / 2;
            if self.open_before_day(middle) <= count { day = middle } else { past = middle }
        }
        let periods = self.periods(day).map(|it| it.start.0..it.end.0);
        nth_in(periods, count - self.open_before_day(day)).map(Wall)
    }
}

/// The rows of a day, if they come first.
fn leading(rows: &[Packed], day: i64) -> &[Packed] {
    &rows[..rows.iter().take(MAX_PERIODS).take_while(|it| day_of(it) == day).count()]
}

/// The number in some ranges that has so many before it.
pub(super) fn nth_in(ranges: impl Iterator<Item = Range<i64>>, mut count: i64) -> Option<i64> {
    for range in ranges {
        if count < range.end - range.start {
            return Some(range.start + count);
        }
        count -= range.end - range.start;
    }
    None
}

/// Checks the sorted rows of one day.
fn check_day(rows: &[Row]) -> Result<()> {
    let refuse = |kind, message: String| {
        Err(Error::new(kind, format!("{}: {message}", day_name(rows[0].day))))
    };
    if rows.len() > MAX_PERIODS {
        return refuse(Kind::TooLong, format!("a day has at most {MAX_PERIODS} periods"));
    }
    if rows[0].length() == 0 && rows.iter().any(|it| it.length() > 0) {
        return refuse(Kind::Conflict, "it is listed both as closed and with hours".into());
    }
    match rows.windows(2).find(|it| it[0].closes > it[1].opens) {
        Some(pair) => refuse(Kind::Conflict, format!("{} overlaps {}", pair[0], pair[1])),
        None => Ok(()),
    }
}

/// The week and the first few dates.
impl fmt::Display for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut days, mut rest) = (self.week.to_vec(), self.dates);
        while let Some(first) = rest.first().filter(|_| days.len() < 7 + DATES_SHOWN) {
            let own = leading(rest, day_of(first));
            rest = &rest[own.len()..];
            days.push(own);
        }
        days.retain(|it| !it.is_empty());
        for (index, own) in days.iter().enumerate() {
            let name = day_name(Row::unpack(&own[0]).day);
            write!(f, "{}{name}", if index == 0 { "" } else { ", " })?;
            for row in own.iter().map(Row::unpack) {
                if row.length() > 0 { write!(f, " {row}")? } else { f.write_str(" closed")? }
            }
        }
        match (days.is_empty(), rest.is_empty()) {
            (true, _) => f.write_str("never open"),
            (_, false) => f.write_str(", ..."),
            _ => Ok(()),
        }
    }
}
