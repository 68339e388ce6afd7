//! What pages are about: each one's most telling words, with rare words counting
//! more, and the cosine between two pages' words.

use hashbrown::HashMap;

use super::corpus::Corpus;
use super::lexicon::{FormId, Shape, Stem, Token};
use crate::parallel;
use crate::prelude::*;

/// How many words stand for a page.
const KEYWORDS: usize = 64;

/// A word in a heading counts as this many in the text.
const HEADING_WEIGHT: f32 = 3.0;

#[derive(Clone, Copy)]
struct Keyword {
    stem: Stem,
    /// One way in which the page spells it.
    form: FormId,
    weight: f32,
}

pub(crate) struct Topics {
    /// By node, in order of their stems. Their squared weights add up to 1.
    keywords: Vec<Vec<Keyword>>,
    /// By node, how much of a short page they are, beside its words that no other has.
    shares: Vec<f32>,
}

impl Topics {
    pub fn new(corpus: &Corpus) -> Self {
        let nodes = corpus.pages.view.nodes().collect();
        let counts = parallel::map(nodes, |node| word_counts(corpus, node));

        let mut pages_with = vec![0u32; corpus.lexicon.stem_limit()];
        for word in counts.iter().flatten() {
            pages_with[word.stem as usize] += 1;
        }
        let pages = counts.iter().filter(|words| !words.is_empty()).count() as f32;

        let weighed = parallel::map(counts, |mut words| {
            for word in &mut words {
                let rarity = libm::logf((pages + 1.0) / pages_with[word.stem as usize] as f32);
                word.weight = (1.0 + libm::logf(word.weight)) * rarity;
            }
            let (shared, unique) = words
                .into_iter()
                .partition(|word| pages_with[word.stem as usize] > 1);
            let mut keywords = heaviest(shared, KEYWORDS);
            let length = length_of(&keywords);
            let rest = length_of(&heaviest(unique, KEYWORDS - keywords.len()));

            for word in &mut keywords {
                word.weight /= length;
            }
            keywords.sort_unstable_by_key(|word| word.stem);
            (
                keywords,
                length / libm::hypotf(length, rest).max(f32::MIN_POSITIVE),
            )
        });
        let (keywords, shares) = weighed.into_iter().unzip();
        Self { keywords, shares }
    }

    /// How alike two pages are, from 0 to 1.
    pub fn cosine(&self, first: NodeId, second: NodeId) -> f32 {
        let shares = self.shares[first as usize] * self.shares[second as usize];
        shares * self.agreement(first, second)
    }

    /// The same without the words that no other page has. On a small site those are
    /// most words, and would drown the rest.
    pub(super) fn agreement(&self, first: NodeId, second: NodeId) -> f32 {
        let products = self.shared(first, second).map(|word| word.weight);
        products.fold(0.0, |sum, product| sum + product).min(1.0)
    }

    /// The most telling of the words that two pages share.
    pub fn shared_words(
        &self,
        corpus: &Corpus,
        [first, second]: [NodeId; 2],
        count: usize,
    ) -> Vec<String> {
        let mut shared: Vec<Keyword> = self.shared(first, second).collect();
        shared.order_by(|a, b| b.weight.total_cmp(&a.weight));
        let spelling = |word: &Keyword| corpus.lexicon.spelling(word.form).to_lowercase();
        shared.iter().take(count).map(spelling).collect()
    }

    /// The words of both pages, each with the product of its weights.
    fn shared(&self, first: NodeId, second: NodeId) -> impl Iterator<Item = Keyword> {
        let mut others = self.keywords[second as usize].iter().peekable();
        self.keywords[first as usize]
            .iter()
            .filter_map(move |word| {
                while others.next_if(|other| other.stem < word.stem).is_some() {}
                let other = others.next_if(|other| other.stem == word.stem)?;
                Some(Keyword {
                    weight: word.weight * other.weight,
                    ..*word
                })
            })
    }

    /// How much of what a page is about these tokens touch on, from 0 to 1.
    pub(super) fn overlap<'t>(
        &self,
        corpus: &Corpus,
        tokens: impl Iterator<Item = &'t Token>,
        page: NodeId,
    ) -> f32 {
        let keywords = &self.keywords[page as usize];
        let mut is_counted = [false; KEYWORDS];
        let mut sum = 0.0;
        for form in tokens.map(|token| corpus.lexicon.form(token)) {
            if form.is_telling()
                && let Ok(place) = keywords.binary_search_by_key(&form.stem, |word| word.stem)
                && !core::mem::replace(&mut is_counted[place], true)
            {
                sum += keywords[place].weight * keywords[place].weight;
            }
        }
        libm::sqrtf(sum)
    }
}

/// A page's words, each weighing as often as it is used.
fn word_counts(corpus: &Corpus, node: NodeId) -> Vec<Keyword> {
    let mut counts: HashMap<Stem, Keyword> = HashMap::new();
    for passage in &corpus.passages[node as usize] {
        let weight = if passage.is_heading() {
            HEADING_WEIGHT
        } else {
            1.0
        };
        for token in corpus.tokens_of(passage) {
            let form = corpus.lexicon.form(token);
            if form.is_telling() && form.shape != Shape::Number {
                let unused = Keyword {
                    stem: form.stem,
                    form: token.form,
                    weight: 0.0,
                };
                counts.entry(form.stem).or_insert(unused).weight += weight;
            }
        }
    }
    counts.into_values().collect()
}

fn heaviest(mut words: Vec<Keyword>, count: usize) -> Vec<Keyword> {
    words.sort_unstable_by(|a, b| b.weight.total_cmp(&a.weight).then(a.stem.cmp(&b.stem)));
    words.truncate(count);
    words.shrink_to_fit();
    words
}

fn length_of(words: &[Keyword]) -> f32 {
    libm::sqrtf(words.iter().map(|word| word.weight * word.weight).sum())
}
