//! Searches a text in pieces of bounded time.

use crate::atoms::{atom, key};
use crate::budget::Budget;
use crate::call::Call;
use crate::intervals::encode_interval;
use crate::raw::Word;
use crate::register::{budgeted, nifs};
use crate::schedules::encode_schedule;
use crate::{decode, encode};
use gettime_core::context::Home;
use gettime_core::error::Result;
use gettime_core::find::{self, Edge, Match, Search, Value};
use gettime_core::zone::{self, Zoned};

/// The clock is read after so many bytes, and after each parse.
const BYTES_PER_CLOCK_READ: usize = 1024;

nifs!(find_inline(text, position, matches), find_dirty(text, position, matches) on "DirtyCpu");

budgeted!(find_piece(text, position, matches) => find_inline, find_dirty);

/// Prepends `{text, position, edge, kind, value}` for each match from a byte on, until the time is up.
/// Returns `{position, matches}`, whose position is `nil` at the end.
fn find_piece<'a>(
    call: &Call<'a, '_>,
    [text, position, mut list]: [Word<'a>; 3],
    budget: &mut Budget,
) -> Result<Word<'a>> {
    let (vm, zone) = (call.vm, call.user_zone()?);
    let text = find::decode(call.text(text)?)?;
    let (reference, context) = (call.reference(zone)?, call.context_in(Home::In(zone), false)?);
    let (position, is_overdue) = (decode::get(vm, position)?, budget.is_overdue());
    let mut search = Search::new(text, position, &reference, &context, &is_overdue)?;
    let (mut matches, mut read_at) = (Vec::new(), search.position());
    while search.position() < text.len() {
        let has_parsed = search.step(&mut matches);
        for Match { bytes, value, edge, .. } in matches.drain(..) {
            let (kind, value) = match value {
                Value::Day(date) if call.option(key!("as")) == Some(atom!("datetime")) => {
                    (atom!("value"), encode::local(vm, &Zoned::start_of(date, zone).local()?, None))
                }
                Value::Day(date) => {
                    (atom!("value"), encode::value(vm, zone::Value::Date(date), None))
                }
                Value::Moment(time) => (atom!("value"), encode::local(vm, &time.local()?, None)),
                Value::Repeat(schedule) => (atom!("schedule"), encode_schedule(call, &schedule)?),
                Value::Period(interval) => (atom!("interval"), encode_interval(call, interval)?),
            };
            let written = vm.binary(&text.as_bytes()[bytes.clone()]);
            let edge = match edge {
                Some(Edge::From) => atom!("from"),
                Some(Edge::Until) => atom!("until"),
                None => atom!("nil"),
            };
            list =
                vm.prepend(vm.tuple(&[written, vm.encode(bytes.start), edge, kind, value]), list);
        }
        if has_parsed || search.position() > read_at + BYTES_PER_CLOCK_READ {
            read_at = search.position();
            if budget.is_spent() {
                break;
            }
        }
    }

    Ok(vm.tuple(&[vm.encode(Some(search.position()).filter(|&it| it < text.len())), list]))
}
