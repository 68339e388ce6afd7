//! Solvers for `x = Mx + b`, where `M(v,u) = weight(u→v) · share(u)` and no column of `M` sums above `ρ < 1`.
//!
//! Any `x` with residual `r = Mx + b − x` lies within `‖r‖₁ / (1 − ρ)` of the answer. Both solvers report
//! that bound, measured on the vector that they return and with an allowance for rounding, so it holds
//! however the vector was found.

mod anderson;
mod block;
mod component;
pub(crate) mod estimate;
mod fast;
pub(crate) mod lanczos;
pub(crate) mod power;

pub(crate) use fast::{Plan, solve};

use crate::prelude::*;
use crate::sparse::Adjacency;
use crate::sum;

/// No solver goes on longer than this.
pub(crate) const MAX_ITERATIONS: u32 = 1_000_000;

/// The matrix `M`.
pub(crate) struct System<'a> {
    /// Each node's in-links, in sorted rows.
    pub links: &'a Adjacency,
    /// What a node sends along each unit of weight, for each unit that it holds.
    pub share: Vec<f64>,
    /// The total weight out of each node.
    pub out_weight: Vec<f64>,
    /// `ρ`, the largest share of its rank that any node passes on.
    pub contraction: f64,
}

impl<'a> System<'a> {
    /// `share` gets a node's total out-weight, which is positive.
    pub fn new(links: &'a Adjacency, share: impl Fn(f64) -> f64) -> Self {
        let out_weight = links.column_sums();
        let share: Vec<f64> = out_weight
            .iter()
            .map(|&weight| if weight > 0.0 { share(weight) } else { 0.0 })
            .collect();
        let contraction = share
            .iter()
            .zip(&out_weight)
            .map(|(share, weight)| share * weight)
            .fold(0.0, f64::max);
        Self {
            links,
            share,
            out_weight,
            contraction,
        }
    }

    /// Each node passes on `damping` of its rank, split by weight.
    pub fn damped(links: &'a Adjacency, damping: f64) -> Self {
        Self::new(links, |weight| damping / weight)
    }

    pub fn len(&self) -> usize {
        self.share.len()
    }

    /// A warm start, scaled so that the rank it loses at each step equals the source.
    pub fn balanced(&self, start: &[f64], source: &[f64]) -> Vec<f64> {
        let lost = sum::sum_indexed(start.len(), |node| {
            start[node] * (1.0 - self.share[node] * self.out_weight[node])
        });
        let scale = if lost > 0.0 {
            sum::sum(source) / lost
        } else {
            1.0
        };
        start.iter().map(|value| value * scale).collect()
    }

    /// What a node sends along a unit of weight for each unit that reaches it from other nodes.
    fn gain(&self, node: NodeId, self_weight: f64) -> f64 {
        self.share[node as usize] / (1.0 - self.share[node as usize] * self_weight)
    }
}

/// An approximate answer.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub values: Vec<f64>,
    /// A bound on the L1 error, once both it and the exact answer are scaled to sum to 1.
    pub error: f64,
    /// Passes over the links, or the work that equals them.
    pub iterations: u32,
}

/// The bound on the error after scaling to sum 1, for a vector of this sum and residual.
///
/// Scaling at most doubles the error, and two such vectors are never more than 2 apart.
pub(crate) fn scaled_bound(residual: f64, total: f64, contraction: f64) -> f64 {
    let bound = 2.0 * (residual / total + sum::ROUNDING) / (1.0 - contraction);
    if contraction < 1.0 {
        bound.min(2.0)
    } else {
        2.0
    }
}
