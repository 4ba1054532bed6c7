#![no_main]

use gettime_core::arithmetic::Starts;
use gettime_core::datemath::{Options, Rounding, evaluate};
use gettime_fuzz::{checked, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, phrase, rules| {
    let starts = Starts::week_from(phrase.week_start);
    let options =
        Options { now: phrase.now, starts, rounds_up_last: phrase.next_week, markers: &[] };
    for rounding in [Rounding::Down, Rounding::Up] {
        if let Some(value) = checked(evaluate(input, rounding, &options, rules), input) {
            assert!(value.local().is_ok());
        }
    }
}));
