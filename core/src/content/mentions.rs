//! Where the names of pages stand in running text.

use core::ops::Range;

use super::corpus::{Corpus, Passage};
use super::lexicon::{Shape, Token};
use super::phrases::{LONGEST_PHRASE, PhraseId, Phrases, Trie};
use crate::prelude::*;

/// What a sentence may end with.
const STOPS: &str = ".:!?…。！？：।؟";

/// Without one of those, it takes this many other words among so many tokens on each
/// side.
const FEWEST_WORDS: usize = 3;
const NEAR: usize = 10;

/// Whether a mention is a link already.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    Plain,
    /// It is the whole anchor of a link to this page.
    Anchor(NodeId),
    /// It overlaps a link to this page.
    InLink(NodeId),
}

#[derive(Clone)]
pub(super) struct Mention {
    pub phrase: PhraseId,
    /// Its passage's place on the page.
    pub passage: u32,
    /// Its place in the passage.
    span: Range<u32>,
    pub standing: Standing,
    /// The phrase is the start of the name that stands here: `os` in `os.getcwd`.
    pub is_by_head: bool,
}

impl Mention {
    pub fn span(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }

    /// Whether it would be plain text without the page's links to `target`.
    pub fn is_free_for(&self, target: NodeId) -> bool {
        match self.standing {
            Standing::Plain => true,
            Standing::Anchor(linked) | Standing::InLink(linked) => linked == target,
        }
    }

    pub fn tokens<'c>(&self, corpus: &'c Corpus, node: NodeId) -> &'c [Token] {
        &self.surroundings(corpus, node)[self.span()]
    }

    /// Whether it has a capital that is not for starting a sentence.
    pub fn has_telling_capital(&self, corpus: &Corpus, node: NodeId) -> bool {
        let tokens = self.surroundings(corpus, node);
        let start = self.span().start;
        let is_word = |token: &Token| !corpus.lexicon.form(token).is_mark();
        corpus.lexicon.form(&tokens[start]).is_capitalised
            && tokens[..start].last().is_some_and(is_word)
    }

    /// Whether it stands among other words, and not alone in a cell, a list or a
    /// function's signature.
    pub fn is_in_sentence(&self, corpus: &Corpus, node: NodeId) -> bool {
        let lexicon = &corpus.lexicon;
        let tokens = self.surroundings(corpus, node);
        let span = self.span();
        let before = tokens[..span.start].iter().rev().take(NEAR);
        let near = before.chain(tokens[span.end..].iter().take(NEAR));

        let mut words = 0;
        let mut marks = 0;
        for token in near {
            match lexicon.form(token).shape {
                Shape::Word | Shape::StopWord | Shape::Syllable => words += 1,
                Shape::Mark => marks += 1,
                _ => {}
            }
        }
        let is_stop = |token: &Token| STOPS.contains(lexicon.spelling(token.form));
        let is_closed = tokens.last().is_some_and(is_stop);
        is_closed && words > 0 || words >= FEWEST_WORDS && words > marks
    }

    /// The tokens of its whole passage.
    pub fn surroundings<'c>(&self, corpus: &'c Corpus, node: NodeId) -> &'c [Token] {
        corpus.tokens_of(&corpus.passages[node as usize][self.passage as usize])
    }
}

/// A page's mentions outside its headings: by phrase, and then in order.
pub(super) fn find(corpus: &Corpus, phrases: &Phrases, node: NodeId) -> Vec<Mention> {
    let mut mentions = Vec::new();
    for (passage, place) in corpus.passages[node as usize].iter().zip(0..) {
        if passage.is_heading() {
            continue;
        }
        let finder = Finder {
            corpus,
            phrases,
            node,
            passage,
            place,
        };
        let tokens = corpus.tokens_of(passage);
        for start in 0..tokens.len() {
            if corpus.lexicon.may_start_at(tokens, start) {
                finder.find_from(start, &mut mentions);
                finder.find_by_head(start, &mut mentions);
            }
        }
    }
    mentions.sort_by_key(|mention| mention.phrase);
    mentions.shrink_to_fit();
    mentions
}

struct Finder<'a> {
    corpus: &'a Corpus<'a>,
    phrases: &'a Phrases,
    node: NodeId,
    passage: &'a Passage,
    place: u32,
}

impl Finder<'_> {
    fn root(&self) -> PhraseId {
        Trie::root(self.corpus.languages[self.node as usize])
    }

    fn find_from(&self, start: usize, mentions: &mut Vec<Mention>) {
        let tokens = self.corpus.tokens_of(self.passage);
        let mut phrase = self.root();
        for (last, token) in tokens.iter().enumerate().skip(start).take(LONGEST_PHRASE) {
            let form = self.corpus.lexicon.form(token);
            if form.shape == Shape::SoftMark {
                continue;
            }
            let Some(longer) = self.phrases.trie.step(phrase, form.stem) else {
                return;
            };
            phrase = longer;
            mentions.extend(self.mention(phrase, start..last + 1));
        }
    }

    /// Takes the longest start of a name that names a page.
    fn find_by_head(&self, place: usize, mentions: &mut Vec<Mention>) {
        let lexicon = &self.corpus.lexicon;
        let mut form = lexicon.form(&self.corpus.tokens_of(self.passage)[place]);
        while let Some(head) = form.head {
            form = lexicon.get(head);
            if let Some(phrase) = self.phrases.trie.step(self.root(), form.stem)
                && let Some(mut mention) = self.mention(phrase, place..place + 1)
            {
                mention.is_by_head = true;
                mentions.push(mention);
                return;
            }
        }
    }

    fn mention(&self, phrase: PhraseId, span: Range<usize>) -> Option<Mention> {
        if self.phrases.senses_of(phrase).is_empty() {
            return None;
        }
        Some(Mention {
            phrase,
            passage: self.place,
            standing: self.standing(span.clone())?,
            span: span.start as u32..span.end as u32,
            is_by_head: false,
        })
    }

    /// None if it overlaps two links, or one that leads to no page of the site.
    fn standing(&self, span: Range<usize>) -> Option<Standing> {
        let tokens = self.corpus.tokens_of(self.passage);
        let own = &tokens[span.clone()];
        let mut links = own.iter().map(|token| token.link).filter(|&link| link > 0);
        let Some(link) = links.next() else {
            return Some(Standing::Plain);
        };
        if links.any(|other| other != link) {
            return None;
        }
        let target = self.corpus.target_of(self.node, self.passage, link)?;

        let is_word = |token: &&Token| !self.corpus.lexicon.form(token).is_mark();
        let before = tokens[..span.start].iter().rfind(is_word);
        let after = tokens[span.end..].iter().find(is_word);
        let is_inside = |token: &Token| token.link == link;
        if own.iter().all(is_inside) && !before.into_iter().chain(after).any(is_inside) {
            return Some(Standing::Anchor(target));
        }
        Some(Standing::InLink(target))
    }
}
