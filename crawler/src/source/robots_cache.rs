//! Each origin's robots.txt, fetched once, when it is first needed.

use std::sync::{Arc, Mutex};

use eigensite_core::records::{Cause, Skip};
use eigensite_core::url::{split_origin, split_route};
use hashbrown::HashMap;
use tokio::sync::OnceCell;

use super::fetch_error::FetchError;
use super::file::{File, fetch_file};
use super::interface::Source;
use crate::lock::lock;
use crate::protocol::robots::Robots;
use crate::settings::Settings;

/// An origin's rules, or why none of its pages may be fetched.
type Rules = Result<Robots, FetchError>;

pub(crate) struct RobotsCache {
    user_agent: String,
    /// If not, robots.txt is read only for the sitemaps that it names.
    is_obeyed: bool,
    /// All who need an origin's rules wait on its cell for the one request.
    by_origin: Mutex<HashMap<String, Arc<OnceCell<Rules>>>>,
}

impl RobotsCache {
    pub fn new(settings: &Settings) -> Self {
        Self {
            user_agent: settings.user_agent.clone(),
            is_obeyed: settings.robots,
            by_origin: Mutex::default(),
        }
    }

    /// Fails if the URL may not be fetched from the source.
    pub async fn check(&self, source: &dyn Source, url: &str) -> Result<(), FetchError> {
        if !self.is_obeyed {
            return Ok(());
        }

        let (document, _) = split_route(url);
        let (origin, path) = split_origin(document);
        let cell = self.cell(origin);
        match cell.get_or_init(|| self.fetch(source, origin)).await {
            Ok(robots) if robots.allows(path) => Ok(()),
            Ok(_) => Err(FetchError::permanent(Cause::new(Skip::Robots))),
            Err(refusal) => Err(refusal.clone()),
        }
    }

    /// The sitemaps that an origin's robots.txt names, as they are written.
    pub async fn sitemaps(&self, source: &dyn Source, origin: &str) -> Vec<String> {
        let cell = self.cell(origin);
        match cell.get_or_init(|| self.fetch(source, origin)).await {
            Ok(robots) => robots.sitemaps.clone(),
            Err(_) => Vec::new(),
        }
    }

    fn cell(&self, origin: &str) -> Arc<OnceCell<Rules>> {
        lock(&self.by_origin).entry_ref(origin).or_default().clone()
    }

    async fn fetch(&self, source: &dyn Source, origin: &str) -> Rules {
        let url = format!("{origin}/robots.txt");
        let bytes = match fetch_file(source, &url, |_| true).await {
            Ok(File::Found(bytes)) => bytes,
            // A missing file allows everything, as an empty one does.
            Ok(_) => Vec::new(),
            // Where no server answers at all, robots.txt is not to blame.
            Err(error) if error.is_unreachable => return Err(error),
            Err(error) => {
                let cause = Cause::with_detail(Skip::RobotsUnavailable, &error.cause);
                return Err(FetchError { cause, ..error });
            }
        };

        let robots = Robots::parse(&bytes, &self.user_agent);
        if self.is_obeyed {
            source.set_crawl_delay(origin, robots.crawl_delay);
        }
        Ok(robots)
    }
}
