//! A duration in words that parse back.

use crate::civil::Shown;
use crate::context::Context;
use crate::error::Result;
use crate::locale::{Locale, Width};
use crate::parse;

/// Appends "1 day, 2 hours". An abbreviation that would be read as another unit, as English "5m"
/// for months would, gives way to the next wider wording.
pub fn print(
    shown: &Shown,
    (locale, width): (&Locale, Width),
    context: &Context,
    out: &mut Vec<u8>,
) -> Result<()> {
    let start = out.len();
    for width in [Width::Narrow, Width::Short].into_iter().filter(|&it| it as u8 <= width as u8) {
        locale.print_duration(shown, width, out)?;
        if parse::duration(&out[start..], None, context).is_ok_and(|it| shown.is_exactly(&it)) {
            return Ok(());
        }
        out.truncate(start);
    }
    locale.print_duration(shown, Width::Long, out)
}
