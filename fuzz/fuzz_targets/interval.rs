#![no_main]

use gettime_fuzz::{checked, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, options, rules| {
    if let Some([from, until]) =
        checked(gettime_core::phrase::parse_range(input, options, rules), input)
    {
        assert!(from.instant <= until.instant && from.local().is_ok() && until.local().is_ok());
    }
}));
