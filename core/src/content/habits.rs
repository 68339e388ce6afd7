//! How a site's authors link: which phrases, to which pages, after which words.
//!
//! Most counts are of pages, so that a page's own part can be taken out again
//! when its links are used as examples.

use hashbrown::HashMap;

use super::corpus::Corpus;
use super::lexicon::Stem;
use super::mentions::{Mention, Standing};
use super::phrases::{Phrases, Spelling};
use crate::prelude::*;

/// What a page did with a phrase that may mean some other page.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    /// It linked the phrase there.
    Anchored,
    /// It linked other words there.
    Linked,
    Missed,
}

/// Pages by their [`Outcome`].
#[derive(Clone, Copy, Default)]
pub(super) struct Tally([u32; 3]);

impl Tally {
    fn add(&mut self, outcome: Outcome) {
        self.0[outcome as usize] += 1;
    }

    pub fn without(mut self, outcome: Option<Outcome>) -> Self {
        if let Some(outcome) = outcome {
            self.0[outcome as usize] -= 1;
        }
        self
    }

    pub fn of(self, outcome: Outcome) -> f32 {
        self.0[outcome as usize] as f32
    }
}

/// How a page uses a phrase that names it.
#[derive(Clone, Copy, Default)]
pub(super) struct OwnUse {
    pub count: u32,
    /// It always has a capital, also in the middle of a sentence.
    pub is_proper_name: bool,
}

impl OwnUse {
    fn of(corpus: &Corpus, node: NodeId, uses: &[Mention]) -> Self {
        let is_capitalised = |it: &Mention| {
            corpus
                .lexicon
                .form(&it.tokens(corpus, node)[0])
                .is_capitalised
        };
        Self {
            count: uses.len() as u32,
            is_proper_name: uses.iter().all(is_capitalised)
                && uses.iter().any(|it| it.has_telling_capital(corpus, node)),
        }
    }
}

/// How often mentions beside some word are links.
#[derive(Clone, Copy, Default)]
pub(super) struct Rate {
    pub links: u32,
    pub all: u32,
}

impl Rate {
    fn add(&mut self, is_link: bool) {
        self.links += u32::from(is_link);
        self.all += 1;
    }
}

/// The tokens before and after a mention; none at the edge of its passage.
pub(super) fn neighbours(corpus: &Corpus, node: NodeId, mention: &Mention) -> [Option<Stem>; 2] {
    let tokens = mention.surroundings(corpus, node);
    let span = mention.span();
    let pair = [tokens[..span.start].last(), tokens.get(span.end)];
    pair.map(|token| token.map(|token| corpus.lexicon.form(token).stem))
}

#[derive(Default)]
pub(super) struct Habits {
    /// By sense.
    pub senses: Vec<Tally>,
    /// By sense.
    pub own_uses: Vec<OwnUse>,
    /// By phrase, how often it is used.
    pub uses: Vec<u32>,
    /// By phrase, how many pages use it.
    pub users: Vec<u32>,
    /// How many pages use a spelling.
    pub spelled: HashMap<Spelling, u32>,
    /// How many link it to some page.
    pub spelled_to: HashMap<(Spelling, NodeId), u32>,
    /// By the word before a mention, and by the word after.
    pub beside: [HashMap<Option<Stem>, Rate>; 2],
    pub overall: Rate,
    /// How many pages have any mention.
    pub pages: u32,
}

impl Habits {
    /// `mentions` are by node.
    pub fn new(corpus: &Corpus, phrases: &Phrases, mentions: &[Vec<Mention>]) -> Self {
        let mut habits = Self {
            senses: vec![Tally::default(); phrases.senses.len()],
            own_uses: vec![OwnUse::default(); phrases.senses.len()],
            uses: vec![0; phrases.len()],
            users: vec![0; phrases.len()],
            ..Self::default()
        };
        for (mentions, node) in mentions.iter().zip(0..) {
            habits.pages += u32::from(!mentions.is_empty());
            for uses in mentions.chunk_by(|left, right| left.phrase == right.phrase) {
                habits.count_senses(corpus, phrases, node, uses);
                habits.count_spellings(corpus, phrases, node, uses);
                habits.count_neighbours(corpus, node, uses);
            }
        }
        habits
    }

    fn count_senses(&mut self, corpus: &Corpus, phrases: &Phrases, node: NodeId, uses: &[Mention]) {
        let phrase = uses[0].phrase;
        self.uses[phrase as usize] += uses.len() as u32;
        self.users[phrase as usize] += 1;
        for sense in phrases.senses_of(phrase) {
            let target = phrases.senses[sense].target;
            if target == node {
                self.own_uses[sense] = OwnUse::of(corpus, node, uses);
            } else if let Some(outcome) = outcome(corpus, [node, target], uses) {
                self.senses[sense].add(outcome);
            }
        }
    }

    fn count_spellings(
        &mut self,
        corpus: &Corpus,
        phrases: &Phrases,
        node: NodeId,
        uses: &[Mention],
    ) {
        let mut spellings = Vec::new();
        let mut links = Vec::new();
        for mention in uses.iter().filter(|mention| !mention.is_by_head) {
            let spelling = phrases.spellings.exact(mention.tokens(corpus, node));
            spellings.push(spelling);
            if let Standing::Anchor(target) = mention.standing {
                links.push((spelling, target));
            }
        }
        count_each_once(spellings, &mut self.spelled);
        count_each_once(links, &mut self.spelled_to);
    }

    fn count_neighbours(&mut self, corpus: &Corpus, node: NodeId, uses: &[Mention]) {
        for mention in uses {
            let is_link = matches!(mention.standing, Standing::Anchor(_));
            self.overall.add(is_link);
            for (rates, word) in self
                .beside
                .iter_mut()
                .zip(neighbours(corpus, node, mention))
            {
                rates.entry(word).or_default().add(is_link);
            }
        }
    }
}

fn count_each_once<K: Ord + core::hash::Hash>(mut keys: Vec<K>, counts: &mut HashMap<K, u32>) {
    keys.sort_unstable();
    keys.dedup();
    for key in keys {
        *counts.entry(key).or_default() += 1;
    }
}

/// `uses` are the source's mentions of one phrase. None if its author had no
/// choice to make, as when a menu has the link already.
pub(super) fn outcome(
    corpus: &Corpus,
    [source, target]: [NodeId; 2],
    uses: &[Mention],
) -> Option<Outcome> {
    let is_in_longer_link = |it: &Mention| matches!(it.standing, Standing::InLink(_));
    if uses
        .iter()
        .any(|it| it.standing == Standing::Anchor(target))
    {
        Some(Outcome::Anchored)
    } else if corpus.pages.links_outside_text(source, target) {
        None
    } else if corpus.pages.links_in_text(source, target) {
        Some(Outcome::Linked)
    } else if uses.iter().all(is_in_longer_link) {
        None
    } else {
        Some(Outcome::Missed)
    }
}
