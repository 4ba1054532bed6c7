#![no_main]

use gettime_core::parse;
use gettime_core::zone::{Parsed, Target};
use gettime_fuzz::{checked, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, reference, context| {
    let parts = |parsed: Parsed| (parsed.date, parsed.time, parsed.offset);
    let parsed = checked(parse::stamp(input, None, context), input);
    // A leading space keeps the text off the ISO fast path, which must agree with the grammar.
    if let Some(fast) = parse::iso::parse(input) {
        let spaced = parse::stamp(&[b" ", input].concat(), None, context).ok();
        assert_eq!(Some(parts(fast)), spaced.map(parts));
    }
    if let Some(parsed) = parsed {
        let zone = || Ok(reference.now.zone);
        checked(
            parsed.finish(
                (Target::DateTime, reference.next_week),
                context.zones,
                zone,
                context.disambiguation,
            ),
            input,
        );
    }
}));
