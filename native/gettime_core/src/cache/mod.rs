//! A small cache of fixed size, for templates, formats and locales.

mod key;

pub(crate) use key::{hash_ends, same};

use crate::error::Result;
use key::hash;

const SETS: usize = 64;
const WAYS: usize = 4;

/// A kind, and two strings such as a format and a locale.
pub type Key<'a> = (u8, &'a [u8], &'a [u8]);

struct Entry<T>(u8, Box<[u8]>, Box<[u8]>, T);

/// Holds at most 256 values. A key can stand in one set of four, which drops its oldest when full.
pub struct Cache<T> {
    slots: [Option<Entry<T>>; SETS * WAYS],
    /// The slot of the last key, which is most often that of the next, and then spares its hash.
    last: u8,
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Cache { slots: [const { None }; _], last: 0 }
    }
}

impl<T: Clone> Cache<T> {
    /// The value for a key, built and kept if it is absent. Errors are not kept.
    #[inline(always)]
    pub fn get_or_build(&mut self, key: Key, build: impl FnOnce() -> Result<T>) -> Result<T> {
        match self.recent(key) {
            Some(value) => Ok(value),
            None => self.look_further(key, build),
        }
    }

    /// The value for a key, if that was the last one asked for.
    #[inline(always)]
    pub fn recent(&self, (kind, a, b): Key) -> Option<T> {
        let Entry(known_kind, known_a, known_b, value) =
            self.slots[usize::from(self.last)].as_ref()?;
        let is_same = *known_kind == kind && same(known_a, a) && known_b.len() == b.len();
        (is_same && (b.is_empty() || same(known_b, b))).then(|| value.clone())
    }

    #[inline(never)]
    fn look_further(
        &mut self,
        key @ (kind, a, b): Key,
        build: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let first = (hash(a) ^ hash(b) >> 8 ^ usize::from(kind)) % SETS * WAYS;
        for slot in first..first + WAYS {
            self.last = slot as u8;
            if let Some(value) = self.recent(key) {
                return Ok(value);
            }
        }
        let value = build()?;
        self.slots[first..first + WAYS].rotate_right(1);
        self.slots[first] = Some(Entry(kind, a.into(), b.into(), value.clone()));
        self.last = first as u8;
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stays_within_its_bound_and_keeps_keys_apart() {
        let mut cache = Cache::default();
        for number in 0..10_000 {
            let [lower, upper] = ["%y", "%Y"].map(|head| format!("{head}{number}").into_bytes());
            let keys: [Key; 4] =
                [(0, &lower, b""), (0, &upper, b""), (64, &lower, b""), (0, &lower, b"de")];
            for (value, key) in keys.into_iter().enumerate() {
                assert_eq!(cache.get_or_build(key, || Ok(value)), Ok(value));
                assert_eq!(cache.get_or_build(key, || panic!("rebuilt")), Ok(value));
            }
        }
        assert_eq!(cache.slots.iter().flatten().count(), SETS * WAYS);
    }
}
