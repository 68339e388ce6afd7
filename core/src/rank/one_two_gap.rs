//! One-Two Gap: PageRank in which no link passes on more than its source has.
//!
//! - **Formula:** `x(v) = Σ min(x(u), (1−d)/(n·I(v)) + d·x(u)/O(u))`, over the
//!   nodes `u` that link to `v`, or `(1−d)/n` if there are none. `I` and `O`
//!   count in- and out-links.
//! - **Source:** Paksima and Khajeh.
//! - **Memory:** four vectors.
//! - **Stopping:** once the estimated L1 error is below the tolerance. The map
//!   is not linear, so there is no bound.
//!
//! The fixed point need not be unique, so it is defined as the limit of
//! simultaneous updates from `1/n`, and there is no warm start.

use super::algorithm::Algorithm;
use super::job::Job;
use super::ranking::{Certainty, Ranking};
use super::scale::Scale;
use super::steps::{Watcher, show};
use crate::parallel;
use crate::prelude::*;
use crate::solve::estimate::Estimator;
use crate::solve::power::Iteration;
use crate::sparse::Adjacency;
use crate::sum::sum_by;

pub(super) const ONE_TWO_GAP: Algorithm = Algorithm {
    name: "one-two-gap",
    label: "One-Two Gap",
    summary: "PageRank in which no link passes on more than its source has",
    formula: "x(v) = Σ min(x(u), (1−d)/(n·I(v)) + d·x(u)/O(u))",
    source: "Paksima and Khajeh, 2018",
    parameters: &[
        "tolerance",
        "solver",
        "iterations",
        "stop",
        "scale",
        "damping",
    ],
    weighted: false,
    scale: Scale::Sum,
    run,
    steps: Some(steps),
};

fn run(job: &Job) -> Result<Ranking> {
    let solution = job.power(Update::new(job), &job.uniform())?;
    Ok(job.ranking(solution, Certainty::Estimate))
}

fn steps(job: &Job, watcher: Watcher) -> Result<()> {
    show(Update::new(job), &job.uniform(), watcher)
}

/// The step from one vector of scores to the next.
struct Update<'a> {
    /// Each node's in-links.
    links: &'a Adjacency,
    out_degrees: Vec<f64>,
    damping: f64,
    /// Room for `d·x(u)/O(u)`.
    sent: Vec<f64>,
    estimator: Estimator,
}

impl<'a> Update<'a> {
    fn new(job: &Job<'a>) -> Self {
        let links = job.graph.incoming();
        Self {
            links,
            out_degrees: links.column_counts(),
            damping: job.damping,
            sent: vec![0.0; links.node_count()],
            estimator: Estimator::new(job.damping),
        }
    }
}

impl Iteration for Update<'_> {
    fn step(&mut self, current: &[f64], next: &mut [f64]) {
        let links = self.links;
        let damping = self.damping;
        let teleport = (1.0 - damping) / current.len() as f64;

        parallel::fill(&mut self.sent, |node| {
            damping * current[node] / self.out_degrees[node].max(1.0)
        });
        parallel::fill(next, |node| {
            let sources = links.row(node as NodeId);
            let in_degree = sources.len() as f64;
            // Every node holds at least `teleport`, so with this many in-links
            // the `min` cannot bind.
            if sources.is_empty() || in_degree * (1.0 - damping) >= 1.0 {
                return teleport + links.unweighted_dot(node as NodeId, &self.sent);
            }
            sum_by(sources, |&source| {
                current[source as usize].min(teleport / in_degree + self.sent[source as usize])
            })
        });
    }

    fn error(&mut self, current: &[f64], next: &[f64]) -> f64 {
        self.estimator.after(current, next)
    }
}
