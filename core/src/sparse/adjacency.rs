//! Compressed sparse rows: 4 bytes a link, and 8 more only where weights differ.

use alloc::boxed::Box;
use core::ops::Range;

use once_cell::race::OnceBox;

use crate::prelude::*;
use crate::sum::{sum, sum_by};

choice! {
    /// What repeated links between two nodes count for.
    Duplicates {
        /// Their weights add up.
        Sum = "sum",
        /// Only the heaviest counts.
        Once = "once",
    }
}

/// Each node's neighbours in one direction.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Adjacency {
    pub offsets: Vec<u32>,
    pub neighbours: Vec<NodeId>,
    /// One for each neighbour, or none if all are 1.
    pub weights: Vec<f64>,
}

impl Adjacency {
    /// Sorts `(row, neighbour, weight)` entries into rows, keeping their order and their repeats.
    pub fn bucketed(
        node_count: usize,
        entries: impl Iterator<Item = (NodeId, NodeId, f64)> + Clone,
        weighted: bool,
    ) -> Self {
        // Shifted by one, so that filling a row moves its entry from the row's start to its end.
        let mut offsets = vec![0u32; node_count + 2];
        entries
            .clone()
            .for_each(|(row, _, _)| offsets[row as usize + 2] += 1);
        for row in 2..offsets.len() {
            offsets[row] += offsets[row - 1];
        }
        let link_count = offsets[node_count + 1] as usize;
        let mut neighbours = vec![0; link_count];
        let mut weights = vec![0.0; if weighted { link_count } else { 0 }];
        entries.for_each(|(row, neighbour, weight)| {
            let next = &mut offsets[row as usize + 1];
            neighbours[*next as usize] = neighbour;
            if weighted {
                weights[*next as usize] = weight;
            }
            *next += 1;
        });
        offsets.pop();
        Self {
            offsets,
            neighbours,
            weights,
        }
    }

    /// Sorts each row and joins its repeats.
    pub fn merged(mut self, duplicates: Duplicates) -> Self {
        if !self
            .nodes()
            .all(|node| self.row(node).is_sorted_by(|a, b| a < b))
        {
            self.merge_rows(duplicates);
        }
        if self.weights.iter().all(|&weight| weight == 1.0) {
            self.weights = Vec::new();
        }
        self
    }

    fn merge_rows(&mut self, duplicates: Duplicates) {
        let mut row: Vec<(NodeId, f64)> = Vec::new();
        let mut kept = 0;
        for node in self.nodes() {
            row.clear();
            row.extend(self.weighted_row(node));
            row.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            self.offsets[node as usize] = kept as u32;
            for repeats in row.chunk_by(|a, b| a.0 == b.0) {
                let weight = match duplicates {
                    Duplicates::Sum => sum_by(repeats, |repeat| repeat.1),
                    Duplicates::Once => repeats[repeats.len() - 1].1,
                };
                if weight != 1.0 && self.weights.is_empty() {
                    self.weights = vec![1.0; self.neighbours.len()];
                }
                if let Some(slot) = self.weights.get_mut(kept) {
                    *slot = weight;
                }
                self.neighbours[kept] = repeats[0].0;
                kept += 1;
            }
        }
        let node_count = self.node_count();
        self.offsets[node_count] = kept as u32;
        self.neighbours.truncate(kept);
        self.neighbours.shrink_to_fit();
        self.weights.truncate(kept);
        self.weights.shrink_to_fit();
    }

    pub fn node_count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn nodes(&self) -> Range<NodeId> {
        0..self.node_count() as NodeId
    }

    pub fn is_weighted(&self) -> bool {
        !self.weights.is_empty()
    }

    #[inline]
    pub fn span(&self, node: NodeId) -> Range<usize> {
        self.offsets[node as usize] as usize..self.offsets[node as usize + 1] as usize
    }

    #[inline]
    pub fn row(&self, node: NodeId) -> &[NodeId] {
        &self.neighbours[self.span(node)]
    }

    pub fn degree(&self, node: NodeId) -> usize {
        self.span(node).len()
    }

    pub fn degrees(&self) -> Vec<f64> {
        self.nodes().map(|node| self.degree(node) as f64).collect()
    }

    #[inline]
    pub fn weight_at(&self, index: usize) -> f64 {
        self.weights.get(index).copied().unwrap_or(1.0)
    }

    pub fn weighted_row(&self, node: NodeId) -> impl Iterator<Item = (NodeId, f64)> + Clone {
        self.span(node)
            .map(|index| (self.neighbours[index], self.weight_at(index)))
    }

    /// The weight of `neighbour` in a sorted row, or 0.
    pub fn weight(&self, node: NodeId, neighbour: NodeId) -> f64 {
        let place = self.row(node).binary_search(&neighbour);
        place.map_or(0.0, |place| self.weight_at(self.span(node).start + place))
    }

