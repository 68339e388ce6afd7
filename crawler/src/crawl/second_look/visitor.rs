//! Visits a page without its session ids, its links to the present moment, and
//! the target of a redirect that is drawn by lot.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use eigensite_core::records::{Cause, LinkDetail, Skip};
use eigensite_core::url::split_origin;

use super::clocks::Clocks;
use super::session_ids::SessionIds;
use crate::crawl::following::Following;
use crate::crawl::scope::Filters;
use crate::page::Visit;
use crate::settings::Settings;
use crate::source::Fetcher;

/// How often a redirect that may be random is asked for again: one that only is
/// not to be cached, and one that calls itself random.
const DRAWS: usize = 2;
const DRAWS_IF_NAMED: usize = 6;

pub(in crate::crawl) struct Visitor {
    pub fetcher: Fetcher,
    filters: Filters,
    following: Following,
    /// What the start pages have made of `following`, once they have been had.
    following_after_start: OnceLock<Following>,
    takes_second_looks: bool,
    keeps_parameters: bool,
    session_ids: SessionIds,
    clocks: Clocks,
}

impl Visitor {
    pub fn new(
        fetcher: Fetcher,
        filters: Filters,
        following: Following,
        settings: &Settings,
    ) -> Self {
        Self {
            takes_second_looks: fetcher.source().needs().second_looks,
            fetcher,
            filters,
            following,
            following_after_start: OnceLock::new(),
            keeps_parameters: settings.keep_parameters,
            session_ids: SessionIds::default(),
            clocks: Clocks::default(),
        }
    }

    /// Takes in that the start pages have been had.
    pub fn end_start(&self, following: Following) {
        self.following_after_start.get_or_init(|| following);
    }

    /// The names of the session ids that have been found.
    pub fn session_ids(&self) -> BTreeSet<String> {
        self.session_ids.names()
    }

    pub async fn visit(&self, url: &str) -> Visit {
        if !self.takes_second_looks {
            return self.fetcher.visit(url).await;
        }

        let mut visit = if self.keeps_parameters {
            self.fetcher.visit(url).await
        } else {
            self.visit_without_passing_parameters(url).await
        };
        if self.redirects_at_random(url, &visit).await {
            visit.redirect = None;
            visit.cause = Some(Cause::new(Skip::RandomRedirect));
        }
        visit
    }

    async fn visit_without_passing_parameters(&self, url: &str) -> Visit {
        let fetcher = &self.fetcher;
        loop {
            let known = self.session_ids.count();
            let mut visit = fetcher.visit(url).await;
            if !visit.urls().any(|url| has_parameter(url)) {
                return visit;
            }

            let fetchable = self.fetchable_urls(&visit);
            let may_fetch = |url: &str| fetchable.contains(url);
            let may_hold_one = self.session_ids.seek(url, &visit, fetcher, may_fetch).await;
            if may_hold_one && self.session_ids.count() > known {
                continue;
            }

            // One that is followed may be the only way to other pages.
            let passing = self
                .clocks
                .find(url, &visit, fetcher, |url| !may_fetch(url))
                .await;
            visit.remove_links_to(&passing);
            return visit;
        }
    }

    /// Those of a page's URLs with parameters that the crawl would go on to.
    fn fetchable_urls<'a>(&self, visit: &'a Visit) -> BTreeSet<&'a str> {
        let after_start = self.following_after_start.get();
        let following = after_start.unwrap_or(&self.following);

        let mut urls = BTreeSet::from_iter(visit.redirect.as_deref());
        if following.follows_page(visit, after_start.is_none()) {
            for link in &visit.links {
                let url = &visit.targets[link.target as usize];
                if has_parameter(url)
                    && following.follows_link(LinkDetail::rel_is_nofollow(&link.rel))
                {
                    urls.insert(url);
                }
            }
        }
        urls.retain(|url| !self.filters.leave_out(url) && following.refusal(url).is_none());
        urls
    }

    /// Whether it is a link such as a wiki's "random page".
    async fn redirects_at_random(&self, url: &str, visit: &Visit) -> bool {
        // Another site's sign-in page gets a new token each time.
        let target = visit.redirect.as_deref().unwrap_or_default();
        if !visit.redirects_for_now() || split_origin(target).0 != split_origin(url).0 {
            return false;
        }
        let draws = if url.to_ascii_lowercase().contains("random") {
            DRAWS_IF_NAMED
        } else if visit.is_volatile {
            DRAWS
        } else {
            0
        };

        for _ in 0..draws {
            let again = self.fetcher.visit(url).await;
            if again.redirects_for_now() && again.redirect != visit.redirect {
                return true;
            }
        }
        false
    }
}

fn has_parameter(url: &str) -> bool {
    memchr::memchr(b'=', url.as_bytes()).is_some()
}
