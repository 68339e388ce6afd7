//! What is concluded from running a site's scripts: which pages only they lead to,
//! and what a reader should know of how it went.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use eigensite_core::records::{CrawlSummary, Gap};
use eigensite_core::text::counted;

use super::site::{Outcome, Site, UrlId};
use crate::page::{Lack, Rendering};

/// The most causes of failed requests that get a note.
const MOST_NOTES: usize = 3;

/// Marks the pages that links lead to from the start, but no links of the HTML as
/// it is served.
pub(super) fn mark_script_only(site: &mut Site) {
    let with_scripts = site.reached_from(site.starts(), Outcome::destinations);
    let without = site.reached_from(site.starts(), |page| match &page.visit.rendering {
        Some(_) => {
            let urls = page.plain_urls.iter().map(|&url| site.text(url));
            urls.filter_map(|url| site.find(url)).collect()
        }
        None => page.destinations(),
    });

    // What a start URL shows is where every visitor begins.
    let landings: Vec<UrlId> = site.starts().map(|id| site.redirect_end(id)).collect();
    for id in site.ids() {
        let place = id as usize;
        site.entry_mut(id).needs_scripts =
            with_scripts[place] && !without[place] && !landings.contains(&id);
    }
}

/// A page that was handed to the browser.
#[derive(Clone, Copy)]
struct Rendered<'a> {
    url: &'a str,
    is_empty: bool,
    rendering: &'a Rendering,
}

/// Adds the gaps and the notes. Each example is the first by its URL.
pub(super) fn describe(site: &Site, summary: &mut CrawlSummary) {
    let mut pages = Vec::new();
    for (id, page) in site.outcomes().filter(|(_, page)| page.redirect.is_none()) {
        if let Some(rendering) = &page.visit.rendering {
            pages.push(Rendered {
                url: site.url(id),
                is_empty: page.visit.is_script_shell,
                rendering,
            });
        }
    }
    let all = pages.len();

    let failed: Vec<_> = pages
        .extract_if(.., |page| page.rendering.has_failed)
        .collect();
    if let Some(first) = failed.first() {
        summary.add_gap(Gap::NotRendered {
            count: failed.len(),
            example: first.url.into(),
        });
    }

    let empty: Vec<_> = pages.extract_if(.., |page| page.is_empty).collect();
    let is_start = |page: &&Rendered| site.landings().any(|(url, _)| url == page.url);
    let was_denied = |page: &&Rendered| page.rendering.lack.is_some();
    let grave = empty
        .iter()
        .find(is_start)
        .or(empty.iter().find(was_denied));
    if let Some(page) = grave.or(empty.first()) {
        let gap = Gap::EmptyRendering {
            count: empty.len(),
            example: page.url.into(),
            detail: why_empty(page.rendering),
        };
        if grave.is_some() || 2 * empty.len() > all {
            summary.add_gap(gap);
        } else {
            summary.notes.push(gap.to_string());
        }
    }

    let mut cut_off = pages.iter().filter(|page| page.rendering.was_cut_off);
    if let Some(first) = cut_off.next() {
        summary.notes.push(format!(
            "{} never went quiet, such as {}; a page that polls, streams or loops is cut off at a \
             time limit, and read with what it has",
            counted(1 + cut_off.count(), "page"),
            first.url
        ));
    }
    summary.notes.extend(notes_on_lacks(&pages));
}

fn why_empty(rendering: &Rendering) -> String {
    if let Some(Lack { url, cause }) = &rendering.lack {
        format!("it did not get {url} ({cause})")
    } else if let Some(error) = &rendering.error {
        format!("a script failed with {error:?}")
    } else if rendering.was_cut_off {
        "its time ran out; a longer --timeout gives it more".into()
    } else {
        "it may need a click or a sign-in, or be a firewall's challenge".into()
    }
}

/// One for each of the commonest causes.
fn notes_on_lacks(pages: &[Rendered]) -> Vec<String> {
    let mut by_cause: BTreeMap<String, Vec<(&str, &Lack)>> = BTreeMap::new();
    for page in pages {
        if let Some(lack) = &page.rendering.lack {
            let cases = by_cause.entry(lack.cause.to_string()).or_default();
            cases.push((page.url, lack));
        }
    }

    let mut groups: Vec<_> = by_cause.into_values().collect();
    groups.sort_by_key(|cases| Reverse(cases.len()));
    let mut notes = Vec::new();
    for cases in groups.iter().take(MOST_NOTES) {
        let (page, Lack { url, cause }) = cases[0];
        notes.push(format!(
            "{} had to be rendered without a script or data, such as {page} without {url} ({cause})",
            counted(cases.len(), "page")
        ));
    }
    notes
}
