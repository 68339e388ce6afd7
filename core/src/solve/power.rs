//! The textbook power method, and the loop that runs any such iteration.
//!
//! - **Formula:** `x ← Mx + b`, which reads every link once a step.
//! - **Memory:** three vectors.
//! - **Stopping:** as [`Until`] says. The error is at most `ρ / (1 − ρ)` times
//!   the last step.

use super::solution::{MAX_ERROR, MAX_ITERATIONS, NOISE, Solution, scaled_bound};
use super::system::System;
use crate::parallel;
use crate::prelude::*;
use crate::sum::{add_scaled, distance, sum, sum_indexed};

/// Steps of mere noise that are allowed, beside a third of all the steps. Two
/// digits remain below the noise line, and take far fewer steps than the
/// fourteen above it.
const NOISE_PATIENCE: u32 = 20;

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
    /// The distance between two vectors.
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

    /// The error of `next`, as a bound or an estimate. Called once after each
    /// step.
    fn error(&mut self, current: &[f64], next: &[f64]) -> f64;
}

/// Iterates from `start`. It fails once rounding, not the method, decides the
/// size of a step.
pub(crate) fn iterate(
    iteration: &mut impl Iteration,
    start: Vec<f64>,
    until: Until,
    progress: Progress,
) -> Result<Solution> {
    let mut previous = vec![0.0; start.len()];
    let mut solution = Solution {
        values: start,
        error: MAX_ERROR,
        iterations: 0,
    };
    let mut patience = Patience::default();

    loop {
        if let Until::Count(count) = until
            && solution.iterations >= count
        {
            return Ok(solution);
        }

        core::mem::swap(&mut solution.values, &mut previous);
        iteration.step(&previous, &mut solution.values);
        solution.error = iteration.error(&previous, &solution.values);
        solution.iterations += 1;

        let tolerance = match until {
            Until::Error(tolerance) | Until::Step(_, tolerance) => tolerance,
            Until::Count(count) => {
                progress.report(f64::from(solution.iterations) / f64::from(count))?;
                continue;
            }
        };
        let reached = match until {
            Until::Step(norm, _) => norm.between(&solution.values, &previous),
            _ => solution.error,
        };
        if reached < tolerance {
            return Ok(solution);
        }
        progress.report_error(reached, tolerance)?;
        patience.spend(&previous, &solution.values, reached, tolerance)?;
    }
}

/// Tells when an iteration that has not reached its tolerance never will.
#[derive(Default)]
pub(crate) struct Patience {
    steps: u32,
    steps_in_noise: u32,
}

impl Patience {
    /// Counts a step that has `reached` less than the tolerance asks, and fails if it is
    /// one too many.
    pub fn spend(&mut self, from: &[f64], to: &[f64], reached: f64, tolerance: f64) -> Result<()> {
        self.steps += 1;
        if distance(to, from) < NOISE * sum(from) {
            self.steps_in_noise += 1;
        }
        let is_stuck = self.steps_in_noise > NOISE_PATIENCE + self.steps / 3;
        if is_stuck || self.steps >= MAX_ITERATIONS {
            return Err(Error::NotConverged {
                reached,
                tolerance,
                iterations: self.steps,
            });
        }
        Ok(())
    }
}

/// Rank that `M` does not pass on, and that is handed out again at every step.
pub(crate) struct Recycling<'a> {
    /// The share of each node's rank.
    pub shares: Vec<f64>,
    /// Where it goes. This sums to 1.
    pub destination: &'a [f64],
}

/// `x ← Mx + source`, plus whatever is recycled.
pub(crate) struct Power<'a> {
    system: &'a System<'a>,
    source: &'a [f64],
    recycling: Vec<Recycling<'a>>,
    /// `ρ` of the whole step, recycling included.
    contraction: f64,
    /// Room for what each node sends.
    sent: Vec<f64>,
}

impl<'a> Power<'a> {
    pub fn new(system: &'a System<'a>, source: &'a [f64], recycling: Vec<Recycling<'a>>) -> Self {
        // Without a source, what is recycled takes its place and is no part of
        // the matrix.
        let mut contraction = system.contraction;
        if !recycling.is_empty() && sum(source) > 0.0 {
            for node in 0..system.len() {
                let passed = system.share[node] * system.out_weight[node];
                let recycled: f64 = recycling.iter().map(|part| part.shares[node]).sum();
                contraction = contraction.max(passed + recycled);
            }
        }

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
        let system = self.system;
        let source = self.source;
        parallel::fill(&mut self.sent, |node| current[node] * system.share[node]);
        parallel::fill(next, |node| {
            source[node] + system.links.dot(node as NodeId, &self.sent)
        });

        for recycling in &self.recycling {
            let shares = &recycling.shares;
            let recycled = sum_indexed(next.len(), |node| shares[node] * current[node]);
            add_scaled(next, recycled, recycling.destination);
        }
    }

    fn error(&mut self, current: &[f64], next: &[f64]) -> f64 {
        bound_after(current, next, self.contraction)
    }
}

/// The bound on the error of `next`, which follows `current` by a linear step that
/// shrinks distances by `contraction`.
pub(crate) fn bound_after(current: &[f64], next: &[f64], contraction: f64) -> f64 {
    let residual = contraction * distance(current, next);
    scaled_bound(residual, sum(next), contraction)
}
