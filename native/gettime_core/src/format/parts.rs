//! The parts of a value that a format shows.

use super::item::Field;

/// A bit for each of the year, month, day, hour, minute, second and fraction, from the lowest.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Parts(pub u8);

impl Parts {
    pub(super) const YEAR: Parts = Parts(1);
    pub(super) const DATE: Parts = Parts(0b111);
    pub(super) const HOUR: Parts = Parts(1 << 3);
    pub(super) const TIME: Parts = Parts(0b111_1000);

    /// Those that a field is worked out from.
    pub(super) fn of(field: Field) -> Parts {
        use Field::*;
        match field {
            Year | ShortYear | Century => Parts::YEAR,
            Quarter | Month | MonthName | ShortMonthName => Parts(1 << 1),
            Day | OrdinalDay => Parts(1 << 2),
            Hour | Hour12 | Hour11 | UpperMeridiem | LowerMeridiem => Parts::HOUR,
            Minute => Parts(1 << 4),
            Second => Parts(1 << 5),
            Millisecond | Nanosecond | Fraction | DottedFraction => Parts(1 << 6),
            Epoch => Parts(0b11_1111),
            Offset(_) | Abbreviation | ZoneName => Parts(0),
            _ => Parts::DATE,
        }
    }

    /// Whether the two have a part in common.
    pub(super) fn meets(self, other: Parts) -> bool {
        self.0 & other.0 != 0
    }
}
