//! A number by itself: a spreadsheet serial, a compact date or a Unix time, told apart by length.

use super::lexer::Number;
use super::scanner::Scanner;
use crate::civil::{DAY, Date, Instant, SECOND, Time, Wall, precision_for};
use crate::error::{Error, Result};
use crate::zone::Parsed;
use crate::zone::offset;

/// The serial of 1970-01-01.
const SERIAL_EPOCH: i64 = 25_569;

/// `None` if the text is anything but a number or an ASP.NET date.
pub(super) fn read<'z>(scanner: &Scanner) -> Result<Option<Parsed<'z>>> {
    if matches!(scanner.mark(0), b'/' | b'\\') {
        return asp_net(&scanner.text[scanner.position(0)..]).transpose();
    }
    let sign = scanner.sign(0);
    let at = usize::from(sign.is_some());
    let fraction = scanner.joined_digits(at + 1, b".,");
    let is_alone = scanner.is_end(at + if fraction.is_some() { 3 } else { 1 });
    let Some(number) = scanner.number(at).filter(|_| is_alone) else { return Ok(None) };
    if let Some(origin) = scanner.rules.tick_origin {
        let instant =
            Instant::from_ticks(i128::from(number.value) * i128::from(sign.unwrap_or(1)), origin);
        let instant = instant.filter(|_| number.digits <= 19).ok_or_else(Error::out_of_range)?;
        return Parsed::from_instant(instant, 0, 6).map(Some);
    }
    if sign.is_none()
        && let Some(parsed) = serial(number, fraction)?.or_else(|| compact(number, fraction))
    {
        return Ok(Some(parsed));
    }
    let places = match number.digits {
        9..=11 => 0,
        12 | 13 => 3,
        15 | 16 => 6,
        18 | 19 => 9,
        _ => {
            let what = "a spreadsheet serial, a compact date of 1900 to 2099 or a Unix time";
            return Err(scanner.expected(what, 0));
        }
    };
    let (instant, precision) = epoch(sign.unwrap_or(1), number, fraction, places)?;
    Parsed::from_instant(instant, 0, precision).map(Some)
}

/// A Unix time whose last `places` digits are the fraction of a second, floored.
pub(crate) fn epoch(
    sign: i32,
    number: Number,
    fraction: Option<Number>,
    places: u32,
) -> Result<(Instant, u8)> {
    let below = i128::from(fraction.map_or(0, |digits| digits.fraction(18)));
    let scaled = (i128::from(number.value) * 10_i128.pow(18) + below) * i128::from(sign);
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

/// `20240115`, `202401151430` or `20240115143000`, if it is a real time of 1900 to 2099.
pub(super) fn compact<'z>(number: Number, fraction: Option<Number>) -> Option<Parsed<'z>> {
    let full = match (number.digits, fraction) {
        (8, None) => number.value * 1_000_000,
        (12, None) => number.value * 100,
        (14, _) => number.value,
        _ => return None,
    };
    let pair = |place: u32| (full / 100_u64.pow(place) % 100) as i32;
    let year = Some(pair(6) * 100 + pair(5)).filter(|year| (1900..2100).contains(year))?;
    let date = Date::checked(year, pair(4), pair(3))?;
    let time =
        Time::from_text(pair(2), pair(1), pair(0), fraction.map_or((0, 0), Number::micros)).ok()?;
    Some(Parsed {
        date: Some(date),
        time: (number.digits > 8).then_some(time),
        ..Parsed::default()
    })
}

/// `/Date(1705329000000+0100)/`. The milliseconds are UTC; the offset is the writer's clock.
fn asp_net<'z>(text: &str) -> Option<Result<Parsed<'z>>> {
    let (head, inner) = text.trim_matches(['/', '\\']).strip_suffix(')')?.split_at_checked(5)?;
    let split = inner.get(1..)?.find(['+', '-']).map_or(inner.len(), |index| index + 1);
    let millis: i64 = inner[..split].parse().ok().filter(|_| head.eq_ignore_ascii_case("date("))?;
    let offset = if split == inner.len() { 0 } else { offset::parse(&inner.as_bytes()[split..])? };
    let instant = Instant::from_micros(i128::from(millis) * 1000).ok_or_else(Error::out_of_range);
    Some(instant.and_then(|instant| Parsed::from_instant(instant, offset, 3)))
}
