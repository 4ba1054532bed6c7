//! Atoms, named where they are used. They are all created at load, so that no call creates one.

use crate::raw::Word;
use rustler::{Atom, Env};
use std::sync::OnceLock;

/// An atom that is named in the source.
pub struct Name(pub &'static str, pub OnceLock<Atom>);

pub struct Site(pub &'static Name);

inventory::collect!(Site);

impl Name {
    pub fn word<'a>(&self) -> Word<'a> {
        self.1.get().map_or_else(missing, |&atom| atom).into()
    }
}

#[cold]
fn missing() -> Atom {
    rustler::types::atom::undefined()
}

pub fn create_all(env: Env) -> bool {
    inventory::iter::<Site>()
        .all(|Site(name)| Atom::from_str(env, name.0).map(|atom| name.1.set(atom)).is_ok())
}

/// The [`Name`] of an option.
macro_rules! key {
    ($name:literal) => {{
        static NAME: $crate::atoms::Name = $crate::atoms::Name($name, std::sync::OnceLock::new());
        inventory::submit!($crate::atoms::Site(&NAME));
        &NAME
    }};
}

/// An atom, as a term.
macro_rules! atom {
    ($name:literal) => {
        $crate::atoms::key!($name).word()
    };
}

/// The value that stands beside a term's atom, or `None`.
macro_rules! choose {
    ($term:expr, { $($name:literal => $value:expr),* $(,)? }) => {{
        let term: Option<$crate::raw::Word> = $term.into();
        term.and_then(|term| $(if term == $crate::atoms::atom!($name) { Some($value) } else)* { None })
    }};
}

pub(crate) use {atom, choose, key};
