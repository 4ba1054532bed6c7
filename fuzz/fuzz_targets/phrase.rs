#![no_main]

use gettime_fuzz::{checked, with_settings};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_settings(data, |input, settings| {
    if let Some(value) = checked(gettime_core::phrase::parse(input, settings), input) {
        assert!(value.local().is_ok());
    }
}));
