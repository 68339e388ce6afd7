//! A run of one component's nodes, swept by one thread.
//!
//! Links inside the block see the newest values, as in Gauss-Seidel; links from
//! the component's other blocks see those of the last sweep. Blocks are cut by
//! size alone, so threads do not change the result.

use core::ops::Range;

use super::far_links::FarLinks;
use super::system::System;
use crate::prelude::*;

/// Places in a block fit 16 bits, with one more for the zero that pads rows.
pub(super) const MAX_NODES: usize = u16::MAX as usize;

/// Rows are padded to whole groups of this many links, so that most take one
/// turn of the loop and branches are predictable.
const GROUP: usize = 4;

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
    groups: Vec<[u16; GROUP]>,
    /// Their weights, or none if all are 1.
    group_weights: Vec<[f64; GROUP]>,
    /// How many groups each row has.
    row_lengths: Vec<u16>,
    /// In-links from the component's other blocks, by place in the component.
    pub across: FarLinks,
    /// In-links from earlier components, by node.
    pub upstream: FarLinks,
    /// What a node sends for each unit that reaches it, its self-link included.
    gains: Vec<f64>,
    out_weights: Vec<f64>,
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
    pub fn new(system: &System, nodes: &[NodeId], positions: &[u32], cut: &Cut) -> Self {
        let links = system.links;
        let has_weights = |&node: &NodeId| links.weighted_row(node).any(|link| link.1 != 1.0);
        let is_weighted = links.is_weighted() && nodes.iter().any(has_weights);
        let most_groups = nodes
            .iter()
            .map(|&node| links.degree(node).min(nodes.len()).div_ceil(GROUP))
            .sum();
        let mut block = Self {
            first: (cut.block.start - cut.component.start) as usize,
            groups: Vec::with_capacity(most_groups),
            group_weights: Vec::new(),
            row_lengths: Vec::with_capacity(nodes.len()),
            across: FarLinks::new(),
            upstream: FarLinks::new(),
            gains: Vec::with_capacity(nodes.len()),
            out_weights: Vec::with_capacity(nodes.len()),
        };

        // The links of the row in hand that come from inside the block.
        let mut places = Vec::new();
        let mut weights = Vec::new();
        let padding = nodes.len() as u16;

        for (row, &node) in nodes.iter().enumerate() {
            let mut self_weight = 0.0;
            for (&source, link) in links.row(node).iter().zip(links.span(node)) {
                let position = positions[source as usize];
                let weight = is_weighted.then(|| links.weights[link]);
                if source == node {
                    self_weight = weight.unwrap_or(1.0);
                } else if cut.block.contains(&position) {
                    places.push((position - cut.block.start) as u16);
                    weights.extend(weight);
                } else if cut.component.contains(&position) {
                    block.across.push(position - cut.component.start, weight);
                } else {
                    block.upstream.push(source, weight);
                }
            }

            let length = move_into_groups(&mut places, padding, &mut block.groups);
            if is_weighted {
                move_into_groups(&mut weights, 0.0, &mut block.group_weights);
            }
            block.row_lengths.push(length as u16);
            block.across.end_row(row);
            block.upstream.end_row(row);
            block.gains.push(system.gain(node, self_weight));
            block.out_weights.push(system.out_weight[node as usize]);
        }

        block.groups.shrink_to_fit();
        block
    }

    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.gains.len()
    }

    /// Updates `sent`, which ends in the padding's zero.
    ///
    /// `change` brings what reaches each node from outside the block, and
    /// leaves with how the node's flow changed.
    pub fn sweep(&self, sent: &mut [f64], change: &mut [f64]) -> Swept {
        if self.group_weights.is_empty() {
            self.sweep_by(sent, change, |row, sent| self.unweighted_sum(row, sent))
        } else {
            self.sweep_by(sent, change, |row, sent| self.weighted_sum(row, sent))
        }
    }

    /// The sweep itself. `row_sum` gives what a range of groups brings.
    #[inline]
    fn sweep_by(
        &self,
        sent: &mut [f64],
        change: &mut [f64],
        row_sum: impl Fn(Range<usize>, &[f64]) -> f64,
    ) -> Swept {
        // Zipped rather than indexed, which spares four bounds checks a row.
        let rows = self
            .row_lengths
            .iter()
            .zip(&self.gains)
            .zip(&self.out_weights)
            .zip(change);

        let mut swept = Swept::default();
        let mut start = 0;
        for (row, (((&length, gain), out_weight), change)) in rows.enumerate() {
            let end = start + usize::from(length);
            let received = *change + row_sum(start..end, sent);
            *change = (received * gain - sent[row]) * out_weight;
            sent[row] = received * gain;

            swept.moved += change.abs();
            swept.held += received;
            start = end;
        }
        swept
    }

    #[inline]
    fn unweighted_sum(&self, row: Range<usize>, sent: &[f64]) -> f64 {
        self.groups[row].iter().fold(0.0, |total, group| {
            total + group_sum(group.map(|place| sent[place as usize]))
        })
    }

    #[inline]
    fn weighted_sum(&self, row: Range<usize>, sent: &[f64]) -> f64 {
        let groups = self.groups[row.clone()].iter();
        let weights = &self.group_weights[row];
        groups.zip(weights).fold(0.0, |total, (group, weights)| {
            let terms = core::array::from_fn(|lane| weights[lane] * sent[group[lane] as usize]);
            total + group_sum(terms)
        })
    }
}

/// Empties `row` into `groups`, filling up the last group with `padding`.
/// Returns how many groups that made.
#[inline]
fn move_into_groups<T: Copy>(row: &mut Vec<T>, padding: T, groups: &mut Vec<[T; GROUP]>) -> usize {
    row.extend([padding; GROUP - 1]);
    let (whole_groups, _spare_padding) = row.as_chunks();
    let count = whole_groups.len();
    groups.extend_from_slice(whole_groups);
    row.clear();
    count
}

#[inline]
fn group_sum([a, b, c, d]: [f64; GROUP]) -> f64 {
    (a + b) + (c + d)
}
