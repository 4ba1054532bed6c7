//! Converts a list in pieces of bounded time.

use crate::atoms::{atom, key};
use crate::budget::Budget;
use crate::call::Call;
use crate::column::Cells;
use crate::convert::Output;
use crate::raw::Word;
use crate::register::{budgeted, nifs};
use crate::{decode, encode};
use gettime_core::civil::Counting;
use gettime_core::column::{Column, Content};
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

/// What a column holds stands above the bits of the date order, in one number.
const CONTENT_PLACE: u32 = 40;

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
/// `[edges]` asks for the indexes of an interval's pieces, and `:parsed` for a column's values.
fn convert_piece<'a>(
    call: &Call<'a, '_>,
    [chunk, results, zone, output]: [Word<'a>; 4],
    budget: &mut Budget,
) -> Result<Word<'a>> {
    let vm = call.vm;
    let &[list, left, order, is_last] = vm.elements(chunk) else { return Ok(atom!("nil")) };
    let [left, order] = [left, order].map(|it| vm.i64(it).unwrap_or(0));
    call.shared_order.set(SharedOrder::from_bits(order));
    let mut piece = Piece { list, left: left as usize, results };
    let (mut content, mut has_widened) = (Content::from_number(order >> CONTENT_PLACE), false);
    let outcome = if output == atom!("parsed") {
        let (context, assumed) = (call.context()?, call.assumed(|| call.user_zone())?);
        let has_zone = call.option(key!("timezone")).is_some();
        let mut cells = Cells::new(call, Column::new(&context, assumed, has_zone, content))?;
        let outcome = piece.work(call, budget, |piece| piece.parse_run(call, &mut cells));
        (content, has_widened) = (cells.column.content, cells.column.has_widened);
        outcome
    } else {
        let zone = call.zone(zone)?;
        let (plan, mut run) = (call.plan(zone)?, Vec::with_capacity(RUN_ITEMS));
        let (output, zone) = match vm.cell(output).and_then(|it| vm.bytes(it.0)) {
            Some(edges) => (Output::Piece(Edges::new(edges)), zone),
            None => Output::new(call, zone, output),
        };
        piece.work(call, budget, |piece| piece.convert_run(call, &plan, (&output, zone), &mut run))
    };
    let (is_at_end, order) =
        (is_last == atom!("true") && piece.is_done(call), call.shared_order.get());
    let (order, status) = match (order.next_pass(is_at_end), outcome) {
        (Some(order), _) => (order, atom!("again")),
        _ if has_widened => (order, atom!("again")),
        (None, Ok(())) => (order, atom!("ok")),
        (None, Err(error)) => (order, encode::failure(vm, &error)),
    };
    let state = order.to_bits() | (content as i64) << CONTENT_PLACE;
    let rest = vm.tuple(&[piece.list, vm.encode(piece.left), vm.encode(state), is_last]);
    Ok(vm.tuple(&[rest, piece.results, status]))
}

/// The items that are left, and the results so far.
struct Piece<'a> {
    list: Word<'a>,
    left: usize,
    results: Word<'a>,
}

impl<'a> Piece<'a> {
    fn is_done(&self, call: &Call<'a, '_>) -> bool {
        self.left == 0 || call.vm.cell(self.list).is_none()
    }

    #[inline(always)]
    fn add(&mut self, call: &Call<'a, '_>, result: Word<'a>, rest: Word<'a>) {
        (self.list, self.results, self.left) =
            (rest, call.vm.prepend(result, self.results), self.left - 1);
    }

    /// Takes one run after another, until the time is up or the batch must start again.
    #[inline(always)]
    fn work(
        &mut self,
        call: &Call<'a, '_>,
        budget: &mut Budget,
        mut run: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        while !self.is_done(call) && call.shared_order.get().next_pass(false).is_none() {
            run(self)?;
            if call.work.get() >= BYTES_PER_CLOCK_READ && (call.work.take(), budget.is_spent()).1 {
                break;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn convert_run<'z>(
        &mut self,
        call: &Call<'a, '_>,
        plan: &Plan,
        (output, zone): (&Output<'a>, Zone<'z>),
        run: &mut Vec<(Option<Local<'z>>, Word<'a>)>,
    ) -> Result<()> {
        let is_date = resolve_run(call, plan, (output, zone), self.list, run)?;
        for (local, rest) in run.iter().take(self.left) {
            let result = match local {
                Some(local) => output.of(call, local, is_date)?,
                None => atom!("nil"),
            };
            self.add(call, result, *rest);
            // Only a long format does this much work within a run.
            if call.work.get() >= 8 * BYTES_PER_CLOCK_READ {
                break;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn parse_run<'z>(&mut self, call: &Call<'a, 'z>, cells: &mut Cells<'_, 'z>) -> Result<()> {
        while self.left > 0
            && call.work.get() < BYTES_PER_CLOCK_READ
            && let Some((cell, rest)) = call.vm.cell(self.list)
        {
            let result = cells.parse(call, cell)?;
            self.add(call, result, rest);
        }
        Ok(())
    }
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
