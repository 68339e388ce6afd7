//! HyperIndegree and HyperPageRank: a block has one vote for each page outside
//! it that it links to, so a sitewide link counts once for a section.
//!
//! - **Formula:** a node's count of votes; and
//!   `x(v) = (1−d)·z(v) + d·Σ x(B)/O(B)`, over the blocks `B` that vote for `v`.
//!   `x(B)` is the sum over `B`'s nodes, `O(B)` counts its votes, and `z` is
//!   uniform over the nodes that get one. A block that gives no vote passes its
//!   score to `z`.
//! - **Source:** Berlt and others.
//! - **Memory:** the votes, which are no more than the links, and the solver's
//!   for the graph of the blocks.
//! - **Stopping:** once the bound on the L1 error is below the tolerance.
//!
//! The nodes' scores follow from the blocks', so the fast solver finds only those.

use super::algorithm::{Algorithm, linear_and};
use super::blocks::Partition;
use super::job::Job;
use super::ranking::{Certainty, Ranking};
use super::scale::Scale;
use super::steps::{Watcher, show};
use crate::node::NO_NODE;
use crate::parallel;
use crate::prelude::*;
use crate::solve::power::{Iteration, bound_after};
use crate::solve::{self, Solution, System};
use crate::sparse::{Adjacency, Duplicates, Graph};
use crate::sum::{ROUNDING, normalise, sum, sum_indexed};

pub(super) const HYPER_IN_DEGREE: Algorithm = Algorithm {
    name: "hyper-in-degree",
    label: "HyperIndegree",
    summary: "How many other sections link here",
    formula: "x(v) = the number of blocks, other than v's own, in which some node links to v",
    source: "Berlt, de Moura, Carvalho, Cristo, Ziviani and Couto, 2010",
    parameters: &["tolerance", "scale", "blocks"],
    weighted: false,
    scale: Scale::Raw,
    run: in_degree,
    steps: None,
};

pub(super) const HYPER_PAGERANK: Algorithm = Algorithm {
    name: "hyper-pagerank",
    label: "HyperPageRank",
    summary: "PageRank in which a sitewide link counts once for each section",
    formula: "x(v) = (1−d)·z(v) + d·Σ x(B)/O(B), over the other blocks B that link to v; x(B) is \
              the sum in B, O(B) counts the nodes outside that it links to, and z is even over \
              all such nodes",
    source: HYPER_IN_DEGREE.source,
    parameters: linear_and!["damping", "blocks"],
    weighted: false,
    scale: Scale::Sum,
    run: pagerank,
    steps: Some(pagerank_steps),
};

/// Leaves room for what working out the nodes' scores adds to the blocks' error.
const MAGNIFICATION: f64 = 2.0;

fn in_degree(job: &Job) -> Result<Ranking> {
    let votes = Votes::new(job)?;
    let mut ranking = job.exact(votes.voters.degrees());
    ranking.notes = votes.notes("0");
    Ok(ranking)
}

fn pagerank(job: &Job) -> Result<Ranking> {
    let votes = Votes::new(job)?;
    let mut ranking = if votes.are_none() {
        job.exact(job.uniform())
    } else if job.wants_power() {
        let solution = job.power(Update::new(&votes, job.damping), &votes.restart())?;
        job.ranking(solution, Certainty::Bound)
    } else {
        job.ranking(solve_by_blocks(job, &votes)?, Certainty::Bound)
    };
    ranking.notes = votes.notes("the same");
    Ok(ranking)
}

fn pagerank_steps(job: &Job, watcher: Watcher) -> Result<()> {
    let votes = Votes::new(job)?;
    if votes.are_none() {
        let message = "no link leads from one block to another, so there are no steps to take";
        return Err(Error::option("blocks", message));
    }
    let update = Update::new(&votes, job.damping);
    show(update, job.start_or(&votes.restart()), watcher)
}

/// The links that cross between blocks, counted once for a block and a target.
struct Votes {
    blocks: Partition,
    /// One row a node, of the blocks that vote for it.
    voters: Adjacency,
}

