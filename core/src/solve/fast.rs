//! The default solver: strongly connected components in the order that rank flows, each solved alone.
//!
//! Components that do not feed each other run side by side, and so do the blocks of a large one. The plan
//! takes about 2 bytes a link, and can be used for many sources.

use core::ops::Range;

use super::block::{self, Block};
use super::{Solution, System, component, scaled_bound};
use crate::parallel;
use crate::prelude::*;
use crate::sparse::Adjacency;
use crate::sparse::components::Components;
use crate::sum::{sum, sum_indexed};

/// The links in one block, with each node counting for a few.
const BLOCK_WORK: usize = 1 << 18;
const NODE_WORK: usize = 8;

/// A component of several nodes.
struct Cluster {
    id: usize,
    blocks: Range<usize>,
}

pub(crate) struct Plan<'a> {
    system: &'a System<'a>,
    components: Components,
    blocks: Vec<Block>,
    clusters: Vec<Cluster>,
    /// For each stage, the clusters to be solved side by side, and the lone nodes that follow them in order.
    stage_clusters: Adjacency,
    stage_nodes: Adjacency,
}

/// Solves `x = Mx + source` until the error bound is below `aim`, or rounding prevents it.
pub(crate) fn solve(
    system: &System,
    source: &[f64],
    start: Option<&[f64]>,
    aim: f64,
    progress: Progress,
) -> Result<Solution> {
    Plan::new(system).solve(source, start, aim, progress)
}

impl<'a> Plan<'a> {
    pub fn new(system: &'a System<'a>) -> Self {
        let mut components = Components::new(system.links);
        let (clusters, blocks) = cut_into_blocks(system, &components);
        // Only the planning needs this, and memory peaks later.
        let component_of = core::mem::take(&mut components.of);
        // A cluster goes one stage after all that feed it; a lone node can share their stage.
        let mut stages = vec![0u32; components.len()];
        let mut next_cluster = clusters.iter().peekable();
        for id in 0..components.len() {
            let stage_of = |&source: &NodeId| stages[component_of[source as usize] as usize];
            stages[id] = match next_cluster.next_if(|cluster| cluster.id == id) {
                Some(cluster) => {
                    1 + blocks[cluster.blocks.clone()]
                        .iter()
                        .flat_map(|block| block.upstream.sources())
                        .map(stage_of)
                        .max()
                        .unwrap_or(0)
                }
                // A dead end feeds nothing, and is not solved at all.
                None if system.out_weight[components.members(id)[0] as usize] == 0.0 => 0,
                None => system
                    .links
                    .row(components.members(id)[0])
                    .iter()
                    .map(stage_of)
                    .max()
                    .unwrap_or(0),
            };
        }
        let count = stages.iter().max().map_or(0, |&last| last as usize + 1);
        let lone = (0..components.len()).filter(|&id| components.members(id).len() == 1);
        let stage_nodes = Adjacency::bucketed(
            count,
            lone.map(|id| (stages[id], components.members(id)[0], 1.0)),
            false,
        );
        let stage_clusters = Adjacency::bucketed(
            count,
            clusters
                .iter()
                .zip(0..)
                .map(|(cluster, index)| (stages[cluster.id], index, 1.0)),
            false,
        );
        Self {
            system,
            components,
            blocks,
            clusters,
            stage_clusters,
            stage_nodes,
        }
    }

    pub fn solve(
        &self,
        source: &[f64],
        start: Option<&[f64]>,
        aim: f64,
        progress: Progress,
    ) -> Result<Solution> {
        let system = self.system;
        let mut sent = start.map_or(source.to_vec(), |start| system.balanced(start, source));
        sent.iter_mut()
            .zip(&system.share)
            .for_each(|(value, share)| *value *= share);
        let (mut target, mut passes) = (aim * (1.0 - system.contraction), 0);
        // A sweep's change foretells the residual well, but only the measured bound decides.
        loop {
            passes += parallel::within(|| {
                self.pass(source, &mut sent, target.max(f64::EPSILON), progress)
            })?;
            let solution = measure(system, source, &sent, passes);
            if solution.error <= aim || target <= f64::EPSILON {
                return Ok(solution);
            }
            target /= 100.0;
        }
    }

