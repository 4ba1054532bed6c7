//! Derives Elixir's split of an offset into a standard part and DST.
//!
//! TZif says only whether a period is DST, so the standard offset is taken from the
//! periods around it.

use super::Label;

const HOUR: i32 = 3600;

/// A period as TZif stores it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct RawPeriod {
    pub start: i64,
    pub offset: i32,
    pub is_summer: bool,
    pub abbreviation: Label,
}

/// The part of a period's offset that is DST.
pub(super) fn saving(periods: &[RawPeriod], index: usize) -> i32 {
    let period = periods[index];
    if !period.is_summer {
        return 0;
    }
    // The bound keeps the work linear on a file that has no standard time at all.
    let saving_over = |neighbours: &mut dyn Iterator<Item = &RawPeriod>| {
        let standard = neighbours.take(32).find(|other| !other.is_summer)?;
        Some(period.offset - standard.offset)
    };
    let before = saving_over(&mut periods[..index].iter().rev());
    let after = saving_over(&mut periods[index..].iter());
    let is_plausible = |saving: &i32| {
        (1..=2 * HOUR).contains(saving) && saving % 600 == 0 || *saving == -HOUR && before == after
    };
    // The two differ where a zone changed its standard time as DST began or ended. If the
    // next summer is like this one, the change came at the beginning.
    let recurs =
        periods.get(index + 2).is_some_and(|next| next.is_summer && next.offset == period.offset);
    if let Some(saving) = after.filter(|saving| recurs && (1..HOUR).contains(saving)) {
        return saving;
    }
    if before == Some(HOUR) || after == Some(HOUR) {
        return HOUR;
    }
    before.filter(is_plausible).or(after.filter(is_plausible)).unwrap_or(HOUR)
}
