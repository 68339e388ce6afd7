//! Runs a crawl: the start pages, then all that links reach, then all that is
//! only listed.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::SystemTime;

use eigensite_core::records::{CrawlSummary, Gap};
use eigensite_core::url::split_origin;
use tokio::task::JoinSet;

use super::frontier::Frontier;
use super::journal::{Attempt, COMMIT_EVERY, Journal};
use super::result::{Crawl, JournalGuard};
use super::scope::Bounds;
use super::site::UrlId;
use super::sitemaps::SitemapReader;
use super::start::StartPages;
use super::summary;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::page::Visit;
use crate::settings::Settings;
use crate::source::{Fetcher, Setup, Source};

/// One crawl, from its opened source to its records.
pub(super) struct Driver<'a> {
    settings: &'a Settings,
    control: &'a Control,
    fetcher: Arc<Fetcher>,
    frontier: Frontier,
    journal: Journal,
    summary: CrawlSummary,
}

impl<'a> Driver<'a> {
    /// Opens the journal, and fails if it cannot be used.
    pub fn new(source: Box<dyn Source>, bounds: Bounds, setup: &Setup<'a>) -> Result<Self> {
        let settings = setup.settings;
        let needs = source.needs();

        let journal = match &settings.journal {
            Some(path) if needs.journal => Journal::open(path, source.name(), settings)?,
            _ => Journal::none(),
        };
        if settings.resume && !journal.is_resumed() {
            let notice =
                "there is no unfinished crawl to resume, so this one starts from the beginning";
            setup.control.notify(notice.into());
        }

        let mut summary = CrawlSummary::default();
        summary.source = source.name().into();

        Ok(Self {
            settings,
            control: setup.control,
            fetcher: Arc::new(Fetcher::new(source, setup)),
            frontier: Frontier::new(settings, bounds, needs),
            journal,
            summary,
        })
    }

    /// Crawls until nothing is left, or until it is told to stop.
    pub async fn run(mut self) -> Result<Crawl> {
        let control = self.control;
        let outcome = tokio::select! {
            biased;
            outcome = self.fetch_site() => outcome,
            () = control.stopped() => Ok(()),
        };

        // A crawl that never began leaves no file behind.
        let has_begun = self.frontier.counts.done > 0;
        if !has_begun && self.journal.is_blank() {
            self.journal.delete()?;
        }
        outcome?;

        if !has_begun {
            return Err(Error::Start {
                url: self.summary.source,
                cause: "stopped before it had answered".into(),
            });
        }
        self.finish()
    }

    fn source(&self) -> &dyn Source {
        self.fetcher.source()
    }

    async fn fetch_site(&mut self) -> Result<()> {
        self.fetch_starts().await?;
        self.fetch_waiting(Attempt::First).await?;

        // A loop may be a detour that sets a cookie, which by now is set.
        if self.source().needs().second_try_at_loops {
            for id in self.frontier.site.redirect_loops() {
                self.frontier.fetch_again(id);
            }
            self.fetch_waiting(Attempt::Second).await?;
        }

        for url in self.source().listed_pages() {
            if self.frontier.bounds.contains(&url) {
                self.frontier.add_listed(&url, false);
            }
        }
        self.fetch_waiting(Attempt::First).await?;

        if self.settings.sitemaps {
            self.fetch_from_sitemaps().await?;
        }
        Ok(())
    }