    /// Every `(row, neighbour, weight)`.
    pub fn entries(&self) -> impl Iterator<Item = (NodeId, NodeId, f64)> + Clone {
        self.nodes().flat_map(|node| {
            self.weighted_row(node)
                .map(move |(other, weight)| (node, other, weight))
        })
    }

    pub fn transposed(&self) -> Self {
        let entries = self
            .entries()
            .map(|(row, neighbour, weight)| (neighbour, row, weight));
        Self::bucketed(self.node_count(), entries, self.is_weighted())
    }

    /// The same links, each weighing `weight(row, neighbour, old weight)`.
    pub fn reweighted(&self, weight: impl Fn(usize, usize, f64) -> f64) -> Self {
        let mut weights = Vec::with_capacity(self.neighbours.len());
        self.entries()
            .for_each(|(row, other, old)| weights.push(weight(row as usize, other as usize, old)));
        Self {
            offsets: self.offsets.clone(),
            neighbours: self.neighbours.clone(),
            weights,
        }
    }

    /// `Σ weight · values[neighbour]` over one row.
    #[inline]
    pub fn dot(&self, node: NodeId, values: &[f64]) -> f64 {
        if !self.is_weighted() {
            return self.unweighted_dot(node, values);
        }
        let (row, weights) = (self.row(node), &self.weights[self.span(node)]);
        crate::sum::sum_indexed(row.len(), |index| {
            weights[index] * values[row[index] as usize]
        })
    }

    /// `Σ values[neighbour]` over one row.
    #[inline]
    pub fn unweighted_dot(&self, node: NodeId, values: &[f64]) -> f64 {
        sum_by(self.row(node), |&neighbour| values[neighbour as usize])
    }

    /// Each row's total weight.
    pub fn row_sums(&self) -> Vec<f64> {
        if !self.is_weighted() {
            return self.degrees();
        }
        self.nodes()
            .map(|node| sum(&self.weights[self.span(node)]))
            .collect()
    }

    /// `Σ values[neighbour]` for each row.
    pub fn neighbour_sums(&self, values: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; self.node_count()];
        crate::parallel::fill(&mut sums, |node| {
            self.unweighted_dot(node as NodeId, values)
        });
        sums
    }

    /// How many rows each node is a neighbour in.
    pub fn column_counts(&self) -> Vec<f64> {
        let mut counts = vec![0u32; self.node_count()];
        self.neighbours
            .iter()
            .for_each(|&neighbour| counts[neighbour as usize] += 1);
        counts.into_iter().map(f64::from).collect()
    }

    /// The total weight that each node has as a neighbour.
    pub fn column_sums(&self) -> Vec<f64> {
        if !self.is_weighted() {
            return self.column_counts();
        }
        let mut sums = vec![0.0; self.node_count()];
        // Compensated, since the error bound allows only a few roundings.
        let mut lost = vec![0.0; self.node_count()];
        for (&neighbour, &weight) in self.neighbours.iter().zip(&self.weights) {
            crate::sum::add(
                &mut sums[neighbour as usize],
                &mut lost[neighbour as usize],
                weight,
            );
        }
        sums
    }
}

/// A graph with sorted rows, no repeats and positive weights.
///
/// Rankings pull rank along in-links, so out-links are built only when something asks for them.
#[derive(Debug)]
pub(crate) struct Graph {
    incoming: Adjacency,
    outgoing: OnceBox<Adjacency>,
}

impl Graph {
    pub fn new(incoming: Adjacency) -> Self {
        Self {
            incoming,
            outgoing: OnceBox::new(),
        }
    }

    /// From `(source, target, weight)` links.
    pub fn from_links(
        node_count: usize,
        links: impl Iterator<Item = (NodeId, NodeId, f64)> + Clone,
        weighted: bool,
        duplicates: Duplicates,
    ) -> Self {
        let entries = links.map(|(source, target, weight)| (target, source, weight));
        Self::new(Adjacency::bucketed(node_count, entries, weighted).merged(duplicates))
    }

    pub fn incoming(&self) -> &Adjacency {
        &self.incoming
    }

    pub fn outgoing(&self) -> &Adjacency {
        self.outgoing
            .get_or_init(|| Box::new(self.incoming.transposed()))
    }

    pub fn node_count(&self) -> usize {
        self.incoming.node_count()
    }

    pub fn link_count(&self) -> usize {
        self.incoming.neighbours.len()
    }

    pub fn nodes(&self) -> Range<NodeId> {
        self.incoming.nodes()
    }

    /// Every `(source, target, weight)`, by target.
    pub fn links(&self) -> impl Iterator<Item = (NodeId, NodeId, f64)> + Clone {
        self.incoming
            .entries()
            .map(|(target, source, weight)| (source, target, weight))
    }
}
