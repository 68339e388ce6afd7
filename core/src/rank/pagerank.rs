//! PageRank: where a visitor who follows links at random ends up.
//!
//! - **Formula:** `x(v) = (1−d)·t(v) + d·Σ x(u)·w(u,v)/W(u)`, over the nodes
//!   `u` that link to `v`. `t` is the teleport vector, and `W(u)` the weight
//!   out of `u`. The rank of dead ends is passed on or dropped, as [`Dangling`]
//!   says.
//! - **Source:** Brin and Page.
//! - **Memory:** the solver's, and a few vectors.
//! - **Stopping:** once the bound on the L1 error is below the tolerance.
//!
//! The fast solver always drops the rank of dead ends. Passing it to `t` only
//! rescales the answer, and passing it to every node adds a multiple of the
//! answer for uniform `t`. What nofollow links let evaporate goes to `t` too.

use super::algorithm::{Algorithm, linear_and};
use super::job::Job;
use super::options::Dangling;
use super::order::join_near_ties;
use super::ranking::{Certainty, Ranking};
use super::scale::Scale;
use super::steps::{Watcher, show};
use crate::prelude::*;
use crate::solve::power::{Power, Recycling};
use crate::solve::{Solution, System};
use crate::sum::{add_scaled, normalise, sum};

pub(super) const PAGERANK: Algorithm = Algorithm {
    name: "pagerank",
    label: "PageRank",
    summary: "Where a visitor who follows links at random ends up",
    formula: "x(v) = (1−d)·t(v) + d·Σ x(u)·w(u,v)/W(u)",
    source: "Brin and Page, 1998",
    parameters: linear_and!["damping", "dangling", "seeds"],
    weighted: true,
    scale: Scale::Sum,
    run,
    steps: Some(steps),
};

fn run(job: &Job) -> Result<Ranking> {
    let solution = solve(job, &job.damped_system(), &job.teleport()?)?;
    Ok(job.ranking(solution, Certainty::Bound))
}

fn steps(job: &Job, watcher: Watcher) -> Result<()> {
    show_steps(job, &job.damped_system(), &job.teleport()?, watcher)
}

/// Shows the power method of [`solve`].
pub(crate) fn show_steps(
    job: &Job,
    system: &System,
    teleport: &[f64],
    watcher: Watcher,
) -> Result<()> {
    let source = job.source(teleport);
    let uniform = job.uniform();
    let power = power(job, system, &source, teleport, &uniform);
    show(power, job.start_or(teleport), watcher)
}

/// PageRank over a system that is damped as the job says.
pub(crate) fn solve(job: &Job, system: &System, teleport: &[f64]) -> Result<Solution> {
    let dead_ends_teleport = match dangling(job) {
        Dangling::Teleport => true,
        Dangling::Uniform => is_uniform(teleport),
        Dangling::Drop => false,
    };
    // Rank that leaves in two ways has no shortcut.
    let leaves_two_ways = !system.evaporating.is_empty() && !dead_ends_teleport;
    if job.wants_power() || leaves_two_ways {
        let source = job.source(teleport);
        let uniform = job.uniform();
        return job.power(power(job, system, &source, teleport, &uniform), teleport);
    }

    if dead_ends_teleport {
        // The answer is rescaled anyway, so the source needs no scaled copy.
        let mut solution = job.fast(system, teleport, 1.0)?;
        normalise(&mut solution.values);
        Ok(solution)
    } else if dangling(job) == Dangling::Drop {
        job.fast(system, &job.source(teleport), 1.0)
    } else {
        spread_dead_ends(job, system, teleport)
    }
}

/// Converged PageRank of the job's graph, scaled to sum to 1, and the sum that
/// it had.
pub(crate) fn summing_to_one(job: &Job, teleport: &[f64]) -> Result<(Vec<f64>, f64)> {
    let solution = solve(job, &job.damped_system(), teleport)?;
    job.check_converged(solution.error, solution.iterations)?;

    let mut scores = solution.values;
    let total = sum(&scores);
    normalise(&mut scores);
    if job.wants_all_digits() {
        join_near_ties(&mut scores);
    }
    Ok((scores, total))
}

/// The textbook iteration, in which dead ends pass their rank to `teleport`, to
/// `uniform` or nowhere.
pub(super) fn power<'a>(
    job: &Job,
    system: &'a System,
    source: &'a [f64],
    teleport: &'a [f64],
    uniform: &'a [f64],
) -> Power<'a> {
    let nodes = || 0..system.len();
    let mut recycling = Vec::new();
    if !system.evaporating.is_empty() {
        let evaporated = |node| job.damping * system.evaporating_part(node);
        recycling.push(Recycling {
            shares: nodes().map(evaporated).collect(),
            destination: teleport,
        });
    }

    let destination = match dangling(job) {
        Dangling::Teleport => teleport,
        Dangling::Uniform => uniform,
        Dangling::Drop => return Power::new(system, source, recycling),
    };
    let stranded = |node| {
        let is_dead_end = system.whole_weight(node) == 0.0;
        if is_dead_end { job.damping } else { 0.0 }
    };
    recycling.push(Recycling {
        shares: nodes().map(stranded).collect(),
        destination,
    });
    Power::new(system, source, recycling)
}

fn dangling(job: &Job) -> Dangling {
    job.options.dangling.unwrap_or(Dangling::Teleport)
}

fn is_uniform(teleport: &[f64]) -> bool {
    teleport.iter().all(|&part| part == teleport[0])
}

/// Solves with the rank of dead ends dropped, and adds what was lost as
/// PageRank from every node alike.
fn spread_dead_ends(job: &Job, system: &System, teleport: &[f64]) -> Result<Solution> {
    // The two errors add up, so each may be half of the aim.
    let mut kept = job.fast(system, &job.source(teleport), 2.0)?;
    let mut spread = job.fast(system, &job.uniform(), 2.0)?;
    normalise(&mut spread.values);

    let lost = (1.0 - sum(&kept.values)).max(0.0);
    add_scaled(&mut kept.values, lost, &spread.values);
    kept.error += spread.error;
    kept.iterations += spread.iterations;
    Ok(kept)
}
