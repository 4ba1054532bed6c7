//! The plan of a conversion: from any timestamp to an instant in the target zone.

use crate::civil::{Date, Instant, SECOND, Time, UNIX_SECONDS, Wall};
use crate::context::{Context, Home};
use crate::error::{Error, Kind, Result};
use crate::evaluate::Reference;
use crate::zone::{Local, Parsed, Zone, Zoned};
use crate::{datemath, parse};

/// A timestamp as the caller holds it.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    /// A Unix number.
    Integer(i64),
    /// A Unix number with a fraction.
    Float(f64),
    /// A date alone.
    Date(Date),
    /// A clock's seconds since it showed 1970, their fraction, and its offset if it has one.
    Clock(i64, (i32, u8), Option<i32>),
    /// A string.
    Text(&'a [u8]),
}

/// What is the same for every timestamp of a call.
pub struct Plan<'z> {
    /// The target zone.
    pub zone: Zone<'z>,
    /// How text is read, and where a value without a zone belongs.
    pub context: Context<'z>,
    /// What a Unix number counts, in parts of a second.
    pub per_second: i64,
    /// Whether a date alone is midnight in the target zone.
    pub keeps_dates: bool,
    /// Present where a string may be a phrase or date math.
    pub relative: Option<&'z (Reference<'z>, datemath::Options<'z>)>,
}

/// A timestamp's instant. Seconds and their fraction are apart, as inputs and formats have them.
#[derive(Clone, Copy)]
pub struct Resolved {
    seconds: i64,
    micro: i32,
    precision: u8,
    /// Whether it stands for a whole day of the target zone.
    pub is_date: bool,
}

impl From<(Instant, u8)> for Resolved {
    #[inline(always)]
    fn from((instant, precision): (Instant, u8)) -> Self {
        let micro = instant.0.rem_euclid(SECOND) as i32;
        Resolved { seconds: instant.seconds(), micro, precision, is_date: false }
    }
}

impl Resolved {
    /// What the clocks of a zone show.
    #[inline(always)]
    pub fn local(self, zone: Zone<'_>) -> Result<Local<'_>> {
        Local::new(zone, self.seconds, (self.micro, self.precision))
    }

    /// A copy made field by field, which keeps the usual value in registers where it meets one that
    /// a rare call has returned in memory.
    #[inline(always)]
    pub fn reloaded(&self) -> Resolved {
        let Resolved { seconds, micro, precision, is_date } = *self;
        Resolved { seconds, micro, precision, is_date }
    }

    /// The instant in a zone.
    #[inline(always)]
    pub fn zoned(self, zone: Zone<'_>) -> Zoned<'_> {
        let instant = Instant(self.seconds * SECOND + i64::from(self.micro));
        Zoned { instant, zone, precision: self.precision }
    }
}

impl Input<'_> {
    /// A date and time, with their offset if they have one.
    #[inline(always)]
    pub fn clock(date: Date, time: Time, offset: Option<i32>) -> Self {
        Input::Clock(date.seconds_at(time), (time.micro, time.precision), offset)
    }

    /// The first step of [`Plan::resolve`], which most inputs need alone: the instant of a count,
    /// or of a clock whose offset is known. `home` is the offset of one that has none.
    #[inline(always)]
    pub fn exact(
        self,
        (per_second, tick_origin): (i64, Option<i64>),
        home: impl FnOnce() -> Option<i32>,
    ) -> Option<Resolved> {
        let (seconds, (micro, precision), offset) = match self {
            Input::Clock(seconds, fraction, offset) => (seconds, fraction, offset),
            Input::Integer(seconds) if per_second == 1 && UNIX_SECONDS.contains(&seconds) => {
                (seconds, (0, 0), Some(0))
            }
            Input::Integer(number) => {
                let precision = if per_second == 1000 { 3 } else { 6 };
                return Some((from_count(number, per_second, tick_origin)?, precision).into());
            }
            Input::Text(bytes) => {
                let Parsed { date, time, offset, .. } = parse::iso::parse(bytes)?;
                (date?.seconds_at(time?), (time?.micro, time?.precision), offset)
            }
            Input::Float(_) | Input::Date(_) => return None,
        };
        let seconds = seconds - i64::from(offset.or_else(home)?);
        Some(Resolved { seconds, micro, precision, is_date: false })
    }
}

impl<'z> Plan<'z> {
    /// The instant that `input` stands for.
    pub fn resolve(&self, input: Input) -> Result<Resolved> {
        match input {
            Input::Integer(_) | Input::Clock(.., Some(_)) => input
                .exact((self.per_second, self.context.tick_origin), || None)
                .ok_or_else(invalid_unix_time),
            Input::Float(ticks) if self.context.tick_origin.is_some() => {
                self.resolve(Input::Integer(ticks.floor() as i64))
            }
            Input::Float(number) => from_float(number, self.per_second).map(Resolved::from),
            Input::Clock(seconds, (micro, precision), None) => {
                let zone = self.context.home()?.unwrap_or(self.zone);
                let wall = Wall(seconds * SECOND + i64::from(micro));
                Ok((zone.resolve(wall, self.context.disambiguation)?, precision).into())
            }
            Input::Date(date) => self.place(&Parsed { date: Some(date), ..Parsed::default() }),
            Input::Text(bytes) => self.read(bytes),
        }
    }

    fn place(&self, parsed: &Parsed<'z>) -> Result<Resolved> {
        let is_date = self.keeps_dates
            && parsed.time.is_none()
            && parsed.offset.is_none()
            && parsed.zone.is_none();
        let zone =
            || Ok(if is_date { self.zone } else { self.context.home()?.unwrap_or(self.zone) });
        Ok(Resolved { is_date, ..parsed.resolve(zone, self.context.disambiguation)?.into() })
    }

    fn read(&self, bytes: &[u8]) -> Result<Resolved> {
        let (phrase, math) = match (parse::stamp(bytes, None, &self.context), self.relative) {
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
        let context = &Context { home: Home::In(self.zone), ..self.context };
        // Date math goes first, since only there does `1M` differ from `1m`.
        let as_math = datemath::has_operator(bytes)
            .then(|| datemath::evaluate(bytes, datemath::Rounding::Down, math, context));
        let zoned = match as_math {
            None => parse::phrase(bytes, phrase, context),
            Some(Err(math)) if math.kind() == Kind::Unexpected => {
                parse::phrase(bytes, phrase, context).map_err(|words| words.or_further(math))
            }
            Some(result) => result,
        }?;
        Ok((zoned.instant, zoned.precision).into())
    }
}

#[inline(never)]
fn from_count(number: i64, per_second: i64, tick_origin: Option<i64>) -> Option<Instant> {
    match (per_second, tick_origin) {
        (_, Some(origin)) => Instant::from_ticks(number.into(), origin),
        // Seconds come here only when they are out of range.
        (1, _) => None,
        (1000, _) => Instant::from_micros(i128::from(number) * 1000),
        (SECOND, _) => Instant::from_micros(number.into()),
        _ => Instant::from_micros(number.div_euclid(1000).into()),
    }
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
