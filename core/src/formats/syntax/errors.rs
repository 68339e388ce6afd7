//! The errors that several formats have in common.

use crate::prelude::*;

/// The deepest nesting in any format.
pub(crate) const MAX_DEPTH: usize = 100;

pub(crate) fn too_deep() -> Error {
    Error::input(format!(
        "it is nested more than {MAX_DEPTH} deep, which is the limit"
    ))
}

pub(crate) fn truncated() -> Error {
    Error::input("the file ends before the graph does; it is truncated, so copy it again")
}

pub(crate) fn node_without_id() -> Error {
    Error::input("a node has no id; add one")
}
