//! A small cache of fixed size, for templates, formats and locales.

mod key;

pub(crate) use key::{hash, same};

use crate::error::Result;

const SETS: usize = 64;
const WAYS: usize = 4;

/// A kind, and two strings such as a format and a locale.
pub type Key<'a> = (u8, &'a [u8], &'a [u8]);

struct Entry<T>(u8, Box<[u8]>, Box<[u8]>, T);

/// Holds at most 256 values. A key can stand in one set of four, which drops its oldest when full.
pub struct Cache<T> {
    sets: [Vec<Entry<T>>; SETS],
    /// The set of the last key, which is most often that of the next, and then spares its hash.
    last: usize,
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Cache { sets: [const { Vec::new() }; SETS], last: 0 }
    }
}

impl<T: Clone> Cache<T> {
    /// The value for a key, built and kept if it is absent. Errors are not kept.
    #[inline(always)]
    pub fn get_or_build(
        &mut self,
        (kind, a, b): Key,
        build: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        if let Some(value) = find(&self.sets[self.last % SETS], (kind, a, b)) {
            return Ok(value.clone());
        }
        self.look_further((kind, a, b), build)
    }

    #[inline(never)]
    fn look_further(
        &mut self,
        key @ (kind, a, b): Key,
        build: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        self.last = (hash(a) ^ hash(b) >> 8 ^ usize::from(kind)) % SETS;
        let set = &mut self.sets[self.last];
        if let Some(value) = find(set, key) {
            return Ok(value.clone());
        }
        let value = build()?;
        set.truncate(WAYS - 1);
        set.insert(0, Entry(kind, a.into(), b.into(), value.clone()));
        Ok(value)
    }
}

#[inline(always)]
fn find<'s, T>(set: &'s [Entry<T>], (kind, a, b): Key) -> Option<&'s T> {
    for Entry(known_kind, known_a, known_b, value) in set {
        let is_same = *known_kind == kind && same(known_a, a) && known_b.len() == b.len();
        if is_same && (b.is_empty() || same(known_b, b)) {
            return Some(value);
        }
    }
    None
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
        assert_eq!(cache.sets.iter().map(Vec::len).sum::<usize>(), SETS * WAYS);
    }
}
