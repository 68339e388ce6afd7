//! What a page names besides the pages that it links to.

use super::link::LinkDetail;
use super::page::Status;
use super::reason::Reason;
use super::strings::Text;
use crate::prelude::*;

choice! {
    /// What a [`Reference`] is to.
    ReferenceKind {
        /// An image, a script, a style sheet or other media. The value is its
        /// URL, and the anchor an image's `alt`.
        Asset = "asset",
        /// A translation. The value is its URL, and the anchor its `hreflang`.
        Translation = "translation",
        /// A fragment, the value, which names nothing on the target.
        MissingFragment = "missing-fragment",
        /// An `href`, the value, which no browser could follow.
        InvalidHref = "invalid-href",
    }
}

/// An asset, a translation or a faulty `href` on one page.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reference {
    /// What it is to.
    pub kind: ReferenceKind,
    /// The page that holds it.
    pub source: NodeId,
    /// The page that it names, if that is one of the records'.
    pub target: Option<NodeId>,
    /// What its kind says.
    pub value: Text,
    /// Where it stands, and its words.
    pub detail: LinkDetail,
    /// How its URL answered, if that was checked.
    pub status: Status,
    /// Why the check failed, or was not made.
    pub reason: Option<Reason>,
    /// The same as a sentence.
    pub note: Text,
}

impl Reference {
    /// A reference that has not been checked.
    pub fn new(kind: ReferenceKind, source: NodeId, value: Text) -> Self {
        Self {
            kind,
            source,
            target: None,
            value,
            detail: LinkDetail::default(),
            status: Status::Unknown,
            reason: None,
            note: Text::default(),
        }
    }
}
