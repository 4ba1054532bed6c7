//! The formats of standards, which no locale changes.

use super::item::{Builder, Directive, Field};
use super::shape::Shape;
use super::template::{Nesting, Template};
use super::{Format, Names, Syntax, strftime};
use crate::error::Result;
use crate::zone::Local;

/// A standard's format.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs)]
pub enum Standard {
    Iso8601,
    Rfc9557,
    Rfc2822,
    Http,
    Ical,
}

const ISO: &str = "%FT%T%.f%:z";
const ISO_UTC: &str = "%FT%T%.fZ";
const MAIL: &str = "%a, %d %b %Y %T %z";

impl Standard {
    /// Its template for values of a shape. Where it needs a zone, a value without one is in UTC.
    pub fn template(self, Shape { has_date, has_time, has_zone }: Shape) -> Result<Template> {
        use Standard::*;
        let (layout, nesting) = match self {
            Http => ("%a, %d %b %Y %T GMT", Nesting::InUtc),
            Rfc2822 => (MAIL, Nesting::InUtcIf(has_seconds, compile(MAIL, false)?)),
            Ical if !has_time => return compile("%Y%m%d", false),
            Ical => ("%Y%m%dT%H%M%SZ", Nesting::InUtc),
            _ if !has_time => return compile("%F", false),
            _ if !has_date => return compile("%T%.f", false),
            _ if !has_zone => return compile("%FT%T%.f", false),
            Iso8601 => (ISO, Nesting::InUtcIf(is_utc_or_has_seconds, compile(ISO_UTC, false)?)),
            Rfc9557 => (ISO, Nesting::InUtcIf(has_seconds, compile(ISO_UTC, true)?)),
        };
        let mut template = Template::default();
        template.nest(compile(layout, self == Rfc9557)?, nesting);
        Ok(template)
    }
}

/// None of these standards has seconds in an offset, which zones had before about 1970.
fn has_seconds(local: &Local) -> bool {
    local.offset % 60 != 0
}

fn is_utc_or_has_seconds(local: &Local) -> bool {
    has_seconds(local) || local.offset == 0 && local.zone.constant_offset().is_some()
}

fn compile(layout: &str, names_zone: bool) -> Result<Template> {
    let mut builder = Builder::default();
    strftime::compile_standard(layout, &mut builder)?;
    if names_zone {
        builder.literal(b"[");
        builder.directive(Directive::new(Field::ZoneName));
        builder.literal(b"]");
    }
    // That syntax takes a date as midnight.
    Format::of(builder, Syntax::Timex).template(Names::default())
}
