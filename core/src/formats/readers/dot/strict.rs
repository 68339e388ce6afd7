//! The edges of a strict graph, in which a pair of nodes has at most one.

use hashbrown::HashMap;

use crate::formats::assemble::edge::Edge;
use crate::prelude::*;

/// Edges in the order of their first mention.
#[derive(Default)]
pub(super) struct StrictEdges {
    edges: Vec<Edge<NodeId>>,
    places: HashMap<[NodeId; 2], usize>,
}

impl StrictEdges {
    /// Adds an edge. A repeat only sets the first one's weight, if it has its own.
    pub fn add(&mut self, edge: Edge<NodeId>, own_weight: Option<f64>) {
        let mut pair = [edge.source, edge.target];
        if !edge.is_directed {
            pair.sort_unstable();
        }

        let place = *self.places.entry(pair).or_insert(self.edges.len());
        if place == self.edges.len() {
            self.edges.push(edge);
        } else if let Some(weight) = own_weight {
            self.edges[place].weight = weight;
        }
    }

    pub fn into_edges(self) -> Vec<Edge<NodeId>> {
        self.edges
    }
}
