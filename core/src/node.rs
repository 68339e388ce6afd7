//! How nodes are numbered.

/// A node's index, in [`Records`](crate::Records) or in a [`View`](crate::View).
/// The two number their nodes separately.
pub type NodeId = u32;

/// Stands for "no node" in arrays of ids.
pub(crate) const NO_NODE: NodeId = NodeId::MAX;
