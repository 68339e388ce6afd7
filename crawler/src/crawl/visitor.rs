//! Visits a page so that the next crawl would record the same: without session
//! ids in its links, and without the target of a redirect that is drawn by lot.

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use eigensite_core::records::{Cause, Skip};
use eigensite_core::url::split_origin;
use url::Url;

use super::following::Following;
use super::scope::Filters;
use super::sessions::{self, Carrier};
use crate::lock::lock;
use crate::page::Visit;
use crate::settings::Settings;
use crate::source::Fetcher;

/// The most parameters that are looked into, since each may cost a request.
const MAX_PARAMETERS: usize = 200;

/// How often a redirect that may be random is asked for again: one that only is
/// not to be cached, and one that calls itself random.
const DRAWS: usize = 2;
const DRAWS_IF_NAMED: usize = 6;

pub(super) struct Visitor {
    pub fetcher: Fetcher,
    filters: Filters,
    following: Following,
    takes_second_looks: bool,
    seeks_session_ids: bool,
    /// The origins and names of the parameters that have been looked into. The
    /// lock is held meanwhile, so that no other page slips through with one.
    judged: tokio::sync::Mutex<BTreeSet<(String, String)>>,
    /// The names of those that are session ids, and how many there are.
    session_ids: Mutex<BTreeSet<String>>,
    discoveries: AtomicUsize,
}

impl Visitor {
    pub fn new(fetcher: Fetcher, filters: Filters, settings: &Settings) -> Self {
        let needs = fetcher.source().needs();
        Self {
            fetcher,
            filters,
            following: Following::new(settings, needs),
            takes_second_looks: needs.second_looks,
            seeks_session_ids: needs.second_looks && !settings.keep_parameters,
            judged: tokio::sync::Mutex::default(),
            session_ids: Mutex::default(),
            discoveries: AtomicUsize::new(0),
        }
    }

    pub async fn visit(&self, url: &str) -> Visit {
        let mut visit = loop {
            let known = self.discoveries.load(Ordering::SeqCst);
            let visit = self.fetcher.visit(url).await;
            let may_hold_one = self.seeks_session_ids && self.seek_session_ids(url, &visit).await;
            if !may_hold_one || self.discoveries.load(Ordering::SeqCst) == known {
                break visit;
            }
        };

        if self.takes_second_looks && self.redirects_at_random(url, &visit).await {
            visit.redirect = None;
            visit.cause = Some(Cause::new(Skip::RandomRedirect));
        }
        visit
    }

    /// The names of the session ids that have been found.
    pub fn session_ids(&self) -> BTreeSet<String> {
        lock(&self.session_ids).clone()
    }

    /// Has any session id in the page's URLs dropped from now on. Returns
    /// whether it has a parameter that looks like one.
    async fn seek_session_ids(&self, url: &str, visit: &Visit) -> bool {
        let mut suspects = sessions::parameters(visit, url);
        suspects.retain(|_, carriers| sessions::may_be_session_id(carriers));
        if suspects.is_empty() {
            return false;
        }

        let (origin, _) = split_origin(url);
        let key = |name: &str| (origin.to_string(), name.to_string());
        let mut judged = self.judged.lock().await;
        suspects.retain(|name, carriers| {
            let can_be_tried = || carriers.iter().any(|each| self.may_fetch(visit, each.url));
            !judged.contains(&key(name)) && can_be_tried()
        });
        if suspects.is_empty() || judged.len() >= MAX_PARAMETERS {
            return true;
        }

        let second = self.fetcher.visit(url).await;
        if second.status != visit.status {
            return true;
        }
        let second = sessions::parameters(&second, url);
        for (name, carriers) in suspects {
            judged.insert(key(name));
            let changed = sessions::changed(&carriers, second.get(name));
            let sample = changed
                .into_iter()
                .filter(|each| self.may_fetch(visit, each.url));

            // The nearest is the likeliest to be a page of the site.
            if let Some(carrier) = sample.max_by_key(|each| common_length(each.url, url))
                && self.is_needless(name, carrier, url, visit).await
                && let Ok(page) = Url::parse(url)
            {
                self.fetcher
                    .normaliser()
                    .add_session_id(&page, name, carrier.value);
                lock(&self.session_ids).insert(name.into());
                self.discoveries.fetch_add(1, Ordering::SeqCst);
            }
        }
        true
    }

    fn may_fetch(&self, visit: &Visit, url: &str) -> bool {
        sessions::leads_to(visit, url)
            && !self.filters.leave_out(url)
            && self.following.refusal(url).is_none()
    }

    /// Whether a URL on a page leads to the same without one of its parameters.
    async fn is_needless(
        &self,
        name: &str,
        carrier: Carrier<'_>,
        url: &str,
        visit: &Visit,
    ) -> bool {
        let bare_url = sessions::without(carrier.url, name);
        if visit.redirect.is_some() && bare_url == url {
            return true;
        }
        let carried = self.fetcher.visit(carrier.url).await;
        carried.is_page() && self.fetcher.visit(&bare_url).await.shows_same_as(&carried)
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

/// How many bytes two strings have in common at their start.
fn common_length(a: &str, b: &str) -> usize {
    a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count()
}
