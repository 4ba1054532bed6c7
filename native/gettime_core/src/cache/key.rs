//! Hashes and compares short strings, such as zone names and formats, a word at a time.

/// Up to this length, [`words`] holds every byte.
const SHORT: usize = 32;

/// The first and last 16 bytes, which overlap in a short string.
#[inline(always)]
fn words(bytes: &[u8]) -> [u64; 4] {
    let word = |at: usize| bytes[at..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word));
    match bytes.len() {
        len @ 16.. => [word(0), word(8), word(len - 16), word(len - 8)],
        len @ 8.. => [word(0), word(len - 8), 0, 0],
        _ => [bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)), 0, 0, 0],
    }
}

/// A hash that ignores ASCII letter case. Its tables are bounded, so collisions cost little.
#[inline(always)]
pub(crate) fn hash(bytes: &[u8]) -> usize {
    let mix = |hash: u64, word| hash.rotate_left(13).wrapping_add(word | 0x2020_2020_2020_2020);
    let mut hash = words(bytes).into_iter().fold(0, mix);
    if bytes.len() > SHORT {
        let (middle, _) = bytes[SHORT / 2..].as_chunks();
        hash = middle.iter().map(|word| u64::from_le_bytes(*word)).fold(hash, mix);
    }
    let product = u128::from(hash) * 0x9e37_79b9_7f4a_7c15;
    ((product >> 64) ^ (product >> 32)) as usize
}

/// `a == b`.
#[inline(always)]
pub(crate) fn same(a: &[u8], b: &[u8]) -> bool {
    let differences = || words(a).into_iter().zip(words(b)).fold(0, |bits, (a, b)| bits | a ^ b);
    a.len() == b.len() && differences() == 0 && (a.len() <= SHORT || a == b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_counts_at_every_length() {
        for len in 0..70 {
            let key = vec![b'a'; len];
            assert!(same(&key, &key.clone()) && !same(&key, &vec![b'a'; len + 1]));
            assert_eq!(hash(&key), hash(&key.to_ascii_uppercase()));
            for at in 0..len {
                let mut other = key.clone();
                other[at] = b'b';
                assert!(!same(&key, &other) && hash(&key) != hash(&other), "{at} of {len}");
            }
        }
    }
}
