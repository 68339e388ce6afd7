//! Guesses where a folder was built to be served, from URLs that name its files
//! under another host or path.

use std::collections::BTreeMap;

use eigensite_core::url::split_origin;

use super::listing::Listing;

/// The most folders that a site is taken to lie below its host's root.
const MAX_DEPTH: usize = 4;

/// The folder URL under which most of the URLs would name files, and how many
/// would.
pub(super) fn likely_base<'a>(listing: &Listing, urls: &[&'a str]) -> Option<(&'a str, usize)> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for url in urls {
        let (origin, path) = split_origin(url);
        for (slash, _) in path.match_indices('/').take(MAX_DEPTH + 1) {
            let (base, below) = url.split_at(origin.len() + slash + 1);
            if listing.find(&format!("{}{below}", listing.base)).is_some() {
                *counts.entry(base).or_default() += 1;
            }
        }
    }

    // Any folder would do as a base for the home page, so the shortest wins.
    let best = counts.into_iter().rev().max_by_key(|&(_, count)| count);
    best.filter(|&(_, count)| 2 * count > urls.len())
}

/// The other site whose URLs most often name this folder's files, if at least half of
/// them do. Any site has a home page, so those do not count.
pub(super) fn likely_origin<'a>(listing: &Listing, urls: &[&'a str]) -> Option<&'a str> {
    let mut named: BTreeMap<&str, usize> = BTreeMap::new();
    let mut in_folder: BTreeMap<&str, usize> = BTreeMap::new();
    for url in urls {
        let (origin, path) = split_origin(url);
        let below = path.strip_prefix('/').unwrap_or(path);
        if below.is_empty() || below.starts_with('?') || below == "index.html" {
            continue;
        }
        *named.entry(origin).or_default() += 1;
        if listing.find(&format!("{}{below}", listing.base)).is_some() {
            *in_folder.entry(origin).or_default() += 1;
        }
    }

    in_folder.retain(|origin, count| 2 * *count >= named[origin]);
    let best = in_folder.into_iter().rev().max_by_key(|&(_, count)| count);
    best.map(|(origin, _)| origin)
}
