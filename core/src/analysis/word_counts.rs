//! How often each node has each word of a query.

use alloc::collections::BTreeSet;

use hashbrown::HashMap;

use super::words::{url_words, words};
use crate::View;
use crate::prelude::*;
use crate::records::Text;

/// The distinct words of a query, sorted.
pub(super) struct Terms(Vec<String>);

impl Terms {
    pub fn of(query: &str) -> Self {
        let mut terms: Vec<String> = words(query).collect();
        terms.sort_unstable();
        terms.dedup();
        Self(terms)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn digest(&self, words: impl Iterator<Item = String>) -> Digest {
        let mut digest = Digest {
            length: 0.0,
            terms: Vec::new(),
        };
        for word in words {
            digest.length += 1.0;
            if let Ok(term) = self.0.binary_search(&word) {
                digest.terms.push(term);
            }
        }
        digest
    }
}

/// All that matters of a piece of text.
struct Digest {
    /// Its number of words.
    length: f64,
    /// For each word that is in the query, which term it is.
    terms: Vec<usize>,
}

/// An index of the query's terms alone.
pub(super) struct WordCounts {
    /// Each node's number of words.
    pub lengths: Vec<f64>,
    /// For each term, how often the nodes that have it do.
    pub frequencies: Vec<HashMap<NodeId, f64>>,
}

impl WordCounts {
    /// Over every node's title, its URL and the anchors of its inlinks.
    pub fn of_labels(view: &View, terms: &Terms) -> Self {
        let mut counts = Self::of_titles(view, terms, &mut view.nodes());
        counts.add_anchors(view, terms, &|_| true);
        counts
    }

    /// The same for some nodes, but a page's main text takes the place of the anchors if it
    /// is known.
    pub fn of_text(view: &View, terms: &Terms, nodes: &BTreeSet<NodeId>) -> Self {
        let mut counts = Self::of_titles(view, terms, &mut nodes.iter().copied());
        let mut lacks_text = vec![false; view.node_count()];
        for &node in nodes {
            let blocks = view
                .record_of(node)
                .map(|page| view.records().main_text(page));
            let blocks = blocks.unwrap_or_default();
            lacks_text[node as usize] = blocks.is_empty();
            for block in blocks {
                counts.add(node, &terms.digest(words(&block.text)));
            }
        }
        counts.add_anchors(view, terms, &|node| lacks_text[node as usize]);
        counts
    }

    fn of_titles(view: &View, terms: &Terms, nodes: &mut dyn Iterator<Item = NodeId>) -> Self {
        let mut counts = Self {
            lengths: vec![0.0; view.node_count()],
            frequencies: vec![HashMap::new(); terms.0.len()],
        };
        for node in nodes {
            let own_words = words(view.title(node)).chain(url_words(view, node));
            counts.add(node, &terms.digest(own_words));
        }
        counts
    }

    fn add_anchors(&mut self, view: &View, terms: &Terms, is_wanted: &dyn Fn(NodeId) -> bool) {
        // A menu repeats its anchors on every page, so each is split only once.
        let records = view.records();
        let mut anchors: HashMap<Text, Digest> = HashMap::new();
        for link in records.links() {
            let anchor = link.detail.anchor;
            if anchor.is_empty() || view.place(&link).is_err() {
                continue;
            }
            if let Some(node) = view.node_of(link.target)
                && is_wanted(node)
            {
                let digest = anchors
                    .entry(anchor)
                    .or_insert_with(|| terms.digest(words(records.text(anchor))));
                self.add(node, digest);
            }
        }
    }

    fn add(&mut self, node: NodeId, digest: &Digest) {
        self.lengths[node as usize] += digest.length;
        for &term in &digest.terms {
            *self.frequencies[term].entry(node).or_default() += 1.0;
        }
    }
}
