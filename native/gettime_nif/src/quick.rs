//! The quick path: a common timestamp, printed by a template. It gives the general path's text or
//! steps aside, so every error comes from the general path.

use crate::atoms;
use crate::context;
use crate::packed;
use crate::raw::{Vm, Word, lean_nif};
use gettime_core::civil::{Date, Time};
use gettime_core::format::{Clocks, Moment, Names, Syntax};
use gettime_core::parsed::Parsed;
use gettime_core::settings::Disambiguation;
use gettime_core::text::iso;
use gettime_core::zone::Zone;
use rustler::{Env, Term};

/// Places timestamps in time.
#[derive(Clone, Copy)]
pub struct Reader<'c> {
    pub db_zone: Option<Zone<'c>>,
    pub disambiguation: Disambiguation,
}

impl Reader<'_> {
    #[inline(always)]
    pub fn integer(seconds: i64) -> Option<Moment> {
        Moment::new(seconds, Time::MIDNIGHT)
    }

    #[inline(always)]
    pub fn packed(self, number: i64) -> Option<Moment> {
        self.place(packed::unpack(number, (0, 0))?)
    }

    #[inline(always)]
    pub fn iso(self, text: &[u8]) -> Option<Moment> {
        self.place(iso::parse(text)?)
    }

    #[inline(always)]
    fn place(self, Parsed { date, time, offset, .. }: Parsed) -> Option<Moment> {
        let (date, time) = (date?, time?);
        let seconds = match offset.or_else(|| self.db_zone?.constant_offset()) {
            Some(offset) => date.seconds_at(time) - i64::from(offset),
            None => self.db_zone?.resolve(date.at(time), self.disambiguation).ok()?.seconds(),
        };
        Moment::new(seconds, time)
    }
}

/// Converts an integer or an ISO string, on which the caller has tried its custom formats.
fn convert_quickly<'a>(env: Env<'a>, [value, call @ ..]: [Term<'a>; 4]) -> Term<'a> {
    let (vm, value) = (Vm::from(env), value.into());
    convert(env, call, |reader| {
        vm.i64(value).map_or_else(|| reader.iso(vm.bytes(value)?), Reader::integer)
    })
}

lean_nif!(convert_quickly / 4);

/// Converts a struct, given field by field. With a `db_zone` it is naive, and its offsets go unused.
fn convert_struct_quickly<'a>(env: Env<'a>, arguments: [Term<'a>; 13]) -> Term<'a> {
    let [zone, format, db_zone, fields @ ..] = arguments;
    convert(env, [zone, format, db_zone], |reader| {
        let [year, month, day, hour, minute, second, micro, precision, standard, saving] =
            Vm::from(env).i32s(fields.map(Word::from))?;
        let date = Date::checked(year, month, day)?;
        let time = Time::checked(hour, minute, second, (micro, precision.try_into().ok()?))?;
        let offset = standard.checked_add(saving).filter(|it| it.unsigned_abs() < 86_400)?;
        let offset = (Word::from(db_zone) == atoms::nil().into()).then_some(offset);
        reader.place(Parsed { date: Some(date), time: Some(time), offset, zone: None })
    })
}

lean_nif!(convert_struct_quickly / 13);

/// Converts with no options. `db_zone` is a name or `nil`. Gives the text, `{text}` if that holds
/// only where no locale is set, or `nil` to step aside.
#[inline(always)]
fn convert<'a>(
    env: Env<'a>,
    [zone, format, db_zone]: [Term<'a>; 3],
    read: impl FnOnce(Reader) -> Option<Moment>,
) -> Term<'a> {
    let (vm, nil) = (Vm::from(env), Word::from(atoms::nil()));
    let reply = context::metered(env, |zones, scratch| {
        let db_zone = if nil == db_zone.into() {
            None
        } else {
            match vm.bytes(db_zone.into())? {
                b"UTC" => Some(Zone::Fixed(0)),
                name => zones.find(name),
            }
        };
        let moment = read(Reader { db_zone, disambiguation: Disambiguation::Compatible })?;
        let (zone, format) = (vm.bytes(zone.into())?, vm.bytes(format.into())?);
        let clocks = Clocks::from(zones.find(zone)?);
        let format = scratch.formats.get(format, Syntax::Strftime, &mut scratch.work)?.ok()?;
        let template = format.template(Names::default())?;
        let text = vm.binary(template.print(&clocks.read(moment)?, &mut scratch.block));
        Some(if format.has_names() { vm.tuple([text]) } else { text })
    });
    reply.unwrap_or(nil).term(env)
}
