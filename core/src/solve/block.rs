//! A run of one component's nodes, swept by one thread.
//!
//! Links inside the block see the newest values, as in Gauss-Seidel; links from the component's other
//! blocks see those of the last sweep. Blocks are cut by size alone, so threads do not change the result.

use super::System;
use crate::prelude::*;
use crate::sparse::Adjacency;

/// Places in a block fit 16 bits, with one more for the zero that pads rows.
pub(super) const MAX_NODES: usize = u16::MAX as usize;

/// Rows are padded to whole groups, so that most take one turn of the loop and branches are predictable.
const GROUP: usize = 4;

const LONG_ROW: usize = 32;

pub(super) struct Block {
    /// The place of its first node in the component.
    pub first: usize,
    /// In-links from inside the block, by place in it, and how many groups each row has.
    groups: Vec<[u16; GROUP]>,
    group_weights: Vec<[f64; GROUP]>,
    row_lengths: Vec<u16>,
    /// In-links from the component's other blocks, by place in the component.
    pub across: FarLinks,
    /// In-links from earlier components, by node.
    pub upstream: FarLinks,
    /// What a node sends for each unit that reaches it, its self-link included.
    gains: Vec<f64>,
    out_weights: Vec<f64>,
}

/// Links whose sources lie far apart in memory.
pub(super) struct FarLinks {
    /// Short rows are flattened to `(row, source)` pairs: with no branch between them, their cache misses overlap.
    pairs: (Vec<u16>, Vec<NodeId>),
    pair_weights: Vec<f64>,
    /// Long rows stay rows, which are summed with compensation.
    long_rows: Vec<u16>,
    long: Adjacency,
}

impl FarLinks {
    fn new() -> Self {
        let long = Adjacency {
            offsets: vec![0],
            ..Adjacency::default()
        };
        Self {
            pairs: Default::default(),
            pair_weights: Vec::new(),
            long_rows: Vec::new(),
            long,
        }
    }

    fn push(&mut self, source: NodeId, weight: Option<f64>) {
        self.pairs.1.push(source);
        self.pair_weights.extend(weight);
    }

    fn end_row(&mut self, row: usize) {
        let (start, end) = (self.pairs.0.len(), self.pairs.1.len());
        if end - start < LONG_ROW {
            return self.pairs.0.resize(end, row as u16);
        }
        self.long.neighbours.extend(self.pairs.1.drain(start..));
        self.long.weights.extend(
            self.pair_weights
                .drain(start.min(self.pair_weights.len())..),
        );
        self.long.offsets.push(self.long.neighbours.len() as u32);
        self.long_rows.push(row as u16);
    }

    pub fn sources(&self) -> impl Iterator<Item = &NodeId> {
        self.pairs.1.iter().chain(&self.long.neighbours)
    }

    pub fn add_to(&self, totals: &mut [f64], sent: &[f64]) {
        let pairs = self
            .pairs
            .0
            .iter()
            .zip(&self.pairs.1)
            .map(|(&row, &source)| (usize::from(row), sent[source as usize]));
        if self.pair_weights.is_empty() {
            pairs.for_each(|(row, sent)| totals[row] += sent);
        } else {
            pairs
                .zip(&self.pair_weights)
                .for_each(|((row, sent), weight)| totals[row] += weight * sent);
        }
        self.long_rows
            .iter()
            .zip(0..)
            .for_each(|(&row, index)| totals[row as usize] += self.long.dot(index, sent));
    }
}

/// What one sweep changed, and the rank that the swept nodes hold.
#[derive(Clone, Copy, Default)]
pub(super) struct Swept {
    pub moved: f64,
    pub held: f64,
}

