//! NIFs that turn one timestamp into text or a `DateTime`.

use crate::atoms::{atom, key};
use crate::call::Call;
use crate::raw::Word;
use crate::register::{hot_nifs, nifs};
use crate::{decode, encode};
use gettime_core::civil::{Date, Time, Unit};
use gettime_core::context::SharedOrder;
use gettime_core::convert::Resolved;
use gettime_core::error::Result;
use gettime_core::format::{AsWritten, Parts, Shape, Template};
use gettime_core::from_now as distance;
use gettime_core::interval::Edges;
use gettime_core::zone::{Local, Value, Zone, Zoned};
use std::rc::Rc;

/// The longest zone name or abbreviation that a struct may carry.
const MAX_LABEL_BYTES: usize = 255;
/// So many runs of a template are charged as one parsed byte.
const RUNS_PER_BYTE: usize = 4;

hot_nifs!(
    convert(value, zone, output),
    convert_next(value, zone, output, order),
    at(wall, zone),
    from_now(value)
);
nifs!(format(value, labels, source), check_format(source), to_date(value, zone));

/// What becomes of a local time.
pub enum Output<'a> {
    /// A format, and its template for instants. A bad one is reported only once a timestamp is
    /// found to be good.
    Text(Word<'a>, Result<Rc<Template>>),
    DateTime,
    /// The index of the piece that holds it, or `nil`.
    Piece(Edges<'a>),
}

impl<'a> Output<'a> {
    /// The output of a format, `:datetime` or `:utc`, and the zone that it shows.
    #[inline(always)]
    pub fn new<'z>(call: &Call<'a, 'z>, zone: Zone<'z>, term: Word<'a>) -> (Self, Zone<'z>) {
        match term {
            _ if term == atom!("datetime") => (Output::DateTime, zone),
            _ if term == atom!("utc") => (Output::DateTime, call.zones.utc()),
            _ => (Output::Text(term, call.template(term, Shape::INSTANT)), zone),
        }
    }

    /// The local time that it takes of a timestamp.
    #[inline(always)]
    pub fn local<'z>(&self, resolved: Resolved, zone: Zone<'z>) -> Result<Local<'z>> {
        if let Output::Text(..) = self { resolved.shown(zone) } else { resolved.local(zone) }
    }

    #[inline(always)]
    pub fn of(&self, call: &Call<'a, '_>, local: &Local, is_date: bool) -> Result<Word<'a>> {
        match self {
            Output::Text(format, _) if is_date => day_text(call, local, *format),
            Output::Text(_, Ok(template)) => {
                call.charge(template.run_count() / RUNS_PER_BYTE);
                call.print(
                    #[inline(always)]
                    |out| template.print(local, out),
                )
            }
            Output::Text(_, Err(error)) => Err(error.clone()),
            Output::DateTime => Ok(encode::local(call.vm, local, None)),
            Output::Piece(edges) => {
                Ok(call.vm.encode(edges.find(local.date.at(local.time).to_instant(local.offset))))
            }
        }
    }
}

#[inline(always)]
fn convert<'a>(
    call: &Call<'a, '_>,
    value: Word<'a>,
    zone: Word<'a>,
    output: Word<'a>,
) -> Result<Word<'a>> {
    let zone = call.zone(zone)?;
    let instant = call.resolve(value, zone)?;
    let (output, zone) = Output::new(call, zone, output);
    output.of(call, &output.local(instant, zone)?, instant.is_date())
}

/// The `DateTime` of a wall time in a zone.
#[inline(always)]
fn at<'a>(call: &Call<'a, '_>, wall: Word<'a>, zone: Word<'a>) -> Result<Word<'a>> {
    let (zone, wall) = (call.zone(zone)?, decode::calendar(call.vm, wall)?);
    let (date, time) = (wall.date.unwrap_or(Date::EPOCH), wall.time.unwrap_or(Time::MIDNIGHT));
    let instant = zone.resolve(date.at(time), call.disambiguation())?;
    Ok(encode::local(call.vm, &Zoned { instant, zone, precision: time.precision }.local()?, None))
}

