//! Which page stands for each page, once redirects and canonicals are followed.

use super::store::Records;
use crate::node::NO_NODE;
use crate::prelude::*;

/// Marks a node whose chain has not been followed yet.
const UNSEEN: NodeId = NO_NODE;
/// Marks a node on the chain that is being followed.
const ON_PATH: NodeId = NO_NODE - 1;

/// Follows `next` from every node to its end. A node on a loop, or on the way
/// into one, ends at itself.
fn chain_ends(count: usize, next: impl Fn(NodeId) -> Option<NodeId>) -> Vec<NodeId> {
    let mut ends = vec![UNSEEN; count];
    let mut path = Vec::new();
    for first in 0..count as NodeId {
        let mut node = first;
        while ends[node as usize] == UNSEEN {
            let Some(following) = next(node) else {
                ends[node as usize] = node;
                break;
            };
            ends[node as usize] = ON_PATH;
            path.push(node);
            node = following;
        }

        let end = ends[node as usize];
        let is_loop = end == ON_PATH || next(end).is_some();
        for node in path.drain(..) {
            ends[node as usize] = if is_loop { node } else { end };
        }
    }
    ends
}

/// Where each page's redirects end. A page whose end still redirects is caught
/// in a loop.
pub(crate) fn redirect_ends(records: &Records) -> Vec<NodeId> {
    chain_ends(records.node_count(), |node| records.page(node).redirect)
}

/// Where each page's canonicals end. Only a working page of the site can take
/// another's place, but a URL with a fragment always gives way to its page.
pub(crate) fn canonical_ends(records: &Records, redirect_ends: &[NodeId]) -> Vec<NodeId> {
    chain_ends(records.node_count(), |node| {
        let named = records.page(node).canonical?;
        let target = redirect_ends[named as usize];
        if target == node {
            return None;
        }
        let page = records.page(target);
        let works = page.is_working() && page.redirect.is_none();
        let is_fragment = records.whole_page(node) != node;
        (works || is_fragment).then_some(target)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn chains_fold_and_loops_stay() {
        let next = [
            Some(1),
            Some(2),
            None,
            Some(4),
            Some(3),
            Some(3),
            Some(0),
            Some(7),
        ];
        let ends = chain_ends(8, |node| next[node as usize]);
        assert_eq!(ends, [2, 2, 2, 3, 4, 5, 2, 7]);
    }
}
