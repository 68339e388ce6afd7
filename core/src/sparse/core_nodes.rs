//! Finds most of a large graph's main strongly connected component, by reading
//! rows in order.
//!
//! A depth-first search waits for memory at every step. These passes read it
//! straight through, and keep one bit a node. They stop while a few nodes are
//! still missing, which the search then finds.

use super::adjacency::Adjacency;
use crate::prelude::*;

/// The most passes in each direction. Long chains would take one for each link.
const MAX_PASSES: usize = 12;

/// A pass is the last if it grows the set by less than one part in so many.
const LEAST_GROWTH: usize = 50;

const WORD: usize = u64::BITS as usize;

/// A set of nodes.
pub(super) struct NodeSet {
    words: Vec<u64>,
}

impl NodeSet {
    fn empty(node_count: usize) -> Self {
        Self {
            words: vec![0; node_count.div_ceil(WORD)],
        }
    }

    #[inline]
    pub fn contains(&self, node: NodeId) -> bool {
        self.words[node as usize / WORD] >> (node as usize % WORD) & 1 == 1
    }

    #[inline]
    fn insert(&mut self, node: NodeId) {
        self.words[node as usize / WORD] |= 1 << (node as usize % WORD);
    }
}

/// Nodes that all reach each other, round the one with the longest row.
pub(super) fn find(links: &Adjacency) -> NodeSet {
    let mut core = NodeSet::empty(links.node_count());
    let Some(hub) = links.nodes().max_by_key(|&node| links.degree(node)) else {
        return core;
    };

    // Of the nodes that the hub reaches, those that reach it in turn.
    let reached = reached_from(hub, links);
    core.insert(hub);
    grow(links, |node| {
        let joins = reached.contains(node)
            && !core.contains(node)
            && links.row(node).iter().any(|&next| core.contains(next));
        if joins {
            core.insert(node);
        }
        joins
    });
    core
}

fn reached_from(hub: NodeId, links: &Adjacency) -> NodeSet {
    let mut reached = NodeSet::empty(links.node_count());
    let mut followed = NodeSet::empty(links.node_count());
    reached.insert(hub);
    grow(links, |node| {
        let is_due = reached.contains(node) && !followed.contains(node);
        if is_due {
            followed.insert(node);
            for &next in links.row(node) {
                reached.insert(next);
            }
        }
        is_due
    });
    reached
}

/// Offers each node to `take` in pass after pass, for as long as it takes many.
#[inline]
fn grow(links: &Adjacency, mut take: impl FnMut(NodeId) -> bool) {
    let mut total = 0;
    for _ in 0..MAX_PASSES {
        let taken = links.nodes().filter(|&node| take(node)).count();
        total += taken;
        if taken * LEAST_GROWTH <= total {
            return;
        }
    }
}
