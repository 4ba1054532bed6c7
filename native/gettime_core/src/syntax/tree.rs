//! What a text says, as it was written. Nothing here depends on a clock, a zone or a date order.

use crate::arithmetic::Shift;
use crate::civil::{Time, Unit};
use crate::lex::{Number, Span};
use crate::locale::{Daypart, ZoneName};
use crate::zone::Zone;

/// A part of the tree, with the bytes that it was written in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Node<T> {
    pub value: T,
    pub span: Span,
}

/// A day, a time of day, or both. Any part may be absent.
#[derive(Clone, Default)]
pub(crate) struct Point<'z> {
    pub day: Option<Node<Day>>,
    pub weekday: Option<Node<Weekday>>,
    pub time: TimeOfDay,
    pub zone: ZoneParts<'z>,
    pub moves: Vec<Node<Move>>,
    /// What is picked from the period that the rest names, the largest first.
    pub picks: Vec<Node<Pick>>,
    /// A number that only the other parts, or a range's other end, make an hour or a day.
    pub bare: Option<Node<Number>>,
    /// The days from today of the "tomorrow" in "tomorrow, 18 May", which the date must agree with.
    pub also: Option<i32>,
}

/// What says which day is meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Day {
    Now,
    /// "tomorrow" is 1.
    FromToday(i32),
    Date(WrittenDate),
    /// "next weekend" is 1.
    Weekend(i32),
    /// The business days of a week.
    Workweek(i32),
    /// The next (1) or last (-1) business day.
    Workday(i32),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct WrittenDate {
    pub year: Option<Year>,
    pub month: Option<i32>,
    pub day: Option<i32>,
    pub form: Form,
    /// True for BC, and false for AD.
    pub is_before_christ: Option<bool>,
    /// "next march" is 1.
    pub step: Option<i32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Year {
    Full(i32),
    /// One or two digits.
    Short(i32),
    /// The 1100 of "27 July 1100", which could be a time.
    OrTime(i32),
    /// Three digits, which only a locale's own calendar has: Taiwan's 113.
    Own(i32),
}

/// How a date was written.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Form {
    /// Part by part: "2024年1月15日", "the 15th".
    #[default]
    Parts,
    /// "2024-01-15".
    Iso,
    /// "20240115".
    Compact,
    /// "2024/01/15".
    YearFirst,
    /// "01/2024".
    MonthYear,
    /// "2024-W03" is a whole week, and "2024-W03-1" one day. The date is that of the first day.
    IsoWeek { is_whole: bool },
    /// With its month's name.
    Named(NameOrder),
    /// "01/02/2024", whose month and day hold the first two numbers until the order is decided.
    Numeric { separator: u8, has_year: bool },
    /// "240115" before a time, which is held in the same way.
    SixDigits,
}

/// Where the year stands in a date with a month's name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NameOrder {
    /// "2024 Jan 15".
    FullYearFirst,
    /// "Jan 15, 2024".
    Clear,
    /// "15 Jan 24", whose day and year change places if the year goes first.
    Either,
    /// "24 Jan 5", which is held in the same way, and is a date only if the year goes first.
    OnlyYearFirst,
}

/// A part of a period. Counts are from 1, or back from -1 for the last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pick {
    /// The ten years that open with a year.
    Decade,
    /// The week around a day.
    WeekOf,
    /// "third quarter", "week 23", and with a size "first ten days" or "second half".
    Nth {
        nth: i32,
        size: i32,
        unit: Unit,
    },
    Weekday {
        nth: i32,
        weekday: i32,
    },
    /// "last business day".
    Workday(i32),
    /// True for the end, and false for the start.
    Edge(bool),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Weekday {
    /// Monday is 1.
    pub number: i32,
    pub step: Option<Step>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    /// "last", "this" or "next", summed where they are repeated.
    Word(i32),
    /// "third friday" or "2 thu".
    Count(i32),
    /// The first (1) or second (2) after the point's day, or the last (-1) before it. 0 is the nearest.
    Beside(i32),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct TimeOfDay {
    pub clock: Option<Node<Clock>>,
    pub part: Option<Node<Daypart>>,
    /// True for "end of day", and false for "start of day".
    pub is_end: Option<bool>,
    pub modifier: Modifier,
    /// Whether an early hour is likelier in the afternoon, as that of "at 3" is.
    pub leans_to_afternoon: bool,
    /// True for "tomorrow at this time".
    pub is_now: bool,
}

/// The words before a time.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Modifier {
    /// "next 2pm" is 1.
    pub step: Option<i32>,
    /// "quarter to" is -15.
    pub minutes: i32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Clock {
    pub time: Time,
    /// The shortest unit that it spells out.
    pub unit: Unit,
    pub hour: Hour,
}

/// What the way an hour is written says about it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Hour {
    /// Nothing.
    Plain,
    /// It has an AM or a PM.
    Meridiem,
    /// It has the leading zero of a 24-hour clock.
    Padded,
    /// It is 24:00, the midnight that ends the date.
    DayEnd,
}

