//! What a point covers as an end of a range, or as a period by itself.

use super::calendar::Fields;
use super::day::total_shift;
use super::days::{Days, is_of_year, named_unit};
use super::point::instant;
use super::scope::{Bounds, Reference, Scope};
use crate::arithmetic::{Starts, bounds_of, bounds_of_day};
use crate::civil::Unit;
use crate::error::{Error, Kind, Result};
use crate::syntax::tree::{Day, MoveKind, Point};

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
            (None, ..) if point.picks.iter().any(|it| is_of_year(it.value)) => Some(Unit::Year),
            (None, ..) => Some(if point.weekday.is_some() { Unit::Week } else { Unit::Day }),
            (Some(Day::Date(_)), _, None) => fields.day.map(|_| Unit::Month),
            (Some(Day::Date(date)), None, _) if date.step.is_none() => Some(Unit::Year),
            _ => None,
        }
    }

    /// The unit that it names whole. `None` for a moment.
    pub(super) fn unit(&self) -> Option<Unit> {
        let End { point, fields } = self;
        match self.day() {
            _ if point.time.is_given() || total_shift(point).has_elapsed_time() => None,
            Some(Day::Now) => None,
            _ if point.time.is_now => None,
            _ if !point.picks.is_empty() => Some(Unit::Day),
            _ => named_unit(point, *fields),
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
        let Some(unit) = unit else {
            return instant(point, *fields, reference, scope).map(|it| [it; 2]);
        };
        if point.zone.is_given() {
            let message = "a zone needs a time beside it; pass timezone: for whole days";
            return Err(Error::new(Kind::Conflict, message).at(point.zone.span.start()));
        }
        if unit < Unit::Day {
            return bounds_of(instant(point, *fields, reference, scope)?, unit, Starts::ISO);
        }
        let Days { first, last, .. } = Days::of(point, *fields, unit, reference)?;
        let whole = |date| bounds_of_day(date, reference.now.zone, Unit::Day, Starts::ISO);
        Ok([whole(first)?[0], whole(last)?[1]])
    }
}
