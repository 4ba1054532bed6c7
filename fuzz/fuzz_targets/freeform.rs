#![no_main]

use gettime_core::text;
use gettime_core::zone::{Parsed, Target};
use gettime_fuzz::{checked, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, options, rules| {
    let parts = |parsed: Parsed| (parsed.date, parsed.time, parsed.offset);
    let parsed = checked(text::parse(input, None, rules), input);
    // A leading space keeps the text off the ISO fast path, which must agree with the grammar.
    if let Some(fast) = text::iso::parse(input) {
        let spaced = text::parse(&[b" ", input].concat(), None, rules).ok();
        assert_eq!(Some(parts(fast)), spaced.map(parts));
    }
    if let Some(parsed) = parsed {
        let zone = || Ok(options.now.zone);
        checked(parsed.finish(Target::DateTime, rules.zones, zone, rules.disambiguation), input);
    }
}));
