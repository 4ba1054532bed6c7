//! What a value has, which decides how some formats show it.

use crate::locale::{Length, Style};

/// The parts that a value has.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Shape {
    pub has_date: bool,
    pub has_time: bool,
    pub has_zone: bool,
}

impl Shape {
    /// An instant in a zone.
    pub const INSTANT: Shape = Shape { has_date: true, has_time: true, has_zone: true };
    /// A whole day in a zone.
    pub const DAY: Shape = Shape { has_time: false, ..Shape::INSTANT };

    /// The style that a length alone stands for.
    pub fn style(self, length: Length) -> Style {
        match (self.has_date, self.has_time) {
            (true, true) => Style::DateTime(length, Length::Short),
            (true, false) => Style::Date(length),
            (false, _) => Style::Time(length),
        }
    }
}
