//! Fits a power law, `p(x) ∝ x^−α`, to the tail of some values.
//!
//! - **Method:** each value is tried as the cut-off where the tail starts. `α` is
//!   found by maximum likelihood, and the cut-off with the least Kolmogorov–Smirnov
//!   distance between the law and the tail is kept.
//! - **Source:** Clauset, Shalizi and Newman. As in igraph, the distance is taken
//!   just below each observation.
//! - **Cost:** a sort. Nearly every cut-off is ruled out by a few of its values.

mod distance;
mod law;
mod sample;

use self::distance::Gauge;
pub(crate) use self::law::Law;
pub(crate) use self::sample::{Sample, Support};
use crate::prelude::*;

/// A law can be bent through fewer distinct values, whatever they are.
const LEAST_LEVELS: usize = 3;

/// About this many cut-offs are tried first, so that the rest meet a close rival.
const FIRST_TRIES: usize = 64;

/// The power law that best fits the tail of a distribution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct PowerLaw {
    /// The `α` of `p(x) ∝ x^−α`; none if the tail has under 50 nodes.
    pub exponent: Option<f64>,
    /// The least value in the tail; none if there are under three distinct values.
    pub cutoff: Option<f64>,
    /// The Kolmogorov–Smirnov distance between the law and the tail, from 0 to 1.
    pub ks_distance: Option<f64>,
    /// How many nodes are in the tail.
    pub tail: usize,
}

impl PowerLaw {
    /// A tail of fewer nodes says too little of its exponent.
    pub const LEAST_TAIL: usize = 50;

    pub(crate) fn fit(sample: &Sample) -> Self {
        let cutoffs = 0..(sample.levels.len() + 1).saturating_sub(LEAST_LEVELS);
        let stride = cutoffs.len() / FIRST_TRIES + 1;
        let first_tries = cutoffs.clone().step_by(stride);
        let others = cutoffs.filter(|first| !first.is_multiple_of(stride));

        let mut gauge = Gauge::new(sample);
        let mut best = Self::default();
        for first in first_tries.chain(others) {
            let law = Law::likeliest(sample, first);
            let limit = best.ks_distance.unwrap_or(f64::INFINITY);
            if let Some(distance) = gauge.distance_below(limit, &law, first) {
                let level = &sample.levels[first];
                best = Self {
                    exponent: (level.at_least >= Self::LEAST_TAIL).then_some(law.exponent),
                    cutoff: Some(level.value),
                    ks_distance: Some(distance),
                    tail: level.at_least,
                };
            }
        }
        best
    }
}
