//! Shortest click paths from the start pages. A link costs one click, and a redirect none.

use alloc::collections::VecDeque;

use super::Records;
use crate::node::NO_NODE;
use crate::prelude::*;
use crate::sparse::Adjacency;

pub(crate) struct ClickPaths {
    depths: Vec<u32>,
    previous: Vec<NodeId>,
}

impl ClickPaths {
    pub fn of(records: &Records) -> Self {
        let count = records.node_count();
        let links = records
            .ends
            .iter()
            .map(|&[from, to]| (from, records.whole_page(to), 1.0));
        let links = Adjacency::bucketed(count, links, false);
        let mut paths = Self {
            depths: vec![u32::MAX; count],
            previous: vec![NO_NODE; count],
        };
        let mut queue: VecDeque<NodeId> = records
            .nodes()
            .filter(|&node| records.page(node).start)
            .collect();
        for &start in &queue {
            paths.depths[start as usize] = 0;
        }
        while let Some(page) = queue.pop_front() {
            if let Some(target) = records.page(page).redirect
                && paths.shorten(page, target, 0)
            {
                queue.push_front(target);
            }
            for &target in links.row(page) {
                if paths.shorten(page, target, 1) {
                    queue.push_back(target);
                }
            }
        }
        paths
    }

    fn shorten(&mut self, from: NodeId, to: NodeId, clicks: u32) -> bool {
        let depth = self.depths[from as usize] + clicks;
        let is_shorter = depth < self.depths[to as usize];
        if is_shorter {
            self.depths[to as usize] = depth;
            self.previous[to as usize] = from;
        }
        is_shorter
    }

    pub fn depth(&self, page: NodeId) -> Option<u32> {
        Some(self.depths[page as usize]).filter(|&depth| depth != u32::MAX)
    }

    /// The pages from a start page to `page`, both included. Empty if no path leads there.
    pub fn path_to(&self, page: NodeId) -> Vec<NodeId> {
        let step_back =
            |&page: &NodeId| Some(self.previous[page as usize]).filter(|&page| page != NO_NODE);
        let mut path: Vec<_> =
            core::iter::successors(self.depth(page).map(|_| page), step_back).collect();
        path.reverse();
        path
    }
}
