#![no_main]

use gettime_core::civil::{Rounding, Shown, Unit};
use gettime_core::locale::{Locale, Width};
use gettime_core::parse;
use gettime_fuzz::{checked, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, reference, context| {
    let unit = [None, Some(Unit::Hour), Some(Unit::Minute)][reference.starts.weekday as usize % 3];
    let Some(duration) = checked(parse::duration(input, unit, context), input) else { return };
    let iso = duration.to_iso();
    // Microseconds are printed as seconds, whose count may then pass the limit.
    if let Ok(again) = parse::duration(iso.as_bytes(), None, context) {
        assert_eq!(again.to_iso(), iso);
    }
    let english = Locale::english();
    let locale = context.settings.locale().unwrap().unwrap_or(&english);
    let rounding =
        Rounding { smallest: unit, parts: reference.next_week.then_some(2), ..Rounding::default() };
    let Some(shown) = checked(Shown::new(&duration, rounding), input) else { return };
    checked(shown.clock(), input);
    checked(locale.print_duration(&shown, Width::Long, &mut Vec::new()), input);
}));
