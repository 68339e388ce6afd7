//! Matrices, with or without labels. A row is a link's source, and a column
//! its target.

mod entries;
mod labelled;
mod shape;
mod unlabelled;

use crate::formats::definition::{Definition, Flag, Reader};

pub(super) const DEFINITION: Definition = Definition {
    label: "matrix",
    flags: Flag::TABLE,
    reader: Reader::Table(&[unlabelled::LAYOUT, labelled::LAYOUT]),
};
