//! The items of a phrase, which may stand in any order.

use super::local::Written;
use super::{Relative, Step};
use crate::arithmetic::Shift;
use crate::civil::Time;
use crate::civil::Unit;
use crate::error::{Error, Kind as ErrorKind, Result};
use crate::locale::{Daypart, Word};
use crate::text::clock::Reading;
use crate::text::lexer::Kind;
use crate::text::scanner::Scanner;

pub(super) struct Grammar<'a, 't, 's, 'z> {
    pub scanner: &'a mut Scanner<'t, 's, 'z>,
    pub relative: Relative,
}

/// Reads a whole phrase. What is absolute in it is left in the scanner.
pub(super) fn scan(scanner: &mut Scanner) -> Result<Relative> {
    let mut grammar = Grammar { scanner, relative: Relative::default() };
    loop {
        while grammar.small_word()? {}
        if !grammar.item()? {
            return Err(grammar.scanner.expected("a date, a time or an amount of time", 0));
        }
        let is_closed = match grammar.scanner.mark(0) {
            b',' => true,
            b'.' | b'!' => matches!(grammar.scanner.previous(), Kind::Word(_)),
            // "5pm sharp".
            _ => grammar.scanner.is(0, Word::About),
        };
        if grammar.scanner.is_end(usize::from(is_closed)) {
            if grammar.scanner.is_local() {
                grammar.scanner.check_phrase(&grammar.relative)?;
            }
            return Ok(grammar.relative);
        }
    }
}

impl Grammar<'_, '_, '_, '_> {
    /// A word that only leads to the next item.
    fn small_word(&mut self) -> Result<bool> {
        let scanner = &mut *self.scanner;
        let is_small = match scanner.kind(0) {
            Kind::Word(Word::At | Word::On | Word::The | Word::About) => true,
            Kind::Mark(b'~') => scanner.number(1).is_some(),
            Kind::Word(Word::Just) => scanner.is(1, Word::Now),
            Kind::Mark(b',') | Kind::Word(Word::And) => !scanner.is_first(),
            Kind::Mark(b'@') => scanner.small(1).is_some(),
            Kind::Word(Word::In) => {
                let at = 1 + usize::from(scanner.is(1, Word::The));
                matches!(scanner.word(at), Some(Word::Daypart(_) | Word::Month(_)))
            }
            // The "of" in "friday of next week".
            Kind::Word(Word::Of) => {
                scanner.found.weekday.is_some() && matches!(scanner.unit(2), Some((Unit::Week, 1)))
            }
            _ => false,
        };
        if is_small { scanner.take(1) } else { Ok(false) }
    }

    fn item(&mut self) -> Result<bool> {
        let position = self.scanner.position(0);
        let had_date = self.scanner.found.has_date();
        if self.day_edge()? || self.numbered_weekday()? {
            return Ok(true);
        }
        if let Some(pick) = self.scanner.pick()? {
            self.claim_day(had_date, position)?;
            self.relative.pick = Some(pick);
            return Ok(true);
        }
        let is_read = !self.scanner.is_local()
            && (self.counted_weekday()? || self.clock_fraction()? || self.clock_with_unit()?)
            || self.amounts()?
            || self.word_item()?
            || self.scanner.shared_item()?
            || self.bare_number()?;
        if !had_date && self.scanner.found.has_date() {
            self.claim_day(false, position)?;
        }
        Ok(is_read)
    }

    /// "end of day", "start of the day" or "EOD", which give the time of any day.
    fn day_edge(&mut self) -> Result<bool> {
        let scanner = &mut *self.scanner;
        let at = 2 + usize::from(scanner.is(2, Word::The));
        let is_of_day = scanner.is(1, Word::Of) && scanner.is(at, Word::Unit(Unit::Day, 1));
        let (is_end, length) = match scanner.word(0) {
            Some(Word::DayEnd) => (true, 1),
            Some(Word::Edge(is_end)) if is_of_day => (is_end, at + 1),
            _ => return Ok(false),
        };
        if self.relative.day_edge.replace(is_end).is_some() {
            return Err(scanner.second("time"));
        }
        scanner.take(length)
    }

