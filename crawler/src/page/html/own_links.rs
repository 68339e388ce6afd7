//! A page's links to its own parts.
//!
//! Some pages have one for every line, and nearly all of them work. So they share
//! one buffer, and only the faulty ones become references.

use std::ops::Range;

use eigensite_core::records::{Position, ReferenceKind};

use super::text::collapsed;
use crate::page::content::{Content, SeenReference};
use crate::page::fragment::checkable;
use crate::protocol::address::MAX_URL;

struct OwnLink {
    /// Its anchor follows it in the buffer, up to the next link's fragment.
    fragment: Range<usize>,
    position: Position,
}

#[derive(Default)]
pub(super) struct OwnLinks {
    links: Vec<OwnLink>,
    buffer: String,
}

impl OwnLinks {
    /// Returns the link's number.
    pub fn add(&mut self, fragment: &str, position: Position) -> u32 {
        let start = self.buffer.len();
        self.buffer.push_str(fragment);
        self.links.push(OwnLink {
            fragment: start..self.buffer.len(),
            position,
        });
        self.links.len() as u32 - 1
    }

    pub fn add_to_anchor(&mut self, number: u32, text: &str) {
        if number as usize + 1 == self.links.len() {
            self.buffer.push_str(text);
        }
    }

    /// Adds a reference for each fragment that none of the page's ids answers to.
    pub fn check(&self, content: &mut Content) {
        for (place, link) in self.links.iter().enumerate() {
            let fragment = &self.buffer[link.fragment.clone()];
            if content.ids.answer_to(fragment) {
                continue;
            }
            let Some(name) = checkable(fragment).filter(|name| !content.ids.answer_to(name)) else {
                continue;
            };

            let next = self.links.get(place + 1);
            let anchor_end = next.map_or(self.buffer.len(), |next| next.fragment.start);
            content.references.push(SeenReference {
                kind: ReferenceKind::MissingFragment,
                value: name[..name.floor_char_boundary(MAX_URL)].into(),
                label: collapsed(&self.buffer[link.fragment.end..anchor_end]),
                position: link.position,
            });
        }
    }
}
