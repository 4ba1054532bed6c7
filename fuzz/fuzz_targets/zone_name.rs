#![no_main]

use gettime_fuzz::{checked, with_settings};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_settings(data, |input, settings| {
    if let Some(zone) = checked(settings.zones.get(input), input) {
        let again = settings.zones.get(zone.name().as_bytes()).unwrap();
        assert_eq!((again.name(), again.constant_offset()), (zone.name(), zone.constant_offset()));
    }
}));
