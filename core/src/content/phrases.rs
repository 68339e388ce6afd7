//! The phrases that name a site's pages, in a trie of stems.

use core::hash::BuildHasher;
use core::ops::Range;

use hashbrown::{DefaultHashBuilder, HashMap, HashSet};

use super::lexicon::{LanguageId, Lexicon, Shape, Stem, Token};
use crate::prelude::*;

/// A node of the trie.
pub(super) type PhraseId = u32;

/// Stands for a phrase's letters.
pub(super) type Spelling = u64;

/// No phrase has more tokens.
pub(super) const LONGEST_PHRASE: usize = 24;

/// Where a phrase for a page was found.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// Its whole title, or all between two separators in it.
    Title,
    /// Some words of its title or URL.
    Excerpt,
    /// The same, but perhaps cut inside a word, in a script without spaces.
    Fragment,
    Heading,
    /// What it defines, such as a function or a glossary's entry.
    Term,
    /// The number of one of its sections, as in "Section 5.3".
    Label,
    /// A link to it in a menu, an index or a listing.
    Entry,
    /// A link to it in running text.
    Anchor,
}

/// A page that a phrase may mean.
#[derive(Clone, Copy, Default)]
pub(super) struct Sense {
    pub target: NodeId,
    /// One bit for each [`Origin`].
    origins: u8,
    /// How many links to the page have this anchor in running text.
    anchors: u32,
    /// How much of the page's title the phrase holds, from 0 to 1.
    pub title_cover: f32,
    /// Likewise for the end of its URL.
    pub url_cover: f32,
    /// The page's claim to the phrase beside the others', anchors aside.
    pub share: f32,
}

impl Sense {
    pub fn is_from(&self, origin: Origin) -> bool {
        self.origins & (1 << origin as u8) != 0
    }

    /// Anchors in running text aside.
    pub fn is_only_from(&self, origin: Origin) -> bool {
        self.origins & !(1 << Origin::Anchor as u8) == 1 << origin as u8
    }

    /// Whether the page itself or a listing gives this name, and not only links
    /// in running text.
    pub fn is_own_name(&self) -> bool {
        self.origins & !(1 << Origin::Anchor as u8) != 0
    }

    fn least_share(&self) -> f32 {
        let is_excerpt = self.is_only_from(Origin::Excerpt) || self.is_only_from(Origin::Fragment);
        if is_excerpt && self.title_cover.max(self.url_cover) < MUCH_COVER {
            return LEAST_SHARE_OF_SCRAP;
        }
        LEAST_SHARE
    }

    fn claim(&self) -> f32 {
        if !self.is_own_name() {
            return 0.0;
        }
        let is_whole_name = self.is_from(Origin::Title) || self.is_from(Origin::Label);
        let cover = self.title_cover * self.title_cover + self.url_cover * self.url_cover;
        1.0 + 4.0 * (f32::from(is_whole_name) + cover)
    }
}

/// A phrase means a page only if that has this share of all claims to it, or of
/// the links that have it as their anchor.
const LEAST_SHARE: f32 = 0.05;

/// On a large site every word is in some titles. So a small part of one needs this share.
const LEAST_SHARE_OF_SCRAP: f32 = 0.45;
const MUCH_COVER: f32 = 0.45;

#[derive(Default)]
pub(super) struct Trie {
    next: HashMap<(PhraseId, Stem), PhraseId>,
}

impl Trie {
    /// Each language has its own root, counted down from the last id.
    pub fn root(language: LanguageId) -> PhraseId {
        PhraseId::MAX - language
    }

    pub fn step(&self, from: PhraseId, stem: Stem) -> Option<PhraseId> {
        self.next.get(&(from, stem)).copied()
    }

    fn insert(&mut self, language: LanguageId, stems: impl Iterator<Item = Stem>) -> PhraseId {
        stems.fold(Self::root(language), |phrase, stem| {
            let new = self.next.len() as PhraseId;
            *self.next.entry((phrase, stem)).or_insert(new)
        })
    }
}

/// The ways in which the names of pages are written.
#[derive(Default)]
pub(super) struct Spellings {
    hasher: DefaultHashBuilder,
    own: HashSet<(Spelling, NodeId)>,
    /// Of the same, in lower case.
    folded: HashSet<(Spelling, NodeId)>,
}

