#![no_main]

use gettime_core::format::{
    Block, Clocks, Fields, Format, Moment, Names, Preferred, Subject, Syntax,
};
use gettime_fuzz::with_settings;

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_settings(data, |input, settings| {
    let mut parts = input.split(|&byte| byte == 0);
    let source = parts.next().unwrap_or_default();
    let preferred = Preferred([(); 3].map(|()| parts.next().map(Vec::from)));
    let now = settings.now().unwrap();
    for syntax in [Syntax::Strftime, Syntax::Timex] {
        let (Ok(format), Ok(local)) = (Format::compile(source, syntax, &preferred), now.local())
        else {
            continue;
        };
        let mut text = Vec::new();
        let printed = format.print(&Subject::from(&local), Names::default(), &mut text);
        let block = &mut Block::default();
        let moment = Moment::new(now.instant.seconds(), local.time);
        let clocks = Clocks::from(now.zone);
        let template = format.template(Names::default());
        if let Some((template, reading)) = template.zip(moment.and_then(|it| clocks.read(it))) {
            assert_eq!((printed, template.print(&reading, block)), (Ok(()), &text[..]));
        }
        let _ = format.read(&text, settings, &mut Fields::default());
    }
}));
