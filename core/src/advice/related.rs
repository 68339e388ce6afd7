//! How alike two pages are: the cosine of their words, with rare words counting
//! more. Where their main text is not known, the words are those of their titles,
//! URLs and anchors.

use alloc::collections::BTreeSet;

use hashbrown::{HashMap, HashSet};

use super::site_text::SiteText;
use crate::View;
use crate::analysis::words::{url_words, words};
use crate::content::Reader;
use crate::prelude::*;
use crate::records::Position;

/// How many of the words that two pages share are named.
const SHOWN_WORDS: usize = 3;

/// How common a word is, is judged from at most about this many titles.
const SAMPLED_TITLES: usize = 4000;

/// A word must be in more titles than this to be taken for the site's name.
const LEAST_REPEATS_OF_NAME: f64 = 5.0;

const STOP_WORDS: [&str; 16] = [
    "a", "an", "and", "at", "by", "for", "here", "how", "in", "more", "of", "on", "our", "the",
    "to", "your",
];

/// How alike two pages are.
#[derive(Default)]
pub(super) struct Likeness {
    /// From 0 to 1.
    pub cosine: f64,
    /// The most telling of the words that they share.
    pub shared_words: Vec<String>,
}

pub(super) enum Relatedness<'a> {
    ByText(&'a Reader<'a>),
    ByTitles(Vocabulary),
}

impl<'a> Relatedness<'a> {
    /// Only the pages that `is_wanted` picks may be compared.
    pub fn new(
        view: &View,
        text: Option<&'a SiteText>,
        is_wanted: impl Fn(NodeId) -> bool,
    ) -> Self {
        match text.and_then(SiteText::reader) {
            Some(reader) => Self::ByText(reader),
            None => Self::ByTitles(Vocabulary::of(view, is_wanted)),
        }
    }

    pub fn cosine(&self, first: NodeId, second: NodeId) -> f64 {
        match self {
            Self::ByText(reader) => reader.likeness(first, second),
            Self::ByTitles(vocabulary) => vocabulary.likeness(first, second).cosine,
        }
    }

    pub fn likeness(&self, first: NodeId, second: NodeId) -> Likeness {
        match self {
            Self::ByText(reader) => Likeness {
                cosine: reader.likeness(first, second),
                shared_words: reader.shared_words([first, second], SHOWN_WORDS),
            },
            Self::ByTitles(vocabulary) => vocabulary.likeness(first, second),
        }
    }
}

/// The words of some pages, and how rare each is on the site.
pub(super) struct Vocabulary {
    pages: HashMap<NodeId, BTreeSet<String>>,
    /// In how many of the sampled titles and URLs each word stands.
    frequencies: HashMap<String, f64>,
    sampled: f64,
}

impl Vocabulary {
    /// The words of the pages that `is_wanted` picks.
    fn of(view: &View, is_wanted: impl Fn(NodeId) -> bool) -> Self {
        let mut pages = HashMap::new();
        for node in view.nodes().filter(|&node| is_wanted(node)) {
            pages.insert(node, own_words(view, node));
        }
        add_anchors(view, &mut pages);

        let mut frequencies = HashMap::new();
        let mut sampled = 0.0;
        for node in view
            .nodes()
            .step_by(view.node_count().div_ceil(SAMPLED_TITLES))
        {
            sampled += 1.0;
            for word in own_words(view, node) {
                *frequencies.entry(word).or_default() += 1.0;
            }
        }

        // A word in most titles is the site's name.
        let most = f64::max(LEAST_REPEATS_OF_NAME, sampled / 2.0);
        let is_telling = |word: &String| {
            !STOP_WORDS.contains(&word.as_str())
                && frequencies.get(word).is_none_or(|&count| count <= most)
        };
        for words in pages.values_mut() {
            words.retain(is_telling);
        }

        Self {
            pages,
            frequencies,
            sampled,
        }
    }

    /// How alike two of the wanted pages are.
    fn likeness(&self, first: NodeId, second: NodeId) -> Likeness {
        let first = &self.pages[&first];
        let second = &self.pages[&second];
        let mut shared: Vec<&String> = first.intersection(second).collect();
        if shared.is_empty() {
            return Likeness::default();
        }

        let lengths = libm::sqrt(self.total(first) * self.total(second));
        let cosine = self.total(shared.iter().copied()) / lengths;
        shared.order_by(|a, b| self.squared_weight(b).total_cmp(&self.squared_weight(a)));
        Likeness {
            cosine: cosine.min(1.0),
            shared_words: shared.into_iter().take(SHOWN_WORDS).cloned().collect(),
        }
    }

    fn total<'a>(&self, words: impl IntoIterator<Item = &'a String>) -> f64 {
        words
            .into_iter()
            .map(|word| self.squared_weight(word))
            .sum()
    }

    fn squared_weight(&self, word: &str) -> f64 {
        let frequency = self.frequencies.get(word).copied().unwrap_or(1.0);
        let rarity = libm::log((self.sampled + 1.0) / frequency);
        rarity * rarity
    }
}

fn own_words(view: &View, node: NodeId) -> BTreeSet<String> {
    words(view.title(node))
        .chain(url_words(view, node))
        .collect()
}

/// Adds the words with which these pages are linked to. Menus say "Next" and
/// "Home" of every page alike, so only anchors in the content count.
fn add_anchors(view: &View, pages: &mut HashMap<NodeId, BTreeSet<String>>) {
    let records = view.records();
    let wanted_nodes: Vec<Option<NodeId>> = records
        .nodes()
        .map(|page| view.node_of(page).filter(|node| pages.contains_key(node)))
        .collect();

    // A crawl that read the text can leave out a listing's "Continue reading" too.
    let knows_text = records
        .crawl()
        .is_some_and(|crawl| crawl.rules.read_content);
    let mut seen = HashSet::new();
    for (&[_, target], detail) in records.ends.iter().zip(&records.details) {
        if detail.position == Position::Content
            && (detail.in_text || !knows_text)
            && let Some(node) = wanted_nodes[target as usize]
            && seen.insert((node, detail.anchor))
        {
            let anchor = records.text(detail.anchor);
            pages.entry(node).or_default().extend(words(anchor));
        }
    }
}
