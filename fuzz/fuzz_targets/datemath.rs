#![no_main]

use gettime_core::convert::{Input, resolve};
use gettime_core::datemath::{Rounding, evaluate};
use gettime_core::settings::Settings;
use gettime_fuzz::{checked, with_settings};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_settings(data, |input, settings| {
    for rounding in [Rounding::Down, Rounding::Up] {
        if let Some(value) = checked(evaluate(input, rounding, settings), input) {
            assert!(value.local().is_ok());
        }
    }
    checked(resolve(Input::Text(input), &Settings { relative: true, ..settings.clone() }), input);
}));
