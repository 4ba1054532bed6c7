//! What the words of any language can mean.

use crate::civil::Unit;
use std::mem::discriminant;

/// What a text is parsed as, which decides the words that it may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Usage {
    Date = 1,
    Phrase = 2,
    Duration = 4,
}

/// A part of the day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Daypart {
    Midnight,
    Morning,
    Noon,
    Afternoon,
    Evening,
    Night,
    /// A locale's own, by its first and last hour. The last is above 23 if it follows midnight.
    Hours(u8, u8),
}

/// What a word means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Word {
    Month(i32),
    Weekday(i32),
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
    /// A unit that stands before its count.
    UnitBefore(Unit),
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
    /// A locale's "GMT", which may stand beside an offset.
    Utc,
    /// "ago", where it stands before the amount.
    Back,
    /// A locale's word before the start of a range.
    From,
    /// The English "from", which opens a range or means "after".
    FromOrAfter,
    /// "for", "over" and "during".
    For,
    /// "to date" and "so far".
    SoFar,
    /// "YTD" and its kin.
    ToDate(Unit),
    /// The "Q" of "Q3".
    Q,
    /// "about", which changes nothing.
    About,
    /// "just" and "right", before "now".
    Just,
    Couple,
    /// The "time" of "in a week's time".
    Time,
    Weekend,
    /// A business day.
    Workday,
    /// The "full" of "last 7 full days".
    Full,
    /// The "nights" of a stay.
    Nights,
    /// Monday to Friday.
    Workweek,
    /// "EOD", "EOM" and their kin.
    EndOf(Unit),
    /// "fridays".
    Weekdays(i32),
    /// An era whose years are Gregorian ones, by the year before its first.
    EraYears(i32),
    /// A quarter of an hour or of another unit, and never of a year.
    QuarterHour,
    /// The German "halb", which is half an hour before the hour after it.
    HalfTo,
    /// The French "moins".
    Minus,
    /// 第, which makes an ordinal of the number after it.
    Nth,
    /// The "década" of "década de 1990".
    Decade,
    /// "early" and "late", which an hour beside them makes exact.
    EarlyOrLate,
    /// The "more" of "2 more minutes", which changes nothing.
    Filler,
    /// A word of time that has no exact meaning: "few", "summer", "dawn".
    Vague,
    /// A named day whose date is not known here: "Easter".
    Holiday,
    /// A word that makes a time recur in a way that is not known.
    Repeat,
    Every,
    /// The "other" of "every other week".
    Other,
    /// "daily" and "biweekly": a unit, and how many of it make a step.
    Each(Unit, i32),
    /// "mornings".
    Dayparts(Daypart),
    Weekends,
    /// The "times" of "3 times".
    Times,
    /// "once" and "twice".
    Occasions(i32),
    Except,
    /// The word between two alternatives.
    Or,
    /// "w/c", the week commencing.
    WeekFrom,
    Starting,
    /// The "closest" of "closest Monday to".
    Nearest,
    Within,
    After,
    Ago,
    And,
    Article,
    At,
    Before,
    Between,
    Half,
    In,
    Later,
    Now,
    OClock,
    Of,
    On,
    Past,
    Since,
    The,
    To,
    Tonight,
    Until,
}

impl Word {
    /// A bit for each [`Usage`] in which the word can stand.
    pub(super) fn usages(self) -> u8 {
        use Word::*;
        let [date, phrase, duration] =
            [Usage::Date, Usage::Phrase, Usage::Duration].map(|it| it as u8);
        match self {
            Cardinal(_) | Of | The => date | phrase | duration,
            Unit(..) | UnitBefore(_) | And | Article | Half | Couple | QuarterHour | About => {
                phrase | duration
            }
            Month(_) | Weekday(_) | OwnMonth(_) | OwnEra(_) | Meridiem(_) | Era(_) | Marker(_)
            | Ordinal(_) | Suffix | Daypart(_) | Utc | At | On | EraYears(_) => date | phrase,
            _ => phrase,
        }
    }

    /// Whether both can stand in the same places, and mean different times there.
    pub(super) fn rivals(self, other: Word) -> bool {
        use Word::*;
        match self {
            Month(_) | OwnMonth(_) | Weekday(_) | Meridiem(_) | Era(_) | Unit(..)
            | UnitBefore(_) | Cardinal(_) | Step(_) | Day(_) => {
                discriminant(&self) == discriminant(&other)
            }
            _ => matches!((self, other), (Ago, Later) | (Later, Ago) | (Back, In) | (In, Back)),
        }
    }

    /// Whether it makes the parentheses around it a comment.
    pub(crate) fn is_prose(self) -> bool {
        use Word::*;
        matches!(self, Time | About | Just | Couple | Between | Since | Until | For | SoFar | Q)
            || matches!(self, EarlyOrLate | Filler | Starting | Within | Or)
            || matches!(self, Times | Occasions(_) | Except | Nights | Full)
            || self.is_inexact()
    }

    /// Whether it is a word of time to which the grammar gives no value.
    pub(crate) fn is_inexact(self) -> bool {
        matches!(self, Word::Vague | Word::Holiday | Word::Repeat | Word::Other)
            || self.repeats() && !matches!(self, Word::Weekdays(_))
    }

    /// Whether it says that a time recurs.
    pub(crate) fn repeats(self) -> bool {
        use Word::*;
        matches!(self, Every | Each(..) | Weekdays(_) | Dayparts(_) | Weekends)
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
                | EndOf(_)
        )
    }
}
