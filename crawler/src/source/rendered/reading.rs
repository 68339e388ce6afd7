//! Makes a visit of what a page was served as, and what its scripts made of it.

use std::sync::Arc;

use eigensite_core::url::split_route;
use http::HeaderValue;
use http::header::{CONTENT_ENCODING, CONTENT_TYPE};
use url::Url;

use super::incidents::Incidents;
use super::loading::{Ending, Loaded};
use super::probe::Snapshot;
use crate::page::{Rendering, Visit, read_response};
use crate::protocol::address::Normaliser;
use crate::protocol::body::{MAX_PAGE, too_large};
use crate::protocol::response::Response;
use crate::source::interface::Source;
use crate::source::pool::in_pool;

/// A page with more main text has content, whatever it lacks.
const LONGEST_PLACEHOLDER: usize = 200;

/// One page, before its scripts have run.
pub(super) struct Reading<'a> {
    pub url: &'a Url,
    pub served: Visit,
    /// Its status and headers.
    pub head: Response,
    pub source: &'a dyn Source,
    pub normaliser: &'a Arc<Normaliser>,
}

impl Reading<'_> {
    /// For a page that the browser has failed on.
    pub fn without_scripts(self) -> Visit {
        let rendering = Rendering {
            plain_urls: self.plain_urls(),
            has_failed: true,
            ..Rendering::default()
        };
        Visit {
            rendering: Some(rendering.into()),
            is_script_shell: false,
            is_transient: true,
            ..self.served
        }
    }

    pub async fn with_scripts(self, loaded: Loaded) -> Visit {
        let Loaded { ending, incidents } = loaded;
        let mut plain_urls = self.plain_urls();
        let mut error = None;
        let mut visit = match ending {
            Ending::Left(url) => self.redirect(self.other_page(url.as_str())),
            Ending::Shown(mut snapshot) => {
                error = snapshot.error.take();
                let visit = self.read(snapshot).await;
                // A page that only changes its own URL is still served to all.
                plain_urls.extend(
                    visit
                        .redirect
                        .clone()
                        .filter(|_| !self.served.is_script_shell),
                );
                visit
            }
        };

        visit.is_script_shell = self.has_stayed_empty(&visit, &incidents);
        // A resumed crawl may allow more time, or find the server well again.
        visit.is_transient |= visit.is_script_shell;
        visit.rendering = Some(Box::new(Rendering {
            plain_urls,
            was_cut_off: incidents.was_cut_off,
            has_failed: false,
            has_missing_data: incidents.misses_data_of(self.url),
            error: error.filter(|_| visit.is_script_shell),
            lack: incidents.lack,
        }));
        visit
    }

    /// Short pages are common in apps, so only a sign of failure makes one a shell.
    fn has_stayed_empty(&self, visit: &Visit, incidents: &Incidents) -> bool {
        let text = main_text(visit);
        let is_short = visit.is_page() && text.len() <= LONGEST_PLACEHOLDER;
        if self.served.is_script_shell && is_short && incidents.lacks_its_own {
            return true;
        }

        let is_placeholder = text.is_empty() || text.ends_with('…') || text.ends_with("...");
        let has_no_text = is_placeholder || text == main_text(&self.served);
        let has_no_app = visit.awaits_app && visit.links.len() == self.served.links.len();
        let is_blank = has_no_text && (visit.links.is_empty() || has_no_app);
        let was_hindered = incidents.lack.is_some() || incidents.has_asked_to_reload;
        visit.is_script_shell && (is_blank || (was_hindered && visit.links.is_empty()))
    }

    async fn read(&self, snapshot: Snapshot) -> Visit {
        let first_route = snapshot.first_route.filter(|_| self.served.is_script_shell);
        if let Some(other) = self.other_page(&first_route.unwrap_or(snapshot.url)) {
            return self.redirect(Some(other));
        }
        let Some(html) = snapshot.html else {
            return Visit::without_page(too_large(MAX_PAGE));
        };

        let mut response = self.head.clone();
        let utf_8 = HeaderValue::from_static("text/html; charset=utf-8");
        response.headers.insert(CONTENT_TYPE, utf_8);
        response.headers.remove(CONTENT_ENCODING);
        response.body = html.into();

        let url = self.url.clone();
        let normaliser = self.normaliser.clone();
        let mut visit = in_pool(move || read_response(response, &url, &normaliser)).await;
        for target in visit.urls_mut() {
            *target = self.source.preferred_url(std::mem::take(target));
        }
        if !snapshot.is_parsed && visit.links.len() < self.served.links.len() {
            return self.served.clone();
        }
        if visit.is_html() {
            visit.media_type = self.served.media_type.clone();
        }
        // Search engines do not render a page to see whether it takes this back.
        visit.noindex |= self.served.noindex;
        visit
    }

    /// The page at a URL, unless that is this one.
    fn other_page(&self, url: &str) -> Option<String> {
        let page = self.normaliser.normalise(&Url::parse(url).ok()?)?;
        Some(self.source.preferred_url(page)).filter(|page| page != self.url.as_str())
    }

    /// Without a target, the page only went to another of its own URLs.
    fn redirect(&self, target: Option<String>) -> Visit {
        if target.is_none() {
            return self.served.clone();
        }
        Visit {
            redirect: target,
            media_type: self.served.media_type.clone(),
            sets_cookie: self.served.sets_cookie,
            ..Visit::with_status(self.served.status)
        }
    }

    /// Only a script can show a route.
    fn plain_urls(&self) -> Vec<String> {
        let documents = self.served.urls().map(|url| split_route(url).0.to_string());
        documents.collect()
    }
}

fn main_text(visit: &Visit) -> &str {
    let content = visit.content.as_ref();
    content.map_or("", |content| content.text.trim_end())
}
