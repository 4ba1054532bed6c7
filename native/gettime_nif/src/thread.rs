//! The zone data in use, and each scheduler thread's caches.
//!
//! A thread holds its own reference to the data and checks one counter per call, so calls share
//! no lock and each sees one whole release.

use crate::raw::release_free_memory;
use gettime_core::cache::Cache;
use gettime_core::error::Result;
use gettime_core::format::{Format, RangeTemplate, Template};
use gettime_core::locale::Locale;
use gettime_core::recent::Labels;
use gettime_core::schedule::Describer;
use gettime_core::zone::{Database, Source};
use once_cell::sync::Lazy;
use rustler::{Resource, ResourceArc};
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

/// One release of the zone data. Work that takes several calls holds it as a term.
pub struct Release(pub Arc<Database>);

#[rustler::resource_impl]
impl Resource for Release {}

static ZONES: Lazy<Mutex<ResourceArc<Release>>> =
    Lazy::new(|| Mutex::new(Release(Database::bundled()).into()));
/// 0 until the first load of the configured source.
static GENERATION: AtomicU64 = AtomicU64::new(0);

#[derive(Default)]
pub struct Caches {
    pub formats: RefCell<Cache<Rc<Format>>>,
    pub templates: RefCell<Cache<Rc<Template>>>,
    pub ranges: RefCell<Cache<Rc<RangeTemplate>>>,
    pub labels: RefCell<Cache<Rc<Labels>>>,
    pub describers: RefCell<Cache<Rc<Describer>>>,
    pub locales: RefCell<Cache<Rc<Locale>>>,
    /// Where text is printed before it is copied into a binary of its own.
    pub buffer: RefCell<Vec<u8>>,
}

pub struct Thread {
    generation: u64,
    pub release: ResourceArc<Release>,
    pub caches: Box<Caches>,
}

thread_local! {
    /// Never freed: a scheduler lasts as long as the VM, which may be gone when the thread ends.
    static THREAD: &'static RefCell<Thread> = Box::leak(Box::new(RefCell::new(Thread {
        generation: 0,
        release: current_zones(),
        caches: Box::default(),
    })));
}

pub fn current_zones() -> ResourceArc<Release> {
    ZONES.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// Loads a source and puts it in use, unless it is damaged. Either way, calls may then begin.
pub fn reload(source: Result<Source>, tzdir: Option<&std::path::Path>) -> Result<Arc<Database>> {
    // Holding the data before last means that it is freed here, and not on a normal scheduler.
    static RETIRED: Mutex<Option<Arc<Database>>> = Mutex::new(None);
    let mut retired = RETIRED.lock().unwrap_or_else(PoisonError::into_inner);
    let old = current_zones().0.clone();
    let zones = source.and_then(|source| old.reload(&source, tzdir));
    if let Ok(zones) = &zones {
        *ZONES.lock().unwrap_or_else(PoisonError::into_inner) = Release(zones.clone()).into();
        *retired = Some(old);
    }
    GENERATION.fetch_add(1, Ordering::Release);
    release_free_memory();
    zones
}

/// This thread's state, or `None` before the first load.
#[inline(always)]
pub fn enter() -> Option<std::cell::RefMut<'static, Thread>> {
    let (generation, mut thread) =
        (GENERATION.load(Ordering::Acquire), THREAD.with(|it| it.borrow_mut()));
    if thread.generation != generation {
        (thread.generation, thread.release) = (generation, current_zones());
    }
    (generation > 0).then_some(thread)
}
