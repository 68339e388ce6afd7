//! CheiRank, or inverse PageRank: which pages lead to many others.
//!
//! - **Formula:** PageRank, with every link reversed.
//! - **Source:** Gyöngyi, Garcia-Molina and Pedersen choose TrustRank's seeds
//!   by it.
//! - **Memory:** PageRank's, and the graph's out-links.
//! - **Stopping:** once the bound on the L1 error is below the tolerance.

use super::algorithm::Algorithm;
use super::job::Job;
use super::pagerank::{self, PAGERANK};
use super::ranking::{Certainty, Ranking};
use super::scale::Scale;
use super::steps::Watcher;
use crate::prelude::*;

pub(super) const CHEIRANK: Algorithm = Algorithm {
    name: "cheirank",
    label: "CheiRank",
    summary: "Which pages lead to many others: PageRank with the links reversed",
    formula: "PageRank with every link reversed",
    source: "as inverse PageRank, Gyöngyi, Garcia-Molina and Pedersen, 2004",
    parameters: PAGERANK.parameters,
    weighted: true,
    scale: Scale::Sum,
    run,
    steps: Some(steps),
};

fn run(job: &Job) -> Result<Ranking> {
    let solution = pagerank::solve(job, &job.reversed_system(), &job.teleport()?)?;
    Ok(job.ranking(solution, Certainty::Bound))
}

fn steps(job: &Job, watcher: Watcher) -> Result<()> {
    pagerank::show_steps(job, &job.reversed_system(), &job.teleport()?, watcher)
}
