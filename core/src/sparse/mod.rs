//! Links in compressed sparse rows, and the walks over them that need no names.

mod adjacency;
pub(crate) mod components;
mod core_nodes;
mod graph;

pub(crate) use adjacency::Adjacency;
pub use adjacency::Duplicates;
pub(crate) use graph::{EvaporatingLink, Graph};
