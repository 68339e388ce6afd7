//! A run of one component's nodes, swept by one thread.
//!
//! Links inside the block see the newest values, as in Gauss-Seidel; links from
//! the component's other blocks see those of the last sweep. Blocks are cut by
//! size alone, so threads do not change the result.

use core::ops::Range;

use super::far_links::FarLinks;
use super::near_links::{self, NearLinks, Sums};
use super::system::System;
use crate::prelude::*;

/// Places in a block fit 16 bits, with one more for the zero that pads rows.
pub(super) const MAX_NODES: usize = u16::MAX as usize;

/// The partial sums of a length, so that it can be vectorised.
const LANES: usize = 8;

/// Where a block lies, in an order that puts each component's nodes together.
pub(super) struct Cut {
    /// The positions of its component's nodes.
    pub component: Range<u32>,
    /// The positions of its own.
    pub block: Range<u32>,
}

/// The in-links of a run of nodes, laid out for sweeping. Each node is a row.
pub(super) struct Block {
    /// The place of its first node in the component.
    pub first: usize,
    /// In-links from inside the block, by place in it.
    near: NearLinks,
    /// In-links from the component's other blocks: by place in the component, and
    /// once the exchange is arranged, by place among all their `exports` to its wave.
    pub across: FarLinks,
    /// For each wave of blocks, the places whose values it reads.
    pub exports: Vec<Vec<u16>>,
    /// In-links from earlier components, by node.
    pub upstream: FarLinks,
    /// What a node sends for each unit that reaches it, its self-link included.
    gains: Vec<f64>,
    /// What a node sends for each unit of its flow: 1 over the weight out of it.
    sent_per_flow: Vec<f64>,
}

/// The totals of one sweep.
#[derive(Clone, Copy, Default)]
pub(super) struct Swept {
    /// How much the flow out of the nodes changed, in L1.
    pub moved: f64,
    /// The rank that reached them.
    pub held: f64,
}

impl Block {
    /// The block of `nodes`. `positions` has every node's position in the order
    /// that `cut` refers to.
    pub fn new(
        system: &System,
        nodes: &[NodeId],
        positions: &[u32],
        cut: &Cut,
        sums: Sums,
    ) -> Self {
        let links = system.links;
        let has_weights = |&node: &NodeId| links.weighted_row(node).any(|link| link.1 != 1.0);
        let is_weighted = links.is_weighted() && nodes.iter().any(has_weights);

        let mut near = near_links::Builder::new(nodes.len() as u16, sums);
        let mut across = FarLinks::new();
        let mut upstream = FarLinks::new();
        let mut gains = Vec::with_capacity(nodes.len());

        let mut inside = Inside::default();
        for (row, &node) in nodes.iter().enumerate() {
            let mut self_weight = 0.0;
            let row_weights = is_weighted.then(|| &links.weights[links.span(node)]);
            let sources = links.row(node);
            let place_of = |source| positions[source as usize].wrapping_sub(cut.block.start);
            let is_inside = |place| ((place as usize) < nodes.len()) & (place as usize != row);
            inside.take(sources, row_weights, place_of, is_inside);

            for &link in &inside.others {
                let source = sources[link as usize];
                let position = positions[source as usize];
                let weight = row_weights.map(|weights| weights[link as usize]);
                if source == node {
                    self_weight = weight.unwrap_or(1.0);
                } else if cut.component.contains(&position) {
                    across.push(position - cut.component.start, weight);
                } else {
                    upstream.push(source, weight);
                }
            }

            near.end_row(&inside.places, is_weighted.then_some(&inside.weights));
            across.end_row(row);
            upstream.end_row(row);
            gains.push(system.gain(node, self_weight));
        }

        across.finish();
        upstream.finish();
        // A ranking's own weights may all be 0.
        let sent_per_flow =
            |&node: &NodeId| 1.0 / system.out_weight[node as usize].max(f64::MIN_POSITIVE);
        Self {
            first: (cut.block.start - cut.component.start) as usize,
            near: near.finish(),
            across,
            exports: Vec::new(),
            upstream,
            gains,
            sent_per_flow: nodes.iter().map(sent_per_flow).collect(),
        }
    }

    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.gains.len()
    }

    /// Updates `sent`, which ends in the padding's zero.
    ///
    /// `outside` is what reaches each node from outside the block. `changes` is
    /// told how each node's flow changed, in multiples of `unit`.
    pub fn sweep(
        &self,
        sent: &mut [f64],
        mut outside: Vec<f64>,
        changes: &mut [f32],
        unit: f64,
    ) -> Swept {
        let mut held = 0.0;
        let rows = outside.iter_mut().zip(&self.gains);
        self.near.sweep(sent, rows, |sum, old, (slot, gain)| {
            let received = *slot + sum;
            held += received;
            *slot = received * gain - old;
            received * gain
        });

        // Each row of the sweep waits for the last, but this can be vectorised.
        let per_unit = 1.0 / unit;
        let differences = outside.iter().zip(&self.sent_per_flow);
        for (change, (difference, sent_per_flow)) in changes.iter_mut().zip(differences) {
            *change = (difference / sent_per_flow * per_unit) as f32;
        }
        Swept {
            moved: unit * length(changes),
            held,
        }
    }

    /// The flow out of all the nodes.
    pub fn flow(&self, sent: &[f64]) -> f64 {
        let flows = sent.iter().zip(&self.sent_per_flow);
        flows
            .map(|(sent, sent_per_flow)| sent / sent_per_flow)
            .sum()
    }

    /// Changes each node's flow by so many units.
    pub fn shift(&self, sent: &mut [f64], changes: &[f32], unit: f64) {
        for ((sent, &change), sent_per_flow) in
            sent.iter_mut().zip(changes).zip(&self.sent_per_flow)
        {
            *sent += f64::from(change) * unit * sent_per_flow;
        }
    }
}

/// The L1 length, to a few digits.
fn length(values: &[f32]) -> f64 {
    let (runs, rest) = values.as_chunks::<LANES>();
    let mut lanes = [0.0; LANES];
    for run in runs {
        for lane in 0..LANES {
            lanes[lane] += run[lane].abs();
        }
    }
    lanes
        .iter()
        .chain(rest)
        .map(|value| f64::from(value.abs()))
        .sum()
}

/// One row's links, told apart by whether they come from inside the block.
#[derive(Default)]
struct Inside {
    /// The places of those that do.
    places: Vec<u16>,
    /// Their weights, if the block has any.
    weights: Vec<f64>,
    /// Which of the row's links the others are.
    others: Vec<u32>,
}

impl Inside {
    #[inline]
    fn take(
        &mut self,
        sources: &[NodeId],
        weights: Option<&[f64]>,
        place_of: impl Fn(NodeId) -> u32,
        is_inside: impl Fn(u32) -> bool,
    ) {
        self.places.resize(sources.len(), 0);
        self.others.resize(sources.len(), 0);

        // Each link is written to both lists and kept in one, without a branch.
        let (places, others) = (self.places.as_mut_slice(), self.others.as_mut_slice());
        let mut count = 0;
        for (link, &source) in sources.iter().enumerate() {
            let place = place_of(source);
            places[count] = place as u16;
            others[link - count] = link as u32;
            count += usize::from(is_inside(place));
        }
        self.places.truncate(count);
        self.others.truncate(sources.len() - count);

        self.weights.clear();
        for (&source, &weight) in sources.iter().zip(weights.unwrap_or_default()) {
            if is_inside(place_of(source)) {
                self.weights.push(weight);
            }
        }
    }
}
