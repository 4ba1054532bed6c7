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
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Cache { sets: [const { Vec::new() }; SETS] }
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
        let second = if b.is_empty() { 0 } else { hash(b) >> 8 };
        let set = &mut self.sets[(hash(a) ^ second ^ usize::from(kind)) % SETS];
        let is_same = |it: &&Entry<T>| {
            it.0 == kind && same(&it.1, a) && (it.2.is_empty() && b.is_empty() || same(&it.2, b))
        };
        if let Some(entry) = set.iter().find(is_same) {
            return Ok(entry.3.clone());
        }
        let value = build()?;
        set.truncate(WAYS - 1);
        set.insert(0, Entry(kind, a.into(), b.into(), value.clone()));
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
        assert_eq!(cache.sets.iter().map(Vec::len).sum::<usize>(), SETS * WAYS);
    }
}
