//! Asks a source for pages and sitemaps, as far as robots.txt allows.

use std::sync::Arc;

use eigensite_core::records::{Cause, Failure};
use eigensite_core::url::without_credentials;
use encoding_rs::UTF_8;
use url::Url;

use super::fetch_error::FetchError;
use super::file::{File, fetch_file};
use super::interface::Source;
use super::robots_cache::RobotsCache;
use super::setup::Setup;
use crate::page::Visit;
use crate::protocol::address::Normaliser;
use crate::protocol::sitemap::Sitemap;

/// The crawl's way to its source.
pub(crate) struct Fetcher {
    source: Box<dyn Source>,
    robots: Arc<RobotsCache>,
    normaliser: Arc<Normaliser>,
}

impl Fetcher {
    pub fn new(source: Box<dyn Source>, setup: &Setup) -> Self {
        Self {
            source,
            robots: setup.robots.clone(),
            normaliser: setup.normaliser.clone(),
        }
    }

    pub fn source(&self) -> &dyn Source {
        &*self.source
    }

    /// What the URL turns out to be.
    pub async fn visit(&self, url: &str) -> Visit {
        if let Some(visit) = self.source.recorded_visit(url) {
            return visit;
        }
        if let Some(refusal) = self.refusal(url).await {
            return refusal;
        }

        match Url::parse(url) {
            Ok(url) => self.source.visit(&url).await,
            Err(_) => Visit::without_page(Cause::new(Failure::InvalidUrl)),
        }
    }

    /// What a URL that is expected to be missing turns out to be.
    pub async fn visit_missing(&self, url: &str) -> Visit {
        match self.permitted(url).await {
            Ok(url) => self.source.visit_missing(&url).await,
            Err(cause) => Visit::without_page(cause),
        }
    }

    /// How a URL answers, without its body. None if the source cannot say.
    pub async fn check(&self, url: &str) -> Option<Visit> {
        if let Some(visit) = self.source.recorded_visit(url) {
            return Some(visit);
        }
        // robots.txt is about requests, and a folder's files take none.
        if self.source.needs().assets_are_at_hand {
            return self.source.check(&Url::parse(url).ok()?).await;
        }
        match self.permitted(url).await {
            Ok(url) => self.source.check(&url).await,
            Err(cause) => Some(Visit::without_page(cause)),
        }
    }

    async fn permitted(&self, url: &str) -> Result<Url, Cause> {
        let verdict = self.robots.check(self.source(), url).await;
        verdict.map_err(|refusal| refusal.cause)?;
        Url::parse(url).map_err(|_| Cause::new(Failure::InvalidUrl))
    }

    /// What a URL turns out to be after the other URLs of its redirect loop,
    /// all of which have been fetched before. `detour` starts with the URL.
    pub async fn visit_by_detour(&self, detour: &[Arc<str>]) -> Visit {
        let detour: Vec<Url> = detour
            .iter()
            .filter_map(|url| Url::parse(url).ok())
            .collect();
        match detour.first() {
            Some(url) => self.source.visit_by_detour(url, &detour).await,
            None => Visit::without_page(Cause::new(Failure::InvalidUrl)),
        }
    }

    pub fn normaliser(&self) -> &Normaliser {
        &self.normaliser
    }

    /// What to record for a URL that robots.txt does not let through.
    pub async fn refusal(&self, url: &str) -> Option<Visit> {
        let verdict = self.robots.check(self.source(), url).await;
        verdict.err().map(FetchError::into_visit)
    }

    /// The sitemaps that an origin's robots.txt names, as they are written.
    pub async fn sitemaps_named_at(&self, origin: &str) -> Vec<String> {
        self.robots.sitemaps(self.source(), origin).await
    }

    /// Fetches a sitemap, through the redirects that `may_follow` allows.
    pub async fn sitemap(
        &self,
        url: &str,
        may_follow: impl Fn(&str) -> bool,
    ) -> Result<Sitemap, Cause> {
        if self.refusal(url).await.is_some() {
            return Ok(Sitemap::missing());
        }
        match fetch_file(self.source(), url, may_follow).await {
            Ok(File::Found(bytes)) => Sitemap::parse(bytes),
            Ok(File::Missing) => Ok(Sitemap::missing()),
            Ok(File::Refused(status)) => Err(Cause::with_detail(Failure::ServerError, status)),
            Ok(File::Moved(url)) => Ok(Sitemap {
                moved_to: Some(without_credentials(url.as_str())),
                ..Sitemap::default()
            }),
            Err(error) => Err(error.cause),
        }
    }

    /// The page that a URL in a sitemap or robots.txt names.
    pub fn resolve(&self, base: &Url, href: &str) -> Option<String> {
        let url = self.normaliser.resolve(base, href, UTF_8)?;
        Some(self.source.preferred_url(url))
    }
}
