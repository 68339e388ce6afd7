//! Compressed sparse rows: 4 bytes a link, and 8 more only where weights
//! differ.

use core::ops::Range;

use crate::parallel;
use crate::prelude::*;
use crate::sum::{self, sum, sum_by, sum_indexed};

choice! {
    /// What repeated links between two nodes count for.
    Duplicates {
        /// Their weights add up.
        Sum = "sum",
        /// Only the heaviest counts.
        Once = "once",
    }
}

/// Each node's neighbours in one direction, which are called its row.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Adjacency {
    /// Where each row starts in `neighbours`, and then where the last one ends.
    pub offsets: Vec<u32>,
    /// All the rows, end to end.
    pub neighbours: Vec<NodeId>,
    /// One for each neighbour, or none if all are 1.
    pub weights: Vec<f64>,
}

/// One link of a row that is being sorted.
struct Entry {
    neighbour: NodeId,
    weight: f64,
}

impl Adjacency {
    /// For building row by row: push its neighbours, and then call
    /// [`end_row`](Self::end_row).
    pub fn without_rows() -> Self {
        Self {
            offsets: vec![0],
            ..Self::default()
        }
    }

    /// Makes a row of the neighbours that were pushed since the last.
    pub fn end_row(&mut self) {
        self.offsets.push(self.neighbours.len() as u32);
    }

