//! Okapi BM25, where a node's text is its title, its URL and the anchors of its
//! inlinks.

use hashbrown::HashMap;

use super::words::{url_words, words};
use crate::View;
use crate::prelude::*;
use crate::records::Text;

/// `k₁`: how soon a term's further occurrences stop counting.
const SATURATION: f64 = 1.2;
/// `b`: how much a long text is marked down.
const LENGTH_WEIGHT: f64 = 0.75;

/// Each node's score for the query, which is 0 if no word matches.
pub(super) fn text_scores(view: &View, query: &str) -> Vec<f64> {
    let mut terms: Vec<String> = words(query).collect();
    terms.sort_unstable();
    terms.dedup();
    if terms.is_empty() {
        return vec![0.0; view.node_count()];
    }
    Index::of(view, &terms).scores()
}

/// All that matters of a piece of text.
struct Digest {
    /// Its number of words.
    length: f64,
    /// For each word that is in the query, which term it is.
    terms: Vec<usize>,
}

impl Digest {
    /// `terms` must be sorted.
    fn of(words: impl Iterator<Item = String>, terms: &[String]) -> Self {
        let mut digest = Self {
            length: 0.0,
            terms: Vec::new(),
        };
        for word in words {
            digest.length += 1.0;
            if let Ok(term) = terms.binary_search(&word) {
                digest.terms.push(term);
            }
        }
        digest
    }
}

/// An index of the query's terms alone.
struct Index {
    /// Each node's number of words.
    lengths: Vec<f64>,
    /// For each term, how often the nodes that have it do.
    frequencies: Vec<HashMap<NodeId, f64>>,
}

impl Index {
    fn of(view: &View, terms: &[String]) -> Self {
        let mut index = Self {
            lengths: vec![0.0; view.node_count()],
            frequencies: vec![HashMap::new(); terms.len()],
        };
        for node in view.nodes() {
            let own_words = words(view.title(node)).chain(url_words(view, node));
            index.add(node, &Digest::of(own_words, terms));
        }

        // A menu repeats its anchors on every page, so each is split only once.
        let records = view.records();
        let mut anchors: HashMap<Text, Digest> = HashMap::new();
        for link in records.links() {
            let anchor = link.detail.anchor;
            if anchor.is_empty() || view.place(&link).is_err() {
                continue;
            }
            let digest = anchors
                .entry(anchor)
                .or_insert_with(|| Digest::of(words(records.text(anchor)), terms));
            if let Some(node) = view.node_of(link.target) {
                index.add(node, digest);
            }
        }
        index
    }

    fn add(&mut self, node: NodeId, digest: &Digest) {
        self.lengths[node as usize] += digest.length;
        for &term in &digest.terms {
            *self.frequencies[term].entry(node).or_default() += 1.0;
        }
    }

    fn scores(&self) -> Vec<f64> {
        let count = self.lengths.len() as f64;
        let mean_length = self.lengths.iter().sum::<f64>() / count;
        let mut scores = vec![0.0; self.lengths.len()];
        for matches in &self.frequencies {
            let matching = matches.len() as f64;
            let rarity = libm::log(1.0 + (count - matching + 0.5) / (matching + 0.5));
            for (&node, &frequency) in matches {
                let length = self.lengths[node as usize];
                let penalty = 1.0 - LENGTH_WEIGHT + LENGTH_WEIGHT * length / mean_length;
                scores[node as usize] +=
                    rarity * frequency * (SATURATION + 1.0) / (frequency + SATURATION * penalty);
            }
        }
        scores
    }
}
