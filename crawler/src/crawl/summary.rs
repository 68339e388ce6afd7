//! Says what a crawl left out, and why.

use std::cmp::Reverse;

use eigensite_core::records::{Cause, CrawlSummary, Failure, Gap, Reason, Skip, Status};
use hashbrown::HashMap;

use super::site::Site;
use super::{rendering, shells};
use crate::page::Visit;

/// The most kinds of loss that get a line of their own.
const MAX_LINES: usize = 12;

/// An example URL is cut at this many bytes.
const MAX_EXAMPLE: usize = 200;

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
            // An archive holds a part of it.
            Status::Http(200..300) => visit.cause.clone()?,
            _ => return None,
        };
        Some(Self { has_failed, cause })
    }

    /// Whether the user or the site ruled these pages out.
    fn is_intended(&self) -> bool {
        matches!(
            self.cause.reason,
            Reason::Skip(Skip::Robots | Skip::Filtered | Skip::Nofollow | Skip::SignOut)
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
    let mut lines = 0;
    for (loss, pages) in losses(site) {
        let is_intended = loss.is_intended();
        let gap = loss.into_gap(&pages);
        if is_intended {
            summary.notes.push(gap.to_string());
        } else if lines < MAX_LINES || gap.hides_faults() {
            summary.add_gap(gap);
            lines += 1;
        } else {
            without_a_line += pages.count;
        }
    }
    if without_a_line > 0 {
        summary.add_gap(Gap::MorePages {
            count: without_a_line,
        });
    }

    if summary.rules.rendered {
        rendering::describe(site, summary);
    } else {
        shells::describe(site, summary);
    }
    describe_start(site, summary);
}

/// The largest first; among equals, failures first, and then by the alphabet.
fn losses(site: &Site) -> Vec<(Loss, LostPages<'_>)> {
    let mut losses = HashMap::new();
    for id in site.ids() {
        if let Some(loss) = site.outcome(id).and_then(|page| Loss::of(&page.visit)) {
            let first = &**site.url(id);
            let pages = losses.entry(loss).or_insert(LostPages { count: 0, first });
            pages.count += 1;
            pages.first = pages.first.min(first);
        }
    }

    let mut losses: Vec<_> = losses.into_iter().collect();
    losses.sort_by_cached_key(|(loss, pages)| {
        let sentence = loss.cause.to_string();
        (Reverse(pages.count), Reverse(loss.has_failed), sentence)
    });
    losses
}

/// Tells what about the start pages keeps a crawl from seeing the site.
fn describe_start(site: &Site, summary: &mut CrawlSummary) {
    let has_page = site
        .ids()
        .any(|id| site.outcome(id).is_some_and(|page| page.visit.is_page()));
    for (url, page) in site.landings() {
        let visit = &page.visit;
        if !has_page {
            let detail = match (&visit.cause, visit.status) {
                (_, Status::Blocked) => {
                    "robots.txt forbids it; for your own site, pass --ignore-robots".into()
                }
                (Some(cause), _) => cause.to_string(),
                _ if visit.media_type.is_empty() => "it is not HTML".into(),
                _ => format!("it is served as {}, and not as HTML", visit.media_type),
            };
            summary.add_gap(Gap::NoPages {
                url: url.into(),
                detail,
            });
            return;
        }
        if visit.nofollow {
            summary.notes.push(format!(
                "the start page {url} is marked nofollow, so its links pass no rank; they are \
                 crawled even so, and --nofollow keep ranks by them"
            ));
        }
    }
}
