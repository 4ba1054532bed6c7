#![no_main]

use gettime_core::evaluate::Reference;
use gettime_core::interval;
use gettime_core::parse::Window;
use gettime_fuzz::{checked, math, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, reference, context| {
    if let Some(period) =
        checked(interval::parse(input, (true, window(reference)), &math(reference), context), input)
    {
        assert!(period.from.instant <= period.until.instant);
        checked(period.previous().and_then(|it| it.dates()), input);
    }
}));

fn window(reference: &Reference) -> Window {
    Window { is_whole: reference.next_week, back: (reference.starts.weekday % 3 - 1).into() }
}
