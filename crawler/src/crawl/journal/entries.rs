//! The journal's values as they are stored: JSON objects with named fields.
//!
//! These types are the format, and the crawler's own are free to change. No
//! field may be renamed or given another meaning. A new field needs a default,
//! for the entries that lack it; earlier releases pass over it.

use std::borrow::Cow;

use eigensite_core::Choice;
use eigensite_core::records::{Cause, Position, Reason, Status};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::packing::{Runs, pack, unpack, with_shared_starts, without_shared_starts};
use super::stored_content::StoredContent;
use crate::page::{Lack, Rendering, SeenLink, Sketch, Visit};
use crate::protocol::sitemap::Sitemap;

/// Borrowed when it is written, and owned when it is read.
type Str<'a> = Cow<'a, str>;

const USUAL_BYTES: usize = 4096;

pub(super) fn encode(entry: &impl Serialize) -> Vec<u8> {
    let mut value = Vec::with_capacity(USUAL_BYTES);
    // Only a map whose keys are not strings could fail, and entries have none.
    let _ = serde_json::to_writer(&mut value, entry);
    value
}

pub(super) fn decode<T: DeserializeOwned>(value: &[u8]) -> Option<T> {
    serde_json::from_slice(value).ok()
}

/// Which crawl the journal is of.
#[derive(Serialize, Deserialize)]
pub(super) struct SettingsEntry {
    pub identity: String,
    /// It was begun by a release that can leave nofollow links alone.
    #[serde(default)]
    pub knows_nofollow: bool,
}

/// A [`Visit`]. Without a status that is understood, it is of no use.
#[derive(Serialize, Deserialize)]
pub(super) struct VisitEntry<'a> {
    status: StoredStatus,
    #[serde(default)]
    cause: Option<StoredCause>,
    #[serde(default)]
    media_type: Str<'a>,
    #[serde(default)]
    title: Str<'a>,
    #[serde(default)]
    noindex: bool,
    #[serde(default)]
    nofollow: bool,
    #[serde(default)]
    redirect: Option<Str<'a>>,
    #[serde(default)]
    canonical: Option<Str<'a>>,
    #[serde(default)]
    targets: Vec<Str<'a>>,
    /// For each target, how many first bytes of the one before are left out.
    #[serde(default)]
    shared: Vec<usize>,
    #[serde(default)]
    links: LinkColumns<'a>,
    #[serde(default)]
    script_shell: bool,
    #[serde(default)]
    fingerprint: u64,
    #[serde(default)]
    rival_canonicals: bool,
    #[serde(default)]
    related: Cow<'a, [String]>,
    #[serde(default)]
    script: bool,
    #[serde(default)]
    sketch: Option<String>,
    #[serde(default)]
    password: bool,
    #[serde(default)]
    sets_cookie: bool,
    #[serde(default)]
    content: Option<StoredContent<'a>>,
    #[serde(default)]
    redirects_to_fragment: bool,
    #[serde(default)]
    awaits_app: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    rendering: Option<StoredRendering<'a>>,
}

impl<'a> VisitEntry<'a> {
    pub fn new(visit: &'a Visit) -> Self {
        let (shared, targets) = without_shared_starts(&visit.targets);
        Self {
            status: StoredStatus::new(visit.status),
            cause: visit.cause.as_ref().map(StoredCause::new),
            media_type: Cow::from(&visit.media_type),
            title: Cow::from(&visit.title),
            noindex: visit.noindex,
            nofollow: visit.nofollow,
            redirect: visit.redirect.as_ref().map(Cow::from),
            canonical: visit.canonical.as_ref().map(Cow::from),
            targets,
            shared,
            links: LinkColumns::new(&visit.links),
            script_shell: visit.is_script_shell,
            fingerprint: visit.links_hash,
            rival_canonicals: visit.has_rival_canonicals,
            related: Cow::from(&visit.related),
            script: visit.has_script,
            sketch: visit.sketch.as_ref().map(|sketch| pack(&sketch.pieces)),
            password: visit.asks_for_password,
            sets_cookie: visit.sets_cookie,
            content: visit.content.as_deref().map(StoredContent::new),
            redirects_to_fragment: visit.redirects_to_fragment,
            awaits_app: visit.awaits_app,
            rendering: visit.rendering.as_deref().map(StoredRendering::new),
        }
    }

