//! Weighs topics by the words of a query, as Haveliwala does.
//!
//! A topic's weight is `Π P(word | topic)` over the query's words, scaled so that the
//! weights sum to 1: naive Bayes, with all topics alike beforehand. `P` is the word's
//! share of all the words of the topic's pages.

use alloc::collections::{BTreeMap, BTreeSet};

use super::word_counts::{Terms, WordCounts};
use crate::View;
use crate::prelude::*;
use crate::sum::{normalise, sum};

/// This much of `P` is its mean over the topics, so that one missing word does not rule
/// a topic out.
const SMOOTHING: f64 = 0.1;

/// Each of the topics of `(node, topic)` rows with its weight, the heaviest first. Words
/// that no topic has are passed over.
pub(super) fn weigh_topics(
    view: &View,
    rows: &[(String, String)],
    terms: &Terms,
) -> Result<Vec<(String, f64)>> {
    let mut topics: BTreeMap<&str, BTreeSet<NodeId>> = BTreeMap::new();
    for (name, topic) in rows {
        let node = view.find(name);
        let node = node.map_err(|miss| Error::option("topics", miss.to_string()))?;
        topics.entry(topic).or_default().insert(node);
    }
    let counts = WordCounts::of_text(view, terms, &topics.values().flatten().copied().collect());

    let length_of = |nodes: &BTreeSet<NodeId>| -> f64 {
        nodes
            .iter()
            .map(|&node| counts.lengths[node as usize])
            .sum()
    };
    let lengths: Vec<f64> = topics.values().map(length_of).collect();

    let mut log_weights = vec![0.0; topics.len()];
    for frequencies in &counts.frequencies {
        let mut shares = Vec::new();
        for (nodes, length) in topics.values().zip(&lengths) {
            let count: f64 = nodes.iter().filter_map(|node| frequencies.get(node)).sum();
            shares.push(count / length.max(1.0));
        }
        let mean = sum(&shares) / shares.len() as f64;
        if mean > 0.0 {
            for (log_weight, share) in log_weights.iter_mut().zip(shares) {
                *log_weight += libm::log((1.0 - SMOOTHING) * share + SMOOTHING * mean);
            }
        }
    }

    let highest = log_weights.iter().copied().fold(f64::MIN, f64::max);
    let mut weights: Vec<f64> = log_weights
        .iter()
        .map(|log| libm::exp(log - highest))
        .collect();
    normalise(&mut weights);

    let mut weighed: Vec<(String, f64)> =
        topics.into_keys().map(String::from).zip(weights).collect();
    weighed.order_by(|a, b| b.1.total_cmp(&a.1));
    Ok(weighed)
}
