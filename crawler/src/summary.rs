//! Says what a crawl left out, and why.

use std::collections::BTreeMap;

use eigensite_core::graph::{CrawlSummary, Page, Status};
use eigensite_core::text::counted;

use crate::frontier::FILTERED;
use crate::site::Site;
use crate::source::BLOCKED;

/// The most kinds of gap that get a line of their own.
const MAX_LINES: usize = 12;

/// Adds a line for each reason that pages are missing. What the user or the site ruled out is not a gap.
pub(crate) fn describe(site: &Site, summary: &mut CrawlSummary) {
    let mut missing: BTreeMap<(&str, String), (usize, &str)> = BTreeMap::new();
    let mut fetched = 0;
    for (id, page) in site.outcomes() {
        fetched += usize::from(page.visit.status.is_success() && page.redirect.is_none());
        let reason = match page.visit.status {
            Status::NotFetched | Status::Blocked => ("not fetched", page.visit.note.clone()),
            Status::Error => ("failed", page.visit.note.clone()),
            Status::Http(code @ (408 | 429 | 500..)) => {
                ("failed", format!("the server answered {code}"))
            }
            _ => continue,
        };
        missing.entry(reason).or_insert((0, site.url(id))).0 += 1;
    }
    let mut missing: Vec<_> = missing.into_iter().collect();
    missing.sort_by_key(|(_, (count, _))| std::cmp::Reverse(*count));
    let others: usize = missing
        .iter()
        .skip(MAX_LINES)
        .map(|(_, (count, _))| count)
        .sum();
    for ((verb, reason), (count, example)) in missing.into_iter().take(MAX_LINES) {
        let example = &example[..example.floor_char_boundary(200)];
        let remedy = if reason.starts_with(Page::TRAP_NOTE) {
            "; if the pages are real, raise --trap-limit"
        } else {
            ""
        };
        let line = format!(
            "{} {verb} ({reason}), such as {example}{remedy}",
            counted(count, "page")
        );
        if reason == BLOCKED || reason == FILTERED {
            &mut summary.notes
        } else {
            &mut summary.gaps
        }
        .push(line);
    }
    if others > 0 {
        summary.gaps.push(format!(
            "{} missing for other reasons; `export --as pages` lists them",
            counted(others, "page")
        ));
    }
    if fetched <= 2
        && let Some((id, _)) = site
            .outcomes()
            .find(|(_, page)| page.visit.is_script_shell && page.links.len() <= 1)
    {
        summary.gaps.push(format!(
            "{} is an empty shell that JavaScript fills in, and Eigensite runs no scripts; crawl a server-rendered \
             or pre-rendered build, or a WARC from a browser-based crawler",
            site.url(id)
        ));
    }
}
