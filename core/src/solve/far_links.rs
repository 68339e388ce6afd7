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
    /// A row that repeats the last, as those of a menu's pages do, is left empty.
    long: Adjacency,
    /// Where the last that is not empty starts.
    last_long: usize,
}

impl FarLinks {
    pub fn new() -> Self {
        Self {
            rows: Vec::new(),
            sources: Vec::new(),
            weights: Vec::new(),
            long_rows: Vec::new(),
            long: Adjacency::without_rows(),
            last_long: 0,
        }
    }

    /// Adds a link to the row in hand. Either all links have a weight, or none.
    #[inline]
    pub fn push(&mut self, source: NodeId, weight: Option<f64>) {
        self.sources.push(source);
        if let Some(weight) = weight {
            self.weights.push(weight);
        }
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

        let is_weighted = !self.weights.is_empty();
        let sources = self.sources.drain(start..);
        if is_weighted || *sources.as_slice() != self.long.neighbours[self.last_long..] {
            self.last_long = self.long.neighbours.len();
            self.long.neighbours.extend(sources);
        }
        if is_weighted {
            self.long.weights.extend(self.weights.drain(start..));
        }
        self.long.end_row();
        self.long_rows.push(row as u16);
    }

    /// Gives back the room that was kept for more links. They are copied, since an
    /// allocator may not bother to shrink a list in place.
    pub fn finish(&mut self) {
        self.rows = self.rows.to_vec();
        self.sources = self.sources.to_vec();
        self.long.neighbours = self.long.neighbours.to_vec();
    }

    /// Replaces each source by its place among the distinct ones. Returns those,
    /// in order.
    pub fn number_sources(&mut self) -> Vec<NodeId> {
        let short_count = self.sources.len();
        let mut links: Vec<u64> = (self.sources().zip(0..))
            .map(|(&source, link)| u64::from(source) << 32 | link)
            .collect();
        links.sort_unstable();

        let mut distinct = Vec::with_capacity(links.len());
        for packed in links {
            let (source, link) = ((packed >> 32) as NodeId, packed as u32 as usize);
            if distinct.last() != Some(&source) {
                distinct.push(source);
            }
            let place = distinct.len() as NodeId - 1;
            match link.checked_sub(short_count) {
                Some(link) => self.long.neighbours[link] = place,
                None => self.sources[link] = place,
            }
        }
        distinct
    }

    /// Replaces each source by `numbers[source]`.
    pub fn renumber_sources(&mut self, numbers: &[NodeId]) {
        for source in self.sources.iter_mut().chain(&mut self.long.neighbours) {
            *source = numbers[*source as usize];
        }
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

        let mut sum = 0.0;
        for (&row, index) in self.long_rows.iter().zip(0..) {
            if self.long.degree(index) > 0 {
                sum = self.long.dot(index, sent);
            }
            totals[usize::from(row)] += sum;
        }
    }
}
