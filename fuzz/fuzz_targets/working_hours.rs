#![no_main]

use gettime_core::working_hours::{Day, Table, WorkingHours};
use gettime_fuzz::with_options;

// Three bytes are a weekday and two quarters of an hour.
libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, reference, _| {
    let (now, zone) = (reference.now.instant, reference.now.zone);
    let micros = (input.len() as i64 % 41 - 20) * 3_000_000_007;
    if let Some(forged) = Table::read(input) {
        let _ = WorkingHours::new(forged, zone, 5000).shift(now, micros);
    }
    let day = |it: &[u8; 3]| {
        let [day, opens, closes] = it.map(i32::from);
        (Day::Weekday(day % 7 + 1), vec![(opens % 96 * 900, closes % 97 * 900)])
    };
    let days: Vec<_> = input.as_chunks().0.iter().map(day).collect();
    let Ok(bytes) = Table::build(&days) else { return };
    let hours = WorkingHours::new(Table::read(&bytes).unwrap(), zone, usize::MAX);
    if let Some(deadline) = hours.shift(now, micros).unwrap() {
        assert_eq!(hours.between(now, deadline).unwrap(), micros);
    }
}));
