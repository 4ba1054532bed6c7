//! The plan of a conversion: from any timestamp to an instant in the target zone.

use crate::civil::{Counting, Date, Instant, SECOND, Time, UNIX_SECONDS};
use crate::context::{Context, Home};
use crate::error::{Error, Kind, Result};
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
    /// A date and time, with their offset if they have one.
    Clock(Date, Time, Option<i32>),
    /// A string.
    Text(&'a [u8]),
}

/// What is the same for every timestamp of a call.
pub struct Plan<'z> {
    /// The target zone.
    pub zone: Zone<'z>,
    /// How text is read, and where a value without a zone belongs.
    pub context: Context<'z>,
    /// What supplies the parts that a text lacks.
    pub assumed: (Option<Date>, Option<Time>),
    /// Present where a string may be a phrase or date math.
    pub relative: Option<Box<datemath::Options<'z>>>,
}

/// A timestamp's instant. Seconds and their fraction are apart, as inputs and formats have them.
#[derive(Clone, Copy)]
pub struct Resolved {
    seconds: i64,
    micro: i32,
    precision: u8,
    extent: Extent,
}

#[derive(Clone, Copy, PartialEq)]
enum Extent {
    Instant,
    /// A whole day of the target zone.
    Day,
    /// A day that the zone left out, which starts when the next does.
    SkippedDay,
}

impl From<(Instant, u8)> for Resolved {
    fn from((instant, precision): (Instant, u8)) -> Self {
        let micro = instant.0.rem_euclid(SECOND) as i32;
        Resolved { seconds: instant.seconds(), micro, precision, extent: Extent::Instant }
    }
}

impl Resolved {
    #[inline(always)]
    fn of_clock(date: Date, time: Time, offset: i32) -> Resolved {
        let seconds = date.seconds_at(time) - i64::from(offset);
        Resolved { seconds, micro: time.micro, precision: time.precision, extent: Extent::Instant }
    }

    /// A whole day of a zone.
    fn of_day(date: Date, zone: Zone) -> Resolved {
        let start = Zoned::start_of(date, zone);
        let is_skipped = start.wall().date().is_ok_and(|it| it > date);
        let extent = if is_skipped { Extent::SkippedDay } else { Extent::Day };
        Resolved { extent, ..Resolved::from((start.instant, 0)) }
    }

