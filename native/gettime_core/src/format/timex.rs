//! Timex's token syntax, such as `{YYYY}-{0M}-{D}`, and its named formats.

use super::item::{Builder, Directive, Field, Item};
use super::{invalid, strftime};
use crate::error::Result;

pub(super) fn compile(source: &[u8], builder: &mut Builder) -> Result<()> {
    let mut at = 0;
    while at < source.len() {
        at += match &source[at..] {
            [brace @ b'{', b'{', ..] | [brace @ b'}', b'}', ..] => {
                builder.literal(&[*brace]);
                2
            }
            [b'{', rest @ ..] => {
                let end = rest.iter().position(|&byte| byte == b'}');
                let end =
                    end.ok_or_else(|| invalid("invalid Timex format: { is not closed").at(at))?;
                token(&rest[..end], builder).map_err(|error| error.at(at))?;
                end + 2
            }
            [b'}', ..] => return Err(invalid("invalid Timex format: } was not opened").at(at)),
            rest => {
                builder.literal(&rest[..1]);
                1
            }
        };
    }
    // Most often this is a strftime string under the wrong syntax.
    if !builder.items.iter().any(|item| matches!(item, Item::Directive(_))) {
        return Err(invalid("invalid Timex format: it has no {token}"));
    }
    Ok(())
}

fn token(token: &[u8], builder: &mut Builder) -> Result<()> {
    let unknown = || {
        let token = String::from_utf8_lossy(&token[..token.len().min(40)]);
        invalid(format!("invalid Timex format: {{{token}}}"))
    };
    let (pad, name) = match token {
        [b'0', name @ ..] => (Some(b'0'), name),
        [b'_', name @ ..] => (Some(b' '), name),
        name => (None, name),
    };
    if let Some(layout) = named_format(name) {
        if !layout.ends_with('Z') {
            return strftime::compile_standard(layout, builder);
        }
        let group = builder.open();
        strftime::compile_standard(layout, builder)?;
        builder.close(group, Item::InUtc);
        return Ok(());
    }
    let mut directive = Directive::new(field(name).ok_or_else(unknown)?);
    match (directive.field, pad) {
        (Field::Offset(_), Some(b' ')) => return Err(unknown()),
        (Field::Epoch, Some(pad)) => (directive.pad, builder.is_read_only) = (pad, true),
        (_, Some(pad)) => directive.pad = pad,
        (Field::Year | Field::ShortYear | Field::Century | Field::Month | Field::Day, None)
        | (Field::Ordinal | Field::SundayWeek | Field::MondayWeek | Field::Hour12, None) => {
            directive.width = 0;
        }
        _ => {}
    }
    builder.directive(directive);
    Ok(())
}

fn field(name: &[u8]) -> Option<Field> {
    use Field::*;
    Some(match name {
        b"YYYY" => Year,
        b"YY" => ShortYear,
        b"C" => Century,
        b"WYYYY" => IsoYear,
        b"WYY" => IsoShortYear,
        b"M" => Month,
        b"Mshort" => ShortMonthName,
        b"Mfull" => MonthName,
        b"D" => Day,
        b"Dord" => Ordinal,
        b"WDmon" => Weekday,
        b"WDsun" => WeekdayFromSunday,
        b"WDshort" => ShortWeekdayName,
        b"WDfull" => WeekdayName,
        b"Wiso" => IsoWeek,
        b"Wmon" => MondayWeek,
        b"Wsun" => SundayWeek,
        b"h24" => Hour,
        b"h12" => Hour12,
        b"m" => Minute,
        b"s" => Second,
        b"ss" => DottedFraction,
        b"s-epoch" => Epoch,
        b"am" => LowerMeridiem,
        b"AM" => UpperMeridiem,
        b"Zname" => ZoneName,
        b"Zabbr" => Abbreviation,
        b"Z" => Offset(0),
        b"Z:" => Offset(1),
        b"Z::" => Offset(2),
        _ => return None,
    })
}

/// A named format as strftime, with `[…]` around what may be absent when it is read. One that
/// ends in `Z` shows the value in UTC.
fn named_format(name: &[u8]) -> Option<&'static str> {
    Some(match name {
        b"ISO:Extended" | b"ISO" => "%FT%H[:%M[:%S%.f]][%:z]",
        b"ISO:Extended:Z" | b"ISOz" => "%FT%H[:%M[:%S%.f]]Z",
        b"ISO:Basic" => "%Y%m%dT%H[%M[%S%.f]][%z]",
        b"ISO:Basic:Z" => "%Y%m%dT%H[%M[%S%.f]]Z",
        b"ISOdate" => "%F",
        b"ISOtime" => "%H[:%M[:%S%.f]]",
        b"ISOweek" => "%G-W%V",
        b"ISOweek-day" => "%G-W%V-%u",
        b"ISOord" => "%Y-%j",
        b"RFC822" => "[%a, ]%d %b %y %R[:%S] %z",
        b"RFC822z" => "[%a, ]%d %b %y %R[:%S] Z",
        b"RFC1123" => "[%a, ]%d %b %Y %R[:%S] %z",
        b"RFC1123z" => "[%a, ]%d %b %Y %R[:%S] Z",
        b"RFC3339" => "%FT%T%.f%:z",
        b"RFC3339z" => "%FT%T%.fZ",
        b"ANSIC" => "%a %b %e %T %_Y",
        b"UNIX" => "%a %b %e %T %Z %_Y",
        b"ASN1:UTCtime" => "%y%m%d%H%M[%S]Z",
        b"ASN1:GeneralizedTime" => "%Y%m%d%H[%M[%S%.f]]",
        b"ASN1:GeneralizedTime:Z" => "%Y%m%d%H[%M[%S%.f]]Z",
        b"ASN1:GeneralizedTime:TZ" => "%Y%m%d%H[%M[%S%.f]]%z",
        b"kitchen" => "%-I:%M%p",
        _ => return None,
    })
}
