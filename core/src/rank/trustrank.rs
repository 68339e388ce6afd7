//! TrustRank and Anti-TrustRank: how trust flows along links from good pages,
//! and distrust against them from bad ones.
//!
//! - **Formula:** PageRank that teleports to the good seeds; and the same on
//!   the reversed graph, to the bad seeds.
//! - **Source:** Gyöngyi, Garcia-Molina and Pedersen; Krishnan and Raj.
//! - **Memory:** PageRank's, and the graph's out-links where links are
//!   reversed.
//! - **Stopping:** once the bound on the L1 error is below the tolerance.

use super::algorithm::{Algorithm, linear_and};
use super::job::Job;
use super::pagerank;
use super::ranking::{Certainty, Ranking};
use super::scale::Scale;
use super::seeds::{self, Verdict};
use super::steps::Watcher;
use crate::prelude::*;
use crate::solve::System;

pub(super) const TRUSTRANK: Algorithm = Algorithm {
    name: "trustrank",
    label: "TrustRank",
    summary: "How much trust reaches each page from pages known to be good",
    formula: "x(v) = (1−d)·t(v) + d·Σ x(u)·w(u,v)/W(u), with t on the good nodes",
    source: "Gyöngyi, Garcia-Molina and Pedersen, 2004",
    parameters: linear_and![
        "damping",
        "dangling",
        "seeds",
        "labels",
        "candidates",
        "candidates-by"
    ],
    weighted: true,
    scale: Scale::Sum,
    run: trust,
    steps: Some(trust_steps),
};

pub(super) const ANTI_TRUSTRANK: Algorithm = Algorithm {
    name: "anti-trustrank",
    label: "Anti-TrustRank",
    summary: "Which pages lead to pages known to be spam",
    formula: "TrustRank with every link reversed, and t on the bad nodes",
    source: "Krishnan and Raj, 2006",
    parameters: TRUSTRANK.parameters,
    weighted: true,
    scale: Scale::Sum,
    run: distrust,
    steps: Some(distrust_steps),
};

fn trust(job: &Job) -> Result<Ranking> {
    from_seeds(job, &job.damped_system(), Verdict::Good)
}

fn distrust(job: &Job) -> Result<Ranking> {
    from_seeds(job, &job.reversed_system(), Verdict::Bad)
}

fn trust_steps(job: &Job, watcher: Watcher) -> Result<()> {
    let seeds = seeds::choose(job, Verdict::Good)?;
    pagerank::show_steps(job, &job.damped_system(), &seeds.teleport, watcher)
}

fn distrust_steps(job: &Job, watcher: Watcher) -> Result<()> {
    let seeds = seeds::choose(job, Verdict::Bad)?;
    pagerank::show_steps(job, &job.reversed_system(), &seeds.teleport, watcher)
}

/// PageRank over `system`, from the seeds that have this verdict.
fn from_seeds(job: &Job, system: &System, verdict: Verdict) -> Result<Ranking> {
    let seeds = seeds::choose(job, verdict)?;
    let solution = pagerank::solve(job, system, &seeds.teleport)?;

    let mut ranking = job.ranking(solution, Certainty::Bound);
    ranking.notes = seeds.notes;
    Ok(ranking)
}
