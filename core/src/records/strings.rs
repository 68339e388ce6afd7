//! Many short strings in one allocation.

use core::hash::BuildHasher;
use core::ops::Range;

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
    table: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl StringIndex {
    /// Indexes `strings`; of equal ones, the first is found.
    pub fn of(strings: &Strings) -> Self {
        let mut index = Self {
            table: HashTable::with_capacity(strings.len()),
            ..Self::default()
        };
        for (place, text) in strings.iter().enumerate() {
            if index.find(strings, text).is_none() {
                index.insert(strings, place as u32);
            }
        }
        index
    }

    /// The place of `text`, if it is among the strings.
    pub fn find(&self, strings: &Strings, text: &str) -> Option<u32> {
        self.table
            .find(self.hasher.hash_one(text), |&place| {
                strings.is_at(place, text)
            })
            .copied()
    }

    /// The place of `text`, which is added if it is new.
    pub fn intern(&mut self, strings: &mut Strings, text: &str) -> u32 {
        if let Some(place) = self.find(strings, text) {
            return place;
        }
        let place = strings.push(text);
        self.insert(strings, place);
        place
    }

    fn insert(&mut self, strings: &Strings, place: u32) {
        let hash = |&place: &u32| self.hasher.hash_one(strings.get(place));
        self.table.insert_unique(hash(&place), place, hash);
    }
}
