//! Runs a crawl: the start pages, then all that links reach, then all that is
//! only listed.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Instant;

use eigensite_core::records::CrawlSummary;
use eigensite_core::url::split_origin;
use hashbrown::HashMap;
use tokio::task::JoinSet;

use super::ending::Ending;
use super::frontier::Frontier;
use super::journal::{Attempt, COMMIT_EVERY, Journal};
use super::ledger::{Answer, Ledger};
use super::result::{Crawl, JournalGuard};
use super::scope::Bounds;
use super::second_look::Visitor;
use super::site::UrlId;
use super::sitemaps::{SitemapReader, given_sitemaps};
use super::start::StartPages;
use super::walls::Watch;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::settings::Settings;
use crate::source::{Fetcher, Setup, Source};

/// One crawl, from its opened source to its records.
pub(super) struct Driver<'a> {
    settings: &'a Settings,
    control: &'a Control,
    visitor: Arc<Visitor>,
    ledger: Ledger,
    summary: CrawlSummary,
    /// The sitemaps that the user has named.
    given_sitemaps: Vec<String>,
    /// The pages that get a second try, each with the URLs of its redirect loop.
    detours: HashMap<UrlId, Vec<Arc<str>>>,
}

impl<'a> Driver<'a> {
    /// Opens the journal. Fails if that, or the URL of a sitemap, cannot be used.
    pub fn new(source: Box<dyn Source>, bounds: Bounds, setup: &Setup<'a>) -> Result<Self> {
        let settings = setup.settings;
        let needs = source.needs();
        let fetcher = Fetcher::new(source, setup);
        let given_sitemaps = given_sitemaps(&settings.sitemap_urls, &fetcher)?;
        let name = fetcher.source().name();

        let mut journal = match &settings.journal {
            Some(path) if needs.journal => Journal::open(path, name, settings)?,
            _ => Journal::none(),
        };
        if settings.resume && !journal.is_resumed() {
            let notice =
                "there is no unfinished crawl to resume, so this one starts from the beginning";
            setup.control.notify(notice.into());
        }

        let mut summary = CrawlSummary::default();
        summary.source = name.into();
        summary.rules.left_out_is_unranked = true;
        summary.rules.links_only = needs.working_starts && !settings.sitemaps;
        summary.rules.ignored_robots = !settings.robots;
        summary.rules.rendered = settings.render;

        let mut frontier = Frontier::new(settings, bounds, needs);
        frontier.site.blocks = journal.blocks()?;
        if journal.followed_nofollow() {
            frontier.following.follow_all();
        }
        let filters = frontier.bounds.filters.clone();
        let visitor = Visitor::new(fetcher, filters, frontier.following, settings);
        Ok(Self {
            settings,
            control: setup.control,
            visitor: Arc::new(visitor),
            ledger: Ledger::new(frontier, journal, needs.second_looks),
            summary,
            given_sitemaps,
            detours: HashMap::new(),
        })
    }

    /// Crawls until nothing is left, or until it is told to stop. `stranger`
    /// checks what lies outside the site.
    pub async fn run(self, stranger: Option<Fetcher>) -> Result<Crawl> {
        let visitor = self.visitor.clone();
        let outcome = self.crawl(stranger).await;
        visitor.fetcher.source().close();
        outcome
    }

    async fn crawl(mut self, stranger: Option<Fetcher>) -> Result<Crawl> {
        let control = self.control;
        let outcome = tokio::select! {
            biased;
            outcome = self.fetch_site() => outcome,
            () = control.stopped() => Ok(()),
        };

        // A crawl that never began leaves no file behind.
        let has_begun = self.ledger.frontier.counts.done > 0;
        if !has_begun && self.ledger.journal.is_blank() {
            self.ledger.journal.delete()?;
        }
        outcome?;

        if !has_begun {
            return Err(Error::Start {
                url: self.summary.source,
                cause: "stopped before it had answered".into(),
            });
        }
        self.finish(stranger).await
    }

    fn source(&self) -> &dyn Source {
        self.visitor.fetcher.source()
    }

    async fn fetch_site(&mut self) -> Result<()> {
        self.fetch_starts().await?;
        self.fetch_all().await?;

        for url in self.source().listed_pages() {
            if self.ledger.frontier.bounds.contains(&url) {
                self.ledger.frontier.add_listed(&url, false);
            }
        }
        self.fetch_all().await?;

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
            let journal = &mut self.ledger.journal;
            let end = pages.follow(&start, &self.visitor, journal).await?;

            let (asked_origin, _) = split_origin(&start);
            let (reached_origin, _) = split_origin(&end);
            if asked_origin != reached_origin {
                let note = format!("{start} redirects to {end}, and the crawl follows it");
                self.summary.notes.push(note);
            }
            if roots.is_none() {
                self.ledger.frontier.bounds.add_start(&start, &end);
            }
        }
        for root in roots.unwrap_or_default() {
            self.ledger.frontier.bounds.add_start(&root, &root);
        }
        pages.settle(&self.visitor).await;

