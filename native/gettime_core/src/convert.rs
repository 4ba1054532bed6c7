//! From any timestamp to an instant in the target zone.

use crate::civil::{Instant, SECOND};
use crate::error::{Error, Kind, Result};
use crate::parsed::Parsed;
use crate::settings::{Key, Settings, required};
use crate::zoned::Zoned;
use crate::{datemath, phrase, text};

/// A timestamp as the caller holds it.
#[derive(Clone, Copy)]
pub enum Input<'a, 'z> {
    /// A Unix number.
    Integer(i64),
    /// A Unix number with a fraction.
    Float(f64),
    /// A calendar struct.
    Fields(Parsed<'z>),
    /// A string.
    Text(&'a [u8]),
}

/// The instant that `input` stands for, in the reader's zone.
#[inline(always)]
pub fn resolve<'z>(input: Input<'_, 'z>, settings: &Settings<'z>) -> Result<Zoned<'z>> {
    let zone = settings.zone()?;
    let (instant, precision) = match input {
        Input::Integer(number) => match settings.tick_origin {
            Some(origin) => {
                (Instant::from_ticks(number.into(), origin).ok_or_else(invalid_unix_time)?, 6)
            }
            None => from_integer(number, settings.per_second)?,
        },
        Input::Float(number) => match settings.tick_origin {
            Some(origin) => (
                Instant::from_ticks(number.floor() as i128, origin)
                    .ok_or_else(invalid_unix_time)?,
                6,
            ),
            None => from_float(number, settings.per_second)?,
        },
        Input::Fields(parsed) => place(&parsed, settings)?,
        Input::Text(bytes) => from_text(bytes, settings)?,
    };
    Ok(Zoned { instant, zone, precision })
}

#[inline(always)]
fn place<'z>(parsed: &Parsed<'z>, settings: &Settings<'z>) -> Result<(Instant, u8)> {
    let is_local = settings.local_dates && parsed.time.is_none();
    let zone = || if is_local { settings.zone() } else { settings.db_zone() };
    parsed.resolve(zone, settings.disambiguation)
}

#[inline(always)]
fn from_text(bytes: &[u8], settings: &Settings) -> Result<(Instant, u8)> {
    required(settings.custom_formats_tried.then_some(()), Key::CustomFormats)?;
    match text::parse(bytes, settings) {
        Ok(parsed) if parsed.date.is_some() || !settings.relative => place(&parsed, settings),
        Err(error) if !settings.relative || is_final(&error) => Err(error),
        _ => from_relative(bytes, settings).map(|zoned| (zoned.instant, zoned.precision)),
    }
}

/// Whether the text was understood as a date, so that it must not be read again as a phrase.
fn is_final(error: &Error) -> bool {
    error.is_request() || matches!(error.kind(), Kind::AmbiguousDate | Kind::InvalidLocale)
}

/// Date math goes first, since only there does `1M` differ from `1m`.
fn from_relative<'z>(bytes: &[u8], settings: &Settings<'z>) -> Result<Zoned<'z>> {
    let settings = &Settings { places_in_db: false, ..settings.clone() };
    if !datemath::has_operator(bytes) {
        return phrase::parse(bytes, settings);
    }
    match datemath::evaluate(bytes, datemath::Rounding::Down, settings) {
        Err(math) if math.kind() == Kind::Unexpected => {
            phrase::parse(bytes, settings).map_err(|words| words.or_further(math))
        }
        result => result,
    }
}

#[inline(always)]
fn from_integer(number: i64, per_second: i64) -> Result<(Instant, u8)> {
    let (micros, precision) = match per_second {
        1 => (i128::from(number) * i128::from(SECOND), 0),
        1000 => (i128::from(number) * 1000, 3),
        SECOND => (number.into(), 6),
        _ => (number.div_euclid(1000).into(), 6),
    };
    Ok((Instant::from_micros(micros).ok_or_else(invalid_unix_time)?, precision))
}

fn from_float(number: f64, per_second: i64) -> Result<(Instant, u8)> {
    let whole = number.floor();
    let micros = if per_second > SECOND {
        (whole as i128).div_euclid(1000)
    } else {
        let scale = SECOND / per_second;
        let base = (whole as i128).saturating_mul(scale.into());
        let fraction = (number - whole) * scale as f64;
        // The double nearest to x.123 may lie just below it, and must not be floored to x.122999.
        let nearest = base.saturating_add(fraction.round() as i128);
        if nearest as f64 / scale as f64 == number {
            nearest
        } else {
            base.saturating_add((fraction as i128).min(i128::from(scale) - 1))
        }
    };
    Ok((Instant::from_micros(micros).ok_or_else(invalid_unix_time)?, 6))
}

#[cold]
fn invalid_unix_time() -> Error {
    let message = "the Unix time is outside the years -9999 to 9999; \
                   pass unit: if it does not count seconds";
    Error::new(Kind::InvalidUnixTime, message)
}
