//! The reader: runs a format's items over a text.

mod fraction;
mod zone;

use super::item::{Directive, Field, Item, range};
use super::{Fields, Format, Names, Slot, Syntax};
use crate::cache::same;
use crate::context::Context;
use crate::error::{Error, Kind, Result};
use crate::lex::clean;
use crate::locale::{Locale, NameList, NameTable};

pub(super) struct Reader<'t, 'a> {
    pub text: &'t str,
    pub at: usize,
    pub names: Names<'a>,
    /// Whether to read as C and Ruby do: spaces before any number, and either form of a name.
    pub is_lenient: bool,
    pub fields: &'a mut Fields<'t>,
}

impl Format {
    /// Parses a text that matches the whole format into `fields`, which are too large to return.
    pub fn read<'t>(
        &self,
        bytes: &'t [u8],
        custom: Option<&NameTable>,
        context: &Context,
        fields: &mut Fields<'t>,
    ) -> Result<()> {
        let text = clean::decode(bytes)?;
        let locale = if self.has_names { context.settings.locale()? } else { None };
        self.read_with(text, Names { custom, locale: locale.map(Locale::names) }, fields)
    }

    /// Tries the text as it stands, since the format may hold the quotes, and then without them.
    fn read_with<'t>(&self, text: &'t str, names: Names, fields: &mut Fields<'t>) -> Result<()> {
        self.read_from(text, 0, names, fields).or_else(|error| {
            let (inner, mut start) = clean::unwrap(text);
            // Timex tells `{M}` from `{_M}` by the space before the digit.
            if self.syntax == Syntax::Timex {
                start = text[..start].trim_end_matches(' ').len();
            }
            if start == 0 && inner.len() == text.len() {
                return Err(error);
            }
            self.read_from(inner, start, names, fields).map_err(|other| error.or_further(other))
        })
    }

    #[inline(always)]
    fn read_from<'t>(
        &self,
        text: &'t str,
        at: usize,
        names: Names,
        fields: &mut Fields<'t>,
    ) -> Result<()> {
        fields.clear(self.syntax == Syntax::Timex);
        let mut reader =
            Reader { text, at, names, is_lenient: self.syntax == Syntax::Strftime, fields };
        reader.items(&self.items, &self.literals)?;
        reader.end()
    }
}

