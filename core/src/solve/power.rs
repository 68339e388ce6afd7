//! The textbook power method. It holds three vectors, and reads every link once a step.

use super::{MAX_ITERATIONS, Solution, System, scaled_bound};
use crate::parallel;
use crate::prelude::*;
use crate::sum::{distance, sum, sum_indexed};

choice! {
    /// How the size of a step is measured.
    Norm {
        /// The sum of the changes.
        L1 = "l1",
        /// The root of the sum of their squares.
        L2 = "l2",
        /// The largest change.
        Max = "max",
    }
}

impl Norm {
    pub(crate) fn between(self, a: &[f64], b: &[f64]) -> f64 {
        match self {
            Self::L1 => distance(a, b),
            Self::L2 => libm::sqrt(sum_indexed(a.len(), |i| (a[i] - b[i]) * (a[i] - b[i]))),
            Self::Max => a
                .iter()
                .zip(b)
                .map(|(a, b)| (a - b).abs())
                .fold(0.0, f64::max),
        }
    }
}

/// When an iteration ends.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Until {
    /// The error is below this.
    Error(f64),
    /// A step is smaller than this.
    Step(Norm, f64),
    /// This many steps are done.
    Count(u32),
}

/// An iteration that can be watched and stopped.
pub(crate) trait Iteration {
    /// Writes the vector that follows `current`.
    fn step(&mut self, current: &[f64], next: &mut [f64]);

    /// The error of `next`, as a bound or an estimate. Called once after each step.
    fn error(&mut self, current: &[f64], next: &[f64]) -> f64;
}

/// Iterates from `start`. It fails once rounding, not the method, decides the size of a step.
pub(crate) fn iterate(
    iteration: &mut impl Iteration,
    start: Vec<f64>,
    until: Until,
    progress: Progress,
) -> Result<Solution> {
    let mut next = vec![0.0; start.len()];
    let mut solution = Solution {
        values: start,
        error: 2.0,
        iterations: 0,
    };
    let mut steps_in_noise = 0;
    loop {
        if matches!(until, Until::Count(count) if solution.iterations >= count) {
            return Ok(solution);
        }
        iteration.step(&solution.values, &mut next);
        solution.error = iteration.error(&solution.values, &next);
        solution.iterations += 1;
        core::mem::swap(&mut solution.values, &mut next);
        let (reached, tolerance) = match until {
            Until::Count(count) => {
                progress.report(f64::from(solution.iterations) / f64::from(count))?;
                continue;
            }
            Until::Error(tolerance) => (solution.error, tolerance),
            Until::Step(norm, tolerance) => (norm.between(&solution.values, &next), tolerance),
        };
        if reached < tolerance {
            return Ok(solution);
        }
        progress.report_error(reached, tolerance)?;
        steps_in_noise += u32::from(distance(&solution.values, &next) < 1e-14 * sum(&next));
        // Two digits remain below the noise line, and take far fewer steps than the fourteen above it.
        if steps_in_noise > 20 + solution.iterations / 3 || solution.iterations >= MAX_ITERATIONS {
            return Err(Error::NotConverged {
                reached,
                tolerance,
                iterations: solution.iterations,
            });
        }
    }
}

/// Rank that `M` does not pass on, and that is handed out again at every step.
pub(crate) struct Recycling<'a> {
    /// The share of each node's rank.
    pub shares: Vec<f64>,
    pub destination: &'a [f64],
}

/// `x ← Mx + source`, plus whatever is recycled.
pub(crate) struct Power<'a> {
    system: &'a System<'a>,
    source: &'a [f64],
    recycling: Option<Recycling<'a>>,
    contraction: f64,
    sent: Vec<f64>,
}

impl<'a> Power<'a> {
    pub fn new(
        system: &'a System<'a>,
        source: &'a [f64],
        recycling: Option<Recycling<'a>>,
    ) -> Self {
        // Without a source, what is recycled takes its place and is no part of the matrix.
        let recycled = recycling
            .iter()
            .filter(|_| sum(source) > 0.0)
            .flat_map(|recycling| &recycling.shares);
        let contraction = recycled.copied().fold(system.contraction, f64::max);
        Self {
            system,
            source,
            recycling,
            contraction,
            sent: vec![0.0; system.len()],
        }
    }
}

impl Iteration for Power<'_> {
    fn step(&mut self, current: &[f64], next: &mut [f64]) {
        let (system, source) = (self.system, self.source);
        parallel::fill(&mut self.sent, |node| current[node] * system.share[node]);
        parallel::fill(next, |node| {
            source[node] + system.links.dot(node as NodeId, &self.sent)
        });
        if let Some(Recycling {
            shares,
            destination,
        }) = &self.recycling
        {
            let recycled = sum_indexed(next.len(), |node| shares[node] * current[node]);
            next.iter_mut()
                .zip(*destination)
                .for_each(|(value, part)| *value += recycled * part);
        }
    }

    fn error(&mut self, current: &[f64], next: &[f64]) -> f64 {
        scaled_bound(
            self.contraction * distance(current, next),
            sum(next),
            self.contraction,
        )
    }
}
