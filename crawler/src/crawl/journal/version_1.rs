//! Reads the values of version 1 journals, which are these types in postcard.
//!
//! Postcard stores no names, so the order of every field and variant here is
//! that of files which users hold. None of it may change.

use eigensite_core::records::{Cause, Failure, Position, Status};
use serde::Deserialize;

use super::database::EntryKind;
use super::entries::{SettingsEntry, SitemapEntry, VisitEntry, encode};
use crate::page::{SeenLink, Visit};
use crate::protocol::sitemap::Sitemap;

pub(super) fn settings(value: &[u8]) -> Option<SettingsEntry> {
    Some(SettingsEntry {
        identity: postcard::from_bytes(value).ok()?,
        knows_nofollow: false,
    })
}

/// A value as the current version stores it, or none if it is damaged.
pub(super) fn upgrade(kind: EntryKind, value: &[u8]) -> Option<Vec<u8>> {
    match kind {
        EntryKind::Settings => Some(encode(&settings(value)?)),
        EntryKind::Visit | EntryKind::SecondVisit => {
            let old: OldVisit = postcard::from_bytes(value).ok()?;
            Some(encode(&VisitEntry::new(&old.into_visit())))
        }
        EntryKind::Sitemap => {
            let old: Option<OldSitemap> = postcard::from_bytes(value).ok()?;
            let sitemap = old.map_or_else(Sitemap::missing, OldSitemap::into_sitemap);
            Some(encode(&SitemapEntry::new(&sitemap)))
        }
        EntryKind::Blocks => None,
    }
}

#[derive(Deserialize)]
struct OldVisit {
    status: OldStatus,
    /// Why it failed or was not fetched, as a sentence.
    note: String,
    media_type: String,
    title: String,
    noindex: bool,
    nofollow: bool,
    redirect: Option<String>,
    canonical: Option<String>,
    targets: Vec<String>,
    links: Vec<OldLink>,
    is_script_shell: bool,
    fingerprint: u64,
}

impl OldVisit {
    fn into_visit(self) -> Visit {
        let cause = if self.note.is_empty() {
            None
        } else {
            Some(Cause::from_version_1(&self.note))
        };
        Visit {
            status: self.status.into_status(),
            cause,
            media_type: self.media_type,
            title: self.title,
            noindex: self.noindex,
            nofollow: self.nofollow,
            redirect: self.redirect,
            canonical: self.canonical,
            targets: self.targets,
            links: self.links.into_iter().map(OldLink::into_link).collect(),
            is_script_shell: self.is_script_shell,
            links_hash: self.fingerprint,
            ..Visit::default()
        }
    }
}

#[derive(Deserialize)]
enum OldStatus {
    Unknown,
    Http(u16),
    Blocked,
    External,
    NotFetched,
    Error,
}

impl OldStatus {
    fn into_status(self) -> Status {
        match self {
            Self::Unknown => Status::Unknown,
            Self::Http(code) => Status::Http(code),
            Self::Blocked => Status::Blocked,
            Self::External => Status::External,
            Self::NotFetched => Status::NotFetched,
            Self::Error => Status::Error,
        }
    }
}

#[derive(Deserialize)]
struct OldLink {
    target: u32,
    anchor: String,
    rel: String,
    position: OldPosition,
}

impl OldLink {
    fn into_link(self) -> SeenLink {
        let position = match self.position {
            OldPosition::Content => Position::Content,
            OldPosition::Navigation => Position::Navigation,
            OldPosition::Header => Position::Header,
            OldPosition::Footer => Position::Footer,
            OldPosition::Aside => Position::Aside,
        };
        SeenLink {
            target: self.target,
            anchor: self.anchor.into(),
            fragment: Default::default(),
            mark: None,
            rel: self.rel.into(),
            position,
        }
    }
}

#[derive(Deserialize)]
enum OldPosition {
    Content,
    Navigation,
    Header,
    Footer,
    Aside,
}

#[derive(Deserialize)]
struct OldSitemap {
    pages: Vec<String>,
    sitemaps: Vec<String>,
    /// What is wrong with its XML, as a sentence.
    fault: Option<String>,
}

impl OldSitemap {
    fn into_sitemap(self) -> Sitemap {
        Sitemap {
            pages: self.pages,
            sitemaps: self.sitemaps,
            fault: self.fault.as_deref().map(read_sitemap_fault),
            ..Sitemap::default()
        }
    }
}

/// Two sentences were stored only in journals, and never as a page's note.
fn read_sitemap_fault(sentence: &str) -> Cause {
    if sentence == "its XML ends early" {
        return Cause::new(Failure::TruncatedXml);
    }
    match sentence.strip_prefix("its XML is malformed: ") {
        Some(detail) => Cause::with_detail(Failure::MalformedXml, detail),
        None => Cause::from_version_1(sentence),
    }
}
