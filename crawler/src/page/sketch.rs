//! A small sample of what a page says, by which pages are told apart.
//!
//! Its pieces are the pairs of neighbouring words in the page's own text, and
//! its images. Every word with a digit counts as the same word, so that dates,
//! counters and tokens make no page new. Of the pieces' hashes the smallest are
//! kept (Broder's bottom-k sketch), so alike pages keep the same ones.
//!
//! Journals store sketches, and graph files their fingerprints, so the hashes
//! must stay the same from release to release.

use eigensite_core::records::Fingerprint;
use serde::{Deserialize, Serialize};

/// The most pieces that a sketch keeps.
const SIZE: usize = 128;

const FEWEST_PIECES_OF_CONTENT: usize = 12;

/// An image counts as this many pieces, which is enough to make a page new.
const PIECES_OF_IMAGE: u64 = 6;

/// Scripts without spaces are cut into words of this many bytes.
const MAX_WORD_BYTES: u32 = 16;

/// An odd number with well-mixed bits: 2^64 over the golden ratio.
const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;

/// What every word with a digit hashes to.
const ANY_NUMBER: u64 = 1;

/// The kept hashes of a page's pieces, in rising order.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Sketch {
    pub pieces: Vec<u32>,
}

impl Sketch {
    /// Charikar's SimHash of the pieces; none if there are none.
    pub fn fingerprint(&self) -> Option<Fingerprint> {
        // Eight counters of one byte lie in each number, and `SIZE` fits one.
        const LOWEST_BITS: u64 = 0x0101_0101_0101_0101;

        let mut counters = [0u64; 8];
        for &piece in &self.pieces {
            let bits = mixed(mixed(u64::from(piece) + 1));
            for (shift, counter) in counters.iter_mut().enumerate() {
                *counter = counter.wrapping_add(bits >> shift & LOWEST_BITS);
            }
        }

        let mut bits = 0;
        for count in counters.into_iter().flat_map(u64::to_le_bytes) {
            let is_majority = 2 * usize::from(count) > self.pieces.len();
            bits = bits << 1 | u64::from(is_majority);
        }
        Fingerprint::new(bits)
    }
}

/// Makes a [`Sketch`] of text that comes in parts, which may end inside a word.
pub(super) struct Sketcher {
    kept: Vec<u32>,
    /// No larger hash can be among the smallest.
    cutoff: u32,
    word: Word,
    /// The hash of the word before, or 0 at the start of a block.
    previous: u64,
}

#[derive(Default)]
struct Word {
    hash: u64,
    bytes: u32,
    has_digit: bool,
}

impl Default for Sketcher {
    fn default() -> Self {
        Self {
            kept: Vec::new(),
            cutoff: u32::MAX,
            word: Word::default(),
            previous: 0,
        }
    }
}

impl Sketcher {
    pub fn add_text(&mut self, text: &str) {
        for byte in text.bytes() {
            if byte.is_ascii() && !byte.is_ascii_alphanumeric() {
                self.end_word();
                continue;
            }

            let word = &mut self.word;
            word.hash = word.hash.rotate_left(7) ^ u64::from(byte);
            word.has_digit |= byte.is_ascii_digit();
            word.bytes += 1;
            if word.bytes == MAX_WORD_BYTES {
                self.end_word();
            }
        }
    }

    /// Takes in an image by its `src`. A query often only defeats caches.
    pub fn add_image(&mut self, src: &str) {
        let path = src.split('?').next().unwrap_or(src);
        if path.is_empty() || path.starts_with("data:") {
            return;
        }

        let mut hash = 0;
        for byte in path.bytes() {
            hash = mixed(hash ^ u64::from(byte));
        }
        for piece in 0..PIECES_OF_IMAGE {
            self.add_piece(hash ^ piece);
        }
    }

    #[inline]
    pub fn end_word(&mut self) {
        if self.word.bytes == 0 {
            return;
        }
        let word = std::mem::take(&mut self.word);
        let hash = if word.has_digit {
            ANY_NUMBER
        } else {
            word.hash
        };
        self.add_piece(self.previous.wrapping_mul(MIXER) ^ hash);
        self.previous = hash;
    }

    /// Parts the words on either side, so that reordered blocks are no news.
    pub fn end_block(&mut self) {
        self.end_word();
        self.previous = 0;
    }

    /// The sketch of a page's content. If that has next to nothing, the markup
    /// may have put it elsewhere, so the text round it counts too.
    pub fn finish_within(mut self, surroundings: Self) -> Sketch {
        self.end_word();
        self.keep_smallest();
        if self.kept.len() < FEWEST_PIECES_OF_CONTENT {
            self.kept.extend(surroundings.finish().pieces);
        }
        self.finish()
    }

    fn finish(mut self) -> Sketch {
        self.end_word();
        self.keep_smallest();
        Sketch { pieces: self.kept }
    }

    #[inline]
    fn add_piece(&mut self, piece: u64) {
        let hash = (mixed(piece).wrapping_mul(MIXER) >> 32) as u32;
        if hash < self.cutoff {
            self.kept.push(hash);
            if self.kept.len() == 4 * SIZE {
                self.keep_smallest();
            }
        }
    }

    fn keep_smallest(&mut self) {
        self.kept.sort_unstable();
        self.kept.dedup();
        if self.kept.len() >= SIZE {
            self.kept.truncate(SIZE);
            self.cutoff = self.kept[SIZE - 1];
        }
    }
}

fn mixed(value: u64) -> u64 {
    let product = value.wrapping_mul(MIXER);
    product ^ product >> 32
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sketch(parts: &[&str]) -> Sketch {
        let mut sketcher = Sketcher::default();
        for part in parts {
            sketcher.add_text(part);
        }
        sketcher.finish()
    }

    /// Words that no other range of numbers has.
    fn words(numbers: std::ops::Range<u32>) -> String {
        let digits: String = numbers.map(|number| format!("{number} ")).collect();
        let letter = |digit: char| digit.to_digit(10).map_or(' ', |n| (b'a' + n as u8).into());
        digits.chars().map(letter).collect()
    }

    #[test]
    fn numbers_and_the_cutting_of_text_change_nothing() {
        let whole = sketch(&["Events on 2031-01-05, token 7fe3"]);
        assert_eq!(whole, sketch(&["Eve", "nts on 1999-12-31,", " token a1"]));
        assert_ne!(whole, sketch(&["Events off 2031-01-05, token 7fe3"]));
    }

    #[test]
    fn a_long_page_is_like_its_edited_copy_and_unlike_another() {
        let page = sketch(&[&words(0..3000)]);
        assert_eq!(page.pieces.len(), SIZE);

        let page = page.fingerprint().unwrap();
        let edited = sketch(&[&words(30..3030)]).fingerprint().unwrap();
        let other = sketch(&[&words(3000..6000)]).fingerprint().unwrap();
        assert!(page.is_like(edited) && !page.is_unlike(edited));
        assert!(page.is_unlike(other) && !page.is_like(other));
        assert_eq!(sketch(&[" - "]).fingerprint(), None);
    }
}
