//! Cuts a system into components and blocks, and puts them in stages.
//!
//! A stage is some components of several nodes, which do not feed each other
//! and can be solved side by side, and then some lone nodes, which are solved
//! in order. Everything that feeds a stage is in that stage or an earlier one.

use core::ops::Range;

use super::block::{self, Block, Cut};
use super::component::Component;
use super::exchange;
use super::near_links::Sums;
use super::system::System;
use crate::parallel;
use crate::prelude::*;
use crate::sparse::Adjacency;
use crate::sparse::components::Components;

/// The most work that a block is meant to hold, in links.
const BLOCK_WORK: usize = 1 << 18;

/// The work of a node apart from its links, in links.
const NODE_WORK: usize = 8;

/// A component of several nodes.
struct Cluster {
    /// Its number among all the components.
    id: usize,
    /// Its place in the list of all blocks.
    blocks: Range<usize>,
}

/// The order in which a system's nodes are solved.
pub(super) struct Schedule {
    components: Components,
    blocks: Vec<Block>,
    clusters: Vec<Cluster>,
    /// One row a stage, of indices into `clusters`.
    stage_clusters: Adjacency,
    /// One row a stage, of lone nodes in the order that rank flows.
    stage_nodes: Adjacency,
}

impl Schedule {
    pub fn new(system: &System, sums: Sums) -> Self {
        let mut components = Components::new(system.links);
        let (clusters, blocks) = cut_into_blocks(system, &components, sums);
        let stages = assign_stages(system, &components, &clusters, &blocks);
        // Only the planning needs this, and memory peaks later.
        components.of = Vec::new();

        let stage_count = stages.iter().max().map_or(0, |&last| last as usize + 1);
        let lone_nodes = (0..components.len())
            .filter(|&id| components.members(id).len() == 1)
            .map(|id| (stages[id], components.members(id)[0], 1.0));
        let stage_nodes = Adjacency::bucketed(stage_count, lone_nodes, false);

        let cluster_indices = clusters
            .iter()
            .zip(0..)
            .map(|(cluster, index)| (stages[cluster.id], index, 1.0));
        let stage_clusters = Adjacency::bucketed(stage_count, cluster_indices, false);

        Self {
            components,
            blocks,
            clusters,
            stage_clusters,
            stage_nodes,
        }
    }

    /// The stages' numbers, in the order to solve them.
    pub fn stages(&self) -> Range<u32> {
        self.stage_nodes.nodes()
    }

    /// A stage's components of several nodes.
    pub fn components_in(&self, stage: u32) -> impl Iterator<Item = Component<'_>> {
        self.stage_clusters.row(stage).iter().map(|&index| {
            let cluster = &self.clusters[index as usize];
            Component {
                members: self.components.members(cluster.id),
                blocks: &self.blocks[cluster.blocks.clone()],
            }
        })
    }

    /// A stage's lone nodes, to be solved in this order after its components.
    pub fn lone_nodes_in(&self, stage: u32) -> &[NodeId] {
        self.stage_nodes.row(stage)
    }
}

/// Each component's stage. A cluster goes one stage after all that feed it, and
/// a lone node can share the last of their stages.
fn assign_stages(
    system: &System,
    components: &Components,
    clusters: &[Cluster],
    blocks: &[Block],
) -> Vec<u32> {
    let mut stages = vec![0u32; components.len()];
    let mut clusters = clusters.iter().peekable();

    for id in 0..components.len() {
        let stage_of = |&source: &NodeId| stages[components.of[source as usize] as usize];

        if let Some(cluster) = clusters.next_if(|cluster| cluster.id == id) {
            let sources = blocks[cluster.blocks.clone()]
                .iter()
                .flat_map(|block| block.upstream.sources());
            stages[id] = 1 + sources.map(stage_of).max().unwrap_or(0);
            continue;
        }

        // A dead end feeds nothing and is not solved at all, so any stage will
        // do.
        let node = components.members(id)[0];
        if system.out_weight[node as usize] != 0.0 {
            let sources = system.links.row(node).iter();
            stages[id] = sources.map(stage_of).max().unwrap_or(0);
        }
    }
    stages
}

/// The components of several nodes, and all their blocks.
fn cut_into_blocks(
    system: &System,
    components: &Components,
    sums: Sums,
) -> (Vec<Cluster>, Vec<Block>) {
    let mut clusters = Vec::new();
    let mut cuts = Vec::new();
    for id in 0..components.len() {
        if components.members(id).len() > 1 {
            let first = cuts.len();
            cut_component(system, components, id, &mut cuts);
            clusters.push(Cluster {
                id,
                blocks: first..cuts.len(),
            });
        }
    }

    let mut positions = vec![0; system.len()];
    for (&node, position) in components.order.iter().zip(0..) {
        positions[node as usize] = position;
    }

    let mut blocks = parallel::map(cuts, |cut| {
        let nodes = &components.order[cut.block.start as usize..cut.block.end as usize];
        Block::new(system, nodes, &positions, &cut, sums)
    });
    for cluster in clusters.iter().filter(|cluster| cluster.blocks.len() > 1) {
        exchange::arrange(&mut blocks[cluster.blocks.clone()]);
    }
    (clusters, blocks)
}

/// Cuts one component into runs of about equal work, and adds them to `cuts`.
fn cut_component(system: &System, components: &Components, id: usize, cuts: &mut Vec<Cut>) {
    let span = components.span(id);
    let members = components.members(id);
    let work_of = |node: &NodeId| system.links.degree(*node) + NODE_WORK;

    let total_work: usize = members.iter().map(work_of).sum();
    let block_count = if total_work <= BLOCK_WORK {
        1
    } else {
        // An even number of equal blocks keeps two cores busy to the end.
        total_work.div_ceil(BLOCK_WORK).next_multiple_of(2)
    };
    let work_per_block = total_work.div_ceil(block_count);

    let mut start = span.start;
    let mut work = 0;
    for (node, end) in members.iter().zip(span.start + 1..) {
        work += work_of(node);
        let is_full = work >= work_per_block || (end - start) as usize == block::MAX_NODES;
        if is_full || end == span.end {
            cuts.push(Cut {
                component: span.clone(),
                block: start..end,
            });
            start = end;
            work = 0;
        }
    }
}
