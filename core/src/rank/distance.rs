//! Distance: how easily a visitor finds a page from the start.
//!
//! - **Formula:** a link out of `u` is `log₇ O(u)` long, in average clicks, and
//!   `D(v)` is the shortest way from a seed. The score is `7^−D(v)`, the chance of
//!   taking that way, or 0 where none leads.
//! - **Source:** the distance of Zareh Bidoki and Yazdani's DistanceRank, in the
//!   unit of Matsuo, Ohsawa and Ishizuka. It is found exactly, by Dijkstra's
//!   method, where DistanceRank learns it step by step.
//! - **Memory:** the graph's out-links, one vector and a heap of nodes.
//!
//! `7^D` is the product of the out-degrees along the way. That is what is kept,
//! since whole numbers multiply exactly, and so equal ways tie.

use alloc::collections::BinaryHeap;
use core::cmp::Reverse;

use super::algorithm::Algorithm;
use super::job::Job;
use super::ranking::Ranking;
use super::scale::Scale;
use crate::prelude::*;
use crate::sparse::Adjacency;
use crate::text::counted;

pub(super) const DISTANCE: Algorithm = Algorithm {
    name: "distance",
    label: "Distance",
    summary: "How easily a page is found from the start page, or from seeds",
    formula: "x(v) = 7^−D(v), where D is the shortest way from a seed, and a link out of u is \
              log₇ O(u) long",
    source: "after Zareh Bidoki and Yazdani, 2008, and Matsuo, Ohsawa and Ishizuka, 2003",
    parameters: &["tolerance", "scale", "seeds"],
    weighted: false,
    scale: Scale::Sum,
    run,
    steps: None,
};

/// Longer odds count as these, so that a score of 0 always means that no way leads.
const LONGEST_ODDS: f64 = 1e290;

fn run(job: &Job) -> Result<Ranking> {
    let mut notes = Vec::new();
    let starts = starts(job, &mut notes)?;
    let scores = chances(job.graph.outgoing(), &starts);

    let unreached = scores.iter().filter(|&&score| score == 0.0).count();
    if unreached > 0 {
        let nodes = counted(unreached, job.view.noun());
        notes.push(format!("the score is 0 for {nodes} that no way leads to"));
    }
    let mut ranking = job.exact(scores);
    ranking.notes = notes;
    Ok(ranking)
}

/// The seeds, or else a site's start pages.
fn starts(job: &Job, notes: &mut Vec<String>) -> Result<Vec<NodeId>> {
    let seeds = &job.options.seeds;
    if let Some((_, first_weight)) = seeds.first() {
        if seeds.iter().any(|(_, weight)| weight != first_weight) {
            notes.push("the seeds' weights do not count, unless they are 0".into());
        }
        let weights = job.teleport()?;
        let is_seed = |&node: &NodeId| weights[node as usize] > 0.0;
        return Ok(job.view.nodes().filter(is_seed).collect());
    }

    let records = job.view.records();
    let pages = records.nodes().filter(|&page| records.page(page).start);
    let starts: Vec<NodeId> = pages.filter_map(|page| job.view.node_of(page)).collect();
    if starts.is_empty() {
        let message = "this graph has no start page to measure from; give --seed or --seeds";
        return Err(Error::option("seed", message));
    }
    Ok(starts)
}

/// A node that has been reached, and whose links have not been followed yet.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Departure {
    /// The odds against leaving it by any one link. Positive floats order as
    /// their bits do.
    odds: u64,
    node: NodeId,
}

/// All the links out of a node are equally long. Nodes therefore wait by the
/// length to their links' far ends, and the first way to reach a node is its best.
fn chances(links: &Adjacency, starts: &[NodeId]) -> Vec<f64> {
    let departure = |node: NodeId, odds: f64| {
        let odds = (odds * links.degree(node) as f64).min(LONGEST_ODDS);
        Reverse(Departure {
            odds: odds.to_bits(),
            node,
        })
    };

    let mut chances = vec![0.0; links.node_count()];
    let mut waiting = BinaryHeap::new();
    for &start in starts {
        chances[start as usize] = 1.0;
        waiting.push(departure(start, 1.0));
    }
    while let Some(Reverse(nearest)) = waiting.pop() {
        let odds = f64::from_bits(nearest.odds);
        for &target in links.row(nearest.node) {
            if chances[target as usize] == 0.0 {
                chances[target as usize] = 1.0 / odds;
                waiting.push(departure(target, odds));
            }
        }
    }
    chances
}
