//! Decodes a keyword list that `Gettime.Boundary.Options` has checked.

use crate::atoms::{atoms, choose};
use crate::decode::{self, unsupported};
use crate::raw::{Vm, Word};
use crate::thread::Thread;
use gettime_core::civil::{Date, Instant, Time, Unit};
use gettime_core::context::DateOrder;
use gettime_core::error::{Error, Result};
use gettime_core::format::{Preferred, Syntax};
use gettime_core::locale::{HourCycle, NameList, NameTable, Width};
use gettime_core::zone::{Disambiguation, Target, Zone};

/// A call's options. What comes from the config is `None` until Elixir has read it.
pub struct Options<'a> {
    /// The inner `None` is a name that is no zone's.
    pub default_db_timezone: Option<Option<Zone<'a>>>,
    pub ambient_timezone: Option<Word<'a>>,
    pub ambient_locale: Option<Word<'a>>,
    pub date_order: Option<DateOrder>,
    pub has_custom_formats: Option<bool>,
    /// Whether all the config has been read, and what is absent has its default.
    pub is_settled: bool,

    pub timezone: Option<Zone<'a>>,
    pub db_timezone: Option<Zone<'a>>,
    pub locale: Option<Word<'a>>,
    /// The present, and the name of its zone.
    pub now: Option<((Instant, u8), Word<'a>)>,
    pub per_second: i64,
    pub tick_origin: Option<i64>,
    pub keeps_dates: Option<bool>,
    pub is_relative: bool,
    /// Whether a person typed the text, so that the reader's locale orders its day and month.
    pub is_typed: bool,
    pub keeps_nil: bool,
    /// Whether Elixir has prepared the items of a list.
    pub is_prepared: bool,
    pub disambiguation: Disambiguation,
    pub target: Target,
    pub syntax: Syntax,
    pub hour_cycle: Option<HourCycle>,
    pub width: Width,
    pub forced_unit: Option<Unit>,
    pub by_calendar: bool,
    pub next_week: bool,
    pub rounds_up_last: bool,
    pub pivot_year: u8,
    /// Monday is 1, and 0 stands for the locale's day.
    pub week_start: u8,
    pub fiscal_year_start: u8,
    /// Options that few calls give, apart so that the other calls do not pay to set them up.
    pub rare: Option<Box<Rare<'a>>>,
}

#[derive(Default)]
pub struct Rare<'a> {
    pub assume_date: Option<Date>,
    pub assume_time: Option<Time>,
    pub abbreviations: Vec<(String, Zone<'a>)>,
    pub markers: Vec<(String, Instant, u8)>,
    pub names: NameTable,
    pub preferred: Preferred,
}

impl<'a> Options<'a> {
    /// What a call without options borrows.
    pub const NONE: &'a Self = &Self::new();

