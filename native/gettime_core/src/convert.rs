//! The plan of a conversion: from any timestamp to an instant in the target zone.

use crate::civil::{Instant, SECOND};
use crate::error::{Error, Kind, Result};
use crate::text::{self, Home, Rules};
use crate::zone::{Parsed, Zone, Zoned};
use crate::{datemath, phrase};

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

/// What is the same for every timestamp of a call.
pub struct Plan<'z> {
    /// The target zone.
    pub zone: Zone<'z>,
    /// How text is read, and where a value without a zone belongs.
    pub rules: Rules<'z>,
    /// What a Unix number counts, in parts of a second.
    pub per_second: i64,
    /// Whether a date alone is midnight in the target zone.
    pub keeps_dates: bool,
    /// Present where a string may be a phrase or date math.
    pub relative: Option<&'z (phrase::Options<'z>, datemath::Options<'z>)>,
}

/// A timestamp's instant.
#[derive(Clone, Copy)]
pub struct Resolved {
    /// The instant.
    pub instant: Instant,
    /// How many digits of the second's fraction count.
    pub precision: u8,
    /// Whether it stands for a whole day of the target zone.
    pub is_date: bool,
}

impl From<(Instant, u8)> for Resolved {
    #[inline(always)]
    fn from((instant, precision): (Instant, u8)) -> Self {
        Resolved { instant, precision, is_date: false }
    }
}

impl<'z> Plan<'z> {
    /// The instant that `input` stands for.
    #[inline(always)]
    pub fn resolve(&self, input: Input<'_, 'z>) -> Result<Resolved> {
        let from_ticks = |ticks, origin| {
            Ok((Instant::from_ticks(ticks, origin).ok_or_else(invalid_unix_time)?, 6))
        };
        match (input, self.rules.tick_origin) {
            (Input::Fields(parsed), _) => return self.place(&parsed),
            (Input::Text(bytes), _) => {
                return text::iso::parse(bytes)
                    .map_or_else(|| self.read(bytes), |it| self.place(&it));
            }
            (Input::Integer(number), None) => from_integer(number, self.per_second),
            (Input::Float(number), None) => from_float(number, self.per_second),
            (Input::Integer(ticks), Some(origin)) => from_ticks(ticks.into(), origin),
            (Input::Float(ticks), Some(origin)) => from_ticks(ticks.floor() as i128, origin),
        }
        .map(Resolved::from)
    }

    /// An instant in the target zone.
    #[inline(always)]
    pub fn zoned(&self, Resolved { instant, precision, .. }: Resolved) -> Zoned<'z> {
        Zoned { instant, zone: self.zone, precision }
    }

    #[inline(always)]
    fn place(&self, parsed: &Parsed<'z>) -> Result<Resolved> {
        let is_date = self.keeps_dates
            && parsed.time.is_none()
            && parsed.offset.is_none()
            && parsed.zone.is_none();
        let zone = || Ok(if is_date { self.zone } else { self.rules.home()?.unwrap_or(self.zone) });
        Ok(Resolved { is_date, ..parsed.resolve(zone, self.rules.disambiguation)?.into() })
    }

    #[inline(never)]
    fn read(&self, bytes: &[u8]) -> Result<Resolved> {
        let (phrase, math) = match (text::parse(bytes, None, &self.rules), self.relative) {
            (Ok(parsed), _) if parsed.date.is_some() => return self.place(&parsed),
            // Text that was understood as a date must not be read again as a phrase.
            (Err(error), _)
                if matches!(error.kind(), Kind::AmbiguousDate | Kind::InvalidLocale) =>
            {
                return Err(error);
            }
            (_, Some((phrase, math))) => (phrase, math),
            (failed, None) => return failed.and_then(|parsed| self.place(&parsed)),
        };
        let rules = &Rules { home: Home::In(self.zone), ..self.rules };
        // Date math goes first, since only there does `1M` differ from `1m`.
        let as_math = datemath::has_operator(bytes)
            .then(|| datemath::evaluate(bytes, datemath::Rounding::Down, math, rules));
        let zoned = match as_math {
            None => phrase::parse(bytes, phrase, rules),
            Some(Err(math)) if math.kind() == Kind::Unexpected => {
                phrase::parse(bytes, phrase, rules).map_err(|words| words.or_further(math))
            }
            Some(result) => result,
        }?;
        Ok((zoned.instant, zoned.precision).into())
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
