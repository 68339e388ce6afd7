//! How the blocks of one component tell each other what their nodes send.
//!
//! Each block writes out what the others read of it. In a large component the
//! values for each reader lie side by side. A reader then fetches a few runs of
//! memory, where it would otherwise wait for one far place after another.

use core::ops::Range;

use super::block::Block;
use super::economy::Economy;
use crate::parallel;
use crate::prelude::*;

/// With fewer nodes, all that a component sends stays in the cache.
const LARGE_COMPONENT: usize = 1 << 19;

/// Gives each of a component's blocks its `exports`, and points its links from
/// the other blocks at those, as they lie end to end.
pub(super) fn arrange(blocks: &mut [Block]) {
    let nodes = blocks.iter().map(Block::len).sum();
    if nodes < LARGE_COMPONENT {
        for block in blocks {
            block.exports = vec![(0..block.len() as u16).collect()];
        }
        return;
    }

    let length = Economy::of(nodes).wave_length(blocks.len());
    for first in (0..blocks.len()).step_by(length) {
        arrange_by_reader(blocks, first..blocks.len().min(first + length));
    }
}

/// Adds each block's exports to one wave of `readers`.
fn arrange_by_reader(blocks: &mut [Block], readers: Range<usize>) {
    // The sources that each block reads, in order, by place in the component.
    let wanted = parallel::map(blocks[readers.clone()].iter_mut().collect(), |block| {
        block.across.number_sources()
    });

    let ends: Vec<usize> = blocks
        .iter()
        .map(|block| block.first + block.len())
        .collect();
    let mut counts = vec![0; blocks.len()];
    for sources in &wanted {
        for (writer, run) in runs(sources, &ends) {
            counts[writer] += run.len();
        }
    }

    let mut exports = Vec::with_capacity(blocks.len());
    let mut starts = Vec::with_capacity(blocks.len());
    let mut total = 0;
    for count in counts {
        exports.push(Vec::with_capacity(count));
        starts.push(total);
        total += count;
    }

    for (reader, sources) in readers.zip(wanted) {
        let mut slots = Vec::with_capacity(sources.len());
        for (writer, run) in runs(&sources, &ends) {
            for &source in run {
                slots.push((starts[writer] + exports[writer].len()) as u32);
                exports[writer].push((source as usize - blocks[writer].first) as u16);
            }
        }
        blocks[reader].across.renumber_sources(&slots);
    }
    for (block, places) in blocks.iter_mut().zip(exports) {
        block.exports.push(places);
    }
}

/// Cuts rising places where the blocks end, and says whose each run is.
fn runs<'a>(mut places: &'a [u32], ends: &'a [usize]) -> impl Iterator<Item = (usize, &'a [u32])> {
    core::iter::from_fn(move || {
        let first = *places.first()? as usize;
        let block = ends.partition_point(|&end| end <= first);
        let inside = places
            .iter()
            .take_while(|&&place| (place as usize) < ends[block]);
        let (run, rest) = places.split_at(inside.count());
        places = rest;
        Some((block, run))
    })
}
