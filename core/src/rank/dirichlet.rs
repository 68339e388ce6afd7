//! Dirichlet PageRank: from `u` the surfer moves to `v` with probability `(w(u,v) + μ·t(v)) / (W(u) + μ)`.
//!
//! So the fewer links a page has, the likelier a jump, and one link no longer makes all the difference.

use super::job::Job;
use super::options::DEFAULT_MU;
use super::{Certainty, Ranking};
use crate::prelude::*;
use crate::solve::System;
use crate::solve::power::{Power, Recycling};
use crate::sum::normalise;

pub(super) fn run(job: &Job) -> Result<Ranking> {
    let mu = job.options.mu.unwrap_or(DEFAULT_MU);
    let system = System::new(job.graph.incoming(), |weight| 1.0 / (weight + mu));
    let teleport = job.teleport()?;
    let mut solution = if job.wants_power() {
        let shares = system
            .out_weight
            .iter()
            .map(|weight| mu / (weight + mu))
            .collect();
        let no_source = vec![0.0; teleport.len()];
        job.power(
            Power::new(
                &system,
                &no_source,
                Some(Recycling {
                    shares,
                    destination: &teleport,
                }),
            ),
            &teleport,
        )?
    } else {
        job.fast(&system, &teleport, 1.0)?
    };
    normalise(&mut solution.values);
    Ok(job.ranking(solution, Certainty::Bound))
}
