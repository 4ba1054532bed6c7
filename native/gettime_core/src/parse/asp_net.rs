//! ASP.NET's JSON dates.

use crate::civil::Instant;
use crate::error::{Error, Result};
use crate::zone::{Parsed, offset};

/// `/Date(1705329000000+0100)/`. The milliseconds are UTC; the offset is the writer's clock.
pub(super) fn parse<'z>(text: &str) -> Option<Result<Parsed<'z>>> {
    text.starts_with(['/', '\\']).then_some(())?;
    let (head, inner) = text.trim_matches(['/', '\\']).strip_suffix(')')?.split_at_checked(5)?;
    let split = inner.get(1..)?.find(['+', '-']).map_or(inner.len(), |index| index + 1);
    let millis: i64 = inner[..split].parse().ok().filter(|_| head.eq_ignore_ascii_case("date("))?;
    let offset = if split == inner.len() { 0 } else { offset::parse(&inner.as_bytes()[split..])? };
    let instant = Instant::from_micros(i128::from(millis) * 1000).ok_or_else(Error::out_of_range);
    Some(instant.and_then(|instant| Parsed::from_instant(instant, offset, 3)))
}
