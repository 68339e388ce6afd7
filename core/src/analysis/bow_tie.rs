//! Where nodes lie in relation to the main strongly connected component.

use crate::findings::Subject;
use crate::prelude::*;
use crate::sparse::Adjacency;
use crate::sparse::components::Parts;

/// Broder's bow-tie, as counts of nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct BowTie {
    /// The main strongly connected component.
    pub core: usize,
    /// Nodes that lead to the core.
    pub upstream: usize,
    /// Nodes that the core leads to.
    pub downstream: usize,
    /// Nodes on a way from upstream to downstream that misses the core.
    pub tubes: usize,
    /// Other nodes that are joined to the rest.
    pub tendrils: usize,
    /// Nodes that are not.
    pub disconnected: usize,
}

impl BowTie {
    pub(super) fn of(subject: &Subject) -> Self {
        let graph = &subject.view.graph;
        let components = &subject.components;
        let in_core: Vec<bool> = components
            .of
            .iter()
            .map(|&component| component as usize == subject.main)
            .collect();
        let to_core = spread(graph.incoming(), in_core.clone());
        let from_core = spread(graph.outgoing(), in_core);
        let from_upstream = spread(graph.outgoing(), to_core.clone());
        let to_downstream = spread(graph.incoming(), from_core.clone());

        // All that those four reach is joined to the core already, so only the
        // other nodes' links matter.
        let mut parts = Parts::new(graph.node_count());
        let core_node = components.members(subject.main)[0];
        for node in graph.nodes() {
            if from_upstream[node as usize] || to_downstream[node as usize] {
                parts.join(core_node, node);
                continue;
            }
            for &neighbour in graph
                .incoming()
                .row(node)
                .iter()
                .chain(graph.outgoing().row(node))
            {
                parts.join(node, neighbour);
            }
        }

        let mut tie = Self::default();
        for node in 0..graph.node_count() {
            if to_core[node] && from_core[node] {
                tie.core += 1;
            } else if to_core[node] {
                tie.upstream += 1;
            } else if from_core[node] {
                tie.downstream += 1;
            } else if from_upstream[node] && to_downstream[node] {
                tie.tubes += 1;
            } else if parts.find(node as NodeId) == parts.find(core_node) {
                tie.tendrils += 1;
            } else {
                tie.disconnected += 1;
            }
        }
        tie
    }
}

/// Marks all that `links` lead to from the marked nodes.
fn spread(links: &Adjacency, mut marks: Vec<bool>) -> Vec<bool> {
    // A sweep in node order reads memory in order. Only what it has already
    // passed needs the stack.
    let mut pending = Vec::new();
    for swept in links.nodes() {
        if marks[swept as usize] {
            pending.push(swept);
        }
        while let Some(node) = pending.pop() {
            for &next in links.row(node) {
                let was_marked = core::mem::replace(&mut marks[next as usize], true);
                if !was_marked && next < swept {
                    pending.push(next);
                }
            }
        }
    }
    marks
}
