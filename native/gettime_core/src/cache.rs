//! A small cache of fixed size, for compiled formats and locales.

use crate::error::Result;
use crate::key::{hash, same};

const SETS: usize = 64;
const WAYS: usize = 4;

/// Holds at most 256 values. A key can stand in one set of four, which drops its oldest when full.
pub struct Cache<T> {
    sets: [Vec<(Box<[u8]>, T)>; SETS],
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Cache { sets: [const { Vec::new() }; SETS] }
    }
}

impl<T> Cache<T> {
    /// The value for `key`, built and kept if it is absent. Errors are not kept.
    #[inline(always)]
    pub fn get_or_build(&mut self, key: &[u8], build: impl FnOnce() -> Result<T>) -> Result<&T> {
        let set = &mut self.sets[hash(key) % SETS];
        #[expect(clippy::needless_range_loop, reason = "an iterator would keep the set borrowed")]
        for way in 0..set.len() {
            if same(&set[way].0, key) {
                return Ok(&set[way].1);
            }
        }
        let value = build()?;
        set.truncate(WAYS - 1);
        set.insert(0, (key.into(), value));
        Ok(&set[0].1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stays_within_its_bound_and_keeps_keys_apart() {
        let mut cache = Cache::default();
        for number in 0..10_000 {
            for (key, value) in [(format!("%y{number}"), number), (format!("%Y{number}"), -number)]
            {
                assert_eq!(cache.get_or_build(key.as_bytes(), || Ok(value)), Ok(&value));
                assert_eq!(cache.get_or_build(key.as_bytes(), || panic!("rebuilt")), Ok(&value));
            }
        }
        assert_eq!(cache.sets.iter().map(Vec::len).sum::<usize>(), SETS * WAYS);
    }
}
