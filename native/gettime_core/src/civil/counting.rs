//! What a number that stands for an instant counts.

use super::{Instant, SECOND};

/// What a number counts.
#[derive(Clone, Copy)]
pub enum Counting {
    /// So many parts of a second since 1970.
    PerSecond(i64),
    /// Tenths of a microsecond since this Unix second, as Windows and .NET do.
    TicksFrom(i64),
}

impl Counting {
    /// Unix seconds.
    pub const SECONDS: Counting = Counting::PerSecond(1);

    /// The instant of a count and its precision, if that is in range.
    pub fn instant(self, count: i128) -> Option<(Instant, u8)> {
        let (micros, precision) = match self {
            Counting::TicksFrom(origin) => {
                (count.div_euclid(10) + i128::from(origin) * i128::from(SECOND), 6)
            }
            Counting::PerSecond(1) => (count * i128::from(SECOND), 0),
            Counting::PerSecond(1000) => (count * 1000, 3),
            Counting::PerSecond(SECOND) => (count, 6),
            Counting::PerSecond(_) => (count.div_euclid(1000), 6),
        };
        Some((Instant::from_micros(micros)?, precision))
    }
}
