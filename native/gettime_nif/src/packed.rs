//! Reads the integers of `Gettime.Packed`, which lays them out.

use gettime_core::civil::{Date, Time};
use gettime_core::parsed::Parsed;

const OFFSET_BIAS: i32 = 0x20000;

/// The date, the time and, of a `DateTime`, the offset. `None` if the calendar has no such time.
#[inline(always)]
pub fn unpack<'z>(packed: i64, fraction: (i32, u8)) -> Option<Parsed<'z>> {
    let field = |bits: u32, place: u32| (packed >> place & ((1 << bits) - 1)) as i32;
    let date = Date::checked(field(14, 44), field(4, 40), field(5, 35))?;
    let time = Time::checked(field(5, 30), field(6, 24), field(6, 18), fraction)?;
    let biased = field(18, 0);
    let offset = (biased != 0).then_some(biased - OFFSET_BIAS);
    Some(Parsed { date: Some(date), time: Some(time), offset, zone: None })
}
