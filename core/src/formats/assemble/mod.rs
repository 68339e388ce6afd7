//! From the nodes and edges that a reader finds to records.

pub(super) mod assembly;
pub(super) mod declared;
pub(super) mod edge;
pub(super) mod labels;
pub(super) mod lone_ends;
