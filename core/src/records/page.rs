//! What is known about one page or one link.

use core::fmt;

use super::Text;
use crate::prelude::*;

/// How a page answered, or why it was not asked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Status {
    /// The source does not say.
    #[default]
    Unknown,
    /// It answered with this HTTP status.
    Http(u16),
    /// robots.txt forbids it.
    Blocked,
    /// It lies outside the site.
    External,
    /// A limit, a filter or an interruption left it out.
    NotFetched,
    /// The request failed.
    Error,
}

impl Status {
    /// Whether the page answered with 2xx.
    pub fn is_success(self) -> bool {
        matches!(self, Self::Http(200..=299))
    }

    /// Whether a visitor would meet an error.
    pub fn is_broken(self) -> bool {
        matches!(self, Self::Http(400..) | Self::Error)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Http(code) => return write!(out, "{code}"),
            Self::Unknown => "",
            Self::Blocked => "blocked",
            Self::External => "external",
            Self::NotFetched => "not-fetched",
            Self::Error => "error",
        })
    }
}

/// What is known about a node besides its name.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Page {
    /// How it answered.
    pub status: Status,
    /// The fewest clicks from a start page; none if no link leads here.
    pub depth: Option<u32>,
    /// Its title.
    pub title: Text,
    /// Its media type, such as `text/html`.
    pub media_type: Text,
    /// Why it failed or was left out.
    pub note: Text,
    /// Its id in the source file, where the name is a label.
    pub id: Text,
    /// Its URL, where the name is something else.
    pub url: Text,
    /// Where it redirects, by HTTP or by `<meta>` refresh.
    pub redirect: Option<NodeId>,
    /// Its canonical page, if that is another page of the site.
    pub canonical: Option<NodeId>,
    /// Its canonical URL, if that lies outside the site.
    pub foreign_canonical: Text,
    /// Search engines are asked not to list it.
    pub noindex: bool,
    /// Search engines are asked not to follow its links.
    pub nofollow: bool,
    /// A sitemap names it.
    pub in_sitemap: bool,
    /// The crawl started here.
    pub start: bool,
}

impl Page {
    /// How the note of a page starts that was cut off as part of a trap.
    pub const TRAP_NOTE: &str = "crawl trap";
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
}

impl LinkDetail {
    /// Whether a `rel` attribute withholds rank.
    pub fn rel_is_nofollow(rel: &str) -> bool {
        rel.split([' ', ',', '\t', '\n']).any(|word| {
            ["nofollow", "ugc", "sponsored"]
                .iter()
                .any(|mark| word.eq_ignore_ascii_case(mark))
        })
    }
}
