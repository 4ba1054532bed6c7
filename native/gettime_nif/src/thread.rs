//! The zone data in use, and each scheduler thread's caches.
//!
//! A thread holds its own reference to the data and checks one counter per call, so calls share
//! no lock and each sees one whole release.

use crate::raw::release_free_memory;
use gettime_core::cache::Cache;
use gettime_core::error::Result;
use gettime_core::format::{Format, RangeTemplate, Template};
use gettime_core::locale::Locale;
use gettime_core::zone::{Database, Source};
use once_cell::sync::Lazy;
use std::cell::{Cell, RefCell, RefMut};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

/// How much text or format takes about 1% of a time slice to read.
pub const BYTES_PER_PERCENT: usize = 32;

static ZONES: Lazy<Mutex<Arc<Database>>> = Lazy::new(|| Mutex::new(Database::bundled()));
/// 0 until the first load of the configured source.
static GENERATION: AtomicU64 = AtomicU64::new(0);

/// What a thread keeps between calls.
pub struct Thread {
    generation: u64,
    pub zones: Arc<Database>,
    pub formats: RefCell<Cache<Rc<Format>>>,
    pub templates: RefCell<Cache<Rc<Template>>>,
    pub ranges: RefCell<Cache<Rc<RangeTemplate>>>,
    locales: RefCell<Cache<Rc<Locale>>>,
    /// Where text is printed before it is copied into a binary of its own.
    pub buffer: RefCell<Vec<u8>>,
    /// The bytes that this call has read, which its time is in proportion to.
    pub work: Cell<usize>,
}

thread_local! {
    /// Never freed, since a scheduler lasts as long as the VM. A call then needs no check for that.
    static THREAD: Cell<Option<&'static RefCell<Thread>>> = const { Cell::new(None) };
}

impl Thread {
    #[inline(always)]
    pub fn charge(&self, bytes: usize) {
        self.work.set(self.work.get() + bytes);
    }

    #[inline(always)]
    pub fn locale(&self, tag: &[u8]) -> Result<Rc<Locale>> {
        self.locales.borrow_mut().get_or_build((0, tag, &[]), || {
            // Its words and patterns are about to be built, which can take half a time slice.
            self.charge(50 * BYTES_PER_PERCENT);
            Locale::new(tag).map(Rc::new)
        })
    }
}

pub fn current_zones() -> Arc<Database> {
    ZONES.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// Loads a source and puts it in use, unless it is damaged. Either way, calls may then begin.
pub fn reload(source: Result<Source>) -> Result<Arc<Database>> {
    // Holding the data before last means that it is freed here, and not on a normal scheduler.
    static RETIRED: Mutex<Option<Arc<Database>>> = Mutex::new(None);
    let mut retired = RETIRED.lock().unwrap_or_else(PoisonError::into_inner);
    let zones = source.and_then(|source| current_zones().reload(&source));
    if let Ok(zones) = &zones {
        let old = std::mem::replace(
            &mut *ZONES.lock().unwrap_or_else(PoisonError::into_inner),
            zones.clone(),
        );
        *retired = Some(old);
    }
    GENERATION.fetch_add(1, Ordering::Release);
    release_free_memory();
    zones
}

/// This thread's state, or `None` before the first load.
#[inline(always)]
pub fn enter() -> Option<RefMut<'static, Thread>> {
    let generation = GENERATION.load(Ordering::Acquire);
    let current = THREAD.get().map(RefCell::borrow_mut).filter(|it| it.generation == generation);
    let thread = current.or_else(|| catch_up(generation).map(RefCell::borrow_mut))?;
    thread.work.set(0);
    Some(thread)
}

#[cold]
fn catch_up(generation: u64) -> Option<&'static RefCell<Thread>> {
    if generation == 0 {
        return None;
    }
    let thread = THREAD.get().unwrap_or_else(|| {
        Box::leak(Box::new(RefCell::new(Thread {
            generation,
            zones: Database::bundled(),
            formats: RefCell::default(),
            templates: RefCell::default(),
            ranges: RefCell::default(),
            locales: RefCell::default(),
            buffer: RefCell::default(),
            work: Cell::new(0),
        })))
    });
    let mut state = thread.borrow_mut();
    (state.generation, state.zones) = (generation, current_zones());
    THREAD.set(Some(thread));
    Some(thread)
}
