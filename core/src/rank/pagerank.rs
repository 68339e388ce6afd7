//! PageRank: `x(v) = (1−d)·t(v) + d·Σ x(u)·w(u,v)/W(u)`, with the rank of dead ends passed on or dropped.
//!
//! The fast solver always drops that rank. Passing it to `t` only rescales the answer, and passing it to
//! every node adds a multiple of the answer for uniform `t`.

use super::job::Job;
use super::{Certainty, Dangling, Ranking};
use crate::prelude::*;
use crate::solve::power::{Power, Recycling};
use crate::solve::{Solution, System};
use crate::sparse::Adjacency;
use crate::sum::{normalise, sum};

pub(super) fn run(job: &Job) -> Result<Ranking> {
    Ok(job.ranking(
        solve(job, job.graph.incoming(), &job.teleport()?)?,
        Certainty::Bound,
    ))
}

/// PageRank over `links`, which hold each node's in-links.
pub(crate) fn solve(job: &Job, links: &Adjacency, teleport: &[f64]) -> Result<Solution> {
    let system = System::damped(links, job.damping);
    let dangling = job.options.dangling.unwrap_or(Dangling::Teleport);
    if job.wants_power() {
        return job.power(
            power(
                job,
                &system,
                &job.source(teleport),
                teleport,
                &job.uniform(),
            ),
            teleport,
        );
    }
    if dangling == Dangling::Uniform && teleport.iter().any(|&part| part != teleport[0]) {
        return spread_dead_ends(job, &system, &job.source(teleport));
    }
    if dangling == Dangling::Drop {
        return job.fast(&system, &job.source(teleport), 1.0);
    }
    // The answer is rescaled anyway, so the source needs no scaled copy.
    let mut solution = job.fast(&system, teleport, 1.0)?;
    normalise(&mut solution.values);
    Ok(solution)
}

/// Converged PageRank of the job's graph, scaled to sum to 1, and the sum that it had.
pub(crate) fn summing_to_one(job: &Job, teleport: &[f64]) -> Result<(Vec<f64>, f64)> {
    let Solution {
        mut values,
        error,
        iterations,
    } = solve(job, job.graph.incoming(), teleport)?;
    job.check_converged(error, iterations)?;
    let total = sum(&values);
    normalise(&mut values);
    if job.aim == 0.0 {
        super::order::join_near_ties(&mut values);
    }
    Ok((values, total))
}

/// The textbook iteration.
pub(crate) fn power<'a>(
    job: &Job,
    system: &'a System,
    source: &'a [f64],
    teleport: &'a [f64],
    uniform: &'a [f64],
) -> Power<'a> {
    let destination = match job.options.dangling.unwrap_or(Dangling::Teleport) {
        Dangling::Teleport => Some(teleport),
        Dangling::Uniform => Some(uniform),
        Dangling::Drop => None,
    };
    let shares = system
        .out_weight
        .iter()
        .map(|&weight| if weight == 0.0 { job.damping } else { 0.0 })
        .collect();
    Power::new(
        system,
        source,
        destination.map(|destination| Recycling {
            shares,
            destination,
        }),
    )
}

fn spread_dead_ends(job: &Job, system: &System, source: &[f64]) -> Result<Solution> {
    let mut kept = job.fast(system, source, 2.0)?;
    let mut spread = job.fast(system, &job.uniform(), 2.0)?;
    normalise(&mut spread.values);
    let lost = (1.0 - sum(&kept.values)).max(0.0);
    kept.values
        .iter_mut()
        .zip(&spread.values)
        .for_each(|(value, part)| *value += lost * part);
    kept.error += spread.error;
    kept.iterations += spread.iterations;
    Ok(kept)
}
