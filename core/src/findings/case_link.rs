//! One of a case's links, in a few bytes, so that a case can keep them all.

use crate::prelude::*;
use crate::records::{LinkDetail, Position};

#[derive(Clone, Copy, Debug)]
pub(crate) struct CaseLink {
    /// The recorded page that holds it.
    pub source: NodeId,
    pub detail: LinkDetail,
    /// Which of the case's pages it leads to, if that is known.
    pub page: Option<u32>,
    pub is_template: bool,
    /// It is a `hreflang` tag, whose anchor is its language code.
    pub is_hreflang: bool,
}

impl CaseLink {
    /// Where it stands, such as `in the footer template`.
    pub fn place(&self) -> String {
        match self.detail.position {
            _ if self.is_hreflang => "in a hreflang tag".into(),
            Position::Content if self.is_template => "in a template".into(),
            position if self.is_template => format!("in the {} template", part_name(position)),
            position => format!("in the {}", part_name(position)),
        }
    }
}

/// What people call a part of a page.
pub(super) fn part_name(position: Position) -> &'static str {
    match position {
        Position::Navigation => "menu",
        Position::Aside => "sidebar",
        other => other.name(),
    }
}
