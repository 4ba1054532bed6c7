//! Hashes and compares short strings, such as zone names and formats, a word at a time.

/// Up to this length, a string's first and last bytes are all of it.
const SHORT: usize = 32;

/// Every byte of a short string, without a loop.
#[inline(always)]
fn words(bytes: &[u8]) -> [u64; 4] {
    let word = |at: usize| bytes[at..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word));
    let half = |at: usize| bytes[at..].first_chunk().map_or(0, |half| u32::from_le_bytes(*half));
    match bytes.len() {
        len @ 16.. => [word(0), word(8), word(len - 16), word(len - 8)],
        len @ 8.. => [word(0), word(len - 8), 0, 0],
        len @ 4.. => [half(0), half(len - 4), 0, 0].map(u64::from),
        len @ 1.. => [bytes[0], bytes[len / 2], bytes[len - 1], 0].map(u64::from),
        0 => [0; 4],
    }
}

/// A hash that ignores ASCII letter case. Its tables are bounded, so collisions cost little.
#[inline(always)]
pub(crate) fn hash(bytes: &[u8]) -> usize {
    let mut hash = words(bytes).into_iter().fold(0, mix);
    if bytes.len() > SHORT {
        hash = mix_middle(hash, bytes);
    }
    let product = u128::from(hash) * 0x9e37_79b9_7f4a_7c15;
    ((product >> 64) ^ (product >> 32)) as usize
}

#[inline(always)]
fn mix(hash: u64, word: u64) -> u64 {
    hash.rotate_left(13).wrapping_add(word | 0x2020_2020_2020_2020)
}

#[cold]
fn mix_middle(hash: u64, bytes: &[u8]) -> u64 {
    let (middle, _) = bytes[SHORT / 2..].as_chunks();
    middle.iter().map(|word| u64::from_le_bytes(*word)).fold(hash, mix)
}

/// `a == b`, without a call to `memcmp`.
#[inline(always)]
pub(crate) fn same(a: &[u8], b: &[u8]) -> bool {
    /// Whether the first and last `N` bytes are the same, which overlap in a short string.
    #[inline(always)]
    fn ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<N>() == b.first_chunk() && a.last_chunk::<N>() == b.last_chunk()
    }
    match a.len() {
        len if len != b.len() => false,
        16..=SHORT => ends::<16>(a, b),
        8..16 => ends::<8>(a, b),
        4..8 => ends::<4>(a, b),
        2..4 => ends::<2>(a, b),
        len => ends::<1>(a, b) && (len < 2 || a == b),
    }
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
