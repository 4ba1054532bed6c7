//! Compares words without regard to how they are typed.

use icu_normalizer::properties::{CanonicalDecomposition, Decomposed};
use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};
use std::sync::LazyLock;

/// Each plain character, then those that are typed as it although Unicode does not relate them.
const LOOKALIKES: [&str; 16] = [
    "dđ",
    "hħ",
    "lł",
    "oø",
    "аә",
    "гғ",
    "кқ",
    "нң",
    "оө",
    "уүұ",
    "يىی",
    "كک",
    "\u{902}\u{901}",
    "\u{9bf}\u{9c0}",
    "'’ʼ‘`",
    ".॰",
];
/// Letters that Unicode decomposes, but that nobody types without their mark.
const OWN_LETTERS: &str = "йїўѓќؤئ";

/// [`forms`] of the scripts from Latin to Bengali, which most text is in.
static FORMS: LazyLock<Vec<[char; 2]>> = LazyLock::new(|| ('\0'..'\u{a00}').map(look_up).collect());

fn look_up(letter: char) -> [char; 2] {
    let exact = fold_slowly(letter);
    [exact, without_accents(exact)]
}

fn without_accents(letter: char) -> char {
    match CanonicalDecomposition::new().decompose(letter) {
        Decomposed::Expansion(base, mark) if is_silent(mark) && !OWN_LETTERS.contains(letter) => {
            without_accents(base)
        }
        _ => {
            let group = LOOKALIKES.iter().find(|group| group.contains(letter));
            group.and_then(|group| group.chars().next()).unwrap_or(letter)
        }
    }
}

fn category(letter: char) -> GeneralCategory {
    CodePointMapData::<GeneralCategory>::new().get(letter)
}

/// What follows `name` in `text`. Letter case, the kind of space and a closing dot do not count.
#[inline]
pub(crate) fn strip_name<'t>(text: &'t str, name: &str) -> Option<&'t str> {
    if let (Some(first), Some(wanted)) = (text.bytes().next(), name.bytes().next())
        && (first | wanted).is_ascii()
        && !first.eq_ignore_ascii_case(&wanted)
    {
        return None;
    }
    let bare = name.strip_suffix('.').unwrap_or(name);
    let mut rest = text.chars();
    for wanted in bare.chars() {
        if !rest.next().is_some_and(|found| found == wanted || fold(found) == fold(wanted)) {
            return None;
        }
    }
    let rest = rest.as_str();
    Some(rest.strip_prefix('.').filter(|_| bare.len() < name.len()).unwrap_or(rest))
}

/// One form for a letter's cases.
#[inline]
pub(crate) fn fold(letter: char) -> char {
    forms(letter)[0]
}

/// Going by way of upper case also joins the Turkish i's and the Greek sigmas.
fn fold_slowly(letter: char) -> char {
    match letter {
        _ if letter.is_whitespace() => ' ',
        // Arabic is typed as often without a hamza, or the dots of these endings, as with them.
        'أ' | 'إ' => 'ا',
        'ة' => 'ه',
        _ => letter.to_uppercase().flat_map(char::to_lowercase).next().unwrap_or(letter),
    }
}

/// A letter without its case, and without its accents too.
#[inline(always)]
pub(super) fn forms(letter: char) -> [char; 2] {
    match letter {
        ' '..='_' | 'a'..='z' => [letter.to_ascii_lowercase(); 2],
        ..'\u{a00}' => FORMS[letter as usize],
        // These scripts have neither case nor accents.
        '\u{a00}'..'\u{10a0}' | '\u{3001}'..'\u{a640}' | '\u{ac00}'..'\u{d7b0}' => [letter; 2],
        _ => look_up(letter),
    }
}

/// Accents that stand apart, vowel points, and marks of direction and joining.
#[inline]
pub(crate) fn is_silent(letter: char) -> bool {
    letter >= '\u{300}'
        && matches!(letter, '\u{300}'..='\u{36f}' | '\u{5b0}'..='\u{5bc}' | '\u{5c1}' | '\u{5c2}' | '\u{61c}' | '\u{640}' | '\u{64b}'..='\u{655}' | '\u{93c}' | '\u{9bc}' | '\u{200b}'..='\u{200f}')
}

/// Whether it can be part of a word. Indic words hold signs that are not letters to Unicode.
#[inline]
pub(crate) fn is_letter(letter: char) -> bool {
    match letter {
        ..'\u{80}' => letter.is_ascii_alphabetic(),
        ..'\u{900}' if is_silent(letter) => letter.is_alphabetic(),
        _ => GeneralCategoryGroup::Letter
            .union(GeneralCategoryGroup::Mark)
            .contains(category(letter)),
    }
}

/// Whether its script is written without spaces, or with endings joined on as in Korean.
#[inline]
pub(crate) fn is_unspaced(letter: char) -> bool {
    matches!(letter, '\u{e00}'..'\u{10a0}' | '\u{1780}'..'\u{1800}' | '\u{2e80}'..'\u{a4d0}' | '\u{ac00}'..'\u{d7b0}')
}

/// Whether it is of a Chinese, Japanese or Korean script, or of a later block of Unicode.
pub(crate) fn is_cjk(letter: char) -> bool {
    letter >= '\u{2e80}'
}

/// Whether a word of its script may touch the next in a sentence.
pub(crate) fn needs_no_space(letter: char) -> bool {
    is_cjk(letter) || is_thai(letter)
}

pub(crate) fn is_han(letter: char) -> bool {
    ('一'..='鿿').contains(&letter)
}

pub(crate) fn is_hangul(letter: char) -> bool {
    ('가'..='힣').contains(&letter)
}

pub(crate) fn is_hiragana(letter: char) -> bool {
    ('ぁ'..='ゖ').contains(&letter)
}

pub(crate) fn is_thai(letter: char) -> bool {
    ('ก'..='๛').contains(&letter)
}

/// A Thai vowel or tone mark that belongs to the letter before it, so no word ends there.
pub(super) fn continues_syllable(letter: char) -> bool {
    matches!(letter, '\u{e30}'..='\u{e3a}' | '\u{e47}'..='\u{e4e}')
}

/// The value of a decimal digit outside ASCII.
pub(crate) fn unicode_digit(letter: char) -> Option<u32> {
    // Unicode encodes digits in runs of ten, from zero.
    let run =
        ('\u{80}'..=letter).rev().take_while(|it| category(*it) == GeneralCategory::DecimalNumber);
    (run.count() as u32).checked_sub(1).map(|before| before % 10)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_loses_its_case_and_then_its_accents() {
        let plain: String = "ÉẶłΐЁй’\u{958}".chars().map(|it| forms(it)[1]).collect();
        assert_eq!(plain, "ealιей'क");
        assert_eq!(forms('É')[0], 'é');
    }

    #[test]
    fn digits_of_any_script_have_their_value() {
        let values = ['٠', '۹', '૫', '７', '\u{1d7d9}', '7', '七'].map(unicode_digit);
        assert_eq!(values, [Some(0), Some(9), Some(5), Some(7), Some(1), None, None]);
    }
}
