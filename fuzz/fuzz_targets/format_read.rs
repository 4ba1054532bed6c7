#![no_main]

use gettime_core::format::{Fields, Format, Preferred, Syntax};
use gettime_core::parsed::Target;
use gettime_fuzz::{checked, with_settings};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_settings(data, |input, settings| {
    let Some(split) = input.iter().position(|&byte| byte == b'|') else { return };
    let (source, text) = (&input[..split], &input[split + 1..]);
    for syntax in [Syntax::Strftime, Syntax::Timex] {
        let Ok(format) = Format::compile(source, syntax, &Preferred::default()) else { continue };
        let mut fields = Fields::default();
        if checked(format.read(text, settings, &mut fields), text).is_some() {
            checked(fields.validate(settings.pivot_year), text);
            let parsed = fields.to_parsed(Target::Best, settings);
            checked(parsed.and_then(|parsed| parsed.finish(Target::Best, settings)), text);
        }
    }
}));
