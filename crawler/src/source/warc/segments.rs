//! Joins a record's segments (WARC 1.1, 7), which may lie in several files.

use std::collections::BTreeMap;
use std::io::{self, Read};

use super::record::Header;
use crate::protocol::body::MAX_FILE;

/// The segments of one record, so far.
pub(super) struct Joined {
    /// That of the first segment.
    pub header: Header,
    pub block: Vec<u8>,
    /// It has no last segment, or that one is marked as truncated.
    pub is_truncated: bool,
    count: u64,
}

#[derive(Default)]
pub(super) struct Segments {
    /// Records that go on in later ones, by their ids.
    unfinished: BTreeMap<String, Joined>,
}

impl Segments {
    /// Takes in a segment, and returns its record if it was the last.
    pub fn read(&mut self, header: &Header, block: impl Read) -> io::Result<Option<Joined>> {
        let number: u64 = header.field("warc-segment-number").parse().unwrap_or(0);

        let mut id = header.field("warc-segment-origin-id");
        if id.is_empty() {
            id = header.field("warc-record-id");
            let first = Joined {
                header: header.clone(),
                block: Vec::new(),
                is_truncated: true,
                count: 0,
            };
            self.unfinished.insert(id.clone(), first);
        }

        // After a missing segment, the rest is of no use.
        let record = self.unfinished.get_mut(&id);
        let Some(record) = record.filter(|record| record.count + 1 == number) else {
            return Ok(None);
        };
        let room = (MAX_FILE + 1).saturating_sub(record.block.len());
        block.take(room as u64).read_to_end(&mut record.block)?;
        record.count = number;

        if header.field("warc-segment-total-length").is_empty() {
            return Ok(None);
        }
        record.is_truncated = !header.field("warc-truncated").is_empty();
        Ok(self.unfinished.remove(&id))
    }

    /// The records whose last segment never came.
    pub fn take_unfinished(&mut self) -> Vec<Joined> {
        std::mem::take(&mut self.unfinished).into_values().collect()
    }
}
