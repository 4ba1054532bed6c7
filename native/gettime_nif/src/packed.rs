//! Reads the integers of `Gettime.Packed`, which says how they are laid out.

use gettime_core::civil::{Date, Time};

/// The date, the time and, of a `DateTime`, the offset. `None` if the calendar has no such time.
#[inline(always)]
pub fn unpack(packed: i64, fraction: (i32, u8)) -> Option<(Date, Time, Option<i32>)> {
    const OFFSET_BITS: u32 = 18;
    let field = |index: u32| (packed >> (OFFSET_BITS + 6 * index) & 63) as i32;
    let date = Date::checked((packed >> (OFFSET_BITS + 30)) as i32 + 2000, field(4), field(3))?;
    let time = Time::checked(field(2), field(1), field(0), fraction)?;
    let biased = (packed & ((1 << OFFSET_BITS) - 1)) as i32;
    Some((date, time, (biased != 0).then_some(biased - (1 << (OFFSET_BITS - 1)))))
}
