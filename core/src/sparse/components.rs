//! Which nodes belong together: strongly connected [`Components`], and
//! [`Parts`] for links whose direction does not matter.
//!
//! Components are found by Pearce's one-array form of Tarjan's algorithm,
//! without recursion. It reads each link at most twice, and holds 4 bytes a
//! node beside its two stacks. In a large graph it starts from the nodes that
//! `core_nodes.rs` finds, as if they were one.

use core::ops::Range;

use super::adjacency::Adjacency;
use super::core_nodes;
use crate::prelude::*;

/// With fewer nodes, a search finds most of what it reads in the cache.
const LARGE_GRAPH: usize = 1 << 19;

/// Components numbered so that each comes after all that its rows name.
///
/// Over in-links, that is the order in which rank flows.
pub(crate) struct Components {
    /// Each node's component.
    pub of: Vec<u32>,
    /// All nodes, by component and then in rising order.
    pub order: Vec<NodeId>,
    /// Where each component starts in `order`, and then where the last one
    /// ends.
    offsets: Vec<u32>,
}

impl Components {
    pub fn new(links: &Adjacency) -> Self {
        let mut search = Search::new(links);
        if links.node_count() >= LARGE_GRAPH {
            search.search_from_core();
        }
        Self::found_by(search)
    }

    fn found_by(search: Search) -> Self {
        let (of, count) = search.run();

        let entries = of
            .iter()
            .zip(0..)
            .map(|(&component, node)| (component, node, 1.0));
        let members = Adjacency::bucketed(count, entries, false);
        Self {
            of,
            order: members.neighbours,
            offsets: members.offsets,
        }
    }

    /// The number of components.
    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    /// Where a component's nodes stand in `order`.
    pub fn span(&self, component: usize) -> Range<u32> {
        self.offsets[component]..self.offsets[component + 1]
    }

    /// A component's nodes, in rising order.
    pub fn members(&self, component: usize) -> &[NodeId] {
        let span = self.span(component);
        &self.order[span.start as usize..span.end as usize]
    }
}

/// The mark of a node that the search has not reached.
const UNSEEN: u32 = 0;

/// A depth-first search in progress.
struct Search<'a> {
    links: &'a Adjacency,
    /// For each node: [`UNSEEN`]; then the earliest visit that it is known to
    /// reach (Tarjan's low-link); and at last `!component`, above any visit.
    marks: Vec<u32>,
    /// The way from the root to the node in hand.
    path: Vec<Frame>,
    /// Nodes that have been left, but whose component is not yet complete.
    waiting: Vec<NodeId>,
    /// The number of the latest visit.
    visits: u32,
    component_count: u32,
}

/// A node whose row is being walked.
struct Frame {
    node: NodeId,
    next_link: u32,
    visit: u32,
}

impl<'a> Search<'a> {
    fn new(links: &'a Adjacency) -> Self {
        Self {
            links,
            marks: vec![UNSEEN; links.node_count()],
            path: Vec::new(),
            waiting: Vec::new(),
            visits: 0,
            component_count: 0,
        }
    }

    /// Each node's component, and the number of components.
    fn run(mut self) -> (Vec<u32>, usize) {
        for root in self.links.nodes() {
            if self.marks[root as usize] == UNSEEN {
                self.search_from(root);
            }
        }

        for mark in &mut self.marks {
            *mark = !*mark;
        }
        (self.marks, self.component_count as usize)
    }

    /// Makes the first visit to many nodes at once, and gives a component to all
    /// that they reach.
    fn search_from_core(&mut self) {
        let links = self.links;
        let core = core_nodes::find(links);
        let members = || links.nodes().filter(|&node| core.contains(node));

        self.visits = 1;
        for member in members() {
            self.marks[member as usize] = 1;
            self.waiting.push(member);
        }
        for member in members() {
            for &next in links.row(member) {
                if !core.contains(next) && self.marks[next as usize] == UNSEEN {
                    self.search_from(next);
                }
            }
        }
        if let Some(first) = members().next() {
            self.complete_component(first, 1);
        }
    }