    /// The day of the month in "sunday 8 17:00". With no time beside it, the 8 would be one.
    fn numbered_weekday(&mut self) -> Result<bool> {
        let scanner = &*self.scanner;
        let follows_weekday = matches!(scanner.previous(), Kind::Word(Word::Weekday(_)));
        let Some(day) = scanner.small(0).filter(|_| follows_weekday) else { return Ok(false) };
        let at = 1 + usize::from(scanner.mark(1) == b',');
        let precedes_time = scanner.is(at, Word::At)
            && !scanner.is(at + 1, Word::Daypart(Daypart::Night))
            || scanner.small(at).is_some() && scanner.opens_clock(at);
        if scanner.found.has_date()
            || !(precedes_time || scanner.found.time.is_some() && scanner.is_end(1))
        {
            return Ok(false);
        }
        self.claim_day(false, scanner.position(0))?;
        (self.scanner.found.day, self.scanner.found.date_at) =
            (Some(day), self.scanner.position(0));
        self.scanner.take(1)
    }

    fn set_week_part(&mut self, step: i32) -> Result<bool> {
        self.claim_day(self.scanner.found.has_date(), self.scanner.position(0))?;
        self.relative.week_part = Some((step, self.scanner.is(0, Word::Weekend)));
        self.scanner.take(1)
    }

    /// Only one item may say which day is meant.
    fn claim_day(&self, has_date: bool, position: usize) -> Result<()> {
        let Relative { day, pick, week_part, .. } = &self.relative;
        if has_date || day.is_some() || pick.is_some() || week_part.is_some() {
            let error = Error::new(ErrorKind::Conflict, "a second date is given");
            return Err(error.at(position));
        }
        Ok(())
    }

    fn set_day(&mut self, days: i32) -> Result<()> {
        self.claim_day(self.scanner.found.has_date(), self.scanner.position(0))?;
        self.relative.day = Some(days);
        Ok(())
    }

    fn set_daypart(&mut self, part: Daypart) -> Result<bool> {
        let position = self.scanner.position(0);
        self.relative.leads_with_daypart = self.scanner.found.time.is_none()
            && self.scanner.source(0).starts_with(|it| it < '\u{2e80}');
        let found = &mut self.scanner.found;
        match (found.daypart, part) {
            (None, _) => found.daypart = Some((part, position)),
            // "tonight at midnight" and "midnight tonight" are the night's hour 24.
            (Some((Daypart::Night, at)), Daypart::Midnight)
            | (Some((Daypart::Midnight, at)), Daypart::Night) => {
                found.time.get_or_insert(Time::MIDNIGHT);
                found.daypart = Some((Daypart::Night, at));
            }
            _ => return Err(self.scanner.second("time")),
        }
        self.scanner.take(1)
    }

    fn add_shift(&mut self, shift: Shift, position: usize) {
        self.relative.shift = self.relative.shift.plus(shift);
        self.relative.shift_at.get_or_insert(position);
    }

    fn add_framing_shift(&mut self, shift: Shift, position: usize) {
        self.relative.framing_months = self.relative.framing_months.saturating_add(shift.months());
        self.add_shift(shift, position);
    }

    pub(super) fn word_item(&mut self) -> Result<bool> {
        let Some(word) = self.scanner.word(0) else { return Ok(false) };
        match word {
            Word::Now => {
                self.relative.is_now = true;
                self.set_day(0).and_then(|()| self.scanner.take(1))
            }
            Word::Day(days) => self.set_day(days).and_then(|()| self.scanner.take(1)),
            Word::Tonight => self.set_day(0).and_then(|()| self.set_daypart(Daypart::Night)),
            Word::Daypart(part) => self.set_daypart(part),
            Word::Weekday(weekday) => {
                self.scanner.weekday(weekday)?;
                if let Some(step) = self.double_step() {
                    self.relative.weekday_step = Some(Step::Word(2 * step));
                    self.scanner.take(2)?;
                }
                Ok(true)
            }
            Word::Weekend => self.set_week_part(0),
            Word::Step(step) => self.stepped(step),
            _ => Ok(false),
        }
    }

    /// The direction of "after next" or "before last", if one of them stands here.
    fn double_step(&self) -> Option<i32> {
        match (self.scanner.word(0)?, self.scanner.word(1)?) {
            (Word::After, Word::Step(step @ 1)) | (Word::Before, Word::Step(step @ -1)) => {
                Some(step).filter(|_| !self.opens_stepped(2))
            }
            _ => None,
        }
    }

    /// Whether "next" or "last" could apply to the word there.
    fn opens_stepped(&self, ahead: usize) -> bool {
        self.scanner.unit(ahead).is_some()
            || matches!(self.scanner.word(ahead), Some(Word::Weekday(_) | Word::Month(_)))
    }