impl Votes {
    fn new(job: &Job) -> Result<Self> {
        let links = job.graph.incoming();
        let blocks = Partition::of(job)?;

        let mut voters = Adjacency::without_rows();
        let mut latest_target = vec![NO_NODE; blocks.len()];
        for (target, &own_block) in links.nodes().zip(&blocks.block_of) {
            latest_target[own_block as usize] = target;
            for &source in links.row(target) {
                let block = blocks.block_of[source as usize];
                if latest_target[block as usize] != target {
                    latest_target[block as usize] = target;
                    voters.neighbours.push(block);
                }
            }
            voters.end_row();
        }
        Ok(Self { blocks, voters })
    }

    fn are_none(&self) -> bool {
        self.voters.neighbours.is_empty()
    }

    /// `z`.
    fn restart(&self) -> Vec<f64> {
        let mut restart = self.voters.degrees();
        for votes in &mut restart {
            *votes = votes.min(1.0);
        }
        normalise(&mut restart);
        restart
    }

    /// `unvoted_score` says what all nodes get if there are no votes.
    fn notes(self, unvoted_score: &str) -> Vec<String> {
        let are_none = self.are_none();
        let mut notes = self.blocks.notes;
        if are_none {
            notes.push(format!(
                "no link leads from one block to another, so every score is {unvoted_score}; \
                 choose other --blocks"
            ));
        }
        notes
    }
}

/// All that restarts goes to `z`, so how much does only rescales the answer.
fn solve_by_blocks(job: &Job, votes: &Votes) -> Result<Solution> {
    let blocks = &votes.blocks;
    let links = votes.voters.entries();
    let links = links.map(|(node, voter, _)| (voter, blocks.block_of[node as usize], 1.0));
    let graph = Graph::from_links(blocks.len(), links, false, Duplicates::Sum);
    let system = System::damped(graph.incoming(), job.damping);

    let mut scores = votes.restart();
    let source = blocks.members.neighbour_sums(&scores);
    let start = job.start.as_ref();
    let start = start.map(|start| blocks.members.neighbour_sums(start));
    let aim = job.aim / MAGNIFICATION;
    let mut solution = solve::solve(&system, &source, start.as_deref(), aim, job.progress)?;

    let block_total = sum(&solution.values);
    let mut sent = solution.values;
    for (sent, share) in sent.iter_mut().zip(&system.share) {
        *sent *= share;
    }
    for (score, node) in scores.iter_mut().zip(0..) {
        *score += votes.voters.dot(node, &sent);
    }

    // The nodes take on no more than `d` times the blocks' error.
    solution.error = solution.error * block_total / sum(&scores) + 2.0 * ROUNDING;
    normalise(&mut scores);
    solution.values = scores;
    Ok(solution)
}

/// The step from one vector of the nodes' scores to the next.
struct Update<'a> {
    votes: &'a Votes,
    damping: f64,
    restart: Vec<f64>,
    /// `O(B)`.
    votes_given: Vec<f64>,
}

impl<'a> Update<'a> {
    fn new(votes: &'a Votes, damping: f64) -> Self {
        let mut votes_given = votes.voters.column_counts();
        votes_given.truncate(votes.blocks.len());
        Self {
            votes,
            damping,
            restart: votes.restart(),
            votes_given,
        }
    }
}

impl Iteration for Update<'_> {
    fn step(&mut self, current: &[f64], next: &mut [f64]) {
        let mut sent = self.votes.blocks.members.neighbour_sums(current);
        let stranded = sum_indexed(sent.len(), |block| {
            let gives_none = self.votes_given[block] == 0.0;
            if gives_none { sent[block] } else { 0.0 }
        });
        for (sent, votes) in sent.iter_mut().zip(&self.votes_given) {
            *sent *= self.damping / votes.max(1.0);
        }

        let restarting = 1.0 - self.damping + self.damping * stranded;
        parallel::fill(next, |node| {
            restarting * self.restart[node] + self.votes.voters.dot(node as NodeId, &sent)
        });
    }

    fn error(&mut self, current: &[f64], next: &[f64]) -> f64 {
        bound_after(current, next, self.damping)
    }
}
