//! Hashes the words of a text.
//!
//! A loop over bytes mispredicts a branch at each word's end, which takes a
//! tenth of a crawl's time. So words are found a batch of bytes at a time.

/// Stands between two blocks of text, and comes out as a word whose hash is 0.
/// No parser leaves a NUL in a page's text.
pub(super) const BLOCK_END: &str = " \0 ";

/// What every word with a digit hashes to.
const ANY_NUMBER: u64 = 1;

/// Scripts without spaces are cut into words of this many bytes.
const MAX_WORD_BYTES: usize = 16;

/// As many as a `u64` has bits.
const BATCH_BYTES: usize = 64;

/// Gives the hash of each word in turn.
pub(super) fn hash_each(text: String, mut take: impl FnMut(u64)) {
    let mut text = text.into_bytes();
    // So that each word ends in a whole batch, and can be read as one number.
    text.extend([b' '; BATCH_BYTES + MAX_WORD_BYTES]);

    // Where a word starts that runs on into the next batch.
    let mut unended = None;
    for (number, batch) in text.as_chunks().0.iter().enumerate() {
        let offset = number * BATCH_BYTES;
        let in_word = word_bits(batch);
        let after_word_byte = in_word << 1 | u64::from(unended.is_some());
        let mut starts = in_word & !after_word_byte;
        let mut ends = after_word_byte & !in_word;

        while ends != 0 {
            let mut start = unended
                .take()
                .unwrap_or_else(|| offset + take_lowest_bit(&mut starts));
            let end = offset + take_lowest_bit(&mut ends);
            while end - start > MAX_WORD_BYTES {
                take(hash(&text[start..], MAX_WORD_BYTES));
                start += MAX_WORD_BYTES;
            }
            take(hash(&text[start..], end - start));
        }
        if starts != 0 {
            unended = Some(offset + take_lowest_bit(&mut starts));
        }
    }
}

/// A bit for each byte, set where it belongs to a word.
fn word_bits(batch: &[u8; BATCH_BYTES]) -> u64 {
    // Multiplying by this gathers the lowest bit of each byte in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;

    let is_in_word = |byte: u8| !byte.is_ascii() | byte.is_ascii_alphanumeric() | (byte == 0);
    let flags = batch.map(|byte| u8::from(is_in_word(byte)));

    let mut bits = 0;
    for (place, &eight_flags) in flags.as_chunks().0.iter().enumerate() {
        let gathered = u64::from_le_bytes(eight_flags).wrapping_mul(GATHER) >> 56;
        bits |= gathered << (8 * place);
    }
    bits
}

fn take_lowest_bit(bits: &mut u64) -> usize {
    let place = bits.trailing_zeros();
    *bits &= *bits - 1;
    place as usize
}

/// The hash of the word that `text` starts with.
fn hash(text: &[u8], length: usize) -> u64 {
    const HIGHEST_BITS: u128 = u128::from_le_bytes([0x80; MAX_WORD_BYTES]);

    let bytes = text.first_chunk().copied().unwrap_or_default();
    let word = u128::from_le_bytes(bytes) & u128::MAX >> (8 * (MAX_WORD_BYTES - length));

    // Of the bytes in words, only digits start with the bits 001.
    let digits = !word & !(word << 1) & word << 2 & HIGHEST_BITS;
    let folded = word as u64 ^ ((word >> 64) as u64).rotate_left(4);
    std::hint::select_unpredictable(digits == 0, folded, ANY_NUMBER)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hashes(text: &str) -> Vec<u64> {
        let mut hashes = Vec::new();
        hash_each(text.into(), |hash| hashes.push(hash));
        hashes
    }

    #[test]
    fn words_are_the_same_wherever_a_batch_ends() {
        let text = format!("a,bc 4d{BLOCK_END}é {}", "x".repeat(9 * MAX_WORD_BYTES + 1));
        let mut expected = vec![0x61, 0x6362, ANY_NUMBER, 0, 0xa9c3];
        expected.extend([0xffff_ffff_ffff_ffff; 9]);
        expected.push(0x78);

        for indent in 0..=BATCH_BYTES {
            assert_eq!(hashes(&(" ".repeat(indent) + &text)), expected);
        }
    }
}
