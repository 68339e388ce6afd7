//! NCDawareRank: PageRank for a visitor who also moves about the blocks nearby.
//!
//! - **Formula:** nodes lie in `K` blocks, and `X(u)` is the set of the blocks
//!   of `u` and its targets. The visitor follows a link with the chance `η`;
//!   with `μ` picks a block of `X(u)` and then a node in it, each evenly; and
//!   else teleports by `t(v) = 1/(K·size of v's block)`. On a dead end, following
//!   a link is teleporting.
//! - **Source:** Nikolakopoulos and Garofalakis.
//! - **Memory:** the solver's, and a weighted copy of the links, with one more
//!   link for each node and for each member of each `X(u)`.
//! - **Stopping:** once the bound on the L1 error is below the tolerance.
//!
//! The moves within blocks would fill a dense matrix, so they are made in two
//! halves: from nodes to blocks, and from blocks to nodes. For the fast solver,
//! each block is therefore one more node.

use super::algorithm::{Algorithm, linear_and};
use super::blocks::Partition;
use super::job::Job;
use super::ranking::{Certainty, Ranking};
use super::scale::Scale;
use super::steps::{Watcher, show};
use crate::node::NO_NODE;
use crate::parallel;
use crate::prelude::*;
use crate::records::builder::check_room;
use crate::solve::power::{Iteration, bound_after};
use crate::solve::{Plan, Solution, System};
use crate::sparse::Adjacency;
use crate::sum::{normalise, sum, sum_indexed};

pub(super) const NCD_AWARE: Algorithm = Algorithm {
    name: "ncd-aware",
    label: "NCDawareRank",
    summary: "PageRank for a visitor who also browses the sections that a page is in or links to",
    formula: "From u, follow a link with the chance 0.75; with 0.10 pick a block of u or its \
              targets, and a node in it; else pick any block, and a node in it",
    source: "Nikolakopoulos and Garofalakis, 2013",
    parameters: linear_and!["blocks"],
    weighted: true,
    scale: Scale::Sum,
    run,
    steps: Some(steps),
};

/// `η`: the chance of following a link.
const FOLLOW: f64 = 0.75;

/// `μ`: the chance of moving within a block nearby.
const BROWSE: f64 = 0.10;

/// The share of its score that a block passes on, as a node of the fast solver's.
/// It is sent `BROWSE / BLOCK_SHARE` to make up for that. The bound rests on the
/// larger of this and `FOLLOW + BROWSE / BLOCK_SHARE`, which are about equal here.
const BLOCK_SHARE: f64 = 0.865;

/// The nodes hold at least 1 over this of what nodes and blocks do together.
const MAGNIFICATION: f64 = 1.125;

fn run(job: &Job) -> Result<Ranking> {
    let walk = Walk::new(job)?;
    let mut solution = if job.wants_power() {
        job.power(Update::new(&walk), &walk.teleport)?
    } else {
        solve_with_blocks_as_nodes(job, &walk)?
    };
    normalise(&mut solution.values);

    let mut ranking = job.ranking(solution, Certainty::Bound);
    ranking.notes = walk.blocks.notes;
    Ok(ranking)
}

fn steps(job: &Job, watcher: Watcher) -> Result<()> {
    let walk = Walk::new(job)?;
    show(Update::new(&walk), job.start_or(&walk.teleport), watcher)
}

/// The visitor's moves.
struct Walk<'a> {
    /// Each node's in-links.
    links: &'a Adjacency,
    blocks: Partition,
    /// One row a block, of the nodes `u` that have it in `X(u)`.
    nearby: Adjacency,
    /// `η/W(u)`, or 0 on a dead end.
    follow_shares: Vec<f64>,
    /// `μ/|X(u)|`.
    browse_shares: Vec<f64>,
    teleport: Vec<f64>,
}

impl<'a> Walk<'a> {
    fn new(job: &Job<'a>) -> Result<Self> {
        let links = job.graph.incoming();
        let blocks = Partition::of(job)?;
        let nearby = nodes_near_blocks(links, &blocks);

        let mut follow_shares = links.column_sums();
        for share in follow_shares.iter_mut().filter(|weight| **weight > 0.0) {
            *share = FOLLOW / *share;
        }

        let mut near_blocks = vec![0u32; links.node_count()];
        for &node in &nearby.neighbours {
            near_blocks[node as usize] += 1;
        }
        let browse_share = |count: u32| BROWSE / f64::from(count);

        let block_count = blocks.len() as f64;
        let jump = |&block: &NodeId| 1.0 / (block_count * blocks.members.degree(block) as f64);
        Ok(Self {
            links,
            nearby,
            follow_shares,
            browse_shares: near_blocks.into_iter().map(browse_share).collect(),
            teleport: blocks.block_of.iter().map(jump).collect(),
            blocks,
        })
    }

    /// The chance of each node in a block, once the block is picked.
    fn share_within(&self, block: NodeId) -> f64 {
        1.0 / self.blocks.members.degree(block) as f64
    }

