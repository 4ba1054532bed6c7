//! What the fuzz targets share: options drawn from the input's first bytes, and checks on errors.

use gettime_core::arithmetic::Starts;
use gettime_core::civil::{Instant, Time, Workdays};
use gettime_core::context::{Context, DateOrder, FixedSettings, Home};
use gettime_core::datemath;
use gettime_core::error::Result;
use gettime_core::evaluate::{Reference, Side};
use gettime_core::locale::Locale;
use gettime_core::zone::{Database, Disambiguation, Zoned};

const ZONES: [&str; 8] = [
    "UTC",
    "America/New_York",
    "America/Sao_Paulo",
    "Australia/Lord_Howe",
    "Pacific/Apia",
    "Atlantic/Azores",
    "America/St_Johns",
    "+23:59",
];
/// An ordinary day, days of clock changes, and both ends of the calendar.
const NOWS: [i64; 8] = [
    1_715_768_430,
    1_710_054_000,
    1_541_300_400,
    1_325_239_200,
    972_781_200,
    0,
    253_402_200_000,
    -377_705_000_000,
];
const TAGS: [&str; 14] =
    ["de", "es", "fr", "ru", "ja", "zh", "ko", "th", "he", "ar", "fa", "vi", "sw", "hi"];

thread_local! {
    static LOCALES: [Locale; 14] = TAGS.map(|tag| Locale::new(tag.as_bytes()).unwrap());
}

/// Runs `target` on the input after its three bytes of options.
pub fn with_options(data: &[u8], target: impl for<'z> FnOnce(&[u8], &Reference<'z>, &Context<'z>)) {
    let [a, b, c, text @ ..] = data else { return };
    let [a, b, c] = [a, b, c].map(|byte| usize::from(*byte));
    let zones = Database::bundled();
    let zone = zones.find(ZONES[a % 8].as_bytes()).unwrap();
    let (date_order, disambiguation) = {
        use {DateOrder::*, Disambiguation::*};
        let orders = [Auto, Auto, Auto, Auto, Mdy, Dmy, Ymd, Strict];
        (orders[c / 32], [Compatible, Earlier, Later, Reject][b / 64])
    };
    let now = Zoned { instant: Instant(NOWS[a / 8 % 8] * 1_000_000), zone, precision: 0 };
    let (week_start, next_week) = ((b / 8 % 7 + 1) as i32, b & 8 != 0);
    let starts = Starts { fiscal_month: week_start, ..Starts::week_from(week_start) };
    let prefer = [None, None, Some(Side::Future), Some(Side::Past)][a / 64];
    let default_time = (b & 2 != 0).then_some(Time::MIDNIGHT);
    let reference =
        Reference { now, starts, next_week, prefer, default_time, workdays: Workdays::USUAL };
    LOCALES.with(|locales| {
        let settings = FixedSettings::new(locales.get(c % 16), date_order, zone);
        let context = Context {
            home: Home::In(zone),
            is_stored: b & 1 != 0,
            disambiguation,
            ..Context::new(&zones, &settings)
        };
        target(text, &reference, &context);
    });
}

/// The options of date math at `reference`.
pub fn math<'z>(reference: &Reference<'z>) -> datemath::Options<'z> {
    datemath::Options {
        reference: *reference,
        rounds_up_last: reference.next_week,
        markers: Vec::new(),
    }
}

/// The value, having checked that an error has a message and points within the text.
pub fn checked<T>(result: Result<T>, text: &[u8]) -> Option<T> {
    result
        .inspect_err(|error| {
            assert!(!error.message().is_empty(), "{error:?}");
            assert!(error.position().is_none_or(|at| at <= text.len()), "{error:?}");
        })
        .ok()
}
