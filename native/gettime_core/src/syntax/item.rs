//! The items of a point, which may stand in any order. A rule returns one, and only [`Point::add`]
//! puts it in the tree.

use super::tree::*;
use crate::civil::{Date, Time, Unit};
use crate::error::{Error, Kind, Result};
use crate::lex::{Number, Span};
use crate::locale::{Daypart, ZoneName};
use crate::zone::Zone;

/// An item and how many tokens it takes, or `None` where the rule does not apply.
pub(super) type Rule<'z> = Result<Option<(Item<'z>, usize)>>;

pub(super) enum Item<'z> {
    /// Tokens that say nothing.
    Nothing,
    Day(Day),
    /// True for BC.
    Era(bool),
    Weekday(Weekday),
    Clock(Clock, Modifier),
    Daypart(Daypart, Modifier),
    /// True for "end of day".
    DayEdge(bool),
    /// "tonight" and "last night": days from today, and a part of that day.
    PartOfDay(i32, Daypart),
    /// "20240115143000".
    CompactStamp(Date, Time),
    Offset(i32),
    Abbreviation(Option<i32>),
    /// The flag says that an offset before it is unknown.
    Zone(Zone<'z>, bool),
    SpelledZone([ZoneName; 2]),
    Move(Move),
    Pick(Pick),
    /// "EOM".
    EndOf(Move),
    Bare(Number),
}

/// The first of some rules that applies.
macro_rules! first_of {
    ($($rule:expr),+ $(,)?) => {{
        $(match $rule {
            Ok(None) => {}
            found => return found,
        })+
        Ok(None)
    }};
}

pub(super) use first_of;

