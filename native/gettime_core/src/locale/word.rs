//! What the words of any language can mean.

use crate::civil::Unit;

/// A part of the day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Daypart {
    Midnight,
    Morning,
    Noon,
    Afternoon,
    Evening,
    Night,
}

/// What a word means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Word {
    Month(i32),
    Weekday(i32),
    MonthOrWeekday(i32, i32),
    /// A month of the locale's own calendar.
    OwnMonth(i32),
    /// An era of that calendar, by one of its days since 1970.
    OwnEra(i32),
    /// True after noon.
    Meridiem(bool),
    /// True before the common era.
    Era(bool),
    /// A sign such as 年 that names the number before it.
    Marker(Unit),
    /// A unit, and how many of it the word stands for.
    Unit(Unit, i32),
    /// Both a unit and an ordinal.
    Second,
    Cardinal(i32),
    Ordinal(i32),
    /// The "st" of "1st".
    Suffix,
    /// "last" is -1, "this" 0 and "next" 1.
    Step(i32),
    /// Days from today.
    Day(i32),
    Daypart(Daypart),
    /// "end" is true, "start" false.
    Edge(bool),
    /// ISO 8601's mark between date and time.
    T,
    /// A small word of a locale's dates, which means nothing by itself.
    Filler,
    /// "about", which changes nothing.
    About,
    /// "just" and "right", before "now".
    Just,
    Couple,
    /// The "time" of "in a week's time".
    Time,
    Weekend,
    /// Any day from Monday to Friday.
    Workday,
    /// "EOD".
    DayEnd,
    After,
    Ago,
    And,
    Article,
    At,
    Before,
    Half,
    In,
    Later,
    Now,
    OClock,
    Of,
    On,
    Past,
    The,
    To,
    Tonight,
}

impl Word {
    /// A month's word that also names a weekday.
    pub(crate) fn or_weekday(self, weekday: i32) -> Word {
        match self {
            Word::Month(month) => Word::MonthOrWeekday(month, weekday),
            other => other,
        }
    }

    /// Whether dropping the word could change the time that is meant.
    pub(crate) fn is_about_time(self) -> bool {
        use Word::*;
        matches!(
            self,
            Month(_)
                | Weekday(_)
                | Meridiem(_)
                | Unit(..)
                | Day(_)
                | Daypart(_)
                | Tonight
                | Time
                | Weekend
                | Workday
                | DayEnd
        )
    }
}
