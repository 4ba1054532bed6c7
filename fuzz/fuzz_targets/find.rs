#![no_main]

use gettime_fuzz::with_options;

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, reference, context| {
    let text = String::from_utf8_lossy(input);
    let mut searched = 0;
    for found in gettime_core::find::all(&text, reference, context).unwrap() {
        assert!(searched <= found.bytes.start && !found.bytes.is_empty());
        searched = found.bytes.end;
        assert!(text.get(found.bytes).is_some());
    }
}));
