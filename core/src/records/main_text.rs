//! What pages say in their own words, without their templates.
//!
//! A block is held once however many pages have it, as a *marked* string: a
//! letter for its [`BlockKind`], then its text with [`marks`] round each link.

use core::ops::Range;

use super::strings::Strings;
use crate::prelude::*;

/// The control characters that stand round links in a marked block. No other
/// text holds them.
#[doc(hidden)]
pub mod marks {
    /// A link starts.
    pub const LINK: u8 = 1;
    /// The link of the block before goes on.
    pub const SAME_LINK: u8 = 2;
    /// The link ends.
    pub const END: u8 = 3;

    /// Whether a byte is one of the two marks that `END` closes.
    pub fn opens(byte: u8) -> bool {
        byte == LINK || byte == SAME_LINK
    }
}

choice! {
    /// What sort of text a block is.
    #[derive(Default)]
    BlockKind {
        /// Running text, which is also all that is nothing else.
        #[default]
        Paragraph = "paragraph",
        /// An `<h1>`.
        Title = "title",
        /// Any lower heading.
        Heading = "heading",
        /// An item of a list, or a term that is defined.
        Item = "item",
        /// A cell of a table.
        Cell = "cell",
        /// Preformatted text.
        Code = "code",
    }
}

impl BlockKind {
    /// The first letter of a marked block of this kind.
    #[doc(hidden)]
    pub fn letter(self) -> u8 {
        b'a' + self as u8
    }

    /// The kind of a marked block. One of a later release is a paragraph.
    #[doc(hidden)]
    pub fn of_marked(marked: &str) -> Self {
        let letter = marked.bytes().next().unwrap_or_default();
        let place = usize::from(letter.wrapping_sub(b'a'));
        Self::ALL.get(place).copied().unwrap_or_default()
    }
}

/// A paragraph, heading or other piece of a page's main text.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// What sort of text it is.
    pub kind: BlockKind,
    /// Its words, with one space for each run of white space.
    pub text: String,
    /// Its links, in order.
    pub links: Vec<TextLink>,
}

/// A link in a [`Block`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TextLink {
    /// The bytes of the block's text that it covers.
    pub range: Range<usize>,
    /// None for a link within the page, or one to no page at all.
    pub target: Option<NodeId>,
}

/// The main text of every page.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct MainTexts {
    /// Each distinct marked block.
    pub blocks: Strings,
    /// By node, as far as any has text.
    pub pages: Vec<PageText>,
}

/// One page's main text.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct PageText {
    /// Places in [`MainTexts::blocks`].
    pub blocks: Vec<u32>,
    /// Where each of their links leads, or `NO_NODE`.
    pub targets: Vec<NodeId>,
}

impl MainTexts {
    pub fn of(&self, node: NodeId) -> Vec<Block> {
        let Some(page) = self.pages.get(node as usize) else {
            return Vec::new();
        };
        let mut targets = page.targets.iter().copied();
        let blocks = page.blocks.iter();
        blocks
            .map(|&block| unmarked(self.blocks.get(block), &mut targets))
            .collect()
    }
}

/// Takes one of `targets` for each link in the block.
fn unmarked(marked: &str, targets: &mut impl Iterator<Item = NodeId>) -> Block {
    let mut block = Block {
        kind: BlockKind::of_marked(marked),
        ..Block::default()
    };
    for letter in marked.chars().skip(1) {
        let place = block.text.len();
        match u8::try_from(letter) {
            Ok(byte) if marks::opens(byte) => block.links.push(TextLink {
                range: place..place,
                target: targets.next().filter(|&id| id != crate::node::NO_NODE),
            }),
            Ok(marks::END) => {
                if let Some(link) = block.links.last_mut() {
                    link.range.end = place;
                }
            }
            _ => block.text.push(letter),
        }
    }
    block
}