    /// Fetches each start URL to the end of its redirects, which is what fixes
    /// the scope.
    async fn fetch_starts(&mut self) -> Result<()> {
        // A scope that the user chose comes before the source's own.
        let roots = match self.settings.scope {
            Some(_) => None,
            None => self.source().roots(),
        };

        let mut pages = StartPages::default();
        for start in self.source().starts() {
            let end = pages
                .follow(&start, &self.fetcher, &mut self.journal)
                .await?;

            let (asked_origin, _) = split_origin(&start);
            let (reached_origin, _) = split_origin(&end);
            if asked_origin != reached_origin {
                let note = format!("{start} redirects to {end}, and the crawl follows it");
                self.summary.notes.push(note);
            }
            if roots.is_none() {
                self.frontier.bounds.add_start(&start, &end);
            }
        }
        for root in roots.unwrap_or_default() {
            self.frontier.bounds.add_start(&root, &root);
        }

        self.journal.begin()?;
        for page in pages.into_pages() {
            self.journal
                .put_visit(Attempt::First, &page.url, &page.visit)?;
            self.frontier.add_start(page);
        }
        Ok(())
    }

    /// Fetches what the frontier holds, and all that this leads to.
    async fn fetch_waiting(&mut self, attempt: Attempt) -> Result<()> {
        let mut running = JoinSet::new();
        let mut commits = tokio::time::interval(COMMIT_EVERY);
        loop {
            self.start_visits(attempt, &mut running)?;
            self.control.set_counts(self.frontier.counts);
            self.control.set_glut(self.frontier.glut.family.as_deref());

            tokio::select! {
                finished = running.join_next() => match finished {
                    Some(Ok((id, visit))) => self.record(attempt, id, visit)?,
                    Some(Err(failure)) => std::panic::resume_unwind(failure.into_panic()),
                    None => return Ok(()),
                },
                _ = commits.tick() => self.journal.commit()?,
            }
        }
    }

    /// Starts as many visits as the source takes. What the journal holds needs
    /// none.
    fn start_visits(
        &mut self,
        attempt: Attempt,
        running: &mut JoinSet<(UrlId, Visit)>,
    ) -> Result<()> {
        while running.len() < self.source().concurrent_visits()
            && let Some(id) = self.frontier.next_to_fetch()
        {
            let url = self.frontier.site.url(id).clone();
            if let Some(visit) = self.journal.visit(attempt, &url)? {
                self.frontier.record(id, visit);
                continue;
            }

            let fetcher = self.fetcher.clone();
            running.spawn(async move { (id, fetcher.visit(&url).await) });
        }
        Ok(())
    }

    fn record(&mut self, attempt: Attempt, id: UrlId, visit: Visit) -> Result<()> {
        if !visit.is_transient {
            let url = self.frontier.site.url(id);
            self.journal.put_visit(attempt, url, &visit)?;
        }
        self.frontier.record(id, visit);
        Ok(())
    }

    /// Reads the sitemaps of every origin that has answered, and fetches their
    /// pages. Those may lead to further origins.
    async fn fetch_from_sitemaps(&mut self) -> Result<()> {
        let mut done = BTreeSet::new();
        loop {
            let origins = self.frontier.site.working_origins();
            if origins.is_subset(&done) {
                return Ok(());
            }

            let mut reader = SitemapReader {
                fetcher: &self.fetcher,
                frontier: &mut self.frontier,
                journal: &mut self.journal,
                summary: &mut self.summary,
            };
            for origin in origins.difference(&done) {
                reader.read_origin(origin).await?;
            }
            done = origins;

            self.fetch_waiting(Attempt::First).await?;
        }
    }

    fn finish(mut self) -> Result<Crawl> {
        self.journal.commit()?;
        let source = self.fetcher.source();
        let site = self.frontier.into_site();

        let mut summary = self.summary;
        summary::describe(&site, &mut summary);
        source.describe(&site.strays(), &mut summary);
        if self.control.is_stopped() && !summary.is_partial() {
            summary.add_gap(Gap::InterruptedBeforeSitemaps);
        }
        let since_1970 = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        summary.time = since_1970.as_secs();

        let mut builder = site.into_builder()?;
        builder.crawl(summary);
        Ok(Crawl {
            records: builder.finish(),
            unfinished: self.control.is_stopped() || source.is_unfinished(),
            journal: JournalGuard {
                journal: self.journal,
            },
        })
    }
}