    /// What each node, and then each block, sends along a unit of weight.
    fn shares(&self) -> Vec<f64> {
        let of_node = |&share: &f64| if share > 0.0 { share } else { 1.0 };
        let of_block = |block| BLOCK_SHARE * self.share_within(block);
        let nodes = self.follow_shares.iter().map(of_node);
        nodes.chain(self.nearby.nodes().map(of_block)).collect()
    }

    /// The in-links of the nodes, and then of the blocks. Only the blocks' get weights of
    /// their own, so an unweighted graph is swept as fast as ever.
    fn with_blocks_as_nodes(&self, shares: &[f64]) -> Result<Adjacency> {
        let links = self.links;
        let node_count = links.node_count();
        let size = links.neighbours.len() + node_count + self.nearby.neighbours.len();
        check_room(size, "links")?;
        let mut matrix = Adjacency::without_rows();
        matrix.neighbours.reserve_exact(size);
        matrix.weights.reserve_exact(size);

        for (node, &block) in links.nodes().zip(&self.blocks.block_of) {
            matrix.neighbours.extend(links.row(node));
            matrix.neighbours.push(node_count as NodeId + block);
            if links.is_weighted() {
                matrix.weights.extend(&links.weights[links.span(node)]);
            }
            matrix.weights.resize(matrix.neighbours.len(), 1.0);
            matrix.end_row();
        }

        let weight = |&source: &NodeId| {
            self.browse_shares[source as usize] / (BLOCK_SHARE * shares[source as usize])
        };
        for block in self.nearby.nodes() {
            let sources = self.nearby.row(block);
            matrix.neighbours.extend(sources);
            matrix.weights.extend(sources.iter().map(weight));
            matrix.end_row();
        }
        Ok(matrix)
    }
}

/// For each block, its own nodes and those that link into it, in rising order.
fn nodes_near_blocks(links: &Adjacency, blocks: &Partition) -> Adjacency {
    let mut nearby = Adjacency::without_rows();
    let mut latest_block = vec![NO_NODE; links.node_count()];
    for block in blocks.members.nodes() {
        let start = nearby.neighbours.len();
        for member in blocks.members.row(block) {
            for &node in links.row(*member).iter().chain([member]) {
                if latest_block[node as usize] != block {
                    latest_block[node as usize] = block;
                    nearby.neighbours.push(node);
                }
            }
        }
        nearby.neighbours[start..].sort_unstable();
        nearby.end_row();
    }
    nearby
}

/// All that teleports goes to `t`, so how much does only rescales the answer.
fn solve_with_blocks_as_nodes(job: &Job, walk: &Walk) -> Result<Solution> {
    let node_count = job.graph.node_count();
    let shares = walk.shares();
    let matrix = walk.with_blocks_as_nodes(&shares)?;
    let system = System::with_shares(&matrix, shares);

    let mut source = walk.teleport.clone();
    source.resize(system.len(), 0.0);
    let mut start = job.start.clone();
    if let Some(start) = &mut start {
        start.resize(system.len(), 0.0);
    }

    let aim = job.aim / MAGNIFICATION;
    let plan = Plan::for_sources_like(&system, &walk.teleport, aim);
    let mut solution = plan.solve(&source, start.as_deref(), aim, job.progress)?;
    let total = sum(&solution.values);
    solution.values.truncate(node_count);
    solution.error *= total / sum(&solution.values);
    Ok(solution)
}

/// One move of the visitor.
struct Update<'a> {
    walk: &'a Walk<'a>,
    /// Room for what each node sends.
    sent: Vec<f64>,
    /// Room for what each block gives each of its nodes.
    spread: Vec<f64>,
}

impl<'a> Update<'a> {
    fn new(walk: &'a Walk<'a>) -> Self {
        Self {
            walk,
            sent: vec![0.0; walk.links.node_count()],
            spread: vec![0.0; walk.blocks.len()],
        }
    }
}

impl Iteration for Update<'_> {
    fn step(&mut self, current: &[f64], next: &mut [f64]) {
        let walk = self.walk;
        parallel::fill(&mut self.sent, |node| {
            current[node] * walk.browse_shares[node]
        });
        parallel::fill(&mut self.spread, |block| {
            let block = block as NodeId;
            walk.nearby.dot(block, &self.sent) * walk.share_within(block)
        });

        let stranded = sum_indexed(current.len(), |node| {
            let is_dead_end = walk.follow_shares[node] == 0.0;
            if is_dead_end { current[node] } else { 0.0 }
        });
        let teleporting = 1.0 - FOLLOW - BROWSE + FOLLOW * stranded;

        parallel::fill(&mut self.sent, |node| {
            current[node] * walk.follow_shares[node]
        });
        parallel::fill(next, |node| {
            let block = walk.blocks.block_of[node] as usize;
            let jumping = self.spread[block] + teleporting * walk.teleport[node];
            jumping + walk.links.dot(node as NodeId, &self.sent)
        });
    }

    fn error(&mut self, current: &[f64], next: &[f64]) -> f64 {
        bound_after(current, next, FOLLOW + BROWSE)
    }
}
