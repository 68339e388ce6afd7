//! Products `R·b`, where `R = (I − dP)⁻¹`: for each node, how much of `b` a surfer
//! who starts there meets before teleporting.
//!
//! `c = dPc + b` is solved for `W·c`, which turns it into a system over the links
//! as they are, but reversed.

use crate::prelude::*;
use crate::rank::job::Job;
use crate::solve::{Plan, System};
use crate::sparse::Graph;

/// Gains are differences of large sums, so these solves go further.
const AIM: f64 = 1e-12;

/// `W`: the weight of a node's links, or 1 for a dead end.
pub(super) fn scale(forward: &System, node: usize) -> f64 {
    let weight = forward.whole_weight(node);
    if weight > 0.0 { weight } else { 1.0 }
}

/// `R·b` for each `b`, which must not be negative. `forward` is the graph's damped
/// system.
pub(super) fn products<const N: usize>(
    job: &Job,
    graph: &Graph,
    forward: &System,
    mut vectors: [Vec<f64>; N],
) -> Result<[Vec<f64>; N]> {
    let scales: Vec<f64> = (0..forward.len())
        .map(|node| scale(forward, node))
        .collect();
    let outgoing = graph.outgoing();
    let reversed = System {
        links: outgoing,
        share: scales.iter().map(|weight| job.damping / weight).collect(),
        out_weight: outgoing.column_sums(),
        evaporating: Vec::new(),
        contraction: job.damping,
    };
    let plan = Plan::new(&reversed);

    for vector in &mut vectors {
        for (value, scale) in vector.iter_mut().zip(&scales) {
            *value *= scale;
        }
        *vector = plan
            .solve(vector, None, job.aim.min(AIM), job.progress)?
            .values;
        for (value, scale) in vector.iter_mut().zip(&scales) {
            *value /= scale;
        }
    }
    Ok(vectors)
}
