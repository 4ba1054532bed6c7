//! Lists of intervals as sets of instants.

use super::span::Interval;
use crate::zone::Zoned;

/// The same instants as sorted intervals that are not empty, and neither overlap nor meet.
pub fn merge(mut intervals: Vec<Interval<'_>>) -> Vec<Interval<'_>> {
    intervals.retain(|it| it.from.instant < it.until.instant);
    intervals.sort_by_key(|it| it.from.instant);
    intervals.dedup_by(|next, kept| {
        let joins = next.from.instant <= kept.until.instant;
        if joins && next.until.instant > kept.until.instant {
            kept.until = next.until;
        }
        joins
    });
    intervals
}

/// What is left of some intervals without the others, merged and in the zone of the first.
pub fn subtract<'z>(intervals: Vec<Interval<'z>>, others: Vec<Interval<'z>>) -> Vec<Interval<'z>> {
    let Some(zone) = intervals.first().map(|it| it.from.zone) else { return intervals };
    let (holes, mut left) = (merge(others), Vec::new());
    let mut keep = |from: Zoned<'z>, until: Zoned<'z>| {
        let (from, until) = (Zoned { zone, ..from }, Zoned { zone, ..until });
        left.extend((from.instant < until.instant).then_some(Interval { from, until }));
    };
    for Interval { mut from, until } in merge(intervals) {
        let later = &holes[holes.partition_point(|it| it.until.instant <= from.instant)..];
        for hole in later.iter().take_while(|it| it.from.instant < until.instant) {
            keep(from, hole.from);
            from = hole.until;
        }
        keep(from, until);
    }
    left
}
