//! The small tables that go with a graph: seeds, scores, topics, blocks, labels,
//! edits, metrics and node details.
//!
//! They are read as tolerantly as edge lists: any separator, encoding or line
//! end, gzip and xlsx, with or without a header and a title.

mod edits;
mod metrics;
mod node_list;
mod nodes;
mod values;

pub use edits::{read_edits, read_edits_after, read_plan};
#[cfg(feature = "app")]
pub(crate) use metrics::has_search_figures;
pub use metrics::read_metrics;
pub use nodes::join_nodes;
pub use values::{read_blocks, read_labels, read_scores, read_seeds, read_topics};
