//! How the blocks of one component tell each other what their nodes send.
//!
//! Each block writes out what the others read of it. In a large component the
//! values for each reader lie side by side. A reader then fetches a few runs of
//! memory, where it would otherwise wait for one far place after another.

use super::block::Block;
use crate::parallel;
use crate::prelude::*;

/// With fewer nodes, all that a component sends stays in the cache.
const LARGE_COMPONENT: usize = 1 << 19;

/// Gives each of a component's blocks its `exports`, and points its links from
/// the other blocks at those, as they lie end to end.
pub(super) fn arrange(blocks: &mut [Block]) {
    if blocks.iter().map(Block::len).sum::<usize>() >= LARGE_COMPONENT {
        return arrange_by_reader(blocks);
    }
    for block in blocks {
        block.exports = (0..block.len() as u16).collect();
    }
}

fn arrange_by_reader(blocks: &mut [Block]) {
    // The sources that each block reads, in order, by place in the component.
    let wanted = parallel::map(blocks.iter_mut().collect(), |block| {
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

    let mut starts = Vec::with_capacity(blocks.len());
    let mut total = 0;
    for (block, count) in blocks.iter_mut().zip(counts) {
        block.exports.reserve_exact(count);
        starts.push(total);
        total += count;
    }

    for (reader, sources) in wanted.into_iter().enumerate() {
        let mut slots = Vec::with_capacity(sources.len());
        for (writer, run) in runs(&sources, &ends) {
            let block = &mut blocks[writer];
            for &source in run {
                slots.push((starts[writer] + block.exports.len()) as u32);
                block.exports.push((source as usize - block.first) as u16);
            }
        }
        blocks[reader].across.renumber_sources(&slots);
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
