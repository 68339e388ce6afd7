//! Judges an iteration's remaining error from how fast its steps shrink, where
//! no bound is known.
//!
//! If steps go on shrinking by `rate`, those to come add up to less than
//! `step / (1 − rate)`. Scaling to sum 1 at most doubles that.

use alloc::collections::VecDeque;

use super::solution::MAX_ERROR;
use crate::sum::{ROUNDING, distance, sum};

/// The rate is averaged over this many steps, since single steps may swing.
const WINDOW: usize = 8;

/// Remembers the latest steps of one iteration.
pub(crate) struct Estimator {
    /// Their sizes, oldest first.
    steps: VecDeque<f64>,
    least_rate: f64,
}

impl Estimator {
    /// Steps are never taken to shrink faster than by `least_rate`.
    pub fn new(least_rate: f64) -> Self {
        Self {
            steps: VecDeque::new(),
            least_rate,
        }
    }

    /// The L1 error of `next` once it is scaled to sum to 1. Call it after
    /// every step.
    pub fn after(&mut self, current: &[f64], next: &[f64]) -> f64 {
        let step = distance(current, next) / sum(next);
        if self.steps.len() > WINDOW {
            self.steps.pop_front();
        }
        self.steps.push_back(step);
        if step <= ROUNDING {
            return ROUNDING;
        }

        let intervals = (self.steps.len() - 1).max(1) as f64;
        let rate = libm::pow(step / self.steps[0], 1.0 / intervals).max(self.least_rate);
        if rate < 1.0 {
            (2.0 * step / (1.0 - rate)).min(MAX_ERROR)
        } else {
            MAX_ERROR
        }
    }
}
