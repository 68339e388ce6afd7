//! PageRank: `x(v) = (1−d)·t(v) + d·Σ x(u)·w(u,v)/W(u)`, with the rank of dead ends passed on or dropped.
//!
//! The fast solver always drops that rank. Passing it to `t` only rescales the answer, and passing it to
//! every node adds a multiple of the answer for uniform `t`.

use super::job::Job;
use super::{Certainty, Dangling, Ranking};
use crate::graph::Adjacency;
use crate::prelude::*;
use crate::solve::power::{Power, Recycling};
use crate::solve::sum::{normalise, sum};
use crate::solve::{Solution, System};

pub(super) fn run(job: &Job) -> Result<Ranking> {
    Ok(job.ranking(solve(job, job.graph.incoming(), &job.teleport()?)?, Certainty::Bound))
}

/// PageRank over `links`, which hold each node's in-links.
pub(crate) fn solve(job: &Job, links: &Adjacency, teleport: &[f64]) -> Result<Solution> {
    let system = System::damped(links, job.damping);
    let source = job.source(teleport);
    let dangling = job.options.dangling.unwrap_or(Dangling::Teleport);
    if job.wants_power() {
        let uniform = job.uniform();
        let recycling = match dangling {
            Dangling::Teleport => Some(dead_ends_to(teleport, &system, job.damping)),
            Dangling::Uniform => Some(dead_ends_to(&uniform, &system, job.damping)),
            Dangling::Drop => None,
        };
        return job.power(Power::new(&system, &source, recycling), teleport);
    }
    if dangling == Dangling::Uniform && teleport.iter().any(|&part| part != teleport[0]) {
        return spread_dead_ends(job, &system, &source);
    }
    let mut solution = job.fast(&system, &source, 1.0)?;
    if dangling != Dangling::Drop {
        normalise(&mut solution.values);
    }
    Ok(solution)
}

pub(crate) fn dead_ends_to<'a>(destination: &'a [f64], system: &System, damping: f64) -> Recycling<'a> {
    let shares = system.out_weight.iter().map(|&weight| if weight == 0.0 { damping } else { 0.0 }).collect();
    Recycling { shares, destination }
}

fn spread_dead_ends(job: &Job, system: &System, source: &[f64]) -> Result<Solution> {
    let mut kept = job.fast(system, source, 2.0)?;
    let mut spread = job.fast(system, &job.uniform(), 2.0)?;
    normalise(&mut spread.values);
    let lost = (1.0 - sum(&kept.values)).max(0.0);
    kept.values.iter_mut().zip(&spread.values).for_each(|(value, part)| *value += lost * part);
    kept.error += spread.error;
    kept.iterations += spread.iterations;
    Ok(kept)
}
