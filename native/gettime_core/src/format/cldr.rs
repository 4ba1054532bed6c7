//! Patterns in CLDR's letters, such as `EEEE, MMMM d`. As in strftime, names are the locale's, and
//! numbers are ASCII and Gregorian.

use super::item::{Directive, Field, MAX_FORMAT_BYTES, invalid};
use super::parts::Parts;
use super::template::Template;
use super::template::tail::{Name, Tail};
use crate::error::Result;
use crate::locale::{Locale, split_pattern};
use crate::zone::Local;

/// A field with names takes tens of microseconds to build.
const MAX_FIELDS: usize = 32;

impl Template {
    /// The template of a pattern. A value without a zone shows nothing for a zone's fields.
    pub fn of_pattern(locale: &Locale, source: &[u8], has_zone: bool) -> Result<Template> {
        let source = str::from_utf8(source).ok().filter(|it| it.len() <= MAX_FORMAT_BYTES);
        let source = source.ok_or_else(|| {
            invalid(format!("a pattern is UTF-8 text of at most {MAX_FORMAT_BYTES} bytes"))
        })?;
        if source.bytes().filter(|&it| it == b'\'').count() % 2 == 1 {
            return Err(invalid(
                "invalid pattern: a quote is not closed; write '' for an apostrophe",
            ));
        }
        let parts = split_pattern(source);
        if parts.iter().filter(|it| it.0).count() > MAX_FIELDS {
            return Err(invalid(format!("a pattern may have at most {MAX_FIELDS} fields")));
        }
        let mut template = Template::default();
        template.is_localized = true;
        for (is_field, text) in parts {
            if !is_field {
                template.literal(text.as_bytes());
                continue;
            }
            let unknown = || {
                invalid(format!(
                    "invalid pattern: {text:.8} is no supported field; put literal letters in 'quotes'"
                ))
            };
            let tail = field(locale, &text).ok_or_else(unknown)?;
            match text.as_bytes()[0] {
                b'z' | b'Z' | b'O' | b'v' | b'V' | b'X' | b'x' if !has_zone => continue,
                b'G' | b'y' => template.need(Parts::YEAR),
                b'k' => template.need(Parts::HOUR),
                _ => {}
            }
            match tail {
                Tail::Directive(directive) => template.directive(directive),
                tail => template.tail(tail),
            }
        }
        Ok(template)
    }
}

/// What formats a run of one letter.
fn field(locale: &Locale, text: &str) -> Option<Tail> {
    use Field::*;
    let (letter, width) = (*text.as_bytes().first()?, u8::try_from(text.len()).ok()?);
    let number = |field| Tail::Directive(Directive { width, ..Directive::new(field) });
    let names = |field, names: Vec<String>| {
        Tail::Name(Directive::new(field), names.into_iter().map(|it| Name::new(it, 0)).collect())
    };
    let padded = move |number: i32| format!("{number:0width$}", width = width.into());
    Some(match (letter, width) {
        (b'G', ..=5) => {
            let eras: [String; 2] = locale.era_names(width)?.try_into().ok()?;
            computed(move |it| eras[usize::from(it.date.year > 0)].clone())
        }
        // An era has no year 0.
        (b'y', ..=9) => computed(move |it| {
            let year = it.date.year.max(1 - it.date.year);
            padded(if width == 2 { year % 100 } else { year })
        }),
        (b'u', ..=9) => number(Year),
        (b'Y', 2) => number(IsoShortYear),
        (b'Y', ..=9) => number(IsoYear),
        (b'Q' | b'q', ..=2) => number(Quarter),
        (b'Q', ..=4) => names(Quarter, locale.quarter_names(text)?),
        (b'M' | b'L', ..=2) => number(Month),
        (b'M' | b'L', ..=5) => names(MonthName, locale.field_names(text)?),
        (b'w', ..=2) => number(IsoWeek),
        (b'd', ..=2) => number(Day),
        (b'D', ..=3) => number(Ordinal),
        (b'e' | b'c', ..=2) => {
            let place = |day: i32| padded((day - locale.week_start()).rem_euclid(7) + 1);
            names(WeekdayName, (1..=7).map(place).collect())
        }
        (b'E' | b'e' | b'c', ..=6) => {
            names(WeekdayName, locale.field_names(&text.replace('e', "E"))?)
        }
        (b'a', ..=5) => names(UpperMeridiem, locale.field_names(text)?),
        (b'h', ..=2) => number(Hour12),
        (b'H', ..=2) => number(Hour),
        (b'K', ..=2) => number(Hour11),
        (b'k', ..=2) => computed(move |it| padded((it.time.hour + 23) % 24 + 1)),
        (b'm', ..=2) => number(Minute),
        (b's', ..=2) => number(Second),
        (b'S', ..=9) => number(Nanosecond),
        (b'V', 2) => Tail::Directive(Directive::new(ZoneName)),
        (b'z', ..=3) => Tail::Zone(locale.zone_namer("z")?),
        (b'Z', 4) => Tail::Zone(locale.zone_namer("OOOO")?),
        (b'z' | b'v' | b'O', 1 | 4) | (b'V', 3 | 4) => Tail::Zone(locale.zone_namer(text)?),
        (b'Z', ..=3) => computed(|it| iso_offset(it.offset, false, 4)),
        (b'Z', 5) => computed(|it| iso_offset(it.offset, true, 5)),
        (b'X' | b'x', ..=5) => computed(move |it| iso_offset(it.offset, letter == b'X', width)),
        _ => return None,
    })
}

fn computed(text: impl Fn(&Local) -> String + 'static) -> Tail {
    Tail::Computed(Box::new(text))
}

/// By its width: `+01` or `+0130`, `+0100`, `+01:00`, and those two with any seconds.
fn iso_offset(offset: i32, has_z: bool, width: u8) -> String {
    if has_z && offset == 0 {
        return "Z".into();
    }
    let (size, colon) = (offset.abs(), if matches!(width, 3 | 5) { ":" } else { "" });
    let mut text = format!("{}{:02}", if offset < 0 { '-' } else { '+' }, size / 3600);
    let (minutes, seconds) = (size / 60 % 60, size % 60);
    for (part, is_shown) in
        [(minutes, width > 1 || minutes > 0), (seconds, width > 3 && seconds > 0)]
    {
        if is_shown {
            text += &format!("{colon}{part:02}");
        }
    }
    text
}
