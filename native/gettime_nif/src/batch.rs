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
use gettime_core::zone::Local;

/// So many items go through one stage at a time, since the CPU overlaps the turns of a short loop
/// but not the steps of one item.
const RUN_ITEMS: usize = 64;
/// The clock is read after about this many bytes of text.
const BYTES_PER_CLOCK_READ: usize = 1024;
/// The same, when reversing a list.
const CELLS_PER_CLOCK_READ: usize = 1024;

/// Each item's instant, with the list after it.
type Run<'a> = Vec<(Resolved, Word<'a>)>;

struct Piece<'a> {
    rest: Word<'a>,
    results: Word<'a>,
}

fn convert_inline<'a>(call: &Call<'a, '_>, terms: [Word<'a>; 4]) -> Result<Word<'a>> {
    call.inline_piece(|budget| convert_piece(call, terms, budget))
}

nif!(convert_inline / 4);

fn convert_dirty<'a>(call: &Call<'a, '_>, terms: [Word<'a>; 4]) -> Result<Word<'a>> {
    convert_piece(call, terms, &mut Budget::dirty())
}

nif!(convert_dirty / 4, DirtyCpu);

/// One piece of `:lists.reverse/2`, which can hold a normal scheduler for milliseconds.
fn reverse_dirty<'a>(
    call: &Call<'a, '_>,
    [mut list, mut reversed]: [Word<'a>; 2],
) -> Result<Word<'a>> {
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
    call: &Call<'a, '_>,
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
        call: &Call<'a, '_>,
        plan: &Plan,
        output: &Result<Output>,
        budget: &mut Budget,
    ) -> Result<bool> {
        let (vm, work) = (call.vm, &call.thread.work);
        let (zone, mut run) =
            (Output::zone(output, call, plan.zone), Vec::with_capacity(RUN_ITEMS));
        let mut locals = Vec::with_capacity(RUN_ITEMS);
        // A wide format makes each item dear.
        let most = (BYTES_PER_CLOCK_READ * RUN_ITEMS / (work.get() + 1)).clamp(1, RUN_ITEMS);
        while let Some((item, rest)) = vm.cell(self.rest) {
            if call.options.keeps_nil && item == atoms::nil().into() {
                (self.rest, self.results) = (rest, vm.prepend(item, self.results));
                run.clear();
            } else {
                // An error past a run's first item ends the run, and comes again as the next one's.
                let resolved = resolve_run(call, plan, self.rest, most, &mut run);
                let Some((first, _)) = run.first() else { return resolved.map(|()| false) };
                locals.clear();
                locals.extend(run.iter().map_while(
                    #[inline(always)]
                    |it| it.0.local(zone).ok(),
                ));
                if locals.is_empty() {
                    first.local(zone)?;
                }
                self.render(call, output, &locals, &run)?;
            }
            call.thread.charge(4 * run.len() + 1);
            if work.get() >= BYTES_PER_CLOCK_READ {
                work.set(0);
                if budget.is_spent() {
                    return Ok(true);
                }
            }
        }
        if vm.is_empty_list(self.rest) { Ok(true) } else { Err(decode::unsupported()) }
    }

    #[inline(never)]
    fn render(
        &mut self,
        call: &Call<'a, '_>,
        output: &Result<Output>,
        locals: &[Local],
        run: &Run<'a>,
    ) -> Result<()> {
        for (local, &(_, rest)) in locals.iter().zip(run) {
            (self.rest, self.results) =
                (rest, call.vm.prepend(Output::render(output, call, local)?, self.results));
        }
        Ok(())
    }
}

/// Fills a run with leading items, in a short loop for each kind.
#[inline(never)]
fn resolve_run<'a>(
    call: &Call<'a, '_>,
    plan: &Plan,
    list: Word<'a>,
    most: usize,
    run: &mut Run<'a>,
) -> Result<()> {
    let vm = call.vm;
    run.clear();
    let mut stage = Stage { call, plan, list, most, run };
    let packed = |item| decode::packed(vm, item).map(decode::unpack);
    stage.take(
        #[inline(always)]
        |item| Ok(packed(item).transpose()?.map(|it| Input::clock(it.0, it.1, it.2))),
    )?;
    stage.take(
        #[inline(always)]
        |item| Ok(vm.i64(item).map(Input::Integer)),
    )?;
    let is_plain = |_: &&[u8]| {
        call.given(call.options.has_custom_formats, Setting::CustomFormats) != Some(true)
    };
    stage.take(
        #[inline(always)]
        |item| Ok(vm.bytes(item).filter(is_plain).map(Input::Text)),
    )?;
    stage.take(|item| match vm.tuple_of(item) {
        Some([tag, prepared]) if tag == atoms::prepared().into() => {
            decode::input(vm, prepared).map(Some)
        }
        _ => Ok(None),
    })
}

struct Stage<'s, 'a> {
    call: &'s Call<'a, 's>,
    plan: &'s Plan<'s>,
    list: Word<'a>,
    most: usize,
    run: &'s mut Run<'a>,
}

impl<'a> Stage<'_, 'a> {
    /// Resolves items for as long as `read` knows them.
    #[inline(always)]
    fn take(&mut self, read: impl Fn(Word<'a>) -> Result<Option<Input<'a>>>) -> Result<()> {
        while self.run.len() < self.most
            && let Some((item, rest)) = self.call.vm.cell(self.list)
            && let Some(input) = read(item)?
        {
            if let Input::Text(text @ [_, ..]) = input {
                self.call.charge_text(text);
                self.most = if self.call.thread.work.get() > 2 * BYTES_PER_CLOCK_READ {
                    0
                } else {
                    self.most
                };
            }
            self.run.push((self.plan.resolve(input)?, rest));
            self.list = rest;
        }
        Ok(())
    }
}
