//! What records must hold for a kind of finding to be looked for, and for its
//! absence to mean that all is well.

use crate::prelude::*;
use crate::records::{Gap, Kind, Page, Records, Status};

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
}

impl Evidence {
    /// Whether a detector may find anything in these records.
    pub fn may_be_in(self, records: &Records) -> bool {
        let is_of_pages = records.kind() != Kind::Plain && !records.pages.is_empty();
        match self {
            Self::Links => true,
            Self::AllPages => is_of_pages && records.kind() != Kind::Backlinks,
            _ => is_of_pages,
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
        };
        Some(format!(
            "this file does not give {what}; `eigensite crawl` records that"
        ))
    }

    /// A file that does not come from a crawl shows only what it has examples of.
    fn is_in_file(self, records: &Records) -> bool {
        let any = |is_example: fn(&Page) -> bool| records.pages.iter().any(is_example);
        let has_statuses = any(|page| !matches!(page.status, Status::Unknown | Status::External));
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
            Self::Crawl => false,
        }
    }

    fn lack_in_crawl(self, records: &Records) -> Option<String> {
        let crawl = records.crawl()?;
        let needs_sitemaps = matches!(self, Self::AllPages);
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
}

/// Whether robots.txt let the crawl ask for nothing beyond its start.
fn is_forbidden_beyond_start(records: &Records) -> bool {
    let pages = || records.pages.iter();
    let was_asked = |page: &Page| matches!(page.status, Status::Http(_) | Status::Error);
    pages().any(|page| page.status == Status::Blocked)
        && !pages().any(|page| was_asked(page) && page.depth != Some(0))
}
