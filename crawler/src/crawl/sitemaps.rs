//! Finds an origin's sitemaps, and adds their pages to the frontier.

use std::collections::{BTreeSet, VecDeque};

use eigensite_core::records::{CrawlSummary, Gap};
use eigensite_core::text::counted;
use url::Url;

use super::frontier::Frontier;
use super::journal::Journal;
use crate::error::Result;
use crate::protocol::sitemap::Sitemap;
use crate::source::Fetcher;

/// The most sitemaps that are read for one origin.
const MAX_SITEMAPS: usize = 5000;

/// The parts of a crawl that reading sitemaps needs.
pub(super) struct SitemapReader<'a> {
    pub fetcher: &'a Fetcher,
    pub frontier: &'a mut Frontier,
    pub journal: &'a mut Journal,
    pub summary: &'a mut CrawlSummary,
}

impl SitemapReader<'_> {
    /// Reads the sitemaps that robots.txt names, `/sitemap.xml`, and all that
    /// these list. What cannot be read is told in the summary.
    pub async fn read_origin(&mut self, origin: &str) -> Result<()> {
        let Ok(root) = Url::parse(origin) else {
            return Ok(());
        };
        let named = self.fetcher.sitemaps_named_at(origin).await;
        let mut queue = VecDeque::from(self.resolve(&root, &named));

        let usual_url = format!("{origin}/sitemap.xml");
        let is_usual_url_named = queue.contains(&usual_url);
        queue.push_back(usual_url.clone());

        let mut seen = BTreeSet::new();
        let mut on_other_hosts = Vec::new();
        while let Some(url) = queue.pop_front() {
            if !seen.insert(url.clone()) {
                continue;
            }
            if seen.len() > MAX_SITEMAPS {
                self.summary.add_gap(Gap::TooManySitemaps {
                    origin: origin.into(),
                    limit: MAX_SITEMAPS,
                });
                break;
            }

            let is_guess = url == usual_url && !is_usual_url_named;
            let sitemap = self.read(&url, is_guess).await?;
            queue.extend(self.resolve(&root, &sitemap.sitemaps));

            for page in self.resolve(&root, &sitemap.pages) {
                if self.frontier.bounds.contains(&page) {
                    self.frontier.add_listed(&page, true);
                } else if !self.frontier.bounds.has_host_of(&page) {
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

    fn resolve(&self, root: &Url, hrefs: &[String]) -> Vec<String> {
        hrefs
            .iter()
            .filter_map(|href| self.fetcher.resolve(root, href))
            .collect()
    }

    /// As much of a sitemap as can be had; the summary tells of the rest. It is
    /// no loss if there is none at a URL that was only a guess.
    async fn read(&mut self, url: &str, is_guess: bool) -> Result<Sitemap> {
        if !self.frontier.bounds.has_host_of(url) {
            self.summary.notes.push(format!(
                "the sitemap {url} is on a host outside the crawl, and is not fetched"
            ));
            return Ok(Sitemap::default());
        }

        let sitemap = self.fetch(url).await?;
        if sitemap.is_missing && !is_guess {
            let note = format!("the sitemap {url} is named, but is missing or blocked");
            self.summary.notes.push(note);
        }
        if let Some(fault) = &sitemap.fault {
            self.summary.add_gap(Gap::UnreadSitemap {
                url: url.into(),
                detail: fault.to_string(),
            });
        }
        Ok(sitemap)
    }

    async fn fetch(&mut self, url: &str) -> Result<Sitemap> {
        if let Some(sitemap) = self.journal.sitemap(url)? {
            return Ok(sitemap);
        }

        // No timer commits the journal while a sitemap is awaited.
        self.journal.commit()?;

        let bounds = &self.frontier.bounds;
        let may_follow = |redirect: &str| bounds.has_host_of(redirect);
        match self.fetcher.sitemap(url, may_follow).await {
            Ok(sitemap) => {
                self.journal.put_sitemap(url, &sitemap)?;
                Ok(sitemap)
            }
            // This is not journalled, so that a resumed crawl tries again.
            Err(fault) => Ok(Sitemap::unreadable(fault)),
        }
    }
}
