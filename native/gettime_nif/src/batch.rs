//! Converts a list in pieces of bounded time. Each call gives `{results, rest, status}`, where the
//! status is `:ok`, or the request or error of the first item of `rest`.

use crate::context::{self, Scratch};
use crate::convert::aim;
use crate::options::Options;
use crate::output::Output;
use crate::{atoms, decode, encode};
use gettime_core::convert::{self, Input};
use gettime_core::error::Result;
use gettime_core::zone::Database;
use rustler::{Encoder, Env, Term};
use std::time::{Duration, Instant};

/// A normal scheduler's whole time slice.
const TIME_SLICE: Duration = Duration::from_millis(1);
const INLINE_BUDGET: Duration = Duration::from_micros(200);
/// Long enough to make the hop to a dirty scheduler cheap, and short enough to share it fairly.
const DIRTY_BUDGET: Duration = Duration::from_millis(2);
/// The clock is read after about this many bytes of input and output.
const BYTES_PER_CLOCK_READ: usize = 1024;

struct Piece<'a> {
    results: Vec<Term<'a>>,
    rest: Term<'a>,
    deadline: Instant,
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

fn convert_until<'a>(
    env: Env<'a>,
    deadline: Instant,
    [list, arguments @ ..]: [Term<'a>; 4],
) -> Term<'a> {
    let mut piece = Piece { results: Vec::new(), rest: list, deadline };
    let status = match context::with(|zones, scratch| piece.fill(env, arguments, zones, scratch)) {
        Ok(()) => atoms::ok().encode(env),
        Err(error) => encode::failure(env, &error),
    };
    (piece.results, piece.rest, status).encode(env)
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
        let item_cost = 8 + decode::size(output) / 4;
        let output = Output::new(output, &decoded, scratch);
        let settings = &decoded.settings;
        let mut work = 0;
        while let Ok((head, tail)) = self.rest.list_get_cell() {
            let input = decode::input(head)?;
            self.results.push(output.render(
                env,
                convert::resolve(input, settings)?,
                settings,
                &mut scratch.buffer,
            )?);
            self.rest = tail;
            work += item_cost
                + scratch.buffer.len()
                + if let Input::Text(text) = input { text.len() } else { 0 };
            if work >= BYTES_PER_CLOCK_READ {
                if Instant::now() >= self.deadline {
                    return Ok(());
                }
                work = 0;
            }
        }
        if self.rest.is_empty_list() { Ok(()) } else { Err(decode::unsupported()) }
    }
}
