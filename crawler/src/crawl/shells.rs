//! Notices pages that stay empty until their scripts have run.

use eigensite_core::records::{CrawlSummary, Gap};
use eigensite_core::text::counted;

use super::site::{Outcome, Site, UrlId};

/// A site of no more pages than this hangs on its scripts if one is a shell.
const MOST_PAGES_OF_APP: usize = 2;

/// A shell may have this many links to other pages, as to its imprint.
const MOST_LINKS_OF_SHELL: usize = 1;

/// An app's shell may link to so many pages of small print and the like.
const MOST_PAGES_BESIDE_APP: usize = 8;

/// It is a gap if the start page, or most of the site, is shells. A few among
/// real pages are a note.
pub(super) fn describe(site: &Site, summary: &mut CrawlSummary) {
    let start = site.landings().next();
    let mut pages = 0;
    let mut shells: Vec<&str> = Vec::new();
    let mut start_leads_nowhere = false;
    for id in site.ids() {
        let Some(page) = site.outcome(id).filter(|page| page.visit.is_page()) else {
            continue;
        };
        pages += 1;

        let url = &**site.url(id);
        let is_start = start.is_some_and(|(start, _)| start == url);
        let is_bare = page.visit.is_script_shell
            && (page.visit.awaits_app || links_to_others(site, id, page) <= MOST_LINKS_OF_SHELL);
        start_leads_nowhere |= is_start && is_bare && links_to_others(site, id, page) == 0;
        if is_bare || start.is_some_and(|start| is_copy_of(start, url, page)) {
            shells.push(url);
        }
    }

    let app = start.filter(|(_, page)| page.visit.awaits_app && pages <= 1 + MOST_PAGES_BESIDE_APP);
    start_leads_nowhere |= app.is_some_and(|(url, _)| shells.contains(&url));
    if let Some((url, _)) = app
        && shells.is_empty()
        && pages == 1
    {
        summary.notes.push(format!(
            "{url} has a place for an app; if JavaScript adds links there, crawl with --render"
        ));
    }

    let Some(&example) = shells.iter().min() else {
        return;
    };
    if start_leads_nowhere || pages <= MOST_PAGES_OF_APP || 2 * shells.len() > pages {
        let url = start.map(|(url, _)| url).filter(|url| shells.contains(url));
        summary.add_gap(Gap::ScriptShell {
            url: url.unwrap_or(example).into(),
        });
    } else {
        summary.notes.push(format!(
            "{} with scripts and next to no text or links, such as {example}; if JavaScript \
             fills them in, crawl with --render",
            counted(shells.len(), "page")
        ));
    }
}

fn links_to_others(site: &Site, id: UrlId, page: &Outcome) -> usize {
    let targets = page.links.iter().map(|link| link.target);
    targets
        .filter(|&target| target != id && !site.is_external(target))
        .count()
}

/// An app's server answers every path with one shell, which may have a menu and
/// a footer.
fn is_copy_of((start_url, start): (&str, &Outcome), url: &str, page: &Outcome) -> bool {
    let path = |url| str::split(url, '?').next();
    page.visit.has_script
        && path(url) != path(start_url)
        && page.visit.links_hash == start.visit.links_hash
        && page.fingerprint == start.fingerprint
        && page.visit.title == start.visit.title
        && page.canonical.is_none()
}