    /// What follows "last", "this" or "next".
    fn stepped(&mut self, step: i32) -> Result<bool> {
        let position = self.scanner.position(0);
        let repeats = (0..).take_while(|&ahead| self.scanner.is(ahead, Word::Step(step))).count();
        // "this coming friday" is the next one.
        let is_coming = step == 0 && self.scanner.is(repeats, Word::Step(1));
        let step = if is_coming { 1 } else { step * repeats as i32 };
        self.scanner.take(repeats + usize::from(is_coming))?;
        if let Some((unit, multiple)) = self
            .scanner
            .unit(0)
            .filter(|_| self.scanner.source(0).len() > 2 || self.scanner.is_local())
        {
            // The Turkish "son gün" is a period's last day.
            if self.scanner.is_local() && unit == Unit::Day && step < 0 {
                return Err(self.scanner.expected("the period of that day", 1));
            }
            // In "next month last day", "last" is no step back.
            if self.relative.unit_step.replace(unit).is_some_and(|outer| outer > unit && step < 0) {
                return Err(self.scanner.expected("the order of \"last day of next month\"", 0));
            }
            let shift = Shift::of((step * multiple).into(), unit)?;
            self.add_framing_shift(shift, position);
            return self.scanner.take(1);
        }
        match self.scanner.word(0) {
            Some(Word::Weekday(weekday)) => {
                self.relative.weekday_step = Some(Step::Word(step));
                return self.scanner.weekday(weekday);
            }
            Some(Word::Weekend) => return self.set_week_part(step),
            Some(Word::Workday) if step.abs() == 1 => return self.set_week_part(step),
            // "pasado el mediodía" is "past noon".
            Some(Word::Daypart(Daypart::Noon | Daypart::Midnight))
                if self.scanner.is_local() && step != 0 =>
            {
                return Err(self.scanner.expected("a unit, a weekday or a month", 0));
            }
            // "last night" is yesterday's, whatever the hour.
            Some(Word::Daypart(part))
                if step <= 0 || !matches!(part, Daypart::Noon | Daypart::Midnight) =>
            {
                return self.set_day(step).and_then(|()| self.set_daypart(part));
            }
            _ => {}
        }
        let before = self.scanner.found;
        let is_read = self.word_item()? || self.scanner.shared_item()?;
        let found = &self.scanner.found;
        if is_read && !before.has_date() && found.month.is_some() && found.year.is_none() {
            self.relative.date_step = Some(step);
        } else if is_read
            && before.time.is_none()
            && (found.time.is_some() || found.daypart.is_some())
        {
            self.relative.time_step = Some(step);
        } else {
            return Err(self.scanner.expected("a unit, a weekday, a month or a time", 0));
        }
        Ok(true)
    }

    /// "third friday" or "2 thu".
    fn counted_weekday(&mut self) -> Result<bool> {
        let scanner = &mut *self.scanner;
        // After "at" the number is an hour.
        let plain = scanner.small(0).filter(|_| !scanner.follows_at()).map(|count| (count, 1));
        let Some((count, length)) = scanner.ordinal(0).or(plain) else { return Ok(false) };
        let Some(Word::Weekday(weekday)) = scanner.word(length) else { return Ok(false) };
        self.relative.weekday_step = Some(Step::Count(count));
        scanner.take(length)?;
        scanner.weekday(weekday)
    }

