//! One zone's transitions, laid out for lookup in constant time.

use super::standard::{self, RawPeriod};
use super::{Label, Period, Span};
use jiff::Timestamp;
use jiff::tz::TimeZone;

/// The calendar, weekdays included, repeats after 400 years, and so does every yearly rule.
const CYCLE: i64 = 146_097 * 86_400;
/// 2500-01-01. Later times are folded back into the cycle before it, which starts after the last
/// transition that IANA lists one by one.
const HORIZON: i64 = 16_725_225_600;
/// A bucket is 97 days, so it seldom holds more than one transition.
const BUCKET_BITS: u32 = 23;

/// The periods of a zone.
pub(super) struct Rules {
    /// The Unix second at which each span starts, between `i64::MIN` and a closing `i64::MAX`.
    starts: Vec<i64>,
    /// Each span's index into `periods`.
    kinds: Vec<u8>,
    periods: Vec<Period>,
    /// Equal stretches of time, from the first transition to the last.
    buckets: Vec<Bucket>,
    /// The Unix second of the first transition.
    origin: i64,
    /// Times from here on are folded. `i64::MAX` if the zone has stopped changing.
    horizon: i64,
}

/// Unless it holds several transitions, a bucket alone says which period is in force.
struct Bucket {
    /// The span in force as it opens.
    span: u16,
    /// The periods before and after `change`.
    kinds: [u8; 2],
    /// Its transition, in seconds from its opening. It has none if this is its length, and
    /// several if this is 0.
    change: u32,
}

impl Rules {
    /// Lays out the transitions that jiff reads. `None` if they are more than a real zone has.
    pub(super) fn new(zone: &TimeZone) -> Option<Rules> {
        let raw = raw_periods(zone)?;
        let is_recurring = raw.last()?.start >= HORIZON;
        let mut rules = Rules {
            starts: Vec::new(),
            kinds: Vec::new(),
            periods: Vec::new(),
            buckets: Vec::new(),
            origin: raw.get(1).map_or(i64::MAX, |period| period.start),
            horizon: if is_recurring { HORIZON } else { i64::MAX },
        };
        for (index, &RawPeriod { start, offset, abbreviation, .. }) in raw.iter().enumerate() {
            let period = Period { offset, saving: standard::saving(&raw, index), abbreviation };
            let kind = rules.periods.iter().rposition(|known| *known == period);
            let kind = kind.unwrap_or_else(|| {
                rules.periods.push(period);
                rules.periods.len() - 1
            });
            rules.starts.push(start);
            rules.kinds.push(kind.try_into().ok()?);
        }
        rules.starts.push(i64::MAX);
        rules.fill_buckets();
        Some(rules)
    }

    fn fill_buckets(&mut self) {
        let mut span = 1;
        let mut opening = self.origin;
        while opening <= self.starts[self.kinds.len() - 1].min(self.horizon - 1) {
            while self.starts[span + 1] <= opening {
                span += 1;
            }
            let closing = opening + (1 << BUCKET_BITS);
            let is_crowded = self.starts.get(span + 2).is_some_and(|&start| start < closing);
            self.buckets.push(Bucket {
                span: span as u16,
                kinds: [span, span + 1].map(|span| self.kinds.get(span).map_or(0, |&kind| kind)),
                change: if is_crowded {
                    0
                } else {
                    (self.starts[span + 1].min(closing) - opening) as u32
                },
            });
            opening = closing;
        }
    }

    pub(super) fn periods(&self) -> &[Period] {
        &self.periods
    }

    /// The offset of a zone that has only ever had one.
    #[inline]
    pub(super) fn constant_offset(&self) -> Option<i32> {
        match self.periods[..] {
            [only] => Some(only.offset),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn period_at(&self, seconds: i64) -> &Period {
        let kind = match self.bucket(seconds) {
            Some((&Bucket { kinds, change: change @ 1.., .. }, within)) => {
                kinds[usize::from(within >= change)]
            }
            _ => self.kinds[self.find(seconds - self.fold(seconds))],
        };
        &self.periods[usize::from(kind)]
    }

    #[inline]
    pub(super) fn span_at(&self, seconds: i64) -> Span {
        let fold = self.fold(seconds);
        let span = self.find(seconds - fold);
        Span {
            start: self.starts[span].saturating_add(fold),
            end: self.starts[span + 1].saturating_add(fold),
            period: self.periods[usize::from(self.kinds[span])],
        }
    }

    /// The whole cycles to take off `seconds` to bring it within the table.
    #[inline]
    fn fold(&self, seconds: i64) -> i64 {
        if seconds < self.horizon { 0 } else { ((seconds - self.horizon) / CYCLE + 1) * CYCLE }
    }

    /// The bucket of a Unix second, and the seconds since it opened.
    #[inline(always)]
    fn bucket(&self, seconds: i64) -> Option<(&Bucket, u32)> {
        // A time before the origin wraps to one past the last bucket.
        let elapsed = seconds.wrapping_sub(self.origin) as u64;
        let bucket = self.buckets.get(usize::try_from(elapsed >> BUCKET_BITS).ok()?)?;
        Some((bucket, (elapsed % (1 << BUCKET_BITS)) as u32))
    }

    #[inline(always)]
    fn find(&self, seconds: i64) -> usize {
        let Some((bucket, _)) = self.bucket(seconds) else {
            return if seconds < self.origin { 0 } else { self.kinds.len() - 1 };
        };
        // The first step is arithmetic: as a branch it would be mispredicted on shuffled input.
        let mut span = usize::from(bucket.span);
        span += usize::from(self.starts[span + 1] <= seconds);
        while self.starts[span + 1] <= seconds {
            span += 1;
        }
        span
    }
}

/// Every period up to the first two past the horizon, without transitions that change nothing.
fn raw_periods(zone: &TimeZone) -> Option<Vec<RawPeriod>> {
    let first = zone.to_offset_info(Timestamp::MIN);
    let mut periods = vec![RawPeriod {
        start: i64::MIN,
        offset: first.offset().seconds(),
        is_summer: first.dst().is_dst(),
        abbreviation: Label::new(first.abbreviation().as_bytes())?,
    }];
    for (count, transition) in zone.following(Timestamp::MIN).enumerate() {
        let last = *periods.last()?;
        let period = RawPeriod {
            start: transition.timestamp().as_second(),
            offset: transition.offset().seconds(),
            is_summer: transition.dst().is_dst(),
            abbreviation: Label::new(transition.abbreviation().as_bytes())?,
        };
        if count > 20_000 || period.start < last.start {
            return None;
        }
        if (RawPeriod { start: last.start, ..period }) != last {
            periods.push(period);
        }
        if last.start >= HORIZON {
            break;
        }
    }
    Some(periods)
}
