//! A schedule as words, and as the options of `Gettime.Schedule.new/2`.

use crate::atoms::{atom, key};
use crate::call::{BYTES_PER_PERCENT, Call};
use crate::encode;
use crate::raw::Word;
use gettime_core::civil::{Duration, Time};
use gettime_core::error::Result;
use gettime_core::schedule::{Describer, Schedule, Stamp};
use gettime_core::zone::Value;
use std::rc::Rc;

pub fn describe<'a>(call: &Call<'a, '_>, schedule: &Schedule, max_work: u32) -> Result<Word<'a>> {
    let locale = call.language()?;
    let describer =
        call.caches.describers.borrow_mut().get_or_build((0, call.locale_key(), &[]), || {
            call.charge(50 * BYTES_PER_PERCENT);
            Describer::new(locale).map(Rc::new)
        })?;
    let text = describer.describe(schedule, locale, call.flag(key!("with_start")), max_work)?;
    call.charge(text.len());
    Ok(call.vm.binary(text.as_bytes()))
}

/// `{start, options}`. Weekdays are `{day, nth}`, durations eight counts, and absent options `nil`.
pub fn options<'a>(call: &Call<'a, '_>, schedule: &Schedule, max_work: u32) -> Result<Word<'a>> {
    let (vm, (start, options)) = (call.vm, schedule.to_options(max_work)?);
    let options = options.for_new(start)?;
    let stamp = |it: &Stamp| Ok(encode::value(vm, it.value(schedule.zone)?, None));
    let time = |&it: &i32| {
        let time = Time::new(it / 3600, it / 60 % 60, it % 60, (0, 0))?;
        Ok(encode::value(vm, Value::Time(time), None))
    };
    let list = |items: Result<Vec<_>>| items.map(|it| vm.list(&it));
    let duration = |it: Option<Duration>| vm.encode(it.map(|it| it.counts.to_vec()));
    call.charge(options.except.len() + options.times.len());
    let pairs = [
        (atom!("every"), duration(options.every)),
        (
            atom!("on"),
            vm.encode(options.weekdays.iter().map(|it| (it.1, it.0)).collect::<Vec<_>>()),
        ),
        (atom!("days"), vm.encode(&options.days)),
        (atom!("months"), vm.encode(&options.months)),
        (atom!("at"), list(options.times.iter().map(time).collect())?),
        (atom!("ends_at"), options.ends_at.as_ref().map_or(Ok(atom!("nil")), time)?),
        (atom!("lasting"), duration(options.lasting)),
        (atom!("count"), vm.encode(options.count)),
        (atom!("until"), options.until.as_ref().map_or(Ok(atom!("nil")), stamp)?),
        (atom!("except"), list(options.except.iter().map(stamp).collect())?),
        (atom!("week_start"), vm.encode(Some(options.week_start).filter(|&it| it != 1))),
    ];
    Ok(vm.tuple(&[stamp(&start)?, vm.list(&pairs.map(|it| vm.tuple(&[it.0, it.1])))]))
}
