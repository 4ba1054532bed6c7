#![no_main]

use gettime_fuzz::{checked, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, options, rules| {
    if let Some(value) = checked(gettime_core::phrase::parse(input, options, rules), input) {
        assert!(value.local().is_ok());
    }
}));
