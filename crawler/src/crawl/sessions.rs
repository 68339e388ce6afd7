//! Finds session ids in a site's links, whatever they are called.
//!
//! A session id is a parameter whose value differs between two visits to one
//! page, and without which a link leads to the same page as with it. The second
//! half tells it from the id in a link to a random article.

use std::collections::{BTreeMap, BTreeSet};

use eigensite_core::records::LinkDetail;
use eigensite_core::url::split_origin;

use crate::page::Visit;
use crate::protocol::address::without_path_parameters;

/// A value this long may be a token. A shorter one is looked into only if it has
/// a digit, and several links share it.
const SHORTEST_TOKEN: usize = 8;

/// One parameter in one of a page's URLs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Carrier<'a> {
    pub value: &'a str,
    pub url: &'a str,
}

/// The parameters of a page's URLs on its own origin, by name.
pub(super) fn parameters<'a>(
    visit: &'a Visit,
    page: &str,
) -> BTreeMap<&'a str, BTreeSet<Carrier<'a>>> {
    let (origin, _) = split_origin(page);
    let mut found: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for url in visit.urls() {
        if !url.contains('=') || split_origin(url).0 != origin {
            continue;
        }
        let (path, query) = url.split_once('?').unwrap_or((url, ""));
        let in_path = path
            .split(';')
            .skip(1)
            .filter_map(|part| part.split('/').next());
        for parameter in in_path.chain(query.split('&')) {
            if let Some((name, value)) = parameter.split_once('=') {
                found
                    .entry(name)
                    .or_default()
                    .insert(Carrier { value, url });
            }
        }
    }
    found
}

/// Whether a parameter looks enough like a session id to be worth a second
/// visit.
pub(super) fn may_be_session_id(carriers: &BTreeSet<Carrier>) -> bool {
    let Some(first) = carriers.first() else {
        return false;
    };
    let has_digit = |value: &str| value.bytes().any(|byte| byte.is_ascii_digit());
    let is_shared = carriers.len() > 1 && carriers.iter().all(|each| each.value == first.value);
    let is_token = |each: &Carrier| each.value.len() >= SHORTEST_TOKEN;
    (is_shared && has_digit(first.value)) || carriers.iter().any(is_token)
}

/// The carriers whose values a second visit no longer shows.
pub(super) fn changed<'a>(
    first: &BTreeSet<Carrier<'a>>,
    second: Option<&BTreeSet<Carrier>>,
) -> Vec<Carrier<'a>> {
    let kept: BTreeSet<&str> = second
        .into_iter()
        .flatten()
        .map(|each| each.value)
        .collect();
    first
        .iter()
        .filter(|each| !kept.contains(each.value))
        .copied()
        .collect()
}

/// The URL without any parameter of this name.
pub(super) fn without(url: &str, name: &str) -> String {
    let is_named = |parameter: &str| parameter.split('=').next() == Some(name);
    let (path, query) = url.split_once('?').unwrap_or((url, ""));
    let path = without_path_parameters(path, is_named);

    let mut kept: Vec<&str> = query.split('&').collect();
    kept.retain(|parameter| !parameter.is_empty() && !is_named(parameter));
    if kept.is_empty() {
        return path.into();
    }
    format!("{path}?{}", kept.join("&"))
}

/// Whether a search engine would go from the page to this URL of it.
pub(super) fn leads_to(visit: &Visit, url: &str) -> bool {
    let is_followed = visit.links.iter().any(|link| {
        let target = visit.targets.get(link.target as usize);
        target.is_some_and(|target| target == url) && !LinkDetail::rel_is_nofollow(&link.rel)
    });
    is_followed || visit.redirect.as_deref() == Some(url)
}
