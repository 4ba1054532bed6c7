//! Custom input formats given as a regular expression with named captures.

use super::item::{Directive, Field};
use super::read::Reader;
use super::{Fields, MAX_FORMAT_BYTES, Names, invalid};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lex::clean;
use regex::{Regex, RegexBuilder};

/// A compiled pattern. Compiling can take milliseconds; matching takes time linear in the text.
pub struct Pattern {
    regex: Regex,
    /// Each named capture's index and field.
    captures: Vec<(usize, Field)>,
}

impl Pattern {
    /// Compiles a pattern, all of whose named captures must be fields.
    pub fn compile(source: &[u8]) -> Result<Pattern> {
        let source = str::from_utf8(source).ok().filter(|text| text.len() <= MAX_FORMAT_BYTES);
        let source = source.ok_or_else(|| invalid("a pattern is UTF-8 of at most 4096 bytes"))?;
        let regex = RegexBuilder::new(source).size_limit(2 << 20).dfa_size_limit(256 << 10).build();
        let regex = regex.map_err(|error| invalid(format!("invalid pattern: {error}")))?;
        let named =
            regex.capture_names().enumerate().filter_map(|(index, name)| Some((index, name?)));
        let captures =
            named.map(|(index, name)| Ok((index, field(name)?))).collect::<Result<_>>()?;
        Ok(Pattern { regex, captures })
    }

    /// Parses the fields that the pattern captures.
    pub fn read<'t>(&self, bytes: &'t [u8], context: &Context) -> Result<Fields<'t>> {
        let text = clean::decode(bytes)?;
        let found = self.regex.captures(text);
        let found = found.ok_or_else(|| Error::expected("a match of the pattern", text, 0))?;
        let has_meridiem = self.captures.iter().any(|&(index, field)| {
            field == Field::UpperMeridiem && found.get(index).is_some_and(|it| !it.is_empty())
        });
        let mut fields = Fields::default();
        for &(index, field) in &self.captures {
            let Some(capture) = found.get(index).filter(|it| !it.is_empty()) else { continue };
            let is_word = capture.as_str().starts_with(char::is_alphabetic);
            let locale = if is_word { context.settings.locale()? } else { None };
            let names = Names { custom: None, locale: locale.map(|it| it.names()) };
            let read_as = |field| {
                let (text, mut fields) = (&text[..capture.end()], fields);
                let mut reader = Reader {
                    text,
                    at: capture.start(),
                    names,
                    is_lenient: true,
                    fields: &mut fields,
                };
                reader.directive(&Directive::new(field), &[], &[])?;
                reader.end().map(|()| fields)
            };
            fields = match field {
                Field::Year if capture.len() == 2 => read_as(Field::ShortYear),
                Field::Month if is_word => read_as(Field::MonthName),
                Field::Hour if has_meridiem => read_as(Field::Hour12),
                field => read_as(field),
            }?;
        }
        Ok(fields)
    }
}

fn field(name: &str) -> Result<Field> {
    Ok(match name {
        "year" => Field::Year,
        "month" => Field::Month,
        "day" => Field::Day,
        "hour" => Field::Hour,
        "minute" => Field::Minute,
        "second" => Field::Second,
        "fraction" | "microsecond" => Field::Fraction,
        "am_pm" => Field::UpperMeridiem,
        "offset" => Field::Offset(0),
        "zone" => Field::Abbreviation,
        _ => {
            return Err(invalid(format!(
                "invalid pattern: the capture {name:?} is none of year, month, day, hour, minute, \
                 second, fraction, am_pm, offset and zone"
            )));
        }
    })
}
