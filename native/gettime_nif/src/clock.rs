//! The current time, which a test may have frozen.

use crate::atoms::{atom, key};
use crate::call::{Call, Setting};
use crate::raw::Word;
use crate::register::{hot_nifs, nifs};
use crate::{decode, encode};
use gettime_core::civil::Instant;
use gettime_core::error::{Error, Result};
use gettime_core::zone::Zoned;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::SystemTime;

/// Until a process has frozen its clock, no call asks Elixir whether its own is.
static MAY_BE_FROZEN: AtomicBool = AtomicBool::new(false);

hot_nifs!(now(zone));
nifs!(clock(), allow_freezing());

impl Call<'_, '_> {
    /// The current time and its precision.
    #[inline(always)]
    pub fn clock(&self) -> Result<(Instant, u8)> {
        let given = match MAY_BE_FROZEN.load(Ordering::Relaxed) {
            true => self.setting(Setting::Clock),
            false => self.option(key!("clock")),
        };
        if let Some(given) = given.filter(|&it| it != atom!("nil")) {
            let (micros, precision): (i64, u8) = decode::get(self.vm, given)?;
            return Ok((
                Instant::from_micros(micros.into()).ok_or_else(Error::out_of_range)?,
                precision.min(6),
            ));
        }
        let since = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        Ok((Instant(since.as_secs() as i64 * 1_000_000 + i64::from(since.subsec_micros())), 6))
    }
}

#[inline(always)]
fn now<'a>(call: &Call<'a, '_>, zone: Word<'a>) -> Result<Word<'a>> {
    let (zone, (instant, precision)) = (call.zone(zone)?, call.clock()?);
    Ok(encode::local(call.vm, &Zoned { instant, zone, precision }.local()?, None))
}

/// `{microseconds, precision}`, which a later call can be given as `clock:`.
fn clock<'a>(call: &Call<'a, '_>) -> Result<Word<'a>> {
    call.clock().map(|(instant, precision)| call.vm.encode((instant.0, precision)))
}

fn allow_freezing<'a>(_: &Call<'a, '_>) -> Result<Word<'a>> {
    MAY_BE_FROZEN.store(true, Ordering::Relaxed);
    Ok(atom!("ok"))
}
