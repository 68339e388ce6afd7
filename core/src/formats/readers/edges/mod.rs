//! Edge lists: one link a row. A table that fits no other layout is one.

mod counts;
mod list;
mod numeric;
mod pages_first;

pub(crate) use list::read as read_edge_list;

use crate::formats::definition::{Definition, Flag, Layout, Reader, Stage};

pub(super) const DEFINITION: Definition = Definition {
    label: "edge list",
    flags: Flag::ALL,
    reader: Reader::Table(&[
        Layout {
            stage: Stage::Signature,
            try_read: list::try_own_export,
        },
        Layout {
            stage: Stage::Sections,
            try_read: pages_first::try_read,
        },
    ]),
};
