//! What is concluded from running a site's scripts: which pages only they lead to,
//! and what a reader should know of how it went.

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
    let with_scripts = reached(site, |page| page.destinations().collect());
    let without = reached(site, |page| match &page.visit.rendering {
        Some(_) => {
            let urls = page.plain_urls.iter().map(|&url| site.text(url));
            urls.filter_map(|url| site.find(url)).collect()
        }
        None => page.destinations().collect(),
    });

    // What a start URL shows is where every visitor begins.
    let landings: Vec<UrlId> = site.starts().map(|id| site.redirect_end(id)).collect();
    for id in site.ids() {
        let place = id as usize;
        site.entry_mut(id).needs_scripts =
            with_scripts[place] && !without[place] && !landings.contains(&id);
    }
}

/// Whether each URL can be reached from the start by these steps.
fn reached(site: &Site, steps: impl Fn(&Outcome) -> Vec<UrlId>) -> Vec<bool> {
    let mut is_reached = vec![false; site.url_count()];
    let mut waiting: Vec<UrlId> = site.starts().collect();
    while let Some(id) = waiting.pop() {
        if !std::mem::replace(&mut is_reached[id as usize], true) {
            waiting.extend(site.outcome(id).map(&steps).unwrap_or_default());
        }
    }
    is_reached
}

pub(super) fn describe(site: &Site, summary: &mut CrawlSummary) {
    let mut cut_off = Vec::new();
    let mut failed = Vec::new();
    let mut lacks: BTreeMap<String, Vec<&Lack>> = BTreeMap::new();
    for (url, rendering) in renderings(site) {
        cut_off.extend(rendering.was_cut_off.then_some(url));
        failed.extend(rendering.has_failed.then_some(url));
        if let Some(lack) = &rendering.lack {
            lacks.entry(lack.cause.to_string()).or_default().push(lack);
        }
    }

    if let Some(&example) = failed.first() {
        summary.add_gap(Gap::NotRendered {
            count: failed.len(),
            example: example.into(),
        });
    }
    if let Some(example) = cut_off.first() {
        summary.notes.push(format!(
            "{} never went quiet, such as {example}; a page that polls, streams or loops is cut \
             off at the time limit (--timeout), and read with what it has",
            counted(cut_off.len(), "page")
        ));
    }

    let mut lacks = Vec::from_iter(lacks);
    lacks.sort_by_key(|(_, lacks)| std::cmp::Reverse(lacks.len()));
    for (cause, lacks) in lacks.into_iter().take(MOST_NOTES) {
        summary.notes.push(format!(
            "{} had to be rendered without something that scripts asked for, such as {} ({cause})",
            counted(lacks.len(), "page"),
            lacks[0].url
        ));
    }
}

/// In the order of the URLs.
fn renderings(site: &Site) -> impl Iterator<Item = (&str, &Rendering)> {
    site.outcomes()
        .filter_map(|(id, page)| Some((&**site.url(id), page.visit.rendering.as_deref()?)))
}
