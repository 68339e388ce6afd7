//! A block's in-links from outside it, whose sources lie far apart in memory.

use crate::prelude::*;
use crate::sparse::Adjacency;

/// A row with this many links is kept as a row.
const LONG_ROW: usize = 32;

/// Links into a block's rows. It is built a row at a time.
///
/// Short rows are flattened to one list of links: with no branch between them,
/// their cache misses overlap. Long rows stay rows, which are summed with
/// compensation.
pub(super) struct FarLinks {
    /// For each link of a short row: its row, its source and any weight.
    rows: Vec<u16>,
    sources: Vec<NodeId>,
    weights: Vec<f64>,
    /// Which of the block's rows each row of `long` is.
    long_rows: Vec<u16>,
    long: Adjacency,
}

impl FarLinks {
    pub fn new() -> Self {
        Self {
            rows: Vec::new(),
            sources: Vec::new(),
            weights: Vec::new(),
            long_rows: Vec::new(),
            long: Adjacency::without_rows(),
        }
    }

    /// Adds a link to the row in hand. Either all links have a weight, or none.
    #[inline]
    pub fn push(&mut self, source: NodeId, weight: Option<f64>) {
        self.sources.push(source);
        self.weights.extend(weight);
    }

    /// Gives `row` the links that were pushed since the last call.
    #[inline]
    pub fn end_row(&mut self, row: usize) {
        let start = self.rows.len();
        let end = self.sources.len();
        if end - start < LONG_ROW {
            self.rows.resize(end, row as u16);
            return;
        }

        self.long.neighbours.extend(self.sources.drain(start..));
        if !self.weights.is_empty() {
            self.long.weights.extend(self.weights.drain(start..));
        }
        self.long.end_row();
        self.long_rows.push(row as u16);
    }

    /// The source of every link.
    pub fn sources(&self) -> impl Iterator<Item = &NodeId> {
        self.sources.iter().chain(&self.long.neighbours)
    }

    /// Adds to each row's total what its links bring, given what each source
    /// sends.
    pub fn add_to(&self, totals: &mut [f64], sent: &[f64]) {
        let links = self.rows.iter().zip(&self.sources);
        if self.weights.is_empty() {
            for (&row, &source) in links {
                totals[usize::from(row)] += sent[source as usize];
            }
        } else {
            for ((&row, &source), weight) in links.zip(&self.weights) {
                totals[usize::from(row)] += weight * sent[source as usize];
            }
        }

        for (&row, index) in self.long_rows.iter().zip(0..) {
            totals[usize::from(row)] += self.long.dot(index, sent);
        }
    }
}
