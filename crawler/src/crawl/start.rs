//! Follows the start URLs through their redirects, before the scope is known.

use eigensite_core::records::{Skip, Status};
use eigensite_core::url::split_origin;
use url::Url;

use super::journal::{Attempt, Journal};
use super::second_look::Visitor;
use crate::error::{Error, Result};
use crate::page::Visit;
use crate::source::Source;

/// A start URL that redirects this often is in a loop.
const MAX_HOPS: usize = 20;

const FIREWALL_REMEDY: &str = "have the firewall let this machine or its --user-agent through";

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
        visitor: &Visitor,
        journal: &mut Journal,
    ) -> Result<String> {
        let source = visitor.fetcher.source();
        let mut hops = Vec::new();
        let mut url = start.to_string();
        loop {
            hops.push(url.clone());
            let visit = match journal.visit(Attempt::First, &url)? {
                Some(visit) => resumed_visit(visit, &url, visitor).await,
                None => visitor.visit(&url).await,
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

    /// Lets the source learn from the pages at which the redirects ended, and
    /// visits them again if it then sees them otherwise.
    pub async fn settle(&mut self, visitor: &Visitor) {
        let mut landings: Vec<&mut StartPage> = self.pages.iter_mut().collect();
        landings.retain(|page| page.visit.is_page());
        let urls: Vec<Url> = landings
            .iter()
            .filter_map(|page| Url::parse(&page.url).ok())
            .collect();
        if !visitor.fetcher.source().settle_in(&urls).await {
            return;
        }

        for page in landings {
            let visit = visitor.visit(&page.url).await;
            if visit.is_page() {
                page.visit = Visit {
                    sets_cookie: true,
                    ..visit
                };
            }
        }
    }

    /// Of two visits to one URL, the later counts.
    fn add(&mut self, mut page: StartPage) {
        let is_same = |earlier: &StartPage| earlier.url == page.url;
        page.is_first_hop |= self
            .pages
            .iter()
            .any(|earlier| is_same(earlier) && earlier.is_first_hop);
        self.pages.retain(|earlier| earlier.url != page.url);
        self.pages.push(page);
    }

    pub fn into_pages(self) -> Vec<StartPage> {
        self.pages
    }
}

/// What a resumed crawl takes for a start page that the journal holds.
async fn resumed_visit(journalled: Visit, url: &str, visitor: &Visitor) -> Visit {
    if !journalled.sets_cookie {
        // It must still learn whether the server is there.
        return visitor.fetcher.refusal(url).await.unwrap_or(journalled);
    }

    // Cookies are not journalled, and the site may need this one. The page as it
    // was is kept, since a firewall may be standing in for it by now.
    let visit = visitor.visit(url).await;
    if visit.is_page() && journalled.is_page() {
        journalled
    } else {
        visit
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
    let reason = visit.cause.as_ref().map(|cause| cause.reason);
    if reason == Some(Skip::Firewall.into()) || visit.status == Status::Http(202) {
        return Some(format!(
            "a firewall answers with a challenge; {FIREWALL_REMEDY}"
        ));
    }
    if hops.len() > 1 && visit.asks_for_password && hops.last().is_some_and(|url| is_sign_in(url)) {
        return Some(
            "the start URL redirects to this sign-in form; give a valid session with --header \
             'Cookie: …', or start from the form's own URL"
                .into(),
        );
    }
    if visit.status.is_success() {
        return None;
    }

    let cause = visit.cause.as_ref().map(ToString::to_string);
    let cause = cause.unwrap_or_default();
    Some(match visit.status {
        _ if reason == Some(Skip::RandomRedirect.into()) => {
            format!("{cause}; start from one of them")
        }
        Status::Http(401) => {
            "the server answered 401; give credentials in the URL or with --header, or check those \
             that you gave"
                .into()
        }
        Status::Http(403) => format!(
            "the server answered 403; give credentials in the URL or with --header, or \
             {FIREWALL_REMEDY}"
        ),
        Status::Http(code @ (429 | 500..)) => {
            format!("the server answered {code}; try again later")
        }
        Status::Http(code) => format!("the server answered {code}; check the URL"),
        Status::Blocked => format!("{cause}; if the site is yours, pass --ignore-robots"),
        _ => cause,
    })
}

/// Whether a page that has a field for a password is there for that alone: it is
/// named so, or carries the address to go back to.
fn is_sign_in(url: &str) -> bool {
    const SIGNS: [&str; 8] = [
        "login", "logon", "signin", "auth", "sso", "password", "=%2f", "=/",
    ];

    let url = url.to_ascii_lowercase().replace(['-', '_'], "");
    let (_, path_and_query) = split_origin(&url);
    SIGNS.iter().any(|sign| path_and_query.contains(sign)) || path_and_query.contains("=http")
}
