//! The bounds of a period.

use super::dates;
use super::end::End;
use super::range::range;
use super::scope::{Bounds, Reference, Scope};
use crate::arithmetic::bounds_of;
use crate::error::{Error, Kind, Result};
use crate::syntax::tree::{Period, Point, Rolling};

pub(super) fn period<'z>(
    tree: &Period<'z>,
    reference: &Reference<'z>,
    scope: Scope<'_, 'z>,
) -> Result<Bounds<'z>> {
    let (now, policy) = (reference.now, scope.context.disambiguation);
    let end = |point: &Point<'z>| {
        dates::fields(point, scope).map(|fields| End { point: point.clone(), fields })
    };
    match tree {
        Period::Named(point) => end(point)?.alone(reference, scope),
        &Period::Rolling(Rolling { shift, unit, has_current }) => {
            let far = reference.counted(shift, now)?.apply(now, policy)?;
            let is_past = far.instant < now.instant;
            let ends = if is_past { [far, now] } else { [now, far] };
            let Some(has_current) = has_current else { return Ok(ends) };
            let edge = |end| {
                bounds_of(end, unit, reference.starts)
                    .map(|it| it[usize::from(has_current == is_past)])
            };
            Ok([edge(ends[0])?, edge(ends[1])?])
        }
        Period::ToDate(unit) => Ok([bounds_of(now, *unit, reference.starts)?[0], now]),
        Period::Lasting(start, shift) => {
            let [from, _] = end(start)?.bounds(reference, scope)?;
            Ok([from, reference.counted(*shift, from)?.apply(from, policy)?])
        }
        Period::Range(tree) => {
            let bounds =
                range(&tree.ends, reference, scope).map_err(|error| error.at(tree.joint))?;
            if tree.could_be_offset {
                Err(two_meanings("one time with an offset", bounds))
            } else {
                Ok(bounds)
            }
        }
        Period::AnyOf(trees) => {
            let outcomes = trees.iter().map(|tree| period(tree, reference, scope));
            outcomes
                .reduce(agreed)
                .unwrap_or_else(|| Err(Error::expected("a period", scope.reading.text, 0)))
        }
        Period::FirstOf(trees) => match period(&trees[0], reference, scope) {
            Err(error) if error.kind() != Kind::AmbiguousDate => {
                period(&trees[1], reference, scope).map_err(|_| error)
            }
            outcome => outcome,
        },
    }
}

fn agreed<'z>(first: Result<Bounds<'z>>, second: Result<Bounds<'z>>) -> Result<Bounds<'z>> {
    match (first, second) {
        (Ok(a), Ok(b)) if a.map(|it| it.instant) != b.map(|it| it.instant) => {
            Err(two_meanings(&describe(a), b))
        }
        (Err(error), _) | (_, Err(error)) if error.kind() == Kind::AmbiguousDate => Err(error),
        (Ok(bounds), _) | (_, Ok(bounds)) => Ok(bounds),
        (Err(first), Err(second)) => Err(first.or_further(second)),
    }
}

fn describe(bounds: Bounds) -> String {
    let [from, until] = bounds.map(|end| {
        let text =
            end.local().map(|it| format!("{} {:02}:{:02}", it.date, it.time.hour, it.time.minute));
        text.unwrap_or_default()
    });
    format!("{from} to {until}")
}

fn two_meanings(first: &str, second: Bounds) -> Error {
    let message =
        format!("this could be {first}, or {}; put \"to\" between two ends", describe(second));
    Error::new(Kind::AmbiguousDate, message)
}
