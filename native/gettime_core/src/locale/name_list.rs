//! Lists of month, weekday and day-period names.

/// One list of names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameList {
    /// January to December, in the form that follows a day.
    Months,
    /// Jan to Dec, likewise.
    ShortMonths,
    /// January to December, in the form that stands without a day.
    LoneMonths,
    /// Jan to Dec, likewise.
    LoneShortMonths,
    /// Monday to Sunday.
    Weekdays,
    /// Mon to Sun.
    ShortWeekdays,
    /// AM and PM.
    Meridiems,
    /// 1st to 31st.
    OrdinalDays,
}

/// Names by list. An empty list is one that is not given.
#[derive(Clone, Debug, Default)]
pub struct NameTable([Vec<String>; 8]);

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const SHORT_MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const SHORT_WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

const ORDINAL_DAYS: [&str; 31] = [
    "1st", "2nd", "3rd", "4th", "5th", "6th", "7th", "8th", "9th", "10th", "11th", "12th", "13th",
    "14th", "15th", "16th", "17th", "18th", "19th", "20th", "21st", "22nd", "23rd", "24th", "25th",
    "26th", "27th", "28th", "29th", "30th", "31st",
];

impl NameList {
    /// The English names.
    pub fn english(self) -> &'static [&'static str] {
        match self {
            NameList::Months | NameList::LoneMonths => &MONTHS,
            NameList::ShortMonths | NameList::LoneShortMonths => &SHORT_MONTHS,
            NameList::Weekdays => &WEEKDAYS,
            NameList::ShortWeekdays => &SHORT_WEEKDAYS,
            NameList::Meridiems => &["AM", "PM"],
            NameList::OrdinalDays => &ORDINAL_DAYS,
        }
    }

    /// The same names in their other length.
    pub(crate) fn other_width(self) -> Option<NameList> {
        use NameList::*;
        let pairs = [(Months, ShortMonths), (Weekdays, ShortWeekdays)];
        pairs.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]).find(|it| it.0 == self).map(|it| it.1)
    }

    /// The list for a month that stands without a day.
    pub(crate) fn lone(self) -> NameList {
        match self {
            NameList::Months => NameList::LoneMonths,
            NameList::ShortMonths => NameList::LoneShortMonths,
            other => other,
        }
    }
}

impl NameTable {
    /// One list.
    pub fn get(&self, list: NameList) -> &[String] {
        &self.0[list as usize]
    }

    /// Replaces one list.
    pub fn set(&mut self, list: NameList, names: Vec<String>) {
        self.0[list as usize] = names;
    }
}
