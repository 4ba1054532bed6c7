//! The core's options for each job, from a call's keyword list.

use crate::atoms::{Name, atom, choose, key};
use crate::call::{Call, Setting};
use crate::decode;
use crate::raw::Word;
use gettime_core::arithmetic::Starts;
use gettime_core::civil::{Counting, Date, Time, Workdays};
use gettime_core::context::{Context, DateOrder, Home, Settings, SharedOrder};
use gettime_core::convert::{Input, Plan, Resolved};
use gettime_core::datemath;
use gettime_core::error::{Error, Kind, Result};
use gettime_core::evaluate::{Reference, Side};
use gettime_core::locale::{Locale, Width};
use gettime_core::zone::{Disambiguation, Parsed, Zone, Zoned};
use std::cell::Cell;

impl<'a, 'z> Call<'a, 'z> {
    /// The zone of `timezone:`, or else that of the first `DateTime` among some timestamps and `now:`
    /// that is not in UTC, or else the user's.
    #[inline(always)]
    pub fn zone_for(&self, timestamps: &[Word<'a>]) -> Result<Zone<'z>> {
        if let Some(zone) = self.zone_option(key!("timezone"))? {
            return Ok(zone);
        }
        let mut values = timestamps.iter().copied().chain(self.option(key!("now")));
        match values.find_map(|it| self.local_zone(it)) {
            Some(zone) => Ok(zone),
            None => {
                self.setting(Setting::UserZone).map_or(Ok(self.zones.utc()), |it| self.zone(it))
            }
        }
    }

    /// The same for a call without timestamps.
    #[inline(always)]
    pub fn user_zone(&self) -> Result<Zone<'z>> {
        self.zone_for(&[])
    }

    /// The zone of a `DateTime`, unless that is UTC or unknown.
    #[inline(always)]
    fn local_zone(&self, value: Word<'a>) -> Option<Zone<'z>> {
        let name = self.vm.bytes(decode::zone_name(self.vm, value)?)?;
        if name == b"Etc/UTC" { None } else { self.zones.find(name).filter(|it| !it.is_utc()) }
    }

    #[inline(always)]
    pub fn disambiguation(&self) -> Disambiguation {
        use Disambiguation::*;
        choose!(self.option(key!("disambiguate")), { "earlier" => Earlier, "later" => Later, "reject" => Reject }).unwrap_or(Compatible)
    }

    pub fn width(&self) -> Width {
        choose!(self.option(key!("width")), { "short" => Width::Short, "narrow" => Width::Narrow })
            .unwrap_or(Width::Long)
    }

    /// Where weeks and quarters start. Elixir passes a weekday as its number.
    #[inline(always)]
    pub fn starts(&self) -> Result<Starts> {
        let weekday = match self.option(key!("week_start")) {
            Some(day) => {
                self.vm.i32(day).map_or_else(|| self.language().map(|it| it.week_start()), Ok)?
            }
            None => 1,
        };
        let fiscal_month = self.int_option(key!("fiscal_year_start")).unwrap_or(1);
        Ok(Starts { weekday, month: 1, fiscal_month })
    }

    /// Elixir passes `weekend:` as bits.
    #[inline(always)]
    pub fn workdays(&self) -> Result<Workdays<'_>> {
        let usual = Workdays::new(self.int_option(key!("weekend")).map(|it| it as u8));
        match self.option(key!("holidays")).or(self.option(key!("workdays"))) {
            Some(_) => Ok(usual.except(self.exceptions(usual)?)),
            None => Ok(usual),
        }
    }

    #[inline(never)]
    fn exceptions(&self, usual: Workdays) -> Result<&[i64]> {
        if let Some(known) = self.exceptions.get() {
            return Ok(known);
        }
        let days = |key: &Name| -> Result<Vec<i64>> {
            let mut days = Vec::with_capacity(256);
            for date in self.option(key).into_iter().flat_map(|it| self.vm.items(it)) {
                let invalid = |_| {
                    Error::new(Kind::InvalidOption, format!("{}: must be a list of Dates", key.0))
                };
                days.push(decode::day(self.vm, date).map_err(invalid)?.days());
            }
            self.charge(days.len() / 16);
            Ok(days)
        };
        let exceptions = usual.exceptions(days(key!("holidays"))?, days(key!("workdays"))?);
        Ok(self.exceptions.get_or_init(|| exceptions))
    }

    /// `assume_date:` and `assume_time:`, for which `true` is today in a zone, and midnight.
    #[inline(always)]
    pub fn assumed<'c>(
        &'c self,
        zone: impl Fn() -> Result<Zone<'c>>,
    ) -> Result<(Option<Date>, Option<Time>)> {
        if self.option(key!("assume_date")).or(self.option(key!("assume_time"))).is_none() {
            return Ok((None, None));
        }
        let value = |key| match self.option(key) {
            Some(flag) if flag == atom!("true") => {
                let date = Some(self.now(zone()?)?.wall().date()?);
                Ok(Parsed { date, time: Some(Time::MIDNIGHT), ..Parsed::default() })
            }
            Some(fields) if fields != atom!("false") => decode::calendar(self.vm, fields),
            _ => Ok(Parsed::default()),
        };
        Ok((value(key!("assume_date"))?.date, value(key!("assume_time"))?.time))
    }

