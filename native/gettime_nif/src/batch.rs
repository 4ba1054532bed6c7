//! Converts a list in pieces of bounded time, prepending each result to those before it. A call
//! gives `{rest, results, status}`. The status is `:ok`, the error of the first item of `rest`, or
//! `:unprepared` if Elixir must look at that item first.

use crate::budget::Budget;
use crate::call::{Call, Setting, nif};
use crate::convert::{Output, with_plan};
use crate::raw::Word;
use crate::{atoms, decode, encode};
use gettime_core::convert::{Input, Plan, Resolved};
use gettime_core::error::Result;

/// So many items go through one stage at a time, since the CPU overlaps the turns of a short loop
/// but not the steps of one item.
const RUN_ITEMS: usize = 64;
/// The clock is read after about this many bytes of text.
const BYTES_PER_CLOCK_READ: usize = 1024;
/// The same, when reversing a list.
const CELLS_PER_CLOCK_READ: usize = 1024;

struct Piece<'a> {
    rest: Word<'a>,
    results: Word<'a>,
}

fn convert_inline<'a>(call: &Call<'a>, terms: [Word<'a>; 4]) -> Result<Word<'a>> {
    let mut budget = Budget::inline();
    let reply = convert_piece(call, terms, &mut budget);
    call.thread.work.set(0);
    budget.report(call.vm.env());
    reply
}

nif!(convert_inline / 4);

fn convert_dirty<'a>(call: &Call<'a>, terms: [Word<'a>; 4]) -> Result<Word<'a>> {
    convert_piece(call, terms, &mut Budget::dirty())
}

nif!(convert_dirty / 4, DirtyCpu);

/// One piece of `:lists.reverse/2`, which can hold a normal scheduler for milliseconds.
fn reverse_dirty<'a>(call: &Call<'a>, [mut list, mut reversed]: [Word<'a>; 2]) -> Result<Word<'a>> {
    let (vm, mut budget, mut count) = (call.vm, Budget::dirty(), 0);
    while let Some((head, tail)) = vm.cell(list) {
        (list, reversed, count) = (tail, vm.prepend(head, reversed), count + 1);
        if count % CELLS_PER_CLOCK_READ == 0 && budget.is_spent() {
            break;
        }
    }
    Ok(vm.tuple([list, reversed]))
}

nif!(reverse_dirty / 2, DirtyCpu);

#[inline(never)]
fn convert_piece<'a>(
    call: &Call<'a>,
    [rest, results, zone, output]: [Word<'a>; 4],
    budget: &mut Budget,
) -> Result<Word<'a>> {
    let (zone, mut piece) = (decode::zone(call.vm, zone, call.zones)?, Piece { rest, results });
    let status = match with_plan(call, zone, false, |plan| {
        piece.fill(call, plan, &Output::new(call, output), budget)
    }) {
        Ok(true) => atoms::ok().into(),
        Ok(false) => atoms::unprepared().into(),
        Err(error) => encode::failure(call.vm, &error),
    };
    Ok(call.vm.tuple([piece.rest, piece.results, status]))
}

impl<'a> Piece<'a> {
    /// Gives false at an item that is not prepared.
    fn fill(
        &mut self,
        call: &Call<'a>,
        plan: &Plan,
        output: &Result<Output>,
        budget: &mut Budget,
    ) -> Result<bool> {
        let (vm, work) = (call.vm, &call.thread.work);
        let mut instants = Vec::with_capacity(RUN_ITEMS);
        let mut locals = Vec::with_capacity(RUN_ITEMS);
        // A wide format makes each item dear.
        let run_items = (BYTES_PER_CLOCK_READ * RUN_ITEMS / (work.get() + 1)).clamp(1, RUN_ITEMS);
        while !vm.is_empty_list(self.rest) {
            instants.clear();
            let mut outcome = resolve_run(call, plan, self.rest, run_items, &mut instants);
            locals.clear();
            for &(resolved, _) in &instants {
                match resolved.map(|it| Output::local(output, call, plan.zoned(it))).transpose() {
                    Ok(local) => locals.push(local),
                    Err(error) => {
                        outcome = Err(error);
                        break;
                    }
                }
            }
            for (local, &(_, rest)) in locals.iter().zip(&instants) {
                let result = local
                    .as_ref()
                    .map_or(Ok(atoms::nil().into()), |it| Output::render(output, call, it))?;
                (self.rest, self.results) = (rest, vm.prepend(result, self.results));
            }
            if !outcome? {
                return Ok(false);
            }
            call.thread.charge(4 * locals.len());
            if work.get() >= BYTES_PER_CLOCK_READ {
                work.set(0);
                if budget.is_spent() {
                    break;
                }
            }
        }
        Ok(true)
    }
}

/// Adds each item's instant, or `None` for a `nil` that is kept, with the list after it.
#[inline(never)]
fn resolve_run<'a>(
    call: &Call<'a>,
    plan: &Plan,
    mut list: Word<'a>,
    most: usize,
    instants: &mut Vec<(Option<Resolved>, Word<'a>)>,
) -> Result<bool> {
    let (vm, options, mut text_bytes) = (call.vm, &call.options, 0);
    while instants.len() < most && text_bytes < 2 * BYTES_PER_CLOCK_READ {
        let Some((item, rest)) = vm.cell(list) else {
            return if vm.is_empty_list(list) { Ok(true) } else { Err(decode::unsupported()) };
        };
        let input = match decode::common_input(vm, item) {
            Some(Ok(Input::Text(_)))
                if call.given(options.has_custom_formats, Setting::CustomFormats) == Some(true) =>
            {
                return Ok(false);
            }
            Some(input) => Some(input?),
            None if options.keeps_nil && item == atoms::nil().into() => None,
            None => match vm.tuple_of(item) {
                Some([tag, prepared]) if tag == atoms::prepared().into() => {
                    Some(decode::input(vm, prepared)?)
                }
                _ => return Ok(false),
            },
        };
        if let Some(Input::Text(text)) = input {
            text_bytes += text.len();
            call.charge_text(text);
        }
        instants.push((input.map(|input| plan.resolve(input)).transpose()?, rest));
        list = rest;
    }
    Ok(true)
}
