//! One call: its options, and what it assumes of the config.
//!
//! A config lookup costs more than a conversion. So a call runs on each setting's default unless it
//! is given, and its reply names the defaults that it used. Elixir then reads those alone, and
//! calls again only if one differs.

use crate::atoms::{atoms, choose};
use crate::budget::Budget;
use crate::decode::locale_tag;
use crate::options::Options;
use crate::raw::{Vm, Word};
use crate::thread::{BYTES_PER_PERCENT, Thread};
use crate::{decode, encode};
use gettime_core::arithmetic::Starts;
use gettime_core::civil::Instant;
use gettime_core::context::{Context, DateOrder, Home, Settings};
use gettime_core::error::{Error, Kind, Result};
use gettime_core::locale::{Locale, NameTable};
use gettime_core::zone::{Database, Zone, Zoned};
use gettime_core::{datemath, evaluate::Reference};
use std::cell::{Cell, OnceCell};
use std::rc::Rc;
use std::time::SystemTime;

/// Printing this much takes as long as reading one byte.
const PRINTED_PER_BYTE: usize = 32;

/// In the order of their bits in a reply, which `Gettime.Boundary.Config` knows too.
#[derive(Clone, Copy)]
pub enum Setting {
    DbZone,
    Zone,
    Locale,
    DateOrder,
    CustomFormats,
}

pub struct Call<'a, 'o> {
    pub vm: Vm<'a>,
    pub thread: &'a Thread,
    pub zones: &'a Database,
    pub options: &'o Options<'a>,
    /// A bit for each [`Setting`] whose default was used.
    assumed: Cell<u8>,
    locale: OnceCell<Rc<Locale>>,
}