    /// The names and values of an option that is a list of pairs.
    #[inline(always)]
    fn entries<T>(
        &self,
        key: &Name,
        read: impl Fn(Word<'a>) -> Result<T>,
    ) -> Result<Vec<(String, T)>> {
        let Some(list) = self.option(key) else { return Ok(Vec::new()) };
        let entry = |pair| {
            let (name, value): (String, rustler::Term) = decode::get(self.vm, pair)?;
            Ok((name, read(value.into())?))
        };
        self.vm.items(list).map(entry).collect()
    }

    /// The context of a text that is placed in `home`.
    #[inline(always)]
    pub fn context_in<'c>(&'c self, home: Home<'c>, is_stored: bool) -> Result<Context<'c>> {
        let meaning = |it| self.vm.i32(it).map(Zone::fixed).map_or_else(|| self.zone(it), Ok);
        Ok(Context {
            zones: self.zones,
            settings: self,
            home,
            is_stored,
            disambiguation: self.disambiguation(),
            pivot_year: self.int_option(key!("pivot_year")).unwrap_or(69),
            counting: self.named_counting(),
            abbreviations: self.entries(key!("abbreviations"), meaning)?,
        })
    }

    /// The context of what a person typed, in the zone of `timezone:` if there is one.
    #[inline(always)]
    pub fn context(&self) -> Result<Context<'_>> {
        self.context_in(self.zone_option(key!("timezone"))?.map_or(Home::Nowhere, Home::In), false)
    }

