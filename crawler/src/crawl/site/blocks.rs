//! Holds each distinct block of text once. Most of a site's text is repeated.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::page::Content;

/// Blocks are numbered in the order in which they are found.
pub(in crate::crawl) type BlockId = u32;

#[derive(Default)]
pub(in crate::crawl) struct BlockStore {
    joined: String,
    /// Where each block ends in `joined`.
    ends: Vec<usize>,
    table: HashTable<Slot>,
    hasher: DefaultHashBuilder,
}

/// It has its block's hash, so that the table grows without reading the text.
struct Slot {
    id: BlockId,
    hash: u32,
}

/// The table takes its highest and its lowest bits.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl BlockStore {
    /// Puts the ids of a page's blocks in the place of its text, unless they are
    /// there already.
    pub fn take_text(&mut self, content: &mut Content) {
        if !content.text.is_empty() {
            content.blocks = self.intern_lines(&std::mem::take(&mut content.text));
        }
    }

    /// The blocks from this one on, one a line.
    pub fn lines_from(&self, first: usize) -> &str {
        &self.joined[self.start(first)..]
    }

    fn start(&self, place: usize) -> usize {
        if place == 0 {
            0
        } else {
            self.ends[place - 1] + 1
        }
    }

    /// The ids of marked blocks that stand one a line.
    pub fn intern_lines(&mut self, text: &str) -> Vec<BlockId> {
        let mut start = 0;
        let ends = memchr::memchr_iter(b'\n', text.as_bytes());
        ends.map(|end| self.intern(&text[std::mem::replace(&mut start, end + 1)..end]))
            .collect()
    }

    fn intern(&mut self, block: &str) -> BlockId {
        let hash = self.hasher.hash_one(block) as u32;
        let is_same = |slot: &Slot| slot.hash == hash && self.get(slot.id) == block;
        if let Some(slot) = self.table.find(widened(hash), is_same) {
            return slot.id;
        }

        let id = self.count() as BlockId;
        self.joined.push_str(block);
        self.ends.push(self.joined.len());
        self.joined.push('\n');
        self.table
            .insert_unique(widened(hash), Slot { id, hash }, |slot| widened(slot.hash));
        id
    }

    pub fn count(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, id: BlockId) -> &str {
        &self.joined[self.start(id as usize)..self.ends[id as usize]]
    }
}
