#![no_main]

use gettime_core::schedule::{Occurrences, Progress, Schedule, Tally};
use gettime_fuzz::{checked, with_options};

/// Enough to find most faults, and few enough that a rule which seldom occurs is no timeout.
const STEPS: usize = 300;

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, reference, context| {
    let parse = |text: &[u8]| Schedule::parse(text, context.zones, || Ok(reference.now.zone));
    let Some(schedule) = checked(parse(input), input) else { return };
    if let Ok(text) = schedule.to_ical() {
        assert_eq!(parse(text.as_bytes()).and_then(|it| it.to_ical()), Ok(text));
    }
    let end = |rule| {
        let (mut tally, mut steps) = (Tally::START, 0..STEPS);
        schedule.seek_end(rule, &mut tally, || steps.next().is_none()).unwrap_or(i64::MAX)
    };
    let ends: Vec<_> = (0..schedule.rule_count()).map(end).collect();
    let mut least = reference.now.instant.seconds();
    let mut search = Occurrences::new(&schedule, &ends, least, i64::MAX);
    for _ in 0..STEPS {
        let before = search.position();
        match search.step() {
            Progress::Found(start) => {
                assert!(least <= start && start <= search.end_of(start));
                least = start + 1;
            }
            Progress::Searching => assert!(before < search.position()),
            Progress::Done => break,
        }
    }
}));
