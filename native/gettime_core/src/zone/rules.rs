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
    /// The span in force as each bucket opens, from the first transition to the last.
    buckets: Vec<u16>,
    /// Times from here on are folded. `i64::MAX` if the zone has stopped changing.
    horizon: i64,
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
        let mut opening = self.starts[1];
        while opening <= self.starts[self.kinds.len() - 1] {
            while self.starts[span + 1] <= opening {
                span += 1;
            }
            self.buckets.push(span as u16);
            opening += 1 << BUCKET_BITS;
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
        let span = self.find(seconds - self.fold(seconds));
        &self.periods[usize::from(self.kinds[span])]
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

    #[inline(always)]
    fn find(&self, seconds: i64) -> usize {
        let first = self.starts[1];
        if seconds < first {
            return 0;
        }
        let Some(&span) = self.buckets.get(((seconds - first) >> BUCKET_BITS) as usize) else {
            return self.kinds.len() - 1;
        };
        // The first step is arithmetic: as a branch it would be mispredicted on shuffled input.
        let mut span = usize::from(span);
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
