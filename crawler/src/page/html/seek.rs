//! Finds the next of a few bytes, which in markup is mostly near.

/// Up to here, calling `memchr` costs more than it saves.
const NEAR_WORDS: usize = 4;

const LOWEST_BITS: u64 = 0x0101_0101_0101_0101;
const HIGHEST_BITS: u64 = 0x8080_8080_8080_8080;

/// The place of the first byte that is one of `wanted`, which may repeat one.
#[inline(always)]
pub(super) fn first_of(wanted: [u8; 3], bytes: &[u8]) -> Option<usize> {
    let [a, b, c] = wanted;
    let (words, _) = bytes.as_chunks::<8>();
    let near = &words[..words.len().min(NEAR_WORDS)];
    for (number, &word) in near.iter().enumerate() {
        let word = u64::from_le_bytes(word);
        let matches = |byte| zero_bytes(word ^ (LOWEST_BITS * u64::from(byte)));
        let found = matches(a) | matches(b) | matches(c);
        if found != 0 {
            return Some(8 * number + found.trailing_zeros() as usize / 8);
        }
    }

    let passed = 8 * near.len();
    Some(passed + memchr::memchr3(a, b, c, &bytes[passed..])?)
}

/// Its lowest set bit lies in the word's first byte that is zero.
#[inline(always)]
fn zero_bytes(word: u64) -> u64 {
    word.wrapping_sub(LOWEST_BITS) & !word & HIGHEST_BITS
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_is_found_at_any_place_among_any_bytes() {
        for filler in (0..=u8::MAX).filter(|byte| !b"<&\r".contains(byte)) {
            for place in 0..50 {
                let mut bytes = vec![filler; place];
                assert_eq!(first_of(*b"<&\r", &bytes), None);
                bytes.extend(b"&'<=\r more to come");
                assert_eq!(first_of(*b"<&\r", &bytes), Some(place));
            }
        }
    }
}
