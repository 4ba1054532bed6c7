#![no_main]

use gettime_core::format::{Fields, Format, Names, Preferred, Syntax, Template};
use gettime_core::locale::{Layout, Skeleton};
use gettime_fuzz::with_options;

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_options(data, |input, reference, context| {
    let mut parts = input.split(|&byte| byte == 0);
    let source = parts.next().unwrap_or_default();
    let preferred = Preferred([(); 3].map(|()| parts.next().map(Vec::from)));
    let Ok(local) = reference.now.local() else { return };
    if let (Ok(skeleton), Ok(Some(locale))) = (Skeleton::parse(source), context.settings.locale()) {
        let template =
            Template::of_style(locale, Layout::Skeleton(skeleton), None, reference.next_week);
        let _ = template.and_then(|it| it.print(&local, &mut Vec::new()));
    }
    if let Ok(Some(locale)) = context.settings.locale() {
        let _ = Template::of_pattern(locale, source, true)
            .and_then(|it| it.print(&local, &mut Vec::new()));
    }
    for syntax in [Syntax::Strftime, Syntax::Timex] {
        let Ok(format) = Format::compile(source, syntax, &preferred) else { continue };
        let mut text = Vec::new();
        let _ = format.template(Names::default()).and_then(|it| it.print(&local, &mut text));
        let _ = format.read(&text, None, context, &mut Fields::default());
    }
}));
