//! The rules for dates.

use super::DateOrder;
use super::digits;
use super::lexer::{Kind, Number};
use super::scanner::Scanner;
use crate::civil::Unit;
use crate::civil::{Date, pivot_year};
use crate::error::Result;
use crate::locale::Word;

impl Scanner<'_, '_, '_> {
    /// Reads a date, or the part of one that stands together.
    pub(super) fn date(&mut self) -> Result<bool> {
        match (self.kind(0), self.word(1)) {
            (Kind::Word(Word::Month(month)), _) => self.month_first(month),
            (Kind::Number(number), Some(Word::Marker(unit))) => self.marked_part(number, unit),
            // The Latvian "2024. gada".
            (Kind::Number(number), _)
                if self.mark(1) == b'.' && self.is(2, Word::Marker(Unit::Year)) =>
            {
                Ok(self.marked_part(number, Unit::Year)? && self.take(1)?)
            }
            (Kind::Number(number), _) => {
                let is_read = self.numeric(number)?
                    || self.day_first()?
                    || self.compact(number)?
                    || self.spaced(number)?
                    || self.early_year(number)?;
                self.found.opens_with_year |= is_read && number.digits >= 4;
                Ok(is_read)
            }
            (Kind::Mark(_), _) => self.signed_year(),
            _ => self.day_first(),
        }
    }

    /// Records a date that takes `length` tokens.
    fn set_date(
        &mut self,
        year: Option<i32>,
        month: Option<i32>,
        day: Option<i32>,
        length: usize,
    ) -> Result<bool> {
        // A year with its marker can stand apart, before the rest.
        let earlier = self.found.year.filter(|_| self.is_local() && year.is_none());
        if self.found.month.or(self.found.day).is_some() || self.found.year != earlier {
            return Err(self.second("date"));
        }
        (self.found.year, self.found.month, self.found.day) = (year.or(earlier), month, day);
        self.found.date_at = self.position(0);
        self.take(length)
    }

    fn set_whole(&mut self, date: Result<Date>, length: usize) -> Result<bool> {
        let date = date.map_err(|error| error.at(self.position(0)))?;
        self.set_date(Some(date.year), Some(date.month), Some(date.day), length)
    }

    fn year_of(&mut self, number: Number) -> i32 {
        self.found.is_short_year = number.digits <= 2;
        if number.digits <= 2 {
            pivot_year(number.int(), self.rules.pivot_year)
        } else {
            number.int()
        }
    }

    fn numeric(&mut self, first: Number) -> Result<bool> {
        let separator = self.mark(1);
        let is_year =
            first.digits == 4 || first.digits == 3 && (self.is_phrase || self.own_era.is_some());
        if first.digits == 4
            && let Some(length) = self.iso_week(first.int())?
        {
            return self.take(length);
        }
        let is_separated = matches!(separator, b'-' | b'/' | b'.')
            || matches!(separator, b':' | b'_') && first.digits == 4;
        let Some(second) =
            self.number(2).filter(|_| is_separated && (is_year || first.digits <= 2))
        else {
            return Ok(false);
        };
        let third = self.number(4).filter(|_| self.mark(3) == separator && !self.counts_units(4));
        // Hungarian and Korean close a dotted date with one more dot.
        let length = 5 + usize::from(
            separator == b'.' && self.mark(5) == b'.' && self.joined_digits(5, b".").is_none(),
        );
        let (a, b) = (first.int(), second.int());
        self.found.is_iso |= is_year && separator == b'-';
        match (is_year, second.digits, third, separator) {
            (true, ..=2, Some(day @ Number { digits: ..=2, .. }), _) => {
                self.set_date(Some(a), Some(b), Some(day.int()), length)
            }
            (true, 3, _, b'-') => self.set_whole(Date::from_ordinal(a, b), 3),
            (true, ..=2, None, b'-' | b'/') if !self.counts_units(2) => {
                self.set_date(Some(a), Some(b), None, 3)
            }
            (false, ..=2, Some(year), _)
                if matches!(year.digits, 2 | 4)
                    || year.digits == 1 && (separator != b'.' || length == 6) =>
            {
                let date = self.order_date(a, b, Some(year), separator);
                self.found.is_short_year = year.digits <= 2;
                self.set_whole(date, length)
            }
            (false, ..=2, None, b'/') if !self.counts_units(2) => {
                let date = self.order_date(a, b, None, separator)?;
                self.set_date(None, Some(date.month), Some(date.day), 3)
            }
            // In "05.09.-0044" the dash may be a sign.
            (false, ..=2, None, b'.')
                if self.is_local()
                    && self.mark(3) == b'.'
                    && self.joined_digits(4, b"-").is_none_or(|year| year.digits <= 2) =>
            {
                let date = self.order_date(a, b, None, separator)?;
                self.set_date(None, Some(date.month), Some(date.day), 4)
            }
            (false, 4, None, b'/') => self.set_date(Some(b), Some(a), None, 3),
            _ => Ok(false),
        }
    }

    /// `2024 01 15` or `15 01 2024`. Without the full year, it could be anything.
    fn spaced(&mut self, first: Number) -> Result<bool> {
        let (Some(b), Some(last)) = (self.small(1), self.number(2)) else { return Ok(false) };
        match (first.digits, last.digits) {
            _ if self.is_phrase || self.is_claimed(2) => Ok(false),
            (4, ..=2) => self.set_date(Some(first.int()), Some(b), Some(last.int()), 3),
            (..=2, 4) => {
                let date = self.order_date(first.int(), b, Some(last), b' ');
                self.set_whole(date, 3)
            }
            _ => Ok(false),
        }
    }

    /// The year of Kazakh's and Uyghur's order: year, day, month.
    fn early_year(&mut self, year: Number) -> Result<bool> {
        let day = self.skip_marks(1, b",");
        let is_first = self.is_local() && year.digits == 4 && !self.found.has_date();
        let month = self.word(self.skip_marks(day + 1, b"-"));
        let precedes_rest = self.small(day).is_some() && matches!(month, Some(Word::Month(_)));
        if is_first && precedes_rest {
            self.set_date(Some(year.int()), None, None, day)
        } else {
            Ok(false)
        }
    }

    /// Whether a time follows the number here, which makes six digits a date.
    fn precedes_clock(&self) -> bool {
        let at = 1 + usize::from(self.is(1, Word::T) || matches!(self.mark(1), b'_' | b'-' | b','));
        self.number(at).is_some_and(|it| it.digits == 6 || it.digits <= 2 && self.opens_clock(at))
    }

    /// `2024-W03-1`, `2024W031`, or either without its day, which is then Monday.
    fn iso_week(&mut self, year: i32) -> Result<Option<usize>> {
        let at = 1 + usize::from(self.mark(1) == b'-');
        let is_week = self.word(at).is_some()
            && self.source(at).eq_ignore_ascii_case("w")
            && self.is_joined(at + 1);
        let Some(number) = self.number(at + 1).filter(|_| is_week) else { return Ok(None) };
        let (week, weekday, length) = match (number.digits, self.joined_digits(at + 2, b"-")) {
            (2, Some(day @ Number { digits: 1, .. })) => (number.int(), day.int(), at + 4),
            (2, _) => (number.int(), 1, at + 2),
            (3, _) => (number.int() / 10, number.int() % 10, at + 2),
            _ => return Ok(None),
        };
        self.set_whole(Date::from_iso_week(year, week, weekday), 0)?;
        self.found.is_whole_week = number.digits == 2 && length == at + 2;
        Ok(Some(length))
    }

    /// `-0001-11-30`, or JavaScript's `+002024-01-15`.
    fn signed_year(&mut self) -> Result<bool> {
        let year =
            self.number(1).filter(|year| year.digits >= 4 && self.is_first() && self.is_joined(1));
        match (self.sign(0), year, self.joined_digits(2, b"-"), self.joined_digits(4, b"-")) {
            (Some(sign), Some(year), Some(month), Some(day)) => {
                self.set_date(Some(sign * year.int()), Some(month.int()), Some(day.int()), 6)
            }
            _ => Ok(false),
        }
    }

    /// A date without separators.
    fn compact(&mut self, number: Number) -> Result<bool> {
        let value = number.int();
        let (month, day) = (Some(value / 100 % 100), Some(value % 100));
        let fraction = self.joined_digits(1, b".,");
        match number.digits {
            8 => self.set_date(Some(value / 10_000), month, day, 1)?,
            7 if self.is(1, Word::T) => {
                self.set_whole(Date::from_ordinal(value / 1000, value % 1000), 1)?
            }
            6 if self.is_phrase => {
                let year = pivot_year(value / 10_000, self.rules.pivot_year);
                self.set_date(Some(year), month, day, 1)?
            }
            6 if self.precedes_clock() => {
                let (a, b) = (value / 10_000, value / 100 % 100);
                let date = match self.rules.defaults.date_order() {
                    DateOrder::Auto => {
                        Date::new(pivot_year(a, self.rules.pivot_year), b, value % 100)
                    }
                    _ => self.order_date(
                        a,
                        b,
                        Some(Number { value: number.value % 100, digits: 2 }),
                        b'-',
                    ),
                };
                self.set_whole(date, 1)?
            }
            12 | 14 if self.found.time.is_none() => {
                let Some(parsed) = digits::compact(number, fraction) else { return Ok(false) };
                self.found.time = parsed.time;
                let date = parsed.date.unwrap_or(Date::EPOCH);
                self.set_whole(Ok(date), if fraction.is_some() { 3 } else { 1 })?
            }
            _ => return Ok(false),
        };
        (self.found.is_compact, self.found.is_iso) = (true, true);
        Ok(true)
    }

    /// One part of `2024年1月15日`.
    fn marked_part(&mut self, number: Number, unit: Unit) -> Result<bool> {
        if !self.found.has_date() {
            self.found.date_at = self.position(0);
        }
        let earlier = match unit {
            Unit::Year if matches!(number.digits, 2 | 4) || self.own_era.is_some() => {
                let year = self.year_of(number);
                self.found.year.replace(year)
            }
            Unit::Month => self.found.month.replace(number.int()),
            Unit::Day => self.found.day.replace(number.int()),
            _ => return Ok(false),
        };
        if earlier.is_some() { Err(self.second("date")) } else { self.take(2) }
    }

    /// The "г." that closes a date whose year has been read with the rest.
    pub(super) fn closing_marker(&mut self, unit: Unit) -> Result<bool> {
        let part = match unit {
            Unit::Year => self.found.year,
            Unit::Day => self.found.day,
            _ => None,
        };
        let follows_part = matches!(self.previous(), Kind::Number(_) | Kind::Mark(b'.'));
        if self.is_local() && part.is_some() && follows_part { self.take(1) } else { Ok(false) }
    }

    /// "3rd" or "third", and how many tokens it takes.
    pub(crate) fn ordinal(&self, ahead: usize) -> Option<(i32, usize)> {
        match self.kind(ahead) {
            Kind::Word(Word::Ordinal(number)) => Some((number, 1)),
            Kind::Word(Word::Second) => Some((2, 1)),
            Kind::Number(number) if self.is(ahead + 1, Word::Suffix) => Some((number.int(), 2)),
            // Many languages write an ordinal with a dot.
            Kind::Number(number @ Number { digits: ..=2, .. })
                if self.is_local()
                    && self.mark(ahead + 1) == b'.'
                    && self.joined_digits(ahead + 1, b".").is_none()
                    && !self.follows_at() =>
            {
                Some((number.int(), 2))
            }
            // "twenty-first" starts with a number in words.
            Kind::Number(Number { value: tens @ (20 | 30), .. })
                if self.source(ahead).len() > 2 =>
            {
                let at = ahead + 1 + usize::from(self.mark(ahead + 1) == b'-');
                let (ones, _) =
                    self.word(at).and(self.ordinal(at)).filter(|&(ones, _)| ones < 10)?;
                Some((tens as i32 + ones, at + 1 - ahead))
            }
            _ => None,
        }
    }

    /// Whether the number there opens a phrase's amount, such as "2 days".
    pub(crate) fn counts_units(&self, ahead: usize) -> bool {
        let has_fraction = || self.joined_digits(ahead + 1, self.decimal_marks()).is_some();
        self.is_phrase && self.unit(ahead + if has_fraction() { 3 } else { 1 }).is_some()
    }

    /// What can open the fraction of a count.
    pub(crate) fn decimal_marks(&self) -> &'static [u8] {
        let has_comma = self.language.attempt.is_some_and(|it| it.lexicon.number_marks.1 == ',');
        if has_comma { b".," } else { b"." }
    }

    /// Whether the number there belongs to a time or an amount, and so not to a date.
    fn is_claimed(&self, ahead: usize) -> bool {
        self.counts_units(ahead) || self.small(ahead).is_some() && self.opens_clock(ahead)
    }

    fn skip_marks(&self, ahead: usize, marks: &[u8]) -> usize {
        ahead + usize::from(marks.contains(&self.mark(ahead)))
    }

    /// "15 Jan 2024", "3rd of March", "15-Jan-24", "2024 Jan 15".
    fn day_first(&mut self) -> Result<bool> {
        let plain = self.number(0).filter(|it| matches!(it.digits, 1 | 2 | 4));
        let Some((lead, length)) = self.ordinal(0).or(plain.map(|number| (number.int(), 1))) else {
            return Ok(false);
        };
        let at = self.skip_marks(length, b"-/.,");
        let at = at + usize::from(self.is(at, Word::Of));
        let Some(Word::Month(month)) = self.word(at) else { return Ok(false) };
        self.found.has_month_name = true;
        let day_at = self.skip_marks(at + 1, b"-/");
        let could_be_year = length == 1 && self.small(day_at).is_some() && !self.is_claimed(day_at);
        let is_year_first = could_be_year && self.rules.defaults.date_order() == DateOrder::Ymd;
        if let Some(year) = plain.filter(|it| {
            length == 1
                && (it.digits == 4
                    || is_year_first
                    || it.value > 31 && self.mark(1) == b'-' && self.small(4).is_some())
        }) {
            let comma = usize::from(self.is_local() && self.mark(at + 1) == b',');
            let (day, end) = self.day_after(at + 1 + comma).unzip();
            let year = self.year_of(year);
            let end = end.map_or(at + 1, |end| end + usize::from(self.mark(end) == b'.'));
            return self.set_date(Some(year), Some(month), day, end);
        }
        let (year, end) = self.year_after(at + 1, true).unzip();
        self.set_date(year, Some(month), Some(lead), end.unwrap_or(at + 1))
    }

    /// "Jan 15, 2024", "March the 3rd", "Jan-15-24", "March 2024".
    fn month_first(&mut self, month: i32) -> Result<bool> {
        self.found.has_month_name = true;
        let (day, end) = self.day_after(1).unzip();
        let (year, end) = match self.year_after(end.unwrap_or(1), false) {
            Some((year, end)) => (Some(year), end),
            None => (None, end.unwrap_or(1)),
        };
        self.set_date(year, Some(month), day, end)
    }

    /// The day after a month's name, and the token after it.
    fn day_after(&self, ahead: usize) -> Option<(i32, usize)> {
        let at = self.skip_marks(ahead, b"-/");
        let at = at + usize::from(self.is(at, Word::The));
        let plain = || self.small(at).filter(|_| !self.is_claimed(at)).map(|day| (day, 1));
        self.ordinal(at).or_else(plain).map(|(day, length)| (day, at + length))
    }

    /// The year that closes a date with a month's name, and the token after it.
    fn year_after(&mut self, ahead: usize, follows_month: bool) -> Option<(i32, usize)> {
        let at = self.skip_marks(self.skip_marks(ahead, b"-/,"), b"'");
        // In SAS's "15JAN24:14:30:00" a whole time follows the year.
        let precedes_time = [1, 3, 5]
            .iter()
            .all(|gap| self.joined_digits(at + gap, b":").is_some_and(|it| it.digits == 2));
        let number = self.number(at).filter(|_| precedes_time || !self.is_claimed(at))?;
        // As in GNU date, the 17 of "nov 14 17" in a phrase is an hour.
        let may_be_short = (!self.is_phrase || follows_month || at > ahead)
            && !matches!(self.word(at + 1), Some(Word::Daypart(_)));
        let has_era = self.is_local() && matches!(self.word(at + 1), Some(Word::Era(_)));
        let is_year = number.digits == 4 || number.digits == 2 && may_be_short || has_era;
        // Croatian and Serbian close the year with a dot.
        let dot = usize::from(
            (!self.is_phrase || self.is_local())
                && self.mark(at + 1) == b'.'
                && !self.is_joined(at + 2),
        );
        is_year.then(|| (self.year_of(number), at + 1 + dot))
    }

    /// The year of "Jul 18 06:14:49 2024".
    pub(crate) fn late_year(&mut self) -> Result<bool> {
        let Some(number) =
            self.number(0).filter(|_| self.found.month.is_some() && self.found.year.is_none())
        else {
            return Ok(false);
        };
        self.found.year = Some(self.year_of(number));
        self.take(1)
    }

    /// PostgreSQL's "BC". There is no year 0 in an era, so 1 BC is the ISO year 0.
    pub(super) fn era(&mut self, is_before: bool) -> Result<bool> {
        let written =
            self.found.year.map(|year| if self.found.is_short_year { year % 100 } else { year });
        let Some(year) = written.filter(|&year| year > 0) else { return Ok(false) };
        self.found.has_era = true;
        (self.found.year, self.found.is_short_year) =
            (Some(if is_before { 1 - year } else { year }), false);
        self.take(1)
    }

    pub(crate) fn weekday(&mut self, weekday: i32) -> Result<bool> {
        if self.found.weekday.replace(weekday).is_some() {
            return Err(self.second("weekday"));
        }
        self.found.weekday_at = self.position(0);
        self.take(1)
    }
}
