#![no_main]

use gettime_core::datemath::{Rounding, evaluate};
use gettime_fuzz::{checked, math, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, reference, context| {
    let options = math(reference);
    for rounding in [Rounding::Down, Rounding::Up] {
        if let Some(value) = checked(evaluate(input, rounding, &options, context), input) {
            assert!(value.local().is_ok());
        }
    }
}));
