//! Makes room in a list of links that is being read.

use crate::prelude::*;

/// Up to so many links, a list grows by more than the usual doubling. Room that is
/// never written to costs next to nothing, but each copy touches new memory.
const SHORT_LIST: usize = 1 << 23;
const GROWTH_WHEN_SHORT: usize = 8;

pub(super) fn reserve(ends: &mut Vec<[NodeId; 2]>, more: usize) {
    let needed = ends.len() + more;
    if needed > ends.capacity() {
        let generous = needed.saturating_mul(GROWTH_WHEN_SHORT).min(SHORT_LIST);
        ends.reserve(needed.max(generous) - ends.len());
    }
}