    /// The context of timestamps, which are in the database zone unless a person typed them.
    pub fn stored_context(&self) -> Result<Context<'_>> {
        match self.zone_option(key!("typed_in"))? {
            Some(zone) => self.context_in(Home::In(zone), false),
            None => self.db_context(),
        }
    }

    fn db_context(&self) -> Result<Context<'_>> {
        self.context_in(
            self.zone_option(key!("db_timezone"))?.map_or(Home::Storage, Home::In),
            true,
        )
    }

    /// How timestamps become instants in a zone.
    pub fn plan<'c>(&'c self, zone: Zone<'c>) -> Result<Plan<'c>> {
        let is_relative = self.flag(key!("relative"));
        Ok(Plan {
            zone,
            context: self.stored_context()?,
            assumed: self.assumed(|| Ok(zone))?,
            relative: is_relative.then(|| self.date_math(zone).map(Box::new)).transpose()?,
        })
    }

    #[inline(always)]
    pub fn counting(&self) -> Counting {
        self.named_counting().unwrap_or(Counting::SECONDS)
    }

    /// Elixir passes `:unix_second` where `unit: :second` is that of a number, not of a result.
    #[inline(always)]
    fn named_counting(&self) -> Option<Counting> {
        choose!(self.option(key!("unit")), {
            "unix_second" => Counting::SECONDS,
            "millisecond" => Counting::PerSecond(1000),
            "microsecond" => Counting::PerSecond(1_000_000),
            "nanosecond" => Counting::PerSecond(1_000_000_000),
            "filetime" => Counting::TicksFrom(-11_644_473_600),
            "ticks" => Counting::TicksFrom(-62_135_596_800),
        })
    }

    /// The zone of timestamps that carry none.
    pub fn db_zone(&self) -> Result<Zone<'z>> {
        self.zone_option(key!("db_timezone"))?.map_or_else(|| self.configured_db_zone(), Ok)
    }

    #[inline(always)]
    fn configured_db_zone(&self) -> Result<Zone<'z>> {
        let Some(name) = self.setting(Setting::DbZone) else {
            return Ok(self.zones.utc());
        };
        self.vm.bytes(name).and_then(|name| self.zones.find(name)).ok_or_else(|| {
            let message = "the database zone is unknown; set :default_db_timezone to an IANA name";
            Error::new(Kind::InvalidDbZone, message)
        })
    }

    /// The offset of timestamps without one, if that never changes.
    #[inline(always)]
    pub fn home_offset(&self) -> Option<i32> {
        let name = self.option(key!("typed_in")).or(self.option(key!("db_timezone")));
        match name {
            Some(name) => self.zone(name),
            None => self.storage_zone(),
        }
        .ok()?
        .constant_offset()
    }

    /// The name that replaces a zone's alias.
    pub fn canonical_name(&self, zone: Zone) -> Word<'a> {
        match zone {
            // A pinned folder may hold an alias without the zone that it stands for.
            Zone::Named(zone) if self.zones.named(zone.canonical.as_bytes()).is_some() => {
                self.vm.binary(zone.canonical.as_bytes())
            }
            zone => self.vm.binary(zone.name().as_bytes()),
        }
    }

    /// The instant of one timestamp.
    #[inline(always)]
    pub fn resolve(&self, value: Word<'a>, zone: Zone) -> Result<Resolved> {
        match self.exact(value) {
            Some(instant) => Ok(instant),
            None => self.resolve_inexact(value, zone),
        }
    }

    /// The same, if it needs neither the grammar nor a zone's rules.
    #[inline(always)]
    pub fn exact(&self, value: Word<'a>) -> Option<Resolved> {
        decode::usual_input(self.vm, value)?.exact(
            self.counting(),
            #[inline(always)]
            || self.home_offset(),
        )
    }

    #[inline(never)]
    fn resolve_inexact(&self, value: Word<'a>, zone: Zone) -> Result<Resolved> {
        self.plan(zone)?.resolve(self.input(value)?)
    }

    /// The value of `parse`, with one order for all the dates that it parses.
    pub fn in_one_order<T>(&self, parse: impl Fn() -> Result<T>) -> Result<T> {
        SharedOrder::settle(&self.shared_order, parse)
    }

    pub fn input(&self, value: Word<'a>) -> Result<Input<'a>> {
        let input = match decode::usual_input(self.vm, value) {
            Some(input) => input,
            None => decode::other_input(self.vm, value)?,
        };
        self.charge(input.bytes());
        Ok(input)
    }

    /// The value of `now:` or of a marker, which no `unit:` applies to.
    #[inline(always)]
    fn moment<'c>(&'c self, name: &str, value: Word<'a>, zone: Zone<'c>) -> Result<Zoned<'c>> {
        match decode::usual_input(self.vm, value).and_then(
            #[inline(always)]
            |it| it.exact(Counting::SECONDS, || None),
        ) {
            Some(exact) => Ok(exact.zoned(zone)),
            None => self.placed_moment(name, self.input(value)?, zone),
        }
    }

    fn placed_moment<'c>(&'c self, name: &str, input: Input, zone: Zone<'c>) -> Result<Zoned<'c>> {
        let plan = Plan::new(zone, Context { counting: None, ..self.db_context()? });
        let invalid = |error: Error| {
            Error::new(
                Kind::InvalidOption,
                format!("{name}: must be a timestamp, but {}", error.message()),
            )
        };
        plan.resolve(input).map(|it| it.zoned(zone)).map_err(invalid)
    }

    #[inline(always)]
    pub fn now<'c>(&'c self, zone: Zone<'c>) -> Result<Zoned<'c>> {
        if let Some(now) = self.option(key!("now")) {
            return self.moment("now", now, zone);
        }
        self.clock().map(|(instant, precision)| Zoned { instant, zone, precision })
    }

    #[inline(always)]
    pub fn reference<'c>(&'c self, zone: Zone<'c>) -> Result<Reference<'c>> {
        let next_week = self.option(key!("next_weekday")) == Some(atom!("next_week"));
        let prefer = choose!(self.option(key!("prefer")), { "future" => Side::Future, "past" => Side::Past });
        let default_time = self
            .option(key!("default_time"))
            .map(|it| decode::calendar(self.vm, it))
            .transpose()?;
        Ok(Reference {
            now: self.now(zone)?,
            starts: self.starts()?,
            next_week,
            prefer,
            default_time: default_time.and_then(|it| it.time),
            workdays: self.workdays()?,
        })
    }

    #[inline(always)]
    pub fn date_math<'c>(&'c self, zone: Zone<'c>) -> Result<datemath::Options<'c>> {
        Ok(datemath::Options {
            reference: self.reference(zone)?,
            rounds_up_last: self.option(key!("round_up")) == Some(atom!("last")),
            markers: self.entries(key!("markers"), |it| self.moment("markers", it, zone))?,
        })
    }
}

impl Settings for Call<'_, '_> {
    fn locale(&self) -> Result<Option<&Locale>> {
        Call::locale(self)
    }

    fn locale_option(&self) -> Result<Option<&Locale>> {
        let orders_dates = self.has_locale_option && self.option(key!("display_only")).is_none();
        if orders_dates { Call::locale(self) } else { Ok(None) }
    }

    fn date_order(&self) -> DateOrder {
        use DateOrder::*;
        choose!(self.setting(Setting::DateOrder), { "mdy" => Mdy, "dmy" => Dmy, "ymd" => Ymd, "strict" => Strict }).unwrap_or(Auto)
    }

    fn shared_order(&self) -> &Cell<SharedOrder> {
        &self.shared_order
    }

    fn keeps_dates(&self) -> bool {
        self.setting(Setting::Dates) != Some(atom!("db"))
    }

    #[inline(always)]
    fn storage_zone(&self) -> Result<Zone<'_>> {
        self.configured_db_zone()
    }
}
