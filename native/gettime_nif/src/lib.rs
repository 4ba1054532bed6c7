//! The NIFs of `Gettime.Native`. Each decodes its terms, calls the core and encodes the result.

mod atoms;
mod batch;
mod budget;
mod context;
mod convert;
mod dates;
mod decode;
mod durations;
mod encode;
mod options;
mod output;
mod packed;
mod parse;
mod quick;
mod quick_run;
mod raw;
mod zones;

use rustler::{Env, Term};

/// Does at load what would otherwise stall a scheduler, or create atoms, in the first call.
fn load(env: Env, _info: Term) -> bool {
    atoms::ok();
    raw::Vm::from(env).probe_integers();
    context::current_zones();
    true
}

rustler::init!("Elixir.Gettime.Native", load = load);
