//! Puts nodes in order of score.

use crate::View;
use crate::prelude::*;

/// Scores this close, relative to their size, differ by rounding alone.
pub(crate) const NEAR_TIE: f64 = 1e-13;

/// The `top` nodes with the highest scores, best first and ties by name.
pub fn best_first(view: &View, scores: &[f64], top: usize) -> Vec<NodeId> {
    best_named(scores, |node| view.name(node), top)
}

pub(crate) fn best_named<'a>(
    scores: &[f64],
    name: impl Fn(NodeId) -> &'a str,
    top: usize,
) -> Vec<NodeId> {
    let order = |a: &(f64, NodeId), b: &(f64, NodeId)| {
        b.0.total_cmp(&a.0).then_with(|| name(a.1).cmp(name(b.1)))
    };
    let mut best = Vec::new();
    let mut floor = f64::NEG_INFINITY;
    for (&score, node) in scores.iter().zip(0..) {
        if score >= floor {
            best.push((score, node));
        }
        // Pruning now and then keeps a short list short, and most scores then fail the first test.
        if best.len() > top.saturating_mul(2).saturating_add(1024) {
            floor = best.select_nth_unstable_by(top, order).1.0;
            best.truncate(top);
        }
    }
    best.sort_unstable_by(order);
    best.into_iter().take(top).map(|(_, node)| node).collect()
}

/// Each node's place in [`best_first`], counted from 1.
pub fn positions(view: &View, scores: &[f64]) -> Vec<u32> {
    places_in(&best_first(view, scores, usize::MAX))
}

pub(crate) fn places_in(order: &[NodeId]) -> Vec<u32> {
    let mut places = vec![0; order.len()];
    order
        .iter()
        .zip(1..)
        .for_each(|(&node, place)| places[node as usize] = place);
    places
}

/// Makes scores equal that differ by rounding alone. Returns the most that this adds to the error.
pub(crate) fn join_near_ties(scores: &mut [f64]) -> f64 {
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
