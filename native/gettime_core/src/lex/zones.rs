//! Recognizes the names of zones: abbreviations, IANA names, and names in words.

use super::token::{Kind, Named, Span, Token, Tokens};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::locale::{Locale, Match, Usage, Word, is_letter, strip_name};
use crate::zone::{Zone, abbreviation, offset};

/// Each search for a zone's name takes microseconds.
const MAX_SEARCHED_WORDS: usize = 20;

fn named(zone: Zone<'_>) -> Named<'_> {
    match zone {
        Zone::Fixed(offset) => Named::Offset(offset as i32),
        zone => Named::Zone(zone),
    }
}

/// What could be an IANA name at the start of `text`.
fn name_bytes(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().take(64).take_while(|byte| byte.is_ascii_alphanumeric() || b"/_+-".contains(byte))
}

/// The zone that opens `text`, whose first letters are `lower`, and its length.
pub(super) fn word<'z>(
    text: &str,
    lower: &[u8],
    context: &Context<'z>,
) -> Option<(Named<'z>, usize)> {
    let bytes = text.as_bytes();
    // No name has more than two dashes, and each one more would cost a lookup.
    let mut signs = 0;
    let is_within = |byte: &u8| {
        signs += usize::from(b"+-".contains(byte));
        signs <= 3
    };
    let mut end = name_bytes(text).take_while(is_within).count();
    // "GMT+0" is an IANA name, but "GMT+0100" and "GMT+0:30" must be parsed as sums.
    let is_sum = matches!(bytes.get(lower.len()..), Some([b'+' | b'-', b'0'..=b'9', ..]));
    while end > lower.len() && !is_sum {
        if let Some(zone) = context.zones.named(&bytes[..end]) {
            return Some((Named::Zone(zone), end));
        }
        end = bytes[..end].iter().rposition(|byte| b"+-".contains(byte)).unwrap_or(0);
    }
    let named = short_name(text.get(..lower.len())?, lower, context)?;
    (bytes.get(lower.len()) != Some(&b'/')).then_some((named, lower.len()))
}

/// An abbreviation beats an IANA name such as `CET`, which has DST.
fn short_name<'z>(name: &str, lower: &[u8], context: &Context<'z>) -> Option<Named<'z>> {
    let zone = || context.zones.find(abbreviation::generic_zone(lower).unwrap_or(name).as_bytes());
    let custom = context.abbreviation(name).map(named);
    custom.or(abbreviation::offset(lower).map(Named::Offset)).or_else(|| zone().map(named))
}

/// The length of the zone that a format's `%Z` parses at the start of `text`.
pub(crate) fn field_length(text: &str, offset_follows: bool) -> usize {
    let bytes = text.as_bytes();
    let letters = bytes.iter().take(64).take_while(|byte| byte.is_ascii_alphabetic()).count();
    let offset_length = |at: usize| offset::read(&bytes[at..]).map_or(0, |(_, length)| length);
    match bytes[letters..] {
        _ if letters == 0 => offset_length(0),
        [b'/', ..] | [b'-' | b'0'..=b'9', b'A'..=b'Z' | b'a'..=b'z', ..] => {
            let name = &bytes[..name_bytes(text).count()];
            let sign = name.iter().rposition(|byte| b"+-".contains(byte));
            sign.filter(|&at| offset_follows && offset_length(at) > 0).unwrap_or(name.len())
        }
        [b'0', ..] if text[..letters].eq_ignore_ascii_case("gmt") => letters + 1,
        _ if offset_follows => letters,
        _ => letters + offset_length(letters),
    }
}

/// The meaning of what a format's `%Z` parsed.
pub(crate) fn field<'z>(name: &str, context: &Context<'z>) -> Option<Named<'z>> {
    let lower = name.to_ascii_lowercase();
    short_name(name, lower.as_bytes(), context).or_else(|| match lower.as_bytes() {
        [letter] => abbreviation::military_offset(*letter).map(Named::Offset),
        _ => None,
    })
}

/// The RFC 9557 suffix at `at`, and its length. It is a zone, or a `key=value` tag that counts
/// only if marked with `!`.
pub(super) fn annotation<'z>(
    text: &str,
    at: usize,
    context: &Context<'z>,
) -> Result<(Option<Kind<'z>>, usize)> {
    let rest = &text[at + 1..];
    let end = rest.find(']').ok_or_else(|| Error::expected("]", text, text.len()))?;
    let content = rest[..end].strip_prefix('!').unwrap_or(&rest[..end]);
    if content.contains('=') {
        let is_iso =
            ["u-ca=iso8601", "u-ca=gregory"].iter().any(|it| it.eq_ignore_ascii_case(content));
        if content.len() < end && !is_iso {
            return Err(Error::expected("a tag that is known or not critical", text, at));
        }
        return Ok((None, end + 2));
    }
    let zone = context.zones.find(content.as_bytes()).or_else(|| ofx_offset(content));
    let zone = zone.ok_or_else(|| Error::expected("a known time zone", text, at + 1))?;
    Ok((Some(Kind::Bracketed(zone)), end + 2))
}