    /// Sorts `(row, neighbour, weight)` entries into rows, keeping their order
    /// and their repeats. The weights are read only if `weighted`.
    #[expect(
        clippy::disallowed_methods,
        reason = "`for_each` runs a `flat_map` as nested loops, and `for` does not"
    )]
    pub fn bucketed(
        node_count: usize,
        entries: impl Iterator<Item = (NodeId, NodeId, f64)> + Clone,
        weighted: bool,
    ) -> Self {
        // A counting sort. The offsets are shifted by one, so that filling a
        // row moves its offset from the row's start to its end.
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

    /// Like [`bucketed`](Self::bucketed) for `[neighbour, row]` pairs, on
    /// several threads. Each reads all the pairs, and fills its own rows.
    pub fn of_pairs(node_count: usize, pairs: &[[NodeId; 2]]) -> Self {
        let rows_each = node_count.div_ceil(parallel::readers(pairs.len())).max(1);

        // Each row's length, then its start, and once it is filled its end.
        let mut offsets = vec![0u32; node_count + 1];
        let parts = offsets[1..].chunks_mut(rows_each).enumerate().collect();
        let totals = parallel::map(parts, |(part, lengths)| {
            for &[_, row] in pairs {
                if let Some(length) = lengths.get_mut((row as usize).wrapping_sub(part * rows_each))
                {
                    *length += 1;
                }
            }
            lengths.iter().sum::<u32>() as usize
        });

        let mut neighbours = vec![0; pairs.len()];
        let mut parts = Vec::new();
        let mut rest = neighbours.as_mut_slice();
        for (part, lengths) in offsets[1..].chunks_mut(rows_each).enumerate() {
            let first_link = pairs.len() - rest.len();
            let (own, later) = rest.split_at_mut(totals[part]);
            parts.push((part * rows_each, lengths, first_link, own));
            rest = later;
        }
        parallel::map(parts, |(first_row, offsets, first_link, own)| {
            let mut start = first_link as u32;
            for offset in offsets.iter_mut() {
                start += core::mem::replace(offset, start);
            }
            for &[neighbour, row] in pairs {
                if let Some(next) = offsets.get_mut((row as usize).wrapping_sub(first_row)) {
                    own[*next as usize - first_link] = neighbour;
                    *next += 1;
                }
            }
        });

        Self {
            offsets,
            neighbours,
            weights: Vec::new(),
        }
    }

    /// Sorts each row and joins its repeats.
    pub fn merged(mut self, duplicates: Duplicates) -> Self {
        let is_merged = if self.is_weighted() {
            self.nodes().all(|node| is_rising(self.row(node)))
        } else {
            self.sort_unweighted_rows()
        };
        if !is_merged {
            self.merge_rows(duplicates);
        }

        if self.weights.iter().all(|&weight| weight == 1.0) {
            self.weights = Vec::new();
        }
        self
    }

    /// Returns whether all are without repeats.
    fn sort_unweighted_rows(&mut self) -> bool {
        let mut parts = Vec::new();
        let mut rest = self.neighbours.as_mut_slice();
        for first in (0..self.offsets.len() - 1).step_by(parallel::CHUNK) {
            let offsets = &self.offsets[first..self.offsets.len().min(first + parallel::CHUNK + 1)];
            let (own, later) =
                rest.split_at_mut((offsets[offsets.len() - 1] - offsets[0]) as usize);
            parts.push((offsets, own));
            rest = later;
        }

        let verdicts = parallel::map(parts, |(offsets, neighbours)| {
            let mut is_merged = true;
            for &[start, end] in offsets.array_windows() {
                let row =
                    &mut neighbours[(start - offsets[0]) as usize..(end - offsets[0]) as usize];
                if !is_rising(row) {
                    row.sort_unstable();
                    is_merged &= is_rising(row);
                }
            }
            is_merged
        });
        !verdicts.contains(&false)
    }

    /// Merges in place: a row can only shrink, so it never overwrites the next.
    fn merge_rows(&mut self, duplicates: Duplicates) {
        let mut row = Vec::new();
        let mut kept = 0;
        for node in self.nodes() {
            self.copy_sorted_row(node, &mut row);
            self.offsets[node as usize] = kept as u32;

            for repeats in row.chunk_by(|a, b| a.neighbour == b.neighbour) {
                let weight = match duplicates {
                    Duplicates::Sum => sum_by(repeats, |repeat| repeat.weight),
                    Duplicates::Once => repeats[repeats.len() - 1].weight,
                };
                if weight != 1.0 && self.weights.is_empty() {
                    self.weights = vec![1.0; self.neighbours.len()];
                }
                if let Some(slot) = self.weights.get_mut(kept) {
                    *slot = weight;
                }
                self.neighbours[kept] = repeats[0].neighbour;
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

    /// Fills `row` with a node's links, by neighbour and then by rising weight.
    fn copy_sorted_row(&self, node: NodeId, row: &mut Vec<Entry>) {
        let links = self.weighted_row(node);
        row.clear();
        row.extend(links.map(|(neighbour, weight)| Entry { neighbour, weight }));
        row.sort_unstable_by(|a, b| {
            let by_neighbour = a.neighbour.cmp(&b.neighbour);
            by_neighbour.then(a.weight.total_cmp(&b.weight))
        });
    }

    /// Puts a neighbour into a sorted row that lacks it.
    pub fn insert(&mut self, node: NodeId, neighbour: NodeId, weight: f64) {
        let place = self.span(node).start + self.row(node).partition_point(|&it| it < neighbour);
        if self.is_weighted() || weight != 1.0 {
            self.weights.resize(self.neighbours.len(), 1.0);
            self.weights.insert(place, weight);
        }
        self.neighbours.insert(place, neighbour);
        for offset in &mut self.offsets[node as usize + 1..] {
            *offset += 1;
        }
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

    /// Where a node's row stands in `neighbours` and `weights`.
    #[inline]
    pub fn span(&self, node: NodeId) -> Range<usize> {
        let start = self.offsets[node as usize] as usize;
        let end = self.offsets[node as usize + 1] as usize;
        start..end
    }

    /// A node's neighbours.
    #[inline]
    pub fn row(&self, node: NodeId) -> &[NodeId] {
        &self.neighbours[self.span(node)]
    }

    /// The length of a node's row.
    pub fn degree(&self, node: NodeId) -> usize {
        self.span(node).len()
    }

    /// The length of every row.
    pub fn degrees(&self) -> Vec<f64> {
        self.nodes().map(|node| self.degree(node) as f64).collect()
    }

    /// The weight of the link at this index of `neighbours`.
    #[inline]
    pub fn weight_at(&self, index: usize) -> f64 {
        self.weights.get(index).copied().unwrap_or(1.0)
    }

    /// Each `(neighbour, weight)` of a node.
    pub fn weighted_row(&self, node: NodeId) -> impl Iterator<Item = (NodeId, f64)> + Clone {
        self.span(node)
            .map(|index| (self.neighbours[index], self.weight_at(index)))
    }

    /// The weight of `neighbour` in a sorted row, or 0.
    pub fn weight(&self, node: NodeId, neighbour: NodeId) -> f64 {
        match self.row(node).binary_search(&neighbour) {
            Ok(place) => self.weight_at(self.span(node).start + place),
            Err(_) => 0.0,
        }
    }

    /// Every `(row, neighbour, weight)`.
    pub fn entries(&self) -> impl Iterator<Item = (NodeId, NodeId, f64)> + Clone {
        self.nodes().flat_map(|node| {
            self.weighted_row(node)
                .map(move |(neighbour, weight)| (node, neighbour, weight))
        })
    }

    /// The same links in the other direction, in sorted rows.
    pub fn transposed(&self) -> Self {
        let entries = self
            .entries()
            .map(|(row, neighbour, weight)| (neighbour, row, weight));
        Self::bucketed(self.node_count(), entries, self.is_weighted())
    }

    /// The same links, each weighing `weight(row, neighbour, old weight)`.
    pub fn reweighted(&self, weight: impl Fn(usize, usize, f64) -> f64) -> Self {
        let mut weights = Vec::with_capacity(self.neighbours.len());
        for node in self.nodes() {
            for (neighbour, old) in self.weighted_row(node) {
                weights.push(weight(node as usize, neighbour as usize, old));
            }
        }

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

        let row = self.row(node);
        let weights = &self.weights[self.span(node)];
        sum_indexed(row.len(), |index| {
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
        parallel::fill(&mut sums, |node| {
            self.unweighted_dot(node as NodeId, values)
        });
        sums
    }

    /// How many rows each node is a neighbour in: its degree in the other
    /// direction, found without transposing.
    pub fn column_counts(&self) -> Vec<f64> {
        let parts = parallel::map(parallel::shares(&self.neighbours), |share| {
            let mut counts = vec![0u32; self.node_count()];
            for &neighbour in share {
                counts[neighbour as usize] += 1;
            }
            counts
        });
        let mut totals = vec![0.0; self.node_count()];
        for counts in parts {
            for (total, count) in totals.iter_mut().zip(counts) {
                *total += f64::from(count);
            }
        }
        totals
    }

    /// The total weight that each node has as a neighbour.
    pub fn column_sums(&self) -> Vec<f64> {
        if !self.is_weighted() {
            return self.column_counts();
        }

        // Compensated, since the error bound allows only a few roundings.
        let mut sums = vec![0.0; self.node_count()];
        let mut lost = vec![0.0; self.node_count()];
        for (&neighbour, &weight) in self.neighbours.iter().zip(&self.weights) {
            let column = neighbour as usize;
            sum::add(&mut sums[column], &mut lost[column], weight);
        }
        sums
    }
}

fn is_rising(row: &[NodeId]) -> bool {
    row.is_sorted_by(|a, b| a < b)
}