    pub fn into_visit(self) -> Visit {
        Visit {
            status: self.status.into_status(),
            cause: self.cause.map(StoredCause::into_cause),
            media_type: self.media_type.into_owned(),
            title: self.title.into_owned(),
            noindex: self.noindex,
            nofollow: self.nofollow,
            redirect: self.redirect.map(Cow::into_owned),
            canonical: self.canonical.map(Cow::into_owned),
            targets: with_shared_starts(&self.shared, &self.targets),
            links: self.links.into_links(),
            is_script_shell: self.script_shell,
            links_hash: self.fingerprint,
            has_rival_canonicals: self.rival_canonicals,
            related: self.related.into_owned(),
            has_script: self.script,
            sketch: self.sketch.as_deref().and_then(unpack).map(Sketch::new),
            asks_for_password: self.password,
            sets_cookie: self.sets_cookie,
            content: self.content.map(|stored| stored.into_content().into()),
            redirects_to_fragment: self.redirects_to_fragment,
            awaits_app: self.awaits_app,
            rendering: self.rendering.map(|stored| stored.into_rendering().into()),
            is_volatile: false,
            is_from_cache: false,
            is_transient: false,
        }
    }
}

/// A [`Rendering`]. One that has failed is never journalled.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct StoredRendering<'a> {
    plain_urls: Cow<'a, [String]>,
    cut_off: bool,
    lacking_url: Str<'a>,
    lack: Option<StoredCause>,
    missing_data: bool,
}

impl<'a> StoredRendering<'a> {
    fn new(rendering: &'a Rendering) -> Self {
        let lack = rendering.lack.as_ref();
        Self {
            plain_urls: Cow::from(&rendering.plain_urls),
            cut_off: rendering.was_cut_off,
            lacking_url: lack.map_or("", |lack| &lack.url).into(),
            lack: lack.map(|lack| StoredCause::new(&lack.cause)),
            missing_data: rendering.has_missing_data,
        }
    }

    fn into_rendering(self) -> Rendering {
        Rendering {
            plain_urls: self.plain_urls.into_owned(),
            was_cut_off: self.cut_off,
            has_failed: false,
            has_missing_data: self.missing_data,
            error: None,
            lack: self.lack.map(|cause| Lack {
                url: self.lacking_url.into_owned(),
                cause: cause.into_cause(),
            }),
        }
    }
}

/// A [`Sitemap`].
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct SitemapEntry<'a> {
    missing: bool,
    pages: Cow<'a, [String]>,
    sitemaps: Cow<'a, [String]>,
    fault: Option<StoredCause>,
    moved_to: Option<String>,
}

impl<'a> SitemapEntry<'a> {
    pub fn new(sitemap: &'a Sitemap) -> Self {
        Self {
            missing: sitemap.is_missing,
            pages: Cow::from(&sitemap.pages),
            sitemaps: Cow::from(&sitemap.sitemaps),
            fault: sitemap.fault.as_ref().map(StoredCause::new),
            moved_to: sitemap.moved_to.clone(),
        }
    }

    pub fn into_sitemap(self) -> Sitemap {
        Sitemap {
            is_missing: self.missing,
            pages: self.pages.into_owned(),
            sitemaps: self.sitemaps.into_owned(),
            fault: self.fault.map(StoredCause::into_cause),
            moved_to: self.moved_to,
        }
    }
}

/// Written as `{"http":200}` or as `"blocked"`.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum StoredStatus {
    Unknown,
    Http(u16),
    Blocked,
    External,
    NotFetched,
    Error,
}

impl StoredStatus {
    fn new(status: Status) -> Self {
        match status {
            Status::Http(code) => Self::Http(code),
            Status::Blocked => Self::Blocked,
            Status::External => Self::External,
            Status::NotFetched => Self::NotFetched,
            Status::Error => Self::Error,
            _ => Self::Unknown,
        }
    }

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

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct StoredCause {
    /// By its name.
    reason: String,
    detail: String,
    /// What a release that does not know the reason shows instead.
    sentence: String,
}

impl StoredCause {
    fn new(cause: &Cause) -> Self {
        Self {
            reason: cause.reason.name().into(),
            detail: cause.detail.clone(),
            sentence: cause.to_string(),
        }
    }

    fn into_cause(self) -> Cause {
        match Reason::named(&self.reason) {
            Some(reason) => Cause::with_detail(reason, self.detail),
            None => Cause::with_detail(Reason::Other, self.sentence),
        }
    }
}

/// A page's links, one list for each field, so that no name is repeated for
/// each link. Where a list is short or missing, its field has the default.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct LinkColumns<'a> {
    /// Places in the entry's `targets`.
    target: Vec<u32>,
    anchor: Vec<Str<'a>>,
    rel: Runs<'a>,
    /// By their names.
    position: Runs<'a>,
    fragment: Vec<Str<'a>>,
    /// Each plus 1, or 0 for none.
    mark: Vec<u32>,
}

