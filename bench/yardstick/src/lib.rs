//! The plain way to write Gettime's batch in Rust, and the least that any NIF could cost.

use chrono::DateTime;
use chrono_tz::Tz;
use rustler::{Env, ListIterator, NewBinary, Term};
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, Ordering};

#[rustler::nif(schedule = "DirtyCpu")]
fn chrono_tz(seconds: Vec<i64>, zone: &str, format: &str) -> Option<Vec<String>> {
    let zone: Tz = zone.parse().ok()?;
    let text = |seconds| {
        Some(DateTime::from_timestamp(seconds, 0)?.with_timezone(&zone).format(format).to_string())
    };
    seconds.into_iter().map(text).collect()
}

/// Walks the list and builds one binary for each item, converting nothing. It stays on the normal
/// scheduler, as Gettime does at the benchmark's size.
#[rustler::nif]
fn result_list<'a>(env: Env<'a>, items: ListIterator<'a>) -> Term<'a> {
    let text = || NewBinary::from_slice(env, b"2024-01-15 09:30:00 EST");
    items.fold(Term::list_new_empty(env), |list, _| list.list_prepend(Term::from(text())))
}

/// So many times the check for a frozen clock, as it is in an app that never freezes one.
#[rustler::nif]
fn frozen_checks(count: usize) -> usize {
    static MAY_BE_FROZEN: AtomicBool = AtomicBool::new(false);
    (0..count).filter(|_| black_box(&MAY_BE_FROZEN).load(Ordering::Relaxed)).count()
}

rustler::init!("Elixir.Bench.Yardstick");
