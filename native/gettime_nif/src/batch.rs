//! Converts a list in pieces of bounded time, prepending each result to those before it. A call
//! gives `{rest, results, status}`, where the status is `:ok`, or the request or error of the first
//! item of `rest`.

use crate::budget::Budget;
use crate::context::{self, Scratch};
use crate::convert::{aim, resolve};
use crate::options::Options;
use crate::output::Output;
use crate::quick_run::QuickRun;
use crate::raw::{Vm, Word};
use crate::{atoms, decode, encode};
use gettime_core::convert as conversion;
use gettime_core::error::Result;
use gettime_core::format::Clocks;
use gettime_core::zone::Database;
use rustler::{Encoder, Env, Term};

/// The clock is read after about this many bytes of text and format.
const BYTES_PER_CLOCK_READ: usize = 1024;
/// The same, when reversing a list.
const CELLS_PER_CLOCK_READ: usize = 1024;
/// What an item off the quick path counts for beyond its text.
const GENERAL_ITEM_WORK: usize = 32;

struct Piece<'a> {
    rest: Word<'a>,
    results: Word<'a>,
    budget: Budget,
}

#[rustler::nif]
fn convert_inline<'a>(
    env: Env<'a>,
    list: Term<'a>,
    results: Term<'a>,
    zone: Term<'a>,
    output: Term<'a>,
    options: Term<'a>,
) -> Term<'a> {
    let mut piece = Piece { rest: list.into(), results: results.into(), budget: Budget::inline() };
    let reply = piece.run(env, [zone, output, options]);
    piece.budget.report(env);
    reply
}

#[rustler::nif(schedule = "DirtyCpu")]
fn convert_dirty<'a>(
    env: Env<'a>,
    list: Term<'a>,
    results: Term<'a>,
    zone: Term<'a>,
    output: Term<'a>,
    options: Term<'a>,
) -> Term<'a> {
    Piece { rest: list.into(), results: results.into(), budget: Budget::dirty() }
        .run(env, [zone, output, options])
}

/// One piece of `:lists.reverse/2`, which can hold a normal scheduler for milliseconds.
#[rustler::nif(schedule = "DirtyCpu")]
fn reverse_dirty<'a>(env: Env<'a>, list: Term<'a>, reversed: Term<'a>) -> (Term<'a>, Term<'a>) {
    let (vm, mut list, mut reversed) = (Vm::from(env), list.into(), reversed.into());
    let (mut budget, mut count) = (Budget::dirty(), 0);
    while let Some((head, tail)) = vm.cell(list) {
        (list, reversed, count) = (tail, vm.prepend(head, reversed), count + 1);
        if count % CELLS_PER_CLOCK_READ == 0 && budget.is_spent() {
            break;
        }
    }
    (list.term(env), reversed.term(env))
}

impl<'a> Piece<'a> {
    fn run(&mut self, env: Env<'a>, arguments: [Term<'a>; 3]) -> Term<'a> {
        let status = match context::with(|zones, scratch| self.fill(env, arguments, zones, scratch))
        {
            Ok(()) => atoms::ok().encode(env),
            Err(error) => encode::failure(env, &error),
        };
        (self.rest.term(env), self.results.term(env), status).encode(env)
    }

    fn fill(
        &mut self,
        env: Env<'a>,
        [zone, output, options]: [Term<'a>; 3],
        zones: &Database,
        scratch: &mut Scratch,
    ) -> Result<()> {
        let mut decoded = Options::new(zones);
        decoded.read(options, scratch)?;
        aim(&mut decoded, zone)?;
        scratch.work = 0;
        let output = Output::new(output, &decoded, scratch);
        if decoded.is_packed && output.needs_fraction() {
            return Err(decode::unsupported());
        }
        let item_work = 4 + scratch.work / 4;
        let settings = &decoded.settings;
        let (vm, clocks) = (Vm::from(env), Clocks::from(settings.zone()?));
        let mut quick = output.template(settings).map(|it| QuickRun::new(it, &clocks, &decoded));
        while let Some((head, tail)) = vm.cell(self.rest) {
            let taken = quick.as_mut().map_or(0, |quick| {
                quick.convert(vm, &mut self.rest, &mut self.results, &mut scratch.block)
            });
            if taken == 0 {
                let result = if decoded.keeps_nil && head == atoms::nil().into() {
                    head
                } else {
                    convert_in_general(head.term(env), &output, &decoded, scratch)?
                };
                (self.rest, self.results) = (tail, vm.prepend(result, self.results));
            }
            scratch.work += item_work * taken.max(1);
            if scratch.work >= BYTES_PER_CLOCK_READ {
                scratch.work = 0;
                if self.budget.is_spent() {
                    return Ok(());
                }
            }
        }
        if self.rest.term(env).is_empty_list() { Ok(()) } else { Err(decode::unsupported()) }
    }
}

#[inline(never)]
fn convert_in_general<'a>(
    value: Term<'a>,
    output: &Output,
    options: &Options,
    scratch: &mut Scratch,
) -> Result<Word<'a>> {
    let settings = &options.settings;
    let zoned = if options.is_packed {
        conversion::resolve(decode::packed_input(value)?, settings)?
    } else {
        resolve(value, settings, scratch)?
    };
    scratch.work += GENERAL_ITEM_WORK;
    output.render(value.get_env(), zoned, settings, &mut scratch.buffer).map(Word::from)
}