impl<'a> LinkColumns<'a> {
    fn new(links: &'a [SeenLink]) -> Self {
        let mut columns = Self::default();
        columns.target.reserve(links.len());
        columns.anchor.reserve(links.len());
        for link in links {
            columns.target.push(link.target);
            columns.anchor.push(Cow::from(link.anchor.as_str()));
            columns.rel.push(&link.rel);
            columns.position.push(link.position.name());
            columns.fragment.push(Cow::from(link.fragment.as_str()));
            columns.mark.push(link.mark.map_or(0, |mark| mark + 1));
        }
        columns
    }

    fn into_links(self) -> Vec<SeenLink> {
        let mut anchors = self.anchor.into_iter();
        let mut fragments = self.fragment.into_iter();
        let mut marks = self.mark.into_iter();
        let mut rels = self.rel.values();
        let mut positions = self.position.values();

        let mut links = Vec::with_capacity(self.target.len());
        for target in self.target {
            let position = positions.next().and_then(Position::named);
            links.push(SeenLink {
                target,
                anchor: anchors.next().unwrap_or_default().into(),
                rel: rels.next().unwrap_or_default().into(),
                position: position.unwrap_or_default(),
                fragment: fragments.next().unwrap_or_default().into(),
                mark: marks.next().and_then(|mark| mark.checked_sub(1)),
            });
        }
        links
    }
}

#[cfg(test)]
mod tests {
    use eigensite_core::records::Failure;

    use super::*;
    use crate::page::{Content, Ids, SeenReference};

    fn link(target: u32, rel: &str, position: Position) -> SeenLink {
        SeenLink {
            target,
            anchor: format!("\"{target}\" ü\\").into(),
            rel: rel.into(),
            position,
            fragment: rel.into(),
            mark: target.checked_sub(1),
        }
    }

    #[test]
    fn every_field_of_a_visit_is_kept() {
        // A new field of `Visit` must be added here, and so is not forgotten.
        let visit = Visit {
            status: Status::Http(203),
            cause: Some(Cause::with_detail(Failure::NoAnswer, "30s")),
            media_type: "text/html".into(),
            title: "Title".into(),
            noindex: true,
            nofollow: true,
            redirect: Some("http://a.test/r".into()),
            canonical: Some("http://a.test/c".into()),
            targets: vec!["http://a.test/0".into(), "http://a.test/1".into()],
            links: vec![
                link(0, "", Position::Header),
                link(1, "", Position::Content),
                link(1, "nofollow", Position::Content),
                link(0, "", Position::Header),
            ],
            is_script_shell: true,
            links_hash: u64::MAX - 1,
            has_rival_canonicals: true,
            related: vec!["http://a.test/de/".into()],
            has_script: true,
            sketch: Some(Sketch::new(vec![7, u32::MAX])),
            asks_for_password: true,
            sets_cookie: true,
            content: Some(Box::new(Content {
                text: String::new(),
                blocks: vec![4, 0, 4],
                language: "de".into(),
                ids: Ids(vec![3, 9]),
                references: vec![SeenReference::translation("http://a.test/de/".into(), "de")],
            })),
            redirects_to_fragment: true,
            awaits_app: true,
            rendering: Some(Box::new(Rendering {
                plain_urls: vec!["http://a.test/0".into()],
                was_cut_off: true,
                has_failed: false,
                has_missing_data: true,
                error: None,
                lack: Some(Lack {
                    url: "http://a.test/api".into(),
                    cause: Cause::with_detail(Failure::ServerError, 500),
                }),
            })),
            is_volatile: false,
            is_from_cache: false,
            is_transient: false,
        };

        let entry: VisitEntry = decode(&encode(&VisitEntry::new(&visit))).unwrap();
        assert_eq!(entry.into_visit(), visit);
    }

    #[test]
    fn every_field_of_a_sitemap_is_kept() {
        let sitemap = Sitemap {
            pages: vec!["/page".into()],
            sitemaps: vec!["/more.xml".into()],
            fault: Some(Cause::new(Failure::TruncatedXml)),
            is_missing: true,
            moved_to: Some("http://b.test/map.xml".into()),
        };

        let entry: SitemapEntry = decode(&encode(&SitemapEntry::new(&sitemap))).unwrap();
        assert_eq!(entry.into_sitemap(), sitemap);
    }
}
