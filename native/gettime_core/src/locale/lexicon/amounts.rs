//! The words of CLDR's relative times and durations. No list says which word of "vor {0} Tagen"
//! is the unit, so that is worked out: the words that several units share give the direction.

use super::Lexicon;
use crate::civil::Unit;
use crate::locale::icu::{load_packed, sides};
use crate::locale::spelling::is_letter;
use crate::locale::{Cldr, Width, Word};
use icu_experimental::dimension::provider::units::categorized_display_names::*;
use icu_experimental::provider::Baked;
use icu_list::options::{ListFormatterOptions, ListLength};
use icu_pattern::SinglePlaceholderPattern;
use icu_plurals::PluralRules;
use icu_plurals::provider::PluralElementsPackedCow;
use std::collections::BTreeMap;

const UNITS: [(Unit, &str); 10] = [
    (Unit::Year, "year"),
    (Unit::Quarter, ""),
    (Unit::Month, "month"),
    (Unit::Week, "week"),
    (Unit::Day, "day"),
    (Unit::Hour, "hour"),
    (Unit::Minute, "minute"),
    (Unit::Second, "second"),
    (Unit::Millisecond, "millisecond"),
    (Unit::Microsecond, "microsecond"),
];
const WIDTHS: [(Width, &str, ListLength); 3] = [
    (Width::Long, "long", ListLength::Wide),
    (Width::Short, "short", ListLength::Short),
    (Width::Narrow, "narrow", ListLength::Narrow),
];

/// One plural form of one unit.
#[derive(PartialEq)]
struct Form {
    unit: Unit,
    /// `None` in a duration.
    is_past: Option<bool>,
    /// The text before the number and after it.
    sides: [String; 2],
    /// The number, where the words imply it, as Arabic's dual does. All is then on the first side.
    count: Option<i32>,
}

/// For each word, a bit for each unit that has it: in the future, in the past, and in durations.
type Sharing<'a> = BTreeMap<&'a str, [u16; 3]>;

/// What a word of a form does.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Unit,
    Direction,
    /// The other direction's word, which CLDR has in a few forms by mistake.
    Contrary,
    Filler,
}

/// One count for each of the locale's plural categories.
fn sample_counts(rules: &PluralRules) -> Vec<u32> {
    let mut seen = Vec::new();
    let is_new = |count: &u32| {
        let category = rules.category_for(*count);
        !seen.contains(&category) && (seen.push(category), true).1
    };
    [1, 2, 0, 3, 4, 5, 6, 7, 10, 11, 20, 100, 1_000_000].into_iter().filter(is_new).collect()
}

impl Lexicon {
    pub(super) fn add_amount_words(&mut self, locale: &Cldr) {
        let Ok(rules) = locale.plurals() else { return };
        let (counts, mut forms) = (sample_counts(rules), Vec::<Form>::new());
        for (unit, name) in UNITS {
            let own = forms.len();
            let mut add =
                |is_past, patterns: &PluralElementsPackedCow<SinglePlaceholderPattern>| {
                    for &count in &counts {
                        let (before, after) = sides(patterns.get(count.into(), rules));
                        let count = after.is_none().then_some(count as i32);
                        let form = Form {
                            unit,
                            is_past,
                            sides: [before, after.unwrap_or_default()],
                            count,
                        };
                        if !forms[own..].contains(&form) {
                            forms.push(form);
                        }
                    }
                };
            for (width, width_name, _) in WIDTHS {
                let key = format!("{width_name}-{name}");
                let id = &locale.id;
                let names = load_packed::<UnitsNamesDurationCoreV1>(&Baked, id, &key)
                    .or_else(|| {
                        Some(load_packed::<UnitsNamesDurationExtendedV1>(&Baked, id, &key)?.cast())
                    })
                    .or_else(|| {
                        Some(load_packed::<UnitsNamesDurationOutlierV1>(&Baked, id, &key)?.cast())
                    });
                names.inspect(|names| add(None, names.get()));
                let Some(data) = locale.relative_data(unit, width) else { continue };
                add(Some(true), &data.past);
                add(Some(false), &data.future);
                for (step, name) in (-i32::from(data.zero_index)..).zip(data.relatives.iter()) {
                    match unit {
                        Unit::Day => self.add(name, &[Word::Day(step)]),
                        Unit::Second if step == 0 => self.add(name, &[Word::Now]),
                        _ => self.add(name, &[Word::Step(step), Word::Unit(unit, 1)]),
                    }
                }
            }
        }
        // A locale without words of its own writes "m" for months, even at full width.
        let is_letter_m = |form: &Form| form.sides.concat().split([' ', '.']).any(|it| it == "m");
        if forms.iter().find(|it| it.unit == Unit::Month).is_some_and(is_letter_m) {
            forms.retain(|it| it.unit != Unit::Minute || !is_letter_m(it));
        }
        let mut sharing = Sharing::new();
        for form in &forms {
            for word in form.sides.iter().flat_map(|side| side.split_whitespace()) {
                let kind = form.is_past.map_or(2, usize::from);
                sharing.entry(word).or_default()[kind] |= 1 << form.unit as u16;
            }
        }
        forms.iter().for_each(|form| self.add_form(form, &sharing));
        self.add_list_words(locale);
    }

