//! What a conversion is turned into: text by a format or a style, or a `DateTime`.

use crate::atoms::choose;
use crate::context::Scratch;
use crate::options::Options;
use crate::{decode, encode};
use gettime_core::error::{Error, Result};
use gettime_core::format::{Format, Subject, Template};
use gettime_core::locale::{Length, Parts, Style};
use gettime_core::settings::Settings;
use gettime_core::zone::Zone;
use gettime_core::zoned::Zoned;
use rustler::{Binary, Env, Term};
use std::rc::Rc;

pub enum Output {
    Format(Rc<Format>),
    Style(Style),
    DateTime,
    Utc,
    /// A bad format is reported only after the timestamp is found to be good.
    Invalid(Error),
}

impl Output {
    /// A format string, a style, `{:as, :datetime}` or `{:as, :utc}`.
    #[inline(always)]
    pub fn new(term: Term, options: &Options, scratch: &mut Scratch) -> Output {
        match Binary::from_term(term) {
            Ok(source) => {
                scratch.format(&source, options).map_or_else(Output::Invalid, Output::Format)
            }
            Err(_) => {
                Output::from_tuple(term).unwrap_or_else(|| Output::Invalid(decode::not_a_format()))
            }
        }
    }

    fn from_tuple(term: Term) -> Option<Output> {
        let (kind, detail): (Term, Term) = decode::get(term).ok()?;
        let Some(parts) = choose!(kind, { date => Parts::Date, time => Parts::Time, datetime => Parts::DateTime })
        else {
            return choose!(kind, { as_ => choose!(detail, { datetime => Output::DateTime, utc => Output::Utc })? });
        };
        let length = choose!(detail, { short => Length::Short, medium => Length::Medium, long => Length::Long, full => Length::Full });
        Some(Output::Style(Style(parts, length?)))
    }

    /// Whether a second's fraction can show in it.
    pub fn needs_fraction(&self) -> bool {
        match self {
            Output::Format(format) => format.has_fraction(),
            Output::Style(_) => false,
            _ => true,
        }
    }

    /// The quick way to this output, if there is one. Where the locale decides it and is not read
    /// yet, the general path asks for it, in its turn among the errors.
    pub fn template(&self, settings: &Settings) -> Option<&Template> {
        let Output::Format(format) = self else { return None };
        format.template(format.names(settings).ok()?)
    }

    /// The term for an instant in its zone.
    pub fn render<'a>(
        &self,
        env: Env<'a>,
        zoned: Zoned,
        settings: &Settings,
        buffer: &mut Vec<u8>,
    ) -> Result<Term<'a>> {
        let zone = if matches!(self, Output::Utc) { settings.zones.utc() } else { zoned.zone };
        let local = Zoned { zone, ..zoned }.local()?;
        match self {
            Output::DateTime | Output::Utc => Ok(encode::local(env, &local)),
            _ => self.print(env, &Subject::from(&local), Some(zone), settings, buffer),
        }
    }

    /// The text of a value as it stands.
    #[inline]
    pub fn print<'a>(
        &self,
        env: Env<'a>,
        subject: &Subject,
        zone: Option<Zone>,
        settings: &Settings,
        buffer: &mut Vec<u8>,
    ) -> Result<Term<'a>> {
        buffer.clear();
        match self {
            Output::Format(format) => format.print(subject, format.names(settings)?, buffer)?,
            Output::Style(style) => {
                settings.locale_or_english()?.print_style(
                    *style,
                    settings.hour_cycle,
                    subject,
                    zone,
                    buffer,
                )?;
            }
            Output::Invalid(error) => return Err(error.clone()),
            Output::DateTime | Output::Utc => return Err(decode::unsupported()),
        }
        Ok(encode::binary(env, buffer))
    }
}
