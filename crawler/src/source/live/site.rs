//! The source that asks a live site.

use std::sync::Arc;
use std::time::Duration;

use url::Url;

use super::client::{Client, is_transient};
use super::credentials::Credentials;
use super::download::Want;
use super::guard::Guard;
use super::network::Network;
use crate::error::{Error, Result};
use crate::page::{Visit, read_response};
use crate::protocol::address::{Normaliser, parse_typed};
use crate::protocol::response::Response;
use crate::source::fetch_error::FetchError;
use crate::source::interface::{BoxFuture, Needs, Source};
use crate::source::pool::in_pool;
use crate::source::setup::Setup;

/// How many redirects from a page to itself are followed.
const MAX_SELF_REDIRECTS: usize = 2;

/// A site on one or more servers.
pub(crate) struct Live {
    name: String,
    starts: Vec<String>,
    client: Client,
    normaliser: Arc<Normaliser>,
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
        })
    }

    /// Follows a redirect to the same page, which sets a cookie or adds a
    /// session id. A true loop stays one.
    async fn get_page(&self, url: &Url) -> Result<Response, FetchError> {
        let is_same_page =
            |other: &Url| self.normaliser.normalise(other).as_deref() == Some(url.as_str());

        let mut asked = url.clone();
        for _ in 0..MAX_SELF_REDIRECTS {
            let response = self.client.get(&asked, Want::Page).await?;
            match response.location(&asked) {
                Some(next) if is_same_page(&next) => asked = next,
                _ => return Ok(response),
            }
        }
        self.client.get(&asked, Want::Page).await
    }

    async fn visit_page(&self, url: &Url) -> Visit {
        let response = match self.get_page(url).await {
            Ok(response) => response,
            Err(error) => return error.into_visit(),
        };
        let status = response.status;

        let url = url.clone();
        let normaliser = self.normaliser.clone();
        let mut visit = in_pool(move || read_response(response, &url, &normaliser)).await;
        visit.is_transient = is_transient(status);
        visit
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
            second_try_at_loops: true,
            obey_nofollow: true,
            working_starts: true,
        }
    }

    fn visit<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Visit> {
        Box::pin(self.visit_page(url))
    }

    fn get<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Result<Response, FetchError>> {
        Box::pin(self.client.get(url, Want::File))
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
