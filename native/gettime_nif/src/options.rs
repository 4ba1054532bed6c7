//! Decodes a keyword list, which `Gettime.Options` has checked, into the core's settings.

use crate::atoms::{self, choose};
use crate::context::Scratch;
use crate::decode::{self, bytes, get, unsupported};
use crate::raw::{Vm, Word};
use gettime_core::error::Result;
use gettime_core::format::{NameList, Syntax};
use gettime_core::locale::{HourCycle, Width};
use gettime_core::parsed::Target;
use gettime_core::settings::{DateOrder, Disambiguation, Extras, Settings};
use gettime_core::zone::{Database, Zone};
use rustler::{Env, Term};

pub struct Options<'z> {
    pub settings: Settings<'z>,
    pub syntax: Syntax,
    pub target: Target,
    /// Whether a person typed the text, so that the ambient locale orders its day and month.
    pub is_typed: bool,
    /// Whether `nil` in a batch gives `nil`.
    pub keeps_nil: bool,
    /// Whether a batch's integers are packed datetimes.
    pub is_packed: bool,
}

impl<'z> Options<'z> {
    #[inline(always)]
    pub fn new(zones: &'z Database) -> Self {
        Options {
            settings: Settings::new(zones),
            syntax: Syntax::Strftime,
            target: Target::Best,
            is_typed: false,
            keeps_nil: false,
            is_packed: false,
        }
    }

    /// Applies each `{key, value}`. A later one overrides an earlier one.
    #[inline(always)]
    pub fn read(&mut self, list: Term, scratch: &mut Scratch) -> Result<()> {
        let (env, mut rest) = (list.get_env(), list.into());
        while let Some((pair, tail)) = Vm::from(env).cell(rest) {
            let [key, value] = Vm::from(env).tuple_of(pair).ok_or_else(unsupported)?;
            self.set(env, key, value, scratch)?;
            rest = tail;
        }
        Ok(())
    }

    fn set<'a>(
        &mut self,
        env: Env<'a>,
        key: Word<'a>,
        value: Word<'a>,
        scratch: &mut Scratch,
    ) -> Result<()> {
        let (key, value) = (key.term(env), value.term(env));
        let is = |atom: rustler::Atom| value.as_c_arg() == atom.as_c_arg();
        let settings = &mut self.settings;
        let zones = settings.zones;
        choose!(key, {
            default_db_timezone => settings.db_zone = Some(decode::zone(value, zones).ok()),
            custom_formats => settings.custom_formats_tried = true,
            timezone => settings.zone = Some(decode::zone(value, zones)?),
            now => settings.now = Some(decode::instant(value)?),
            locale => settings.locale = Some(scratch.locale(value)?),
            ambient_locale => {
                let locale = if is(atoms::nil()) { None } else { Some(scratch.locale(value)?) };
                settings.ambient_locale = Some(locale);
            },
            db_timezone => settings.db_zone = Some(Some(decode::zone(value, zones)?)),
            date_order => settings.date_order = Some(date_order(value)?),
            as_ => self.target = target(value)?,
            syntax => self.syntax = if is(atoms::timex()) { Syntax::Timex } else { Syntax::Strftime },
            typed => self.is_typed = is(atoms::true_()),
            packed => self.is_packed = true,
            keep_nil => self.keeps_nil = true,
            unit => {
                settings.tick_origin = choose!(value, { filetime => -11_644_473_600, ticks => -62_135_596_800 });
                settings.per_second = per_second(value).unwrap_or(10_000_000);
            },
            forced_unit => settings.forced_unit = Some(decode::unit(value)?),
            disambiguate => settings.disambiguation = disambiguation(value)?,
            dates => settings.local_dates = is(atoms::local()),
            relative => settings.relative = is(atoms::true_()),
            by => settings.by_calendar = is(atoms::calendar()),
            pivot_year => settings.pivot_year = get::<u8>(value)?.into(),
            week_start => settings.week_start = get::<u8>(value)?.into(),
            fiscal_year_start => settings.fiscal_year_start = get::<u8>(value)?.into(),
            next_weekday => settings.next_week = is(atoms::next_week()),
            round_up => settings.round_up_last = is(atoms::last()),
            assume_date => settings.assume_date = decode::calendar(value)?.date,
            assume_time => settings.assume_time = decode::calendar(value)?.time,
            hour_cycle => settings.hour_cycle = choose!(value, { h12 => HourCycle::H12, h23 => HourCycle::H23 }),
            width => settings.width = width(value)?,
        })
        .map_or_else(|| set_extra(settings.extras.get_or_insert_default(), key, value, zones), Ok)
    }
}

fn set_extra<'z>(
    extras: &mut Extras<'z>,
    key: Term,
    value: Term,
    zones: &'z Database,
) -> Result<()> {
    let names = || decode::items(value).map(get::<String>).collect::<Result<Vec<_>>>();
    choose!(key, {
        month_names => extras.names.set(NameList::Months, names()?),
        abbreviated_month_names => extras.names.set(NameList::ShortMonths, names()?),
        day_of_week_names => extras.names.set(NameList::Weekdays, names()?),
        abbreviated_day_of_week_names => extras.names.set(NameList::ShortWeekdays, names()?),
        am_pm_names => extras.names.set(NameList::Meridiems, names()?),
        preferred_datetime => extras.preferred.0[0] = Some(bytes(value)?.into()),
        preferred_date => extras.preferred.0[1] = Some(bytes(value)?.into()),
        preferred_time => extras.preferred.0[2] = Some(bytes(value)?.into()),
        abbreviations => for pair in decode::items(value) {
            let (name, meaning): (String, Term) = get(pair)?;
            let zone = meaning.decode().map(Zone::Fixed).or_else(|_| decode::zone(meaning, zones))?;
            extras.abbreviations.push((name, zone));
        },
        markers => for pair in decode::items(value) {
            let (name, moment): (String, Term) = get(pair)?;
            let (instant, precision) = decode::instant(moment)?;
            extras.markers.push((name, instant, precision));
        },
    })
    .ok_or_else(unsupported)
}

fn date_order(term: Term) -> Result<DateOrder> {
    use DateOrder::*;
    choose!(term, { auto => Auto, mdy => Mdy, dmy => Dmy, ymd => Ymd, strict => Strict })
        .ok_or_else(unsupported)
}

fn target(term: Term) -> Result<Target> {
    use Target::*;
    choose!(term, { best => Best, date => Date, time => Time, naive => Naive, datetime => DateTime })
        .ok_or_else(unsupported)
}

fn per_second(term: Term) -> Result<i64> {
    choose!(term, { second => 1, millisecond => 1000, microsecond => 1_000_000, nanosecond => 1_000_000_000 })
        .ok_or_else(unsupported)
}

fn disambiguation(term: Term) -> Result<Disambiguation> {
    use Disambiguation::*;
    choose!(term, { compatible => Compatible, earlier => Earlier, later => Later, reject => Reject })
        .ok_or_else(unsupported)
}

fn width(term: Term) -> Result<Width> {
    choose!(term, { long => Width::Long, short => Width::Short, narrow => Width::Narrow })
        .ok_or_else(unsupported)
}
