#![no_main]

use gettime_fuzz::{checked, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, reference, context| {
    if let Some(value) = checked(gettime_core::parse::phrase(input, reference, context), input) {
        assert!(value.zoned.local().is_ok());
    }
}));
