//! Edge lists: one link a row. A table that fits no other layout is one.

mod batch;
mod counts;
mod doubts;
mod konect;
mod links;
mod list;
mod meaning;
mod numeric;
mod pages_first;
mod renumber;
mod room;

use crate::formats::definition::{Definition, Flag, Reader};

pub(super) const DEFINITION: Definition = Definition {
    label: "edge list",
    flags: Flag::ALL,
    reader: Reader::Table(&[
        list::LAYOUT,
        list::OWN_EXPORT,
        konect::LAYOUT,
        pages_first::LAYOUT,
    ]),
};
