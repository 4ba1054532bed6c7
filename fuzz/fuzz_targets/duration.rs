#![no_main]

use gettime_core::duration::Duration;
use gettime_core::locale::Width;
use gettime_fuzz::{checked, with_settings};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_settings(data, |input, settings| {
    let Some(duration) = checked(Duration::parse(input, settings), input) else { return };
    let iso = duration.to_iso();
    // Microseconds are printed as seconds, whose count may then pass the limit.
    if let Ok(again) = Duration::parse(iso.as_bytes(), settings) {
        assert_eq!(again.to_iso(), iso);
    }
    let locale = settings.locale_or_english().unwrap();
    checked(locale.print_duration(&duration, Width::Long, &mut Vec::new()), input);
}));
