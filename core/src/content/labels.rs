//! The numbers of sections, tables and figures, and how a site refers to them.
//!
//! If its links say "Section 5.3" or "第5.3節" for the heading "5.3. Constraints",
//! then every numbered heading can be named in that way.

use alloc::collections::BTreeMap;

use super::corpus::{Corpus, Passage};
use super::lexicon::{FormId, Lexicon, Shape, Token};
use crate::prelude::*;
use crate::records::BlockKind;

/// A way to refer to a number must be in this many links to be the site's custom.
const LEAST_USES: usize = 3;

/// The most tokens of such a reference.
const LONGEST_REFERENCE: usize = 4;

/// A paragraph with more tokens is no caption.
const LONGEST_CAPTION: usize = 20;

/// What a heading or caption starts with: "5.3", or "Table 5.3".
#[derive(Clone, Copy)]
struct Label {
    word: Option<Token>,
    number: Token,
}

/// The tokens round a number, and where among them it stands.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Custom {
    forms: Vec<FormId>,
    place: usize,
}

pub(super) struct Labels {
    /// By node.
    pages: Vec<Vec<Label>>,
    customs: Vec<Custom>,
}

impl Labels {
    pub fn new(corpus: &Corpus) -> Self {
        let labels_of = |passages: &Vec<Passage>| {
            let labels = passages.iter().filter_map(|it| label_of(corpus, it));
            labels.collect()
        };
        let mut labels = Self {
            pages: corpus.passages.iter().map(labels_of).collect(),
            customs: Vec::new(),
        };

        let mut uses: BTreeMap<Custom, usize> = BTreeMap::new();
        for (passages, node) in corpus.passages.iter().zip(0..) {
            for passage in passages {
                let tokens = corpus.tokens_of(passage);
                for anchor in tokens.chunk_by(|left, right| left.link == right.link) {
                    if let Some(target) = corpus.target_of(node, passage, anchor[0].link)
                        && let Some(custom) = labels.custom_in(anchor, target)
                    {
                        *uses.entry(custom).or_default() += 1;
                    }
                }
            }
        }
        uses.retain(|_, count| *count >= LEAST_USES);
        labels.customs = uses.into_keys().collect();
        labels
    }

    fn custom_in(&self, anchor: &[Token], target: NodeId) -> Option<Custom> {
        if !(2..=LONGEST_REFERENCE).contains(&anchor.len()) {
            return None;
        }
        let labels = &self.pages[target as usize];
        let is_bare_label = |token: &Token| {
            let mut bare = labels.iter().filter(|label| label.word.is_none());
            bare.any(|label| label.number.form == token.form)
        };
        let place = anchor.iter().position(is_bare_label)?;
        let mut forms: Vec<FormId> = anchor.iter().map(|token| token.form).collect();
        forms.remove(place);
        Some(Custom { forms, place })
    }

    /// The phrases that refer to a page's numbered parts.
    pub fn names_of(&self, node: NodeId) -> Vec<Vec<Token>> {
        let mut names = Vec::new();
        for &Label { word, number } in &self.pages[node as usize] {
            if let Some(word) = word {
                names.push(vec![word, number]);
                continue;
            }
            for custom in &self.customs {
                let token = |&form: &FormId| Token { form, ..number };
                let mut name: Vec<Token> = custom.forms.iter().map(token).collect();
                name.insert(custom.place, number);
                names.push(name);
            }
        }
        names
    }
}

fn label_of(corpus: &Corpus, passage: &Passage) -> Option<Label> {
    let tokens = corpus.tokens_of(passage);
    let is_caption = passage.kind == BlockKind::Paragraph && tokens.len() <= LONGEST_CAPTION;
    if !passage.is_heading() && !is_caption {
        return None;
    }
    let (label, _) = split_label(&corpus.lexicon, tokens)?;
    (passage.is_heading() || label.word.is_some()).then_some(label)
}

/// A heading without the number before it.
pub(super) fn without_label<'t>(lexicon: &Lexicon, tokens: &'t [Token]) -> &'t [Token] {
    match split_label(lexicon, tokens) {
        Some((_, rest)) => rest,
        None => tokens,
    }
}

/// A number is a label if a dot is in it, or a dot or colon follows it.
fn split_label<'t>(lexicon: &Lexicon, tokens: &'t [Token]) -> Option<(Label, &'t [Token])> {
    let first = *tokens.first()?;
    let has_word = matches!(lexicon.form(&first).shape, Shape::Word | Shape::Syllable);
    let (&number, rest) = tokens[usize::from(has_word)..].split_first()?;

    let spelling = lexicon.spelling(number.form);
    let is_closed = matches!(lexicon.spelling(rest.first()?.form), "." | ":");
    let is_label = is_numbering(spelling) && (is_closed || !has_word && spelling.contains('.'));
    let word = has_word.then_some(first);
    is_label.then_some((Label { word, number }, rest))
}

/// Such as 5, 5.3, F, F.2 or IV.
fn is_numbering(spelling: &str) -> bool {
    spelling.split('.').all(|part| {
        let is_letter = part.len() == 1 && part.bytes().all(|byte| byte.is_ascii_uppercase());
        let is_roman = part.bytes().all(|byte| b"IVX".contains(&byte));
        is_letter || is_roman || part.bytes().all(|byte| byte.is_ascii_digit())
    })
}
