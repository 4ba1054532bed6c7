use super::Search;
use crate::arithmetic::Starts;
use crate::civil::{Instant, Workdays};
use crate::context::{Context, DateOrder, FixedSettings};
use crate::evaluate::Reference;
use crate::locale::Locale;
use crate::zone::{Database, Zoned};
use std::cell::Cell;

pub(super) fn with_locale<T>(
    tag: &str,
    run: impl for<'z> FnOnce(&Reference<'z>, &Context<'z>) -> T,
) -> T {
    let (zones, locale) = (Database::bundled(), Locale::new(tag.as_bytes()).unwrap());
    let settings = FixedSettings::new(Some(&locale), DateOrder::Auto, zones.utc());
    let context = Context::new(&zones, &settings);
    let reference = Reference {
        now: Zoned { instant: Instant(1_715_768_430_000_000), zone: zones.utc(), precision: 0 },
        starts: Starts::ISO,
        next_week: false,
        prefer: None,
        default_time: None,
        workdays: Workdays::USUAL,
    };
    run(&reference, &context)
}

#[test]
fn an_overdue_step_is_taken_back_whole() {
    let text = "Monday, Tuesday and Friday are free; call tomorrow (Thursday). Due May 5 at 3pm";
    let expected = ["Monday", "Tuesday", "Friday", "tomorrow", "Thursday", "May 5 at 3pm"];
    with_locale("en", |reference, context| {
        for allowed in 0..40 {
            let polls = Cell::new(0);
            let is_overdue = || polls.replace(polls.get() + 1) >= allowed;
            let mut hurried = Search::new(text, 0, reference, context, &is_overdue).unwrap();
            let mut matches = Vec::new();
            while hurried.position() < text.len() && polls.get() <= allowed {
                hurried.step(&mut matches);
            }
            assert!(allowed > 0 || matches.is_empty());

            let mut rest =
                Search::new(text, hurried.position(), reference, context, &|| false).unwrap();
            while rest.position() < text.len() {
                rest.step(&mut matches);
            }
            let found: Vec<_> = matches.into_iter().map(|it| &text[it.bytes]).collect();
            assert_eq!(found, expected, "overdue after {allowed} polls");
        }
    });
}
