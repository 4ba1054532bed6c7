use super::{RULES, Rule, Rules};
use crate::find::tests::with_locale;
use crate::find::{Search, Value};

/// A rule, a locale, a text in which that rule alone prevents a match, and a like text that it spares.
const EXAMPLES: &[(&str, &str, &str, &str)] = &[
    ("inexact_word", "en", "due next fiscal year", "due «next year»"),
    ("inexact_word", "en", "due FY2024", "due «in 2024»"),
    ("homonym_as_every", "sv", "det var «måndag»", "«var tredje dag»"),
    ("adjective", "en", "the weekly report", "report «weekly»"),
    ("unknown_exception", "en", "open every day except holidays", "open «every day except Sunday»"),
    ("glued_to_a_word", "en", "see /2024/01/15/x", "report-«2024-01-15».pdf"),
    ("glued_to_a_word", "en", "set_tomorrow", "set «tomorrow»"),
    ("half_of_a_range", "en", "open 9am until close", "open «9am until noon»"),
    ("one_of_two_numbers", "en", "3 or 4 days ago", "«today» or «tomorrow»"),
    ("one_of_two_numbers", "de", "am 3. Juni um 15 oder 16", "«am 3. Juni um 15» bitte"),
    ("only_homonyms", "en", "sit in the sun", "party «on sat»"),
    ("only_homonyms", "en", "this may work", "it starts «this may»."),
    ("short_name", "de", "«um 15 Uhr» so", "«Do 15 Uhr»"),
    ("short_unit", "es", "hace un a", "«hace un año»"),
    ("one_as_article", "ja", "一時ファイル", "«午後一時»"),
    ("amount_without_origin", "en", "it took 3 hours", "it was «3 hours ago»"),
    ("amount_without_count", "en", "days later", "«the day after tomorrow»"),
    ("step_below_an_hour", "en", "at the last minute", "«next hour»"),
    ("part_of_something_else", "en", "on Monday of Lent", "«the first Monday of May»"),
    ("part_without_whole", "en", "the first half", "due «in week 23»"),
    ("now_as_filler", "en", "now we go", "we go «now»"),
    ("part_of_day_alone", "en", "good night", "lunch «at noon»"),
    ("ratio", "en", "a 16:9 screen", "«16:09» sharpish"),
    ("foreign_meridiem", "de", "Gruppe von 10 am See", "Anruf «10 am»"),
    ("lettered_label", "en", "section 6a", "call «at 6a»"),
    ("number_without_preposition", "nl", "versie 15.10", "«om 15.10»"),
    ("number_that_counts", "en", "look at 9 people", "meet «at 9» with Bob"),
    ("number_that_counts", "fr", "vers 9 personnes", "«vers 9» avec Bob"),
    ("number_after_weak_preposition", "es", "subió a 9", "llega «a las 9»"),
    ("long_number", "en", "rooms at 9 30", "call «at 15.00»"),
    ("cardinal_as_day", "en", "on the two", "«on the third»"),
    ("fraction", "en", "add 1/2 cup", "due «on 1/2»"),
    ("version", "en", "use 1.2.10", "due «01.02.10»"),
    ("serial_number", "en", "the 20240115 build", "due «on 20240115»"),
    ("month_as_verb", "en", "5 may apply", "«5 May» suits"),
    ("month_as_name", "en", "June said hi", "see you «in June»"),
    ("unlikely_year", "en", "March 5000", "«March 2025»"),
    ("ordinal_alone", "en", "the 3rd try", "pay «on the 3rd»"),
    ("year_alone", "en", "in 1200", "built «in 1990»"),
    ("part_of_day_and_its_hour", "en", "tomorrow morning to 9am", "«tomorrow 8am to 9am»"),
    ("period_and_its_weekday", "en", "next week - Monday", "«from last week to Monday»"),
    ("amount_from_a_day", "ja", "«今日から2日後»", "«明日から3日後まで»"),
];

/// The text, with guillemets around each match in place of its own, and how many are periods.
fn marked(text: &str, tag: &str, rules: &Rules) -> (String, usize) {
    let text = &text.replace(['«', '»'], "");
    with_locale(tag, |reference, context| {
        let search = Search::new(text, 0, reference, context, &|| false).unwrap();
        let (mut search, mut matches) = (Search { rules, ..search }, Vec::new());
        while search.position() < text.len() {
            search.step(&mut matches);
        }
        let marked = matches.iter().rev().fold(text.to_string(), |mut text, it| {
            text.insert(it.bytes.end, '»');
            text.insert(it.bytes.start, '«');
            text
        });
        (marked, matches.iter().filter(|it| matches!(it.value, Value::Period(_))).count())
    })
}

fn without<T: Copy>(rules: &[Rule<T>], name: &str) -> Vec<Rule<T>> {
    rules.iter().copied().filter(|it| it.0 != name).collect()
}

#[test]
fn each_rule_prevents_its_examples_and_spares_their_like() {
    let mut faults = Vec::new();
    for &(name, tag, doubtful, sure) in EXAMPLES {
        let others = Rules {
            places: &without(RULES.places, name),
            points: &without(RULES.points, name),
            ranges: &without(RULES.ranges, name),
            repeats: &without(RULES.repeats, name),
        };
        let found = [
            marked(doubtful, tag, &RULES),
            marked(doubtful, tag, &others),
            marked(sure, tag, &RULES),
        ];
        if found[0].0 != doubtful || found[1] == found[0] || found[2].0 != sure {
            faults.push(format!("{name}: {found:?}"));
        }
    }
    assert!(faults.is_empty(), "with the rule, without it, and the like text: {faults:#?}");
}

#[test]
fn each_rule_has_an_example() {
    let names = RULES.places.iter().chain(RULES.repeats).map(|it| it.0);
    let names = names.chain(RULES.points.iter().map(|it| it.0));
    for name in names.chain(RULES.ranges.iter().map(|it| it.0)) {
        assert!(EXAMPLES.iter().any(|it| it.0 == name), "{name}");
    }
}
