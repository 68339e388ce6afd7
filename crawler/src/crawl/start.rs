//! Follows the start URLs through their redirects, before the scope is known.

use eigensite_core::records::Status;

use super::journal::{Attempt, Journal};
use crate::error::{Error, Result};
use crate::page::Visit;
use crate::source::{Fetcher, Source};

/// A start URL that redirects this often is in a loop.
const MAX_HOPS: usize = 20;

/// A start URL, or a URL that one redirects to.
pub(super) struct StartPage {
    pub url: String,
    pub visit: Visit,
    /// It is the start URL itself.
    pub is_first_hop: bool,
}

/// Every page on the way from a start URL, each once.
#[derive(Default)]
pub(super) struct StartPages {
    pages: Vec<StartPage>,
}

impl StartPages {
    /// Fetches a start URL and its redirects, and returns where they end. Fails
    /// if they end badly, and the source has no other way to its pages.
    pub async fn follow(
        &mut self,
        start: &str,
        fetcher: &Fetcher,
        journal: &mut Journal,
    ) -> Result<String> {
        let source = fetcher.source();
        let mut hops = Vec::new();
        let mut url = start.to_string();
        loop {
            hops.push(url.clone());
            let visit = match journal.visit(Attempt::First, &url)? {
                // A resumed crawl must still learn whether the server is there.
                Some(visit) => fetcher.refusal(&url).await.unwrap_or(visit),
                None => fetcher.visit(&url).await,
            };

            if source.needs().working_starts
                && let Some(cause) = failure(&visit, &hops)
            {
                return Err(Error::Start { url, cause });
            }

            let redirect = visit.redirect.clone();
            self.add(StartPage {
                url: url.clone(),
                visit,
                is_first_hop: url == start,
            });

            match redirect {
                Some(next) if hops.len() <= MAX_HOPS && covers(source, &next) => url = next,
                _ => return Ok(url),
            }
        }
    }

    /// Of two visits to one URL, the later counts.
    fn add(&mut self, page: StartPage) {
        self.pages.retain(|earlier| earlier.url != page.url);
        self.pages.push(page);
    }

    pub fn into_pages(self) -> Vec<StartPage> {
        self.pages
    }
}

/// Whether the source can answer for the URL.
fn covers(source: &dyn Source, url: &str) -> bool {
    match source.roots() {
        Some(roots) => roots.iter().any(|root| url.starts_with(root)),
        None => true,
    }
}

/// Why the crawl cannot start from the last of `hops`, and what to do about it.
fn failure(visit: &Visit, hops: &[String]) -> Option<String> {
    if let Some(next) = &visit.redirect {
        // One repeat is let through, for a detour that sets a cookie.
        let earlier_visits = hops.iter().filter(|&hop| hop == next).count();
        if hops.len() >= MAX_HOPS || earlier_visits > 1 {
            return Some("it redirects in a loop".into());
        }
        return None;
    }
    if visit.status.is_success() {
        return None;
    }

    let cause = visit.cause.as_ref().map(ToString::to_string);
    let cause = cause.unwrap_or_default();
    Some(match visit.status {
        Status::Http(code @ (401 | 403)) => {
            format!("the server answered {code}; give credentials in the URL or with --header")
        }
        Status::Http(code) => format!("the server answered {code}; check the URL"),
        Status::Blocked => format!("{cause}; if the site is yours, pass --ignore-robots"),
        _ => cause,
    })
}
