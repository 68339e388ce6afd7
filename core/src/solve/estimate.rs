//! Judges an iteration's remaining error from how fast its steps shrink, where no bound is known.

use alloc::collections::VecDeque;

use crate::sum::{ROUNDING, distance, sum};

/// The rate is averaged over this many steps, since single steps may swing.
const WINDOW: usize = 8;

pub(crate) struct Estimator {
    steps: VecDeque<f64>,
    least_rate: f64,
}

impl Estimator {
    pub fn new(least_rate: f64) -> Self {
        Self {
            steps: VecDeque::new(),
            least_rate,
        }
    }

    /// The L1 error of `next` once it is scaled to sum to 1.
    pub fn after(&mut self, current: &[f64], next: &[f64]) -> f64 {
        let step = distance(current, next) / sum(next);
        if self.steps.len() > WINDOW {
            self.steps.pop_front();
        }
        self.steps.push_back(step);
        if step <= ROUNDING {
            return ROUNDING;
        }
        let rate = libm::pow(
            step / self.steps[0],
            1.0 / (self.steps.len() - 1).max(1) as f64,
        )
        .max(self.least_rate);
        if rate < 1.0 {
            (2.0 * step / (1.0 - rate)).min(2.0)
        } else {
            2.0
        }
    }
}
