//! Puts nodes in order of score.

use crate::View;
use crate::prelude::*;

/// Scores this close, relative to their size, differ by rounding alone.
const NEAR_TIE: f64 = 1e-13;

/// The `top` nodes with the highest scores, best first and ties by name.
pub fn best_first(view: &View, scores: &[f64], top: usize) -> Vec<NodeId> {
    let order = |a: &NodeId, b: &NodeId| {
        scores[*b as usize].total_cmp(&scores[*a as usize]).then_with(|| view.name(*a).cmp(view.name(*b)))
    };
    let mut nodes: Vec<NodeId> = view.nodes().collect();
    if top < nodes.len() {
        nodes.select_nth_unstable_by(top, order);
        nodes.truncate(top);
    }
    nodes.sort_unstable_by(order);
    nodes
}

/// Each node's place in [`best_first`], counted from 1.
pub fn positions(view: &View, scores: &[f64]) -> Vec<u32> {
    let mut positions = vec![0; scores.len()];
    for (node, position) in best_first(view, scores, usize::MAX).into_iter().zip(1..) {
        positions[node as usize] = position;
    }
    positions
}

/// Makes scores equal that differ by rounding alone. Returns the most that this adds to the error.
pub(super) fn join_near_ties(scores: &mut [f64]) -> f64 {
    let mut sorted: Vec<&mut f64> = scores.iter_mut().collect();
    sorted.sort_unstable_by(|a, b| a.total_cmp(b));
    let mut anchor = f64::NAN;
    for score in sorted {
        if (*score - anchor).abs() <= NEAR_TIE * anchor.abs() {
            *score = anchor;
        }
        anchor = *score;
    }
    2.0 * NEAR_TIE
}
