//! Gathers the phrases that name each page: from its title, URL, headings and
//! defined terms, and from the links that lead to it.

use core::ops::Range;

use hashbrown::HashSet;

use super::corpus::Corpus;
use super::headline::{Use, is_boundary};
use super::labels::{Labels, without_label};
use super::lexicon::{LanguageId, Lexicon, Shape, Token};
use super::phrases::{LONGEST_PHRASE, Naming, Origin, Phrases, PhrasesBuilder};
use super::titles::{Title, Titles, parts, stems_of};
use super::vague::VagueAnchors;
use crate::prelude::*;
use crate::records::BlockKind;

/// Words of a title or URL name the page if they hold this much of either.
const LEAST_COVER: f32 = 0.2;

/// Only so many tokens of a heading or a term are looked at.
const LONGEST_HEADING: usize = 60;

/// The most tokens of an excerpt that may be cut inside a word.
const LONGEST_FRAGMENT: usize = 10;

/// In bytes.
const LONGEST_ARTICLE: usize = 3;

/// An item of a list with more tokens is a statement, and no defined term.
const LONGEST_TERM: usize = 5;

pub(super) fn gather(corpus: &mut Corpus) -> Phrases {
    let titles = Titles::new(corpus);
    let labels = Labels::new(corpus);
    // Names add spellings to the lexicon while the rest of the corpus is read.
    let mut gatherer = Gatherer {
        lexicon: core::mem::take(&mut corpus.lexicon),
        titles: &titles,
        vague: VagueAnchors::new(),
        phrases: PhrasesBuilder::default(),
    };

    for node in corpus.pages.view.nodes() {
        let page = Target {
            node,
            language: corpus.languages[node as usize],
        };
        gatherer.add_titles(page);
        gatherer.add_headings_and_terms(corpus, page);
        gatherer.add_anchors(corpus, page);
        for tokens in labels.names_of(node) {
            gatherer.add(&tokens, page, Origin::Label);
        }
    }
    gatherer.add_entries(corpus);

    corpus.lexicon = gatherer.lexicon;
    gatherer.phrases.finish()
}

/// A page, as pages in some language would name it.
#[derive(Clone, Copy)]
struct Target {
    node: NodeId,
    language: LanguageId,
}

struct Gatherer<'a> {
    lexicon: Lexicon,
    titles: &'a Titles,
    vague: VagueAnchors,
    phrases: PhrasesBuilder,
}

