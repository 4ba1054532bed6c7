//! A number by itself: a spreadsheet serial, a compact date or a Unix time, told apart by length.

use super::scope::Scope;
use crate::civil::{Counting, DAY, Instant, SECOND, Wall, precision_for};
use crate::error::{Error, Result};
use crate::lex::Number;
use crate::syntax::compact_stamp;
use crate::syntax::tree::{Digits, Node};
use crate::zone::Parsed;

/// The serial of 1970-01-01.
const SERIAL_EPOCH: i64 = 25_569;

pub(crate) fn digits<'z>(node: Node<Digits>, scope: Scope) -> Result<Parsed<'z>> {
    let Digits { sign, whole, fraction } = node.value;
    if let Some(counting) = scope.context.counting {
        let (instant, precision) = counted(node.value, counting)?;
        return Parsed::from_instant(instant, 0, precision);
    }
    let compact = || {
        let (date, time) = compact_stamp(whole, fraction)?;
        Some(Parsed {
            date: Some(date),
            time: (whole.digits > 8).then_some(time),
            ..Parsed::default()
        })
    };
    if sign.is_none()
        && let Some(parsed) = serial(whole, fraction)?.or_else(compact)
    {
        return Ok(parsed);
    }
    let places = match whole.digits {
        9..=11 => 0,
        12 | 13 => 3,
        15 | 16 => 6,
        18 | 19 => 9,
        _ => {
            let what = "a spreadsheet serial, a compact date of 1900 to 2099 or a Unix time";
            return Err(Error::expected(what, scope.reading.text, node.span.start()));
        }
    };
    let (instant, precision) = epoch(node.value, places)?;
    Parsed::from_instant(instant, 0, precision)
}

/// The instant of a number whose unit the caller has named.
fn counted(digits: Digits, counting: Counting) -> Result<(Instant, u8)> {
    if let Counting::PerSecond(parts) = counting {
        return epoch(digits, parts.ilog10());
    }
    let ticks = i128::from(digits.whole.value) * i128::from(digits.sign.unwrap_or(1));
    counting.instant(ticks).filter(|_| digits.whole.digits <= 19).ok_or_else(Error::out_of_range)
}

/// A Unix time whose last `places` digits are the fraction of a second, floored.
pub(crate) fn epoch(digits: Digits, places: u32) -> Result<(Instant, u8)> {
    let Digits { sign, whole: number, fraction } = digits;
    let below = i128::from(fraction.map_or(0, |digits| digits.fraction(18)));
    let scaled =
        (i128::from(number.value) * 10_i128.pow(18) + below) * i128::from(sign.unwrap_or(1));
    let instant = Instant::from_micros(scaled.div_euclid(10_i128.pow(12 + places)));
    let instant = instant.filter(|_| number.digits <= 19).ok_or_else(Error::out_of_range)?;
    Ok((instant, (places + fraction.map_or(0, |digits| digits.digits)).min(6) as u8))
}

fn serial<'z>(number: Number, fraction: Option<Number>) -> Result<Option<Parsed<'z>>> {
    if number.digits != 5 || number.value < 10_000 {
        return Ok(None);
    }
    // Spreadsheets keep milliseconds, and print a fraction that misses them slightly.
    let scaled = u128::from(fraction.map_or(0, |digits| digits.fraction(15))) * 86_400_000;
    let micros = ((scaled + 10_u128.pow(15) / 2) / 10_u128.pow(15)) as i64 * 1000;
    // With few digits the fraction cannot hit the second that it was made from.
    let error = fraction.map_or(0, |digits| DAY / 2 / 10_i64.pow(digits.digits.min(18)));
    let second = (micros + SECOND / 2) / SECOND * SECOND;
    let micros = if (second - micros).abs() <= error { second } else { micros };
    let wall = Wall((i64::from(number.int()) - SERIAL_EPOCH) * DAY + micros);
    let (date, time) = wall.split(precision_for(micros, 0))?;
    Ok(Some(Parsed { date: Some(date), time: fraction.map(|_| time), ..Parsed::default() }))
}
