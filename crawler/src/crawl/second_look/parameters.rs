//! The parameters in the URLs that a page names.

use std::collections::{BTreeMap, BTreeSet};

use eigensite_core::url::split_origin;

use crate::page::Visit;
use crate::protocol::address::without_path_parameters;

/// One parameter in one URL.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Carrier<'a> {
    pub value: &'a str,
    pub url: &'a str,
}

/// By name.
pub(super) type Parameters<'a> = BTreeMap<&'a str, BTreeSet<Carrier<'a>>>;

/// The parameters of a page's URLs on its own origin.
pub(super) fn of<'a>(visit: &'a Visit, page: &str) -> Parameters<'a> {
    let (origin, _) = split_origin(page);
    let mut found = Parameters::new();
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

/// The values that a parameter has.
pub(super) fn values<'a>(parameters: &Parameters<'a>, name: &str) -> BTreeSet<&'a str> {
    let carriers = parameters.get(name).into_iter().flatten();
    carriers.map(|carrier| carrier.value).collect()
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