impl Gatherer<'_> {
    fn add(&mut self, tokens: &[Token], target: Target, origin: Origin) {
        let tokens = self.lexicon.without_outer_marks(tokens);
        if !self.can_name(tokens, origin) {
            return;
        }
        let naming = Naming {
            tokens,
            language: target.language,
            target: target.node,
            origin,
        };
        if let Some(sense) = self.phrases.add(&self.lexicon, &naming) {
            let stems = stems_of(tokens, &mut self.lexicon, target.language);
            let cover = self.titles.cover(&stems, target.node);
            sense.title_cover = cover.title;
            sense.url_cover = cover.url;
        }
    }

    fn can_name(&self, tokens: &[Token], origin: Origin) -> bool {
        let says_something = |token: &Token| match self.lexicon.form(token).shape {
            Shape::Word => self.lexicon.spelling(token.form).chars().nth(1).is_some(),
            Shape::Name => true,
            Shape::Syllable => tokens.len() > 1,
            Shape::Number => origin == Origin::Anchor,
            _ => false,
        };
        tokens.len() <= LONGEST_PHRASE && tokens.iter().any(says_something)
    }

    /// Adds a name whole, and each of its parts between separators. An article
    /// before one is left out of the link.
    fn add_with_parts(&mut self, tokens: &[Token], target: Target, origin: Origin) {
        let tokens = without_label(&self.lexicon, tokens);
        for span in parts(&self.lexicon, tokens)
            .into_iter()
            .chain(core::iter::once(0..tokens.len()))
        {
            let name = &tokens[span];
            let is_article = |token: &Token| {
                self.lexicon.form(token).shape == Shape::StopWord
                    && self.lexicon.spelling(token.form).len() <= LONGEST_ARTICLE
            };
            let start = name.iter().take_while(|token| is_article(token)).count();
            self.add(&name[start..], target, origin);
        }
    }

    fn add_titles(&mut self, page: Target) {
        let titles = &self.titles.pages[page.node as usize];
        for title in &titles.titles {
            self.add_with_parts(&title.tokens, page, Origin::Title);
        }
        for title in titles.titles.iter().chain([&titles.slug]) {
            for part in parts(&self.lexicon, &title.tokens) {
                for start in part.clone() {
                    for end in start + 1..=part.end.min(start + LONGEST_PHRASE) {
                        self.add_excerpt(title, start..end, page);
                    }
                }
            }
        }
    }

    fn add_excerpt(&mut self, title: &Title, span: Range<usize>, page: Target) {
        let uses = &title.uses[span.clone()];
        let has_loose_end = uses[0] == Use::Glue || uses[uses.len() - 1] == Use::Glue;
        if has_loose_end || !uses.contains(&Use::Subject) {
            return;
        }
        let is_boundary = |place| is_boundary(&self.lexicon, &title.tokens, &title.uses, place);
        let is_whole_words = is_boundary(span.start) && is_boundary(span.end);
        if !is_whole_words && span.len() > LONGEST_FRAGMENT {
            return;
        }

        let excerpt = &title.tokens[span];
        let stems = stems_of(excerpt, &mut self.lexicon, page.language);
        let cover = self.titles.cover(&stems, page.node);
        if cover.title.max(cover.url) < LEAST_COVER {
            return;
        }
        if is_whole_words {
            self.add(excerpt, page, Origin::Excerpt);
        } else {
            self.add(excerpt, page, Origin::Fragment);
        }
    }

    fn add_headings_and_terms(&mut self, corpus: &Corpus, page: Target) {
        for passage in &corpus.passages[page.node as usize] {
            let tokens = corpus.tokens_of(passage);
            let leads_away = |token: &Token| {
                let target = corpus.target_of(page.node, passage, token.link);
                target.is_some_and(|target| target != page.node)
            };
            let end = tokens.iter().position(leads_away).unwrap_or(tokens.len());
            let own_words = &tokens[..end.min(LONGEST_HEADING)];

            if passage.is_heading() {
                self.add_with_parts(own_words, page, Origin::Heading);
                self.add_defined_name(own_words, page);
            } else if passage.kind == BlockKind::Item {
                self.add_term(own_words, end == tokens.len(), page);
            }
        }
    }

    fn add_term(&mut self, tokens: &[Token], is_whole: bool, page: Target) {
        let term = parts(&self.lexicon, tokens).into_iter().next();
        let term = &tokens[term.unwrap_or_default()];
        let is_alone = is_whole || term.len() < tokens.len();
        if is_alone && term.len() <= LONGEST_TERM {
            self.add(term, page, Origin::Term);
        }
        self.add_defined_name(tokens, page);
    }

    /// Adds the name in a signature such as `class queue.Queue(size)`: in full and
    /// by its last part, with and without `()`.
    fn add_defined_name(&mut self, tokens: &[Token], page: Target) {
        let Some((token, is_called)) = defined_name(&self.lexicon, tokens) else {
            return;
        };
        let spelling = self.lexicon.spelling(token.form);
        let name = spelling.trim_end_matches("()");
        let last_part = name.rsplit(['.', ':']).next().unwrap_or(name);

        let mut names = vec![name.to_string(), last_part.to_string()];
        if is_called {
            names.extend([format!("{name}()"), format!("{last_part}()")]);
        }
        for name in names {
            let form = self.lexicon.intern(&name, page.language);
            self.add(&[Token { form, ..token }], page, Origin::Term);
        }
    }

    /// Adds the anchors in a page's text as names of the pages that they lead to.
    fn add_anchors(&mut self, corpus: &Corpus, page: Target) {
        for passage in &corpus.passages[page.node as usize] {
            let tokens = corpus.tokens_of(passage);
            for anchor in tokens.chunk_by(|left, right| left.link == right.link) {
                if let Some(node) = corpus.target_of(page.node, passage, anchor[0].link)
                    && node != page.node
                    && corpus.pages.is_target(node)
                    && !self.vague.has(&self.lexicon.spelled_out(anchor))
                {
                    self.add(anchor, Target { node, ..page }, Origin::Anchor);
                }
            }
        }
    }

    /// Adds the anchors of menus, indexes and listings.
    fn add_entries(&mut self, corpus: &Corpus) {
        let records = corpus.pages.view.records();
        let mut seen = HashSet::new();
        for link in records.links().filter(|link| !link.detail.in_text) {
            let anchor = records.text(link.detail.anchor);
            if let Some(node) = corpus.pages.reached_by(link.target)
                && corpus.pages.is_target(node)
                && seen.insert((node, link.detail.anchor))
                && !self.vague.has(anchor)
            {
                let language = corpus.languages[node as usize];
                let tokens = self.lexicon.tokens(anchor, language);
                self.add_with_parts(&tokens, Target { node, language }, Origin::Entry);
            }
        }
    }
}

/// The name that a short line starts with, after any words such as "class", and
/// whether brackets follow it.
fn defined_name(lexicon: &Lexicon, tokens: &[Token]) -> Option<(Token, bool)> {
    for (place, token) in tokens.iter().enumerate().take(LONGEST_TERM) {
        let form = lexicon.form(token);
        let next = tokens.get(place + 1);
        let opens = |next: &Token| next.is_attached && lexicon.spelling(next.form) == "(";
        let is_called = next.is_some_and(opens) || lexicon.spelling(token.form).ends_with("()");
        let ends_there = next.is_none_or(|next| lexicon.form(next).is_mark());

        match form.shape {
            Shape::Word | Shape::Name if is_called => return Some((*token, true)),
            Shape::Name if ends_there => return Some((*token, false)),
            Shape::Word | Shape::Name => {}
            _ => return None,
        }
    }
    None
}
