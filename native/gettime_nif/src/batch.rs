//! Converts a list in pieces of bounded time, prepending each result to those before it. A call
//! gives `{rest, results, status}`. The status is `:ok`, the error of the first item of `rest`, or
//! `:unprepared` if Elixir must look at that item first.

use crate::atoms::atoms;
use crate::budget::Budget;
use crate::call::{Call, Setting, nif};
use crate::convert::{by_plan, exact};
use crate::raw::{Vm, Word};
use crate::{decode, encode};
use gettime_core::convert::{Input, Resolved};
use gettime_core::error::Result;
use gettime_core::format::Template;
use gettime_core::zone::{Local, Zone};

/// So many items go through one stage at a time, since the CPU overlaps the turns of a short loop
/// but not the steps of one item.
const RUN_ITEMS: usize = 64;
/// A run also ends after printing this many bytes, which bounds the buffer.
const PRINTED_PER_RUN: usize = 4096;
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
    let status = match piece.fill(call, zone, output, budget) {
        Ok(true) => atoms().ok.into(),
        Ok(false) => atoms().unprepared.into(),
        Err(error) => encode::failure(call.vm, &error),
    };
    Ok(call.vm.tuple([piece.rest, piece.results, status]))
}

impl<'a> Piece<'a> {
    /// Gives false at an item that is not prepared.
    fn fill(
        &mut self,
        call: &Call<'a, '_>,
        zone: Zone<'a>,
        output: Word<'a>,
        budget: &mut Budget,
    ) -> Result<bool> {
        let (vm, work) = (call.vm, &call.thread.work);
        let template = (output != atoms().as_datetime.into()).then(|| call.template(output, true));
        let (mut run, mut locals) = (Vec::with_capacity(RUN_ITEMS), Vec::with_capacity(RUN_ITEMS));
        // A long format, which is compiled on each call, makes each item dear.
        let most = (BYTES_PER_CLOCK_READ * RUN_ITEMS / (work.get() + 1)).max(1);
        while let Some((item, rest)) = vm.cell(self.rest) {
            if call.options.keeps_nil && item == atoms().nil.into() {
                (self.rest, self.results) = (rest, vm.prepend(item, self.results));
                run.clear();
            } else {
                resolve_run(call, zone, (item, rest), &mut run)?;
                let Some((first, _)) = run.first() else { return Ok(false) };
                // An error past a run's first item ends the run, and comes again as the next one's.
                locals.clear();
                locals.extend(run[..run.len().min(most)].iter().map_while(
                    #[inline(always)]
                    |it| it.0.local(zone).ok(),
                ));
                if locals.is_empty() {
                    first.local(zone)?;
                }
                // A bad format is reported only once a timestamp is found to be good.
                match template.clone().transpose()? {
                    Some(template) => self.print(call, &template, &locals, &run)?,
                    None => {
                        self.push(vm, &run, locals.iter().map(|it| encode::local(vm, it, None)))
                    }
                }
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

    /// A text is copied only once others have been printed, or the CPU would wait for its bytes.
    #[inline(never)]
    fn print(
        &mut self,
        call: &Call<'a, '_>,
        template: &Template,
        locals: &[Local],
        run: &Run<'a>,
    ) -> Result<()> {
        let (vm, buffer) = (call.vm, &mut *call.thread.buffer.borrow_mut());
        let (mut ends, mut count, mut outcome) = ([0; RUN_ITEMS + 1], 0, Ok(()));
        buffer.clear();
        for (local, end) in locals.iter().zip(&mut ends[1..]) {
            if let Err(error) = template.print(local, buffer) {
                outcome = Err(error);
                break;
            }
            (*end, count) = (buffer.len(), count + 1);
            if buffer.len() > PRINTED_PER_RUN {
                break;
            }
        }
        call.charge_printed(buffer);
        self.push(vm, run, ends[..=count].windows(2).map(|at| vm.binary(&buffer[at[0]..at[1]])));
        outcome
    }

    #[inline(always)]
    fn push(&mut self, vm: Vm<'a>, run: &Run<'a>, results: impl Iterator<Item = Word<'a>>) {
        for (result, &(_, rest)) in results.zip(run) {
            (self.rest, self.results) = (rest, vm.prepend(result, self.results));
        }
    }
}

/// Fills a run with leading items. Those that need no plan go in a short loop for each kind, and
/// where there are none, one other item is the run.
#[inline(never)]
fn resolve_run<'a>(
    call: &Call<'a, '_>,
    zone: Zone<'a>,
    (item, rest): (Word<'a>, Word<'a>),
    run: &mut Run<'a>,
) -> Result<()> {
    let (vm, cell) = (call.vm, (item, rest));
    run.clear();
    let input = if call.options.is_prepared {
        take(call, cell, run, |item| decode::usual_input(vm, item));
        run.is_empty().then(|| decode::input(vm, item)).transpose()?
    } else if let Some(number) = vm.i64(item) {
        take(call, cell, run, |item| vm.i64(item).map(Input::Integer));
        Some(Input::Integer(number))
    } else if let Some(text) = vm.bytes(item)
        && call.given(call.options.has_custom_formats, Setting::CustomFormats) != Some(true)
    {
        take(call, cell, run, |item| vm.bytes(item).map(Input::Text));
        Some(Input::Text(text))
    } else {
        None
    };
    if let Some(input) = input.filter(|_| run.is_empty()) {
        run.push((by_plan(call, input, zone, false)?, rest));
    }
    Ok(())
}

/// Resolves items for as long as `read` knows them and they need no plan.
#[inline(always)]
fn take<'a>(
    call: &Call<'a, '_>,
    (mut item, mut rest): (Word<'a>, Word<'a>),
    run: &mut Run<'a>,
    read: impl Fn(Word<'a>) -> Option<Input<'a>>,
) {
    while let Some(input) = read(item)
        && let Some(resolved) = exact(call, input)
    {
        run.push((resolved, rest));
        let Some(next) = call.vm.cell(rest).filter(|_| run.len() < RUN_ITEMS) else { return };
        (item, rest) = next;
    }
}
