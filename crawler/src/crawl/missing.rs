//! Learns what a site answers for URLs that cannot exist.
//!
//! Each part of a site may have its own way, so it asks in each start folder,
//! and beside the pages of the largest families.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use eigensite_core::records::Status;
use futures_util::future::join_all;

use super::content::ErrorPage;
use super::scope::Bounds;
use super::site::Site;
use crate::page::Visit;
use crate::source::Fetcher;

/// It says who is asking, for those who read their logs.
const IMPOSSIBLE_NAME: &str = "eigensite-asks-qzxv-jkwy";

/// How many families are asked about, and how many pages make one.
const MOST_FAMILIES: usize = 6;
const SMALLEST_FAMILY: usize = 3;

const MAX_REDIRECTS: usize = 5;

/// What the asking has brought.
#[derive(Default)]
pub(super) struct Answers {
    /// Some URL got an answer that tells how the site treats missing pages.
    pub is_telling: bool,
    pub error_pages: Vec<ErrorPage>,
}

pub(super) async fn ask(site: &mut Site, bounds: &Bounds, fetcher: &Fetcher) -> Answers {
    let mut answers = Answers::default();
    let urls = impossible_urls(site, bounds);
    let ends = join_all(urls.iter().map(|url| follow(url, bounds, fetcher))).await;
    for (asked, end) in urls.into_iter().zip(ends) {
        let Some((end, visit)) = end else {
            continue;
        };
        answers.is_telling |= matches!(visit.status, Status::Http(..400 | 404 | 410));
        if let Some(content) = &visit.content {
            answers.error_pages.push(ErrorPage {
                landing: (end != asked && visit.status.is_success()).then_some(end),
                asked,
                blocks: site.blocks.intern_lines(&content.text).into(),
                references: content.references.len(),
                title: visit.title,
                links_hash: visit.links_hash,
            });
        }
    }
    answers
}

/// The last URL of the site that one's redirects lead to, and its answer.
async fn follow(url: &str, bounds: &Bounds, fetcher: &Fetcher) -> Option<(String, Visit)> {
    let mut url = url.to_string();
    for _ in 0..=MAX_REDIRECTS {
        if bounds.filters.leave_out(&url) {
            return None;
        }
        let visit = fetcher.visit_missing(&url).await;
        match &visit.redirect {
            Some(next) if bounds.contains(next) => url = next.clone(),
            _ => return Some((url, visit)),
        }
    }
    None
}

fn impossible_urls(site: &Site, bounds: &Bounds) -> Vec<String> {
    let mut sizes: BTreeMap<String, usize> = BTreeMap::new();
    for id in site.ids() {
        if site.outcome(id).is_some_and(|page| page.visit.is_page())
            && let Some(url) = impossible_sibling(site.url(id))
        {
            *sizes.entry(url).or_default() += 1;
        }
    }
    let mut families = Vec::from_iter(sizes);
    families.retain(|(url, size)| *size >= SMALLEST_FAMILY && bounds.contains(url));
    families.sort_by_key(|&(_, size)| Reverse(size));
    families.truncate(MOST_FAMILIES);

    let mut urls: Vec<String> = families.into_iter().map(|(url, _)| url).collect();
    for folder in bounds.start_folders.iter().take(MOST_FAMILIES) {
        let in_folder = format!("{folder}{IMPOSSIBLE_NAME}");
        if !urls.iter().any(|url| url.starts_with(&in_folder)) {
            urls.push(in_folder);
        }
    }
    urls
}

/// The URL with another name in the place of its own: in its one parameter, or
/// else at the end of its path.
fn impossible_sibling(url: &str) -> Option<String> {
    if let Some((path, query)) = url.split_once('?') {
        let (name, _) = query.split_once('=').filter(|_| !query.contains('&'))?;
        return Some(format!("{path}?{name}={IMPOSSIBLE_NAME}"));
    }

    let (folder, file) = url.trim_end_matches('/').rsplit_once('/')?;
    let ending = match file.rfind('.') {
        _ if url.ends_with('/') => "/",
        Some(dot) if matches!(&file[dot..], ".html" | ".htm" | ".php" | ".aspx") => &file[dot..],
        _ => "",
    };
    let is_host = folder.ends_with(":/");
    (!is_host).then(|| format!("{folder}/{IMPOSSIBLE_NAME}{ending}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sibling_has_the_form_of_its_family() {
        for (page, sibling) in [
            ("/shop/pears/", Some("/shop/X/")),
            ("/a/b.html", Some("/a/X.html")),
            ("/os.path", Some("/X")),
            ("/wiki.php?id=a", Some("/wiki.php?id=X")),
            ("/wiki.php?id=a&do=edit", None),
            ("/", None),
        ] {
            let sibling =
                sibling.map(|path| format!("http://a.test{path}").replace('X', IMPOSSIBLE_NAME));
            assert_eq!(impossible_sibling(&format!("http://a.test{page}")), sibling);
        }
    }
}
