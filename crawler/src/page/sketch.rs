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

use super::words::{self, BLOCK_END};

/// The most pieces that a sketch keeps.
const SIZE: usize = 128;

const USUAL_WORD_BYTES: usize = 6;

const FEWEST_PIECES_OF_CONTENT: usize = 12;

/// An image counts as this many pieces, which is enough to make a page new.
const PIECES_OF_IMAGE: u64 = 6;

/// An odd number with well-mixed bits: 2^64 over the golden ratio.
const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sketch {
    /// The kept hashes of a page's pieces, in rising order.
    pub pieces: Vec<u32>,
    sim_hash: u64,
}

impl Sketch {
    pub fn new(pieces: Vec<u32>) -> Self {
        Self {
            sim_hash: sim_hash(&pieces),
            pieces,
        }
    }

    /// None if there are no pieces.
    pub fn fingerprint(&self) -> Option<Fingerprint> {
        Fingerprint::new(self.sim_hash)
    }
}

/// Charikar's SimHash.
fn sim_hash(pieces: &[u32]) -> u64 {
    // Eight counters of one byte lie in each number, and `SIZE` fits one.
    const LOWEST_BITS: u64 = 0x0101_0101_0101_0101;

    let mut counters = [0u64; 8];
    for &piece in pieces {
        let bits = mixed(mixed(u64::from(piece) + 1));
        for (shift, counter) in counters.iter_mut().enumerate() {
            *counter = counter.wrapping_add(bits >> shift & LOWEST_BITS);
        }
    }

    let mut bits = 0;
    for count in counters.into_iter().flat_map(u64::to_le_bytes) {
        let is_majority = 2 * usize::from(count) > pieces.len();
        bits = bits << 1 | u64::from(is_majority);
    }
    bits
}

/// Makes a [`Sketch`] of text that comes in parts, which may end inside a word.
#[derive(Default)]
pub(super) struct Sketcher {
    /// It is quicker to cut this into words in one go.
    text: String,
    pieces: Vec<u32>,
}

impl Sketcher {
    #[inline]
    pub fn add_text(&mut self, text: &str) {
        self.text.push_str(text);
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
            self.pieces.push(piece_hash(hash ^ piece));
        }
    }

    #[inline]
    pub fn end_word(&mut self) {
        self.text.push(' ');
    }

    /// Parts the words on either side, so that reordered blocks are no news.
    pub fn end_block(&mut self) {
        self.text.push_str(BLOCK_END);
    }

    /// The sketch of a page's content. If that has next to nothing, the markup
    /// may have put it elsewhere, so the text round it counts too.
    pub fn finish_within(self, surroundings: Self) -> Sketch {
        let mut kept = smallest(&self.into_pieces(), SIZE);
        if kept.len() < FEWEST_PIECES_OF_CONTENT {
            kept.extend(surroundings.into_pieces());
            kept = smallest(&kept, SIZE);
        }
        Sketch::new(kept)
    }

    fn into_pieces(self) -> Vec<u32> {
        let mut pieces = self.pieces;
        pieces.reserve(self.text.len() / USUAL_WORD_BYTES);

        let mut previous = 0u64;
        words::hash_each(self.text, |word| {
            if word != 0 {
                pieces.push(piece_hash(previous.wrapping_mul(MIXER) ^ word));
            }
            previous = word;
        });
        pieces
    }
}

/// The `count` smallest of the distinct hashes. They are spread evenly, so only
/// those below a guessed bound need sorting.
pub(crate) fn smallest(hashes: &[u32], count: usize) -> Vec<u32> {
    let spacing = u32::MAX / (hashes.len() as u32).max(1);
    let mut bound = spacing.saturating_mul(2 * count as u32);
    loop {
        let mut kept = Vec::with_capacity(3 * count);
        kept.extend(hashes.iter().filter(|&&hash| hash <= bound));
        kept.sort_unstable();
        kept.dedup();
        if kept.len() >= count || bound == u32::MAX {
            kept.truncate(count);
            kept.shrink_to_fit();
            return kept;
        }
        // So few are distinct that the guess was too low by about this much.
        let shortfall = 2 * count / kept.len().max(1);
        bound = bound.saturating_mul(shortfall as u32);
    }
}

fn piece_hash(piece: u64) -> u32 {
    (mixed(piece).wrapping_mul(MIXER) >> 32) as u32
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
        sketcher.finish_within(Sketcher::default())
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
    fn the_hashes_are_those_that_files_hold() {
        let sketch = sketch(&["Lock 12 is closed"]);
        assert_eq!(
            sketch.pieces,
            [265410032, 1916071376, 2320581614, 2484870795]
        );
        assert_eq!(sketch.fingerprint(), Fingerprint::new(477382290647351552));
    }

    #[test]
    fn the_smallest_are_found_however_often_hashes_repeat() {
        for distinct in [0, 1, 127, 128, 129, 700, 9000] {
            let mut hashes: Vec<u32> = (0..distinct).map(piece_hash).collect();
            let found = [smallest(&hashes, SIZE), smallest(&hashes.repeat(50), SIZE)];

            hashes.sort_unstable();
            hashes.truncate(SIZE);
            assert_eq!(found, [hashes.clone(), hashes]);
        }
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
