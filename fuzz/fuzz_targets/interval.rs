#![no_main]

use gettime_core::arithmetic::Starts;
use gettime_core::{datemath, interval};
use gettime_fuzz::{checked, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, words, rules| {
    let starts = Starts::week_from(words.week_start);
    let math = datemath::Options { now: words.now, starts, rounds_up_last: false, markers: &[] };
    if let Some(period) = checked(interval::parse(input, &(*words, math), rules), input) {
        assert!(period.from.instant <= period.until.instant);
        checked(period.print_iso(&mut Vec::new()), input);
    }
}));
