//! What a point covers as an end of a range, or as a period by itself.

use super::calendar::Fields;
use super::day::{day, total_shift};
use super::point::instant;
use super::scope::{Bounds, Reference, Scope};
use crate::arithmetic::{Starts, bounds_of, bounds_of_day};
use crate::civil::Unit;
use crate::error::{Error, Kind, Result};
use crate::syntax::tree::{Day, Form, MoveKind, Point};

#[derive(Clone)]
pub(super) struct End<'z> {
    pub point: Point<'z>,
    /// The Gregorian fields of its date.
    pub fields: Fields,
}

impl<'z> End<'z> {
    pub(super) fn day(&self) -> Option<Day> {
        self.point.day.map(|it| it.value)
    }

    /// How often what it says comes round, if it leaves that open: "Jan 5" does each year.
    pub(super) fn cycle(&self) -> Option<Unit> {
        let End { point, fields } = self;
        let is_stepped = !point.moves.is_empty()
            || point.weekday.is_some_and(|it| it.value.step.is_some())
            || point.time.modifier.step.is_some();
        match (self.day(), fields.year, fields.month) {
            _ if is_stepped => None,
            (None, ..) => Some(if point.weekday.is_some() { Unit::Week } else { Unit::Day }),
            (Some(Day::Date(_)), _, None) => fields.day.map(|_| Unit::Month),
            (Some(Day::Date(date)), None, _) if date.step.is_none() => Some(Unit::Year),
            _ => None,
        }
    }

    /// The unit that it names whole. `None` for a moment.
    pub(super) fn unit(&self) -> Option<Unit> {
        let End { point, fields } = self;
        match (self.day(), point.form()) {
            _ if point.time.is_given() || total_shift(point).has_elapsed_time() => None,
            (Some(Day::Now), _) => None,
            (_, Some(Form::Quarter)) => Some(Unit::Quarter),
            (_, Some(Form::IsoWeek { is_whole: true })) => Some(Unit::Week),
            _ if point.weekday.is_some() => Some(Unit::Day),
            (Some(Day::Date(_)), _) if fields.day.is_none() => {
                Some(if fields.month.is_some() { Unit::Month } else { Unit::Year })
            }
            (Some(_), _) => Some(Unit::Day),
            (None, _) => point.stepped_unit(),
        }
    }

    /// What it covers, as seen from `reference.now`. A moment starts and ends at once.
    pub(super) fn bounds(
        &self,
        reference: &Reference<'z>,
        scope: Scope<'_, 'z>,
    ) -> Result<Bounds<'z>> {
        self.bounds_of(self.unit(), reference, scope)
    }

    /// Alone, "3 days ago" is that whole day.
    pub(super) fn alone(
        &self,
        reference: &Reference<'z>,
        scope: Scope<'_, 'z>,
    ) -> Result<Bounds<'z>> {
        let amounts = self.point.moves.iter().filter(|it| it.value.kind != MoveKind::Step);
        let is_whole = !self.point.time.is_given() && !total_shift(&self.point).has_elapsed_time();
        let counted =
            amounts.map(|it| it.value.unit).min().filter(|&it| it >= Unit::Day && is_whole);
        let Some(unit) = self.unit().or(counted) else {
            let message = "this is a moment, not a period; give a second end, or a day or longer";
            return Err(Error::new(Kind::Unexpected, message).at(0));
        };
        self.bounds_of(Some(unit), reference, scope)
    }

    fn bounds_of(
        &self,
        unit: Option<Unit>,
        reference: &Reference<'z>,
        scope: Scope<'_, 'z>,
    ) -> Result<Bounds<'z>> {
        let End { point, fields } = self;
        let january = fields.year.filter(|_| fields.day.is_none()).map(|_| 1);
        let fields = Fields { month: fields.month.or(january), ..*fields };
        let Some(unit) = unit else {
            return instant(point, fields, reference, scope).map(|it| [it; 2]);
        };
        if point.zone.is_given() {
            let message = "a zone needs a time beside it; pass timezone: for whole days";
            return Err(Error::new(Kind::Conflict, message).at(point.zone.span.start()));
        }
        let is_iso = matches!(point.form(), Some(Form::IsoWeek { .. }));
        let starts = if is_iso { Starts::ISO } else { Starts::week_from(reference.week_start) };
        if unit < Unit::Day {
            return bounds_of(instant(point, fields, reference, scope)?, unit, starts);
        }
        let date = day(point, fields, reference)?;
        let whole = |days: i32| {
            bounds_of_day(date.add_days(days.into())?, reference.now.zone, unit, starts)
        };
        match self.day() {
            Some(Day::Weekend(_)) => {
                Ok([whole(6 - date.weekday())?[0], whole(7 - date.weekday())?[1]])
            }
            _ => whole(0),
        }
    }
}
