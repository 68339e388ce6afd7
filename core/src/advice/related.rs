//! How alike two pages are: the cosine of their title, URL and anchor words, with rare words counting more.

use alloc::collections::BTreeSet;

use hashbrown::{HashMap, HashSet};

use crate::View;
use crate::analysis::words::{url_words, words};
use crate::prelude::*;
use crate::records::Position;

const SHOWN_WORDS: usize = 3;

/// How common a word is, is judged from at most about this many titles.
const SAMPLED_TITLES: usize = 4000;

const EMPTY_WORDS: [&str; 16] = [
    "a", "an", "and", "at", "by", "for", "here", "how", "in", "more", "of", "on", "our", "the",
    "to", "your",
];

pub(super) struct Vocabulary {
    pages: HashMap<NodeId, BTreeSet<String>>,
    /// In how many of the sampled titles and URLs each word stands.
    frequencies: HashMap<String, f64>,
    sampled: f64,
}

impl Vocabulary {
    /// The words of the pages that are `wanted`.
    pub fn of(view: &View, wanted: impl Fn(NodeId) -> bool) -> Self {
        let own_words = |node| {
            words(view.title(node))
                .chain(url_words(view, node))
                .collect::<BTreeSet<_>>()
        };
        let mut pages: HashMap<_, _> = view
            .nodes()
            .filter(|&node| wanted(node))
            .map(|node| (node, own_words(node)))
            .collect();
        let records = view.records();
        let is_wanted: Vec<bool> = records
            .nodes()
            .map(|page| {
                view.node_of(page)
                    .is_some_and(|node| pages.contains_key(&node))
            })
            .collect();
        // Menus say "Next" and "Home" of every page alike, so only anchors in the content count.
        let links = records
            .ends
            .iter()
            .zip(&records.details)
            .filter(|(ends, link)| {
                is_wanted[ends[1] as usize] && link.position == Position::Content
            });
        for (page, anchor) in links
            .map(|(ends, link)| (ends[1], link.anchor))
            .collect::<HashSet<_>>()
        {
            view.node_of(page)
                .and_then(|node| pages.get_mut(&node))
                .into_iter()
                .for_each(|own| own.extend(words(records.text(anchor))));
        }

        let sample = view
            .nodes()
            .step_by(view.node_count().div_ceil(SAMPLED_TITLES));
        let mut frequencies = HashMap::new();
        sample
            .clone()
            .flat_map(own_words)
            .for_each(|word| *frequencies.entry(word).or_default() += 1.0);
        let sampled = sample.count() as f64;
        // A word in most titles is the site's name.
        let is_everywhere = |word: &String| {
            frequencies
                .get(word)
                .is_some_and(|&count| count > f64::max(5.0, sampled / 2.0))
        };
        pages.values_mut().for_each(|own| {
            own.retain(|word| !EMPTY_WORDS.contains(&word.as_str()) && !is_everywhere(word))
        });
        Self {
            pages,
            frequencies,
            sampled,
        }
    }

    fn squared_weight(&self, word: &String) -> f64 {
        let rarity =
            libm::log((self.sampled + 1.0) / self.frequencies.get(word).copied().unwrap_or(1.0));
        rarity * rarity
    }

    /// From 0 to 1, with the most telling of the shared words.
    pub fn relatedness(&self, a: NodeId, b: NodeId) -> (f64, Vec<String>) {
        let (Some(a), Some(b)) = (self.pages.get(&a), self.pages.get(&b)) else {
            return (0.0, Vec::new());
        };
        let mut shared: Vec<&String> = a.intersection(b).collect();
        if shared.is_empty() {
            return (0.0, Vec::new());
        }
        let total = |words: &mut dyn Iterator<Item = &String>| {
            words.map(|word| self.squared_weight(word)).sum::<f64>()
        };
        let cosine = total(&mut shared.iter().copied())
            / libm::sqrt(total(&mut a.iter()) * total(&mut b.iter()));
        shared.sort_by(|x, y| self.squared_weight(y).total_cmp(&self.squared_weight(x)));
        (
            cosine.min(1.0),
            shared.into_iter().take(SHOWN_WORDS).cloned().collect(),
        )
    }
}
