//! What a rule knows of a tree's text.

use crate::find::place::Place;
use crate::lex::Reading;

/// A candidate, and the reading of it that the grammar parsed.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a, 't, 'z> {
    pub place: &'a Place<'a, 't, 'z>,
    pub reading: &'a Reading<'a, 'a>,
}