impl<'a> Call<'a, '_> {
    /// Runs a NIF's job. Gives its value or `{:error, reason, message, position}`, within
    /// `{:assumed, bits, reply}` if it used defaults.
    #[inline(always)]
    pub fn run(
        vm: Vm<'a>,
        thread: &'a Thread,
        options: Word<'a>,
        job: impl FnOnce(&Call<'a, '_>) -> Result<Word<'a>>,
    ) -> Word<'a> {
        let (mut given, mut checks_locale) = (None, false);
        let brief = choose!(options, {
            none => Options::NONE, settled => Options::SETTLED, stores_utc => Options::STORES_UTC,
        });
        let options = match brief.ok_or_else(|| vm.cell(options)) {
            Ok(brief) => brief,
            Err(None) => Options::NONE,
            Err(Some(first)) => {
                let given = given.insert(Options::new());
                if let Err(error) = given.read(vm, first, thread) {
                    return encode::failure(vm, &error);
                }
                // A bad `locale:` is an error even where it has no effect. A converter has checked
                // its own.
                checks_locale =
                    given.locale.is_some() && !given.is_settled || given.week_start == 0;
                given
            }
        };
        let (assumed, locale) = Default::default();
        let call = Call { vm, thread, zones: &thread.zones, options, assumed, locale };
        let reply = match if checks_locale { call.locale().map(drop) } else { Ok(()) } {
            Ok(()) => job(&call),
            Err(error) => Err(error),
        };
        match reply {
            Ok(reply) if call.assumed.get() == 0 && thread.work.get() < BYTES_PER_PERCENT => reply,
            reply => call.finish(reply),
        }
    }

    #[inline(never)]
    fn finish(&self, reply: Result<Word<'a>>) -> Word<'a> {
        let Call { vm, thread, .. } = *self;
        let reply = reply.unwrap_or_else(|error| {
            // The search for a near miss.
            thread.charge(usize::from(error.kind() == Kind::InvalidZone) * 2 * BYTES_PER_PERCENT);
            encode::failure(vm, &error)
        });
        // The least that can be reported is 1%, some 10 µs. A shorter call is paid for by the
        // reductions of the Elixir around it.
        if let percent @ 1.. = thread.work.get() / BYTES_PER_PERCENT {
            rustler::schedule::consume_timeslice(vm.env(), percent.min(100) as i32);
        }
        match self.assumed.get() {
            bits @ 1.. if !self.options.is_settled => {
                vm.tuple([atoms().assumed.into(), vm.int(bits.into()), reply])
            }
            _ => reply,
        }
    }

    /// Runs one piece of a list on this scheduler. Its time is reported in place of its bytes.
    #[inline(always)]
    pub fn inline_piece<T>(&self, piece: impl FnOnce(&mut Budget) -> T) -> T {
        let mut budget = Budget::inline();
        let reply = piece(&mut budget);
        self.thread.work.set(0);
        budget.report(self.vm.env());
        reply
    }

    /// A setting's value if it was given. Otherwise notes that its default is used.
    #[inline(always)]
    pub fn given<T>(&self, value: Option<T>, setting: Setting) -> Option<T> {
        if value.is_none() {
            self.assumed.set(self.assumed.get() | 1 << setting as u8);
        }
        value
    }

    /// The bytes of a string argument, counted as work.
    #[inline]
    pub fn text(&self, word: Word<'a>) -> Result<&'a [u8]> {
        let bytes = self.vm.bytes(word).ok_or_else(decode::unsupported)?;
        self.charge_text(bytes);
        Ok(bytes)
    }

    /// A long text can be far dearer by the byte than a date, such as one of a locale's names.
    #[inline(always)]
    pub fn charge_text(&self, bytes: &[u8]) {
        self.thread.charge(bytes.len() * if bytes.len() > 128 { 3 } else { 1 });
    }

    #[inline(always)]
    pub fn charge_printed(&self, bytes: &[u8]) {
        self.thread.charge(bytes.len() / PRINTED_PER_BYTE);
    }

    /// A binary of what `print` appends.
    #[inline(always)]
    pub fn print(&self, print: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<Word<'a>> {
        let mut buffer = self.thread.buffer.borrow_mut();
        buffer.clear();
        print(&mut buffer)?;
        self.charge_printed(&buffer);
        Ok(self.vm.binary(&buffer))
    }

    /// The zone of `timezone:`, or else that of `now:`, or else the reader's.
    #[inline(always)]
    pub fn zone(&self) -> Result<Zone<'a>> {
        let Options { timezone, now, ambient_timezone, .. } = *self.options;
        let name = match (timezone, now) {
            (Some(zone), _) => return Ok(zone),
            (None, Some((_, name))) => Some(name),
            (None, None) => self.given(ambient_timezone, Setting::Zone),
        };
        match name {
            Some(name) => decode::zone(self.vm, name, self.zones),
            _ => Ok(self.zones.utc()),
        }
    }

    /// The present in a zone.
    #[inline(always)]
    pub fn now(&self, zone: Zone<'a>) -> Zoned<'a> {
        let (instant, precision) = self.options.now.map(|it| it.0).unwrap_or_else(|| {
            let since = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
            (Instant(since.as_secs() as i64 * 1_000_000 + i64::from(since.subsec_micros())), 6)
        });
        Zoned { instant, zone, precision }
    }

    /// Where weeks and calendar years start.
    #[inline(always)]
    pub fn starts(&self) -> Starts {
        Starts::week_from(match self.options.week_start {
            0 => self.locale_week_start(),
            day => day.into(),
        })
    }

    /// [`Call::run`] has refused a bad locale.
    #[cold]
    fn locale_week_start(&self) -> i32 {
        self.in_language(|locale| Ok(locale.week_start())).unwrap_or(1)
    }

    /// The options of phrases and of date math.
    pub fn relative(&self, zone: Zone<'a>) -> (Reference<'_>, datemath::Options<'_>) {
        let Options { fiscal_year_start, next_week, rounds_up_last, ref rare, .. } = *self.options;
        let (now, week_start) = (self.now(zone), self.starts().weekday);
        let starts = Starts { weekday: week_start, month: fiscal_year_start.into() };
        let markers = rare.as_ref().map_or(&[][..], |rare| &rare.markers);
        (
            Reference { now, week_start, next_week },
            datemath::Options { now, starts, rounds_up_last, markers },
        )
    }

    /// The rules for what a person typed, in the zone of `timezone:` if there is one.
    #[inline(always)]
    pub fn rules(&self) -> Context<'_> {
        let options = self.options;
        Context {
            zones: self.zones,
            settings: self,
            home: options.timezone.map_or(Home::Nowhere, Home::In),
            is_stored: false,
            disambiguation: options.disambiguation,
            pivot_year: options.pivot_year.into(),
            tick_origin: options.tick_origin,
            abbreviations: options.rare.as_ref().map_or(&[], |rare| &rare.abbreviations),
        }
    }

    /// The rules for timestamps, which are in the database zone.
    #[inline(always)]
    pub fn stored_rules(&self) -> Context<'_> {
        Context { home: Home::Storage, is_stored: !self.options.is_typed, ..self.rules() }
    }

    /// Runs `job` in the locale of text that always has a language.
    #[inline(always)]
    pub fn in_language<T>(&self, job: impl FnOnce(&Locale) -> Result<T>) -> Result<T> {
        let english;
        job(match self.locale()? {
            Some(locale) => locale,
            None => {
                english = Locale::english();
                &english
            }
        })
    }

    pub fn custom_names(&self) -> Option<&NameTable> {
        self.options.rare.as_ref().map(|rare| &rare.names)
    }
}