/// The offset and the names of a zone, which must agree.
#[derive(Clone, Copy, Default)]
pub(crate) struct ZoneParts<'z> {
    pub offset: Option<i32>,
    /// With its default offset, if it has one.
    pub abbreviation: Option<Node<Option<i32>>>,
    pub zone: Option<Zone<'z>>,
    pub spelled: Option<[ZoneName; 2]>,
    /// Whether the offset is RFC 9557's `Z`, which gives the instant and says nothing of the zone.
    pub is_offset_unknown: bool,
    /// The last part.
    pub span: Span,
}

/// Amounts that move a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Move {
    pub shift: Shift,
    /// The shortest unit that it counts.
    pub unit: Unit,
    /// How many of those its word stands for: 6 months in "this semester".
    pub size: i32,
    pub kind: MoveKind,
    pub has_count: bool,
    /// The byte of its count.
    pub at: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum MoveKind {
    /// "next year", which says where to look for the day.
    Step,
    /// "in 2 months" and "a year ago", which do too.
    FromNow,
    /// "a month after" and "+1 month", which move the day once it is found.
    FromDay,
    /// "3 days".
    Undirected,
    /// "for 3 days", which says how long a period lasts. The grammar takes it out of the point.
    Length,
}

/// So many of a unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Amount {
    /// In billionths.
    pub count: i128,
    pub unit: Unit,
}

/// A number that is the whole text.
#[derive(Clone, Copy)]
pub(crate) struct Digits {
    pub sign: Option<i32>,
    pub whole: Number,
    pub fraction: Option<Number>,
}

