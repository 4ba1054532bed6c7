#![no_main]

use gettime_core::format::{Fields, Format, Preferred, Syntax};
use gettime_core::zone::Target;
use gettime_fuzz::{checked, with_options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, reference, context| {
    let Some(split) = input.iter().position(|&byte| byte == b'|') else { return };
    let (source, text) = (&input[..split], &input[split + 1..]);
    for syntax in [Syntax::Strftime, Syntax::Timex] {
        let Ok(format) = Format::compile(source, syntax, &Preferred::default()) else { continue };
        let mut fields = Fields::default();
        if checked(format.read(text, None, context, &mut fields), text).is_some() {
            checked(fields.validate(context.pivot_year), text);
            let zone = || Ok(reference.now.zone);
            let value = fields.to_parsed(Target::Best, context).and_then(|parsed| {
                parsed.finish(
                    (Target::Best, reference.next_week),
                    context.zones,
                    zone,
                    context.disambiguation,
                )
            });
            checked(value, text);
        }
    }
}));
