//! A small cache of fixed size, for compiled formats and locales.

use crate::error::Result;

const SETS: usize = 64;
const WAYS: usize = 4;

/// Holds at most 256 values. A key can stand in one set of four, which drops its oldest when full.
pub struct Cache<T> {
    sets: Vec<Vec<(Box<[u8]>, T)>>,
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Cache { sets: (0..SETS).map(|_| Vec::new()).collect() }
    }
}

impl<T: Clone> Cache<T> {
    /// The value for `key`, built and kept if it is absent. Errors are not kept.
    #[inline(always)]
    pub fn get_or_build(&mut self, key: &[u8], build: impl FnOnce() -> Result<T>) -> Result<T> {
        let set = &mut self.sets[hash(key) % SETS];
        if let Some((_, value)) = set.iter().find(|(known, _)| **known == *key) {
            return Ok(value.clone());
        }
        let value = build()?;
        set.truncate(WAYS - 1);
        set.insert(0, (key.into(), value.clone()));
        Ok(value)
    }
}

/// A quick hash that ignores ASCII letter case. Its tables are bounded, so collisions cost little.
#[inline]
pub(crate) fn hash(bytes: &[u8]) -> usize {
    let mix = |hash: u64, word: u64| {
        (hash.rotate_left(26) ^ (word | 0x2020_2020_2020_2020)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    let last = match bytes.last_chunk::<8>() {
        Some(word) => u64::from_le_bytes(*word),
        None => bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    let (words, _) = bytes.as_chunks::<8>();
    let hash = words.iter().fold(0, |hash, word| mix(hash, u64::from_le_bytes(*word)));
    let hash = mix(hash, last);
    (mix(0, hash ^ hash >> 32) >> 40) as usize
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
                assert_eq!(cache.get_or_build(key.as_bytes(), || Ok(value)), Ok(value));
                assert_eq!(cache.get_or_build(key.as_bytes(), || panic!("rebuilt")), Ok(value));
            }
        }
        assert_eq!(cache.sets.iter().map(Vec::len).sum::<usize>(), SETS * WAYS);
    }
}
