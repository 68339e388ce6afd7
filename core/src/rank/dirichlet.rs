//! Dirichlet PageRank: the fewer links a page has, the likelier a jump, so one
//! link no longer makes all the difference.
//!
//! - **Formula:** from `u` the visitor moves to `v` with the probability
//!   `(w(u,v) + μ·t(v)) / (W(u) + μ)`.
//! - **Source:** Wang and others.
//! - **Memory:** the solver's, and a few vectors.
//! - **Stopping:** once the bound on the L1 error is below the tolerance.

use super::algorithm::{Algorithm, linear_and};
use super::job::Job;
use super::options::DEFAULT_MU;
use super::ranking::{Certainty, Ranking};
use super::scale::Scale;
use super::steps::{Watcher, show};
use crate::prelude::*;
use crate::solve::System;
use crate::solve::power::{Power, Recycling};
use crate::sum::normalise;

pub(super) const DIRICHLET: Algorithm = Algorithm {
    name: "dirichlet",
    label: "Dirichlet PageRank",
    summary: "PageRank in which pages with few links pass on less, so that small link \
              farms gain little",
    formula: "A step from u to v has the chance (w(u,v) + μ·t(v))/(W(u) + μ); μ is usually 20",
    source: "Wang, Tao, Sun, Shakery and Zhai, 2008",
    parameters: linear_and!["mu", "seeds"],
    weighted: true,
    scale: Scale::Sum,
    run,
    steps: Some(steps),
};

fn run(job: &Job) -> Result<Ranking> {
    let system = system(job);
    let teleport = job.teleport()?;

    let mut solution = if job.wants_power() {
        let no_source = vec![0.0; teleport.len()];
        job.power(walk(job, &system, &no_source, &teleport), &teleport)?
    } else {
        // All that jumps goes to `t`, so how much does only rescales the
        // answer.
        job.fast(&system, &teleport, 1.0)?
    };
    normalise(&mut solution.values);
    Ok(job.ranking(solution, Certainty::Bound))
}

fn steps(job: &Job, watcher: Watcher) -> Result<()> {
    let system = system(job);
    let teleport = job.teleport()?;
    let no_source = vec![0.0; teleport.len()];
    let walk = walk(job, &system, &no_source, &teleport);
    show(walk, job.start_or(&teleport), watcher)
}

fn mu(job: &Job) -> f64 {
    job.options.mu.unwrap_or(DEFAULT_MU)
}

fn system<'a>(job: &Job<'a>) -> System<'a> {
    let mu = mu(job);
    System::of_graph(job.graph, |weight| 1.0 / (weight + mu))
}

/// Follows the visitor step by step: what a node does not pass along its links
/// goes to `teleport`.
fn walk<'a>(job: &Job, system: &'a System, no_source: &'a [f64], teleport: &'a [f64]) -> Power<'a> {
    let mu = mu(job);
    let jump_chances = (0..system.len()).map(|node| {
        let weight = system.whole_weight(node);
        (mu + weight * system.evaporating_part(node)) / (weight + mu)
    });
    let recycling = Recycling {
        shares: jump_chances.collect(),
        destination: teleport,
    };
    Power::new(system, no_source, vec![recycling])
}
