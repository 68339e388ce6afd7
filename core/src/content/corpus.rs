//! A site's own words as tokens, page by page.

use core::ops::Range;

use hashbrown::HashMap;

use super::language::{code_of, guess};
use super::lexicon::{LanguageId, Lexicon, Token};
use super::pages::Pages;
use crate::node::NO_NODE;
use crate::prelude::*;
use crate::records::{BlockKind, marks};

/// Text that more pages have was pasted or generated, and is none's own.
const MOST_REPEATS: u32 = 4;

/// How many words tell the language of a site that declares none.
const WORDS_TO_GUESS_FROM: usize = 2000;

/// A block of a page's main text.
pub(super) struct Passage {
    /// Its place among the records' blocks.
    pub block: u32,
    pub kind: BlockKind,
    /// Its place in [`Corpus::tokens`].
    pub tokens: Range<usize>,
    /// How many links the page's earlier blocks hold.
    links_before: usize,
}

impl Passage {
    pub fn is_heading(&self) -> bool {
        matches!(self.kind, BlockKind::Title | BlockKind::Heading)
    }
}

pub(crate) struct Corpus<'a> {
    pub pages: Pages<'a>,
    pub(super) lexicon: Lexicon,
    pub(super) tokens: Vec<Token>,
    /// By node. Code and repeated text are left out.
    pub(super) passages: Vec<Vec<Passage>>,
    /// By node.
    pub(super) languages: Vec<LanguageId>,
}

impl<'a> Corpus<'a> {
    /// Reads the pages that can be linked to and that `is_read` picks.
    pub fn new(
        pages: Pages<'a>,
        is_read: &dyn Fn(NodeId) -> bool,
        progress: Progress,
    ) -> Result<Self> {
        let mut lexicon = Lexicon::default();
        let mut corpus = Self {
            languages: languages(&pages, &mut lexicon),
            pages,
            lexicon,
            tokens: Vec::new(),
            passages: Vec::new(),
        };

        let view = corpus.pages.view;
        let repeats = repeats(&corpus.pages);
        let mut known = HashMap::new();
        for node in view.nodes() {
            progress.report(f64::from(node) / view.node_count() as f64)?;
            let mut passages = Vec::new();
            if corpus.pages.is_target(node) && is_read(node) {
                passages = corpus.read_page(node, &repeats, &mut known);
            }
            corpus.passages.push(passages);
        }
        Ok(corpus)
    }

    /// `known` has the tokens of the blocks that have been read.
    fn read_page(
        &mut self,
        node: NodeId,
        repeats: &[u32],
        known: &mut HashMap<(u32, LanguageId), Range<usize>>,
    ) -> Vec<Passage> {
        let blocks = &self.pages.view.records().main_texts.blocks;
        let language = self.languages[node as usize];
        let mut passages = Vec::new();
        let mut links_before = 0;
        for &block in self.pages.blocks(node) {
            let kind = BlockKind::of_marked(blocks.get(block));
            let text = self.pages.block(block);
            let is_own = repeats[block as usize] <= MOST_REPEATS || kind == BlockKind::Title;
            if is_own && kind != BlockKind::Code {
                let tokens = known.entry((block, language)).or_insert_with(|| {
                    let start = self.tokens.len();
                    self.tokens.extend(self.lexicon.tokens(text, language));
                    start..self.tokens.len()
                });
                passages.push(Passage {
                    block,
                    kind,
                    tokens: tokens.clone(),
                    links_before,
                });
            }
            links_before += text.bytes().filter(|&byte| marks::opens(byte)).count();
        }
        passages
    }

    pub(super) fn tokens_of(&self, passage: &Passage) -> &[Token] {
        &self.tokens[passage.tokens.clone()]
    }

    /// Where the link that a token stands in leads, if to a page of the view.
    pub(super) fn target_of(&self, node: NodeId, passage: &Passage, link: u32) -> Option<NodeId> {
        let place = passage.links_before + link.checked_sub(1)? as usize;
        let &record = self.pages.text(node)?.targets.get(place)?;
        if record == NO_NODE {
            return None;
        }
        self.pages.reached_by(record)
    }
}

/// By block, on how many pages it stands.
fn repeats(pages: &Pages) -> Vec<u32> {
    let count = pages.view.records().main_texts.blocks.len();
    let mut repeats = vec![0; count];
    let mut last_seen_on = vec![NO_NODE; count];
    for node in pages.view.nodes().filter(|&node| pages.is_target(node)) {
        for &block in pages.blocks(node) {
            let last = core::mem::replace(&mut last_seen_on[block as usize], node);
            repeats[block as usize] += u32::from(last != node);
        }
    }
    repeats
}

/// Each node's language. A page that declares none has that of most others.
fn languages(pages: &Pages, lexicon: &mut Lexicon) -> Vec<LanguageId> {
    let view = pages.view;
    let declared = |node| code_of(view.records().text(view.page(node).language));
    let codes: Vec<String> = view.nodes().map(declared).collect();

    let mut counts: HashMap<&str, usize> = HashMap::new();
    for code in codes.iter().filter(|code| !code.is_empty()) {
        *counts.entry(code).or_default() += 1;
    }
    let usual = match counts
        .into_iter()
        .max_by_key(|&(code, count)| (count, code))
    {
        Some((code, _)) => code,
        None => guess(&sample_of_words(pages)),
    };

    let language = |code: &String| lexicon.language(if code.is_empty() { usual } else { code });
    codes.iter().map(language).collect()
}

fn sample_of_words(pages: &Pages) -> Vec<String> {
    let blocks = pages.view.records().main_texts.blocks.iter();
    blocks
        .filter(|block| BlockKind::of_marked(block) == BlockKind::Paragraph)
        .flat_map(|block| block.split_whitespace().skip(1))
        .take(WORDS_TO_GUESS_FROM)
        .map(str::to_lowercase)
        .collect()
}
