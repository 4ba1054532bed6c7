//! Hashes and compares short strings, such as zone names and formats, a word at a time.

/// A hash of a string's length and ends, which ignores ASCII letter case. It tells zone names apart.
#[inline(always)]
pub(crate) fn hash_ends(bytes: &[u8]) -> usize {
    let (first, last) = match (bytes.first_chunk(), bytes.last_chunk(), bytes) {
        (Some(&first), Some(&last), _) => (u64::from_le_bytes(first), u64::from_le_bytes(last)),
        (.., [first, .., before, last]) => {
            (u64::from(*first) << 8 | u64::from(*before), u64::from(*last))
        }
        _ => (0, 0),
    };
    const CASE: u64 = u64::from_ne_bytes([0x20; 8]);
    let mixed = (first | CASE).rotate_left(29) ^ (last | CASE).wrapping_add(bytes.len() as u64);
    spread(mixed)
}

/// A hash of every byte. Its tables are bounded, so collisions cost little.
pub(super) fn hash(bytes: &[u8]) -> usize {
    let (words, rest) = bytes.as_chunks();
    let start = rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    spread(words.iter().fold(start, |hash, word| hash.rotate_left(13) ^ u64::from_le_bytes(*word)))
}

#[inline(always)]
fn spread(word: u64) -> usize {
    let product = u128::from(word) * 0x9e37_79b9_7f4a_7c15;
    ((product >> 64) as u64 ^ product as u64 >> 32) as usize
}

/// `a == b`, without a call to `memcmp` for up to 32 bytes.
#[inline(always)]
pub(crate) fn same(a: &[u8], b: &[u8]) -> bool {
    /// Whether the first and last `N` bytes are the same, which overlap in a short string.
    #[inline(always)]
    fn ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        (a.first_chunk::<N>() == b.first_chunk()) & (a.last_chunk::<N>() == b.last_chunk())
    }
    let len = a.len();
    len == b.len()
        && if len < 4 {
            len == 0 || ends::<1>(a, b) & (a[len / 2] == b[len / 2])
        } else if len < 16 {
            if len < 8 { ends::<4>(a, b) } else { ends::<8>(a, b) }
        } else {
            if len <= 32 { ends::<16>(a, b) } else { a == b }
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
            assert_eq!(hash_ends(&key), hash_ends(&key.to_ascii_uppercase()));
            for at in 0..len {
                let mut other = key.clone();
                other[at] = b'b';
                assert!(!same(&key, &other) && hash(&key) != hash(&other), "{at} of {len}");
            }
        }
    }
}
