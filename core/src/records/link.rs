//! What is known about one link.

use super::strings::Text;
use crate::prelude::*;

/// The words of a `rel` attribute that withhold rank.
const NOFOLLOW_MARKS: [&str; 3] = ["nofollow", "ugc", "sponsored"];

/// One link as it was seen.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The page that holds it.
    pub source: NodeId,
    /// The page that it names.
    pub target: NodeId,
    /// 1 unless the source gives weights.
    pub weight: f64,
    /// Anchor, rel and position.
    pub detail: LinkDetail,
}

choice! {
    /// The part of the page that holds a link.
    #[derive(Default)]
    Position {
        /// The page's own text.
        #[default]
        Content = "content",
        /// A menu or breadcrumb trail.
        Navigation = "navigation",
        /// The page's header.
        Header = "header",
        /// The page's footer.
        Footer = "footer",
        /// A sidebar.
        Aside = "aside",
    }
}

/// What is known about a link besides its ends and weight.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LinkDetail {
    /// The link's text.
    pub anchor: Text,
    /// Its `rel` attribute, in lower case.
    pub rel: Text,
    /// Where on the page it stands.
    pub position: Position,
    /// It is marked `nofollow`, `ugc` or `sponsored`.
    pub nofollow: bool,
    /// It stands in its page's main text.
    pub in_text: bool,
    /// It recurs on much of the site, or of a section.
    pub in_template: bool,
}

impl LinkDetail {
    /// Whether a `rel` attribute withholds rank.
    pub fn rel_is_nofollow(rel: &str) -> bool {
        let is_mark = |word: &str| {
            NOFOLLOW_MARKS
                .iter()
                .any(|mark| word.eq_ignore_ascii_case(mark))
        };
        rel.split([' ', ',', '\t', '\n']).any(is_mark)
    }
}
