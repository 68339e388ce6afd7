//! A directed graph that can be walked either way.

use alloc::boxed::Box;
use core::ops::Range;

use once_cell::race::OnceBox;

use super::adjacency::{Adjacency, Duplicates};
use crate::prelude::*;

/// A graph with sorted rows, no repeats and positive weights.
///
/// Rankings pull rank along in-links, so out-links are built only when
/// something asks for them.
#[derive(Debug)]
pub(crate) struct Graph {
    incoming: Adjacency,
    outgoing: OnceBox<Adjacency>,
    /// Links that take a share of their source's rank and deliver none.
    pub evaporating: Vec<EvaporatingLink>,
}

/// A nofollow link whose share of rank is teleported.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EvaporatingLink {
    pub source: NodeId,
    /// None if the page that it names is not ranked.
    pub target: Option<NodeId>,
    pub weight: f64,
}

impl Graph {
    /// From each node's in-links, which must be [merged](Adjacency::merged).
    pub fn new(incoming: Adjacency) -> Self {
        Self {
            incoming,
            outgoing: OnceBox::new(),
            evaporating: Vec::new(),
        }
    }

    /// From `(source, target, weight)` links, in any order. The weights are
    /// read only if `weighted`.
    pub fn from_links(
        node_count: usize,
        links: impl Iterator<Item = (NodeId, NodeId, f64)> + Clone,
        weighted: bool,
        duplicates: Duplicates,
    ) -> Self {
        let entries = links.map(|(source, target, weight)| (target, source, weight));
        Self::new(Adjacency::bucketed(node_count, entries, weighted).merged(duplicates))
    }

    /// The same with one more link, between nodes that have none yet.
    pub fn with_link(&self, source: NodeId, target: NodeId, weight: f64) -> Self {
        let mut incoming = self.incoming.clone();
        incoming.insert(target, source, weight);
        let outgoing = OnceBox::new();
        if let Some(known) = self.outgoing.get() {
            outgoing.get_or_init(|| {
                let mut rows = known.clone();
                rows.insert(source, target, weight);
                Box::new(rows)
            });
        }
        Self {
            incoming,
            outgoing,
            evaporating: self.evaporating.clone(),
        }
    }

    /// For each node, the nodes that link to it.
    pub fn incoming(&self) -> &Adjacency {
        &self.incoming
    }

    /// For each node, the nodes that it links to. The first call builds this,
    /// which doubles the graph's memory.
    pub fn outgoing(&self) -> &Adjacency {
        self.outgoing
            .get_or_init(|| Box::new(self.incoming.transposed()))
    }

    /// The weight of each node's evaporating links; empty if there are none.
    pub fn evaporating_weights(&self) -> Vec<f64> {
        if self.evaporating.is_empty() {
            return Vec::new();
        }
        let mut weights = vec![0.0; self.node_count()];
        for link in &self.evaporating {
            weights[link.source as usize] += link.weight;
        }
        weights
    }

    pub fn node_count(&self) -> usize {
        self.incoming.node_count()
    }

    pub fn link_count(&self) -> usize {
        self.incoming.neighbours.len()
    }

    pub fn nodes(&self) -> Range<NodeId> {
        self.incoming.nodes()
    }

    /// Every `(source, target, weight)`, by target.
    pub fn links(&self) -> impl Iterator<Item = (NodeId, NodeId, f64)> + Clone {
        self.incoming
            .entries()
            .map(|(target, source, weight)| (source, target, weight))
    }
}
