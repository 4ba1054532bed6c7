//! Converts a list in pieces of bounded time. Each call gives `{results, rest, status}`, where the
//! status is `:ok`, or the request or error of the first item of `rest`. A packed list stops with an
//! error at whatever the quick path does not take.

use crate::context::{self, Scratch};
use crate::convert::{aim, resolve};
use crate::options::Options;
use crate::output::Output;
use crate::raw::{Vm, Word};
use crate::{atoms, decode, encode};
use gettime_core::error::Result;
use gettime_core::settings::Settings;
use gettime_core::zone::Database;
use rustler::{Encoder, Env, Term};
use std::time::{Duration, Instant};

/// A normal scheduler's whole time slice.
const TIME_SLICE: Duration = Duration::from_millis(1);
const INLINE_BUDGET: Duration = Duration::from_micros(200);
/// Long enough to make the hop to a dirty scheduler cheap, and short enough to share it fairly.
const DIRTY_BUDGET: Duration = Duration::from_millis(4);
/// With every core busy, a normal scheduler waits for the system's next tick unless we offer ours.
const CORE_BUDGET: Duration = Duration::from_micros(500);
/// The clock is read after about this many bytes of text and format.
const BYTES_PER_CLOCK_READ: usize = 1024;
/// What an item off the quick path counts for beyond its text.
const GENERAL_ITEM_WORK: usize = 32;

struct Piece<'a> {
    results: Vec<Word<'a>>,
    rest: Word<'a>,
    deadline: Instant,
    next_pause: Instant,
}

#[rustler::nif]
fn convert_inline<'a>(
    env: Env<'a>,
    list: Term<'a>,
    zone: Term<'a>,
    output: Term<'a>,
    options: Term<'a>,
) -> Term<'a> {
    let start = Instant::now();
    let reply = convert_until(env, start + INLINE_BUDGET, [list, zone, output, options]);
    let percent = 100 * start.elapsed().as_micros() / TIME_SLICE.as_micros();
    rustler::schedule::consume_timeslice(env, percent.clamp(1, 100) as i32);
    reply
}

#[rustler::nif(schedule = "DirtyCpu")]
fn convert_dirty<'a>(
    env: Env<'a>,
    list: Term<'a>,
    zone: Term<'a>,
    output: Term<'a>,
    options: Term<'a>,
) -> Term<'a> {
    convert_until(env, Instant::now() + DIRTY_BUDGET, [list, zone, output, options])
}

/// `piece ++ results`. With a large heap, the VM's own holds a normal scheduler for milliseconds.
#[rustler::nif(schedule = "DirtyCpu")]
fn join_dirty<'a>(piece: Vec<Term<'a>>, results: Term<'a>) -> Term<'a> {
    piece.into_iter().rfold(results, Term::list_prepend)
}

fn convert_until<'a>(
    env: Env<'a>,
    deadline: Instant,
    [list, arguments @ ..]: [Term<'a>; 4],
) -> Term<'a> {
    let mut piece = Piece {
        results: Vec::new(),
        rest: list.into(),
        deadline,
        next_pause: Instant::now() + CORE_BUDGET,
    };
    let status = match context::with(|zones, scratch| piece.fill(env, arguments, zones, scratch)) {
        Ok(()) => atoms::ok().encode(env),
        Err(error) => encode::failure(env, &error),
    };
    (Vm::from(env).list(&piece.results).term(env), piece.rest.term(env), status).encode(env)
}

impl<'a> Piece<'a> {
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
        let item_work = 8 + scratch.work / 4;
        let settings = &decoded.settings;
        let (vm, quick) = (Vm::from(env), output.quick(settings)?);
        while let Some((head, tail)) = vm.cell(self.rest) {
            let result = match quick
                .as_ref()
                .and_then(|quick| quick.convert(vm, head, decoded.is_packed, &mut scratch.block))
            {
                Some(text) => text,
                None if decoded.keeps_nil && head == atoms::nil().into() => head,
                None if decoded.is_packed => return Err(decode::unsupported()),
                None => convert_in_general(head.term(env), &output, settings, scratch)?,
            };
            self.results.push(result);
            self.rest = tail;
            scratch.work += item_work;
            if scratch.work >= BYTES_PER_CLOCK_READ {
                let now = Instant::now();
                if now >= self.deadline {
                    return Ok(());
                }
                if now >= self.next_pause {
                    std::thread::yield_now();
                    self.next_pause = now + CORE_BUDGET;
                }
                scratch.work = 0;
            }
        }
        if self.rest.term(env).is_empty_list() { Ok(()) } else { Err(decode::unsupported()) }
    }
}

#[inline(never)]
fn convert_in_general<'a>(
    value: Term<'a>,
    output: &Output,
    settings: &Settings,
    scratch: &mut Scratch,
) -> Result<Word<'a>> {
    let zoned = resolve(value, settings, scratch)?;
    scratch.work += GENERAL_ITEM_WORK;
    output.render(value.get_env(), zoned, settings, &mut scratch.buffer).map(Word::from)
}
