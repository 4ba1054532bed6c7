#![no_main]

use gettime_core::parsed::{Parsed, Target};
use gettime_core::text;
use gettime_fuzz::{checked, with_settings};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_settings(data, |input, settings| {
    let parts = |parsed: Parsed| (parsed.date, parsed.time, parsed.offset);
    let parsed = checked(text::parse(input, settings), input);
    // A leading space keeps the text off the ISO fast path, which must agree with the grammar.
    if input.len() < text::MAX_INPUT_BYTES {
        let spaced = text::parse(&[b" ", input].concat(), settings).ok();
        assert_eq!(parsed.map(parts), spaced.map(parts));
    }
    if let Some(parsed) = parsed {
        checked(parsed.finish(Target::DateTime, settings), input);
    }
}));
