//! What the fuzz targets share: settings drawn from the input's first bytes, and checks on errors.

use gettime_core::civil::Instant;
use gettime_core::error::Result;
use gettime_core::locale::Locale;
use gettime_core::settings::{DateOrder, Disambiguation, Settings};
use gettime_core::zone::Database;
use std::rc::Rc;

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

thread_local! {
    static LOCALES: [Rc<Locale>; 7] =
        ["de", "es", "ru", "ja", "th", "he", "vi"].map(|tag| Rc::new(Locale::new(tag.as_bytes()).unwrap()));
}

/// Runs `target` on the input after its two bytes of settings.
pub fn with_settings(data: &[u8], target: impl FnOnce(&[u8], &Settings)) {
    let [a, b, text @ ..] = data else { return };
    let (a, b) = (usize::from(*a), usize::from(*b));
    let zones = Database::bundled();
    let zone = zones.find(ZONES[a % 8].as_bytes());
    let (order, policy) = {
        use {DateOrder::*, Disambiguation::*};
        ([Auto, Mdy, Dmy, Strict][a / 64], [Compatible, Earlier, Later, Reject][b / 64])
    };
    let settings = Settings {
        zone,
        db_zone: Some(zone),
        now: Some((Instant(NOWS[a / 8 % 8] * 1_000_000), 0)),
        date_order: Some(order),
        disambiguation: policy,
        ambient_locale: Some(LOCALES.with(|locales| locales.get(b % 8).cloned())),
        week_start: (b / 8 % 7 + 1) as i32,
        next_week: b & 8 != 0,
        round_up_last: b & 16 != 0,
        custom_formats_tried: true,
        ..Settings::new(&zones)
    };
    target(text, &settings);
}

/// The value, having checked that an error asks for nothing and points within the text.
pub fn checked<T>(result: Result<T>, text: &[u8]) -> Option<T> {
    result
        .inspect_err(|error| {
            assert!(!error.is_request(), "{error:?}");
            assert!(error.position().is_none_or(|at| at <= text.len()), "{error:?}");
        })
        .ok()
}
