//! The zone data in use, and each scheduler thread's caches.
//!
//! A thread holds its own reference to the data and checks one counter per call, so calls share
//! no lock and each sees one whole release.

use crate::options::Options;
use crate::{decode, encode};
use gettime_core::cache::Cache;
use gettime_core::error::{Error, Kind, Result};
use gettime_core::format::{Format, Preferred, Syntax};
use gettime_core::locale::Locale;
use gettime_core::zone::{Database, Source};
use once_cell::sync::Lazy;
use rustler::{Env, Term};
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

/// Longer formats are compiled on each call, so that the cache stays small in bytes too.
const MAX_CACHED_FORMAT_BYTES: usize = 256;
/// A buffer that grew past this is given back after the call.
const MAX_KEPT_BUFFER_BYTES: usize = 4096;

static ZONES: Lazy<Mutex<Arc<Database>>> = Lazy::new(|| Mutex::new(Database::bundled()));
static GENERATION: AtomicU64 = AtomicU64::new(0);

/// What a thread keeps between calls.
#[derive(Default)]
pub struct Scratch {
    formats: [Cache<Rc<Format>>; 2],
    locales: Cache<Rc<Locale>>,
    /// Where text is printed before it is copied into a binary of its own.
    pub buffer: Vec<u8>,
}

struct Context {
    generation: u64,
    zones: Arc<Database>,
    scratch: Scratch,
}

thread_local! {
    static CONTEXT: RefCell<Context> = RefCell::new(Context {
        generation: u64::MAX,
        zones: Database::bundled(),
        scratch: Scratch::default(),
    });
}

impl Scratch {
    #[inline]
    pub fn format(&mut self, source: Term, options: &Options) -> Result<Rc<Format>> {
        let source = decode::bytes(source).map_err(|_| {
            let message = "a format is a string, a compiled format or, for printing, a style such as {:date, :long}";
            Error::new(Kind::InvalidFormat, message)
        })?;
        const DEFAULT: &Preferred = &Preferred([None, None, None]);
        let preferred =
            options.settings.extras.as_ref().map_or(DEFAULT, |extras| &extras.preferred);
        let compile = || Format::compile(source, options.syntax, preferred).map(Rc::new);
        if source.len() > MAX_CACHED_FORMAT_BYTES || preferred.0.iter().any(Option::is_some) {
            return compile();
        }
        self.formats[usize::from(options.syntax == Syntax::Timex)].get_or_build(source, compile)
    }

    pub fn locale(&mut self, tag: Term) -> Result<Rc<Locale>> {
        let tag = decode::bytes(tag).map_err(|_| {
            Error::new(Kind::InvalidLocale, "a locale is a string such as \"pt-BR\"")
        })?;
        // One byte past any valid tag is enough to refuse it, and bounds the hashing.
        self.locales.get_or_build(&tag[..tag.len().min(65)], || Locale::new(tag).map(Rc::new))
    }
}

pub fn current_zones() -> Arc<Database> {
    ZONES.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// Loads `source` and puts it in use, unless it is damaged.
pub fn reload(source: &Source) -> Result<Arc<Database>> {
    // Holding the data before last means that it is freed here, and not on a normal scheduler.
    static RETIRED: Mutex<Option<Arc<Database>>> = Mutex::new(None);
    let mut retired = RETIRED.lock().unwrap_or_else(PoisonError::into_inner);
    let zones = current_zones().reload(source)?;
    let old = std::mem::replace(
        &mut *ZONES.lock().unwrap_or_else(PoisonError::into_inner),
        zones.clone(),
    );
    GENERATION.fetch_add(1, Ordering::Release);
    *retired = Some(old);
    Ok(zones)
}

/// Runs `job` on the zone data in use and this thread's caches.
#[inline]
pub fn with<T>(job: impl FnOnce(&Database, &mut Scratch) -> T) -> T {
    CONTEXT.with_borrow_mut(|context| {
        let generation = GENERATION.load(Ordering::Acquire);
        if context.generation != generation {
            (context.generation, context.zones) = (generation, current_zones());
        }
        let result = job(&context.zones, &mut context.scratch);
        if context.scratch.buffer.capacity() > MAX_KEPT_BUFFER_BYTES {
            context.scratch.buffer = Vec::new();
        }
        result
    })
}

/// Runs one NIF's `job` with its options decoded, encodes the outcome and reports the time slice.
/// `bytes` is the size of the text and format, which the time is in proportion to.
#[inline]
pub fn call<'a>(
    env: Env<'a>,
    options: Term<'a>,
    bytes: usize,
    job: impl for<'z> FnOnce(&mut Options<'z>, &mut Scratch) -> Result<Term<'a>>,
) -> Term<'a> {
    let result = with(|zones, scratch| {
        let mut decoded = Options::new(zones);
        decoded.read(options, scratch)?;
        job(&mut decoded, scratch)
    });
    rustler::schedule::consume_timeslice(env, 1 + (bytes / 64).min(99) as i32);
    encode::outcome(env, result)
}