        self.ledger.journal.begin()?;
        for page in pages.into_pages() {
            self.ledger.add_start(page)?;
        }
        self.visitor.end_start(self.ledger.frontier.following);
        Ok(())
    }

    /// Fetches what the frontier holds, and all that this leads to, until no
    /// answer is in doubt and no page is owed a second try.
    async fn fetch_all(&mut self) -> Result<()> {
        loop {
            self.fetch_waiting().await?;
            self.ledger.settle(&self.visitor.fetcher, |_| true).await?;

            if self.source().needs().second_looks {
                self.try_loops_again();
            }
            let counts = self.ledger.frontier.counts;
            if counts.done == counts.found {
                return Ok(());
            }
        }
    }

    /// A redirect loop may be a detour that sets a cookie.
    fn try_loops_again(&mut self) {
        let frontier = &mut self.ledger.frontier;
        let mut ids = frontier.site.redirect_loops();
        ids.retain(|id| !self.detours.contains_key(id));

        for &id in &ids {
            self.detours.insert(id, frontier.site.loop_from(id));
        }
        for id in ids {
            frontier.fetch_again(id);
        }
    }

    async fn fetch_waiting(&mut self) -> Result<()> {
        let mut running = JoinSet::new();
        let mut commits = tokio::time::interval(COMMIT_EVERY);
        loop {
            self.ledger
                .settle(&self.visitor.fetcher, Watch::has_lost_patience)
                .await?;
            self.start_visits(&mut running)?;
            self.control.set_counts(self.ledger.frontier.counts);
            self.control
                .set_glut(self.ledger.frontier.glut.family.as_deref());

            tokio::select! {
                finished = running.join_next() => match finished {
                    Some(Ok(answer)) => self.ledger.add_answer(answer)?,
                    Some(Err(failure)) => std::panic::resume_unwind(failure.into_panic()),
                    None => return Ok(()),
                },
                _ = commits.tick() => self.ledger.journal.commit()?,
            }
        }
    }

    /// Starts as many visits as the source takes. What the journal holds needs
    /// none.
    fn start_visits(&mut self, running: &mut JoinSet<Answer>) -> Result<()> {
        while running.len() < self.source().concurrent_visits()
            && let Some(id) = self.ledger.frontier.next_to_fetch()
        {
            let detour = self.detours.get(&id).cloned();
            let attempt = if detour.is_some() {
                Attempt::Second
            } else {
                Attempt::First
            };
            if self.ledger.add_known(attempt, id)? {
                continue;
            }

            let url = self.ledger.frontier.site.url(id).clone();
            let visitor = self.visitor.clone();
            running.spawn(async move {
                let asked_at = Instant::now();
                let visit = match detour {
                    Some(detour) => visitor.fetcher.visit_by_detour(&detour).await,
                    None => visitor.visit(&url).await,
                };
                Answer {
                    id,
                    attempt,
                    visit,
                    asked_at,
                }
            });
        }
        Ok(())
    }

    /// Reads the sitemaps of every origin that has answered, and fetches their
    /// pages. Those may lead to further origins.
    async fn fetch_from_sitemaps(&mut self) -> Result<()> {
        let mut done = BTreeSet::new();
        let mut seen = BTreeSet::new();
        let mut given = std::mem::take(&mut self.given_sitemaps);
        loop {
            let mut origins = self.ledger.frontier.site.working_origins();
            origins
                .retain(|origin| !done.contains(origin) && self.ledger.closure(origin).is_none());
            if origins.is_empty() {
                return Ok(());
            }

            let mut reader = SitemapReader {
                fetcher: &self.visitor.fetcher,
                ledger: &mut self.ledger,
                summary: &mut self.summary,
                seen: &mut seen,
            };
            reader.read_given(&std::mem::take(&mut given)).await?;
            for origin in &origins {
                reader.read_origin(origin).await?;
            }
            done.append(&mut origins);

            self.fetch_all().await?;
        }
    }

    async fn finish(self, stranger: Option<Fetcher>) -> Result<Crawl> {
        let is_cut_short = self.ledger.is_cut_short() || self.source().is_unfinished();
        let bounds = self.ledger.frontier.bounds.clone();
        let (site, mut journal) = self.ledger.close();
        journal.commit()?;

        let ending = Ending {
            settings: self.settings,
            control: self.control,
            visitor: self.visitor,
            stranger: stranger.map(Arc::new),
            bounds,
            site,
            summary: self.summary,
        };
        let records = ending.into_records(is_cut_short).await?;
        journal.flush()?;
        Ok(Crawl {
            records,
            unfinished: self.control.is_stopped() || is_cut_short,
            journal: JournalGuard { journal },
        })
    }
}