/// Converts a stream's next item, given the bits of its date order. Returns `{result, order}`.
#[inline(always)]
fn convert_next<'a>(
    call: &Call<'a, '_>,
    value: Word<'a>,
    zone: Word<'a>,
    output: Word<'a>,
    order: Word<'a>,
) -> Result<Word<'a>> {
    call.shared_order.set(SharedOrder::from_bits(decode::get(call.vm, order)?));
    let result = convert(call, value, zone, output)?;
    Ok(call.vm.tuple(&[result, call.vm.encode(call.shared_order.get().to_bits())]))
}

#[inline(never)]
fn day_text<'a>(call: &Call<'a, '_>, local: &Local, format: Word<'a>) -> Result<Word<'a>> {
    let template = call.template(format, Shape::DAY)?;
    call.print(|out| template.print_day(local, out))
}

fn to_date<'a>(call: &Call<'a, '_>, value: Word<'a>, zone: Word<'a>) -> Result<Word<'a>> {
    let zone = call.zone(zone)?;
    let date = call.resolve(value, zone)?.date(zone)?;
    Ok(encode::value(call.vm, Value::Date(date), None))
}

/// Formats a struct as it stands, given `{abbreviation, bits of the fields that it lacks}`.
fn format<'a>(
    call: &Call<'a, '_>,
    value: Word<'a>,
    labels: Word<'a>,
    format: Word<'a>,
) -> Result<Word<'a>> {
    let (vm, parsed) = (call.vm, decode::calendar(call.vm, value)?);
    let labels = vm.elements(labels);
    let (abbreviation, lacks) = (labels.first().copied(), labels.get(1).and_then(|&it| vm.i32(it)));
    let short_bytes = |word| vm.bytes(word).filter(|it| it.len() <= MAX_LABEL_BYTES);
    let label = |word: Option<Word<'a>>| {
        word.and_then(short_bytes).ok_or_else(|| decode::unsupported("a DateTime", vm, value))
    };
    let labels = parsed
        .offset
        .map(|_| Ok([label(abbreviation)?, label(decode::zone_name(vm, value))?]))
        .transpose()?
        .unwrap_or_else(|| [abbreviation.and_then(short_bytes).unwrap_or_default(), b""]);
    let written = AsWritten {
        has_date: parsed.date.is_some(),
        has_time: parsed.time.is_some(),
        lacks: Parts(lacks.unwrap_or(0) as u8),
        has_offset: parsed.offset.is_some(),
        labels,
    };
    let offset = parsed.offset.unwrap_or(0);
    let zone =
        parsed.offset.and_then(|_| call.zones.named(labels[1])).unwrap_or(Zone::fixed(offset));
    let local = Local::as_written(
        parsed.date.unwrap_or(Date::EPOCH),
        parsed.time.unwrap_or(Time::MIDNIGHT),
        offset,
        zone,
    );
    let template = call.template(format, written.shape())?;
    call.print(|out| template.print_as_written(&local, written, out))
}

fn check_format<'a>(call: &Call<'a, '_>, source: Word<'a>) -> Result<Word<'a>> {
    call.format(source).map(|_| atom!("nil"))
}

/// Appends how far an instant is from `now`, by the calendar of its zone.
#[inline(always)]
pub fn print_distance(call: &Call, then: Resolved, now: Zoned, out: &mut Vec<u8>) -> Result<()> {
    let by = call.option(key!("by"));
    if by == Some(atom!("recent")) {
        let (local, locale) = (then.shown(now.zone)?, call.language()?);
        return call.labels(!then.is_date())?.print(&local, now, locale, out);
    }
    let options = distance::Options {
        // A shorter one is the unit of a Unix number.
        unit: call.option(key!("unit")).and_then(decode::unit).filter(|&it| it >= Unit::Second),
        width: call.width(),
        by_calendar: by == Some(atom!("calendar")),
        rounds_down: call.option(key!("round")) == Some(atom!("down")),
        week_start: call.starts()?.weekday,
    };
    distance::print((then.instant(), then.is_date()), now, options, call.language()?, out)
}

#[inline(always)]
fn from_now<'a>(call: &Call<'a, '_>, value: Word<'a>) -> Result<Word<'a>> {
    let zone = call.zone_for(&[value])?;
    let then = call.resolve(value, zone)?;
    let now = call.now(zone)?;
    call.print(|out| print_distance(call, then, now, out))
}
