//! Notices that something has stood in for a site from the first request on. No
//! page of that crawl can tell, but the earlier result can.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use eigensite_core::Records;
use eigensite_core::formats::{self, ReadOptions};
use eigensite_core::records::{Fingerprint, Gap, Page, Reason, Skip};
use eigensite_core::url::is_web;

/// A site of fewer pages may well have become a single one.
const FEWEST_PAGES_TO_MISS: usize = 5;

/// Whether these records show nothing of their site, while the graph file at
/// `earlier` holds a crawl of it that does.
pub fn has_lost_the_site(records: &Records, earlier: &Path) -> bool {
    let Some(source) = source_of(records) else {
        return false;
    };
    let notice = only_notice(records).filter(|_| is_web(source));
    if notice.is_none() && !has_seen_nothing(records) {
        return false;
    }

    let Some(earlier) = read(earlier) else {
        return false;
    };
    if source_of(&earlier) != Some(source) || has_seen_nothing(&earlier) {
        return false;
    }
    has_seen_nothing(records) || notice.is_some_and(|notice| is_unlike(&earlier, notice))
}

fn read(path: &Path) -> Option<Records> {
    let file = BufReader::new(File::open(path).ok()?);
    let mut options = ReadOptions::default();
    options.skip_text = true;
    Some(formats::read(file, &options).ok()?.records)
}

fn source_of(records: &Records) -> Option<&str> {
    records.crawl().map(|crawl| crawl.source.as_str())
}

fn has_seen_nothing(records: &Records) -> bool {
    let mut gaps = records
        .crawl()
        .into_iter()
        .flat_map(|crawl| crawl.gap_facts());
    gaps.any(|gap| match gap {
        Gap::ScriptShell { .. } | Gap::NoPages { .. } => true,
        Gap::EmptyRendering { count, .. } => 2 * count > shown_pages(records).count(),
        _ => false,
    })
}

/// What all the pages say, if that is one thing and the user set no limit that
/// explains it.
fn only_notice(records: &Records) -> Option<Said<'_>> {
    let mut pages = shown_pages(records).map(|page| Said::by(records, &page));
    let first = pages.next()?;
    let is_past_limit = |id| {
        matches!(
            records.page(id).reason,
            Some(Reason::Skip(
                Skip::PageLimit | Skip::DepthLimit | Skip::Filtered
            ))
        )
    };
    (pages.all(|other| other.is_like(first)) && !records.nodes().any(is_past_limit))
        .then_some(first)
}

/// Whether a crawl has many pages, and started on none that is like the notice.
fn is_unlike(earlier: &Records, notice: Said) -> bool {
    let mut starts = shown_pages(earlier).filter(|page| page.depth == Some(0));
    shown_pages(earlier).count() >= FEWEST_PAGES_TO_MISS
        && !starts.any(|page| Said::by(earlier, &page).is_like(notice))
}

fn shown_pages(records: &Records) -> impl Iterator<Item = Page> {
    let pages = records.nodes().map(|id| records.page(id));
    pages
        .filter(|page| page.status.is_success() && page.redirect.is_none() && records.is_html(page))
}

/// What a page says, in brief.
#[derive(Clone, Copy)]
struct Said<'a> {
    title: &'a str,
    text: Option<Fingerprint>,
}

impl<'a> Said<'a> {
    fn by(records: &'a Records, page: &Page) -> Self {
        Self {
            title: records.text(page.title),
            text: page.fingerprint,
        }
    }

    /// The first release kept no fingerprints, so there the titles decide.
    fn is_like(self, other: Self) -> bool {
        match self.text.zip(other.text) {
            Some((own, others)) => own.is_like(others),
            None => self.title == other.title,
        }
    }
}
