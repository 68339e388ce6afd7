//! JSON in the shapes that people keep links in, JSON Lines, and the same as
//! Python or JavaScript writes it, such as `[(1, 2), (1, 3)]`.
//!
//! It is read in a stream. Only one node or link at a time is held as a tree.

mod contents;
mod document;
mod items;
mod keys;
mod links;
mod members;
mod nodes;
mod outline;
mod parser;
mod records;
mod rows;
mod scanner;
mod shape;
mod value;

use crate::formats::definition::{Definition, Flag, Reader};

pub(super) const DEFINITION: Definition = Definition {
    label: "node-link JSON",
    flags: &[Flag::Source, Flag::Target, Flag::WeightColumn],
    reader: Reader::Text {
        fit: outline::fit,
        read: document::read,
    },
};
