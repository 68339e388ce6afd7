//! The matrix of a linear ranking, kept as the links and one factor a node.

use crate::prelude::*;
use crate::sparse::{Adjacency, Graph};
use crate::sum::{sum, sum_indexed};

/// The matrix `M(v,u) = weight(u→v) · share(u)`.
///
/// The solvers speak of what a node *sends*: its score times its share, which
/// is what travels along each unit of its links' weight.
pub(crate) struct System<'a> {
    /// Each node's in-links, in sorted rows.
    pub links: &'a Adjacency,
    /// What a node sends along each unit of weight, for each unit that it
    /// holds.
    pub share: Vec<f64>,
    /// The total weight out of each node.
    pub out_weight: Vec<f64>,
    /// The weight of each node's links that take a share and deliver none;
    /// empty if there are no such links.
    pub evaporating: Vec<f64>,
    /// `ρ`, the largest share of its rank that any node passes on.
    pub contraction: f64,
}

impl<'a> System<'a> {
    /// `share` gets a node's total out-weight, which is positive. Dead ends
    /// have the share 0.
    pub fn new(links: &'a Adjacency, share: impl Fn(f64) -> f64) -> Self {
        Self::with_evaporation(links, Vec::new(), share)
    }

    /// Like [`new`](Self::new) for a graph's links, but the weight that `share`
    /// gets includes that of the evaporating ones.
    pub fn of_graph(graph: &'a Graph, share: impl Fn(f64) -> f64) -> Self {
        Self::with_evaporation(graph.incoming(), graph.evaporating_weights(), share)
    }

    fn with_evaporation(
        links: &'a Adjacency,
        evaporating: Vec<f64>,
        share: impl Fn(f64) -> f64,
    ) -> Self {
        let out_weight = links.column_sums();
        let share_of = |(node, &weight): (usize, &f64)| {
            if weight > 0.0 {
                share(weight + evaporating.get(node).unwrap_or(&0.0))
            } else {
                0.0
            }
        };
        let share = out_weight.iter().enumerate().map(share_of).collect();
        Self::of_parts(links, share, out_weight, evaporating)
    }

    /// For a matrix whose shares do not follow from the out-weights.
    pub fn with_shares(links: &'a Adjacency, share: Vec<f64>) -> Self {
        Self::of_parts(links, share, links.column_sums(), Vec::new())
    }

    fn of_parts(
        links: &'a Adjacency,
        share: Vec<f64>,
        out_weight: Vec<f64>,
        evaporating: Vec<f64>,
    ) -> Self {
        let contraction = share
            .iter()
            .zip(&out_weight)
            .map(|(share, weight)| share * weight)
            .fold(0.0, f64::max);

        Self {
            links,
            share,
            out_weight,
            evaporating,
            contraction,
        }
    }

    /// Each node passes on `damping` of its rank, split by weight.
    pub fn damped(links: &'a Adjacency, damping: f64) -> Self {
        Self::new(links, |weight| damping / weight)
    }

    /// The weight among which a node's rank is split, evaporating or not.
    pub fn whole_weight(&self, node: usize) -> f64 {
        self.out_weight[node] + self.evaporating.get(node).unwrap_or(&0.0)
    }

    /// The part of what a node splits among its links that evaporates.
    pub fn evaporating_part(&self, node: usize) -> f64 {
        match self.evaporating.get(node) {
            Some(&weight) if weight > 0.0 => weight / self.whole_weight(node),
            _ => 0.0,
        }
    }

    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.share.len()
    }

    /// A warm start, scaled so that the rank it loses at each step equals the
    /// source, as it does in the answer.
    pub fn balanced(&self, start: &[f64], source: &[f64]) -> Vec<f64> {
        let lost = sum_indexed(start.len(), |node| {
            start[node] * (1.0 - self.share[node] * self.out_weight[node])
        });
        let scale = if lost > 0.0 { sum(source) / lost } else { 1.0 };
        start.iter().map(|value| value * scale).collect()
    }

    /// What a node sends for each unit that reaches it from other nodes,
    /// counting what comes back round its self-link.
    pub(super) fn gain(&self, node: NodeId, self_weight: f64) -> f64 {
        let share = self.share[node as usize];
        share / (1.0 - share * self_weight)
    }
}
