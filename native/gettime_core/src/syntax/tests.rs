use super::cursor::Parse;
use super::tree::*;
use super::{Cursor, period, phrase, stamp};
use crate::civil::Unit;
use crate::context::{Context, DateOrder, FixedSettings};
use crate::error::Result;
use crate::lex::first_accepted;
use crate::locale::{Locale, Usage};
use crate::zone::Database;

/// What `rule` returns for the first reading of `text` that it accepts.
fn parsed<T>(
    text: &str,
    tag: &str,
    usage: Usage,
    rule: impl Fn(&Cursor) -> Result<T>,
) -> Result<T> {
    let (zones, locale) = (Database::bundled(), Locale::new(tag.as_bytes()).unwrap());
    let settings = FixedSettings::new(Some(&locale), DateOrder::Auto, zones.utc());
    first_accepted((text, 0), usage, &Context::new(&zones, &settings), |it| rule(&Cursor::new(it)))
}

fn date(text: &str, tag: &str) -> Result<WrittenDate> {
    parsed(text, tag, Usage::Date, |at| Ok(*stamp(at)?.whole()?.date().unwrap()))
}

#[test]
fn a_numeric_date_keeps_its_numbers_in_written_order() {
    let form = Form::Numeric { separator: b'/', has_year: true };
    let written = WrittenDate::new(Some(Year::Short(24)), Some(25), Some(2), form);
    assert_eq!(date("25/02/24", "en").unwrap(), written);
    assert_eq!(date("25/02/24", "de").unwrap(), written);
}

#[test]
fn languages_share_one_tree() {
    let day = |text, tag| {
        parsed(text, tag, Usage::Phrase, |at| {
            let point = phrase(at)?.whole()?;
            Ok((point.day.unwrap().value, point.time.clock.unwrap().value.time.hour))
        })
    };
    for (text, tag) in [("tomorrow at 5pm", "en"), ("morgen um 17 Uhr", "de"), ("明日17時", "ja")]
    {
        assert_eq!(day(text, tag).unwrap(), (Day::FromToday(1), 17), "{text}");
    }
}

#[test]
fn a_node_knows_its_bytes() {
    let text = "Jan 15, 2024 at 2:30 pm";
    let spans = parsed(text, "en", Usage::Date, |at| {
        let point = stamp(at)?.whole()?;
        Ok([point.day.unwrap().span, point.time.clock.unwrap().span])
    });
    assert_eq!(spans.unwrap().map(|it| &text[it.start()..it.end()]), ["Jan 15, 2024", "2:30 pm"]);
}

#[test]
fn a_rule_starts_at_any_token() {
    let moves = parsed("tomorrow 3 weeks ago", "en", Usage::Phrase, |at| {
        let point = phrase(&at.starting_at(1))?.whole()?;
        assert!(point.day.is_none());
        Ok(point.moves.iter().map(|it| (it.value.unit, it.value.kind)).collect::<Vec<_>>())
    });
    assert_eq!(moves.unwrap(), [(Unit::Week, MoveKind::FromNow)]);
}

#[test]
fn a_rule_stops_early_and_says_why() {
    let stop = parsed("tomorrow noon yesterday", "en", Usage::Phrase, |at| {
        let Parse { tree, length, obstacle } = phrase(at)?;
        Ok((tree.days_from_today(), length, obstacle.and_then(|it| it.position())))
    });
    assert_eq!(stop.unwrap(), (Some(1), 2, Some(14)));
}

fn first_range(period: Period) -> Option<Box<Range>> {
    match period {
        Period::Range(range) => Some(range),
        Period::AnyOf(all) => all.into_iter().find_map(first_range),
        Period::FirstOf(both) => (*both).into_iter().find_map(first_range),
        _ => None,
    }
}

#[test]
fn the_ends_of_a_range_hold_only_what_was_written() {
    let ends = parsed("from May 5 to June 7, 2024", "en", Usage::Phrase, |at| {
        let range = first_range(period(at)?.whole()?).unwrap();
        Ok(range.ends.map(|it| it.date().map(|date| (date.year, date.month, date.day))))
    });
    assert_eq!(
        ends.unwrap(),
        [Some((None, Some(5), Some(5))), Some((Some(Year::Full(2024)), Some(6), Some(7)))]
    );
}
