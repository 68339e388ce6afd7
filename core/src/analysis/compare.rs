//! Compares two rankings, of one graph or of two.

use super::correlation::{jaccard, kendall, spearman};
use super::matching::Matching;
use crate::View;
use crate::prelude::*;

/// A view with a score for each of its nodes.
pub type Scored<'a> = (&'a View, &'a [f64]);

/// How a new ranking differs from a baseline, over the nodes that both have.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// How many nodes both have.
    pub nodes: usize,
    /// Kendall's τ-b; none if either ranking is all ties.
    pub kendall: Option<f64>,
    /// Spearman's ρ; likewise.
    pub spearman: Option<f64>,
    /// How many of the best nodes `jaccard` is taken over.
    pub top: usize,
    /// The overlap of the two top sets, over their union.
    pub jaccard: f64,
    /// The demoted nodes' share of all relative change, from 0 to 1.
    pub demoted: f64,
    /// Every node, by the size of its relative change.
    pub movers: Vec<Mover>,
}

/// One node in two rankings.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Mover {
    /// Its name.
    pub node: String,
    /// Its position in the baseline, from 1.
    pub old_position: u32,
    /// Its position in the new ranking.
    pub new_position: u32,
    /// `(new − old) / (new + old)` of the positions: above 0 if it fell.
    pub rrc: f64,
    /// Its score in the baseline.
    pub old_score: f64,
    /// Its score in the new ranking.
    pub new_score: f64,
}

impl Mover {
    /// The new score less the old.
    pub fn change(&self) -> f64 {
        self.new_score - self.old_score
    }

    pub(crate) fn new(
        node: &str,
        (old_position, old_score): (u32, f64),
        (new_position, new_score): (u32, f64),
    ) -> Self {
        let (old, new) = (f64::from(old_position), f64::from(new_position));
        Self {
            node: node.into(),
            old_position,
            new_position,
            rrc: (new - old) / (new + old),
            old_score,
            new_score,
        }
    }
}

/// Compares two rankings. Nodes are matched as [`diff`](crate::advice::diff) does, and positions are counted among the matched ones.
pub fn compare(baseline: Scored, new: Scored, top: usize) -> Result<Comparison> {
    let shared = match core::ptr::eq(baseline.0, new.0) {
        true => new.0.nodes().map(|node| (node, node)).collect(),
        false => Matching::new(baseline.0, new.0).nodes(),
    };
    if shared.is_empty() {
        return Err(Error::input("the two graphs have no node in common"));
    }
    let name = |place: NodeId| new.0.name(shared[place as usize].1);
    let (old_scores, new_scores): (Vec<f64>, Vec<f64>) = shared
        .iter()
        .map(|&(old, other)| (baseline.1[old as usize], new.1[other as usize]))
        .unzip();
    let [old_order, new_order] = [&old_scores, &new_scores]
        .map(|scores| crate::rank::order::best_named(scores, name, usize::MAX));
    let [old_positions, new_positions] =
        [&old_order, &new_order].map(|order| crate::rank::order::places_in(order));
    let mover = |&place: &NodeId| {
        let index = place as usize;
        Mover::new(
            name(place),
            (old_positions[index], old_scores[index]),
            (new_positions[index], new_scores[index]),
        )
    };
    let mut movers: Vec<Mover> = new_order.iter().map(mover).collect();
    movers.sort_by(|a, b| b.rrc.abs().total_cmp(&a.rrc.abs()));
    let (fallen, moved) = movers.iter().fold((0.0, 0.0), |(fallen, moved), mover| {
        (fallen + mover.rrc.max(0.0), moved + mover.rrc.abs())
    });
    let top = top.min(shared.len());
    Ok(Comparison {
        nodes: shared.len(),
        kendall: kendall(&old_scores, &new_scores),
        spearman: spearman(&old_scores, &new_scores),
        top,
        jaccard: jaccard(&old_order[..top], &new_order[..top]),
        demoted: if moved > 0.0 { fallen / moved } else { 0.0 },
        movers,
    })
}
