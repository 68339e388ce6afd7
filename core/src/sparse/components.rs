//! Strongly connected components, by Pearce's one-array form of Tarjan's algorithm, without recursion.

use super::Adjacency;
use crate::prelude::*;

/// Components numbered so that each comes after all that its rows name.
///
/// Over in-links, that is the order in which rank flows.
pub(crate) struct Components {
    /// Each node's component.
    pub of: Vec<u32>,
    /// All nodes, by component and then in rising order.
    pub order: Vec<NodeId>,
    offsets: Vec<u32>,
}

/// A node whose row is being walked.
struct Frame {
    node: NodeId,
    next_link: u32,
    visit: u32,
}

impl Components {
    pub fn new(links: &Adjacency) -> Self {
        let (of, count) = label(links);
        let entries = of
            .iter()
            .zip(0..)
            .map(|(&component, node)| (component, node, 1.0));
        let Adjacency {
            offsets,
            neighbours: order,
            ..
        } = Adjacency::bucketed(count, entries, false);
        Self { of, order, offsets }
    }

    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    /// Where a component's nodes stand in `order`.
    pub fn span(&self, component: usize) -> core::ops::Range<u32> {
        self.offsets[component]..self.offsets[component + 1]
    }

    pub fn members(&self, component: usize) -> &[NodeId] {
        &self.order[self.offsets[component] as usize..self.offsets[component + 1] as usize]
    }
}

fn label(links: &Adjacency) -> (Vec<u32>, usize) {
    // 0 while unseen, then the earliest visit reached, and once placed `!component`, above any visit.
    let mut marks = vec![0u32; links.node_count()];
    let (mut path, mut waiting) = (Vec::<Frame>::new(), Vec::<NodeId>::new());
    let (mut visits, mut count) = (0, 0u32);
    for root in links.nodes() {
        let mut entering = Some(root).filter(|&root| marks[root as usize] == 0);
        loop {
            if let Some(node) = entering.take() {
                visits += 1;
                marks[node as usize] = visits;
                path.push(Frame {
                    node,
                    next_link: links.offsets[node as usize],
                    visit: visits,
                });
            }
            let Some(frame) = path.last_mut() else { break };
            let node = frame.node;
            let mut low = marks[node as usize];
            let rest = &links.neighbours[frame.next_link as usize..links.span(node).end];
            let unseen = rest.iter().position(|&neighbour| {
                let mark = marks[neighbour as usize];
                low = if mark == 0 { low } else { low.min(mark) };
                mark == 0
            });
            marks[node as usize] = low;
            if let Some(place) = unseen {
                // The link is read again on return, which takes in the child's mark.
                frame.next_link += place as u32;
                entering = Some(rest[place]);
                continue;
            }
            if low == frame.visit {
                while let Some(member) = waiting.pop_if(|member| marks[*member as usize] >= low) {
                    marks[member as usize] = !count;
                }
                marks[node as usize] = !count;
                visits = low - 1;
                count += 1;
            } else {
                waiting.push(node);
            }
            path.pop();
        }
    }
    marks.iter_mut().for_each(|mark| *mark = !*mark);
    (marks, count as usize)
}

/// Sets of nodes that can be joined: a union-find.
pub(crate) struct Parts(Vec<NodeId>);

impl Parts {
    pub fn new(count: usize) -> Self {
        Self((0..count as NodeId).collect())
    }

    /// The node that stands for this one's set.
    pub fn find(&mut self, mut node: NodeId) -> NodeId {
        while self.0[node as usize] != node {
            self.0[node as usize] = self.0[self.0[node as usize] as usize];
            node = self.0[node as usize];
        }
        node
    }

    pub fn join(&mut self, a: NodeId, b: NodeId) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b) as usize] = a.min(b);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
