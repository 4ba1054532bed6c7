//! The NIFs of `Gettime.Boundary.Native`. Each takes its options last, decodes its terms, calls
//! the core and encodes the result.

mod atoms;
mod batch;
mod budget;
mod call;
mod convert;
mod custom;
mod dates;
mod decode;
mod durations;
mod encode;
mod formats;
mod intervals;
mod locales;
mod options;
mod parse;
mod raw;
mod thread;
mod zones;

use rustler::{Env, Term};

/// Does at load what would otherwise stall a scheduler, or create atoms, in the first call.
fn load(_env: Env, _info: Term) -> bool {
    atoms::atoms();
    thread::current_zones();
    true
}

rustler::init!("Elixir.Gettime.Boundary.Native", load = load);
