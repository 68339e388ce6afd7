//! Shortest click paths from the start pages. A link costs one click, and a
//! redirect none.

use alloc::collections::VecDeque;

use super::store::Records;
use crate::node::NO_NODE;
use crate::prelude::*;
use crate::sparse::Adjacency;

const UNREACHED: u32 = u32::MAX;

/// The shortest way to each page.
pub(crate) struct ClickPaths {
    depths: Vec<u32>,
    /// The page before each on its way, or `NO_NODE`.
    previous: Vec<NodeId>,
}

impl ClickPaths {
    /// Searches breadth first, with redirects going to the front of the queue.
    pub fn of(records: &Records) -> Self {
        let count = records.node_count();
        let links = records
            .ends
            .iter()
            .map(|&[source, target]| (source, records.whole_page(target), 1.0));
        let links = Adjacency::bucketed(count, links, false);

        let mut paths = Self {
            depths: vec![UNREACHED; count],
            previous: vec![NO_NODE; count],
        };
        let mut queue = VecDeque::new();
        for page in records.nodes() {
            if records.page(page).start {
                paths.depths[page as usize] = 0;
                queue.push_back(page);
            }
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

    /// Takes this step if it is a shorter way to `to`, and says whether it is.
    fn shorten(&mut self, from: NodeId, to: NodeId, clicks: u32) -> bool {
        let depth = self.depths[from as usize] + clicks;
        let is_shorter = depth < self.depths[to as usize];
        if is_shorter {
            self.depths[to as usize] = depth;
            self.previous[to as usize] = from;
        }
        is_shorter
    }

    /// The fewest clicks to `page`, or none if no path leads there.
    pub fn depth(&self, page: NodeId) -> Option<u32> {
        match self.depths[page as usize] {
            UNREACHED => None,
            depth => Some(depth),
        }
    }

    /// The page before this one on its way.
    #[cfg(feature = "app")]
    pub fn previous(&self, page: NodeId) -> Option<NodeId> {
        Some(self.previous[page as usize]).filter(|&page| page != NO_NODE)
    }

    /// The pages from a start page to `page`, both included. Empty if no path
    /// leads there.
    pub fn path_to(&self, mut page: NodeId) -> Vec<NodeId> {
        let mut path = Vec::new();
        if self.depth(page).is_none() {
            return path;
        }
        while page != NO_NODE {
            path.push(page);
            page = self.previous[page as usize];
        }
        path.reverse();
        path
    }
}
