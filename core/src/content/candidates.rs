//! Finds the links that a site's text invites.

use alloc::collections::BTreeMap;

use super::cases::{Case, cases};
use super::corpus::Corpus;
use super::habits::Habits;
use super::likeness::Topics;
use super::model::{Example, Model};
use super::pages::Pages;
use super::quote::quote;
use super::source::{Knowledge, Source};
use super::{mentions, names};
use crate::parallel;
use crate::prelude::*;
use crate::records::candidate::Candidate;

/// With less confidence than this, words only happen to be the same.
const LEAST_CONFIDENCE: f32 = 0.01;

/// Words that stand alone are not running text, whatever they name, and get this
/// share of their confidence.
const OUTSIDE_SENTENCES: f32 = 0.6;

/// The pages to learn from have about this many mentions in all.
const SAMPLED_MENTIONS: usize = 600_000;

/// A site's text, read for what it says of its pages.
pub(crate) struct Reader<'a> {
    known: Knowledge<'a>,
}

impl<'a> Reader<'a> {
    /// Pages that `is_read` does not pick are known by their titles and URLs alone.
    pub fn new(
        pages: Pages<'a>,
        is_read: &dyn Fn(NodeId) -> bool,
        progress: Progress,
    ) -> Result<Self> {
        let nodes = pages.view.nodes().collect();
        let mut corpus = Corpus::new(pages, is_read, progress)?;
        let phrases = names::gather(&mut corpus);
        let mentions = parallel::map(nodes, |node| mentions::find(&corpus, &phrases, node));
        let known = Knowledge {
            habits: Habits::new(&corpus, &phrases, &mentions),
            topics: Topics::new(&corpus),
            corpus,
            phrases,
            mentions,
        };
        Ok(Self { known })
    }

    pub fn pages(&self) -> &Pages<'a> {
        &self.known.corpus.pages
    }

    /// How alike two pages' main texts are, from 0 to 1.
    pub fn likeness(&self, first: NodeId, second: NodeId) -> f64 {
        self.known.topics.cosine(first, second).into()
    }

    /// The most telling of the words that two pages share.
    pub fn shared_words(&self, pages: [NodeId; 2], count: usize) -> Vec<String> {
        let known = &self.known;
        known.topics.shared_words(&known.corpus, pages, count)
    }

    /// The best place on each page for a link to each target that `is_wanted`, by
    /// node, picks. They come by source, and then by target.
    pub fn candidates(&self, is_wanted: &[bool]) -> Vec<Candidate> {
        let pages = self.pages();
        let nodes = pages.view.nodes();
        let sources: Vec<NodeId> = nodes.filter(|&node| pages.is_source(node)).collect();
        let sample = self.judged_sample(&sources);
        let model = self.learn(&sample);

        let by_source = parallel::map(sources, |source| {
            let is_new = |target| is_wanted[target as usize] && !pages.is_linked(source, target);
            let judged;
            let all = match sample.get(&source) {
                Some(known) => known,
                None => {
                    judged = cases(&Source::new(&self.known, source), is_new);
                    &judged
                }
            };
            let new = all.iter().filter(|case| is_new(case.target));
            let candidates = new.filter_map(|case| self.candidate(source, case, &model));
            candidates.collect::<Vec<_>>()
        });
        by_source.into_iter().flatten().collect()
    }

    /// For some of the sources, each page that their authors could choose to link to.
    fn judged_sample(&self, sources: &[NodeId]) -> BTreeMap<NodeId, Vec<Case<'_>>> {
        let pages = self.pages();
        let count_of = |&source: &NodeId| self.known.mentions[source as usize].len();
        let mentions: usize = sources.iter().map(count_of).sum();
        let sample = sources.iter().step_by(mentions / SAMPLED_MENTIONS + 1);

        let judged = parallel::map(sample.collect(), |&source| {
            let was_a_choice = |target| !pages.links_outside_text(source, target);
            (
                source,
                cases(&Source::new(&self.known, source), was_a_choice),
            )
        });
        judged.into_iter().collect()
    }

    fn learn(&self, sample: &BTreeMap<NodeId, Vec<Case>>) -> Model {
        let mut examples = Vec::new();
        for (&source, cases) in sample {
            examples.extend(cases.iter().map(|case| Example {
                evidence: &case.evidence,
                is_link: self.pages().links_in_text(source, case.target),
            }));
        }
        Model::learn(examples)
    }

    fn candidate(&self, source: NodeId, case: &Case, model: &Model) -> Option<Candidate> {
        let corpus = &self.known.corpus;
        let mut confidence = model.confidence(&case.evidence);
        if !case.is_in_sentence {
            confidence *= OUTSIDE_SENTENCES;
        }
        if confidence < LEAST_CONFIDENCE {
            return None;
        }

        let tokens = case.mention.tokens(corpus, source);
        let start = tokens[0].start;
        let last = tokens[tokens.len() - 1];
        let end = last.start as usize + corpus.lexicon.spelling(last.form).len();

        let passage = &corpus.passages[source as usize][case.mention.passage as usize];
        let quote = quote(corpus.pages.block(passage.block), start as usize..end)?;
        Some(Candidate {
            source,
            target: case.target,
            confidence,
            sentence: quote.sentence,
            anchor: quote.anchor,
            block: case.mention.passage,
            start,
        })
    }
}
