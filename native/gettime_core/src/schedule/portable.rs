//! Rewrites a schedule in the form that RFC 5545 allows and other programs read alike, with the
//! same occurrences. What has no such form stays as it is.

use super::rule::{By, Frequency, Rule};
use super::set::{Length, MAX_DATES, Schedule};
use super::stamp::{DAY, END_OF_TIME, Stamp, resolve, wall_at};
use super::walk::{Step, Walk};
use crate::civil::days_in_month;
use crate::zone::Zone;

/// The most steps that one rewrite may take.
const MAX_WORK: u32 = 20_000;
/// A midnight in UTC from this time of day on is east of Greenwich. New Zealand's summer time is
/// likelier than the one zone 11 hours west.
const EASTERN_MIDNIGHTS: i64 = 11 * 3600;

impl Schedule<'_> {
    /// Gives each date the type of the start, and spells out what only RFC 7529 has a name for.
    pub fn make_portable(&mut self) {
        let start = self.start;
        self.rules.iter_mut().for_each(|rule| spell_out_clamp(rule, start));
        // Some programs end a whole day on the day itself.
        self.length.take_if(|it| start.is_day() && *it == Length::Of(0, 0));
        if self.is_all_day() {
            self.use_dates();
        } else if !start.is_day() {
            self.use_times();
        }
        self.excluded.sort_unstable();
        self.excluded.dedup();
        self.added.sort_unstable_by_key(|it| (it.1.is_some(), *it));
        self.added.dedup();
    }

    /// A time's day in a series of days, and whether the time stands for that day. Exchange and
    /// Outlook write their author's midnight, whose zone the series does not name.
    fn day_of(&self, stamp: Stamp) -> (i64, bool) {
        match stamp {
            Stamp::Day(day) => (day, true),
            Stamp::Utc(instant) if !self.names_zone => {
                let day = |midnight: i64| (midnight + DAY - EASTERN_MIDNIGHTS).div_euclid(DAY);
                match instant.rem_euclid(900) {
                    0 => (day(instant), true),
                    899 => (day(instant + 1) - 1, true),
                    _ => (instant.div_euclid(DAY), true),
                }
            }
            _ => {
                let instant = stamp.instant(self.zone);
                let wall =
                    if let Stamp::Wall(wall) = stamp { wall } else { wall_at(self.zone, instant) };
                let day = wall.div_euclid(DAY);
                // Where clocks fall back over midnight, the next day has already begun.
                let day = day
                    + i64::from(
                        matches!(stamp, Stamp::Utc(_))
                            && resolve(self.zone, (day + 1) * DAY) <= instant,
                    );
                (day, !self.names_zone || resolve(self.zone, day * DAY) == instant)
            }
        }
    }

    fn use_dates(&mut self) {
        for index in 0..self.rules.len() {
            let until = self.rules[index].until.map(|it| Stamp::Day(self.day_of(it).0));
            let rule = &mut self.rules[index];
            rule.until = until.and_then(|it| it.checked().ok()).or(rule.until);
            if rule.by(By::SetPos).is_empty() {
                [By::Hour, By::Minute, By::Second].into_iter().for_each(|it| rule.set_by(it, []));
            }
        }
        let as_day = |stamp| match self.day_of(stamp) {
            (day, true) => Stamp::Day(day).checked().unwrap_or(stamp),
            _ => stamp,
        };
        let added: Vec<_> = self
            .added
            .iter()
            .map(|&(it, length)| (if length.is_none() { as_day(it) } else { it }, length))
            .collect();
        // A time that opens no day can leave out only an added time.
        let has_times = added.iter().any(|it| !it.0.is_day());
        let excluded = self.excluded.iter().map(|&it| if has_times { it } else { as_day(it) });
        self.excluded = excluded.filter(|it| it.is_day() || has_times).collect();
        self.added = added;
    }

    fn use_times(&mut self) {
        let (zone, time) = (self.zone, self.start.seconds().rem_euclid(DAY));
        for (stamp, _) in self.added.iter_mut().filter(|it| it.0.is_day()) {
            *stamp = Stamp::Wall(stamp.seconds() + time);
        }
        if let Some(times) = self.times_of_excluded_days() {
            self.excluded.retain(|it| !it.is_day());
            self.excluded.extend(times);
        }
        let is_utc = zone.is_utc() && matches!(&*zone.name(), "UTC" | "Etc/UTC");
        let like_start = |stamp| match stamp {
            Stamp::Wall(wall) if is_utc => Stamp::Utc(wall),
            Stamp::Utc(instant) if !is_utc && resolve(zone, wall_at(zone, instant)) == instant => {
                stamp.on_wall_clock(zone).unwrap_or(stamp)
            }
            _ => stamp,
        };
        self.start = like_start(self.start);
        self.excluded.iter_mut().for_each(|it| *it = like_start(*it));
        self.added.iter_mut().for_each(|it| it.0 = like_start(it.0));
        for rule in &mut self.rules {
            rule.until = until_in_utc(rule, self.start, zone).or(rule.until);
        }
    }

    /// The occurrences of the days that are left out. `None` if there are no such days, too many
    /// times, or one that a gap moves into another day.
    fn times_of_excluded_days(&self) -> Option<Vec<Stamp>> {
        let mut days: Vec<_> =
            self.excluded.iter().filter(|it| it.is_day()).map(|it| it.seconds()).collect();
        days.sort_unstable();
        days.first()?;
        let room = MAX_DATES + days.len() - self.excluded.len() - self.added.len();
        let is_left_out = |stamp: &Stamp| {
            let wall = stamp.on_wall_clock(self.zone).map(Stamp::seconds);
            wall.is_ok_and(|it| days.binary_search(&(it - it.rem_euclid(DAY))).is_ok())
        };
        let added =
            self.added.iter().map(|it| it.0).chain(self.rules.is_empty().then_some(self.start));
        let (mut times, mut work) = (added.filter(is_left_out).collect::<Vec<_>>(), 0);
        for rule in &self.rules {
            let mut walk = Walk::new(rule, self.start);
            for &day in &days {
                for wall in walls(&mut walk, day, day + DAY, MAX_WORK.checked_sub(work)?)? {
                    let stays = wall_at(self.zone, resolve(self.zone, wall)) < day + DAY;
                    (stays && times.len() < room).then(|| times.push(Stamp::Wall(wall)))?;
                }
            }
            work += walk.work();
        }
        (times.len() <= room).then_some(times)
    }
}

