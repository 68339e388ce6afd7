//! Finds session ids in a site's links, whatever they are called.
//!
//! A session id is a parameter whose value differs between two visits to one
//! page, and without which a link leads to the same page as with it. The second
//! half tells it from the id in a link to a random article.

use std::collections::BTreeSet;
use std::sync::Mutex;

use eigensite_core::url::split_origin;
use url::Url;

use super::clocks;
use super::parameters::{self, Carrier};
use crate::lock::lock;
use crate::page::Visit;
use crate::source::Fetcher;

/// A value this long may be a token. A shorter one is looked into only if it has
/// a digit, and several links share it.
const SHORTEST_TOKEN: usize = 8;

/// The most parameters that are looked into, since each may cost a request.
const MAX_PARAMETERS: usize = 200;

#[derive(Default)]
pub(super) struct SessionIds {
    /// The origins and names of the parameters that have been looked into. The
    /// lock is held meanwhile, so that no other page slips through with one.
    judged: tokio::sync::Mutex<BTreeSet<(String, String)>>,
    /// The names of those that are session ids, in the order found.
    found: Mutex<Vec<String>>,
}

impl SessionIds {
    pub fn names(&self) -> BTreeSet<String> {
        lock(&self.found).iter().cloned().collect()
    }

    pub fn count(&self) -> usize {
        lock(&self.found).len()
    }

    /// Has any session id in the page's URLs dropped from now on. Of those URLs
    /// it tries only ones that `may_fetch`. Returns whether the page has a
    /// parameter that looks like a session id.
    pub async fn seek(
        &self,
        url: &str,
        visit: &Visit,
        fetcher: &Fetcher,
        may_fetch: impl Fn(&str) -> bool,
    ) -> bool {
        let mut suspects = parameters::of(visit, url);
        suspects.retain(|_, carriers| looks_like_one(carriers));
        if suspects.is_empty() {
            return false;
        }

        let key = |name: &str| (split_origin(url).0.to_string(), name.to_string());
        let mut judged = self.judged.lock().await;
        suspects.retain(|name, _| !judged.contains(&key(name)));
        suspects.retain(|_, carriers| carriers.iter().any(|carrier| may_fetch(carrier.url)));
        if suspects.is_empty() || judged.len() >= MAX_PARAMETERS {
            return true;
        }

        let mut carriers = suspects.values().flatten();
        if carriers.any(|carrier| clocks::reading(carrier.value).is_some()) {
            tokio::time::sleep(clocks::TICK).await;
        }
        let second = fetcher.visit(url).await;
        if second.status != visit.status {
            return true;
        }

        let second = parameters::of(&second, url);
        for (name, mut carriers) in suspects {
            judged.insert(key(name));
            let lasting = parameters::values(&second, name);
            carriers.retain(|carrier| !lasting.contains(carrier.value) && may_fetch(carrier.url));

            // The nearest is the likeliest to be a page of the site.
            let nearest = carriers
                .into_iter()
                .max_by_key(|each| common_length(each.url, url));
            if let Some(carrier) = nearest
                && let Ok(page) = Url::parse(url)
            {
                let bare_url = parameters::without(carrier.url, name);
                let only_adds_it = visit.redirect.is_some() && bare_url == url;
                if only_adds_it || are_one_page(carrier.url, &bare_url, fetcher).await {
                    fetcher
                        .normaliser()
                        .add_session_id(&page, name, carrier.value);
                    lock(&self.found).push(name.into());
                }
            }
        }
        true
    }
}

fn looks_like_one(carriers: &BTreeSet<Carrier>) -> bool {
    let Some(first) = carriers.first() else {
        return false;
    };
    let has_digit = first.value.bytes().any(|byte| byte.is_ascii_digit());
    let is_shared = carriers.len() > 1 && carriers.iter().all(|each| each.value == first.value);
    let is_token = |each: &Carrier| each.value.len() >= SHORTEST_TOKEN;
    (is_shared && has_digit) || carriers.iter().any(is_token)
}

async fn are_one_page(url: &str, other: &str, fetcher: &Fetcher) -> bool {
    let visit = fetcher.visit(url).await;
    visit.is_page() && fetcher.visit(other).await.shows_same_as(&visit)
}

/// How many bytes two strings have in common at their start.
fn common_length(a: &str, b: &str) -> usize {
    a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count()
}