impl Block {
    /// `positions` put every component's nodes together; this component has `span` of them, and the block `own`.
    pub fn new(
        system: &System,
        nodes: &[NodeId],
        positions: &[u32],
        span: core::ops::Range<u32>,
        own: core::ops::Range<u32>,
    ) -> Self {
        let (links, weighted) = (system.links, system.links.is_weighted());
        let (mut across, mut upstream) = (FarLinks::new(), FarLinks::new());
        let capacity = nodes
            .iter()
            .map(|&node| links.degree(node).min(nodes.len()).div_ceil(GROUP))
            .sum();
        let (mut groups, mut group_weights) = (Vec::with_capacity(capacity), Vec::new());
        let (mut row_lengths, mut gains) = (
            Vec::with_capacity(nodes.len()),
            Vec::with_capacity(nodes.len()),
        );
        let (mut places, mut weights) = (Vec::new(), Vec::new());
        for (row, &node) in nodes.iter().enumerate() {
            let mut self_weight = 0.0;
            for (&source, link) in links.row(node).iter().zip(links.span(node)) {
                let (position, weight) = (
                    positions[source as usize],
                    weighted.then(|| links.weights[link]),
                );
                if source == node {
                    self_weight = weight.unwrap_or(1.0);
                } else if own.contains(&position) {
                    places.push((position - own.start) as u16);
                    weights.extend(weight);
                } else if span.contains(&position) {
                    across.push(position - span.start, weight);
                } else {
                    upstream.push(source, weight);
                }
            }
            places.extend([nodes.len() as u16; GROUP - 1]);
            groups.extend_from_slice(places.as_chunks().0);
            row_lengths.push((places.len() / GROUP) as u16);
            places.clear();
            if weighted {
                weights.extend([0.0; GROUP - 1]);
                group_weights.extend_from_slice(weights.as_chunks().0);
                weights.clear();
            }
            across.end_row(row);
            upstream.end_row(row);
            gains.push(system.gain(node, self_weight));
        }
        groups.shrink_to_fit();
        let out_weights = nodes
            .iter()
            .map(|&node| system.out_weight[node as usize])
            .collect();
        Self {
            first: (own.start - span.start) as usize,
            groups,
            group_weights,
            row_lengths,
            across,
            upstream,
            gains,
            out_weights,
        }
    }

    pub fn len(&self) -> usize {
        self.gains.len()
    }

    /// Updates `sent`, which ends in the padding's zero.
    ///
    /// `change` brings what reaches each node from outside the block, and leaves with how its flow changed.
    pub fn sweep(&self, sent: &mut [f64], change: &mut [f64]) -> Swept {
        if self.group_weights.is_empty() {
            return self.sweep_by(sent, change, |groups, sent| {
                self.groups[groups].iter().fold(0.0, |total, group| {
                    total + add(group.map(|place| sent[place as usize]))
                })
            });
        }
        self.sweep_by(sent, change, |groups, sent| {
            let pairs = self.groups[groups.clone()]
                .iter()
                .zip(&self.group_weights[groups]);
            pairs.fold(0.0, |total, (group, weights)| {
                total
                    + add(core::array::from_fn(|lane| {
                        weights[lane] * sent[group[lane] as usize]
                    }))
            })
        })
    }

    #[inline]
    fn sweep_by(
        &self,
        sent: &mut [f64],
        change: &mut [f64],
        gather: impl Fn(core::ops::Range<usize>, &[f64]) -> f64,
    ) -> Swept {
        let (mut swept, mut start) = (Swept::default(), 0);
        let rows = self
            .row_lengths
            .iter()
            .zip(&self.gains)
            .zip(&self.out_weights)
            .zip(change);
        for (row, (((&length, gain), out_weight), change)) in rows.enumerate() {
            let end = start + usize::from(length);
            let received = *change + gather(start..end, sent);
            *change = (received * gain - sent[row]) * out_weight;
            sent[row] = received * gain;
            swept.moved += change.abs();
            swept.held += received;
            start = end;
        }
        swept
    }
}

#[inline]
fn add([a, b, c, d]: [f64; GROUP]) -> f64 {
    (a + b) + (c + d)
}
