//! Compares words without regard to how they are typed.

use std::sync::LazyLock;

/// Each plain letter, then the letters that may be typed as it.
const PLAIN: &str = "aàáâãäåāăąạảấầẩẫậắằẳẵặ cçćĉċč dďđ eèéêëēĕėęěẹẻẽếềểễệ gĝğġģ hĥħ iìíîïĩīĭįỉị jĵ kķ \
    lĺļľł nñńņň oòóôõöøōŏőơọỏốồổỗộớờởỡợ rŕŗř sśŝşšș tţťț uùúûüũūŭůűųưụủứừửữự wŵ yýÿŷỳỵỷỹ zźżž \
    αά εέ ηή ιίϊΐ οό υύϋΰ ωώ её اأإآ يىی كک \u{902}\u{901} क\u{958} ज\u{95b} \
    ड\u{95c} ढ\u{95d} फ\u{95e} ড\u{9dc} ঢ\u{9dd} য\u{9df} \u{9bf}\u{9c0} '’ʼ‘` .॰";
/// The end of the scripts for which [`FORMS`] is a table: Latin to Bengali.
const TABLE_END: usize = 0xa00;

/// Each letter's form without case, and without accents too.
static FORMS: LazyLock<Vec<[char; 2]>> = LazyLock::new(|| {
    let letters = (0..TABLE_END as u32).filter_map(char::from_u32);
    let mut forms: Vec<_> =
        letters.map(|it| [if it < '\u{590}' { fold_slowly(it) } else { it }; 2]).collect();
    let mut plain: Vec<char> = forms.iter().map(|it| it[0]).collect();
    for (letter, base) in accented().filter(|it| (it.0 as usize) < TABLE_END) {
        plain[letter as usize] = base;
    }
    forms.iter_mut().for_each(|it| it[1] = plain.get(it[0] as usize).copied().unwrap_or(it[0]));
    forms
});

fn accented() -> impl Iterator<Item = (char, char)> {
    PLAIN.split(' ').flat_map(|group| {
        let base = group.chars().next().unwrap_or(' ');
        group.chars().skip(1).map(move |letter| (letter, base))
    })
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
        _ => letter.to_uppercase().flat_map(char::to_lowercase).next().unwrap_or(letter),
    }
}

/// A letter without its case, and without its accents too.
#[inline(always)]
pub(super) fn forms(letter: char) -> [char; 2] {
    match letter {
        ' '..='_' | 'a'..='z' => [letter.to_ascii_lowercase(); 2],
        ..'\u{a00}' => FORMS[letter as usize],
        '\u{a00}'..'\u{10a0}' | '\u{3001}'..'\u{a640}' | '\u{ac00}'..'\u{d7b0}' => [letter; 2],
        _ => later_forms(letter),
    }
}

fn later_forms(letter: char) -> [char; 2] {
    static LATER: LazyLock<Vec<(char, char)>> = LazyLock::new(|| {
        let mut pairs: Vec<_> = accented().filter(|it| it.0 as usize >= TABLE_END).collect();
        pairs.sort_unstable();
        pairs
    });
    let exact = fold_slowly(letter);
    let found = LATER.binary_search_by_key(&exact, |it| it.0);
    [exact, found.map_or(exact, |index| LATER[index].1)]
}

/// Accents that stand apart, vowel points, and marks of direction and joining.
#[inline]
pub(crate) fn is_silent(letter: char) -> bool {
    letter >= '\u{300}'
        && matches!(letter, '\u{300}'..='\u{36f}' | '\u{61c}' | '\u{64b}'..='\u{655}' | '\u{93c}' | '\u{9bc}' | '\u{200b}'..='\u{200f}')
}

/// Whether it can be part of a word. Indic words hold signs that are not letters to Unicode.
#[inline]
pub(crate) fn is_letter(letter: char) -> bool {
    match letter {
        ..'\u{80}' => letter.is_ascii_alphabetic(),
        // Unicode's own test is slow.
        'à'..='ö' | 'ø'..'\u{250}' | 'Ѐ'..='ҁ' | 'א'..='ת' | 'ؠ'..='ي' => true,
        '\u{4e00}'..'\u{a000}' | '\u{ac00}'..'\u{d7a4}' => true,
        '\u{900}'..'\u{e00}' => !matches!(u32::from(letter) & 0x7f, 0x64..=0x70) || letter == 'ৰ',
        '๐'..='๙' | '໐'..='໙' | '༠'..='༩' | '၀'..='။' => false,
        '\u{e00}'..'\u{10a0}' => true,
        _ => letter.is_alphabetic(),
    }
}

/// Whether its script is written without spaces, or with endings joined on as in Korean.
#[inline]
pub(crate) fn is_unspaced(letter: char) -> bool {
    matches!(letter, '\u{e00}'..'\u{10a0}' | '\u{1780}'..'\u{1800}' | '\u{2e80}'..'\u{a4d0}' | '\u{ac00}'..'\u{d7b0}')
}

/// The digits of every script that a locale prints in, and full-width ones.
pub(crate) fn unicode_digit(letter: char) -> Option<u32> {
    let zeros = [
        0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xe50, 0xf20, 0x1040, 0x1c50, 0xabf0, 0xff10, 0x11136,
        0x1e950,
    ];
    zeros.into_iter().map(|zero| u32::from(letter).wrapping_sub(zero)).find(|&digit| digit < 10)
}
