//! Digits of other scripts.

/// A numbering system other than ASCII's.
#[derive(Clone, Copy)]
pub(crate) struct Digits(pub(super) [char; 10]);

impl Digits {
    /// Rewrites the ASCII digits from `start` on.
    pub(crate) fn replace_from(&self, start: usize, out: &mut Vec<u8>) {
        let end = out.len();
        for at in start..end {
            match self.0.get(usize::from(out[at].wrapping_sub(b'0'))) {
                Some(digit) => out.extend_from_slice(digit.encode_utf8(&mut [0; 4]).as_bytes()),
                None => out.push(out[at]),
            }
        }
        out.drain(start..end);
    }
}
