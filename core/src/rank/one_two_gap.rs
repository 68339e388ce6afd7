//! One-Two Gap, after Paksima and Khajeh: no link passes on more than its source has.
//!
//! `x(v) = Σ min(x(u), (1−d)/(n·I(v)) + d·x(u)/O(u))`, by simultaneous updates from `1/n`. The map is not
//! linear and its fixed point need not be unique, so the start is fixed and the error is an estimate.

use super::job::Job;
use super::{Certainty, Ranking};
use crate::parallel;
use crate::prelude::*;
use crate::solve::estimate::Estimator;
use crate::solve::power::{Iteration, iterate};
use crate::sparse::Adjacency;
use crate::sum::sum_by;

struct Update<'a> {
    links: &'a Adjacency,
    out_degrees: Vec<f64>,
    damping: f64,
    sent: Vec<f64>,
    estimator: Estimator,
}

pub(super) fn run(job: &Job) -> Result<Ranking> {
    let links = job.graph.incoming();
    let (out_degrees, estimator) = (links.column_counts(), Estimator::new(job.damping));
    let mut update = Update {
        links,
        out_degrees,
        damping: job.damping,
        sent: job.uniform(),
        estimator,
    };
    Ok(job.ranking(
        iterate(&mut update, job.uniform(), job.until(), job.progress)?,
        Certainty::Estimate,
    ))
}

impl Iteration for Update<'_> {
    fn step(&mut self, current: &[f64], next: &mut [f64]) {
        let (links, damping) = (self.links, self.damping);
        let teleport = (1.0 - damping) / current.len() as f64;
        parallel::fill(&mut self.sent, |node| {
            damping * current[node] / self.out_degrees[node].max(1.0)
        });
        parallel::fill(next, |node| {
            let sources = links.row(node as NodeId);
            let count = sources.len() as f64;
            // Every node holds at least `teleport`, so with this many in-links the `min` cannot bind.
            if sources.is_empty() || count * (1.0 - damping) >= 1.0 {
                return teleport + links.unweighted_dot(node as NodeId, &self.sent);
            }
            sum_by(sources, |&source| {
                current[source as usize].min(teleport / count + self.sent[source as usize])
            })
        });
    }

    fn error(&mut self, current: &[f64], next: &[f64]) -> f64 {
        self.estimator.after(current, next)
    }
}
