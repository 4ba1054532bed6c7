//! One call: its options, its share of the time slice, and the config that it assumed.
//!
//! A config lookup costs more than a conversion. So a call runs on each key's default unless it is
//! given, and returns the keys that its result depended on. Elixir looks those up, and calls again
//! only if one differs.

use crate::atoms::{Name, atom, key};
use crate::raw::{Vm, Word};
use crate::thread::{self, Caches, Release};
use crate::{decode, encode};
use gettime_core::context::SharedOrder;
use gettime_core::error::{Kind, Result};
use gettime_core::locale::Locale;
use gettime_core::zone::{Database, Zone};
use rustler::ResourceArc;
use smallvec::SmallVec;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

/// How much text or format takes about 1% of a time slice to parse.
pub const BYTES_PER_PERCENT: usize = 32;
/// Printing this much takes as long as parsing one byte.
const PRINTED_PER_BYTE: usize = 32;

/// A key of the config.
#[derive(Clone, Copy)]
pub enum Setting {
    DbZone,
    UserZone,
    Locale,
    DateOrder,
    Dates,
    /// No key of the config, but a test's frozen clock.
    Clock,
}

#[inline(always)]
fn setting_keys() -> [&'static Name; 6] {
    [
        key!("default_db_timezone"),
        key!("default_user_timezone"),
        key!("default_locale"),
        key!("date_order"),
        key!("dates"),
        key!("clock"),
    ]
}

/// Terms live for `'a`, and zones for `'z`.
pub struct Call<'a, 'z> {
    pub vm: Vm<'a>,
    pub caches: &'z Caches,
    pub zones: &'z Database,
    pub release: &'z ResourceArc<Release>,
    /// The pairs of a keyword list that `Gettime.Boundary.Options` has checked.
    options: &'z [(Word<'a>, Word<'a>)],
    /// Most calls have no option but these, and then none to search.
    locale_tag: Option<Word<'a>>,
    pub has_locale_option: bool,
    is_config_read: bool,
    /// A bit for each [`Setting`] whose default was used.
    assumed: Cell<u8>,
    /// The bytes that the call has parsed, which its time is in proportion to.
    pub work: Cell<usize>,
    pub shared_order: Cell<SharedOrder>,
    /// The days that `holidays:` and `workdays:` change.
    pub exceptions: OnceCell<Vec<i64>>,
    locale: OnceCell<Rc<Locale>>,
}

/// Runs a NIF's job. Returns its value or `{:error, reason, message, position}`, within
/// `{:assumed, keys, reply}` if it used defaults. Returns `:unloaded` until the zone data has been.
#[inline(always)]
pub fn run<'a>(
    vm: Vm<'a>,
    list: Word<'a>,
    job: impl FnOnce(&Call<'a, '_>) -> Result<Word<'a>>,
) -> Word<'a> {
    let Some(thread) = thread::enter() else { return atom!("unloaded") };
    let mut options = SmallVec::<[_; 16]>::new();
    let (mut locale_option, mut default_locale, mut is_config_read) = (None, None, false);
    for pair in vm.items(list) {
        match *vm.elements(pair) {
            [key, tag] if key == atom!("default_locale") => {
                default_locale = default_locale.or(Some(tag))
            }
            [key, tag] if key == atom!("locale") => locale_option = locale_option.or(Some(tag)),
            [key, _] if key == atom!("config_read") => is_config_read = true,
            [key, value] => options.push((key, value)),
            _ => {}
        }
    }
    let (assumed, work, shared_order, exceptions, locale) = Default::default();
    let (caches, release, options, pinned) =
        (&*thread.caches, &thread.release, &*options, OnceCell::new());
    let mut call = Call {
        vm,
        caches,
        zones: &release.0,
        release,
        options,
        locale_tag: locale_option.or(default_locale),
        has_locale_option: locale_option.is_some(),
        is_config_read,
        assumed,
        work,
        shared_order,
        exceptions,
        locale,
    };
    let reply = match call.apply_options(&pinned) {
        Ok(()) => job(&call),
        Err(error) => Err(error),
    };
    match reply {
        Ok(reply) if call.work.get() < BYTES_PER_PERCENT && call.assumed.get() == 0 => reply,
        reply => finish(&call, reply),
    }
}

#[inline(never)]
fn finish<'a>(call: &Call<'a, '_>, reply: Result<Word<'a>>) -> Word<'a> {
    let vm = call.vm;
    let reply = reply.unwrap_or_else(|error| {
        // The search for a zone with a similar name.
        call.charge(usize::from(error.kind() == Kind::InvalidZone) * 2 * BYTES_PER_PERCENT);
        encode::failure(vm, &error)
    });
    // The least that can be reported is 1%, some 10 µs. A shorter call is paid for by the
    // reductions of the Elixir around it.
    if let percent @ 1.. = call.work.get() / BYTES_PER_PERCENT {
        rustler::schedule::consume_timeslice(vm.env(), percent.min(100) as i32);
    }
    // A converter holds the config, but no clock.
    let assumed =
        call.assumed.get() & if call.is_config_read { 1 << Setting::Clock as u8 } else { u8::MAX };
    if assumed == 0 {
        return reply;
    }
    let keys = (0..).zip(setting_keys()).filter(|it| assumed >> it.0 & 1 == 1);
    vm.tuple(&[
        atom!("assumed"),
        keys.fold(vm.list(&[]), |list, it| vm.prepend(it.1.word(), list)),
        reply,
    ])
}

