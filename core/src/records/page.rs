//! What is known about one page.

use core::fmt;

use super::fingerprint::Fingerprint;
use super::reason::Reason;
use super::strings::Text;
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
    /// It was not asked, because it lies outside the site. To learn where a
    /// page lies, whatever it answered, use [`Page::external`].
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
        match self {
            Self::Unknown => Ok(()),
            Self::Http(code) => write!(out, "{code}"),
            Self::Blocked => out.write_str("blocked"),
            Self::External => out.write_str("external"),
            Self::NotFetched => out.write_str("not-fetched"),
            Self::Error => out.write_str("error"),
        }
    }
}

choice! {
    /// What a page is for, judged by what is on it.
    Role {
        /// Something that a person wrote.
        Content = "content",
        /// A list of other pages: an archive, a tag, a category or an index.
        Listing = "listing",
        /// A page that nobody searches for, such as a sign-in form, a basket or
        /// the terms of use.
        Utility = "utility",
        /// A noindex view of the site's software, such as a wiki's edit form.
        Tool = "tool",
    }
}

choice! {
    /// How a URL shows that it is missing, though it answers with no error.
    Soft404 {
        /// It says what the site says for a URL that cannot exist.
        SameAnswer = "same-answer",
        /// It redirects to where such a URL does.
        SameRedirect = "same-redirect",
        /// It says "not found", and little else.
        SaysSo = "says-so",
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
    /// Why it failed or was left out, as a sentence. Code should decide by
    /// [`reason`](Self::reason).
    pub note: Text,
    /// Its id in the source file, where the name is a label.
    pub id: Text,
    /// Its URL, where the name is something else.
    pub url: Text,
    /// Where it redirects, by HTTP, by `<meta>` refresh or by script.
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
    /// It lies outside the site.
    pub external: bool,
    /// Why it failed or was left out.
    pub reason: Option<Reason>,
    /// What it says, if it has text and the source read that.
    pub fingerprint: Option<Fingerprint>,
    /// What it is for, if it is HTML and the source read its text.
    pub role: Option<Role>,
    /// The language that it declares, such as `en-GB`.
    pub language: Text,
    /// The first of the pages that have the same or nearly the same main text.
    pub copy_of: Option<NodeId>,
    /// How it shows that it is missing, if it answers with no error but is.
    pub soft_404: Option<Soft404>,
    /// Links lead to it from the start only where the site's scripts are run.
    pub needs_scripts: bool,
}

impl Page {
    /// How the note of a page starts that was cut off as part of a trap.
    #[deprecated(note = "match `Page::reason` against `Reason::Trap` instead")]
    pub const TRAP_NOTE: &str = "crawl trap";

    /// Whether it is a page of the site and, for all that is known, works.
    pub(crate) fn is_working(&self) -> bool {
        let answers = self.status.is_success() || self.status == Status::Unknown;
        answers && !self.external
    }

    /// Whether it works, and search engines may list it or its canonical.
    pub(crate) fn is_indexable(&self) -> bool {
        self.is_working() && !self.noindex && self.redirect.is_none() && self.soft_404.is_none()
    }
}