impl<'t> Reader<'t, '_> {
    fn rest(&self) -> &'t str {
        self.text.get(self.at..).unwrap_or_default()
    }

    fn expected(&self, what: &str) -> Error {
        Error::expected(what.to_owned(), self.text, self.at)
    }

    pub(super) fn end(&self) -> Result<()> {
        if self.at < self.text.len() { Err(self.expected("the end of the text")) } else { Ok(()) }
    }

    fn items(&mut self, mut items: &[Item], literals: &[u8]) -> Result<()> {
        while let [item, rest @ ..] = items {
            items = rest;
            match *item {
                Item::Literal(start, end) => {
                    let literal = &literals[range(start, end)];
                    self.literal(literal)?;
                    // A space after the literal's own may be the padding of the next field.
                    if let Some(Item::Directive(Directive { pad: b' ', width: 1.., .. })) =
                        rest.first()
                    {
                        let own = literal.iter().rev().take_while(|&&byte| byte == b' ').count();
                        let read = self.text.as_bytes()[..self.at]
                            .iter()
                            .rev()
                            .take_while(|&&byte| byte == b' ');
                        self.at -= read.count().saturating_sub(own);
                    }
                }
                Item::Directive(ref directive) if self.all_digits(directive)? => {}
                Item::Directive(ref directive) => self.directive(directive, rest, literals)?,
                Item::Padded(count, width, pad) => {
                    items = self.padded(rest, count.into(), (width, pad), literals)?;
                }
                Item::InUtc(_) => self.fields.set(Slot::Offset, 0, self.at)?,
                Item::Optional(count) => {
                    let (group, rest) = rest.split_at(count.into());
                    let saved = (self.at, *self.fields);
                    match self.items(group, literals) {
                        Err(error) if error.kind() == Kind::Unexpected => {
                            (self.at, *self.fields) = saved
                        }
                        result => result?,
                    }
                    items = rest;
                }
            }
        }
        Ok(())
    }

    /// Parses a padded group, and returns the items after it. Zeros may also open its first field.
    fn padded<'i>(
        &mut self,
        items: &'i [Item],
        count: usize,
        (width, pad): (u8, u8),
        literals: &[u8],
    ) -> Result<&'i [Item]> {
        let ((group, rest), start, fields) = (items.split_at(count), self.at, *self.fields);
        let mut skipped =
            self.rest().bytes().take(width.into()).take_while(|&it| it == pad).count();
        loop {
            (self.at, *self.fields) = (start + skipped, fields);
            match self.items(group, literals) {
                Err(_) if pad == b'0' && skipped > 0 && self.at <= start + skipped + 4 => {
                    skipped -= 1
                }
                result => return result.map(|()| rest),
            }
        }
    }

    /// The commonest directive: a field of the usual width that has all its digits.
    #[inline(always)]
    fn all_digits(&mut self, directive: &Directive) -> Result<bool> {
        let pair = |at: usize| match self.text.as_bytes().get(self.at + at..)? {
            &[tens @ b'0'..=b'9', ones @ b'0'..=b'9', ..] => {
                Some(i32::from((tens - b'0') * 10 + (ones - b'0')))
            }
            _ => None,
        };
        let (slot, value) = match (directive.width, directive.field) {
            (4, Field::Year) => (Slot::Year, pair(0).zip(pair(2)).map(|it| it.0 * 100 + it.1)),
            (2, Field::Month) => (Slot::Month, pair(0)),
            (2, Field::Day) => (Slot::Day, pair(0)),
            (2, Field::Hour) => (Slot::Hour, pair(0)),
            (2, Field::Hour12) => (Slot::Hour12, pair(0)),
            (2, Field::Minute) => (Slot::Minute, pair(0)),
            (2, Field::Second) => (Slot::Second, pair(0)),
            _ => return Ok(false),
        };
        let Some(value) = value else { return Ok(false) };
        self.fields.set(slot, value, self.at)?;
        self.at += usize::from(directive.width);
        Ok(true)
    }

    /// Letter case does not count, and a run of spaces stands for any other.
    #[inline(always)]
    fn literal(&mut self, literal: &[u8]) -> Result<()> {
        // Most often the text is just as the format has it.
        let rest = &self.text.as_bytes()[self.at..];
        if rest.get(literal.len()).is_some_and(u8::is_ascii_graphic)
            && same(literal, &rest[..literal.len()])
        {
            self.at += literal.len();
            return Ok(());
        }
        self.loose_literal(literal)
    }

    fn loose_literal(&mut self, mut wanted: &[u8]) -> Result<()> {
        while let [first, tail @ ..] = wanted {
            let found = self.text.as_bytes().get(self.at);
            if first.is_ascii_graphic() && found.is_some_and(|it| it.eq_ignore_ascii_case(first)) {
                (self.at, wanted) = (self.at + 1, tail);
                continue;
            }
            let letter = clean::first_char(wanted);
            let is_same = |found: char| {
                letter.is_some_and(|letter| {
                    found.to_lowercase().eq(letter.to_lowercase()) || (letter, found) == ('-', '−')
                })
            };
            if letter.is_some_and(char::is_whitespace) && self.skip_spaces() {
                while let Some(space) = clean::first_char(wanted).filter(|it| it.is_whitespace()) {
                    wanted = &wanted[space.len_utf8()..];
                }
            } else if let Some(found) = self.rest().chars().next().filter(|&it| is_same(it)) {
                self.at += found.len_utf8();
                wanted = &wanted[letter.map_or(1, char::len_utf8)..];
            } else {
                let shown = String::from_utf8_lossy(&wanted[..wanted.len().min(24)]);
                return Err(self.expected(&format!("{shown:?}")));
            }
        }
        Ok(())
    }

    fn skip_spaces(&mut self) -> bool {
        let start = self.at;
        while let Some(space) =
            clean::first_char(&self.text.as_bytes()[self.at..]).filter(|it| it.is_whitespace())
        {
            self.at += space.len_utf8();
        }
        self.at > start
    }

    /// Parses one directive, which `later` items follow.
    #[inline(always)]
    pub(super) fn directive(
        &mut self,
        directive: &Directive,
        later: &[Item],
        literals: &[u8],
    ) -> Result<()> {
        let start = self.at;
        self.skip_padding(directive);
        match directive.field.names() {
            Some(list) => self.name(directive, list),
            None => self.value(*directive, start, later, literals),
        }
    }

    #[inline(always)]
    fn skip_padding(&mut self, &Directive { field, width, pad, .. }: &Directive) {
        use Field::*;
        let is_padded = width > 0 || field == Epoch;
        match (field, pad) {
            (Offset(_), _) => {}
            (_, b' ') if is_padded => _ = self.skip_spaces(),
            (_, b'0') if is_padded && field.is_text() => {
                self.at = self.text.len() - self.rest().trim_start_matches('0').len();
            }
            (Fraction | DottedFraction | Millisecond | Nanosecond, _) => {}
            _ if self.is_lenient && !field.is_text() => _ = self.skip_spaces(),
            _ => {}
        }
    }

    /// Parses any directive but a name. Its padding began at `start`.
    fn value(
        &mut self,
        directive: Directive,
        start: usize,
        later: &[Item],
        literals: &[u8],
    ) -> Result<()> {
        use Field::*;
        let after = match later.first() {
            Some(&Item::Directive(after)) => Some(after),
            _ => None,
        };
        let (field, next) = (directive.field, after.map(|it| it.field));
        let slot = match field {
            Fraction | DottedFraction | Millisecond | Nanosecond => {
                return self.fraction(directive, fraction::opening_digits(later, literals));
            }
            Epoch => return self.epoch(after),
            Offset(_) => return self.offset(directive),
            Abbreviation | ZoneName => return self.zone(field, next),
            Year => Slot::Year,
            ShortYear => Slot::ShortYear,
            Century => Slot::Century,
            IsoYear => Slot::IsoYear,
            IsoShortYear => Slot::IsoShortYear,
            Quarter => Slot::Quarter,
            Month => Slot::Month,
            Day => Slot::Day,
            Ordinal => Slot::Ordinal,
            IsoWeek => Slot::IsoWeek,
            SundayWeek => Slot::SundayWeek,
            MondayWeek => Slot::MondayWeek,
            Weekday | WeekdayFromSunday => Slot::Weekday,
            Hour => Slot::Hour,
            Hour12 => Slot::Hour12,
            Minute => Slot::Minute,
            _ => Slot::Second,
        };
        self.number(directive, slot, self.at - start, next)
    }

    #[inline(always)]
    fn number(
        &mut self,
        directive: Directive,
        slot: Slot,
        spaces: usize,
        next: Option<Field>,
    ) -> Result<()> {
        let Directive { field, width, pad, .. } = directive;
        let start = self.at;
        let is_negative = matches!(field, Field::Year | Field::IsoYear) && self.minus();
        if is_negative && pad == b' ' {
            self.skip_spaces();
        }
        let mut most = usize::from(field.digits().max(if pad == b'0' { width } else { 0 }).max(1));
        // In `%e%m` a space fills part of the day's width, and the next digits are the month's.
        let is_filled = pad == b' ' && (1..width.into()).contains(&spaces);
        if is_filled && next.is_some_and(|next| next.digits() > 0) {
            most = most.min(usize::from(width) - spaces);
        }
        let (value, count) = self.digits(most).ok_or_else(|| self.expected("a digit"))?;
        // `%-Y` and Timex's `{YYYY}` format the year 20 so, but under `%Y` it is likelier 2020.
        if field == Field::Year
            && count <= 2
            && (width, pad) == (4, b'0')
            && !is_negative
            && self.is_lenient
        {
            return Err(Error::expected("a year of four digits; %y parses two", self.text, start));
        }
        self.fields.is_year_cut |= field == Field::Year && count <= 2;
        let value = match (field, value.min(99_999) as i32) {
            (Field::WeekdayFromSunday, 0) => 7,
            (Field::WeekdayFromSunday, 7) => 0,
            (_, value) if is_negative => -value,
            (_, value) => value,
        };
        self.fields.set(slot, value, start)
    }

    fn minus(&mut self) -> bool {
        let length = match self.text.as_bytes()[self.at..] {
            [b'-', ..] => 1,
            [0xe2, 0x88, 0x92, ..] => 3,
            _ => 0,
        };
        self.at += length;
        length > 0
    }

    /// Parses up to `most` digits, and returns their value and count.
    #[inline(always)]
    fn digits(&mut self, most: usize) -> Option<(i64, usize)> {
        let (mut value, mut count) = (0_i64, 0);
        while count < most
            && let Some(digit @ b'0'..=b'9') = self.text.as_bytes().get(self.at + count)
        {
            // Past this size no field is valid, so the value can stop growing.
            (value, count) = (value.min(1 << 56) * 10 + i64::from(digit - b'0'), count + 1);
        }
        self.at += count;
        (count > 0).then_some((value, count))
    }

    #[inline(always)]
    fn name(&mut self, directive: &Directive, list: NameList) -> Result<()> {
        let (slot, what) = match list {
            NameList::Weekdays | NameList::ShortWeekdays => (Slot::Weekday, "a weekday"),
            NameList::Meridiems => (Slot::Meridiem, "AM or PM"),
            NameList::OrdinalDays => (Slot::Day, "a day such as 1st"),
            _ => (Slot::Month, "a month name"),
        };
        let names = if directive.standard { Names::default() } else { self.names };
        let own = names.read(list, self.rest());
        let is_whole = |length| match self.text.as_bytes().get(self.at + length) {
            Some(0x80..) => !self.rest()[length..].starts_with(char::is_alphabetic),
            next => !next.is_some_and(u8::is_ascii_alphabetic),
        };
        let longest = match list.other_width() {
            Some(other) if self.is_lenient && !own.is_some_and(|it| is_whole(it.1)) => {
                names.read(other, self.rest()).into_iter().chain(own).max_by_key(|it| it.1)
            }
            _ => own,
        };
        let (index, length) = longest.ok_or_else(|| self.expected(what))?;
        self.fields.set(slot, index as i32 + i32::from(slot != Slot::Meridiem), self.at)?;
        self.at += length;
        Ok(())
    }
}
