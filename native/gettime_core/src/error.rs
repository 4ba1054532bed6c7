//! The one error type.

use std::borrow::Cow;

/// The result of anything that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed, in a form that a program can match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Text that the grammar or format does not allow at that place.
    Unexpected,
    /// A date that the calendar does not have.
    InvalidDate,
    /// A time or offset that no clock shows.
    InvalidTime,
    /// Two parts that contradict each other, or one part given twice.
    Conflict,
    /// The date, or a part of it, is absent.
    MissingDate,
    /// The time of day is absent.
    MissingTime,
    /// The day and the month could be either way round.
    AmbiguousDate,
    /// A wall time that the clocks skipped.
    Gap,
    /// A wall time that the clocks showed twice.
    Overlap,
    /// A result outside the years -9999 to 9999.
    OutOfRange,
    /// A Unix number outside those years.
    InvalidUnixTime,
    /// Input past a limit of size or depth.
    TooLong,
    /// A zone argument that names no zone.
    InvalidZone,
    /// A database zone that names no zone.
    InvalidDbZone,
    /// A format that does not compile, or that asks for a field which the value lacks.
    InvalidFormat,
    /// A malformed or unknown locale.
    InvalidLocale,
    /// An option whose value is not one that it takes.
    InvalidOption,
    /// A step that does not go forward.
    InvalidStep,
    /// A schedule that is malformed or contradicts itself.
    InvalidRule,
    /// A value of a type that the call does not take.
    Unsupported,
    /// A zone folder that is damaged or unreadable.
    ZoneData,
}

/// A failure. It is boxed so that results on the hot path stay small.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Detail>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Detail {
    kind: Kind,
    message: Cow<'static, str>,
    /// The text that stands where `message` was expected. Most such errors are never shown.
    found: Option<String>,
    position: Option<usize>,
}

impl Error {
    /// An error that points at no place in the input.
    #[cold]
    pub fn new(kind: Kind, message: impl Into<Cow<'static, str>>) -> Error {
        Error(Box::new(Detail { kind, message: message.into(), found: None, position: None }))
    }

    /// Points the error at a byte of the input, unless it has one already.
    #[cold]
    pub fn at(mut self, position: usize) -> Error {
        self.0.position.get_or_insert(position);
        self
    }

    /// Says what was expected at a byte of `text`, and what stands there.
    #[cold]
    pub fn expected(what: impl Into<Cow<'static, str>>, text: &str, position: usize) -> Error {
        let rest = text.get(position..).unwrap_or_default();
        let end = rest.char_indices().nth(24).map_or(rest.len(), |it| it.0);
        let (message, found) = (what.into(), Some(rest[..end].into()));
        Error(Box::new(Detail { kind: Kind::Unexpected, message, found, position: Some(position) }))
    }

    /// The error for a result that the calendar cannot hold.
    #[cold]
    pub fn out_of_range() -> Error {
        Error::new(Kind::OutOfRange, "the result is outside the years -9999 to 9999")
    }

    /// Why it failed.
    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    /// The cause and, where there is one, the remedy.
    pub fn message(&self) -> String {
        let Detail { message, found, .. } = &*self.0;
        match found.as_deref() {
            None => message.to_string(),
            Some("") => format!("expected {message}, but the text ends"),
            Some(found) => format!("expected {message}, found {found:?}"),
        }
    }

    /// The byte of the input at which it failed.
    pub fn position(&self) -> Option<usize> {
        self.0.position
    }

    /// Of two failed readings of one text, the one that got further.
    pub fn or_further(self, other: Error) -> Error {
        let rank = |error: &Error| error.position().unwrap_or(usize::MAX);
        if rank(&other) > rank(&self) { other } else { self }
    }
}
