#![no_main]

use gettime_core::locale::Locale;
use gettime_core::schedule::{Describer, Progress, Query, Schedule, Search, is_icalendar};
use gettime_fuzz::{checked, with_options};

/// Enough to find most faults, and few enough that a rule which seldom occurs is no timeout.
const STEPS: usize = 300;

thread_local! {
    static DESCRIBER: Describer = Describer::new(&Locale::english()).expect("English has frames");
}

/// What a query finds within so many steps. Each step goes on from what the last one saved.
fn found(schedule: &Schedule, query: Query) -> Vec<i64> {
    let Ok(mut search) = Search::new(schedule, query) else { return Vec::new() };
    let mut starts = Vec::new();
    for _ in 0..STEPS {
        match search.step() {
            Progress::Found((start, end)) => {
                assert!(end.is_none_or(|end| start < end));
                starts.push(start.0);
            }
            Progress::Searching => search.restore(&search.saved().collect::<Vec<_>>()),
            Progress::Done => break,
        }
    }
    starts
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, reference, context| {
    let read = |text: &[u8]| Schedule::read(text, context.zones, || Ok(reference.now.zone), None);
    let parsed = match is_icalendar(input) {
        true => read(input),
        false => Schedule::from_words(input, reference, context, 2000),
    };
    let Some(mut schedule) = checked(parsed, input) else { return };
    let _ = schedule.check_work(2000);
    schedule.make_portable();
    let english = Locale::english();
    DESCRIBER.with(|it| drop(it.describe(&schedule, &english, true, 2000)));
    let now = reference.now.instant;
    let starts = found(&schedule, Query::From(now));
    assert!(starts.is_sorted_by(|a, b| a < b) && starts.iter().all(|&it| it >= now.0));
    assert!(found(&schedule, Query::Before(now)).iter().all(|&it| it < now.0));
    found(&schedule, Query::Overlapping(now, gettime_core::civil::Instant(now.0 + (1 << 44))));
    if let Ok(text) = schedule.to_ical() {
        let again = read(text.as_bytes()).expect("its own text parses");
        assert_eq!(found(&again, Query::From(now)), starts);
    }
}));
