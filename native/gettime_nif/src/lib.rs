//! The NIFs of `Gettime.Boundary.Native`. Each takes its options last, decodes its terms, calls
//! the core and encodes the result.

mod atoms;
mod batch;
mod budget;
mod call;
mod clock;
mod column;
mod context;
mod convert;
mod custom;
mod dates;
mod decode;
mod durations;
mod encode;
mod find;
mod formats;
mod html;
mod intervals;
mod locales;
mod parse;
mod raw;
mod register;
mod schedule_words;
mod schedules;
mod thread;
mod working_hours;
mod zones;

use rustler::{Env, Term};

/// Does at load what would otherwise stall a scheduler, or create atoms, in the first call.
fn load(env: Env, _info: Term) -> bool {
    thread::current_zones();
    atoms::create_all(env)
}

rustler::init!("Elixir.Gettime.Boundary.Native", load = load);
