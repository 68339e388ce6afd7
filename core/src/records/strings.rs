//! Many short strings in one allocation.

use core::hash::BuildHasher;
use core::ops::Range;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

use crate::prelude::*;

/// A title, anchor or other string that [`Records`](super::Records) hold once.
/// The default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Text(pub(crate) u32);

impl Text {
    /// Whether this is the empty string.
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

/// A list of strings that is only ever added to.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Strings {
    joined: String,
    /// Where each string ends in `joined`.
    ends: Vec<usize>,
}

impl Strings {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, index: u32) -> &str {
        &self.joined[self.span(index)]
    }

    /// Whether this is the string at `index`. Unlike `get`, it reads no byte of
    /// a string whose length differs.
    #[inline]
    pub fn is_at(&self, index: u32, text: &str) -> bool {
        self.joined.as_bytes()[self.span(index)] == *text.as_bytes()
    }

    #[inline]
    fn span(&self, index: u32) -> Range<usize> {
        let index = index as usize;
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        start..self.ends[index]
    }

    /// Adds a string, and returns its index.
    #[inline]
    pub fn push(&mut self, text: &str) -> u32 {
        self.joined.push_str(text);
        self.ends.push(self.joined.len());
        (self.ends.len() - 1) as u32
    }

    /// Makes room for so many more strings of this length.
    #[cfg(feature = "std")]
    pub fn reserve(&mut self, count: usize, length: usize) {
        self.joined.reserve_exact(count.saturating_mul(length));
        self.ends.reserve_exact(count);
    }

    #[cfg(feature = "std")]
    pub fn clear(&mut self) {
        self.joined.clear();
        self.ends.clear();
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as u32).map(|index| self.get(index))
    }
}

/// Finds a string's place in a [`Strings`] that is kept elsewhere.
#[derive(Clone, Debug, Default)]
pub(crate) struct StringIndex {
    table: HashTable<Slot>,
    hasher: DefaultHashBuilder,
}

/// With its hash at hand, a table grows without reading every string again.
#[derive(Clone, Copy, Debug)]
struct Slot {
    place: u32,
    hash: u32,
}

/// The table takes bits from both ends of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl StringIndex {
    /// An empty index that has room for so many strings.
    pub fn with_capacity(count: usize) -> Self {
        Self {
            table: HashTable::with_capacity(count),
            ..Self::default()
        }
    }

    /// Indexes `strings`; of equal ones, the first is found.
    pub fn of(strings: &Strings) -> Self {
        let mut index = Self::with_capacity(strings.len());
        for (place, text) in strings.iter().enumerate() {
            let hash = index.hash(text);
            let place = place as u32;
            index
                .entry(strings, text, hash)
                .or_insert(Slot { place, hash });
        }
        index
    }

    /// The place of `text`, if it is among the strings.
    pub fn find(&self, strings: &Strings, text: &str) -> Option<u32> {
        let is_it = |slot: &Slot| strings.is_at(slot.place, text);
        Some(self.table.find(widened(self.hash(text)), is_it)?.place)
    }

    /// The place of `text`, which is added if it is new.
    pub fn intern(&mut self, strings: &mut Strings, text: &str) -> u32 {
        let hash = self.hash(text);
        let entry = self.entry(strings, text, hash).or_insert_with(|| Slot {
            place: strings.push(text),
            hash,
        });
        entry.get().place
    }

    #[inline]
    fn hash(&self, text: &str) -> u32 {
        self.hasher.hash_one(text) as u32
    }

    #[inline]
    fn entry(&mut self, strings: &Strings, text: &str, hash: u32) -> Entry<'_, Slot> {
        let is_it = |slot: &Slot| slot.hash == hash && strings.is_at(slot.place, text);
        self.table
            .entry(widened(hash), is_it, |slot| widened(slot.hash))
    }
}
