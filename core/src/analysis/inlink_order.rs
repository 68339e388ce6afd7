//! How PageRank runs along the order of the nodes by their in-links.

use crate::View;
use crate::prelude::*;
use crate::sum::sum_by;

/// The nodes in a range of places, where the first has the most in-links.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct InlinkBand {
    /// The first place, from 1.
    pub from: usize,
    /// The last.
    pub to: usize,
    /// The in-links of the first node.
    pub most_inlinks: usize,
    /// Those of the last.
    pub fewest_inlinks: usize,
    /// The lowest PageRank among them.
    pub lowest_rank: f64,
    /// Their mean PageRank.
    pub mean_rank: f64,
    /// The highest.
    pub highest_rank: f64,
}

/// The nodes with the most in-links first. Ties go by rank, so that names change nothing.
pub(crate) fn by_inlinks(view: &View, rank: &[f64]) -> Vec<NodeId> {
    let mut order: Vec<NodeId> = view.nodes().collect();
    order.order_by(|&a, &b| {
        let by_inlinks = view.in_degree(b).cmp(&view.in_degree(a));
        by_inlinks.then_with(|| rank[b as usize].total_cmp(&rank[a as usize]))
    });
    order
}

/// The places 1 to 10, 11 to 100, and so on.
pub(super) fn bands(view: &View, rank: &[f64]) -> Vec<InlinkBand> {
    let order = by_inlinks(view, rank);
    let mut bands = Vec::new();
    let mut start = 0;
    while start < order.len() {
        let end = start.max(1).saturating_mul(10).min(order.len());
        let nodes = &order[start..end];
        let rank_of = |&node: &NodeId| rank[node as usize];
        bands.push(InlinkBand {
            from: start + 1,
            to: end,
            most_inlinks: view.in_degree(order[start]),
            fewest_inlinks: view.in_degree(order[end - 1]),
            lowest_rank: nodes.iter().map(rank_of).fold(f64::INFINITY, f64::min),
            mean_rank: sum_by(nodes, rank_of) / nodes.len() as f64,
            highest_rank: nodes.iter().map(rank_of).fold(0.0, f64::max),
        });
        start = end;
    }
    bands
}
