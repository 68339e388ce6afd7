//! What records must hold for a kind of finding to be looked for, and for its
//! absence to mean that all is well.

use crate::prelude::*;
use crate::records::{Gap, Kind, Page, Records, ReferenceKind, Skip, Status};

/// What the records must hold for a kind to be looked for.
#[derive(Clone, Copy)]
pub(crate) enum Evidence {
    /// Links alone, which any graph has.
    Links,
    /// How pages answered, from a crawl or an SEO export.
    Responses,
    /// Where redirects lead.
    Redirects,
    Canonicals,
    /// Which pages are noindex.
    Directives,
    /// What robots.txt forbids.
    Robots,
    /// The site's internal links, and its pages whether linked or not.
    AllPages,
    /// How a crawl went.
    Crawl,
    /// The words of links.
    Anchors,
    /// Which links are nofollow.
    Relations,
    /// Clicks from a start page.
    Depths,
    /// Which pages the sitemaps list.
    Sitemaps,
    /// What pages say and name.
    Content,
    /// That, and what the site answers for a URL that cannot exist.
    MissingPages,
    /// How assets answered.
    Assets,
    /// How other sites answered.
    External,
    /// The pages as their scripts leave them.
    Rendering,
}

impl Evidence {
    /// Whether a detector may find anything in these records.
    pub fn may_be_in(self, records: &Records) -> bool {
        let is_of_pages = records.kind() != Kind::Plain && !records.pages.is_empty();
        match self {
            Self::Links => true,
            Self::Responses
            | Self::Redirects
            | Self::Canonicals
            | Self::Directives
            | Self::Robots
            | Self::Crawl => is_of_pages,
            _ => is_of_pages && records.kind() != Kind::Backlinks,
        }
    }

    /// False for the text, the checks and rendering, where a crawl did without them.
    pub fn was_recorded(self, records: &Records) -> bool {
        let rules = records.crawl().map(|crawl| crawl.rules).unwrap_or_default();
        match self {
            Self::Content | Self::MissingPages => rules.read_content,
            Self::Assets => rules.checked_assets,
            Self::External => rules.checked_external,
            Self::Rendering => rules.rendered,
            _ => true,
        }
    }

    /// Why there may be cases that a detector cannot find, and what to do.
    pub fn lack(self, records: &Records) -> Option<String> {
        if records.crawl().is_some() {
            return self.lack_in_crawl(records);
        }
        if self.may_be_in(records) && self.is_in_file(records) {
            return None;
        }

        let what = match self {
            Self::Links => return None,
            Self::Responses | Self::Robots => "the status of any page",
            Self::Redirects => "where redirects lead",
            Self::Canonicals => "any canonical",
            Self::Directives => "which pages are noindex",
            Self::AllPages => "a site's own pages",
            Self::Crawl => "how a crawl went",
            Self::Anchors => "the anchors of a site's own links",
            Self::Relations => "which of a site's own links are nofollow",
            Self::Depths => "a start page",
            Self::Sitemaps => "what the sitemaps list",
            Self::Content | Self::MissingPages | Self::Assets => "what the pages hold",
            Self::External => "how other sites answered",
            Self::Rendering => "which links scripts make",
        };
        Some(format!(
            "this file does not give {what}; `eigensite crawl` records that"
        ))
    }

    /// A file that does not come from a crawl shows only what it has examples of.
    fn is_in_file(self, records: &Records) -> bool {
        let any = |is_example: fn(&Page) -> bool| records.pages.iter().any(is_example);
        let has_statuses = any(|page| !page.external && page.status != Status::Unknown);
        match self {
            Self::Links | Self::AllPages => true,
            Self::Responses | Self::Robots => has_statuses,
            Self::Redirects => {
                any(|page| page.redirect.is_some())
                    || (has_statuses && !any(|page| matches!(page.status, Status::Http(300..400))))
            }
            Self::Canonicals => records.nodes().any(|id| {
                let page = records.page(id);
                let is_whole = records.whole_page(id) == id;
                (is_whole && page.canonical.is_some()) || !page.foreign_canonical.is_empty()
            }),
            Self::Directives => any(|page| page.noindex),
            Self::Anchors => records.details.iter().any(|link| !link.anchor.is_empty()),
            Self::Relations => records.details.iter().any(|link| link.nofollow),
            Self::Depths => any(|page| page.start),
            Self::Crawl
            | Self::Sitemaps
            | Self::Content
            | Self::MissingPages
            | Self::Assets
            | Self::External
            | Self::Rendering => false,
        }
    }