pub(crate) enum Period<'z> {
    /// "last week", "March 2024".
    Named(Point<'z>),
    /// "past 7 days", which has now as one end.
    Rolling(Rolling),
    /// "year to date".
    ToDate(Unit),
    /// "for 3 days from today".
    Lasting(Point<'z>, Shift),
    Range(Box<Range<'z>>),
    /// Ways to parse one text. Those that have a value must agree.
    AnyOf(Vec<Period<'z>>),
    /// The second counts only if the first has no value.
    FirstOf(Box<[Period<'z>; 2]>),
}

#[derive(Clone, Copy)]
pub(crate) struct Rolling {
    pub shift: Shift,
    /// The shortest unit that it counts.
    pub unit: Unit,
    /// Whether it is made of whole units, and then whether the current one is among them.
    pub has_current: Option<bool>,
}

pub(crate) struct Range<'z> {
    pub ends: [Point<'z>; 2],
    /// The byte of the dash or word between them.
    pub joint: usize,
    /// Whether the text is also one time with an offset: "Jan 5 2024 10:00-11:00".
    pub could_be_offset: bool,
}

impl Period<'_> {
    /// Whether it is a range between two times of day.
    pub(crate) fn has_only_times(&self) -> bool {
        match self {
            Period::Range(range) => {
                range.ends.iter().all(|it| it.is_undated() && it.time.is_given())
            }
            Period::AnyOf(trees) => trees.iter().all(Period::has_only_times),
            _ => false,
        }
    }
}

impl Point<'_> {
    pub(crate) fn date(&self) -> Option<&WrittenDate> {
        match &self.day {
            Some(Node { value: Day::Date(date), .. }) => Some(date),
            _ => None,
        }
    }

    pub(crate) fn has_date(&self) -> bool {
        self.date().is_some()
    }

    pub(crate) fn has_year(&self) -> bool {
        self.date().is_some_and(|it| it.year.is_some())
    }

    pub(crate) fn has_month(&self) -> bool {
        self.date().is_some_and(|it| it.month.is_some())
    }

    pub(crate) fn has_day_of_month(&self) -> bool {
        self.date().is_some_and(|it| it.day.is_some())
    }

    pub(crate) fn form(&self) -> Option<Form> {
        self.date().map(|it| it.form)
    }

    pub(crate) fn has_clock(&self) -> bool {
        self.time.clock.is_some()
    }

    /// The days from today of "now", "tomorrow" and their kin.
    pub(crate) fn days_from_today(&self) -> Option<i32> {
        match self.day?.value {
            Day::Now => Some(0),
            Day::FromToday(days) => Some(days),
            _ => None,
        }
    }

    /// Whether it names one day by its date, its weekday or a word such as "tomorrow".
    pub(crate) fn names_one_day(&self) -> bool {
        self.has_day_of_month() || self.days_from_today().is_some() || self.weekday.is_some()
    }

    /// The digits of a year that could be a time, where nothing else in the point says which it is.
    pub(crate) fn doubtful_year(&self) -> Option<i32> {
        let date = self.date().filter(|it| it.is_before_christ.is_none() && !self.has_clock())?;
        if let Some(Year::OrTime(digits)) = date.year { Some(digits) } else { None }
    }

    /// Whether nothing but a time of day, if even that, is given.
    pub(crate) fn is_undated(&self) -> bool {
        self.day.is_none()
            && self.weekday.is_none()
            && self.moves.is_empty()
            && self.picks.is_empty()
    }

    /// The unit of the last "next week" or the like.
    pub(crate) fn stepped_unit(&self) -> Option<Unit> {
        self.moves.iter().rfind(|it| it.value.kind == MoveKind::Step).map(|it| it.value.unit)
    }

    /// The byte at which its moves start.
    pub(crate) fn moves_at(&self) -> Option<usize> {
        self.moves.first().map(|it| it.value.at)
    }
}

impl WrittenDate {
    pub(crate) fn new(
        year: Option<Year>,
        month: Option<i32>,
        day: Option<i32>,
        form: Form,
    ) -> Self {
        WrittenDate { year, month, day, form, ..WrittenDate::default() }
    }
}

impl Move {
    /// A move by a count of single units, which starts at a byte.
    pub(crate) fn new(shift: Shift, unit: Unit, kind: MoveKind, at: usize) -> Move {
        Move { shift, unit, size: 1, kind, has_count: true, at }
    }
}

impl Pick {
    /// Picks apply in this order, whatever the order of their words.
    pub(crate) fn rank(self) -> i64 {
        match self {
            Pick::Decade | Pick::WeekOf => i64::MIN,
            Pick::Nth { size, unit, .. } => -unit.nominal_micros().saturating_mul(size.into()),
            Pick::Weekday { .. } | Pick::Workday(_) => -1,
            Pick::Edge(_) => 0,
        }
    }
}

impl Year {
    pub(crate) fn of(number: Number) -> Year {
        if number.digits <= 2 { Year::Short(number.int()) } else { Year::Full(number.int()) }
    }

    pub(crate) fn written(self) -> i32 {
        let (Year::Full(digits) | Year::Short(digits) | Year::OrTime(digits) | Year::Own(digits)) =
            self;
        digits
    }
}

impl Form {
    /// Whether it is one of ISO 8601's, which are always Gregorian and may have an offset.
    pub(crate) fn is_iso(self) -> bool {
        self == Form::Iso || self.is_compact()
    }

    /// Whether it has no separators, as its time then may not.
    pub(crate) fn is_compact(self) -> bool {
        matches!(self, Form::Compact | Form::SixDigits)
    }

    pub(crate) fn opens_with_year(self) -> bool {
        use Form::{IsoWeek, Named, YearFirst};
        self.is_iso()
            || matches!(self, YearFirst | IsoWeek { .. } | Named(NameOrder::FullYearFirst))
    }
}

impl TimeOfDay {
    pub(crate) fn is_given(&self) -> bool {
        self.clock.is_some() || self.part.is_some() || self.is_end.is_some()
    }

    /// Whether nothing but the habit of speakers puts its hour in the afternoon.
    pub(crate) fn is_presumed_afternoon(&self) -> bool {
        let is_early = |it: Clock| it.hour == Hour::Plain && (1..=6).contains(&it.time.hour);
        self.leans_to_afternoon
            && self.part.is_none()
            && self.clock.is_some_and(|it| is_early(it.value))
    }

    /// Moves its clock to the other half of the day.
    pub(crate) fn flip(&mut self) {
        let hours = if self.is_presumed_afternoon() { 0 } else { 12 };
        if let Some(Node { value: Clock { time, .. }, .. }) = &mut self.clock {
            (time.hour, self.leans_to_afternoon) = ((time.hour + hours) % 24, false);
        }
    }

    pub(crate) fn hour(&self) -> Option<Hour> {
        self.clock.map(|it| it.value.hour)
    }
}

impl ZoneParts<'_> {
    pub(crate) fn is_given(&self) -> bool {
        self.offset.is_some()
            || self.abbreviation.is_some()
            || self.zone.is_some()
            || self.spelled.is_some()
    }
}
