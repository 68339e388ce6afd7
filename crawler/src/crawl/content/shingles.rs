//! Measures how alike two texts are, by the runs of words that they share.
//!
//! Of a long text only the smallest hashes of its runs are kept (Broder's
//! bottom-k sketch), which estimates the share to within a few hundredths.

use eigensite_core::records::marks;

const MOST_KEPT: usize = 256;

const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;

const BATCH_BYTES: usize = 128;

/// Each byte in lower case, or 0 if it is no part of a word. Those that start the
/// characters of Thai and its neighbours, and of East Asia, have 256 added.
const LETTERS: [u16; 256] = {
    let mut letters = [0; 256];
    let mut place = 0;
    while place < letters.len() {
        letters[place] = match place as u8 {
            0xe0 | 0xe3..=0xe9 => place as u16 + 0x100,
            byte if byte.is_ascii_alphanumeric() || !byte.is_ascii() => {
                byte.to_ascii_lowercase() as u16
            }
            _ => 0,
        };
        place += 1;
    }
    letters
};

/// The hashes of a text's runs of words, in rising order.
#[derive(Default)]
pub(super) struct Shingles(pub Vec<u32>);

impl Shingles {
    /// Takes every run of `length` words.
    pub fn new(words: &[u64], length: usize) -> Self {
        let hash = |run: &[u64]| {
            let mix = |hash: u64, &word: &u64| (hash.rotate_left(23) ^ word).wrapping_mul(MIXER);
            (run.iter().fold(0, mix) >> 32) as u32
        };
        let hashes: Vec<u32> = words.windows(length).map(hash).collect();
        Self(crate::page::smallest(&hashes, MOST_KEPT))
    }

    /// The share of all their runs that both texts have: Jaccard's index.
    pub fn likeness(&self, other: &Self) -> f64 {
        let (own, others) = (&self.0, &other.0);
        let (mut in_own, mut in_others) = (0, 0);
        let mut seen = 0;
        while seen < MOST_KEPT && in_own < own.len() && in_others < others.len() {
            let (a, b) = (own[in_own], others[in_others]);
            in_own += usize::from(a <= b);
            in_others += usize::from(b <= a);
            seen += 1;
        }

        // A shared run has been passed in both texts.
        let shared = in_own + in_others - seen;
        let distinct = (own.len() + others.len() - shared).min(MOST_KEPT);
        shared as f64 / distinct.max(1) as f64
    }
}

/// Adds the hash of each word of a text, whatever the case of its ASCII letters.
/// In scripts without spaces, each character is a word.
pub(super) fn push_words(text: &str, words: &mut Vec<u64>) {
    // No branch depends on the bytes, since one would be mispredicted at each word.
    let mut found = [0; BATCH_BYTES + 1];
    let mut hash = 0u64;
    for batch in text.as_bytes().chunks(BATCH_BYTES) {
        let mut count = 0;
        for &byte in batch {
            let letter = LETTERS[usize::from(byte)];
            let ends_word = (letter == 0) | (letter > 0xff);
            found[count] = hash;
            count += usize::from(ends_word & (hash != 0));
            hash = std::hint::select_unpredictable(ends_word, 0, hash.rotate_left(7))
                ^ u64::from(letter);
        }
        words.extend_from_slice(&found[..count]);
    }
    if hash != 0 {
        words.push(hash);
    }
}

/// A marked block without its kind.
pub(super) fn text_of(marked: &str) -> &str {
    marked.get(1..).unwrap_or_default()
}

/// The parts of a marked block that are outside links.
pub(super) fn prose_of(marked: &str) -> impl Iterator<Item = &str> {
    let parts = text_of(marked).split(char::from(marks::END));
    parts.filter_map(|part| {
        part.split([marks::LINK, marks::SAME_LINK].map(char::from))
            .next()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shingles(text: &str) -> Shingles {
        let mut words = Vec::new();
        push_words(text, &mut words);
        Shingles::new(&words, 2)
    }

    #[test]
    fn short_texts_are_compared_exactly() {
        let likeness = |a, b| shingles(a).likeness(&shingles(b));
        assert_eq!(likeness("One, two three four", "one two three. five"), 0.5);
        assert_eq!(likeness("春眠不覺", "春眠不曉"), 0.5);
        assert_eq!(likeness("", ""), 0.0);
    }

    #[test]
    fn long_texts_are_compared_closely() {
        let text = |first: u32| String::from_iter((first..first + 9000).map(|n| format!("{n} ")));
        let likeness = shingles(&text(0)).likeness(&shingles(&text(1000)));
        assert!((likeness - 0.8).abs() < 0.06, "{likeness}");
    }
}
