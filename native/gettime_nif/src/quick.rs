//! The quick path: a common timestamp, printed by a template. It gives the general path's text or
//! steps aside, so every error comes from the general path.

use crate::atoms;
use crate::context::{self, Scratch};
use crate::packed;
use crate::raw::{Vm, Word, lean_nif};
use gettime_core::format::{Clocks, Names, Syntax};
use gettime_core::parsed::Parsed;
use gettime_core::settings::Disambiguation;
use gettime_core::text::iso;
use gettime_core::zone::{Database, Zone};
use rustler::{Env, Term};

/// Turns timestamps into Unix seconds.
#[derive(Clone, Copy)]
pub struct Reader<'c> {
    pub db_zone: Option<Zone<'c>>,
    pub disambiguation: Disambiguation,
}

impl Reader<'_> {
    #[inline(always)]
    pub fn packed(self, number: i64) -> Option<i64> {
        self.seconds(packed::unpack(number, (0, 0))?)
    }

    #[inline(always)]
    pub fn iso(self, text: &[u8]) -> Option<i64> {
        self.seconds(iso::parse(text)?)
    }

    #[inline(always)]
    fn seconds(self, Parsed { date, time, offset, .. }: Parsed) -> Option<i64> {
        let (date, time) = (date?, time?);
        match offset.or_else(|| self.db_zone?.constant_offset()) {
            Some(offset) => Some(date.seconds_at(time) - i64::from(offset)),
            None => Some(self.db_zone?.resolve(date.at(time), self.disambiguation).ok()?.seconds()),
        }
    }
}

/// Converts with no options. `packed` stands for the value unless it is `nil`, `db_zone` is a name
/// or `nil`, and `locale` is `nil` or, if it is not read yet, `:need`. Gives the text,
/// `:ambient_locale` to ask for that, or `nil` to step aside. The caller has tried its custom
/// formats on a string.
fn convert_quickly<'a>(env: Env<'a>, arguments: [Term<'a>; 6]) -> Term<'a> {
    let arguments = arguments.map(Word::from);
    let reply =
        context::metered(env, |zones, scratch| convert_one(env.into(), arguments, zones, scratch));
    reply.unwrap_or_else(|| atoms::nil().into()).term(env)
}

lean_nif!(convert_quickly / 6);

#[inline(always)]
fn convert_one<'a>(
    vm: Vm<'a>,
    [value, zone, format, packed, db_zone, locale]: [Word<'a>; 6],
    zones: &Database,
    scratch: &mut Scratch,
) -> Option<Word<'a>> {
    let nil = Word::from(atoms::nil());
    let db_zone = match if db_zone == nil { None } else { Some(vm.bytes(db_zone)?) } {
        None => None,
        Some(b"UTC") => Some(Zone::Fixed(0)),
        Some(name) => zones.find(name),
    };
    let reader = Reader { db_zone, disambiguation: Disambiguation::Compatible };
    let seconds = if packed == nil {
        vm.i64(value).or_else(|| reader.iso(vm.bytes(value)?))?
    } else {
        reader.packed(vm.i64(packed)?)?
    };
    let (zone, format) = (vm.bytes(zone)?, vm.bytes(format)?);
    let clocks = Clocks::from(zones.find(zone)?);
    let format = scratch.formats.get(format, Syntax::Strftime, &mut scratch.work)?.ok()?;
    let template = format.template(Names::default())?;
    if format.has_names() && locale != nil {
        return Some(atoms::ambient_locale().into());
    }
    Some(vm.binary(template.print(&clocks.read(seconds)?, &mut scratch.block)))
}
