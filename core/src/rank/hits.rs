//! HITS, after Kleinberg: the limit of `authority = Aᵀ·hub`, `hub = A·authority` from equal hubs.
//!
//! That limit is the equal vector's part in the top eigenspace of `A·Aᵀ`. The default solver is Lanczos'
//! method from the same vector, which finds the same part even where the top eigenvalue is repeated.

use super::job::Job;
use super::{Certainty, Ranking};
use crate::parallel;
use crate::prelude::*;
use crate::solve::estimate::Estimator;
use crate::solve::lanczos;
use crate::solve::power::{Iteration, iterate};
use crate::sparse::Graph;
use crate::sum::normalise;

struct Reinforcement<'a> {
    graph: &'a Graph,
    /// Keeps products of extreme weights in range.
    scale: f64,
    authorities: Vec<f64>,
    estimator: Estimator,
}

pub(crate) fn run(job: &Job) -> Result<Ranking> {
    if job.graph.link_count() == 0 {
        return Ok(job.exact(job.uniform()).with_hubs(job.uniform()));
    }
    let heaviest = job
        .graph
        .incoming()
        .weights
        .iter()
        .copied()
        .reduce(f64::max)
        .unwrap_or(1.0);
    let mut hits = Reinforcement {
        graph: job.graph,
        scale: 1.0 / heaviest,
        authorities: job.uniform(),
        estimator: Estimator::new(0.0),
    };
    let mut solution = if job.wants_power() {
        iterate(&mut hits, job.uniform(), job.until(), job.progress)?
    } else {
        lanczos::top_vector(
            |hubs, next| hits.multiply(hubs, next),
            job.uniform(),
            job.aim,
            job.progress,
        )?
    };
    normalise(&mut hits.authorities);
    let hubs = core::mem::replace(&mut solution.values, hits.authorities);
    Ok(job.ranking(solution, Certainty::Estimate).with_hubs(hubs))
}

impl Reinforcement<'_> {
    fn multiply(&mut self, hubs: &[f64], next: &mut [f64]) {
        let (incoming, outgoing, scale) =
            (self.graph.incoming(), self.graph.outgoing(), self.scale);
        parallel::fill(&mut self.authorities, |node| {
            scale * incoming.dot(node as NodeId, hubs)
        });
        parallel::fill(next, |node| {
            scale * outgoing.dot(node as NodeId, &self.authorities)
        });
    }
}

impl Iteration for Reinforcement<'_> {
    fn step(&mut self, current: &[f64], next: &mut [f64]) {
        self.multiply(current, next);
        normalise(next);
    }

    fn error(&mut self, current: &[f64], next: &[f64]) -> f64 {
        self.estimator.after(current, next)
    }
}
