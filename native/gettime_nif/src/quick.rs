//! The quick path: a common timestamp, printed by a template. It gives the general path's text or
//! steps aside, so every error comes from the general path.

use crate::atoms;
use crate::context::{self, Scratch};
use crate::packed;
use crate::raw::{Vm, Word, lean_nif};
use gettime_core::civil::{Date, Time};
use gettime_core::format::{Block, Names, Syntax, Template};
use gettime_core::settings::{Disambiguation, Settings};
use gettime_core::text::iso;
use gettime_core::zone::{Database, Zone};
use rustler::{Env, Term};

/// What is the same for every timestamp of a call.
pub struct Quick<'c> {
    template: &'c Template,
    zone: Zone<'c>,
    db_zone: Option<Zone<'c>>,
    disambiguation: Disambiguation,
    reads_integers: bool,
    reads_text: bool,
}

impl<'c> Quick<'c> {
    pub fn new(template: &'c Template, settings: &Settings<'c>) -> Option<Self> {
        Some(Quick {
            template,
            zone: settings.zone?,
            db_zone: settings.db_zone.flatten(),
            disambiguation: settings.disambiguation,
            reads_integers: settings.per_second == 1,
            reads_text: settings.custom_formats_tried,
        })
    }

    /// The text of an integer, which `is_packed` makes a packed datetime, or of an ISO string.
    #[inline(always)]
    pub fn convert<'a>(
        &self,
        vm: Vm<'a>,
        value: Word<'a>,
        is_packed: bool,
        block: &mut Block,
    ) -> Option<Word<'a>> {
        let seconds = match vm.i64(value) {
            Some(number) if is_packed => {
                let (date, time, offset) = packed::unpack(number, (0, 0))?;
                self.seconds(date, time, offset)?
            }
            Some(number) => self.reads_integers.then_some(number)?,
            None => {
                let parsed = iso::parse(vm.bytes(value)?).filter(|_| self.reads_text)?;
                self.seconds(parsed.date?, parsed.time?, parsed.offset)?
            }
        };
        Some(vm.binary(self.template.print(seconds, self.zone, block)?))
    }

    #[inline(always)]
    fn seconds(&self, date: Date, time: Time, offset: Option<i32>) -> Option<i64> {
        match offset.or_else(|| self.db_zone?.constant_offset()) {
            Some(offset) => Some(date.seconds_at(time) - i64::from(offset)),
            None => Some(self.db_zone?.resolve(date.at(time), self.disambiguation).ok()?.seconds()),
        }
    }
}

/// Converts with no options. `db_zone` is a name or `nil`, and `locale` is `nil` or, if it is not
/// read yet, `:need`. Gives the text, `:ambient_locale` to ask for that, or `nil` to step aside.
/// The caller has tried its custom formats on a string.
fn convert_quickly<'a>(env: Env<'a>, arguments: [Term<'a>; 6]) -> Term<'a> {
    let arguments = arguments.map(Word::from);
    let reply =
        context::metered(env, |zones, scratch| convert_one(env.into(), arguments, zones, scratch));
    reply.unwrap_or(atoms::nil().into()).term(env)
}

lean_nif!(convert_quickly / 6);

#[inline(always)]
fn convert_one<'a>(
    vm: Vm<'a>,
    [value, is_packed, zone, format, db_zone, locale]: [Word<'a>; 6],
    zones: &Database,
    scratch: &mut Scratch,
) -> Option<Word<'a>> {
    let format = scratch.cached_format(vm.bytes(format)?, Syntax::Strftime)?.ok()?;
    let template = format.template(Names::default())?;
    if format.has_names() && locale != atoms::nil().into() {
        return Some(atoms::ambient_locale().into());
    }
    let quick = Quick {
        template,
        zone: zones.find(vm.bytes(zone)?)?,
        db_zone: if db_zone == atoms::nil().into() { None } else { zones.find(vm.bytes(db_zone)?) },
        disambiguation: Disambiguation::Compatible,
        reads_integers: true,
        reads_text: true,
    };
    quick.convert(vm, value, is_packed == atoms::true_().into(), &mut scratch.block)
}