#[inline(always)]
pub(super) fn found(item: Item<'_>, length: usize) -> Rule<'_> {
    Ok(Some((item, length)))
}

/// The error for a part that was given before.
pub(super) fn second(what: &str) -> Error {
    Error::new(Kind::Conflict, format!("a second {what} is given"))
}

#[inline(always)]
fn set_once<T>(place: &mut Option<T>, value: T, what: &str) -> Result<()> {
    if place.is_some() {
        return Err(second(what));
    }
    *place = Some(value);
    Ok(())
}

impl<'z> Point<'z> {
    /// Adds an item, unless the point already has that part.
    #[inline(always)]
    pub(super) fn add(&mut self, item: Item<'z>, span: Span) -> Result<()> {
        match item {
            Item::Nothing => Ok(()),
            Item::Day(day) => self.add_day(day, span),
            Item::Era(is_before) => match &mut self.day {
                Some(Node { value: Day::Date(date), .. }) => {
                    set_once(&mut date.is_before_christ, is_before, "era")
                }
                _ => Ok(()),
            },
            Item::Weekday(value) => set_once(&mut self.weekday, Node { value, span }, "weekday"),
            Item::Clock(value, modifier) => {
                set_once(&mut self.time.clock, Node { value, span }, "time")
                    .map(|()| self.time.modify(modifier))
            }
            Item::Daypart(part, modifier) => {
                self.add_daypart(part, span).map(|()| self.time.modify(modifier))
            }
            Item::DayEdge(is_end) => set_once(&mut self.time.is_end, is_end, "time"),
            Item::PartOfDay(days, part) => {
                self.add_day(Day::FromToday(days), span).and_then(|()| self.add_daypart(part, span))
            }
            Item::CompactStamp(Date { year, month, day }, time) => {
                let date =
                    WrittenDate::new(Some(Year::Full(year)), Some(month), Some(day), Form::Compact);
                let value = Clock { time, unit: Unit::Second, hour: Hour::Plain };
                self.add_day(Day::Date(date), span)
                    .map(|()| self.time.clock = Some(Node { value, span }))
            }
            Item::Move(value) => {
                self.moves.push(Node { value, span });
                Ok(())
            }
            Item::Pick(value) => self.add_pick(value, span),
            Item::EndOf(value) => {
                self.moves.push(Node { value, span });
                self.add_pick(Pick::Edge(true), span)
            }
            Item::Bare(value) => set_once(&mut self.bare, Node { value, span }, "number"),
            zone => self.zone.add(zone, span),
        }
        .map_err(|error| error.at(span.start()))
    }

    /// Only one item may say which day is meant, but the parts of a date may stand apart.
    #[inline(always)]
    fn add_day(&mut self, day: Day, span: Span) -> Result<()> {
        let (Some(Node { value: Day::Date(known), span: known_span }), Day::Date(new)) =
            (&mut self.day, day)
        else {
            return match self.day {
                Some(known) => self.restate_day(known, Node { value: day, span }),
                None => set_once(&mut self.day, Node { value: day, span }, "date"),
            };
        };
        let is_repeat = known.year.and(new.year).is_some()
            || known.month.and(new.month).or(known.day.and(new.day)).is_some();
        if is_repeat || new.form != Form::Parts && known.month.or(known.day).is_some() {
            return Err(second("date"));
        }
        (known.year, known.month) = (known.year.or(new.year), known.month.or(new.month));
        known.day = known.day.or(new.day);
        if new.form != Form::Parts {
            (known.form, *known_span) = (new.form, span);
        }
        Ok(())
    }

    /// "tomorrow at this time" and "tomorrow, 18 May" each name one day.
    fn restate_day(&mut self, known: Node<Day>, new: Node<Day>) -> Result<()> {
        let (relative, other) =
            if matches!(new.value, Day::FromToday(_)) { (new, known) } else { (known, new) };
        match (relative.value, other.value) {
            (Day::FromToday(_), Day::Now) if !self.time.is_given() && !self.time.is_now => {
                (self.day, self.time.is_now) = (Some(relative), true);
            }
            (Day::FromToday(days), Day::Date(WrittenDate { day: Some(_), month: Some(_), .. }))
                if self.also.is_none() =>
            {
                (self.day, self.also) = (Some(other), Some(days));
            }
            _ => return Err(second("date")),
        }
        Ok(())
    }

    pub(super) fn add_pick(&mut self, value: Pick, span: Span) -> Result<()> {
        let Err(place) = self.picks.binary_search_by_key(&value.rank(), |it| it.value.rank())
        else {
            return Err(second("part of a period"));
        };
        self.picks.insert(place, Node { value, span });
        Ok(())
    }

    fn add_daypart(&mut self, value: Daypart, span: Span) -> Result<()> {
        match (&mut self.time.part, value) {
            // "tonight at midnight" and "midnight tonight" are the night's hour 24.
            (Some(Node { value: known @ Daypart::Night, .. }), Daypart::Midnight)
            | (Some(Node { value: known @ Daypart::Midnight, .. }), Daypart::Night) => {
                *known = Daypart::Night;
                let value = Clock { time: Time::MIDNIGHT, unit: Unit::Second, hour: Hour::Plain };
                self.time.clock.get_or_insert(Node { value, span });
                Ok(())
            }
            (part, _) => set_once(part, Node { value, span }, "time"),
        }
    }
}

impl TimeOfDay {
    fn modify(&mut self, modifier: Modifier) {
        self.modifier.step = modifier.step.or(self.modifier.step);
        self.modifier.minutes += modifier.minutes;
    }
}

impl<'z> ZoneParts<'z> {
    #[inline(always)]
    fn add(&mut self, item: Item<'z>, span: Span) -> Result<()> {
        match item {
            // Go repeats the offset where a zone has no abbreviation.
            Item::Offset(offset) if self.offset == Some(offset) => {}
            Item::Offset(offset) => set_once(&mut self.offset, offset, "offset")?,
            Item::Abbreviation(value) => {
                if self.abbreviation.is_some_and(|known| value.is_none() || known.value != value) {
                    return Err(second("time zone"));
                }
                self.abbreviation = Some(Node { value, span });
            }
            Item::Zone(zone, is_offset_unknown) => {
                set_once(&mut self.zone, zone, "time zone")?;
                self.is_offset_unknown = is_offset_unknown;
            }
            Item::SpelledZone(meanings) => set_once(&mut self.spelled, meanings, "time zone")?,
            _ => {}
        }
        self.span = span;
        Ok(())
    }
}