    /// A chain of amounts, with the words around it that give its direction.
    fn amounts(&mut self) -> Result<bool> {
        let follows_at = self.scanner.follows_at();
        // "after 4 days" opens a phrase as "in 4 days" does, but "from 4 days" does not.
        let follows_on = matches!(self.scanner.previous(), Kind::Word(Word::On));
        let has_back = self.scanner.is(0, Word::Back);
        let has_in = self.scanner.is(0, Word::In)
            || self.scanner.is_first() && self.scanner.source(0).eq_ignore_ascii_case("after");
        if has_in || has_back {
            let is_rough = self.scanner.is(1, Word::About) || self.scanner.mark(1) == b'~';
            self.scanner.take(1 + usize::from(is_rough))?;
        }
        let (mut shift, is_signed) = (Shift::default(), self.scanner.sign(0).is_some());
        let has_count = self.scanner.unit(0).is_none();
        let is_year = self.scanner.number(0).is_some_and(|it| (1900..2200).contains(&it.value))
            && self.scanner.unit(1) == Some((Unit::Year, 1));
        let first = self.scanner.chain(|amount| {
            let shortest = self.relative.amount_unit.get_or_insert(amount.unit);
            *shortest = amount.unit.min(*shortest);
            let count = amount.count * i128::from(amount.sign.unwrap_or(1));
            Shift::fractional(count, amount.unit).map(|part| shift = shift.plus(part))
        })?;
        let Some(position) = first else {
            return if has_in || has_back {
                Err(self.scanner.expected("an amount of time", 0))
            } else {
                Ok(false)
            };
        };
        // "in three weeks' time" and "in a week's time".
        let apostrophe = usize::from(self.scanner.mark(0) == b'\'');
        let at = apostrophe
            + usize::from(apostrophe == 1 && self.scanner.source(1).eq_ignore_ascii_case("s"));
        if has_in && self.scanner.is(at, Word::Time) {
            self.scanner.take(at + 1)?;
        }
        let direction = self.scanner.word(0);
        self.relative.lacks_count |= !has_count;
        if self.scanner.is_local() {
            let is_led = has_in || has_back;
            let written = Written { position, has_count, is_signed, is_led, is_year, follows_on };
            self.scanner.check_amount(written, shift.has_elapsed_time())?;
        }
        let (shift, length, is_framing) = match (direction, self.double_step()) {
            (Some(Word::Later | Word::After | Word::Before), _) if has_back => {
                return Err(self.scanner.expected("no second direction", 0));
            }
            _ if has_back => (shift.negated(), usize::from(direction == Some(Word::Ago)), true),
            (Some(Word::Ago), _) if has_in => {
                return Err(self.scanner.expected("no \"ago\" after \"in\"", 0));
            }
            (Some(Word::Ago), _) => (shift.negated(), 1, true),
            (Some(Word::Later), _) => (shift, 1, true),
            // "the week after next", "the year before last".
            (_, Some(1)) => (shift.plus(shift), 2, true),
            (_, Some(_)) => (shift.plus(shift).negated(), 2, true),
            (Some(Word::After | Word::Before), _) if self.scanner.is_end(1) => {
                return Err(self.scanner.expected("a date or a time", 1));
            }
            (Some(Word::After), _) => (shift, 1, false),
            (Some(Word::Before), _) => (shift.negated(), 1, false),
            _ if follows_at => return Err(Error::expected("a time", self.scanner.text, position)),
            _ => (shift, 0, has_in),
        };
        self.relative.lacks_direction |= length == 0 && !is_framing && !is_signed;
        if is_framing {
            self.add_framing_shift(shift, position);
        } else {
            self.add_shift(shift, position);
        }
        self.scanner.take(length)
    }

    /// "the 15th", or digits alone, which are read as GNU date reads them.
    pub(super) fn bare_number(&mut self) -> Result<bool> {
        let scanner = &mut *self.scanner;
        // The Spanish "segundo" and "cuarto" are seldom days.
        let may_be_day =
            !scanner.found.has_date() && (!scanner.is_local() || scanner.number(0).is_some());
        if let Some((day, length)) = scanner.ordinal(0).filter(|_| may_be_day) {
            (scanner.found.day, scanner.found.date_at) = (Some(day), scanner.position(0));
            return scanner.take(length);
        }
        let Some(number) = scanner.number(0).filter(|number| number.digits <= 4) else {
            return Ok(false);
        };
        let follows_at = scanner.follows_at();
        let follows_period =
            matches!(scanner.previous(), Kind::Word(Word::Daypart(_) | Word::Tonight));
        if scanner.is_local() && (number.digits > 2 || !(follows_at || follows_period)) {
            return Ok(number.digits == 4 && scanner.late_year()?);
        }
        let may_be_year = number.digits == 4 || number.digits == 2 && scanner.found.time.is_some();
        if may_be_year && !follows_at && scanner.late_year()? {
            return Ok(true);
        }
        // "1,000 days", "1 500 days", "2-3 days" and "in 1 hour 20" hold no hour.
        let is_part = scanner.number(1).is_some_and(|group| group.digits == 3) && !follows_at
            || matches!(scanner.previous(), Kind::Word(Word::Unit(unit, _)) if unit <= Unit::Hour);
        if is_part || scanner.joined_digits(1, b",.-").is_some() {
            return Err(scanner.expected("a whole date, time or amount", 0));
        }
        Reading::compact(number).map_or(Ok(false), |reading| scanner.set_time(reading, None))
    }
}
