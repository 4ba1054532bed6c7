//! What holds between two transitions of a zone.

/// No offset is as large as this many seconds.
pub const OFFSET_BOUND: i32 = 26 * 3600;

/// An abbreviation, held inline so that a period is a plain value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Label(
    /// The text, and its length in the last byte.
    pub(super) [u8; Label::CAPACITY + 1],
);

/// The offset and abbreviation that hold between two transitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period {
    /// Seconds east of UTC, DST included.
    pub offset: i32,
    /// The part of `offset` that is DST, which Elixir calls `std_offset`.
    pub saving: i32,
    /// Such as `EST`.
    pub abbreviation: Label,
}

/// A period, with the Unix seconds at which it starts and the next one starts.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// `i64::MIN` for a zone's first period.
    pub start: i64,
    /// `i64::MAX` for its last.
    pub end: i64,
    /// The period.
    pub period: Period,
}

impl Label {
    pub(crate) const CAPACITY: usize = 15;

    /// The text and whatever follows it, in a size that is quick to copy.
    #[inline]
    pub(crate) fn padded(&self) -> &[u8; Label::CAPACITY + 1] {
        &self.0
    }

    #[inline]
    pub(super) fn new(text: &[u8]) -> Option<Label> {
        let mut label = Label::default();
        label.0[..Label::CAPACITY].get_mut(..text.len())?.copy_from_slice(text);
        label.0[Label::CAPACITY] = text.len() as u8;
        Some(label)
    }

    /// The text.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.0[..usize::from(self.0[Label::CAPACITY] % 16)]
    }
}