    fn lack_in_crawl(self, records: &Records) -> Option<String> {
        let crawl = records.crawl()?;
        let needs_sitemaps = matches!(self, Self::AllPages | Self::Sitemaps);
        let is_in_the_way = |gap: &&Gap| {
            let is_of_sitemap =
                matches!(gap, Gap::UnreadSitemap { .. } | Gap::TooManySitemaps { .. });
            gap.hides_faults() || (needs_sitemaps && is_of_sitemap)
        };
        if let Some(gap) = crawl.gap_facts().iter().find(is_in_the_way) {
            return Some(gap.to_string());
        }

        let lack = match self {
            Self::AllPages if crawl.rules.links_only => {
                "only a sitemap can show a page that nothing links to; crawl without --no-sitemap"
            }
            Self::AllPages if crawl.rules.skipped_sitemap => {
                "a sitemap was not read, as the crawl's notes say; only a sitemap can show a page \
                 that nothing links to"
            }
            Self::Sitemaps if crawl.rules.links_only => {
                "no sitemap was read; crawl without --no-sitemap"
            }
            Self::Sitemaps if crawl.rules.skipped_sitemap => {
                "a sitemap was not read, as the crawl's notes say"
            }
            Self::Content | Self::MissingPages | Self::Assets if !crawl.rules.read_content => {
                "an earlier release made this crawl, and did not read what the pages hold; crawl \
                 the site again"
            }
            Self::MissingPages if !crawl.rules.tried_missing_url => {
                "the site did not show what it answers for a URL that cannot exist; crawl the live \
                 site, with no filter or robots.txt rule in the way"
            }
            Self::Assets if !crawl.rules.checked_assets => "crawl with --check assets",
            Self::External if !crawl.rules.checked_external => "crawl with --check external",
            Self::Rendering if !crawl.rules.rendered => "crawl with --render",
            Self::Assets | Self::External if self.was_checked_in_vain(records) => {
                "none of these URLs could be asked for, as the crawl's notes say"
            }
            Self::Robots if crawl.rules.ignored_robots => {
                "robots.txt was ignored; crawl without --ignore-robots"
            }
            Self::Robots => return None,
            _ if is_forbidden_beyond_start(records) => {
                "robots.txt forbids all that the start page links to; for your own site, crawl \
                 with --ignore-robots"
            }
            _ => return None,
        };
        Some(lack.into())
    }

    /// Whether there were URLs to check, and something kept every request back.
    fn was_checked_in_vain(self, records: &Records) -> bool {
        let assets = records
            .references()
            .iter()
            .filter(|used| used.kind == ReferenceKind::Asset);
        let external = records.pages.iter().filter(|page| page.external);
        let outcomes: Vec<_> = match self {
            Self::Assets => assets.map(|asset| (asset.status, asset.reason)).collect(),
            _ => external.map(|page| (page.status, page.reason)).collect(),
        };

        let mut was_kept_back = false;
        for (status, reason) in outcomes {
            if matches!(status, Status::Http(_) | Status::Error) {
                return false;
            }
            was_kept_back |= reason.is_some_and(|reason| reason != Skip::Filtered.into());
        }
        was_kept_back
    }
}

/// Whether robots.txt let the crawl ask for nothing beyond its start.
fn is_forbidden_beyond_start(records: &Records) -> bool {
    let pages = || records.pages.iter().filter(|page| !page.external);
    let was_asked = |page: &Page| matches!(page.status, Status::Http(_) | Status::Error);
    pages().any(|page| page.status == Status::Blocked)
        && !pages().any(|page| was_asked(page) && page.depth != Some(0))
}
