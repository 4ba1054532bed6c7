#![no_main]

use gettime_fuzz::{checked, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, _, context| {
    if let Some(zone) = checked(context.zones.get(input), input) {
        let again = context.zones.get(zone.name().as_bytes()).unwrap();
        assert_eq!((again.name(), again.constant_offset()), (zone.name(), zone.constant_offset()));
    }
}));
