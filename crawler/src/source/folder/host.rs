//! The source that answers from a folder's files.

use std::path::Path;
use std::sync::Arc;

use eigensite_core::records::{Cause, CrawlSummary, Gap, Skip, Status};
use eigensite_core::text::counted;
use http::HeaderValue;
use http::header::CONTENT_TYPE;
use url::Url;

use super::base_hint::{likely_base, likely_origin};
use super::listing::{HTML, ListedFile, Listing};
use super::routes::{Route, Routes};
use crate::error::{Error, Result};
use crate::page::{Visit, html};
use crate::protocol::address::{Normaliser, parse_typed};
use crate::protocol::body::{MAX_FILE, MAX_PAGE};
use crate::protocol::request::ScriptRequest;
use crate::protocol::response::{Response, XHTML};
use crate::source::fetch_error::FetchError;
use crate::source::interface::{BoxFuture, Needs, Source, Strays};
use crate::source::pool::in_pool;
use crate::source::renderable::{Approach, Renderable, Served};
use crate::source::setup::Setup;

/// Where a folder is taken to be served, without `--base-url`.
const DEFAULT_BASE: &str = "http://localhost/";

/// So many broken links with one cause are no coincidence.
const MANY_LINKS: usize = 3;

/// A folder of built pages.
pub(crate) struct Folder {
    name: String,
    start: String,
    routes: Arc<Routes>,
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
            routes: Arc::new(Routes::new(listing)),
            normaliser: setup.normaliser.clone(),
        })
    }

    /// What a static host would send a browser.
    fn response(&self, url: &Url) -> Result<Response, FetchError> {
        let file = match self.routes.route(url.as_str()) {
            Route::File(file) => file,
            Route::Redirect { status, to } => return Ok(Response::redirect(status, to.as_str())),
            Route::Status(status) => return Ok(Response::with_head(status, Default::default())),
            Route::Elsewhere => return Ok(Response::not_found()),
        };
        let mut response = Response::found(file.read(MAX_PAGE).map_err(FetchError::permanent)?);
        let media_type = HeaderValue::from_static(file.type_for_browser());
        response.headers.insert(CONTENT_TYPE, media_type);
        Ok(response)
    }

    /// A note that names `--base-url`, if the site was built for another one.
    fn base_url_hint(&self, strays: &Strays) -> Option<String> {
        let listing = &self.routes.listing;
        let half_of_pages = listing.pages().len() / 2;

        if listing.base == DEFAULT_BASE
            && let Some((base, count)) = likely_base(listing, &strays.foreign_canonicals)
            && count > half_of_pages
        {
            return Some(format!(
                "the pages' canonicals name {base}; \
                 pass --base-url {base} so that links there count as internal"
            ));
        }

        // One link that has a folder too many is only a broken link.
        let (base, count) = likely_base(listing, &strays.missing)?;
        if count < half_of_pages.min(MANY_LINKS) {
            return None;
        }
        Some(format!(
            "{} would work under {base}; if the site is served there, pass --base-url {base}",
            counted(count, "broken link")
        ))
    }

    /// The same, if its pages link to each other by another host.
    fn own_host_hint(&self, strays: &Strays) -> Option<String> {
        let listing = &self.routes.listing;
        if listing.base != DEFAULT_BASE {
            return None;
        }
        let origin = likely_origin(listing, &strays.external)?;
        Some(format!(
            "links to {origin} name pages of this folder, but count as external and are not \
             checked; if the site is served there, pass --base-url {origin}/"
        ))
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
        Needs {
            // A rule with a splat answers for URLs without end.
            trap_detection: !self.routes.redirects.is_empty(),
            assets_are_at_hand: true,
            ..Needs::default()
        }
    }

    fn visit<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Visit> {
        let routes = self.routes.clone();
        let normaliser = self.normaliser.clone();
        let url = url.clone();
        Box::pin(in_pool(move || visit(&routes, &url, &normaliser)))
    }

    fn get<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Result<Response, FetchError>> {
        Box::pin(async move {
            Ok(match self.routes.route(url.as_str()) {
                Route::File(file) => {
                    Response::found(file.read(MAX_FILE).map_err(FetchError::permanent)?)
                }
                Route::Redirect { status, to } => Response::redirect(status, to.as_str()),
                Route::Status(_) | Route::Elsewhere => Response::not_found(),
            })
        })
    }

    fn check<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Option<Visit>> {
        let answer = match self.routes.route(url.as_str()) {
            Route::File(file) => Some(Visit {
                media_type: file.media_type.into(),
                ..Visit::with_status(Status::Http(200))
            }),
            Route::Redirect { status, to } => Some(redirect(status, &to, &self.normaliser)),
            Route::Status(404) if self.routes.listing.has_skipped(url.as_str()) => {
                Some(Visit::without_page(Cause::new(Skip::NotInFolder)))
            }
            Route::Status(status) => Some(Visit::with_status(Status::Http(status))),
            Route::Elsewhere => None,
        };
        Box::pin(async { answer })
    }

    fn roots(&self) -> Option<Vec<String>> {
        Some(vec![self.routes.listing.base.clone()])
    }

    fn listed_pages(&self) -> Vec<String> {
        self.routes.listing.pages()
    }

    fn preferred_url(&self, url: String) -> String {
        self.routes.preferred_url(url)
    }

    fn describe(&self, strays: &Strays, summary: &mut CrawlSummary) {
        let skipped = &self.routes.listing.skipped;
        if let Some(example) = skipped.first() {
            summary.add_gap(Gap::UnreadablePaths {
                count: skipped.len(),
                example: example.clone(),
            });
        }

        let bad_lines = &self.routes.redirects.bad_lines;
        if let Some(first) = bad_lines.first() {
            summary.notes.push(format!(
                "{} of _redirects cannot be read, such as line {first}; write FROM TO [STATUS]",
                counted(bad_lines.len(), "line")
            ));
        }
        summary.notes.extend(
            self.base_url_hint(strays)
                .or_else(|| self.own_host_hint(strays)),
        );
    }
}