    /// Gives a component to every unseen node that `root` reaches.
    fn search_from(&mut self, root: NodeId) {
        let links = self.links;
        self.enter(root);

        while let Some(frame) = self.path.last_mut() {
            let node = frame.node;
            let rest = &links.neighbours[frame.next_link as usize..links.span(node).end];

            let mut low = self.marks[node as usize];
            let mut first_unseen = None;
            for (place, &neighbour) in rest.iter().enumerate() {
                let mark = self.marks[neighbour as usize];
                if mark == UNSEEN {
                    first_unseen = Some(place);
                    break;
                }
                low = low.min(mark);
            }
            self.marks[node as usize] = low;

            if let Some(place) = first_unseen {
                // The link is read again on return, which takes in the child's
                // mark.
                frame.next_link += place as u32;
                self.enter(rest[place]);
                continue;
            }

            if low == frame.visit {
                self.complete_component(node, low);
            } else {
                self.waiting.push(node);
            }
            self.path.pop();
        }
    }

    #[inline]
    fn enter(&mut self, node: NodeId) {
        self.visits += 1;
        self.marks[node as usize] = self.visits;
        self.path.push(Frame {
            node,
            next_link: self.links.offsets[node as usize],
            visit: self.visits,
        });
    }

    /// Makes a component of `first`, which reaches nothing visited before it,
    /// and of the waiting nodes that were visited since.
    #[inline]
    fn complete_component(&mut self, first: NodeId, visit: u32) {
        let mark = !self.component_count;
        while let Some(&member) = self.waiting.last()
            && self.marks[member as usize] >= visit
        {
            self.marks[member as usize] = mark;
            self.waiting.pop();
        }
        self.marks[first as usize] = mark;

        // Reusing these visits' numbers keeps all visits below all components.
        self.visits = visit - 1;
        self.component_count += 1;
    }
}

/// Sets of nodes that can be joined: a union-find with path halving.
pub(crate) struct Parts {
    parents: Vec<NodeId>,
}

impl Parts {
    /// Each of `count` nodes in a set of its own.
    pub fn new(count: usize) -> Self {
        Self {
            parents: (0..count as NodeId).collect(),
        }
    }

    /// The node that stands for this one's set: its lowest.
    pub fn find(&mut self, mut node: NodeId) -> NodeId {
        while self.parents[node as usize] != node {
            let parent = self.parents[node as usize];
            let grandparent = self.parents[parent as usize];
            self.parents[node as usize] = grandparent;
            node = grandparent;
        }
        node
    }

    /// Makes one set of those that hold `a` and `b`.
    pub fn join(&mut self, a: NodeId, b: NodeId) {
        let a = self.find(a);
        let b = self.find(b);
        self.parents[a.max(b) as usize] = a.min(b);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn starting_from_the_core_finds_the_same_components(
            chain in 0..100u32,
            links in prop::collection::vec((0..100u32, 0..100u32), 0..250),
        ) {
            // A chain against the order of the passes outlasts them.
            let chain = (0..chain).map(|node| (node + 1, node));
            let entries = links.iter().copied().chain(chain).map(|(from, to)| (from, to, 1.0));
            let rows = Adjacency::bucketed(101, entries, false);

            let mut search = Search::new(&rows);
            search.search_from_core();
            let found = Components::found_by(search);
            let expected = Components::new(&rows);

            for node in 0..101 {
                let members = found.members(found.of[node] as usize);
                prop_assert_eq!(members, expected.members(expected.of[node] as usize));
            }
            for (node, next, _) in rows.entries() {
                prop_assert!(found.of[next as usize] <= found.of[node as usize]);
            }
        }
    }

    #[test]
    fn components_come_after_those_that_they_name() {
        let links = [
            (0, 1),
            (1, 2),
            (2, 0),
            (2, 3),
            (3, 4),
            (4, 3),
            (5, 0),
            (1, 6),
        ];
        let rows = Adjacency::bucketed(7, links.iter().map(|&(from, to)| (from, to, 1.0)), false);

        let components = Components::new(&rows);
        let found: Vec<_> = (0..components.len())
            .map(|component| components.members(component))
            .collect();
        assert_eq!(found, [&[3, 4][..], &[6], &[0, 1, 2], &[5]]);
    }
}
