//! What every solver returns, and how its error is bounded.

use crate::prelude::*;
use crate::sum::ROUNDING;

/// No solver goes on longer than this.
pub(crate) const MAX_ITERATIONS: u32 = 1_000_000;

/// Two non-negative vectors that sum to 1 are never further apart than this.
pub(super) const MAX_ERROR: f64 = 2.0;

/// A step that moves less than this share of the rank is mostly rounding.
pub(super) const NOISE: f64 = 1e-14;

/// An approximate answer.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    /// One for each node.
    pub values: Vec<f64>,
    /// A bound on the L1 error, once both it and the exact answer are scaled to
    /// sum to 1.
    pub error: f64,
    /// Passes over the links, or the work that equals them.
    pub iterations: u32,
}

/// The bound on the error after scaling to sum 1, for a vector that sums to
/// `total` and has this residual. Scaling at most doubles the error.
pub(super) fn scaled_bound(residual: f64, total: f64, contraction: f64) -> f64 {
    let bound = 2.0 * (residual / total + ROUNDING) / (1.0 - contraction);
    if contraction < 1.0 {
        bound.min(MAX_ERROR)
    } else {
        MAX_ERROR
    }
}