impl Renderable for Folder {
    fn serve<'a>(&'a self, url: &'a Url, _: Approach<'a>) -> BoxFuture<'a, Served> {
        Box::pin(async move {
            let visit = self.visit(url).await;
            let response = visit.is_page().then(|| self.response(url).ok()).flatten();
            Served { visit, response }
        })
    }

    fn relay<'a>(
        &'a self,
        request: &'a ScriptRequest,
    ) -> BoxFuture<'a, Result<Response, FetchError>> {
        Box::pin(async move {
            if request.post.is_some() {
                return Err(FetchError::not_sent(Cause::new(Skip::PostToFolder)));
            }
            self.response(&request.url)
        })
    }
}

/// The page nearest the root; an index, if there is one at that depth.
fn shallowest(pages: Vec<String>) -> Option<String> {
    pages
        .into_iter()
        .min_by_key(|url| (url.matches('/').count(), !url.ends_with('/')))
}

fn redirect(status: u16, to: &Url, normaliser: &Normaliser) -> Visit {
    Visit {
        redirect: normaliser.normalise(to),
        redirects_to_fragment: to.fragment().is_some(),
        ..Visit::with_status(Status::Http(status))
    }
}

fn visit(routes: &Routes, url: &Url, normaliser: &Normaliser) -> Visit {
    let mut visit = match routes.route(url.as_str()) {
        Route::File(file) => match read_file(file, url, normaliser) {
            Ok(visit) => Visit {
                status: Status::Http(200),
                ..visit
            },
            Err(cause) => return Visit::without_page(cause),
        },
        Route::Redirect { status, to } => redirect(status, &to, normaliser),
        Route::Status(status) => return Visit::with_status(Status::Http(status)),
        Route::Elsewhere => return Visit::without_page(Cause::new(Skip::NotInFolder)),
    };

    // Each file is one page, whichever of its URLs a link names.
    for target in visit.urls_mut() {
        *target = routes.preferred_url(std::mem::take(target));
    }
    if visit.status.is_success() && visit.redirect.as_deref() == Some(url.as_str()) {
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
