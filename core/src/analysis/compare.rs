//! Compares two rankings, of one graph or of two.

use super::correlation::{jaccard, kendall, spearman};
use super::matching::{Matching, Pair};
use crate::View;
use crate::prelude::*;
use crate::rank::order::{best_named, shared_positions};

/// How many of the best nodes are compared, unless the user says otherwise.
pub const TOP_SET: usize = 20;

/// A smaller change in a score is the solver's error.
const LEAST_CHANGE: f64 = 1e-11;

/// A view with a score for each of its nodes.
pub type Scored<'a> = (&'a View, &'a [f64]);

/// How a new ranking differs from a baseline, over the nodes that both have.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Comparison {
    /// How many nodes both have.
    pub nodes: usize,
    /// Kendall's τ-b; none if either ranking is all ties.
    pub kendall: Option<f64>,
    /// Spearman's ρ; likewise.
    pub spearman: Option<f64>,
    /// How many of the best nodes `jaccard` is taken over, with any that tie
    /// with the last of them.
    pub top: usize,
    /// The overlap of the two top sets, over their union.
    pub jaccard: f64,
    /// The demoted nodes' share of all relative change, from 0 to 1.
    pub demoted: f64,
    /// Every node, by the size of its relative change.
    pub movers: Vec<Mover>,
    /// `demoted` over the baseline's top 1, 2, 5, 10, 20 and so on, and over all.
    pub demoted_curve: Vec<Demoted>,
}

/// How the best nodes of the baseline fare.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Demoted {
    /// How many nodes it is taken over, with any that tie with the last of them.
    pub top: usize,
    /// The demoted nodes' share of their relative change; 0 if none of them moves.
    pub demoted: f64,
}

impl Comparison {
    /// The share demoted over the baseline's top N, for every N from 1.
    ///
    /// `movers` must still hold every node.
    pub fn demoted_by_top(&self) -> impl Iterator<Item = Demoted> + use<> {
        let mut by_position = vec![Movement::default(); self.nodes];
        for mover in &self.movers {
            by_position[mover.old_position as usize - 1].add(Movement::of(mover));
        }

        let mut so_far = Movement::default();
        by_position.into_iter().zip(1..).map(move |(more, top)| {
            so_far.add(more);
            Demoted {
                top,
                demoted: so_far.share_demoted(),
            }
        })
    }
}

/// The relative change of some nodes.
#[derive(Clone, Copy, Default)]
struct Movement {
    fallen: f64,
    moved: f64,
}

impl Movement {
    fn of(mover: &Mover) -> Self {
        Self {
            fallen: mover.rrc.max(0.0),
            moved: mover.rrc.abs(),
        }
    }

    fn add(&mut self, more: Self) {
        self.fallen += more.fallen;
        self.moved += more.moved;
    }

    fn share_demoted(self) -> f64 {
        if self.moved > 0.0 {
            self.fallen / self.moved
        } else {
            0.0
        }
    }
}

/// One node in two rankings.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Mover {
    /// Its name.
    pub node: String,
    /// Its position in the baseline, from 1. Nodes that tie share the first of theirs.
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

    /// Whether its score rises by more than the solver's error.
    pub fn gains(&self) -> bool {
        self.change() > LEAST_CHANGE
    }

    /// Whether its score falls by more than the solver's error.
    pub fn loses(&self) -> bool {
        self.change() < -LEAST_CHANGE
    }

    /// Describes a node that only the new ranking has.
    pub(crate) fn newcomer(name: &str, node: NodeId, new: &Standings) -> Self {
        Self {
            node: name.into(),
            old_position: 0,
            new_position: new.positions[node as usize],
            rrc: 0.0,
            old_score: 0.0,
            new_score: new.scores[node as usize],
        }
    }

    /// Describes a node whose ids in the two rankings are `ids`.
    pub(crate) fn new(name: &str, ids: Pair, old: &Standings, new: &Standings) -> Self {
        let old_position = old.positions[ids.old as usize];
        let new_position = new.positions[ids.new as usize];
        let before = f64::from(old_position);
        let after = f64::from(new_position);
        Self {
            node: name.into(),
            old_position,
            new_position,
            rrc: (after - before) / (after + before),
            old_score: old.scores[ids.old as usize],
            new_score: new.scores[ids.new as usize],
        }
    }
}

/// Scores, with the order that they put their nodes in.
pub(crate) struct Standings {
    pub scores: Vec<f64>,
    /// The nodes, best first and ties by name.
    pub order: Vec<NodeId>,
    /// Each node's position, from 1. Nodes that tie share one.
    pub positions: Vec<u32>,
}

impl Standings {
    pub fn new<'a>(scores: Vec<f64>, name: impl Fn(NodeId) -> &'a str + Sync) -> Self {
        let order = best_named(&scores, name, usize::MAX);
        Self {
            positions: shared_positions(&order, &scores),
            scores,
            order,
        }
    }

    /// The nodes whose position is `top` or better.
    fn best(&self, top: usize) -> &[NodeId] {
        let is_among = |&node: &NodeId| self.positions[node as usize] as usize <= top;
        &self.order[..self.order.partition_point(is_among)]
    }
}

/// Compares two rankings. Nodes are matched as [`diff`](crate::advice::diff)
/// does, and positions are counted among the matched ones.
///
/// # Errors
///
/// If the two graphs have no node in common.
pub fn compare(baseline: Scored, new: Scored, top: usize) -> Result<Comparison> {
    let (old_view, old_scores) = baseline;
    let (new_view, new_scores) = new;
    let shared = shared_nodes(old_view, new_view);
    if shared.is_empty() {
        return Err(Error::input("the two graphs have no node in common"));
    }

    // From here on, a node goes by its place among the shared ones.
    let name = |place: NodeId| new_view.name(shared[place as usize].new);
    let old_scores = shared.iter().map(|ids| old_scores[ids.old as usize]);
    let new_scores = shared.iter().map(|ids| new_scores[ids.new as usize]);
    let old = Standings::new(old_scores.collect(), name);
    let new = Standings::new(new_scores.collect(), name);

    let mut movers = Vec::new();
    for &place in &new.order {
        movers.push(Mover::new(name(place), Pair::same(place), &old, &new));
    }
    movers.order_by(|a, b| b.rrc.abs().total_cmp(&a.rrc.abs()));

    let top = top.min(shared.len());
    let mut comparison = Comparison {
        nodes: shared.len(),
        kendall: kendall(&old.scores, &new.scores),
        spearman: spearman(&old.scores, &new.scores),
        top,
        jaccard: jaccard(old.best(top), new.best(top)),
        demoted: 0.0,
        movers,
        demoted_curve: Vec::new(),
    };
    for point in comparison.demoted_by_top() {
        comparison.demoted = point.demoted;
        if is_round(point.top) || point.top == shared.len() {
            comparison.demoted_curve.push(point);
        }
    }
    Ok(comparison)
}

fn shared_nodes(old: &View, new: &View) -> Vec<Pair> {
    if core::ptr::eq(old, new) {
        return new.nodes().map(Pair::same).collect();
    }
    Matching::new(old, new).nodes()
}

/// Whether it is 1, 2 or 5 times a power of ten.
fn is_round(count: usize) -> bool {
    let power = 10usize.pow(count.ilog10());
    count.is_multiple_of(power) && matches!(count / power, 1 | 2 | 5)
}
