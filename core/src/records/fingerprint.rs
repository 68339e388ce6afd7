//! Tells whether two pages say much the same, without their text.

use core::num::NonZeroU64;

/// Pages that differ in no more bits share about nine tenths of their text.
const MOST_BITS_IF_LIKE: u32 = 10;

/// Pages that differ in this many bits share about half of it at most.
const LEAST_BITS_IF_UNLIKE: u32 = 20;

/// A SimHash of a page's own text: the more two pages share, the fewer of
/// their bits differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fingerprint(NonZeroU64);

impl Fingerprint {
    /// None for 0, which stands for a page without text.
    pub fn new(bits: u64) -> Option<Self> {
        NonZeroU64::new(bits).map(Self)
    }

    pub(crate) fn bits(self) -> u64 {
        self.0.get()
    }

    /// Whether the pages say nearly the same.
    pub fn is_like(self, other: Self) -> bool {
        self.distance(other) <= MOST_BITS_IF_LIKE
    }

    /// Whether the pages plainly say different things.
    pub fn is_unlike(self, other: Self) -> bool {
        self.distance(other) >= LEAST_BITS_IF_UNLIKE
    }

    fn distance(self, other: Self) -> u32 {
        (self.bits() ^ other.bits()).count_ones()
    }
}
