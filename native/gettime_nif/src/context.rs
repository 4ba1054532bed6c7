//! The zone data in use, and each scheduler thread's caches.
//!
//! A thread holds its own reference to the data and checks one counter per call, so calls share
//! no lock and each sees one whole release.

use crate::options::Options;
use crate::{decode, encode};
use gettime_core::cache::Cache;
use gettime_core::error::{Error, Kind, Result};
use gettime_core::format::{Block, Format, Preferred, Syntax};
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

const BYTES_PER_PERCENT: usize = 32;

static ZONES: Lazy<Mutex<Arc<Database>>> = Lazy::new(|| Mutex::new(Database::bundled()));
static GENERATION: AtomicU64 = AtomicU64::new(0);

/// What a thread keeps between calls.
#[derive(Default)]
pub struct Scratch {
    pub formats: Formats,
    locales: Cache<Rc<Locale>>,
    /// Where text is printed before it is copied into a binary of its own.
    pub buffer: Vec<u8>,
    /// The same, for a template.
    pub block: Block,
    /// The bytes of text and format that this call has read, which its time is in proportion to.
    pub work: usize,
}

/// The compiled formats of each syntax.
#[derive(Default)]
pub struct Formats([Cache<Rc<Format>>; 2]);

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

impl Formats {
    /// `None` for a format that is too long to keep.
    #[inline(always)]
    pub fn get(
        &mut self,
        source: &[u8],
        syntax: Syntax,
        work: &mut usize,
    ) -> Option<Result<&Rc<Format>>> {
        if source.len() > MAX_CACHED_FORMAT_BYTES {
            return None;
        }
        Some(self.0[syntax as usize].get_or_build(source, || {
            *work += BYTES_PER_PERCENT + source.len();
            Format::compile(source, syntax, &Preferred::default()).map(Rc::new)
        }))
    }
}

impl Scratch {
    #[inline(always)]
    pub fn format(&mut self, source: &[u8], options: &Options) -> Result<Rc<Format>> {
        self.work += source.len();
        const DEFAULT: &Preferred = &Preferred([None, None, None]);
        let preferred =
            options.settings.extras.as_ref().map_or(DEFAULT, |extras| &extras.preferred);
        let is_plain = preferred.0.iter().all(Option::is_none);
        let cached = is_plain.then(|| self.formats.get(source, options.syntax, &mut self.work));
        cached.flatten().map(|format| format.cloned()).unwrap_or_else(|| {
            // Two bytes such as `%c` can stand for a dozen items to compile and print.
            self.work += 3 * source.len();
            Format::compile(source, options.syntax, preferred).map(Rc::new)
        })
    }

    /// The bytes of a string argument, counted as work.
    #[inline]
    pub fn text<'a>(&mut self, term: Term<'a>) -> Result<&'a [u8]> {
        // A long text can be far dearer by the byte than a date, such as one of a locale's names.
        decode::bytes(term)
            .inspect(|bytes| self.work += bytes.len() * if bytes.len() > 128 { 3 } else { 1 })
    }

    pub fn locale(&mut self, tag: Term) -> Result<Rc<Locale>> {
        let tag = decode::bytes(tag).map_err(|_| {
            Error::new(Kind::InvalidLocale, "a locale is a string such as \"pt-BR\"")
        })?;
        // Whatever is done in a locale takes about a microsecond.
        self.work += BYTES_PER_PERCENT;
        // One byte past any valid tag is enough to refuse it, and bounds the hashing.
        self.locales
            .get_or_build(&tag[..tag.len().min(65)], || {
                // Its names and formatters are about to be built, which can take half a time slice.
                self.work += 50 * BYTES_PER_PERCENT;
                Locale::new(tag).map(Rc::new)
            })
            .cloned()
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
#[inline(always)]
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

/// Runs one NIF's `job` with its options decoded, and encodes the outcome.
#[inline(always)]
pub fn call<'a>(
    env: Env<'a>,
    options: Term<'a>,
    job: impl for<'z> FnOnce(&mut Options<'z>, &mut Scratch) -> Result<Term<'a>>,
) -> Term<'a> {
    let result = metered(env, |zones, scratch| {
        let mut decoded = Options::new(zones);
        decoded.read(options, scratch)?;
        job(&mut decoded, scratch)
    });
    encode::outcome(env, result)
}

/// As [`with`], and reports the time slice that the job used.
#[inline(always)]
pub fn metered<T>(env: Env, job: impl FnOnce(&Database, &mut Scratch) -> T) -> T {
    with(|zones, scratch| {
        scratch.work = 0;
        let result = job(zones, scratch);
        // The least that can be reported is 1%, some 10 µs. A shorter call is paid for by the
        // reductions of the Elixir around it.
        if scratch.work >= BYTES_PER_PERCENT {
            let percent = (scratch.work / BYTES_PER_PERCENT).min(100);
            rustler::schedule::consume_timeslice(env, percent as i32);
        }
        result
    })
}
