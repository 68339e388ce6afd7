//! What was seen ([`Records`]), and the graph that gets ranked ([`View`]).

mod adjacency;
pub(crate) mod builder;
pub(crate) mod components;
mod depth;
pub(crate) mod fold;
mod group;
mod lookup;
mod options;
mod page;
mod placement;
mod records;
pub(crate) mod strings;
pub mod url;
mod view;

pub(crate) use adjacency::{Adjacency, Graph};
pub use builder::RecordsBuilder;
pub(crate) use depth::ClickPaths;
pub use options::{Duplicates, Fold, Grouping, Keep, ViewOptions};
pub use page::{LinkDetail, Page, Position, Status};
pub use records::{CrawlSummary, Kind, Link, Records};
pub use strings::Text;
pub use view::View;

/// A node's index, in [`Records`] or in a [`View`]. The two number their nodes separately.
pub type NodeId = u32;

/// Stands for "no node" in arrays of ids.
pub(crate) const NO_NODE: NodeId = NodeId::MAX;