    /// Solves every stage in turn. Returns the work, in passes over all the links.
    fn pass(
        &self,
        source: &[f64],
        sent: &mut [f64],
        target: f64,
        progress: Progress,
    ) -> Result<u32> {
        let (system, links) = (self.system, self.system.links);
        let mut work = 0.0;
        for stage in self.stage_nodes.nodes() {
            let clusters = self
                .stage_clusters
                .row(stage)
                .iter()
                .map(|&index| &self.clusters[index as usize]);
            let solved = parallel::map(clusters.collect(), |cluster| {
                let members = self.components.members(cluster.id);
                (
                    members,
                    component::solve(
                        &self.blocks[cluster.blocks.clone()],
                        members,
                        source,
                        sent,
                        target,
                        progress,
                    ),
                )
            });
            for (members, outcome) in solved {
                let (values, sweeps) = outcome?;
                members
                    .iter()
                    .zip(values)
                    .for_each(|(&node, value)| sent[node as usize] = value);
                work += f64::from(sweeps)
                    * members
                        .iter()
                        .map(|&node| links.degree(node))
                        .sum::<usize>() as f64;
            }
            // Nothing reads what a dead end sends.
            for &node in self
                .stage_nodes
                .row(stage)
                .iter()
                .filter(|&&node| system.share[node as usize] > 0.0)
            {
                sent[node as usize] = 0.0;
                sent[node as usize] = (source[node as usize] + links.dot(node, sent))
                    * system.gain(node, links.weight(node, node));
            }
        }
        Ok(2 + (work / links.neighbours.len().max(1) as f64) as u32)
    }
}

/// The scores that follow from what is sent, with a bound from how far they are from sending just that.
fn measure(system: &System, source: &[f64], sent: &[f64], iterations: u32) -> Solution {
    let mut values = vec![0.0; system.len()];
    parallel::fill(&mut values, |node| {
        source[node] + system.links.dot(node as NodeId, sent)
    });
    let residual = sum_indexed(values.len(), |node| {
        (values[node] * system.share[node] - sent[node]).abs() * system.out_weight[node]
    });
    Solution {
        error: scaled_bound(residual, sum(&values), system.contraction),
        values,
        iterations,
    }
}

fn cut_into_blocks(system: &System, components: &Components) -> (Vec<Cluster>, Vec<Block>) {
    let (mut clusters, mut cuts) = (Vec::new(), Vec::new());
    let work = |node: &NodeId| system.links.degree(*node) + NODE_WORK;
    for id in (0..components.len()).filter(|&id| components.members(id).len() > 1) {
        let (span, members) = (components.span(id), components.members(id));
        let total: usize = members.iter().map(work).sum();
        // An even number of equal blocks keeps two cores busy to the end.
        let share = total.div_ceil(if total <= BLOCK_WORK {
            1
        } else {
            total.div_ceil(BLOCK_WORK).next_multiple_of(2)
        });
        let (first_cut, mut start, mut filled) = (cuts.len(), span.start, 0);
        for (node, end) in members.iter().zip(span.start + 1..) {
            filled += work(node);
            if filled >= share || (end - start) as usize == block::MAX_NODES || end == span.end {
                cuts.push((span.clone(), start..end));
                (start, filled) = (end, 0);
            }
        }
        clusters.push(Cluster {
            id,
            blocks: first_cut..cuts.len(),
        });
    }
    let mut positions = vec![0; system.len()];
    components
        .order
        .iter()
        .zip(0..)
        .for_each(|(&node, position)| positions[node as usize] = position);
    let build = |(span, own): (Range<u32>, Range<u32>)| {
        Block::new(
            system,
            &components.order[own.start as usize..own.end as usize],
            &positions,
            span,
            own,
        )
    };
    (clusters, parallel::map(cuts, build))
}
