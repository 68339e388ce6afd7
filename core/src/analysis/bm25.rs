//! Okapi BM25: how well each node's words match a query.

use super::word_counts::WordCounts;
use crate::prelude::*;

/// `k₁`: how soon a term's further occurrences stop counting.
const SATURATION: f64 = 1.2;
/// `b`: how much a long text is marked down.
const LENGTH_WEIGHT: f64 = 0.75;

/// Each node's score, which is 0 if no word matches.
pub(super) fn bm25(counts: &WordCounts) -> Vec<f64> {
    let count = counts.lengths.len() as f64;
    let mean_length = counts.lengths.iter().sum::<f64>() / count;
    let mut scores = vec![0.0; counts.lengths.len()];
    for matches in &counts.frequencies {
        let matching = matches.len() as f64;
        let rarity = libm::log(1.0 + (count - matching + 0.5) / (matching + 0.5));
        for (&node, &frequency) in matches {
            let length = counts.lengths[node as usize];
            let penalty = 1.0 - LENGTH_WEIGHT + LENGTH_WEIGHT * length / mean_length;
            scores[node as usize] +=
                rarity * frequency * (SATURATION + 1.0) / (frequency + SATURATION * penalty);
        }
    }
    scores
}
