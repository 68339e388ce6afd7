//! What a component's solver spends on memory.

use super::anderson::DEPTH;

/// With this many nodes, memory is worth more than a sweep or two.
const HUGE_COMPONENT: usize = 1 << 21;

#[derive(Clone, Copy)]
pub(super) struct Economy {
    /// How many steps the acceleration remembers.
    pub depth: usize,
    /// The blocks are swept in so many runs, one after another. Only what one run
    /// reads of the other blocks is written out at a time.
    pub waves: usize,
}

impl Economy {
    /// For a component of so many nodes.
    pub fn of(nodes: usize) -> Self {
        if nodes < HUGE_COMPONENT {
            Self {
                depth: DEPTH,
                waves: 1,
            }
        } else {
            Self { depth: 3, waves: 4 }
        }
    }

    /// How many of a component's blocks are in one wave. The last may have fewer.
    pub fn wave_length(self, blocks: usize) -> usize {
        blocks.div_ceil(self.waves)
    }
}
