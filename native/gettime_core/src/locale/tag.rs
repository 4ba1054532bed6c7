//! Language tags: their spellings, their direction and their ancestors in CLDR.

use icu_locale::{LocaleCanonicalizer, LocaleDirectionality, LocaleExpander, LocaleFallbacker};

/// The longest tag, in bytes.
pub(super) const MAX_TAG_BYTES: usize = 64;

/// The scripts that Gettext and Timex spell out, as in `sr@latin` and `sr_cyrillic`.
const SCRIPTS: [(&str, &str); 4] =
    [("latin", "Latn"), ("cyrillic", "Cyrl"), ("devanagari", "Deva"), ("arabic", "Arab")];

/// Parses a BCP 47 tag, or a POSIX name such as `sr_RS.UTF-8@latin`.
pub(super) fn parse(tag: &[u8]) -> Option<icu_locale_core::Locale> {
    let tag = str::from_utf8(tag).ok().filter(|it| it.len() <= MAX_TAG_BYTES)?;
    let (name, modifier) = tag.split_once('@').unwrap_or((tag, ""));
    let name = name.trim_end_matches(".UTF-8").trim_end_matches(".utf8");
    let script_of = |word: &str| SCRIPTS.iter().find(|it| it.0.eq_ignore_ascii_case(word));
    let mut subtags: Vec<&str> = name.split(['-', '_']).collect();
    subtags.extend(Some(modifier).filter(|it| !["", "euro"].contains(it)));
    if let Some((at, script)) =
        subtags.iter().enumerate().skip(1).find_map(|(at, it)| Some((at, script_of(it)?.1)))
    {
        subtags.remove(at);
        subtags.insert(1, script);
    }
    icu_locale_core::Locale::try_from_str(&subtags.join("-")).ok()
}

/// How HTML names a locale.
pub struct Language {
    /// Its BCP 47 tag.
    pub tag: String,
    /// Whether its script runs from right to left.
    pub is_rtl: bool,
}

impl Language {
    pub(super) fn of(id: &icu_locale_core::Locale) -> Language {
        let is_rtl = LocaleDirectionality::new_common().is_right_to_left(&id.id);
        Language { tag: id.to_string(), is_rtl }
    }
}

/// What decides how close two tags are.
pub struct Lineage {
    /// The tag with deprecated subtags replaced, then each of its parents: `en-AU`, `en-001`, `en`.
    pub ancestors: Vec<String>,
    /// The language that covers it: `no` for `nb`, and `zh` for `zh-Hant`.
    pub language: String,
    /// The script that it names or implies.
    pub script: String,
    /// The region that it names or implies.
    pub region: String,
}

impl Lineage {
    /// The lineage of any well-formed tag.
    pub fn of(tag: &[u8]) -> Option<Lineage> {
        let mut locale = parse(tag)?;
        LocaleCanonicalizer::new_common().canonicalize(&mut locale);
        let fallbacker = LocaleFallbacker::new().for_config(Default::default());
        let mut chain = fallbacker.fallback_for((&locale.id).into());
        let (mut ancestors, mut language) = (Vec::new(), locale.id.language);
        while !chain.get().is_unknown() {
            ancestors.push(chain.get().to_string());
            // CLDR also names parents that only lend their data, as French does to Haitian.
            if chain.get().language.as_str() == "no" {
                language = chain.get().language;
            }
            chain.step();
        }
        LocaleExpander::new_common().maximize(&mut locale.id);
        Some(Lineage {
            ancestors,
            language: language.to_string(),
            script: locale.id.script.map(|it| it.to_string()).unwrap_or_default(),
            region: locale.id.region.map(|it| it.to_string()).unwrap_or_default(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn posix_names_are_tags() {
        for (name, tag) in [
            ("sr@latin", "sr-Latn"),
            ("sr_RS.UTF-8@latin", "sr-Latn-RS"),
            ("sr_cyrillic", "sr-Cyrl"),
            ("ca@valencia", "ca-valencia"),
            ("de_DE@euro", "de-DE"),
        ] {
            assert_eq!(parse(name.as_bytes()).map(|it| it.to_string()), Some(tag.into()));
        }
        for malformed in ["", "@latin", "de@!"] {
            assert!(parse(malformed.as_bytes()).is_none());
        }
    }
}
