//! Finds a site's sitemaps, and adds their pages to the frontier.

use std::collections::{BTreeSet, VecDeque};

use eigensite_core::records::{Cause, CrawlSummary, Failure, Gap, Reason};
use eigensite_core::text::counted;
use eigensite_core::url::split_origin;
use url::Url;

use super::ledger::Ledger;
use crate::error::Result;
use crate::protocol::address::parse_typed;
use crate::protocol::sitemap::Sitemap;
use crate::source::Fetcher;

/// The most sitemaps that are read for one origin.
const MAX_SITEMAPS: usize = 5000;

/// Who says that there is a sitemap at a URL, which decides what it means if
/// there is none.
#[derive(Clone, Copy, PartialEq)]
enum Lead {
    User,
    /// robots.txt, or an index of sitemaps.
    Site,
    Guess,
}

/// The parts of a crawl that reading sitemaps needs.
pub(super) struct SitemapReader<'a> {
    pub fetcher: &'a Fetcher,
    pub ledger: &'a mut Ledger,
    pub summary: &'a mut CrawlSummary,
    /// The sitemaps that have been read.
    pub seen: &'a mut BTreeSet<String>,
}

impl SitemapReader<'_> {
    /// Reads the sitemaps that the user has named, on whichever host.
    pub async fn read_given(&mut self, urls: &[String]) -> Result<()> {
        for url in urls {
            self.read_all(VecDeque::from([(url.clone(), Lead::User)]))
                .await?;
        }
        Ok(())
    }

    /// Reads the sitemaps that robots.txt names, and `sitemap.xml` at the top
    /// and in each start folder.
    pub async fn read_origin(&mut self, origin: &str) -> Result<()> {
        let named = self.fetcher.sitemaps_named_at(origin).await;
        let named = self.resolve(origin, &named).into_iter();
        let mut queue: VecDeque<_> = named.map(|url| (url, Lead::Site)).collect();

        queue.push_back((format!("{origin}/sitemap.xml"), Lead::Guess));
        for folder in &self.ledger.frontier.bounds.start_folders {
            if split_origin(folder).0 == origin {
                queue.push_back((format!("{folder}sitemap.xml"), Lead::Guess));
            }
        }
        self.read_all(queue).await
    }

    /// Reads these sitemaps, and all that they list. What cannot be read is
    /// told in the summary.
    async fn read_all(&mut self, mut queue: VecDeque<(String, Lead)>) -> Result<()> {
        let mut count = 0;
        let mut on_other_hosts = Vec::new();
        while let Some((url, lead)) = queue.pop_front() {
            if !self.seen.insert(url.clone()) {
                continue;
            }
            count += 1;
            if count > MAX_SITEMAPS {
                self.summary.add_gap(Gap::TooManySitemaps {
                    origin: split_origin(&url).0.into(),
                    limit: MAX_SITEMAPS,
                });
                break;
            }

            let sitemap = self.read(&url, lead).await?;
            for listed in self.resolve(&url, &sitemap.sitemaps).into_iter().rev() {
                let is_beside_given =
                    lead == Lead::User && split_origin(&listed).0 == split_origin(&url).0;
                queue.push_front((
                    listed,
                    if is_beside_given {
                        Lead::User
                    } else {
                        Lead::Site
                    },
                ));
            }
            for page in self.resolve(&url, &sitemap.pages) {
                let frontier = &mut self.ledger.frontier;
                if frontier.bounds.contains(&page) {
                    frontier.add_listed(&page, true);
                } else if !frontier.bounds.has_host_of(&page) {
                    on_other_hosts.push(page);
                }
            }
        }

        if let Some(example) = on_other_hosts.first() {
            let pages = counted(on_other_hosts.len(), "page");
            self.summary.notes.push(format!(
                "sitemaps list {pages} on other hosts, such as {example}; --alias maps them here"
            ));
        }
        Ok(())
    }

    fn resolve(&self, base: &str, hrefs: &[String]) -> Vec<String> {
        let Ok(base) = Url::parse(base) else {
            return Vec::new();
        };
        hrefs
            .iter()
            .filter_map(|href| self.fetcher.resolve(&base, href))
            .collect()
    }

    /// As much of a sitemap as can be had; the summary tells of the rest.
    async fn read(&mut self, url: &str, lead: Lead) -> Result<Sitemap> {
        if lead != Lead::User && !self.ledger.frontier.bounds.has_host_of(url) {
            self.note_skipped(format!(
                "the sitemap {url} is on a host outside the crawl, and is not fetched; \
                 --sitemap {url} reads it"
            ));
            return Ok(Sitemap::default());
        }

        let sitemap = self.fetch(url, lead).await?;
        if let Some(target) = &sitemap.moved_to {
            self.note_skipped(format!(
                "the sitemap {url} redirects to {target}, and is not read; \
                 --sitemap with that address reads it"
            ));
        }
        match (&sitemap.fault, lead) {
            (Some(fault), Lead::Guess) if !is_of_a_sitemap(fault) => {
                self.tell_of_failed_guess(url, fault);
            }
            (Some(fault), _) => self.add_gap(url, fault.to_string()),
            (None, Lead::User) if sitemap.is_missing => {
                self.add_gap(url, "it is missing, or robots.txt forbids it".into());
            }
            (None, Lead::Site) if sitemap.is_missing => {
                self.note_skipped(format!(
                    "the sitemap {url} is named, but is missing or blocked"
                ));
            }
            (None, _) => {}
        }
        Ok(sitemap)
    }

    /// Sites answer a path that they do not know with all kinds of error. That
    /// is no loss, but a server's fault may hide a sitemap.
    fn tell_of_failed_guess(&mut self, url: &str, fault: &Cause) {
        if let Some(cause) = self.ledger.closure(url) {
            self.add_gap(url, cause.to_string());
            return;
        }
        let is_refusal =
            fault.reason == Failure::ServerError.into() && fault.detail.starts_with('4');
        if !is_refusal && fault.reason != Failure::NotASitemap.into() {
            self.note_skipped(format!("there may be a sitemap at {url}, but {fault}"));
        }
    }

    /// The crawl is whole without such a sitemap, but cannot rule out orphans.
    fn note_skipped(&mut self, note: String) {
        self.summary.notes.push(note);
        self.summary.rules.skipped_sitemap = true;
    }

    fn add_gap(&mut self, url: &str, detail: String) {
        self.summary.add_gap(Gap::UnreadSitemap {
            url: url.into(),
            detail,
        });
    }

    async fn fetch(&mut self, url: &str, lead: Lead) -> Result<Sitemap> {
        if let Some(sitemap) = self.ledger.journal.sitemap(url)? {
            return Ok(sitemap);
        }
        if let Some(cause) = self.ledger.closure(url) {
            return Ok(Sitemap::unreadable(cause.clone()));
        }

        // No timer commits the journal while a sitemap is awaited.
        self.ledger.journal.commit()?;

        let bounds = &self.ledger.frontier.bounds;
        let may_follow = |redirect: &str| lead == Lead::User || bounds.has_host_of(redirect);
        let (sitemap, has_failed) = match self.fetcher.sitemap(url, may_follow).await {
            Ok(sitemap) => (sitemap, false),
            Err(fault) => (Sitemap::unreadable(fault), true),
        };

        // What may be a wall's answer is not journalled, so that a resumed crawl
        // tries again.
        let reason = sitemap.fault.as_ref().map(|fault| fault.reason);
        let is_something_else =
            reason == Some(Failure::NotASitemap.into()) || sitemap.moved_to.is_some();
        if has_failed || (is_something_else && lead != Lead::Guess) {
            self.ledger.doubt_sitemap(url);
            self.ledger
                .settle(self.fetcher, |watch| watch.doubts_sitemap)
                .await?;
        } else if !is_something_else {
            self.ledger.journal.put_sitemap(url, &sitemap)?;
        }
        Ok(sitemap)
    }
}

/// The URLs of the sitemaps that the user has named, each of which may be a path
/// on the start's host. Fails if one is no URL.
pub(super) fn given_sitemaps(typed: &[String], fetcher: &Fetcher) -> Result<Vec<String>> {
    let starts = fetcher.source().starts();
    let start = starts.first().and_then(|start| Url::parse(start).ok());

    let mut urls = Vec::new();
    for text in typed {
        let is_path = text.starts_with('/') || !text.contains('/');
        let url = match &start {
            Some(start) if is_path => fetcher.resolve(start, text),
            _ => fetcher.resolve(&parse_typed(text)?, ""),
        };
        urls.extend(url);
    }
    Ok(urls)
}

/// Whether a fault shows that there is a sitemap, which cannot be read in full.
fn is_of_a_sitemap(fault: &Cause) -> bool {
    matches!(
        fault.reason,
        Reason::Failure(
            Failure::MalformedXml
                | Failure::TruncatedXml
                | Failure::TooLarge
                | Failure::UnreadableBody
                | Failure::SlowBody
        )
    )
}