    /// The same for a converter, which passes `:settled`.
    pub const SETTLED: &'a Self = &{
        let mut options = Self::new();
        (options.is_settled, options.has_custom_formats) = (true, Some(false));
        options
    };

    /// The same where the config has been read for the database zone alone, and that is UTC.
    pub const STORES_UTC: &'a Self = &{
        let mut options = Self::new();
        options.default_db_timezone = Some(Some(Zone::fixed(0)));
        options
    };

    /// As a constant, this would be copied whole where a few stores do.
    #[inline(always)]
    pub const fn new() -> Self {
        Options {
            default_db_timezone: None,
            ambient_timezone: None,
            ambient_locale: None,
            date_order: None,
            has_custom_formats: None,
            is_settled: false,
            timezone: None,
            db_timezone: None,
            locale: None,
            now: None,
            per_second: 1,
            tick_origin: None,
            keeps_dates: None,
            is_relative: false,
            is_typed: false,
            keeps_nil: false,
            is_prepared: false,
            disambiguation: Disambiguation::Compatible,
            target: Target::Best,
            syntax: Syntax::Strftime,
            hour_cycle: None,
            width: Width::Long,
            forced_unit: None,
            by_calendar: false,
            next_week: false,
            rounds_up_last: false,
            pivot_year: 69,
            week_start: 1,
            fiscal_year_start: 1,
            rare: None,
        }
    }

    /// Applies each `{key, value}`. A later one overrides an earlier one.
    #[inline(always)]
    pub fn read(
        &mut self,
        vm: Vm<'a>,
        first: (Word<'a>, Word<'a>),
        thread: &'a Thread,
    ) -> Result<()> {
        let mut cell = Some(first);
        while let Some((pair, rest)) = cell {
            let [key, value] = vm.tuple_of(pair).ok_or_else(unsupported)?;
            // These come with the calls that have least time to spare.
            let is_set = choose!(key, {
                settled => (self.is_settled, self.has_custom_formats) = (true, Some(value != atoms().nil.into())),
                ambient_locale => self.ambient_locale = Some(value),
                locale => self.locale = Some(value),
                now => {
                    let [moment, zone] = vm.tuple_of(value).ok_or_else(unsupported)?;
                    self.now = Some((decode::instant(vm, moment)?, zone));
                },
                ambient_timezone => self.ambient_timezone = Some(value),
            });
            if is_set.is_none() {
                self.set(vm, key, value, thread)?;
            }
            cell = vm.cell(rest);
        }
        Ok(())
    }

    #[inline(never)]
    fn set(
        &mut self,
        vm: Vm<'a>,
        key: Word<'a>,
        value: Word<'a>,
        thread: &'a Thread,
    ) -> Result<()> {
        let is = |atom: rustler::Atom| value == atom.into();
        let small = || vm.i32(value).and_then(|it| it.try_into().ok()).ok_or_else(unsupported);
        choose!(key, {
                unit => {
                    let per_second = choose!(value, { millisecond => 1000, second => 1, microsecond => 1_000_000 });
                    self.per_second = per_second.unwrap_or(1_000_000_000);
                    self.tick_origin = choose!(value, { filetime => -11_644_473_600, ticks => -62_135_596_800 });
                },
                timezone => self.timezone = Some(decode::zone(vm, value, &thread.zones)?),
                db_timezone => self.db_timezone = Some(decode::zone(vm, value, &thread.zones)?),
                custom_formats => self.has_custom_formats = Some(!vm.is_empty_list(value)),
                default_db_timezone => self.default_db_timezone = Some(vm.bytes(value).and_then(|name| match name {
                    b"UTC" => Some(Zone::fixed(0)),
                    name => thread.zones.find(name),
                })),
                date_order => {
                    use DateOrder::*;
                    self.date_order = choose!(value, { auto => Auto, mdy => Mdy, dmy => Dmy, ymd => Ymd, strict => Strict });
                },
                as_ => {
                    use Target::*;
                    self.target = choose!(value, { date => Date, time => Time, naive => Naive, datetime => DateTime }).unwrap_or(Best);
                },
                disambiguate => {
                    use Disambiguation::*;
                    self.disambiguation = choose!(value, { earlier => Earlier, later => Later, reject => Reject }).unwrap_or(Compatible);
                },
                syntax => self.syntax = if is(atoms().timex) { Syntax::Timex } else { Syntax::Strftime },
                typed => self.is_typed = true,
                keep_nil => self.keeps_nil = true,
                prepared => self.is_prepared = true,
                forced_unit => self.forced_unit = Some(decode::unit(value)?),
                dates => self.keeps_dates = Some(is(atoms().local)),
                relative => self.is_relative = is(atoms().true_),
                by => self.by_calendar = is(atoms().calendar),
                pivot_year => self.pivot_year = small()?,
                week_start => self.week_start = small()?,
                fiscal_year_start => self.fiscal_year_start = small()?,
                next_weekday => self.next_week = is(atoms().next_week),
                round_up => self.rounds_up_last = is(atoms().last),
                hour_cycle => self.hour_cycle = choose!(value, { h12 => HourCycle::H12, h23 => HourCycle::H23 }),
                width => self.width = choose!(value, { short => Width::Short, narrow => Width::Narrow }).unwrap_or(Width::Long),
            })
            .map_or_else(|| self.rare.get_or_insert_default().set(vm, key, value, thread), Ok)
    }
}

impl<'a> Rare<'a> {
    #[cold]
    fn set(
        &mut self,
        vm: Vm<'a>,
        key: Word<'a>,
        value: Word<'a>,
        thread: &'a Thread,
    ) -> Result<()> {
        let string = |word| decode::get::<String>(vm, word);
        let names = || vm.items(value).map(string).collect::<Result<Vec<_>>>();
        let layout = || Ok::<_, Error>(Some(vm.bytes(value).ok_or_else(unsupported)?.into()));
        let pairs = vm.items(value).map(|pair| vm.tuple_of(pair).ok_or_else(unsupported));
        choose!(key, {
            assume_date => self.assume_date = decode::calendar(vm, value)?.date,
            assume_time => self.assume_time = decode::calendar(vm, value)?.time,
            month_names => self.names.set(NameList::Months, names()?),
            abbreviated_month_names => self.names.set(NameList::ShortMonths, names()?),
            day_of_week_names => self.names.set(NameList::Weekdays, names()?),
            abbreviated_day_of_week_names => self.names.set(NameList::ShortWeekdays, names()?),
            am_pm_names => self.names.set(NameList::Meridiems, names()?),
            preferred_datetime => self.preferred.0[0] = layout()?,
            preferred_date => self.preferred.0[1] = layout()?,
            preferred_time => self.preferred.0[2] = layout()?,
            abbreviations => for pair in pairs {
                let [name, meaning] = pair?;
                let named = || decode::zone(vm, meaning, &thread.zones);
                self.abbreviations.push((string(name)?, vm.i32(meaning).map(Zone::fixed).map_or_else(named, Ok)?));
            },
            markers => for pair in pairs {
                let [name, moment] = pair?;
                let (instant, precision) = decode::instant(vm, moment)?;
                self.markers.push((string(name)?, instant, precision));
            },
        })
        .ok_or_else(unsupported)
    }
}