impl Spellings {
    pub fn exact(&self, tokens: &[Token]) -> Spelling {
        self.hash(tokens.iter().map(|token| token.form))
    }

    pub fn in_any_case(&self, lexicon: &Lexicon, tokens: &[Token]) -> Spelling {
        let forms = tokens.iter().map(|token| lexicon.form(token));
        self.hash(forms.filter(|form| !form.is_mark()).map(|form| form.folded))
    }

    fn hash(&self, ids: impl Iterator<Item = u32>) -> Spelling {
        ids.fold(0, |hash, id| self.hasher.hash_one((hash, id)))
    }

    /// Whether a page spells one of its own names so.
    pub fn is_exact(&self, spelling: Spelling, target: NodeId) -> bool {
        self.own.contains(&(spelling, target))
    }

    pub fn is_same_but_for_case(&self, folded: Spelling, target: NodeId) -> bool {
        self.folded.contains(&(folded, target))
    }
}

/// One name for one page.
pub(super) struct Naming<'a> {
    pub tokens: &'a [Token],
    pub language: LanguageId,
    pub target: NodeId,
    pub origin: Origin,
}

#[derive(Default)]
pub(super) struct PhrasesBuilder {
    trie: Trie,
    senses: HashMap<(PhraseId, NodeId), Sense>,
    spellings: Spellings,
}

impl PhrasesBuilder {
    /// Returns the sense if it is new, for its covers to be filled in.
    pub fn add(&mut self, lexicon: &Lexicon, naming: &Naming) -> Option<&mut Sense> {
        let target = naming.target;
        let forms = naming.tokens.iter().map(|token| lexicon.form(token));
        let stems = forms
            .filter(|form| form.shape != Shape::SoftMark)
            .map(|form| form.stem);
        let phrase = self.trie.insert(naming.language, stems);

        let sense = self.senses.entry((phrase, target)).or_default();
        let is_new = sense.origins == 0;
        sense.target = target;
        sense.origins |= 1 << naming.origin as u8;
        if naming.origin == Origin::Anchor {
            sense.anchors += 1;
        } else {
            let exact = self.spellings.exact(naming.tokens);
            let folded = self.spellings.in_any_case(lexicon, naming.tokens);
            self.spellings.own.insert((exact, target));
            self.spellings.folded.insert((folded, target));
        }
        is_new.then_some(sense)
    }

    /// Drops the senses of phrases that could mean too many pages.
    pub fn finish(self) -> Phrases {
        let mut all: Vec<_> = self.senses.into_iter().collect();
        all.sort_unstable_by_key(|&(key, _)| key);

        let mut senses = Vec::new();
        let mut spans = vec![0..0; self.trie.next.len()];
        for rivals in all.chunk_by(|((left, _), _), ((right, _), _)| left == right) {
            let claims: f32 = rivals.iter().map(|(_, sense)| sense.claim()).sum();
            let anchors: u32 = rivals.iter().map(|(_, sense)| sense.anchors).sum();
            let start = senses.len() as u32;
            for &(_, mut sense) in rivals {
                sense.share = sense.claim() / claims.max(1.0);
                let anchor_share = sense.anchors as f32 / anchors.max(1) as f32;
                if sense.share >= sense.least_share() || anchor_share >= LEAST_SHARE {
                    senses.push(sense);
                }
            }
            let ((phrase, _), _) = rivals[0];
            spans[phrase as usize] = start..senses.len() as u32;
        }
        Phrases {
            trie: self.trie,
            spellings: self.spellings,
            senses,
            spans,
        }
    }
}

pub(super) struct Phrases {
    pub trie: Trie,
    pub spellings: Spellings,
    pub senses: Vec<Sense>,
    /// By phrase, its place in `senses`.
    spans: Vec<Range<u32>>,
}

impl Phrases {
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// The places of a phrase's senses. The start of a longer one may have none.
    pub fn senses_of(&self, phrase: PhraseId) -> Range<usize> {
        let span = &self.spans[phrase as usize];
        span.start as usize..span.end as usize
    }
}
