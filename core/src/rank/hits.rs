//! HITS: authorities that good hubs link to, and hubs that link to good
//! authorities.
//!
//! - **Formula:** the limit of `authority = Aᵀ·hub`, `hub = A·authority` from
//!   equal hubs.
//! - **Source:** Kleinberg.
//! - **Memory:** the graph's out-links, and Lanczos' basis.
//! - **Stopping:** once the estimated L1 error is below the tolerance. No bound
//!   is known.
//!
//! The limit is the equal vector's part in the top eigenspace of `A·Aᵀ`. The
//! default solver is Lanczos' method from the same vector, which finds the same
//! part even where the top eigenvalue is repeated.

use super::algorithm::Algorithm;
use super::job::Job;
use super::ranking::{Certainty, Ranking};
use super::scale::Scale;
use super::steps::{Step, Stepper, Watcher};
use crate::parallel;
use crate::prelude::*;
use crate::solve::estimate::Estimator;
use crate::solve::lanczos;
use crate::solve::power::{Iteration, iterate};
use crate::sparse::Graph;
use crate::sum::normalise;

pub(super) const HITS: Algorithm = Algorithm {
    name: "hits",
    label: "HITS",
    summary: "Authorities that good hubs link to, and hubs that link to good authorities",
    formula: "authority = Aᵀ·hub and hub = A·authority, repeated from equal hubs",
    source: "Kleinberg, 1999",
    parameters: &["tolerance", "solver", "iterations", "stop", "scale"],
    weighted: true,
    scale: Scale::Sum,
    run,
    steps: Some(steps),
};

fn run(job: &Job) -> Result<Ranking> {
    if job.graph.link_count() == 0 {
        return Ok(job.exact(job.uniform()).with_hubs(job.uniform()));
    }

    let mut update = Update::new(job);
    let mut solution = if job.wants_power() {
        iterate(&mut update, job.uniform(), job.until(), job.progress)?
    } else {
        let multiply = |hubs: &[f64], next: &mut [f64]| update.multiply(hubs, next);
        lanczos::top_vector(multiply, job.uniform(), job.aim, job.progress)?
    };

    // The solvers find the hubs. The authorities are left over from the last
    // step.
    let hubs = solution.values;
    solution.values = update.authorities;
    normalise(&mut solution.values);
    Ok(job.ranking(solution, Certainty::Estimate).with_hubs(hubs))
}

fn steps(job: &Job, watcher: Watcher) -> Result<()> {
    let mut stepper = Stepper::new(Update::new(job), &job.uniform());
    while watcher(Step {
        vector: &stepper.vector,
        scores: &stepper.iteration.authorities,
    })? {
        stepper.advance();
    }
    Ok(())
}

/// The step from one vector of hubs to the next.
struct Update<'a> {
    graph: &'a Graph,
    /// Keeps products of extreme weights in range.
    scale: f64,
    /// Those of the latest step.
    authorities: Vec<f64>,
    estimator: Estimator,
}

impl<'a> Update<'a> {
    fn new(job: &Job<'a>) -> Self {
        let weights = &job.graph.incoming().weights;
        let heaviest = weights.iter().copied().reduce(f64::max).unwrap_or(1.0);
        Self {
            graph: job.graph,
            scale: 1.0 / heaviest,
            authorities: job.uniform(),
            estimator: Estimator::new(0.0),
        }
    }

    /// Sets `next` to a multiple of `A·Aᵀ·hubs`.
    fn multiply(&mut self, hubs: &[f64], next: &mut [f64]) {
        let incoming = self.graph.incoming();
        let outgoing = self.graph.outgoing();
        let scale = self.scale;
        parallel::fill(&mut self.authorities, |node| {
            scale * incoming.dot(node as NodeId, hubs)
        });
        parallel::fill(next, |node| {
            scale * outgoing.dot(node as NodeId, &self.authorities)
        });
    }
}

impl Iteration for Update<'_> {
    fn step(&mut self, current: &[f64], next: &mut [f64]) {
        self.multiply(current, next);
        normalise(next);
    }

    fn error(&mut self, current: &[f64], next: &[f64]) -> f64 {
        self.estimator.after(current, next)
    }
}
