//! The source that asks a live site.

use std::sync::Arc;
use std::time::Duration;

use eigensite_core::records::Status;
use url::Url;

use super::client::{Client, is_transient};
use super::cookies::{Names, Offer, names_set_by};
use super::credentials::Credentials;
use super::download::Want;
use super::guard::Guard;
use super::network::Network;
use crate::error::{Error, Result};
use crate::page::{Visit, read_response};
use crate::protocol::address::{Normaliser, parse_typed};
use crate::protocol::request::ScriptRequest;
use crate::protocol::response::Response;
use crate::source::fetch_error::FetchError;
use crate::source::interface::{BoxFuture, Needs, Source};
use crate::source::pool::in_pool;
use crate::source::renderable::{Approach, Renderable, Served};
use crate::source::robots_cache::RobotsCache;
use crate::source::setup::Setup;

/// How many redirects from a page to itself are followed.
const MAX_SELF_REDIRECTS: usize = 2;

/// Of the cookies that a start page needs some of, this many are tried without.
const MAX_COOKIES_TRIED: usize = 12;

/// A site on one or more servers.
pub(crate) struct Live {
    name: String,
    starts: Vec<String>,
    client: Client,
    normaliser: Arc<Normaliser>,
    robots: Arc<RobotsCache>,
}

impl Live {
    /// Takes start URLs as the user typed them. Fails if they, the headers or
    /// the user agent cannot be used; no request is made yet.
    pub async fn open(typed_urls: &[String], setup: &Setup<'_>, network: Network) -> Result<Self> {
        let mut starts = Vec::new();
        let mut start_urls = Vec::new();
        let mut credentials = Credentials::default();
        for typed in typed_urls {
            let typed = parse_typed(typed)?;
            let Some(start) = setup.normaliser.normalise(&typed) else {
                continue;
            };
            if let Ok(url) = Url::parse(&start) {
                credentials.add_start(&url, &typed);
                start_urls.push(url);
            }
            starts.push(start);
        }
        if starts.is_empty() {
            return Err(Error::Settings("there is no start URL".into()));
        }

        let guard = Guard::new(&start_urls, setup.settings.allow_private, network).await;
        Ok(Self {
            name: starts.join(" "),
            starts,
            client: Client::new(setup, guard, credentials)?,
            normaliser: setup.normaliser.clone(),
            robots: setup.robots.clone(),
        })
    }

    /// For other sites, which are not worth a long wait.
    pub fn impatient(mut self) -> Self {
        self.client.is_impatient = true;
        self
    }

    /// Many servers refuse a HEAD or answer it wrongly, so only a good answer to
    /// one is believed.
    async fn check_url(&self, url: &Url) -> Result<Visit, FetchError> {
        let response = match self.get_settled(url, Want::Head, Names::new()).await {
            Ok(response) if response.status < 400 => response,
            _ => self.get_settled(url, Want::Status, Names::new()).await?,
        };
        let location = response.location(url);
        Ok(Visit {
            media_type: response.media_type(),
            redirect: location.and_then(|next| self.normaliser.normalise(&next)),
            ..Visit::with_status(Status::Http(response.status))
        })
    }

    /// The response to a page's URL.
    async fn get_page(&self, url: &Url, approach: Approach<'_>) -> Result<Response, FetchError> {
        let mut cookies = Names::new();
        if let Approach::Detour(hops) = approach {
            for hop in hops {
                if let Ok(response) = self.client.get(hop, Want::Page, &cookies).await {
                    cookies.extend(names_set_by(&response));
                }
            }
        }
        let want = match approach {
            Approach::Missing => Want::ErrorPage,
            Approach::Plain | Approach::Detour(_) => Want::Page,
        };
        self.get_settled(url, want, cookies).await
    }

    /// Follows a redirect to the same page, which sets a cookie or adds a
    /// session id. A true loop stays one.
    async fn get_settled(
        &self,
        url: &Url,
        want: Want,
        mut cookies: Names,
    ) -> Result<Response, FetchError> {
        let is_same_page =
            |other: &Url| self.normaliser.normalise(other).as_deref() == Some(url.as_str());

        let mut asked = url.clone();
        let mut redirects = 0;
        loop {
            let response = self.client.get(&asked, want, &cookies).await?;
            if want == Want::Page {
                self.client.cookies.note_page(&response);
            }
            match response.location(&asked) {
                Some(next) if redirects < MAX_SELF_REDIRECTS && is_same_page(&next) => asked = next,
                _ => return Ok(response),
            }
            cookies.extend(names_set_by(&response));
            redirects += 1;
        }
    }

    async fn visit_page(&self, url: &Url, approach: Approach<'_>) -> Visit {
        let outcome = self.get_page(url, approach).await;
        self.read_page(outcome, url, approach).await
    }