/// A rule's wall times in a window, whatever its count. `None` past a limit on its work.
fn walls(walk: &mut Walk, mut from: i64, until: i64, limit: u32) -> Option<Vec<i64>> {
    let mut found = Vec::new();
    while from < until {
        walk.check_work(limit).ok()?;
        let Step { time, is_empty } = walk.step(from);
        found.extend((!is_empty && time < until).then_some(time));
        from = time + i64::from(!is_empty);
    }
    Some(found)
}

/// The instant that ends a rule just as its UNTIL on the wall clock does. Near a gap, where skipped
/// times move past later ones, there may be none.
fn until_in_utc(rule: &Rule, start: Stamp, zone: Zone) -> Option<Stamp> {
    let last = match rule.until? {
        Stamp::Day(day) => (day + 1) * DAY - 1,
        Stamp::Wall(wall) => wall,
        Stamp::Utc(_) => return None,
    };
    let instant = resolve(zone, last);
    let offset = |at: i64| wall_at(zone, at) - at;
    let gap = offset(instant + DAY) - offset(instant - 2 * DAY);
    if gap <= 0 {
        return Some(Stamp::Utc(instant))
            .filter(|_| instant < END_OF_TIME)
            .and_then(|it| it.checked().ok());
    }
    let endless = &mut rule.clone();
    endless.until = None;
    let near =
        walls(&mut Walk::new(endless, start), last - 2 * gap, last + 2 * gap, MAX_WORK / 16)?;
    let agrees = |&end: &i64| near.iter().all(|&it| (it <= last) == (resolve(zone, it) <= end));
    let latest = near.iter().filter(|&&it| it <= last).map(|&it| resolve(zone, it)).max();
    [Some(instant), Some(instant - gap), latest].into_iter().flatten().find(agrees).map(Stamp::Utc)
}

/// Says with the parts of RFC 5545 that a day which a month lacks is that month's last.
fn spell_out_clamp(rule: &mut Rule, start: Stamp) {
    if !rule.clamps {
        return;
    }
    let (date, is_implied) = (start.date(), !rule.names_days());
    let months = match rule.by(By::Month) {
        [] if is_implied && rule.frequency == Frequency::Yearly => vec![date.month],
        [] => (1..=12).collect(),
        months => months.to_vec(),
    };
    let latest = if is_implied { Some(date.day) } else { rule.by(By::MonthDay).last().copied() };
    let is_lacked = |day: &i32| months.iter().any(|&month| days_in_month(2001, month) < *day);
    let Some(day) = latest.filter(is_lacked).filter(|_| rule.frequency >= Frequency::Monthly)
    else {
        rule.clamps = false;
        return;
    };
    if months.len() < 12 || rule.frequency == Frequency::Yearly {
        rule.set_by(By::Month, months.iter().copied());
    }
    if is_implied {
        rule.set_by(By::MonthDay, [day]);
    }
    let times: usize =
        [By::Hour, By::Minute, By::Second].map(|it| rule.by(it).len().max(1)).iter().product();
    let times = if start.is_day() { 1 } else { times as i32 };
    let has_others =
        [By::WeekNo, By::YearDay, By::SetPos].iter().any(|&it| !rule.by(it).is_empty());
    if has_others || !rule.weekdays.is_empty() || rule.by(By::MonthDay).len() > 1 {
        return;
    }
    if months.iter().all(|&month| days_in_month(2000, month) <= day) {
        rule.clamps = false;
        rule.set_by(By::MonthDay, [-1]);
    } else if (rule.frequency == Frequency::Monthly || rule.interval == 1)
        && times <= 366
        && !rule.by(By::Second).contains(&60)
    {
        (rule.clamps, rule.frequency) = (false, Frequency::Monthly);
        rule.set_by(By::MonthDay, 28..=day);
        rule.set_by(By::SetPos, -times..0);
    }
}
