//! Converts a list in pieces of bounded time.

use crate::atoms::atom;
use crate::budget::Budget;
use crate::call::Call;
use crate::convert::Output;
use crate::raw::Word;
use crate::register::{budgeted, nifs};
use crate::{decode, encode};
use gettime_core::civil::Counting;
use gettime_core::context::SharedOrder;
use gettime_core::convert::Plan;
use gettime_core::error::Result;
use gettime_core::interval::Edges;
use gettime_core::zone::{Local, Zone};
use smallvec::SmallVec;
use std::cell::OnceCell;

/// So many items go through one stage at a time, since the CPU overlaps the turns of a short loop
/// but not the steps of one item.
const RUN_ITEMS: usize = 64;
/// The clock is read after about this many bytes of text.
const BYTES_PER_CLOCK_READ: usize = 512;
/// What an item costs besides its text.
const BYTES_PER_ITEM: usize = 4;

nifs!(
    convert_inline(chunk, results, zone, output),
    convert_dirty(chunk, results, zone, output) on "DirtyCpu",
    distribute_inline(items, indexes, count),
    distribute_dirty(items, indexes, count) on "DirtyCpu",
);

budgeted!(convert_piece(chunk, results, zone, output) => convert_inline, convert_dirty);

/// Prepends the result of each item of `{list, count, order, last?}`, and `nil` for `nil`, until the time is
/// up. Returns `{rest, results, status}`. The status is `:ok`, the error of the first item of `rest`,
/// or `:again` if the whole batch must start again with the date order of `rest`. An output of
/// `[edges]` asks for the indexes of an interval's pieces.
fn convert_piece<'a>(
    call: &Call<'a, '_>,
    [chunk, mut results, zone, output]: [Word<'a>; 4],
    budget: &mut Budget,
) -> Result<Word<'a>> {
    let (vm, zone) = (call.vm, call.zone(zone)?);
    let &[mut list, left, order, is_last] = vm.elements(chunk) else { return Ok(atom!("nil")) };
    let [mut left, order] = [left, order].map(|it| vm.i64(it).unwrap_or(0) as usize);
    let edges = vm.cell(output).and_then(|it| vm.bytes(it.0)).map(Edges::new);
    let plan = call.plan(zone)?;
    call.shared_order.set(SharedOrder::from_bits(order as i64));
    let (output, zone) =
        edges.map_or_else(|| Output::new(call, zone, output), |it| (Output::Piece(it), zone));
    let (mut run, mut outcome) = (Vec::with_capacity(RUN_ITEMS), Ok(()));
    let next_pass = || call.shared_order.get().next_pass(false);
    while outcome.is_ok() && left > 0 && vm.cell(list).is_some() && next_pass().is_none() {
        outcome = resolve_run(call, &plan, (&output, zone), list, &mut run).and_then(|is_date| {
            for (local, rest) in run.iter().take(left) {
                let result = match local {
                    Some(local) => output.of(call, local, is_date)?,
                    None => atom!("nil"),
                };
                (list, results, left) = (*rest, vm.prepend(result, results), left - 1);
                // Only a long format does this much work within a run.
                if call.work.get() >= 8 * BYTES_PER_CLOCK_READ {
                    break;
                }
            }
            Ok(())
        });
        if call.work.get() >= BYTES_PER_CLOCK_READ && (call.work.take(), budget.is_spent()).1 {
            break;
        }
    }
    let is_at_end = is_last == atom!("true") && (left == 0 || vm.cell(list).is_none());
    let (order, status) = match (call.shared_order.get().next_pass(is_at_end), outcome) {
        (Some(order), _) => (order, atom!("again")),
        (None, Ok(())) => (call.shared_order.get(), atom!("ok")),
        (None, Err(error)) => (call.shared_order.get(), encode::failure(vm, &error)),
    };
    let rest = vm.tuple(&[list, vm.encode(left), vm.encode(order.to_bits()), is_last]);
    Ok(vm.tuple(&[rest, results, status]))
}

/// Fills a run with the local times of a list's first items, each with the list after it. Those that
/// are exact go in short loops, and where there are none, one other item is the run. Returns whether that is a whole day.
#[inline(never)]
fn resolve_run<'a, 'z>(
    call: &Call<'a, '_>,
    plan: &Plan,
    (output, zone): (&Output, Zone<'z>),
    first: Word<'a>,
    run: &mut Vec<(Option<Local<'z>>, Word<'a>)>,
) -> Result<bool> {
    let (mut list, home) = (first, OnceCell::new());
    run.clear();
    let mut instants = SmallVec::<[_; RUN_ITEMS]>::new();
    while instants.len() < RUN_ITEMS
        && let Some((item, rest)) = call.vm.cell(list)
        && let Some(input) = decode::usual_input(call.vm, item)
        && let Some(instant) = input.exact(
            plan.context.counting.unwrap_or(Counting::SECONDS),
            #[inline(always)]
            || *home.get_or_init(|| call.home_offset()),
        )
    {
        instants.push((instant, rest));
        list = rest;
    }
    call.charge(BYTES_PER_ITEM * instants.len().max(1));
    for (instant, rest) in &instants {
        let Ok(local) = instant.local(zone) else { break };
        run.push((Some(local), *rest));
    }
    if let Some((item, rest)) = call.vm.cell(first).filter(|_| run.is_empty()) {
        let resolved = match (item != atom!("nil")).then(|| plan.resolve(call.input(item)?)) {
            // The next pass reports it, or an earlier error.
            Some(Err(_)) if call.shared_order.get().is_provisional() => None,
            resolved => resolved.transpose()?,
        };
        run.push((resolved.map(|it| output.local(it, zone)).transpose()?, rest));
        // A text can take a hundred times as long as its length suggests.
        call.charge(if call.vm.bytes(item).is_some() { BYTES_PER_CLOCK_READ } else { 0 });
        return Ok(resolved.is_some_and(|it| it.is_date()));
    }
    Ok(false)
}

/// A list of `count` lists, each with the items of its index in their order.
fn distribute_inline<'a>(
    call: &Call<'a, '_>,
    items: Word<'a>,
    indexes: Word<'a>,
    count: Word<'a>,
) -> Result<Word<'a>> {
    let vm = call.vm;
    let mut lists = vec![vm.list(&[]); decode::get(vm, count)?];
    let placed: Vec<_> = vm.items(items).zip(vm.items(indexes).map(|it| vm.i32(it))).collect();
    for &(item, index) in placed.iter().rev() {
        if let Some(list) = index.and_then(|index| lists.get_mut(index as usize)) {
            *list = vm.prepend(item, *list);
        }
    }
    call.charge((placed.len() + lists.len()) / 8);
    Ok(vm.list(&lists))
}

use distribute_inline as distribute_dirty;