    fn add_form(&mut self, form: &Form, sharing: &Sharing) {
        let role = |word: &str| {
            let units = sharing[word].map(u16::count_ones);
            let is_direction = |way: usize| {
                units[way] >= 3 && units[1 - way] < 2
                    || (units[way], units[1 - way], units[2]) == (2, 0, 0)
            };
            match form.is_past.map(usize::from) {
                _ if !word.contains(is_letter) => Role::Filler,
                Some(own) if is_direction(own) => Role::Direction,
                Some(own) if is_direction(1 - own) => Role::Contrary,
                _ if units.iter().any(|&count| count >= 4) => Role::Filler,
                _ => Role::Unit,
            }
        };
        // Each run of words with one role, and whether it stands before the number.
        let mut runs: Vec<(Role, bool, String)> = Vec::new();
        for (side, text) in form.sides.iter().enumerate() {
            for word in text.split_whitespace() {
                let has_unit = runs.iter().any(|it| it.0 == Role::Unit);
                let (role, leads) = (role(word), side == 0 && !(has_unit && form.count.is_some()));
                match runs.last_mut() {
                    Some(last) if last.0 == role && (last.1 == leads || side == 0) => {
                        last.2.extend([" ", word]);
                    }
                    _ => runs.push((role, leads, word.into())),
                }
            }
        }
        // The "a" of "il y a 3 a" is the unit too.
        if let Some(last) =
            runs.iter().all(|it| it.0 != Role::Unit).then(|| runs.last_mut()).flatten()
            && form.is_past.is_some()
            && form.sides[0].split_whitespace().any(|word| word == last.2)
            && !last.1
        {
            last.0 = Role::Unit;
        }
        if runs.iter().any(|it| it.0 == Role::Contrary) {
            return;
        }
        let direction = |leads| match (form.is_past == Some(true), leads) {
            (true, true) => Word::Back,
            (true, false) => Word::Ago,
            (false, true) => Word::In,
            (false, false) => Word::Later,
        };
        let has_direction = form.is_past.is_none()
            || form.sides[0].contains(['+', '-', '−', '–'])
            || runs.iter().any(|it| it.0 == Role::Direction);
        let last_unit = runs.iter().rposition(|it| it.0 == Role::Unit);
        let has_two_parts = runs.iter().filter(|it| it.0 == Role::Unit).count() > 1;
        for (index, (role, leads, text)) in runs.iter().enumerate() {
            let text = text.trim_start_matches(['+', '−']);
            let unit = match *leads && form.count.is_none() {
                true => Word::UnitBefore(form.unit),
                false => Word::Unit(form.unit, 1),
            };
            let mut words: Vec<_> = form.count.map(Word::Cardinal).into_iter().collect();
            match role {
                Role::Direction => words = vec![direction(*leads)],
                Role::Filler | Role::Contrary => words.clear(),
                Role::Unit if Some(index) != last_unit => {
                    words = Vec::from_iter((!has_direction).then(|| direction(true)));
                }
                // As in 3天前, the unit's word holds the direction.
                Role::Unit if !has_direction && !has_two_parts => match unit {
                    Word::UnitBefore(_) => words.extend([direction(true), unit]),
                    _ => words.extend([unit, direction(false)]),
                },
                Role::Unit => words.push(unit),
            }
            let usages = words.iter().fold(6, |usages, word| usages & word.usages());
            self.add_as(text, &words, usages, false);
        }
    }

    /// The "and" between a duration's units.
    fn add_list_words(&mut self, locale: &Cldr) {
        for (.., length) in WIDTHS {
            let options = ListFormatterOptions::default().with_length(length);
            let Ok(list) = icu_list::ListFormatter::try_new_unit((&locale.id).into(), options)
            else {
                continue;
            };
            for items in [&["1", "1"][..], &["1", "1", "1", "1"]] {
                for joint in list.format(items.iter()).to_string().split('1') {
                    let joins = joint.ends_with(|it| is_letter(it) || it == '-');
                    self.add_as(
                        joint.trim_start_matches(|it| !is_letter(it)),
                        &[Word::And],
                        6,
                        joins,
                    );
                }
            }
        }
    }
}
