//! Parses the directives of offsets and zones.

use super::Reader;
use crate::error::{Error, Result};
use crate::format::Slot;
use crate::format::fields::two_zones;
use crate::format::item::{Directive, Field};
use crate::lex::zones;
use crate::zone::offset;

impl Reader<'_, '_> {
    pub(super) fn offset(&mut self, directive: Directive) -> Result<()> {
        let rest = self.rest();
        let found = match rest.as_bytes() {
            [b'Z' | b'z', tail @ ..] if !tail.first().is_some_and(u8::is_ascii_alphabetic) => {
                Some((0, 1))
            }
            // RFC 822 and its heirs allow a zone's name in the offset's place.
            [first, ..] if first.is_ascii_alphabetic() && directive.standard => {
                return self.zone(Field::Abbreviation, None);
            }
            // Unpadded, a number has no leading zero, so `+05` is hours.
            bytes @ [_, b'0', b'0'..=b'9', ..] if directive.width == 0 => offset::read(bytes),
            _ if directive.field == Field::Offset(0)
                && (directive.width, directive.pad) != (4, b'0') =>
            {
                return self.offset_as_number();
            }
            bytes => offset::read(bytes),
        };
        let (offset, length) = found.ok_or_else(|| self.expected("an offset such as +0100"))?;
        self.fields.set(Slot::Offset, offset, self.at)?;
        self.at += length;
        Ok(())
    }

    /// `%-z` prints +00:30 as `+30`, so its last two digits are always minutes.
    fn offset_as_number(&mut self) -> Result<()> {
        let start = self.at;
        let sign = if self.minus() { b'-' } else { b'+' };
        if sign == b'+' {
            self.literal(b"+")?;
        }
        self.skip_spaces();
        let offset = self.digits(255).and_then(|(value, _)| {
            offset::from_parts(sign, offset::split_digits(value.try_into().ok()?, 4)?)
        });
        let offset = offset.ok_or_else(|| Error::expected("an offset", self.text, start))?;
        self.fields.set(Slot::Offset, offset, start)
    }

    pub(super) fn zone(&mut self, field: Field, next: Option<Field>) -> Result<()> {
        let length = zones::field_length(self.rest(), matches!(next, Some(Field::Offset(_))));
        if length == 0 {
            return Err(self.expected("a time zone"));
        }
        let name = (&self.rest()[..length], self.at);
        let place = if field == Field::ZoneName {
            &mut self.fields.zone_name
        } else {
            &mut self.fields.zone
        };
        if place.replace(name).is_some_and(|(known, _)| !known.eq_ignore_ascii_case(name.0)) {
            return Err(two_zones(self.at));
        }
        self.at += length;
        Ok(())
    }
}
