//! Which page stands for each page, once redirects and canonicals are followed.

use super::{Records, Status};
use crate::node::NO_NODE;
use crate::prelude::*;

/// Follows `next` from every node to its end. A node on a loop, or on the way into one, ends at itself.
fn chain_ends(count: usize, next: impl Fn(NodeId) -> Option<NodeId>) -> Vec<NodeId> {
    const ON_PATH: NodeId = NO_NODE - 1;
    let mut ends = vec![NO_NODE; count];
    let mut path = Vec::new();
    for first in 0..count as NodeId {
        let mut node = first;
        let end = loop {
            match (ends[node as usize], next(node)) {
                (NO_NODE, None) => {
                    path.push(node);
                    break Some(node);
                }
                (NO_NODE, Some(following)) => {
                    ends[node as usize] = ON_PATH;
                    path.push(node);
                    node = following;
                }
                (ON_PATH, _) => break None,
                (end, _) => break next(end).is_none().then_some(end),
            }
        };
        for node in path.drain(..) {
            ends[node as usize] = end.unwrap_or(node);
        }
    }
    ends
}

/// Where each page's redirects end. A page whose end still redirects is caught in a loop.
pub(crate) fn redirect_ends(records: &Records) -> Vec<NodeId> {
    chain_ends(records.node_count(), |node| records.page(node).redirect)
}

/// Where each page's canonicals end. Only a working page of the site can take another's place.
pub(crate) fn canonical_ends(records: &Records, redirect_ends: &[NodeId]) -> Vec<NodeId> {
    chain_ends(records.node_count(), |node| {
        let target = redirect_ends[records.page(node).canonical? as usize];
        let page = records.page(target);
        let works =
            page.redirect.is_none() && (page.status.is_success() || page.status == Status::Unknown);
        (target != node && (works || records.whole_page(node) != node)).then_some(target)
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
        assert_eq!(
            chain_ends(8, |node| next[node as usize]),
            [2, 2, 2, 3, 4, 5, 2, 7]
        );
    }
}