/// OFX's `-6:CST` or `+5.30:IST`: hours, their minutes or fraction, and a name that does not count.
fn ofx_offset(content: &str) -> Option<Zone<'static>> {
    let (hours, name) = content.split_once(':').unwrap_or((content, ""));
    let (hours, fraction) = hours.split_once(['.', ',']).unwrap_or((hours, "0"));
    let minutes = match fraction {
        "0" | "00" => 0,
        "5" | "50" | "30" => 30,
        "75" | "45" => 45,
        _ => return None,
    };
    let size = i32::from(hours.parse::<i8>().ok()?).abs() * 3600 + minutes * 60;
    let is_valid = size <= 14 * 3600 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    is_valid.then_some(Zone::fixed(if hours.starts_with('-') { -size } else { size }))
}

/// Replaces the tokens of each zone's name in words with one token. Returns whether there was any.
pub(super) fn join_spelled<'z>(
    text: &str,
    tokens: &mut Tokens<'z>,
    locale: &Locale,
    context: &Context<'z>,
) -> bool {
    let mut has_any = false;
    for (span, kind) in find_spelled(text, locale, context) {
        let first = tokens.partition_point(|it| it.span.start() < span.start());
        let after = tokens.partition_point(|it| it.span.start() < span.end());
        let Some((&opening, &closing)) = tokens[first..after].first().zip(tokens[..after].last())
        else {
            continue;
        };
        let overhang = text.get(span.end()..closing.span.end()).unwrap_or_default();
        // A small word of the locale's date patterns may be joined on.
        let is_filler = |it: Match| {
            it.length == overhang.len()
                && it.senses().any(|it| matches!(it.words(), [] | [Word::Of | Word::The]))
        };
        let is_whole = !overhang.contains(is_letter)
            || locale.lexicon().find(overhang, Usage::Date, true).is_some_and(is_filler);
        if opening.span.start() == span.start() && is_whole {
            tokens[first] = Token { kind, span, is_foreign: false, ..opening };
            tokens.drain(first + 1..after);
            has_any = true;
        }
    }
    has_any
}

/// The Windows and CLDR names in a text. Where both have a name it is CLDR's, so that "Eastern
/// Standard Time" is one offset in every season, as EST is.
fn find_spelled<'z>(text: &str, locale: &Locale, context: &Context<'z>) -> Vec<(Span, Kind<'z>)> {
    let says_time = text.as_bytes().windows(5).any(|it| it.eq_ignore_ascii_case(b" time"));
    let may_be_windows = says_time && locale.is_english();
    let windows = may_be_windows.then(|| context.zones.windows_names());
    let windows: Vec<_> = windows.into_iter().flatten().collect();
    let (mut found, mut last) = (Vec::<(Span, Kind)>::new(), ' ');
    let starts = text.char_indices().filter(|&(_, letter)| {
        !is_letter(std::mem::replace(&mut last, letter)) && is_letter(letter)
    });
    for (at, _) in starts.take(MAX_SEARCHED_WORDS) {
        let text = &text[at..];
        if found.last().is_some_and(|it| at < it.0.end()) {
            continue;
        }
        let windows = windows.iter().filter_map(|&(name, zone)| {
            strip_name(text, name.get(..3)?)?;
            let (place, tail) = name.split_once(" Standard Time")?;
            let rest = strip_name(text, place)?;
            let rest = strip_name(rest, " Standard Time").or(strip_name(rest, " Daylight Time"))?;
            Some((text.len() - strip_name(rest, tail)?.len(), Kind::Named(Named::Zone(zone))))
        });
        let cldr = locale.zone_name(text).map(|(length, names)| (length, Kind::SpelledZone(names)));
        let Some((length, kind)) = windows.chain(cldr).max_by_key(|it| it.0) else { continue };
        let name = &text.as_bytes()[..length];
        let is_other = length <= 5
            && (name.iter().any(u8::is_ascii_lowercase)
                || abbreviation::offset(&name.to_ascii_lowercase()).is_some());
        if !is_other && !text[length..].starts_with(|next: char| next.is_ascii_alphabetic()) {
            found.push((Span::new(at, at + length), kind));
        }
    }
    found
}
