#![no_main]

use gettime_core::locale::{Locale, Width};
use gettime_core::parse;
use gettime_fuzz::{checked, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, _, context| {
    let Some(duration) = checked(parse::duration(input, context), input) else { return };
    let iso = duration.to_iso();
    // Microseconds are printed as seconds, whose count may then pass the limit.
    if let Ok(again) = parse::duration(iso.as_bytes(), context) {
        assert_eq!(again.to_iso(), iso);
    }
    let english = Locale::english();
    let locale = context.settings.locale().unwrap().unwrap_or(&english);
    checked(locale.print_duration(&duration, Width::Long, &mut Vec::new()), input);
}));
