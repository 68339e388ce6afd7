//! The source that answers from a folder's files.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use eigensite_core::records::{Cause, CrawlSummary, Gap, Skip, Status};
use eigensite_core::url::split_origin;
use url::Url;

use super::listing::{HTML, ListedFile, Listing};
use crate::error::{Error, Result};
use crate::page::{Visit, html};
use crate::protocol::address::{Normaliser, parse_typed};
use crate::protocol::body::{MAX_FILE, MAX_PAGE};
use crate::protocol::response::{Response, XHTML};
use crate::source::fetch_error::FetchError;
use crate::source::interface::{BoxFuture, Needs, Source};
use crate::source::pool::in_pool;
use crate::source::setup::Setup;

/// Where a folder is taken to be served, without `--base-url`.
const DEFAULT_BASE: &str = "http://localhost/";

/// A folder of built pages.
pub(crate) struct Folder {
    name: String,
    start: String,
    listing: Arc<Listing>,
    normaliser: Arc<Normaliser>,
}

impl Folder {
    /// Lists the folder. Fails if it cannot be found or holds no page.
    pub fn open(path: &Path, setup: &Setup) -> Result<Self> {
        let root = path
            .canonicalize()
            .map_err(|cause| Error::file(path, cause))?;

        let given_base = setup.settings.base_url.as_deref();
        let base = parse_typed(given_base.unwrap_or(DEFAULT_BASE))?;
        let base = setup.normaliser.normalise(&base).unwrap_or_default();
        let base = format!("{}/", base.trim_end_matches('/'));

        let name = if given_base.is_some() {
            base.clone()
        } else {
            let folder_name = root.file_name().unwrap_or_default();
            folder_name.to_string_lossy().into()
        };

        let listing = Listing::new(&root, base);
        let Some(start) = shallowest(listing.pages()) else {
            let cause = "there are no HTML files in it; name the built site's folder";
            return Err(Error::file(path, cause));
        };

        Ok(Self {
            name,
            start,
            listing: Arc::new(listing),
            normaliser: setup.normaliser.clone(),
        })
    }

    /// The origin that most pages' canonicals name, which is likely where the
    /// site will be served.
    fn likely_origin<'a>(&self, canonicals: &[&'a str]) -> Option<&'a str> {
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        for canonical in canonicals {
            if canonical.starts_with("http") {
                let (origin, _) = split_origin(canonical);
                *counts.entry(origin).or_default() += 1;
            }
        }

        let (origin, count) = counts.into_iter().max_by_key(|&(_, count)| count)?;
        if count * 2 <= self.listing.pages().len() {
            return None;
        }
        Some(origin)
    }
}

impl Source for Folder {
    fn name(&self) -> &str {
        &self.name
    }

    fn starts(&self) -> Vec<String> {
        vec![self.start.clone()]
    }

    fn needs(&self) -> Needs {
        Needs::default()
    }

    fn visit<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Visit> {
        let listing = self.listing.clone();
        let normaliser = self.normaliser.clone();
        let url = url.clone();
        Box::pin(in_pool(move || visit(&listing, &url, &normaliser)))
    }

    fn get<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Result<Response, FetchError>> {
        Box::pin(async move {
            let Some(file) = self.listing.find(url.as_str()) else {
                return Ok(Response::not_found());
            };
            let body = file.read(MAX_FILE).map_err(FetchError::permanent)?;
            Ok(Response::found(body))
        })
    }

    fn roots(&self) -> Option<Vec<String>> {
        Some(vec![self.listing.base.clone()])
    }

    fn listed_pages(&self) -> Vec<String> {
        self.listing.pages()
    }

    fn preferred_url(&self, url: String) -> String {
        self.listing.preferred_url(url)
    }

    fn describe(&self, foreign_canonicals: &[&str], summary: &mut CrawlSummary) {
        if let Some(example) = self.listing.skipped.first() {
            summary.add_gap(Gap::UnreadablePaths {
                count: self.listing.skipped.len(),
                example: example.clone(),
            });
        }

        if self.listing.base == DEFAULT_BASE
            && let Some(origin) = self.likely_origin(foreign_canonicals)
        {
            summary.notes.push(format!(
                "the pages' canonicals name {origin}; \
                 pass --base-url so that links there count as internal"
            ));
        }
    }
}

/// The page nearest the root; an index, if there is one at that depth.
fn shallowest(pages: Vec<String>) -> Option<String> {
    pages
        .into_iter()
        .min_by_key(|url| (url.matches('/').count(), !url.ends_with('/')))
}

fn visit(listing: &Listing, url: &Url, normaliser: &Normaliser) -> Visit {
    let Some(file) = listing.find(url.as_str()) else {
        if url.as_str().starts_with(&listing.base) {
            return Visit::with_status(Status::Http(404));
        }
        return Visit::without_page(Cause::new(Skip::NotInFolder));
    };

    let mut visit = match read_file(file, url, normaliser) {
        Ok(visit) => visit,
        Err(cause) => return Visit::without_page(cause),
    };
    visit.status = Status::Http(200);

    // Each file is one page, whichever of its URLs a link names.
    for target in visit.urls_mut() {
        *target = listing.preferred_url(std::mem::take(target));
    }
    if visit.redirect.as_deref() == Some(url.as_str()) {
        visit.redirect = None;
    }
    visit
}

/// The media type, and for a page all that its markup says.
fn read_file(file: &ListedFile, url: &Url, normaliser: &Normaliser) -> Result<Visit, Cause> {
    let markup = match file.media_type {
        HTML | XHTML => Some(file.read(MAX_PAGE)?),
        "" => file
            .read(MAX_PAGE)
            .ok()
            .filter(|body| html::looks_like_html(body)),
        _ => None,
    };

    let Some(markup) = markup else {
        return Ok(Visit {
            media_type: file.media_type.into(),
            ..Visit::default()
        });
    };
    Ok(Visit {
        media_type: HTML.into(),
        ..html::read(&markup, file.media_type, url, normaliser)?
    })
}