    async fn read_page(
        &self,
        outcome: Result<Response, FetchError>,
        url: &Url,
        approach: Approach<'_>,
    ) -> Visit {
        match outcome {
            Ok(mut response)
                if matches!(approach, Approach::Missing) && response.is_error_page() =>
            {
                let status = Status::Http(std::mem::replace(&mut response.status, 200));
                let page = self.read(Ok(response), url).await;
                Visit { status, ..page }
            }
            other => self.read(other, url).await,
        }
    }

    async fn read(&self, outcome: Result<Response, FetchError>, url: &Url) -> Visit {
        let response = match outcome {
            Ok(response) => response,
            Err(error) => return error.into_visit(),
        };
        let may_pass = is_transient(response.status) || response.is_challenge();

        let url = url.clone();
        let normaliser = self.normaliser.clone();
        let mut visit = in_pool(move || read_response(response, &url, &normaliser)).await;
        visit.is_transient = may_pass;
        visit
    }

    /// Finds which of the cookies that the start pages set the site needs.
    async fn settle_cookies(&self, landings: &[Url]) -> bool {
        let Some(welcome) = self.client.cookies.end_welcome() else {
            return false;
        };
        for landing in landings {
            // A token in the query opens the page by itself.
            let mut gate = landing.clone();
            if !welcome.came_by_redirect {
                gate.set_query(None);
            }
            let is_worth_asking = welcome.came_by_redirect || gate != *landing;
            if is_worth_asking && self.robots.check(self, gate.as_str()).await.is_ok() {
                let needed = self.cookies_needed_at(&gate, &welcome.names).await;
                self.client.cookies.require(needed);
            }
        }
        welcome.came_by_redirect
    }

    /// Those of the cookies without which a page is not what it is with all.
    async fn cookies_needed_at(&self, url: &Url, all: &Names) -> Names {
        let visit_with = async |names: &Names| {
            let outcome = self
                .client
                .get_with(url, Want::Page, Offer::Only(names))
                .await;
            self.read(outcome, url).await
        };
        let with_all = visit_with(all).await;
        if !with_all.is_page() || visit_with(&Names::new()).await.shows_same_as(&with_all) {
            return Names::new();
        }

        let mut needed = all.clone();
        for name in all.iter().take(MAX_COOKIES_TRIED) {
            needed.remove(name);
            if needed.is_empty() || !visit_with(&needed).await.shows_same_as(&with_all) {
                needed.insert(name.clone());
            }
        }
        needed
    }
}

impl Source for Live {
    fn name(&self) -> &str {
        &self.name
    }

    fn starts(&self) -> Vec<String> {
        self.starts.clone()
    }

    fn needs(&self) -> Needs {
        Needs {
            journal: true,
            trap_detection: true,
            second_looks: true,
            obey_nofollow: true,
            working_starts: true,
            assets_are_at_hand: false,
        }
    }

    fn visit<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Visit> {
        Box::pin(self.visit_page(url, Approach::Plain))
    }

    fn visit_missing<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Visit> {
        Box::pin(self.visit_page(url, Approach::Missing))
    }

    fn check<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Option<Visit>> {
        Box::pin(async move {
            let answer = self.check_url(url).await;
            Some(answer.unwrap_or_else(FetchError::into_visit))
        })
    }

    fn visit_by_detour<'a>(&'a self, url: &'a Url, detour: &'a [Url]) -> BoxFuture<'a, Visit> {
        Box::pin(self.visit_page(url, Approach::Detour(detour)))
    }

    fn settle_in<'a>(&'a self, landings: &'a [Url]) -> BoxFuture<'a, bool> {
        Box::pin(self.settle_cookies(landings))
    }

    fn get<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Result<Response, FetchError>> {
        Box::pin(self.get_settled(url, Want::File, Names::new()))
    }

    fn concurrent_visits(&self) -> usize {
        self.client.concurrent_visits()
    }

    fn set_crawl_delay(&self, origin: &str, delay: Duration) {
        self.client.set_crawl_delay(origin, delay);
    }

    fn is_unfinished(&self) -> bool {
        self.client.has_lost_a_host()
    }
}

impl Renderable for Live {
    fn serve<'a>(&'a self, url: &'a Url, approach: Approach<'a>) -> BoxFuture<'a, Served> {
        Box::pin(async move {
            let outcome = self.get_page(url, approach).await;
            Served {
                response: outcome.as_ref().ok().cloned(),
                visit: self.read_page(outcome, url, approach).await,
            }
        })
    }

    fn relay<'a>(
        &'a self,
        request: &'a ScriptRequest,
    ) -> BoxFuture<'a, Result<Response, FetchError>> {
        Box::pin(self.client.relay(request))
    }
}
