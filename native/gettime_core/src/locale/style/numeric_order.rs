//! Gives every numeric date of a locale one order, so that each parses back. Some of CLDR's
//! skeletons and ranges disagree with the short date, and "4/7/2025" would then have two meanings.

use super::kinds::{Length, Style};
use crate::locale::pattern::split;
use crate::locale::{Cldr, FieldOrder};

impl Cldr {
    /// The order in which it writes a numeric date whose year is not first in four digits.
    pub(crate) fn field_order(&self, has_year: bool, has_short_year: bool) -> FieldOrder {
        use FieldOrder::*;
        let orders = || [".date0", "Md"].map(|key| pattern_order(self, key));
        // Sweden writes 2024-06-03, and 3/6.
        match *self.field_orders.get_or_init(orders) {
            [Ymd, without_year] if !has_year => without_year,
            [Ymd, Dmy] if !has_short_year => Dmy,
            [order, _] => order,
        }
    }
}

/// The order of one of the locale's patterns.
fn pattern_order(locale: &Cldr, key: &str) -> FieldOrder {
    let own = || locale.style_pattern(Style::Date(Length::Short), None, false);
    let short = locale.patterns().get(key).map_or_else(own, |it| Ok(it.into()));
    let fields = split(&short.unwrap_or_default());
    let mut letters = fields.iter().filter(|it| it.0).filter_map(|it| it.1.chars().next());
    match letters.find(|letter| "yMLd".contains(*letter)) {
        Some('y') => FieldOrder::Ymd,
        Some('d') => FieldOrder::Dmy,
        _ => FieldOrder::Mdy,
    }
}

/// A run of one field's letter, or the text between two.
fn runs(pattern: &str) -> Vec<&str> {
    let (mut runs, mut start, mut is_quoted, mut last) = (Vec::new(), 0, false, None);
    for (at, byte) in pattern.bytes().enumerate() {
        is_quoted ^= byte == b'\'';
        let field = Some(byte).filter(|it| it.is_ascii_alphabetic() && !is_quoted);
        if field != last && at > 0 {
            runs.push(&pattern[start..at]);
            start = at;
        }
        last = field;
    }
    runs.push(&pattern[start..]);
    runs
}

fn numeric_field(run: &str) -> Option<u8> {
    match run.as_bytes() {
        [b'y', ..] => Some(b'y'),
        [b'M' | b'L'] | [b'M' | b'L', _] => Some(b'M'),
        [b'd', ..] => Some(b'd'),
        _ => None,
    }
}

/// The pattern with each numeric date in the order that `order_of` gives for whether the pattern
/// has a year, and a short one.
pub(super) fn in_one_order(pattern: &str, order_of: impl Fn(bool, bool) -> FieldOrder) -> String {
    let mut runs = runs(pattern);
    let is_separator = |run: &str| run.chars().all(|it| "/.- \u{a0}\u{200e}\u{200f}".contains(it));
    let mut dates: Vec<Vec<usize>> = Vec::new();
    for at in (0..runs.len()).filter(|&at| numeric_field(runs[at]).is_some()) {
        let is_new = |&other: &usize| numeric_field(runs[other]) != numeric_field(runs[at]);
        match dates.last_mut() {
            Some(date)
                if date.last() == Some(&at.wrapping_sub(2))
                    && is_separator(runs[at - 1])
                    && date.iter().all(is_new) =>
            {
                date.push(at)
            }
            _ => dates.push(vec![at]),
        }
    }
    dates.retain(|date| {
        b"Md".iter().all(|&field| date.iter().any(|&at| numeric_field(runs[at]) == Some(field)))
    });
    let year = dates.iter().flatten().map(|&at| runs[at]).find(|run| run.starts_with('y'));
    let opens_with_full_year =
        year != Some("yy") && dates.iter().any(|date| runs[date[0]].starts_with('y'));
    let Some(first) = dates.first() else { return pattern.into() };
    let own = if opens_with_full_year {
        FieldOrder::Ymd
    } else {
        order_of(year.is_some(), year == Some("yy"))
    };
    // A full year cannot be mistaken for the day, so the separator then decides. And "02-27" is
    // never taken for a date.
    let (separator, is_day_first) = (runs[first[0] + 1].trim(), runs[first[0]].starts_with('d'));
    let is_by_separator = own == FieldOrder::Ymd && !opens_with_full_year && year != Some("yy");
    if is_by_separator && is_day_first != separator.contains('/')
        || year.is_none() && separator == "-"
    {
        return pattern.into();
    }
    let order = match own {
        FieldOrder::Ymd => b"yMd",
        FieldOrder::Dmy => b"dMy",
        FieldOrder::Mdy => b"Mdy",
    };
    for date in dates {
        let mut fields: Vec<_> = date.iter().map(|&at| runs[at]).collect();
        fields.sort_by_key(|run| order.iter().position(|&it| Some(it) == numeric_field(run)));
        date.into_iter().zip(fields).for_each(|(at, field)| runs[at] = field);
    }
    runs.concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_numeric_dates_change() {
        let day_first = |pattern| in_one_order(pattern, |_, _| FieldOrder::Dmy);
        assert_eq!(day_first("M/d/y – M/d/y"), "d/M/y – d/M/y");
        assert_eq!(day_first("E, MM/dd"), "E, dd/MM");
        assert_eq!(day_first("y-dd-MM"), "y-MM-dd");
        for kept in
            ["y-MM-dd – MM-dd", "d.–d.M.y", "MMM d, y", "M月d日", "M 'd' d", "H:mm", "MM-dd"]
        {
            assert_eq!(day_first(kept), kept);
        }
    }
}
