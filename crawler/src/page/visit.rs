//! What one URL turned out to be.

use std::collections::BTreeSet;

use compact_str::CompactString;
use eigensite_core::records::{Cause, Fingerprint, Position, Reason, ReferenceKind, Skip, Status};
use serde::{Deserialize, Serialize};

use super::content::Content;
use super::rendering::{Lack, Rendering};
use super::sketch::Sketch;
use crate::protocol::response::is_html;

/// What a source found at one URL. All URLs in it are normalised.
///
/// Its serialised form lives only in memory, so its layout is free to change.
/// To keep a new field across `--resume`, add it to the journal's entries too.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Visit {
    pub status: Status,
    /// Why it failed or was not fetched.
    pub cause: Option<Cause>,
    pub media_type: String,
    pub title: String,
    pub noindex: bool,
    pub nofollow: bool,
    pub redirect: Option<String>,
    /// Set it with [`add_canonical`](Self::add_canonical).
    pub canonical: Option<String>,
    /// It names canonicals that disagree, so that none counts.
    pub has_rival_canonicals: bool,
    /// Its translations, and the pages before and after it.
    pub related: Vec<String>,
    /// The URLs that its links name.
    pub targets: Vec<String>,
    pub links: Vec<SeenLink>,
    pub has_script: bool,
    /// It has scripts, and an empty element for an app or a menu of routes.
    pub awaits_app: bool,
    /// It has scripts and next to no text. If they were run, they did not get far.
    pub is_script_shell: bool,
    /// A hash of its `href`s as written, which is the same where a server
    /// answers every path alike.
    pub links_hash: u64,
    /// What it says. None if it is no page, or an earlier release journalled it.
    pub sketch: Option<Sketch>,
    /// Its text, ids and assets. None where `sketch` is.
    pub content: Option<Box<Content>>,
    /// Its redirect names a fragment, which takes the place of a link's.
    pub redirects_to_fragment: bool,
    /// It has a field for a password.
    pub asks_for_password: bool,
    /// Its answer set a cookie.
    pub sets_cookie: bool,
    /// None unless it was handed to a browser.
    pub rendering: Option<Box<Rendering>>,
    /// Its answer asks not to be cached, so the next may differ. This matters
    /// only at once, and is not journalled.
    pub is_volatile: bool,
    /// A cache has answered for the server. This is not journalled either.
    pub is_from_cache: bool,
    /// Another try might go better, so it is not journalled.
    pub is_transient: bool,
}

/// One link on a page. Most of its texts are short enough to need no allocation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct SeenLink {
    /// A place in [`Visit::targets`].
    pub target: u32,
    pub anchor: CompactString,
    pub rel: CompactString,
    pub position: Position,
    /// What it must find on its target, if anything.
    pub fragment: CompactString,
    /// How many marks come before its own in the page's text, if it is there.
    pub mark: Option<u32>,
}

impl Visit {
    /// A URL of which nothing is known but its status.
    pub fn with_status(status: Status) -> Self {
        Self {
            status,
            ..Self::default()
        }
    }

    /// A URL that failed or was not fetched.
    pub fn without_page(cause: Cause) -> Self {
        let status = match cause.reason {
            Reason::Skip(Skip::Robots | Skip::RobotsUnavailable) => Status::Blocked,
            Reason::Skip(_) | Reason::Trap(_) => Status::NotFetched,
            _ => Status::Error,
        };
        Self {
            cause: Some(cause),
            ..Self::with_status(status)
        }
    }

    /// Takes in one of the canonicals that the page names.
    pub fn add_canonical(&mut self, url: String) {
        self.has_rival_canonicals |= self.canonical.as_ref().is_some_and(|other| *other != url);
        self.canonical = (!self.has_rival_canonicals).then_some(url);
    }

    /// Adds a link that has no place in the markup.
    pub fn add_bare_link(&mut self, url: String) {
        self.links.push(SeenLink {
            target: self.targets.len() as u32,
            ..SeenLink::default()
        });
        self.targets.push(url);
    }

    pub fn remove_links_to(&mut self, urls: &BTreeSet<String>) {
        if urls.is_empty() {
            return;
        }

        let mut new_places = Vec::new();
        for url in std::mem::take(&mut self.targets) {
            let is_kept = !urls.contains(&url);
            new_places.push(is_kept.then_some(self.targets.len() as u32));
            self.targets.extend(is_kept.then_some(url));
        }
        self.links.retain_mut(|link| {
            let place = new_places[link.target as usize];
            link.target = place.unwrap_or_default();
            place.is_some()
        });
    }

    /// Every URL that it names.
    pub fn urls(&self) -> impl Iterator<Item = &String> {
        self.targets
            .iter()
            .chain(&self.related)
            .chain(&self.redirect)
            .chain(&self.canonical)
    }

    pub fn urls_mut(&mut self) -> impl Iterator<Item = &mut String> {
        let references = self
            .content
            .iter_mut()
            .flat_map(|content| &mut content.references);
        let translations = references.filter(|named| named.kind == ReferenceKind::Translation);
        self.targets
            .iter_mut()
            .chain(translations.map(|translation| &mut translation.value))
            .chain(&mut self.related)
            .chain(&mut self.redirect)
            .chain(&mut self.canonical)
    }

    pub fn fingerprint(&self) -> Option<Fingerprint> {
        self.sketch.as_ref()?.fingerprint()
    }

    /// What it was rendered without, if it has stayed empty.
    pub fn fatal_lack(&self) -> Option<&Lack> {
        let lack = self.rendering.as_ref()?.lack.as_ref();
        lack.filter(|_| self.is_script_shell)
    }

    /// Whether it is HTML that a visitor gets to see.
    pub fn is_page(&self) -> bool {
        self.status.is_success() && self.is_html() && self.redirect.is_none()
    }

    /// Whether both are the same page, give or take what changes between visits.
    pub fn shows_same_as(&self, other: &Self) -> bool {
        let texts = self.fingerprint().zip(other.fingerprint());
        let is_unlike = texts.is_some_and(|(own, others)| own.is_unlike(others));
        self.is_page() && other.is_page() && self.title == other.title && !is_unlike
    }

    /// Whether it redirects in a way that says it may not do so next time.
    pub fn redirects_for_now(&self) -> bool {
        self.redirect.is_some() && matches!(self.status, Status::Http(302 | 303 | 307))
    }

    pub fn is_html(&self) -> bool {
        is_html(&self.media_type)
    }
}
