//! What a page says and names, besides its links.

use compact_str::CompactString;
use eigensite_core::records::{Position, ReferenceKind};
use serde::{Deserialize, Serialize};

use super::fragment::Ids;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Content {
    /// One marked block a line, of all that is not in a menu, header, footer or
    /// sidebar. Which of them are template shows only once the site is known.
    pub text: String,
    /// The numbers that the crawl gives those blocks, after which `text` is empty.
    pub blocks: Vec<u32>,
    pub language: CompactString,
    pub ids: Ids,
    pub references: Vec<SeenReference>,
}

/// An asset, a translation or a faulty `href`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SeenReference {
    pub kind: ReferenceKind,
    /// A URL, a fragment of this page or an `href`, as the kind says.
    pub value: String,
    /// An anchor, an `alt` or an `hreflang`.
    pub label: CompactString,
    pub position: Position,
}

impl SeenReference {
    pub fn translation(url: String, code: &str) -> Self {
        Self {
            kind: ReferenceKind::Translation,
            value: url,
            label: code.trim().into(),
            position: Position::Content,
        }
    }
}
