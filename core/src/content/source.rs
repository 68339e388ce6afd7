//! A page as a source of links: its mentions, and what each may mean.
//!
//! The page's own links are taken out of every count. So a link that is there already
//! is judged as if it were not, which makes it an example to learn from.

use super::corpus::Corpus;
use super::habits::{Habits, Outcome, outcome};
use super::likeness::Topics;
use super::mentions::Mention;
use super::phrases::{Origin, Phrases, Sense};
use crate::prelude::*;

/// All that is known of a site's words.
pub(super) struct Knowledge<'a> {
    pub corpus: Corpus<'a>,
    pub phrases: Phrases,
    /// By node.
    pub mentions: Vec<Vec<Mention>>,
    pub habits: Habits,
    pub topics: Topics,
}

/// A sense of a phrase, with what the other pages did with it.
pub(super) struct Reading<'k> {
    pub sense: &'k Sense,
    /// Its place among all senses.
    pub place: usize,
    pub own_outcome: Option<Outcome>,
    /// How many other pages link the phrase there.
    pub anchored: f32,
}

impl Reading<'_> {
    /// Whether anything but this page's own link speaks for it.
    pub fn is_known(&self) -> bool {
        self.sense.is_own_name() || self.anchored > 0.0
    }
}

/// One page's mentions.
pub(super) struct Source<'k> {
    pub known: &'k Knowledge<'k>,
    pub node: NodeId,
    /// Of each mention of a known phrase, in order.
    pub spans: Vec<Span>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Span {
    pub passage: u32,
    pub start: usize,
    pub end: usize,
    /// The page whose title it is, if that is the source or one that it links to.
    pub familiar_title: Option<NodeId>,
}

impl<'k> Source<'k> {
    pub fn new(known: &'k Knowledge, node: NodeId) -> Self {
        let mut source = Self {
            known,
            node,
            spans: Vec::new(),
        };
        let is_familiar_title = |sense: &&Sense| {
            sense.is_from(Origin::Title) && known.corpus.pages.is_linked(node, sense.target)
        };
        for uses in source.uses_by_phrase() {
            let readings = source.readings(uses);
            if !readings.iter().any(Reading::is_known) {
                continue;
            }
            let title = readings.iter().map(|it| it.sense).find(is_familiar_title);
            source.spans.extend(uses.iter().map(|mention| Span {
                passage: mention.passage,
                start: mention.span().start,
                end: mention.span().end,
                familiar_title: title.map(|sense| sense.target),
            }));
        }
        source.spans.sort_unstable();
        source
    }

    pub fn uses_by_phrase(&self) -> impl Iterator<Item = &'k [Mention]> + use<'k> {
        let mentions = &self.known.mentions[self.node as usize];
        mentions.chunk_by(|left, right| left.phrase == right.phrase)
    }

    pub fn readings(&self, uses: &[Mention]) -> Vec<Reading<'k>> {
        let known = self.known;
        let reading = |place: usize| {
            let sense = &known.phrases.senses[place];
            let mut own_outcome = None;
            if sense.target != self.node {
                own_outcome = outcome(&known.corpus, [self.node, sense.target], uses);
            }
            let tally = known.habits.senses[place].without(own_outcome);
            Reading {
                sense,
                place,
                own_outcome,
                anchored: tally.of(Outcome::Anchored),
            }
        };
        let places = known.phrases.senses_of(uses[0].phrase);
        places.map(reading).collect()
    }
}