impl Settings for Call<'_, '_> {
    #[inline(always)]
    fn locale(&self) -> Result<Option<&Locale>> {
        let given =
            self.given(self.options.locale.or(self.options.ambient_locale), Setting::Locale);
        let Some(tag) = given.filter(|&tag| tag != atoms().nil.into()) else { return Ok(None) };
        if let Some(known) = self.locale.get() {
            return Ok(Some(known));
        }
        let locale = self.thread.locale(locale_tag(self.vm, tag)?)?;
        let _ = self.locale.set(locale);
        Ok(self.locale.get().map(Rc::as_ref))
    }

    fn locale_at_hand(&self) -> Result<Option<&Locale>> {
        if self.options.locale.or(self.options.ambient_locale).is_some() {
            self.locale()
        } else {
            Ok(None)
        }
    }

    fn locale_option(&self) -> Result<Option<&Locale>> {
        if self.options.locale.is_some() { self.locale() } else { Ok(None) }
    }

    fn date_order(&self) -> DateOrder {
        self.given(self.options.date_order, Setting::DateOrder).unwrap_or(DateOrder::Auto)
    }

    #[inline(always)]
    fn storage_zone(&self) -> Result<Zone<'_>> {
        if let Some(zone) = self.options.db_timezone {
            return Ok(zone);
        }
        let configured = self.given(self.options.default_db_timezone, Setting::DbZone);
        configured.unwrap_or(Some(Zone::fixed(0))).ok_or_else(|| {
            let message = "the database zone is unknown; set :default_db_timezone to an IANA name";
            Error::new(Kind::InvalidDbZone, message)
        })
    }
}

/// Registers a function of a [`Call`] and so many terms as a NIF, whose last argument is its
/// options. It answers `:unloaded` until the zone data has been.
macro_rules! nif {
    ($name:ident / $terms:literal $(, $schedule:ident)?) => {
        $crate::raw::register!($name, $terms + 1, [$($schedule)?], |entry| {
            let Some(thread) = $crate::thread::enter() else {
                return $crate::atoms::atoms().unloaded.as_c_arg();
            };
            entry.scope(&*thread, #[inline(always)] |vm, thread, [terms @ .., options]| {
                $crate::call::Call::run(vm, thread, options, #[inline(always)] |call| $name(call, terms))
            })
        });
    };
}

pub(crate) use nif;