#[inline(never)]
fn find<'a>(options: &[(Word<'a>, Word<'a>)], key: Word<'a>) -> Option<Word<'a>> {
    options.iter().find(|it| it.0 == key).map(|it| it.1)
}

impl<'a, 'z> Call<'a, 'z> {
    /// Takes the zone data and the locale that the options name. A bad locale or zone is an error
    /// even where it has no effect.
    #[inline(always)]
    fn apply_options(&mut self, pinned: &'z OnceCell<ResourceArc<Release>>) -> Result<()> {
        // A converter has checked its own.
        if self.has_locale_option && !self.is_config_read {
            self.locale()?;
        }
        if self.options.is_empty() {
            return Ok(());
        }
        if let Some(Ok(release)) =
            self.option(key!("zone_data")).map(|it| self.vm.term(it).decode())
        {
            self.release = pinned.get_or_init(|| release);
            self.zones = &self.release.0;
        }
        self.zone_option(key!("timezone"))?;
        self.zone_option(key!("db_timezone")).map(drop)
    }

    #[inline(always)]
    pub fn zone_option(&self, key: &Name) -> Result<Option<Zone<'z>>> {
        match self.option(key) {
            Some(name) => self.zone(name).map(Some),
            None => Ok(None),
        }
    }

    /// The first value of a key.
    #[inline(always)]
    pub fn option(&self, key: &Name) -> Option<Word<'a>> {
        if self.options.is_empty() { None } else { find(self.options, key.word()) }
    }

    #[inline(always)]
    pub fn flag(&self, key: &Name) -> bool {
        self.option(key) == Some(atom!("true"))
    }

    #[inline(always)]
    pub fn int_option(&self, key: &Name) -> Option<i32> {
        self.vm.i32(self.option(key)?)
    }

    /// The value of a config key. If Elixir has not looked it up, its default is assumed.
    #[inline(always)]
    pub fn setting(&self, setting: Setting) -> Option<Word<'a>> {
        self.assume_unless(self.option(setting_keys()[setting as usize]), setting)
    }

    fn assume_unless(&self, value: Option<Word<'a>>, setting: Setting) -> Option<Word<'a>> {
        self.assumed.set(self.assumed.get() | u8::from(value.is_none()) << setting as u8);
        value
    }

    #[inline(always)]
    pub fn zone(&self, name: Word<'a>) -> Result<Zone<'z>> {
        decode::zone(self.vm, name, self.zones)
    }

    /// The tag of the locale, unless only the config could give one.
    pub fn locale_tag(&self) -> Option<Word<'a>> {
        self.locale_tag.filter(|&it| it != atom!("nil"))
    }

    /// The same, for a result that depends on it.
    pub fn needed_locale_tag(&self) -> Option<Word<'a>> {
        self.assume_unless(self.locale_tag, Setting::Locale);
        self.locale_tag()
    }

    #[inline(always)]
    pub fn locale(&self) -> Result<Option<&Locale>> {
        let Some(tag) = self.needed_locale_tag() else { return Ok(None) };
        if let Some(known) = self.locale.get() {
            return Ok(Some(known));
        }
        let tag = decode::locale_tag(self.vm, tag)?;
        let locale = self.caches.locales.borrow_mut().get_or_build((0, tag, &[]), || {
            // Its words and patterns are about to be built, which can take half a time slice.
            self.charge(50 * BYTES_PER_PERCENT);
            Locale::new(tag).map(Rc::new)
        })?;
        Ok(Some(self.locale.get_or_init(|| locale)))
    }

    /// The locale of text that always has a language.
    #[inline(always)]
    pub fn language(&self) -> Result<&Locale> {
        Ok(self.locale()?.unwrap_or_else(|| self.locale.get_or_init(Locale::english)))
    }

    pub fn charge(&self, bytes: usize) {
        self.work.set(self.work.get() + bytes);
    }

    /// The bytes of a string argument, counted as work.
    #[inline(always)]
    pub fn text(&self, word: Word<'a>) -> Result<&'a [u8]> {
        let bytes =
            self.vm.bytes(word).ok_or_else(|| decode::unsupported("a string", self.vm, word))?;
        // A long text can be far more expensive by the byte than a date.
        self.charge(bytes.len() * if bytes.len() > 128 { 3 } else { 1 });
        Ok(bytes)
    }

    /// A binary of what `print` appends.
    #[inline(always)]
    pub fn print(&self, print: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<Word<'a>> {
        let mut buffer = self.caches.buffer.borrow_mut();
        buffer.clear();
        print(&mut buffer)?;
        self.charge(buffer.len() / PRINTED_PER_BYTE);
        Ok(self.vm.binary(&buffer))
    }
}
