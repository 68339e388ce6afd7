//! Puts nodes in order of score.

use crate::graph::View;
use crate::parallel;
use crate::prelude::*;

/// Scores this close, relative to their size, differ by rounding alone.
pub(crate) const NEAR_TIE: f64 = 1e-13;

/// The most that [`join_near_ties`] adds to the error.
pub(super) const JOINED_TIES_ERROR: f64 = 2.0 * NEAR_TIE;

/// How far the list of contenders may grow past twice the number wanted, so
/// that a short list is not pruned at every turn.
const SPARE_CONTENDERS: usize = 1024;

/// How many ties one thread puts in order at once.
const TIES_AT_ONCE: usize = 256;

/// A node that may be among the best.
struct Contender {
    score: f64,
    node: NodeId,
}

/// The `top` nodes with the highest scores, best first and ties by name.
pub fn best_first(view: &View, scores: &[f64], top: usize) -> Vec<NodeId> {
    best_named(scores, |node| view.name(node), top)
}

/// Like [`best_first`], for nodes that are not those of a view.
pub(crate) fn best_named<'a>(
    scores: &[f64],
    name: impl Fn(NodeId) -> &'a str + Sync,
    top: usize,
) -> Vec<NodeId> {
    select_best(scores, &name, top)
}

/// It is not generic, so that its sorts are compiled once.
fn select_best<'a>(
    scores: &[f64],
    name: &(dyn Fn(NodeId) -> &'a str + Sync),
    top: usize,
) -> Vec<NodeId> {
    let order = |a: &Contender, b: &Contender| {
        let by_score = b.score.total_cmp(&a.score);
        by_score.then_with(|| name(a.node).cmp(name(b.node)))
    };
    let most_contenders = top.saturating_mul(2).saturating_add(SPARE_CONTENDERS);

    let mut contenders = Vec::new();
    let mut floor = f64::NEG_INFINITY;
    for (&score, node) in scores.iter().zip(0..) {
        if score >= floor {
            contenders.push(Contender { score, node });
        }
        // Pruning raises the floor, which then keeps most scores out.
        if contenders.len() > most_contenders {
            contenders.select_nth_unstable_by(top, order);
            floor = contenders[top].score;
            contenders.truncate(top);
        }
    }

    // Names are slow to compare, so they come in only within each tie.
    contenders.sort_unstable_by(|a, b| b.score.total_cmp(&a.score));
    let runs = contenders.chunk_by_mut(|a, b| a.score.total_cmp(&b.score).is_eq());
    let mut ties: Vec<&mut [Contender]> = runs.filter(|run| run.len() > 1).collect();
    parallel::map(ties.chunks_mut(TIES_AT_ONCE).collect(), |ties| {
        for tie in ties {
            tie.sort_unstable_by(order);
        }
    });
    contenders.truncate(top);
    contenders.into_iter().map(|best| best.node).collect()
}

/// Each node's place in [`best_first`], counted from 1. No two share one; for
/// positions that tied nodes do share, see [`positions_along`].
pub fn positions(view: &View, scores: &[f64]) -> Vec<u32> {
    let order = best_first(view, scores, usize::MAX);
    let mut places = vec![0; order.len()];
    for (&node, place) in order.iter().zip(1..) {
        places[node as usize] = place;
    }
    places
}

/// The position of each node in turn, in an `order` from [`best_first`]. Nodes
/// that tie share the first of their places: 1, 2, 2, 4.
pub fn positions_along(order: &[NodeId], scores: &[f64]) -> Vec<u32> {
    let mut positions: Vec<u32> = Vec::with_capacity(order.len());
    // The highest score of the tie in hand. Nothing is near NaN.
    let mut anchor = f64::NAN;
    let mut position = 0;
    for (&node, place) in order.iter().zip(1..) {
        let score = scores[node as usize];
        let is_tie = (anchor - score).abs() <= NEAR_TIE * anchor.abs();
        if !is_tie {
            anchor = score;
            position = place;
        }
        positions.push(position);
    }
    positions
}

/// The same by node, for an order of all the nodes.
pub(crate) fn shared_positions(order: &[NodeId], scores: &[f64]) -> Vec<u32> {
    let mut by_node = vec![0; order.len()];
    for (&node, position) in order.iter().zip(positions_along(order, scores)) {
        by_node[node as usize] = position;
    }
    by_node
}

/// Makes scores equal that differ by rounding alone.
pub(crate) fn join_near_ties(scores: &mut [f64]) {
    let mut rising: Vec<&mut f64> = scores.iter_mut().collect();
    rising.sort_unstable_by(|a, b| a.total_cmp(b));

    // The lowest score of the tie in hand. Nothing is near NaN, so the first
    // score starts a tie of its own.
    let mut anchor = f64::NAN;
    for score in rising {
        if (*score - anchor).abs() <= NEAR_TIE * anchor.abs() {
            *score = anchor;
        }
        anchor = *score;
    }
}
