//! Parses the tables of words, whose form `words/west_europe.txt` describes.

use super::Lexicon;
use crate::locale::{Class, Daypart, Word, english};
use std::sync::LazyLock;

const TABLES: [&str; 6] = [
    include_str!("words/repeats.txt"),
    include_str!("words/west_europe.txt"),
    include_str!("words/north_and_east_europe.txt"),
    include_str!("words/asia.txt"),
    include_str!("cldr_words.txt"),
    include_str!("cldr_numbers.txt"),
];

/// Each section's languages and lines.
static SECTIONS: LazyLock<Vec<(&str, &str)>> =
    LazyLock::new(|| TABLES.into_iter().flat_map(sections).collect());

pub(in crate::locale) fn sections(table: &str) -> impl Iterator<Item = (&str, &str)> {
    table.split('[').skip(1).filter_map(|section| section.split_once(']'))
}

/// The lines of a language, each as its meaning and its spellings.
fn lines(language: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    lines_of(SECTIONS.iter().copied(), language)
}

/// The same among any sections.
pub(in crate::locale) fn lines_of(
    sections: impl Iterator<Item = (&'static str, &'static str)>,
    language: &str,
) -> impl Iterator<Item = (&'static str, &'static str)> {
    let own =
        sections.filter(move |it| it.0.split(' ').any(|name| [language, "*"].contains(&name)));
    own.flat_map(|it| it.1.lines()).filter_map(|line| line.split_once(" = "))
}

/// Whether a language's table has the small words of a sentence, of which "or" is the last to come.
pub(in crate::locale) fn is_full(language: &str) -> bool {
    lines(language).any(|it| it.0 == "or")
}

fn word(name: &str) -> Option<Word> {
    match name.as_bytes() {
        b"prior" => Some(Word::Back),
        b"from" => Some(Word::From),
        b"from-or-after" => Some(Word::FromOrAfter),
        b"second" => Some(Word::Unit(crate::civil::Unit::Second, 1)),
        b"1/4" => Some(Word::QuarterHour),
        b"half-to" => Some(Word::HalfTo),
        b"minus" => Some(Word::Minus),
        b"nth" => Some(Word::Nth),
        b"vague" => Some(Word::Vague),
        b"holiday" => Some(Word::Holiday),
        b"repeat" => Some(Word::Repeat),
        b"the-decade" => Some(Word::Decade),
        [b'n', b'0'..=b'9', ..] => name[1..].parse().ok().map(Word::Cardinal),
        [b'o', b'0'..=b'9', ..] => name[1..].parse().ok().map(Word::Ordinal),
        [b'e', b'r', b'a', b'0'..=b'9', ..] => name[3..].parse().ok().map(Word::EraYears),
        _ if name.contains('*') => {
            let (unit, count) = name.split_once('*')?;
            let Word::Unit(unit, 1) = word(unit)? else { return None };
            Some(Word::Unit(unit, count.parse().ok()?))
        }
        [b'+' | b'-', ..] => name.parse().ok().map(Word::Day),
        [b':', unit @ ..] => match english::word(unit)? {
            Word::Unit(unit, 1) => Some(Word::Marker(unit)),
            _ => None,
        },
        [b'0'..=b'9', ..] => {
            let (first, last) = name.split_once('-')?;
            Some(Word::Daypart(Daypart::Hours(first.parse().ok()?, last.parse().ok()?)))
        }
        name => english::word(name),
    }
}

fn class(name: &str) -> Option<Class> {
    match name {
        "homonym" => Some(Class::Homonym),
        "verb" => Some(Class::Verb),
        "connective" => Some(Class::Connective),
        "weak-preposition" => Some(Class::WeakPreposition),
        _ => None,
    }
}

/// The words of a line's spelling number `place`, counted from 1.
fn meaning(name: &str, place: i32) -> Option<Vec<Word>> {
    Some(match name {
        "_" => Vec::new(),
        "cardinals" => vec![Word::Cardinal(place)],
        "ordinals" => vec![Word::Ordinal(place)],
        "last-weekdays" => vec![Word::Step(-1), Word::Weekday(place)],
        "plural-weekdays" => vec![Word::Weekdays(place)],
        "months" => vec![Word::Month(place)],
        "weekdays" => vec![Word::Weekday(place)],
        _ => return name.split(' ').map(word).collect(),
    })
}

/// Calls `add` with each spelling that braces stand for, innermost first.
fn expand(spelling: &str, add: &mut impl FnMut(&str)) {
    let braces =
        spelling.split_once('}').and_then(|(head, tail)| Some((head.rsplit_once('{')?, tail)));
    match braces {
        Some(((head, choices), tail)) => {
            choices.split('|').for_each(|choice| expand(&[head, choice, tail].concat(), add));
        }
        None => add(spelling),
    }
}

impl Lexicon {
    pub(super) fn add_table_words(&mut self, language: &str) {
        for (name, spellings) in lines(language) {
            for (place, spelling) in (1..).zip(spellings.split(',').map(str::trim)) {
                match (meaning(name, place), class(name)) {
                    (Some(words), _) => expand(spelling, &mut |it| self.add(it, &words)),
                    (_, Some(class)) => expand(spelling, &mut |it| self.add_to_class(it, class)),
                    _ => self.endings.push(spelling),
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_has_a_meaning() {
        let is_entry = |line: &&str| !line.is_empty() && !line.starts_with(['#', '[']);
        for line in TABLES.iter().flat_map(|table| table.lines()).filter(is_entry) {
            let (name, spellings) = line.split_once(" = ").unwrap_or_default();
            assert!(
                name == "endings"
                    || class(name).is_some()
                    || meaning(name, 1).is_some_and(|it| it.len() <= 4),
                "{line}"
            );
            expand(spellings.split(',').next().unwrap(), &mut |it| {
                assert!(!it.contains('{'), "{line}")
            });
        }
    }
}