    /// What a format shows of it in a zone. A day that the zone left out keeps its date.
    #[inline(always)]
    pub fn shown(self, zone: Zone<'_>) -> Result<Local<'_>> {
        let mut local = self.local(zone)?;
        if self.extent == Extent::SkippedDay {
            local.date = self.date(zone)?;
        }
        Ok(local)
    }

    /// What the clocks of a zone show.
    #[inline(always)]
    pub fn local(self, zone: Zone<'_>) -> Result<Local<'_>> {
        Local::new(zone, self.seconds, (self.micro, self.precision))
    }

    /// The instant alone.
    pub fn instant(self) -> Instant {
        Instant(self.seconds * SECOND + i64::from(self.micro))
    }

    /// The instant in a zone.
    pub fn zoned(self, zone: Zone<'_>) -> Zoned<'_> {
        Zoned { instant: self.instant(), zone, precision: self.precision }
    }

    /// Whether it stands for a whole day of the target zone.
    pub fn is_date(self) -> bool {
        self.extent != Extent::Instant
    }

    /// Its date in a zone. A day that the zone left out keeps its own.
    pub fn date(self, zone: Zone) -> Result<Date> {
        self.zoned(zone).wall().date()?.add_days(-i64::from(self.extent == Extent::SkippedDay))
    }
}

impl Input<'_> {
    /// How many bytes of text it has.
    pub fn bytes(self) -> usize {
        if let Input::Text(text) = self { text.len() } else { 0 }
    }

    /// The instant of a valid count, or of a clock whose offset is known. Most inputs are these,
    /// and need no plan. `home` is the offset of a clock that has none.
    #[inline(always)]
    pub fn exact(self, counting: Counting, home: impl FnOnce() -> Option<i32>) -> Option<Resolved> {
        let (date, time, offset) = match (self, counting) {
            (Input::Clock(date, time, offset), _) => (date, time, offset),
            (Input::Integer(seconds), Counting::PerSecond(1)) => {
                let resolved =
                    Resolved { seconds, micro: 0, precision: 0, extent: Extent::Instant };
                return UNIX_SECONDS.contains(&seconds).then_some(resolved);
            }
            (Input::Integer(number), _) => {
                return counting.instant(number.into()).map(Resolved::from);
            }
            (Input::Text(bytes), _) => {
                let Parsed { date, time, offset, .. } = parse::iso::parse(bytes)?;
                (date?, time?, offset)
            }
            (Input::Float(_) | Input::Date(_), _) => return None,
        };
        let offset = if let Some(offset) = offset { offset } else { home()? };
        Some(Resolved::of_clock(date, time, offset))
    }
}

impl<'z> Plan<'z> {
    /// The plan for timestamps that give all their parts.
    pub fn new(zone: Zone<'z>, context: Context<'z>) -> Self {
        Plan { zone, context, assumed: (None, None), relative: None }
    }

    /// The instant that `input` stands for.
    pub fn resolve(&self, input: Input) -> Result<Resolved> {
        match (input, self.context.counting.unwrap_or(Counting::SECONDS)) {
            (Input::Clock(date, time, offset), _) => {
                self.place(Parsed { date: Some(date), time: Some(time), offset, zone: None })
            }
            (Input::Integer(_), counting) => {
                input.exact(counting, || None).ok_or_else(invalid_unix_time)
            }
            (Input::Float(ticks), Counting::TicksFrom(_)) => {
                self.resolve(Input::Integer(ticks.floor() as i64))
            }
            (Input::Float(number), Counting::PerSecond(parts)) => {
                from_float(number, parts).map(Resolved::from)
            }
            (Input::Date(date), _) => self.place(Parsed { date: Some(date), ..Parsed::default() }),
            (Input::Text(bytes), _) => self.parse(bytes),
        }
    }

    fn place(&self, parsed: Parsed<'z>) -> Result<Resolved> {
        let Some(date) = parsed.date else {
            let message = "there is no date; pass assume_date: to supply one";
            return Err(Error::new(Kind::MissingDate, message));
        };
        let is_alone = parsed.time.is_none() && parsed.offset.is_none() && parsed.zone.is_none();
        if is_alone && self.context.settings.keeps_dates() {
            return Ok(Resolved::of_day(date, self.zone));
        }
        let home = || Ok(self.context.home()?.unwrap_or(self.zone));
        parsed.resolve(home, self.context.disambiguation).map(Resolved::from)
    }

    fn parse(&self, bytes: &[u8]) -> Result<Resolved> {
        let (date, time) = self.assumed;
        let stamp = parse::stamp(bytes, date, &self.context).map(|it| it.assuming(date, time));
        let math = match (stamp, &self.relative) {
            (Ok(parsed), _) if parsed.date.is_some() => return self.place(parsed),
            // Text that was understood as a date must not be parsed again as a phrase.
            (Err(error), _)
                if matches!(error.kind(), Kind::AmbiguousDate | Kind::InvalidLocale) =>
            {
                return Err(error);
            }
            (_, Some(math)) => math,
            (failed, None) => return self.place(failed?),
        };
        let context = &Context { home: Home::In(self.zone), ..self.context.clone() };
        let phrase = || parse::phrase(bytes, &math.reference, context).map(|it| it.zoned);
        // Date math goes first, since only there does `1M` differ from `1m`.
        let as_math = datemath::has_operator(bytes)
            .then(|| datemath::evaluate(bytes, datemath::Rounding::Down, math, context));
        let zoned = match as_math {
            None => phrase(),
            Some(Err(math)) if math.kind() == Kind::Unexpected => {
                phrase().map_err(|words| words.or_further(math))
            }
            Some(result) => result,
        }?;
        Ok((zoned.instant, zoned.precision).into())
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
