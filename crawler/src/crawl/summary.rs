//! Says what a crawl left out, and why.

use std::cmp::Reverse;

use eigensite_core::records::{Cause, CrawlSummary, Failure, Gap, Reason, Skip, Status};
use hashbrown::HashMap;

use super::site::Site;
use crate::page::Visit;

/// The most kinds of loss that get a line of their own.
const MAX_LINES: usize = 12;

/// An example URL is cut at this many bytes.
const MAX_EXAMPLE: usize = 200;

/// A site in which more pages are found does not hang on its scripts.
const MAX_PAGES_OF_SHELL: usize = 2;

/// One way in which pages went missing.
#[derive(PartialEq, Eq, Hash)]
struct Loss {
    /// They were asked for.
    has_failed: bool,
    cause: Cause,
}

impl Loss {
    /// None if the URL was seen for what it is, be that a broken page.
    fn of(visit: &Visit) -> Option<Self> {
        let has_failed = !matches!(visit.status, Status::NotFetched | Status::Blocked);
        let cause = match visit.status {
            Status::NotFetched | Status::Blocked | Status::Error => {
                visit.cause.clone().unwrap_or(Cause::new(Reason::Other))
            }
            Status::Http(code @ (408 | 429 | 500..)) => {
                Cause::with_detail(Failure::ServerError, code)
            }
            _ => return None,
        };
        Some(Self { has_failed, cause })
    }

    /// Whether the user or the site ruled these pages out.
    fn is_intended(&self) -> bool {
        matches!(
            self.cause.reason,
            Reason::Skip(Skip::Robots | Skip::Filtered)
        )
    }

    fn into_gap(self, pages: &LostPages) -> Gap {
        let cause = self.cause;
        let count = pages.count;
        let example = pages.first[..pages.first.floor_char_boundary(MAX_EXAMPLE)].into();
        if self.has_failed {
            Gap::Failed {
                cause,
                count,
                example,
            }
        } else {
            Gap::NotFetched {
                cause,
                count,
                example,
            }
        }
    }
}

/// The pages that one [`Loss`] covers.
struct LostPages<'a> {
    count: usize,
    /// The first of their URLs.
    first: &'a str,
}

/// Adds a line for each reason that pages are missing. What the user or the
/// site ruled out is a note, and not a gap.
pub(super) fn describe(site: &Site, summary: &mut CrawlSummary) {
    let mut without_a_line = 0;
    for (place, (loss, pages)) in losses(site).into_iter().enumerate() {
        if place >= MAX_LINES {
            without_a_line += pages.count;
        } else if loss.is_intended() {
            summary.notes.push(loss.into_gap(&pages).to_string());
        } else {
            summary.add_gap(loss.into_gap(&pages));
        }
    }
    if without_a_line > 0 {
        summary.add_gap(Gap::MorePages {
            count: without_a_line,
        });
    }

    if let Some(url) = script_shell(site) {
        summary.add_gap(Gap::ScriptShell { url: url.into() });
    }
}

/// The largest first; among equals, failures first, and then by the alphabet.
fn losses(site: &Site) -> Vec<(Loss, LostPages<'_>)> {
    let mut losses = HashMap::new();
    for (id, page) in site.outcomes() {
        if let Some(loss) = Loss::of(&page.visit) {
            let first = site.url(id);
            let pages = losses.entry(loss).or_insert(LostPages { count: 0, first });
            pages.count += 1;
        }
    }

    let mut losses: Vec<_> = losses.into_iter().collect();
    losses.sort_by_cached_key(|(loss, pages)| {
        let sentence = loss.cause.to_string();
        (Reverse(pages.count), Reverse(loss.has_failed), sentence)
    });
    losses
}

/// An empty page at which the crawl seems to have ended for want of scripts.
fn script_shell(site: &Site) -> Option<&str> {
    let fetched = site
        .ids()
        .filter_map(|id| site.outcome(id))
        .filter(|page| page.visit.status.is_success() && page.redirect.is_none());
    if fetched.count() > MAX_PAGES_OF_SHELL {
        return None;
    }

    let (id, _) = site
        .outcomes()
        .find(|(_, page)| page.visit.is_script_shell && page.links.len() <= 1)?;
    Some(site.url(id))
}
