//! What a page says and names, held compactly, and what is concluded from it.

use eigensite_core::records::{Cause, Position, ReferenceKind, Role, Soft404, Status};

use super::blocks::BlockId;
use super::{Site, TextId, UrlId};
use crate::page::{Content, Ids};

/// A [`Content`] whose strings have become ids.
#[derive(Default)]
pub(in crate::crawl) struct CompactContent {
    pub blocks: Box<[BlockId]>,
    pub language: TextId,
    pub ids: Ids,
    pub references: Vec<CompactReference>,
    /// The rest is known only once the crawl is over.
    pub role: Option<Role>,
    pub soft_404: Option<Soft404>,
    pub copy_of: Option<UrlId>,
    pub main_text: MainText,
}

/// A page's own blocks, and where each link in them leads.
#[derive(Default)]
pub(in crate::crawl) struct MainText {
    pub blocks: Vec<BlockId>,
    pub targets: Vec<Option<UrlId>>,
}

pub(in crate::crawl) struct CompactReference {
    pub kind: ReferenceKind,
    pub value: TextId,
    pub label: TextId,
    /// The page on which a fragment is missing.
    pub target: Option<UrlId>,
    pub position: Position,
    pub in_template: bool,
}

/// How a URL answered that is no page of the site.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::crawl) struct Check {
    pub status: Status,
    pub cause: Option<Cause>,
}

impl Site {
    pub(super) fn compact_content(&mut self, id: UrlId, mut content: Content) -> CompactContent {
        self.blocks.take_text(&mut content);
        let mut references = Vec::with_capacity(content.references.len());
        for seen in &content.references {
            references.push(CompactReference {
                kind: seen.kind,
                value: self.texts.intern(&seen.value),
                label: self.texts.intern(&seen.label),
                target: (seen.kind == ReferenceKind::MissingFragment).then_some(id),
                position: seen.position,
                in_template: false,
            });
        }
        CompactContent {
            blocks: content.blocks.as_slice().into(),
            language: self.texts.intern(&content.language),
            ids: Ids(content.ids.0.as_slice().into()),
            references,
            ..CompactContent::default()
        }
    }

    pub fn content(&self, id: UrlId) -> Option<&CompactContent> {
        self.outcome(id)?.content.as_deref()
    }

    pub fn content_mut(&mut self, id: UrlId) -> Option<&mut CompactContent> {
        self.outcome_mut(id)?.content.as_deref_mut()
    }
}
